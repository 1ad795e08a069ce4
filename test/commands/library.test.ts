import { join } from "node:path";
import { ChannelType, PermissionFlagsBits as May } from "discord.js";
import { unzipSync, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { Player } from "../stand-in/player.ts";
import { buttonsOf, pictureOf, textOf } from "../stand-in/read.ts";
import { newModerator, newUser } from "../stand-in/world.ts";
import { CASTLE, caseFile, FULL_ARMY, fixturePath, GARRISON, WOLF_LAIR } from "../support/fixtures.ts";
import { readOnlyDatabase } from "../support/storage.ts";
import { startTestBot } from "../support/test-bot.ts";

async function withLibrary(options = {}) {
  const bot = await startTestBot(options);
  const { discord, player, answerTo } = bot;
  const otherServer = discord.addServer();
  const run = (command, given = {}, who = player) => answerTo(() => who.run(`library ${command}`, given));
  return {
    ...bot,
    run,
    otherServer,
    member: new Player(discord),
    moderator: new Player(discord, discord.channel, newModerator(May.ManageMessages)),
    rival: new Player(discord, discord.addChannel({ server: otherServer }), newModerator(May.ManageMessages)),
    names: () =>
      bot
        .library()
        .listings()
        .map(({ name }) => name),
  };
}
const zipOf = (count) => ({
  name: "game.zip",
  bytes: zipSync(
    Object.fromEntries(
      Array.from({ length: count }, (_, at) => [`AttackSetup_Wolf: ${1000 + at}.cas`, WOLF_LAIR.bytes]),
    ),
  ),
});

describe("saving and showing", () => {
  it("gives the usual card, with the tags, the notes and who saved it, after a restart too", async () => {
    const { run, player, member, restart } = await withLibrary();
    const saved = await run("save", {
      file: FULL_ARMY,
      name: "Big *one*",
      tags: "south, SOUTH,,@here",
      notes: "# Go at dawn",
    });
    expect(saved).toMatchObject({ privateTo: player.user });
    expect(saved.content).toMatch(/^Saved \*\*Big \\\*one\\\*\*\* in this server's library\.\n.*`\/library show`/);
    await restart();
    const card = await run("show", { name: "BIG *ONE*" }, member);
    expect(textOf(card)).toMatch(new RegExp(`Saved by ${player.user.username} on <t:\\d+:D>`));
    expect(textOf(card)).toContain("**Tags:** SOUTH, \\@here\n**Notes:** \\# Go at dawn");
    expect(card).toMatchObject({
      mayPing: false,
      attachments: [{ filename: "AttackSetup_Big_one.cas", bytes: FULL_ARMY.bytes }],
    });
    expect([pictureOf(card), buttonsOf(card)]).toEqual([
      expect.anything(),
      expect.arrayContaining(["Edit", "Details"]),
    ]);
  });

  it("keeps a castle and a garrison apart, each with its village's number", async () => {
    const { run, names } = await withLibrary();
    await run("save", { file: { ...CASTLE, name: "CasInfra_4711.cas" } });
    await run("save", { file: { ...GARRISON, name: "CasTroop_4711.cas" } });
    await run("rename", { name: "castle of village 4711", to: "Home" });
    expect(names()).toEqual(["Garrison of village 4711", "Home"]);
    expect(await run("show", { name: "home" })).toMatchObject({
      embeds: [{ title: "Home" }],
      attachments: [{ filename: "CasInfra_4711.cas" }, { filename: "CasTroop_4711.cas" }],
    });
  });

  it("works from a card's Save button", async () => {
    const { player, member, answerTo, settled, library } = await withLibrary();
    const card = await answerTo(() => player.post(CASTLE, FULL_ARMY));
    const opened = await settled(member.press(card, "Add to library"));
    await answerTo(() => member.submit(opened, { tags: "a, b", notes: "one\r\ntwo" }));
    expect([...library().entries()]).toMatchObject([
      { name: "Full Army", tags: ["a", "b"], notes: "one\ntwo", savedBy: member.user.id, bytes: FULL_ARMY.bytes },
      { name: "Full Army (Castle)", tags: ["a", "b"], bytes: CASTLE.bytes },
    ]);
  });

  it("saves both a card's castle and its garrison, says so, and replaces both together", async () => {
    const { player, answerTo, settled, library, names } = await withLibrary();
    const save = async (...files) => {
      const card = await answerTo(() => player.post(...files));
      const opened = await settled(player.press(card, "Add to library"));
      return answerTo(() => player.submit(opened, { name: "Home" }));
    };
    expect((await save(CASTLE, GARRISON)).content).toMatch(/^Saved \*\*Home\*\*.*\nSaved \*\*Home \(Garrison\)\*\*/);
    const other = caseFile("CasTroop_Old Layout.cas");
    const question = await save(CASTLE, other);
    expect(question.content).toContain("**Home (Garrison)** would be replaced too");
    await answerTo(() => player.press(question, "Replace"));
    expect([names(), library().requireNamed("Home (Garrison)").bytes]).toEqual([
      ["Home", "Home (Garrison)"],
      other.bytes,
    ]);
  });

  it.each([
    ["before", { "Home (Garrison)": "Old Layout" }],
    ["after", { "Home (Garrison)": "Garrison", "Home (Garrison 2)": "Old Layout" }],
  ])("replaces only a garrison that the question named, and keeps its notes (saved %s it)", async (when, expected) => {
    const { player, run, answerTo, settled, library } = await withLibrary();
    const saveGarrison = () => run("save", { file: GARRISON, name: "Home (Garrison)", tags: "mine", notes: "My own" });
    await run("save", { file: CASTLE, name: "Home", tags: "castle", notes: "Walls" });
    if (when === "before") await saveGarrison();
    const card = await answerTo(() => player.post(CASTLE, caseFile("CasTroop_Old Layout.cas")));
    const opened = await settled(player.press(card, "Add to library"));
    const question = await answerTo(() => player.submit(opened, { name: "Home" }));
    if (when === "after") await saveGarrison();
    await answerTo(() => player.press(question, "Replace"));

    expect(library().requireNamed("Home (Garrison)")).toMatchObject({ tags: ["mine"], notes: "My own" });
    for (const [name, file] of Object.entries(expected))
      expect(library().requireNamed(name).bytes).toEqual(caseFile(`CasTroop_${file}.cas`).bytes);
  });

  it("lists an imported castle by the name that the other commands take", async () => {
    const { run, moderator } = await withLibrary();
    await run("import", { file: { name: "pack.zip", bytes: zipSync({ [CASTLE.name]: CASTLE.bytes }) } }, moderator);
    const [, name] = /\*\*(.+?)\*\*/.exec(textOf(await run("list")).replaceAll("\\", ""));
    expect((await run("show", { name })).attachments).toContainEqual(
      expect.objectContaining({ filename: CASTLE.name }),
    );
  });

  it("numbers a card's garrison rather than replace an entry unasked", async () => {
    const { player, run, answerTo, settled, library, names } = await withLibrary();
    await run("save", { file: WOLF_LAIR, name: "Ring (Garrison)" });
    const card = await answerTo(() => player.post(CASTLE, GARRISON));
    const opened = await settled(player.press(card, "Add to library"));
    await answerTo(() => player.submit(opened));
    expect(names().sort()).toEqual(["Ring", "Ring (Garrison 2)", "Ring (Garrison)"]);
    expect(library().requireNamed("Ring (Garrison)").bytes).toEqual(WOLF_LAIR.bytes);
  });

  it("keeps an entry's tags and notes through Details and Post", async () => {
    const { run, player, answerTo } = await withLibrary();
    await run("save", { file: WOLF_LAIR, name: "Wolf", tags: "lair", notes: "At dawn" });
    const card = await run("show", { name: "Wolf" });
    const details = await answerTo(() => player.press(card, "Details"));
    const posted = await answerTo(() => player.press(details, "Post"));
    for (const copy of [details, posted]) expect(textOf(copy)).toContain("**Tags:** lair\n**Notes:** At dawn");
  });

  it.each([
    [{ file: caseFile("bad web page.cas") }, "not a Stronghold Kingdoms formation"],
    [{ file: WOLF_LAIR, name: " \u200b " }, "A name needs 1 to 100 characters"],
  ])("refuses what it could not show again (%#)", async (given, cause) => {
    const { run, names } = await withLibrary();
    expect([(await run("save", given)).content, names()]).toEqual([expect.stringContaining(cause), []]);
  });

  it("is for servers only", async () => {
    const { discord, run } = await withLibrary();
    expect(
      (await run("list", {}, new Player(discord, discord.addChannel({ type: ChannelType.DM })))).content,
    ).toContain("only in a server");
  });
});

describe("changing an entry", () => {
  async function withEntry() {
    const bot = await withLibrary();
    await bot.run("save", { file: WOLF_LAIR, name: "Wolf_1", tags: "old, *tag*", notes: "_old_\\" });
    return bot;
  }

  it("asks before it replaces, also across a restart, and keeps the tags and notes that were not given", async () => {
    const { run, player, answerTo, restart, library } = await withEntry();
    const asked = await run("save", { file: FULL_ARMY, name: "WOLF_1" });
    expect(library().requireNamed("wolf_1").bytes).toEqual(WOLF_LAIR.bytes);
    await restart();
    expect(await answerTo(() => player.press(asked, "Replace"))).toMatchObject({
      content: expect.stringContaining("Saved **WOLF\\_1**"),
      components: [],
      attachments: [],
    });
    expect([...library().entries()]).toMatchObject([
      { name: "WOLF_1", tags: ["old", "*tag*"], notes: "_old_\\", bytes: FULL_ARMY.bytes },
    ]);
  });

  it("asks before it deletes, and Cancel changes nothing", async () => {
    const { run, player, answerTo, names } = await withEntry();
    const [first, second] = [await run("delete", { name: "wolf_1" }), await run("delete", { name: "wolf_1" })];
    await answerTo(() => player.press(first, "Cancel"));
    expect([names(), first.components]).toEqual([["Wolf_1"], []]);
    await answerTo(() => player.press(second, "Delete"));
    expect(names()).toEqual([]);
  });

  it("does not let an old question delete the entry that took the name since", async () => {
    const { run, player, answerTo, names } = await withEntry();
    const [toDelete, toReplace] = [
      await run("delete", { name: "Wolf_1" }),
      await run("save", { file: FULL_ARMY, name: "Wolf_1" }),
    ];
    await answerTo(() => player.press(toReplace, "Replace"));
    expect([(await answerTo(() => player.press(toDelete, "Delete"))).content, names()]).toEqual([
      expect.stringContaining("in the meantime"),
      ["Wolf_1"],
    ]);
  });

  it("is refused to other members, and open to a moderator", async () => {
    const { run, member, moderator, names } = await withEntry();
    for (const [command, given] of [
      ["save", { file: FULL_ARMY }],
      ["rename", { to: "Mine" }],
      ["delete", {}],
    ]) {
      expect(await run(command, { name: "Wolf_1", ...given }, member)).toMatchObject({
        content: expect.stringContaining("Only the member who saved"),
        components: [],
      });
    }
    await run("rename", { name: "Wolf_1", to: "Tidy" }, moderator);
    expect(names()).toEqual(["Tidy"]);
  });

  it("is refused to one who has Manage Messages in a single channel", async () => {
    const { discord, run, names } = await withEntry();
    await run(
      "rename",
      { name: "Wolf_1", to: "Mine" },
      new Player(discord, discord.channel, newUser({ granted: May.ManageMessages })),
    );
    expect(names()).toEqual(["Wolf_1"]);
  });

  it("checks the permission again when the question is answered", async () => {
    const { run, moderator, member, answerTo, names } = await withEntry();
    const asked = await run("delete", { name: "Wolf_1" }, moderator);
    moderator.user.permissions = member.user.permissions;
    await answerTo(() => moderator.press(asked, "Delete"));
    expect(names()).toEqual(["Wolf_1"]);
  });

  it("never renames onto another entry, but may change a name's case", async () => {
    const { run, names } = await withEntry();
    await run("save", { file: FULL_ARMY });
    expect((await run("rename", { name: "Wolf_1", to: "full army" })).content).toContain("is taken");
    await run("rename", { name: "Wolf_1", to: "WOLF_1" });
    expect(names()).toEqual(["Full Army", "WOLF_1"]);
  });

  it("is out of another server's reach, through commands, suggestions and buttons", async () => {
    const { run, rival, answerTo, settled, library, names } = await withEntry();
    for (const command of ["show", "delete"])
      expect((await run(command, { name: "Wolf_1" }, rival)).content).toContain("There is no");
    for (const command of ["list", "export"])
      expect((await run(command, {}, rival)).content).toContain("library is empty");
    expect((await settled(rival.type("library show", "name", ""))).choices).toEqual([]);

    await run("save", { file: FULL_ARMY, name: "Wolf_1" }, rival);
    for (const [asked, action, label] of [
      [await run("delete", { name: "Wolf_1" }, rival), "delete", "Delete"],
      [await run("save", { file: FULL_ARMY, name: "Wolf_1" }, rival), "replace", "Replace"],
    ]) {
      asked.components[0].components[0].custom_id = `${action}:${library().requireNamed("Wolf_1").id}`;
      expect((await answerTo(() => rival.press(asked, label))).content).toContain("Nothing was changed");
    }
    expect([names(), library().requireNamed("Wolf_1").bytes]).toEqual([["Wolf_1"], WOLF_LAIR.bytes]);
  });
});

describe("finding an entry", () => {
  it("suggests 25 names at most, those that begin with the text first", async () => {
    const { run, player, settled } = await withLibrary();
    for (const name of ["Большой волк", "ВОЛК"]) await run("save", { file: WOLF_LAIR, name });
    await run("import", { file: zipOf(30) });
    expect((await settled(player.type("library delete", "name", "волк"))).choices).toEqual(["ВОЛК", "Большой волк"]);
    expect((await settled(player.type("library show", "name", ""))).choices).toHaveLength(25);
  });

  it("lists with troop totals, and turns pages within a search", async () => {
    const { run, player, answerTo } = await withLibrary();
    await run("save", { file: FULL_ARMY, tags: "south" });
    await run("import", { file: zipOf(23) });
    expect(textOf(await run("list"))).toContain("**Full Army** · Attack · 500 troops · South · south");
    const page = await run("list", { search: "wolf:" });
    for (const label of ["Next", "Next", "Previous", "Next"]) await answerTo(() => player.press(page, label));
    expect(textOf(page)).toMatch(
      /^Formation library: wolf:\n`21` \*\*Wolf: 1020\*\* · Attack · 14 troops · West\n.*\n.*\n\nPage 3 of 3 · 23 entries$/,
    );
    expect(() => player.press(page, "Next")).toThrow("no button");
  });
});

describe("export and import", () => {
  it("carry a library to another server whole", async () => {
    const { run, player, rival, library, otherServer } = await withLibrary();
    await run("save", { file: FULL_ARMY, name: "Что? Где: 1", tags: "a, ü", notes: "n" });
    await run("save", { file: { ...CASTLE, name: "CasInfra_7.cas" }, name: "Home" });
    const exported = await run("export");
    const [{ bytes }] = exported.attachments;
    expect([exported.privateTo, Object.keys(unzipSync(bytes))]).toEqual([
      player.user,
      ["CasInfra_7.cas", "AttackSetup_Что_ Где-1.cas", "shk-formation-library.json"],
    ]);

    expect(textOf(await run("import", { file: { name: "formations.zip", bytes } }, rival))).toContain(
      "Added: 2 · Skipped: 0",
    );
    const contents = (server) => [...library(server).entries()].map(({ id, ...entry }) => entry);
    expect(contents(otherServer)).toEqual(contents());
  });

  it("stop at 1,000 entries, and report every file", async () => {
    const { run, library } = await withLibrary();
    const report = await run("import", { file: zipOf(1020) });
    expect(textOf(report)).toMatch(/^Added: 1,000 · Skipped: 20\n[\s\S]*… and 985 more[\s\S]*The library is full/);
    expect(String(report.attachments[0].bytes).match(/Wolf: \d+/g)).toHaveLength(1020);
    expect([(await run("save", { file: FULL_ARMY })).content, library().count()]).toEqual([
      expect.stringContaining("holds 1,000 entries"),
      1000,
    ]);
  });

  it("refuse an oversized zip without downloading it", async () => {
    const { discord, run } = await withLibrary();
    const answer = await run("import", { file: { name: "big.zip", bytes: Buffer.alloc(10 * 1024 * 1024 + 1) } });
    expect([answer.content, discord.cdn.downloads]).toEqual([expect.stringContaining("over 10 MiB"), 0]);
  });
});

describe("when the disk fails", () => {
  it.each([
    ["is read-only", readOnlyDatabase],
    ["cannot open its database", () => join(fixturePath("cases/expected.json"), "data")],
  ])("a save says that it %s, and cards keep working", async (cause, folder) => {
    const { run, player, answerTo } = await withLibrary({ dataDirectory: folder() });
    expect((await run("save", { file: WOLF_LAIR })).content).toContain(cause);
    expect(pictureOf(await answerTo(() => player.post(WOLF_LAIR)))).toBeDefined();
  });
});
