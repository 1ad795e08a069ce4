import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";

/** How long work may keep the event loop to itself. A command needs several turns of the loop to be answered. */
const SLICE_MS = 10;

/** A step that cannot be split may take this long. One turn would not be enough to catch up, so a real pause follows it. */
const LONG_STEP_MS = 50;
const PAUSE_MS = 15;

let sliceEndsAt = 0;
let wasStepLong = false;
let lastInLine: Promise<unknown> = Promise.resolve();

const isBreakDue = () => performance.now() >= sliceEndsAt;

/**
 * Long work calls this between its steps, so that the gateway is heard and commands are answered meanwhile.
 * Only one piece of work resumes in each turn of the event loop, however many are waiting.
 */
export async function breakIfDue(): Promise<void> {
  if (!isBreakDue()) return;
  lastInLine = lastInLine.then(giveWay);
  await lastInLine;
  const resumedAt = performance.now();
  sliceEndsAt = resumedAt + SLICE_MS;
  setImmediate(() => {
    wasStepLong = performance.now() - resumedAt > LONG_STEP_MS;
  });
}

async function giveWay(): Promise<void> {
  await nextTurn();
  if (!wasStepLong) return;
  wasStepLong = false;
  await sleep(PAUSE_MS);
}

export async function eachWithBreaks<Item>(
  items: Iterable<Item>,
  work: (item: Item, index: number) => void,
): Promise<void> {
  let index = 0;
  for (const item of items) {
    if (isBreakDue()) await breakIfDue();
    work(item, index++);
  }
}

export async function mapWithBreaks<Item, Result>(
  items: Iterable<Item>,
  convert: (item: Item, index: number) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  await eachWithBreaks(items, (item, index) => results.push(convert(item, index)));
  return results;
}
