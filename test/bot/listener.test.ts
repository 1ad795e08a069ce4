import { ChannelType } from "discord.js";
import { describe, expect, it } from "vitest";
import { parseCas } from "../../src/index.ts";
import { Player } from "../stand-in/player.ts";
import { buttonsOf, pictureOf, textOf } from "../stand-in/read.ts";
import { newUser } from "../stand-in/world.ts";
import { casBytes } from "../support/cas-bytes.ts";
import {
  attackCase,
  attackFile,
  CASTLE,
  caseFile,
  catapult,
  EVERY_UNIT,
  EXPECTED,
  FULL_ARMY,
  GARRISON,
  soldier,
  WOLF_LAIR,
} from "../support/fixtures.ts";
import { drawn } from "../support/map-reader.ts";
import { startTestBot } from "../support/test-bot.ts";

describe("a posted attack", () => {
  it("gets a card with its counts, captains, picture and file", async () => {
    const { discord, player, answerTo } = await startTestBot();
    const card = await answerTo(() => player.post(EVERY_UNIT));

    expect(textOf(card)).toMatchInlineSnapshot(`
      "Every Unit
      Attacks from the bottom right (south).
      **10 troops**
      1 Peasant · 1 Archer · 1 Pikeman · 1 Swordsman · 1 Catapult · 5 Captains

      Captains · Tactics level 4
      **1.** 5 s Delay · holds 3 troops
      **2.** 20 s Catapult Volley
      **3.** 20 s Arrow Volley
      **4.** 45 s Battle Cry
      **5.** 200 s Rallying Cry"
    `);
    expect(discord.messages.get(card.replyTo).author).toBe(player.user);
    expect(buttonsOf(card)).toEqual(["Edit", "Details", "Install", "Add to library", "Remove card"]);
    expect(card.attachments).toMatchObject([{ filename: "AttackSetup_Every_Unit.cas", bytes: EVERY_UNIT.bytes }]);
    expect(card.embedded[0].bytes.equals((await drawn([parseCas(EVERY_UNIT.bytes)])).png)).toBe(true);
    expect(card.embedded[0].description).toContain("1 Catapult, 5 Captains, 10 in all");
  });

  it("keeps the places, targets, research and cost for Details", async () => {
    const { player, answerTo } = await startTestBot();
    const brief = await answerTo(() => player.post(EVERY_UNIT));
    const card = await answerTo(() => player.press(brief, "Details"));
    expect(textOf(card)).toMatchInlineSnapshot(`
      "Every Unit
      Attacks from the bottom right (south).

      Troops
      **1** Peasant
      **1** Archer
      **1** Pikeman
      **1** Swordsman
      **1** Catapult
      **5** Captains
      **10** in all

      To deploy
      Tactics level **4**
      Command level **1**

      Sides
      **10** bottom right (south)
      1 Peasant · 1 Archer · 1 Pikeman · 1 Swordsman · 1 Catapult · 5 Captains

      Captains · Tactics level 4
      **1. Delay** until 5 s · stands on (60, 106) · holds 3 troops
      **2. Catapult Volley** at 20 s · stands on (54, 106) · aims at (58, 72) · stays put until 25 s
      **3. Arrow Volley** at 20 s · stands on (56, 106) · aims at (60, 66) · stays put until 23 s
      **4. Battle Cry** at 45 s · stands on (52, 106) · lasts 30 s
      **5. Rallying Cry** at 200 s · stands on (58, 106) · lasts 15 s

      Targets
      **Catapults:**
      **1** at (64, 70)

      To raise
      1 bow · 1 pike · 1 sword · 2 armour · 1 catapult · about 15,353 gold (an estimate)"
    `);
  });

  it("lets no line wrap between a count and its word", async () => {
    const { player, answerTo } = await startTestBot();
    const card = await answerTo(() =>
      player.run("formation", { file: FULL_ARMY, castle: CASTLE, troops: "9 archers" }),
    );
    const wrappingLines = card.embeds[0].description.split("\n").filter((line) => !line.startsWith("**319"));
    expect(wrappingLines.join("\n")).toMatch(/9\u00a0Archers[\s\S]*70\u00a0at open[\s\S]*181\u00a0Archers/);
    expect(wrappingLines.filter((line) => /\d \p{L}/u.test(line))).toEqual([]);
  });

  it("says how many units the game would leave out, and why", async () => {
    const { player, answerTo } = await startTestBot();
    expect(textOf(await answerTo(() => player.post(attackCase("Will Not Deploy"))))).toContain(
      "**The game would leave out 6 units.**\n2 units stand off the field.\n2 units stand in the castle area.\n2 units stand on tiles",
    );
  });

  it.each([
    ["AttackSetup_Wolf (v2).CAS", "Wolf (v2)", "AttackSetup_Wolf_v2.cas"],
    ["AttackSetup_Атака.cas", "Атака", "AttackSetup_Ataka.cas"],
    ["攻击.cas", "攻击", "AttackSetup_GongJi.cas"],
    ["AttackSetup_.cas", "Attack", "AttackSetup_formation.cas"],
    ["@everyone **<@1>**.cas", "\\@everyone \\*\\*\\<\\@1>\\*\\*", "AttackSetup_everyone-1.cas"],
    ["Wolf 5.cas", "Wolf 5", "AttackSetup_Wolf-5.cas"],
    ["Wolf (1) (2).cas", "Wolf (1) (2)", "AttackSetup_Wolf_1-2.cas"],
    ["AttackSetup_300.cas", "300", "AttackSetup_formation-300.cas"],
    [`${"n".repeat(250)}.cas`, "n".repeat(250), `AttackSetup_${"n".repeat(120)}.cas`],
  ])(
    "called %j keeps its name as text, and comes back under one that the game lists",
    async (name, title, filename) => {
      const { player, answerTo } = await startTestBot();
      const card = await answerTo(() => player.post({ ...WOLF_LAIR, name }));
      expect(card).toMatchObject({ embeds: [{ title }], attachments: [{ filename }], mayPing: false });
    },
  );

  it.each([{ name: "SPOILER_AttackSetup_Secret.cas" }, { name: "AttackSetup_Secret.cas", spoiler: true }])(
    "spoilered as %j gets a spoilered answer",
    async (traits) => {
      const { player, answerTo } = await startTestBot();
      const card = await answerTo(() => player.post({ ...FULL_ARMY, ...traits }));
      const [{ title, description, fields, image }] = card.embeds;
      expect([title, image]).toEqual(["||Secret||", undefined]);
      for (const text of [description, ...fields.map(({ value }) => value)]) expect(text).toMatch(/^\|\|[^|]+\|\|$/);
      expect(card.attachments).toMatchObject([
        { filename: "SPOILER_formation.png", flags: 8 },
        { filename: "AttackSetup_Secret.cas", flags: 8 },
      ]);
    },
  );
});

