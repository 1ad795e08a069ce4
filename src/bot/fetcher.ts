import type { Message } from "discord.js";
import type { NamedFile } from "../cas/named-file.ts";
import { checkFileSize } from "../cas/parse.ts";
import { checkPictureSides, DESIGN_PICTURE, pictureTooLarge } from "../designer/design-picture.ts";
import { designFiles, findDesigns, openAll, tooManyDesigns } from "../designer/open.ts";
import { DownloadError } from "../discord/download.ts";
import { type Upload, uploadsOn } from "../discord/uploads.ts";
import { breakIfDue } from "../flow/breaks.ts";
import type { Ticket } from "../flow/fair-queue.ts";
import type { Stopwatch } from "../flow/stopwatch.ts";
import { type Unpacked, Unpacker } from "../pack/unpack.ts";
import { checkZipSize } from "../pack/zip-reader.ts";
import { phrase } from "../text/message.ts";
import { orRefusal, Refusal } from "../text/refusal.ts";
import type { Services } from "./services.ts";
import { isLongMessage, isPicture, isZip, type SourcePicker, type Sources } from "./sources.ts";
import type { ZipTurn } from "./zip-queue.ts";

export interface Fetched {
  readonly name: string;
  readonly spoiler: boolean;
  readonly file: NamedFile | Unpacked | Refusal;
  /** The upload may have nothing to do with the bot. */
  readonly isCandidate?: boolean;
}

export interface Opening {
  readonly deadlineMs?: number;
  /** The locale helps to guess how a zip's names are encoded. */
  readonly locale?: string;
  /** Without a turn, a zip is refused. */
  readonly zips?: ZipTurn;
}

export interface JobTicket extends Ticket {
  readonly server?: string | null;
}

type Unzip = (upload: Upload) => Promise<Fetched[]>;

export class Fetcher {
  readonly #services: Services;
  readonly #stopwatch: Stopwatch;
  readonly #member: string;

  constructor(services: Services, stopwatch: Stopwatch, ticket: JobTicket) {
    this.#services = services;
    this.#stopwatch = stopwatch;
    this.#member = `${ticket.member} in ${ticket.server}`;
  }

