import type { Wave } from "../plan/model.ts";
import type { Ping } from "../plan/pings.ts";
import type { Connection } from "./connection.ts";

const COLUMNS = `wave_id AS waveId, round, server_id AS serverId, channel_id AS channelId, message_id AS messageId,
  launch_at AS launchAt, text`;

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
  note({ waveId, round, serverId, channelId, messageId, launchAt, text }: Ping): void {
    const keep =
      "REPLACE INTO pings (wave_id, round, server_id, channel_id, message_id, launch_at, text) VALUES (?, ?, ?, ?, ?, ?, ?)";
    const tell =
      "UPDATE waves SET ping = 'sent', told_launch_at = ? WHERE id = ? AND ping_round = ? AND ping = 'toCome'";
    this.#connection.write(() => {
      this.#connection.run(keep, waveId, round, serverId, channelId, messageId, launchAt, text);
      this.#connection.run(tell, launchAt, waveId, round);
    });
  }

  /** No ping reached the wave's sender for this launch, and none is owed any more. */
  noteMissed({ id, pingRound }: Wave): void {
    this.#connection.run("UPDATE waves SET ping = 'none' WHERE id = ? AND ping_round = ?", id, pingRound);
  }

  forget({ waveId, messageId }: Ping): void {
    this.#connection.run("DELETE FROM pings WHERE wave_id = ? AND message_id = ?", waveId, messageId);
  }
}
