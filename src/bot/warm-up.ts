import { setTimeout as sleep } from "node:timers/promises";
import { encodeFormation } from "../cas/attack.ts";
import type { Unit } from "../cas/model.ts";
import { openFile } from "../cas/named-file.ts";
import { turn } from "../edit/turn.ts";
import { tilesOf } from "../game/field.ts";
import { defaultTarget } from "../game/targets.ts";
import { Job } from "./job.ts";
import type { Services } from "./services.ts";

/** The first round loads the fonts. By the last, V8 has compiled the drawing code, and the usual sprites are cached. */
const ROUNDS = 20;
/** The sample army stands at so many distances from the castle, a row apart. */
const DISTANCES = 12;
const IDLE = { watchMs: 10, mostUtilisation: 0.5 };

/** Draws a few throwaway cards, so that the code for the first real one is compiled. The login and real work go first. */
export async function warmUp(services: Services, hasRealWork: () => boolean): Promise<void> {
  const { stopping, log } = services;
  for (let round = 0; round < ROUNDS; round++) {
    await untilIdle(stopping, hasRealWork);
    if (stopping.aborted) return;
    await rehearse(services, round).catch((error) => log.warn({ err: error }, "The warm-up failed"));
  }
}

async function rehearse(services: Services, round: number): Promise<void> {
  const job = new Job(services, { member: "warm-up", isUrgent: false });
  const { units } = turn(sampleArmy(round), { quarterTurns: round % 4, mirrored: false });
  // A download is a Buffer, and V8 compiles the reader for the kind of array that it has seen.
  const file = openFile("Warm-up", Buffer.from(encodeFormation(units)));
  await job.card({ files: [file], view: "game", owners: [], inServer: true }, services.texts());
}

async function untilIdle(stopping: AbortSignal, hasRealWork: () => boolean): Promise<void> {
  while (!stopping.aborted) {
    const before = performance.eventLoopUtilization();
    await sleep(IDLE.watchMs, undefined, { ref: false });
    const { utilization } = performance.eventLoopUtilization(before);
    if (utilization < IDLE.mostUtilisation && !hasRealWork()) return;
  }
}

/** The rounds' armies differ in their distance and their number of tactics, which set a picture's scale and layout. */
function sampleArmy(round: number): Unit[] {
  const front = 85 + (round % DISTANCES);
  const target = { x: 58, y: 70 };
  const soldiers = (["peasant", "archer", "pikeman", "swordsman"] as const).flatMap((type, index) =>
    tilesOf({ x: 42, y: front + 1 + 3 * index, width: 34, height: 3 }).map((position) => ({ type, position })),
  );
  // The first row keeps its default targets, and the second is aimed at one tile.
  const catapults = tilesOf({ x: 0, y: 0, width: 8, height: 2 }).map(({ x, y }) => {
    const position = { x: 51 + 2 * x, y: front + 14 + 3 * y };
    return { type: "catapult" as const, position, target: y === 0 ? defaultTarget(position) : target };
  });
  const tactics = ["rallyingCry", "arrowVolley", "battleCry", "catapultVolley", "delay", "delay"] as const;
  const captains = tactics.slice(round % 5).map((ability, index) => ({
    type: "captain" as const,
    position: { x: 46 + 5 * index, y: front },
    ability,
    waitTime: ability === "delay" ? 5 : 25 * index + 5 * round + 5,
    target,
  }));
  return [...soldiers, ...catapults, ...captains];
}
