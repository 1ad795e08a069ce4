import { statSync } from "node:fs";
import { resolve } from "node:path";
import { copyDatabase, databaseIn, withDatabaseAt } from "../../storage/database-file.ts";
import { inventoryOf } from "../../storage/inventory.ts";
import { makeWhole } from "../files.ts";
import { EXIT, type ExitStatus, reportFailure, type Terminal } from "../terminal.ts";
import { counted, holdingsText } from "./holdings.ts";
import { readSettings } from "./settings.ts";

export async function backup(file: string, { force = false }, terminal: Terminal): Promise<ExitStatus> {
  const database = databaseIn(readSettings(process.env, process.cwd()).dataDirectory);
  const held = withDatabaseAt(database, inventoryOf);
  if (isSameFile(file, database)) {
    reportFailure(terminal, file, "That is the database itself; give the copy another name.");
    return EXIT.wrongUsage;
  }

  const status = await makeWhole(file, (temporary) => copyDatabase(database, resolve(temporary)), force, terminal);
  if (status === EXIT.fine)
    terminal.out(
      `Copied ${database} to ${resolve(file)}.\nIt holds ${holdingsText(held)}, of ${counted(held.servers, "server")}.\n`,
    );
  return status;
}

function isSameFile(...paths: [string, string]): boolean {
  const [first, second] = paths.map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return first?.dev === second?.dev && first?.ino === second?.ino;
}
