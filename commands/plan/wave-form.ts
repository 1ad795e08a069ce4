import type { Context, FormContext } from "../../src/bot/command.ts";
import type { FormAction } from "../../src/card/action-id.ts";
import { type Form, form } from "../../src/card/components.ts";
import { requireAttack } from "../../src/cas/parse.ts";
import { fileOf } from "../../src/pack/entry-file.ts";
import { durationText, parseDuration } from "../../src/plan/durations.ts";
import { PLAN_LIMITS, type Wave } from "../../src/plan/model.ts";
import { parseSpeed } from "../../src/plan/typed/numbers.ts";
import { includesCaptain } from "../../src/plan/wave-troops.ts";
import { type Entry, LIBRARY_LIMITS } from "../../src/storage/entry.ts";
import { phrase } from "../../src/text/message.ts";
import { clip, oneLine } from "../../src/text/plain.ts";
import { Refusal } from "../../src/text/refusal.ts";
import type { Translator } from "../../src/text/translator.ts";
import { libraryOf } from "../support/member.ts";
import { tickIn, typedIn } from "../support/typed.ts";

const MOST_NAMED_MATCHES = 5;

export interface TypedWave {
  readonly march: string;
  readonly speed: string;
  readonly name: string;
  readonly formation: string;
  /** The sender's own tick. A formation can have a captain without it. */
  readonly hasCaptain: boolean | undefined;
}

export function waveForm(action: FormAction, title: string, t: Translator, wave?: Wave): Form {
  const fields = [
    {
      id: "march",
      label: t("plan.march"),
      hint: t("plan.findMarchHint"),
      value: wave && durationText(wave.march),
      maxLength: 60,
      required: true,
    },
    {
      id: "speed",
      label: t("plan.speed"),
      hint: t("plan.speedHint"),
      value: wave && String(wave.speed),
      maxLength: 10,
    },
    { id: "name", label: t("library.name"), hint: t("plan.nameHint"), value: wave?.name, maxLength: PLAN_LIMITS.name },
    {
      id: "formation",
      label: t("plan.formation"),
      hint: t("plan.formationHint"),
      value: wave?.formation?.name,
      maxLength: LIBRARY_LIMITS.name,
    },
    {
      id: "captain",
      label: t("plan.captain"),
      hint: t("plan.captainHint"),
      isTicked: wave?.hasCaptain ?? false,
    },
  ];
  return form(action, title, fields);
}

export const typedWave = (press: FormContext): TypedWave => ({
  march: typedIn(press, "march"),
  speed: typedIn(press, "speed"),
  name: typedIn(press, "name"),
  formation: typedIn(press, "formation"),
  hasCaptain: tickIn(press, "captain"),
});

export const readWave = ({ march, speed, name }: TypedWave, t: Translator) => ({
  march: parseDuration(march, t.language),
  speed: parseSpeed(speed),
  name: clip(oneLine(name), PLAN_LIMITS.name),
});

/** A wave's own copy of a library entry, and whether that holds a captain. */
export function armyOf(entry: Entry | undefined): Pick<Wave, "formation" | "hasCaptain"> {
  if (entry) requireAttack(fileOf(entry).cas);
  const formation = entry ? { name: entry.name, bytes: entry.bytes } : null;
  return { formation, hasCaptain: includesCaptain({ formation, troops: "" }) };
}

/** A form cannot suggest names, so words that only one attack has will do. */
export async function attackNamed(context: Context, typed: string): Promise<Entry | undefined> {
  if (!typed) return undefined;
  const library = libraryOf(context);
  const matches = library.findNamed(typed) ? [typed] : await library.suggest(typed, "attack");
  if (matches.length > 1)
    throw new Refusal(phrase("plan.whichFormation", { names: matches.slice(0, MOST_NAMED_MATCHES).join(", ") }));
  return library.requireNamed(matches[0] ?? typed);
}
