import type { Phrase } from "./message.ts";
import { english } from "./translator.ts";

/** Something that cannot be done, for a reason that the user is to be told. Any other error is our own bug. */
export class Refusal extends Error {
  override readonly name: string = "Refusal";
  readonly phrase: Phrase;

  constructor(phrase: Phrase, options?: ErrorOptions) {
    super(english.say(phrase), options);
    this.phrase = phrase;
  }
}

/** Turns a refusal into a result, for work that goes on past one bad item. */
export async function orRefusal<T>(work: () => T | Promise<T>): Promise<T | Refusal> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** Works like `orRefusal`, for work that does not wait. */
export function refusalOr<T>(work: () => T): T | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
