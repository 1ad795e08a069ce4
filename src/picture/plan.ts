import type { Unit } from "../cas/model.ts";
import { eachWithBreaks } from "../flow/breaks.ts";
import type { Count } from "../game/tally.ts";
import { durationText } from "../plan/durations.ts";
import { dayNumber, zoneText } from "../plan/game-clock.ts";
import { momentText, type Schedule, type ScheduledWave } from "../plan/schedule.ts";
import { isKnownToHaveLeft } from "../plan/states.ts";
import { troopsOf } from "../plan/wave-troops.ts";
import { type Box, boxAround, clamp, middleOf } from "../raster/geometry.ts";
import { Sheet } from "../raster/sheet.ts";
import type { Translator } from "../text/translator.ts";
import { drawCountGrid, troopCounts } from "./count-grid.ts";
import { COLOURS, TROOP_COLOURS } from "./theme.ts";

const WIDTH = 1600;
const HEADER = 76;
const AXIS = 56;
const ROWS = { room: 768, least: 30, most: 112 };
/** From left to right: the numbers, the launch times, the marches; then the landing times, the seconds since the last, the troops. */
const X = {
  number: 18,
  marches: 310,
  landing: 720,
  panel: 750,
  time: 772,
  interval: 1096,
  troops: 1120,
};
const TICK_SECONDS = [
  10, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400, 172_800, 432_000, 864_000,
];
const LEAST_TICK_GAP = 110;
const TWO_LINE_ROW = 70;
const NO_TROOPS = "#8fa3b8";
const UNDER_WAY = "#7fc98a";

/** A row for each wave, numbered as on the card. There has to be at least one. */
export async function drawPlan(schedule: Schedule, t: Translator): Promise<Sheet> {
  const { waves } = schedule;
  const rowHeight = clamp(Math.floor(ROWS.room / waves.length), ROWS.least, ROWS.most);
  const bottom = HEADER + rowHeight * waves.length;
  const sheet = new Sheet({ width: WIDTH, height: bottom + AXIS }, COLOURS.panel);
  sheet.fillRect({ x: X.panel, y: 0, width: WIDTH - X.panel, height: sheet.height }, COLOURS.raisedPanel);
  const heading = { size: 38, bold: true, colour: COLOURS.text, maxWidth: 690 };
  const intervals = secondsBetweenLandings(schedule);
  sheet.text(t("picture.marches"), { x: X.number, y: 38 }, heading);
  sheet.text(landingsHeading(intervals, t), { x: X.time, y: 38 }, heading);

  const start = Math.min(...waves.map(({ launchAt }) => launchAt));
  const span = Math.max(1000, ...waves.map(({ wave }) => wave.landAt - start));
  const xAt = (at: number) => Math.round(X.marches + ((at - start) / span) * (X.landing - X.marches));
  drawAxis(sheet, schedule, { start, span, xAt, bottom });

  await eachWithBreaks(waves, (scheduled, index) => {
    const { wave, launchAt } = scheduled;
    const troops = troopsOf(wave);
    const row = { y: Math.round(HEADER + (index + 0.5) * rowHeight), height: rowHeight };
    const { y } = row;
    const lettering = { size: Math.min(46, Math.round(rowHeight * 0.72)), colour: COLOURS.text, maxWidth: 190 };
    sheet.fillRect({ x: X.number, y: y - rowHeight / 2, width: WIDTH - 2 * X.number, height: 1 }, COLOURS.rule);
    drawNumber(sheet, scheduled, row, lettering.size);

    const from = Math.min(xAt(launchAt), xAt(wave.landAt) - 4);
    const thickness = Math.round(rowHeight * 0.4);
    drawMarch(sheet, { x: from, y: y - thickness / 2, width: xAt(wave.landAt) - from, height: thickness }, troops);
    const launch = momentText(schedule, launchAt) + daysEarlier(schedule, scheduled);
    sheet.text(launch, { x: from - 12, y }, { ...lettering, maxWidth: from - 112, bold: true, align: "right" });

    sheet.text(momentText(schedule, wave.landAt), { x: X.time, y }, lettering);
    const interval = intervals[index - 1];
    if (interval !== undefined) {
      const text = `+${interval < 100 ? t("picture.seconds", { seconds: interval }) : durationText(interval)}`;
      sheet.text(
        text,
        { x: X.interval, y },
        { ...lettering, size: Math.min(38, lettering.size), colour: COLOURS.mutedText, align: "right", maxWidth: 122 },
      );
    }
    drawTroops(sheet, troops, row);
  });
  return sheet;
}

type Troops = readonly Count<Unit["type"]>[];

interface Row {
  /** The height of the row's middle. */
  readonly y: number;
  readonly height: number;
}

const secondsBetweenLandings = ({ plan: { waves } }: Schedule) =>
  waves.slice(1).map(({ landAt }, before) => (landAt - (waves[before]?.landAt ?? landAt)) / 1000);

function landingsHeading(intervals: readonly number[], t: Translator): string {
  const [seconds, ...others] = new Set(intervals);
  return seconds !== undefined && others.length === 0
    ? t("picture.landings", { seconds })
    : t("picture.unevenLandings");
}

/** " −1d": a time of day alone does not tell that a long march has to leave a day earlier. */
function daysEarlier({ plan, clock }: Schedule, { launchAt, wave }: ScheduledWave): string {
  const days = dayNumber(wave.landAt, clock.offset) - dayNumber(launchAt, clock.offset);
  return plan.landAt !== null && days > 0 ? ` −${days}d` : "";
}

function drawNumber(
  sheet: Sheet,
  { wave, number, state, isHurried }: ScheduledWave,
  { y, height }: Row,
  size: number,
): void {
  const badge = boxAround({ x: X.number + 36, y }, { width: 72, height: Math.min(72, height - 5) });
  const plain = state === "marching" && isKnownToHaveLeft(wave) ? UNDER_WAY : COLOURS.text;
  sheet.roundRect(badge, 8, { fill: state === "tooLate" || isHurried ? COLOURS.danger : plain });
  sheet.text(String(number), middleOf(badge), { size, bold: true, colour: COLOURS.ink, align: "center" });
}

/** A tall row has two lines for its troops. */
function drawTroops(sheet: Sheet, troops: Troops, { y, height }: Row): void {
  const columns = height >= TWO_LINE_ROW ? 3 : Math.max(3, troops.length);
  const lines = Math.max(1, Math.ceil(troops.length / columns));
  const lineHeight = Math.floor(Math.min(50, (height - 4) / lines));
  const width = Math.floor((WIDTH - 10 - X.troops) / columns);
  drawCountGrid(
    sheet,
    troopCounts(troops),
    { x: X.troops, y: y - (lines * lineHeight) / 2, width, height: lineHeight },
    columns,
  );
}

/** A stripe for each type of troop, as thick as its share. */
function drawMarch(sheet: Sheet, bar: Box, troops: Troops): void {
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
