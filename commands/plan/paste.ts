import { RESTJSONErrorCodes } from "discord.js";
import type { ButtonContext, Context, FormContext, PickContext } from "../../src/bot/command.ts";
import type { ButtonArgs, FormArgs, MenuArgs } from "../../src/card/action-id.ts";
import { form } from "../../src/card/components.ts";
import { composePreview } from "../../src/card/plan/paste-preview.ts";
import { hasCode } from "../../src/discord/failures.ts";
import { mapWithBreaks } from "../../src/flow/breaks.ts";
import { PLAN_LIMITS } from "../../src/plan/model.ts";
import { type Picks, readTable, type WaveRow } from "../../src/plan/paste/table.ts";
import type { PastedWave } from "../../src/plan/pasting.ts";
import { nameKey } from "../../src/storage/entry.ts";
import { newId } from "../../src/storage/ids.ts";
import { phrase } from "../../src/text/message.ts";
import { clip, oneLine } from "../../src/text/plain.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { libraryOf } from "../support/member.ts";
import { typedAsIs } from "../support/typed.ts";
import { planWithId } from "./access.ts";
import { change } from "./change.ts";
import { Remembered } from "./remembered.ts";
import { armyOf } from "./wave-form.ts";

const LONGEST_PASTE = 4000;

interface Pasted {
  readonly text: string;
  readonly picks: Picks;
  /** The names of the members whom it mentions, as far as they have been looked up. `null`: not in this server. */
  readonly members: Map<string, string | null>;
}

const previews = new Remembered<Pasted>(() => 4 * LONGEST_PASTE);

export function askRows(press: ButtonContext, { planId }: ButtonArgs<"plan-paste">): Promise<void> {
  const { reply, t } = press;
  const field = {
    id: "rows",
    label: t("plan.rows"),
    hint: t("plan.rowsHint"),
    maxLength: LONGEST_PASTE,
    multiline: true,
    required: true,
  };
  return reply.showForm(
    form({ action: "plan-paste", planId: planWithId(press, planId).id }, t("button.paste"), [field]),
  );
}

export async function previewRows(press: FormContext, { planId }: FormArgs<"plan-paste">): Promise<void> {
  await press.reply.defer("private");
  await sendPreview(press, planId, { text: typedAsIs(press, "rows"), picks: {}, members: new Map() });
}

export const pickColumn =
  (role: "march" | "speed") =>
  async (pick: PickContext, { planId, token, choice }: MenuArgs<`paste-${typeof role}`>) => {
    await pick.reply.deferUpdate();
    const pasted = previews.require(pick, planId, token);
    await sendPreview(pick, planId, {
      ...pasted,
      picks: { ...pasted.picks, [role]: choice },
    });
  };

export async function addPasted(press: ButtonContext, { planId, token, how }: ButtonArgs<"paste-add">): Promise<void> {
  await press.reply.deferUpdate();
  const pasted = previews.require(press, planId, token);
  const { table, waves } = await read(press, pasted);
  const paste = { waves, isOrdered: table.isOrdered, replaces: how === "replace" };
  // Tried first, so that a plan which is too full leaves the preview usable.
  press.planner.propose(planWithId(press, planId), { type: "paste", paste, by: press.interaction.user.id });
  previews.take(press, planId, token);
  await change(press, planId, { type: "paste", paste });
}

async function sendPreview(context: Context, planId: number, pasted: Pasted): Promise<void> {
  const { table, waves } = await read(context, pasted);
  const plan = planWithId(context, planId);
  const token = previews.keep(context, plan.id, pasted);
  await context.reply.send(composePreview({ plan, table, waves, token }, context.t));
}

async function read(context: Context, { text, picks, members }: Pasted) {
  const library = libraryOf(context);
  const attacks = library.listings().filter(({ kind }) => kind === "attack");
  const keys = new Set(await mapWithBreaks(attacks, ({ name }) => nameKey(name)));
  const table = readTable(
    text,
    { language: context.t.language, isFormation: (name) => keys.has(nameKey(name)) },
    picks,
  );
  if (table.waves.length > PLAN_LIMITS.waves) throw new Refusal(phrase("plan.full", { limit: PLAN_LIMITS.waves }));

  for (const { memberId } of table.waves) {
    if (memberId && !members.has(memberId)) members.set(memberId, await memberName(context, memberId));
  }
  const waves = await mapWithBreaks(table.waves, (row) => pastedWave(context, row, members.get(row.memberId ?? "")));
  return { table, waves };
}

async function memberName({ interaction }: Context, id: string): Promise<string | null> {
  try {
    return (await interaction.guild?.members.fetch(id))?.displayName ?? null;
  } catch (error) {
    const { UnknownMember, UnknownUser, InvalidFormBodyOrContentType } = RESTJSONErrorCodes;
    if (hasCode(error, UnknownMember, UnknownUser, InvalidFormBodyOrContentType)) return null;
    throw error;
  }
}

function pastedWave(context: Context, row: WaveRow, member: string | null | undefined): PastedWave {
  const { march, speed, ownSeconds } = row;
  const troops = clip(row.troops, PLAN_LIMITS.troops);
  // Beside a mention, the row's own text is more likely a village than the member's name again.
  const sender = member ? oneLine(member) : row.sender;
  const name = member ? row.name || row.sender : row.name;
  const draft = {
    ...armyOf(row.formation ? libraryOf(context).requireNamed(row.formation) : undefined, troops),
    id: newId(),
    memberId: member ? row.memberId : null,
    wantsPing: !!member,
    isPasted: true,
    sender: clip(sender, PLAN_LIMITS.name),
    name: clip(name === sender ? "" : name, PLAN_LIMITS.name),
    march,
    speed,
    troops,
  };
  return { draft, ownSeconds: ownSeconds ?? undefined };
}
