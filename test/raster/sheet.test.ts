import { createCanvas } from "canvas";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { toRgba } from "../../src/raster/colour.ts";
import { boundsOf, convexHull } from "../../src/raster/geometry.ts";
import { encodePng } from "../../src/raster/png.ts";
import { Sheet } from "../../src/raster/sheet.ts";
import { sprite } from "../../src/raster/sprites.ts";
import { decodePng } from "../support/pixels.ts";

const SIZE = { width: 60, height: 40 };
const BACKGROUND = "#204060";
const coordinate = fc.integer({ min: -200, max: 800 }).map((tenths) => tenths / 10);
const point = fc.record({ x: coordinate, y: coordinate });

/** How far the sheet's pixels are from the canvas's own, for the same drawing: at worst, and on average. */
async function differences(onSheet, onCanvas) {
  const sheet = new Sheet(SIZE, BACKGROUND);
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
        fc.constantFrom(["fillConvex", "#f0c020"], ["fillRough", "#506858"]),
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
          (sheet) => sheet.ellipse({ x, y }, { width: 15, height: 15 }, { fill: "#f0c020" }),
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

  it("keeps a named colour exact, in a sprite too, after thousands of edges have asked for theirs", async () => {
    const sheet = new Sheet(SIZE, BACKGROUND);
    for (let at = 0; at < 5000; at++) sheet.palette.near(at * 3355);
    const colours = Array.from({ length: 170 }, (_, at) => `#${(0x101010 + at * 0x010101).toString(16)}`);
    for (const [at, colour] of colours.entries())
      sheet.fillRect({ x: at % 60, y: Math.floor(at / 60), width: 1, height: 1 }, colour);
    sheet.ellipse({ x: 30, y: 20 }, { width: 6, height: 6 }, { fill: "#f7e843" });
    const { colourAt } = await decodePng(await encodePng(sheet));
    expect(colours.map((_, at) => colourAt({ x: at % 60, y: Math.floor(at / 60) }))).toEqual(colours);
    expect(colourAt({ x: 30, y: 20 })).toBe("#f7e843");
  });

  it("takes the nearest colour once all 256 are named, and stays a valid PNG", async () => {
    const sheet = new Sheet(SIZE, "#000000");
    for (let red = 1; red < 256; red++) sheet.palette.exact(toRgba(`#${red.toString(16).padStart(2, "0")}0000`));
    sheet.fillRect({ x: 0, y: 0, width: 2, height: 2 }, "#800101");
    expect((await decodePng(await encodePng(sheet))).colourAt({ x: 1, y: 1 })).toBe("#800000");
  });

  it("draws nothing outside its clip", async () => {
    const sheet = new Sheet(SIZE, BACKGROUND);
    await sheet.within({ x: 10, y: 10, width: 20, height: 10 }, () => {
      sheet.fillRect({ x: 0, y: 0, ...SIZE }, "#ff0000");
      sheet.line({ x: 0, y: 0 }, { x: 60, y: 40 }, { stroke: "#ffffff", width: 9 });
      sheet.text("Wide words", { x: 0, y: 15 }, { size: 30 });
    });
    const drawn = [...sheet.rows.keys()]
      .filter((at) => sheet.rows[at] !== 0)
      .map((at) => ({ x: (at % 61) - 1, y: Math.floor(at / 61) }));
    expect([drawn.length, boundsOf(drawn)]).toEqual([200, { x: 10, y: 10, width: 19, height: 9 }]);
  });

  it("draws a sprite once for its key, and a crisp one with no see-through pixel", () => {
    const draw = vi.fn((pen) => pen.circle({ x: 10, y: 10 }, 7.3, { fill: "#f7e843" }));
    const alphasOf = (key, isCrisp) =>
      new Set(sprite(key, { width: 20, height: 20, isCrisp }, draw).colours.map((colour) => colour >>> 24));
    expect([alphasOf("crisp", true), alphasOf("crisp", true)]).toEqual([new Set([255]), new Set([255])]);
    expect([alphasOf("smooth", false).size > 3, draw.mock.calls.length]).toEqual([true, 2]);
  });
});
