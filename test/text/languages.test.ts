import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { LANGUAGES, TABLES } from "../../src/text/languages.ts";
import { formsOf, placeholdersIn } from "../../src/text/message.ts";
import { readOverrides } from "../../src/text/overrides.ts";
import { createTexts } from "../../src/text/texts.ts";
import { fixturePath } from "../support/fixtures.ts";

const texts = createTexts();
const namesIn = (text) => [...new Set(placeholdersIn(text))].sort();

describe.each(LANGUAGES)("the table %s", (language) => {
  const messages = Object.entries(TABLES[language].messages);

  it("has the English keys, each with the English placeholders in every form", () => {
    expect(Object.keys(TABLES[language].messages)).toEqual(Object.keys(TABLES.en.messages));
    for (const [key, message] of messages) {
      for (const text of formsOf(message))
        expect(namesIn(text), key).toEqual(namesIn(formsOf(TABLES.en.messages[key])[0]));
    }
  });

  it("uses only the language's own plural forms", () => {
    const { pluralCategories } = new Intl.PluralRules(language).resolvedOptions();
    const used = messages.flatMap(([, message]) => (typeof message === "string" ? [] : Object.keys(message)));
    expect(pluralCategories).toEqual(expect.arrayContaining(used));
  });

  if (language !== "en")
    it("explains each label of the game that it gives in English", () => {
      const labelsIn = (text) =>
        [...text.matchAll(/\*\*([A-Z][a-z]+:? [A-Z][a-z]+)\*\*(?! \()/g)].map(([, label]) => label);
      const inEnglish = Object.values(TABLES.en.messages).flatMap(formsOf).flatMap(labelsIn);
      const unexplained = messages.flatMap(([, message]) => formsOf(message).flatMap(labelsIn));
      expect(inEnglish).toContain("Advanced Options");
      expect(unexplained.filter((label) => inEnglish.includes(label))).toEqual([]);
    });

  it.each([
    ["plan.rescueNow", "button.goNow"],
    ["plan.cannotGoNow", "button.goNow"],
    ["plan.rescueSpeed", "button.change"],
    ["plan.missedAdvice", "button.myWaves"],
    ["plan.lookAtWaves", "button.myWaves"],
    ["plan.markedRecalled", "button.myWaves"],
    ["plan.noLanding", "button.organise"],
    ["plan.howToGive", "button.organise"],
    ["plan.checkMarch", "button.myWaves"],
    ["plan.checkMarch", "button.change"],
    ["edit.raiseOnOriginal", "button.undo"],
  ])("quotes in %s the label of %s", (key, button) => {
    const t = texts(language);
    expect(t(key)).toMatch(new RegExp(`[“„«]\\s?${t(button)}\\s?[”“»]`));
  });

  it("fits Discord's short labels without being clipped", () => {
    const limits = [
      [
        /^(captains\.lines|timings\.shift|fit\.(title|troops|size)|install\.village|plan\.(march|speed|formation|land|gap|order|rows|ownSeconds)|button\..*|command\.library\.save)$/,
        45,
      ],
      [/^(command|choice)\.|Hint$/, 100],
    ];
    for (const [keys, limit] of limits) {
      expect(messages.filter(([key, text]) => keys.test(key) && text.length > limit)).toEqual([]);
    }
  });
});

describe("texts", () => {
  it.each([
    ["ru", ["лучников", "лучник", "лучника", "лучников", "лучников", "лучник", "лучника"]],
    ["pl", ["Łuczników", "Łucznik", "Łuczników", "Łuczników", "Łuczników", "Łuczników", "Łuczników"]],
    ["fr", ["Archer", "Archer", "Archers", "Archers", "Archers", "Archers", "Archers"]],
  ])("pick the plural forms of %s", (language, forms) => {
    expect([0, 1, 2, 5, 12, 21, 22].map((count) => texts(language)("troop.archer", { count }))).toEqual(forms);
  });

  it.each([
    ["de", 9, ["Bauernmilizen", "Bogenschützen", "Pikeniere", "Schwertkämpfer", "Katapulte", "Hauptmänner"]],
    ["fr", 1, ["Paysan armé", "Archer", "Piquier", "Spadassin", "Catapulte", "Capitaine"]],
    ["es-419", 1, ["Campesino armado", "Arquero", "Piquero", "Espadachín", "Catapulta", "Capitán"]],
    ["it", 1, ["Paesano armato", "Arciere", "Picchiere", "Spadaccino", "Catapulta", "Capitano"]],
    ["pl", 1, ["Uzbrojony chłop", "Łucznik", "Pikinier", "Szermierz", "Katapulta", "Kapitan"]],
    ["tr", 1, ["Silahlı Köylü", "Okçu", "Mızraklı Asker", "Kılıçlı Asker", "Mancınık", "Kumandan"]],
    ["ja", 1, ["Peasant", "Archer", "Pikeman", "Swordsman", "Catapult", "Captain"]],
  ])("name the troops as the game does for %s", (locale, count, names) => {
    const types = ["peasant", "archer", "pikeman", "swordsman", "catapult", "captain"];
    expect(types.map((type) => texts(locale)(`troop.${type}`, { count }))).toEqual(names);
  });

  it("never read a value as a placeholder or a replacement pattern", () => {
    expect(texts()("library.renamed", { name: "{to} $&", to: "b" })).toBe("Renamed **{to} $&** to **b**.");
  });
});

it.each(LANGUAGES)("%s groups the digits of every number alike", (language) => {
  const t = texts(language);
  const separatorIn = (count) => /\d(\D)\d{3}/.exec(t("build.wood", { count }))?.[1];
  expect(separatorIn(3400)).toBe(separatorIn(23_200));
});

it("French has a space before a colon, also where the code makes a label", () => {
  expect(texts("fr").label("Catapultes")).toBe("Catapultes :");
  const unspaced = Object.values(TABLES.fr.messages)
    .flatMap(formsOf)
    .filter((text) => /[\p{Ll}}*]:( |\*|$)/u.test(text.replace(/\*\*(Memorize|Restore): \w+/g, "")));
  expect(unspaced).toEqual([]);
});

