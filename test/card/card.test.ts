import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { composeCard } from "../../src/card/card.ts";
import { fitEmbed } from "../../src/card/embed.ts";
import { groupFiles } from "../../src/card/grouping.ts";
import { escapeMarkdown, unescapeMarkdown } from "../../src/card/markdown.ts";
import { withPicture } from "../../src/card/outgoing.ts";
import { openFile } from "../../src/cas/named-file.ts";
import { messageBody } from "../../src/discord/wire.ts";
import { summarise } from "../../src/game/battle.ts";
import { LANGUAGES } from "../../src/text/languages.ts";
import { createTexts } from "../../src/text/texts.ts";
import { english } from "../../src/text/translator.ts";
import { checkMessage } from "../stand-in/validate.ts";
import { packedArmy } from "../support/armies.ts";
import { casBytes } from "../support/cas-bytes.ts";
import { attackFile, CASTLE, captain, GARRISON, soldier, WOLF_LAIR } from "../support/fixtures.ts";

const open = ({ name, bytes }) => openFile(name, bytes);

describe.each(LANGUAGES)("the largest card in %s", (language) => {
  const units = [
    ...packedArmy(7, { size: 1000, captains: 600 }),
    soldier(0, 0),
    soldier(58, 58),
    captain(58, 58, "arrowVolley", 7),
  ];
  const everyPiece = casBytes(
    [58],
    ...Array.from({ length: 58 }, (_, at) => [35 + (at % 8) * 6, 35 + (at >> 3) * 6, 11 + at, 0]),
    [1],
  );
  const files = [attackFile("*😀".repeat(125), ...units), { name: "castle.cas", bytes: everyPiece }, GARRISON].map(
    open,
  );
  const battle = summarise(files.map(({ cas }) => cas));
  const t = createTexts()(language);

  it.each([
    ["game", false],
    ["game", true],
    ["top", false],
    ["top", true],
  ])("fits Discord's limits and says how many captains it leaves out (%s, spoiler: %s)", (view, spoiler) => {
    const request = {
      files,
      spoiler,
      view,
      owners: ["1", "2"],
      inServer: true,
      remarks: [escapeMarkdown("_".repeat(1200))],
    };
    const card = withPicture(composeCard(request, battle, t), Buffer.of());
    checkMessage(messageBody(card));
    const text = [card.embed.description, ...card.embed.fields.map(({ value }) => value)].join("\n");
    const listed = text.match(/\*\*\d[\d–, …]*\.[* ]/g).length;
    const { orders, teams } = battle.army;
    const unlisted = (view === "top" ? orders : teams).length - listed;
    expect(text.includes(t("card.more", { count: unlisted })), `${unlisted} lines are missing`).toBe(unlisted > 0);
    expect(text).toContain(t("warning.leftOut", { count: 3 }));
  });
});

describe("an embed", () => {
  it("fits Discord's limits whatever it is given", () => {
    const text = fc
      .tuple(
        fc.constantFrom("a", "😀", "ab "),
        fc.oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 5000 })),
      )
      .map(([piece, times]) => piece.repeat(times));
    const sections = fc.array(fc.record({ heading: text, lines: fc.array(text, { maxLength: 30, size: "max" }) }), {
      maxLength: 7,
    });
    fc.assert(
      fc.property(
        fc.record({ title: text, description: text, footer: text, sections, spoiler: fc.boolean() }),
        (content) => {
          expect(() => checkMessage({ embeds: [fitEmbed(content, english)] })).not.toThrow();
        },
      ),
    );
  });
});

describe("a user's text", () => {
  it.each([
    ["**a** _b_ ||c|| `d` ~~e~~", "\\*\\*a\\*\\* \\_b\\_ \\|\\|c\\|\\| \\`d\\` \\~\\~e\\~\\~"],
    ["@everyone <@1> [x](https://a.example)", "\\@everyone \\<\\@1> \\[x](https\\://a.example)"],
    ["# a\n> b\n- c\n1. d\n:smile:", "\\# a\n\\> b\n\\- c\n1\\. d\n\\:smile:"],
    ["Wolf-rot90 (v2): 1.5", "Wolf-rot90 (v2): 1.5"],
  ])("stays text: %j", (text, escaped) => {
    expect(escapeMarkdown(text)).toBe(escaped);
  });

  it("comes back exactly", () => {
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(..."\\*_#>-1. \n:/a@"), maxLength: 20 }), (text) => {
        expect(unescapeMarkdown(escapeMarkdown(text))).toBe(text);
      }),
      { numRuns: 1000 },
    );
  });
});

describe("files that come together", () => {
  const SAMPLES = { A: WOLF_LAIR, C: CASTLE, G: GARRISON };

  it.each([
    ["GCA", ["ACG"]],
    ["AAC", ["AC", "AC"]],
    ["GC", ["CG"]],
    ["ACCG", ["A", "C", "C", "G"]],
    ["ACGG", ["AC", "G", "G"]],
    ["", []],
  ])("%j make the cards %j", (kinds, cards) => {
    const groups = groupFiles([...kinds].map((kind) => open(SAMPLES[kind])));
    expect(groups.map((group) => group.map(({ cas }) => cas.kind[0].toUpperCase()).join(""))).toEqual(cards);
  });
});
