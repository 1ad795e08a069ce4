import { createCanvas } from "@napi-rs/canvas";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { convexHull } from "../../src/raster/geometry.ts";
import { encodePng } from "../../src/raster/png.ts";
import { Sheet } from "../../src/raster/sheet.ts";
import { decodePng } from "../support/pixels.ts";

const SIZE = { width: 60, height: 40 };
const BACKGROUND = "#204060";
const coordinate = fc.integer({ min: -200, max: 800 }).map((tenths) => tenths / 10);
const point = fc.record({ x: coordinate, y: coordinate });

/** How far the sheet's pixels are from the canvas's own, for the same drawing: at worst, and on average. */
async function differences(onSheet, onCanvas) {
  const sheet = new Sheet(SIZE, [BACKGROUND]);
  onSheet(sheet);
  const context = createCanvas(SIZE.width, SIZE.height).getContext("2d");
  context.fillStyle = BACKGROUND;
  context.fillRect(0, 0, SIZE.width, SIZE.height);
  onCanvas(context);
  const expected = context.getImageData(0, 0, SIZE.width, SIZE.height).data;
  const errors = [...(await decodePng(await encodePng(sheet))).data].map((value, at) => Math.abs(value - expected[at]));
  return { worst: Math.max(...errors), mean: errors.reduce((sum, error) => sum + error) / errors.length };
}

describe("a sheet", () => {
  it("fills any convex polygon as the canvas does, also where it runs off the edge", async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.array(point, { minLength: 3, maxLength: 8 }),
        fc.constantFrom(["fillConvex", "#f0c020"], ["fillConvex", "#f0c02060"], ["wash", "#f0c02030"]),
        async (points, [method, colour]) => {
          const hull = convexHull(points);
          const { worst, mean } = await differences(
            (sheet) => sheet[method](hull, colour),
            (context) => {
              for (const { x, y } of hull) context.lineTo(x, y);
              context.fillStyle = colour;
              context.fill();
            },
          );
          expect(worst).toBeLessThan(80);
          expect(mean).toBeLessThan(1.5);
        },
      ),
    );
  });

  it("stamps a sprite as the canvas draws it, also where it runs off the edge", async () => {
    const whole = fc.integer({ min: -20, max: 80 });
    await fc.assert(
      fc.asyncProperty(whole, whole, async (x, y) => {
        const { worst } = await differences(
          (sheet) => sheet.circle({ x, y }, 15, { fill: "#f0c020" }),
          (context) => {
            context.arc(x, y, 15, 0, 2 * Math.PI);
            context.fillStyle = "#f0c020";
            context.fill();
          },
        );
        expect(worst).toBeLessThan(80);
      }),
    );
  });

  it("keeps its fixed colours exact, and stays a valid PNG, when thousands of others are asked for", async () => {
    const sheet = new Sheet(SIZE, [BACKGROUND, "#f7e843"]);
    for (let at = 0; at < 2400; at++) {
      sheet.fillRect(
        { x: at % 60, y: Math.floor(at / 60), width: 1, height: 1 },
        `#${(0x100000 + at * 6541).toString(16)}`,
      );
    }
    sheet.fillRect({ x: 0, y: 0, width: 2, height: 2 }, "#f7e843");
    expect((await decodePng(await encodePng(sheet))).colourAt({ x: 1, y: 1 })).toBe("#f7e843");
  });
});
