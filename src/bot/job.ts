import type { Message } from "discord.js";
import { type CardRequest, composeCard } from "../card/card.ts";
import { type Outgoing, type Unillustrated, withPicture } from "../card/outgoing.ts";
import { composeOverview, type OverviewRequest } from "../card/overview.ts";
import { mapWithBreaks } from "../flow/breaks.ts";
import { Stopwatch } from "../flow/stopwatch.ts";
import { summarise } from "../game/battle.ts";
import { fileOf } from "../pack/entry-file.ts";
import { CARD_HEIGHTS } from "../picture/layout.ts";
import { drawOverview } from "../picture/overview.ts";
import { drawPicture } from "../picture/picture.ts";
import type { Bitmap } from "../raster/bitmap.ts";
import { encodePng } from "../raster/png.ts";
import type { Listing } from "../storage/entry.ts";
import { phrase } from "../text/message.ts";
import { Refusal } from "../text/refusal.ts";
import type { Translator } from "../text/translator.ts";
import { type Fetched, Fetcher, type JobTicket } from "./fetcher.ts";
import type { Services } from "./services.ts";
import { hasZips, type SourcePicker } from "./sources.ts";
import type { WatchedPost } from "./withdrawals.ts";
import type { ZipTurn } from "./zip-queue.ts";

/** The work for one reply. Every trigger takes a file along this one path: download, decode, summarise, draw. */
export class Job {
  readonly stopwatch = new Stopwatch();
  readonly files: Fetcher;
  readonly #services: Services;
  readonly #ticket: JobTicket;
  #zips: ZipTurn | undefined;

  constructor(services: Services, ticket: JobTicket) {
    this.files = new Fetcher(services, this.stopwatch, ticket);
    this.#services = services;
    this.#ticket = ticket;
  }

  watch({ id }: Message): WatchedPost {
    return this.#services.withdrawals.watch(id);
  }

  /** Every answer that follows the work goes through here. */
  sending<Sent>(send: () => Promise<Sent>): Promise<Sent> {
    return this.stopwatch.wait("send", () => this.#zips?.send(send) ?? send());
  }

  card(request: CardRequest, t: Translator): Promise<Outgoing> {
    return this.illustrated(
      async () => summarise(request.files.map(({ cas }) => cas)),
      (battle) => drawPicture(battle, request.view, t, CARD_HEIGHTS),
      (battle) => composeCard({ ...request, castles: this.#castlesFor(request) }, battle, t),
    );
  }

  /** Cards keep working when the database does not. */
  #castlesFor({ isPrivate, inServer }: CardRequest): Listing[] {
    const { storage, log } = this.#services;
    const { server } = this.#ticket;
    try {
      return isPrivate && inServer && server ? storage.library(server).ofKind("castle") : [];
    } catch (error) {
      log.warn({ err: error, server }, "Cannot read the library, so the card has no menu of castles");
      return [];
    }
  }

  overview(request: OverviewRequest, t: Translator): Promise<Outgoing> {
    return this.illustrated(
      () =>
        mapWithBreaks(request.entries, ({ draft }, index) => ({
          number: request.page.start + index + 1,
          battle: summarise([fileOf(draft).cas]),
        })),
      drawOverview,
      (thumbnails) =>
        composeOverview(
          request,
          thumbnails.map(({ battle }) => battle),
          t,
        ),
    );
  }

  /** Counts a command's work as so many posted files against its member's share. */
  async weighing<T>(weight: number, work: () => Promise<T>): Promise<T> {
    const release = this.#services.postedFiles.take(this.#ticket.member, weight);
    if (!release) throw new Refusal(phrase("bot.busy"));
    return work().finally(release);
  }

  /** Opens what a message has for the bot, and hands it to `answer`. */
  withFilesOf<T>(
    message: Message,
    pick: SourcePicker,
    locale: string,
    answer: (fetched: Fetched[]) => Promise<T>,
  ): Promise<T> {
    const work = async (zips?: ZipTurn) => answer(await this.files.openMessage(message, pick, { locale, zips }));
    return hasZips(pick(message)) ? this.#inZipQueue(work) : work();
  }

  /** Runs a command's work with zips, which counts as `weight` posted files. */
  withZips<T>(
    { weight, isTransfer }: { weight: number; isTransfer?: boolean },
    work: (zips: ZipTurn) => Promise<T>,
  ): Promise<T> {
    return this.weighing(weight, () => this.#inZipQueue(work, isTransfer));
  }

  #inZipQueue<T>(work: (zips: ZipTurn) => Promise<T>, isTransfer?: boolean): Promise<T> {
    return this.#services.zipQueue.run({ ...this.#ticket, isTransfer }, (zips) => {
      this.#zips = zips;
      return work(zips);
    });
  }

  /** A message with a picture, made when its turn in the draw queue has come. */
  illustrated<Summary>(
    prepare: () => Promise<Summary>,
    draw: (summary: Summary) => Promise<Bitmap>,
    compose: (summary: Summary) => Unillustrated,
  ): Promise<Outgoing> {
    const { stopwatch } = this;
    const leaveQueue = stopwatch.begin("queue");
    return this.#services.drawQueue.run(this.#ticket, async () => {
      leaveQueue();
      const summary = await stopwatch.wait("summarise", prepare);
      const picture = await stopwatch.wait("draw", () => draw(summary));
      // The words are put together while zlib's thread packs the picture.
      const packing = stopwatch.wait("encode", () => encodePng(picture));
      return withPicture(compose(summary), await packing);
    });
  }
}
