import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { File } from "../test/stand-in/cdn.ts";
import { Player } from "../test/stand-in/player.ts";
import type { Interaction } from "../test/stand-in/stand-in.ts";
import type { Message } from "../test/stand-in/world.ts";
import {
  FULL_FILES,
  longestLabel,
  MANIFEST,
  manifestEntry,
  manifestOf,
  many,
  paddedFile,
  pngOfChunks,
  pngOfRows,
  pngOfZeros,
  zipOf,
} from "../test/support/heavy.ts";
import { type Contestant, enter } from "./contestant.ts";
import { round } from "./figures.ts";

const SETTLE_MS = 2000;
const PROBE_PAUSE_MS = 20;

/** A member whose every act resolves once the bot is done with it. */
interface Sender {
  readonly player: Player;
  done<T>(act: T): Promise<T>;
}

/** Makes its input at once, so that the making is not timed, and gives the way to send it. */
type Load = () => (sender: Sender) => Promise<unknown>;

const cas = (bytes: Uint8Array): File => ({ name: "Heavy.cas", bytes });
const png = (bytes: Uint8Array): File => ({ name: "Heavy.png", bytes });
const zip = (files: [string, Uint8Array][], level: 0 | 6 = 6): File => ({
  name: "Heavy.zip",
  bytes: zipOf(files, level),
});
const tenOf = (file: File) => many(10, () => file);
const answerOf = ({ original }: Interaction) => original as Message;

const posting =
  (makeFiles: () => File[]): Load =>
  () => {
    const files = makeFiles();
    return ({ player, done }) => done(player.post(...files));
  };

/** Posts a zip, imports it, and then works the library that it made. */
const postingAndImporting =
  (makeZip: () => File): Load =>
  () => {
    const file = makeZip();
    return async ({ player, done }) => {
      await done(player.post(file));
      await done(player.run("library import", { file }));
      await done(player.run("library list", { side: "north" }));
      await done(player.type("library show", "name", "ﷺ".repeat(100)));
      await done(player.run("library export"));
    };
  };

const inSixFolders = (manifest: Uint8Array) =>
  zip(
    many(6, (at): [string, Uint8Array][] => [
      [`${at}/a.cas`, paddedFile(7)],
      [`${at}/${MANIFEST}`, manifest],
    ]).flat(),
  );

const largestExport = (letter: string) =>
  zip([
    ...many(1000, (at): [string, Uint8Array] => [`${at}.cas`, paddedFile(7)]),
    [MANIFEST, manifestOf(many(1000, (at) => manifestEntry({ file: `${at}.cas`, ...longestLabel(at, letter) })))],
  ]);

const editing =
  (makeBytes: () => Uint8Array): Load =>
  () => {
    const file = cas(makeBytes());
    return async ({ player, done }) => {
      const card = answerOf(await done(player.run("formation", { file, view: "top", private: true })));
      await done(player.press(card, "Rotate right"));
      await done(player.run("formation", { file, size: 400 }));
    };
  };

/** Posts a second version in reply to the first one's card. */
const comparing =
  (makeBytes: () => Uint8Array): Load =>
  () => {
    const file = cas(makeBytes());
    return async ({ player, done }) => {
      const card = answerOf(await done(player.run("formation", { file, rotate: "90" })));
      await done(player.replyTo(card, "", file));
    };
  };

const typing: Load = () => {
  const file = cas(FULL_FILES.volleys());
  return async ({ player, done }) => {
    const card = answerOf(await done(player.run("formation", { file, private: true })));
    const plan = answerOf(await done(player.run("plan create", { target: "Keep", land: "in 3h" })));
    const panel = answerOf(await done(player.press(plan, "Organise")));
    for (const text of [
      "ﷺ",
      "… ",
      "1 ",
      '"',
      "1h ",
      "a,",
      "\t",
      "1\n",
      "ﷺ1h 1 a 1 a 1 a cats\n",
      "1,1;1 ﷺ,1:1|ﷺ\tﷺ  1 ﷺ\n",
    ]) {
      const fill = (length: number) => `${"1".padEnd(length - 1, text)}a`;
      await done(player.submit(await done(player.press(card, "Fit")), { troops: fill(1000) }));
      await done(player.submit(await done(player.press(card, "Captains")), { timers: fill(4000) }));
      await done(player.submit(await done(player.press({ ...panel }, "Paste waves")), { rows: fill(4000) }));
    }
  };
};

