import type { Context } from "../../src/bot/command.ts";
import type { Preview, PreviewRow } from "../../src/card/plan/paste-preview.ts";
import { mapWithBreaks } from "../../src/flow/breaks.ts";
import { PLAN_LIMITS } from "../../src/plan/model.ts";
import { type Picks, readTable } from "../../src/plan/paste/table.ts";
import type { WaveRow } from "../../src/plan/paste/wave-row.ts";
import { isSameName } from "../../src/plan/row-matching.ts";
import { nameKey } from "../../src/storage/entry.ts";
import { newId } from "../../src/storage/ids.ts";
import { phrase } from "../../src/text/message.ts";
import { clip } from "../../src/text/plain.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { libraryOf } from "../support/member.ts";
import { lookUp, type Member } from "./members.ts";
import { armyOf } from "./wave-form.ts";

const UNSTATED = { isPasted: true, name: "", speed: 1, troops: "", formation: null, hasCaptain: false };

/** A pasted text, and all that the organiser has said about it. */
export interface Pasted extends Pick<Preview, "retype"> {
  readonly text: string;
  readonly picks: Picks;
  /** The lines that the organiser has left out. */
  readonly omitted: readonly number[];
  /** By line, the answers to the question about a speed card. */
  readonly cards: Readonly<Record<number, "played" | "toPlay">>;
  /** The members whom the text mentions, as far as they have been looked up. */
  readonly members: Map<string, Member | null>;
}

/** Makes waves of a pasted table, with the server's library and members. */
export async function readPasted(context: Context, { text, picks, omitted, cards, members }: Pasted) {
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
  const all = await mapWithBreaks(table.waves, (row) =>
    pastedWave(context, cards[row.line] === "played" ? { ...row, speed: 1 } : row, members.get(row.memberId ?? "")),
  );
  const shutOut = [...members.values()].flatMap((member) => (member && !member.canBePinged ? member.name : []));
  return { table, all, waves: all.filter(({ line }) => !omitted.includes(line)), shutOut };
}

function pastedWave(context: Context, row: WaveRow, member: Member | null | undefined): PreviewRow {
  const { line, text, message, alias, march, speed, troops, ownSeconds } = row;
  const army = row.formation ? armyOf(libraryOf(context).requireNamed(row.formation)) : undefined;
  const all = {
    march,
    speed,
    troops,
    name: row.name && clip(row.name, PLAN_LIMITS.name),
    formation: row.formation === "" ? null : army?.formation,
    hasCaptain: army ? army.hasCaptain || !!row.hasCaptain : row.hasCaptain,
    hasOwnSeconds: ownSeconds === null ? false : undefined,
  };
  const stated = Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
  const draft = {
    ...UNSTATED,
    ...stated,
    march,
    id: newId(),
    memberId: member?.canBePinged ? row.memberId : null,
    wantsPing: !!member?.canBePinged,
    sender: clip(member?.name ?? row.sender, PLAN_LIMITS.name),
  };
  // Beside a mention, other words name nobody.
  const beside = member && row.sender && !isSameName(row.sender, member.name) ? [row.sender] : [];
  const unread = [...beside, ...row.unread];
  return {
    draft,
    stated,
    line,
    text,
    message,
    unread,
    alias: message === undefined ? alias : undefined,
    ownSeconds: ownSeconds ?? undefined,
  };
}
