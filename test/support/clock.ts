import { setTimeout as sleep } from "node:timers/promises";
import { vi } from "vitest";
import type { Clock } from "../../src/flow/clock.ts";
import * as clocks from "../../src/flow/clock.ts";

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

  /** From now on the bot's pauses between tries take no time, although they pass on this clock. */
  skipPauses(): void {
    vi.spyOn(clocks, "sleepOn").mockImplementation(async (clock, ms) => void (clock === this && this.advance(ms)));
  }

  /** discord.js has no option for its clock, so its waits for a rate limit are told by where their timer is set. */
  alsoForDiscordJs(): this {
    const realTimeout = setTimeout;
    vi.spyOn(Date, "now").mockImplementation(() => this.#now);
    vi.spyOn(globalThis, "setTimeout").mockImplementation((action, ms, ...values) =>
      /at sleep .*@discordjs.rest/.test(new Error().stack)
        ? this.after(ms, action)
        : realTimeout(action, ms, ...values),
    );
    return this;
  }

  /** Lets time fly until the work is done. Each step leaves the event loop a turn, so that requests get through. */
  async runUntil<Result>(work: Promise<Result>, stepMs = 250): Promise<Result> {
    let isDone = false;
    const stop = () => {
      isDone = true;
    };
    work.then(stop, stop);
    for (await sleep(1); !isDone; await sleep(1)) this.advance(stepMs);
    return work;
  }

  advance(ms: number): void {
    this.set(this.#now + ms);
  }
}
