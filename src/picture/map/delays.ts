import type { Captain, Position } from "../../cas/model.ts";
import { breakIfDue } from "../../flow/breaks.ts";
import { squaredDistance } from "../../game/field.ts";
import { DELAY_RADIUS } from "../../game/tactics.ts";
import type { Segment } from "../../raster/geometry.ts";
import { COLOURS, TACTIC_COLOURS } from "../theme.ts";
import { around, delayingCaptains, type Scene } from "./scene.ts";

/** The outline runs between the last tiles that a Delay holds and the first that it does not. */
const OUTLINE_RADIUS = DELAY_RADIUS - 0.25;
const STEPS = 96;
const WIDTHS = { game: 7, top: 3.5 };

export function drawDelayGround({ sheet, camera, battle }: Scene): void {
  for (const { position } of delayingCaptains(battle))
    sheet.fillEllipse(camera.at(position), camera.radii(OUTLINE_RADIUS), COLOURS.delayGround);
}

/** The parts of a captain's circle that have another timer, or none, on their outside. */
function borderOf(captain: Captain, byPrecedence: readonly Captain[]): Segment[] {
  const near = byPrecedence.filter(
    ({ position }) => squaredDistance(position, captain.position) < (2 * OUTLINE_RADIUS) ** 2,
  );
  const isBorder = (point: Position) => {
    const rival = near.findLast(
      (other) => other !== captain && squaredDistance(other.position, point) < OUTLINE_RADIUS ** 2,
    );
    return !rival || (rival.waitTime !== captain.waitTime && near.indexOf(rival) < near.indexOf(captain));
  };
  // Each piece reaches from one point to the next but one, so the pieces overlap and the line has no seams.
  return around(captain.position, OUTLINE_RADIUS, STEPS).flatMap((point, step, circle): Segment[] =>
    isBorder(point) ? [[circle.at(step - 1) ?? point, circle[(step + 1) % STEPS] ?? point]] : [],
  );
}

/** Outlines the ground on which troops wait for one timer. It goes over the troops, or a solid block would hide it. */
export async function drawDelayOutlines({ sheet, camera, battle }: Scene): Promise<void> {
  const captains = delayingCaptains(battle);
  const pieces = captains.flatMap((captain) => borderOf(captain, captains));
  const width = WIDTHS[camera.view];
  for (const stroke of [
    { stroke: COLOURS.ink, width: 2 * width },
    { stroke: TACTIC_COLOURS.delay, width },
  ]) {
    await breakIfDue();
    for (const [from, to] of pieces) sheet.line(camera.at(from), camera.at(to), stroke);
  }
}
