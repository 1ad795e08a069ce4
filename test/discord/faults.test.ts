import { once } from "node:events";
import { createServer } from "node:http";
import { PermissionFlagsBits as May, MessageType } from "discord.js";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { allowedUrl } from "../../src/discord/download.ts";
import { Player } from "../stand-in/player.ts";
import { buttonsOf, pictureOf, textOf } from "../stand-in/read.ts";
import { newMessage, newModerator } from "../stand-in/world.ts";
import { TestClock } from "../support/clock.ts";
import { FULL_ARMY, WOLF_LAIR } from "../support/fixtures.ts";
import { entriesOn, withPlan } from "../support/plans.ts";
import { startTestBot } from "../support/test-bot.ts";

const SEND = /^POST \/channels/;
const status =
  (code, headers = {}) =>
  (response) =>
    response.writeHead(code, headers).end("no");
const stall = () => {};
const stallHalfway = (response, bytes) => response.writeHead(200).write(bytes.subarray(0, 9));
const cutLine = (response, bytes) =>
  response.writeHead(200, { "content-length": bytes.length }).write(bytes.subarray(0, 9), () => response.destroy());
const endEarly = (response, bytes) => response.end(bytes.subarray(0, 9));
const endless = (response, bytes) => response.writeHead(200).write(Buffer.concat([bytes, bytes]));
const redirectToItself = (response) => response.writeHead(302, { location: response.req.url }).end();

/** A bot whose pauses take no time. They still pass on its clock. */
function withoutPauses(options = {}) {
  const clock = new TestClock();
  clock.skipPauses();
  return startTestBot({ clock, ...options });
}

describe("when the CDN", () => {
  const PASSING = {
    "answers 403": status(403),
    "answers 429": status(429, { "retry-after": "0.1" }),
    "answers 503": status(503),

    "cuts the line": cutLine,
    "ends early": endEarly,
    redirects: redirectToItself,
  };

  it.each(Object.entries(PASSING))("%s once, the card still comes", async (_, fault) => {
    const { discord, player, answerTo } = await withoutPauses();
    discord.cdn.faults.push(fault);
    expect((await answerTo(() => player.post(WOLF_LAIR))).attachments[0].bytes).toEqual(WOLF_LAIR.bytes);
  });

  it.each([
    ["answers 403", status(403), "no longer serves this file (HTTP 403)", 2],
    ["answers 404", status(404), "no longer serves this file (HTTP 404)", 2],
    ["answers 429", status(429), "overloaded (HTTP 429)", 13],
    ["asks for a long pause", status(429, { "retry-after": "600" }), "overloaded (HTTP 429)", 1],
    ["answers 500", status(500), "overloaded (HTTP 500)", 13],
    ["cuts the line", cutLine, "broke off", 13],
    ["ends early", endEarly, "broke off", 13],
    ["sends more than it declared", endless, "more than the file's stated size", 1],
    ["redirects in a circle", redirectToItself, "broke off", 4],
  ])("always %s, the player is told", async (_, fault, cause, requests) => {
    const { discord, player, answerTo } = await withoutPauses();
    discord.cdn.faults.push(...Array(99).fill(fault));
    expect((await answerTo(() => player.post(WOLF_LAIR))).content).toContain(cause);
    expect(discord.cdn.downloads).toBe(requests);
  });

  it.each([stall, stallHalfway])("always stalls, the deadline ends it", async (fault) => {
    const clock = new TestClock();
    const { discord, player, answerTo } = await startTestBot({ clock });
    discord.cdn.faults.push(...Array(99).fill(fault));
    expect((await clock.runUntil(answerTo(() => player.post(WOLF_LAIR)))).content).toContain("took too long");
  });

  it("redirects to another origin, the bot does not follow", async () => {
    const { discord, player, answerTo } = await startTestBot();
    const visit = vi.fn((_, response) => response.end(WOLF_LAIR.bytes));
    const other = createServer(visit).listen(0, "127.0.0.1");
    onTestFinished(() => other.close());
    await once(other, "listening");
    discord.cdn.faults.push(
      status(302, { location: `http://127.0.0.1:${other.address().port}/attachments/1/2/a.cas` }),
    );
    expect((await answerTo(() => player.post(WOLF_LAIR))).content).toContain("leads away from Discord");
    expect(visit).not.toHaveBeenCalled();
  });
});

