import type { Phrase } from "../text/message.ts";
import { Refusal } from "../text/refusal.ts";

export type ParseErrorCode = "not-cas" | "truncated" | "too-large" | "file-not-found" | "io";

/** A file that cannot be read. Its message names the cause and what to try. */
export class ParseError extends Refusal {
  override readonly name = "ParseError";
  readonly code: ParseErrorCode;

  constructor(code: ParseErrorCode, phrase: Phrase, options?: ErrorOptions) {
    super(phrase, options);
    this.code = code;
  }
}
