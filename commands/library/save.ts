import type { ButtonContext, Context, FormContext, SlashContext } from "../../src/bot/command.ts";
import { casAttachment } from "../../src/card/card.ts";
import { form } from "../../src/card/components.ts";
import { fitEmbed } from "../../src/card/embed.ts";
import type { FileGroup } from "../../src/card/grouping.ts";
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
import { checkKeeps, keeps } from "./guards.ts";

export async function save(context: SlashContext): Promise<void> {
  const { interaction, reply, job, t } = context;
  const { options } = interaction;
  await reply.defer("private");
  const file = await job.files.open(uploadOf(options.getAttachment("file", true)));
  const name = options.getString("name") ?? clip(titleOf(file, t), LIBRARY_LIMITS.name);
  await addOrAsk(
    context,
    [file],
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
  await addOrAsk(press, await filesOn(press.interaction.message, press), label);
}

async function addOrAsk(context: Context, files: FileGroup, label: Label): Promise<void> {
  const { reply, t } = context;
  const existing = libraryOf(context).find(label.name);
  if (!existing) return saveAll(context, files, label);

  // Nobody is offered a Replace that its guard would then refuse.
  checkKeeps(context, existing);
  // The question carries the files and their label, so that it can be answered after a restart too.
  const content = {
    title: escapeMarkdown(label.name),
    description: escapeMarkdown(label.notes || existing.notes),
    footer: (label.tags.length > 0 ? label : existing).tags.join(","),
  };
  const text = t("library.askReplace", { name: escapeMarkdown(existing.name) });
  await reply.send({
    ...question(text, ["replace", existing.id], t("button.replace"), t),
    embed: fitEmbed(content, t),
    files: files.map((file) => casAttachment(file)),
  });
}

export async function replace(press: ButtonContext, [id]: readonly string[]): Promise<void> {
  const { interaction, reply } = press;
  const [embed] = interaction.message.embeds;
  const label = checkLabel({
    name: titleOn(press.interaction.message),
    tags: embed?.footer?.text,
    notes: unescapeMarkdown(embed?.description ?? ""),
  });
  await reply.deferUpdate();
  await saveAll(press, await filesOn(interaction.message, press), label, Number(id));
}

/** Saves every file of a card or none. The first gets the label's name, and may take the place of an entry. */
function saveAll(context: Context, [first, ...others]: FileGroup, label: Label, replacedId?: number): Promise<void> {
  const { interaction, storage, reply, t } = context;
  const names = storage.transaction(() => {
    const draft = draftOf(first, label, interaction.user.id);
    if (replacedId === undefined) libraryOf(context).add(draft);
    else libraryOf(context).replace(replacedId, draft);
    return [label.name, ...others.map((file) => saveBeside(context, file, label, replacedId !== undefined))];
  });
  return reply.say(names.map((name) => t("library.saved", { name: escapeMarkdown(name) })).join("\n"));
}

/** Saves a card's castle or garrison as "Home (Garrison)", and gives that name. A name that is taken gets a number. */
function saveBeside(context: Context, file: NamedFile, label: Label, mayReplace: boolean): string {
  const library = libraryOf(context);
  const kind = context.t(`kind.${file.cas.kind}`);
  for (let number = 1; ; number++) {
    const suffix = number === 1 ? ` (${kind})` : ` (${kind} ${number})`;
    const name = clip(label.name, LIBRARY_LIMITS.name - suffix.length) + suffix;
    const draft = draftOf(file, { ...label, name }, context.interaction.user.id);
    const existing = library.find(name);
    if (existing && !(mayReplace && keeps(context, existing))) continue;
    if (existing) library.replace(existing.id, draft);
    else library.add(draft);
    return name;
  }
}
