import { readFileSync } from "node:fs";
import { ChannelType } from "discord.js";
import { describe, expect, it } from "vitest";
import { TABLES } from "../../src/text/languages.ts";
import { Player } from "../stand-in/player.ts";
import { buttonsOf } from "../stand-in/read.ts";
import { WOLF_LAIR } from "../support/fixtures.ts";
import { entriesOn, withPlan } from "../support/plans.ts";
import { rowsIn } from "../support/storage.ts";
import { startTestBot } from "../support/test-bot.ts";

async function dataTopic({ answerTo }, who) {
  const help = await answerTo(() => who.run("help"));
  return answerTo(() => who.pick(help, "Your data"));
}

it("the topic on timed attacks gives the steps of a first plan, in their order", async () => {
  const { player, answerTo } = await startTestBot();
  const help = await answerTo(() => player.run("help"));
  const { content } = await answerTo(() => player.pick(help, "Timed attacks"));
  expect(content).toMatch(/\/settings clock.*\/plan create.*Join.*ping/s);
});

describe("a German member in a server with English cards", () => {
  it("reads a button's two names in the help", async () => {
    const { player, answerTo } = await startTestBot();
    player.user.locale = "de";
    const help = await answerTo(() => player.run("help"));
    const { content } = await answerTo(() => player.pick(help, TABLES.de.messages["help.buttons"]));
    expect(content).toContain("„Edit / Ändern“");
  });

  it("is told to press the button that the plan's card has", async () => {
    const { card, member, press } = await withPlan();
    member.user.locale = "de";
    expect((await press(member, card, "My waves")).content).toContain("Füge mit „Join“");
  });
});

describe("the topic on a member's data", () => {
  it.each([[undefined], ["https://example.org/privacy"]])("names the host, and the link %s", async (privacyUrl) => {
    const bot = await startTestBot({ prepare: (discord) => Object.assign(discord, { privacyUrl }) });
    const { content } = await dataTopic(bot, bot.player);
    expect(content).toContain(`<@${bot.discord.host.id}> (the\\_host)`);
    expect(/Privacy policy: <(.*)>/.exec(content)?.[1]).toBe(privacyUrl);
  });

  it("has no button where there is no server", async () => {
    const bot = await startTestBot();
    const alone = new Player(bot.discord, bot.discord.addChannel({ type: ChannelType.DM }));
    expect(buttonsOf(await dataTopic(bot, alone))).toEqual([]);
  });

  it.each([
    ["Erase, but keep my entries", ["Archers", "Captains", "Mine", "Theirs"]],
    ["Erase, with my entries", ["Archers", "Captains", "Theirs"]],
  ])("%s leaves no trace of the member, and all else whole", async (choice, names) => {
    const bot = await withPlan();
    const { discord, databasePath, card, player, member, add, press, answerTo, pingsAt, pings, library } = bot;
    await answerTo(() => player.run("library save", { file: WOLF_LAIR, name: "Mine" }));
    await answerTo(() => member.run("library save", { file: WOLF_LAIR, name: "Theirs" }));
    await add(player, { march: "2h" });
    await add(member, { march: "1h" });
    await pingsAt("19:59:00");
    discord.faults.push({ route: /^POST \/channels/, status: 403, code: 50013, times: 100 });
    await bot.setClock("UTC+0:15");
    const theirWave = rowsIn(databasePath).waves.find((wave) => wave.member_id === member.user.id);

    const asked = await press(player, await dataTopic(bot, player), "Erase my data");
    expect(asked.content).toMatch(/waves.*\*\*1\*\*\n.*organise.*\*\*1\*\*\n.*entries.*\*\*1\*\*/);
    expect(readFileSync(databasePath).includes(player.user.id)).toBe(true);
    await press(player, asked, choice);

    expect(readFileSync(databasePath).includes(player.user.id)).toBe(false);
    expect(
      library()
        .listings()
        .map(({ name }) => name),
    ).toEqual(names);
    expect(library().requireNamed("Theirs").savedBy).toBe(member.user.id);
    expect(rowsIn(databasePath).waves).toEqual([theirWave]);
    expect(entriesOn(card)).toBe("Member 21:15:15");
    expect(pings()).toEqual([]);
  });

  it("tells the organiser of an attack under way which wave went, and not whose", async () => {
    const bot = await withPlan();
    const { player, member, add, press, pingsAt, notices } = bot;
    await add(player, { march: "2h" });
    await add(member, { march: "1h" });
    await pingsAt("19:59:00");
    const asked = await press(member, await dataTopic(bot, member), "Erase my data");
    await press(member, asked, "Erase my data");

    expect(notices()).toMatchObject([
      { pinged: [player.user.id], content: expect.stringMatching(/dropped out: \*\*Landing:\*\* `22:00:15`$/) },
    ]);
  });
});
