import type { Clock } from "../../src/flow/clock.ts";

/** Stands still until a test moves it. It starts at the real time, which Discord's ids hold. */
export class TestClock implements Clock {
  #now: number;
  readonly #timers = new Set<{ at: number; action: () => void }>();

  constructor(now = Date.now()) {
    this.#now = now;
  }

  now(): number {
    return this.#now;
  }

  /** How many timers are still set. */
  get pending(): number {
    return this.#timers.size;
  }

  /** When the next timer is due. */
  get nextAt(): number {
    return Math.min(...[...this.#timers].map(({ at }) => at));
  }

  after(ms: number, action: () => void): () => void {
    const timer = { at: this.#now + ms, action };
    this.#timers.add(timer);
    return () => this.#timers.delete(timer);
  }

  set(now: number): void {
    this.#now = now;
    for (const timer of [...this.#timers]) if (timer.at <= now && this.#timers.delete(timer)) timer.action();
  }

  /** As when the computer sleeps: the time of day moves on, and the timers do not. */
  suspendUntil(now: number): void {
    for (const timer of this.#timers) timer.at += now - this.#now;
    this.#now = now;
  }

  advance(ms: number): void {
    this.set(this.#now + ms);
  }
}
