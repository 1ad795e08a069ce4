import { ChannelType, PermissionFlagsBits as May } from "discord.js";
import { describe, expect, it } from "vitest";
import { Player } from "../stand-in/player.ts";
import { buttonsOf, choicesOf, textOf } from "../stand-in/read.ts";
import { channelJson, newUser } from "../stand-in/world.ts";
import { atTime } from "../support/plan-model.ts";
import { entriesOn, withPlan } from "../support/plans.ts";
import { rowsIn } from "../support/storage.ts";

describe("pasting the sheet again", () => {
  async function withClaim() {
    const bot = await withPlan();
    const { card, member, paste, press, privately } = bot;
    await paste("Fox 1:00:00\nOwl 2:00:00");
    const menu = await press(member, card, "Join");
    return { ...bot, panel: await privately(() => member.pick(menu, "1.")) };
  }

  it("leaves alone a wave that its sender has corrected, and says so in the one question", async () => {
    const { card, member, player, panel, fill, propose, press, notices } = await withClaim();
    await fill(member, panel, "Change", { march: "1:10:00", speed: "2" });
    const preview = await propose("Paste waves", { rows: "Fox 1:00:00\nOwl 2:01:00\nElk 3:00:00" });
    expect(textOf(preview)).toContain(
      "**Fox** · march 1:00:00 · 🔒 left as its sender entered it · March time: 1:10:00",
    );
    expect(textOf(preview)).toContain(
      ["**2.** Owl · `20:00:15` → `19:59:15` · March time: 2:00:00 → 2:01:00", "**+** Elk · `19:00:20`"].join("\n"),
    );
    await press(player, preview, "Replace the pasted waves");
    expect(entriesOn(card)).toBe("Fox 21:25:10, Owl 19:59:15, Elk 19:00:20");
    expect(notices()).toEqual([]);
  });

  it("knows a corrected wave's row among new ones of the same sender", async () => {
    const { card, member, panel, fill, paste } = await withClaim();
    await fill(member, panel, "Change", { march: "1:10:00", name: "Alnwick" });
    await paste("Fox 0:30:00\nFox 1:00:00\nOwl 2:00:00", "Replace the pasted waves");
    expect(textOf(card).match(/(?<=march )[\d:]+/g)).toEqual(["1:10:00", "2:00:00", "0:30:00"]);
  });

  it("shows another march as a correction, which the first button makes, and the sender is pinged for it", async () => {
    const { card, member, player, propose, press, notices, pingsAt } = await withClaim();
    const preview = await propose("Paste waves", { rows: "Fox 1:09:00\nElk 3:00:00" });
    expect(textOf(preview)).toContain("**Fox** · march 1:09:00 · ✏️ corrects wave 1");
    expect(textOf(preview)).toContain("`21:00:10` → `20:51:10` · March time: 1:00:00 → 1:09:00");
    expect(textOf(preview)).toMatch(/What differs with “Replace the pasted waves”\n.*Elk.*\n.*Owl.*removed$/);
    expect(buttonsOf(preview)).toEqual([
      "Add and correct",
      "Add as further waves",
      "Replace the pasted waves",
      "Cancel",
    ]);

    await press(player, preview, "Add and correct");
    expect(entriesOn(card)).toBe("Fox 20:51:10, Owl 20:00:15, Elk 19:00:20");
    expect(notices()).toMatchObject([{ pinged: [member.user.id] }]);
    expect(await pingsAt("20:49:10")).toMatchObject([{ pinged: [member.user.id] }]);
  });

  it.each(["Fox (captain) 1:09:00", "@Fox 1:09:00", "fox 1:09:00 captain", "Fox MENTION 1:09:00"])(
    "knows the sender's wave in the row %j",
    async (row) => {
      const { member, paste, plan } = await withClaim();
      await paste(row.replace("MENTION", `<@${member.user.id}>`), "Add and correct");
      expect(plan().waves.filter(({ march }) => march < 7200)).toMatchObject([
        { march: 4140, memberId: member.user.id, name: "" },
      ]);
    },
  );

  it("knows an unclaimed wave in a row that has gained a mention", async () => {
    const { member, paste, plan } = await withPlan();
    await paste("Ashford 1:00:00");
    await paste(`Ashford <@${member.user.id}> 1:09:00`, "Add and correct");
    expect(plan().waves).toMatchObject([{ march: 4140, memberId: member.user.id }]);
  });

  it("lets no remark that it did not understand take a card or a captain away", async () => {
    const { paste, plan } = await withPlan();
    await paste("Name\tMarch\tSpeed\tNote\nFox\t1:00:00\tx2\tcaptain\nOwl\t2:00:00\t\tcaptain");
    await paste("Fox 1:00:00 x2? captain is ready now\nOwl 2:00:00 captain");
    expect(plan().waves[0]).toMatchObject({ speed: 2, hasCaptain: true });
  });

  it.each([
    ["an emptied Captain column", "Name\tMarch\tCaptain\nFox\t1h\tyes", "Name\tMarch\tCaptain\nFox\t1h\t"],
    ["a new order", "Fox 1h\nOwl 2h", "Name\tMarch\tOrder\nFox\t1h\t2\nOwl\t2h\t1"],
  ])("takes %s as a correction", async (_, first, second) => {
    const { paste, propose } = await withPlan();
    await paste(first);
    expect(textOf(await propose("Paste waves", { rows: second }))).toContain(
      "**Fox** · march 1:00:00 · ✏️ corrects wave 1",
    );
  });

  it("takes a correction for a further wave only if the organiser says so", async () => {
    const { card, paste, propose } = await withClaim();
    expect(buttonsOf(await propose("Paste waves", { rows: "Fox 1:00:00\nElk 5m" }))).not.toContain(
      "Add as further waves",
    );
    await paste("Fox 1:09:00", "Add as further waves");
    expect(entriesOn(card)).toBe("Fox 21:00:10, Owl 20:00:15, Fox 20:51:20");
  });

  it("does not call a row that gains a speed card already in the plan", async () => {
    const { propose } = await withClaim();
    const text = textOf(await propose("Paste waves", { rows: "Name\tMarch\tSpeed\nFox\t1:00:00\tx2\nOwl\t2:00:00\t" }));
    expect(text).toContain("speed ×2 · ✏️ corrects wave 1\n**Owl** · march 2:00:00 · ✅ already in the plan");
  });

  it("shows a remark that it did not understand beside its row", async () => {
    const { propose } = await withClaim();
    const text = textOf(
      await propose("Paste waves", { rows: "Elk 3:00:00 I don't have a captain\nBat 5:00:00 captain" }),
    );
    expect(text).toContain("**Elk** · march 3:00:00 · ❓ not understood: “I don't have a captain”\n**Bat**");
  });

  it.each(["no captain", "500 archers"])("takes a captain away from a row that now says %j", async (words) => {
    const { paste, plan } = await withPlan();
    await paste("Fox 1:00:00 captain\nOwl 2:00:00");
    await paste(`Fox 1:00:00 ${words}\nOwl 2:00:00 captain`, "Replace the pasted waves");
    expect(plan().waves.filter(({ hasCaptain }) => hasCaptain)).toMatchObject([{ sender: "Owl" }]);
  });

  it("warns of a withdrawn wave that would come back, until its sender's data is erased", async () => {
    const { discord, member, panel, press, propose, storage, databasePath } = await withClaim();
    await press(member, panel, "Withdraw");
    const preview = await propose("Paste waves", { rows: "Fox 1:00:00\nOwl 2:00:00" });
    expect(textOf(preview)).toMatch(/after “Add”.*\n.*Fox.*was withdrawn, and would come back/);
    storage().erasure.eraseMember(discord.server.id, member.user.id, "keep");
    expect(rowsIn(databasePath).plans[0].withdrawn).toBe("[]");
  });

  it("shows a new preview if the plan has changed since", async () => {
    const { card, member, player, add, propose, press } = await withClaim();
    const preview = await propose("Paste waves", { rows: "Elk 3:00:00" });
    await add(member, { march: "5m" });
    expect((await press(player, preview, "Add")).content).toContain("has changed since the preview");
    await press(player, preview, "Add");
    expect(entriesOn(card)).toMatch(/Elk 19:00:25$/);
  });

  it("asks whether a speed card is still to be played", async () => {
    const { card, player, propose, press, privately } = await withPlan();
    const preview = await propose("Paste waves", { rows: "Fox 1:00:00 (x2)" });
    expect(() => player.press(preview, "Add")).toThrow("no button");
    await privately(() => player.pick(preview, "No, take the times"));
    await press(player, preview, "Add");
    expect(entriesOn(card)).toBe("Fox 21:00:10");
  });

  it("has the whole list in a file if the preview cannot hold it", async () => {
    const { paste, propose } = await withPlan();
    const rows = (minutes) =>
      Array.from({ length: 50 }, (_, at) => `Sender of the long name ${at}\t1:${minutes}:00`).join("\n");
    await paste(rows(10));
    const [file] = (await propose("Paste waves", { rows: rows(20) })).attachments;
    expect(String(file.bytes).match(/1:10:00 → 1:20:00/g)).toHaveLength(50);
  });
});