  downloadZip(upload: Upload, zips: ZipTurn): Promise<Uint8Array> {
    return zips.receive(() => this.#download(upload));
  }

  #download(upload: Upload, deadlineMs?: number): Promise<Uint8Array> {
    const { downloader, limits } = this.#services;
    const limitMs = deadlineMs ?? (isZip(upload) ? limits.zipDownloadMs : limits.downloadMs);
    const size = isPicture(upload)
      ? { atMost: DESIGN_PICTURE.bytes, tooLarge: pictureTooLarge }
      : { exactly: upload.size };
    return this.#stopwatch.wait("download", () =>
      downloader.download(upload.url, size, limitMs, deadlineMs !== undefined),
    );
  }

  /** A .cas file of any name, or designs. What is plainly neither is refused before the download. */
  async #openAll(upload: Upload, deadlineMs?: number) {
    if (isZip(upload)) throw new Refusal(phrase("file.isZip"));
    if (isPicture(upload)) checkPictureSides(upload.pixels);
    else checkFileSize(upload.size);
    return this.#read(upload, openAll, deadlineMs);
  }

  async open(upload: Upload): Promise<NamedFile> {
    const [file, another] = await this.#openAll(upload);
    if (another) throw tooManyDesigns(1);
    if (file instanceof Refusal) throw file;
    return file;
  }

  async openEach(uploads: readonly Upload[], deadlineMs?: number): Promise<Fetched[]> {
    const open = async (upload: Upload) =>
      [await orRefusal(() => this.#openAll(upload, deadlineMs))].flat().map((file) => fetchedFrom(upload, file));
    return (await Promise.all(uploads.map(open))).flat();
  }

  async openMessage(message: Message, pick: SourcePicker, opening: Opening = {}): Promise<Fetched[]> {
    const hasExpired = (all: readonly Fetched[]) => all.some(({ file }) => needsNewLink(file));
    const opened = await withFreshLinks(message, (source) => this.#openSources(pick(source), opening), hasExpired);
    // A candidate's failed download is logged but not answered.
    const unfetched = opened.filter(({ file, isCandidate }) => isCandidate && file instanceof DownloadError);
    if (unfetched.length > 0) {
      this.#services.log.warn(
        { server: message.guildId, channel: message.channelId, message: message.id, refused: refusalsIn(unfetched) },
        "Cannot fetch what may be a design or a zip of formations",
      );
    }
    return opened.filter((each) => !unfetched.includes(each));
  }

  async zipOn(overview: Message, zips: ZipTurn): Promise<Uint8Array> {
    const fetchFrom = (source: Message) =>
      orRefusal(() => {
        const upload = uploadsOn(source).find(isZip);
        if (!upload) throw new Refusal(phrase("bot.filesGone"));
        return this.downloadZip(upload, zips);
      });
    const zip = await withFreshLinks(overview, fetchFrom, needsNewLink);
    if (zip instanceof Refusal) throw zip;
    return zip;
  }

  async #openSources({ files, candidates, designs }: Sources, opening: Opening): Promise<Fetched[]> {
    const unzip = this.#unzipper(opening);
    const uploads = [...files, ...candidates];
    const found = new Map<Upload, Fetched[]>();
    const open = async (upload: Upload) => {
      if (candidates.includes(upload)) found.set(upload, (await this.#search(upload, unzip)).map(asCandidate));
      else if (isZip(upload)) found.set(upload, await openZip(upload, unzip));
      else found.set(upload, await this.openEach([upload], opening.deadlineMs));
    };
    // Zips go last, so that their slot is not held while another file is still on its way.
    await Promise.all(uploads.filter((upload) => !isZip(upload)).map(open));
    await Promise.all(uploads.filter(isZip).map(open));
    return [...uploads.flatMap((upload) => found.get(upload) ?? []), ...openDesigns(designs)];
  }

  async #search(upload: Upload, unzip: Unzip): Promise<Fetched[]> {
    const found = await orRefusal(async () => {
      if (isZip(upload)) return unzip(upload);
      return (await this.#read(upload, findDesigns)).map((design) => fetchedFrom(upload, design));
    });
    if (!(found instanceof Refusal)) return found;
    // A zip or a picture that cannot be opened may not have been meant for the bot, so it is passed over.
    const isUnopened = isZip(upload) || ["design.brokenPng", "design.tooLarge"].includes(found.phrase.key);
    return isUnopened && !(found instanceof DownloadError) ? [] : [fetchedFrom(upload, found)];
  }

  /** A picture can be megabytes long, so a member's are fetched one at a time. */
  #read<T>(upload: Upload, decode: (fileName: string, bytes: Uint8Array) => T, deadlineMs?: number): Promise<T> {
    const read = async () => {
      const bytes = await this.#download(upload, deadlineMs);
      await breakIfDue();
      return this.#stopwatch.time("decode", () => decode(nameOf(upload), bytes));
    };
    return isPicture(upload) ? this.#services.pictureTurns.run(this.#member, read) : read();
  }

  /** A message's zips share one `Unpacker`, and with it one limit on what they unpack to. */
  #unzipper({ locale = "en", zips }: Opening): Unzip {
    const unpacker = new Unpacker(locale);
    return async (upload) => {
      if (!zips) throw new Refusal(phrase("file.isZip"));
      checkZipSize(upload.size);
      const { unpacked, failures } = await unpacker.unpack(() => this.downloadZip(upload, zips));
      return [
        ...(unpacked.drafts.length > 0 ? [fetchedFrom(upload, unpacked)] : []),
        ...failures.map(({ name, refusal }) => ({ name, spoiler: upload.spoiler, file: refusal })),
      ];
    };
  }
}

async function openZip(upload: Upload, unzip: Unzip): Promise<Fetched[]> {
  const found = await orRefusal(() => unzip(upload));
  if (found instanceof Refusal) return [fetchedFrom(upload, found)];
  return found.length > 0 ? found : [fetchedFrom(upload, new Refusal(phrase("overview.noFiles")))];
}

function openDesigns(designs: Sources["designs"]): Fetched[] {
  const texts = designs.map(({ text }) => text);
  return designFiles("", texts).map((file, at) => ({ name: "", spoiler: designs[at]?.spoiler ?? false, file }));
}

const asCandidate = (found: Fetched): Fetched => ({ ...found, isCandidate: true });

const needsNewLink = (result: unknown) => result instanceof DownloadError && result.needsNewLink;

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
