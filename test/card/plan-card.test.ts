import { describe, expect, it, onTestFinished, vi } from "vitest";
import { withPicture } from "../../src/card/outgoing.ts";
import { composePlanCard } from "../../src/card/plan/card.ts";
import { changeNotices } from "../../src/card/plan/notices.ts";
import { messageBody } from "../../src/discord/wire.ts";
import { drawPlan } from "../../src/picture/plan.ts";
import { TROOP_COLOURS } from "../../src/picture/theme.ts";
import { changePlan } from "../../src/plan/change.ts";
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
import { emptyPlan, NOON, waveDraft } from "../support/plan-model.ts";

const LANDING = NOON + 20 * 86_400_000;

function fullPlan(traits, now = NOON) {
  const waves = Array.from({ length: 50 }, (_, id) => ({
    ...waveDraft("*".repeat(40), 20 * 86_400, { id, speed: 2, name: "_".repeat(40), troops: "|".repeat(100) }),
    memberId: id % 2 ? String(10n ** 19n + BigInt(id)) : null,
    formation: id % 5 ? { name: "Army", bytes: FULL_ARMY.bytes } : null,
    hasCaptain: id < 20,
    landAt: LANDING + (id === 49 ? 300 : 5 * id) * 1000,
    isTooLate: id % 6 === 5,
  }));
  return scheduleOf(emptyPlan({ target: "`".repeat(80), landAt: LANDING, waves, ...traits }), { now, offset: 345 });
}

describe.each(LANGUAGES)("the largest plan in %s", (language) => {
  const t = createTexts()(language);

  it.each([
    ["to come", {}, NOON],
    ["under way, and moved", { landAt: LANDING + 3_600_000 }, LANDING - 1000],
    ["without a landing", { landAt: null }, NOON],
  ])("lists all 50 waves within Discord's limits: %s", (_, traits, now) => {
    const card = withPicture(composePlanCard(fullPlan(traits, now), t), Buffer.of());
    checkMessage(messageBody(card));
    expect(textOf({ embeds: [card.embed] }).match(/^\*\*\d+\.\*\*/gm)).toHaveLength(50);
  });

  it("gives each of 50 senders one notice, with their own launch in it", () => {
    const { plan, clock } = fullPlan();
    const waves = plan.waves.map((wave, at) => ({
      ...wave,
      memberId: String(10n ** 19n + BigInt(at)),
      isTooLate: false,
    }));
    const landing = { landAt: NOON + 9 * 86_400_000, typed: null };
    const change = changePlan({ ...plan, waves }, { type: "landing", landing, by: "1" }, clock);
    const notices = changeNotices(change, () => true, t);
    for (const { text, memberIds } of notices) {
      checkMessage({ content: text });
      expect(text.match(/(?<=\n<@)\d+(?=>.*→.*`)/g)).toEqual(memberIds);
    }
    expect(notices.flatMap(({ memberIds }) => memberIds).sort()).toEqual(waves.map(({ memberId }) => memberId));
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
    expect.arrayContaining(schedule.waves.flatMap(({ number, wave }) => [String(number), clockText(wave.landAt, 345)])),
  );
  expect(texts).toEqual(expect.arrayContaining(["Landings", "+5 s", "+60 s"]));
  const acrossFirstBar = Array.from({ length: 20 }, (_, row) => colourAt({ x: 500, y: 111 + row }));
  expect(acrossFirstBar).toEqual(expect.arrayContaining([TROOP_COLOURS.archer, TROOP_COLOURS.pikeman]));
  expect(height).toBeGreaterThan(50 * 28);
});
