import { breakIfDue } from "../../flow/breaks.ts";
import type { Order } from "../../game/army.ts";
import { groupBy } from "../../game/tally.ts";
import { shaded } from "../../raster/colour.ts";
import { type Box, boxAround } from "../../raster/geometry.ts";
import { measure } from "../../raster/pen.ts";
import type { Sheet } from "../../raster/sheet.ts";
import type { Translator } from "../../text/translator.ts";
import { drawCaptainBadge } from "../glyphs.ts";
import { COLOURS, TACTIC_COLOURS } from "../theme.ts";

const AXIS_HEIGHT = 44;
/** In pixels, so that the axis's labels never touch. */
const LEAST_TICK_GAP = 76;
const TALLEST = 220;
/** So many numbers are wider than the whole timeline, so no more need to be measured. */
const MORE_THAN_FIT = 100;

const lanesOf = (orders: readonly Order[]) => groupBy(orders, ({ captain }) => captain.ability);

export const timelineHeight = (orders: readonly Order[]) =>
  orders.length === 0 ? 0 : Math.min(TALLEST, AXIS_HEIGHT + 8 + lanesOf(orders).size * 46);

/** One lane for each tactic in use: a badge where a timer runs out, and a bar for as long as the tactic is at work. */
export async function drawTimeline(sheet: Sheet, box: Box, orders: readonly Order[], t: Translator): Promise<void> {
  const latest = Math.max(20, ...orders.map(({ until }) => until));
  const end = Math.ceil(latest / 5) * 5;
  const namesWidth = Math.min(250, Math.round(box.width * 0.29));
  const left = box.x + namesWidth + 24;
  const axisWidth = box.x + box.width - 48 - left;
  const tick = [5, 10, 20, 30, 50].find((seconds) => (seconds / end) * axisWidth >= LEAST_TICK_GAP) ?? 100;
  const xAt = (seconds: number) => Math.round(left + (seconds / end) * axisWidth);
  const lanes = lanesOf(orders);
  const top = box.y + 8;
  const laneHeight = Math.floor((box.height - AXIS_HEIGHT - 8) / lanes.size);
  const bottom = top + laneHeight * lanes.size;

  for (let seconds = 0; seconds <= end; seconds += tick) {
    sheet.fillRect({ x: xAt(seconds), y: top, width: 1, height: bottom - top + 6 }, COLOURS.rule);
    const lettering = { size: 24, colour: COLOURS.mutedText, align: "center", maxWidth: 80 } as const;
    sheet.text(t("picture.seconds", { seconds }), { x: xAt(seconds), y: bottom + 22 }, lettering);
  }

  for (const [index, [ability, lane]] of [...lanes].entries()) {
    const y = top + (index + 0.5) * laneHeight;
    const colour = TACTIC_COLOURS[ability];
    const lettering = {
      size: Math.min(30, laneHeight - 7),
      colour,
      align: "right",
      maxWidth: namesWidth - 16,
    } as const;
    sheet.text(t(`tactic.${ability}`), { x: box.x + namesWidth, y }, lettering);

    const moments = [...groupBy(lane, ({ captain }) => captain.waitTime)];
    for (const [, together] of moments) {
      const { from, until } = together[0];
      sheet.fillRect(
        { x: xAt(from), y: Math.round(y - 8), width: xAt(until) - xAt(from), height: 16 },
        shaded(colour, 0.5),
      );
    }
    const places = moments.map(([seconds]) => xAt(seconds));
    for (const [at, [seconds, together]] of moments.entries()) {
      await breakIfDue();
      const x = xAt(seconds);
      const room = Math.min(
        x - (places[at - 1] ?? -Infinity),
        (places[at + 1] ?? Infinity) - x,
        2 * (x - left) + 36,
        2 * (box.x + box.width - x),
      );
      drawMoment(
        sheet,
        boxAround({ x, y }, { width: Math.max(6, room - 1), height: laneHeight - 3 }),
        together,
        colour,
      );
    }
  }
}

/** The numbers of the captains who act at one moment or, if they do not fit, the first and a plus. */
function drawMoment(sheet: Sheet, room: Box, together: readonly Order[], colour: string): void {
  const widthOf = (text: string) => measure(text, { size: room.height * 0.72, bold: true }) + room.height / 3;
  const numbers = together
    .slice(0, MORE_THAN_FIT)
    .map(({ number }) => number)
    .join(", ");
  const label = together.length === 1 || widthOf(numbers) <= room.width ? numbers : `${together[0]?.number}+`;
  const width = Math.min(room.width, Math.max(room.height, widthOf(label)));
  drawCaptainBadge(sheet, { ...room, x: room.x + (room.width - width) / 2, width }, label, colour);
}