describe("a link", () => {
  it("to Discord's attachment hosts keeps its whole query, through a configured origin too", () => {
    const link = "https://cdn.discordapp.com/attachments/1/2/a.cas?ex=1&is=2&hm=3&";
    expect(allowedUrl(link).href).toBe(link);
    expect(allowedUrl(link, "http://proxy.example").href).toBe(
      "http://proxy.example/attachments/1/2/a.cas?ex=1&is=2&hm=3&",
    );
    expect(allowedUrl("https://cdn.discordapp.com//other.example/a", "http://proxy.example").host).toBe(
      "proxy.example",
    );
  });

  it.each([
    "http://cdn.discordapp.com/a",
    "https://cdn.discordapp.com.example/a",
    "https://cdn.discordapp.com@other.example/a",
    "file:///a.cas",
    "a.cas",
  ])("such as %s is refused", (link) => {
    expect(() => allowedUrl(link)).toThrow("leads away");
  });
});

describe("when REST", () => {
  it.each([
    ["answers 429", { status: 429, times: 2 }],
    ["answers 502", { status: 502, times: 2 }],
    ["closes the connection", { closes: true, times: 2 }],
    ["closes the connection after it has posted the card", { closes: true, times: 2, applied: true }],
    ["answers 500 to a card that it did post (discord.js#10301)", { status: 500, times: 2, applied: true }],
    ["answers 500 to every try of a card that it did post", { status: 500, times: 13, applied: true }],
  ])("%s, there is one card", async (_, fault) => {
    const { discord, player, answerTo } = await withoutPauses();
    discord.faults.push({ route: SEND, ...fault });
    expect(pictureOf(await answerTo(() => player.post(WOLF_LAIR)))).toBeDefined();
  });

  it.each([
    [{ status: 503, times: 13 }, "Discord had trouble"],
    [{ status: 400, code: 200000 }, "(error 200000). Ask a moderator to check my permissions and AutoMod"],
    [{ status: 400, code: 50035 }, "(error 50035). The host can find"],
    [{ closes: true, times: 13 }, "Discord had trouble"],
  ])("will not take the card (%j), the player is told", async (fault, cause) => {
    const { discord, player, answerTo } = await withoutPauses();
    discord.faults.push({ route: SEND, ...fault });
    expect((await answerTo(() => player.post(WOLF_LAIR))).content).toContain(cause);
  });

  it("refuses one card of a message, the others still come", async () => {
    const { discord, player, answersTo } = await startTestBot();
    discord.faults.push({ route: SEND, status: 400, code: 200000 });
    const answers = await answersTo(() => player.post(WOLF_LAIR, FULL_ARMY));
    expect(answers).toMatchObject([
      { embeds: [{ title: "Full Army" }] },
      { content: expect.stringContaining("error 200000") },
    ]);
  });

  it("is down for good, the bot logs it and answers the next post", async () => {
    const { discord, player, answersTo, answerTo, logs } = await withoutPauses();
    discord.faults.push({ route: SEND, status: 500, times: 26 });
    expect(await answersTo(() => player.post(WOLF_LAIR))).toEqual([]);
    expect(logs.join()).toContain("Discord did not take a reply");
    expect(pictureOf(await answerTo(() => player.post(WOLF_LAIR)))).toBeDefined();
  });

  it.each([
    { route: /callback/, status: 500, applied: true },
    { route: /callback/, status: 429 },
    { route: /^PATCH/, status: 502, times: 2 },
    { route: /callback/, closes: true, applied: true },
    { route: /^PATCH/, closes: true },
  ])("fails a command's answer once (%o), the card still comes", async (fault) => {
    const { discord, player, answerTo } = await startTestBot();
    discord.faults.push({ ...fault });
    expect(pictureOf(await answerTo(() => player.run("formation", { file: WOLF_LAIR })))).toBeDefined();
  });
});

