import type { Message } from "discord.js";
import type { NamedFile } from "../cas/named-file.ts";
import { checkFileSize } from "../cas/parse.ts";
import { checkPicture, DESIGN_PICTURE } from "../designer/design-picture.ts";
import { designFile, findDesign, openAny } from "../designer/open.ts";
import { DownloadError } from "../discord/download.ts";
import { type Upload, uploadsOn } from "../discord/uploads.ts";
import type { Stopwatch } from "../flow/stopwatch.ts";
import { type Unpacked, unpackAll } from "../pack/unpack.ts";
import { checkZipSize } from "../pack/zip-reader.ts";
import { phrase } from "../text/message.ts";
import { orRefusal, Refusal } from "../text/refusal.ts";
import type { Services } from "./services.ts";
import { isLongMessage, isZip, type SourcePicker, type Sources } from "./sources.ts";

export interface Fetched {
  readonly name: string;
  readonly spoiler: boolean;
  readonly file: NamedFile | Unpacked | Refusal;
}

export interface Opening {
  readonly deadlineMs?: number;
  /** For guessing how a zip's names are encoded. */
  readonly locale?: string;
}

/** Downloads and decodes the files for one reply. */
export class Fetcher {
  readonly #services: Services;
  readonly #stopwatch: Stopwatch;

  constructor(services: Services, stopwatch: Stopwatch) {
    this.#services = services;
    this.#stopwatch = stopwatch;
  }

  download(upload: Upload, deadlineMs?: number): Promise<Uint8Array> {
    const { downloader, limits } = this.#services;
    const patienceMs =
      deadlineMs ?? (upload.size > DESIGN_PICTURE.bytes || isZip(upload) ? limits.zipDownloadMs : limits.downloadMs);
    return this.#stopwatch.wait("download", () => downloader.download(upload.url, upload.size, patienceMs));
  }

  /** A .cas file of any name, or a design. What is plainly neither is refused before the download. */
  async open(upload: Upload, deadlineMs?: number): Promise<NamedFile> {
    const { pixels, size, storedName } = upload;
    if (isZip(upload)) throw new Refusal(phrase("file.isZip"));
    if (pixels || /\.png$/i.test(storedName)) checkPicture(size, pixels);
    else checkFileSize(size);
    const bytes = await this.download(upload, deadlineMs);
    return this.#stopwatch.time("decode", () => openAny(nameOf(upload), bytes));
  }

  openEach(uploads: readonly Upload[], deadlineMs?: number): Promise<Fetched[]> {
    return Promise.all(
      uploads.map(async (upload) => fetchedFrom(upload, await orRefusal(() => this.open(upload, deadlineMs)))),
    );
  }

  async openMessage(message: Message, pick: SourcePicker, opening: Opening = {}): Promise<Fetched[]> {
    const hasExpired = (all: readonly Fetched[]) => all.some(({ file }) => needsNewLink(file));
    const opened = await withFreshLinks(message, (source) => this.#openSources(pick(source), opening), hasExpired);
    // Nobody waits to hear that a picture which may have been a holiday snap could not be fetched.
    const unfetched = opened.filter(({ file, isCandidate }) => isCandidate && file instanceof DownloadError);
    if (unfetched.length > 0) {
      this.#services.log.warn(
        { message: message.id, refused: refusalsIn(unfetched) },
        "Cannot fetch what may be a design or a zip of formations",
      );
    }
    return opened.filter((each) => !unfetched.includes(each));
  }

  /** The zip that an overview carries. */
  async zipOn(overview: Message): Promise<Uint8Array> {
    const fetchFrom = (source: Message) =>
      orRefusal(() => {
        const upload = uploadsOn(source).find(isZip);
        if (!upload) throw new Refusal(phrase("bot.filesGone"));
        return this.download(upload);
      });
    const zip = await withFreshLinks(overview, fetchFrom, needsNewLink);
    if (zip instanceof Refusal) throw zip;
    return zip;
  }

  async #openSources(
    { files, candidates, designs }: Sources,
    { deadlineMs, locale = "en" }: Opening,
  ): Promise<(Fetched & { isCandidate?: boolean })[]> {
    const opened = files.map(async (upload) => {
      if (!isZip(upload)) return this.openEach([upload], deadlineMs);
      const found = await orRefusal(() => this.#unpack(upload, locale));
      if (found instanceof Refusal) return [fetchedFrom(upload, found)];
      return found.length > 0 ? found : [fetchedFrom(upload, new Refusal(phrase("overview.noFiles")))];
    });
    const searched = candidates.map(async (upload) =>
      (await this.#search(upload, locale)).map((found) => ({ ...found, isCandidate: true })),
    );
    const typed = designs.map(async (text) => ({
      name: "",
      spoiler: text.includes("||"),
      file: await orRefusal(() => designFile("", text)),
    }));
    return (await Promise.all([...opened, ...searched, ...typed])).flat();
  }

  async #search(upload: Upload, locale: string): Promise<Fetched[]> {
    const found = await orRefusal(async () => {
      if (isZip(upload)) return this.#unpack(upload, locale);
      const bytes = await this.download(upload);
      const design = this.#stopwatch.time("decode", () => findDesign(nameOf(upload), bytes));
      return design ? [fetchedFrom(upload, design)] : [];
    });
    if (!(found instanceof Refusal)) return found;
    // A zip or a picture that cannot be opened never showed that it was meant for the bot.
    const isUnopened = !(found instanceof DownloadError) && (isZip(upload) || found.phrase.key === "design.brokenPng");
    return isUnopened ? [] : [fetchedFrom(upload, found)];
  }

  async #unpack(upload: Upload, locale: string): Promise<Fetched[]> {
    checkZipSize(upload.size);
    const { unpacked, failures } = await unpackAll(await this.download(upload), locale);
    return [
      ...(unpacked.drafts.length > 0 ? [fetchedFrom(upload, unpacked)] : []),
      ...failures.map(({ name, refusal }) => ({ name, spoiler: upload.spoiler, file: refusal })),
    ];
  }
}

const needsNewLink = (result: unknown) => result instanceof DownloadError && result.remedy === "new-link";

/** Links expire, so if one has, the message is fetched again for new ones. */
async function withFreshLinks<T>(
  message: Message,
  work: (source: Message) => Promise<T>,
  hasExpired: (result: T) => boolean,
): Promise<T> {
  const result = await work(message);
  const fresh = hasExpired(result) ? await message.fetch(true).catch(() => undefined) : undefined;
  // Without the Message Content intent, a fetched message comes blank.
  return fresh && uploadsOn(fresh).length > 0 ? work(fresh) : result;
}

const nameOf = (upload: Upload) => (isLongMessage(upload) ? "" : upload.fileName);

const fetchedFrom = ({ fileName: name, spoiler }: Upload, file: Fetched["file"]): Fetched => ({ name, spoiler, file });

export const filesIn = (fetched: readonly Fetched[]): NamedFile[] =>
  fetched.flatMap(({ file }) => ("cas" in file ? [file] : []));

/** The message keys of the files that could not be read, for the log. */
export const refusalsIn = (fetched: readonly Fetched[]): string[] =>
  fetched.flatMap(({ file }) => (file instanceof Refusal ? [file.phrase.key] : []));
