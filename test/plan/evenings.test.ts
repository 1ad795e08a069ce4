import fc from "fast-check";
import { expect, it } from "vitest";
import { parseLanding } from "../../src/plan/typed/landing.ts";
import { newId } from "../../src/storage/ids.ts";
import { Evening, ORGANISER } from "../support/evening.ts";
import { EVERY_UNIT, WOLF_LAIR } from "../support/fixtures.ts";
import { waveDraft } from "../support/plan-model.ts";
import { openStorage } from "../support/storage.ts";
import { launchOf, Witness } from "../support/witness.ts";

/** Set it to some hundreds after a change to the plans. */
const EVENINGS = Number(process.env.EVENINGS ?? 60);

const by = ORGANISER;
const MANAGER = "9";
const member = fc.constantFrom(ORGANISER, "2", "3", "4");
const march = fc.oneof(fc.integer({ min: 1, max: 900 }), fc.integer({ min: 1, max: 3000 }));
const NO_FORMATION = { formation: null, hasCaptain: false };
const troops = fc.constantFrom(
  NO_FORMATION,
  NO_FORMATION,
  { formation: null, hasCaptain: true },
  { formation: { name: "Archers", bytes: WOLF_LAIR.bytes }, hasCaptain: false },
  { formation: { name: "Captains", bytes: EVERY_UNIT.bytes }, hasCaptain: true },
);
const speed = fc.constantFrom(1, 1, 2, 3);
const army = fc.tuple(march, speed, troops).map(([march, speed, troops]) => ({ march, speed, ...troops }));

/** The messages name a wave, so each has a name of its own. */
const draftOf = ({ names }, memberId, traits, name = `w${names.length}`) => {
  if (!names.includes(name)) names.push(name);
  return waveDraft(name, 0, { id: newId(), memberId, wantsPing: memberId !== null, name, ...traits });
};

/** A step of an evening, from its random values and what it does with them. */
const step = (name, values, run) =>
  fc.record(values).map((given) => ({
    run: (night) => run(night, given),
    toString: () => `${name} ${JSON.stringify(given, (key, value) => (key === "bytes" ? undefined : value))}`,
  }));

const waveAt = ({ evening: { plan } }, index) => plan.waves[index % plan.waves.length];

const waveStep = (type, values = {}) =>
  step(type, { index: fc.nat(), bySender: fc.boolean(), ...values }, (night, { index, bySender, ...rest }) => {
    const wave = waveAt(night, index);
    return wave && night.witness.act({ type, waveId: wave.id, by: (bySender && wave.memberId) || by, ...rest });
  });

const join = step("join", { member, army }, (night, given) =>
  night.witness.act({ type: "join", by: given.member, wave: draftOf(night, given.member, given.army) }),
);

const landing = step(
  "landing",
  {
    inSeconds: fc.oneof(
      { arbitrary: fc.integer({ min: 5, max: 2400 }), weight: 3 },
      { arbitrary: fc.integer({ min: 2400, max: 7000 }), weight: 1 },
    ),
  },
  ({ evening, witness }, { inSeconds }) => {
    const { now, offset } = evening;
    const words = new Date(now + inSeconds * 1000 + offset * 60_000).toISOString().slice(0, 19);
    return witness.act({
      type: "landing",
      by,
      landing: parseLanding({ words, locale: "en", typedAt: now, replaces: null }, offset),
    });
  },
);

const nudge = step(
  "nudge",
  { seconds: fc.integer({ min: -40, max: 40 }) },
  ({ evening: { plan }, witness }, { seconds }) =>
    plan.landAt && witness.act({ type: "landing", by, landing: { landAt: plan.landAt + seconds * 1000, typed: null } }),
);

const row = fc.record({
  army,
  trueMarch: fc.option(march, { nil: undefined, freq: 2 }),
  mentions: fc.constantFrom(null, "2"),
  ownSeconds: fc.constantFrom(undefined, undefined, undefined, 0, 45),
});

/** The sheet has no column of formations, so a row without one says nothing of that. */
const statedOf = ({ formation, ...army }) => ({ ...army, ...(formation && { formation }) });

/** A wave that has gone from the member whom its row mentioned to another is no longer that row's. */
const isGivenAway = (draft, { waves }) =>
  waves.some(({ name, sender }) => name === draft.name && sender !== draft.sender);

/** The sheet keeps most of its rows, and gains some. Pasted again, it may have other marches and no formations. */
const paste = step(
  "paste",
  {
    rows: fc.array(row, { maxLength: 2 }),
    changed: fc.array(army, { maxLength: 2 }),
    isOrdered: fc.boolean(),
    how: fc.constantFrom("replace", "add"),
    forgets: fc.constantFrom(0, 0, 1),
  },
  (night, { rows, changed, forgets, ...how }) => {
    const again = night.sheet.slice(forgets).map(({ draft: { name, march, speed }, ownSeconds }, at) => ({
      draft: draftOf(night, null, { ...(changed[at] ?? { march, speed }), isPasted: true }, name),
      stated: statedOf(changed[at] ?? { march, speed }),
      ownSeconds,
    }));
    const added = rows.map(({ army, mentions, ...row }) => ({
      draft: draftOf(night, mentions, { ...army, isPasted: true }),
      stated: statedOf(army),
      ...row,
    }));
    const waves = [...again, ...added];
    night.sheet = waves.slice(-4);
    return night.witness.act({ type: "paste", by, paste: { waves, ...how } });
  },
);

