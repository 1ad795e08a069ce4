import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parseCas } from "../../src/cas/parse.ts";
import { NOBODY } from "../../src/storage/ids.ts";
import { Player } from "../stand-in/player.ts";
import { choicesOf, textOf } from "../stand-in/read.ts";
import {
  attackFile,
  CASTLE,
  FULL_ARMY,
  fixturePath,
  GARRISON,
  OTHER_GARRISON,
  WOLF_LAIR,
} from "../support/fixtures.ts";
import { draft } from "../support/storage.ts";
import { startTestBot } from "../support/test-bot.ts";

const kindsOn = (card) => card.attachments.map(({ filename }) => filename.split("_")[0]);

const OTHER_CASTLE = {
  name: "CasInfra_Rings.cas",
  bytes: readFileSync(fixturePath("showcase/CasInfra_Two Rings.cas")),
};

async function withLibrary() {
  const bot = await startTestBot();
  const { player, answerTo, settled } = bot;
  const saveCardOf = async (name, ...files) => {
    const form = await settled(player.press(await answerTo(() => player.post(...files)), "Add to library"));
    return answerTo(() => player.submit(form, { name }));
  };
  const privateCard = async () => {
    const card = await answerTo(() => player.post(FULL_ARMY));
    expect(choicesOf(card)).toEqual([]);
    return answerTo(() => player.press(card, "Edit"));
  };
  return { ...bot, saveCardOf, privateCard };
}

describe("a castle that is saved with its garrison", () => {
  it("is shown by the words of its name, although its garrison has them too", async () => {
    const { player, answerTo, saveCardOf } = await withLibrary();
    await saveCardOf("Wolf's Lair", CASTLE, GARRISON);
    const card = await answerTo(() => player.run("library show", { name: "wolfs lair" }));
    expect(kindsOn(card)).toEqual(["CasInfra", "CasTroop"]);
  });

  it("is not called the same before another garrison replaces its own", async () => {
    const { saveCardOf } = await withLibrary();
    await saveCardOf("Home", CASTLE, GARRISON);
    const asked = textOf(await saveCardOf("Home", CASTLE, OTHER_GARRISON));
    expect(asked).toContain("Garrison: The two are not the same.");
    expect(asked).not.toContain("The two are the same.");
  });
});

describe("a private card's menu", () => {
  it("has the newest 24 castles and no castle, and is missing if the library has none", async () => {
    const { library, privateCard } = await withLibrary();
    library().add(draft({ name: "An attack" }));
    expect(choicesOf(await privateCard())).toEqual([]);
    library().addAll(
      Array.from({ length: 30 }, (_, at) => ({ ...draft({ name: `Castle ${at}` }, CASTLE), savedAt: at })),
    );
    expect(choicesOf(await privateCard())).toEqual([
      ...Array.from({ length: 24 }, (_, at) => `Castle ${29 - at}`),
      "No castle",
    ]);
  });

  it("draws the attack on a castle with its garrison, keeps that through an edit, and takes it away again", async () => {
    const { player, answerTo, saveCardOf, privateCard, library } = await withLibrary();
    await saveCardOf("Home", CASTLE, GARRISON);
    await saveCardOf("Bare", CASTLE);
    await saveCardOf("Siege", WOLF_LAIR, OTHER_CASTLE, GARRISON);
    library().relabel(library().requireNamed("Home").id, { name: "Renamed" });
    const card = await privateCard();
    for (const [castle, kinds] of [
      ["Renamed", ["AttackSetup", "CasInfra", "CasTroop"]],
      ["Bare", ["AttackSetup", "CasInfra"]],
      ["Siege (Castle)", ["AttackSetup", "CasInfra", "CasTroop"]],
      ["No castle", ["AttackSetup"]],
    ]) {
      await answerTo(() => player.pick(card, castle));
      await answerTo(() => player.press(card, "Mirror"));
      expect(kindsOn(card), castle).toEqual(kinds);
    }
  });
});

it("/library show takes a castle, and suggests only castles for it", async () => {
  const { player, answerTo, settled, saveCardOf } = await withLibrary();
  await saveCardOf("Home", CASTLE, GARRISON);
  await saveCardOf("Home run", WOLF_LAIR);
  const show = (name, castle) => answerTo(() => player.run("library show", { name, castle }));
  expect((await settled(player.type("library show", "castle", "ho"))).choices).toEqual(["Home"]);
  expect(kindsOn(await show("Home run", "hom"))).toEqual(["AttackSetup", "CasInfra", "CasTroop"]);
  expect(textOf(await show("Home run", "Home run"))).toContain("no castle **Home run**");
  expect(textOf(await show("Home", "Home"))).toContain("not an attack");
});

