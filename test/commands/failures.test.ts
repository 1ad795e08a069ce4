import { expect, it } from "vitest";
import { textOf } from "../stand-in/read.ts";
import { WOLF_LAIR } from "../support/fixtures.ts";
import { withPlan } from "../support/plans.ts";
import { rowsIn } from "../support/storage.ts";

/** A minute holds 13 tries. */
function failAnswer(discord, clock) {
  discord.faults.push({ route: /PATCH \/webhooks/, status: 500, times: 13 });
  clock.skipPauses();
}

it("a plan whose card cannot be posted leaves nothing behind, so trying again works", async () => {
  const { discord, clock, player, answerTo, databasePath } = await withPlan();
  const before = rowsIn(databasePath);
  failAnswer(discord, clock);
  const create = () => player.run("plan create", { target: "Tower" });
  expect(textOf(await answerTo(create))).toMatch(/Try again/);
  expect(rowsIn(databasePath)).toEqual(before);
  expect((await answerTo(create)).embeds[0].title).toBe("Tower");
});

it.each([
  ["plan add", { plan: "Keep", march: "1h" }],
  ["library save", { file: WOLF_LAIR, name: "New" }],
])("/%s, whose answer fails after the change is made, does not say to try again", async (command, options) => {
  const { discord, clock, player, privately, databasePath } = await withPlan();
  const before = rowsIn(databasePath);
  failAnswer(discord, clock);
  expect(textOf(await privately(() => player.run(command, options)))).toMatch(/^That is done.*Do not repeat it/);
  expect(rowsIn(databasePath)).not.toEqual(before);
});