const waitForLaunch = step(
  "wait for a launch",
  { index: fc.nat(), ahead: fc.integer({ min: -5, max: 125 }) },
  (night, { index, ahead }) => {
    const wave = waveAt(night, index);
    return wave && night.witness.wait(Math.min(900_000, launchOf(wave) - ahead * 1000 - night.evening.now));
  },
);

function soonToLaunch({ plan, now }, index) {
  const due = plan.waves.filter((wave) => launchOf(wave) > now && launchOf(wave) < now + 1_800_000);
  return due[index % due.length];
}

const downOverLaunch = step("down over a launch", { index: fc.nat() }, ({ evening, witness }, { index }) => {
  const wave = soonToLaunch(evening, index);
  return wave && witness.restart(launchOf(wave) - evening.now);
});

/** A sender misses their launch, and says so. The organiser may have moved the landing by then. They go late, or take it back. */
const slip = step(
  "slip",
  {
    index: fc.nat(),
    lateBy: fc.integer({ min: 1, max: 120 }),
    shift: fc.constantFrom(0, 600),
    next: fc.constantFrom("goNow", "playCard", "playCard", "undoRecall"),
  },
  async ({ evening, witness }, { index, lateBy, shift, next }) => {
    const wave = soonToLaunch(evening, index);
    if (!wave) return;
    await witness.wait(launchOf(wave) + lateBy * 1000 - evening.now);
    if (shift)
      await witness.act({ type: "landing", by, landing: { landAt: evening.plan.landAt + shift * 1000, typed: null } });
    const act = (action) => witness.act({ ...action, waveId: wave.id, by: wave.memberId ?? by });
    await act({ type: "recall" });
    await act({ type: next === "undoRecall" ? next : "goNow" });
    if (next === "playCard") await act({ type: "edit", edit: { speed: 6 } });
  },
);

/** The landing is moved just before a pinged launch, and its sender leaves all the same. */
const lateMove = step(
  "late move",
  { index: fc.nat(), shift: fc.constantFrom(20, 600, 4000) },
  async ({ evening, witness }, { index, shift }) => {
    const wave = soonToLaunch(evening, index);
    if (!wave?.memberId) return;
    await witness.wait(launchOf(wave) - 10_000 - evening.now);
    await witness.act({ type: "landing", by, landing: { landAt: evening.plan.landAt + shift * 1000, typed: null } });
    await witness.wait(40_000);
    await witness.act({ type: "undoRecall", waveId: wave.id, by: wave.memberId });
  },
);

const setClock = step(
  "clock",
  { offset: fc.constantFrom(-300, -15, 0, 15, 60) },
  ({ evening, witness }, { offset }) =>
    offset !== evening.offset && witness.act({ type: "clock", by: MANAGER, offset }),
);

const STEPS = [
  ...[join, join, landing, nudge, nudge, paste, paste, waitForLaunch, waitForLaunch, slip, slip, setClock, setClock],
  waveStep("edit", { edit: army }),
  waveStep("edit", { edit: fc.oneof(fc.record({ speed }), troops) }),
  waveStep("ping", { bySender: fc.constant(true), wantsPing: fc.boolean() }),
  ...["recall", "remove"].map((type) => waveStep(type, { bySender: fc.constant(true) })),
  ...[slip, lateMove, downOverLaunch],
  waveStep("claim", { by: member, memberName: fc.constant("claimer") }),
  waveStep("give", { by: fc.constant(by), memberId: member, memberName: fc.constant("given") }),
  ...["unclaim", "recall", "undoRecall", "goNow", "remove"].map((type) => waveStep(type)),
  waveStep("ownSeconds", { by: fc.constant(by), seconds: fc.option(fc.nat(120)) }),
  step("gap", { gap: fc.constantFrom(0, 5, 6, 20, 90) }, ({ witness }, { gap }) =>
    witness.act({ type: "gap", by, gap }),
  ),
  step("order", { indexes: fc.array(fc.nat()) }, (night, { indexes }) =>
    night.witness.act({ type: "order", by, waveIds: indexes.map((index) => waveAt(night, index)?.id) }),
  ),
  step("wait", { seconds: fc.integer({ min: 1, max: 400 }) }, ({ witness }, { seconds }) =>
    witness.wait(seconds * 1000),
  ),
  step("restart", { downSeconds: fc.constantFrom(0, 30, 400, 1200) }, ({ witness }, { downSeconds }) =>
    witness.restart(downSeconds * 1000),
  ),
];

it("the nine rules hold over random evenings of every action", { timeout: 2000 * EVENINGS }, async () => {
  const storage = openStorage();
  const opening = fc.tuple(join, paste, join, fc.oneof(landing, landing, join));
  const rest = fc.array(fc.oneof(...STEPS), { maxLength: 60, size: "max" });
  const evenings = fc.asyncProperty(opening, rest, async (...steps) => {
    const evening = new Evening(storage);
    const night = { evening, witness: new Witness(evening), names: [], sheet: [] };
    try {
      for (const { run } of steps.flat()) {
        await run(night);
        night.sheet = night.sheet.filter(({ draft }) => !isGivenAway(draft, evening.plan));
      }
    } finally {
      evening.end();
    }
  });
  // Shrinking an evening takes minutes, and the failure names its rule and its wave.
  await fc.assert(evenings, { numRuns: EVENINGS, endOnFailure: true });
  expect(Object.keys(Witness.seen)).toHaveLength(27);
  expect(
    Object.entries(Witness.seen).filter(([, times]) => times < 5),
    "what hardly came up",
  ).toEqual([]);
});
