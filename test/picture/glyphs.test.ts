import { expect, it } from "vitest";
import { figureSprite } from "../../src/picture/glyphs.ts";

it("keeps apart figures that differ only in their outline, whichever was drawn first", () => {
  const outlined = (outline) => figureSprite("catapult", 12, { colour: "#000000", outline });
  expect(outlined("#ff0000")).toBe(outlined("#ff0000"));
  expect(outlined("#ff0000")).not.toBe(outlined("#00ffff"));
});
