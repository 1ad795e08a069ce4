import type { Rgba } from "./colour.ts";

const MOST_COLOURS = 256;
/** The places that edges may take. The rest are kept for the colours that a drawing names. */
const MOST_EDGE_COLOURS = 80;
/** How far an edge's colour must be from all others to earn the first place. It doubles when half are taken. */
const EDGE_TOLERANCE = 400;
/** Edge colours that agree in the top five bits of each channel are taken for one. */
const BINS = 1 << 15;
const UNKNOWN = -1;

const binOf = (colour: Rgba) => ((colour >> 3) & 0x1f) | ((colour >> 6) & 0x3e0) | ((colour >> 9) & 0x7c00);

/** Weighted towards green, as the eye is. */
function distance(a: Rgba, b: Rgba): number {
  const red = (a & 0xff) - (b & 0xff);
  const green = ((a >> 8) & 0xff) - ((b >> 8) & 0xff);
  const blue = ((a >> 16) & 0xff) - ((b >> 16) & 0xff);
  return 3 * red * red + 4 * green * green + 2 * blue * blue;
}

/** One picture's 256 colours, handed out as the drawing asks for them. However many edges it has, 176 stay exact. */
export class Palette {
  readonly #colours = new Int32Array(MOST_COLOURS);
  readonly #exact = new Map<Rgba, number>();
  readonly #indexOfBin = new Int16Array(BINS).fill(UNKNOWN);
  #size = 0;
  #edgePlaces = MOST_EDGE_COLOURS;

  /** Gives the place of a colour that means something, and so must not change. */
  exact(colour: Rgba): number {
    let index = this.#exact.get(colour);
    if (index === undefined) {
      index = this.#size < MOST_COLOURS ? this.#add(colour) : this.#nearest(colour);
      this.#exact.set(colour, index);
    }
    return index;
  }

  /** Gives the place of a similar colour, for single pixels on a smoothed edge. */
  near(colour: Rgba): number {
    const bin = binOf(colour);
    let index = this.#indexOfBin[bin] as number;
    if (index === UNKNOWN) {
      index = this.#nearest(colour);
      const isFar =
        distance(colour, this.#colours[index] as number) * this.#edgePlaces > EDGE_TOLERANCE * MOST_EDGE_COLOURS;
      if (isFar && this.#size < MOST_COLOURS) {
        index = this.#add(colour);
        this.#edgePlaces--;
      }
      this.#indexOfBin[bin] = index;
    }
    return index;
  }

  /** The place for `colour` laid over the palette's colour `under`, with an `alpha` of 0 to 255. */
  blend(under: number, colour: Rgba, alpha: number): number {
    const below = this.#colours[under] as number;
    const rest = 256 - alpha;
    // Red and blue are far enough apart to be weighted in one multiplication.
    const redAndBlue = (Math.imul(colour & 0xff00ff, alpha) + Math.imul(below & 0xff00ff, rest)) & 0xff00ff00;
    const green = ((colour & 0xff00) * alpha + (below & 0xff00) * rest) & 0xff0000;
    return this.near((redAndBlue | green) >>> 8);
  }

  /** Red, green and blue for each colour. */
  toBytes(): Uint8Array {
    return new Uint8Array(this.#size * 3).map(
      (_, at) => (this.#colours[Math.floor(at / 3)] as number) >> (8 * (at % 3)),
    );
  }

  #add(colour: Rgba): number {
    this.#colours[this.#size] = colour;
    return this.#size++;
  }

  #nearest(colour: Rgba): number {
    let nearest = 0;
    let least = 2 ** 30;
    for (let index = 0; index < this.#size; index++) {
      const away = distance(colour, this.#colours[index] as number);
      if (away < least) {
        least = away;
        nearest = index;
      }
    }
    return nearest;
  }
}
