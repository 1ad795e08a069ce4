import { randomUUID } from "node:crypto";
import { constants, copyFile, link, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { baseName } from "../cas/file-name.ts";
import type { NamedFile } from "../cas/named-file.ts";
import { ParseError } from "../cas/parse-error.ts";
import { DESIGN_PICTURE } from "../designer/design-picture.ts";
import { openAny } from "../designer/open.ts";
import { HostError } from "../host/host-error.ts";
import { readBytes } from "../package/read-file.ts";
import { EXIT, type ExitStatus, reportFailure, type Terminal } from "./terminal.ts";

export async function openPath(path: string, terminal: Terminal): Promise<NamedFile | ParseError> {
  const warn = () => reportFailure(terminal, path, "The file holds several designs, and only the first is read.");
  try {
    return openAny(baseName(path), await readBytes(path, DESIGN_PICTURE.bytes), warn);
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw error;
  }
}

export const writeWhole = (path: string, bytes: Uint8Array, mayReplace: boolean, terminal: Terminal) =>
  makeWhole(path, (temporary) => writeFile(temporary, bytes, { flush: true }), mayReplace, terminal);

/** Makes the whole file or nothing: `write` fills a temporary file, which then takes the name in one step. */
export async function makeWhole(
  path: string,
  write: (temporary: string) => void | Promise<void>,
  mayReplace: boolean,
  terminal: Terminal,
): Promise<ExitStatus> {
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isDirectory()) return reportFailure(terminal, path, "That is a folder; add a name for the file.");
  const temporary = join(dirname(path), `.shk-formation-${randomUUID()}.tmp`);
  try {
    await write(temporary);
    // Unlike a rename, a link fails if the name is taken. FAT and some network drives have no links.
    if (mayReplace) await rename(temporary, path);
    else await link(temporary, path).catch(() => copyFile(temporary, path, constants.COPYFILE_EXCL));
    return EXIT.fine;
  } catch (error) {
    if (error instanceof HostError) throw error;
    return reportFailure(terminal, path, whyNotWritten(error as NodeJS.ErrnoException));
  } finally {
    await rm(temporary, { force: true }).catch(() => undefined);
  }
}

function whyNotWritten({ code = "", message }: NodeJS.ErrnoException): string {
  if (code === "EEXIST") return "The file exists already; add --force to replace it.";
  if (/^(ENOSPC|EDQUOT|EFBIG)$/.test(code) || /disk is full|disk I\/O error/.test(message))
    return "The disk is full or failing, so the file was not written; free some room, or pick another disk.";
  return `The file cannot be written (${code}); check that its folder exists and that you may write there.`;
}
