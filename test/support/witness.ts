// Holds an evening to the nine rules of docs/plans.md. It knows what the players know: what they did, the messages
// that mentioned them, and the card. It reads none of the flags by which the plan keeps track of that.

import { expect } from "vitest";
import { ownWavesText } from "../../commands/plan/own-waves.ts";
import { changeSection } from "../../src/card/plan/change-lines.ts";
import { changePlan } from "../../src/plan/change.ts";
import { needsQuestion } from "../../src/plan/telling.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { english } from "../../src/text/translator.ts";
import { ORGANISER } from "./evening.ts";
import { isReminder, MarchWitness } from "./march-witness.ts";

export const launchOf = ({ landAt, march, speed }) => landAt - Math.floor(march / speed) * 1000;

const onClock = (at, offset) => new Date(at + offset * 60_000).toISOString().slice(11, 19);
const dayOnClock = (at, offset) => new Date(at + offset * 60_000).getUTCDate();
const secondsIn = (text) => text.split(":").reduce((sum, part) => 60 * sum + Number(part), 0);
const waveIn = (plan, { id }) => plan.waves.find((wave) => wave.id === id);
const armyOf = ({ march, speed, hasCaptain, formation }) => ({ march, speed, hasCaptain, formation: formation?.name });
const isSame = (a, b) => JSON.stringify(a) === JSON.stringify(b);

