import { setTimeout as sleep } from "node:timers/promises";
import { encodeFormation } from "../cas/attack.ts";
import type { Unit } from "../cas/model.ts";
import { openFile } from "../cas/named-file.ts";
import { turn } from "../edit/turn.ts";
import { tilesOf } from "../game/field.ts";
import { Job } from "./job.ts";
import type { Services } from "./services.ts";

/** The first loads the fonts. By the last, V8 has compiled the drawing code, and the usual sprites are cached. */
const ROUNDS = 12;
const IDLE = { watchMs: 10, mostUtilisation: 0.5 };

/** Makes a few cards for nobody, so that the first real one is as quick as the rest. It gives way to the login and to real work. */
export async function warmUp(services: Services, hasRealWork: () => boolean): Promise<void> {
  const { downloader, stopping, texts } = services;
  for (let round = 0; round < ROUNDS; round++) {
    await untilIdle(stopping, hasRealWork);
    if (stopping.aborted) return;
    const job = new Job(services, { member: "warm-up", isUrgent: false });
    const { units } = turn(sampleArmy(round), { quarterTurns: round % 4, mirrored: false });
    const file = openFile("Warm-up", encodeFormation(units));
    await job.card({ files: [file], view: "game", owners: [], inServer: true }, texts());
    await downloader.warmUp();
  }
}

async function untilIdle(stopping: AbortSignal, hasRealWork: () => boolean): Promise<void> {
  while (!stopping.aborted) {
    const before = performance.eventLoopUtilization();
    await sleep(IDLE.watchMs, undefined, { ref: false });
    const { utilization } = performance.eventLoopUtilization(before);
    if (utilization < IDLE.mostUtilisation && !hasRealWork()) return;
  }
}

/** Every troop and tactic. Each round's stands further off, so that it is drawn at another scale. */
function sampleArmy(round: number): Unit[] {
  const front = 85 + round;
  const target = { x: 58, y: 70 };
  const soldiers = (["peasant", "archer", "pikeman", "swordsman"] as const).flatMap((type, index) =>
    tilesOf({ x: 42, y: front + 1 + 3 * index, width: 34, height: 3 }).map((position) => ({ type, position })),
  );
  const catapults = tilesOf({ x: 0, y: 0, width: 8, height: 2 }).map(({ x, y }) => ({
    type: "catapult" as const,
    position: { x: 51 + 2 * x, y: front + 14 + 3 * y },
    target,
  }));
  const tactics = ["delay", "rallyingCry", "arrowVolley", "battleCry", "catapultVolley"] as const;
  const captains = tactics.map((ability, index) => ({
    type: "captain" as const,
    position: { x: 46 + 6 * index, y: front },
    ability,
    waitTime: 40 * index + 5 * round + 5,
    target,
  }));
  return [...soldiers, ...catapults, ...captains];
}
