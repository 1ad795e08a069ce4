import type { Message } from "discord.js";
import type { NamedFile } from "../cas/named-file.ts";
import { checkFileSize } from "../cas/parse.ts";
import { checkPicture } from "../designer/design-picture.ts";
import { designFile, findDesign, openAny } from "../designer/open.ts";
import { DownloadError } from "../discord/download.ts";
import type { Upload } from "../discord/uploads.ts";
import type { Stopwatch } from "../flow/stopwatch.ts";
import { orRefusal, Refusal } from "../text/refusal.ts";
import type { Services } from "./services.ts";
import { isLongMessage, type SourcePicker, type Sources, weightOf } from "./sources.ts";

export interface Fetched {
  readonly name: string;
  readonly spoiler: boolean;
  readonly file: NamedFile | Refusal;
}

/** Downloads and decodes the files for one reply. */
export class Fetcher {
  readonly #services: Services;
  readonly #stopwatch: Stopwatch;

  constructor(services: Services, stopwatch: Stopwatch) {
    this.#services = services;
    this.#stopwatch = stopwatch;
  }

  download({ url, size }: Upload, deadlineMs = this.#services.limits.downloadMs): Promise<Uint8Array> {
    return this.#stopwatch.wait("download", () => this.#services.downloader.download(url, size, deadlineMs));
  }

  /** A .cas file of any name, or a design. What is plainly neither is refused before the download. */
  async open(upload: Upload, deadlineMs?: number): Promise<NamedFile> {
    const { pixels, size, storedName } = upload;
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

  /** Links expire, so if one has, the message is fetched again for new ones. */
  async openMessage(message: Message, pick: SourcePicker, deadlineMs?: number): Promise<Fetched[]> {
    let opened = await this.#openSources(pick(message), deadlineMs);
    if (opened.some(({ file }) => file instanceof DownloadError && file.remedy === "new-link")) {
      const fresh = await message.fetch(true).then(pick, () => undefined);
      if (fresh && weightOf(fresh) > 0) opened = await this.#openSources(fresh, deadlineMs);
    }
    // Nobody waits to hear that a picture which may have been a holiday snap could not be fetched.
    return opened.filter(({ file, isCandidate }) => !(isCandidate && file instanceof DownloadError));
  }

  async #openSources(
    { files, candidates, designs }: Sources,
    deadlineMs?: number,
  ): Promise<(Fetched & { isCandidate?: boolean })[]> {
    const searched = candidates.map(async (upload) =>
      (await this.#search(upload)).map((found) => ({ ...found, isCandidate: true })),
    );
    const typed = designs.map(async (text) => ({
      name: "",
      spoiler: text.includes("||"),
      file: await orRefusal(() => designFile("", text)),
    }));
    return (await Promise.all([this.openEach(files, deadlineMs), ...searched, ...typed])).flat();
  }

  async #search(upload: Upload): Promise<Fetched[]> {
    const file = await orRefusal(async () => {
      const bytes = await this.download(upload);
      return this.#stopwatch.time("decode", () => findDesign(nameOf(upload), bytes));
    });
    // A picture that cannot be decoded never showed that it was a design.
    const isBrokenPicture = file instanceof Refusal && file.phrase.key === "design.brokenPng";
    return file && !isBrokenPicture ? [fetchedFrom(upload, file)] : [];
  }
}

const nameOf = (upload: Upload) => (isLongMessage(upload) ? "" : upload.fileName);

const fetchedFrom = ({ fileName: name, spoiler }: Upload, file: Fetched["file"]): Fetched => ({ name, spoiler, file });

export const filesIn = (fetched: readonly Fetched[]): NamedFile[] =>
  fetched.flatMap(({ file }) => (file instanceof Refusal ? [] : [file]));

/** The message keys of the files that could not be read, for the log. */
export const refusalsIn = (fetched: readonly Fetched[]): string[] =>
  fetched.flatMap(({ file }) => (file instanceof Refusal ? [file.phrase.key] : []));
