import { codeBlock } from "discord.js";
import type { ButtonContext } from "../../src/bot/command.ts";
import { filesOn } from "../../src/bot/posted-card.ts";
import { designNotes } from "../../src/card/design-notes.ts";
import { textMessage } from "../../src/card/outgoing.ts";
import { encodeDesign } from "../../src/designer/design-string.ts";
import { phrase } from "../../src/text/message.ts";
import { Refusal } from "../../src/text/refusal.ts";

const LONGEST_MESSAGE = 2000;

/** The string comes as a file, and also to be copied if a message can hold it. */
export async function sendDesign(press: ButtonContext): Promise<void> {
  const { interaction, reply, t } = press;
  await reply.defer("private");
  const castle = (await filesOn(interaction.message, press)).map(({ cas }) => cas).find((cas) => cas.kind === "castle");
  if (!castle) throw new Refusal(phrase("bot.filesGone"));
  const design = encodeDesign(castle.pieces);
  const notes = [t("design.here"), ...designNotes(castle, t)].join("\n");
  const withString = `${notes}\n${codeBlock(design)}`;
  await reply.send({
    ...textMessage(withString.length <= LONGEST_MESSAGE ? withString : notes),
    files: [{ name: "design.txt", data: Buffer.from(design), contentType: "text/plain" }],
  });
}
