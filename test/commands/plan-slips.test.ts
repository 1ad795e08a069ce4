import { ButtonStyle } from "discord.js";
import { describe, expect, it } from "vitest";
import { buttonsOf, choicesOf, textOf } from "../stand-in/read.ts";
import { atTime } from "../support/plan-model.ts";
import { entriesOn, withPlan } from "../support/plans.ts";

const highlightedOn = ({ components }) =>
  components
    .flatMap((row) => row.components)
    .flatMap(({ style, label }) => (style === ButtonStyle.Primary ? label : []));

describe("a sender who has missed a launch", () => {
  /** The waves land from 22:00:10, and the member was to launch at 21:00:15. */
  async function withMissedLaunch(noticedAt) {
    const bot = await withPlan();
    const { card, clock, member, memberNamed, add, press, settled } = bot;
    await add(memberNamed("Left"), { march: "2h" });
    await add(member, { march: "1h" });
    await add(memberNamed("Captain"), { march: "10m", captain: true });
    for (const time of ["19:59:00", "20:59:00", noticedAt]) await settled(clock.set(atTime(time)));
    const panel = await press(member, await press(member, card, "My waves"), "It did not leave, or was recalled");
    const goNow = async () => press(member, await press(member, panel, "Go now"), "Go now");
    return { ...bot, panel, goNow };
  }

  it("is offered Go now, and is not told to move the plan", async () => {
    const { panel } = await withMissedLaunch("21:01:00");
    expect(panel.content).toMatch(/Go now.*land at about `22:02:00`/);
    expect(panel.content).not.toContain("earliest first landing");
  });

  it.each([
    { noticedAt: "21:01:00", behind: "100 s", highlighted: ["Go now"] },
    { noticedAt: "21:04:00", behind: "5 min", highlighted: ["Go now"] },
    { noticedAt: "21:05:00", behind: "6 min", highlighted: [] },
    { noticedAt: "21:20:00", behind: "21 min", highlighted: [] },
  ])("reads that the wave would land $behind after the others", async ({ noticedAt, behind, highlighted }) => {
    const { member, panel, press } = await withMissedLaunch(noticedAt);
    expect(highlightedOn(panel)).toEqual(highlighted);
    expect((await press(member, panel, "Go now")).content).toContain(`The wave lands **${behind}** after the others.`);
  });

  it("is asked about Go now once, even if the launch has moved on by then", async () => {
    const { card, clock, member, panel, press, settled } = await withMissedLaunch("21:01:00");
    const asked = await press(member, panel, "Go now");
    await settled(clock.set(atTime("21:01:40")));
    const answer = await press(member, asked, "Go now");
    expect(answer.content).toMatch(/Launch:\*\* `21:02:30`.*The wave lands \*\*2 min\*\* after the others/s);
    expect(textOf(card)).toContain("Member · march 1:00:00 · **goes late**");
  });

  it("is told how a speed card would save the wave, and gets the old place back with it after going late", async () => {
    const { card, member, player, panel, goNow, fill, notices, plan } = await withMissedLaunch("21:01:00");
    expect(panel.content).toContain("press “Change”, and enter 2 as its speed card");
    await fill(member, await goNow(), "Change", { speed: "2" });
    expect(plan().waves[1]).toMatchObject({ sender: "Member", landAt: atTime("22:00:15") });
    expect(entriesOn(card)).toContain("Member 21:30:15");
    expect(textOf(card)).not.toContain("goes late");
    expect(notices().at(-1)).toMatchObject({ pinged: [player.user.id], content: expect.stringContaining("back in") });
  });

  it("still goes late if the old place would leave only seconds to launch", async () => {
    const { card, member, goNow, fill } = await withMissedLaunch("21:01:00");
    await fill(member, await goNow(), "Change", { march: "0:59:10" });
    expect(textOf(card)).toContain("goes late");
  });

  it("takes it back, even after Go now, and is not pinged to launch again", async () => {
    const { card, member, goNow, press, notices, pings, pingsAt } = await withMissedLaunch("21:01:00");
    const answer = await press(member, await goNow(), "Undo: it is on its way");
    expect(answer.content).toMatch(/`21:00:15` under way\n\*\*Landing:\*\* `22:00:15`/);
    expect(textOf(card)).toMatch(/Member.*\n`21:00:15` under way/);
    expect(notices().at(-1).content).toContain("back in");
    expect(pings().filter(({ content }) => content.includes("21:02:00"))).toEqual([]);
    expect(await pingsAt("21:03:00")).toEqual([]);
  });

  it("hears, as the organiser does, if taking it back puts two waves in one second", async () => {
    const { member, memberNamed, add, goNow, press, notices } = await withMissedLaunch("21:01:00");
    const panel = await goNow();
    await add(memberNamed("New"), { march: "20m" });
    expect((await press(member, panel, "Undo: it is on its way")).content).toContain("same second");
    expect(notices().at(-1).content).toContain("same second");
  });

  it("remembers its place if it is taken back after the landing has moved", async () => {
    const { card, member, panel, organise, press } = await withMissedLaunch("21:01:00");
    await organise("Landing time", { land: "+30m" });
    const marching = await press(member, panel, "Undo: it is on its way");
    expect(entriesOn(card)).toContain("Member 21:00:15");
    await press(member, marching, "It did not leave, or was recalled");
    expect(entriesOn(card)).toContain("Member 21:30:15");
  });

  it("goes late and moves nobody, then or at a later change", async () => {
    const { card, member, memberNamed, add, organise, goNow, pings } = await withMissedLaunch("21:20:00");
    await goNow();
    expect(entriesOn(card)).toBe("Left 20:00:10, Captain 21:50:20, Member 21:21:00");
    expect(textOf(card)).not.toContain("A captain does not land last");
    expect(pings().at(-1)).toMatchObject({ pinged: [member.user.id], content: expect.stringContaining("`21:21:00`") });

    await add(memberNamed("New"), { march: "5m" });
    await organise("Gap", { gap: "10" });
    expect(entriesOn(card)).toBe("Left 20:00:10, New 21:55:20, Captain 21:50:30, Member 21:21:00");
  });

  it("is back in the order if the landing moves far enough before it leaves", async () => {
    const { card, organise, goNow } = await withMissedLaunch("21:20:00");
    await goNow();
    await organise("Landing time", { land: "+1h" });
    expect(entriesOn(card)).toBe("Left 20:00:10, Member 22:00:15, Captain 22:50:20");
  });

  it("still goes late if the landing moves too little for its old place", async () => {
    const { card, organise, goNow } = await withMissedLaunch("21:20:00");
    await goNow();
    await organise("Landing time", { land: "+5m" });
    expect(entriesOn(card)).toBe("Left 20:00:10, Captain 21:55:20, Member 21:26:00");
  });

  it("is back in the order if it is recalled after the landing has moved", async () => {
    const { card, clock, member, organise, press, settled, goNow } = await withMissedLaunch("21:20:00");
    await goNow();
    await settled(clock.set(atTime("21:22:00")));
    await organise("Landing time", { land: "+1h" });
    await press(member, await press(member, card, "My waves"), "It did not leave, or was recalled");
    expect(entriesOn(card)).toBe("Left 20:00:10, Member 22:00:15, Captain 22:50:20");
  });

  it("is named to the organiser, as dropped out and as back in", async () => {
    const { player, goNow, notices } = await withMissedLaunch("21:20:00");
    await goNow();
    expect(notices()).toMatchObject([
      { pinged: [player.user.id], content: expect.stringMatching(/dropped out: Member$/) },
      {
        pinged: [player.user.id],
        content: expect.stringMatching(/back in the plan: Member · The wave lands \*\*21 min\*\* after/),
      },
    ]);
  });
});

