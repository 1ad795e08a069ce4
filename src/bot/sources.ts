import type { Message } from "discord.js";
import { hasCasExtension } from "../cas/file-name.ts";
import { MAX_FILE_BYTES } from "../cas/parse.ts";
import { DESIGN_PICTURE } from "../designer/design-picture.ts";
import { designTextsIn } from "../designer/recognise.ts";
import { partsOf, type Upload, uploadsOn } from "../discord/uploads.ts";
import { ZIP_LIMITS } from "../pack/zip-reader.ts";

/** What a message may have for the bot, as far as can be told without a download. */
export interface Sources {
  /** These files are meant for the bot, so each gets a card or a reason. */
  readonly files: readonly Upload[];
  /** These files may hold a design or be a zip of formations. One that turns out otherwise gets no answer. */
  readonly candidates: readonly Upload[];
  /** Designer strings in the message's own text. */
  readonly designs: readonly { readonly text: string; readonly spoiler: boolean }[];
}

/** Picks a message's sources. It is asked again if their links have expired. */
export type SourcePicker = (message: Message) => Sources;

/** Discord turns a message that is too long into this file. */
export const isLongMessage = ({ storedName }: Upload) => storedName === "message.txt";

export const isZip = ({ storedName }: Upload) => /\.zip$/i.test(storedName);

export const isPicture = ({ pixels, storedName }: Upload) => pixels !== undefined || /\.png$/i.test(storedName);

const isCas = ({ storedName }: Upload) => hasCasExtension(storedName);
const isText = ({ storedName, size }: Upload) => /\.txt$/i.test(storedName) && size <= MAX_FILE_BYTES;
const isZipInLimit = (upload: Upload) => isZip(upload) && upload.size <= ZIP_LIMITS.bytes;
const isDesignSized = ({ storedName, pixels }: Upload) =>
  /\.png$/i.test(storedName) && pixels?.width === DESIGN_PICTURE.side && pixels.height === DESIGN_PICTURE.side;

/** The listener sees everything that is posted, so it fetches as little as it can. */
export const postedSources: SourcePicker = (message) => {
  const uploads = uploadsOn(message);
  return {
    files: uploads.filter(isCas),
    candidates: uploads.filter(
      (upload) => isDesignSized(upload) || (isLongMessage(upload) && isText(upload)) || isZipInLimit(upload),
    ),
    designs: partsOf(message).flatMap(({ content }) =>
      content ? designTextsIn(content).map((text) => ({ text, spoiler: content.includes("||") })) : [],
    ),
  };
};

/** "Show formation" also tries any text file and, if the message has nothing else, any picture or zip. */
export const askedSources: SourcePicker = (message) => {
  const { files, designs } = postedSources(message);
  const uploads = uploadsOn(message);
  const candidates = uploads.filter((upload) => isDesignSized(upload) || isText(upload) || isZipInLimit(upload));
  if (files.length + designs.length > 0) return { files, candidates, designs };
  const meant = candidates.length > 0 ? candidates : uploads.filter((upload) => upload.pixels || isZip(upload));
  return { files: meant, candidates: [], designs };
};

/** The first files on one of the bot's own cards. */
export const cardSources =
  (most?: number): SourcePicker =>
  (message) => ({
    files: uploadsOn(message).filter(isCas).slice(0, most),
    candidates: [],
    designs: [],
  });

/** Whether the poster is waiting for the bot, and should hear of it if it cannot answer. */
export const awaitsAnswer = ({ files, designs }: Sources) => files.length + designs.length > 0;

export const hasZips = ({ files, candidates }: Sources) => [...files, ...candidates].some(isZip);

export const countOf = ({ files, candidates, designs }: Sources) => files.length + candidates.length + designs.length;

/** An overview is as much work as this many cards. */
const OVERVIEW_WEIGHT = 3;
const ZIP_BYTES_FOR_A_FILE = 256 * 1024;

/** How many files an upload counts as against the load limits. A zip counts for its overview, and for its size. */
export const uploadWeight = (upload: Upload) =>
  isZipInLimit(upload) ? OVERVIEW_WEIGHT + Math.floor(upload.size / ZIP_BYTES_FOR_A_FILE) : 1;

export const overviewWeight = (overview: Message) => Math.max(1, ...uploadsOn(overview).map(uploadWeight));

export const weightOf = ({ files, candidates, designs }: Sources) =>
  [...files, ...candidates].reduce((sum, upload) => sum + uploadWeight(upload), designs.length);
