import { describe, expect, it } from "vitest";
import { buttonsOf, choicesOf, textOf } from "../stand-in/read.ts";
import { entriesOn, withPlan } from "../support/plans.ts";

const GUIDE =
  "Player\tTroops to Send\tDistance\nAlnwick\t1 captain, 399 pikemen\t1 hr 42 min 08 sec\nBodmin\t500 archers\t0 hr 40 min 51 sec";
const isOffered = (message, label) =>
  !message.components.at(-1).components.find((button) => button.label === label).disabled;

describe("a paste", () => {
  it("changes nothing, and shows each wave as it was read, with what was left out", async () => {
    const { card, player, organise, press } = await withPlan();
    const preview = await organise("Paste waves", {
      rows: `${GUIDE.replace("Distance", "Distance\tMood").replace("08 sec", "08 sec\tfine")}\n*Total*\t\t2:22:59`,
    });
    expect(textOf(preview)).toMatch(
      /pings nobody[\s\S]*\n\nWaves \(2\)\n\*\*Alnwick\*\* · march 1:42:08 · 399 Pikemen, 1 Captain · ❓ not understood: “[^”]+”\n[\s\S]*Rows left out\n“\\\*Total.*a title or a total/,
    );
    expect([buttonsOf(preview), preview.privateTo]).toEqual([
      ["Add", "Replace the pasted waves", "Correct what I typed", "Cancel"],
      player.user,
    ]);
    await press(player, preview, "Cancel");
    expect(entriesOn(card)).toBe("");
  });

  it("is read up to 200 lines, not counting empty ones, and refused past that", async () => {
    const { organise } = await withPlan();
    const pasteOf = (lines) => organise("Paste waves", { rows: `${"talk\n\n".repeat(lines - 1)}Bodmin 1:23:45` });
    expect(textOf(await pasteOf(200))).toContain("**Bodmin** · march 1:23:45");
    expect(textOf(await pasteOf(201))).toMatch(/^A paste can have 200 lines at most/);
  });

  it("is added once, however often Add is pressed, with the captain last", async () => {
    const { card, player, organise, settled } = await withPlan();
    const preview = await organise("Paste waves", { rows: GUIDE });
    await settled([player.press(preview, "Add"), player.press(preview, "Add")]);
    expect([entriesOn(card), textOf(card)]).toEqual([
      "Bodmin 21:19:19, Alnwick 20:18:07",
      expect.stringContaining("No ping until"),
    ]);
  });

  it("cannot be added until the organiser has picked the march and the speed", async () => {
    const { card, player, organise, press, privately } = await withPlan();
    const preview = await organise("Paste waves", {
      rows: "Alnwick\t1\t20:17:52\t1:42:08\nBodmin\t2\t21:19:09\t0:40:51",
    });
    expect([isOffered(preview, "Add"), choicesOf(preview)]).toEqual([
      false,
      ["20:17:52, 21:19:09", "1:42:08, 0:40:51", "No, none of them", "1, 2"],
    ]);
    await privately(() => player.pick(preview, "1:42:08"));
    expect(isOffered(preview, "Add")).toBe(false);
    await privately(() => player.pick(preview, "No, none"));
    await press(player, preview, "Add");
    expect(entriesOn(card)).toBe("Alnwick 20:18:02, Bodmin 21:19:24");
  });

  it("leaves a pasted captain last when his form is sent untouched", async () => {
    const { card, player, paste, privately, fill } = await withPlan();
    const panel = await paste(GUIDE);
    await fill(player, await privately(() => player.pick(panel, "2.")), "Change", {});
    await paste("Corfe\t1:00:00");
    expect(entriesOn(card)).toBe("Bodmin 21:19:19, Corfe 21:00:15, Alnwick 20:18:12");
  });

  it("shows a wave that would be too late", async () => {
    const { propose } = await withPlan();
    const preview = await propose("Paste waves", { rows: "Far\t11:00:00" });
    expect(textOf(preview)).toContain("Far · `11:00:10` · ❗ **too late**");
  });
});

