import { cpus } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { zipSync } from "fflate";
import { Player } from "../test/stand-in/player.ts";
import type { Interaction } from "../test/stand-in/stand-in.ts";
import { type Contestant, enter } from "./contestant.ts";
import { median, newFile, pictureSize, quantile, round } from "./figures.ts";
import { heavy } from "./heavy.ts";

const WARM_UP = 30;
const STARTS = 9;
/** Over loopback a login leaves no idle moment, so one start has to wait for Discord as a real one does. */
const FIRST_POSTS = {
  '2 s after "Ready"': { loginWaitMs: 0, postAfterMs: 2000 },
  'at "Ready", after a login that waits 1 s': { loginWaitMs: 1000, postAfterMs: 0 },
  'at "Ready", after a login with no wait': { loginWaitMs: 0, postAfterMs: 0 },
};
/** V8 shrinks a quiet process after about two minutes, and throws compiled code away. */
const QUIET_MINUTES = 5;
const SAMPLES = 100;
const PAGES = 50;
const BURST = 200;
const SOAK = 5000;
const SOAK_BATCH = 25;
/** Keeps single posts under the 50 requests a second that discord.js allows itself. */
const PAUSE_MS = 25;

/** One at a time, each file to every contestant in turn, so that all meet the same noise. */
async function sample(contestants: readonly Contestant[], count: number, size?: number) {
  const results = contestants.map(() => ({ ms: [] as number[], kB: [] as number[] }));
  for (const file of Array.from({ length: count }, () => newFile(size))) {
    for (const [index, contestant] of contestants.entries()) {
      await sleep(PAUSE_MS);
      const { ms, answer } = await contestant.post(file);
      results[index]?.ms.push(ms);
      results[index]?.kB.push(pictureSize(answer) / 1000);
    }
  }
  return results;
}

async function latency() {
  const [bot, baseline] = [await enter("bot"), await enter("baseline")];
  await sample([bot, baseline], WARM_UP);
  const [ours, theirs] = (await sample([bot, baseline], SAMPLES)).map(({ ms, kB }) => ({
    "median ms": round(median(ms)),
    "95th percentile ms": round(quantile(ms, 0.95)),
    "median PNG kB": round(median(kB)),
    "largest PNG kB": round(quantile(kB, 1)),
  }));
  console.log(`\nFrom post to reply, ${SAMPLES} armies of 500 units`);
  console.table({ bot: ours, baseline: theirs });
  console.log(
    `The bot is ${round(Number(theirs?.["median ms"]) / Number(ours?.["median ms"]))} times as fast. Its stages, median ms:`,
  );
  const stages = bot.stages().slice(WARM_UP);
  console.table([
    Object.fromEntries(
      Object.keys(stages[0] ?? {}).map((stage) => [stage, median(stages.map((ms) => ms[stage] ?? 0))]),
    ),
  ]);
  await Promise.all([bot.leave(), baseline.leave()]);
}

const compared = ({ bot, baseline }: Record<"bot" | "baseline", readonly number[]>) => ({
  "bot, median ms": round(median(bot)),
  "baseline, median ms": round(median(baseline)),
  "times as fast": round(median(baseline) / median(bot)),
});

/** Each start gets one post. */
async function first() {
  const rows: Record<string, unknown> = {};
  for (const [when, { loginWaitMs, postAfterMs }] of Object.entries(FIRST_POSTS)) {
    const times = { bot: [] as number[], baseline: [] as number[], login: [] as number[] };
    for (let start = 0; start < STARTS; start++) {
      const file = newFile();
      for (const name of ["bot", "baseline"] as const) {
        const contestant = await enter(name, { loginWaitMs });
        await sleep(postAfterMs);
        times[name].push((await contestant.post(file)).ms);
        if (name === "bot") times.login.push(contestant.loginMs);
        await contestant.leave();
      }
    }
    rows[when] = {
      ...compared(times),
      "bot's login, median ms": round(median(times.login)),
    };
  }
  console.log(`\nThe first card, over ${STARTS} starts`);
  console.table(rows);
}

/** All are started first, so that they wait out their quiet minutes together. */
async function quiet() {
  const pairs = [];
  for (let start = 0; start < STARTS; start++) pairs.push([await enter("bot"), await enter("baseline")]);
  await sleep(QUIET_MINUTES * 60_000);
  const times = { bot: [] as number[], baseline: [] as number[] };
  for (const pair of pairs) {
    const [ours, theirs] = await sample(pair, 1);
    times.bot.push(...(ours?.ms ?? []));
    times.baseline.push(...(theirs?.ms ?? []));
    await Promise.all(pair.map((contestant) => contestant.leave()));
  }
  console.log(`\nThe first card after ${QUIET_MINUTES} quiet minutes, over ${STARTS} starts`);
  console.table([compared(times)]);
}

