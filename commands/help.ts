import { inlineCode } from "discord.js";
import type { Command, Context, PickContext } from "../src/bot/command.ts";
import { menus } from "../src/card/components.ts";
import { fitEmbed } from "../src/card/embed.ts";
import type { Outgoing } from "../src/card/outgoing.ts";
import { GAME_FOLDER } from "../src/cas/file-name.ts";
import type { Translator } from "../src/text/translator.ts";
import { anyone } from "./support/guards.ts";

const TOPICS = ["files", "export", "install", "buttons", "library", "plans", "language"] as const;
type Topic = (typeof TOPICS)[number];

export const help = {
  name: "help",
  worksAnywhere: true,
  define: ({ describe }) => describe("command.help"),
  slash: { who: anyone, run: ({ reply, t }: Context) => reply.send(page(undefined, t)) },
  picks: { help: { who: anyone, run: showTopic } },
} satisfies Command;

async function showTopic({ interaction, reply, t }: PickContext): Promise<void> {
  await reply.deferUpdate();
  await reply.send(
    page(
      TOPICS.find((topic) => topic === interaction.values[0]),
      t,
    ),
  );
}

function page(topic: Topic | undefined, t: Translator): Outgoing {
  const content = topic
    ? {
        title: t(`help.${topic}`),
        description: t.say({ key: `help.${topic}.text`, values: { folder: inlineCode(GAME_FOLDER) } }),
      }
    : { title: t("help.title"), description: t("help.intro"), footer: t("help.footer") };
  const choices = TOPICS.map((each) => ({ label: t(`help.${each}`), value: each, isChosen: each === topic }));
  return { embed: fitEmbed(content, t), rows: menus(["help"], t("help.pick"), choices) };
}
