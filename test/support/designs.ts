import { createCanvas } from "canvas";

const ALPHABET = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXY";

/** A wooden wall, two stone walls, a great tower, the keep, a gatehouse, a moat tile and a pit. */
export const SMALL_DESIGN = "212Z3435Z8aaemm4oEZ77Z89";

/** A picture like the Castle Designer's, with a string in its margin. Without one it is only a picture. */
export function designPicture(design?: string, side = 746): Buffer {
  const context = createCanvas(side, side).getContext("2d");
  const paint = (colour: string, x: number, y: number, width = 1, height = 1) => {
    context.fillStyle = colour;
    context.fillRect(x, y, width, height);
  };
  paint("#557733", 0, 0, side, side);
  if (design !== undefined) {
    const values = [...[...design].map((character) => (character === "Z" ? 254 : ALPHABET.indexOf(character))), 255];
    paint("#660066", 49, 1, Math.ceil(values.length / 14) + 2, 16);
    for (const [at, value] of values.entries())
      paint(`rgb(0,${value >> 4},${(value % 16) * 16})`, 50 + Math.floor(at / 14), 2 + (at % 14));
  }
  return context.canvas.toBuffer("image/png");
}
