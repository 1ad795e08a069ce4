import { PIECE_KINDS } from "../cas/castle.ts";
import type { Cas, Piece, Unit } from "../cas/model.ts";
import { summarise } from "../game/battle.ts";
import { castleOf } from "../game/structure.ts";
import { encodePng } from "../raster/png.ts";
import { english } from "../text/translator.ts";
import type { View } from "./camera.ts";
import { drawPicture } from "./picture.ts";

type Subject = readonly Unit[] | readonly Piece[] | Cas | readonly Cas[];

export interface RenderOptions {
  /** `game` (the default) is the view that players know. `top` looks straight down, and shows coordinates. */
  readonly view?: View;
}

/** Draws an attack's units, a castle's pieces, one file, or an attack, a castle and a garrison together, as a 1600 x 900 PNG. */
export async function renderPng(subject: Subject, options: RenderOptions = {}): Promise<Buffer> {
  return encodePng(await drawPicture(summarise(filesIn(subject)), options.view ?? "game", english));
}

function filesIn(subject: Subject): readonly Cas[] {
  if ("kind" in subject) return [subject];
  if (!subject.every((item) => "type" in item)) return subject as readonly Cas[];
  const isCastle = subject.some(({ type }) => Object.values(PIECE_KINDS).some((kind) => kind.type === type));
  return [
    isCastle
      ? castleOf(subject as readonly Piece[])
      : { kind: "attack", units: subject as readonly Unit[], trailingBytes: 0 },
  ];
}
