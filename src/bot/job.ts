import type { Message } from "discord.js";
import { type CardRequest, composeCard } from "../card/card.ts";
import type { Outgoing } from "../card/outgoing.ts";
import { type NamedFile, openFile } from "../cas/named-file.ts";
import { checkFileSize } from "../cas/parse.ts";
import { DownloadError } from "../discord/download.ts";
import { casUploadsOf, type Upload } from "../discord/uploads.ts";
import type { Ticket } from "../flow/draw-queue.ts";
import { Stopwatch } from "../flow/stopwatch.ts";
import { summarise } from "../game/battle.ts";
import { drawPicture } from "../picture/picture.ts";
import { encodePng } from "../raster/png.ts";
import { orRefusal, Refusal } from "../text/refusal.ts";
import type { Translator } from "../text/translator.ts";
import type { Services } from "./services.ts";
import type { WatchedPost } from "./withdrawals.ts";

export interface Fetched {
  readonly upload: Upload;
  readonly file: NamedFile | Refusal;
}

export interface Opening {
  /** Opens only so many of the files. */
  readonly most?: number;
  readonly deadlineMs?: number;
}

/** The work for one reply. Every trigger takes a file along this one path: download, decode, summarise, draw. */
export class Job {
  readonly stopwatch = new Stopwatch();
  readonly #services: Services;
  readonly #ticket: Ticket;

  constructor(services: Services, ticket: Ticket) {
    this.#services = services;
    this.#ticket = ticket;
  }

  download({ url, size }: Upload, deadlineMs = this.#services.limits.downloadMs): Promise<Uint8Array> {
    return this.stopwatch.wait("download", () => this.#services.downloader.download(url, size, deadlineMs));
  }

  async open(upload: Upload, deadlineMs?: number): Promise<NamedFile> {
    checkFileSize(upload.size);
    const bytes = await this.download(upload, deadlineMs);
    return this.stopwatch.time("decode", () => openFile(upload.fileName, bytes));
  }

  openEach(uploads: readonly Upload[], deadlineMs?: number): Promise<Fetched[]> {
    return Promise.all(
      uploads.map(async (upload) => ({ upload, file: await orRefusal(() => this.open(upload, deadlineMs)) })),
    );
  }

  /** Opens a message's .cas files. Their links expire, so if one has, the message is fetched again for new ones. */
  async openMessage(message: Message, { most, deadlineMs }: Opening = {}): Promise<Fetched[]> {
    const uploadsOn = (source: Message) => casUploadsOf(source).slice(0, most);
    const fetched = await this.openEach(uploadsOn(message), deadlineMs);
    if (!fetched.some(({ file }) => file instanceof DownloadError && file.remedy === "new-link")) return fetched;
    const fresh = await message.fetch(true).then(uploadsOn, () => []);
    return fresh.length > 0 ? this.openEach(fresh, deadlineMs) : fetched;
  }

  watch({ id }: Message): WatchedPost {
    return this.#services.withdrawals.watch(id);
  }

  card(request: CardRequest, t: Translator): Promise<Outgoing> {
    const { stopwatch } = this;
    const leaveQueue = stopwatch.begin("queue");
    return this.#services.drawQueue.run(this.#ticket, async () => {
      leaveQueue();
      const battle = stopwatch.time("summarise", () => summarise(request.files.map(({ cas }) => cas)));
      const picture = stopwatch.time("draw", () => drawPicture(battle, request.view, t));
      const png = await stopwatch.wait("encode", () => encodePng(picture));
      return composeCard(request, battle, png, t);
    });
  }
}

export const filesIn = (fetched: readonly Fetched[]): NamedFile[] =>
  fetched.flatMap(({ file }) => (file instanceof Refusal ? [] : [file]));

/** The message keys of the files that could not be read, for the log. */
export const refusalsIn = (fetched: readonly Fetched[]): string[] =>
  fetched.flatMap(({ file }) => (file instanceof Refusal ? [file.phrase.key] : []));
