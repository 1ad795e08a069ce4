import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PermissionFlagsBits as May } from "discord.js";
import { describe, expect, it } from "vitest";
import { Player } from "../stand-in/player.ts";
import { buttonsOf, textOf } from "../stand-in/read.ts";
import { newModerator } from "../stand-in/world.ts";
import { temporaryFolder, WOLF_LAIR } from "../support/fixtures.ts";
import { atTime, withPlan } from "../support/plans.ts";

const namesOn = (card) => [...textOf(card).matchAll(/^\*\*\d+\.\*\*.*? · (\w+)/gm)].map(([, name]) => name).join(" ");

describe("a plan's card", () => {
  it("lists each wave with its sender, troops, launch and landing, and stays up to date", async () => {
    const { card, member, player, add, fill } = await withPlan();
    await add(member, { march: "1h", speed: 2, formation: "archers", name: "*Oak*" });
    await fill(player, card, "Join", { march: "1d:02h:08s" });
    const [first, second] = [atTime("21:30:10") / 1000, atTime("20:00:07") / 1000 - 86_400];
    expect(textOf(card)).toContain(
      `**1.** <@${member.user.id}> · \\*Oak\\* · 6 Peasants, 8 Archers\n🚩 \`21:30:10\` <t:${first}:T> <t:${first}:R> · 🏰 \`22:00:10\` · ⏳ 1:00:00 ×2\n` +
        `**2.**❗ <@${player.user.id}>\n🚩 \`20:00:07\` <t:${second}:T> <t:${second}:R> · 🏰 \`22:00:15\``,
    );
    expect(textOf(card)).toMatch(/taken to be UTC \([\s\S]*Launch already past: 2/);
    expect([card.privateTo, card.mayPing, card.embedded.length]).toEqual([undefined, false, 1]);
  });

  it("has the captains' waves last, and takes two who join at the same moment", async () => {
    const { discord, card, member, add, answersTo } = await withPlan();
    await add(member, { march: "1h", formation: "capt", name: "Last" });
    await answersTo(() =>
      ["A", "B"].map((name) => new Player(discord).run("plan add", { plan: "keep", march: "2h", name })),
    );
    expect(namesOn(card)).toMatch(/^(A B|B A) Last$/);
  });

  it("warns of two launches by one member within 30 seconds", async () => {
    const { card, member, player, add } = await withPlan();
    for (const [who, march] of [
      [member, "1h"],
      [player, "1h"],
      [member, "1h 40s"],
      [member, "1h 1m 16s"],
    ])
      await add(who, { march });
    expect(textOf(card)).toContain("within 30 s: 1, 3\n");
  });

  it("collects waves first, and then offers the earliest landing", async () => {
    const { card, member, player, add, privately, settled } = await withPlan({ gap: 10 });
    await add(member, { march: "1h" });
    await add(member, { march: "26h" });
    expect(textOf(card)).toMatch(/No landing time yet[\s\S]*`−25:59:50` · 🏰 `\+0:00:10`/);
    const opened = await settled(player.press(await privately(() => player.press(card, "Organise")), "Landing time"));
    expect(opened.form.components[0].component.value).toBe("14:02:50 +1d");
    await settled(player.submit(opened));
    expect(textOf(card)).toContain("🚩 `12:03:00`");
  });

  it("keeps the times of an army that has left, and says that its launch is past", async () => {
    const { card, clock, member, player, add, settled, organise } = await withPlan();
    const first = await add(member, { march: "10m", name: "Near" });
    await organise("Paste waves", { rows: "Far\t5:00:00\t399 pikemen and a captain" });
    await settled(clock.set(atTime("18:00:00")));
    expect(textOf(card)).toContain("Launch already past: 2");
    await add(player, { march: "20m", name: "Late" });
    await settled(member.press(first, "Withdraw"));
    await organise("Landing time", {});
    expect(textOf(card)).toMatch(/Far .*\n🚩 `17:00:15` .* 🏰 `22:00:15`.*\n.*Late\n.*🏰 `22:00:20`/);
  });

  it("tells the member when Discord refuses its change, and keeps trying", async () => {
    const { discord, card, clock, member, answersTo, settled } = await withPlan();
    discord.faults.push({ route: /^PATCH \/channels/, status: 403, code: 50013 });
    const answers = await answersTo(() => member.run("plan add", { plan: "Keep", march: "1h", name: "A" }));
    expect([answers.at(-1).content, namesOn(card)]).toEqual([expect.stringContaining("could not update its card"), ""]);
    await settled(clock.advance(15_000));
    expect(namesOn(card)).toBe("A");
  });

  it("follows the server's clock", async () => {
    const { discord, card, member, player, add, privately, answerTo } = await withPlan();
    await add(member, { march: "1h" });
    const manager = new Player(discord, discord.channel, newModerator(May.ManageGuild));
    expect(textOf(await privately(() => manager.run("settings clock", { time: "13:59" })))).toContain(
      "UTC+2, so the game should show 14:00:00",
    );
    expect(textOf(card)).toMatch(new RegExp(`UTC\\+2[^]*🚩 \`21:00:10\` <t:${atTime("19:00:10") / 1000}:T>`));
    expect(textOf(await answerTo(() => player.run("plan create", { target: "Next", land: "15:00" })))).toContain(
      `<t:${atTime("13:00:00") / 1000}:T>`,
    );
  });

  it("comes back with /plan show after it was deleted, and there is only ever one", async () => {
    const { discord, card, member, add, answerTo } = await withPlan();
    discord.delete(card);
    await add(member, { march: "1h", name: "A" });
    expect((await add(member, { march: "2h", name: "B" })).content).toContain("/plan show brings it back");
    const [second, third] = [
      await answerTo(() => member.run("plan show", { plan: "Keep" })),
      await answerTo(() => member.run("plan show", { plan: "Keep" })),
    ];
    await add(member, { march: "3h", name: "C" });
    expect([second.isDeleted, namesOn(third)]).toEqual([true, "A B C"]);
  });

  it("is drawn again after a restart if its last change did not reach it", async () => {
    const { discord, card, member, add, restart, settled } = await withPlan();
    discord.faults.push({ route: /^PATCH \/channels/, status: 503, times: 4 });
    await add(member, { march: "1h", name: "A" });
    expect(namesOn(card)).toBe("");
    await settled(await restart());
    expect(namesOn(card)).toBe("A");
  });

  it("gives a sender their formation with one press, whatever became of the library's", async () => {
    const { card, member, player, add, fill, privately, library } = await withPlan();
    const panel = await add(member, { march: "1h", formation: "Archers" });
    library().delete(library().get("Archers").id);
    await fill(member, panel, "Change", { march: "2h" });
    const own = await privately(() => member.press(card, "My formation"));
    const menu = await privately(() => player.press(card, "My formation"));
    for (const shown of [own, await privately(() => player.pick(menu, "1."))]) {
      expect(shown.attachments).toMatchObject([{ filename: "AttackSetup_Archers.cas", bytes: WOLF_LAIR.bytes }]);
    }
  });

  it.each([
    [{ march: "1:42" }, "“1:42” is ambiguous"],
    [{ march: "1h", speed: "9" }, "The speed “9”"],
    [{ march: "1h", formation: "a" }, "Several formations match"],
    [{ march: "1h", formation: "*Wolves*" }, "There is no **\\*Wolves\\***"],
  ])("stays as it is after %j", async (typed, cause) => {
    const { card, member, fill } = await withPlan();
    expect([(await fill(member, card, "Join", typed)).content, textOf(card)]).toEqual([
      expect.stringContaining(cause),
      expect.stringContaining("No waves yet"),
    ]);
  });
});

describe("organising", () => {
  const ROWS = "Name\tMarch\tTroops\nFox\t1:00:00\tCaptains\nOwl\t2:00:00\t400 archers\n@everyone\t3:00:00\tscouts";
  const sendersOn = (card) => [...textOf(card).matchAll(/^\*\*\d+\.\*\* (\S+)/gm)].map(([, name]) => name).join(" ");

  it("pastes, reorders, changes the gap, moves the landing and removes", async () => {
    const { card, player, organise, privately, settled } = await withPlan();
    await organise("Paste waves", { rows: ROWS });
    expect([sendersOn(card), textOf(card)]).toEqual([
      "Owl \\@everyone Fox",
      expect.stringContaining("Owl · 400 Archers"),
    ]);
    await organise("Reorder", { order: "3 1" });
    await organise("Gap", { gap: "6s" });
    const panel = await organise("Landing time", { land: "in 4h" });
    await settled(player.press(await privately(() => player.pick(panel, "3.")), "Remove"));
    expect([sendersOn(card), textOf(card)]).toEqual([
      "Fox Owl",
      expect.stringMatching(/🚩 `14:00:06` .* 🏰 `16:00:06`/),
    ]);
  });

  it("names a bad line, and adds none", async () => {
    const { card, organise } = await withPlan();
    expect((await organise("Paste waves", { rows: `${ROWS}\n*Elk*\t1:42` })).content).toMatch(
      /line 5, “\\\*Elk\\\* 1:42”:\n“1:42” is ambiguous/,
    );
    expect(sendersOn(card)).toBe("");
  });

  it("does not reorder by numbers that have changed since", async () => {
    const { card, player, member, add, organise, privately, settled } = await withPlan();
    const opened = await settled(player.press(await organise("Paste waves", { rows: ROWS }), "Reorder"));
    await add(member, { march: "1h" });
    expect((await privately(() => player.submit(opened, { order: "3" }))).content).toContain("changed while you typed");
    expect(sendersOn(card)).toMatch(/^Owl/);
  });

  it("is for the organiser and moderators, while a member has their own waves", async () => {
    const { discord, card, player, member, add, organise, privately, settled } = await withPlan();
    await add(player, { march: "1h", name: "Theirs" });
    await add(member, { march: "2h", name: "Mine" });
    expect((await privately(() => member.press(card, "Organise"))).content).toContain("Only the plan's organiser");
    const panel = await privately(() => member.press(card, "My waves"));
    const withdraw = panel.components[0].components.at(-1);
    const own = withdraw.custom_id;
    withdraw.custom_id = own.replace(/\d+$/, (id) => id - 1);
    expect((await privately(() => member.press(panel, "Withdraw"))).content).toContain("Only the plan's organiser");
    withdraw.custom_id = own;
    await settled(member.press(panel, "Withdraw"));
    await organise("Gap", { gap: "9" }, new Player(discord, discord.channel, newModerator(May.ManageMessages)));
    expect([namesOn(card), textOf(card)]).toEqual(["Theirs", expect.stringContaining("Gap 9 s")]);
  });

  it("cancels after asking", async () => {
    const { card, player, member, add, privately, settled } = await withPlan();
    await add(member, { march: "1h" });
    const panel = await privately(() => player.press(card, "Organise"));
    await settled(player.press(panel, "Cancel the plan"));
    await settled(player.press(panel, "Delete"));
    expect(card).toMatchObject({
      content: "The attack on **Keep** is cancelled.",
      embeds: [],
      components: [],
      embedded: [],
    });
    expect((await add(member, { march: "1h" })).content).toContain("There is no plan");
  });
});

describe("a plan", () => {
  it("cannot be seen, suggested or changed from another channel, not even its own thread", async () => {
    const { discord, card, player, add, privately, settled } = await withPlan();
    expect((await settled(player.type("plan show", "plan", "ee"))).choices).toEqual(["Keep"]);
    for (const channel of [discord.addChannel(), discord.addChannel({ parent: discord.channel })]) {
      const outsider = new Player(discord, channel, player.user);
      expect((await settled(outsider.type("plan show", "plan", ""))).choices).toEqual([]);
      expect((await add(outsider, { march: "1h" })).content).toContain("There is no plan");
      expect((await privately(() => outsider.run("plan show", { plan: "Keep" }))).content).toContain(
        "There is no plan",
      );
      for (const label of buttonsOf(card))
        expect((await privately(() => outsider.press(card, label))).content).toContain("is over");
    }
  });

  it.each([
    [{ land: "in 24h" }, 8],
    [{}, 7],
  ])("with %j is deleted after %i days", async (options, days) => {
    const { card, clock, player, settled } = await withPlan(options);
    const suggestedAfter = async (ms) => {
      clock.advance(ms);
      return (await settled(player.type("plan show", "plan", ""))).choices;
    };
    expect([await suggestedAfter(days * 86_400_000 - 60_000), await suggestedAfter(60_000)]).toEqual([["Keep"], []]);
    expect(card.isDeleted).toBe(true);
  });

  it("goes with /settings erase, from the file too, and takes its card along", async () => {
    const dataDirectory = temporaryFolder();
    const { discord, card, member, add, privately, settled } = await withPlan({}, { dataDirectory });
    await add(member, { march: "1h", name: "Secret village" });
    const manager = new Player(discord, discord.channel, newModerator(May.ManageGuild));
    await settled(manager.press(await privately(() => manager.run("settings erase")), "Erase everything"));
    expect([card.isDeleted, readFileSync(join(dataDirectory, "library.sqlite")).includes("Secret village")]).toEqual([
      true,
      false,
    ]);
  });

  it("is one of 25 at most in a server, until its channel goes, and has 50 waves at most", async () => {
    const { discord, card, member, add, organise, answerTo, answersTo } = await withPlan();
    await organise("Paste waves", { rows: "Fox\t1:00:00\n".repeat(50) });
    expect([(await add(member, { march: "1h" })).content, textOf(card)]).toEqual([
      expect.stringContaining("50 waves at most"),
      expect.stringContaining("**50"),
    ]);

    const other = new Player(discord, discord.addChannel());
    await answersTo(() => Array.from({ length: 24 }, (_, at) => other.run("plan create", { target: `Plan ${at}` })));
    expect((await answerTo(() => member.run("plan create", { target: "More" }))).content).toContain("has 25 plans");
    discord.deleteChannel(other.channel);
    expect((await answerTo(() => member.run("plan create", { target: "More" }))).embeds[0].title).toBe("More");
    expect(discord.refusals).toEqual([]);
  });

  it("is not made where the bot could not keep it up", async () => {
    const { discord, answerTo } = await withPlan();
    const player = new Player(discord, discord.addChannel({ deny: May.AttachFiles }));
    expect((await answerTo(() => player.run("plan create", { target: "Keep" }))).content).toContain(
      "I need to view this channel",
    );
  });
});
