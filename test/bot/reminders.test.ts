import { PermissionFlagsBits } from "discord.js";
import { describe, expect, it } from "vitest";
import { Player } from "../stand-in/player.ts";
import { buttonsOf, textOf } from "../stand-in/read.ts";
import { newUser } from "../stand-in/world.ts";
import { atTime } from "../support/plan-model.ts";
import { withPlan } from "../support/plans.ts";

/** The member launches at 21:00:10. */
async function withWave() {
  const bot = await withPlan();
  return { ...bot, panel: await bot.add(bot.member, { march: "1h" }) };
}

describe("a reminder", () => {
  it("comes once, 15 minutes before the launch, with the march and the way to correct it", async () => {
    const { discord, member, panel, press, fill, remindersAt, pingsAt, restart } = await withWave();
    expect(panel.content).toContain("15 minutes before the launch");
    expect(await remindersAt("20:45:09")).toEqual([]);
    const [reminder] = await remindersAt("20:45:10");
    expect(reminder.pinged).toEqual([member.user.id]);
    expect(reminder.content).toMatch(/`21:00:10`.*march 1:00:00.*\n.*press “My waves”, then “Change”/);
    discord.nonces.clear();
    await restart();
    expect(await remindersAt("20:46:00")).toEqual([]);

    await fill(member, await press(member, reminder, "My waves"), "Change", { march: "1:05:00" });
    expect(reminder.content).toMatch(/`20:55:10`.*march 1:05:00/);
    expect(await pingsAt("20:53:10")).toMatchObject([{ content: expect.stringMatching(/`20:55:10`.*march 1:05:00/) }]);
  });

  it.each([
    ["20:58:09", 1],
    ["20:58:10", 0],
    ["21:10:00", 0],
  ])("that fell due while the bot was down comes at %s: %i, and gets no apology of its own", async (time, count) => {
    const { bot, clock, restart, answersTo, reminders, notices } = await withWave();
    await bot().stop();
    clock.set(atTime(time));
    await answersTo(restart);
    expect(reminders()).toHaveLength(count);
    expect(notices()).toHaveLength(time > "21" ? 1 : 0);
  });

  it("is not sent for a launch that is set later than that", async () => {
    const { member, add, remindersAt, reminders } = await withPlan();
    await remindersAt("20:45:11");
    expect((await add(member, { march: "1h" })).content).not.toContain("15 minutes");
    await remindersAt("20:50:00");
    expect(reminders()).toEqual([]);
  });

  it.each([
    ["22:00:00", 1],
    ["21:59:00", 0],
  ])("that is about to come survives only a silent move, as to %s", async (land, count) => {
    const { organise, remindersAt, reminders } = await withWave();
    await remindersAt("20:45:05");
    await organise("Landing time", { land });
    expect(reminders()).toHaveLength(count);
  });

  it.each([
    ["23:00:10", "21:45:10", 0],
    ["23:00:11", "21:45:11", 1],
  ])("comes again for a landing put off to %s, at %s: %i", async (land, time, count) => {
    const { organise, remindersAt, reminders } = await withWave();
    await remindersAt("20:45:10");
    await organise("Landing time", { land });
    expect(await remindersAt(time)).toHaveLength(count);
    expect(reminders()).toMatchObject([{ content: expect.stringContaining(land.replace("23", "`22")) }]);
  });

  it("is shared by those that fall due together, but for a sender who wants no ping", async () => {
    const { member, player, memberNamed, add, press, remindersAt } = await withWave();
    await add(player, { march: "1:00:05" });
    const quiet = memberNamed("Quiet");
    await press(quiet, await add(quiet, { march: "1:00:10" }), "Do not ping me");
    expect(await remindersAt("20:45:10")).toMatchObject([{ pinged: [member.user.id, player.user.id] }]);
  });
});

