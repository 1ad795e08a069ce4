import { readdirSync, readFileSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { commands } from "../commands/index.ts";
import { definitionsOf } from "../src/bot/command.ts";
import { createTexts } from "../src/text/texts.ts";
import type { File } from "../test/stand-in/cdn.ts";
import { Player } from "../test/stand-in/player.ts";
import { StandIn } from "../test/stand-in/stand-in.ts";
import type { Message, Server } from "../test/stand-in/world.ts";
import { spawnBot } from "../test/support/bot-process.ts";

const CHANNELS = 50;
const PATIENCE_MS = 60_000;
const BASELINE = [
  process.execPath,
  "--import",
  import.meta.resolve("tsx"),
  fileURLToPath(new URL("baseline.ts", import.meta.url)),
];

export type Contestant = Awaited<ReturnType<typeof enter>>;

/** One of the two bots, in a fresh process, with a stand-in of its own. */
export async function enter(name: "bot" | "baseline", logLevel = "info") {
  const discord = await StandIn.start();
  discord.commands = definitionsOf(commands, createTexts());
  const channels = Array.from({ length: CHANNELS }, () => discord.addChannel());
  const home = await mkdtemp(join(tmpdir(), "shk-formation-bench-"));
  const bot = spawnBot(home, { ...discord.settings, LOG_LEVEL: logLevel }, name === "baseline" ? BASELINE : undefined);
  await bot.ready();

  const waiting = new Map<string | undefined, (answer: Message) => void>();
  discord.on("answer", (answer) => waiting.get(answer.replyTo)?.(answer));
  let posts = 0;

  return {
    discord,
    /** Waits until the bot has logged so many posts and interactions in a server as done with. */
    untilDoneIn: ({ id }: Server, count: number) => bot.printed(`"server":"${id}"`, count),

    /** Posts as a new member, in the next channel, and times it until the stand-in has the whole reply. */
    async post(file: File): Promise<{ ms: number; answer?: Message }> {
      const began = performance.now();
      const { id } = new Player(discord, channels[posts++ % CHANNELS]).post(file);
      let patience: NodeJS.Timeout | undefined;
      const answer = await new Promise<Message | undefined>((resolve) => {
        waiting.set(id, resolve);
        patience = setTimeout(() => resolve(undefined), PATIENCE_MS);
      });
      clearTimeout(patience);
      waiting.delete(id);
      return { ms: performance.now() - began, answer };
    },

    /** The stage times that the bot logged for its automatic replies. */
    stages: (): Record<string, number>[] =>
      bot.output.out
        .split("\n")
        .slice(0, -1)
        .filter((line) => line.includes('"trigger":"post"'))
        .flatMap((line) => JSON.parse(line).ms ?? []),

    /** Resident memory in MB, now (`VmRSS`) or at its peak (`VmHWM`). Only Linux tells it. */
    memory(field: "VmRSS" | "VmHWM"): number {
      if (process.platform !== "linux") return Number.NaN;
      const kibibytes = new RegExp(`${field}:\\s*(\\d+)`).exec(
        readFileSync(`/proc/${bot.child.pid}/status`, "utf8"),
      )?.[1];
      return Math.round((Number(kibibytes) * 1024) / 1e6);
    },

    /** The processor time that all its threads have used. Only Linux tells it. */
    cpuMs(): number {
      if (process.platform !== "linux") return Number.NaN;
      const threads = `/proc/${bot.child.pid}/task`;
      const nanoseconds = readdirSync(threads).map((id) =>
        Number.parseInt(readFileSync(`${threads}/${id}/schedstat`, "utf8"), 10),
      );
      return nanoseconds.reduce((sum, each) => sum + each, 0) / 1e6;
    },

    async leave(): Promise<void> {
      bot.child.kill();
      await bot.exited;
      if (bot.output.error)
        console.log(`The ${name} complained: ${[...new Set(bot.output.error.trim().split("\n"))].join("; ")}`);
      await discord.close();
      await rm(home, { recursive: true });
    },
  };
}