it("the organiser hears that a sender who withdrew during the attack has joined again, and only once", async () => {
  const { member, memberNamed, add, press, pingsAt, notices } = await withPlan();
  await add(memberNamed("Left"), { march: "2h" });
  const panel = await add(member, { march: "1h" });
  await pingsAt("19:59:00");
  await press(member, panel, "Withdraw");
  for (const march of ["1h", "30m"]) await add(member, { march });
  expect(notices().map(({ content }) => content.split("\n").at(-1))).toEqual([
    expect.stringMatching(/dropped out: Member$/),
    expect.stringMatching(/back in the plan: Member$/),
  ]);
});

it("a newcomer who is too late goes now without the captain, and the organiser hears of it", async () => {
  const { card, clock, player, member, memberNamed, add, press, settled, notices } = await withPlan();
  await add(memberNamed("Captain"), { march: "10m", captain: true });
  await settled(clock.set(atTime("21:20:00")));
  const panel = await add(member, { march: "1h" });
  expect(highlightedOn(panel)).toEqual([]);
  await press(member, await press(member, panel, "Go now"), "Go now");
  expect(entriesOn(card)).toBe("Captain 21:50:10, Member 21:21:00");
  expect(notices()).toMatchObject([
    { pinged: [player.user.id], content: expect.stringContaining("goes late: Member") },
  ]);
});

