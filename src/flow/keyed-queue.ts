/** Runs the work under one key one piece after the other, in the order given. Other keys do not wait. */
export class KeyedQueue {
  readonly #last = new Map<string, Promise<unknown>>();

  async run<T>(key: string, work: () => Promise<T>): Promise<T> {
    const result = (this.#last.get(key) ?? Promise.resolve()).then(work, work);
    this.#last.set(key, result);
    try {
      return await result;
    } finally {
      if (this.#last.get(key) === result) this.#last.delete(key);
    }
  }

  /** Waits for the key's turn, and gives the function that ends it. */
  take(key: string): Promise<() => void> {
    return new Promise((begin) => this.run(key, () => new Promise<void>((end) => begin(end))));
  }
}
