import { PermissionFlagsBits as May } from "discord.js";
import { describe, expect, it } from "vitest";
import { encodeDesign } from "../../src/designer/design-string.ts";
import { openAny } from "../../src/designer/open.ts";
import { tilesOf } from "../../src/game/field.ts";
import { Player } from "../stand-in/player.ts";
import { textOf } from "../stand-in/read.ts";
import { designPicture, SMALL_DESIGN } from "../support/designs.ts";
import { CASTLE, GARRISON, WOLF_LAIR } from "../support/fixtures.ts";
import { startTestBot } from "../support/test-bot.ts";

const PICTURE = { name: "My castle.png", bytes: designPicture(SMALL_DESIGN) };
const TEXT = { name: "plan.txt", bytes: Buffer.from(`\ufeff${SMALL_DESIGN}\r\n`, "utf16le") };
const CASTLE_BYTES = openAny("", Buffer.from(SMALL_DESIGN)).bytes;
const LONG_DESIGN = encodeDesign(
  tilesOf({ x: 33, y: 33, width: 52, height: 21 }).map((position) => ({ type: "killingPit", position })),
);

describe("the listener", () => {
  it("answers a design's picture, its string, and the file that Discord makes of a long one", async () => {
    const { player, answerTo } = await startTestBot();
    const fromPicture = await answerTo(() => player.post(PICTURE));
    expect(fromPicture).toMatchObject({
      embeds: [{ title: "My castle" }],
      attachments: [{ filename: "CasInfra_My_castle.cas", bytes: CASTLE_BYTES }],
    });
    expect(textOf(fromPicture)).toMatch(/Press Install[\s\S]*To build \(estimates\)\n\*\*20\*\* wood/);
    for (const text of [
      SMALL_DESIGN,
      `\`\`\`\n${SMALL_DESIGN}\n\`\`\``,
      `\`${SMALL_DESIGN}\``,
      `my new castle ${SMALL_DESIGN} thoughts?`,
    ]) {
      expect((await answerTo(() => player.say(text))).attachments[0].bytes).toEqual(CASTLE_BYTES);
    }
    expect(textOf(await answerTo(() => player.say(LONG_DESIGN)))).toMatch(/^Castle\n[\s\S]*\*\*109,200\*\* iron/);
  });

  it("gives each string in a post its card, and says so if one is damaged or one too many", async () => {
    const { player, answersTo } = await startTestBot();
    const newer = SMALL_DESIGN.replace("212", "213");
    const castlesFor = async (text) =>
      (await answersTo(() => player.say(text))).map(({ attachments }) => attachments[0]?.bytes);
    const castleOf = (design) => openAny("", Buffer.from(design)).bytes;
    expect(await castlesFor(`old: ${SMALL_DESIGN}\nnew: ${newer}`)).toEqual([CASTLE_BYTES, castleOf(newer)]);
    expect(await castlesFor(`${LONG_DESIGN}\n${newer}`)).toEqual([castleOf(LONG_DESIGN), castleOf(newer)]);

    const cut = await answersTo(() => player.say(`old: ${SMALL_DESIGN} new: ${newer.slice(0, -4)}`));
    expect(cut.map(textOf)).toEqual([expect.stringMatching(/^Castle/), expect.stringContaining("cut short")]);
    const many = await answersTo(() => player.say(`${SMALL_DESIGN}\n`.repeat(30)));
    expect(many).toHaveLength(11);
    expect(textOf(many[10])).toContain("I take 10 at a time");
  });

  it("shows the designs of several long messages in one overview, and saves none of several unasked", async () => {
    const { player, answerTo } = await startTestBot();
    const six = { name: "message.txt", bytes: Buffer.from(`${SMALL_DESIGN}\n`.repeat(6)) };
    expect(textOf(await answerTo(() => player.post(six, six)))).toContain("12 entries");
    expect(textOf(await answerTo(() => player.run("library save", { file: six })))).toContain("several designs");
  });

  it.each([0n, May.EmbedLinks])(
    "is silent on everything else, and fetches only what may be a design (denied: %s)",
    async (deny) => {
      const { discord, answersTo } = await startTestBot();
      const player = new Player(discord, discord.addChannel({ deny }));
      const answers = await answersTo(() => {
        player.post({ name: "scaled.png", bytes: designPicture(SMALL_DESIGN, 745) }, TEXT);
        player.say("2 Zerg Zombies ate my lemmings");
        player.post({ name: "square.png", bytes: designPicture() });
        player.say("Long talk. ".repeat(300));
      });
      expect([answers, discord.cdn.downloads]).toEqual([[], 2]);
    },
  );

  it("is silent when a picture that may be anything cannot be fetched", async () => {
    const { discord, player, answersTo } = await startTestBot();
    discord.cdn.faults.push(...Array(3).fill((response) => response.writeHead(404).end()));
    expect(await answersTo(() => player.post(PICTURE))).toEqual([]);
  });

  it.each([
    ["a twelfth of", Math.round(PICTURE.bytes.length / 12)],
    ["a byte more than", PICTURE.bytes.length + 1],
    ["past the limit, unlike", 5_000_000],
  ])("answers a design whose stated size is %s the length served", async (_, statedSize) => {
    const { player, answerTo } = await startTestBot();
    const file = { ...PICTURE, statedSize };
    for (const action of [() => player.post(file), () => player.run("formation", { file })])
      expect((await answerTo(action)).attachments[0].bytes).toEqual(CASTLE_BYTES);
  });

  it("fetches a picture again that ends short of its Content-Length, and stops an endless one", async () => {
    const { discord, player, answerTo } = await startTestBot();
    discord.cdn.faults.push((response, bytes) =>
      response
        .writeHead(200, { "content-length": bytes.length })
        .write(bytes.subarray(0, 99), () => response.destroy()),
    );
    expect((await answerTo(() => player.post(PICTURE))).attachments[0].bytes).toEqual(CASTLE_BYTES);
    discord.cdn.faults.push((response) => response.writeHead(200).write(Buffer.alloc(5_000_000)));
    expect((await answerTo(() => player.run("formation", { file: PICTURE }))).content).toContain("over 4 MiB");
  });

  it("does not take a design's date for a village", async () => {
    const { player, answerTo } = await startTestBot();
    const card = await answerTo(() => player.post({ ...PICTURE, name: "2026-12-20.png" }));
    expect(textOf(card)).toMatch(/^Design 2026-12-20\nPress Install/);
  });

  it("says why it cannot read a design", async () => {
    const { player, answerTo } = await startTestBot();
    expect((await answerTo(() => player.say(LONG_DESIGN.slice(0, 501)))).content).toContain("cut short");
    expect((await answerTo(() => player.post({ ...PICTURE, bytes: designPicture("7ZZemm") }))).content).toContain(
      "version 7",
    );
  });
});