/** "May 2 `00:10:00`", unless it is a landing or the old launch. A ping adds " game time (<t:1:T>". */
const LAUNCH =
  /(?<!(?:lands at|leave again:|army left at) .{0,12})(?:May (?<day>\d) )?`(?<written>[\d:]{8})`(?! (?:<t:\d+:T> )?→)(?: game time \(<t:(?<moment>\d+))?/;

const FOR_ORGANISER = /A wave (has dropped out|is back in|goes late|left at the time)/;
const GIVEN_AWAY = "Another member now sends";

export class Witness {
  /** How often each thing came up that a rule is about. */
  static seen = {};
  #evening;
  /** By wave: when it got its launch, what its sender was `told`, and whether they were pinged for this launch. */
  #waves = new Map();
  /** The captains whom the organiser has placed by hand. */
  #ordered = new Set();
  #withdrawnNames = new Set();
  /** The waves that were sent by Go now. */
  #stragglers = new Set();
  /** The waves of which the organiser last heard that they had dropped out. */
  #droppedOut = new Set();
  #read = 0;
  #marches;

  constructor(evening) {
    this.#evening = evening;
    this.#marches = new MarchWitness(evening, (what, happened) => this.#saw(what, happened));
  }

  stateOf(wave, plan) {
    const [launch, { now }] = [launchOf(wave), this.#evening];
    if (plan.landAt === null) return "open";
    if (launch <= this.#waves.get(wave.id).gotAt) return "tooLate";
    if (launch <= now) return "marching";
    return launch - now <= 120_000 ? "ready" : "open";
  }

  async act(action) {
    const evening = this.#evening;
    const { plan: before, offset } = evening;
    const change = unlessRefused(() => evening.propose(action));
    if (!change) return;
    const states = new Map(before.waves.map((wave) => [wave.id, this.stateOf(wave, before)]));
    const ownWave =
      action.type === "join"
        ? action.wave
        : before.waves.find(
            ({ id, memberId }) => id === action.waveId && (memberId === action.by || action.type === "claim"),
          );
    await evening.make(change);
    const step = { action, before, after: evening.plan, states, ownWave, offset, change };

    this.#learn(step);
    this.#marches.learn(step);
    const notices = this.#readMessages(step.after, true);
    const answer = this.#readAnswer(step);
    this.#checkWhatStays(step);
    this.#checkStragglers(step);
    this.#checkRecall(step);
    this.#checkRepeats(step, answer);
    this.#checkQuestion(step);
    this.#checkNotices(step, notices, answer);
    this.#checkOrganiser(step, notices);
    await this.#lookRound();
  }

  async wait(ms) {
    for (const end = this.#evening.now + ms; this.#evening.now < end; await this.#lookRound()) {
      await this.#evening.waitUntil(end);
      expect(this.#readMessages(this.#evening.plan, false), "no notice while nothing changes").toEqual([]);
    }
  }

  /** A sender who was asked to check their march does so at once, and corrects it if the game shows another. */
  async #lookRound() {
    const { plan } = this.#evening;
    this.#checkCard();
    for (const wave of plan.waves)
      this.#marches.check(wave, this.stateOf(wave, plan), this.#waves.get(wave.id).isPinged);
    const correction = this.#marches.nextCorrection((wave) => this.stateOf(wave, plan) !== "marching");
    if (correction) await this.act(correction);
  }

  async restart(downMs) {
    const evening = this.#evening;
    const { plan } = evening;
    const unpinged = plan.waves.filter(
      (wave) =>
        wave.memberId && wave.wantsPing && this.stateOf(wave, plan) === "open" && !this.#waves.get(wave.id).isPinged,
    );
    evening.stop();
    evening.clock.advance(downMs);
    evening.start();
    await evening.settle();
    const owned = this.#readMessages(plan, true).flatMap(({ text }) => text.match(/(?<=> \()\w+(?=\) \*\*Launch)/g));
    const missed = unpinged.filter((wave) => this.stateOf(wave, plan) === "marching");
    expect(owned.sort(), "rule 8: owning up").toEqual(missed.map(({ name }) => name).sort());
    for (const wave of missed) this.#saw("missed pings", Object.assign(this.#waves.get(wave.id), { isOwnedUp: true }));
    await this.#lookRound();
  }

  #saw(what, happened = true) {
    Witness.seen[what] = (Witness.seen[what] ?? 0) + (happened ? 1 : 0);
  }

  #learn({ action, before, after, ownWave, states }) {
    const { now, offset } = this.#evening;
    for (const wave of after.waves) {
      const was = waveIn(before, wave);
      const known = this.#waves.get(wave.id) ?? {};
      this.#waves.set(wave.id, known);
      const isRecalled = action.type === "recall" && action.waveId === wave.id && states.get(wave.id) === "marching";
      const isUndo = action.type === "undoRecall" && action.waveId === wave.id;
      const isMovedAfterPing =
        known.isPinged &&
        ["open", "ready"].includes(states.get(wave.id)) &&
        launchOf(was) !== launchOf(wave) &&
        wave.id !== ownWave?.id &&
        !isUndo;
      if (isRecalled || (isMovedAfterPing && !known.isMovedSincePing)) {
        const isStraggler = this.#stragglers.has(wave.id);
        const place = known.msAfterFirstLanding ?? was.landAt - before.landAt;
        known.left = { ...known, msAfterFirstLanding: place, wave: was, isStraggler, isMovedAfterPing };
        known.isMovedSincePing = isMovedAfterPing;
      }
      const hasStayed =
        was?.memberId !== wave.memberId || (wave.id === ownWave?.id && launchOf(was) !== launchOf(wave));
      if (hasStayed && !isUndo && known.left?.isMovedAfterPing)
        Object.assign(known, { left: undefined, isMovedSincePing: false });
      const mayHaveLeft = known.left?.isMovedAfterPing
        ? launchOf(known.left.wave) <= now &&
          launchOf(known.left.wave) !== launchOf(was) &&
          (states.get(wave.id) !== "marching" || known.left.wave.landAt > now)
        : states.get(wave.id) !== "marching";
      known.hasLeftAfterAll = isUndo && !!known.left && mayHaveLeft;
      if (known.hasLeftAfterAll) {
        this.#learnUndo(wave, known);
        continue;
      }
      const hasNewLaunch = !was || launchOf(was) !== launchOf(wave) || isRecalled;
      if (hasNewLaunch) known.gotAt = now;
      const placeIn = (plan) => waveIn(plan, wave).landAt - plan.landAt;
      const isBackInOrder =
        states.get(wave.id) === "marching"
          ? isRecalled
          : was && (before.landAt !== after.landAt || action.type === "edit") && placeIn(before) !== placeIn(after);
      known.hasJustReturned = isBackInOrder && this.#stragglers.delete(wave.id);
      if (action.type === "edit" && action.waveId === wave.id) this.#checkSavedStraggler(wave, was, after, known);
      if (known.hasJustReturned && !isRecalled) {
        // A captain goes on from there, to stay last.
        if (!wave.hasCaptain) expect(placeIn(after), `${wave.name}'s old place`).toBe(known.msAfterFirstLanding);
        known.msAfterFirstLanding = undefined;
      }
      if (action.type === "goNow" && action.waveId === wave.id) {
        this.#stragglers.add(wave.id);
        known.wentLate = true;
        known.msAfterFirstLanding ??= placeIn(before);
      }
      const hasNewListener = was?.memberId !== wave.memberId || (wave.wantsPing && !was.wantsPing);
      const isFarOff = launchOf(wave) - now > 150_000;
      if (this.stateOf(wave, after) === "marching") known.isOwnedUp ||= hasNewListener;
      else if (
        hasNewListener ||
        (hasNewLaunch && (isFarOff || launchOf(wave) <= now || !["open", "ready"].includes(states.get(wave.id))))
      )
        Object.assign(known, { isPinged: false, isOwnedUp: false });
      // Their own answer shows them their wave.
      if (wave.id === ownWave?.id)
        known.told = {
          moment: launchOf(wave),
          written: onClock(launchOf(wave), offset),
          offset,
          march: wave.march,
          speed: wave.speed,
        };

      const isPlacedByHand =
        action.type === "order" ||
        (action.type === "ownSeconds" && action.waveId === wave.id) ||
        (action.type === "paste" &&
          (action.paste.isOrdered || action.paste.waves.some((row) => row.ownSeconds !== undefined)));
      if (isPlacedByHand) this.#ordered.add(wave.id);
    }
  }

  #learnUndo(wave, known) {
    const { wave: was, isStraggler, gotAt, isPinged, msAfterFirstLanding } = known.left;
    this.#saw(known.left.isMovedAfterPing ? "armies that left at their pinged time" : "recalls that are taken back");
    expect([launchOf(wave), wave.landAt], `${wave.name} marches as it did`).toEqual([launchOf(was), was.landAt]);
    Object.assign(known, { gotAt, isPinged, msAfterFirstLanding, isOwnedUp: true, left: undefined });
    known.hasJustReturned = this.#stragglers.has(wave.id) !== isStraggler;
    if (isStraggler) this.#stragglers.add(wave.id);
    else this.#stragglers.delete(wave.id);
  }

  #checkSavedStraggler(wave, was, plan, known) {
    this.#saw("stragglers saved by a card", known.hasJustReturned);
    if (!this.#stragglers.has(wave.id) || launchOf(wave) === launchOf(was) || known.msAfterFirstLanding < 0) return;
    const landAt = plan.landAt + known.msAfterFirstLanding;
    const canMakeIt = launchOf({ ...wave, landAt }) >= this.#evening.now + 10_000;
    const isFree = plan.waves.every((other) => other.landAt !== landAt);
    expect(canMakeIt && isFree, `rule 2: ${wave.name} could have its old place`).toBe(false);
  }

  /** Notes what each sender reads, and gives the notices. `isOutOfTurn`: a ping may come with less than two minutes left. */
  #readMessages(plan, isOutOfTurn) {
    const { messages, offset } = this.#evening;
    const fresh = messages.slice(this.#read);
    this.#read = messages.length;
    for (const { firstText, mentions, at } of fresh) {
      const isPing = firstText.includes("Get ready");
      this.#marches.read({ firstText, mentions, at }, isOutOfTurn);
      for (const part of firstText.split(/\n(?=<@)/)) {
        const [, memberId, named] =
          /^<@(\d+)> (?:(?:(?:Get ready|Reminder) for \*\*Keep · |\()(\w+))?/.exec(part) ?? [];
        const theirs = plan.waves.filter((each) => each.memberId === memberId && (!named || each.name === named));
        const [wave] = theirs;
        if (!wave || firstText.includes("may not have reached") || FOR_ORGANISER.test(part)) continue;
        if (part.includes(GIVEN_AWAY) || part.includes("> Nobody has claimed")) continue;
        expect(theirs, `a line names its wave if its sender has two: ${part}`).toHaveLength(1);
        const { name } = wave;
        expect(mentions).toContain(memberId);
        const known = this.#waves.get(wave.id);
        known.told = { ...known.told, ...toldBy(part, isPing, offset, at) };
        if (!isPing) continue;
        this.#saw("pings");
        expect(known.isPinged, `rule 6: one ping for ${name}`).toBe(false);
        if (!isOutOfTurn) expect(launchOf(wave) - at, `rule 6: ${name}'s ping is on time`).toBe(120_000);
        Object.assign(known, { isPinged: true, isMovedSincePing: false });
      }
    }
    const pings = fresh.filter(({ firstText }) => firstText.includes("Get ready"));
    expect(new Set(pings.map(({ at }) => at)).size, "rule 6: pings share a message").toBeGreaterThanOrEqual(
      pings.length - (isOutOfTurn ? 1 : 0),
    );
    return fresh.filter((message) => !pings.includes(message) && !isReminder(message));
  }

  /** Whoever acts reads of their other waves in their answer, and not in a notice. */
  #readAnswer({ change, after }) {
    const { now, offset } = this.#evening;
    const lines = (ownWavesText({ t: english }, change) || "").split("\n");
    for (const wave of after.waves) {
      const known = this.#waves.get(wave.id);
      const line = lines.find((each) => each.includes(` ${wave.name} `));
      if (line) known.told = { ...known.told, ...toldBy(line, false, offset, now) };
    }
    return lines;
  }

  #checkStragglers({ action, before, after }) {
    const others = ({ waves }) => waves.filter(({ id }) => !this.#stragglers.has(id));
    const landings = (plan) => others(plan).map(({ name, landAt }) => `${name} ${onClock(landAt, 0)}`);
    if (after.waves.some(({ id }) => this.#waves.get(id).hasJustReturned)) return;
    if (this.#stragglers.has(action.waveId)) {
      this.#saw("waves that go late", action.type === "goNow");
      return expect(landings(after), `rule 2: a straggler's ${action.type}`).toEqual(landings(before));
    }
    // A row may stand for a straggler, and one that is ready keeps the clock from moving the plan.
    if (others(before).length === before.waves.length || ["paste", "clock"].includes(action.type)) return;
    this.#saw("changes around a straggler");
    const { now, offset } = this.#evening;
    const without = changePlan({ ...before, waves: others(before) }, action, { now, offset }).plan;
    expect(landings(after), "rule 2: as if no straggler were there").toEqual(landings(without));
  }

  #checkRecall({ action, before, after, states, offset }) {
    for (const was of before.waves.filter(({ id }) => states.get(id) === "marching")) {
      const known = this.#waves.get(was.id);
      known.msAfterFirstLanding ??= was.landAt - before.landAt;
      if (action.type !== "recall" || action.waveId !== was.id) continue;
      const [oldPlace, told] = [after.landAt + known.msAfterFirstLanding, known.leaveAgain];
      known.leaveAgain = undefined;
      known.msAfterFirstLanding = undefined;
      const isTakenIn = ({ waves }) => waves.some(({ id, landAt }) => id !== was.id && landAt === oldPlace);
      if (isTakenIn(before) || was.hasCaptain || oldPlace < after.landAt) continue;
      this.#saw("recalls after the landing moved", oldPlace !== was.landAt);
      // A notice that found the old place taken named another, and the answer to the recall corrects that.
      const promised =
        told?.plan?.landAt === after.landAt && !isTakenIn(told.plan) && /again: .*?`([\d:]+)`/.exec(told.line);
      this.#saw("launches that a notice promised", !!promised);
      if (promised && offset === told.offset)
        expect(onClock(launchOf(waveIn(after, was)), offset), "rule 5: by when to leave again").toBe(promised[1]);
      expect(onClock(waveIn(after, was).landAt, 0), `rule 2: ${was.name}'s old place`).toBe(onClock(oldPlace, 0));
    }
  }

  #checkRepeats({ action, before, after, states }, answer) {
    if (action.type === "join")
      for (const { name } of before.waves.filter(({ memberId }) => memberId === action.by)) {
        this.#saw("second joins");
        expect(answer.join("\n"), "a join lists the other waves").toContain(` ${name} `);
      }
    if (action.type !== "paste") return;
    for (const { draft } of action.paste.waves) {
      const [was, [wave, ...doubles]] = [
        before.waves.find(({ name }) => name === draft.name),
        after.waves.filter(({ name }) => name === draft.name),
      ];
      expect(doubles, `${draft.name} is in the plan once`).toEqual([]);
      if (!was) continue;
      this.#saw("rows that are pasted again", was.march === draft.march);
      expect([wave.id, wave.memberId], `${draft.name} keeps its claim`).toEqual([was.id, was.memberId]);
      const { isCorrected, wentLate } = this.#waves.get(was.id);
      if (isCorrected || wentLate || this.#stragglers.has(was.id) || states.get(was.id) === "marching") continue;
      this.#saw("rows that correct a claimed wave", was.march !== draft.march && was.memberId !== null);
      expect([wave.march, wave.speed], `${draft.name} is as its row says`).toEqual([draft.march, draft.speed]);
      const placesWaves = action.paste.isOrdered || action.paste.waves.some((row) => row.ownSeconds !== undefined);
      if (!placesWaves && !wave.hasCaptain) expect(wave.landAt, `${draft.name} keeps its place`).toBe(was.landAt);
    }
  }

  #checkWhatStays({ action, before, after, states, ownWave }) {
    const { now } = this.#evening;
    if (action.type === "clock" && before.landAt !== after.landAt) {
      this.#saw("plans moved by the clock");
      expect([...states.values()].filter((state) => state === "ready" || state === "marching")).toEqual([]);
    }
    for (const was of before.waves) {
      const [wave, state, known] = [waveIn(after, was), states.get(was.id), this.#waves.get(was.id)];
      const moves = !wave || launchOf(wave) !== launchOf(was) || wave.landAt !== was.landAt;
      const mayGo =
        (action.type === "recall" && action.waveId === was.id) || known.hasLeftAfterAll || (!wave && was.landAt <= now);
      if (state === "marching" && !mayGo) expect(moves, `rule 1: ${was.name}`).toBe(false);
      if (ownWave && was.id !== ownWave.id) {
        expect(launchOf(wave), `rule 2: ${was.name}`).toBeGreaterThanOrEqual(launchOf(was));
        expect(state === "ready" && moves, `rule 2: ${was.name}`).toBe(false);
      }
      if (action.type === "edit" && action.waveId === was.id) {
        expect(armyOf(wave), "an edit is kept").toEqual(armyOf({ ...was, ...action.edit }));
        known.isCorrected ||= was.memberId === action.by && !isSame(armyOf(was), armyOf(wave));
      }
      if (action.type === "unclaim" && action.waveId === was.id && was.isPasted) known.isCorrected = false;
      if (action.type !== "paste") continue;
      this.#saw(
        "corrected waves in a replacing paste",
        known.isCorrected && was.isPasted && action.paste.how === "replace",
      );
      if (known.isCorrected || !was.isPasted)
        expect(wave && armyOf(wave), `${was.name} is its sender's`).toEqual(armyOf(was));
      if (wave && was.formation) expect(wave.formation, `${was.name} keeps a formation`).not.toBeNull();
    }
  }

  #checkQuestion({ action, before, after, states, ownWave, offset, change }) {
    const lines = changeSection(change, "", english).lines;
    const shownOf = ({ name }) => lines.filter((line) => new RegExp(` ${name}( |$)`).test(line)).join();
    const expectShown = (wave, words) => {
      expect(needsQuestion(change), `rule 3: ${wave.name}`).toBe(true);
      expect(shownOf(wave), "rule 3").toContain(words);
    };
    if (action.type === "remove") this.#withdrawnNames.add(waveIn(before, { id: action.waveId }).name);
    if (action.type === "join" || action.type === "clock") return expect(needsQuestion(change)).toBe(false);

    const sharesSecond = (wave, plan) =>
      plan.gap > 0 && this.#othersThatLand(wave, plan).some((other) => other.landAt === wave.landAt);
    for (const was of before.waves.filter(({ id, memberId }) => memberId !== action.by && id !== ownWave?.id)) {
      const wave = waveIn(after, was);
      if (!wave) expectShown(was, "removed");
      if (!wave || launchOf(wave) === launchOf(was) || after.landAt === null) continue;
      this.#saw("questions");
      expectShown(wave, `\`${onClock(launchOf(wave), offset)}\``);
      if (before.landAt !== null) expectShown(wave, `\`${onClock(launchOf(was), offset)}\` →`);
      const isTooLate = this.stateOf(wave, after) === "tooLate";
      if (isTooLate && states.get(was.id) !== "tooLate") expectShown(wave, "too late");
      if (!isTooLate && sharesSecond(wave, after) && !sharesSecond(was, before)) expectShown(wave, "same second");
    }
    for (const wave of after.waves.filter((each) => !waveIn(before, each) && this.#withdrawnNames.delete(each.name))) {
      this.#saw("withdrawn waves that return");
      expectShown(wave, "was withdrawn");
    }
  }

  #othersThatLand({ id }, { waves }) {
    return waves.filter((other) => other.id !== id && !other.isTooLate && !this.#stragglers.has(other.id));
  }

  #checkNotices({ action, before, after, states, ownWave, offset }, notices, answer) {
    const { now } = this.#evening;
    const toldTo = (memberId) => notices.filter(({ mentions }) => mentions.includes(memberId));
    const lineAbout = (memberId, name) =>
      memberId === action.by
        ? answer.find((line) => line.includes(` ${name} `))
        : linesTo(memberId, notices).find(
            (line) =>
              !FOR_ORGANISER.test(line) &&
              !line.includes(GIVEN_AWAY) &&
              (!line.includes("> (") || line.includes(`(${name})`)),
          );
    expect(toldTo(action.by), "rule 5: nobody is mentioned about their own change").toEqual([]);
    for (const { text, mentions } of notices) {
      expect(text, "rule 4: who did it").toContain(`by <@${action.by}>`);
      for (const memberId of mentions)
        expect(toldTo(memberId).length === 1 || toldTo(memberId)[0].text.length > 1500, "rule 4: one message").toBe(
          true,
        );
    }

    const toLand = before.waves.filter(({ landAt }) => landAt > now);
    for (const was of before.waves) {
      const [wave, state] = [waveIn(after, was), states.get(was.id)];
      if (!was.memberId || was.id === ownWave?.id || (state === "marching" && !toLand.includes(was))) continue;
      if (wave?.memberId && wave.memberId !== was.memberId) {
        this.#saw("waves that are given away");
        if (was.memberId !== action.by)
          expect(linesTo(was.memberId, notices).join(), `rule 4: ${was.name}`).toContain(GIVEN_AWAY);
        continue;
      }
      const line = lineAbout(was.memberId, (wave ?? was).name);
      if (!wave && was.memberId !== action.by) expect(line, `rule 4: ${was.name}`).toContain("out of the plan");
      if (!wave) continue;
      if (!wave.memberId) expect(line, `rule 4: ${was.name}`).toContain("claim on the wave was undone");
      else if (this.#waves.get(was.id).hasLeftAfterAll) expect(line, `rule 4: ${was.name}`).toContain("Do not launch");
      else if (!isSame(armyOf(was), armyOf(wave))) expect(line, `rule 4: ${was.name}`).toContain("→");
      else if (line && was.memberId !== action.by && before.landAt !== null && launchOf(was) !== launchOf(wave))
        expect(line, "rule 4: from what").toMatch(new RegExp(`\`${onClock(launchOf(was), offset)}\`[^·]* →`));
      const isListed = action.type === "join" && was.memberId === action.by;
      if (state === "marching" && wave.memberId && action.waveId !== was.id && !isListed)
        this.#checkMarching(was, before, after, line, was.memberId === action.by ? answer : toldTo(was.memberId));
    }
  }

  #checkMarching(wave, before, after, line, messages) {
    const known = this.#waves.get(wave.id);
    const [was, is] = [before, after].map(({ landAt }) => Math.abs(landAt + known.msAfterFirstLanding - wave.landAt));
    const isSmallMove = Math.abs(after.landAt - before.landAt) <= 30_000;
    if (isSmallMove && was > 30_000 === is > 30_000) {
      this.#saw("changes that a marching sender is spared", before.landAt !== after.landAt);
      return expect(line, `rule 5: ${wave.name} hears of nothing less`).toBeUndefined();
    }
    if (was <= 30_000 && is <= 30_000) return;
    expect(line, `rule 5: ${wave.name}`).toContain("lands at");
    const isAway = is > 30_000 && !(this.#stragglers.has(wave.id) && is < was);
    this.#saw("armies left behind", isAway);
    expect(line.includes("leave again"), `rule 5: ${line}`).toBe(isAway);
    if (isAway) expect(JSON.stringify(messages), "rule 5: what to press").toContain("the red button");
    known.leaveAgain = isAway && { line, plan: after, offset: this.#evening.offset };
  }

  #checkOrganiser({ action, before, after, states }, notices) {
    const toLand = before.waves.filter(({ landAt }) => landAt > this.#evening.now);
    const isUnderWay = toLand.some(({ id }) => ["ready", "marching"].includes(states.get(id)));
    const expectTold = (what, { name }) => {
      if (action.by === ORGANISER) return;
      const lines = linesTo(ORGANISER, notices).filter((line) => new RegExp(`${what}.* ${name}\\b`).test(line));
      expect(lines, `rule 5: ${name} ${what}`).toHaveLength(1);
    };
    for (const was of before.waves) {
      const wave = waveIn(after, was);
      const [wasOut, isOut] = [states.get(was.id) === "tooLate", !wave || this.stateOf(wave, after) === "tooLate"];
      if (isUnderWay && toLand.includes(was) && !wasOut && isOut && action.by !== ORGANISER) {
        this.#saw("drop-outs");
        expectTold("dropped out", was);
        this.#droppedOut.add(was.id);
      }
      const isBack = !isOut && this.#droppedOut.delete(was.id);
      this.#saw("waves that come back", isBack);
      if (isBack) expectTold("back in", was);
      else if (action.type === "goNow" && action.waveId === was.id) expectTold("(?:goes late|back in)", was);
    }
  }

  /** What each sender was last told, against the card. */
  #checkCard() {
    const { plan, card, offset, now, messages, warnings } = this.#evening;
    expect(warnings).toEqual([]);
    if (plan.landAt === null) return;
    expect(card.intro).toContain(`May ${dayOnClock(plan.landAt, offset)} \`${onClock(plan.landAt, offset)}\``);
    const standing = messages
      .flatMap(({ text }) => text.split("\n"))
      .filter((line) => line.includes("Get ready") && LAUNCH.exec(line).groups.moment * 1000 > now);

    for (const wave of plan.waves) {
      const [entry, state, { told, isPinged, isOwnedUp }] = [
        card.entries.get(wave.id),
        this.stateOf(wave, plan),
        this.#waves.get(wave.id),
      ];
      const written = onClock(launchOf(wave), offset);
      expect(entry).toContain(`\`${written}\``);
      expect(entry.includes("too late"), entry).toBe(state === "tooLate");
      expect(entry.includes("goes late"), entry).toBe(this.#stragglers.has(wave.id) && state !== "tooLate");
      this.#checkCaptain(wave, plan, card);
      const pings = standing.filter((line) => line.includes(`· ${wave.name}**`));
      const isWanted = wave.memberId !== null && wave.wantsPing;
      if (state === "marching") {
        this.#saw("waves that were due to leave", !isPinged);
        expect(entry.includes("was due to leave"), `rule 8: ${entry}`).toBe(!isPinged);
        if (isWanted) expect(isPinged || isOwnedUp, `rule 6: ${wave.name}`).toBe(true);
      }
      if (state === "marching" || state === "tooLate" || !isWanted) expect(pings, "rule 6").toEqual([]);
      else
        expect(
          pings.map((line) => LAUNCH.exec(line).groups.written),
          `rule 6: ${wave.name}`,
        ).toEqual(isPinged ? [written] : []);
      if (state === "ready" && isWanted) expect(isPinged, `rule 6: ${wave.name}`).toBe(true);
      if (!wave.memberId || state === "marching") continue;

      expect({ march: told.march, speed: told.speed }, `rule 4: ${wave.name}`).toEqual({
        march: wave.march,
        speed: wave.speed,
      });
      if (state === "tooLate") continue;
      const isSmallMove =
        isWanted && !isPinged && Math.abs(told.moment - launchOf(wave)) <= 30_000 && told.offset === offset;
      this.#saw("small moves in silence", isSmallMove && told.moment !== launchOf(wave));
      if (!isSmallMove) expect(told, `rule 4: ${wave.name}`).toMatchObject({ moment: launchOf(wave), written });
    }
  }

  #checkCaptain(wave, plan, card) {
    if (!wave.hasCaptain || wave.isTooLate || this.#stragglers.has(wave.id)) return;
    const isNotAhead = ({ landAt }) => landAt > wave.landAt || (landAt === wave.landAt && plan.gap > 0);
    if (!this.#othersThatLand(wave, plan).some((other) => !other.hasCaptain && isNotAhead(other))) return;
    this.#saw("captains who are not last");
    expect(card.intro, "rule 7: the card says so").toContain("A captain does not land last");
    expect(this.#ordered.has(wave.id) || this.stateOf(wave, plan) !== "open", `rule 7: ${wave.name}`).toBe(true);
  }
}

const linesTo = (memberId, notices) =>
  notices.flatMap(({ text }) => text.split("\n")).filter((line) => line.startsWith(`<@${memberId}>`));

/** The launch, the march and the speed, as far as one wave's part of a message gives them. */
function toldBy(text, isPing, offset, sentAt) {
  const told = {};
  const { day, written, moment } = LAUNCH.exec(text)?.groups ?? {};
  const asWritten = Date.parse(`2030-05-0${day ?? dayOnClock(sentAt, offset)}T${written}Z`) - offset * 60_000;
  if (written) Object.assign(told, { moment: moment ? 1000 * moment : asWritten, written, offset });

  const [, march, speed = 1] = /for you, march ([\d:]+)(?:, speed ×(\d))?/.exec(text) ?? [];
  if (march) Object.assign(told, { march: secondsIn(march), speed: Number(speed) });
  const newMarch = /March time: [\d:]+ → ([\d:]+)/.exec(text)?.[1];
  const newSpeed = /Speed card: \S+ → (?:×(\d)|–)/.exec(text);
  if (newMarch) told.march = secondsIn(newMarch);
  if (newSpeed) told.speed = Number(newSpeed[1] ?? 1);
  if (isPing) told.speed = Number(/Play your ×(\d)/.exec(text)?.[1] ?? 1);
  return told;
}

function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal && /launch has come|claimed|at most|after a missed launch/.test(error.message))
      return undefined;
    throw error;
  }
}
