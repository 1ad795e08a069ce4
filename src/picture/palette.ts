/** A picture as one byte a pixel, each row led by a zero: PNG's "no filter". */
export interface IndexedImage {
  /** Red, green and blue for each of at most 256 colours. */
  readonly palette: Uint8Array;
  readonly rows: Uint8Array;
}

const PALETTE_SIZE = 256;
/** Colours that agree in the top five bits of each channel share a bin. */
const BINS = 1 << 15;

const binOf = (rgba: number) => ((rgba >> 3) & 0x1f) | ((rgba >> 6) & 0x3e0) | ((rgba >> 9) & 0x7c00);

/** Scratch space, kept between pictures: fresh memory of this size costs more than the work done in it. */
let runs = new Uint32Array(0);
const binPixels = new Uint32Array(BINS);
const binLongestRun = new Uint16Array(BINS);
const binColour = new Int32Array(BINS);
const binIndex = new Uint8Array(BINS);

/**
 * Cuts a picture to 256 colours. Flat areas keep their exact colour and only smoothed edges are rounded.
 * The work goes by runs of equal pixels, of which a map has about a tenth as many as pixels.
 */
export function toIndexed(pixels: Int32Array, width: number): IndexedImage {
  const runCount = findRuns(pixels, width);
  const palette = choosePalette();
  const rows = new Uint8Array(pixels.length + pixels.length / width);
  let at = 0;
  let rowEnd = 0;
  for (let run = 0; run < runCount; run++) {
    if (at === rowEnd) rowEnd = ++at + width;
    const packed = runs[run] as number;
    const index = binIndex[packed % BINS] as number;
    const end = at + (packed >>> 15);
    if (end - at > 32) rows.fill(index, at, end);
    else while (at < end) rows[at++] = index;
    at = end;
  }
  return { palette, rows };
}

/** Notes each run's length and bin, and for each bin its pixel count and the colour of its longest run. */
function findRuns(pixels: Int32Array, width: number): number {
  if (runs.length < pixels.length) runs = new Uint32Array(pixels.length);
  binPixels.fill(0);
  binLongestRun.fill(0);
  const found = runs;
  let count = 0;
  for (let at = 0, rowEnd = width; at < pixels.length; rowEnd += width) {
    while (at < rowEnd) {
      const colour = pixels[at] as number;
      const start = at++;
      while (at < rowEnd && pixels[at] === colour) at++;
      const length = at - start;
      const bin = binOf(colour);
      found[count++] = (length << 15) | bin;
      binPixels[bin] = (binPixels[bin] as number) + length;
      if (length > (binLongestRun[bin] as number)) {
        binLongestRun[bin] = length;
        binColour[bin] = colour;
      }
    }
  }
  return count;
}

/** Again and again, adds the colour that is worst served so far: many pixels, far from any chosen colour. */
function choosePalette(): Uint8Array {
  const used: number[] = [];
  for (let bin = 0; bin < BINS; bin++) if (binPixels[bin]) used.push(bin);
  const colours = Int32Array.from(used, (bin) => binColour[bin] as number);
  const weights = Float64Array.from(used, (bin) => binPixels[bin] as number);
  const errors = new Int32Array(used.length).fill(2 ** 30);

  const palette: number[] = [];
  for (let index = 0, worst = 0; index < PALETTE_SIZE && worst >= 0; index++) {
    const chosen = colours[worst] as number;
    const red = chosen & 0xff;
    const green = (chosen >> 8) & 0xff;
    const blue = (chosen >> 16) & 0xff;
    palette.push(red, green, blue);
    worst = -1;
    let worstCost = 0;
    for (let at = 0; at < colours.length; at++) {
      const colour = colours[at] as number;
      const dr = (colour & 0xff) - red;
      const dg = ((colour >> 8) & 0xff) - green;
      const db = ((colour >> 16) & 0xff) - blue;
      const error = 3 * dr * dr + 4 * dg * dg + 2 * db * db;
      if (error < (errors[at] as number)) {
        errors[at] = error;
        binIndex[used[at] as number] = index;
      }
      const cost = (errors[at] as number) * (weights[at] as number);
      if (cost > worstCost) {
        worstCost = cost;
        worst = at;
      }
    }
  }
  return Uint8Array.from(palette);
}