describe("when Discord refuses only the files", () => {
  const UPLOADS_LIMITED = () => 400001;
  const PICTURE_FILTER = (files) => (files.some(({ name }) => name.endsWith(".png")) ? 20009 : undefined);
  const WAYS = {
    "a post": (player) => player.post(WOLF_LAIR),
    "a command": (player) => player.run("formation", { file: WOLF_LAIR }),
  };

  it.each(Object.keys(WAYS))("%s gets its card without them, and without the buttons that need them", async (way) => {
    const { discord, player, answerTo } = await startTestBot();
    discord.refusesFiles = UPLOADS_LIMITED;
    const card = await answerTo(() => WAYS[way](player));
    expect(textOf(card)).toMatch(/limited uploads.*8 Archers/s);
    expect(card.embeds[0].image).toBeUndefined();
    expect(buttonsOf(card)).toEqual(["Remove card"]);
  });

  it("a card keeps its .cas file if only the picture is refused", async () => {
    const { discord, player, answerTo } = await startTestBot();
    discord.refusesFiles = PICTURE_FILTER;
    const card = await answerTo(() => player.post(WOLF_LAIR));
    expect(card).toMatchObject({
      content: expect.stringContaining("content filter"),
      attachments: [{ bytes: WOLF_LAIR.bytes }],
    });
    expect(buttonsOf(card)).toHaveLength(5);
  });

  it("a plan's card stays current, and keeps its buttons", async () => {
    const { discord, card, add, member } = await withPlan();
    discord.refusesFiles = UPLOADS_LIMITED;
    await add(member, { march: "1h" });
    expect(entriesOn(card)).toBe("Member 21:00:10");
    expect(buttonsOf(card)).toContain("Join");
  });
});

it("a system message gets no answer, although it mentions the bot", async () => {
  const { discord, player, answersTo } = await startTestBot();
  const added = newMessage(discord.channel, player.user, { type: MessageType.RecipientAdd, mentions: [discord.bot] });
  expect(await answersTo(() => discord.publish(added))).toEqual([]);
  expect(discord.refusals).toEqual([]);
});

describe("with two processes on one token", () => {
  it("the one that comes second warns its host, and does not run the command", async () => {
    const { discord, player, answersTo, logs, library } = await startTestBot();
    discord.faults.push({ route: /callback/, status: 400, code: 40060 });
    expect(await answersTo(() => player.run("library save", { file: WOLF_LAIR }))).toEqual([]);
    expect([library().count(), logs.join()]).toEqual([0, expect.stringContaining("Another process with this token")]);
  });

  it("a retry of its own answer is not taken for the other", async () => {
    const { discord, player, answerTo, logs } = await startTestBot();
    discord.faults.push({ route: /callback/, status: 500, applied: true });
    await answerTo(() => player.run("library save", { file: WOLF_LAIR }));
    expect(logs.join()).not.toContain("Another process");
  });
});

describe("when the gateway drops", () => {
  it.each([undefined, 4000])("with the code %s, the bot resumes and answers what it missed, once", async (code) => {
    const { discord, player, answerTo, bot } = await startTestBot();
    const card = await answerTo(async () => {
      discord.gateway.drop(code);
      player.post(WOLF_LAIR);
      await once(discord, "answer");
    });
    expect([card.embeds[0].title, discord.gateway.resumes, bot().isUp()]).toEqual(["Wolf Lair", 1, true]);
  });
});

