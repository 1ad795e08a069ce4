import { PermissionFlagsBits as May } from "discord.js";
import { describe, expect, it, vi } from "vitest";
import { Downloader } from "../../src/discord/download.ts";
import { parseCas, parseFormation, renderPng } from "../../src/index.ts";
import { Player } from "../stand-in/player.ts";
import { buttonsOf, pictureOf, textOf } from "../stand-in/read.ts";
import { newUser } from "../stand-in/world.ts";
import { attackFile, CASTLE, EVERY_UNIT, FULL_ARMY, soldier, WOLF_LAIR } from "../support/fixtures.ts";
import { withEditRow } from "../support/old-card.ts";
import { startTestBot } from "../support/test-bot.ts";

/** With a card that edits straight from the channel, as those already posted do. */
async function withCard(...files) {
  const bot = await startTestBot();
  return {
    ...bot,
    card: withEditRow(await bot.answerTo(() => bot.player.post(...files))),
    other: new Player(bot.discord),
  };
}
const timersOn = (card) => parseFormation(card.attachments[0].bytes).flatMap(({ waitTime }) => waitTime ?? []);

describe("a public card", () => {
  it.each([
    [[FULL_ARMY], ["Edit", "Details", "Install", "Add to library", "Remove card"]],
    [
      [FULL_ARMY, CASTLE],
      ["Edit", "Details", "Install", "Add to library", "Remove card"],
    ],
    [[CASTLE], ["Details", "Install", "Designer string", "Add to library", "Remove card"]],
  ])("has at most five buttons (%#)", async (files, labels) => {
    const { player, answerTo } = await startTestBot();
    expect(buttonsOf(await answerTo(() => player.post(...files)))).toEqual(labels);
  });

  it("opens a private one with Edit, which has the same file and the buttons that change it", async () => {
    const { discord, player, answerTo } = await startTestBot();
    const card = await answerTo(() => player.post(FULL_ARMY));
    const other = new Player(discord);
    const own = await answerTo(() => other.press(card, "Edit"));
    expect(own).toMatchObject({ privateTo: other.user, attachments: [{ bytes: FULL_ARMY.bytes }] });
    expect(buttonsOf(own).slice(0, 5)).toEqual(["Rotate left", "Rotate right", "Mirror", "Captains", "Fit"]);
    expect(buttonsOf(await answerTo(() => other.press(own, "Post")))).toEqual(buttonsOf(card));
  });
});

it("an edited card says in words what was done, and only its file has the endings", async () => {
  const { player, answerTo, settled } = await startTestBot();
  const posted = await answerTo(() => player.post({ ...FULL_ARMY, name: "AttackSetup_Gate (old).cas" }));
  const card = await answerTo(() => player.press(posted, "Edit"));
  await answerTo(() => player.press(card, "Rotate left"));
  for (const [label, values] of [
    ["Captains", { shift: "5" }],
    ["Fit", { size: "251" }],
  ]) {
    const opened = await settled(player.press(card, label));
    await answerTo(() => player.submit(opened, values));
  }
  const title = "Gate (old) (rotated left, new orders, 251 troops)";
  expect(card).toMatchObject({
    embeds: [{ title }],
    attachments: [{ filename: "AttackSetup_Gate_old_-rot270-retimed-fit251.cas" }],
  });
  expect((await settled(player.press(card, "Add to library"))).form.components[0].component.value).toBe(title);

  // A card from before has the endings in its title.
  card.embeds[0].title = "Gate (old)-rot270-retimed-fit251";
  await answerTo(() => player.press(card, "Rotate right"));
  expect(card.embeds[0].title).toBe("Gate (old) (new orders, 251 troops)");
});

