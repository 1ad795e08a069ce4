import type { ButtonContext, Context, SlashContext } from "../../src/bot/command.ts";
import { button, row } from "../../src/card/components.ts";
import { fitEmbed } from "../../src/card/embed.ts";
import { escapeMarkdown } from "../../src/card/markdown.ts";
import { type Outgoing, textMessage } from "../../src/card/outgoing.ts";
import type { Listing } from "../../src/library/entry.ts";
import { clip, cut, oneLine } from "../../src/text/plain.ts";
import type { Translator } from "../../src/text/translator.ts";
import { shelfOf } from "../support/member.ts";

/** The search travels in the page buttons' ids, which hold 100 characters. */
export const LONGEST_SEARCH = 80;
const PAGE_SIZE = 10;
/** A full page of these fits an embed's description. */
const LONGEST_LINE = 310;

export function list(context: SlashContext): Promise<void> {
  const search = cut(oneLine(context.interaction.options.getString("search") ?? ""), LONGEST_SEARCH);
  return context.reply.send(pageOf(context, search, 1));
}

export async function turnPage(press: ButtonContext, [page, ...search]: readonly string[]): Promise<void> {
  await press.reply.deferUpdate();
  await press.reply.send(pageOf(press, search.join(":"), Number(page) || 1));
}

function pageOf(context: Context, search: string, wanted: number): Outgoing {
  const { t } = context;
  const entries = shelfOf(context).search(search);
  if (entries.length === 0)
    return textMessage(search ? t("library.noMatch", { search: escapeMarkdown(search) }) : t("library.empty"));

  const pages = Math.ceil(entries.length / PAGE_SIZE);
  const page = Math.min(Math.max(wanted, 1), pages);
  const content = {
    title: search ? `${t("library.title")}: ${escapeMarkdown(search)}` : t("library.title"),
    description: entries
      .slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE)
      .map((entry) => lineOf(entry, t))
      .join("\n"),
    footer: t("library.page", { page, pages, count: entries.length }),
  };
  const turners = row(
    button(["page", page - 1, search], t("button.previous"), { disabled: page === 1 }),
    button(["page", page + 1, search], t("button.next"), { disabled: page === pages }),
  );
  return { embed: fitEmbed(content, t), rows: pages > 1 ? [turners] : [] };
}

function lineOf({ name, kind, size, tags }: Listing, t: Translator): string {
  const parts = [
    `**${escapeMarkdown(name)}**`,
    t(`kind.${kind}`),
    t(kind === "castle" ? "library.pieces" : "library.troops", { count: size }),
    escapeMarkdown(tags.join(", ")),
  ];
  return clip(parts.filter(Boolean).join(" · "), LONGEST_LINE);
}