describe("when the bot lacks", () => {
  const postWithout = async (deny, inThread = false) => {
    const { discord, answersTo, logs } = await startTestBot();
    const channel = discord.addChannel({ deny });
    const answers = await answersTo(() =>
      new Player(discord, inThread ? discord.addChannel({ parent: channel }) : channel).post(WOLF_LAIR),
    );
    expect(discord.refusals).toEqual([]);
    return { answers, log: logs.join() };
  };

  it.each([
    ["SendMessages", false],
    ["SendMessagesInThreads", true],
  ])("%s, it stays silent and logs why", async (name, inThread) => {
    expect(await postWithout(May[name], inThread)).toEqual({
      answers: [],
      log: expect.stringContaining("Cannot answer"),
    });
  });

  it("ViewChannel, it hears no post, and its commands name the permission", async () => {
    const { discord, answersTo, answerTo, logs } = await startTestBot();
    const manager = new Player(discord, discord.addChannel({ deny: May.ViewChannel }), newModerator(May.ManageGuild));
    expect(await answersTo(() => manager.post(WOLF_LAIR))).toEqual([]);
    expect(logs.join()).not.toContain('"trigger":"post"');
    for (const [command, options] of [["help"], ["settings show"], ["plan create", { target: "Keep" }]])
      expect(textOf(await answerTo(() => manager.run(command, options))), command).toContain("I lack View Channel,");
    expect(textOf(await answerTo(() => new Player(discord).run("help")))).not.toContain("I lack");
  });

  it.each([
    [May.EmbedLinks, "Embed Links"],
    [May.AttachFiles, "Attach Files"],
    [May.EmbedLinks | May.AttachFiles, "Embed Links and Attach Files"],
  ])("%s, it names %s", async (deny, names) => {
    expect((await postWithout(deny)).answers).toMatchObject([{ content: expect.stringContaining(`I need ${names}.`) }]);
  });

  it("ReadMessageHistory, the card comes as a plain message (Flower#63)", async () => {
    expect((await postWithout(May.ReadMessageHistory)).answers).toMatchObject([
      { replyTo: undefined, embeds: [{ title: "Wolf Lair" }] },
    ]);
  });

  it("SendMessages, it still answers in a thread", async () => {
    expect((await postWithout(May.SendMessages, true)).answers).toMatchObject([{ embeds: [{ title: "Wolf Lair" }] }]);
  });

  it.each([
    ["ReadMessageHistory", { embeds: [{ title: "Wolf Lair" }] }],
    ["AttachFiles", { content: expect.stringContaining("error 50013") }],
  ])("%s and has not heard of it yet, Discord's refusal is handled", async (name, answer) => {
    const { discord, player, answerTo } = await startTestBot();
    discord.channel.deny = May[name];
    expect(await answerTo(() => player.post(WOLF_LAIR))).toMatchObject(answer);
  });
});

describe("when it is too late", () => {
  it("because the interaction has expired, nothing is drawn and the bot goes on", async () => {
    const { discord, player, answersTo, answerTo } = await startTestBot();
    player.lagMs = 3001;
    expect(await answersTo(() => player.run("formation", { file: WOLF_LAIR }))).toEqual([]);
    expect([discord.refusals.map(({ code }) => code), discord.cdn.downloads]).toEqual([[10062], 0]);
    expect(pictureOf(await answerTo(() => player.post(WOLF_LAIR)))).toBeDefined();
  });

  it.each([true, false])(
    "because the thread is locked (known to the bot: %s), it logs that and goes on",
    async (isKnown) => {
      const { discord, player, answersTo, answerTo, logs } = await startTestBot();
      const thread = discord.addChannel({ parent: discord.channel, locked: isKnown });
      thread.locked = true;
      expect(await answersTo(() => new Player(discord, thread).post(WOLF_LAIR))).toEqual([]);
      expect(logs.join()).toMatch(/thread is locked/i);
      expect(pictureOf(await answerTo(() => player.post(WOLF_LAIR)))).toBeDefined();
    },
  );
});

describe("the log", () => {
  it("has each reply's stage times, and no token, signed link or file", async () => {
    const { discord, player, answersTo, logs } = await startTestBot();
    discord.faults.push({ route: /^PATCH/, status: 400, code: 50035 });
    await answersTo(() => [player.post(FULL_ARMY), player.run("formation", { file: FULL_ARMY })]);
    const { ms } = logs.map((line) => JSON.parse(line)).find(({ trigger }) => trigger === "post");
    expect(Object.keys(ms)).toEqual(["download", "decode", "queue", "summarise", "draw", "encode", "send", "total"]);
    expect(logs.join()).toContain("50035");
    expect(logs.join()).not.toMatch(/stand-in\.token|interaction-token|hm=|Buffer|Full.Army/);
  });
});
