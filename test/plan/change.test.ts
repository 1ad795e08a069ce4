import { describe, expect, it } from "vitest";
import { changePlan } from "../../src/plan/change.ts";
import { earliestLanding, savingSpeed } from "../../src/plan/rescue.ts";
import { scheduleOf } from "../../src/plan/schedule.ts";
import { stateOf } from "../../src/plan/states.ts";
import { isToldOf, needsQuestion, senderOf } from "../../src/plan/telling.ts";
import { parseLanding } from "../../src/plan/typed/landing.ts";
import { atTime, landingsOf, launchesOf, NOON, planWith, waveDraft } from "../support/plan-model.ts";

const HOUR = 3600;
const CAPTAIN = { hasCaptain: true };
const idOf = (plan, sender) => plan.waves.find((wave) => wave.sender === sender).id;

/** Gives the new plan, who is `told`, the waves' `harms`, and whether the actor `isAsked` first. */
function act(before, action, time = "12:00:00") {
  const change = changePlan(before, { by: "organiser", ...action }, { now: atTime(time), offset: 0 });
  return {
    plan: change.plan,
    told: change.waves.filter((each) => isToldOf(each, change)).map(senderOf),
    harms: change.waves.flatMap(({ wave, harms }) => harms.map((harm) => `${wave.sender} ${harm}`)),
    isAsked: needsQuestion(change),
  };
}

const landing = (time) => ({ type: "landing", landing: { landAt: atTime(time), typed: null } });
const typedAt = (words, now) => {
  const { landAt, typed } = parseLanding({ words, locale: "en", typedAt: now, replaces: null }, 0);
  return { landAt, typedLanding: typed };
};

describe("three armies that have left for 22:15", () => {
  const marches = { A: 3 * HOUR, B: 2 * HOUR, C: HOUR + 1000, D: 600, E: 300 };
  const plan = planWith(
    Object.entries(marches).map((wave) => waveDraft(...wave)),
    { landAt: atTime("22:15:00") },
  );
  const LEFT = "A 22:15:00, B 22:15:05, C 22:15:10";

  it("still land then when the landing moves to 22:30, and everyone is told", () => {
    const { plan: moved, harms, told } = act(plan, landing("22:30:00"), "21:00:00");
    expect(landingsOf(moved)).toBe(`${LEFT}, D 22:30:15, E 22:30:20`);
    expect(harms).toEqual(["A alone", "B alone", "C alone"]);
    expect(told).toEqual([..."ABCDE"]);
    expect(stateOf(moved.waves[2], moved, atTime("21:12:00"))).toBe("marching");
  });

  it("do not draw a newcomer after them when the landing moves earlier", () => {
    const moved = act(plan, landing("21:30:00"), "21:00:00").plan;
    const { plan: joined } = act(moved, { type: "join", wave: waveDraft("F", 60), by: "F" }, "21:00:00");
    expect(landingsOf(joined)).toBe(`D 21:30:15, E 21:30:20, F 21:30:25, ${LEFT}`);
  });

  it("keep their times through a new gap", () => {
    const { plan: spaced, harms } = act(plan, { type: "gap", gap: 60 }, "21:00:00");
    expect(landingsOf(spaced)).toBe(`${LEFT}, D 22:16:10, E 22:17:10`);
    expect(harms).toEqual(["A alone", "B alone", "C alone"]);
    expect(act(plan, { type: "gap", gap: 6 }, "21:00:00").harms).toEqual([]);
  });

  it("keep their times through a new order", () => {
    const waveIds = [..."EDCBA"].map((sender) => idOf(plan, sender));
    const { plan: ordered, harms } = act(plan, { type: "order", waveIds }, "21:00:00");
    expect(landingsOf(ordered)).toBe(`${LEFT}, E 22:15:15, D 22:15:20`);
    expect(harms).toEqual([]);
  });

  it.each([{ type: "remove" }, { type: "edit", edit: { speed: 2 } }, { type: "ownSeconds", seconds: 90 }])(
    "refuse %j",
    (action) => {
      expect(() => act(plan, { ...action, waveId: idOf(plan, "A") }, "21:00:00")).toThrow("launch has come");
    },
  );

  const recall = (from, sender, time = "21:00:00") =>
    act(from, { type: "recall", waveId: idOf(from, sender), by: sender }, time);

  it("can be recalled, and keep their seconds", () => {
    expect(recall(plan, "C").plan.waves[2]).toMatchObject({ landAt: atTime("22:15:10"), isTooLate: true });
  });

  it("take their old places in the order if they are recalled after the landing has moved, even twice", () => {
    const moved = act(act(plan, landing("23:00:00"), "21:00:00").plan, landing("23:59:00"), "21:00:00").plan;
    const back = [..."BCA"].reduce((soFar, sender) => recall(soFar, sender, "20:59:00").plan, moved);
    expect(landingsOf(back)).toBe("A 23:59:00, B 23:59:05, C 23:59:10, D 23:59:15, E 23:59:20");
  });

  it("join anew after a recall if their old seconds are taken", () => {
    const moved = act(plan, landing("23:00:00"), "21:00:00").plan;
    const taken = act(moved, { type: "ownSeconds", waveId: idOf(plan, "D"), seconds: 10 }, "21:00:00").plan;
    expect(landingsOf(recall(taken, "C").plan)).toMatch(/D 23:00:10, E 23:00:20, C 23:00:25$/);
  });

  it("join anew after a recall if format 4 left them behind, with no former place", () => {
    const moved = act(plan, landing("23:00:00"), "21:00:00").plan;
    const asStored = { ...moved, waves: moved.waves.map((wave) => ({ ...wave, formerPlace: null })) };
    expect(landingsOf(recall(asStored, "C").plan)).toMatch(/E 23:00:20, C 23:00:25$/);
  });

  it("hear of their new launch if the organiser recalls one after its old landing", () => {
    const moved = act(plan, landing("23:59:00"), "21:00:00").plan;
    expect(act(moved, { type: "recall", waveId: idOf(plan, "C") }, "22:20:00").told).toEqual(["C"]);
  });
});

