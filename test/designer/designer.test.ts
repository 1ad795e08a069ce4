import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { designNotes } from "../../src/card/design-notes.ts";
import { PIECE_KINDS } from "../../src/cas/castle.ts";
import { encodeDesign, parseDesign } from "../../src/designer/design-string.ts";
import { openAny } from "../../src/designer/open.ts";
import { designTextsIn } from "../../src/designer/recognise.ts";
import { parseCas } from "../../src/index.ts";
import { renderPng } from "../../src/package/render-png.ts";
import { english } from "../../src/text/translator.ts";
import { casBytes } from "../support/cas-bytes.ts";
import { designPicture, SMALL_DESIGN } from "../support/designs.ts";
import { fixturePath } from "../support/fixtures.ts";

const piece = (type, x, y) => ({ type, position: { x, y } });
const SMALL_PIECES = [
  piece("woodenWall", 34, 35),
  piece("stoneWall", 36, 37),
  piece("stoneWall", 36, 38),
  piece("moat", 40, 40),
  piece("killingPit", 41, 42),
  piece("greatTower", 45, 45),
  piece("stoneGatehouse", 58, 74),
];
const sorted = (pieces) => pieces.map((each) => JSON.stringify(each)).sort();
const SHOWCASE = encodeDesign(parseCas(readFileSync(fixturePath("showcase/CasInfra_Two Rings.cas"))).pieces);

describe("a design", () => {
  it.each([
    ["2", SMALL_DESIGN],
    ["1", "112Z3435Z8aaemm4oEd77f89"],
    ["3", "312Z3435Z8aaemm4oEZ77Z89Z12"],
    ["3 of the fork", "3512Z3435Z8aaemm4oEZ77Z89"],
  ])("of version %s is read, from its string and from its picture", (_, design) => {
    expect([parseDesign(design), parseCas(designPicture(design)).pieces]).toEqual([SMALL_PIECES, SMALL_PIECES]);
  });

  it("puts each type where the game has it", () => {
    const types = [..."03df12456789abcg"];
    const { pieces, codes } = parseCas(Buffer.from(`2ZZ${types.map((type) => `${type}a0`).join("")}emmZZ`));
    expect(codes).toEqual([33, 34, 35, 36, 39, 21, 37, 11, 12, 13, 14, 31, 42, 41, 32, 44]);
    expect(pieces.map(({ position: { x, y } }) => `${x - 10} ${y}`).join()).toBe(
      "33 33,33 33,33 33,33 33,34 34,33 34,34 34,33 34,34 34,34 35,35 35,34 34,34 34,33 34,34 35,34 34",
    );
  });

  it("turns each gatehouse to the side that it is on", () => {
    expect(parseCas(Buffer.from("2ZZ4o24Ko1oK12oemmZZ")).codes).toEqual([37, 38, 39, 40]);
  });

  it.each([
    ["a byte-order mark", (text) => Buffer.from(`\ufeff${text}\r\n`)],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16 with no mark", (text) => Buffer.from(text, "utf16le").swap16()],
    ["wrapped lines", (text) => Buffer.from(`\n  ${text.replace(/.{76}/g, "$&\r\n")}  \n`)],
    ["spaces throughout", (text) => Buffer.from(text.replace(/.{3}/g, "$& "))],
    ["a code block", (text) => Buffer.from(`\`\`\`text\n${text}\n\`\`\``)],
    ["one stray space near its end", (text) => Buffer.from(text.replace(/.{4}$/, " $&"))],
    ["quotes", (text) => Buffer.from(`"${text}"`)],
  ])("is read with %s", (_, save) => {
    expect(parseCas(save(SHOWCASE)).pieces).toEqual(parseDesign(SHOWCASE));
  });

  it.each([
    [SHOWCASE.slice(0, 100), "truncated", "cut short"],
    [SHOWCASE.slice(0, -1), "truncated", "cut short"],
    [SHOWCASE.slice(0, 155).replace(/.{76}/g, "$&\n"), "truncated", "cut short"],
    ["2ZZem", "truncated", "cut short"],
    ["212Z343Z8aaemmZZ", "not-cas", "damaged at character 7"],
    ["212Z34?5Z8aaemmZZ", "not-cas", "damaged at character 7"],
    ["2ZZemmh00ZZ", "not-cas", "damaged at character 7"],
    ["2ZZemmZ0QZ", "not-cas", "damaged at character 8"],
    [SMALL_DESIGN + SMALL_DESIGN, "not-cas", "damaged"],
    ["2ZZ8aaZZ", "not-cas", "no keep"],
    [`4${SMALL_DESIGN.slice(1)}`, "not-cas", "version 4, newer"],
  ])("that cannot be read names the cause (%#)", (text, code, cause) => {
    expect(() => parseCas(Buffer.from(text))).toThrow(
      expect.objectContaining({ code, message: expect.stringContaining(cause) }),
    );
  });

  it.each([
    ["scaled", designPicture(SMALL_DESIGN, 600), "600 × 600, not"],
    ["another one", designPicture(), "holds no design"],
    ["cut short", designPicture(SMALL_DESIGN).subarray(0, 500), "cut short or damaged"],
    ["changed", designPicture(SMALL_DESIGN).fill(7, 100, 104), "cut short or damaged"],
    ["huge by its header", designPicture().fill(0x7f, 16, 24), "2139062143 × 2139062143"],
    ["past the limit", Buffer.concat([designPicture(SMALL_DESIGN)], 4 * 1024 * 1024 + 1), "over 4 MiB"],
    ["a JPEG", Buffer.from("ffd8ffe000104a464946", "hex"), "Only a PNG"],
  ])("in a picture that is %s names the cause", (_, bytes, cause) => {
    expect(() => parseCas(bytes)).toThrow(cause);
  });

  it.each([
    "2 Zerg Zombies ate my lemmings",
    "look at 212Z3435Z8aaem and say",
    `look: ${SMALL_DESIGN}?9a here`,
    "5 10 15 20 25 30 35 40 45 50 55 60 65",
    "10 15 20 25 30 35 40 45 50 55 60 65 70",
    "2ZZ",
    "1797724800000123456789012345678",
    "3f786850e387550fdab836ed7e6dc881de23001b",
    "",
  ])("is not seen in talk (%#)", (text) => {
    expect(designTextsIn(text)).toEqual([]);
  });

  it.each([
    (design) => `my new castle ${design} thoughts?`,
    (design) => `my new castle \`\`\`\n${design}\n\`\`\` thoughts?`,
    (design) => `mein Entwurf:\n\`\`\`text\n${design.replace(/.{40}/g, "$&\n")}\n\`\`\``,
    (design) => `мой замок: «${design}», как вам?`,
    (design) => `2 ideas, 1st: \`${design}\``,
    (design) => `${design} what do you think?`,
    (design) => `${design} 4711`,
    (design) => `${design}\nOK`,
  ])("is found whole amid talk, and no word is taken for a piece (%#)", (say) => {
    expect([...designTextsIn(say(SMALL_DESIGN)), ...designTextsIn(say(SHOWCASE))]).toEqual([SMALL_DESIGN, SHOWCASE]);
  });

  it.each([
    (designs) => designs.join("\n"),
    (designs) => designs.join(" "),
    (designs) => designs.join(","),
    (designs) => designs.join(" v2 "),
    (designs) => designs.map((design, at) => `X${at}: ${design}`).join("\n"),
    (designs) => designs.join(" <@123456789012345678>".repeat(3).concat(" ")),
    (designs) => designs.map((design, at) => `version ${at + 1}: ${design}, ok?`).join("\n\n"),
    (designs) => designs.map((design) => `\`\`\`\n${design}\n\`\`\``).join("\n"),
    (designs) => designs.map((design) => design.replace(/.{40}/g, "$&\n")).join("\n\n"),
  ])("is found each time that a text has several (%#)", (say) => {
    const other = SMALL_DESIGN.replace("212", "213");
    for (const designs of [
      [SMALL_DESIGN, other, SMALL_DESIGN],
      [SHOWCASE, SMALL_DESIGN],
      [other, SHOWCASE, SHOWCASE],
    ])
      expect(designTextsIn(say(designs))).toEqual(designs);
  });

  it.each(["2nd", "2026 version", "10."])("gains no piece from the label %j of the next", (label) => {
    const designs = ["112Z3435Zemm", "212Z3435ZemmZZ", SMALL_DESIGN];
    expect(designTextsIn(designs.join(`\n${label} `))).toEqual(designs);
  });

  it("takes a last line that looks like a word, if it is cut short without that", () => {
    expect(designTextsIn(`my castle\n${SMALL_DESIGN.slice(0, -1)}\n9`)).toEqual([SMALL_DESIGN]);
  });

  it("is found at any width of wrapping, although its lines look like words or like other designs", () => {
    const tiles = (columns, rows) => [...columns].flatMap((x) => [...rows].map((y) => x + y)).join("");
    const design = `2${tiles("abcdefghij", "abcde")}ZZemmZZ${tiles("123klnopq", "123fghij")}`;
    for (let width = 20; width <= 80; width++) {
      const wrapped = design.replace(new RegExp(`.{${width}}`, "g"), "$&\n");
      expect(designTextsIn(`old\n${SMALL_DESIGN}\nnew\n${wrapped}`), `width ${width}`).toEqual([SMALL_DESIGN, design]);
    }
  });
});

