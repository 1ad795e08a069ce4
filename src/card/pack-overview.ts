import { formationName } from "../cas/file-name.ts";
import { kindTitle } from "../cas/named-file.ts";
import type { Draft } from "../storage/entry.ts";
import type { Translator } from "../text/translator.ts";
import type { ButtonArgs } from "./action-id.ts";
import { type CardRequest, removeButton } from "./card.ts";
import { button } from "./components.ts";
import { escapeMarkdown } from "./markdown.ts";
import type { OverviewRequest, Page } from "./overview.ts";

/** Files that share one overview. It carries them as a zip, so that its menu and buttons need nothing else, ever. */
export interface PackOverview extends Pick<CardRequest, "owners" | "inServer" | "spoiler"> {
  readonly title: string;
  readonly zip: Uint8Array;
  readonly grouping: ButtonArgs<"pack-page">["grouping"];
  readonly remark?: string;
}

/** A castle's draft keeps the game's prefix, which tells it from its garrison in a library. Here its kind does that. */
function shownName({ kind, name }: Draft, t: Translator): string {
  const bare = formationName(name);
  return kind === "attack" || bare === name ? name : kindTitle(kind, bare, t);
}

/** `drafts` are the files on this page. */
export function packOverview(
  overview: PackOverview,
  page: Page,
  drafts: readonly Draft[],
  t: Translator,
): OverviewRequest {
  const { title, zip, grouping, owners, inServer, spoiler, remark } = overview;
  return {
    title: escapeMarkdown(title),
    page,
    remark,
    spoiler,
    entries: drafts.map((draft, index) => ({
      draft: { ...draft, name: shownName(draft, t) },
      value: page.start + index,
    })),
    open: { action: "pack-open", grouping },
    turnTo: (number) => ({ action: "pack-page", grouping, page: number }),
    buttons: [...(inServer ? [button({ action: "pack-import" }, t("button.import"))] : []), removeButton(owners, t)],
    attachment: { name: "formations.zip", data: zip, contentType: "application/zip", spoiler },
  };
}
