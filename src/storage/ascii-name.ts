import anyAscii from "any-ascii";

/** A name as the bot spells it in a file's name: "Wolf's Lair" is "Wolfs_Lair". */
export const asciiName = (name: string) =>
  anyAscii(name)
    // Apostrophes stand for letters such as the Russian soft sign, and part no words.
    .replace(/['"`]/g, "")
    .replace(/[^\w.-]+/g, "_")
    .replace(/^_+|_+$/g, "");