describe("the round trip", () => {
  const coordinate = fc.integer({ min: 35, max: 84 });
  const types = [...new Set(Object.values(PIECE_KINDS).map(({ type }) => type))].filter(
    (type) => type !== "rock" && type !== "tunnel",
  );
  const castles = fc.array(
    fc.tuple(fc.constantFrom(...types), coordinate, coordinate).map((parts) => piece(...parts)),
    { maxLength: 200, size: "max" },
  );

  it("keeps every piece, through the string and the castle file", () => {
    fc.assert(
      fc.property(castles, (pieces) => {
        const design = encodeDesign(pieces);
        const back = parseCas(openAny("", Buffer.from(design)).bytes, "CasInfra_1.cas").pieces;
        expect([sorted(back), encodeDesign(back).length]).toEqual([sorted(pieces), design.length]);
      }),
    );
  });

  it("keeps every piece through the picture", () => {
    fc.assert(
      fc.property(castles, (pieces) => {
        expect(sorted(parseCas(designPicture(encodeDesign(pieces))).pieces)).toEqual(sorted(pieces));
      }),
      { numRuns: 15 },
    );
  });

  it("writes as the Designer does, and says what it left out", () => {
    expect([encodeDesign([]), encodeDesign(SMALL_PIECES.toReversed())]).toEqual(["2ZZemmZZ", SMALL_DESIGN]);
    const castle = parseCas(casBytes([4], [20, 58, 43, 0], [40, 40, 51, 0], [33, 33, 14, 0], [58, 74, 38, 0]));
    expect([encodeDesign(castle.pieces), designNotes(castle, english).slice(1)]).toEqual([
      "2ZZemm4oEZZ",
      ["3 pieces of this castle are left out.", "1 gatehouse would come back facing the other way."],
    ]);
  });

  it("can be drawn from the pieces alone", async () => {
    expect(await renderPng(parseDesign(SMALL_DESIGN))).toEqual(await renderPng(parseCas(Buffer.from(SMALL_DESIGN))));
  });
});
