import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { LabelPlacer } from "../../../src/picture/map/label-placer.ts";
import { overlaps } from "../../../src/raster/geometry.ts";

describe("labels", () => {
  it("all find a place on the map, and never cover each other", () => {
    const bounds = { x: 0, y: 0, width: 1320, height: 670 };
    const crowd = fc.array(fc.tuple(fc.nat(60), fc.nat(30), fc.integer({ min: 20, max: 120 })), {
      minLength: 80,
      maxLength: 80,
    });
    fc.assert(
      fc.property(fc.nat(1260), fc.nat(640), crowd, (left, top, labels) => {
        const placer = new LabelPlacer(bounds);
        const boxes = labels.map(([x, y, width]) =>
          placer.place({ anchor: { x: left + x, y: top + y }, size: { width, height: 30 }, shyness: 1 }),
        );
        expect(
          boxes.filter((box) => !box || box.x < 0 || box.y < 0 || box.x + box.width > 1320 || box.y + box.height > 670),
        ).toEqual([]);
        expect(boxes.filter((box) => boxes.some((other) => other !== box && overlaps(box, other)))).toEqual([]);
      }),
      { numRuns: 15 },
    );
  });
});
