import type { ButtonContext, Context, SlashContext } from "../../src/bot/command.ts";
import type { ButtonArgs } from "../../src/card/action-id.ts";
import { escapeMarkdown } from "../../src/card/markdown.ts";
import { type OverviewRequest, PAGE_SIZE, pageOf } from "../../src/card/overview.ts";
import { KINDS } from "../../src/cas/model.ts";
import { eachWithBreaks } from "../../src/flow/breaks.ts";
import { deploy } from "../../src/game/deploy.ts";
import { SIDES, type Side } from "../../src/game/field.ts";
import { attackedSides, wingsOf } from "../../src/game/sides.ts";
import { fileOf } from "../../src/pack/entry-file.ts";
import type { Entry, Listing } from "../../src/storage/entry.ts";
import type { ServerLibrary } from "../../src/storage/server-library.ts";
import { cut, oneLine } from "../../src/text/plain.ts";
import { libraryOf } from "../support/member.ts";

/** The whole filter travels in the page buttons' ids, which hold 100 characters. */
export const LONGEST_SEARCH = 80;
export const LARGEST_SIZE = 10_000;
/** `size` is the most units in an army. */
type Filter = Omit<ButtonArgs<"list">, "page">;

export async function list(context: SlashContext): Promise<void> {
  const { options } = context.interaction;
  const filter = {
    search: cut(oneLine(options.getString("search") ?? ""), LONGEST_SEARCH),
    kind: KINDS.find((kind) => kind === options.getString("kind")),
    side: SIDES.find((side) => side === options.getString("side")),
    size: options.getInteger("size") ?? undefined,
  };
  await context.reply.defer("private");
  await sendPage(context, filter, 1);
}

export async function turnPage(press: ButtonContext, { page, ...filter }: ButtonArgs<"list">): Promise<void> {
  await press.reply.deferUpdate();
  await sendPage(press, filter, page);
}

async function sendPage(context: Context, filter: Filter, wanted: number): Promise<void> {
  const { reply, job, t } = context;
  const { search, kind, side, size } = filter;
  const library = libraryOf(context);
  const found = await matching(library, filter);
  const terms = [search, kind && t(`kind.${kind}`), side && t(`picture.${side}`), size && `≤ ${size}`]
    .filter(Boolean)
    .join(" · ");
  if (found.length === 0)
    return reply.say(terms ? t("library.noMatch", { search: escapeMarkdown(terms) }) : t("library.empty"));

  const page = pageOf(found.length, wanted);
  const request: OverviewRequest = {
    title: terms ? `${t.label(t("library.title"))} ${escapeMarkdown(terms)}` : t("library.title"),
    page,
    entries: found
      .slice(page.start, page.start + PAGE_SIZE)
      .map(({ id }) => ({ draft: library.requireById(id), value: id })),
    open: { action: "entry" },
    turnTo: (number) => ({ ...filter, action: "list", page: number }),
  };
  await reply.send(await job.overview(request, t));
}

/** Filtering by side or size finds only attacks, unless another kind is asked for. */
async function matching(library: ServerLibrary, { search, kind, side, size }: Filter): Promise<Listing[]> {
  const wantedKind = kind ?? (side || size ? "attack" : undefined);
  const listed = (await library.search(search)).filter(
    (entry) => (!wantedKind || entry.kind === wantedKind) && entry.size <= (size ?? Infinity),
  );
  const found: Listing[] = [];
  await eachWithBreaks(listed, (entry) => {
    if (!side || attacksFrom(library.findById(entry.id), side)) found.push(entry);
  });
  // An entry may have been deleted during a break.
  const remaining = new Set(library.listings().map(({ id }) => id));
  return found.filter(({ id }) => remaining.has(id));
}

function attacksFrom(entry: Entry | undefined, side: Side): boolean {
  const cas = entry && fileOf(entry).cas;
  return cas?.kind === "attack" && attackedSides(wingsOf(deploy(cas.units).placed)).includes(side);
}
