import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, it } from "vitest";
import { ZipQueue } from "../../src/bot/zip-queue.ts";
import { TestClock } from "../support/clock.ts";

const ONE_SLOT = { ordinary: 1, urgent: 1 };
const ticket = (member, traits = {}) => ({ member, server: "1", isUrgent: false, ...traits });
const arrived = async () => new Uint8Array();

/** The queue starts one job in each turn of the event loop. */
async function settled() {
  for (let turn = 0; turn < 10; turn++) await nextTurn();
}

/** Work that stands still until the test lets it go on. */
function held() {
  const hold = {};
  hold.until = new Promise((resolve) => Object.assign(hold, { release: resolve }));
  return hold;
}

it("a server has one transfer at a time, which holds up neither its other zips nor another server", async () => {
  const [queue, hold] = [new ZipQueue(ONE_SLOT, new TestClock()), held()];
  const transfer = (member, server, work = async () => "done") =>
    queue.run(ticket(member, { server, isTransfer: true }), work);
  const first = transfer("A", "1", () => hold.until);
  await expect(transfer("B", "1")).rejects.toThrow("busy");
  expect(await transfer("B", "2")).toBe("done");
  expect(await queue.run(ticket("B"), async () => "done")).toBe("done");
  hold.release();
  await first;
  expect(await transfer("B", "1")).toBe("done");
});

it("a job leaves its slot to others while its next zip is on its way", async () => {
  const [queue, hold, opened] = [new ZipQueue(ONE_SLOT, new TestClock()), held(), []];
  const slow = queue.run(ticket("A"), async (zips) => {
    await zips.receive(arrived);
    await zips.receive(() => hold.until);
    opened.push("A");
  });
  await settled();
  const quick = queue.run(ticket("B"), (zips) => zips.receive(arrived).then(() => opened.push("B")));
  await settled();
  expect(opened).toEqual(["B"]);
  hold.release();
  await Promise.all([slow, quick]);
});

it("an export packs nothing until a slot is free", async () => {
  const [queue, hold, packed] = [new ZipQueue(ONE_SLOT, new TestClock()), held(), []];
  const opening = queue.run(ticket("A"), (zips) => zips.receive(arrived).then(() => hold.until));
  await settled();
  const exporting = queue.run(ticket("B"), async (zips) => {
    for await (const zip of zips.pack(["first"])) packed.push(zip);
  });
  await settled();
  expect(packed).toEqual([]);
  hold.release();
  await Promise.all([opening, exporting]);
  expect(packed).toEqual(["first"]);
});
