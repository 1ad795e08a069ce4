import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PermissionFlagsBits as May } from "discord.js";
import { describe, expect, it } from "vitest";
import { Player } from "../stand-in/player.ts";
import { buttonsOf, choicesOf, textOf } from "../stand-in/read.ts";
import { newModerator } from "../stand-in/world.ts";
import { temporaryFolder, WOLF_LAIR } from "../support/fixtures.ts";
import { atTime } from "../support/plan-model.ts";
import { entriesOn, withPlan } from "../support/plans.ts";

const stamp = (time, style = "T") => `<t:${atTime(time) / 1000}:${style}>`;

describe("a plan's card", () => {
  it("names each sender in text, with their launch, and stays up to date", async () => {
    const { card, member, player, add, fill } = await withPlan();
    await add(member, { march: "1h", speed: 2, formation: "archers", name: "*Oak*" });
    await fill(player, card, "Join", { march: "1d:02h:08s" });
    expect(textOf(card)).toContain(
      `**1.** Member · \\*Oak\\* · march 1:00:00, speed ×2\n\`21:30:10\` ${stamp("21:30:10")}\n**2.** Organiser · march 26:00:08\n\`20:00:07\` ❗ too late`,
    );
    expect(textOf(card)).toContain(
      `**First landing:** Wed, May 1 \`22:00:10\` game time (${stamp("22:00:10")} yours) · ${stamp("22:00:10", "R")}\n❗ Too late to launch: 2`,
    );
    expect([card.privateTo, card.mayPing, card.embedded.length, textOf(card).includes("<@")]).toEqual([
      undefined,
      false,
      1,
      false,
    ]);
  });

  it("has the captains' waves last, and takes two who join at the same moment", async () => {
    const { card, member, memberNamed, add, answersTo } = await withPlan();
    await add(member, { march: "1h", formation: "capt" });
    await answersTo(() => ["A", "B"].map((name) => memberNamed(name).run("plan add", { plan: "keep", march: "2h" })));
    expect(entriesOn(card)).toMatch(/^[AB] 20:00:10, [AB] 20:00:15, Member 21:00:20$/);
  });

  it("warns of two launches by one member less than 30 seconds apart", async () => {
    const { card, member, player, add } = await withPlan();
    for (const [who, march] of [
      [member, "1h"],
      [player, "1h"],
      [member, "1h 39s"],
      [member, "1h 1m 14s"],
    ])
      await add(who, { march });
    expect(textOf(card)).toContain("within 30 s: 1, 3\n");
  });

  it("collects waves first, then offers the earliest landing, and tells the senders their launches", async () => {
    const { card, member, player, add, press, settled, notices, privately, agree } = await withPlan({ gap: 10 });
    await add(member, { march: "1h" });
    await add(member, { march: "26h" });
    expect(textOf(card)).toMatch(/No landing time yet[\s\S]*`−25:59:50`/);
    const opened = await settled(player.press(await press(player, card, "Organise"), "Landing time"));
    expect(opened.form.components[1].component.value).toBe("2030-05-02 14:02:50");
    await agree(await privately(() => player.submit(opened)));
    expect(textOf(card)).toContain("Wed, May 1 `12:03:00`");
    expect(notices()).toMatchObject([
      { pinged: [member.user.id], content: expect.stringMatching(/Thu, May 2 `13:02:50`[\s\S]*`12:03:00`/) },
    ]);
  });

  it("shows an army that has left as under way and then as landed, and neither as a warning", async () => {
    const { card, clock, member, add, settled } = await withPlan();
    await add(member, { march: "5h" });
    const { color } = card.embeds[0];
    await settled(clock.set(atTime("16:59:00")));
    await settled(clock.set(atTime("18:00:00")));
    expect([textOf(card), card.embeds[0].color]).toEqual([expect.stringContaining("`17:00:10` under way"), color]);
    await settled(clock.set(atTime("22:00:10")));
    expect(textOf(card)).toContain("`17:00:10` landed");
  });

  it("tells the member when Discord refuses its change, and keeps trying", async () => {
    const { discord, card, clock, member, answersTo, settled } = await withPlan();
    discord.faults.push({ route: /^PATCH \/channels/, status: 403, code: 50013 });
    const answers = await answersTo(() => member.run("plan add", { plan: "Keep", march: "1h" }));
    expect([answers.at(-1).content, entriesOn(card)]).toEqual([
      expect.stringContaining("could not update its card"),
      "",
    ]);
    await settled(clock.advance(15_000));
    expect(entriesOn(card)).toBe("Member 21:00:10");
  });

  it("comes back with /plan show after it was deleted, and there is only ever one", async () => {
    const { discord, card, member, add, answerTo } = await withPlan();
    discord.delete(card);
    await add(member, { march: "1h" });
    expect((await add(member, { march: "2h" })).content).toContain("/plan show brings it back");
    const second = await answerTo(() => member.run("plan show", { plan: "Keep" }));
    const third = await answerTo(() => member.run("plan show", { plan: "Keep" }));
    await add(member, { march: "3h" });
    expect([second.isDeleted, entriesOn(third)]).toEqual([true, "Member 21:00:10, Member 20:00:15, Member 19:00:20"]);
  });

  it("is drawn again after a restart if its last change did not reach it", async () => {
    const { discord, card, member, add, restart, settled } = await withPlan();
    discord.faults.push({ route: /^PATCH \/channels/, status: 403, code: 50013 });
    await add(member, { march: "1h" });
    expect(entriesOn(card)).toBe("");
    await settled(await restart());
    expect(entriesOn(card)).toBe("Member 21:00:10");
  });

  it.each([
    [{ march: "1:42" }, "“1:42” is ambiguous"],
    [{ march: "1h", speed: "9" }, "“9” is not a speed card"],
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

describe("a member", () => {
  it("is told in the Join form where the game shows the march time", async () => {
    const { card, member, settled } = await withPlan();
    expect((await settled(member.press(card, "Join"))).form.components[0].description).toMatch(
      /real army, any captain too.*Launch Attack/,
    );
  });

  it("gets their waves in the order of launching", async () => {
    const { card, member, add, press } = await withPlan();
    for (const [march, name] of [
      ["1h", "Near"],
      ["3h", "Far"],
      ["2h", "Middle"],
    ])
      await add(member, { march, name });
    const list = await press(member, card, "My waves");
    expect([textOf(list).match(/Near|Far|Middle/g), choicesOf(list)[0]]).toEqual([
      ["Far", "Middle", "Near"],
      "2. Member · Far",
    ]);
  });

  it("whose wave is too late learns at once what would save it, and is never pinged", async () => {
    const { member, add, pingsAt, notices } = await withPlan();
    expect((await add(member, { march: "11h" })).content).toMatch(
      /too late for this wave\.\nIf you have played none yet, a ×2 speed card .*`16:30:10`.* earliest first landing.* `23:03:00`/s,
    );
    expect([notices(), await pingsAt("21:00:00")]).toEqual([[], []]);
  });

  it("can say that their army did not leave, and only then change or withdraw it", async () => {
    const { card, clock, member, add, press, settled } = await withPlan();
    const earlier = await add(member, { march: "1h" });
    await settled(clock.set(atTime("21:01:00")));
    expect((await press(member, earlier, "Withdraw")).content).toContain("has come, so its times cannot change");
    const panel = await press(member, card, "My waves");
    expect(buttonsOf(panel)).toEqual(["It did not leave, or was recalled"]);
    expect((await press(member, panel, "It did not leave, or was recalled")).content).toContain("a ×2 speed card");
    await press(member, panel, "Withdraw");
    expect(entriesOn(card)).toBe("");
  });

  it("gets their formation with one press, whatever became of the library's", async () => {
    const { card, member, player, add, fill, press, privately, library } = await withPlan();
    const panel = await add(member, { march: "1h", formation: "Archers" });
    library().delete(library().requireNamed("Archers").id);
    await fill(member, panel, "Change", { march: "2h" });
    const menu = await press(player, card, "My formation");
    for (const shown of [await press(member, card, "My formation"), await privately(() => player.pick(menu, "1."))]) {
      expect(shown.attachments).toMatchObject([{ filename: "AttackSetup_Archers.cas", bytes: WOLF_LAIR.bytes }]);
    }
  });
});

describe("the organiser", () => {
  const ROWS = "Name\tMarch\tTroops\nFox\t1:00:00\tCaptains\nOwl\t2:00:00\t400 archers\n@everyone\t3:00:00\tscouts";

  it("reorders, changes the gap, moves the landing, gives own seconds and removes", async () => {
    const { card, player, paste, organise, privately, press, fill, agree } = await withPlan();
    await paste(ROWS);
    expect(entriesOn(card)).toBe("Owl 20:00:10, \\@everyone 19:00:15, Fox 21:00:20");
    await organise("Reorder", { order: "3 1" });
    expect(textOf(card)).toContain("A captain does not land last: 1");
    await organise("Gap", { gap: "6s" });
    const panel = await organise("Landing time", { land: "in 4h" });
    await agree(await press(player, await privately(() => player.pick(panel, "3.")), "Remove the wave"));
    expect(entriesOn(card)).toBe("Fox 15:00:00, Owl 14:00:06");
    await agree(
      await fill(player, await privately(() => player.pick(panel, "1.")), "Move its landing", { seconds: "1m" }),
    );
    expect(entriesOn(card)).toBe("Owl 14:00:06, Fox 15:01:00");
  });

  it("is told the date, time and countdown of a landing, and what the game should show until its clock is set", async () => {
    const { aside, organise, setClock } = await withPlan();
    expect(aside.content).toMatch(/Wed, May 1 `22:00:10` .*<t:\d+:T>.*<t:\d+:R>\n.*should show `12:00:00` now/);
    expect((await organise("Landing time", { land: "tomorrow 17:30" })).content).toMatch(
      /Thu, May 2 `17:30:00` .*<t:\d+:T>.*<t:\d+:R>[\s\S]*should show/,
    );
    await setClock("UTC");
    const { content } = await organise("Landing time", { land: "18:30" });
    expect([content.includes("Thu, May 2 `18:30:00`"), content.includes("should show")]).toEqual([true, false]);
  });

  it("sees each old and new launch first, and then every sender gets one notice", async () => {
    const { card, clock, player, memberNamed, add, propose, press, settled, notices, pings, pingsAt } = await withPlan({
      land: "22:15",
    });
    const [left, ready, open] = ["Left", "Ready", "Open"].map(memberNamed);
    for (const [who, march] of [
      [left, "1h 20m"],
      [ready, "1h 14m"],
      [open, "10m"],
      [open, "20m"],
    ])
      await add(who, { march });
    await pingsAt("20:54:00");
    await settled(clock.set(atTime("21:00:00")));
    const asked = await propose("Landing time", { land: "22:30" });
    expect(textOf(asked).split("\n").slice(-4)).toEqual([
      "**1.** Left · `20:55:00` · under way · ❗ **would land without the others**",
      "**2.** Ready · `21:01:05` → `21:16:05` · about to launch",
      "**3.** Open · `22:05:10` → `22:20:10`",
      "**4.** Open · `21:55:15` → `22:10:15`",
    ]);
    expect(notices()).toEqual([]);
    expect(textOf(card)).toContain("`22:15:00`");

    await press(player, asked, "Change it anyway");
    expect(entriesOn(card)).toBe("Left 20:55:00, Ready 21:16:05, Open 22:20:10, Open 22:10:15");
    expect(textOf(card)).toContain("Wave 1 was due to leave before the change, and still lands at `22:15:00`.");
    expect(notices()).toMatchObject([
      { channel: card.channel, pinged: [left.user.id, ready.user.id, open.user.id], mayPing: false },
    ]);
    expect(notices()[0].content.split("\n").slice(0, 6)).toEqual([
      `The plan **Keep** has changed. Done by <@${player.user.id}>.`,
      "**First landing:** `22:15:00` → `22:30:00`",
      expect.stringMatching(/Recall your army.*press “My waves” and then the red button/),
      "Launches, on the game's clock:",
      `<@${left.user.id}> lands at \`22:15:00\` · if recalled and home in time, it can leave again: \`21:10:00\``,
      `<@${ready.user.id}> \`21:01:05\` → \`21:16:05\` · If your army left at \`21:01:05\` all the same, say so under “My waves”.`,
    ]);
    expect(pings().map(({ pinged }) => pinged)).toEqual([[left.user.id]]);
    expect(await pingsAt("21:09:00")).toEqual([]);
    expect(await pingsAt("21:15:00")).toMatchObject([{ pinged: [ready.user.id] }]);
  });

  it("is asked again if other waves are concerned by the time of the answer, and may say no", async () => {
    const { card, clock, player, member, memberNamed, add, propose, press, settled, notices } = await withPlan();
    await add(member, { march: "9h" });
    await add(memberNamed("Second"), { march: "7h 50m" });
    const asked = await propose("Landing time", { land: "20:00" });
    expect(textOf(asked).match(/too late/g)).toHaveLength(1);
    await settled(clock.set(atTime("12:15:00")));
    expect(textOf(await press(player, asked, "Change it anyway")).match(/too late/g)).toHaveLength(2);
    await press(player, asked, "Cancel");
    expect([entriesOn(card), notices()]).toEqual(["Member 13:00:10, Second 14:10:15", []]);
  });

  it("moves the landing two hours earlier, and a sender who is then too late hears what would save them", async () => {
    const { member, memberNamed, add, organise, press, notices } = await withPlan();
    await add(member, { march: "9h" });
    await add(memberNamed("Near"), { march: "1h" });
    await organise("Landing time", { land: "20:00" });
    const [notice] = notices();
    expect(notice.content).toMatch(/❗ too late\n<@\d+> `21:00:15` → `19:00:05`/);
    expect((await press(member, notice, "My waves")).content).toMatch(/It is too late.*×2 speed card/s);
  });

  it("does not reorder by numbers that have changed since", async () => {
    const { card, player, member, add, paste, privately, settled } = await withPlan();
    const opened = await settled(player.press(await paste(ROWS), "Reorder"));
    await add(member, { march: "1h" });
    expect((await privately(() => player.submit(opened, { order: "3" }))).content).toContain("changed while you typed");
    expect(entriesOn(card)).toMatch(/^Owl/);
  });

  it("may be stood in for by a moderator, whose removal of a wave reaches its sender", async () => {
    const { discord, card, member, add, press, privately, notices, agree } = await withPlan();
    await add(member, { march: "2h" });
    const moderator = new Player(discord, discord.channel, newModerator(May.ManageMessages));
    const panel = await press(moderator, card, "Organise");
    await agree(
      await press(moderator, await privately(() => moderator.pick(panel, "1.")), "Remove the wave"),
      moderator,
    );
    expect(notices()).toMatchObject([
      { pinged: [member.user.id], content: expect.stringContaining("out of the plan") },
    ]);
  });

  it("can keep the plan after all, by a button that says so", async () => {
    const { card, player, press, plan } = await withPlan();
    const asked = await press(player, await press(player, card, "Organise"), "Cancel the plan");
    expect(buttonsOf(asked)).toEqual(["Call off the attack", "Keep the plan"]);
    expect((await press(player, asked, "Keep the plan")).content).toBe("The plan stays.");
    expect(plan().target).toBe("Keep");
  });

  it("cancels after a question that names who has left, and the senders are told", async () => {
    const { card, clock, player, member, add, press, settled, notices } = await withPlan();
    await add(member, { march: "1h" });
    const panel = await press(player, card, "Organise");
    await press(player, panel, "Cancel the plan");
    for (const time of ["20:59:00", "21:30:00"]) await settled(clock.set(atTime(time)));
    expect(textOf(await press(player, panel, "Call off the attack"))).toContain(
      "Member · `21:00:10` → removed · under way",
    );
    await press(player, panel, "Call off the attack");
    expect(card).toMatchObject({
      content: "The attack on **Keep** is cancelled.",
      embeds: [],
      components: [],
      embedded: [],
    });
    expect(notices()).toMatchObject([{ pinged: [member.user.id] }]);
    expect((await add(member, { march: "1h" })).content).toContain("There is no plan");
  });
});

describe("setting the game's clock", () => {
  it("reads a landing's words again, and says where it now lies", async () => {
    const { card, member, add, setClock, notices } = await withPlan({ land: "10:00 am" });
    await add(member, { march: "1h" });
    const landing = `Wed, May 1 \`10:00:00\` game time (${stamp("15:00:00")}`;
    const answer = textOf(await setClock("07:00"));
    expect(answer).toContain("UTC−5, so the game should show 07:00:00");
    expect(answer).toContain(landing);
    expect([textOf(card), notices().length]).toEqual([expect.stringContaining(landing), 1]);
  });

  it("moves no launch while a march is under way, and rewrites the times", async () => {
    const { card, clock, member, player, add, setClock, settled, pingsAt } = await withPlan();
    await add(player, { march: "8h" });
    await add(member, { march: "1h" });
    await settled(clock.set(atTime("15:00:00")));
    await setClock("Day 107 - 4:00:00 PM");
    expect(entriesOn(card)).toBe("Organiser 15:00:10, Member 22:00:15");
    expect([await pingsAt("19:59:00"), await pingsAt("20:59:00")]).toMatchObject([
      [],
      [{ content: expect.stringContaining("`22:00:15`") }],
    ]);
  });

  it("asks which half of the day is meant, and again before it makes a wave too late", async () => {
    const { card, member, manager, add, setClock, press } = await withPlan();
    await add(member, { march: "8h" });
    const asked = await setClock("4:00");
    expect(buttonsOf(asked)).toEqual(["04:00 (UTC−8)", "16:00 (UTC+4)", "Cancel"]);
    expect(textOf(await press(manager, asked, "16:00 (UTC+4)"))).toMatch(
      /Nothing has changed yet[\s\S]*Too late to launch: 1/,
    );
    expect(entriesOn(card)).toBe("Member 14:00:10");
    await press(manager, asked, "Change it anyway");
    expect(textOf(card)).toContain("`14:00:10` ❗ too late");
  });

  it("does not give away the landing of a plan in a private thread", async () => {
    const placeOf = (discord) => discord.addChannel({ parent: discord.channel, type: 12, hasBot: true });
    const { discord, manager, privately } = await withPlan(undefined, { placeOf });
    const outside = new Player(discord, discord.channel, manager.user);
    expect(textOf(await privately(() => outside.run("settings clock", { time: "UTC+1" })))).toMatch(
      /moves with the clock\.$/,
    );
  });
});

describe("a plan", () => {
  it("cannot be seen, suggested or changed from another channel, not even its own thread", async () => {
    const { discord, card, player, add, privately, press, settled } = await withPlan();
    expect((await settled(player.type("plan show", "plan", "ee"))).choices).toEqual(["Keep"]);
    for (const channel of [discord.addChannel(), discord.addChannel({ parent: discord.channel })]) {
      const outsider = new Player(discord, channel, player.user);
      expect((await settled(outsider.type("plan show", "plan", ""))).choices).toEqual([]);
      expect((await add(outsider, { march: "1h" })).content).toContain("There is no plan");
      expect((await privately(() => outsider.run("plan show", { plan: "Keep" }))).content).toContain(
        "There is no plan",
      );
      for (const label of buttonsOf(card)) expect((await press(outsider, card, label)).content).toContain("is over");
    }
  });

  it.each([
    [{ land: "in 24h" }, 8],
    [{}, 7],
  ])("with %j is deleted after %i days", async (options, days) => {
    const { card, clock, player, settled } = await withPlan(options);
    const suggestedAfter = async (ms) => {
      await settled(clock.advance(ms));
      return (await settled(player.type("plan show", "plan", ""))).choices;
    };
    expect([await suggestedAfter(days * 86_400_000 - 60_000), await suggestedAfter(60_000)]).toEqual([["Keep"], []]);
    expect(card.isDeleted).toBe(true);
  });

  it("goes with /settings erase, from the file too, takes its card along, and tells its senders", async () => {
    const dataDirectory = temporaryFolder();
    const { card, member, manager, add, privately, press, notices } = await withPlan({}, { dataDirectory });
    await add(member, { march: "1h", name: "Secret village" });
    await press(manager, await privately(() => manager.run("settings erase")), "Erase everything");
    const file = readFileSync(join(dataDirectory, "library.sqlite"));
    expect([card.isDeleted, notices().length, file.includes("Secret village"), file.includes("Keep")]).toEqual([
      true,
      1,
      false,
      false,
    ]);
  });

  it("has 50 waves at most", async () => {
    const { card, member, add, paste } = await withPlan();
    await paste("Fox\t1:00:00\n".repeat(50));
    expect([(await add(member, { march: "1h" })).content, textOf(card)]).toEqual([
      expect.stringContaining("50 waves at most"),
      expect.stringContaining("**50.**"),
    ]);
  });
});
