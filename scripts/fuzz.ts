// Feeds seeded files, damaged or with large and repeated fields,
// to the .cas, design and zip readers, and takes what they accept through to the card and the picture.
// It also fills the forms and options with repeated words.
// Usage: npm run fuzz [cases] [first seed]

import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { zipSync } from "fflate";
import { composeCard } from "../src/card/card.ts";
import { type FileGroup, groupFiles } from "../src/card/grouping.ts";
import { withPicture } from "../src/card/outgoing.ts";
import { PIECE_KINDS } from "../src/cas/castle.ts";
import type { NamedFile } from "../src/cas/named-file.ts";
import { parseCas, parseFormation } from "../src/cas/parse.ts";
import { encodeDesign, fitsDesign, parseDesign } from "../src/designer/design-string.ts";
import { openAny } from "../src/designer/open.ts";
import { messageBody } from "../src/discord/wire.ts";
import { readCaptainsForm } from "../src/edit/captains-form.ts";
import { editAttack } from "../src/edit/edit.ts";
import { MIRRORS, ROTATIONS } from "../src/edit/move.ts";
import { parseTroops } from "../src/edit/troop-counts.ts";
import { summarise } from "../src/game/battle.ts";
import { deploy } from "../src/game/deploy.ts";
import { draftOf, fileOf } from "../src/pack/entry-file.ts";
import { firstPack } from "../src/pack/export.ts";
import { importPack } from "../src/pack/import.ts";
import { VIEWS } from "../src/picture/camera.ts";
import { drawOverview } from "../src/picture/overview.ts";
import { drawPicture } from "../src/picture/picture.ts";
import { parseDuration } from "../src/plan/durations.ts";
import { readTable } from "../src/plan/paste/table.ts";
import { parseLanding } from "../src/plan/typed/landing.ts";
import { encodePng } from "../src/raster/png.ts";
import { Storage } from "../src/storage/storage.ts";
import { LANGUAGES } from "../src/text/languages.ts";
import { orRefusal, Refusal } from "../src/text/refusal.ts";
import { createTexts } from "../src/text/texts.ts";
import { english } from "../src/text/translator.ts";
import { checkMessage } from "../test/stand-in/validate.ts";
import { seededRandom } from "../test/support/armies.ts";
import { casBytes } from "../test/support/cas-bytes.ts";
import { designPicture } from "../test/support/designs.ts";
import { editorArmy } from "../test/support/editor-army.ts";
import { MANIFEST, manifestEntry, manifestOf, pngOfChunks } from "../test/support/heavy.ts";

const [cases = 20_000, firstSeed = 1] = process.argv.slice(2).map(Number);
const CASES = new URL("../fixtures/cases/", import.meta.url);
const SAMPLES = readdirSync(CASES)
  .filter((name) => name.endsWith(".cas"))
  .map((name) => readFileSync(new URL(name, CASES)));
const LETTERS = [..."aZ _*|\\`@<#\n\0./:Ж漢😀\u202e\ud800"];
const texts = createTexts();
const folder = mkdtempSync(join(tmpdir(), "shk-formation-fuzz-"));
const storage = new Storage(folder);

let random = seededRandom(0);
const pick = <T>(items: readonly T[]) => items[random(items.length)] as T;
const many = <T>(count: number, make: () => T) => Array.from({ length: count }, make);
const anyName = () => `${many(pick([0, 3, 20, 300]), () => pick(LETTERS)).join("")}.cas`;

function damaged(original: Uint8Array): Uint8Array {
  const bytes = [...original];
  for (let changes = random(pick([2, 6, 60])); changes > 0; changes--) {
    const at = random(bytes.length + 1);
    const [removed, added] = pick([
      [1, 1],
      [1, 1],
      [1, 1],
      [1, 1],
      [0, 1],
      [1, 0],
    ]) as [number, number];
    bytes.splice(at, removed, ...many(added, () => pick([random(256), 0, 255, 90 + random(20)])));
  }
  return Uint8Array.from(bytes);
}

/** Well formed, but with anything at all in its fields. */
function wildFile(): Uint8Array {
  const count = pick([1, 2, 5, 12, 40, 150, 600, random(8) === 0 ? 10_000 : 3]);
  const [low, range] = pick([
    [0, 256],
    [0, 118],
    [random(118), 1 + random(20)],
  ]) as [number, number];
  const place = () => [low + random(range), low + random(range)];
  const codes = many(1 + random(6), () => pick([90, 92, 94, 94, 100, 101, 102, 103, 104, 106, 109]));
  const unit = () => {
    const code = pick(codes);
    return [
      ...place(),
      code,
      ...(code >= 100 && code <= 108 ? [random(256)] : []),
      ...([94, 102, 103].includes(code) ? place() : []),
    ];
  };
  return pick([
    () => casBytes([count], ...many(count, unit)),
    () => casBytes([count], ...many(count, unit)),
    () => casBytes([count], ...many(count, () => [...place(), 11 + random(58), random(2)])),
    () => casBytes([-1, count], ...many(count, () => [...place(), 70 + random(20), random(3), random(3)])),
  ])();
}

