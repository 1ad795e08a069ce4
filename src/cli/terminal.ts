import { oneLine } from "../text/plain.ts";

/** Gives the line that was typed, or nothing after Ctrl+C. A secret is not shown as it is typed. */
export type Ask = (question: string, options?: { isSecret?: boolean }) => Promise<string | undefined>;

export interface Terminal {
  out(text: string): void;
  error(text: string): void;
  /** `ask` is missing if there is nobody to ask, as under a service or in a pipe. */
  readonly ask?: Ask;
}

/** Asks until the answer is yes or no. Gives nothing after Ctrl+C. */
export async function agrees(ask: Ask, question: string): Promise<boolean | undefined> {
  for (;;) {
    const answer = (await ask(`${question} (y/n) `))?.trim();
    if (answer === undefined) return undefined;
    if (/^(y|yes|n|no)$/i.test(answer)) return /^y/i.test(answer);
  }
}

export const EXIT = { fine: 0, failed: 1, wrongUsage: 2 } as const;
export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

/** Says what is wrong with a file. Its name is a user's text, so it cannot steer the terminal. */
export function reportFailure(terminal: Terminal, path: string, message: string): ExitStatus {
  terminal.error(`${oneLine(path)}: ${message}\n`);
  return EXIT.failed;
}
