import { describe, expect, it } from "vitest";
import { FORMS } from "../../src/card/actions.ts";
import { buttonsOf, textOf } from "../stand-in/read.ts";
import { CASTLE, EVERY_UNIT } from "../support/fixtures.ts";
import { withPlan } from "../support/plans.ts";

const valuesIn = ({ form }) =>
  Object.fromEntries(
    form.components.flatMap(({ component }) =>
      component ? [[component.custom_id, component.value ?? component.default]] : [],
    ),
  );

const onPrivateCard =
  (label) =>
  async ({ player, answerTo }) =>
    player.press(await answerTo(() => player.run("formation", { file: EVERY_UNIT, private: true })), label);
const onPublicCard =
  (file, label) =>
  async ({ player, answerTo }) =>
    player.press(await answerTo(() => player.post(file)), label);
const onOrganiser =
  (label) =>
  async ({ player, card, press }) =>
    player.press(await press(player, card, "Organise"), label);
const onOwnWave =
  (label) =>
  async ({ player, card, press }) =>
    player.press(await press(player, card, "My waves"), label);

/** For each form: how it is opened, a slip, its correction, and what the answer then says. */
const SLIPS = {
  retime: [
    onPrivateCard("Captains"),
    { timers: "95 s Delay", shift: "+5" },
    { timers: "5. 0", shift: "" },
    /Rallying Cry → taken out/,
  ],
  refit: [
    onPrivateCard("Fit"),
    { troops: "Peasants: 0\nArchers: 1oo", size: "300" },
    { troops: "Peasants: 0" },
    /Taken out/,
  ],
  "install-in": [onPublicCard(CASTLE, "Install"), { village: "Oakham" }, { village: "123" }, /Restore: Infrastructure/],
  "save-as": [
    onPublicCard(EVERY_UNIT, "Add to library"),
    { name: " ", notes: "A long note" },
    { name: "New" },
    /Saved \*\*New/,
  ],
  "entry-edit": [
    async ({ player, answerTo }) => {
      await answerTo(() => player.run("library save", { file: CASTLE, name: "Own" }));
      return player.run("library edit", { name: "Own" });
    },
    { name: "Archers", tags: "north" },
    { name: "Bows" },
    /Bows\*\* is updated/,
  ],
  "plan-add": [
    ({ player, card }) => player.press(card, "Join"),
    { march: "1:42", name: "Oakham", captain: true },
    { march: "1:42:00" },
    /Oakham.*captain/s,
  ],
  "plan-landing": [onOrganiser("Landing time"), { land: "soonish" }, { land: "23:00" }, /23:00:00/],
  "plan-gap": [onOrganiser("Gap"), { gap: "wide" }, { gap: "9" }, /Keep/],
  "plan-paste": [onOrganiser("Paste waves"), { rows: "Fox 1:00:00\n".repeat(60) }, { rows: "Fox 1:00:00" }, /Fox/],
  "plan-order": [onOrganiser("Reorder"), { order: "2 7" }, { order: "2 1" }, /Keep/],
  "wave-edit": [onOwnWave("Change"), { march: "long", name: "Oakham" }, { march: "2h" }, /Oakham/],
  "wave-seconds": [onOwnWave("Move its landing"), { seconds: "late" }, { seconds: "60" }, /22:01:10/],
};

describe.each(Object.keys(FORMS))("the form %s", (name) => {
  it("opens again with what was typed, as often as it is refused, and then does its work", async () => {
    const [open, slip, correction, done] = SLIPS[name];
    const bot = await withPlan();
    const { player, member, add, settled, privately } = bot;
    if (name !== "plan-add") for (const who of [player, member]) await add(who, { march: "1h" });
    let opened = await settled(await open(bot));
    for (const typed of [slip, {}]) {
      const refusal = await privately(() => player.submit(opened, typed));
      opened = await settled(player.press(refusal, "Correct what I typed"));
      expect(valuesIn(opened)).toMatchObject(slip);
    }
    const answer = await privately(() => player.submit(opened, correction));
    expect(textOf(answer)).toMatch(done);
    expect(buttonsOf(answer)).not.toContain("Correct what I typed");
  });
});

it.each([
  ["Captains", { timers: "6. +10" }, "“6. +10” adds or takes away seconds"],
  ["Captains", { timers: "2. -5" }, "use “Shift them all”"],
  ["Captains", { timers: "+10" }, "use “Shift them all”"],
  ["Captains", { timers: "2. 1oo" }, "I cannot read “2. 1oo”"],
  ["Captains", { timers: "2." }, "I cannot read “2.”"],
  ["Fit", { troops: "300" }, "goes under “The largest army that you may send”"],
])("%s names the real cause for %j", async (label, typed, cause) => {
  const bot = await withPlan();
  const opened = await bot.settled(await onPrivateCard(label)(bot));
  expect(textOf(await bot.privately(() => bot.player.submit(opened, typed))).replaceAll("\\", "")).toContain(cause);
});

it.each([
  ["Fox 1:oo:00", true],
  ["Owl 2:00:00\nFox 1:oo:00", true],
  ["Owl 2:00:00", false],
])("the preview of the paste %j opens its form again: %s", async (rows, isOffered) => {
  const { player, propose, settled } = await withPlan();
  const preview = await propose("Paste waves", { rows });
  expect(buttonsOf(preview).includes("Correct what I typed")).toBe(isOffered);
  if (isOffered) expect(valuesIn(await settled(player.press(preview, "Correct what I typed")))).toEqual({ rows });
});

it("a form that is opened again works on its private card as that is by then", async () => {
  const { discord, player, answerTo, settled, privately, press } = await withPlan();
  discord.faults.push({ route: /^GET \/channels\/\d+\/messages\//, status: 404, code: 10008, times: Infinity });
  const card = await answerTo(() => player.run("formation", { file: EVERY_UNIT, private: true }));
  const first = await settled(player.press(card, "Fit"));
  const refusal = await privately(() => player.submit(first, { troops: "Peasants: o" }));
  await press(player, card, "Rotate right");
  const second = await settled(player.press(refusal, "Correct what I typed"));
  const answer = await privately(() => player.submit(second, { troops: "Peasants: 0" }));
  expect(textOf(answer)).toMatch(/Every Unit \(rotated right.*Taken out/s);
});
