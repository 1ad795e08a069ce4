import { vi } from "vitest";
import { summarise } from "../../src/game/battle.ts";
import { CARD_HEIGHTS, gameLayout } from "../../src/picture/layout.ts";
import { STRUCTURE_STYLES } from "../../src/picture/map/structure-styles.ts";
import { drawPicture } from "../../src/picture/picture.ts";
import { shaded } from "../../src/raster/colour.ts";
import { encodePng } from "../../src/raster/png.ts";
import { Sheet } from "../../src/raster/sheet.ts";
import { createTexts } from "../../src/text/texts.ts";
import { decodePng } from "./pixels.ts";

/** The keep covers tiles 56 to 61 both ways. */
const KEEP = { middle: 58.5, across: 6 };
const { walls } = STRUCTURE_STYLES.keep;

/** Draws a card's picture, and gives its pixels and all that was written on it. */
export async function drawn(files, view = "game", language = "en", heights = CARD_HEIGHTS) {
  const spy = vi.spyOn(Sheet.prototype, "text");
  const png = await encodePng(await drawPicture(summarise(files), view, createTexts()(language), heights));
  const texts = spy.mock.calls.map(([text, at, lettering]) => ({ text, ...at, ...lettering }));
  spy.mockRestore();
  return { ...(await decodePng(png)), png, bytes: png.length, texts };
}

/**
 * Reads a picture as a player does, with nothing of the camera: the keep's walls give the scale and one known place,
 * and the game's own way of looking at the field gives the rest.
 */
export function bearingsIn(picture, view) {
  const keep =
    view === "game"
      ? picture.boundsOf([shaded(walls, 0.52), shaded(walls, 0.76)])
      : picture.boundsOf([STRUCTURE_STYLES.keep.top], 960);
  // From above, the keep's floor is 0.4 tiles short of each wall.
  const scale = Math.round(keep.width / (view === "game" ? 2 * KEEP.across : KEEP.across - 0.8));
  const x = keep.x + keep.width / 2;
  const y = view === "game" ? keep.y + keep.height - (KEEP.across / 2) * scale : keep.y + keep.height / 2;
  const at = (tile, above = 0) => {
    const [east, south] = [tile.x - KEEP.middle, tile.y - KEEP.middle];
    return view === "game"
      ? { x: x + (east + south) * scale, y: y + ((south - east) / 2 - above) * scale }
      : { x: x + east * scale, y: y + south * scale };
  };
  return { scale, at };
}

/** What is written on the map of a card's picture, without the key and the timeline. */
export function textsOnMap({ texts }, files) {
  const { viewport } = gameLayout(summarise(files), CARD_HEIGHTS);
  return texts.filter(({ y }) => y < viewport.height);
}

/** The captains that a label such as "1, 3–5" names. Any other text names none. */
export function numbersIn(label) {
  if (!/^\d[\d–, ]*$/.test(label)) return [];
  return label.split(", ").flatMap((run) => {
    const [first, last = first] = run.split("–").map(Number);
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });
}
