import { encodeCastle } from "../cas/castle.ts";
import { formationName, GAME_PREFIXES, kindByName, villageNumber } from "../cas/file-name.ts";
import { type NamedFile, openFile } from "../cas/named-file.ts";
import { MAX_FILE_BYTES, parseCas } from "../cas/parse.ts";
import { ParseError } from "../cas/parse-error.ts";
import { castleOf } from "../game/structure.ts";
import { isPng } from "../raster/png-reader.ts";
import { decodeText } from "../text/decode.ts";
import { phrase } from "../text/message.ts";
import { oneLine } from "../text/plain.ts";
import { Refusal, refusalOr } from "../text/refusal.ts";
import { designIn } from "./design-picture.ts";
import { parseDesign } from "./design-string.ts";
import { designTextsIn, MOST_DESIGNS, mayBeDesign } from "./recognise.ts";

/** JPEG, GIF, WebP and BMP. */
const OTHER_PICTURES = /^(\xff\xd8\xff|GIF8|RIFF....WEBP|BM....\0\0\0\0)/s;

/** A design as a castle file, like any that the game saves. */
function designFile(fileName: string, design: string): NamedFile {
  const cas = castleOf(parseDesign(design));
  const bytes = encodeCastle(cas);
  const name = oneLine(formationName(fileName.replace(/\.(png|txt)$/i, "")));
  // "2026-12-20.png" is not the castle of village 2026.
  const isMistakable = villageNumber("castle", name) && kindByName(fileName) !== "castle";
  return {
    name: isMistakable ? `Design ${name}` : name,
    bytes,
    cas: parseCas(bytes, GAME_PREFIXES.castle),
  };
}

export const tooManyDesigns = (limit: number) => new Refusal(phrase("design.tooMany", { limit }));

/** Opens each design of one text. One that cannot be read gives its reason. */
export const designFiles = (fileName: string, designs: readonly string[]): (NamedFile | Refusal)[] =>
  designs.map((design, at) =>
    at < MOST_DESIGNS ? refusalOr(() => designFile(fileName, design)) : tooManyDesigns(MOST_DESIGNS),
  );

/** The designs in a picture or a text. There are none if it holds something else. */
export function findDesigns(fileName: string, bytes: Uint8Array): (NamedFile | Refusal)[] {
  if (isPng(bytes)) {
    const design = designIn(bytes);
    return design === undefined ? [] : [designFile(fileName, design)];
  }
  const text = bytes.length <= MAX_FILE_BYTES ? decodeText(bytes) : undefined;
  return text ? designFiles(fileName, designTextsIn(text)) : [];
}

/** Opens a file that was handed over to be read: a .cas of any kind, or designs. The bytes tell which. */
export function openAll(fileName: string, bytes: Uint8Array): [NamedFile | Refusal, ...(NamedFile | Refusal)[]] {
  const [design, ...more] = findDesigns(fileName, bytes);
  return design ? [design, ...more] : [openOther(fileName, bytes)];
}

/** Of several designs, this takes the first, and calls `onSeveral`. */
export function openAny(fileName: string, bytes: Uint8Array, onSeveral = () => {}): NamedFile {
  const [first, another] = openAll(fileName, bytes);
  if (another) onSeveral();
  if (first instanceof Refusal) throw first;
  return first;
}

function openOther(fileName: string, bytes: Uint8Array): NamedFile {
  if (isPng(bytes)) throw new ParseError("not-cas", phrase("design.notInPicture"));
  const start = String.fromCharCode(...bytes.subarray(0, 12));
  if (start.startsWith("PK\x03\x04")) throw new ParseError("not-cas", phrase("file.isZip"));
  if (OTHER_PICTURES.test(start)) throw new ParseError("not-cas", phrase("design.notPng"));
  try {
    return openFile(fileName, bytes);
  } catch (error) {
    // A design that is cut short may not be recognised. This file was handed over to be read, so a looser test
    // will do.
    const text = (bytes.length <= MAX_FILE_BYTES && decodeText(bytes)) || "";
    if (mayBeDesign(text)) return designFile(fileName, text);
    throw error;
  }
}