const fullPlan: Load = () => {
  const file = cas(FULL_FILES.soldiers());
  return async ({ player, done }) => {
    await done(player.run("library save", { file }));
    await done(player.run("plan create", { target: "Keep", land: "in 3h" }));
    for (let wave = 0; wave < 50; wave++)
      await done(player.run("plan add", { plan: "Keep", march: "1h", formation: "Heavy" }));
  };
};

/** Each of the rows may stand for each of the waves. */
const pastingOverFullPlan: Load = () => {
  const sheet = (seconds: string) => many(50, (at) => `${"ﷺ".repeat(40)} 1:${10 + at}:${seconds}`).join("\n");
  return async ({ player, done }) => {
    const plan = answerOf(await done(player.run("plan create", { target: "Keep", land: "in 3h" })));
    const panel = answerOf(await done(player.press(plan, "Organise")));
    const preview = async (rows: string) =>
      answerOf(await done(player.submit(await done(player.press({ ...panel }, "Paste waves")), { rows })));
    await done(player.press(await preview(sheet("00")), "Add"));
    await preview(sheet("30"));
  };
};

const designText = (text: string): File => ({ name: "message.txt", bytes: Buffer.from(text) });

const LOADS: Record<string, Load> = {
  ...Object.fromEntries(
    Object.entries(FULL_FILES).map(([name, make]) => [
      `3 files of 10,000 ${name}`,
      posting(() => many(3, () => cas(make()))),
    ]),
  ),
  "turning and fitting 10,000 catapults": editing(FULL_FILES.catapults),
  "turning and fitting 10,000 soldiers": editing(FULL_FILES.soldiers),
  "comparing two versions of 10,000 catapults": comparing(FULL_FILES.catapults),
  "comparing two versions of 10,000 volleys": comparing(FULL_FILES.volleys),
  "10 files of 10,000 towers": posting(() => tenOf(cas(FULL_FILES.towers()))),
  "past: 10 files of 10 MB": posting(() => tenOf(cas(Buffer.alloc(1e7)))),
  "zip of 200 files of 10,000 catapults": postingAndImporting(() =>
    zip(many(200, (at) => [`${at}.cas`, FULL_FILES.catapults(at)])),
  ),
  "zip that unpacks to 62 MiB": postingAndImporting(() =>
    zip(many(1000, (at) => [`${at}.cas`, paddedFile().fill(0, 7)])),
  ),
  "zip of 5,000 namesakes with long paths": postingAndImporting(() =>
    zip(many(5000, (at) => [`${String(at).padEnd(900, "x")}/Wolf.cas`, paddedFile(9)])),
  ),
  "zip of 5,000 unreadable files": postingAndImporting(() => zip(many(5000, (at) => [`${at}.cas`, Buffer.from("no")]))),
  "10 zips of 10 MB": posting(() =>
    tenOf(
      zip(
        many(152, (at) => [`${at}.cas`, paddedFile()]),
        0,
      ),
    ),
  ),
  "the largest export": postingAndImporting(() => largestExport("漢")),
  "the same, in a letter that folds to 18": postingAndImporting(() => largestExport("ﷺ")),
  "past: 6 manifests with a 10 MB tag": postingAndImporting(() =>
    inSixFolders(manifestOf([manifestEntry({ tags: ["a,".repeat(5e6)] })])),
  ),
  "past: 6 manifests with a 6 MB tag": postingAndImporting(() =>
    inSixFolders(manifestOf([manifestEntry({ tags: ["a,".repeat(3e6)] })])),
  ),
  "past: manifest of 90,000 entries": postingAndImporting(() =>
    inSixFolders(Buffer.from(JSON.stringify({ entries: many(90_000, () => manifestEntry()) }))),
  ),
  "past: manifest of 2,000,000 objects": postingAndImporting(() =>
    inSixFolders(Buffer.from(`[${"{},".repeat(2e6)}{}]`)),
  ),
  "past: zip of 60,000 entries": postingAndImporting(() =>
    zip(
      many(60_000, (at) => [`${at}.cas`, Buffer.of()]),
      0,
    ),
  ),
  "10 PNGs of noise": posting(() =>
    tenOf(png(pngOfRows(randomBytes(746 * 2985).map((byte, at) => (at % 2985 ? byte : 4))))),
  ),
  "past: 10 PNGs of 330,000 chunks": posting(() => tenOf(png(pngOfChunks(330_000)))),
  "past: 10 PNGs of 4 MB that unpack to 3.9 GB": posting(() => tenOf(png(pngOfZeros(3900)))),
  "past: 10 PNGs of 10 MB": posting(() => tenOf(png(Buffer.concat([pngOfChunks(0)], 1e7)))),
  "design of 10,000 towers": posting(() => [
    designText(`2ZZ${many(10_000, (at) => `8${(at % 30).toString(36)}${(at % 29).toString(36)}`).join("")}emmZZ`),
  ]),
  "past: 10 designs of 64 kB amid talk": posting(() =>
    tenOf(designText(`2${"00".repeat(32_000)}ZZemmZZ${" a".repeat(17)}`)),
  ),
  "past: 10 designs of 3,000 lines": posting(() =>
    tenOf(designText(`a 1ZZemm2aa2aa2aa2aa${" 2aa2aa2aa2aa2aa2aa".repeat(3000)}`)),
  ),
  "past: 10 texts of 7,000 designs": posting(() => tenOf(designText("2ZZemmZ? ".repeat(7000)))),
  "forms filled to the brim": typing,
  "plan of 50 formations of 10,000": fullPlan,
  "50 rows over 50 waves of one sender": pastingOverFullPlan,
};

