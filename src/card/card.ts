import { ButtonStyle } from "discord.js";
import { gameFileName, villageNumber } from "../cas/file-name.ts";
import type { NamedFile } from "../cas/named-file.ts";
import type { Army } from "../game/army.ts";
import { type Battle, hasWarning } from "../game/battle.ts";
import type { View } from "../picture/camera.ts";
import { asciiName } from "../storage/ascii-name.ts";
import type { Listing } from "../storage/entry.ts";
import type { Translator } from "../text/translator.ts";
import { NO_CASTLE } from "./actions.ts";
import { briefOf } from "./brief.ts";
import { button, MOST_CHOICES, menus, type Row, row } from "./components.ts";
import { EMBED_COLOURS, fitEmbed } from "./embed.ts";
import type { FileGroup } from "./grouping.ts";
import { escapeMarkdown } from "./markdown.ts";
import { joinLines, type OutgoingFile, type Unillustrated } from "./outgoing.ts";
import { fittedUnder } from "./phone-screen.ts";
import { altTextOf, leadOf, type Section, sectionsOf } from "./sections.ts";
import { cardTitle } from "./title.ts";

export interface CardRequest {
  readonly files: FileGroup;
  /** The card from above is the one with all the details. */
  readonly view: View;
  /** The members who may remove the card, besides those with Manage Messages. */
  readonly owners: readonly string[];
  readonly inServer: boolean;
  readonly isPrivate?: boolean;
  readonly spoiler?: boolean;
  /** The title replaces the first file's name. */
  readonly title?: string;
  /** Markdown lines to go under the counts and warnings. */
  readonly remarks?: readonly string[];
  /** The library entry that the card shows, whose tags and notes its copies then show too. */
  readonly entryId?: number;
  /** The differences from the attack on the card that this one answers. */
  readonly comparison?: Section;
  /** The key under which a private card's state before its last change is remembered. */
  readonly undoToken?: string;
  /** The library's castles, the newest first, for a private card's menu. */
  readonly castles?: readonly Pick<Listing, "id" | "name">[];
}

const PICTURE_NAME = "formation.png";
/** An embed has room for fewer captains, so lines for thousands would be written in vain. */
const MOST_LISTED_CAPTAINS = 500;
/** A button's id holds 100 characters: enough for this many user ids and the presser's. */
export const MOST_EARLIER_OWNERS = 3;

export function composeCard(request: CardRequest, battle: Battle, t: Translator): Unillustrated {
  const { files, spoiler = false, title = cardTitle(files[0], t), remarks = [] } = request;
  const { lines, sections } =
    request.view === "top" ? { lines: [], sections: sectionsOf(battle, t, MOST_LISTED_CAPTAINS) } : briefOf(battle, t);
  // The number in a castle's name is its sender's village, so it never loads for anyone else as it is.
  const installHint = !battle.army && t("card.needsVillage");
  const description = joinLines(leadOf(battle, t), ...lines, ...remarks, installHint);
  const ownLines = [...description.split("\n"), ...sections.flatMap((section) => section.lines)];
  const embed = fitEmbed(
    {
      title: escapeMarkdown(title),
      description,
      sections: request.comparison ? [...sections, fittedUnder(ownLines, request.comparison)] : sections,
      colour: hasWarning(battle) ? EMBED_COLOURS.warning : EMBED_COLOURS.plain,
      spoiler,
    },
    t,
  );
  return {
    embed,
    rows: buttonRows(request, battle, t),
    files: files.map((file) => casAttachment(file, spoiler)),
    picture: { name: PICTURE_NAME, altText: altTextOf(battle, t), spoiler },
  };
}

/**
 * Discord drops what is not ASCII from a file's name, so the name is spelled in ASCII and the title keeps the original.
 * A spoiler is marked by the flag alone: with `SPOILER_` in front the game would not list the file.
 */
export function casAttachment({ name, bytes, cas }: NamedFile, spoiler = false): OutgoingFile {
  const village = villageNumber(cas.kind, name);
  return {
    name: gameFileName(cas.kind, village ?? asciiName(name)),
    // Discord's apps may save the file under its title.
    title: gameFileName(cas.kind, name).replace(/\.cas$/, ""),
    data: bytes,
    contentType: "application/octet-stream",
    spoiler,
  };
}

/** A public card is read in the middle of a chat, so it has one row. Only a private one has the buttons that edit. */
function buttonRows(request: CardRequest, { army, fortress }: Battle, t: Translator): Row[] {
  const { view, owners, inServer, isPrivate, entryId, undoToken } = request;
  const forFile = [
    view === "game"
      ? button({ action: "view", view: "top", entryId }, t("button.details"))
      : button({ action: "view", view: "game", entryId }, t("choice.game")),
    button({ action: army ? "install" : "village" }, t("button.install")),
    ...(fortress && !army ? [button({ action: "design" }, t("button.design"))] : []),
  ];
  const save = inServer ? [button({ action: "save" }, t("button.save"))] : [];
  if (!isPrivate) {
    const edit = army ? [button({ action: "edit", view, entryId }, t("button.edit"))] : [];
    return [row(...edit, ...forFile, ...save, removeButton(owners, t))];
  }
  // Discord's own Dismiss removes a private card.
  const earlierOwners = [...new Set(owners)].slice(0, MOST_EARLIER_OWNERS);
  const post = button({ action: "post", view, entryId, owners: earlierOwners }, t("button.post"), {
    style: ButtonStyle.Primary,
  });
  if (!army) return [row(...forFile, post, ...save)];
  const undo = button({ action: "undo", view, token: undoToken }, t("button.undo"), { disabled: !undoToken });
  return [editRow(army, view, t), ...castleMenu(request, t), row(...forFile, post, ...save, undo)];
}

function castleMenu({ castles = [], view, entryId }: CardRequest, t: Translator): Row[] {
  if (castles.length === 0) return [];
  const choices = castles.slice(0, MOST_CHOICES - 1).map(({ id, name }) => ({ label: name, value: id }));
  return menus({ action: "castle", view, entryId }, t("card.pickCastle"), [
    ...choices,
    { label: t("card.noCastle"), value: NO_CASTLE },
  ]);
}

const editRow = ({ orders, total }: Army, view: View, t: Translator) =>
  row(
    button({ action: "turn", view, move: "270" }, t("button.rotateLeft"), { emoji: { name: "🔄" } }),
    button({ action: "turn", view, move: "90" }, t("button.rotateRight"), { emoji: { name: "🔃" } }),
    button({ action: "turn", view, move: "left-right" }, t("button.mirror"), { emoji: { name: "↔️" } }),
    button({ action: "timings", view }, t("card.captains"), { emoji: { name: "⏱️" }, disabled: orders.length === 0 }),
    button({ action: "fit", view }, t("button.fit"), { emoji: { name: "✂️" }, disabled: total === 0 }),
  );

export const removeButton = (owners: readonly string[], t: Translator) =>
  button({ action: "remove", owners: [...new Set(owners)] }, t("button.remove"));
