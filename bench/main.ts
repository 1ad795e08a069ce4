import { cpus } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { Player } from "../test/stand-in/player.ts";
import type { Interaction } from "../test/stand-in/stand-in.ts";
import { type Contestant, enter } from "./contestant.ts";
import { median, newFile, pictureSize, quantile, round } from "./figures.ts";
import { heavy } from "./heavy.ts";

const WARM_UP = 30;
const STARTS = 5;
const FIRST_POST_AFTER_MS = 2000;
/** V8 shrinks a quiet process in its first few minutes, and throws compiled code away. */
const SETTLING_MINUTES = 4;
const SAMPLES = 100;
const BURST = 200;
const SOAK = 5000;
const SOAK_BATCH = 25;
/** Keeps single posts under the 50 requests a second that discord.js allows itself. */
const PAUSE_MS = 25;

/** One at a time, each file to every contestant in turn, so that all meet the same noise. */
async function sample(contestants: readonly Contestant[], count: number) {
  const results = contestants.map(() => ({ ms: [] as number[], kB: [] as number[] }));
  for (const file of Array.from({ length: count }, newFile)) {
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

const NAMES = ["bot", "baseline"] as const;

/** Each start gets one post. */
async function first() {
  const times = { bot: [] as number[], baseline: [] as number[] };
  for (const file of Array.from({ length: STARTS }, newFile)) {
    for (const name of NAMES) {
      const contestant = await enter(name);
      await sleep(FIRST_POST_AFTER_MS);
      times[name].push((await contestant.post(file)).ms);
      await contestant.leave();
    }
  }
  console.log(`\nThe first card, ${FIRST_POST_AFTER_MS / 1000} s after "Ready": median ms of ${STARTS} starts`);
  console.table({ bot: round(median(times.bot)), baseline: round(median(times.baseline)) });
}

/** All are started first, so that they wait out their quiet minutes together. */
async function rest() {
  const started = [];
  for (const file of Array.from({ length: STARTS }, newFile))
    for (const name of NAMES) started.push({ name, file, contestant: await enter(name) });
  await sleep(SETTLING_MINUTES * 60_000);
  const settled = started.map((each) => ({ ...each, cpuBefore: each.contestant.cpuMs() }));
  await sleep(60_000);
  const rested = settled.map((each) => ({
    ...each,
    cpu: each.contestant.cpuMs() - each.cpuBefore,
    memory: each.contestant.memory("VmRSS"),
  }));

  const rows: Record<string, unknown> = {};
  for (const name of NAMES) {
    const own = rested.filter((each) => each.name === name);
    const cards = [];
    for (const { contestant, file } of own) cards.push((await contestant.post(file)).ms);
    rows[name] = {
      "CPU ms in a minute": round(median(own.map(({ cpu }) => cpu))),
      MB: median(own.map(({ memory }) => memory)),
      "first card, ms": round(median(cards)),
    };
  }
  console.log(`\nAt rest, after ${SETTLING_MINUTES + 1} quiet minutes: medians of ${STARTS} starts`);
  console.table(rows);
  await Promise.all(started.map(({ contestant }) => contestant.leave()));
}

async function burstOn(name: "bot" | "baseline") {
  const contestant = await enter(name);
  const [files, commandFile] = [Array.from({ length: BURST }, () => newFile()), newFile()];
  const { answer: card } = await contestant.post(newFile());
  const interactions: Interaction[] = [];
  const interact = setInterval(() => {
    const player = new Player(contestant.discord);
    const mayPress = name === "bot" && interactions.length % 2 === 1;
    interactions.push(
      mayPress && card ? player.press(card, "Details") : player.run("formation", { file: commandFile }),
    );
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

const PARTS = { latency, first, rest, burst, heavy, soak };
const wanted = process.argv.slice(2);
if (wanted.some((name) => !(name in PARTS))) {
  console.error(`The parts are: ${Object.keys(PARTS).join(", ")}`);
  process.exit(2);
}
console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}`);
for (const [name, part] of Object.entries(PARTS)) if (wanted.length === 0 || wanted.includes(name)) await part();