/** Asks for `/help` in another server, again and again until told to stop, and gives the slowest answer. */
function startProbing(bot: Contestant): () => Promise<number> {
  const { discord } = bot;
  const prober = new Player(discord, discord.addChannel({ server: discord.addServer() }));
  let isStopped = false;
  const slowest = (async () => {
    let most = 0;
    while (!isStopped) {
      const probe = prober.run("help");
      const giveUpAt = performance.now() + 3000;
      while (probe.answeredInMs === undefined && performance.now() < giveUpAt) await sleep(2);
      most = Math.max(most, probe.answeredInMs ?? Infinity);
      await sleep(PROBE_PAUSE_MS);
    }
    return most;
  })();
  return () => {
    isStopped = true;
    return slowest;
  };
}

/** One bot takes every load in turn, each from a server of its own, so its peak memory is that of them all. */
export async function heavy(): Promise<void> {
  const bot = await enter("bot", "debug");
  const { discord } = bot;
  await sleep(SETTLE_MS);
  const rows: Record<string, unknown> = {};
  for (const [name, load] of Object.entries(LOADS)) {
    const server = discord.addServer();
    const send = load();
    let acts = 0;
    const done = async <T>(act: T) => {
      await bot.untilDoneIn(server, ++acts);
      return act;
    };
    const stopProbing = startProbing(bot);
    const began = performance.now();
    await send({ player: new Player(discord, discord.addChannel({ server })), done });
    rows[name] = {
      seconds: round((performance.now() - began) / 1000),
      "slowest command, ms": Math.round(await stopProbing()),
      "peak MB so far": bot.memory("VmHWM"),
    };
  }
  console.log("\nThe heaviest input of each kind, within the limits and past them");
  console.table(rows);
  await bot.leave();
}
