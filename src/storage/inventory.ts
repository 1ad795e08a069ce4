import type { Database } from "./sqlite.ts";

export interface Inventory {
  readonly servers: number;
  readonly entries: number;
  readonly plans: number;
  readonly waves: number;
}

/** Without a server or a member, everything counts. A member's plans are those that they organise. */
export interface Whose {
  readonly serverId?: string;
  readonly memberId?: string;
}

const MEMBER_COLUMNS = { entries: "saved_by", plans: "organiser", waves: "member_id", servers: "''", channels: "''" };

/** Counts what a database of any format holds. */
export function inventoryOf(database: Database, { serverId, memberId }: Whose = {}): Inventory {
  // Gives the server of each row of the table that belongs to them.
  const serversIn = (table: keyof typeof MEMBER_COLUMNS): string[] => {
    if (!database.prepare("SELECT 1 FROM sqlite_schema WHERE name = ?").get(table)) return [];
    const rows = table === "waves" ? "waves JOIN plans ON plans.id = plan_id" : table;
    const isTheirs = `coalesce(server_id = ?, true) AND (?2 IS NULL OR ${MEMBER_COLUMNS[table]} = ?2)`;
    const found = database
      .prepare(`SELECT server_id FROM ${rows} WHERE ${isTheirs}`)
      .all(serverId ?? null, memberId ?? null);
    return found.map((row) => String(row.server_id));
  };
  const [entries, plans, waves] = [serversIn("entries"), serversIn("plans"), serversIn("waves")];
  const servers = new Set([...entries, ...plans, ...waves, ...serversIn("servers"), ...serversIn("channels")]);
  return { servers: servers.size, entries: entries.length, plans: plans.length, waves: waves.length };
}
