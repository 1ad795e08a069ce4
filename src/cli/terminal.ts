import { oneLine } from "../text/plain.ts";

export interface Terminal {
  out(text: string): void;
  error(text: string): void;
}

export const EXIT = { fine: 0, failed: 1, wrongUsage: 2 } as const;
export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

/** Says what is wrong with a file. Its name is a user's text, so it cannot steer the terminal. */
export function reportFailure(terminal: Terminal, path: string, message: string): ExitStatus {
  terminal.error(`${oneLine(path)}: ${message}\n`);
  return EXIT.failed;
}