it.each([{}, { type: ChannelType.PrivateThread, hasBot: true }])(
  "a pasted mention of someone who cannot see the channel promises no ping (%j)",
  async (traits) => {
    const outsider = newUser({ username: "Outsider" });
    const placeOf = (discord) =>
      discord.addChannel({ ...traits, parent: traits.type && discord.channel, hiddenFrom: [outsider] });
    const { discord, member, player, propose, press, notices } = await withPlan(undefined, { placeOf });
    discord.users.set(outsider.id, outsider);
    const preview = await propose("Paste waves", { rows: `<@${outsider.id}> 1h\n<@${member.user.id}> 2h` });
    expect(textOf(preview)).toMatch(/get no ping: Outsider\n.*\*\*Outsider\*\* · .*\*\*Member\*\* 🔔/s);
    await press(player, preview, "Add");
    expect(notices()).toMatchObject([{ pinged: [member.user.id] }]);
  },
);

it("a change that moves nothing says so, and asks nothing", async () => {
  const { member, add, propose } = await withPlan();
  await add(member, { march: "1h" });
  for (const [label, values] of [
    ["Gap", { gap: "9" }],
    ["Landing time", {}],
  ])
    expect((await propose(label, values)).content, label).toMatch(/^No wave moves\./);
});

it("setting the game's clock tells each sender what their launch now reads", async () => {
  const { member, manager, add, setClock, notices } = await withPlan({ land: "22:00 UTC" });
  await add(member, { march: "1h" });
  await setClock("UTC+1");
  expect(notices()).toMatchObject([{ pinged: [member.user.id] }]);
  expect(notices()[0].content).toMatch(
    new RegExp(`clock was set.*<@${manager.user.id}>.*\`21:00:00\` <t:\\d+:T> → \`22:00:00\` <t:`, "s"),
  );
});

