import { resolve } from "node:path";
import { hasCasExtension } from "../cas/file-name.ts";
import type { Cas } from "../cas/model.ts";
import { ParseError } from "../cas/parse-error.ts";
import { summarise } from "../game/battle.ts";
import type { View } from "../picture/camera.ts";
import { drawPicture } from "../picture/picture.ts";
import { encodePng } from "../raster/png.ts";
import { orRefusal, Refusal } from "../text/refusal.ts";
import { english } from "../text/translator.ts";
import { openPath, writeWhole } from "./files.ts";
import { EXIT, type ExitStatus, reportFailure, type Terminal } from "./terminal.ts";

const OTHER_PICTURE_FORMAT = /\.(jpe?g|jpe|jfif|gif|webp|bmp|tiff?|svg|avif|hei[cf]|jxl|ico|tga|psd|pdf)$/i;

export async function render(
  paths: readonly string[],
  { output, view }: { output: string; view: View },
  terminal: Terminal,
): Promise<ExitStatus> {
  // `render -o *.cas` would otherwise write a picture over a formation.
  if (hasCasExtension(output)) {
    reportFailure(terminal, output, "A picture is no .cas file; give -o a name that ends in .png.");
    return EXIT.wrongUsage;
  }

  if (OTHER_PICTURE_FORMAT.test(output)) {
    reportFailure(terminal, output, "The picture is a PNG; give -o a name that ends in .png.");
    return EXIT.wrongUsage;
  }
  if (paths.some((path) => resolve(path) === resolve(output))) {
    reportFailure(terminal, output, "That would write the picture over the design; give -o another name.");
    return EXIT.wrongUsage;
  }

  const files: Cas[] = [];
  for (const path of paths) {
    const file = await openPath(path, terminal);
    if (file instanceof ParseError) reportFailure(terminal, path, file.message);
    else files.push(file.cas);
  }
  if (files.length < paths.length) return EXIT.failed;

  const battle = await orRefusal(() => summarise(files));
  if (battle instanceof Refusal) {
    terminal.error(`${battle.message}\n`);
    return EXIT.wrongUsage;
  }
  return writeWhole(output, await encodePng(await drawPicture(battle, view, english)), true, terminal);
}
