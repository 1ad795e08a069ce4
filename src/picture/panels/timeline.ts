import { groupBy } from "../../collections/group-by.ts";
import type { Army } from "../../game/army.ts";
import { numbersText, type Order, type Team } from "../../game/orders.ts";
import { shaded } from "../../raster/colour.ts";
import { type Box, boxAround, clamp } from "../../raster/geometry.ts";
import type { Sheet } from "../../raster/sheet.ts";
import type { Translator } from "../../text/translator.ts";
import { badgeWidth, drawCaptainBadge } from "../glyphs.ts";
import { COLOURS, READABLE, TACTIC_COLOURS } from "../theme.ts";

const AXIS_HEIGHT = 50;
const BADGE = 54;
const ROW_HEIGHT = BADGE + 2;
/** Room for a badge or a label at either end of the axis. */
const MARGIN = 66;
/** Ticks are this many pixels apart, so that the axis's labels never touch. */
const LEAST_TICK_GAP = 140;
const MOST_ROWS = 4;

interface Badge {
  readonly x: number;
  readonly label: string;
  readonly colour: string;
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

const isClearOf = (badge: Badge, earlier?: Badge) =>
  !earlier || badge.x - earlier.x >= (badgeWidth(badge.label, BADGE) + badgeWidth(earlier.label, BADGE)) / 2;

/** A badge stands where its first captain's timer runs out. It is white if its captains' tactics differ. */
function badgeOf(orders: Team, xAt: (seconds: number) => number): Badge {
  const [{ captain }] = orders;
  const isOneTactic = orders.every((order) => order.captain.ability === captain.ability);
  const colour = isOneTactic ? TACTIC_COLOURS[captain.ability] : COLOURS.text;
  return { x: xAt(captain.waitTime), label: numbersText(orders), colour };
}

/** Each team's badge goes into the first row that has room. If the rows overflow, one row of joint badges replaces them. */
function badgeRows({ orders, teams }: Army, width: number): Badge[][] {
  const { xAt } = axisFor(orders, width);
  const rows: Badge[][] = [];
  for (const team of teams) {
    const badge = badgeOf(team, xAt);
    const free = rows.find((row) => isClearOf(badge, row.at(-1)));
    if (free) free.push(badge);
    else if (rows.push([badge]) > MOST_ROWS) return [jointBadges(orders, xAt)];
  }
  return rows;
}

/** One badge for all the captains of each stretch of the axis. Captains are numbered by time, so theirs are one run. */
function jointBadges(orders: readonly Order[], xAt: (seconds: number) => number): Badge[] {
  const stretch = badgeWidth(`${orders.length}–${orders.length}`, BADGE);
  const stretches: [Order, ...Order[]][] = [];
  for (const order of orders) {
    const last = stretches.at(-1);
    if (last && xAt(order.captain.waitTime) - xAt(last[0].captain.waitTime) < stretch) last.push(order);
    else stretches.push([order]);
  }
  return stretches.map((together) => badgeOf(together, xAt));
}

export const timelineHeight = (army: Army | undefined, width: number) =>
  army?.orders.length ? AXIS_HEIGHT + badgeRows(army, width).length * ROW_HEIGHT : 0;

/** When each captain acts, and behind that a bar for as long as his tactic is at work. */
export function drawTimeline(sheet: Sheet, box: Box, army: Army, t: Translator): void {
  const { orders } = army;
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

  for (const [index, row] of badgeRows(army, box.width).entries()) {
    for (const { x, label, colour } of row) {
      const size = { width: badgeWidth(label, BADGE), height: BADGE };
      const middle = {
        x: box.x + clamp(x, size.width / 2, box.width - size.width / 2),
        y: box.y + (index + 0.5) * ROW_HEIGHT,
      };
      drawCaptainBadge(sheet, boxAround(middle, size), label, colour);
    }
  }
}
