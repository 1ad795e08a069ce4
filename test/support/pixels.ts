import { createCanvas, loadImage } from "@napi-rs/canvas";

/** Decodes a PNG with the canvas's decoder: a second opinion on the project's encoder. */
export async function decodePng(png) {
  const image = await loadImage(png);
  const { width, height } = image;
  const context = createCanvas(width, height).getContext("2d");
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  const valueAt = (x, y) => Buffer.from(data.buffer).readUIntBE(4 * (Math.round(y) * width + Math.round(x)), 3);
  return { width, height, data, colourAt: ({ x, y }) => `#${valueAt(x, y).toString(16).padStart(6, "0")}` };
}
