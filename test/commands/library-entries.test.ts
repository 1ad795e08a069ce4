import { PermissionFlagsBits as May } from "discord.js";
import { describe, expect, it } from "vitest";
import { Player } from "../stand-in/player.ts";
import { choicesOf, textOf } from "../stand-in/read.ts";
import { newModerator, newUser } from "../stand-in/world.ts";
import { attackCase, attackFile, CASTLE, FULL_ARMY, soldier, WOLF_LAIR } from "../support/fixtures.ts";
import { draft } from "../support/storage.ts";
import { startTestBot } from "../support/test-bot.ts";

async function withEntry() {
  const bot = await startTestBot();
  const { discord, answerTo, settled, library } = bot;
  const author = new Player(discord, discord.channel, newUser({ username: "Fox_*1*" }));
  const run = (command, given = {}, who = author) => answerTo(() => who.run(`library ${command}`, given));
  await run("save", { file: FULL_ARMY, name: "South Gate", tags: "fast, big", notes: "At dawn" });
  return {
    ...bot,
    author,
    run,
    moderator: new Player(discord, discord.channel, newModerator(May.ManageMessages)),
    entry: () => library().listings()[0],
    async edit(values, who = author) {
      const opened = await settled(who.run("library edit", { name: "south gate" }));
      return { opened, answer: await answerTo(() => who.submit(opened, values)) };
    },
  };
}

describe("finding an entry", () => {
  it("takes a part of the only name that has it, and names the near ones if there are several", async () => {
    const { run } = await withEntry();
    await run("save", { file: WOLF_LAIR, name: "Wolf", tags: "south, lair" });
    const titleFor = async (name) => (await run("show", { name })).embeds[0]?.title;
    expect(await titleFor("south")).toBe("South Gate");
    expect(await titleFor("lair")).toBe("Wolf");

    await run("save", { file: WOLF_LAIR, name: "Deep South" });
    expect((await run("show", { name: "south" })).content).toContain("**south**: South Gate, Deep South.");
    await run("save", { file: WOLF_LAIR, name: "South" });
    expect(await titleFor("south")).toBe("South");
  });

  it.each([
    ["edit", {}],
    ["rename", { to: "Gone" }],
    ["delete", {}],
  ])("to %s it takes its whole name", async (command, rest) => {
    const { run } = await withEntry();
    expect((await run(command, { name: "south", ...rest })).content).toMatch(/^There is no \*\*south/);
  });

  it("in a list, shows each attack's sides", async () => {
    const { run } = await withEntry();
    await run("save", { file: attackCase("Pincer") });
    await run("save", { file: CASTLE });
    const lines = textOf(await run("list"))
      .split("\n")
      .slice(1, 4);
    expect(lines).toEqual([
      expect.stringMatching(/Pincer.* troops · (North, South|South, North)$/),
      expect.stringMatching(/Ring.* pieces$/),
      expect.stringMatching(/South Gate.* troops · South · fast, big$/),
    ]);
  });
});

describe("correcting an entry", () => {
  it("opens a form that is filled in, and clears a field that is emptied", async () => {
    const { edit, entry } = await withEntry();
    const before = entry();
    const { opened, answer } = await edit({ name: "South Wall", tags: "", notes: " " });
    expect(opened.form.components.map(({ component }) => component.value)).toEqual([
      "South Gate",
      "fast, big",
      "At dawn",
    ]);
    expect(answer.content).toBe("**South Wall** is updated.");
    expect(entry()).toEqual({ ...before, name: "South Wall", tags: [], notes: "" });
  });

  it("takes back the longest tags that it offers", async () => {
    const { edit, entry } = await withEntry();
    const tags = Array.from({ length: 50 }, (_, at) => String(100 + at));
    await edit({ tags: tags.join(",") });
    await edit({});
    expect(entry().tags).toEqual(tags);
  });

  it("refuses a name that another entry has", async () => {
    const { run, edit, entry } = await withEntry();
    await run("save", { file: WOLF_LAIR, name: "Wolf" });
    expect((await edit({ name: "WOLF", notes: "" })).answer.content).toMatch(/is taken/);
    expect(entry()).toMatchObject({ name: "South Gate", notes: "At dawn" });
  });

  it("leaves it its owner, unless another file takes its place", async () => {
    const { run, edit, entry, author, moderator, answerTo } = await withEntry();
    const saveOver = async (file) => {
      const asked = await run("save", { file, name: "South Gate", tags: "checked" }, moderator);
      await answerTo(() => moderator.press(asked, "Replace"));
    };
    await edit({ tags: "seen" }, moderator);
    expect(entry()).toMatchObject({ savedBy: author.user.id, tags: ["seen"] });
    await saveOver(FULL_ARMY);
    expect(entry()).toMatchObject({ savedBy: author.user.id, tags: ["checked"] });
    await saveOver(WOLF_LAIR);
    expect(entry().savedBy).toBe(moderator.user.id);
  });
});

it("Saved by has the name that the member has now, as text, and none once they have left", async () => {
  const { discord, run, author, moderator } = await withEntry();
  const shown = async () => textOf(await run("show", { name: "South Gate" }, moderator));
  expect(await shown()).toContain("Saved by Fox\\_\\*1\\* on <t:");
  author.user.username = "Owl";
  expect(await shown()).toContain("Saved by Owl on <t:");
  discord.users.delete(author.user.id);
  expect(await shown()).toContain("Saved on <t:");
});

describe("lists and searches", () => {
  async function withNames(...names) {
    const bot = await startTestBot();
    bot.library().addAll(names.map((name) => draft({ name })));
    const suggested = async (typed) => (await bot.settled(bot.player.type("library show", "name", typed))).choices;
    return { ...bot, suggested };
  }

  it("sort numbers by their value", async () => {
    const { player, answerTo, suggested } = await withNames("Lair 10", "lair 9", "Lair 2");
    expect(await suggested("lair")).toEqual(["Lair 2", "lair 9", "Lair 10"]);
    expect(choicesOf(await answerTo(() => player.run("library list")))).toEqual([
      "1. Lair 2",
      "2. lair 9",
      "3. Lair 10",
    ]);
  });

  it.each(["wolfshoehle", "wolfshohle", "WOLFSHÖHLE"])("find an umlaut by %s", async (typed) => {
    expect(await (await withNames("Wolfshöhle", "Rat")).suggested(typed)).toEqual(["Wolfshöhle"]);
  });

  it("do not find an attack by its decoy's side", async () => {
    const { player, answerTo, library } = await startTestBot();
    const south = Array.from({ length: 30 }, (_, index) => soldier(45 + index, 90));
    library().add(draft({ name: "Feint" }, attackFile("Feint", soldier(58, 20), ...south)));
    expect(textOf(await answerTo(() => player.run("library list", { side: "north" })))).toContain("Nothing matches");
    expect(textOf(await answerTo(() => player.run("library list", { side: "south" })))).toMatch(/31 troops · South$/m);
  });
});

it("an export warns if it holds a file that replaces what a village has memorized", async () => {
  const { player, answerTo, library } = await startTestBot();
  const exported = async () => textOf(await answerTo(() => player.run("library export")));
  library().addAll([draft({ name: "Wolf" }), draft({ name: "Ring" }, CASTLE)]);
  expect(await exported()).not.toContain("memorized");
  library().add(draft({ name: "Home" }, { ...CASTLE, name: "CasInfra_4711.cas" }));
  expect(await exported()).toContain("replace what you memorized");
});
