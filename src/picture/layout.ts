import type { Battle } from "../game/battle.ts";
import type { Box } from "../raster/geometry.ts";
import type { View } from "./camera.ts";
import { insideRulers } from "./map/rulers.ts";
import { leastLegendHeight } from "./panels/legend.ts";
import type { LegendRow } from "./panels/legend-rows.ts";
import { timelineHeight } from "./panels/timeline.ts";

export const PICTURE_SIZE = { width: 1600, height: 900 } as const;

const PADDING = 14;
/** From above the field is as tall as it is wide, so it takes the whole height and leaves the panels the rest. */
const PANEL_WIDTHS = { narrow: 300, wide: 500, top: 640 };
const INSET_HEIGHTS = { game: 120, top: 150 };

export interface Layout {
  /** The map, without the rulers that the top view has round it. */
  readonly viewport: Box;
  readonly legend: Box;
  readonly legendColumns: number;
  readonly timeline: Box;
  /** There is none if the legend needs the room. */
  readonly inset: Box | undefined;
}

export function layoutFor(battle: Battle, view: View, rows: readonly LegendRow[]): Layout {
  const { width, height } = PICTURE_SIZE;
  const strip = timelineHeight(battle.army?.orders ?? []);
  const panelHeight = height - 2 * PADDING - (view === "top" ? strip : 0);
  const fits = (columns: number, spare = 0) => leastLegendHeight(rows, columns) + spare <= panelHeight;

  const fewestColumns = view === "top" ? 2 : 1;
  const legendColumns = fits(fewestColumns) ? fewestColumns : fewestColumns + 1;
  const gamePanelWidth = legendColumns > 1 ? PANEL_WIDTHS.wide : PANEL_WIDTHS.narrow;
  const mapWidth = width - (view === "top" ? PANEL_WIDTHS.top : gamePanelWidth);
  const column = { x: mapWidth + PADDING, width: width - mapWidth - 2 * PADDING };
  // A whole castle in the picture gives the bearings that the inset would.
  const hasInset =
    !!battle.army?.placed.length && !battle.fortress && fits(legendColumns, INSET_HEIGHTS[view] + PADDING);
  const legendHeight = panelHeight - (hasInset ? INSET_HEIGHTS[view] + PADDING : 0);

  return {
    viewport:
      view === "top"
        ? insideRulers({ x: 0, y: 0, width: mapWidth, height })
        : { x: 0, y: 0, width: mapWidth, height: height - strip },
    legend: { ...column, y: PADDING, height: legendHeight },
    legendColumns,
    timeline: {
      y: height - strip,
      height: strip,
      ...(view === "top" ? { x: mapWidth, width: width - mapWidth } : { x: 0, width: mapWidth }),
    },
    inset: hasInset ? { ...column, y: 2 * PADDING + legendHeight, height: INSET_HEIGHTS[view] } : undefined,
  };
}
