// The six rules of docs/plans.md, over random evenings. The model is what the players know: it is kept apart from the plan's own flags.

import fc from "fast-check";
import { expect, it } from "vitest";
import { changePlan } from "../../src/plan/change.ts";
import { pingSteps } from "../../src/plan/pings.ts";
import { scheduleOf } from "../../src/plan/schedule.ts";
import { parseLanding } from "../../src/plan/typed/landing.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { emptyPlan, NOON, waveDraft } from "../support/plan-model.ts";
import { openStorage } from "../support/storage.ts";

const MEMBERS = ["organiser", "ann", "bob", "cat"];
const launchOf = ({ landAt, march, speed }) => landAt - Math.floor(march / speed) * 1000;
const seen = { marching: 0, ready: 0, tooLate: 0, notices: 0, pings: 0, earlyCaptains: 0, clockMoves: 0 };

function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal && /under way|claimed|at most/.test(error.message)) return undefined;
    throw error;
  }
}

class Evening {
  now = NOON;
  offset = 0;
  /** By wave: when it got its launch, the launch that its sender knows, and the pings for that launch. */
  known = new Map();
  sent = [];
  /** The captains whom the organiser has placed by hand. */
  ordered = new Set();

  constructor(storage) {
    this.storage = storage;
    this.plan = storage
      ? storage.plans("100", "101").create(emptyPlan({ landAt: null }), NOON)
      : emptyPlan({ landAt: null });
  }

  stateOf(wave, plan = this.plan) {
    const launch = launchOf(wave);
    if (plan.landAt === null) return "open";
    if (launch <= this.known.get(wave.id).gotAt) return "tooLate";
    if (launch <= this.now) return "marching";
    return launch - this.now <= 120_000 ? "ready" : "open";
  }

  waveAt(index) {
    return this.plan.waves[index % this.plan.waves.length];
  }

  act(action) {
    const before = this.plan;
    const states = new Map(before.waves.map((wave) => [wave.id, this.stateOf(wave)]));
    const change = unlessRefused(() => changePlan(before, action, this.now));
    if (!change) return;
    this.plan = change.plan;
    this.storage?.transaction(() => this.storage.allPlans.save(before, change.plan, this.now));
    this.learn(before, action);
    this.checkChange(before, states, action, change);
    this.checkCaptains();
    this.ping();
  }

  learn(before, action) {
    for (const wave of this.plan.waves) {
      const earlier = before.waves.find(({ id }) => id === wave.id);
      const known = this.known.get(wave.id) ?? { pings: 0 };
      const isRecalled = action.type === "recall" && action.waveId === wave.id && launchOf(earlier) <= this.now;
      if (!earlier || launchOf(earlier) !== launchOf(wave) || isRecalled) known.gotAt = this.now;
      this.known.set(wave.id, known);
      const placesByHand =
        action.type === "order" ||
        (action.type === "ownSeconds" && action.waveId === wave.id) ||
        (action.type === "paste" &&
          wave.isPasted &&
          (action.paste.isOrdered || action.paste.waves.some((row) => row.ownSeconds !== undefined)));
      if (placesByHand) this.ordered.add(wave.id);
    }
  }

