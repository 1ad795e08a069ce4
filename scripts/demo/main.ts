import { mkdir, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { withoutBold } from "../src/card/sections.ts";
import { hasCasExtension } from "../src/cas/file-name.ts";
import { Player } from "../test/stand-in/player.ts";
import { buttonsOf, pictureOf, textOf } from "../test/stand-in/read.ts";
import { StandIn } from "../test/stand-in/stand-in.ts";
import type { Message } from "../test/stand-in/world.ts";
import { spawnBot } from "../test/support/bot-process.ts";

const SHOWCASE = fileURLToPath(new URL("../fixtures/showcase/AttackSetup_South Gate.cas", import.meta.url));
const OUTPUT = "demo-output";
const FILES_PER_MESSAGE = 10;

function giveUp(message: string): never {
  console.error(message);
  process.exit(1);
}

// npm runs scripts in the project's folder, and notes where it was called from.
const paths = process.argv.slice(2).map((path) => resolve(process.env.INIT_CWD ?? ".", path));
if (paths.length > FILES_PER_MESSAGE) giveUp(`A Discord message holds ${FILES_PER_MESSAGE} files at most.`);
const files = await Promise.all(
  (paths.length > 0 ? paths : [SHOWCASE]).map(async (path) => ({
    name: basename(path),
    bytes: await readFile(path).catch((error) => giveUp(`Cannot read ${path} (${error.code}).`)),
  })),
);
if (!files.some(({ name }) => hasCasExtension(name)))
  giveUp("The bot answers only posted files whose names end in .cas.");

const discord = await StandIn.start();
const home = await mkdtemp(join(tmpdir(), "shk-formation-demo-"));
const bot = spawnBot(home, discord.settings);
const answers: Message[] = [];
try {
  await bot.ready();
  console.log(`The bot is connected to a stand-in for Discord. Posting ${files.map(({ name }) => name).join(", ")}`);
  discord.on("answer", (answer) => answers.push(answer));
  new Player(discord).post(...files);
  await bot.printed("Answered");
} finally {
  bot.child.kill();
  await bot.exited;
  await discord.close();
  await rm(home, { recursive: true });
}

await mkdir(OUTPUT, { recursive: true });
for (const [index, answer] of answers.entries()) {
  console.log(`\n${"─".repeat(72)}\n${withoutBold(textOf(answer))}`);
  const picture = pictureOf(answer);
  if (!picture) continue;
  const path = resolve(OUTPUT, index === 0 ? "formation.png" : `formation-${index + 1}.png`);
  await writeFile(path, picture.bytes);
  console.log(
    `\n${buttonsOf(answer)
      .map((label) => `[${label}]`)
      .join(" ")}`,
  );
  console.log(`Files:   ${answer.attachments.map(({ filename }) => filename).join(", ")}\nPicture: ${path}`);
}