describe("the game's clock", () => {
  it("moves nothing when summer time begins during an 8-hour march", () => {
    const plan = planWith([waveDraft("Far", 8 * HOUR), waveDraft("Near", HOUR)], typedAt("22:00", NOON));
    expect(act(plan, { type: "clock", offset: 60 }, "15:00:00")).toMatchObject({
      plan: { landAt: plan.landAt },
      told: ["Near"],
      isAsked: false,
    });
  });

  it("has the typed words read again: 10:00, typed when the game showed 07:00, is three hours off", () => {
    const plan = planWith([waveDraft("A", HOUR)], typedAt("10:00 am", NOON));
    const { plan: moved, told } = act(plan, { type: "clock", offset: -300 }, "12:05:00");
    expect(plan.landAt).toBe(NOON + 22 * 3_600_000);
    expect(moved.landAt).toBe(NOON + 3 * 3_600_000);
    expect(told).toEqual(["A"]);
  });

  it("brings back a landing that has passed only on the wrong clock, and leaves one that has passed on both", () => {
    const plan = planWith([], typedAt("13:00", NOON));
    const landingAt = (time) => act(plan, { type: "clock", offset: -300 }, time).plan.landAt;
    expect([landingAt("13:10:00"), landingAt("18:10:00")]).toEqual([atTime("18:00:00"), atTime("13:00:00")]);
  });

  it.each(["in 3h", "22:00 UTC"])("leaves a landing typed as %j", (words) => {
    const plan = planWith([waveDraft("A", HOUR)], typedAt(words, NOON));
    expect(act(plan, { type: "clock", offset: -300 }).plan.landAt).toBe(plan.landAt);
  });

  it("leaves a landing that was typed on it, and then again as the same time in UTC", () => {
    const { landAt, typedLanding } = typedAt("22:00 UTC", NOON);
    const { plan } = act(planWith([], typedAt("22:00", NOON)), {
      type: "landing",
      landing: { landAt, typed: typedLanding },
    });
    expect(act(plan, { type: "clock", offset: 120 }).plan.landAt).toBe(landAt);
  });
});

describe("a withdrawal", () => {
  it("leaves its seconds empty, so that no launch jumps into the past", () => {
    const plan = planWith([waveDraft("A", 600), waveDraft("B", HOUR)], { gap: 600 });
    const { plan: after, told } = act(plan, { type: "remove", waveId: idOf(plan, "A"), by: "A" }, "21:09:00");
    expect(after.waves).toEqual([plan.waves[1]]);
    expect(told).toEqual([]);
  });
});

