import { PIECE_KINDS } from "../cas/castle.ts";
import { type Cas, KINDS, type Piece, type Unit } from "../cas/model.ts";
import { TROOP_TYPES } from "../game/army.ts";
import { summarise } from "../game/battle.ts";
import { castleOf } from "../game/structure.ts";
import { VIEWS, type View } from "../picture/camera.ts";
import { drawPicture } from "../picture/picture.ts";
import { encodePng } from "../raster/png.ts";
import { english } from "../text/translator.ts";
import { checkPlaced, isObject, wrongArgument } from "./arguments.ts";

type Subject = readonly Unit[] | readonly Piece[] | Cas | readonly Cas[];

export interface RenderOptions {
  /** `game` (the default) is the view that players know. `top` looks straight down, and shows coordinates. */
  readonly view?: View;
}

const PIECE_TYPES: readonly string[] = Object.values(PIECE_KINDS).map(({ type }) => type);

/** Draws an attack's units, a castle's pieces, one file, or an attack, a castle and a garrison together, as a 1600 x 900 PNG. */
export async function renderPng(subject: Subject, options: RenderOptions = {}): Promise<Buffer> {
  if (!isObject(options as unknown)) throw wrongArgument("options", 'an object such as { view: "top" }', options);
  const view = options.view ?? "game";
  if (!VIEWS.includes(view)) throw wrongArgument("view", '"game" or "top"', view);
  return encodePng(await drawPicture(summarise(filesIn(subject)), view, english));
}

const isFile = (value: unknown): value is Cas => isObject(value) && KINDS.some((kind) => kind === value.kind);

function filesIn(subject: Subject): readonly Cas[] {
  if (isFile(subject)) return checkFiles([subject]);
  if (!Array.isArray(subject))
    throw wrongArgument(
      "subject",
      "a parsed file, or an array of files, units or pieces",
      subject,
      "Parse bytes with parseCas.",
    );
  if (subject.some(isFile)) return checkFiles(subject);

  const items = checkPlaced<Unit | Piece>("subject", subject);
  const isCastle = items.some(({ type }) => PIECE_TYPES.includes(type));
  const types = [...(isCastle ? PIECE_TYPES : TROOP_TYPES), "unknown"];
  const stray = items.findIndex(({ type }) => !types.includes(type));
  if (stray >= 0)
    throw wrongArgument(`subject[${stray}]`, isCastle ? "a castle's piece" : "an attack's unit", items[stray]);
  return [isCastle ? castleOf(items as Piece[]) : { kind: "attack", units: items as Unit[], trailingBytes: 0 }];
}

function checkFiles(files: readonly unknown[]): Cas[] {
  const kinds = new Set<string>();
  return files.map((file, index) => {
    if (!isFile(file)) throw wrongArgument(`subject[${index}]`, "a parsed file, like the others", file);
    if (kinds.has(file.kind))
      throw new TypeError(`subject holds two ${file.kind}s, but a picture has one of each kind.`);
    kinds.add(file.kind);
    if (file.kind === "castle") checkPlaced("pieces", file.pieces);
    else checkPlaced<unknown>("units", file.units);
    return file;
  });
}
