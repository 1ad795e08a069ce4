import { describe, expect, it } from "vitest";
import { parseCas, parseFormation, renderPng } from "../../src/index.ts";
import { Player } from "../stand-in/player.ts";
import { buttonsOf, pictureOf, textOf } from "../stand-in/read.ts";
import { newUser } from "../stand-in/world.ts";
import {
  attackFile,
  CASTLE,
  captain,
  caseFile,
  catapult,
  FULL_ARMY,
  GARRISON,
  soldier,
  WOLF_LAIR,
} from "../support/fixtures.ts";
import { drawn } from "../support/map-reader.ts";
import { startTestBot } from "../support/test-bot.ts";

describe("/formation", () => {
  it("takes a file of any name, and shows the card to all or to the caller alone", async () => {
    const { player, answerTo } = await startTestBot();
    const file = { ...WOLF_LAIR, name: "wolf.bin" };
    const [open, hidden] = [
      await answerTo(() => player.run("formation", { file })),
      await answerTo(() => player.run("formation", { file, private: true })),
    ];
    expect(open).toMatchObject({ privateTo: undefined, attachments: [{ filename: "AttackSetup_wolf.bin.cas" }] });
    expect([hidden.privateTo, buttonsOf(hidden)]).toEqual([player.user, expect.arrayContaining(["Post"])]);
  });

  it("draws the castle and the garrison with it, from above, whichever option holds which", async () => {
    const { player, answerTo } = await startTestBot();
    const card = await answerTo(() =>
      player.run("formation", { file: FULL_ARMY, castle: GARRISON, garrison: CASTLE, view: "top" }),
    );
    const expected = await renderPng(
      [FULL_ARMY, CASTLE, GARRISON].map(({ bytes }) => parseCas(bytes)),
      { view: "top" },
    );
    expect(pictureOf(card).bytes.equals(expected)).toBe(true);
    expect(textOf(card)).toMatch(
      /\*\*Catapults:\*\*\n(\*\*\d+\*\* at \(.+\) · \d+ at .+\n)+\*\*Catapult Volley:\*\* 1 at .+\n\*\*Arrow Volley:\*\* 1 at/,
    );
  });

  it("rotates, then mirrors", async () => {
    const { player, answerTo } = await startTestBot();
    const card = await answerTo(() =>
      player.run("formation", { file: attackFile("One", soldier(50, 100)), rotate: "90", mirror: "top-bottom" }),
    );
    expect(parseFormation(card.attachments[0].bytes)).toEqual([soldier(50, 17)]);
    expect(textOf(card)).toContain("top left (north).\n**1 troop**\n1 Archer\nRotated right.\nMirrored top to bottom.");
  });

  it("says when a catapult had to move, or Delay changes", async () => {
    const { player, answerTo } = await startTestBot();
    const textAfter = async (file) => textOf(await answerTo(() => player.run("formation", { file, rotate: "180" })));
    expect(await textAfter(attackFile("Corner", catapult(30, 30)))).toContain("1 catapult had no exact place");
    const overlap = attackFile(
      "Overlap",
      captain(58, 103, "delay", 10),
      captain(58, 97, "delay", 90),
      soldier(58, 100),
    );
    expect(await textAfter(overlap)).toContain("Delay now holds 1 troop for a different time.");
  });

  it.each([
    [{ file: WOLF_LAIR, castle: FULL_ARMY }, "of one kind"],
    [{ file: CASTLE, rotate: "90" }, "is a castle, not an attack"],
    [
      { file: WOLF_LAIR, castle: caseFile("bad castle cut short.cas") },
      "**bad castle cut short**: The file ends early",
    ],
  ])("explains what it cannot do (%#)", async (options, cause) => {
    const { player, answerTo } = await startTestBot();
    expect((await answerTo(() => player.run("formation", options))).content).toContain(cause);
  });
});

describe("Show formation", () => {
  it("answers each file of a message", async () => {
    const { player, answersTo, settled } = await startTestBot();
    const post = await settled(player.post(WOLF_LAIR, FULL_ARMY));
    const cards = await answersTo(() => player.useMenu("Show formation", post));
    expect(cards).toMatchObject([
      { embeds: [{ title: "Wolf Lair" }], privateTo: undefined },
      { embeds: [{ title: "Full Army" }], privateTo: undefined },
    ]);
  });

  it("tells the caller alone when there is none", async () => {
    const { player, answerTo } = await startTestBot();
    const answer = await answerTo(() => player.useMenu("Show formation", player.post()));
    expect(answer).toMatchObject({
      content: "That message has no .cas file and no castle design.",
      privateTo: player.user,
    });
  });
});

