import { describe, expect, it } from "vitest";
import { Capacity } from "../../src/flow/capacity.ts";
import { DrawQueue } from "../../src/flow/draw-queue.ts";
import { Pacer } from "../../src/flow/pacer.ts";

describe("the draw queue", () => {
  it("takes urgent work first, and members in turn", async () => {
    const [queue, order] = [new DrawQueue(), []];
    const work = ["a1", "a2", "a3", "b1", "c!", "b2", "a!"];
    await Promise.all(
      work.map((name) => queue.run({ member: name[0], isUrgent: name[1] === "!" }, async () => order.push(name))),
    );
    expect(order).toEqual(["c!", "a!", "a1", "b1", "a2", "b2", "a3"]);
  });

  it("goes on after work that fails", async () => {
    const queue = new DrawQueue();
    const results = await Promise.allSettled(
      [0, 0, 0, 1].map((ok) => queue.run({ member: "a", isUrgent: false }, async () => ok || Promise.reject())),
    );
    expect(results.at(-1)).toEqual({ status: "fulfilled", value: 1 });
  });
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
