import type { Battle } from "../game/battle.ts";
import { type Box, clamp, type Size } from "../raster/geometry.ts";
import { insideRulers } from "./map/rulers.ts";
import { heightNeeded } from "./map/scene.ts";
import { KEY_HEIGHT } from "./panels/key.ts";
import { timelineHeight } from "./panels/timeline.ts";

const WIDTH = 1600;
const PADDING = 14;
/** From above the field is as tall as it is wide, so it takes the whole height and leaves the panels the rest. */
const PANEL_WIDTH = 640;

export interface Heights {
  readonly least: number;
  readonly most: number;
}

export const FILE_HEIGHTS: Heights = { least: 900, most: 900 };
/** Discord fits a picture into 400 x 300, so up to this height it loses none of its width. */
export const CARD_HEIGHTS: Heights = { least: 800, most: 1200 };

export interface Layout {
  readonly size: Size;
  /** The map, without the rulers that the top view has round it. */
  readonly viewport: Box;
  /** The box of the key under the game's view, or of the full legend beside the top view. */
  readonly panel: Box;
  readonly timeline: Box;
}

/** The map has the whole width, and the height that its contents need. Under it go the key and the timeline. */
export function gameLayout(battle: Battle, { least, most }: Heights): Layout {
  const timeline = timelineHeight(battle.army, WIDTH);
  const strips = KEY_HEIGHT + timeline;
  const height = clamp(heightNeeded(battle, { width: WIDTH, height: most - strips }) + strips, least, most);
  const across = { x: 0, width: WIDTH };
  return {
    size: { width: WIDTH, height },
    viewport: { ...across, y: 0, height: height - strips },
    panel: { ...across, y: height - strips, height: KEY_HEIGHT },
    timeline: { ...across, y: height - timeline, height: timeline },
  };
}

/** The picture under Details, which is there to be opened at full size. */
export function topLayout(battle: Battle): Layout {
  const height = FILE_HEIGHTS.most;
  const timeline = timelineHeight(battle.army, PANEL_WIDTH);
  const x = WIDTH - PANEL_WIDTH;
  return {
    size: { width: WIDTH, height },
    viewport: insideRulers({ x: 0, y: 0, width: x, height }),
    panel: { x: x + PADDING, y: PADDING, width: PANEL_WIDTH - 2 * PADDING, height: height - timeline - 2 * PADDING },
    timeline: { x, y: height - timeline, width: PANEL_WIDTH, height: timeline },
  };
}
