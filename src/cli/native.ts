import { HostError } from "../host/host-error.ts";

/**
 * Loads a part of the program that needs the canvas or SQLite.
 * @throws HostError if their binary is missing, as after copying node_modules from another kind of computer.
 */
export async function withBinaries<T>(load: () => Promise<T>): Promise<T> {
  try {
    return await load();
  } catch (cause) {
    const { message, code } = cause as NodeJS.ErrnoException;
    if (code !== "ERR_DLOPEN_FAILED" && !/native (build|binding)/i.test(message)) throw cause;
    throw new HostError(
      `Cannot load the binary of SQLite or of the canvas for ${process.platform} ${process.arch}: ${message.split("\n")[0]}\n` +
        "Delete node_modules and install again on this computer, with the optional packages. " +
        "There are binaries for Linux, macOS and Windows, on x64 and arm64.",
    );
  }
}
