import { PermissionFlagsBits as May } from "discord.js";
import { unzipSync, zipSync } from "fflate";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { COLOURS } from "../../src/picture/theme.ts";
import { Sheet } from "../../src/raster/sheet.ts";
import { createTexts } from "../../src/text/texts.ts";
import { Player } from "../stand-in/player.ts";
import { buttonsOf, choicesOf, pictureOf, textOf } from "../stand-in/read.ts";
import { newId, newModerator, newUser } from "../stand-in/world.ts";
import { attackCase, CASTLE, caseFile, FULL_ARMY, GARRISON, WOLF_LAIR } from "../support/fixtures.ts";
import { decodePng } from "../support/pixels.ts";
import { draft } from "../support/storage.ts";
import { startTestBot } from "../support/test-bot.ts";

const zipFile = (files, name = "Our formations.zip") => ({
  name,
  bytes: zipSync(Object.fromEntries(files.map((file) => [file.name, file.bytes]))),
});
const wolves = (count) =>
  Array.from({ length: count }, (_, at) => ({ ...WOLF_LAIR, name: `AttackSetup_Wolf_${at + 1}.cas` }));
const BAD = caseFile("bad web page.cas");

describe("/library list", () => {
  async function withEntries() {
    const bot = await startTestBot();
    const files = { Wolf: WOLF_LAIR, Full: FULL_ARMY, Pincer: attackCase("Pincer"), Ring: CASTLE, Guard: GARRISON };
    bot.library().addAll(Object.entries(files).map(([name, file]) => draft({ name }, file)));
    return { ...bot, list: (given = {}) => bot.answerTo(() => bot.player.run("library list", given)) };
  }

  it("has a numbered thumbnail of each entry, with its counts", async () => {
    const { list } = await withEntries();
    const spy = vi.spyOn(Sheet.prototype, "text");
    onTestFinished(() => spy.mockRestore());
    const page = await list();
    expect(choicesOf(page)).toEqual(["1. Full", "2. Guard", "3. Pincer", "4. Ring", "5. Wolf"]);
    expect(spy.mock.calls.map(([text]) => text).join(" ")).toMatch(
      /^1 25 190 170 40 70 5 2 .* 3 60 120 20 2 4 164 101 .* 5 6 8$/,
    );
    const { width } = await decodePng(pictureOf(page).bytes);
    expect(Math.min(...spy.mock.calls.map(([, , { size }]) => size)) * (400 / width)).toBeGreaterThanOrEqual(12);
  });

  it("opens an entry privately after a restart, to be turned and posted", async () => {
    const { list, player, answerTo, restart, library } = await withEntries();
    const page = await list();
    await restart();
    const card = await answerTo(() => player.pick(page, "5."));
    expect([card === page, card.privateTo, buttonsOf(card)]).toEqual([
      false,
      player.user,
      expect.arrayContaining(["Fit", "Post"]),
    ]);
    await answerTo(() => player.press(card, "Mirror"));
    expect(await answerTo(() => player.press(card, "Post"))).toMatchObject({
      privateTo: undefined,
      embeds: [{ title: "Wolf (mirrored)" }],
    });
    library().delete(library().requireNamed("Wolf").id);
    expect((await answerTo(() => player.pick(page, "5."))).content).toContain("in the meantime");
  });

  it.each([
    [{ kind: "castle" }, ["Ring"]],
    [{ side: "south" }, ["Full", "Pincer"]],
    [{ size: 202 }, ["Pincer", "Wolf"]],
    [{ side: "south", size: 300, search: "pin" }, ["Pincer"]],
    [{ kind: "garrison", size: 30 }, ["Guard"]],
    [{ side: "east" }, []],
  ])("is narrowed by %j", async (given, names) => {
    expect(choicesOf(await (await withEntries()).list(given)).map((label) => label.slice(3))).toEqual(names);
  });

  it("keeps the longest filter from page to page, and takes the buttons of earlier releases", async () => {
    const { discord, list, player, answerTo, library } = await withEntries();
    const search = "a:".repeat(40);
    library().addAll(
      Array.from({ length: 1000 }, (_, at) => draft({ name: `${search} ${1000 + at}`, tags: "*".repeat(200) })),
    );
    const page = await list({ search, kind: "attack", side: "west", size: 10_000 });
    page.components[1].components[1].custom_id = page.components[1].components[1].custom_id.replace(":2:", ":99:");
    expect(textOf(await answerTo(() => player.press(page, "Next")))).toMatch(
      /`990`[\s\S]*Page 99 of 100 · 995 entries/,
    );
    page.components[1].components[1].custom_id = "page:2:a: 10";
    expect(textOf(await answerTo(() => player.press(page, "Next")))).toContain("Page 2 of");
    expect(discord.refusals).toEqual([]);
  });
});

