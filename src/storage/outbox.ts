import type { Place } from "../plan/model.ts";
import type { Connection } from "./connection.ts";
import { newId } from "./ids.ts";

export interface NoticeText {
  readonly text: string;
  readonly memberIds: readonly string[];
  /** The plan that the notice's My waves button opens. A cancelled plan's notice has none. */
  readonly planId: number | null;
}

export interface Notice extends NoticeText, Place {
  readonly id: number;
  readonly createdAt: number;
}

/** A card that must no longer be believed. */
export interface Takedown extends Place {
  readonly messageId: string;
  /** The text to leave in the card's place. Without one, the card is deleted. */
  readonly text: string | null;
  readonly createdAt: number;
}

const SHARED_COLUMNS = "server_id AS serverId, channel_id AS channelId, text, created_at AS createdAt";

/** What Discord has yet to be told. It is written with the change that causes it, and kept until it is done. */
export class Outbox {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** The oldest notice comes first. */
  notices(): Notice[] {
    const sql = `SELECT id, member_ids AS memberIds, plan_id AS planId, ${SHARED_COLUMNS} FROM notices ORDER BY id`;
    const rows = this.#connection.all<Omit<Notice, "memberIds"> & { memberIds: string }>(sql);
    return rows.map((row) => ({ ...row, memberIds: JSON.parse(row.memberIds) }));
  }

  addNotices({ serverId, channelId }: Place, notices: readonly NoticeText[], now: number): void {
    for (const { text, memberIds, planId } of notices) {
      const row = { server_id: serverId, channel_id: channelId, plan_id: planId, text, created_at: now };
      this.#connection.insert("notices", { id: newId(), member_ids: JSON.stringify(memberIds), ...row });
    }
  }

  /** A notice that is left with nobody to tell is removed. */
  replaceNotice({ id, text, memberIds }: Notice): void {
    if (memberIds.length === 0) this.removeNotice(id);
    else this.#connection.update("notices", id, { text, member_ids: JSON.stringify(memberIds) });
  }

  removeNotice(id: number): void {
    this.#connection.run("DELETE FROM notices WHERE id = ?", id);
  }

  takedowns(): Takedown[] {
    return this.#connection.all(`SELECT message_id AS messageId, ${SHARED_COLUMNS} FROM takedowns`);
  }

  addTakedown({ serverId, channelId }: Place, messageId: string, text: string | null, now: number): void {
    const sql = "REPLACE INTO takedowns (server_id, channel_id, message_id, text, created_at) VALUES (?, ?, ?, ?, ?)";
    this.#connection.run(sql, serverId, channelId, messageId, text, now);
  }

  removeTakedown(messageId: string): void {
    this.#connection.run("DELETE FROM takedowns WHERE message_id = ?", messageId);
  }
}