async function scaling() {
  const bot = await enter("bot");
  await sample([bot], WARM_UP);
  const rows: Record<string, unknown> = {};
  for (const size of [50, 500, 250, 2500]) {
    const [{ ms = [] } = {}] = await sample([bot], 30, size);
    rows[`${size} units`] = { "median ms": round(median(ms)) };
  }
  console.log("\nTen times the units");
  console.table(rows);
  await bot.leave();
}

/** Each page has ten armies that the bot has not drawn before, and is followed by a new army's single card. */
async function overview() {
  const bot = await enter("bot");
  const times = { page: [] as number[], card: [] as number[], kB: [] as number[] };
  for (let at = 0; at < WARM_UP + PAGES; at++) {
    const search = `page${at}x`;
    const files = Array.from({ length: 10 }, () => newFile()).map(({ name, bytes }) => [`${search} ${name}`, bytes]);
    await bot.run("library import", { file: { name: "armies.zip", bytes: zipSync(Object.fromEntries(files)) } });
    await sleep(PAUSE_MS);
    const page = await bot.run("library list", { search });
    await sleep(PAUSE_MS);
    const card = await bot.post(newFile());
    if (at < WARM_UP) continue;
    times.page.push(page.ms);
    times.card.push(card.ms);
    times.kB.push(pictureSize(page.answer) / 1000);
  }
  console.log(`\n${PAGES} pages of ten armies of 500 units`);
  const [page, card] = [median(times.page), median(times.card)];
  console.table([
    {
      "page, median ms": round(page),
      "single card, median ms": round(card),
      "cards for a page": round(page / card),
      "median PNG kB": round(median(times.kB)),
    },
  ]);
  await bot.leave();
}

async function burstOn(name: "bot" | "baseline") {
  const contestant = await enter(name);
  const [files, commandFile] = [Array.from({ length: BURST }, () => newFile()), newFile()];
  const { answer: card } = await contestant.post(newFile());
  const interactions: Interaction[] = [];
  const interact = setInterval(() => {
    const player = new Player(contestant.discord);
    const mayPress = name === "bot" && interactions.length % 2 === 1;
    interactions.push(mayPress && card ? player.press(card, "Mirror") : player.run("formation", { file: commandFile }));
  }, 250);

  const results = await Promise.all(files.map(contestant.post));
  clearInterval(interact);
  await sleep(3000);
  const acknowledged = interactions.flatMap(({ answeredInMs }) => answeredInMs ?? []);
  const drawn = results.filter(({ answer }) => pictureSize(answer) > 0);
  const row = {
    drawn: drawn.length,
    seconds: round(Math.max(...drawn.map(({ ms }) => ms)) / 1000),
    "peak MB": contestant.memory("VmHWM"),
    "interactions in time": `${acknowledged.length} of ${interactions.length}`,
    "slowest of those, ms": Math.round(Math.max(0, ...acknowledged)),
  };
  await contestant.leave();
  return row;
}

async function burst() {
  console.log(`\n${BURST} armies at once, with a command or a button every 250 ms`);
  console.table({ bot: await burstOn("bot"), baseline: await burstOn("baseline") });
}

async function soak() {
  const bot = await enter("bot");
  const rows: Record<string, unknown> = {};
  let readings: number[] = [];
  for (let done = SOAK_BATCH; done <= SOAK; done += SOAK_BATCH) {
    await Promise.all(Array.from({ length: SOAK_BATCH }, () => bot.post(newFile())));
    readings.push(bot.memory("VmRSS"));
    if (done % 1000 !== 0) continue;
    rows[`up to ${done}`] = { "median MB": median(readings), "highest MB": quantile(readings, 1) };
    readings = [];
  }
  console.log(`\nMemory over ${SOAK} replies`);
  console.table(rows);
  await bot.leave();
}

const PARTS = { first, quiet, latency, scaling, overview, burst, heavy, soak };
const wanted = process.argv.slice(2);
if (wanted.some((name) => !(name in PARTS))) {
  console.error(`The parts are: ${Object.keys(PARTS).join(", ")}`);
  process.exit(2);
}
console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}`);
for (const [name, part] of Object.entries(PARTS)) if (wanted.length === 0 || wanted.includes(name)) await part();
