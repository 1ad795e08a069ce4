import type { ButtonContext, Context, FormContext, SlashContext } from "../../src/bot/command.ts";
import { casAttachment } from "../../src/card/card.ts";
import { form } from "../../src/card/components.ts";
import { fitEmbed } from "../../src/card/embed.ts";
import { escapeMarkdown, unescapeMarkdown } from "../../src/card/markdown.ts";
import { type NamedFile, titleOf } from "../../src/cas/named-file.ts";
import { uploadOf } from "../../src/discord/uploads.ts";
import { draftOf } from "../../src/pack/entry-file.ts";
import { checkLabel, type Label, LIBRARY_LIMITS } from "../../src/storage/entry.ts";
import { clip } from "../../src/text/plain.ts";
import { libraryOf } from "../support/member.ts";
import { filesOn, titleOn } from "../support/pressed-card.ts";
import { question } from "../support/question.ts";
import { typedIn } from "../support/typed.ts";
import { checkKeeps } from "./guards.ts";

export async function save(context: SlashContext): Promise<void> {
  const { interaction, reply, job, t } = context;
  const { options } = interaction;
  await reply.defer("private");
  const file = await job.files.open(uploadOf(options.getAttachment("file", true)));
  const name = options.getString("name") ?? clip(titleOf(file, t), LIBRARY_LIMITS.name);
  await addOrAsk(
    context,
    file,
    checkLabel({ name, tags: options.getString("tags"), notes: options.getString("notes") }),
  );
}

export function openSaveForm(press: ButtonContext): Promise<void> {
  const { reply, t } = press;
  const name = clip(titleOn(press.interaction.message), LIBRARY_LIMITS.name) || undefined;
  return reply.showForm(
    form(["save-as"], t("command.library.save"), [
      { id: "name", label: t("library.name"), value: name, maxLength: LIBRARY_LIMITS.name, required: true },
      { id: "tags", label: t("card.tags"), hint: t("library.tagsHint"), maxLength: LIBRARY_LIMITS.tags },
      { id: "notes", label: t("card.notes"), maxLength: LIBRARY_LIMITS.notes, multiline: true },
    ]),
  );
}

export async function saveFromCard(press: FormContext): Promise<void> {
  const label = checkLabel({
    name: typedIn(press, "name"),
    tags: typedIn(press, "tags"),
    notes: typedIn(press, "notes"),
  });
  await press.reply.defer("private");
  const [file] = await filesOn(press.interaction.message, press, { most: 1 });
  await addOrAsk(press, file, label);
}

async function addOrAsk(context: Context, file: NamedFile, label: Label): Promise<void> {
  const { reply, t } = context;
  const library = libraryOf(context);
  const existing = library.find(label.name);
  if (!existing) {
    library.add(draftOf(file, label, context.interaction.user.id));
    return reply.say(t("library.saved", { name: escapeMarkdown(label.name) }));
  }

  // Nobody is offered a Replace that its guard would then refuse.
  checkKeeps(context, existing);
  // The question carries the file and its label, so that it can be answered after a restart too.
  const content = {
    title: escapeMarkdown(label.name),
    description: escapeMarkdown(label.notes || existing.notes),
    footer: (label.tags.length > 0 ? label : existing).tags.join(","),
  };
  const text = t("library.askReplace", { name: escapeMarkdown(existing.name) });
  await reply.send({
    ...question(text, ["replace", existing.id], t("button.replace"), t),
    embed: fitEmbed(content, t),
    files: [casAttachment(file)],
  });
}

export async function replace(press: ButtonContext, [id]: readonly string[]): Promise<void> {
  const { interaction, reply, t } = press;
  const [embed] = interaction.message.embeds;
  const label = checkLabel({
    name: titleOn(press.interaction.message),
    tags: embed?.footer?.text,
    notes: unescapeMarkdown(embed?.description ?? ""),
  });
  await reply.deferUpdate();
  const [file] = await filesOn(press.interaction.message, press, { most: 1 });
  libraryOf(press).replace(Number(id), draftOf(file, label, interaction.user.id));
  await reply.say(t("library.saved", { name: escapeMarkdown(label.name) }));
}