const anyBytes = () => (random(2) ? wildFile() : damaged(pick(SAMPLES)));

/** A Designer string of any version, whole or damaged, as a text in some encoding or in a picture. */
function anyDesign(): Uint8Array {
  const types = Object.values(PIECE_KINDS).map(({ type }) => type);
  const pieces = many(pick([0, 3, 40, 900]), () => ({
    type: pick(types),
    position: { x: 30 + random(58), y: 30 + random(58) },
  }));
  const sections = encodeDesign(pieces).slice(1);
  const characters = [...pick([`2${sections}`, `3${sections}Z4`, `35${sections}`, `${random(10)}${sections}`])];
  for (let changes = random(3); changes > 0; changes--)
    characters.splice(random(characters.length), pick([0, 1, 999]), ...many(random(2), () => pick([..."0emPYZ \n`"])));
  const design = characters.join("").repeat(random(8) === 0 ? pick([2, 30]) : 1);
  if (random(2)) return Buffer.from(design, pick(["utf8", "utf16le"]));
  return pick([
    () => designPicture(design),
    () => damaged(designPicture(design)),
    () => withDamagedChunk(designPicture(design)),
    () => pngOfChunks(pick([1, 4000, 100_000])),
  ])();
}

/** Its checksum is made to fit, so that the damage reaches the decoder. */
function withDamagedChunk(png: Buffer): Buffer {
  const start = png.indexOf(pick(["IHDR", "IDAT"]));
  const end = start + 4 + png.readUInt32BE(start - 4);
  png[start + 4 + random(Math.min(end - start - 4, pick([13, 400])))] = pick([0, 1, 2, 3, 16, random(256)]);
  png.writeUInt32BE(crc32(png.subarray(start, end)), end);
  return png;
}

/** Work that holds the event loop for longer than this without a break is a finding. */
const LONGEST_STALL_MS = 1000;
let longestStallMs = 0;

async function timed(work: () => Promise<unknown>): Promise<void> {
  let lastTurn = performance.now();
  let stallMs = 0;
  const noteTurn = () => {
    stallMs = Math.max(stallMs, performance.now() - lastTurn);
    lastTurn = performance.now();
  };
  const watch = setInterval(noteTurn, 1);
  await work().finally(() => clearInterval(watch));
  noteTurn();
  longestStallMs = Math.max(longestStallMs, Math.round(stallMs));
  if (stallMs > LONGEST_STALL_MS) throw new Error(`The event loop was held for ${Math.round(stallMs)} ms`);
}

async function readable(count: number): Promise<NamedFile[]> {
  const files = await Promise.all(
    many(count, () => orRefusal(() => openAny(anyName(), random(4) ? anyBytes() : anyDesign()))),
  );
  return files.filter((file): file is NamedFile => !(file instanceof Refusal));
}

/** A text, a list or a nest of lists, from nothing to megabytes of one piece repeated. */
function inflated(): unknown {
  const piece = pick(["a,", " ", "\n", "ﷺ", "1", "_1", " (1)", "\\", '"']);
  const times = pick([0, 1, 50, 100, 1000, 30_000, random(10) === 0 ? 2_000_000 : 3]);
  return pick([
    () => piece.repeat(times),
    () => [piece.repeat(times)],
    () => many(Math.min(times, 200_000), () => pick([piece, {}, [], 1])),
    () => JSON.parse("[".repeat(Math.min(times, 1000) + 1) + "]".repeat(Math.min(times, 1000) + 1)),
  ])();
}

/** Undamaged, but with large and repeated fields: in its manifests, in its paths, and in the number of both. */
function inflatedZip(): Uint8Array {
  const field = pick(["file", "name", "tags", "notes", "village", "savedBy", "savedAt", "other"]);
  const entry = manifestEntry({ [field]: inflated() });
  const copies = JSON.stringify(entry).length < 500 ? pick([1, 1, 1000, 20_000]) : 1;
  const manifest = manifestOf(many(copies, () => entry));
  const path = `${pick(["_1", " ", "1", "ж"]).repeat(pick([1, 100, 400, 30_000]))}.cas`;
  const bytes = pick(SAMPLES);
  const folder = { "a.cas": bytes, [path]: bytes, [MANIFEST]: manifest };
  return zipSync(Object.fromEntries(many(pick([1, 1, 3]), () => [random(1000), folder])), { level: 1 });
}

