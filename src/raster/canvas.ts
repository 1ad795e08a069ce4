import { createRequire } from "node:module";
import { createCanvas, GlobalFonts, Image, Path2D, type SKRSContext2D } from "@napi-rs/canvas";

export type Layer = SKRSContext2D;

export const FONTS = { regular: "Formation Medium", bold: "Formation Bold" } as const;
const FONT_FILES = {
  [FONTS.regular]: "@expo-google-fonts/fira-sans/500Medium/FiraSans_500Medium.ttf",
  [FONTS.bold]: "@expo-google-fonts/fira-sans/700Bold/FiraSans_700Bold.ttf",
};

const { resolve } = createRequire(import.meta.url);
for (const [family, file] of Object.entries(FONT_FILES)) {
  if (!GlobalFonts.registerFromPath(resolve(file), family)) throw new Error(`Cannot load the font ${file}`);
}

export const pathOf = (svg: string) => new Path2D(svg);

export const createLayer = (width: number, height: number): Layer => createCanvas(width, height).getContext("2d");

export function decodeRows(file: Buffer, rows: number): Uint8ClampedArray | undefined {
  const image = new Image();
  image.onerror = () => undefined;
  try {
    image.src = file;
    const layer = createLayer(image.width, rows);
    layer.drawImage(image, 0, 0);
    return image.width > 0 ? layer.getImageData(0, 0, image.width, rows).data : undefined;
  } catch {
    return undefined;
  }
}
