import { setImmediate as nextTurn } from "node:timers/promises";

/** How long work may keep the event loop to itself. A command needs several turns of the loop to be answered. */
const SLICE_MS = 10;

let sliceEndsAt = 0;
let lastInLine: Promise<unknown> = Promise.resolve();

const isBreakDue = () => performance.now() >= sliceEndsAt;

/**
 * Long work calls this between its steps, so that the gateway is heard and commands are answered meanwhile.
 * Only one piece of work resumes in each turn of the event loop, however many are waiting.
 */
export async function breakIfDue(): Promise<void> {
  if (!isBreakDue()) return;
  lastInLine = lastInLine.then(() => nextTurn());
  await lastInLine;
  sliceEndsAt = performance.now() + SLICE_MS;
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
