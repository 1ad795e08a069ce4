/** Bounds the work that is under way. No one member can take more than half of it. */
export class Capacity {
  readonly #limit: number;
  readonly #byMember = new Map<string, number>();
  #used = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  /**
   * Returns a function that releases the room, or `undefined` if there is none. `wanted` is capped at a member's half.
   */
  take(member: string, wanted = 1): (() => void) | undefined {
    const amount = Math.min(wanted, this.#limit / 2);
    const held = this.#byMember.get(member) ?? 0;
    if (this.#used + amount > this.#limit || held + amount > this.#limit / 2) return undefined;
    this.#change(member, amount);
    return () => this.#change(member, -amount);
  }

  #change(member: string, by: number): void {
    const held = (this.#byMember.get(member) ?? 0) + by;
    if (held > 0) this.#byMember.set(member, held);
    else this.#byMember.delete(member);
    this.#used += by;
  }
}
