import type { Plan, Wave, WaveDraft } from "../plan/model.ts";
import type { Connection } from "./connection.ts";
import type { SqlValue } from "./sqlite.ts";

const PLAN = `id, server_id AS serverId, channel_id AS channelId, target, organiser, language, land_at AS landAt, gap, revision, card_id AS cardId, card_drawn_at AS cardDrawnAt`;
const WAVE =
  "id, member_id AS memberId, sender, name, march, speed, troops, empty_places AS emptyPlaces, has_captain, wants_ping, formation_name";

type WaveRow = Omit<Wave, "formation" | "hasCaptain" | "wantsPing"> & {
  has_captain: number;
  wants_ping: number;
  formation_name: string;
  formation?: Uint8Array | null;
};

/** Whole plans, or for the sake of speed plans without their waves' formations. */
export function selectPlans(
  connection: Connection,
  detail: "whole" | "times",
  condition: string,
  ...values: SqlValue[]
): Plan[] {
  const waves = `SELECT ${WAVE}${detail === "whole" ? ", formation" : ""} FROM waves WHERE plan_id = ? ORDER BY place`;
  return connection
    .all<Omit<Plan, "waves">>(`SELECT ${PLAN} FROM plans WHERE ${condition} ORDER BY id DESC`, ...values)
    .map((plan) => ({
      ...plan,
      waves: connection
        .all<WaveRow>(waves, plan.id)
        .map(({ has_captain, wants_ping, formation_name, formation, ...wave }) => ({
          ...wave,
          formation: formation ? { name: formation_name, bytes: formation } : null,
          hasCaptain: has_captain === 1,
          wantsPing: wants_ping === 1,
        })),
    }));
}

/** A wave that has an id keeps it. */
export function replaceWaves(connection: Connection, planId: number, waves: readonly (Wave | WaveDraft)[]): void {
  connection.run("DELETE FROM waves WHERE plan_id = ?", planId);
  for (const [place, wave] of waves.entries()) {
    const { sender, name, march, speed, troops, formation } = wave;
    connection.insert("waves", {
      id: "id" in wave ? wave.id : null,
      plan_id: planId,
      place,
      sender,
      name,
      march,
      speed,
      troops,
      empty_places: wave.emptyPlaces ?? 0,
      member_id: wave.memberId,
      has_captain: Number(wave.hasCaptain),
      wants_ping: Number(wave.wantsPing),
      formation_name: formation?.name ?? null,
      formation: formation?.bytes ?? null,
    });
  }
}
