import { type Battle, hasWarning } from "../game/battle.ts";
import type { Draft } from "../storage/entry.ts";
import type { Translator } from "../text/translator.ts";
import type { ButtonAction, MenuAction } from "./action-id.ts";
import { type Button, button, menus, row } from "./components.ts";
import { fitEmbed } from "./embed.ts";
import { escapeWithin } from "./markdown.ts";
import type { OutgoingFile, Unillustrated } from "./outgoing.ts";

export const PAGE_SIZE = 10;
const PICTURE_NAME = "overview.png";
/** A full page of such lines fits an embed's description. */
const LINE_SHARES = { name: 130, tags: 70 };

export interface OverviewRequest {
  /** The title is markdown. */
  readonly title: string;
  readonly page: Page;
  /** Each entry comes with the value that its menu choice sends. */
  readonly entries: readonly { readonly draft: Draft; readonly value: number }[];
  readonly open: MenuAction<"entry" | "pack-open">;
  turnTo(page: number): ButtonAction;
  readonly buttons?: readonly Button[];
  readonly remark?: string;
  readonly attachment?: OutgoingFile;
  readonly spoiler?: boolean;
}

export interface Page {
  /** Pages count from 1. */
  readonly number: number;
  readonly pages: number;
  /** The number of files on all pages together. */
  readonly count: number;
  /** The index of the page's first entry. */
  readonly start: number;
}

/** The page that is nearest to the one wanted, which may no longer exist. */
export function pageOf(count: number, wanted: number): Page {
  const pages = Math.ceil(count / PAGE_SIZE);
  const number = Math.max(1, Math.min(wanted || 1, pages));
  return { number, pages, count, start: (number - 1) * PAGE_SIZE };
}

export function composeOverview(request: OverviewRequest, battles: readonly Battle[], t: Translator): Unillustrated {
  const { title, page, entries, open, turnTo, buttons = [], remark, attachment, spoiler = false } = request;
  const numberOf = (index: number) => page.start + index + 1;
  const markOf = (index: number) => (battles[index] && hasWarning(battles[index]) ? " ⚠️" : "");
  const sidesOf = (index: number) => battles[index]?.army?.sides.map((side) => t(`picture.${side}`)).join(", ");
  const sizeOf = ({ kind, size }: Draft) =>
    `${t(`kind.${kind}`)} · ${t(kind === "castle" ? "library.pieces" : "library.troops", { count: size })}`;
  const lines = entries.map(({ draft }, index) =>
    [
      `\`${numberOf(index)}\` **${escapeWithin(draft.name, LINE_SHARES.name)}**${markOf(index)}`,
      sizeOf(draft),
      sidesOf(index),
      escapeWithin(draft.tags.join(", "), LINE_SHARES.tags),
    ]
      .filter(Boolean)
      .join(" · "),
  );
  const footer = t("library.page", { page: page.number, pages: page.pages, count: page.count });
  const embed = fitEmbed({ title, description: [...lines, remark].filter(Boolean).join("\n"), footer, spoiler }, t);

  // A menu cannot be blurred, so under a spoiler it has only the numbers.
  const choices = entries.map(({ draft, value }, index) =>
    spoiler
      ? { value, label: `${numberOf(index)}.` }
      : { value, label: `${numberOf(index)}. ${draft.name}`, description: sizeOf(draft) + markOf(index) },
  );
  const turners = [
    button(turnTo(page.number - 1), t("button.previous"), { disabled: page.number === 1 }),
    button(turnTo(page.number + 1), t("button.next"), { disabled: page.number === page.pages }),
  ];
  const below = [...(page.pages > 1 ? turners : []), ...buttons];
  return {
    embed,
    rows: [...menus(open, t("overview.open"), choices), ...(below.length > 0 ? [row(...below)] : [])],
    files: attachment && [attachment],
    picture: { name: PICTURE_NAME, altText: t("picture.overviewAlt"), spoiler },
  };
}
