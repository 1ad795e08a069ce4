import { createRequire } from "node:module";
import type * as Canvas from "canvas";
import { applyPath2DToCanvasRenderingContext, type ICanvasRenderingContext2D, Path2D, type Prototype } from "path2d";
import { readFont } from "./font-file.ts";

// If an `import` of the package fails for want of its binary, Node 20 exits although the error is caught.
const canvas: typeof Canvas = createRequire(import.meta.url)("canvas");
const { CanvasRenderingContext2D, createCanvas, FontFace, fonts, Image } = canvas;

export type Layer = Canvas.CanvasRenderingContext2D & Pick<ICanvasRenderingContext2D, "fill" | "stroke">;

// The canvas has no Path2D, so `path2d` teaches its contexts to fill and stroke one.
applyPath2DToCanvasRenderingContext(CanvasRenderingContext2D as unknown as Prototype<ICanvasRenderingContext2D>);

export const FONTS = { regular: "Formation Medium", bold: "Formation Bold" } as const;

const FONT_FILES = {
  [FONTS.regular]: "@expo-google-fonts/fira-sans/500Medium/FiraSans_500Medium.ttf",
  [FONTS.bold]: "@expo-google-fonts/fira-sans/700Bold/FiraSans_700Bold.ttf",
};

for (const [family, file] of Object.entries(FONT_FILES)) fonts.add(new FontFace(family, readFont(file)));

/** No picture is wide enough for more letters than this. */
const LONGEST_TEXT = 1000;

/** The canvas crashes on an empty text, and overruns its buffer on a very long one. */
export const safeText = (text: string) => text.slice(0, LONGEST_TEXT) || " ";

export const pathOf = (svg: string) => new Path2D(svg);

export const createLayer = (width: number, height: number) => createCanvas(width, height).getContext("2d") as Layer;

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