describe("a member who has a wave", () => {
  async function withWave(army = { march: "1:00:00" }) {
    const bot = await withPlan();
    return { ...bot, panel: await bot.fill(bot.member, bot.card, "Join", army) };
  }

  it("sees it on a second Join, and can correct it", async () => {
    const { card, member, press, fill, pingsAt } = await withWave();
    const panel = await press(member, card, "Join");
    expect(panel.content).toMatch(/in this plan already.*march 1:00:00/s);
    await fill(member, panel, "Change", { march: "1:00:30" });
    expect(entriesOn(card)).toBe("Member 20:59:40");
    expect((await pingsAt("20:58:30"))[0].content.match(/Get ready/g)).toHaveLength(1);
  });

  it("can add another from there, and then picks between the two", async () => {
    const { card, member, press, fill } = await withWave();
    await fill(member, await press(member, card, "Join"), "Add a new wave", { march: "2:00:00" });
    expect(entriesOn(card)).toBe("Member 21:00:10, Member 20:00:15");
    const panel = await press(member, card, "Join");
    expect(choicesOf(panel)).toEqual(["2. Member", "1. Member"]);
    expect(buttonsOf(panel)).toEqual(["Add a new wave"]);
  });

  it("sees it after sending a second open form with the same march, and may still add a twin", async () => {
    const { card, member, settled, privately, fill } = await withPlan();
    const forms = [await settled(member.press(card, "Join")), await settled(member.press(card, "Join"))];
    await privately(() => member.submit(forms[0], { march: "1h" }));
    const panel = await privately(() => member.submit(forms[1], { march: "1:00:00" }));
    expect(entriesOn(card)).toBe("Member 21:00:10");
    await fill(member, panel, "Add a new wave", { march: "1h" });
    expect(entriesOn(card)).toBe("Member 21:00:10, Member 21:00:15");
  });

  it("reads of it in the answer to /plan add", async () => {
    const { member, add } = await withWave();
    expect((await add(member, { march: "2h" })).content).toMatch(/Your other waves.*\n• march 1:00:00 · `21:00:10`$/);
  });

  it("is not mentioned when their own change moves it, and reads its new launch in the answer", async () => {
    const { player, add, organise, notices } = await withPlan();
    await add(player, { march: "1h" });
    expect((await organise("Landing time", { land: "23:00" })).content).toContain("`21:00:10` → `22:00:00`");
    expect(notices()).toEqual([]);
  });

  it.each([
    { answer: "It is already played", launch: "21:30:10" },
    { answer: "I will still play it", launch: "21:45:10" },
  ])("is asked about the speed card when the march is halved: $answer", async ({ answer, launch }) => {
    const { card, member, panel, fill, press, plan } = await withWave({ march: "1:00:00", speed: "2" });
    const asked = await fill(member, panel, "Change", { march: "0:30:00" });
    expect(asked.content).toContain("Is the ×2 card still to be played?");
    expect(plan().waves).toMatchObject([{ march: 3600, speed: 2 }]);
    await press(member, asked, answer);
    expect(entriesOn(card)).toBe(`Member ${launch}`);
  });

  it.each([
    { was: "2", edit: { march: "0:30:20" }, isAsked: true },
    { was: "2", edit: { march: "0:36:00" }, isAsked: true },
    { was: "4", edit: { march: "0:17:00" }, isAsked: true },
    { was: "", edit: { march: "0:20:00", speed: "3" }, isAsked: true },
    { was: "2", edit: { march: "0:30:00", speed: "" }, isAsked: false },
    { was: "2", edit: { march: "0:45:00" }, isAsked: false },
    { was: "", edit: { march: "0:30:00" }, isAsked: false },
  ])("with speed $was who types $edit is asked: $isAsked", async ({ was, edit, isAsked }) => {
    const { member, panel, fill } = await withWave({ march: "1:00:00", speed: was });
    expect((await fill(member, panel, "Change", edit)).content.includes("still to be played")).toBe(isAsked);
  });
});

