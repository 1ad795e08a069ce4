import { setTimeout as sleep } from "node:timers/promises";
import { encodeFormation } from "../cas/attack.ts";
import type { Unit } from "../cas/model.ts";
import { openFile } from "../cas/named-file.ts";
import { turn } from "../edit/turn.ts";
import { tilesOf } from "../game/field.ts";
import { Job } from "./job.ts";
import type { Services } from "./services.ts";

/** The first loads the fonts. By the last, V8 has compiled the drawing code, and the usual sprites are cached. */
const ROUNDS = 20;
/** V8 throws compiled code away in a process that has been quiet for a minute or two, and compiles it again as it is used. */
const KEEP_WARM_MS = 15_000;
/** The sample army stands at so many distances from the castle, a row apart. */
const DISTANCES = 12;
const IDLE = { watchMs: 10, mostUtilisation: 0.5 };

/**
 * Makes cards for nobody, so that the code for a real one is loaded and compiled:
 * a run of them at the start, and then one now and again. It gives way to the login and to real work.
 * Resolves when the first run is over.
 */
export async function warmUp(services: Services, hasRealWork: () => boolean): Promise<void> {
  const { clock, stopping, log } = services;
  const rehearseWhenIdle = async (round: number) => {
    await untilIdle(stopping, hasRealWork);
    if (stopping.aborted) return;
    await rehearse(services, round).catch((error) => log.warn({ err: error }, "The warm-up failed"));
  };
  for (let round = 0; round < ROUNDS; round++) await rehearseWhenIdle(round);

  let callOff = () => {};
  const keepWarm = (round: number) => {
    if (stopping.aborted) return;
    callOff = clock.after(KEEP_WARM_MS, () => rehearseWhenIdle(round).then(() => keepWarm((round + 1) % ROUNDS)));
  };
  stopping.addEventListener("abort", () => callOff());
  keepWarm(0);
}

async function rehearse(services: Services, round: number): Promise<void> {
  const job = new Job(services, { member: "warm-up", isUrgent: false });
  const { units } = turn(sampleArmy(round), { quarterTurns: round % 4, mirrored: false });
  // A download is a Buffer, and V8 compiles the reader for the kind of array that it has seen.
  const file = openFile("Warm-up", Buffer.from(encodeFormation(units)));
  await job.card({ files: [file], view: "game", owners: [], inServer: true }, services.texts());
  await services.downloader.warmUp();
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
  const catapults = tilesOf({ x: 0, y: 0, width: 8, height: 2 }).map(({ x, y }) => ({
    type: "catapult" as const,
    position: { x: 51 + 2 * x, y: front + 14 + 3 * y },
    target,
  }));
  const tactics = ["delay", "rallyingCry", "arrowVolley", "battleCry", "catapultVolley"] as const;
  const captains = tactics.slice(round % tactics.length).map((ability, index) => ({
    type: "captain" as const,
    position: { x: 46 + 6 * index, y: front },
    ability,
    waitTime: 25 * index + 5 * round + 5,
    target,
  }));
  return [...soldiers, ...catapults, ...captains];
}