describe("/help", () => {
  it.each([
    ["Where the game keeps", /`%APPDATA%\\Firefly Studios\\Stronghold Kingdoms`/],
    ["Installing", /must begin with `AttackSetup_`/],
    ["Getting a file", /village that has all.*Clear Deployment.*Cloud Setups.*Deploy Preset/],
    ["Language", /`\/settings language`/],
  ])("is a few lines, and shows the topic %j in their place", async (topic, text) => {
    const { player, answerTo } = await startTestBot();
    const help = await answerTo(() => player.run("help"));
    expect(help.content.length).toBeLessThan(600);
    expect(help.content).toMatch(/\/library save.*\/library list.*\/library show.*link previews/s);
    expect(await answerTo(() => player.pick(help, topic))).toBe(help);
    expect(textOf(help)).toMatch(text);
  });
});

describe("without the Message Content intent (discord.js#8435)", () => {
  it.each(["off", "refused"])("when it is %s, the bot says how to turn it on and serves commands", async (state) => {
    const { player, answerTo, answersTo, logs } = await startTestBot({
      prepare: (discord) => Object.assign(discord, { messageContent: state }),
    });
    expect(logs.join()).toContain("switch on Message Content Intent");
    const post = player.post(WOLF_LAIR);
    expect(await answersTo(() => {})).toEqual([]);
    expect(pictureOf(await answerTo(() => player.run("formation", { file: WOLF_LAIR })))).toBeDefined();
    expect(pictureOf(await answerTo(() => player.useMenu("Show formation", post)))).toBeDefined();
  });
});

describe("languages", () => {
  it("a command, a button, a form and an error speak the user's", async () => {
    const { discord, answerTo, settled } = await startTestBot();
    const [german, turk] = ["de", "tr"].map((locale) => new Player(discord, discord.channel, newUser({ locale })));
    const card = await answerTo(() => german.run("formation", { file: FULL_ARMY }));
    expect(textOf(card)).toContain("190 Bogenschützen");
    expect(pictureOf(card).bytes.equals((await drawn([parseCas(FULL_ARMY.bytes)], "game", "de")).png)).toBe(true);
    const own = await answerTo(() => turk.press(card, "Ändern"));
    expect(textOf(own)).toContain("190 Okçu");
    const opened = await settled(turk.press(own, "Kumandanlar"));
    expect(opened.form.title).toBe("Kumandanlar");
    expect((await answerTo(() => turk.submit(opened, { timers: "7" }))).content).toContain("Hiçbir şey değişmedi");
  });

  it("commands are described in all nine, under English names", async () => {
    const { discord } = await startTestBot();
    expect(discord.commands.map(({ name }) => name)).toEqual([
      "formation",
      "Show formation",
      "library",
      "plan",
      "settings",
      "help",
    ]);
    const [{ description_localizations: descriptions, name_localizations: names }] = discord.commands;
    expect([Object.keys(descriptions).sort(), names]).toEqual([
      ["de", "es-419", "es-ES", "fr", "it", "pl", "pt-BR", "ru", "tr"],
      undefined,
    ]);
  });

  it("overrides show, and even very long ones keep within Discord's limits", async () => {
    const long = "word ".repeat(900);
    const keys = [
      "command.formation",
      "button.mirror",
      "card.troops",
      "troop.archer",
      "picture.holds",
      "help.intro",
      "captains.lines",
      "language.name",
    ];
    const { discord, player, answerTo, settled } = await startTestBot({
      overrides: { en: { ...Object.fromEntries(keys.map((key) => [key, long])), "button.remove": "Hide" } },
    });
    const card = await answerTo(() => player.post(FULL_ARMY));
    await answerTo(() => player.run("help"));
    await settled(player.press(await answerTo(() => player.press(card, "Edit")), "Captains"));
    expect(discord.refusals).toEqual([]);
    expect(buttonsOf(card).slice(-2)).toEqual(["Add to library", "Hide"]);
  });
});
