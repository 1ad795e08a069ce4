import { parseDuration } from "../../src/plan/durations.ts";
import { scheduleOf } from "../../src/plan/schedule.ts";
import { planWith, waveDraft } from "../../test/support/plan-model.ts";

const LANDING = Date.parse("2027-01-09T22:00:00Z");
const NOW = LANDING - 3 * 3_600_000;

/** Archers first, catapults next and the captain last. */
const WAVES = [
  ["2:14:30", 1, "500 archers"],
  ["3:05:12", 2, "400 archers, 100 catapults"],
  ["0:48:20", 1, "300 archers, 150 pikemen, 50 catapults"],
  ["1:57:44", 1, "300 archers, 150 pikemen, 50 catapults"],
  ["1:12:08", 1, "100 archers, 399 pikemen, 1 captain"],
] as const;

const drafts = WAVES.map(([march, speed, troops], at) =>
  waveDraft(String(at), parseDuration(march, "en"), { speed, troops }),
);

export const EVENING_ATTACK = scheduleOf(planWith(drafts, { landAt: LANDING }, NOW), { now: NOW, offset: 0 });
