import { mkdir, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { withoutBold } from "../../src/card/sections.ts";
import { Player } from "../../test/stand-in/player.ts";
import { buttonsOf, pictureOf, textOf } from "../../test/stand-in/read.ts";
import { StandIn } from "../../test/stand-in/stand-in.ts";
import type { Message } from "../../test/stand-in/world.ts";
import { spawnBot } from "../../test/support/bot-process.ts";
import { playPlan } from "./plan.ts";

const SHOWCASE = fileURLToPath(new URL("../../fixtures/showcase/AttackSetup_South Gate.cas", import.meta.url));
const OUTPUT = "demo-output";
const FILES_PER_MESSAGE = 10;
/** A picture of another size than the Castle Designer's gets no word from the bot, not even in its log. */
const PATIENCE_MS = 15_000;

function giveUp(message: string): never {
  console.error(message);
  process.exit(1);
}

const fileAt = async (path: string) => ({
  name: basename(path),
  bytes: await readFile(path).catch((error) => giveUp(`Cannot read ${path} (${error.code}).`)),
});

/** As Discord's apps would show them. */
const withTimes = (text: string) =>
  text
    .replace(/<t:(\d+):T>/g, (_, seconds) => new Date(seconds * 1000).toLocaleTimeString())
    .replace(/<t:(\d+):R>/g, (_, seconds) => `(in ${Math.round((seconds * 1000 - Date.now()) / 60_000)} min)`)
    .replace(/<@\d+>/g, "@you");

// npm runs scripts in the project's folder, and notes where it was called from.
const wantsPlan = process.argv.includes("--plan");
const paths = process.argv
  .slice(2)
  .filter((argument) => argument !== "--plan")
  .map((path) => resolve(process.env.INIT_CWD ?? ".", path));
if (paths.length > FILES_PER_MESSAGE) giveUp(`A Discord message holds ${FILES_PER_MESSAGE} files at most.`);
const files = await Promise.all((paths.length > 0 ? paths : [SHOWCASE]).map(fileAt));
if (!files.some(({ name }) => /\.(cas|png|zip)$|^message\.txt$/i.test(name)))
  giveUp("The bot answers only posted .cas files, zips of them, and Castle Designer pictures.");

const discord = await StandIn.start();
const home = await mkdtemp(join(tmpdir(), "shk-formation-demo-"));
const bot = spawnBot(home, discord.settings);
const answers: Message[] = [];
try {
  await bot.ready();
  console.log("The bot is connected to a stand-in for Discord.");
  let replies = 0;
  const answered = () => bot.printed('"trigger"', ++replies);
  if (wantsPlan) {
    answers.push(await playPlan(discord, await fileAt(SHOWCASE), answered));
  } else {
    discord.on("answer", (answer) => answers.push(answer));
    new Player(discord).post(...files);
    await Promise.race([answered(), sleep(PATIENCE_MS, undefined, { ref: false })]);
    if (answers.length === 0) console.log("It found nothing in that post to answer.");
  }
} finally {
  bot.child.kill();
  await bot.exited;
  await discord.close();
  await rm(home, { recursive: true });
}

await mkdir(OUTPUT, { recursive: true });
for (const [index, answer] of answers.entries()) {
  console.log(`\n${"─".repeat(72)}\n${withTimes(withoutBold(textOf(answer)).replaceAll("`", ""))}`);
  const picture = pictureOf(answer);
  if (!picture) continue;
  const stem = resolve(OUTPUT, `${wantsPlan ? "plan" : "formation"}${index === 0 ? "" : `-${index + 1}`}`);
  const { content, embeds, components } = answer;
  await writeFile(`${stem}.png`, picture.bytes);
  await writeFile(`${stem}.json`, JSON.stringify({ content, embeds, components }, null, 2));
  console.log(
    `\n${buttonsOf(answer)
      .map((label) => `[${label}]`)
      .join(" ")}`,
  );
  for (const { filename } of answer.attachments) console.log(`File:    ${filename}`);
  console.log(`Picture: ${stem}.png`);
}