describe("overrides", () => {
  it("replace single messages of one language, and leave the rest", () => {
    const { overrides, problems } = readOverrides({
      "pt-BR": { "button.save": "Guardar", "troop.archer": { one: "Um", other: "{count}!" } },
    });
    const reworded = createTexts(overrides);
    expect(problems).toEqual([]);
    expect([reworded("pt-BR")("button.save"), reworded("pt-BR")("troop.archer", { count: 3 })]).toEqual([
      "Guardar",
      "3!",
    ]);
    expect([reworded("pt-BR")("button.post"), reworded("en-US")("button.save")]).toEqual([
      "Publicar",
      "Add to library",
    ]);
  });

  it("still take every key of the last release, with all its placeholders", () => {
    const released = Object.entries(JSON.parse(readFileSync(fixturePath("released-messages.json"))));
    const en = Object.fromEntries(released.map(([key, names]) => [key, `x ${names.replace(/\w+/g, "{$&}")}`]));
    expect(readOverrides({ en }).problems).toEqual([]);
  });

  it.each([
    [{ xx: {} }, 'unknown language "xx"'],
    [{ en: "hello" }, '"en" must hold an object'],
    [{ en: { "button.saev": "x" } }, 'unknown key "button.saev"'],
    [{ en: { constructor: "x" } }, 'unknown key "constructor"'],
    [{ en: { "library.saved": "{nmae}" } }, "unknown placeholder {nmae}"],
    [{ en: { "troop.archer": { one: "{n}", other: "x" } } }, "unknown placeholder {n}"],
    [{ en: { "troop.archer": { one: "x" } } }, 'needs an "other" form'],
    [{ en: { "troop.archer": { several: "x", other: "x" } } }, 'plural form "several"'],
    [{ en: { "button.save": " " } }, "not empty"],
    [[], "must hold an object"],
  ])("report %j by name, and use none of it", (json, problem) => {
    expect(readOverrides(json)).toEqual({ overrides: {}, problems: [expect.stringContaining(problem)] });
  });
});
