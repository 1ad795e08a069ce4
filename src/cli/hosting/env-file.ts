import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { EOL } from "node:os";
import { parse } from "dotenv";
import { HostError } from "../../host/host-error.ts";
import { decodeText } from "../../text/decode.ts";

export type Environment = Readonly<Record<string, string | undefined>>;

const OWNER_ALONE = 0o600;

/** The file's settings, by their names in capitals. A file that is not there has none. */
export function readEnvFile(path: string): Environment {
  const bytes = bytesOf(path);
  // A legacy code page in a comment is harmless. In a value it shows as U+FFFD, which is refused by name.
  const values = parse((decodeText(bytes) ?? bytes.toString()).replaceAll("\0", ""));
  const garbled = Object.keys(values).find((name) => values[name]?.includes("\ufffd"));
  if (garbled) throw new HostError(`${garbled} in ${path} has letters in an unknown encoding. Save the file as UTF-8.`);
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name.toUpperCase(), value]));
}

function bytesOf(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT") return Buffer.of();
    throw new HostError(`Cannot read ${path} (${code}).`);
  }
}

/** Sets one secret and keeps all other lines. Nobody but its owner may read the file afterwards. */
export function saveSecret(path: string, name: string, secret: string): void {
  const bytes = bytesOf(path);
  const decoded = decodeText(bytes);
  // Latin-1 gives any legacy code page its bytes back.
  const text = decoded ?? bytes.toString("latin1");
  const changed = withLine(text, new RegExp(`^[ \\t]*(export +)?${name}[ \\t]*=.*$`, "gim"), `${name}=${secret}`);
  if (existsSync(path)) chmodSync(path, OWNER_ALONE);
  writeFileSync(path, changed, { encoding: decoded === undefined ? "latin1" : "utf8", mode: OWNER_ALONE, flush: true });
  if (process.platform === "win32") shutOthersOut(path);
}

function withLine(text: string, oldLine: RegExp, line: string): string {
  if (text.search(oldLine) >= 0) return text.replace(oldLine, () => line);
  const lineEnd = /\r?\n/.exec(text)?.[0] ?? EOL;
  const isLastLineOpen = /[^\n]$/.test(text);
  return `${text}${isLastLineOpen ? lineEnd : ""}${line}${lineEnd}`;
}

/** Windows ignores a file's mode. */
function shutOthersOut(path: string): void {
  const { USERDOMAIN, USERNAME } = process.env;
  execFileSync("icacls", [path, "/inheritance:r", "/grant:r", `${USERDOMAIN}\\${USERNAME}:F`], { stdio: "ignore" });
}
