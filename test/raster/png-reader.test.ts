import { expect, it } from "vitest";
import { readPngRows } from "../../src/raster/png-reader.ts";
import { pngOfZeros } from "../support/heavy.ts";

it("a PNG is unpacked no further than a picture of its size can need", () => {
  expect(readPngRows(pngOfZeros(4), 1)).toBeDefined();
  expect(readPngRows(pngOfZeros(5), 1)).toBeUndefined();
});
