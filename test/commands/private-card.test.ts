import { describe, expect, it, vi } from "vitest";
import { Remembered } from "../../src/bot/remembered.ts";
import { buttonsOf, textOf } from "../stand-in/read.ts";
import { EVERY_UNIT } from "../support/fixtures.ts";
import { startTestBot } from "../support/test-bot.ts";

async function withPrivateCard() {
  const bot = await startTestBot();
  const { player, answerTo, settled } = bot;
  const card = await answerTo(() => player.run("formation", { file: EVERY_UNIT, private: true }));
  const fill = async (label, values) => {
    const opened = await settled(player.press(card, label));
    await answerTo(() => player.submit(opened, values));
    return opened.form.components.flatMap(({ component }) => (component ? [component.value] : []));
  };
  const press = (label) => answerTo(() => player.press(card, label));
  return { ...bot, card, fill, press, bytes: () => card.attachments[0].bytes };
}

describe("Undo", () => {
  it("takes back the last change and no more, also after a look at Details or a refusal", async () => {
    const { card, fill, press, bytes } = await withPrivateCard();
    expect(buttonsOf(card)).not.toContain("Remove card");
    await expect(press("Undo")).rejects.toThrow("no button");
    await press("Mirror");
    const mirrored = { bytes: bytes(), title: card.embeds[0].title };
    await fill("Captains", { timers: "1-5. 30 Delay" });
    await press("Details");
    await fill("Captains", { timers: "nonsense" });
    await press("Undo");
    expect({ bytes: bytes(), title: card.embeds[0].title }).toEqual(mirrored);
    await expect(press("Undo")).rejects.toThrow("no button");
  });

  it("says so when the earlier version is forgotten, and changes nothing", async () => {
    const { card, press, bytes } = await withPrivateCard();
    await press("Mirror");
    const mirrored = bytes();
    vi.spyOn(Remembered.prototype, "find").mockReturnValue(undefined);
    expect(textOf(await press("Undo"))).toContain("I no longer have the earlier version");
    expect(card.attachments[0].bytes).toEqual(mirrored);
  });
});
