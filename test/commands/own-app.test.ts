import { describe, expect, it } from "vitest";
import { Player } from "../stand-in/player.ts";
import { buttonsOf, pictureOf, textOf } from "../stand-in/read.ts";
import { newId } from "../stand-in/world.ts";
import { FULL_ARMY, WOLF_LAIR } from "../support/fixtures.ts";
import { startTestBot } from "../support/test-bot.ts";

async function inForeignServer() {
  const bot = await startTestBot();
  const channel = bot.discord.addChannel({ server: { id: newId(), locale: "en-US", isForeign: true } });
  return { ...bot, guest: new Player(bot.discord, channel) };
}

describe("as a user's own app", () => {
  it.each([true, false])(
    "only the commands that need no server are offered (allowed: %s)",
    async (allowsUserInstall) => {
      const { discord } = await startTestBot({ prepare: (standIn) => Object.assign(standIn, { allowsUserInstall }) });
      const personal = ["formation", "Show formation", "help"];
      for (const { name, integration_types, contexts } of discord.commands) {
        const anywhere = allowsUserInstall
          ? [
              [0, 1],
              [0, 1, 2],
            ]
          : [[0], [0, 1]];
        expect([integration_types, contexts], name).toEqual(personal.includes(name) ? anywhere : [[0], [0]]);
      }
    },
  );

  it("cards and their buttons work in a server without the bot, and have no Save", async () => {
    const { guest, answerTo, settled } = await inForeignServer();
    const card = await answerTo(() => guest.run("formation", { file: WOLF_LAIR }));
    const shown = await answerTo(() => guest.useMenu("Show formation", guest.post(FULL_ARMY)));
    const turned = await answerTo(() => guest.press(card, "Edit"));
    const shared = await answerTo(() => guest.press(turned, "Post"));
    expect(
      [card, shown, turned, shared].map((each) => [!!pictureOf(each), buttonsOf(each).includes("Add to library")]),
    ).toEqual(Array(4).fill([true, false]));
    await settled(guest.press(card, "Remove card"));
    expect(card.isDeleted).toBe(true);
    const help = await answerTo(() => guest.run("help"));
    expect(textOf(await answerTo(() => guest.pick(help, "Language")))).toContain("`/settings language`");
  });

  it("the library is refused there, even if Discord offers it", async () => {
    const { discord, guest, answerTo } = await inForeignServer();
    for (const command of discord.commands) command.integration_types = undefined;
    expect((await answerTo(() => guest.run("library list"))).content).toContain("needs the bot in the server");
  });
});
