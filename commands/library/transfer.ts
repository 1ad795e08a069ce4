import type { ButtonContext, Context, SlashContext } from "../../src/bot/command.ts";
import { overviewWeight, uploadWeight } from "../../src/bot/sources.ts";
import type { ZipTurn } from "../../src/bot/zip-queue.ts";
import { fitEmbed } from "../../src/card/embed.ts";
import { escapeMarkdown } from "../../src/card/markdown.ts";
import { joinLines, type Outgoing, textMessage } from "../../src/card/outgoing.ts";
import { GAME_FOLDER } from "../../src/cas/file-name.ts";
import { uploadOf } from "../../src/discord/uploads.ts";
import { exportPacks } from "../../src/pack/export.ts";
import { type ImportReport, importPack } from "../../src/pack/import.ts";
import { checkZipSize, ZIP_LIMITS } from "../../src/pack/zip-reader.ts";
import { phrase } from "../../src/text/message.ts";
import { clip, oneLine } from "../../src/text/plain.ts";
import { Refusal } from "../../src/text/refusal.ts";
import type { Translator } from "../../src/text/translator.ts";
import { libraryOf, memberOf } from "../support/member.ts";

const MOST_LISTED = 15;

/** `weight` is how many posted files the transfer counts as. */
async function inTurn(
  { job, reply }: Context,
  weight: number,
  transfer: (zips: ZipTurn) => Promise<void>,
): Promise<void> {
  await reply.defer("private");
  await job.withZips({ weight, isTransfer: true }, transfer);
}

export function exportLibrary(context: SlashContext): Promise<void> {
  const { interaction, reply, t } = context;
  return inTurn(context, 1, async (zips) => {
    const library = libraryOf(context);
    const total = library.count();
    if (total === 0) throw new Refusal(phrase("library.empty"));
    const maxBytes = Math.min(interaction.attachmentSizeLimit || Infinity, ZIP_LIMITS.bytes);
    let part = 0;
    for await (const { zip, count, hasVillageFiles } of zips.pack(exportPacks(library.entries(), maxBytes))) {
      const name = count === total ? "formations.zip" : `formations-${++part}.zip`;
      await reply.send({
        ...textMessage(
          joinLines(
            t("library.exported", { count, folder: `\`${GAME_FOLDER}\`` }),
            hasVillageFiles && t("library.replacesMemorized"),
          ),
        ),
        files: [{ name, data: zip, contentType: "application/zip" }],
      });
    }
  });
}

export function importLibrary(context: SlashContext): Promise<void> {
  const upload = uploadOf(context.interaction.options.getAttachment("file", true));
  checkZipSize(upload.size);
  return importFrom(context, uploadWeight(upload), (zips) => context.job.files.downloadZip(upload, zips));
}

export function importOverview(press: ButtonContext): Promise<void> {
  const { message } = press.interaction;
  return importFrom(press, overviewWeight(message), (zips) => press.job.files.zipOn(message, zips));
}

function importFrom(context: Context, weight: number, fetchZip: (zips: ZipTurn) => Promise<Uint8Array>): Promise<void> {
  const { interaction, reply, t } = context;
  return inTurn(context, weight, async (zips) => {
    const importer = { ...memberOf(context), locale: interaction.locale };
    await reply.confirm(reportMessage(await importPack(await fetchZip(zips), libraryOf(context), importer), t));
  });
}

/** The start of each list in an embed, and the whole of a long one in a text file. */
function reportMessage({ added, renumbered, skipped, remarks }: ImportReport, t: Translator): Outgoing {
  const lists = (quote: (text: string) => string) => [
    { heading: t("import.added", { count: added.length }), lines: added.map(quote) },
    { heading: t("import.renumbered"), lines: renumbered.map(({ from, to }) => `${quote(from)} → ${quote(to)}`) },
    {
      heading: t("import.skipped", { count: skipped.length }),
      lines: skipped.map(({ path, reason }) => `${t.label(quote(clip(oneLine(path), 260)))} ${t.say(reason)}`),
    },
  ];
  const isLong = added.length > MOST_LISTED || skipped.length > MOST_LISTED;
  const sections = lists(escapeMarkdown).map(({ heading, lines }) => ({
    heading,
    lines:
      lines.length > MOST_LISTED
        ? [...lines.slice(0, MOST_LISTED), t("card.more", { count: lines.length - MOST_LISTED })]
        : lines,
  }));
  const content = {
    title: `${t("import.added", { count: added.length })} · ${t("import.skipped", { count: skipped.length })}`,
    description: [...remarks, ...(isLong ? [phrase("import.fullReport")] : [])]
      .map((remark) => t.say(remark))
      .join("\n"),
    sections,
  };
  const text = lists(String)
    .filter(({ lines }) => lines.length > 0)
    .flatMap(({ heading, lines }) => [heading, ...lines, ""])
    .join("\r\n");
  const files = isLong ? [{ name: "import.txt", data: Buffer.from(text), contentType: "text/plain" }] : [];
  return { embed: fitEmbed(content, t), files };
}