it("a second paste marks the rows that are in the plan, and Add leaves them out", async () => {
  const { card, player, paste, propose, press } = await withPlan();
  await paste("Fox 1:00:00\nOwl 2:00:00");
  const preview = await propose("Paste waves", { rows: "fox 1:00:00\nOwl 2:00:00\nOwl 0:30:00\nElk 3:00:00" });
  expect(textOf(preview).match(/^.*already in the plan/gm)).toEqual([
    expect.stringContaining("fox"),
    expect.stringMatching(/Owl.*2:00:00/),
  ]);
  await press(player, preview, "Add");
  expect(entriesOn(card)).toBe("Fox 21:00:10, Owl 20:00:15, Owl 21:30:20, Elk 19:00:25");
});

it.each([
  { land: "+15m", launch: "21:15:10" },
  { land: "-10m", launch: "20:50:10" },
  { land: "in 2h", launch: "13:00:00" },
])("the landing $land gives the launch $launch", async ({ land, launch }) => {
  const { card, member, add, organise } = await withPlan();
  await add(member, { march: "1h" });
  await organise("Landing time", { land });
  expect(entriesOn(card)).toBe(`Member ${launch}`);
});

it("My waves under a ping or a notice answers whoever presses it, in private", async () => {
  const { member, memberNamed, add, organise, press, pingsAt, notices } = await withPlan();
  const other = memberNamed("Other");
  await add(member, { march: "1h" });
  await add(other, { march: "10m" });
  await organise("Landing time", { land: "23:00" });
  const [ping] = await pingsAt("21:58:00");
  for (const message of [ping, ...notices()]) {
    const { content } = message;
    expect(await press(other, message, "My waves")).toMatchObject({
      privateTo: other.user,
      content: expect.stringContaining("march 0:10:00"),
    });
    expect(message.content, "the message stays as it was").toBe(content);
  }
  expect(notices()).toHaveLength(1);
});

describe("a march that looks like the old one with a speed card played", () => {
  it.each(["30m", "20m", "10m"])("is asked about as %s with a ×2 card, whichever card was played", async (march) => {
    const { member, add, fill } = await withPlan();
    const asked = await fill(member, await add(member, { march: "1h" }), "Change", { march, speed: "2" });
    expect(asked.content).toContain("Is the ×2 card still to be played?");
  });

  it.each([
    ["Same wave, card played", "Member 21:30:10"],
    ["Add a new wave", "Member 21:30:10, Member 21:45:15"],
  ])("is asked about under /plan add, and “%s” gives %s", async (answer, entries) => {
    const { card, member, add, press } = await withPlan();
    await add(member, { march: "1h", speed: 2 });
    const asked = await add(member, { march: "30m", speed: 2 });
    expect(asked.content).toContain("Is it that wave, or another army?");
    await press(member, asked, answer);
    expect(entriesOn(card)).toBe(entries);
  });
});

describe("a sender who has left the server", () => {
  it("is named to the organiser after the ping, and their wave only was due to leave", async () => {
    const { card, clock, discord, member, memberNamed, player, add, pingsAt, settled } = await withPlan();
    const stayer = memberNamed("Stayer");
    await add(member, { march: "1h" });
    await add(stayer, { march: "1:00:05" });
    discord.users.delete(member.user.id);

    const [ping, notice, ...others] = await pingsAt("20:58:10");
    expect(ping.content).toContain("Get ready");
    expect(notice).toMatchObject({
      pinged: [player.user.id],
      content: expect.stringMatching(/left the server.*Member/),
    });
    expect(others).toEqual([]);
    await settled(clock.set(atTime("21:01:00")));
    expect(textOf(card)).toMatch(/Member.*\n.*was due to leave\n.*Stayer.*\n.*under way/);
  });
});

