import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { ChannelType, PermissionFlagsBits as May } from "discord.js";
import { describe, expect, it, vi } from "vitest";
import { Player } from "../stand-in/player.ts";
import { temporaryFolder, WOLF_LAIR } from "../support/fixtures.ts";
import { atTime } from "../support/plan-model.ts";
import { entriesOn, withPlan } from "../support/plans.ts";

const inThread = (traits) => ({ placeOf: (discord) => discord.addChannel({ parent: discord.channel, ...traits }) });
const liveCards = ({ messages }) =>
  [...messages.values()].filter(({ isDeleted, privateTo, embeds }) => !isDeleted && !privateTo && embeds.length > 0);

async function askedToCancel(bot) {
  const panel = await bot.press(bot.player, bot.card, "Organise");
  return bot.press(bot.player, panel, "Cancel the plan");
}

describe("a plan in a thread", () => {
  it("is refused in a private one until the bot is let in", async () => {
    const { card, player, answersTo } = await withPlan({}, inThread({ type: ChannelType.PrivateThread }));
    expect(card).toMatchObject({ privateTo: player.user, content: expect.stringContaining("Mention me") });
    player.channel.hasBot = true;
    expect(await answersTo(() => player.run("plan create", { target: "Keep" }))).toMatchObject([
      { embeds: [{ title: "Keep" }] },
    ]);
  });

  it("reopens an archived one to correct its card", async () => {
    const { card, clock, paste, settled } = await withPlan(undefined, inThread());
    await paste("Fox\t1:00:00");
    card.channel.archived = true;
    await settled(clock.set(atTime("21:30:00")));
    expect([card.channel.archived, card.embeds[0].fields[0].value]).toEqual([
      false,
      expect.stringContaining("was due to leave"),
    ]);
  });
});

it("a plan is not made where the bot could not keep it up", async () => {
  const { card } = await withPlan({}, { placeOf: (discord) => discord.addChannel({ deny: May.AttachFiles }) });
  expect(card.content).toContain("I lack Attach Files");
});

describe("the server's 25 plans", () => {
  it.each([
    ["a deleted channel", true, ({ discord }, thread) => discord.deleteChannel(thread)],
    ["a thread whose parent is deleted", true, ({ discord }, thread) => discord.deleteChannel(thread.parent)],
    [
      "a channel deleted while the bot was down",
      true,
      ({ discord, restart }, thread) => restart(discord.channels.delete(thread.id)),
    ],
    [
      "a thread that is only archived",
      false,
      ({ restart }, thread) => restart(Object.assign(thread, { archived: true })),
    ],
  ])("in %s make room: %s", async (_, makesRoom, happen) => {
    const bot = await withPlan();
    const { discord, member, answerTo, answersTo } = bot;
    const other = new Player(discord, discord.addChannel({ parent: discord.addChannel() }));
    await answersTo(() => Array.from({ length: 24 }, (_, at) => other.run("plan create", { target: `Plan ${at}` })));
    expect((await answerTo(() => member.run("plan create", { target: "More" }))).content).toContain("has 25 plans");
    await answersTo(() => happen(bot, other.channel));
    expect((await answerTo(() => member.run("plan create", { target: "More" }))).embeds.length > 0).toBe(makesRoom);
  });
});

describe("a notice", () => {
  it.each([
    { hours: 23, sent: 1 },
    { hours: 25, sent: 0 },
  ])("that an outage held up for $hours hours is sent $sent times", async ({ hours, sent }) => {
    const { discord, clock, member, add, organise, settled, notices, storage } = await withPlan({ land: "in 72h" });
    await add(member, { march: "1h" });
    const outage = { route: /^POST \/channels/, status: 503, times: 100 };
    discord.faults.push(outage);
    clock.skipPauses();
    await organise("Landing time", { land: "+1h" });
    outage.times = 0;
    await settled(clock.advance(hours * 3_600_000));
    expect(notices()).toHaveLength(sent);
    expect(storage().outbox.notices()).toEqual([]);
  });

  it("that needs several messages mentions each member in only one", async () => {
    const { memberNamed, paste, organise, notices } = await withPlan();
    const members = Array.from({ length: 7 }, (_, at) => memberNamed(`Sender ${at}`).user.id);
    await paste(Array.from({ length: 49 }, (_, at) => `<@${members[at % 7]}> 1h ${at}s`).join("\n"));
    const earlier = notices().length;
    await organise("Landing time", { land: "23:00" });
    const sent = notices().slice(earlier);
    expect(sent.length).toBeGreaterThan(1);
    expect(sent.flatMap(({ pinged }) => pinged).sort()).toEqual(members.sort());
  });
});

