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
import { designIn } from "./design-picture.ts";
import { parseDesign } from "./design-string.ts";
import { designTextIn, mayBeDesign } from "./recognise.ts";

/** JPEG, GIF, WebP and BMP. */
const OTHER_PICTURES = /^(\xff\xd8\xff|GIF8|RIFF....WEBP|BM....\0\0\0\0)/s;

/** A design as a castle file, like any that the game saves. */
export function designFile(fileName: string, design: string): NamedFile {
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

/** The design in a picture or a text, or nothing if they hold something else. One that cannot be read is a `ParseError`. */
export function findDesign(fileName: string, bytes: Uint8Array): NamedFile | undefined {
  if (isPng(bytes)) {
    const design = designIn(bytes);
    return design === undefined ? undefined : designFile(fileName, design);
  }
  const text = bytes.length <= MAX_FILE_BYTES ? decodeText(bytes) : undefined;
  const design = text && designTextIn(text);
  return design ? designFile(fileName, design) : undefined;
}

/** Opens a file that was handed over to be read: a .cas of any kind, or a design. The bytes tell which. */
export function openAny(fileName: string, bytes: Uint8Array): NamedFile {
  const design = findDesign(fileName, bytes);
  if (design) return design;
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
