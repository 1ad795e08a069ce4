import type { Connection } from "./connection.ts";
import { NOBODY } from "./ids.ts";
import type { Notice, Outbox } from "./outbox.ts";

/** Erases what is stored of a server or a member. A ping keeps its row without its words, so that its message can go. */
export class Erasure {
  readonly #connection: Connection;
  readonly #outbox: Outbox;

  constructor(connection: Connection, outbox: Outbox) {
    this.#connection = connection;
    this.#outbox = outbox;
  }

  /** The servers with entries, plans or settings. */
  serversWithData(): string[] {
    const selects = ["entries", "servers", "channels", "plans"].map((table) => `SELECT server_id AS id FROM ${table}`);
    return this.#connection.all<{ id: string }>(selects.join(" UNION ")).map(({ id }) => id);
  }

  eraseServer(serverId: string): void {
    this.#connection.write(() => {
      for (const table of ["entries", "servers", "channels", "plans", "notices"])
        this.#connection.run(`DELETE FROM ${table} WHERE server_id = ?`, serverId);
      this.#connection.run("UPDATE pings SET text = '' WHERE server_id = ? AND text != ''", serverId);
      this.#connection.run("UPDATE takedowns SET text = NULL WHERE server_id = ? AND text NOT NULL", serverId);
    });
  }

  /** The member's waves are deleted, and their id is taken off everything else. */
  eraseMember(serverId: string, memberId: string, entries: "keep" | "delete"): void {
    const run = (sql: string) => this.#connection.run(sql, serverId, memberId);
    const theirPlans = "SELECT plan_id FROM waves WHERE member_id = ?2";
    this.#connection.write(() => {
      run(`UPDATE plans SET revision = revision + 1 WHERE server_id = ?1 AND id IN (${theirPlans})`);
      run("DELETE FROM waves WHERE plan_id IN (SELECT id FROM plans WHERE server_id = ?1) AND member_id = ?2");
      run(`UPDATE plans SET organiser = '${NOBODY}' WHERE server_id = ?1 AND organiser = ?2`);
      const others =
        "SELECT json_group_array(json(value)) FROM json_each(withdrawn) WHERE value ->> 'memberId' IS NOT ?2";
      run(`UPDATE plans SET withdrawn = (${others}) WHERE server_id = ?1 AND instr(withdrawn, '"' || ?2 || '"')`);
      if (entries === "delete") run("DELETE FROM entries WHERE server_id = ?1 AND saved_by = ?2");
      else run(`UPDATE entries SET saved_by = '${NOBODY}' WHERE server_id = ?1 AND saved_by = ?2`);
      run("UPDATE pings SET text = '' WHERE server_id = ?1 AND instr(text, '<@' || ?2 || '>')");
      const namesThem = ({ text, memberIds }: Notice) =>
        memberIds.includes(memberId) || text.includes(`<@${memberId}>`);
      for (const notice of this.#outbox.notices().filter((each) => each.serverId === serverId && namesThem(each)))
        this.#outbox.replaceNotice(withoutMember(notice, memberId));
    });
  }

  /** Includes servers that have only a message left to deal with, such as the notice that their last plan is cancelled. */
  serversWithAnyRow(): string[] {
    const leftOver = this.#connection.all<{ id: string }>(
      "SELECT server_id AS id FROM pings UNION SELECT server_id FROM notices",
    );
    return [...new Set([...this.serversWithData(), ...leftOver.map(({ id }) => id)])];
  }
}

/** A line that begins with the member's mention, and has no other, is about their wave. */
function withoutMember(notice: Notice, memberId: string): Notice {
  const mention = `<@${memberId}>`;
  const isTheirs = (line: string) => line.startsWith(mention) && !line.includes("<@", 1);
  const lines = notice.text.split("\n").filter((line) => !isTheirs(line));
  return {
    ...notice,
    text: lines.join("\n").replaceAll(mention, "…"),
    memberIds: notice.memberIds.filter((id) => id !== memberId),
  };
}
