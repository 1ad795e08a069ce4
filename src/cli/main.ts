#!/usr/bin/env node
// Even Node 12 has to get as far as the check, so this file has no top-level await and imports nothing else first.
import { fileURLToPath } from "node:url";
import { unmetRequirement } from "./requirements.js";

async function main(): Promise<number> {
  // This file runs from dist/src/cli.
  const problem = unmetRequirement(fileURLToPath(new URL("../../..", import.meta.url)));
  if (problem) {
    process.stderr.write(`${problem}\n`);
    return 1;
  }
  const [{ run }, { processTerminal }] = await Promise.all([import("./program.ts"), import("./process-terminal.ts")]);
  return run(process.argv.slice(2), processTerminal());
}

main().then((status) => {
  process.exitCode = status;
});