describe("a pasted wave", () => {
  it.each(["Join", "My waves"])("is claimed from %s, and then pings its sender", async (label) => {
    const { card, member, paste, press, privately, pingsAt } = await withPlan();
    await paste(GUIDE);
    const offer = await press(member, card, label);
    expect((await privately(() => member.pick(offer, "2. Alnwick"))).content).toContain("I will ping you");
    expect([entriesOn(card), await pingsAt("20:17:00"), await pingsAt("21:18:00")]).toMatchObject([
      "Bodmin 21:19:19, Alnwick 20:18:07",
      [{ pinged: [member.user.id] }],
      [],
    ]);
  });

  it("does not keep a member from adding a new one, and a claim can be undone", async () => {
    const { card, member, paste, press, privately, fill, pingsAt } = await withPlan();
    await paste("Fox\t2:00:00");
    await fill(member, await press(member, card, "Join"), "Add a new wave", { march: "1h" });
    const offer = await press(member, card, "Join");
    await press(member, await privately(() => member.pick(offer, "1.")), "Undo the claim");
    expect([entriesOn(card), await pingsAt("19:59:00")]).toEqual(["Fox 20:00:10, Member 21:00:15", []]);
  });

  it("tells its member when the organiser pastes another march for it, or undoes the claim", async () => {
    const { card, player, member, paste, press, privately, notices, agree } = await withPlan();
    await paste("Fox\t1:00:00");
    const offer = await press(member, card, "Join");
    await privately(() => member.pick(offer, "1."));
    await paste("Fox\t1:00:20", "Replace the pasted waves");
    const panel = await press(player, card, "Organise");
    await agree(await press(player, await privately(() => player.pick(panel, "1.")), "Undo the claim"));
    expect(notices()).toMatchObject([
      { pinged: [member.user.id], content: expect.stringContaining("March time: 1:00:00 → 1:00:20") },
      { pinged: [member.user.id], content: expect.stringContaining("Your claim on the wave was undone") },
    ]);
  });

  it.each([
    ["Troops", "399 pikemen + captain", "archers, no captain"],
    ["Troops", "Hauptmann", "Bogenschützen ohne Hauptmann"],
    ["Captain", "yes", "no"],
    ["Captain", "TRUE", "FALSE"],
  ])("lands last if its column %s says %j, and not if it says %j", async (heading, withCaptain, without) => {
    const { card, player, organise, press } = await withPlan();
    const rows = `Name\tMarch\t${heading}\nFox\t1h\t${withCaptain}\nOwl\t1h\t${without}`;
    const preview = await organise("Paste waves", { rows });
    expect(textOf(preview).match(/^\S+(?=.* · Captain$)/gm)).toEqual(["**Fox**"]);
    await press(player, preview, "Add");
    expect(entriesOn(card)).toBe("Owl 21:00:10, Fox 21:00:15");
  });

  it("belongs to the member whom its row mentions, if there is one", async () => {
    const { card, member, paste, pingsAt, notices } = await withPlan();
    await paste(`<@${member.user.id}>\t1:00:00\n<@123456789012345678> Stranger\t1:00:00`);
    expect([entriesOn(card), notices(), await pingsAt("20:59:00")]).toMatchObject([
      "Member 21:00:10, Stranger 21:00:15",
      [{ pinged: [member.user.id] }],
      [{ pinged: [member.user.id] }],
    ]);
  });

  it("keeps its claim through Replace, and its sender hears of the new launch", async () => {
    const { card, member, player, add, paste, press, privately, notices, pingsAt } = await withPlan();
    await paste(GUIDE);
    await add(player, { march: "10m" });
    const offer = await press(member, card, "Join");
    await privately(() => member.pick(offer, "1. Bodmin"));
    await paste("bodmin\t2:00:00", "Replace the pasted waves");
    expect(entriesOn(card)).toBe("Bodmin 20:00:10, Organiser 21:50:15");
    expect([notices(), await pingsAt("19:59:00")]).toMatchObject([
      [{ pinged: [member.user.id] }],
      [{ pinged: [member.user.id] }],
    ]);
  });
});