describe("a marching sender", () => {
  async function withArmyGone(army) {
    const bot = await withPlan();
    await bot.add(bot.member, { march: "2h", ...army });
    await bot.paste("Owl 1h\nElk 1h");
    for (const time of ["19:59:00", "20:30:00"]) await bot.settled(bot.clock.set(atTime(time)));
    const pick = async (label) => {
      const panel = await bot.press(bot.player, bot.card, "Organise");
      return bot.privately(() => bot.player.pick(panel, label));
    };
    return { ...bot, pick, lastTold: () => bot.notices().at(-1)?.content };
  }

  it("hears that the others have moved away, and then that they are back", async () => {
    const { organise, lastTold } = await withArmyGone();
    await organise("Landing time", { land: "22:30:10" });
    expect(lastTold()).toMatch(
      /Recall your army.*red button.*lands at `22:00:10` · if recalled and home in time, it can leave again: `20:30:10`/s,
    );
    await organise("Landing time", { land: "22:00:10" });
    expect(lastTold()).toMatch(/`22:30:10` → `22:00:10`.*> lands at `22:00:10` · with the others again/s);
  });

  it("hears of it when small steps have added up", async () => {
    const { organise, lastTold } = await withArmyGone();
    await organise("Landing time", { land: "+25s" });
    expect(lastTold()).toBeUndefined();
    await organise("Landing time", { land: "+25s" });
    expect(lastTold()).toContain("Recall your army");
  });

  it("hears nothing of a gap, a join or another wave's seconds, since the attack lands when it did", async () => {
    const { player, add, organise, pick, fill, agree, notices } = await withArmyGone({ captain: true });
    await organise("Gap", { gap: "45" });
    await add(player, { march: "5m" });
    await agree(await fill(player, await pick("1."), "Move its landing", { seconds: "1800" }));
    expect(notices()).toEqual([]);
  });

  it("hears that the organiser has marked the wave as recalled", async () => {
    const { player, pick, press, agree, lastTold } = await withArmyGone();
    await agree(await press(player, await pick("1."), "It did not leave, or was recalled"));
    expect(lastTold()).toContain("marked as not having left, or as recalled");
  });
});

