import { inspect } from "node:util";
import { HostError } from "../host/host-error.ts";

const SMART_APP_CONTROL =
  "Windows' Smart App Control blocks the binary of SQLite or of the canvas, because it is not signed. Installing again does not help. " +
  "Run the bot on another computer, or switch that off under Windows Security > App & browser control > Smart App Control. " +
  "Read Windows' warning first: it may not let you switch it on again.";

const OLD_SYSTEM =
  "This system is too old for the binary of SQLite or of the canvas. Installing again does not help. " +
  "The bot needs Linux with glibc 2.29 or musl (Debian 11, Ubuntu 20.04, RHEL 9, Alpine), or macOS 13. " +
  "On an older Linux, run it with Docker.";

/** The words of the system's loader, on Linux and on macOS. */
const NEEDS_NEWER_SYSTEM = /(GLIBC|GLIBCXX|CXXABI)_[\d.]+\W* not found|newer than running OS|Symbol not found: /;

/** The words of SQLite's loader, and of Node when the canvas asks for a binary that is not installed. */
const MISSING_BINARY = /native build|Cannot find module '(canvas-|.*canvas\.node)/i;

/**
 * Loads a part of the program that needs the canvas or SQLite.
 * @throws HostError if a font or a binary is missing, as after copying node_modules from another kind of computer.
 */
export async function withBinaries<T>(load: () => Promise<T>): Promise<T> {
  try {
    return await load();
  } catch (cause) {
    const everyCause = inspect(cause, { depth: 9 });
    if (/Application Control/i.test(everyCause)) throw new HostError(SMART_APP_CONTROL);
    if (NEEDS_NEWER_SYSTEM.test(everyCause)) throw new HostError(OLD_SYSTEM);
    const { message, code } = cause as NodeJS.ErrnoException;
    if (message.startsWith("Cannot load the font"))
      throw new HostError(`${message}: delete node_modules and install again.`);
    if (code !== "ERR_DLOPEN_FAILED" && !MISSING_BINARY.test(message)) throw cause;
    throw new HostError(
      `Cannot load the binary of SQLite or of the canvas for ${process.platform} ${process.arch}: ${message.split("\n")[0]}\n` +
        "Delete node_modules and install again on this computer, with the optional packages. " +
        "There are binaries for Linux, macOS and Windows, on x64 and arm64.",
    );
  }
}
