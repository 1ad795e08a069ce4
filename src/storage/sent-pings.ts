import type { Wave } from "../plan/model.ts";
import type { Ping } from "../plan/pings.ts";
import type { Connection } from "./connection.ts";

const COLUMNS = `wave_id AS waveId, kind, round, server_id AS serverId, channel_id AS channelId, message_id AS messageId,
  launch_at AS launchAt, text`;

const NOTE_ON_WAVE = {
  launch: "UPDATE waves SET ping = 'sent', told_launch_at = ?1 WHERE id = ?2 AND ping_round = ?3 AND ping = 'toCome'",
  reminder: `UPDATE waves SET is_reminder_owed = 0, reminded_of = ?1, told_launch_at = ?1
    WHERE id = ?2 AND reminder_round = ?3 AND is_reminder_owed`,
};

/** The pings that stand in their channels, kept for as long as they may need correcting. */
export class SentPings {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  all(): Ping[] {
    return this.#connection.all(`SELECT ${COLUMNS} FROM pings ORDER BY launch_at, wave_id`);
  }

  /** If the ping's wave has got another launch meanwhile, that launch is still owed its ping. */
  note({ waveId, kind, round, serverId, channelId, messageId, launchAt, text }: Ping): void {
    const keep = `REPLACE INTO pings (wave_id, kind, round, server_id, channel_id, message_id, launch_at, text)
      VALUES (?, ?, ?, ?, ?, ?, ?, ?)`;
    this.#connection.write(() => {
      this.#connection.run(keep, waveId, kind, round, serverId, channelId, messageId, launchAt, text);
      this.#connection.run(NOTE_ON_WAVE[kind], launchAt, waveId, round);
    });
  }

  /** No ping reached the wave's sender for this launch, and none is owed any more. */
  noteMissed({ id, pingRound }: Wave): void {
    this.#connection.run("UPDATE waves SET ping = 'none' WHERE id = ? AND ping_round = ?", id, pingRound);
  }

  forget({ waveId, kind, messageId }: Ping): void {
    this.#connection.run(
      "DELETE FROM pings WHERE wave_id = ? AND kind = ? AND message_id = ?",
      waveId,
      kind,
      messageId,
    );
  }
}