describe("turning", () => {
  it.each([
    ["Rotate right", soldier(17, 50), "AttackSetup_One-rot90.cas"],
    ["Rotate left", soldier(100, 67), "AttackSetup_One-rot270.cas"],
    ["Mirror", soldier(17, 67), "AttackSetup_One-mirrored.cas"],
  ])("%s gives anyone a private card, and leaves the public one alone", async (label, unit, filename) => {
    const { card, other, answerTo } = await withCard(attackFile("One", soldier(50, 100)));
    const before = textOf(card);
    const turned = await answerTo(() => other.press(card, label));
    expect(turned).toMatchObject({ privateTo: other.user, attachments: [{ filename }] });
    expect([parseFormation(turned.attachments[0].bytes), textOf(card)]).toEqual([[unit], before]);
  });

  it("edits the private card in place, with one picture and one file (discord-api-docs#5675)", async () => {
    const { card, player, answerTo } = await withCard(FULL_ARMY);
    const turned = await answerTo(() => player.press(card, "Rotate right"));
    for (const filename of [
      "AttackSetup_Full_Army-rot180.cas",
      "AttackSetup_Full_Army-rot270.cas",
      "AttackSetup_Full_Army.cas",
    ]) {
      expect(await answerTo(() => player.press(turned, "Rotate right"))).toBe(turned);
      expect(turned).toMatchObject({ attachments: [{ filename }], embedded: [{ filename: "formation.png" }] });
    }
    expect(turned.attachments[0].bytes).toEqual(FULL_ARMY.bytes);
  });

  it("counts both of two quick presses", async () => {
    const { card, player, answerTo, answersTo } = await withCard(WOLF_LAIR);
    const turned = await answerTo(() => player.press(card, "Rotate right"));
    await answersTo(() => [player.press(turned, "Rotate right"), player.press(turned, "Rotate right")]);
    expect(turned.embeds[0].title).toBe("Wolf Lair (rotated left)");
  });

  it("keeps the castle unturned, the view and the spoiler", async () => {
    const { player, answerTo } = await startTestBot();
    const card = await answerTo(() =>
      player.run("formation", { file: { ...FULL_ARMY, spoiler: true }, castle: CASTLE, view: "top" }),
    );
    const own = await answerTo(() => player.press(card, "Edit"));
    const turned = await answerTo(() => player.press(own, "Mirror"));
    const [picture, attack, castle] = turned.attachments;
    expect([picture.filename, turned.embeds[0].title, castle.bytes]).toEqual([
      "SPOILER_formation.png",
      "||Full Army (mirrored)||",
      CASTLE.bytes,
    ]);
    expect(
      picture.bytes.equals(await renderPng([parseCas(attack.bytes), parseCas(CASTLE.bytes)], { view: "top" })),
    ).toBe(true);
  });

  it.each([true, false])(
    "keeps a name in any script (Discord keeps the bot's titles: %s; discord.js#11302)",
    async (keepsBotTitles) => {
      const { player, answerTo } = await startTestBot({
        prepare: (discord) => Object.assign(discord, { keepsBotTitles }),
      });
      const card = await answerTo(() => player.post({ ...WOLF_LAIR, name: "AttackSetup_狼_*穴.cas" }));
      expect((await answerTo(() => player.press(withEditRow(card), "Mirror"))).embeds[0].title).toBe(
        "狼\\_\\*穴 (mirrored)",
      );
    },
  );

  it("works after a restart, when the post is gone and the links have expired", async () => {
    const { discord, card, player, answerTo, restart } = await withCard(WOLF_LAIR);
    discord.messages.delete(card.replyTo);
    await restart();
    const pressWithStaleLinks = (message) =>
      answerTo(() => {
        player.press(message, "Rotate right");
        discord.cdn.expireLinks();
      });
    const turned = await pressWithStaleLinks(await pressWithStaleLinks(card));
    expect(turned.embeds[0].title).toBe("Wolf Lair (turned round)");
  });

  it("acknowledges before it downloads anything (discord.js#6634)", async () => {
    const { discord, card, player, settled } = await withCard(WOLF_LAIR);
    const press = player.press(card, "Mirror");
    let wasAcknowledged = false;
    discord.cdn.faults.push((response, bytes) => {
      wasAcknowledged = press.answeredInMs !== undefined;
      response.end(bytes);
    });
    await settled(press);
    expect(wasAcknowledged).toBe(true);
  });

  it("leaves a private card whole when a press fails", async () => {
    const { discord, card, player, answerTo } = await withCard(WOLF_LAIR);
    const turned = await answerTo(() => player.press(card, "Mirror"));
    discord.cdn.forget(turned.attachments);
    expect(await answerTo(() => player.press(turned, "Mirror"))).toMatchObject({
      privateTo: player.user,
      content: expect.stringContaining("no longer serves"),
    });
    expect(pictureOf(turned)).toBeDefined();
  });

  it("has ids that never change, since cards stay in chat", async () => {
    const { card, player, answerTo } = await withCard(FULL_ARMY);
    const { components } = await answerTo(() => player.press(card, "Mirror"));
    expect(components.flatMap((row) => row.components.map((button) => button.custom_id))).toEqual([
      "turn:game:270",
      "turn:game:90",
      "turn:game:left-right",
      "timings:game",
      "fit:game",
      "view:top",
      "install",
      `post:game::${player.user.id}`,
      "save",
      expect.stringMatching(/^undo:game:\d+$/),
    ]);
  });

  it("explains a button that it does not know", async () => {
    const { card, player, answerTo } = await withCard(WOLF_LAIR);
    card.components[0].components[2].custom_id = "constructor";
    expect((await answerTo(() => player.press(card, "Mirror"))).content).toContain(
      "do not know this command or button",
    );
  });
});

