import type { Cas, Unit } from "../cas/model.ts";
import { summarise } from "../game/battle.ts";
import { encodePng } from "../raster/png.ts";
import { english } from "../text/translator.ts";
import type { View } from "./camera.ts";
import { drawPicture } from "./picture.ts";

export interface RenderOptions {
  /** `game` (the default) is the view that players know. `top` looks straight down, and shows coordinates. */
  readonly view?: View;
}

/** Draws an attack's units, one file, or an attack, a castle and a garrison together, as a 1600 x 900 PNG. */
export async function renderPng(
  subject: readonly Unit[] | Cas | readonly Cas[],
  options: RenderOptions = {},
): Promise<Buffer> {
  return encodePng(drawPicture(summarise(filesIn(subject)), options.view ?? "game", english));
}

function filesIn(subject: readonly Unit[] | Cas | readonly Cas[]): readonly Cas[] {
  if ("kind" in subject) return [subject];
  return subject.every((item) => "type" in item) ? [{ kind: "attack", units: subject, trailingBytes: 0 }] : subject;
}