describe("a cancelled plan", () => {
  it("loses its card and tells its senders, even if Discord fails until after a restart", async () => {
    const bot = await withPlan();
    const { discord, card, player, member, add, press, restart, settled, notices } = bot;
    await add(member, { march: "1h" });
    const asked = await askedToCancel(bot);
    const outage = { route: /^(PATCH|POST) \/channels/, status: 503, times: 100 };
    discord.faults.push(outage);
    bot.clock.skipPauses();
    await press(player, asked, "Call off the attack");
    expect([liveCards(discord), notices()]).toEqual([[card], []]);
    outage.times = 0;
    await settled(await restart());
    expect([liveCards(discord), notices().length]).toEqual([[], 1]);
  });

  it("loses the card that /plan show was posting at that moment", async () => {
    const bot = await withPlan();
    const { discord, card, player, member, settled } = bot;
    const asked = await askedToCancel(bot);
    const cancel = async () => {
      player.press(asked, "Call off the attack");
      await vi.waitFor(() => expect(card.content).toContain("cancelled"), { timeout: 30_000 });
    };
    discord.faults.push({ route: /^PATCH \/webhooks/, until: cancel });
    await settled(member.run("plan show", { plan: "Keep" }));
    expect(liveCards(discord)).toEqual([]);
  });
});

describe.each([
  ["a kick", ({ discord }) => discord.kickBotFrom(discord.server)],
  ["its thread is locked", ({ card }) => Object.assign(card.channel, { locked: true, archived: true })],
])("after %s", (_, shutOut) => {
  it("all work on a plan ends by itself, and few warnings say where it was", async () => {
    const bot = await withPlan(undefined, inThread());
    const { discord, card, clock, logs, member, add, settled } = bot;
    await add(member, { march: "1h" });
    shutOut(bot);
    await bot.pingsAt("20:59:00");
    const passDays = async (days) => {
      for (let step = 0; step < 4 * days; step++) await settled(clock.advance(6 * 3_600_000));
    };
    await passDays(10);
    const refused = discord.refusals.length;
    await passDays(2);

    const warnings = logs.map((line) => JSON.parse(line)).filter(({ level }) => level >= 40);
    expect(discord.refusals).toHaveLength(refused);
    expect(card.isDeleted).toBe(false);
    expect(warnings.map(({ msg }) => msg)).toContain("Gave up trying to take down a plan's card");
    expect(warnings.length).toBeLessThan(8);
    for (const warning of warnings)
      expect(warning).toMatchObject({ server: discord.server.id, channel: card.channel.id });
  });
});

it("a start names the servers that have removed the bot and still have data, and erases nothing", async () => {
  const { discord, logs, restart, settled, library } = await withPlan();
  const named = () => logs.filter((line) => line.includes("have removed the bot"));
  await settled(await restart());
  expect(named()).toEqual([]);
  discord.kickBotFrom(discord.server);
  await settled(await restart());
  expect(named()).toEqual([expect.stringContaining(discord.server.id)]);
  expect(library().count()).toBe(2);
});

it("after a backup is restored, an old button never meets a new record, and those in the backup still work", async () => {
  const dataDirectory = temporaryFolder();
  const [file, backup] = ["library.sqlite", "backup.sqlite"].map((name) => join(dataDirectory, name));
  const { card, player, member, answerTo, press, fill, bot, restart, library } = await withPlan(undefined, {
    dataDirectory,
  });
  copyFileSync(file, backup);
  const makeBoth = async (name) => {
    await answerTo(() => player.run("library save", { file: WOLF_LAIR, name }));
    return answerTo(() => player.run("plan create", { target: name }));
  };
  const lostCard = await makeBoth("Lost");
  const lostQuestion = await answerTo(() => player.run("library delete", { name: "Lost" }));
  await bot().stop();
  copyFileSync(backup, file);
  await restart();
  await makeBoth("New");

  expect((await press(member, lostCard, "Join")).content).toContain("is over");
  expect((await press(player, lostQuestion, "Delete")).content).toContain("in the meantime");
  await fill(member, card, "Join", { march: "1h" });
  expect([library().findNamed("New")?.name, entriesOn(card)]).toEqual(["New", "Member 21:00:10"]);
});
