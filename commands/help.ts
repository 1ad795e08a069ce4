import type { Command, Context } from "../src/bot/command.ts";
import { fitEmbed } from "../src/card/embed.ts";
import { GAME_FOLDER } from "../src/cas/file-name.ts";
import { anyone } from "./support/guards.ts";

export const help = {
  name: "help",
  worksAnywhere: true,
  define: ({ describe }) => describe("command.help"),

  slash: { who: anyone, run: showHelp },
} satisfies Command;

function showHelp({ reply, t }: Context): Promise<void> {
  const sections = [
    { heading: t("help.files"), lines: [t("help.files.text", { folder: `\`${GAME_FOLDER}\`` })] },
    { heading: t("help.export"), lines: [t("help.export.text")] },
    { heading: t("help.install"), lines: [t("help.install.text")] },
    { heading: t("help.buttons"), lines: [t("help.buttons.text")] },
    { heading: t("help.library"), lines: [t("help.library.text")] },
    { heading: t("help.plans"), lines: [t("help.plans.text")] },
    { heading: t("help.language"), lines: [t("help.language.text")] },
  ];
  const content = { title: t("help.title"), description: t("help.intro"), sections, footer: t("help.footer") };
  return reply.send({ embed: fitEmbed(content, t) });
}