describe("a posted zip", () => {
  it("gets an overview whose menu, pages and Import outlive a restart and the post", async () => {
    const { discord, player, answerTo, answersTo, restart, library } = await startTestBot();
    const zip = zipFile([
      ...wolves(11),
      { ...CASTLE, name: "CasInfra_7 (1).cas" },
      BAD,
      { name: "config.dat", bytes: Buffer.of(1) },
    ]);
    const [overview, failures] = await answersTo(() => player.post(zip));
    expect(textOf(overview)).toMatch(
      /^Our formations\n`1` \*\*Wolf\\_1\*\* · Attack · 14 troops[\s\S]*Page 1 of 2 · 12 entries/,
    );
    expect(failures.content).toContain("**bad web page.cas**: This is not");
    expect(Object.keys(unzipSync(overview.attachments[0].bytes)).slice(-3, -1)).toEqual([
      "AttackSetup_Wolf-11.cas",
      "CasInfra_7.cas",
    ]);

    discord.messages.delete(overview.replyTo);
    await restart();
    const other = new Player(discord, discord.channel, newModerator(May.ManageMessages));
    const second = await answerTo(() => other.press(overview, "Next"));
    expect([second.privateTo, choicesOf(second), choicesOf(overview).length]).toEqual([
      other.user,
      ["11. Wolf_11", "12. Castle of village 7"],
      10,
    ]);
    const card = await answerTo(() => {
      other.pick(second, "11.");
      discord.cdn.expireLinks();
    });
    expect(card).toMatchObject({
      privateTo: other.user,
      embeds: [{ title: "Wolf\\_11" }],
      attachments: [{ bytes: WOLF_LAIR.bytes }],
    });
    expect(textOf(await answerTo(() => other.press(overview, "Import")))).toContain("Added: 12");
    expect(new Set([...library().entries()].map(({ savedBy }) => savedBy))).toEqual(new Set([other.user.id]));
  });

  it("marks the files that have a warning, and passes over the game's list of names", async () => {
    const { player, answerTo } = await startTestBot();
    const files = [WOLF_LAIR, attackCase("Will Not Deploy"), CASTLE, GARRISON, caseFile("StoredSetupNames.cas")];
    const overview = await answerTo(() => player.post(zipFile(files)));
    expect(
      textOf(overview)
        .split("\n")
        .slice(1, 6)
        .map((line) => line.split(" · ")[0]),
    ).toEqual(["`1` **Will Not Deploy** ⚠️", "`2` **Wolf Lair**", "`3` **Ring** ⚠️", "`4` **Garrison**", ""]);

    const { colourAt } = await decodePng(pictureOf(overview).bytes);
    // A number stands in one of the top corners of its map.
    const isMarked = ([left, top]) => [8, 303].some((x) => colourAt({ x: left + x, y: top + 8 }) === COLOURS.warning);
    const cells = [0, 180].flatMap((top) => [0, 600].map((left) => [left, top]));
    expect(cells.map(isMarked)).toEqual([true, false, true, false]);
  });

  it("gets the same from Show formation, and other commands point there", async () => {
    const { player, answerTo, settled } = await startTestBot();
    const file = zipFile(wolves(2));
    const post = await settled(player.post(file));
    expect(choicesOf(await answerTo(() => player.useMenu("Show formation", post)))).toHaveLength(2);
    for (const [command, name] of [
      ["formation", file.name],
      ["library save", file.name],
      ["formation", "renamed.cas"],
    ]) {
      expect((await answerTo(() => player.run(command, { file: { ...file, name } }))).content).toContain(
        "use Show formation on it",
      );
    }
  });

  it.each([
    ["without .cas files", zipFile([{ name: "a.txt", bytes: Buffer.of(1) }]), 1, "holds no .cas file"],
    ["that is none", { name: "a.zip", bytes: WOLF_LAIR.bytes }, 1, "not a zip"],
    ["past the limit", { name: "a.zip", bytes: Buffer.alloc(10 * 1024 * 1024 + 1) }, 0, "over 10 MiB"],
  ])("%s gets silence, and a reason only when asked", async (_, file, downloads, cause) => {
    const { discord, player, answersTo, answerTo } = await startTestBot();
    const post = player.post(file);
    expect([await answersTo(() => {}), discord.cdn.downloads]).toEqual([[], downloads]);
    expect((await answerTo(() => player.useMenu("Show formation", post))).content).toContain(cause);
  });

  it("shows as many files as a library holds, and says that there are more", async () => {
    const { player, answerTo } = await startTestBot();
    expect(textOf(await answerTo(() => player.post(zipFile(wolves(1003)))))).toMatch(
      /3 more files did not fit[\s\S]*1,000 entries/,
    );
  });

  it("counts against its poster's share of the load", async () => {
    const { discord, player, answersTo } = await startTestBot({ limits: { postedFiles: 6 } });
    const answers = await answersTo(() => [
      player.post(zipFile(wolves(2))),
      player.post(WOLF_LAIR),
      new Player(discord).post(WOLF_LAIR),
    ]);
    expect(answers.map((answer) => textOf(answer).slice(0, 9)).sort()).toEqual(["I am too ", "Our forma", "Wolf Lair"]);
  });

  it("of other things neither slows nor blocks its poster's formations", async () => {
    const limits = { postedFiles: 10, flood: { burst: 4, intervalMs: 600_000, longestWaitMs: 0 } };
    const { player, answerTo } = await startTestBot({ limits });
    const photos = { name: "photos.zip", bytes: zipSync({ "a.jpg": new Uint8Array(1e6) }, { level: 0 }) };
    for (const files of [[photos, photos, WOLF_LAIR], [WOLF_LAIR]])
      expect(pictureOf(await answerTo(() => player.post(...files)))).toBeDefined();
  });

  it("names every file that cannot be read, and gives a castle one prefix", async () => {
    const { player, answersTo } = await startTestBot();
    const bad = Array.from({ length: 14 }, (_, at) => ({ ...BAD, name: `bad ${at}.cas` }));
    const [overview, failures] = await answersTo(() => player.post(zipFile([...bad, CASTLE])));
    expect([
      String(failures.attachments[0].bytes).match(/^bad /gm).length,
      Object.keys(unzipSync(overview.attachments[0].bytes))[0],
    ]).toEqual([14, "CasInfra_Ring.cas"]);
  });

  it("keeps a spoiler's names and maps hidden", async () => {
    const { player, answerTo } = await startTestBot();
    const overview = await answerTo(() => player.post({ ...zipFile(wolves(2)), spoiler: true }));
    expect([choicesOf(overview), overview.embeds[0].description, pictureOf(overview).filename]).toEqual([
      ["1.", "2."],
      expect.stringMatching(/^\|\|.*\|\|$/s),
      "SPOILER_overview.png",
    ]);
    expect((await answerTo(() => player.pick(overview, "1."))).embeds[0].title).toBe("||Wolf\\_1||");
  });
});

