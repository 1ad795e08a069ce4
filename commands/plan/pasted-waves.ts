import { RESTJSONErrorCodes } from "discord.js";
import type { Context } from "../../src/bot/command.ts";
import { hasCode } from "../../src/discord/failures.ts";
import { isHiddenFrom } from "../../src/discord/permissions.ts";
import { mapWithBreaks } from "../../src/flow/breaks.ts";
import { PLAN_LIMITS } from "../../src/plan/model.ts";
import { type Picks, readTable, type WaveRow } from "../../src/plan/paste/table.ts";
import type { PastedWave } from "../../src/plan/row-matching.ts";
import { nameKey } from "../../src/storage/entry.ts";
import { newId } from "../../src/storage/ids.ts";
import { phrase } from "../../src/text/message.ts";
import { clip, oneLine } from "../../src/text/plain.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { libraryOf } from "../support/member.ts";
import { armyOf } from "./wave-form.ts";

interface Mentioned {
  readonly name: string;
  readonly seesChannel: boolean;
}

export interface Pasted {
  readonly text: string;
  readonly picks: Picks;
  /** The members whom the text mentions, as far as they have been looked up. One who is not in this server is `null`. */
  readonly members: Map<string, Mentioned | null>;
}

/** Makes waves of a pasted table, with the server's library and members. */
export async function readPasted(context: Context, { text, picks, members }: Pasted) {
  const attacks = libraryOf(context)
    .listings()
    .filter(({ kind }) => kind === "attack");
  const keys = new Set(await mapWithBreaks(attacks, ({ name }) => nameKey(name)));
  const table = readTable(
    text,
    { language: context.t.language, isFormation: (name) => keys.has(nameKey(name)) },
    picks,
  );
  if (table.waves.length > PLAN_LIMITS.waves) throw new Refusal(phrase("plan.full", { limit: PLAN_LIMITS.waves }));

  for (const { memberId } of table.waves) {
    if (memberId && !members.has(memberId)) members.set(memberId, await lookUp(context, memberId));
  }
  const waves = await mapWithBreaks(table.waves, (row) => ({
    ...pastedWave(context, row, members.get(row.memberId ?? "")),
    hasCaptainCell: table.hasCaptainColumn,
  }));
  const shutOut = [...members.values()].flatMap((member) => (member && !member.seesChannel ? member.name : []));
  return { table, waves, shutOut };
}

async function lookUp({ interaction }: Context, id: string): Promise<Mentioned | null> {
  if (!interaction.inCachedGuild()) return null;
  const { guild, channel } = interaction;
  try {
    const member = await guild.members.fetch(id);
    return { name: oneLine(member.displayName), seesChannel: !channel || !(await isHiddenFrom(channel, member)) };
  } catch (error) {
    const { UnknownMember, UnknownUser, InvalidFormBodyOrContentType } = RESTJSONErrorCodes;
    if (hasCode(error, UnknownMember, UnknownUser, InvalidFormBodyOrContentType)) return null;
    throw error;
  }
}

function pastedWave(context: Context, row: WaveRow, member: Mentioned | null | undefined): PastedWave {
  const { march, speed, ownSeconds, unread } = row;
  // Beside a mention, the row's own text is more likely a village than the member's name again.
  const sender = member?.name ?? row.sender;
  const name = member ? row.name || row.sender : row.name;
  const draft = {
    ...armyOf(row.formation ? libraryOf(context).requireNamed(row.formation) : undefined, row.troops),
    id: newId(),
    memberId: member?.seesChannel ? row.memberId : null,
    wantsPing: !!member?.seesChannel,
    isPasted: true,
    sender: clip(sender, PLAN_LIMITS.name),
    name: clip(name === sender ? "" : name, PLAN_LIMITS.name),
    march,
    speed,
    troops: clip(row.troops, PLAN_LIMITS.troops),
  };
  return { draft, ownSeconds: ownSeconds ?? undefined, unread };
}