describe("a wave with its own seconds", () => {
  const planWithOwn = (seconds, traits) => {
    const plan = planWith([...[..."ABC"].map((sender) => waveDraft(sender, 60)), waveDraft("Own", 60, traits)]);
    return act(plan, { type: "ownSeconds", waveId: idOf(plan, "Own"), seconds }).plan;
  };

  it.each([
    [60, "D 22:00:15, Own 22:01:00"],
    [15, "Own 22:00:15, D 22:00:20"],
  ])("at %i is not followed by a newcomer, only stepped over", (seconds, last) => {
    const { plan } = act(planWithOwn(seconds), { type: "join", wave: waveDraft("D", 60), by: "D" });
    expect(landingsOf(plan)).toBe(`A 22:00:00, B 22:00:05, C 22:00:10, ${last}`);
  });

  it.each([
    [{}, "Own 22:00:30, C 22:00:50"],
    [CAPTAIN, "C 22:00:40, Own 22:01:00"],
  ])("does not stop a wider gap (%j)", (traits, last) => {
    const { plan } = act(planWithOwn(30, traits), { type: "gap", gap: 20 });
    expect(landingsOf(plan)).toBe(`A 22:00:00, B 22:00:20, ${last}`);
  });
});

describe("a captain", () => {
  it("makes no room for a wave that is too late, until it is saved", () => {
    const plan = planWith([waveDraft("Cap", HOUR, CAPTAIN), waveDraft("Far", 11 * HOUR)]);
    expect(landingsOf(plan)).toBe("Far 22:00:00, Cap 22:00:00");
    const save = (time) => act(plan, { type: "edit", waveId: idOf(plan, "Far"), edit: { march: 60 }, by: "Far" }, time);
    expect(landingsOf(save("12:00:00").plan)).toBe("Far 22:00:00, Cap 22:00:05");
    const tied = scheduleOf(save("20:59:00").plan, { now: NOON, offset: 0 });
    expect(tied.waves.map(({ isCaptainEarly }) => isCaptainEarly)).toEqual([false, true]);
  });

  it("whose mistyped march made him too late is last once it is corrected", () => {
    const plan = planWith([waveDraft("Cap", 11 * HOUR, CAPTAIN), waveDraft("A", HOUR), waveDraft("B", HOUR)]);
    expect(plan.waves.at(-1).isTooLate).toBe(true);
    const { plan: corrected } = act(plan, {
      type: "edit",
      waveId: idOf(plan, "Cap"),
      edit: { march: HOUR },
      by: "Cap",
    });
    expect([landingsOf(corrected), corrected.waves[2].isTooLate]).toEqual([
      "A 22:00:00, B 22:00:05, Cap 22:00:10",
      false,
    ]);
  });

  it("is told once his small moves add up to more than 30 seconds", () => {
    let plan = planWith([waveDraft("Cap", HOUR, CAPTAIN)]);
    const told = [..."ABCDEFGH"].map((sender) => {
      const change = act(plan, { type: "join", wave: waveDraft(sender, 60), by: sender });
      plan = change.plan;
      return change.told.length;
    });
    expect(told).toEqual([0, 0, 0, 0, 0, 0, 1, 0]);
  });

  it("has his small moves counted from the launch that he read when he joined again", () => {
    const plan = planWith([waveDraft("Cap", HOUR, CAPTAIN)]);
    const earlier = act(plan, landing("21:59:35")).plan;
    const listed = act(earlier, { type: "join", wave: waveDraft("Cap", 60), by: "Cap" }).plan;
    const later = act(listed, landing("21:59:55")).plan;
    expect(act(later, landing("22:00:15")).told).toEqual(["Cap", "Cap"]);
  });

  it("who is ready stays, and the card says that he is not last", () => {
    const plan = planWith([waveDraft("A", 60), waveDraft("Cap", HOUR, CAPTAIN)]);
    const { plan: joined } = act(plan, { type: "join", wave: waveDraft("B", 60), by: "B" }, "20:59:00");
    expect(landingsOf(joined)).toBe("A 22:00:00, Cap 22:00:05, B 22:00:10");
    expect(scheduleOf(joined, { now: NOON, offset: 0 }).waves.map(({ isCaptainEarly }) => isCaptainEarly)).toEqual([
      false,
      true,
      false,
    ]);
  });

  it("stays ahead where the organiser put him, and keeps his own seconds through a new gap", () => {
    const plan = planWith([waveDraft("A", 60), waveDraft("B", 60), waveDraft("Cap", HOUR, CAPTAIN)]);
    const join = { type: "join", wave: waveDraft("C", 60), by: "C" };
    const ordered = act(plan, { type: "order", waveIds: [idOf(plan, "Cap")] }).plan;
    expect(landingsOf(act(ordered, join).plan)).toBe("Cap 22:00:00, A 22:00:05, B 22:00:10, C 22:00:15");
    const delayed = act(plan, { type: "ownSeconds", waveId: idOf(plan, "Cap"), seconds: 60 }).plan;
    expect(landingsOf(act(act(delayed, join).plan, { type: "gap", gap: 6 }).plan)).toBe(
      "A 22:00:00, B 22:00:06, C 22:00:12, Cap 22:01:00",
    );
  });
});

