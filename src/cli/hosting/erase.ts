import { eraseMember, eraseServer } from "../../bot/plan/erasing.ts";
import { SYSTEM_CLOCK } from "../../flow/clock.ts";
import { HostError } from "../../host/host-error.ts";
import { databaseIn, LOCK_WAIT_MS, withDatabaseAt } from "../../storage/database-file.ts";
import { hostErrorFor, StorageFailure } from "../../storage/faults.ts";
import { type Inventory, inventoryOf, type Whose } from "../../storage/inventory.ts";
import { Storage } from "../../storage/storage.ts";
import { agrees, EXIT, type ExitStatus, type Terminal } from "../terminal.ts";
import { counted, entriesText, holdingsText } from "./holdings.ts";
import { loadTexts } from "./load-texts.ts";
import { readSettings } from "./settings.ts";

export async function erase(whose: Whose, force: boolean, terminal: Terminal): Promise<ExitStatus> {
  const { out, error, ask } = terminal;
  const { dataDirectory, overridesPath } = readSettings(process.env, process.cwd());
  const { texts } = loadTexts(overridesPath);
  const path = databaseIn(dataDirectory);
  const held = withDatabaseAt(path, (database) => inventoryOf(database, whose));
  out(`Database: ${path}\n${whatWouldGo(whose, held)}\n`);

  if (!force && !ask) {
    error("Nothing was erased, since there is no terminal to ask on. Add --force to go ahead.\n");
    return EXIT.wrongUsage;
  }
  if (!force && ask && !(await agrees(ask, "This cannot be undone. Erase?"))) {
    error("Nothing was erased.\n");
    return EXIT.failed;
  }

  const journal = { info: (message: string) => out(`${message}\n`), error: (message: string) => error(`${message}\n`) };
  const storage = new Storage(dataDirectory, journal, LOCK_WAIT_MS.commandLine);
  try {
    const eraser = { storage, texts, clock: SYSTEM_CLOCK };
    const hasErased = await (whose.serverId
      ? eraseServer(eraser, whose.serverId)
      : eraseMember(eraser, whose.memberId ?? "", "keep"));
    out(
      hasErased
        ? "Erased. The copies in the backups folder keep it until they are replaced.\n"
        : "There was nothing to erase.\n",
    );
    return EXIT.fine;
  } catch (failure) {
    if (!(failure instanceof StorageFailure)) throw failure;
    throw new HostError(`Nothing was erased. ${hostErrorFor(failure.cause, path)?.message ?? failure.cause}`);
  } finally {
    storage.close();
  }
}

function whatWouldGo({ serverId, memberId }: Whose, held: Inventory): string {
  const subject = serverId ? `server ${serverId}` : `member ${memberId}`;
  if (held.servers === 0) return `It holds no entry, plan, wave or setting of ${subject}. Check the id.`;
  if (serverId) return `Of ${subject}, this erases the settings, ${holdingsText(held)}.`;
  return (
    `Of ${subject}, in ${counted(held.servers, "server")}, this erases ${counted(held.waves, "wave")}, ` +
    `and takes their id off ${counted(held.plans, "plan")} and ${entriesText(held.entries)}, which stay.`
  );
}
