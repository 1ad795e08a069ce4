import { run } from "../../src/cli/program.ts";

/** A terminal that gives these answers in turn. Without a list there is nobody to ask. */
export function scriptedTerminal(answers?: (string | undefined)[]) {
  const seen = { out: "", error: "", questions: [] };
  const ask = async (text, { isSecret = false } = {}) => {
    if (answers.length === 0) throw new Error(`Nobody expected the question "${text}"`);
    seen.questions.push({ text, isSecret });
    return answers.shift();
  };
  const writer = (stream) => (text) => {
    seen[stream] += text;
  };
  return { seen, out: writer("out"), error: writer("error"), ask: answers && ask };
}

/** Runs the command line in this process. */
export async function cli(...args) {
  const terminal = scriptedTerminal();
  const status = await run(args, terminal);
  return { status, out: terminal.seen.out, error: terminal.seen.error };
}
