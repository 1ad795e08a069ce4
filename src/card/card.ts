import anyAscii from "any-ascii";
import { ButtonStyle } from "discord.js";
import { gameFileName, villageNumber } from "../cas/file-name.ts";
import { type NamedFile, titleOf } from "../cas/named-file.ts";
import { type Battle, warningsOf } from "../game/battle.ts";
import type { View } from "../picture/camera.ts";
import type { Translator } from "../text/translator.ts";
import { button, row } from "./components.ts";
import { EMBED_COLOURS, fitEmbed } from "./embed.ts";
import type { FileGroup } from "./grouping.ts";
import { escapeMarkdown } from "./markdown.ts";
import type { OutgoingFile, Unillustrated } from "./outgoing.ts";
import { altTextOf, leadOf, sectionsOf } from "./sections.ts";

export interface CardRequest {
  readonly files: FileGroup;
  readonly view: View;
  /** The members who may remove the card, besides those with Manage Messages. */
  readonly owners: readonly string[];
  readonly inServer: boolean;
  readonly isPrivate?: boolean;
  readonly spoiler?: boolean;
  /** Instead of the first file's name. */
  readonly title?: string;
  /** Markdown lines to go under the name. */
  readonly remarks?: readonly string[];
}

const PICTURE_NAME = "formation.png";
const MORE_CAPTAINS_THAN_FIT = 500;

const needsVillage = ({ name, cas }: NamedFile) => cas.kind !== "attack" && !villageNumber(cas.kind, name);

export function composeCard(request: CardRequest, battle: Battle, t: Translator): Unillustrated {
  const { files, spoiler = false, title = titleOf(files[0], t), remarks = [] } = request;
  const embed = fitEmbed(
    {
      title: escapeMarkdown(title),
      description: [leadOf(battle, t), ...remarks, needsVillage(files[0]) && t("card.needsVillage")]
        .filter(Boolean)
        .join("\n"),
      sections: sectionsOf(battle, t, MORE_CAPTAINS_THAN_FIT),
      colour: warningsOf(battle).length > 0 ? EMBED_COLOURS.warning : EMBED_COLOURS.plain,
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
  const asciiName = anyAscii(name)
    .replace(/[^\w.-]+/g, "_")
    .replace(/^_+|_+$/g, "");
  return {
    name: gameFileName(cas.kind, village ?? asciiName),
    // Discord's apps may save the file under its title.
    title: gameFileName(cas.kind, name).replace(/\.cas$/, ""),
    data: bytes,
    contentType: "application/octet-stream",
    spoiler,
  };
}

/** Two rows: what can be done with the file, and what with the card. */
function buttonRows({ view, owners, inServer, isPrivate }: CardRequest, { army, fortress }: Battle, t: Translator) {
  const otherView = view === "game" ? "top" : "game";
  const switchView = button(["view", otherView], t(`choice.${otherView}`), { emoji: { name: "🗺️" } });
  const install = button([army ? "install" : "village"], t("button.install"), { emoji: { name: "📥" } });
  const keeping = [
    ...(isPrivate ? [button(["post", view], t("button.post"), { style: ButtonStyle.Primary })] : []),
    ...(inServer ? [button(["save"], t("button.save"))] : []),
    removeButton(owners, t),
  ];
  if (!army) {
    const design = fortress ? [button(["design"], t("button.design"), { emoji: { name: "📐" } })] : [];
    return [row(switchView, install, ...design), row(...keeping)];
  }
  const edits = [
    button(["turn", view, "270"], t("button.rotateLeft"), { emoji: { name: "🔄" } }),
    button(["turn", view, "90"], t("button.rotateRight"), { emoji: { name: "🔃" } }),
    button(["turn", view, "left-right"], t("button.mirror"), { emoji: { name: "↔️" } }),
    button(["timings", view], t("button.timings"), { emoji: { name: "⏱️" }, disabled: army.orders.length === 0 }),
    button(["fit", view], t("button.fit"), { emoji: { name: "✂️" }, disabled: army.total === 0 }),
  ];
  return [row(...edits), row(switchView, install, ...keeping)];
}

export const removeButton = (owners: readonly string[], t: Translator) =>
  button(["remove", ...new Set(owners)], t("button.remove"));
