import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parseFormation } from "../../src/cas/parse.ts";
import { run } from "../../src/cli/program.ts";
import { parseFormationFile } from "../../src/read-file.ts";
import { textOf } from "../stand-in/read.ts";
import { attackFile, captain, casePath, FULL_ARMY, soldier, temporaryFolder, WOLF_LAIR } from "../support/fixtures.ts";
import { startTestBot } from "../support/test-bot.ts";

async function withForm(file = FULL_ARMY) {
  const bot = await startTestBot();
  const card = await bot.answerTo(() => bot.player.post(file));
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
    expect(textOf(fitted)).toMatch(/Taken out: 100 Archers\.\n\nTroops\n.*\n\*\*90\*\* Archers\n\*\*170\*\* Pikemen/);
  });

  it("combines with turns, timings and itself", async () => {
    const { player, opened, answerTo, settled } = await withForm();
    const card = await answerTo(() => player.submit(opened, { size: "300" }));
    await answerTo(() => player.press(card, "Rotate right"));
    await settled(player.submit(await settled(player.press(card, "Timings")), { shift: "5" }));
    await settled(player.submit(await settled(player.press(card, "Fit")), { size: "150" }));
    expect([card.embeds[0].title, parseFormation(card.attachments[0].bytes).length]).toEqual([
      "Full Army-rot90-retimed-fit150",
      150,
    ]);
  });

  it("names the captains that go, and what Delay no longer holds", async () => {
    const { player, opened, answerTo } = await withForm(
      attackFile("Held", captain(58, 100, "delay", 45), soldier(59, 100), soldier(60, 100)),
    );
    expect(textOf(await answerTo(() => player.submit(opened, { troops: "0 captains" })))).toContain(
      "Taken out: 1 Captain.\nCaptains that go: 1. Delay at 45 s.\nTroops held by Delay: 0 instead of 3.\n\n",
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
    expect(textOf(await answerTo(() => player.run("help")))).toMatch(
      /Save Formation[\s\S]*Cloud Setups.*Deploy Preset/,
    );
  });
});
