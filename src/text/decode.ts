/**
 * Reads a text file as Windows tools save it: UTF-8 or UTF-16, with or without a byte-order mark.
 * Gives `undefined` for anything else, because a legacy code page cannot be told from its bytes.
 */
export function decodeText(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Settings and JSON begin with an ASCII character, so in UTF-16 one of the first two bytes is a mark or a zero. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}
