import { groupBy } from "../collections/group-by.ts";
import type { Listing } from "./entry.ts";
import { UnusableDatabase } from "./faults.ts";
import { oldPairsIn } from "./old-pairs.ts";
import { type Database, inTransaction, pragmaOf } from "./sqlite.ts";

/** "SHKF": marks the file as this bot's, so that another program's database is never written to. */
const APPLICATION_ID = 0x53484b46;

/** Migration n takes a database from version n to n + 1. Only ever add to the end. */
const MIGRATIONS: readonly (string | ((database: Database) => void))[] = [
  `CREATE TABLE entries (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     server_id TEXT NOT NULL,
     name TEXT NOT NULL,
     name_key TEXT NOT NULL,
     tags TEXT NOT NULL,
     notes TEXT NOT NULL,
     search_key TEXT NOT NULL,
     kind TEXT NOT NULL,
     village TEXT,
     size INTEGER NOT NULL,
     saved_by TEXT NOT NULL,
     saved_at INTEGER NOT NULL,
     bytes BLOB NOT NULL,
     UNIQUE (server_id, name_key)
   ) STRICT;
   CREATE TABLE servers (
     server_id TEXT PRIMARY KEY,
     auto_reply INTEGER,
     language TEXT
   ) STRICT;
   CREATE TABLE channels (
     server_id TEXT NOT NULL,
     channel_id TEXT NOT NULL,
     auto_reply INTEGER NOT NULL,
     PRIMARY KEY (server_id, channel_id)
   ) STRICT;`,
  `ALTER TABLE servers ADD clock_offset INTEGER;
   CREATE TABLE plans (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     server_id TEXT NOT NULL,
     channel_id TEXT NOT NULL,
     target TEXT NOT NULL,
     target_key TEXT NOT NULL,
     organiser TEXT NOT NULL,
     language TEXT NOT NULL,
     land_at INTEGER,
     is_on_clock INTEGER NOT NULL,
     gap INTEGER NOT NULL,
     changed_at INTEGER NOT NULL,
     revision INTEGER NOT NULL DEFAULT 0,
     card_id TEXT,
     card_revision INTEGER NOT NULL DEFAULT 0,
     card_drawn_at INTEGER NOT NULL DEFAULT 0,
     UNIQUE (server_id, channel_id, target_key)
   ) STRICT;
   CREATE TABLE waves (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     plan_id INTEGER NOT NULL REFERENCES plans ON DELETE CASCADE,
     place INTEGER NOT NULL,
     empty_places INTEGER NOT NULL,
     member_id TEXT,
     sender TEXT NOT NULL,
     name TEXT NOT NULL,
     march INTEGER NOT NULL,
     speed INTEGER NOT NULL,
     troops TEXT NOT NULL,
     has_captain INTEGER NOT NULL,
     wants_ping INTEGER NOT NULL,
     formation_name TEXT,
     formation BLOB
   ) STRICT;
   CREATE INDEX waves_by_plan ON waves (plan_id, place);
   CREATE TABLE pings (
     wave_id INTEGER PRIMARY KEY,
     channel_id TEXT NOT NULL,
     message_id TEXT NOT NULL,
     launch_at INTEGER NOT NULL,
     clock_offset INTEGER NOT NULL
   ) STRICT;`,
  // Format 2 worked each landing out from the wave's place and the gap. From here on it is stored.
  `ALTER TABLE entries DROP search_key;

   ALTER TABLE waves ADD land_at INTEGER NOT NULL DEFAULT 0;
   ALTER TABLE waves ADD told_launch_at INTEGER NOT NULL DEFAULT 0;
   ALTER TABLE waves ADD ping_round INTEGER NOT NULL DEFAULT 0;
   ALTER TABLE waves ADD is_pasted INTEGER NOT NULL DEFAULT 0;
   ALTER TABLE waves ADD has_own_seconds INTEGER NOT NULL DEFAULT 0;
   ALTER TABLE waves ADD is_ordered_ahead INTEGER NOT NULL DEFAULT 0;
   ALTER TABLE waves ADD is_too_late INTEGER NOT NULL DEFAULT 0;
   UPDATE waves SET
     land_at = coalesce(plans.land_at, 0) + 1000 * plans.gap * (
       SELECT count(*) - 1 + sum(ahead.empty_places) FROM waves AS ahead
       WHERE ahead.plan_id = waves.plan_id AND ahead.place <= waves.place
     ),
     is_pasted = member_id IS NULL,
     is_ordered_ahead = has_captain AND EXISTS (
       SELECT 1 FROM waves AS behind
       WHERE behind.plan_id = waves.plan_id AND behind.place > waves.place AND NOT behind.has_captain
     )
   FROM plans WHERE plans.id = waves.plan_id;
   UPDATE waves SET told_launch_at = land_at - 1000 * (march / speed);
   DROP INDEX waves_by_plan;
   ALTER TABLE waves DROP place;
   ALTER TABLE waves DROP empty_places;
   CREATE INDEX waves_by_plan ON waves (plan_id);

   ALTER TABLE plans ADD typed_landing TEXT;
   UPDATE plans SET typed_landing = json_object(
     'words', datetime(
       land_at / 1000 + 60 * coalesce((SELECT clock_offset FROM servers WHERE servers.server_id = plans.server_id), 0),
       'unixepoch'
     ),
     'locale', 'en',
     'typedAt', changed_at,
     'replaces', NULL
   ) WHERE is_on_clock AND land_at NOT NULL;
   ALTER TABLE plans DROP is_on_clock;

   ALTER TABLE pings DROP clock_offset;
   ALTER TABLE pings ADD round INTEGER NOT NULL DEFAULT 0;
   ALTER TABLE pings ADD text TEXT NOT NULL DEFAULT '';

   CREATE TABLE notices (
     id INTEGER PRIMARY KEY,
     channel_id TEXT NOT NULL,
     text TEXT NOT NULL,
     member_ids TEXT NOT NULL,
     created_at INTEGER NOT NULL
   ) STRICT;
   CREATE TABLE takedowns (
     message_id TEXT PRIMARY KEY,
     channel_id TEXT NOT NULL,
     text TEXT
   ) STRICT;`,

  `ALTER TABLE pings ADD server_id TEXT NOT NULL DEFAULT '';
   ALTER TABLE notices ADD server_id TEXT NOT NULL DEFAULT '';
   ALTER TABLE takedowns ADD server_id TEXT NOT NULL DEFAULT '';
   ALTER TABLE takedowns ADD created_at INTEGER NOT NULL DEFAULT 0;
   UPDATE pings SET server_id = plans.server_id FROM plans WHERE plans.channel_id = pings.channel_id;
   UPDATE notices SET server_id = plans.server_id FROM plans WHERE plans.channel_id = notices.channel_id;
   UPDATE takedowns SET server_id = plans.server_id FROM plans WHERE plans.channel_id = takedowns.channel_id;
   UPDATE takedowns SET created_at = 1000 * unixepoch();

   ALTER TABLE plans ADD withdrawn TEXT NOT NULL DEFAULT '[]';
   ALTER TABLE waves ADD pasted_march INTEGER;
   ALTER TABLE waves ADD pasted_name TEXT;
   ALTER TABLE waves ADD ping TEXT NOT NULL DEFAULT 'toCome';
   -- Format 3 forgot a ping at its launch, and redrew the card then. So that card tells whether the bot was running.
   UPDATE waves SET ping = CASE
     WHEN EXISTS (SELECT 1 FROM pings WHERE wave_id = waves.id AND round = ping_round) THEN 'sent'
     WHEN waves.land_at - 1000 * (march / speed) > max(card_drawn_at, 1000 * unixepoch()) THEN 'toCome'
     WHEN waves.land_at - 1000 * (march / speed) <= card_drawn_at AND member_id NOT NULL AND wants_ping THEN 'sent'
     ELSE 'none'
   END
   FROM plans WHERE plans.id = waves.plan_id AND plans.land_at NOT NULL AND NOT is_too_late;`,

  // A database that is migrated counts as made at the beginning of time, like all its earlier copies.
  `CREATE TABLE origin (made_at INTEGER NOT NULL) STRICT;
   INSERT INTO origin SELECT iif(user_version = 0, CAST(1000 * unixepoch('subsec') AS INTEGER), 0) FROM pragma_user_version;

   ALTER TABLE waves ADD is_straggler INTEGER NOT NULL DEFAULT 0;
   ALTER TABLE waves ADD is_drop_out_told INTEGER NOT NULL DEFAULT 0;
   ALTER TABLE waves ADD former_place INTEGER;
   ALTER TABLE notices ADD plan_id INTEGER;`,
  (database) => {
    database.exec("ALTER TABLE waves ADD left_as TEXT; ALTER TABLE entries ADD pair INTEGER");
    const columns = "id, server_id AS serverId, name, kind, saved_by AS savedBy, saved_at AS savedAt";
    const entries = database.prepare(`SELECT ${columns} FROM entries`).all() as (Listing & { serverId: string })[];
    for (const ofServer of groupBy(entries, ({ serverId }) => serverId).values())
      for (const [{ id }, pair] of oldPairsIn(ofServer))
        database.prepare("UPDATE entries SET pair = ? WHERE id = ?").run(pair, id);
  },

  `ALTER TABLE waves ADD is_reminder_owed INTEGER NOT NULL DEFAULT 1;
   ALTER TABLE waves ADD reminder_round INTEGER NOT NULL DEFAULT 0;
   ALTER TABLE waves ADD reminded_of INTEGER;
   ALTER TABLE waves ADD has_played_card INTEGER NOT NULL DEFAULT 0;
   ALTER TABLE waves ADD member_name TEXT NOT NULL DEFAULT '';

   ALTER TABLE pings RENAME TO old_pings;
   CREATE TABLE pings (
     wave_id INTEGER NOT NULL,
     kind TEXT NOT NULL,
     round INTEGER NOT NULL,
     server_id TEXT NOT NULL,
     channel_id TEXT NOT NULL,
     message_id TEXT NOT NULL,
     launch_at INTEGER NOT NULL,
     text TEXT NOT NULL,
     PRIMARY KEY (wave_id, kind)
   ) STRICT;
   INSERT INTO pings SELECT wave_id, 'launch', round, server_id, channel_id, message_id, launch_at, text FROM old_pings;
   DROP TABLE old_pings;`,
];

export const FORMAT = MIGRATIONS.length;

/**
 * The database's format, or 0 for an empty file.
 * @throws UnusableDatabase
 */
export function formatOf(database: Database, newest = FORMAT): number {
  const version = pragmaOf(database, "user_version");
  if (version > newest) {
    throw new UnusableDatabase(
      `${database.location()} was written by a newer release (format ${version}; this one reads up to ${newest}). ` +
        "It was left untouched: update the bot, or restore a backup.",
    );
  }
  const isEmpty = !database.prepare("SELECT 1 FROM sqlite_schema").get();
  if (!isEmpty && pragmaOf(database, "application_id") !== APPLICATION_ID) {
    throw new UnusableDatabase(
      `${database.location()} is another program's database. It was left untouched: set another DATA_DIR.`,
    );
  }
  return version;
}

/** Brings a database up to date in one transaction, so that it is either as it was or wholly migrated. */
export function migrate(database: Database, migrations = MIGRATIONS): void {
  const version = formatOf(database, migrations.length);
  if (version === migrations.length) return;
  inTransaction(database, () => {
    for (const migration of migrations.slice(version)) {
      if (typeof migration === "string") database.exec(migration);
      else migration(database);
    }
    database.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${migrations.length}`);
  });
}
