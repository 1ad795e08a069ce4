import { expect, it } from "vitest";
import { LogOutput } from "../../src/host/log-output.ts";

/** An output whose sink does as `state.take` says, and which reports dropped lines as the log does. */
function output() {
  const state = { written: "", take: async (bytes) => bytes.length };
  const sink = async (bytes) => {
    const count = await state.take(bytes);
    state.written += bytes.subarray(0, count);
    return count;
  };
  const lines = new LogOutput(sink, (count) => lines.write(`dropped ${count}\n`));
  return { state, lines, flush: () => lines.flush(30_000) };
}

const failure = (code) => Object.assign(new Error(code), { code });

it("keeps a megabyte while its output is stuck, and counts the rest afterwards", async () => {
  const { state, lines, flush } = output();
  let resume = () => {};
  const resumed = new Promise((resolve) => {
    resume = resolve;
  });
  state.take = (bytes) => resumed.then(() => bytes.length);
  for (let count = 0; count < 5000; count++) lines.write(`${"x".repeat(1023)}\n`);
  resume();
  await flush();
  const written = state.written.trim().split("\n");
  expect(written).toHaveLength(1 + 1024 + 1);
  expect(written.at(-1)).toBe(`dropped ${5000 - 1025}`);
});

it("goes on after a full disk, on a fresh line", async () => {
  const { state, lines, flush } = output();
  state.take = async () => (state.written ? Promise.reject(failure("ENOSPC")) : 3);
  for (const line of ["first\n", "second\n", "third\n"]) lines.write(line);
  await flush();
  state.take = async (bytes) => bytes.length;
  lines.write("fourth\n");
  await flush();
  expect(state.written).toBe("fir\nfourth\ndropped 3\n");
});

it("loses nothing to a pipe that is full for a while", async () => {
  const { state, lines, flush } = output();
  let tries = 0;
  state.take = async () => (++tries % 2 ? Promise.reject(failure("EAGAIN")) : 2);
  for (const line of ["one\n", "two\n"]) lines.write(line);
  await flush();
  expect(state.written).toBe("one\ntwo\n");
});
