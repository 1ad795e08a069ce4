import { createCanvas, loadImage } from "canvas";

/** Decodes a PNG with the canvas's decoder: a second opinion on the project's encoder. */
export async function decodePng(png) {
  const image = await loadImage(png);
  const { width, height } = image;
  const context = createCanvas(width, height).getContext("2d");
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  const valueAt = (at) => (data[4 * at] << 16) | (data[4 * at + 1] << 8) | data[4 * at + 2];
  const colourAt = ({ x, y }) =>
    `#${valueAt(Math.round(y) * width + Math.round(x))
      .toString(16)
      .padStart(6, "0")}`;
  return {
    width,
    height,
    data,
    colourAt,
    /** All colours within so many pixels of a point. */
    coloursNear({ x, y }, reach) {
      const steps = Array.from({ length: 2 * Math.round(reach) + 1 }, (_, step) => step - Math.round(reach));
      return new Set(steps.flatMap((dx) => steps.map((dy) => colourAt({ x: x + dx, y: y + dy }))));
    },
    /** The box round every patch of these colours, to the left of `right`. A pixel or two on a smoothed edge do not count. */
    boundsOf(colours, right = width) {
      const wanted = colours.map((colour) => Number.parseInt(colour.slice(1), 16));
      const box = { left: width, right: 0, top: height, bottom: 0 };
      for (let at = 0; at < width * (height - 2); at++) {
        const value = valueAt(at);
        const isPatch =
          wanted.includes(value) && [1, width, width + 1, 2 * width].every((step) => valueAt(at + step) === value);
        if (!isPatch || at % width >= right) continue;
        const [x, y] = [at % width, Math.floor(at / width)];
        Object.assign(box, {
          left: Math.min(box.left, x),
          right: Math.max(box.right, x + 2),
          top: Math.min(box.top, y),
          bottom: y + 3,
        });
      }
      return { x: box.left, y: box.top, width: box.right - box.left, height: box.bottom - box.top };
    },
  };
}
