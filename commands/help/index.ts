import { inlineCode } from "discord.js";
import type { Command, Context, MenuContext } from "../../src/bot/command.ts";
import type { ChoiceIn, MenuArgs } from "../../src/card/action-id.ts";
import { HELP_TOPICS } from "../../src/card/actions.ts";
import { menus } from "../../src/card/components.ts";
import { joinLines, type Outgoing, textMessage } from "../../src/card/outgoing.ts";
import { GAME_FOLDER } from "../../src/cas/file-name.ts";
import { refusalOr } from "../../src/text/refusal.ts";
import { rightsWarning } from "../support/bot-rights.ts";
import { anyone, serverMember } from "../support/guards.ts";
import { askToEraseOwnData, dataButtons, dataLines, eraseOwnData } from "./own-data.ts";

export const help = {
  name: "help",
  worksAnywhere: true,
  define: ({ describe }) => describe("command.help"),
  slash: { who: anyone, run: (context) => context.reply.send(page(context)) },
  menus: { help: { who: anyone, run: showTopic } },
  buttons: {
    "my-data": { who: serverMember, run: askToEraseOwnData },
    "erase-mine": { who: serverMember, run: eraseOwnData },
  },
} satisfies Command;

async function showTopic(pick: MenuContext, { choice }: MenuArgs<"help">): Promise<void> {
  await pick.reply.deferUpdate();
  await pick.reply.send(page(pick, choice));
}

/** A reader may see cards in the server's language and in their own, so a button goes by both of its names. */
function buttonNames({ interaction, storage, t }: Context) {
  const chosen = interaction.inGuild() ? refusalOr(() => storage.settings(interaction.guildId).read().language) : null;
  const shared = t.in((typeof chosen === "string" ? chosen : interaction.guild?.preferredLocale) ?? t.language);
  const nameOf = (name: "edit" | "install" | "join") =>
    [...new Set([shared, t].map((language) => language(`button.${name}`)))].join(" / ");
  return { edit: nameOf("edit"), install: nameOf("install"), join: nameOf("join") };
}

/** Help is plain text, since a reader who has link previews off sees no embed. */
function page(context: Context, topic?: ChoiceIn<"help">): Outgoing {
  const { t } = context;
  const text = topic
    ? joinLines(
        `**${t(`help.${topic}`)}**`,
        ["files", "export", "install"].includes(topic) && t("install.onPc"),
        topic === "library" && t("help.commands"),
        t.say({ key: `help.${topic}.text`, values: { folder: inlineCode(GAME_FOLDER), ...buttonNames(context) } }),
        ...(topic === "data" ? dataLines(context) : []),
      )
    : joinLines(
        `**${t("help.title")}**`,
        `${t("help.intro")}\n`,
        `${t("help.commands")}\n`,
        t("help.previews"),
        `-# ${t("help.footer")}`,
      );
  const choices = HELP_TOPICS.map((each) => ({ label: t(`help.${each}`), value: each, isChosen: each === topic }));
  return {
    ...textMessage(joinLines(!topic && rightsWarning(context), text)),
    rows: [...menus({ action: "help" }, t("help.pick"), choices), ...(topic === "data" ? dataButtons(context) : [])],
  };
}