  checkChange(before, states, action, { news, concerns }) {
    const ownWave =
      action.type === "join"
        ? action.wave
        : before.waves.find(
            ({ id, memberId }) =>
              id === action.waveId &&
              (memberId === action.by || action.type === "claim") &&
              action.type !== "ownSeconds",
          );
    const kindsFor = (list, { id }) => list.filter(({ wave }) => wave.id === id).map(({ kind }) => kind);
    seen.notices += news.length;
    if (action.type === "clock" && before.landAt !== this.plan.landAt) {
      seen.clockMoves++;
      expect([...states.values()].filter((state) => state === "ready" || state === "marching")).toEqual([]);
    }

    for (const was of before.waves) {
      const wave = this.plan.waves.find(({ id }) => id === was.id);
      const state = states.get(was.id);
      const isOwn = was.id === ownWave?.id;
      const moves = !wave || launchOf(wave) !== launchOf(was) || wave.landAt !== was.landAt;
      if (state in seen) seen[state]++;
      const mayGo =
        action.type === "cancel" ||
        (action.type === "recall" && action.waveId === was.id) ||
        (!wave && was.landAt <= this.now);
      if (state === "marching" && !mayGo) expect(moves, "rule 1").toBe(false);
      if (ownWave && !isOwn)
        expect([launchOf(wave) < launchOf(was), state === "ready" && moves], "rule 2").toEqual([false, false]);
      if (state === "ready" && moves && !isOwn) expect(kindsFor(concerns, was), "the question").toContain("ready");
      const isOver = state === "marching" && was.landAt <= this.now;
      if (!wave && was.memberId && was.memberId !== action.by && !isOver)
        expect(kindsFor(news, was), "rule 4").toEqual(["removed"]);
    }

    for (const wave of this.plan.waves) {
      const was = before.waves.find(({ id }) => id === wave.id);
      const known = this.known.get(wave.id);
      const isOwn = wave.id === ownWave?.id;
      const kinds = kindsFor(news, wave);
      expect(wave.isTooLate).toBe(this.stateOf(wave) === "tooLate");
      if (wave.isTooLate && states.get(wave.id) !== "tooLate" && !isOwn) {
        expect(kindsFor(concerns, wave), "rule 3").toContain("tooLate");
        expect(kinds, "rule 3").toEqual(wave.memberId ? ["tooLate"] : []);
      }
      const movedBy = Math.max(
        Math.abs(launchOf(wave) - (known.launch ?? Infinity)),
        Math.abs(launchOf(wave) - (was ? launchOf(was) : Infinity)),
      );
      const isBackOn = was && launchOf(was) <= this.now && launchOf(wave) > this.now;
      const isNew = movedBy > 30_000 || isBackOn || was.memberId !== wave.memberId;
      const hears = wave.memberId && !isOwn && this.plan.landAt !== null;
      const isNews = isNew || was.march !== wave.march || was.speed !== wave.speed;
      const isOver = states.get(wave.id) === "marching" && wave.landAt <= this.now;
      if (was?.memberId && !wave.memberId) expect(kinds, "rule 4").toEqual(isOwn || isOver ? [] : ["unclaimed"]);
      else if (isNews || !wave.isTooLate) expect(kinds.length, "rule 4").toBe(isNews && hears ? 1 : 0);
      if (isNew || (wave.wantsPing && !was.wantsPing)) Object.assign(known, { launch: launchOf(wave), pings: 0 });
    }
  }

  checkCaptains() {
    const { waves } = scheduleOf(this.plan, { now: this.now, offset: this.offset });
    for (const { wave, isCaptainEarly } of waves.filter(({ wave }) => wave.hasCaptain && !wave.isTooLate)) {
      const isNotAhead = ({ landAt }) => landAt > wave.landAt || (landAt === wave.landAt && this.plan.gap > 0);
      const isEarly = this.plan.waves.some((other) => !other.hasCaptain && !other.isTooLate && isNotAhead(other));
      expect(isCaptainEarly, "rule 6: the card says so").toBe(isEarly);
      if (!isEarly) continue;
      seen.earlyCaptains++;
      expect(this.ordered.has(wave.id) || this.stateOf(wave) !== "open", "rule 6").toBe(true);
    }
  }

  /** Does what the bot would, until nothing is due. Gives when it would next wake. */
  ping() {
    const textOf = ({ wave }) => `${wave.memberId} ${launchOf(wave)} ${this.offset}`;
    for (;;) {
      const { steps, nextAt } = pingSteps([this.plan], this.sent, textOf, this.now);
      if (steps.length === 0) {
        this.checkPings(textOf);
        return nextAt;
      }
      for (const { type, ping, launch } of steps) {
        this.sent = this.sent.filter((other) => other !== ping);
        if (!launch) continue;
        const { wave } = launch;
        this.sent.push({ waveId: wave.id, round: wave.pingRound, launchAt: launchOf(wave), text: textOf(launch) });
        if (type !== "send") continue;
        seen.pings++;
        expect([this.stateOf(wave), ++this.known.get(wave.id).pings], "rule 5").toEqual(["ready", 1]);
      }
    }
  }

  checkPings(textOf) {
    for (const wave of this.plan.waves) {
      const standing = this.sent.filter(({ waveId }) => waveId === wave.id).map(({ text }) => text);
      const state = this.stateOf(wave);
      const isWanted = wave.memberId && wave.wantsPing;
      if (isWanted && state === "ready")
        expect([standing, this.known.get(wave.id).pings], "rule 5").toEqual([[textOf({ wave })], 1]);
      else
        expect(standing, "rule 5").toEqual(
          isWanted && state === "open" && standing.length > 0 ? [textOf({ wave })] : [],
        );
    }
  }

  wait(ms) {
    const end = this.now + ms;
    while (this.now < end) this.now = Math.min(end, this.ping());
    this.ping();
  }

  restart() {
    if (!this.storage) return;
    const stored = this.storage.allPlans.find(this.plan.id);
    expect({ ...stored, revision: 0 }).toEqual({ ...this.plan, revision: 0 });
    this.plan = stored;
  }
}

