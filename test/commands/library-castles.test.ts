import { describe, expect, it } from "vitest";
import { parseCas } from "../../src/cas/parse.ts";
import { choicesOf, textOf } from "../stand-in/read.ts";
import { attackFile, CASTLE, EVERY_UNIT, FULL_ARMY, GARRISON, WOLF_LAIR } from "../support/fixtures.ts";
import { draft } from "../support/storage.ts";
import { startTestBot } from "../support/test-bot.ts";

const kindsOn = (card) => card.attachments.map(({ filename }) => filename.split("_")[0]);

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
    await saveCardOf("Siege", WOLF_LAIR, CASTLE, GARRISON);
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

it("the question before replacing says what differs, or gives both versions' counts", async () => {
  const { saveCardOf } = await withLibrary();
  await saveCardOf("Wolf", WOLF_LAIR);
  const fewer = attackFile("Wolf", ...parseCas(WOLF_LAIR.bytes).units.slice(0, -1));
  expect(textOf(await saveCardOf("Wolf", fewer))).toMatch(/Replace it with this\?\n\w+ \d → \d\n/);
  expect(textOf(await saveCardOf("Wolf", FULL_ARMY))).toContain(
    "**In the library:** 6 Peasants · 8 Archers\n**This one:** 25 Peasants",
  );
});

it("Captains answers with each change and both its values", async () => {
  const { player, answerTo, settled } = await withLibrary();
  const card = await answerTo(() => player.run("formation", { file: EVERY_UNIT, private: true }));
  const form = await settled(player.press(card, "Captains"));
  await answerTo(() => player.submit(form, { timers: "2. 60 delay\n5. 0" }));
  expect(textOf(card)).toContain("**2.** 20 s Catapult Volley → 60 s Delay\n**5.** 200 s Rallying Cry → taken out");
  expect(parseCas(card.attachments[0].bytes).units).toHaveLength(9);
});
