// The heaviest input of each kind, for the tests of the limits, the benchmark and the fuzzer.

import { randomBytes } from "node:crypto";
import { constants, crc32, deflateRawSync, deflateSync } from "node:zlib";
import { zipSync } from "fflate";
import { seededRandom } from "./armies.ts";
import { casBytes } from "./cas-bytes.ts";
import { designPicture, SMALL_DESIGN } from "./designs.ts";

export const MANIFEST = "shk-formation-library.json";
const MOST_RECORDS = 10_000;

export const many = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, at) => make(at));

type Place = (low?: number, range?: number) => number[];

function fullFile(
  seed: number,
  header: number[],
  record: (place: Place, random: (limit: number) => number) => number[],
) {
  const random = seededRandom(seed);
  const place: Place = (low = 0, range = 118) => [low + random(range), low + random(range)];
  return casBytes([...header, MOST_RECORDS], ...many(MOST_RECORDS, () => record(place, random)));
}

/** Files of 10,000 records, each as hard to work out or to draw as we could make it. */
export const FULL_FILES = {
  catapults: (seed = 1) => fullFile(seed, [], (place) => [...place(), 94, ...place(33, 52)]),
  volleys: () => fullFile(1, [], (place, random) => [...place(), 102 + random(2), random(256), ...place()]),
  "captains in a heap": () => fullFile(1, [], (place, random) => [...place(28, 5), 100, random(256)]),
  soldiers: () => fullFile(1, [], (place, random) => [...place(), 90 + random(4)]),
  towers: () => fullFile(1, [], (place, random) => [...place(43, 30), 12 + random(3), 0]),
  defenders: () => fullFile(1, [-1], (place, random) => [...place(50, 16), 70 + random(6), random(2), random(2)]),
};

export const manifestEntry = (fields: object = {}) => ({
  file: "a.cas",
  name: "Listed",
  tags: [],
  notes: "",
  village: null,
  savedBy: "1",
  savedAt: 1,
  ...fields,
});

export const manifestOf = (entries: unknown) => Buffer.from(JSON.stringify({ format: 1, entries }, null, 2));

/** Every text at its limit, in the letter that grows most when it is compared. */
export const longestLabel = (index: number, letter = "ﷺ") => ({
  name: String(index).padEnd(100, letter),
  tags: many(100, (at) => String.fromCodePoint(0x4e00 + at)),
  notes: letter.repeat(1000),
});

export const zipOf = (files: [string, Uint8Array][], level: 0 | 6 = 6) => zipSync(Object.fromEntries(files), { level });

/** An attack of one unit, padded to the largest size with bytes that do not pack. */
export const paddedFile = (bytes = 64 * 1024) => Buffer.concat([casBytes([1], [58, 10, 92]), randomBytes(bytes - 7)]);

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  const numbers = Buffer.alloc(8);
  numbers.writeUInt32BE(data.length);
  numbers.writeUInt32BE(crc32(body), 4);
  return Buffer.concat([numbers.subarray(0, 4), body, numbers.subarray(4)]);
}

const END_CHUNK_BYTES = 12;
const HEADER_BYTES = 33;
const ZLIB_HEADER = Buffer.of(0x78, 0x9c);

/** A whole design, followed by empty chunks. */
export function pngOfChunks(count: number): Buffer {
  const png = designPicture(SMALL_DESIGN);
  const empty = Buffer.alloc(12 * count, chunk("IDAT", Buffer.of()));
  return Buffer.concat([png.subarray(0, -END_CHUNK_BYTES), empty, png.subarray(-END_CHUNK_BYTES)]);
}

function pngOfPacked(packed: Buffer): Buffer {
  const png = designPicture();
  return Buffer.concat([png.subarray(0, HEADER_BYTES), chunk("IDAT", packed), png.subarray(-END_CHUNK_BYTES)]);
}

/** Of the Designer's size by its header, with these bytes for its rows. */
export const pngOfRows = (rows: Uint8Array) => pngOfPacked(deflateSync(rows));

/** The same with so many megabytes of zeros, each of which packs to a kilobyte. */
export function pngOfZeros(megabytes: number): Buffer {
  const megabyte = deflateRawSync(Buffer.alloc(1e6), { finishFlush: constants.Z_FULL_FLUSH });
  // Over zeros, the checksum's first sum stays 1 and its second counts the bytes.
  const checksum = Buffer.of(0, 0, 0, 1);
  checksum.writeUInt16BE((megabytes * 1e6) % 65_521);
  const blocks = [...many(megabytes, () => megabyte), deflateRawSync(Buffer.of())];
  return pngOfPacked(Buffer.concat([ZLIB_HEADER, ...blocks, checksum]));
}