describe("a message with many files", () => {
  it("gets cards for three attacks, and an overview for four, each still drawn on its castle", async () => {
    const { player, answersTo, answerTo } = await startTestBot();
    expect(await answersTo(() => player.post(...wolves(3), CASTLE))).toHaveLength(3);
    const answers = await answersTo(() => player.post(...wolves(3), FULL_ARMY, CASTLE, BAD));
    expect([answers.length, choicesOf(answers[0]).length, answers[1].content]).toEqual([
      2,
      5,
      expect.stringContaining("**bad web page**"),
    ]);
    expect((await answerTo(() => player.pick(answers[0], "4."))).attachments.map(({ bytes }) => bytes)).toEqual([
      FULL_ARMY.bytes,
      CASTLE.bytes,
    ]);
  });

  it.each([
    [[...Array(9).fill(CASTLE), BAD], 2],
    [[...Array(8).fill(zipFile(wolves(1))), CASTLE, BAD], 3],
  ])("stays within five follow-ups as a user's own app, and has no Import (%#)", async (files, count) => {
    const { discord, answersTo } = await startTestBot();
    const guest = new Player(discord, discord.addChannel({ server: { id: newId(), isForeign: true } }));
    const answers = await answersTo(() => guest.useMenu("Show formation", guest.post(...files)));
    expect([answers.length, discord.refusals, answers.flatMap(buttonsOf).includes("Import")]).toEqual([
      count,
      [],
      false,
    ]);
  });
});

it("Import under a posted zip reads its names in the presser's language, and says that it guessed", async () => {
  const { discord, answerTo, library } = await startTestBot();
  const zip = Buffer.from(zipSync({ "AttackSetup_Sald?r?.cas": WOLF_LAIR.bytes }));
  // In code page 857, this byte is the Turkish dotless i.
  const bytes = Buffer.from(zip.toString("latin1").replaceAll("Sald?r?", "Sald\x8dr\x8d"), "latin1");
  const player = new Player(discord, discord.channel, newUser({ locale: "tr" }));
  const overview = await answerTo(() => player.post({ name: "a.zip", bytes }));
  const report = await answerTo(() => player.press(overview, "Import"));
  expect(library().listings()).toMatchObject([{ name: "Saldırı" }]);
  expect(textOf(report)).toContain(createTexts()("tr")("import.guessedNames"));
});
