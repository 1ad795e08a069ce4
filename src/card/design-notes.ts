import { PIECE_KINDS } from "../cas/castle.ts";
import type { Castle } from "../cas/model.ts";
import { fitsDesign } from "../designer/design-string.ts";
import { castleOf } from "../game/structure.ts";
import type { Translator } from "../text/translator.ts";

/** What a castle's Designer string cannot hold, and how much of that this castle has. */
export function designNotes({ pieces, codes }: Castle, t: Translator): string[] {
  const lost = pieces.filter((piece) => !fitsDesign(piece)).length;
  const fromString = castleOf(pieces).codes;
  const turned = codes.filter((code, index) => PIECE_KINDS[code]?.passage && code !== fromString[index]).length;
  return [
    t("design.limits"),
    ...(lost > 0 ? [t("design.lost", { count: lost })] : []),
    ...(turned > 0 ? [t("design.turned", { count: turned })] : []),
  ];
}