describe("Details", () => {
  it("is the private card from above, with the castle's list, and switches back in place", async () => {
    const { card, other, answerTo } = await withCard(FULL_ARMY, CASTLE);
    const above = await answerTo(() => other.press(card, "Details"));
    const files = [FULL_ARMY, CASTLE].map(({ bytes }) => parseCas(bytes));
    expect([above.privateTo, textOf(above), pictureOf(above).bytes]).toEqual([
      other.user,
      expect.stringMatching(/^Full Army\n[\s\S]*\*\*4\*\* Great towers/),
      await renderPng(files, { view: "top" }),
    ]);
    expect(await answerTo(() => other.press(above, "As in the game"))).toBe(above);
    expect([textOf(above), pictureOf(above).bytes]).toEqual([textOf(card), pictureOf(card).bytes]);
  });
});

describe("Post", () => {
  it.each(["the presser", "the first poster"])("shares the private card, which %s can remove", async (who) => {
    const { card, player, other, answerTo, settled } = await withCard(FULL_ARMY);
    const turned = await answerTo(() => other.press(card, "Mirror"));
    const shared = await answerTo(() => other.press(turned, "Post"));
    expect([shared.privateTo, shared.attachments[0].bytes, shared.embeds[0].title]).toEqual([
      undefined,
      turned.attachments[0].bytes,
      "Full Army (mirrored)",
    ]);
    expect(buttonsOf(shared)).not.toContain("Post");
    await settled((who === "the presser" ? other : player).press(shared, "Remove card"));
    expect(shared.isDeleted).toBe(true);
  });

  it("is no way to write in a read-only channel", async () => {
    const { discord, card, answerTo } = await withCard(WOLF_LAIR);
    const reader = new Player(discord, discord.channel, newUser({ permissions: May.ViewChannel }));
    const shown = await answerTo(() => reader.useMenu("Show formation", card));
    expect(shown.privateTo).toBe(reader.user);
    const turned = await answerTo(() => reader.press(card, "Mirror"));
    expect(await answerTo(() => reader.press(turned, "Post"))).toMatchObject({
      privateTo: reader.user,
      content: expect.stringContaining("may not send"),
    });
  });
});