async function throughZip(): Promise<NamedFile[]> {
  const drafts = (await readable(2)).map((file, at) =>
    draftOf(file, { name: `Entry ${at}`, tags: ["tag"], notes: "" }, "1"),
  );
  const pack = await firstPack(drafts, 1e7);
  const zip = pick([
    () => damaged(pack.zip),
    () => damaged(zipSync({ [anyName()]: anyBytes(), [anyName()]: anyBytes() }, { level: pick([0, 6]) })),
    inflatedZip,
  ])();
  const library = storage.library("1");
  await timed(() => orRefusal(() => importPack(zip, library, { id: "1", isModerator: true, locale: pick(LANGUAGES) })));
  const files = [...library.entries()].map(fileOf);
  storage.erasure.eraseServer("1");
  return files;
}

/** A few pieces of what people type, repeated until the longest field is full. */
async function throughFields(): Promise<void> {
  const pieces = [..."ﷺ…1:.,;|-\"'(x \t\n", "1h ", "1:00:00", "archers", "total", "in ", "dec ", "<t:1", "pm", "UTC+"];
  const repeated = many(1 + random(4), () => pick(pieces)).join("");
  const typed = `${"1".padEnd(pick([10, 100, 3999]), repeated)}${pick(pieces)}`;
  const locale = pick(LANGUAGES);
  const readers: (() => unknown)[] = [
    () => parseTroops(typed.slice(0, 1000)),
    () => readCaptainsForm(typed, Array(10).fill("1. 5 s Delay"), editorArmy(3, 12), english),
    () => parseDuration(typed, locale),
    () => parseLanding({ words: typed.slice(0, 100), locale, typedAt: 0, replaces: null }, 0),
    () => readTable(typed, { language: locale, isFormation: () => false }),
  ];
  for (const read of readers) await timed(() => orRefusal(read));
}

async function checkCard(files: FileGroup): Promise<void> {
  const [t, view] = [texts(pick(LANGUAGES)), pick(VIEWS)];
  const battle = summarise(files.map(({ cas }) => cas));
  const png = await encodePng(await drawPicture(battle, view, t));
  checkMessage(
    messageBody(
      withPicture(composeCard({ files, view, owners: ["1"], inServer: true, spoiler: !random(4) }, battle, t), png),
    ),
  );

  await encodePng(await drawOverview([{ number: 1, battle: summarise([files[0].cas]) }]));
  if (files[0].cas.kind === "castle") {
    const held = files[0].cas.pieces.filter(fitsDesign);
    if (parseDesign(encodeDesign(held)).length !== held.length)
      throw new Error("A piece was lost on the way through a design");
  }
  const size = 1 + random(500);
  const fitted = await orRefusal(() => editAttack(files[0], { fit: { size } }));
  if (!(fitted instanceof Refusal)) {
    const deployed = deploy(parseFormation(fitted.bytes)).placed.length;
    const due = Math.min(size, battle.army?.placed.length ?? 0);
    const hasUnknown = parseFormation(files[0].bytes).some(({ type }) => type === "unknown");
    if (hasUnknown ? deployed > size : deployed !== due) throw new Error("A fit has the wrong size");
  }

  const edited = await orRefusal(() => editAttack(files[0], { moves: [pick([...ROTATIONS, ...MIRRORS])] }));
  if (edited instanceof Refusal) return;
  const dropped = new Set(battle.army?.dropped.map(({ index }) => index));
  const lost = summarise([parseCas(edited.bytes)]).army?.dropped.filter(({ index }) => !dropped.has(index));
  if (lost?.length !== 0) throw new Error("A unit that deployed before the move no longer does");
}

let [cards, findings] = [0, 0];
let slowest = { seed: 0, ms: 0 };
for (let seed = firstSeed; seed < firstSeed + cases; seed++) {
  random = seededRandom(seed);
  try {
    await throughFields();
    for (const files of groupFiles(await (seed % 3 === 0 ? throughZip() : readable(1 + random(3))))) {
      const began = performance.now();
      await timed(() => checkCard(files));
      const ms = Math.round(performance.now() - began);
      if (ms > slowest.ms) slowest = { seed, ms };
      cards++;
    }
  } catch (error) {
    findings++;
    console.error(`Seed ${seed}:`, error);
  }
}
storage.close();
rmSync(folder, { recursive: true });
console.log(
  `${cases} cases, ${cards} cards, ${findings} findings. The slowest card took ${slowest.ms} ms (seed ${slowest.seed}), and the longest stall ${longestStallMs} ms.`,
);
process.exitCode = findings > 0 ? 1 : 0;
