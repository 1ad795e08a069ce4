import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";

const CODE_PAGES = [
  { name: "cp850", languages: ["de", "fr", "es", "it", "pt"], letters: /[äöüßàâçéèêëîïôùûáíóúñãõìò]/gi },
  { name: "cp852", languages: ["pl"], letters: /[ąćęłńóśźż]/gi },
  { name: "cp857", languages: ["tr"], letters: /[çğıöşüİ]/gi },
  // Any bytes give Cyrillic letters in this page, so only whole words of them count.
  { name: "cp866", languages: ["ru", "uk", "bg"], letters: /(?<![a-z])[а-яё]{2,}(?![a-zа-яё])/gi },
];

export const needsCodePage = (name: Uint8Array) => !isUtf8(name);

/**
 * Windows Explorer writes names in the computer's DOS code page, and does not say which.
 * This takes the page that gives the most letters of its own languages; the user's language breaks a tie.
 */
export function guessDecoder(names: readonly Buffer[], locale: string): (name: Buffer) => string {
  const sample = Buffer.concat(names.flatMap((name) => [name, Buffer.from("\n")]));
  const scores = CODE_PAGES.map(({ name, languages, letters }) => {
    const found = iconv.decode(sample, name).match(letters)?.join("").length ?? 0;
    return { name, score: found + (languages.some((language) => locale.startsWith(language)) ? 0.5 : 0) };
  });
  const best = scores.reduce((leader, page) => (page.score > leader.score ? page : leader));
  return (name) => iconv.decode(name, best.name);
}
