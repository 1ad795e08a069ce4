import { groupBy } from "../../collections/group-by.ts";
import type { Order } from "../../game/army.ts";
import { shaded } from "../../raster/colour.ts";
import { type Box, boxAround } from "../../raster/geometry.ts";
import { measure } from "../../raster/pen.ts";
import type { Sheet } from "../../raster/sheet.ts";
import type { Translator } from "../../text/translator.ts";
import { drawCaptainBadge } from "../glyphs.ts";
import { COLOURS, READABLE, TACTIC_COLOURS } from "../theme.ts";

const AXIS_HEIGHT = 50;
const BADGE = 54;
const ROW_HEIGHT = BADGE + 2;
/** Room for a badge or a label at either end of the axis. */
const MARGIN = 66;
/** In pixels, so that the axis's labels never touch. */
const LEAST_TICK_GAP = 140;
/** More captains would overflow a second row too, so they get only one. */
const MOST_FOR_TWO_ROWS = 20;
/** A badge names this many captains. With more, it has the first and a plus. */
const MOST_NAMED = 2;

interface Badge {
  readonly x: number;
  /** The captains who act at its moment, and those who follow too closely for a badge of their own. */
  readonly orders: readonly Order[];
}

function axisFor(orders: readonly Order[], width: number) {
  const end = Math.ceil(orders.reduce((latest, { until }) => Math.max(latest, until), 20) / 5) * 5;
  const pixelsPerSecond = (width - 2 * MARGIN) / end;
  return {
    end,
    tick: [5, 10, 20, 30, 50].find((seconds) => seconds * pixelsPerSecond >= LEAST_TICK_GAP) ?? 100,
    xAt: (seconds: number) => Math.round(MARGIN + seconds * pixelsPerSecond),
  };
}

function labelOf({ orders }: Badge): string {
  const moments = new Set(orders.map(({ captain }) => captain.waitTime));
  const namesAll = orders.length <= MOST_NAMED && moments.size === 1;
  return namesAll ? orders.map(({ number }) => number).join(", ") : `${orders[0]?.number}+`;
}

const widthOf = (badge: Badge) =>
  Math.max(BADGE, measure(labelOf(badge), { size: BADGE * 0.72, bold: true }) + BADGE / 3);

const isClearOf = (badge: Badge, earlier?: Badge) =>
  !earlier || badge.x - earlier.x >= (widthOf(badge) + widthOf(earlier)) / 2;

/** A badge stands where a timer runs out, in the first row that has room. If none has, it joins the one before it. */
function badgeRows(orders: readonly Order[], width: number): Badge[][] {
  const { xAt } = axisFor(orders, width);
  const rows: Badge[][] = orders.length <= MOST_FOR_TWO_ROWS ? [[], []] : [[]];
  let latestRow: Badge[] = [];
  for (const [seconds, together] of groupBy(orders, ({ captain }) => captain.waitTime)) {
    const badge = { x: xAt(seconds), orders: together };
    const free = rows.find((row) => isClearOf(badge, row.at(-1)));
    const joined = free ? undefined : latestRow.pop();
    latestRow = free ?? latestRow;
    latestRow.push(joined ? { ...joined, orders: [...joined.orders, ...together] } : badge);
  }
  return rows.filter((row) => row.length > 0);
}

export const timelineHeight = (orders: readonly Order[], width: number) =>
  orders.length === 0 ? 0 : AXIS_HEIGHT + badgeRows(orders, width).length * ROW_HEIGHT;

/** When each captain acts, and behind that a bar for as long as his tactic is at work. */
export function drawTimeline(sheet: Sheet, box: Box, orders: readonly Order[], t: Translator): void {
  const { end, tick, xAt } = axisFor(orders, box.width);
  const band = box.height - AXIS_HEIGHT;
  for (let seconds = 0; seconds <= end; seconds += tick) {
    const x = box.x + xAt(seconds);
    sheet.fillRect({ x: x - 1, y: box.y, width: 2, height: band + 6 }, COLOURS.rule);
    const lettering = { size: READABLE, colour: COLOURS.mutedText, align: "center", maxWidth: 2 * MARGIN - 4 } as const;
    sheet.text(t("picture.seconds", { seconds }), { x, y: box.y + band + 25 }, lettering);
  }

  // Each tactic has a track of its own, so that no bar hides another.
  const tracks = [...groupBy(orders, ({ captain }) => captain.ability)];
  const pitch = Math.min(18, Math.floor(band / tracks.length));
  for (const [index, [ability, same]] of tracks.entries()) {
    const y = box.y + band / 2 + (index - tracks.length / 2) * pitch + 1;
    for (const [, [{ from, until }]] of groupBy(same, ({ captain }) => captain.waitTime)) {
      const bar = { x: box.x + xAt(from), y, width: xAt(until) - xAt(from), height: pitch - 2 };
      sheet.fillRect(bar, shaded(TACTIC_COLOURS[ability], 0.7));
    }
  }

  for (const [index, row] of badgeRows(orders, box.width).entries()) {
    for (const badge of row) {
      const [colour = COLOURS.text, other] = new Set(
        badge.orders.map(({ captain }) => TACTIC_COLOURS[captain.ability]),
      );
      const middle = { x: box.x + badge.x, y: box.y + (index + 0.5) * ROW_HEIGHT };
      drawCaptainBadge(
        sheet,
        boxAround(middle, { width: widthOf(badge), height: BADGE }),
        labelOf(badge),
        other ? COLOURS.text : colour,
      );
    }
  }
}
