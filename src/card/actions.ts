// Every button, menu and form, with its arguments in the order in which its id holds them: "turn:game:90".
// Cards stay in chat for years, so an action keeps its name and its arguments. It can gain optional ones at the end.

import { KINDS } from "../cas/model.ts";
import { MIRRORS, ROTATIONS } from "../edit/move.ts";
import { SIDES } from "../game/field.ts";
import { VIEWS } from "../picture/camera.ts";
import { PASTE_WAYS } from "../plan/pasting.ts";
import { freeText, integer, listOf, matching, oneOf, optional } from "./arguments.ts";

export const HELP_TOPICS = ["files", "export", "install", "buttons", "library", "plans", "language", "data"] as const;
/** The choice "none" in a menu of a table's columns. */
export const NO_COLUMN = -1;

/** The choice "none" in the menu of castles, where every other choice is an entry's id. */
export const NO_CASTLE = 0;

const id = integer();
const discordId = matching(/^\d+$/);
const checksum = matching(/^[\da-z]+$/);
const initial = (word: string) => word.charAt(0);

const view = oneOf(VIEWS);
/** The library entry that a card shows. */
const entryId = optional(id);
/** `together`: the files came in one message, so an attack is drawn on its castle. A zip's files stand `apart`. */
const grouping = oneOf(["together", "apart"]);
/** A checksum of what a question named, so that the answer counts only while that still holds. */
const consent = optional(checksum);
/** The key of something that is too long for an id: a paste, a change, a typed form or an earlier card. */
const token = discordId;
/** A pasted row goes by its line. */
const line = integer();
const card = oneOf(["played", "toPlay"]);
const plan = { planId: id };
const wave = { planId: id, waveId: id };

export const BUTTONS = {
  turn: { view, move: oneOf([...ROTATIONS, ...MIRRORS]) },
  view: { view, entryId },
  edit: { view, entryId },
  /** Only the cards that earlier versions posted have the token. */
  timings: { view, token: optional(token) },
  fit: { view },
  install: {},
  village: {},
  design: {},
  /** A private card has no Remove button to name its owners, so this one does. */
  post: { view, entryId, owners: listOf(discordId) },
  undo: { view, token: optional(token) },
  remove: { owners: listOf(discordId) },

  save: {},
  replace: { entryId: id, companionIds: listOf(id) },
  delete: { entryId: id },
  list: {
    page: integer(),
    kind: optional(oneOf(KINDS, initial)),
    side: optional(oneOf(SIDES, initial)),
    size: optional(integer(1)),
    search: freeText,
  },
  /** Only the lists that earlier versions posted have this button. */
  page: { page: integer(), search: freeText },
  "pack-page": { grouping, page: integer() },
  "pack-import": {},

  cancel: {},
  retype: { token },
  erase: {},
  clock: { offset: integer(-24 * 60, 24 * 60), consent },
  "my-data": {},
  "erase-mine": { entries: oneOf(["keep", "delete"]) },

  "plan-join": plan,
  "plan-new": plan,
  "plan-mine": plan,
  "plan-files": plan,
  "plan-organise": plan,
  "plan-landing": plan,
  "plan-gap": plan,
  "plan-paste": plan,
  "plan-order": plan,
  "plan-confirm": { ...plan, token, consent },
  "plan-cancel": plan,
  "plan-keep": plan,
  "plan-delete": { ...plan, consent },
  "paste-add": { ...plan, token, how: oneOf(PASTE_WAYS), consent },
  "paste-card": { ...plan, token, line, card },
  "wave-edit": wave,
  "wave-ping": { ...wave, wantsPing: oneOf([true, false], (isOn) => (isOn ? "1" : "0")) },
  "wave-card": { ...wave, token, card },
  "wave-remove": wave,
  "wave-recall": wave,
  "wave-left": wave,
  "wave-go": wave,
  "wave-unclaim": wave,
  "wave-seconds": wave,
};

/** `choice` is the entry that was picked. It comes beside the id, not in it. */
export const MENUS = {
  help: { choice: oneOf(HELP_TOPICS) },
  entry: { choice: id },
  castle: { view, entryId, choice: id },
  "pack-open": { grouping, choice: integer() },
  "plan-file": { ...plan, choice: id },
  "paste-march": { ...plan, token, choice: integer() },
  "paste-speed": { ...plan, token, choice: integer(NO_COLUMN) },
  "paste-cards": { ...plan, token, choice: oneOf(["toPlay", "notCounted"]) },
  "paste-omit": { ...plan, token, choice: line },
  "wave-open": { ...plan, choice: id },
  "wave-give": { ...wave, choice: discordId },
  "wave-claim": { ...plan, choice: id },
};

export const FORMS = {
  retime: { view },
  refit: { view },
  "install-in": {},
  "save-as": {},
  "entry-edit": { entryId: id },
  "plan-add": plan,
  "plan-landing": plan,
  "plan-gap": plan,
  "plan-paste": plan,
  "plan-order": { ...plan, orderMark: checksum },
  "wave-edit": wave,
  "wave-seconds": wave,
};

/** A slash command opens these forms. All others come from a message, and are refused without one. */
export const COMMAND_FORMS: readonly string[] = ["entry-edit"] satisfies (keyof typeof FORMS)[];

/**
 * A menu's id and a form's end in a number that means nothing, and is there to tell them apart: no two menus of a
 * message may share an id, and phones keep what was typed into a form by its id.
 */
export const SERIAL = optional(matching(/^\d+$/));
