// Holds an evening to rule 9. Each army has a true march, which only its sender sees and a paste may get wrong.

import { expect } from "vitest";
import { durationText } from "../../src/plan/durations.ts";
import { isUnderWay, launchOf } from "../../src/plan/states.ts";
import { ORGANISER } from "./evening.ts";

const [AHEAD_MS, PUT_OFF_MS] = [15 * 60_000, 3_600_000];
const REMINDER = /^<@(\d+)> (?:Reminder for|Nobody has claimed) \*\*Keep · (?:\w+ · )?(\w+)\*\*.*march ([\d:]+)/;

export const isReminder = ({ firstText }) => REMINDER.test(firstText);

export class MarchWitness {
  #evening;
  #saw;
  /** By wave: its `trueMarch`, whether a reminder `isOwed`, and whether its sender `isAsked` to check the march. */
  #waves = new Map();
  #lastReminderAt;

  constructor(evening, saw) {
    this.#evening = evening;
    this.#saw = saw;
  }

  learn({ action, before, after }) {
    const { now } = this.#evening;
    for (const wave of after.waves) {
      const was = before.waves.find(({ id }) => id === wave.id);
      const row = action.paste?.waves.find(({ draft }) => draft.id === wave.id);
      const known = this.#waves.get(wave.id) ?? {
        isOwed: false,
        trueMarch: row?.trueMarch ?? wave.march,
        remindedOf: -Infinity,
      };
      this.#waves.set(wave.id, known);
      const isItsAction = action.waveId === wave.id;
      const isTypedBySender = isItsAction && action.edit?.march && action.by === wave.memberId;
      // An army that is said to have left keeps the march that it left with.
      if (isTypedBySender || (isItsAction && action.type === "undoRecall")) known.trueMarch = wave.march;

      const isGivenUp = was?.memberId && !wave.memberId && action.by !== ORGANISER;
      if (isGivenUp && !isUnderWay(before, now)) {
        known.isOwed = true;
        continue;
      }
      const movedByMs = was ? Math.abs(launchOf(wave) - launchOf(was)) : Infinity;
      const hasNewListener = was?.memberId !== wave.memberId || (wave.wantsPing && !was.wantsPing);
      if (movedByMs === 0 && !hasNewListener) continue;
      const isInTime = launchOf(wave) - now >= AHEAD_MS || (known.isOwed && movedByMs <= 30_000 && !hasNewListener);
      known.isOwed = isInTime && launchOf(wave) - known.remindedOf > PUT_OFF_MS;
    }
  }

  read({ firstText, mentions, at }, isOutOfTurn) {
    const { waves } = this.#evening.plan;
    for (const line of firstText.split("\n")) {
      const [, memberId, name, march] = REMINDER.exec(line) ?? [];
      const wave = waves.find((each) => each.name === name);
      if (wave) this.#readReminder(wave, { memberId, march, at, isOutOfTurn });
      if (wave) expect(mentions).toContain(memberId);
      if (firstText.includes("Does the game show this march time")) this.#readQuestion(line, waves);
    }
    if (!isReminder({ firstText }) || isOutOfTurn) return;
    expect(at, "rule 9: reminders share a message").not.toBe(this.#lastReminderAt);
    this.#lastReminderAt = at;
  }

  #readReminder(wave, { memberId, march, at, isOutOfTurn }) {
    const known = this.#waves.get(wave.id);
    this.#saw(wave.memberId ? "reminders" : "reminders to the organiser");
    expect(
      { memberId, march, isOwed: known.isOwed, isWanted: wave.wantsPing || !wave.memberId },
      `rule 9: ${wave.name}`,
    ).toEqual({
      memberId: wave.memberId ?? ORGANISER,
      march: durationText(wave.march),
      isOwed: true,
      isWanted: true,
    });
    if (!isOutOfTurn) expect(launchOf(wave) - at, `rule 9: ${wave.name}'s reminder is on time`).toBe(AHEAD_MS);
    Object.assign(known, { isOwed: false, remindedOf: launchOf(wave) });
  }

  /** A sender can check only a march that the line gives. */
  #readQuestion(line, waves) {
    for (const { id, memberId, march } of waves)
      if (line.startsWith(`<@${memberId}>`) && line.includes(` ${durationText(march)}`))
        this.#waves.get(id).isAsked = true;
  }

  check(wave, state, isPinged) {
    const { plan, now } = this.#evening;
    const known = this.#waves.get(wave.id);
    const isDue = plan.landAt !== null && state === "open" && launchOf(wave) - now <= AHEAD_MS;
    if (isDue && (wave.wantsPing || !wave.memberId))
      expect(known.isOwed, `rule 9: ${wave.name} is reminded`).toBe(false);
    if (state === "marching" && isPinged && !known.hasLeft)
      expect(wave.march, `rule 9: ${wave.name} leaves on its true march`).toBe(known.trueMarch);
    known.hasLeft = state === "marching";
  }

  nextCorrection(mayChange) {
    for (const wave of this.#evening.plan.waves) {
      const known = this.#waves.get(wave.id);
      const isWrong = known.isAsked && wave.march !== known.trueMarch && mayChange(wave);
      known.isAsked = false;
      if (!isWrong) continue;
      this.#saw("wrong marches that their senders correct");
      return { type: "edit", waveId: wave.id, by: wave.memberId, edit: { march: known.trueMarch } };
    }
  }
}
