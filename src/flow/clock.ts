/** The time of day and its timers, so that a test can set the one and need not wait for the other. */
export interface Clock {
  /** Milliseconds since 1970. */
  now(): number;
  /** Gives the way to call it off. */
  after(ms: number, action: () => void): () => void;
}

export const SYSTEM_CLOCK: Clock = {
  now: Date.now,
  after(ms, action) {
    const timer = setTimeout(action, ms);
    return () => clearTimeout(timer);
  },
};
