import { codeBlock, inlineCode } from "discord.js";
import type { ButtonContext, FormContext } from "../../src/bot/command.ts";
import { filesOn } from "../../src/bot/posted-card.ts";
import { casAttachment } from "../../src/card/card.ts";
import { form } from "../../src/card/components.ts";
import { joinLines, textMessage } from "../../src/card/outgoing.ts";
import {
  baseName,
  formationName,
  GAME_FOLDER,
  hasCasExtension,
  kindByName,
  villageNumber,
} from "../../src/cas/file-name.ts";
import { phrase } from "../../src/text/message.ts";
import { excerpt, forMatching } from "../../src/text/plain.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { typedIn } from "../support/typed.ts";

const LONGEST_PATH = 300;

/** The attack's own name needs no download: it is on the card. */
export function install({ interaction, reply, t }: ButtonContext): Promise<void> {
  const file = interaction.message.attachments.find(({ name }) => hasCasExtension(name));
  if (!file) throw new Refusal(phrase("bot.filesGone"));
  const steps = t("install.attack", { file: inlineCode(file.name), folder: codeBlock(GAME_FOLDER) });
  return reply.say(joinLines(t("install.onPc"), steps));
}

/** The game finds a castle or a garrison by the number of the player's own village, which only they can tell. */
export function askForVillage({ reply, t }: ButtonContext): Promise<void> {
  const field = {
    id: "village",
    label: t("install.village"),
    hint: t("install.villageHint"),
    maxLength: LONGEST_PATH,
    required: true,
  };
  return reply.showForm(
    form(
      { action: "install-in" },
      t("button.install"),
      [field],
      joinLines(t("install.onPc"), t("install.findVillage", { folder: inlineCode(GAME_FOLDER) })),
    ),
  );
}

export async function installInVillage(press: FormContext): Promise<void> {
  const { interaction, reply, t } = press;
  const typed = typedIn(press, "village");
  // The file's whole name or path will do as well as its number.
  const name = baseName(forMatching(typed).replaceAll('"', "")).replace(/^(?:#|no) ?/, "");
  const namesVillage = kindByName(name) !== "attack" || /^\d+(?:\.cas)?$/.test(name);
  const village = namesVillage ? villageNumber("castle", formationName(name)) : undefined;
  if (!village) throw new Refusal(phrase("install.badVillage", { entry: excerpt(typed) }));
  await reply.defer("private");

  const files = (await filesOn(interaction.message, press)).filter(({ cas }) => cas.kind !== "attack");
  const restores = files.map(
    ({ cas }) =>
      `${t(cas.kind === "castle" ? "install.restoreCastle" : "install.restoreGarrison")} > **${t("install.confirm")}**`,
  );
  await reply.send({
    ...textMessage(
      joinLines(
        t("install.onPc"),
        t("install.defence", { folder: codeBlock(GAME_FOLDER), clicks: restores.join(", ") }),
      ),
    ),
    files: files.map((file) => casAttachment({ ...file, name: village })),
  });
}
