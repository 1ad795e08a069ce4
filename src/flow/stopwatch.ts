export type Stage = "acknowledge" | "download" | "decode" | "queue" | "summarise" | "draw" | "encode" | "send";

/** Adds up how long each stage of one reply takes, on the monotonic clock. */
export class Stopwatch {
  readonly #started = performance.now();
  readonly #stages: Partial<Record<Stage, number>> = {};

  /** Returns a function that ends the stage. */
  begin(stage: Stage): () => void {
    const began = performance.now();
    return () => {
      this.#stages[stage] = (this.#stages[stage] ?? 0) + performance.now() - began;
    };
  }

  time<T>(stage: Stage, work: () => T): T {
    const end = this.begin(stage);
    try {
      return work();
    } finally {
      end();
    }
  }

  wait<T>(stage: Stage, work: () => Promise<T>): Promise<T> {
    const end = this.begin(stage);
    return work().finally(end);
  }

  /** Milliseconds, to one decimal. */
  read(): Record<string, number> {
    const times = Object.entries({ ...this.#stages, total: performance.now() - this.#started });
    return Object.fromEntries(times.map(([stage, ms]) => [stage, Math.round(ms * 10) / 10]));
  }
}