describe("a wave that nobody has claimed", () => {
  async function withReminder(setup) {
    const bot = await withPlan(undefined, setup);
    await bot.paste("@Oakham 1:00:00");
    const [reminder] = await bot.remindersAt("20:45:10");
    return { ...bot, reminder };
  }

  it("is brought to the organiser, who gives it to a member, who is told and pinged", async () => {
    const { player, member, reminder, give, agree, notices, reminders, pingsAt } = await withReminder();
    expect(reminder.pinged).toEqual([player.user.id]);
    expect(reminder.content).toMatch(/Nobody has claimed .*Oakham.*`21:00:10`.*march 1:00:00/);
    expect(buttonsOf(reminder)).toEqual(["Organise"]);

    const asked = await give(member);
    expect(textOf(asked)).toContain("goes to Member");
    await agree(asked);
    expect(notices()).toMatchObject([{ pinged: [member.user.id] }]);
    expect(notices()[0].content).toMatch(/entered for you, march 1:00:00 · `21:00:10`\nDoes the game show/);
    expect(reminders()).toEqual([]);
    expect(await pingsAt("20:58:10")).toMatchObject([{ pinged: [member.user.id] }]);
  });

  it.each([
    ["20:46:00", 1, 0],
    ["20:59:00", 0, 1],
  ])("since its sender gave it up at %s is brought to the organiser once", async (time, ...counts) => {
    const { player, member, paste, claim, press, remindersAt, reminders, notices } = await withPlan();
    await paste("Oakham 1:00:00");
    const panel = await claim(member);
    for (const moment of ["20:45:10", time]) await remindersAt(moment);
    await press(member, panel, "Undo the claim");
    const toOrganiser = (messages) => messages.filter(({ pinged }) => pinged.includes(player.user.id)).length;
    expect([reminders(), notices()].map(toOrganiser)).toEqual(counts);
  });

  it("since the organiser undid its claim is not brought to them", async () => {
    const { card, player, member, paste, claim, press, privately, agree, remindersAt, reminders, plan } =
      await withPlan();
    await paste("Oakham 1:00:00");
    await claim(member);
    await remindersAt("20:45:10");
    const panel = await press(player, card, "Organise");
    await agree(await press(player, await privately(() => player.pick(panel, "1.")), "Undo the claim"));
    expect(plan().waves).toMatchObject([{ memberId: null }]);
    expect(reminders()).toEqual([]);
  });

  it("is said to be past its launch if it is given only then", async () => {
    const { member, give, agree, notices, pingsAt } = await withReminder();
    await pingsAt("21:00:40");
    await agree(await give(member));
    expect(notices().at(-1).content).toContain("`21:00:10` · was due to leave");
  });

  it("is brought to nobody once the organiser's data is erased", async () => {
    const { discord, player, paste, storage, remindersAt } = await withPlan();
    await paste("Oakham 1:00:00");
    storage().erasure.eraseMember(discord.server.id, player.user.id, "keep");
    const before = discord.messages.size;
    await remindersAt("20:45:10");
    expect(discord.messages.size).toBe(before);
  });

  it("is not given to somebody whom a ping would not reach", async () => {
    const outsider = newUser({ username: "Outsider" });
    const placeOf = (discord) => discord.addChannel({ hiddenFrom: [outsider] });
    const { discord, give, plan } = await withReminder({ placeOf });
    for (const user of [outsider, newUser({ bot: true })])
      expect((await give(new Player(discord, discord.channel, user))).content).toContain("would not reach them");
    expect(plan().waves).toMatchObject([{ memberId: null }]);
  });
});

it("a wave that is given from one member to another is told to both, and bears the new name", async () => {
  const { member, memberNamed, give, agree, notices, pingsAt, plan } = await withWave();
  const other = memberNamed("Other");
  await agree(await give(other));
  expect(notices()).toMatchObject([{ pinged: [other.user.id, member.user.id] }]);
  expect(notices()[0].content).toContain(`<@${member.user.id}> Another member now sends this wave`);
  expect(plan().waves).toMatchObject([{ sender: "Other" }]);
  expect(await pingsAt("20:58:10")).toMatchObject([{ pinged: [other.user.id] }]);
});

it("an organiser's own wave is told to the member who gets it, and cannot be given once it has left", async () => {
  const { card, player, member, add, press, privately, agree, notices, pingsAt } = await withPlan();
  await add(player, { march: "1h" });
  const panel = await press(player, card, "Organise");
  const open = () => privately(() => player.pick(panel, "1."));
  const [wave, stale] = [await open(), await open()];
  await agree(await privately(() => player.pickMember(wave, member.user)));
  expect(notices()).toMatchObject([{ pinged: [member.user.id], content: expect.stringContaining("entered for you") }]);
  await pingsAt("21:01:00");
  const marching = await open();
  expect(() => player.pickMember(marching, player.user)).toThrow("no member picker");
  expect((await privately(() => player.pickMember(stale, player.user))).content).toContain("Another member has");
});

it("a wave with a speed card is checked by both times, so that a card which counts twice shows", async () => {
  const { member, add, remindersAt } = await withPlan();
  await add(member, { march: "0:45:10", speed: 4 });
  expect((await remindersAt("21:40:00"))[0].content).toContain("0:45:10 without your ×4 card, about 0:11:17 with it");
});

it("a moderator who has lost their right since the question cannot give even their own wave away", async () => {
  const { discord, card, member, add, press, privately, agree, plan } = await withPlan();
  const moderator = new Player(discord, discord.channel, newUser({ granted: PermissionFlagsBits.ManageMessages }));
  await add(moderator, { march: "1h" });
  await add(member, { march: "2h" });
  const panel = await press(moderator, card, "Organise");
  const wave = await privately(() => moderator.pick(panel, "1."));
  const asked = await privately(() => moderator.pickMember(wave, member.user));
  moderator.user.granted = 0n;
  expect((await agree(asked, moderator)).content).toContain("Only the plan's organiser");
  expect(plan().waves[0].memberId).toBe(moderator.user.id);
});
