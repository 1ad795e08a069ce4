import type { ButtonContext, Context, SlashContext } from "../../src/bot/command.ts";
import { escapeMarkdown } from "../../src/card/markdown.ts";
import { type OverviewRequest, PAGE_SIZE, pageOf } from "../../src/card/overview.ts";
import type { Kind, Unit } from "../../src/cas/model.ts";
import { eachWithBreaks } from "../../src/flow/breaks.ts";
import { deploy } from "../../src/game/deploy.ts";
import { SIDES, type Side, sideOf } from "../../src/game/field.ts";
import { fileOf } from "../../src/pack/entry-file.ts";
import type { Entry, Listing } from "../../src/storage/entry.ts";
import type { ServerLibrary } from "../../src/storage/server-library.ts";
import { cut, oneLine } from "../../src/text/plain.ts";
import { libraryOf } from "../support/member.ts";

/** The whole filter travels in the page buttons' ids, which hold 100 characters. */
export const LONGEST_SEARCH = 80;
export const LARGEST_SIZE = 10_000;
export const KINDS = ["attack", "castle", "garrison"] as const;

interface Filter {
  readonly search: string;
  readonly kind?: Kind;
  readonly side?: Side;
  /** The most units in an army. */
  readonly size?: number;
}

/** A kind and a side are matched by their first letter, which is all that a page button's id holds. */
const filterOf = (
  search: string,
  kind?: string | null,
  side?: string | null,
  size?: string | number | null,
): Filter => ({
  search,
  kind: KINDS.find((known) => known[0] === kind?.[0]),
  side: SIDES.find((known) => known[0] === side?.[0]),
  size: Number(size) || undefined,
});

export async function list(context: SlashContext): Promise<void> {
  const { options } = context.interaction;
  const search = cut(oneLine(options.getString("search") ?? ""), LONGEST_SEARCH);
  const filter = filterOf(search, options.getString("kind"), options.getString("side"), options.getInteger("size"));
  await context.reply.defer("private");
  await sendPage(context, filter, 1);
}

export async function turnPage(
  press: ButtonContext,
  [page, kind, side, size, ...search]: readonly string[],
): Promise<void> {
  await press.reply.deferUpdate();
  await sendPage(press, filterOf(search.join(":"), kind, side, size), Number(page));
}

/** For the buttons of a list that has only a search. */
export const turnSearchPage = (press: ButtonContext, [page = "", ...search]: readonly string[]) =>
  turnPage(press, [page, "", "", "", ...search]);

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
    title: terms ? `${t("library.title")}: ${escapeMarkdown(terms)}` : t("library.title"),
    page,
    entries: found.slice(page.start, page.start + PAGE_SIZE).map(({ id }) => ({ draft: library.byId(id), value: id })),
    open: ["entry"],
    turnTo: (number) => ["list", number, kind?.[0] ?? "", side?.[0] ?? "", size ?? "", search],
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
  const isOnSide = ({ position }: Unit) => sideOf(position) === side;
  return cas?.kind === "attack" && cas.units.some(isOnSide) && deploy(cas.units).placed.some(isOnSide);
}
