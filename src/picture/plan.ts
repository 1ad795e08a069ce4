import { breakIfDue } from "../flow/breaks.ts";
import { zoneText } from "../plan/game-clock.ts";
import { launchDayMark, momentText, type Schedule, type ScheduledWave } from "../plan/schedule.ts";
import { type Box, boxAround, clamp, middleOf } from "../raster/geometry.ts";
import { Sheet } from "../raster/sheet.ts";
import type { Translator } from "../text/translator.ts";
import { drawCountGrid, troopCounts } from "./count-grid.ts";
import { COLOURS, TROOP_COLOURS } from "./theme.ts";

const WIDTH = 1600;
const HEADER = 76;
const AXIS = 56;
const ROWS = { room: 768, least: 30, most: 112 };
/** From left to right: the numbers, the launch times, the marches; then the landings close up, their times, the troops. */
const X = {
  number: 18,
  marches: 310,
  landing: 720,
  panel: 750,
  closeUp: 790,
  closeUpEnd: 880,
  time: 912,
  troops: 1120,
};
const TICK_SECONDS = [
  10, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400, 172_800, 432_000, 864_000,
];
const LEAST_TICK_GAP = 110;
const TWO_LINE_ROW = 70;
const NO_TROOPS = "#8fa3b8";

/** A row for each wave, numbered as on the card. There has to be at least one. */
export async function drawPlan(schedule: Schedule, t: Translator): Promise<Sheet> {
  const { waves } = schedule;
  const rowHeight = clamp(Math.floor(ROWS.room / waves.length), ROWS.least, ROWS.most);
  const bottom = HEADER + rowHeight * waves.length;
  const sheet = new Sheet({ width: WIDTH, height: bottom + AXIS }, COLOURS.panel);
  sheet.fillRect({ x: X.panel, y: 0, width: WIDTH - X.panel, height: sheet.height }, COLOURS.raisedPanel);
  const heading = { size: 38, bold: true, colour: COLOURS.text, maxWidth: 690 };
  sheet.text(t("picture.marches"), { x: X.number, y: 38 }, heading);
  sheet.text(t("picture.landings", { seconds: schedule.plan.gap }), { x: X.panel + 22, y: 38 }, heading);

  const start = Math.min(...waves.map(({ launchAt }) => launchAt));
  const span = Math.max(1000, ...waves.map(({ landAt }) => landAt - start));
  const xAt = (at: number) => Math.round(X.marches + ((at - start) / span) * (X.landing - X.marches));
  drawAxis(sheet, schedule, { start, span, xAt, bottom });

  for (const [index, wave] of waves.entries()) {
    await breakIfDue();
    const y = Math.round(HEADER + (index + 0.5) * rowHeight);
    const size = Math.min(46, Math.round(rowHeight * 0.72));

    const lettering = { size, colour: COLOURS.text, maxWidth: 190 };
    sheet.fillRect({ x: X.number, y: y - rowHeight / 2, width: WIDTH - 2 * X.number, height: 1 }, COLOURS.rule);

    const badge = boxAround({ x: X.number + 36, y }, { width: 72, height: Math.min(72, rowHeight - 5) });
    sheet.roundRect(badge, 8, { fill: wave.isPast || wave.isHurried ? COLOURS.danger : COLOURS.text });
    sheet.text(String(wave.number), middleOf(badge), { size, bold: true, colour: COLOURS.ink, align: "center" });

    const [from, thickness] = [Math.min(xAt(wave.launchAt), xAt(wave.landAt) - 4), Math.round(rowHeight * 0.4)];
    drawMarch(sheet, { x: from, y: y - thickness / 2, width: xAt(wave.landAt) - from, height: thickness }, wave.troops);
    sheet.text(
      momentText(schedule, wave.launchAt) + launchDayMark(schedule, wave),
      { x: from - 12, y },
      { ...lettering, maxWidth: from - 112, bold: true, align: "right" },
    );

    const step = (X.closeUpEnd - X.closeUp) / Math.max(1, waves.length - 1);
    const dot = { x: X.closeUp + (schedule.plan.gap > 0 ? index * step : 0), y };
    sheet.fillRect({ x: X.panel, y: y - 2, width: dot.x - X.panel, height: 4 }, COLOURS.faintText);
    sheet.circle(dot, Math.min(17, rowHeight * 0.3), { fill: COLOURS.text, stroke: COLOURS.ink, width: 2 });
    sheet.text(momentText(schedule, wave.landAt), { x: X.time, y }, lettering);
    // A tall row has two lines for its troops.
    const columns = rowHeight >= TWO_LINE_ROW ? 3 : Math.max(3, wave.troops.length);
    const lines = Math.max(1, Math.ceil(wave.troops.length / columns));
    const lineHeight = Math.floor(Math.min(50, (rowHeight - 4) / lines));
    const cell = {
      x: X.troops,
      y: y - (lines * lineHeight) / 2,
      width: Math.floor((WIDTH - 10 - X.troops) / columns),
      height: lineHeight,
    };
    drawCountGrid(sheet, troopCounts(wave.troops), cell, columns);
  }
  return sheet;
}

/** A stripe for each type of troop, as thick as its share. */
function drawMarch(sheet: Sheet, bar: Box, troops: ScheduledWave["troops"]): void {
  const total = troops.reduce((sum, { count }) => sum + count, 0);
  let top = bar.y;
  if (total === 0) sheet.fillRect(bar, NO_TROOPS);
  for (const { type, count } of troops) {
    const height = (bar.height * count) / total;
    sheet.fillRect({ ...bar, y: top, height }, TROOP_COLOURS[type]);
    top += height;
  }
}

interface Axis {
  readonly start: number;
  readonly span: number;
  readonly bottom: number;
  xAt(at: number): number;
}

function drawAxis(sheet: Sheet, schedule: Schedule, { start, span, bottom, xAt }: Axis): void {
  const { plan, clock } = schedule;
  const tick =
    1000 *
    (TICK_SECONDS.find((seconds) => ((seconds * 1000) / span) * (X.landing - X.marches) >= LEAST_TICK_GAP) ?? 864_000);
  const zone = plan.landAt === null ? 0 : clock.offset * 60_000;
  for (let at = Math.ceil((start + zone) / tick) * tick - zone; at <= start + span; at += tick) {
    const label = tick < 60_000 ? momentText(schedule, at) : momentText(schedule, at).slice(0, -3);
    sheet.fillRect({ x: xAt(at), y: HEADER, width: 1, height: bottom - HEADER + 8 }, COLOURS.rule);
    sheet.text(
      label,
      { x: Math.min(xAt(at), X.panel - 48), y: bottom + 28 },
      { size: 28, colour: COLOURS.mutedText, align: "center", maxWidth: 90 },
    );
  }
  if (plan.landAt !== null)
    sheet.text(zoneText(clock.offset), { x: X.number, y: bottom + 28 }, { size: 28, colour: COLOURS.mutedText });
}
