import type { Plan, Wave } from "../plan/model.ts";
import { inLandingOrder } from "../plan/states.ts";
import type { Connection } from "./connection.ts";
import type { SqlValue } from "./sqlite.ts";

const PLAN_COLUMNS = `id, server_id AS serverId, channel_id AS channelId, target, organiser, language, land_at AS landAt,
  typed_landing AS typedLanding, gap, revision, card_id AS cardId, card_drawn_at AS cardDrawnAt, withdrawn`;

const WAVE_VALUES = {
  id: "id",
  memberId: "member_id",
  memberName: "member_name",
  sender: "sender",
  name: "name",
  march: "march",
  speed: "speed",
  troops: "troops",
  landAt: "land_at",
  toldLaunchAt: "told_launch_at",
  pingRound: "ping_round",
  ping: "ping",
  reminderRound: "reminder_round",
  remindedOf: "reminded_of",
  formerPlace: "former_place",
  pastedMarch: "pasted_march",
  pastedName: "pasted_name",
  leftAs: "left_as",
} as const;

/** SQLite has no booleans. */
const WAVE_FLAGS = {
  isPasted: "is_pasted",
  hasCaptain: "has_captain",
  wantsPing: "wants_ping",
  hasOwnSeconds: "has_own_seconds",
  isOrderedAhead: "is_ordered_ahead",
  isTooLate: "is_too_late",
  isStraggler: "is_straggler",
  isDropOutTold: "is_drop_out_told",
  isReminderOwed: "is_reminder_owed",
  hasPlayedCard: "has_played_card",
} as const;

const WAVE_COLUMNS: Readonly<Record<Exclude<keyof Wave, "formation">, string>> = { ...WAVE_VALUES, ...WAVE_FLAGS };
const WAVE_FIELDS = Object.keys(WAVE_COLUMNS) as (keyof typeof WAVE_COLUMNS)[];
const WAVE_SELECTION = WAVE_FIELDS.map((field) => `${WAVE_COLUMNS[field]} AS ${field}`).join(", ");

/** `times` leaves the waves' formations out, which can be megabytes. */
export type Detail = "whole" | "times";

type PlanRow = Omit<Plan, "waves" | "typedLanding" | "withdrawn"> & { typedLanding: string | null; withdrawn: string };
type WaveRow = Record<keyof typeof WAVE_COLUMNS, SqlValue> & { formationName?: string; bytes?: Uint8Array | null };

/** The newest plan comes first. */
export function selectPlans(connection: Connection, detail: Detail, condition: string, ...values: SqlValue[]): Plan[] {
  const formation = detail === "whole" ? ", formation_name AS formationName, formation AS bytes" : "";
  const wavesOf = (planId: number) =>
    connection.all<WaveRow>(`SELECT ${WAVE_SELECTION}${formation} FROM waves WHERE plan_id = ?`, planId).map(waveFrom);
  return connection
    .all<PlanRow>(`SELECT ${PLAN_COLUMNS} FROM plans WHERE ${condition} ORDER BY id DESC`, ...values)
    .map((row) => ({
      ...row,
      typedLanding: JSON.parse(row.typedLanding ?? "null"),
      withdrawn: JSON.parse(row.withdrawn),
      waves: inLandingOrder(wavesOf(row.id)),
    }));
}

function waveFrom({ formationName = "", bytes, ...row }: WaveRow): Wave {
  const fields = WAVE_FIELDS.map((field) => [field, field in WAVE_FLAGS ? row[field] === 1 : row[field]]);
  const leftAs = JSON.parse(String(row.leftAs));
  return { ...Object.fromEntries(fields), leftAs, formation: bytes ? { name: formationName, bytes } : null };
}

function toSql(value: Wave[keyof typeof WAVE_COLUMNS]): SqlValue {
  if (typeof value === "boolean") return Number(value);
  return value && typeof value === "object" ? JSON.stringify(value) : value;
}

/** Writes only the waves that have changed. */
export function saveWaves(connection: Connection, before: Plan, after: Plan): void {
  const removed = before.waves.filter((wave) => !after.waves.some(({ id }) => id === wave.id));
  for (const { id } of removed) connection.run("DELETE FROM waves WHERE id = ?", id);

  for (const wave of after.waves) {
    const earlier = before.waves.find(({ id }) => id === wave.id);
    const changed = WAVE_FIELDS.filter((field) => wave[field] !== earlier?.[field]);
    const row: Record<string, SqlValue> = Object.fromEntries(
      changed.map((field) => [WAVE_COLUMNS[field], toSql(wave[field])]),
    );
    if (wave.formation !== earlier?.formation) {
      row.formation_name = wave.formation?.name ?? null;
      row.formation = wave.formation?.bytes ?? null;
    }
    if (!earlier) connection.insert("waves", { ...row, plan_id: after.id });
    else if (Object.keys(row).length > 0) connection.update("waves", wave.id, row);
  }
}

export const landingColumns = ({ landAt, typedLanding }: Pick<Plan, "landAt" | "typedLanding">) => ({
  land_at: landAt,
  typed_landing: typedLanding && JSON.stringify(typedLanding),
});
