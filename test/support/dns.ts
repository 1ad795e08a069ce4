import dns from "node:dns";
import { vi } from "vitest";

export const networkError = (code) => Object.assign(new Error(`${code} on the way to the stand-in`), { code });

/**
 * Gives the stand-in a name, so that a new connection can be delayed or cut before its request. Each one waits for
 * `opening`, and fails with what that throws. While `isDown` the name is not found. No query leaves the process.
 */
export function withDns(discord) {
  const network = { isDown: false, failures: 0, opening: async () => {} };
  discord.cdn.origin = discord.cdn.origin.replace("127.0.0.1", "discord.test");
  const lookUp = dns.lookup;
  vi.spyOn(dns, "lookup").mockImplementation(async (host, options, done = options) => {
    if (host !== "discord.test") return lookUp(host, options, done);
    try {
      await network.opening();
      if (network.isDown) throw networkError("ENOTFOUND");
    } catch (error) {
      network.failures++;
      return done(error);
    }
    return options.all ? done(null, [{ address: "127.0.0.1", family: 4 }]) : done(null, "127.0.0.1", 4);
  });
  return network;
}