it("the question before replacing says what differs, and always whether the two are the same", async () => {
  const { saveCardOf } = await withLibrary();
  await saveCardOf("Wolf", WOLF_LAIR);
  const fewer = attackFile("Wolf", ...parseCas(WOLF_LAIR.bytes).units.slice(0, -1));
  expect(textOf(await saveCardOf("Wolf", fewer))).toMatch(/Replace it with this\?\n\w+ \d → \d\n/);
  expect(textOf(await saveCardOf("Wolf", WOLF_LAIR))).toContain("The two are the same.");
  const swapped = parseCas(WOLF_LAIR.bytes).units.map((unit, index, all) => ({
    ...unit,
    type: all.at(-1 - index).type,
  }));
  expect(textOf(await saveCardOf("Wolf", attackFile("Wolf", ...swapped)))).toContain("12 troops stand in new places");
});

describe("a castle's garrison", () => {
  const garrisonOf = (library, name) => library.garrisonOf(library.requireNamed(name))?.name;

  it("is the one saved with it, or its saver's for its village, and never one that only has its name", async () => {
    const { library } = await withLibrary();
    const entry = (name, file, savedBy, village = null) => ({ ...draft({ name }, file), savedBy, village });
    library().addAll([
      entry("Home", CASTLE, "1"),
      entry("Home (Garrison)", GARRISON, "2"),
      ...["1", "2", NOBODY].map((member) => entry(`Walls of ${member}`, CASTLE, member, "4711")),
      ...["1", NOBODY].map((member) => entry(`Guard of ${member}`, GARRISON, member, "4711")),
    ]);
    const names = ["Home", "Walls of 1", "Walls of 2", `Walls of ${NOBODY}`];
    expect(names.map((name) => garrisonOf(library(), name))).toEqual([undefined, "Guard of 1", undefined, undefined]);
  });

  it("stays through a rename, an export and an import, and through saving the same castle again", async () => {
    const { discord, player, answerTo, saveCardOf, library } = await withLibrary();
    await saveCardOf("Home", CASTLE, GARRISON);
    const question = await saveCardOf("Home", CASTLE);
    await answerTo(() => player.press(question, "Replace"));
    library().relabel(library().requireNamed("Home (Garrison)").id, { name: "Guards" });
    const [zip] = (await answerTo(() => player.run("library export"))).attachments;
    const server = discord.addServer();
    await answerTo(() =>
      new Player(discord, discord.addChannel({ server })).run("library import", {
        file: { name: "a.zip", bytes: zip.bytes },
      }),
    );
    expect([library(), library(server)].map((each) => garrisonOf(each, "Home"))).toEqual(["Guards", "Guards"]);
  });

  it("is not saved again with an attack that is drawn on the two", async () => {
    const { saveCardOf, library } = await withLibrary();
    await saveCardOf("Home", CASTLE, GARRISON);
    await saveCardOf("Siege", WOLF_LAIR, CASTLE, GARRISON);
    expect(
      library()
        .listings()
        .map(({ name }) => name),
    ).toEqual(["Home", "Home (Garrison)", "Siege"]);
  });
});

it("a castle of the library is shown with its garrison, and Install covers both", async () => {
  const { player, answerTo, settled, saveCardOf } = await withLibrary();
  await saveCardOf("Home", CASTLE, GARRISON);
  const card = await answerTo(() => player.run("library show", { name: "Home" }));
  expect(kindsOn(card)).toEqual(["CasInfra", "CasTroop"]);
  const form = await settled(player.press(card, "Install"));
  const { attachments } = await answerTo(() => player.submit(form, { village: "77" }));
  expect(attachments.map(({ filename }) => filename)).toEqual(["CasInfra_77.cas", "CasTroop_77.cas"]);
  expect(kindsOn(await answerTo(() => player.run("library show", { name: "Home (Garrison)" })))).toEqual(["CasTroop"]);
});

it.each([
  ["Wolf's Lair", "wolfs lair"],
  ["Wolf’s Lair", "Wolfs_Lair"],
  ["Wolfs Lair", "wolf´s lair"],
  ["Логово волка", "Logovo_volka"],
])("a search finds %s by %s", async (name, typed) => {
  const { library } = await withLibrary();
  library().addAll([draft({ name }), draft({ name: "Fox's Den" })]);
  expect(await library().suggest(typed)).toEqual([name]);
});
