import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

export const EXECUTABLE = fileURLToPath(new URL("../../dist/src/cli/main.js", import.meta.url));

/** Runs the built bot as a host would: in a process of its own, with only the settings given. */
export function spawnBot(
  cwd: string,
  settings: Record<string, string>,
  command = [process.execPath, EXECUTABLE, "bot"],
) {
  const [program = "", ...args] = command;
  const { PATH, SystemRoot } = process.env;
  const child = spawn(program, args, { cwd, env: { PATH, SystemRoot, ...settings } });
  const output = { out: "", error: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => {
    output.out += text;
  });
  child.stderr.setEncoding("utf8").on("data", (text) => {
    output.error += text;
  });
  const exited = once(child, "close").then(([status]) => status as number | null);

  async function printed(text: string, times = 1): Promise<void> {
    const isThere = () => output.out.split(text).length > times;
    while (!isThere()) {
      const hasExited = await Promise.race([exited.then(() => true), once(child.stdout, "data").then(() => false)]);
      if (hasExited && !isThere()) throw new Error(`The bot exited:\n${output.out}${output.error}`);
    }
  }
  return { child, output, exited, printed, ready: () => printed("Ready.") };
}
