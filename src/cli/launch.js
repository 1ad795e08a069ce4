// npm's scripts run this file. It builds the source if that has changed, and hands any arguments to the built program.
// It is plain JavaScript that even Node 12 can load, so that an old Node gets a sentence and no stack trace.
import { fileURLToPath } from "node:url";
import { unmetRequirement } from "./requirements.js";

const ROOT = new URL("../..", import.meta.url);

async function launch() {
  const root = fileURLToPath(ROOT);
  const problem = unmetRequirement(root) || (await import("./build.js")).buildIfChanged(root);
  if (problem) {
    process.stderr.write(`${problem}\n`);
    process.exitCode = 1;
  } else if (process.argv.length > 2) {
    await import(new URL("dist/src/cli/main.js", ROOT).href);
  }
}

launch();
