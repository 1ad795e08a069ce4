// Makes the newest format's database in fixtures/databases, from the one before it.
// The argument is SQL that fills what the new format adds, so that the next migration is tested on that too.

import { copyFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { FORMAT, migrate } from "../src/storage/schema.ts";
import { openDatabase } from "../src/storage/sqlite.ts";

const pathOf = (format: number) =>
  fileURLToPath(new URL(`../fixtures/databases/version-${format}.sqlite`, import.meta.url));

const [sql] = process.argv.slice(2);
if (!sql) throw new Error('Give SQL that fills the new columns, as in: npm run fixture -- "UPDATE waves SET …"');

copyFileSync(pathOf(FORMAT - 1), pathOf(FORMAT));
const database = openDatabase(pathOf(FORMAT));
migrate(database);
database.exec(`${sql}; VACUUM`);
database.close();
console.log(`Wrote ${pathOf(FORMAT)}`);
