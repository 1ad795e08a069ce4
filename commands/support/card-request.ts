import type { Context } from "../../src/bot/command.ts";
import type { CardRequest } from "../../src/card/card.ts";
import { editNotes } from "../../src/card/edit-notes.ts";
import { keepCountsWithWords } from "../../src/card/markdown.ts";
import { parseCas } from "../../src/cas/parse.ts";
import { type Edit, editAttack } from "../../src/edit/edit.ts";
import { editedName, isFitted } from "../../src/edit/edited-name.ts";
import { MIRRORS, type MoveName, ROTATIONS } from "../../src/edit/move.ts";
import { VIEWS, type View } from "../../src/picture/camera.ts";
import type { Translator } from "../../src/text/translator.ts";
import { isInBotsServer } from "./member.ts";

export const viewNamed = (name?: string | null): View => VIEWS.find((view) => view === name) ?? "game";

export const movesNamed = (...names: (string | null | undefined)[]): MoveName[] =>
  [...ROTATIONS, ...MIRRORS].filter((move) => names.includes(move));

/** A card that belongs to the member who asked for it. */
export const ownCard = (context: Context) => ({
  owners: [context.interaction.user.id],
  inServer: isInBotsServer(context),
});

/** The same card with its attack edited. The castle and the garrison stay as they are. */
export function withEdit(request: CardRequest, edit: Edit, t: Translator): CardRequest {
  const [attack, ...defence] = request.files;
  const edited = editAttack(attack, edit);
  const { bytes, losses } = edited;
  const name = editedName(attack.name, edit, edited);
  const remarks = [...editNotes(edit, edited, t), ...(losses && isFitted(name) ? [t("edit.raiseOnOriginal")] : [])];
  const isUnchanged = name === attack.name && Buffer.compare(bytes, attack.bytes) === 0;
  const files = [{ name, bytes, cas: parseCas(bytes) }, ...defence] as const;
  return {
    ...request,
    title: isUnchanged ? request.title : undefined,
    files,
    remarks: remarks.map(keepCountsWithWords),
  };
}