const member = fc.constantFrom(...MEMBERS);
const march = fc.oneof(fc.integer({ min: 1, max: 900 }), fc.integer({ min: 1, max: 4000 }));
const army = fc.record({ march, speed: fc.constantFrom(1, 1, 2, 3), hasCaptain: fc.constantFrom(false, false, true) });
const by = "organiser";

/** A command for fast-check, from its random values and what it does with them. */
const step = (name, values, run) =>
  fc.record(values).map((given) => ({
    check: () => true,
    run: (evening) => run(evening, given),
    toString: () => `${name} ${JSON.stringify(given)}`,
  }));

const waveStep = (type, values = {}) =>
  step(type, { index: fc.nat(), bySender: fc.boolean(), ...values }, (evening, { index, bySender, ...rest }) => {
    const wave = evening.waveAt(index);
    if (wave) evening.act({ type, waveId: wave.id, by: (bySender && wave.memberId) || by, ...rest });
  });

const join = step("join", { member, army }, (evening, given) =>
  evening.act({ type: "join", by: given.member, wave: waveDraft(given.member, 0, given.army) }),
);
const landing = step("landing", { inSeconds: fc.integer({ min: 5, max: 2400 }) }, (evening, { inSeconds }) => {
  const words = new Date(evening.now + inSeconds * 1000 + evening.offset * 60_000).toISOString().slice(11, 19);
  evening.act({
    type: "landing",
    by,
    landing: parseLanding({ words, locale: "en", typedAt: evening.now, replaces: null }, evening.offset),
  });
});
const row = fc.record({
  sender: fc.constantFrom("x", "y", "z"),
  army,
  memberId: fc.constantFrom(null, null, "ann"),
  ownSeconds: fc.constantFrom(undefined, undefined, undefined, 0, 45),
});

const STEPS = [
  join,
  join,
  landing,
  step("nudge", { seconds: fc.integer({ min: -40, max: 40 }) }, (evening, { seconds }) => {
    const { landAt } = evening.plan;
    if (landAt) evening.act({ type: "landing", by, landing: { landAt: landAt + seconds * 1000, typed: null } });
  }),
  waveStep("edit", { edit: army }),
  waveStep("ping", { wantsPing: fc.boolean() }),
  waveStep("claim", { by: member }),
  waveStep("unclaim"),
  waveStep("recall"),
  waveStep("remove"),
  waveStep("ownSeconds", { by: fc.constant(by), seconds: fc.option(fc.nat(120)) }),
  step("gap", { gap: fc.constantFrom(0, 5, 6, 20, 90) }, (evening, { gap }) => evening.act({ type: "gap", by, gap })),
  step("order", { indexes: fc.array(fc.nat()) }, (evening, { indexes }) =>
    evening.act({ type: "order", by, waveIds: indexes.map((index) => evening.waveAt(index)?.id) }),
  ),
  step(
    "paste",
    { rows: fc.array(row, { maxLength: 4 }), isOrdered: fc.boolean(), replaces: fc.boolean() },
    (evening, { rows, ...how }) => {
      const waves = rows.map(({ sender, army, memberId, ownSeconds }) => ({
        draft: waveDraft(sender, 0, { ...army, memberId, wantsPing: !!memberId, isPasted: true, troops: "some" }),
        ownSeconds,
      }));
      evening.act({ type: "paste", by, paste: { waves, ...how } });
    },
  ),
  step("clock", { offset: fc.constantFrom(-300, -15, 0, 15, 60) }, (evening, { offset }) => {
    evening.offset = offset;
    evening.act({ type: "clock", by: "manager", offset });
  }),
  step("wait", { seconds: fc.integer({ min: 1, max: 600 }) }, (evening, { seconds }) => evening.wait(seconds * 1000)),
  step(
    "wait for a launch",
    { index: fc.nat(), ahead: fc.integer({ min: -5, max: 125 }) },
    (evening, { index, ahead }) => {
      const wave = evening.waveAt(index);
      if (wave) evening.wait(Math.min(600_000, launchOf(wave) - ahead * 1000 - evening.now));
    },
  ),
  step("restart", {}, (evening) => evening.restart()),
];

const evenings = (storage) =>
  fc.property(fc.commands(STEPS, { maxCommands: 60, size: "max" }), (steps) => {
    const evening = new Evening(storage);
    fc.modelRun(() => ({ model: evening, real: {} }), steps);
    evening.restart();
    evening.act({ type: "cancel", by });
    storage?.erasure.eraseServer("100");
  });

it("the six rules hold over random evenings of every action", () => {
  fc.assert(evenings(), { numRuns: 400 });
  expect(Object.entries(seen).filter(([, times]) => times < 50)).toEqual([]);
});

it("they hold through the database too, which gives back exactly what it was given", () => {
  fc.assert(evenings(openStorage()), { numRuns: 20 });
});
