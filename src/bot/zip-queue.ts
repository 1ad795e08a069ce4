import type { Clock } from "../flow/clock.ts";
import { FairQueue, type Slots, type Ticket } from "../flow/fair-queue.ts";
import { KeyedQueue } from "../flow/keyed-queue.ts";
import { phrase } from "../text/message.ts";
import { Refusal } from "../text/refusal.ts";

/** A job keeps its slot for this long while it sends an answer, since its zip is still in memory. */
const SENDING_MS = 1000;

export interface ZipTicket extends Ticket {
  readonly server?: string | null;
  /** The job imports or exports a library. That takes seconds, so a server has only one under way. */
  readonly isTransfer?: boolean;
}

/** A job's only way to a zip. It holds a slot from when the zip is in memory until the job ends. */
export interface ZipTurn {
  /** The slot is free while the zip is on its way, so that a slow download holds up nobody else. */
  receive(download: () => Promise<Uint8Array>): Promise<Uint8Array>;
  pack<Zip>(zips: AsyncIterable<Zip>): AsyncIterable<Zip>;
  /** A send that takes long gives up the slot and the member's turn, so that trouble in its channel holds up nobody else. */
  send<Sent>(send: () => Promise<Sent>): Promise<Sent>;
}

/**
 * A small zip can unpack to many megabytes, so few are open at a time. A job passes three gates, always in this order,
 * so that none holds a slot while it waits for another: its server's transfer, its member's turn, and a slot.
 */
export class ZipQueue {
  readonly #transferringServers = new Set<ZipTicket["server"]>();
  readonly #memberTurns = new KeyedQueue();
  readonly #slots: FairQueue;
  readonly #clock: Clock;

  constructor(slots: Slots, clock: Clock) {
    this.#clock = clock;
    this.#slots = new FairQueue(slots);
  }

  async run<T>(ticket: ZipTicket, work: (turn: ZipTurn) => Promise<T>): Promise<T> {
    const { server, isTransfer } = ticket;
    if (!isTransfer) return this.#inTurn(ticket, work);
    if (this.#transferringServers.has(server)) throw new Refusal(phrase("bot.busy"));
    this.#transferringServers.add(server);
    return this.#inTurn(ticket, work).finally(() => this.#transferringServers.delete(server));
  }

  async #inTurn<T>({ member, server, isUrgent }: ZipTicket, work: (turn: ZipTurn) => Promise<T>): Promise<T> {
    const endTurn = await this.#memberTurns.take(`${member} in ${server}`);
    let release: (() => void) | undefined;
    let hasBegun = false;
    const take = async () => {
      // A job that has begun holds memory, so it comes back ahead of those that have not.
      release ??= await this.#slots.take({ member, isUrgent: isUrgent || hasBegun });
      hasBegun = true;
    };
    const leave = () => {
      release?.();
      release = undefined;
    };
    const giveWay = () => {
      leave();
      endTurn();
    };
    return work({
      async receive(download) {
        leave();
        const zip = await download();
        await take();
        return zip;
      },
      async *pack(zips) {
        await take();
        for await (const zip of zips) {
          yield zip;
          await take();
        }
      },
      send: (send) => send().finally(this.#clock.after(SENDING_MS, giveWay)),
    }).finally(giveWay);
  }
}
