import { setImmediate as nextTurn } from "node:timers/promises";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { eachWithBreaks } from "../../src/flow/breaks.ts";
import { Capacity } from "../../src/flow/capacity.ts";
import { FairQueue } from "../../src/flow/fair-queue.ts";
import { Pacer } from "../../src/flow/pacer.ts";

describe("the fair queue", () => {
  it("takes urgent work first, and members in turn", async () => {
    const [queue, order] = [new FairQueue({ ordinary: 2, urgent: 2 }), []];
    const work = ["a1", "a2", "a3", "b1", "c!", "b2", "a!"];
    await Promise.all(
      work.map((name) => queue.run({ member: name[0], isUrgent: name[1] === "!" }, async () => order.push(name))),
    );
    expect(order).toEqual(["c!", "a!", "a1", "b1", "a2", "b2", "a3"]);
  });

  it("keeps room for others beside one member's long jobs, and for urgent work beside a full queue", async () => {
    const queue = new FairQueue({ ordinary: 2, urgent: 3 });
    const started = [];
    for (const name of ["a1", "a2", "b1", "c1"]) {
      queue.run({ member: name[0], isUrgent: false }, () => new Promise(() => started.push(name)));
    }
    await vi.waitFor(() => expect(started).toHaveLength(2), 30_000);
    await queue.run({ member: "d", isUrgent: true }, async () => started.push("d!"));
    expect(started).toEqual(["a1", "b1", "d!"]);
  });

  it("goes on after work that fails", async () => {
    const queue = new FairQueue({ ordinary: 2, urgent: 2 });
    const results = await Promise.allSettled(
      [0, 0, 0, 1].map((ok) => queue.run({ member: "a", isUrgent: false }, async () => ok || Promise.reject())),
    );
    expect(results.at(-1)).toEqual({ status: "fulfilled", value: 1 });
  });
});

it("long work leaves the event loop a turn after each slice, however many pieces of it are under way", async () => {
  let now = performance.now();
  const clock = vi.spyOn(performance, "now").mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  let steps = 0;
  let mostInOneTurn = 0;
  const step = () => {
    now += 4;
    steps++;
  };
  const work = Promise.all(Array.from({ length: 5 }, () => eachWithBreaks(Array(20), step)));
  for (let before = 0; before < 100; before = steps) {
    await nextTurn();
    mostInOneTurn = Math.max(mostInOneTurn, steps - before);
  }
  await work;
  expect(mostInOneTurn).toBeLessThanOrEqual(6);
});

describe("the bounds", () => {
  it("give one member half of the room at most, and take it back", () => {
    const capacity = new Capacity(4);
    const release = capacity.take("a", 2);
    expect([capacity.take("a"), capacity.take("b", 2), capacity.take("c")].map(Boolean)).toEqual([false, true, false]);
    release();
    expect(capacity.take("c")).toBeDefined();
  });

  it("space out a flood, tell of it once, and forget it when it is over", () => {
    const pacer = new Pacer({ burst: 2, intervalMs: 100, longestWaitMs: 200 });
    const flood = (now) => Array.from({ length: 5 }, () => Object.values(pacer.turn("a", 1, now)));
    const expected = [
      [0, false],
      [0, false],
      [100, true],
      [200, false],
      [undefined, false],
    ];
    expect(flood(0)).toEqual(expected);
    expect(pacer.turn("b", 1, 0).waitMs).toBe(0);
    expect(flood(400)).toEqual(expected);
  });
});