describe("a sender whose landing is moved ten seconds before their pinged launch", () => {
  async function withMove(...lands) {
    const bot = await withPlan();
    await bot.add(bot.member, { march: "1h" });
    await bot.pingsAt("21:00:00");
    for (const land of lands) await bot.organise("Landing time", { land });
    return bot;
  }

  it("says that the army left, and it then marches like any other, with advice and no second ping", async () => {
    const { card, member, player, press, pingsAt, notices } = await withMove("+10s", "+30m");
    expect(notices().at(-1).content).toContain("If your army left at `21:00:10` all the same");
    await pingsAt("21:01:00");
    const answer = await press(member, await press(member, card, "My waves"), "It left at 21:00:10");
    expect(answer.content).toMatch(/under way.*Recall your army.*do not know how long.*home in time.*`21:30:20`/s);
    expect(notices().at(-1)).toMatchObject({
      pinged: [player.user.id],
      content: expect.stringContaining("lands at `22:00:10`"),
    });
    expect(await pingsAt("21:29:00")).toEqual([]);
    await press(member, answer, "It did not leave, or was recalled");
    expect(entriesOn(card)).toBe("Member 21:30:20");
  });

  it("cannot say so before that time has come, and is reminded of it by the next ping", async () => {
    const { card, member, press, pingsAt } = await withMove("+30m");
    expect(buttonsOf(await press(member, card, "My waves"))).not.toContain("It left at 21:00:10");
    expect((await pingsAt("21:29:00"))[0].content).toContain("If your army left at `21:00:10`");
  });

  it("is no longer offered that once the new launch has come and the old landing is past", async () => {
    const { card, member, press, pingsAt } = await withMove("+2h");
    await pingsAt("23:01:00");
    expect(buttonsOf(await press(member, card, "My waves"))).not.toContain("It left at 21:00:10");
  });

  it("is offered the launch of their own later change instead", async () => {
    const { card, member, fill, organise, press, pingsAt } = await withMove("+1m");
    await fill(member, await press(member, card, "My waves"), "Change", { march: "1:00:30" });
    await organise("Landing time", { land: "+30m" });
    await pingsAt("21:02:00");
    expect(buttonsOf(await press(member, card, "My waves"))).toContain("It left at 21:00:40");
  });

  it("does not hand that offer on with the wave", async () => {
    const { card, memberNamed, give, agree, press, pingsAt } = await withMove("+30m");
    const other = memberNamed("Other");
    await agree(await give(other));
    expect((await pingsAt("21:29:00"))[0].content).not.toContain("If your army left");
    expect(buttonsOf(await press(other, card, "My waves"))).not.toContain("It left at 21:00:10");
  });

  it("can say so after a small move too, when the new launch has come", async () => {
    const { card, member, press, pingsAt } = await withMove("+20s");
    await pingsAt("21:02:00");
    const answer = await press(member, await press(member, card, "My waves"), "It left at 21:00:10");
    expect(answer.content).not.toContain("Recall your army");
    expect(entriesOn(card)).toBe("Member 21:00:10");
  });
});

it.each([
  ["is entered", { march: "1h", speed: 2 }, undefined],
  ["has shortened the march", { march: "1h" }, { march: "30m" }],
  ["has shortened a march that was entered wrongly", { march: "50m", speed: 2 }, { march: "30m", speed: "" }],
])("no second speed card is suggested after one that %s", async (_, army, change) => {
  const { card, member, add, fill, press, pingsAt } = await withPlan();
  const panel = await add(member, army);
  if (change) await fill(member, panel, "Change", change);
  for (const time of ["21:29:00", "21:31:00"]) await pingsAt(time);
  const answer = await press(member, await press(member, card, "My waves"), "It did not leave, or was recalled");
  expect(answer.content).toContain("I do not know how long a recalled army takes");
  expect(answer.content).not.toContain("would save it");
});