describe("pasted waves", () => {
  const row = (sender, march = HOUR, traits = {}) => ({
    draft: waveDraft(sender, march, { memberId: null, isPasted: true, wantsPing: false, ...traits }),
    stated: { march, ...traits },
  });
  const paste = (waves, traits = {}) => ({
    type: "paste",
    paste: { waves, isOrdered: false, how: "replace", ...traits },
  });
  const pasted = act(
    planWith([waveDraft("Joined", 60)]),
    paste([row("Cap", HOUR, CAPTAIN), row("A"), row("B", 5 * HOUR)]),
  ).plan;
  const plan = act(pasted, { type: "claim", memberName: "", waveId: idOf(pasted, "A"), by: "member" }).plan;

  it("are replaced with their claims kept, and a dropped row's seconds stay empty", () => {
    const { plan: after, told } = act(plan, paste([row("a", 2 * HOUR), row("Cap", HOUR, CAPTAIN)]));
    expect(landingsOf(after)).toBe("Joined 22:00:00, A 22:00:05, Cap 22:00:15");
    expect(told).toEqual(["member"]);
    expect(after.waves[1]).toMatchObject({ id: idOf(plan, "A"), memberId: "member", wantsPing: true });
  });

  it("keep their places when a table has them in another order, unless it has a column for that", () => {
    const rows = [row("New"), row("A"), row("B", 60)];
    expect(launchesOf(act(plan, paste(rows), "18:00:00").plan)).toBe(
      "Joined 21:59:00, A 21:00:05, B 17:00:10, New 21:00:15",
    );
    expect(launchesOf(act(plan, paste(rows, { isOrdered: true }), "18:00:00").plan)).toBe(
      "Joined 21:59:00, New 21:00:05, B 17:00:10, A 21:00:15",
    );
  });

  it.each([
    ["march", row("A", HOUR + 540), { march: HOUR + 540 }],
    ["speed", row("A", HOUR, { speed: 2 }), { speed: 2 }],
  ])("are corrected by a row with another %s, and keep claim and place", (_, correction, traits) => {
    const { plan: after, told } = act(plan, paste([correction], { how: "add" }));
    expect(landingsOf(after)).toBe(landingsOf(plan));
    expect(after.waves[1]).toMatchObject({ id: idOf(plan, "A"), memberId: "member", wantsPing: true, ...traits });
    expect(told).toEqual(["member"]);
  });

  it("gain a further wave from a row beside its sender's own, from another name, or if the organiser says so", () => {
    const marchesAfter = (rows, how, before = plan) =>
      act(before, paste(rows, { how })).plan.waves.flatMap(({ sender, march }) => (sender === "A" ? march : []));
    expect(marchesAfter([row("A", 60), row("A")], "add")).toEqual([HOUR, 60]);
    expect(marchesAfter([row("A", 60)], "further")).toEqual([HOUR, 60]);
    expect(marchesAfter([row("A")], "further")).toEqual([HOUR]);
    const named = act(plan, paste([row("A", HOUR, { name: "North" })], { how: "add" })).plan;
    expect(marchesAfter([row("A", 60, { name: "South" })], "add", named)).toEqual([HOUR, 60]);
  });

  it("of one sender are each corrected by the row that is nearest", () => {
    const two = act(planWith([]), paste([row("A", HOUR), row("A", 3 * HOUR)])).plan;
    const { plan: after } = act(two, paste([row("A", 3 * HOUR + 9), row("A", HOUR + 9)], { how: "add" }));
    expect(after.waves.map(({ id, march }) => [id, march])).toEqual(two.waves.map(({ id, march }) => [id, march + 9]));
  });

  it("of one sender are told apart by their captain before their march", () => {
    const rows = (more) => [row("A", HOUR + more), row("A", HOUR + 600 + more, CAPTAIN)];
    const two = act(planWith([]), paste(rows(0))).plan;
    expect(act(two, paste(rows(540))).plan.waves.map(({ id }) => id)).toEqual(two.waves.map(({ id }) => id));
  });

  it("without any name are never taken for each other's correction", () => {
    const one = act(planWith([]), paste([row("", HOUR)])).plan;
    expect(act(one, paste([row("", 60)], { how: "add" })).plan.waves).toHaveLength(2);
  });

  it("leave a joined wave its card and its captain, if the row is silent about them", () => {
    const joined = planWith([waveDraft("Joined", HOUR, { speed: 2, hasCaptain: true })]);
    const rows = [row("Joined"), row("Other", HOUR, { troops: "500 archers" })];
    expect(act(joined, paste(rows, { how: "add" })).plan.waves[1]).toMatchObject({ speed: 2, hasCaptain: true });
  });

  it("land by their own seconds, or with the captain first, if the table says so", () => {
    const delays = paste([
      { ...row("A"), ownSeconds: 20 },
      { ...row("B"), ownSeconds: 0 },
    ]);
    expect(landingsOf(act(planWith([]), delays).plan)).toBe("B 22:00:00, A 22:00:20");
    const ordered = paste([row("Cap", HOUR, CAPTAIN), row("A")], { isOrdered: true });
    expect(landingsOf(act(planWith([]), ordered).plan)).toBe("Cap 22:00:00, A 22:00:05");
  });

  it.each([
    [[20, undefined], "B 22:00:00, A 22:00:20"],
    [[undefined, undefined, 5], "A 22:00:00, C 22:00:05, B 22:00:10"],
  ])("without a Delay take the seconds that the Delays %j leave free", (delays, landings) => {
    const rows = delays.map((ownSeconds, place) => ({ ...row("ABC"[place]), ownSeconds }));
    const plain = act(planWith([]), paste(rows.map(({ draft }) => row(draft.sender)))).plan;
    expect(landingsOf(act(planWith([]), paste(rows)).plan)).toBe(landings);
    expect(new Set(act(plain, paste(rows)).plan.waves.map(({ landAt }) => landAt)).size).toBe(rows.length);
  });

  it("do not mistake a sender's other village for the one that has left", () => {
    const left = act(planWith([]), paste([row("A", 5 * HOUR, { name: "North" })])).plan;
    const { plan: after } = act(left, paste([row("A", HOUR, { name: "South" })]), "18:00:00");
    expect(after.waves.map(({ name }) => name)).toEqual(["North", "South"]);
  });

  it("tell the member whose march a new table changes, however slightly", () => {
    const { told } = act(plan, paste([row("Cap", HOUR, CAPTAIN), row("A", HOUR + 20), row("B", 5 * HOUR)]));
    expect(told).toEqual(["member"]);
  });

  it("are taken from a member only after a question, and with a notice", () => {
    const undo = (by) => act(plan, { type: "unclaim", waveId: idOf(plan, "A"), by });
    expect(undo("organiser")).toMatchObject({ isAsked: true, told: ["member"] });
    expect(undo("member")).toMatchObject({ isAsked: false, told: [] });
  });

  it("cannot be claimed twice", () => {
    expect(() => act(plan, { type: "claim", memberName: "", waveId: idOf(plan, "A"), by: "other" })).toThrow(
      "has claimed",
    );
  });
});

it.each([
  ["A", 5, ["A sameSecond", "B sameSecond"]],
  ["A", 60, ["Cap captainEarly"]],
])("moving %s to second %i, around a captain who is ready, shows the harm %j", (sender, seconds, harms) => {
  const plan = planWith([waveDraft("A", 60), waveDraft("B", 60), waveDraft("Cap", HOUR, CAPTAIN)]);
  expect(act(plan, { type: "ownSeconds", waveId: idOf(plan, sender), seconds }, "20:59:00")).toMatchObject({
    harms,
    isAsked: true,
  });
});

it("an hour's march at speed 2 launches at 21:30:10 to land at 22:00:10", () => {
  expect(launchesOf(planWith([waveDraft("A", 3601, { speed: 2 })], { landAt: atTime("22:00:10") }))).toBe("A 21:30:10");
});

it("a wave that is too late is saved by the slowest card that does it, or by a later landing", () => {
  const plan = planWith([waveDraft("A", 25 * HOUR), waveDraft("B", 100 * HOUR)]);
  expect(plan.waves.map((wave) => savingSpeed(wave, NOON))).toEqual([3, undefined]);
  expect(earliestLanding(plan, NOON)).toBe(NOON + (100 * HOUR + 180 - 5) * 1000);
});
