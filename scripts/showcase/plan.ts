import { parseDuration } from "../../src/plan/durations.ts";
import type { Wave } from "../../src/plan/model.ts";
import { scheduleOf } from "../../src/plan/schedule.ts";

const LANDING = Date.parse("2027-01-09T22:00:00Z");

const wave = (march: string, speed: number, troops: string, id: number): Wave => ({
  id,
  march: parseDuration(march, "en"),
  speed,
  troops,
  memberId: null,
  sender: "",
  name: "",
  formation: null,
  hasCaptain: false,
  wantsPing: false,
});

/** Archers first, catapults next and the captain last, five seconds apart. */
export const EVENING_ATTACK = scheduleOf(
  {
    id: 1,
    serverId: "",
    channelId: "",
    target: "",
    organiser: "",
    language: "en",
    revision: 0,
    cardId: null,
    cardDrawnAt: 0,
    landAt: LANDING,
    gap: 5,
    waves: [
      wave("2:14:30", 1, "500 archers", 1),
      wave("3:05:12", 2, "400 archers, 100 catapults", 2),
      wave("0:48:20", 1, "300 archers, 150 pikemen, 50 catapults", 3),
      wave("1:57:44", 1, "300 archers, 150 pikemen, 50 catapults", 4),
      wave("1:12:08", 1, "100 archers, 399 pikemen, 1 captain", 5),
    ],
  },
  { now: LANDING - 3 * 3_600_000, offset: 0 },
);
