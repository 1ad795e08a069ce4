import { describe, expect, it, onTestFinished, vi } from "vitest";
import { withPicture } from "../../src/card/outgoing.ts";
import { composePlanCard } from "../../src/card/plan-card.ts";
import { messageBody } from "../../src/discord/wire.ts";
import { drawPlan } from "../../src/picture/plan.ts";
import { TROOP_COLOURS } from "../../src/picture/theme.ts";
import { clockText } from "../../src/plan/game-clock.ts";
import { scheduleOf } from "../../src/plan/schedule.ts";
import { encodePng } from "../../src/raster/png.ts";
import { Sheet } from "../../src/raster/sheet.ts";
import { LANGUAGES } from "../../src/text/languages.ts";
import { createTexts } from "../../src/text/texts.ts";
import { english } from "../../src/text/translator.ts";
import { textOf } from "../stand-in/read.ts";
import { checkMessage } from "../stand-in/validate.ts";
import { FULL_ARMY } from "../support/fixtures.ts";
import { decodePng } from "../support/pixels.ts";
import { NOON } from "../support/plans.ts";

function fullPlan(traits) {
  const waves = Array.from({ length: 50 }, (_, id) => ({
    id,
    memberId: id % 7 ? String(10n ** 19n + BigInt(id % 3)) : null,
    sender: "*".repeat(40),
    name: "_".repeat(40),
    march: 30 * 86_400,
    speed: 1,
    troops: "|".repeat(100),
    formation: id % 5 ? { name: "Army", bytes: FULL_ARMY.bytes } : null,
    hasCaptain: false,
    wantsPing: true,
  }));
  const plan = { id: 1, target: "`".repeat(80), organiser: String(10n ** 19n), landAt: NOON, gap: 5, waves, ...traits };
  return scheduleOf(plan, { now: NOON, offset: 345 });
}

describe.each(LANGUAGES)("the largest plan in %s", (language) => {
  it.each([NOON, null])("lists all 50 waves within Discord's limits (landing: %s)", (landAt) => {
    const card = withPicture(composePlanCard(fullPlan({ landAt }), createTexts()(language)), Buffer.of());
    checkMessage(messageBody(card));
    const text = textOf({ embeds: [card.embed] });
    expect([text.match(/^\*\*\d+\.?\*\*❗/gm).length, text.match(/:R>/g)?.length]).toEqual([
      50,
      landAt ? 51 : undefined,
    ]);
  });
});

it("a plan's picture numbers the waves as the card does, and holds no text that a user wrote", async () => {
  const spy = vi.spyOn(Sheet.prototype, "text");
  onTestFinished(() => spy.mockRestore());
  const schedule = fullPlan();
  const { colourAt, height } = await decodePng(await encodePng(await drawPlan(schedule, english)));
  const texts = spy.mock.calls.map(([text]) => text);
  expect(texts.filter((text) => /[*_|`]|Army/.test(text))).toEqual([]);
  expect(texts).toEqual(
    expect.arrayContaining(schedule.waves.flatMap(({ number, landAt }) => [String(number), clockText(landAt, 345)])),
  );
  const acrossFirstBar = Array.from({ length: 20 }, (_, row) => colourAt({ x: 500, y: 111 + row }));
  expect(acrossFirstBar).toEqual(expect.arrayContaining([TROOP_COLOURS.archer, TROOP_COLOURS.pikeman]));
  expect(height).toBeGreaterThan(50 * 28);
});
