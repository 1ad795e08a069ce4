import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import type { Ask, Terminal } from "./terminal.ts";

/** The process's own input and output. It can ask only if a person is at both ends. */
export function processTerminal(): Terminal {
  const { stdin, stdout, stderr } = process;
  // `shk-formation | head` closes the pipe early, which is no error.
  stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  return {
    out: (text) => stdout.write(text),
    error: (text) => stderr.write(text),
    ask: stdout.isTTY && stdin.isTTY ? ask : undefined,
  };
}

const ask: Ask = async (question, { isSecret = false } = {}) => {
  const nowhere = new Writable({ write: (_text, _encoding, done) => done() });
  const lines = createInterface({ input: process.stdin, output: isSecret ? nowhere : process.stdout, terminal: true });
  // The terminal's own echo is off by now, so not even the quickest paste shows.
  if (isSecret) process.stdout.write(question);
  const answer = await new Promise<string | undefined>((resolve) => {
    lines.on("close", () => resolve(undefined)).question(question, resolve);
  });
  lines.close();
  if (isSecret || answer === undefined) process.stdout.write("\n");
  return answer;
};
