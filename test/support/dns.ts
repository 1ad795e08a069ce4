import dns from "node:dns";
import { vi } from "vitest";

/** Gives the stand-in's gateway a name that resolves to loopback, or to nothing while `isDown`. No query leaves the process. */
export function withDns(discord) {
  const state = { isDown: false, failures: 0 };
  discord.gatewayHost = "gateway.test";
  vi.spyOn(dns, "lookup").mockImplementation((host, options, done = options) => {
    const address = { address: "127.0.0.1", family: 4 };
    if (!state.isDown)
      return process.nextTick(() => (options.all ? done(null, [address]) : done(null, address.address, 4)));
    state.failures++;
    process.nextTick(done, Object.assign(new Error(`getaddrinfo ENOTFOUND ${host}`), { code: "ENOTFOUND" }));
  });
  return state;
}
