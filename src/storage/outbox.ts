import type { Connection } from "./connection.ts";
import { newId } from "./ids.ts";

/** Tells some members that their waves have changed. */
export interface Notice {
  readonly id: number;
  readonly channelId: string;
  readonly text: string;
  readonly memberIds: readonly string[];
  readonly createdAt: number;
}

/** A card that must no longer be believed. */
export interface Takedown {
  readonly messageId: string;
  readonly channelId: string;
  /** What to leave in its place. Without a text it is deleted. */
  readonly text: string | null;
}

/** What Discord has yet to be told. It is written with the change that causes it, and kept until it is done. */
export class Outbox {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** The oldest first. */
  notices(): Notice[] {
    const sql =
      "SELECT id, channel_id AS channelId, text, member_ids AS memberIds, created_at AS createdAt FROM notices ORDER BY id";
    const rows = this.#connection.all<Omit<Notice, "memberIds"> & { memberIds: string }>(sql);
    return rows.map((row) => ({ ...row, memberIds: JSON.parse(row.memberIds) }));
  }

  addNotice({ channelId, text, memberIds, createdAt }: Omit<Notice, "id">): void {
    const row = { channel_id: channelId, text, member_ids: JSON.stringify(memberIds), created_at: createdAt };
    this.#connection.insert("notices", { id: newId(), ...row });
  }

  removeNotice(id: number): void {
    this.#connection.run("DELETE FROM notices WHERE id = ?", id);
  }

  takedowns(): Takedown[] {
    return this.#connection.all("SELECT message_id AS messageId, channel_id AS channelId, text FROM takedowns");
  }

  addTakedown({ messageId, channelId, text }: Takedown): void {
    this.#connection.run("REPLACE INTO takedowns VALUES (?, ?, ?)", messageId, channelId, text);
  }

  removeTakedown(messageId: string): void {
    this.#connection.run("DELETE FROM takedowns WHERE message_id = ?", messageId);
  }
}
