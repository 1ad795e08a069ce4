import { existsSync, mkdtempSync, readFileSync, rmSync, statfsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { encodeFormation } from "../../src/cas/attack.ts";

export const fixturePath = (path) => fileURLToPath(new URL(`../../fixtures/${path}`, import.meta.url));
export const casePath = (name) => fixturePath(`cases/${name}`);
export const caseFile = (name) => ({ name, bytes: readFileSync(casePath(name)) });
export const attackCase = (name) => caseFile(`AttackSetup_${name}.cas`);

export const EXPECTED = JSON.parse(readFileSync(casePath("expected.json"), "utf8"));
export const FULL_ARMY = attackCase("Full Army");
export const EVERY_UNIT = attackCase("Every Unit");
export const WOLF_LAIR = attackCase("Wolf Lair");
export const CASTLE = caseFile("CasInfra_Ring.cas");
export const GARRISON = caseFile("CasTroop_Garrison.cas");
export const OTHER_GARRISON = { ...GARRISON, bytes: readFileSync(fixturePath("showcase/CasTroop_Two Rings.cas")) };

export const soldier = (x, y, type = "archer") => ({ type, position: { x, y } });
export const catapult = (x, y, target = { x: 58, y: 70 }) => ({ type: "catapult", position: { x, y }, target });
export const captain = (x, y, ability, waitTime, target?) => ({
  type: "captain",
  position: { x, y },
  ability,
  waitTime,
  ...(target && { target }),
});
export const attackOf = (...units) => ({ kind: "attack", units, trailingBytes: 0 });
export const attackFile = (name, ...units) => ({
  name: `AttackSetup_${name}.cas`,
  bytes: Buffer.from(encodeFormation(units)),
});

/** Linux has a folder in memory, where SQLite's flushes cost nothing. In a container it is often too small. */
function memoryFolder() {
  const { bavail = 0, bsize = 0 } = existsSync("/dev/shm") ? statfsSync("/dev/shm") : {};
  return bavail * bsize > 2 ** 30 ? "/dev/shm" : tmpdir();
}

export function temporaryFolder(parent = memoryFolder()) {
  const folder = mkdtempSync(join(parent, "shk-formation-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** For the tests of kills and of a full disk. */
export const folderOnDisk = () => temporaryFolder(tmpdir());
