/** Red in the lowest byte, then green, blue and alpha: how the canvas's pixels read as 32-bit numbers. */
export type Rgba = number;

const MOST_COLOURS = 256;
/** Colours that agree in the top five bits of each channel are taken for one. */
const BINS = 1 << 15;
const UNKNOWN = -1;

/** How far a colour must be from all others to earn a place while the palette is empty. It doubles at half full. */
const TOLERANCE = { flat: 30, edge: 220 };

const binOf = (colour: Rgba) => ((colour >> 3) & 0x1f) | ((colour >> 6) & 0x3e0) | ((colour >> 9) & 0x7c00);

/** From "#rrggbb" or "#rrggbbaa". */
export function toRgba(hex: string): Rgba {
  const channel = (at: number) => Number.parseInt(hex.slice(at, at + 2) || "ff", 16);
  return channel(1) | (channel(3) << 8) | (channel(5) << 16) | (channel(7) << 24);
}

/** Weighted towards green, as the eye is. */
function distance(a: Rgba, b: Rgba): number {
  const red = (a & 0xff) - (b & 0xff);
  const green = ((a >> 8) & 0xff) - ((b >> 8) & 0xff);
  const blue = ((a >> 16) & 0xff) - ((b >> 16) & 0xff);
  return 3 * red * red + 4 * green * green + 2 * blue * blue;
}

/**
 * One picture's 256 colours, handed out as the drawing asks for them.
 * The fuller it is, the more a colour must differ to get a place, so there is room to the end for those that matter.
 */
export class Palette {
  readonly #colours = new Int32Array(MOST_COLOURS);
  readonly #indexOfBin = new Int16Array(BINS).fill(UNKNOWN);
  readonly #isFlat = new Uint8Array(MOST_COLOURS);
  #size = 0;

  /** These colours are kept exactly, and the first has the index 0. */
  constructor(fixed: readonly Rgba[]) {
    for (const colour of fixed) this.#indexOfBin[binOf(colour)] = this.#place(colour, 0);
    this.#isFlat.fill(1, 0, this.#size);
  }

  /** For an area, where the eye would notice a wrong shade. */
  flat(colour: Rgba): number {
    const index = this.#place(colour, TOLERANCE.flat);
    this.#isFlat[index] = 1;
    return index;
  }

  /** Makes `near` as exact as `flat` for this colour, unless it has already answered for it. */
  favour(colour: Rgba): void {
    if (this.#indexOfBin[binOf(colour)] === UNKNOWN) this.#indexOfBin[binOf(colour)] = this.flat(colour);
  }

  /** For single pixels, as on a smoothed edge. */
  near(colour: Rgba): number {
    const bin = binOf(colour);
    const known = this.#indexOfBin[bin] as number;
    if (known !== UNKNOWN) return known;
    const index = this.#place(colour, TOLERANCE.edge);
    this.#indexOfBin[bin] = index;
    return index;
  }

  /** `colour` laid over the palette's colour `under`, with an `alpha` of 0 to 255. */
  mix(under: number, colour: Rgba, alpha: number): Rgba {
    const below = this.#colours[under] as number;
    const rest = 256 - alpha;
    // Red and blue are far enough apart to be weighted in one multiplication.
    const redAndBlue = (Math.imul(colour & 0xff00ff, alpha) + Math.imul(below & 0xff00ff, rest)) & 0xff00ff00;
    const green = ((colour & 0xff00) * alpha + (below & 0xff00) * rest) & 0xff0000;
    return (redAndBlue | green) >>> 8;
  }

  /** The place for `mix`, over an area. What was only an edge's colour stays one. */
  tint(under: number, colour: Rgba, alpha: number): number {
    const mixed = this.mix(under, colour, alpha);
    return this.#isFlat[under] ? this.flat(mixed) : this.near(mixed);
  }

  /** Red, green and blue for each colour. */
  toBytes(): Uint8Array {
    return new Uint8Array(this.#size * 3).map(
      (_, at) => (this.#colours[Math.floor(at / 3)] as number) >> (8 * (at % 3)),
    );
  }

  #place(colour: Rgba, tolerance: number): number {
    let nearest = 0;
    let least = 2 ** 30;
    for (let index = 0; index < this.#size; index++) {
      const away = distance(colour, this.#colours[index] as number);
      if (away < least) {
        least = away;
        nearest = index;
      }
    }
    const free = MOST_COLOURS - this.#size;
    if (least * free <= tolerance * MOST_COLOURS) return nearest;
    this.#colours[this.#size] = colour;
    return this.#size++;
  }
}
