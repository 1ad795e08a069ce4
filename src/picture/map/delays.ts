import { DELAY_RADIUS } from "../../game/tactics.ts";
import { shaded } from "../../raster/colour.ts";
import { COLOURS, TACTIC_COLOURS } from "../theme.ts";
import { delayingCaptains, type Scene } from "./scene.ts";

/** Past this many, the circles are thin lines, or they would hide the troops. */
const FEW_CIRCLES = 6;

const FAINT_RIM = shaded(TACTIC_COLOURS.delay, 0.62);

export function drawDelayGround({ sheet, camera, battle }: Scene): void {
  const captains = delayingCaptains(battle);
  if (captains.length > FEW_CIRCLES) return;
  for (const { position } of captains) {
    sheet.fillEllipse(camera.at(position), camera.radii(DELAY_RADIUS), COLOURS.delayGround);
  }
}

export function drawDelayRims({ sheet, camera, battle }: Scene): void {
  const captains = delayingCaptains(battle);
  const rim = captains.length > FEW_CIRCLES ? { stroke: FAINT_RIM } : { stroke: TACTIC_COLOURS.delay, width: 3.5 };
  for (const { position } of captains) sheet.ellipse(camera.at(position), camera.radii(DELAY_RADIUS), rim);
}
