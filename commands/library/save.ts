import type { ButtonContext, Context, FormContext, SlashContext } from "../../src/bot/command.ts";
import { filesOn, titleOn } from "../../src/bot/posted-card.ts";
import type { ButtonArgs } from "../../src/card/action-id.ts";
import { casAttachment } from "../../src/card/card.ts";
import { form } from "../../src/card/components.ts";
import { cardComparisonLines } from "../../src/card/difference-lines.ts";
import { fitEmbed } from "../../src/card/embed.ts";
import type { FileGroup } from "../../src/card/grouping.ts";
import { escapeMarkdown, unescapeMarkdown } from "../../src/card/markdown.ts";
import { joinLines } from "../../src/card/outgoing.ts";
import { cardTitle } from "../../src/card/title.ts";
import type { NamedFile } from "../../src/cas/named-file.ts";
import { uploadOf } from "../../src/discord/uploads.ts";
import { draftOf, fileOf } from "../../src/pack/entry-file.ts";
import { checkLabel, type Draft, type Label, LIBRARY_LIMITS } from "../../src/storage/entry.ts";
import { newId } from "../../src/storage/ids.ts";
import type { ServerLibrary } from "../../src/storage/server-library.ts";
import { clip } from "../../src/text/plain.ts";
import { libraryOf } from "../support/member.ts";
import { question } from "../support/question.ts";
import { checkKeeps, keeps } from "./guards.ts";
import { labelFields, typedLabel } from "./label-form.ts";

export async function save(context: SlashContext): Promise<void> {
  const { interaction, reply, job, t } = context;
  const { options } = interaction;
  await reply.defer("private");
  const file = await job.files.open(uploadOf(options.getAttachment("file", true)));
  const name = options.getString("name") ?? clip(cardTitle(file, t), LIBRARY_LIMITS.name);
  await addOrAsk(
    context,
    [file],
    checkLabel({ name, tags: options.getString("tags"), notes: options.getString("notes") }),
  );
}

export function openSaveForm(press: ButtonContext): Promise<void> {
  const { reply, t } = press;
  const name = clip(titleOn(press.interaction.message), LIBRARY_LIMITS.name) || undefined;
  return reply.showForm(form({ action: "save-as" }, t("command.library.save"), labelFields({ name }, t)));
}

export async function saveFromCard(press: FormContext): Promise<void> {
  const label = typedLabel(press);
  await press.reply.defer("private");
  await addOrAsk(press, withoutKeptDefence(await filesOn(press.interaction.message, press), libraryOf(press)), label);
}

/** An attack that is drawn on a castle of the library is saved without it, and without a garrison that is there too. */
function withoutKeptDefence([first, ...others]: FileGroup, library: ServerLibrary): FileGroup {
  const kept = others.filter(({ bytes }) => library.findCopyOf(bytes));
  const isOnKeptCastle = kept.some(({ cas }) => cas.kind === "castle");
  return [first, ...others.filter((file) => !(isOnKeptCastle && kept.includes(file)))];
}

async function addOrAsk(context: Context, files: FileGroup, label: Label): Promise<void> {
  const { reply, t } = context;
  const existing = libraryOf(context).findNamed(label.name);
  if (!existing) return saveAll(context, files, label);

  // Nobody is offered a Replace that its guard would then refuse.
  checkKeeps(context, existing);
  // The question carries the files and their label, so that it can be answered after a restart too.
  const content = {
    title: escapeMarkdown(label.name),
    description: escapeMarkdown(label.notes || existing.notes),
    footer: (label.tags.length > 0 ? label : existing).tags.join(","),
  };
  const companions = files
    .slice(1)
    .flatMap((file) => libraryOf(context).findNamed(companionName(context, file, label)) ?? [])
    .filter((entry) => keeps(context, entry));
  const text = joinLines(
    t("library.askReplace", { name: escapeMarkdown(existing.name) }),
    ...cardComparisonLines([fileOf(existing), ...companions.map(fileOf)], files, t),
    ...companions.map(({ name }) => t("library.replacesToo", { name: escapeMarkdown(name) })),
  );
  await reply.send({
    ...question(
      text,
      { action: "replace", entryId: existing.id, companionIds: companions.map(({ id }) => id) },
      t("button.replace"),
      t,
    ),
    embed: fitEmbed(content, t),
    files: files.map((file) => casAttachment(file)),
  });
}

export async function replace(press: ButtonContext, { entryId, companionIds }: ButtonArgs<"replace">): Promise<void> {
  const { interaction, reply } = press;
  const [embed] = interaction.message.embeds;
  const label = checkLabel({
    name: titleOn(press.interaction.message),
    tags: embed?.footer?.text,
    notes: unescapeMarkdown(embed?.description ?? ""),
  });
  await reply.deferUpdate();
  await saveAll(press, await filesOn(interaction.message, press), label, [entryId, ...companionIds]);
}

/** Saves every file of a card or none. `replacedIds` are the entries that the question named, the first file's first. */
function saveAll(context: Context, files: FileGroup, label: Label, replacedIds: readonly number[] = []): Promise<void> {
  const { interaction, storage, reply, t } = context;
  const [first, ...others] = files;
  const [firstId, ...companionIds] = replacedIds;
  const pair = files.filter(({ cas }) => cas.kind !== "attack").length > 1 ? newId() : null;
  const names = storage.transaction(() => {
    const draft = draftOf(first, label, interaction.user.id, pair);
    if (firstId === undefined) libraryOf(context).add(draft);
    else libraryOf(context).replace(firstId, draft);
    return [label.name, ...others.map((file) => saveCompanion(context, file, label, pair, companionIds))];
  });
  const saved = names.map((name) => t("library.saved", { name: escapeMarkdown(name) }));
  return reply.confirm(joinLines(...saved, t("library.findAgain")));
}

/** "Home (Garrison)", and then "Home (Garrison 2)". */
function companionName({ t }: Context, file: NamedFile, { name }: Label, number = 1): string {
  const kind = t(`kind.${file.cas.kind}`);
  const suffix = number === 1 ? ` (${kind})` : ` (${kind} ${number})`;
  return clip(name, LIBRARY_LIMITS.name - suffix.length) + suffix;
}

/** Saves a card's castle or garrison beside its first file, and gives its name. */
function saveCompanion(
  context: Context,
  file: NamedFile,
  label: Label,
  pair: Draft["pair"],
  replacedIds: readonly number[],
): string {
  const library = libraryOf(context);
  const savedBy = context.interaction.user.id;
  const existing = library.findNamed(companionName(context, file, label));
  if (existing && replacedIds.includes(existing.id) && keeps(context, existing)) {
    const { name, tags, notes } = existing;
    library.replace(existing.id, draftOf(file, { name, tags, notes }, savedBy, pair));
    return name;
  }

  let number = 1;
  while (library.findNamed(companionName(context, file, label, number))) number++;
  const name = companionName(context, file, label, number);
  library.add(draftOf(file, { ...label, name }, savedBy, pair));
  return name;
}