describe("the listener", () => {
  it("gives every case a card or a reason, and Discord takes them all", async () => {
    const { discord, player, answerTo } = await startTestBot();
    for (const [name, { error }] of Object.entries(EXPECTED)) {
      const answer = await answerTo(() => player.post(caseFile(name)));
      expect(pictureOf(answer) === undefined, name).toBe(error !== undefined);
      if (error) expect(answer.content).toMatch(/^\*\*.+\*\*: [^.;]+; [^.;]+\.$/);
    }
    expect(discord.refusals).toEqual([]);
  });

  it.each([
    ["a thread", (discord) => discord.addChannel({ parent: discord.channel })],
    ["a forum post", (discord) => discord.addChannel({ parent: discord.addChannel({ type: ChannelType.GuildForum }) })],
    ["a direct message (discord.js#11513)", (discord) => discord.addChannel({ type: ChannelType.DM })],
  ])("answers in %s", async (_, open) => {
    const { discord, answerTo } = await startTestBot();
    const channel = open(discord);
    const card = await answerTo(() => new Player(discord, channel).post(WOLF_LAIR));
    expect([card.channel, card.embeds[0].title, buttonsOf(card).includes("Add to library")]).toEqual([
      channel,
      "Wolf Lair",
      !!channel.server,
    ]);
  });

  it("answers a forwarded file (discord.js#10872)", async () => {
    const { discord, player, answerTo, settled } = await startTestBot();
    const original = await settled(player.post(WOLF_LAIR));
    const card = await answerTo(() => new Player(discord, discord.addChannel()).forward(original));
    expect(card.embeds[0].title).toBe("Wolf Lair");
  });

  it("is silent for other files and other bots", async () => {
    const { discord, player, answersTo } = await startTestBot();
    const answers = await answersTo(() => {
      player.post({ ...WOLF_LAIR, name: "wolf.cas.txt" }, { ...WOLF_LAIR, name: "cas" });
      new Player(discord, discord.channel, newUser({ bot: true })).post(WOLF_LAIR);
    });
    expect([answers, discord.cdn.downloads]).toEqual([[], 0]);
  });

  it("answers each file of a message, and one bad file does not stop the others", async () => {
    const { player, answersTo } = await startTestBot();
    const answers = await answersTo(() => player.post(WOLF_LAIR, caseFile("bad web page.cas"), FULL_ARMY));
    expect(answers.map((answer) => textOf(answer).split(/\n|:/)[0])).toEqual([
      "Wolf Lair",
      "Full Army",
      "**bad web page**",
    ]);
  });

  it("refuses an oversized file without downloading it", async () => {
    const { discord, player, answerTo } = await startTestBot();
    const answer = await answerTo(() => player.post({ name: "big.cas", bytes: Buffer.alloc(65_537) }));
    expect([answer.content, discord.cdn.downloads]).toEqual([expect.stringContaining("over 64 KiB"), 0]);
  });

  it("gives a castle its cost, a garrison its counts, both the hint to install, and Details their lists", async () => {
    const { player, answerTo } = await startTestBot();
    const detailsOf = async (card) => textOf(await answerTo(() => player.press(card, "Details")));
    const castle = await answerTo(() => player.post({ ...CASTLE, name: "CasInfra_4711.cas" }));
    expect(textOf(castle)).toMatch(/^Castle of village 4711\n⚠️ .*sealed.*\nPress Install.*\n\nTo build.*\n.*wood/);
    expect(textOf(castle)).not.toContain("Great towers");
    expect(await detailsOf(castle)).toMatch(/\*\*4\*\* Great towers[\s\S]*\*\*274\*\* in all/);
    expect([castle.attachments[0].filename, buttonsOf(castle)]).toEqual([
      "CasInfra_4711.cas",
      ["Details", "Install", "Designer string", "Add to library", "Remove card"],
    ]);
    const garrison = await answerTo(() => player.post({ ...GARRISON, name: "CasTroop_4711.cas" }));
    expect(textOf(garrison)).toMatch(/30 troops.*\n.*5 Oil pots\nPress Install/);
    expect(await detailsOf(garrison)).toContain(
      "**5** Oil pots\n**30** in all\n**15** aggressive\n**10** reinforcements",
    );
  });

  it.each(["4711 (1)", "4711(2)", "4711_1", "4711-1", "4711 - Kopie (2)", "4711 copy"])(
    "gives a castle that was saved as %j its village's name back",
    async (name) => {
      const { player, answerTo } = await startTestBot();
      const card = await answerTo(() => player.post({ ...CASTLE, name: `CasInfra_${name}.cas` }));
      expect(card.attachments).toMatchObject([{ filename: "CasInfra_4711.cas", title: "CasInfra_4711" }]);
    },
  );

  it("draws an attack, a castle and a garrison as one, and says what is aimed at", async () => {
    const { player, answerTo } = await startTestBot();
    const aimed = [
      { x: 40, y: 40 },
      { x: 41, y: 41 },
      { x: 70, y: 70 },
    ].map((target, at) => catapult(50 + 2 * at, 100, target));
    const files = [
      attackFile("Siege", soldier(70, 100), ...aimed),
      { name: "tower.cas", bytes: casBytes([1], [40, 40, 14, 0]) },
      GARRISON,
    ];
    const card = await answerTo(() => player.post(...files.toReversed()));
    expect(textOf(card)).toContain("**Catapults:** 2 at a great tower, 1 at open ground");
    expect(card.attachments.map(({ bytes }) => bytes)).toEqual(files.map(({ bytes }) => bytes));
    const { png } = await drawn(files.map(({ bytes }) => parseCas(bytes)));
    expect(pictureOf(card).bytes.equals(png)).toBe(true);
  });

  it("times all of 80 captains, and says that Details shortens their list (Teufelsbot#235)", async () => {
    const { player, answerTo } = await startTestBot();
    const card = await answerTo(() => player.post(attackCase("Many Captains")));
    expect(textOf(card)).toContain("**80.** 200 s Catapult Volley");
    const text = textOf(await answerTo(() => player.press(card, "Details")));
    expect(text).toContain(`… and ${80 - text.match(/^\*\*\d+\. /gm).length} more`);
  });
});
