import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parseFormation } from "../../src/cas/parse.ts";
import { run } from "../../src/cli/program.ts";
import { parseFormationFile } from "../../src/index.ts";
import { textOf } from "../stand-in/read.ts";
import { attackFile, captain, casePath, FULL_ARMY, soldier, temporaryFolder, WOLF_LAIR } from "../support/fixtures.ts";
import { withEditRow } from "../support/old-card.ts";
import { startTestBot } from "../support/test-bot.ts";

async function withForm(file = FULL_ARMY) {
  const bot = await startTestBot();
  const card = withEditRow(await bot.answerTo(() => bot.player.post(file)));
  return { ...bot, card, opened: await bot.settled(bot.player.press(card, "Fit")) };
}

describe("Fit", () => {
  it("opens with the six counts, and gives a private card that says what went", async () => {
    const { player, opened, answerTo } = await withForm();
    const { value } = opened.form.components[0].component;
    expect(value).toBe("Peasants: 25\nArchers: 190\nPikemen: 170\nSwordsmen: 40\nCatapults: 70\nCaptains: 5");
    const fitted = await answerTo(() =>
      player.submit(opened, { troops: value.replace("190", "90").replace("170", "999") }),
    );
    expect(fitted).toMatchObject({
      privateTo: player.user,
      attachments: [{ filename: "AttackSetup_Full_Army-fit400.cas" }],
    });
    expect(textOf(fitted)).toMatch(/Taken out: 100 Archers\.\nTo raise a count again, press “Undo” first/);
  });

  it.each([
    ["ru", /^Вооруженные крестьяне: 25\nЛучники: 190\n.*\n.*\n.*\nКапитаны: 5$/],
    ["pl", /^Uzbrojeni chłopi: 25\nŁucznicy: 190\n/],
  ])("has labels in %s that do not change with the count", async (locale, labels) => {
    const { card, player, settled } = await withForm();
    player.user.locale = locale;
    expect((await settled(player.press(card, "Fit"))).form.components[0].component.value).toMatch(labels);
  });

  it("of the command line takes --troops more than once", async () => {
    const output = join(temporaryFolder(), "out.cas");
    const terminal = { out() {}, error() {} };
    await run(
      ["edit", casePath(FULL_ARMY.name), "-o", output, "--troops", "archer=100", "--troops", "pikeman=50"],
      terminal,
    );
    expect(await parseFormationFile(output)).toHaveLength(500 - 90 - 120);
  });

  it("combines with turns, timings and itself", async () => {
    const { player, opened, answerTo, settled } = await withForm();
    const card = await answerTo(() => player.submit(opened, { size: "300" }));
    await answerTo(() => player.press(card, "Rotate right"));
    await settled(player.submit(await settled(player.press(card, "Captains")), { shift: "5" }));
    await settled(player.submit(await settled(player.press(card, "Fit")), { size: "150" }));
    expect(card.embeds[0].title).toBe("Full Army (rotated right, new orders, 150 troops)");
    expect(parseFormation(card.attachments[0].bytes)).toHaveLength(150);
  });

  it("names the captains that go, and what Delay no longer holds", async () => {
    const { player, opened, answerTo } = await withForm(
      attackFile("Held", captain(58, 100, "delay", 45), soldier(59, 100), soldier(60, 100)),
    );
    expect(textOf(await answerTo(() => player.submit(opened, { troops: "0 captains" })))).toContain(
      "Taken out: 1 Captain.\nAll kept, since you gave no count for them: 2 Archers. Give 0 for none.\nCaptains taken out: 1. 45 s Delay.\nTroops held by Delay: 0 instead of 3.\n",
    );
  });

  it.each([
    [{ troops: "archers 5\n*knights* 3" }, "Line 2, “\\*knights\\* 3”"],
    [{ size: "lots" }, "army size “lots”"],
    [{ troops: "0 peasants, 0 archers" }, "no troops at all"],
    [{}, "nothing was taken out"],
  ])("explains %j", async (typed, text) => {
    const { player, opened, answerTo } = await withForm(WOLF_LAIR);
    expect(textOf(await answerTo(() => player.submit(opened, typed)))).toContain(text);
  });

  it("is the same from /formation and from the command line", async () => {
    const { player, answerTo } = await startTestBot();
    const card = await answerTo(() =>
      player.run("formation", { file: FULL_ARMY, troops: "120 archers", size: 200, rotate: "90" }),
    );
    const output = join(temporaryFolder(), "out.cas");
    await run(
      ["edit", casePath(FULL_ARMY.name), "-o", output, "--troops", "archer=120", "--size", "200", "--rotate", "90"],
      { out() {} },
    );
    expect([card.attachments[0].bytes, (await parseFormationFile(output)).length]).toEqual([readFileSync(output), 200]);
  });
});

describe("Install", () => {
  it("tells the presser alone where the file goes and what to click", async () => {
    const { player, card, answerTo } = await withForm();
    const steps = await answerTo(() => player.press(card, "Install"));
    expect([steps.privateTo, card.components.length]).toEqual([player.user, 2]);
    expect(steps.content).toMatch(/`AttackSetup_Full_Army.cas`[\s\S]*%APPDATA%[\s\S]*Local Setups.*Load Formation/);
  });
});

it("Captains that is sent unchanged says so, and keeps the file's name", async () => {
  const { card, player, answerTo, settled } = await withForm();
  const opened = await settled(player.press(card, "Captains"));
  const answer = await answerTo(() => player.submit(opened));
  expect(textOf(answer)).toMatch(/^Full Army\n[\s\S]*nothing changed/);
  expect(answer.attachments[0].filename).toBe("AttackSetup_Full_Army.cas");
});
