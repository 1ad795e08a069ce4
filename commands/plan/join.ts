import type { ButtonContext, Context, FormContext, SlashContext } from "../../src/bot/command.ts";
import { type FormField, form } from "../../src/card/components.ts";
import { requireAttack } from "../../src/cas/parse.ts";
import { fileOf } from "../../src/pack/entry-file.ts";
import { durationText, parseDuration } from "../../src/plan/durations.ts";
import { PLAN_LIMITS, type Wave, type WaveDraft } from "../../src/plan/model.ts";
import { parseSpeed, withWave } from "../../src/plan/wave-times.ts";
import { LIBRARY_LIMITS } from "../../src/storage/entry.ts";
import { phrase } from "../../src/text/message.ts";
import { clip, oneLine } from "../../src/text/plain.ts";
import { Refusal } from "../../src/text/refusal.ts";
import type { Translator } from "../../src/text/translator.ts";
import { libraryOf } from "../support/member.ts";
import { typedIn } from "../support/typed.ts";
import { changePlan, planNamed, plansOf } from "./access.ts";
import { wavePanel } from "./panels.ts";

/** A wave as it is typed into the form or the command's options. */
export interface TypedWave {
  readonly march: string;
  readonly speed: string;
  readonly name: string;
  readonly formation: string;
}

export const waveFields = (t: Translator, wave?: Wave): FormField[] => [
  {
    id: "march",
    label: t("plan.march"),
    hint: t("plan.marchHint"),
    value: wave && durationText(wave.march),
    maxLength: 60,
    required: true,
  },
  { id: "speed", label: t("plan.speed"), hint: t("plan.speedHint"), value: wave && String(wave.speed), maxLength: 5 },
  { id: "name", label: t("library.name"), hint: t("plan.nameHint"), value: wave?.name, maxLength: PLAN_LIMITS.name },
  {
    id: "formation",
    label: t("plan.formation"),
    hint: t("plan.formationHint"),
    value: wave?.formation?.name,
    maxLength: LIBRARY_LIMITS.name,
  },
];

export const typedWave = (press: FormContext): TypedWave => ({
  march: typedIn(press, "march"),
  speed: typedIn(press, "speed"),
  name: typedIn(press, "name"),
  formation: typedIn(press, "formation"),
});

export const readWave = ({ march, speed, name }: TypedWave, t: Translator) => ({
  march: parseDuration(march, t.language),
  speed: parseSpeed(speed),
  name: clip(oneLine(name), PLAN_LIMITS.name),
});

/** A form cannot suggest names, so words that only one attack has will do. */
export async function formationNamed(
  context: Context,
  typed: string,
): Promise<Pick<WaveDraft, "formation" | "hasCaptain">> {
  if (!typed) return { formation: null, hasCaptain: false };
  const library = libraryOf(context);
  const matches = library.find(typed) ? [typed] : await library.suggest(typed, "attack");
  if (matches.length > 1) throw new Refusal(phrase("plan.whichFormation", { names: matches.slice(0, 5).join(", ") }));
  const entry = library.get(matches[0] ?? typed);
  const { units } = requireAttack(fileOf(entry).cas);
  return {
    formation: { name: entry.name, bytes: entry.bytes },
    hasCaptain: units.some(({ type }) => type === "captain"),
  };
}

export function openJoin(press: ButtonContext, [id]: readonly string[]): Promise<void> {
  return press.reply.showForm(
    form(["plan-add", plansOf(press).get(Number(id)).id], press.t("button.join"), waveFields(press.t)),
  );
}

export const joinByForm = (press: FormContext, [id]: readonly string[]) => join(press, Number(id), typedWave(press));

export function add(context: SlashContext): Promise<void> {
  const { options } = context.interaction;
  return join(context, planNamed(context).id, {
    march: options.getString("march", true),
    speed: String(options.getInteger("speed") ?? ""),
    name: options.getString("name") ?? "",
    formation: options.getString("formation")?.trim() ?? "",
  });
}

async function join(context: Context, planId: number, typed: TypedWave): Promise<void> {
  const { interaction, reply, t } = context;
  const { displayName } = interaction.inCachedGuild() ? interaction.member : interaction.user;
  const sender = { memberId: interaction.user.id, sender: oneLine(displayName), wantsPing: true, troops: "" };
  const draft = { ...sender, ...readWave(typed, t), ...(await formationNamed(context, typed.formation)) };
  await reply.defer("private");
  await changePlan(
    context,
    planId,
    ({ waves }, fixed) => ({ waves: withWave<WaveDraft>(waves, draft, fixed) }),
    (plan) => wavePanel(context, plan, Math.max(...plan.waves.map(({ id }) => id))),
  );
}
