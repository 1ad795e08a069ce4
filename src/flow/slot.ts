import type { FairQueue, Ticket } from "./fair-queue.ts";

/** One job's slot in a queue, which it can leave while it waits for the network. */
export class Slot {
  readonly #queue: FairQueue;
  #ticket: Ticket;
  #release: (() => void) | undefined;

  constructor(queue: FairQueue, ticket: Ticket) {
    this.#queue = queue;
    this.#ticket = ticket;
  }

  async take(): Promise<void> {
    this.#release ??= await this.#queue.take(this.#ticket);
    // A job that has begun holds memory, so it comes back ahead of those that have not.
    this.#ticket = { ...this.#ticket, isUrgent: true };
  }

  leave(): void {
    this.#release?.();
    this.#release = undefined;
  }
}
