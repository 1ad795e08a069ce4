import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";

/** Two or more Cyrillic letters that touch no Latin one: "ров", but nothing in "GrБЫe". */
const CYRILLIC_WORD = /(?<![a-z])[а-яё]{2,}(?![a-zа-яё])/gi;

const CODE_PAGES = [
  { name: "cp850", languages: ["de", "fr", "es", "it", "pt"], letters: /[äöüßàâçéèêëîïôùûáíóúñãõìò]/gi },
  { name: "cp852", languages: ["pl"], letters: /[ąćęłńóśźż]/gi },
  { name: "cp857", languages: ["tr"], letters: /[çğıöşüİ]/gi },
  // Any bytes give Cyrillic letters in this page, so only whole words of them count.
  { name: "cp866", languages: ["ru", "uk", "bg"], letters: CYRILLIC_WORD },
];

/**
 * Whether the names that a zip leaves unmarked are in a code page. One program wrote them all, so they are judged together.
 * macOS writes UTF-8 without marking it. But short Russian words from Windows, such as "ров", are valid UTF-8 by chance.
 */
export function needsCodePage(names: readonly Buffer[], isFromWindows: boolean): boolean {
  if (!names.every((name) => isUtf8(name))) return true;
  return isFromWindows && names.every((name) => /^[\p{ASCII}а-яё]*$/iu.test(iconv.decode(name, "cp866")));
}

/** This is enough for the names of a whole library, and still quick to decode in every code page. */
const SAMPLE_BYTES = 128 * 1024;

/** A wrong code page gives characters that no name has: box drawing, maths and the like. */
const UNLIKELY = /[^\p{ASCII}\p{L}№°¡¿]/u;

/**
 * Windows Explorer writes names in the computer's DOS code page, and does not say which.
 * This takes the page of the user's language if the names make sense in it, else the one that gives the most letters of its own.
 */
export function guessDecoder(names: readonly Buffer[], locale: string): (name: Buffer) => string {
  const sample = Buffer.concat(names.flatMap((name) => [name, Buffer.from("\n")])).subarray(0, SAMPLE_BYTES);
  const scores = CODE_PAGES.map(({ name, languages, letters }) => {
    const text = iconv.decode(sample, name);
    const isUsers = languages.some((language) => locale.startsWith(language)) && !UNLIKELY.test(text);
    return { name, score: isUsers ? Infinity : (text.match(letters)?.join("").length ?? 0) };
  });
  const best = scores.reduce((leader, page) => (page.score > leader.score ? page : leader));
  return (name) => iconv.decode(name, best.name);
}
