/** Red in the lowest byte, then green, blue and alpha: how the canvas's pixels read as 32-bit numbers. */
export type Rgba = number;

export const OPAQUE = 255;

/** From "#rrggbb" or "#rrggbbaa". */
export function toRgba(hex: string): Rgba {
  const channel = (at: number) => Number.parseInt(hex.slice(at, at + 2) || "ff", 16);
  return channel(1) | (channel(3) << 8) | (channel(5) << 16) | (channel(7) << 24);
}

const hexByte = (value: number) => Math.min(255, Math.round(value)).toString(16).padStart(2, "0");

export const faded = (colour: string, opacity: number) => colour + hexByte(opacity * 255);

export const shaded = (colour: string, brightness: number) =>
  colour.replace(/[0-9a-f]{2}/g, (channel) => hexByte(Number.parseInt(channel, 16) * brightness));

/** `share` is how much of `other` the result has. */
export const mixed = (colour: string, other: string, share: number) =>
  colour.replace(/[0-9a-f]{2}/g, (channel, at: number) =>
    hexByte(Number.parseInt(channel, 16) * (1 - share) + Number.parseInt(other.slice(at, at + 2), 16) * share),
  );
