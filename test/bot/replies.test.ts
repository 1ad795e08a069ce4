import { describe, expect, it } from "vitest";
import { parseFormation } from "../../src/cas/parse.ts";
import { parseCaptainLines } from "../../src/edit/captain-lines.ts";
import { retime } from "../../src/edit/retime.ts";
import { Player } from "../stand-in/player.ts";
import { buttonsOf, pictureOf, textOf } from "../stand-in/read.ts";
import { attackFile, CASTLE, EVERY_UNIT, FULL_ARMY, GARRISON, OTHER_GARRISON, WOLF_LAIR } from "../support/fixtures.ts";
import { startTestBot } from "../support/test-bot.ts";

const kindsOn = (card) => card.attachments.map(({ filename }) => filename.split("_")[0]);
const retimed = attackFile(
  "Every Unit 2",
  ...retime(parseFormation(EVERY_UNIT.bytes), { lines: parseCaptainLines("4. 60 delay") }).units,
);

async function withCardOf(...files) {
  const bot = await startTestBot();
  return { ...bot, card: await bot.answerTo(() => bot.player.post(...files)) };
}

describe("an attack in reply to a card", () => {
  it("is drawn on that card's castle and garrison, unless it brings its own castle", async () => {
    const { card, player, answerTo } = await withCardOf(CASTLE, GARRISON);
    const siege = await answerTo(() => player.replyTo(card, "", FULL_ARMY));
    expect(kindsOn(siege)).toEqual(["AttackSetup", "CasInfra", "CasTroop"]);
    expect(pictureOf(siege).bytes).toEqual(
      pictureOf(await answerTo(() => player.post(FULL_ARMY, CASTLE, GARRISON))).bytes,
    );
    expect(kindsOn(await answerTo(() => player.replyTo(card, "", FULL_ARMY, CASTLE)))).toEqual([
      "AttackSetup",
      "CasInfra",
    ]);
  });

  it("says what differs from that card's attack, and begins with the counts", async () => {
    const { card, player, answerTo } = await withCardOf(EVERY_UNIT);
    const second = await answerTo(() => player.replyTo(card, "", retimed));
    expect(textOf(second)).toMatch(
      /Compared with Every Unit\n\*\*4\.\*\* 45 s Battle Cry → 60 s Delay\nWaiting 60 s: 0 → 2$/,
    );
    expect(buttonsOf(second)).toHaveLength(5);
    const unrelated = await answerTo(() => player.replyTo(card, "", WOLF_LAIR));
    expect(textOf(unrelated)).toMatch(/Compared with Every Unit\nPeasants 1 → \d+ · Archers 1 → /);
  });

  it("cuts a long comparison short, so that the card fits a phone", async () => {
    const { card, player, answerTo } = await withCardOf(FULL_ARMY);
    expect(textOf(await answerTo(() => player.replyTo(card, "", EVERY_UNIT)))).toMatch(/Archers \d+ → 1.* …$/s);
  });

  it("is compared and drawn alike in reply to the player's post, unless that has several attacks", async () => {
    const { discord, player, answerTo, settled } = await startTestBot();
    const post = await settled(player.post(EVERY_UNIT, CASTLE));
    const second = await answerTo(() => player.replyTo(post, "", EVERY_UNIT));
    expect(textOf(second)).toMatch(/Compared with Every Unit\nThe two are the same\.$/);
    expect(kindsOn(second)).toEqual(["AttackSetup", "CasInfra"]);
    expect(textOf(await answerTo(() => player.replyTo(post, "", CASTLE)))).toContain("The two are the same.");
    expect(textOf(await answerTo(() => player.replyTo(post, `<@${discord.bot.id}>`)))).not.toContain("Compared");
    const several = await settled(player.post(EVERY_UNIT, WOLF_LAIR));
    expect(textOf(await answerTo(() => player.replyTo(several, "", retimed)))).not.toContain("Compared");
  });

  it.each([
    [[CASTLE], /Compared with .*\nGarrison: The two are not the same\.$/],
    [[retimed, CASTLE], /Compared with .*60 s Delay.*\nGarrison: The two are not the same\.$/s],
  ])("says so if another file of the two cards differs (%#)", async (files, said) => {
    const earlier = files.map((file) => (file === retimed ? EVERY_UNIT : file));
    const { card, player, answerTo } = await withCardOf(...earlier, GARRISON);
    expect(textOf(await answerTo(() => player.replyTo(card, "", ...files, OTHER_GARRISON)))).toMatch(said);
  });

  it("is a spoiler if it shows anything of one", async () => {
    const { card, player, answerTo } = await withCardOf({ ...CASTLE, spoiler: true });
    expect(pictureOf(await answerTo(() => player.replyTo(card, "", FULL_ARMY))).filename).toMatch(/^SPOILER_/);
  });

  it.each([
    ["is deleted", ({ discord, card }) => discord.delete(card)],
    ["has lost its file", ({ discord, card }) => discord.cdn.forget(card.attachments)],
    ["is not served", ({ discord }) => discord.faults.push({ route: /^GET \/channels/, status: 403, code: 50001 })],
    ["is in another channel", ({ discord, card }) => Object.assign(card, { channel: discord.addChannel() })],
  ])("gets its usual card if that card %s", async (_, mishap) => {
    const bot = await withCardOf(CASTLE);
    mishap(bot);
    expect(kindsOn(await bot.answerTo(() => bot.player.replyTo(bot.card, "", FULL_ARMY)))).toEqual(["AttackSetup"]);
  });
});

describe("where automatic replies are off", () => {
  async function withSilence() {
    const bot = await startTestBot();
    bot.storage().settings(bot.discord.server.id).setAutoReply(false);
    return { ...bot, mention: `<@${bot.discord.bot.id}>`, asker: new Player(bot.discord) };
  }

  it("a file gets its card with a mention, and only then", async () => {
    const { discord, player, answerTo, answersTo, mention } = await withSilence();
    const card = await answerTo(() => player.mention(discord.bot, WOLF_LAIR));
    expect(
      await answersTo(() => [
        player.post(WOLF_LAIR),
        player.replyTo(card, "", WOLF_LAIR),
        player.replyTo(card, mention),
      ]),
    ).toEqual([]);
    expect(pictureOf(await answerTo(() => player.replyTo(card, mention, WOLF_LAIR)))).toBeDefined();
  });

  it("a reply with a mention shows the files that it answers, and goes when they do", async () => {
    const { discord, player, asker, answerTo, answersTo, mention } = await withSilence();
    const post = player.post(FULL_ARMY, CASTLE);
    const card = await answerTo(() => asker.replyTo(post, `${mention} what is this?`));
    expect(kindsOn(card)).toEqual(["AttackSetup", "CasInfra"]);
    expect(await answerTo(() => asker.replyTo(post, mention, WOLF_LAIR))).toMatchObject({
      embeds: [{ title: "Wolf Lair" }],
    });
    await answersTo(() => discord.delete(post));
    expect(card.isDeleted).toBe(true);
  });
});

it("a mention in reply to a message that is gone, or has no file, is pointed to /help", async () => {
  const { discord, answerTo, answersTo } = await startTestBot();
  for (const isGone of [true, false]) {
    const player = new Player(discord, discord.addChannel());
    const post = player.say("hello");
    await answersTo(() => isGone && discord.delete(post));
    expect((await answerTo(() => player.replyTo(post, `<@${discord.bot.id}>`))).content).toContain("/help");
  }
});
