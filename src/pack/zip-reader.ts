import { isAscii } from "node:buffer";
import { buffer } from "node:stream/consumers";
import { crc32 } from "node:zlib";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { breakIfDue, mapWithBreaks } from "../flow/breaks.ts";
import { phrase } from "../text/message.ts";
import { Refusal } from "../text/refusal.ts";
import { guessDecoder, needsCodePage } from "./code-page.ts";

const MIB = 1024 * 1024;
export const ZIP_LIMITS = { bytes: 10 * MIB, entries: 5000, unpackedBytes: 64 * MIB } as const;

/** The limits for one entry. macOS allows the longest paths, and programs write a handful of extra fields. */
const ENTRY_LIMITS = { pathBytes: 1024, extraFields: 16 };

const UTF8_FLAG = 0x800;
/** The systems that a zip may name as its maker: DOS, NTFS (in two numberings) and VFAT. */
const WINDOWS_SYSTEMS = [0, 10, 11, 14];
const UNICODE_PATH_FIELD = 0x7075;
const UNICODE_PATH_HEADER = 5;

export interface ZipEntry {
  /** The path has forward slashes. */
  readonly path: string;
  /** The path's own bytes, in base64, if their code page had to be guessed. */
  readonly rawPath: string | undefined;
  readonly size: number;
  /** Never unpacks more than `size`. */
  read(): Promise<Uint8Array>;
}

export function checkZipSize(size: number): void {
  if (size > ZIP_LIMITS.bytes) throw new Refusal(phrase("import.tooLarge", { limit: ZIP_LIMITS.bytes / MIB }));
}

/** Lists a zip's files from its directory alone, so one past a limit is refused before anything is unpacked. */
export async function readZip(bytes: Uint8Array, locale: string): Promise<ZipEntry[]> {
  checkZipSize(bytes.length);
  const { zip, entries } = await readDirectory(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  if (entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > ZIP_LIMITS.unpackedBytes) {
    throw new Refusal(phrase("import.unpacksTooLarge", { limit: ZIP_LIMITS.unpackedBytes / MIB }));
  }

  const unmarked = new Set(entries.filter((entry) => !markedName(entry) && !isAscii(entry.fileNameRaw)));
  const names = [...unmarked].map(({ fileNameRaw }) => fileNameRaw);
  const isFromWindows = [...unmarked].every(({ versionMadeBy }) => WINDOWS_SYSTEMS.includes(versionMadeBy >> 8));
  const decodeLegacy = needsCodePage(names, isFromWindows) ? guessDecoder(names, locale) : undefined;
  const listed = await mapWithBreaks(entries, (entry) => {
    const guessed = unmarked.has(entry) ? decodeLegacy?.(entry.fileNameRaw) : undefined;
    const rawPath = guessed && entry.fileNameRaw.toString("base64");
    const path = (guessed ?? String(markedName(entry) ?? entry.fileNameRaw)).normalize().replaceAll("\\", "/");
    return { path, rawPath, size: entry.uncompressedSize, read: () => unpack(zip, entry) };
  });
  return listed.filter(({ path }) => !path.endsWith("/"));
}

async function readDirectory(bytes: Buffer): Promise<{ zip: ZipFile; entries: Entry[] }> {
  try {
    const zip = await yauzl.fromBufferPromise(bytes, { decodeStrings: false });
    if (zip.entryCount > ZIP_LIMITS.entries)
      throw new Refusal(phrase("import.tooManyEntries", { limit: ZIP_LIMITS.entries }));
    const entries: Entry[] = [];
    for await (const entry of zip.eachEntry()) {
      if (isOverlong(entry)) throw new Refusal(phrase("import.longPath", { limit: ENTRY_LIMITS.pathBytes }));
      if (entry.extraFields.length > ENTRY_LIMITS.extraFields) throw new Error("Too many extra fields");
      entries.push(entry);
      await breakIfDue();
    }
    return { zip, entries };
  } catch (cause) {
    throw cause instanceof Refusal ? cause : new Refusal(phrase("import.notZip"), { cause });
  }
}

const isOverlong = (entry: Entry) => (markedName(entry) ?? entry.fileNameRaw).length > ENTRY_LIMITS.pathBytes;

/** The name, if the zip says that it is UTF-8. */
function markedName({ generalPurposeBitFlag, extraFields, fileNameRaw }: Entry): Buffer | undefined {
  if (generalPurposeBitFlag & UTF8_FLAG) return fileNameRaw;
  // 7-Zip and WinRAR add a Unicode name beside the other. Its checksum shows whether a later program renamed the file
  // and left it behind.
  const field = extraFields.find(({ id }) => id === UNICODE_PATH_FIELD)?.data;
  const isCurrent = field && field.length > UNICODE_PATH_HEADER && field.readUInt32LE(1) === crc32(fileNameRaw);
  return isCurrent ? field.subarray(UNICODE_PATH_HEADER) : undefined;
}

async function unpack(zip: ZipFile, entry: Entry): Promise<Uint8Array> {
  try {
    // Packing never doubles a file. Many entries that share one long stream would cost time without giving bytes.
    if (entry.compressedSize > 2 * entry.uncompressedSize + 256) throw new Error("Packed larger than it unpacks");
    const bytes = await buffer(await zip.openReadStreamPromise(entry));
    if (crc32(bytes) !== entry.crc32) throw new Error("The checksum differs");
    return bytes;
  } catch (cause) {
    throw new Refusal(phrase("import.damagedEntry"), { cause });
  }
}