describe("the commands", () => {
  it.each([PICTURE, TEXT])("take $name wherever they take a castle", async (file) => {
    const { player, answerTo, settled, library } = await startTestBot();
    const post = await settled(player.post(file));
    const cards = [
      await answerTo(() => player.run("formation", { file })),
      await answerTo(() => player.run("formation", { file: WOLF_LAIR, castle: file })),
      await answerTo(() => player.useMenu("Show formation", post)),
    ];
    await settled(player.run("library save", { file, name: "Plan" }));
    expect([...cards.map(({ attachments }) => attachments.at(-1).bytes), library().requireNamed("Plan").bytes]).toEqual(
      Array(4).fill(CASTLE_BYTES),
    );
  });

  it("refuse a scaled picture without downloading it", async () => {
    const { discord, player, answerTo } = await startTestBot();
    const file = { name: "shot.png", bytes: designPicture(SMALL_DESIGN, 900) };
    for (const ask of [
      () => player.run("formation", { file }),
      () => player.useMenu("Show formation", player.post(file)),
    ]) {
      expect((await answerTo(ask)).content).toContain("900 × 900, not the Castle Designer's");
    }
    expect(discord.cdn.downloads).toBe(0);
  });
});

describe("a castle's card", () => {
  async function withCard(...files) {
    const bot = await startTestBot();
    return { ...bot, card: await bot.answerTo(() => bot.player.post(...files)) };
  }

  it.each([
    "4711",
    "4711.cas",
    "#4711",
    "C:\\Users\\Someone\\AppData\\Roaming\\Firefly Studios\\Stronghold Kingdoms\\CasInfra_4711.cas",
    " CasInfra_4711.cas",
    '"C:\\Game\\CasInfra_4711 (1).cas"',
  ])("installs into the village %j", async (village) => {
    const { card, player, answerTo, settled } = await withCard(CASTLE, GARRISON);
    const opened = await settled(player.press(card, "Install"));
    expect(await answerTo(() => player.submit(opened, { village }))).toMatchObject({
      privateTo: player.user,
      content: expect.stringMatching(/%APPDATA%[\s\S]*Restore: Infrastructure.*Restore: Troops/),
      attachments: [
        { filename: "CasInfra_4711.cas", bytes: CASTLE.bytes },
        { filename: "CasTroop_4711.cas", bytes: GARRISON.bytes },
      ],
    });
  });

  it("names every click on the way to a village's number, and warns before Memorize", async () => {
    const { card, player, answerTo, settled } = await withCard(CASTLE);
    const opened = await settled(player.press(card, "Install"));
    expect(opened.form.components[0].content).toMatch(
      /Castle Completed.*Advanced Options.*\n⚠️.*replaces.*\n.*Memorize: Infrastructure.*greyed out.*one wall/,
    );
    expect((await answerTo(() => player.submit(opened, { village: "1" }))).content).toMatch(
      /Castle Completed.*Advanced Options.*Restore: Infrastructure.*Confirm/,
    );
  });

  it("says what is wrong with another village", async () => {
    const { card, player, answerTo, settled } = await withCard(GARRISON);
    const opened = await settled(player.press(card, "Install"));
    expect((await answerTo(() => player.submit(opened, { village: "*Home*" }))).content).toContain(
      "“\\*Home\\*” is not a village's number",
    );
    expect((await answerTo(() => player.submit(opened, { village: "47 11" }))).content).toContain(
      "is not a village's number",
    );
  });

  it.each([
    [SMALL_DESIGN, true],
    [LONG_DESIGN, false],
  ])("offers its Designer string (%#)", async (design, isInText) => {
    const { card, player, answerTo } = await withCard({ name: "a.png", bytes: designPicture(design) });
    const { content, attachments, privateTo } = await answerTo(() => player.press(card, "Designer string"));
    expect([String(attachments[0].bytes), content.includes(design), privateTo]).toEqual([
      design,
      isInText,
      player.user,
    ]);
    expect(content).toContain("cannot hold tunnels");
  });
});
