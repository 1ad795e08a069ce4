// The kinds of argument that an action's id can hold. An id is cut into parts at its colons.

import { phrase } from "../text/message.ts";
import { Refusal } from "../text/refusal.ts";

export interface Argument<Value> {
  /** Takes the argument's parts off the front. Throws a `Refusal` if they are missing or odd. */
  take(parts: string[]): Value;
  write(value: Value): string[];
}

export const unknownAction = () => new Refusal(phrase("bot.unknownAction"));

/** An argument of one part. `read` gives `undefined` for one that is odd. */
function single<Value>(read: (part: string) => Value | undefined, spell: (value: Value) => string = String) {
  return {
    take(parts) {
      const value = read(parts.shift() ?? "");
      if (value === undefined) throw unknownAction();
      return value;
    },
    write: (value) => [spell(value)],
  } satisfies Argument<Value>;
}

export const integer = (least = 0, most = Number.MAX_SAFE_INTEGER): Argument<number> =>
  single((part) => (/^-?\d+$/.test(part) && Number(part) >= least && Number(part) <= most ? Number(part) : undefined));

export const matching = (pattern: RegExp): Argument<string> =>
  single((part) => (pattern.test(part) ? part : undefined));

export const oneOf = <const Value>(
  values: readonly Value[],
  spell: (value: Value) => string = String,
): Argument<Value> => single((part) => values.find((value) => spell(value) === part), spell);

/** An argument that is left out is an empty part, or no part at the end of the id. */
export const optional = <Value>(argument: Argument<Value>): Argument<Value | undefined> => ({
  take: (parts) => (parts[0] ? argument.take(parts) : void parts.shift()),
  write: (value) => (value === undefined ? [""] : argument.write(value)),
});

export const listOf = <Value>(argument: Argument<Value>): Argument<readonly Value[]> => ({
  take: (parts) => parts.splice(0).map((part) => argument.take([part])),
  write: (values) => values.flatMap(argument.write),
});

/** The rest of the id, colons and all. */
export const freeText: Argument<string> = {
  take: (parts) => parts.splice(0).join(":"),
  write: (text) => [text],
};
