import type { Palette, Rgba } from "./palette.ts";

export const OPAQUE = 255;
const UNKNOWN = -1;

/** Lays one colour, solid or see-through, on a bitmap's bytes. */
export class Brush {
  readonly #rows: Uint8Array;
  readonly #words: DataView;
  readonly #palette: Palette;
  readonly #colour: Rgba;
  readonly #alpha: number;
  /** What each palette index turns into, worked out when it is first met. */
  #tinted: Int16Array | undefined;
  #solid = UNKNOWN;

  constructor(rows: Uint8Array, palette: Palette, colour: Rgba) {
    this.#rows = rows;
    this.#words = new DataView(rows.buffer);
    this.#palette = palette;
    this.#colour = colour;
    this.#alpha = colour >>> 24;
  }

  span(start: number, end: number): void {
    if (this.#alpha === OPAQUE) {
      if (this.#solid === UNKNOWN) this.#solid = this.#palette.flat(this.#colour);
      this.#rows.fill(this.#solid, start, end);
    } else {
      this.#wash(start, end);
    }
  }

  edge(at: number, coverage: number): void {
    const alpha = (this.#alpha * coverage + 0.5) | 0;
    if (alpha > 0)
      this.#rows[at] = this.#palette.near(this.#palette.mix(this.#rows[at] as number, this.#colour, alpha));
  }

  /** Goes four pixels at a time, because under a wash the next four are mostly the same as the last. */
  #wash(start: number, end: number): void {
    const [rows, words] = [this.#rows, this.#words];
    let at = start;
    for (let last = 0, washed = 0; at + 4 <= end; at += 4) {
      const four = words.getInt32(at, true);
      if (four !== last || at === start) {
        last = four;
        washed = 0;
        for (let shift = 0; shift < 32; shift += 8) washed |= this.#tint((four >> shift) & 0xff) << shift;
      }
      words.setInt32(at, washed, true);
    }
    for (; at < end; at++) rows[at] = this.#tint(rows[at] as number);
  }

  #tint(under: number): number {
    this.#tinted ??= new Int16Array(256).fill(UNKNOWN);
    if (this.#tinted[under] === UNKNOWN) this.#tinted[under] = this.#palette.tint(under, this.#colour, this.#alpha);
    return this.#tinted[under] as number;
  }
}
