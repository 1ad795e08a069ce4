import { type NamedFile, titleOf } from "../cas/named-file.ts";
import { editsIn } from "../edit/edited-name.ts";
import type { Translator } from "../text/translator.ts";

const LAST_BRACKETS = / \([^()]*\)$/;

/** The endings of an edited file's name are for the game's list. A reader gets words: "Wolf (rotated left, 251 troops)". */
export function cardTitle(file: NamedFile, t: Translator): string {
  const { base, endings, moves, isRetimed, size } = editsIn(file.name);
  if (file.cas.kind !== "attack" || !endings) return titleOf(file, t);
  const edits = [
    ...moves.map((move) => t(`edit.was.${move}`)),
    isRetimed && t("edit.was.retimed"),
    size > 0 && t("library.troops", { count: size }),
  ];
  return `${base || t("kind.attack")} (${edits.filter(Boolean).join(", ")})`;
}

/** An attack's own name, from its card. The attachment's name was changed to suit Discord, so only its endings count. */
export function nameBehind(title: string, attachmentName: string): string {
  const { endings } = editsIn(attachmentName);
  return !endings || title.endsWith(endings) ? title : title.replace(LAST_BRACKETS, "") + endings;
}