describe("a sender", () => {
  it("says that a wave has a captain when joining, when changing it, and with the command", async () => {
    const { card, memberNamed, add, fill, agree } = await withPlan();
    const [first, second, third] = ["First", "Second", "Third"].map(memberNamed);
    const panel = await fill(first, card, "Join", { march: "1h", captain: true });
    await add(second, { march: "1h", captain: true });
    await add(third, { march: "1h" });
    expect(textOf(card)).toMatch(/Third · march.*First · Captain · .*Second · Captain/s);
    expect(buttonsOf(card)).not.toContain("My formation");
    await agree(await fill(first, panel, "Change", { captain: false }), first);
    expect(textOf(card)).toMatch(/First · march/);
  });

  it("is warned of a close launch in another plan, of which the channel learns nothing", async () => {
    const { discord, card, member, add, answersTo, pingsAt } = await withPlan();
    const elsewhere = new Player(discord, discord.addChannel(), member.user);
    await answersTo(() => elsewhere.run("plan create", { target: "Secret", land: "23:00:30" }));
    await answersTo(() => elsewhere.run("plan add", { plan: "Secret", march: "2h" }));
    const panel = await add(member, { march: "1h" });
    expect(panel.content).toContain("In another plan you launch at `21:00:30`");
    const [ping] = await pingsAt("20:58:10");
    expect(ping.content).toContain("a warning for you under “My waves”");
    expect([panel.content, textOf(card), ping.content].join()).not.toContain("Secret");
    expect([textOf(card), ping.content].join()).not.toMatch(/21:00:30|another plan/);
  });

  it("can claim a wave that was due to leave, and has then missed no ping", async () => {
    const { card, clock, member, paste, press, privately, settled, notices } = await withPlan();
    await paste("Fox 1h");
    await settled(clock.set(atTime("21:01:00")));
    expect(textOf(card)).toContain("`21:00:10` was due to leave");
    const menu = await press(member, card, "Join");
    expect(choicesOf(menu)).toEqual(["1. Fox"]);
    expect(buttonsOf(await privately(() => member.pick(menu, "1.")))).toEqual(["It did not leave, or was recalled"]);
    expect(notices()).toEqual([]);
  });

  it("is promised no ping where the bot cannot post", async () => {
    const { discord, member, add } = await withPlan();
    discord.channel.deny = May.SendMessages;
    discord.gateway.dispatch("CHANNEL_UPDATE", channelJson(discord.channel, discord.bot));
    const { content } = await add(member, { march: "1h" });
    expect(content).toContain("I cannot post in this channel");
    expect(content).not.toContain("I will ping you");
  });

  it("cannot answer the organiser's question, although senders may answer their own", async () => {
    const { card, member, add, propose, privately } = await withPlan();
    await add(member, { march: "1h" });
    const { custom_id } = (await propose("Landing time", { land: "23:00" })).components[0].components[0];
    expect((await privately(() => member.forge("buttons", custom_id, card))).content).toContain(
      "already answered, or is too old",
    );
    expect(entriesOn(card)).toBe("Member 21:00:10");
  });
});