describe("Captains", () => {
  it("does not get another formation's timers from a phone's memory", async () => {
    const { card, player, answerTo, settled } = await withCard(EVERY_UNIT);
    player.isOnPhone = true;
    await settled(player.submit(await settled(player.press(card, "Captains")), { timers: "5 5 5 5 5" }));
    const second = await settled(player.press(withEditRow(await answerTo(() => player.post(FULL_ARMY))), "Captains"));
    expect(timersOn(await answerTo(() => player.submit(second)))).toEqual(timersOn({ attachments: [FULL_ARMY] }));
  });

  it("takes a form with the id that earlier releases gave it", async () => {
    const { card, player, answerTo, settled } = await withCard(EVERY_UNIT);
    const opened = await settled(player.press(card, "Captains"));
    opened.form.custom_id = "retime:game";
    expect(timersOn(await answerTo(() => player.submit(opened, { timers: "5 5 5 5 5" })))).toEqual([5, 5, 5, 5, 5]);
  });

  it("opens with a stale link, and fetches only the attack", async () => {
    const { discord, card, player, settled } = await withCard(EVERY_UNIT, CASTLE);
    const download = vi.spyOn(Downloader.prototype, "download");
    const press = player.press(card, "Captains");
    discord.cdn.expireLinks();
    expect((await settled(press)).form?.title).toBe("Captains");
    const deadlines = download.mock.calls.map(([, , deadlineMs]) => deadlineMs);
    expect(deadlines, "each try leaves a slow CDN two of Discord's three seconds").toEqual([2000, 2000]);
  });

  it("opens with the timers in the card's order, and takes them as people type them", async () => {
    const { card, other, answerTo, settled } = await withCard(EVERY_UNIT);
    const opened = await settled(other.press(card, "Captains"));
    expect(opened.form.components[1].component.value).toBe(
      "1. 5 s Delay\n2. 20 s Catapult Volley\n3. 20 s Arrow Volley\n4. 45 s Battle Cry\n5. 200 s Rallying Cry",
    );
    const retimed = await answerTo(() => other.submit(opened, { timers: "10s, 1:30\n25 30,35" }));
    expect(retimed.privateTo).toBe(other.user);
    expect(retimed.attachments[0].filename).toBe("AttackSetup_Every_Unit-retimed.cas");
    expect(timersOn(retimed)).toEqual([10, 30, 35, 90, 25]);

    const reopened = await settled(other.press(retimed, "Captains"));
    expect(await answerTo(() => other.submit(reopened, { shift: "-5" }))).toBe(retimed);
    expect(timersOn(retimed)).toEqual([5, 25, 30, 85, 20]);
  });

  it.each([
    [{ timers: "5 20 *@everyone* 45 200" }, "“5 20 \\*\\@everyone\\* 45 200”"],
    [{ timers: "5 20 42 45 200" }, "Entry 3, “42”"],
    [{ timers: "10 20 30" }, "5, not 3"],
    [{ shift: "+5" }, "Entry 5 would become 205 s"],
    [{ shift: "3" }, "The shift “3”"],
  ])("names what is wrong with %j, and changes nothing", async (typed, cause) => {
    const { card, player, answerTo, settled } = await withCard(EVERY_UNIT);
    const turned = await answerTo(() => player.press(card, "Mirror"));
    const opened = await settled(player.press(turned, "Captains"));
    expect(await answerTo(() => player.submit(opened, typed))).toMatchObject({
      privateTo: player.user,
      content: expect.stringContaining(cause),
    });
    expect(timersOn(turned)).toEqual([5, 45, 200, 20, 20]);
  });
});

describe("Remove card", () => {
  it("is refused to other members", async () => {
    const { card, other, answerTo } = await withCard(WOLF_LAIR);
    expect(await answerTo(() => other.press(card, "Remove card"))).toMatchObject({
      privateTo: other.user,
      content: expect.stringContaining("Only the member who posted"),
    });
    expect(card.isDeleted).toBe(false);
  });

  it.each(["the poster", "a moderator"])("deletes the card for %s", async (who) => {
    const { discord, card, player, answersTo } = await withCard(WOLF_LAIR);
    const presser =
      who === "the poster" ? player : new Player(discord, discord.channel, newUser({ granted: May.ManageMessages }));
    expect([await answersTo(() => presser.press(card, "Remove card")), card.isDeleted]).toEqual([[], true]);
  });

  it("lets the poster remove a card that someone else asked for", async () => {
    const { discord, card, player, other, answerTo, settled } = await withCard(WOLF_LAIR);
    const shown = await answerTo(() => other.useMenu("Show formation", discord.messages.get(card.replyTo)));
    await settled(player.press(shown, "Remove card"));
    expect(shown.isDeleted).toBe(true);
  });
});
