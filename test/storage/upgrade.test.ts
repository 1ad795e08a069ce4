import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { FORMAT, formatOf } from "../../src/storage/schema.ts";
import { openDatabase } from "../../src/storage/sqlite.ts";
import { newUser } from "../stand-in/world.ts";
import { TestClock } from "../support/clock.ts";
import { FULL_ARMY } from "../support/fixtures.ts";
import { folderWithFormat, openStorage, rowsIn, runSql } from "../support/storage.ts";
import { startTestBot } from "../support/test-bot.ts";

const MINUTE = 60_000;

describe.each([3, 4, 5, 6])("a plan of format %i", (format) => {
  /** Its card was last drawn 20 minutes ago. Each wave's id is the minutes from now to its launch, plus 100. */
  function withWaves(now) {
    const folder = folderWithFormat(format);
    const path = join(folder, "library.sqlite");
    const waves = [-30, -10, 1, 30].map(
      (
        minutes,
      ) => `INSERT INTO waves (id, plan_id, member_id, sender, name, march, speed, troops, has_captain, wants_ping, land_at, told_launch_at, ping_round)
        VALUES (${100 + minutes}, 1, '5', 'Fox', '', ${(60 - minutes) * 60}, 1, '', 0, 1, ${now + 60 * MINUTE}, ${now + minutes * MINUTE}, 1);`,
    );
    runSql(
      path,
      `DELETE FROM waves; DELETE FROM pings; DELETE FROM notices; DELETE FROM takedowns; ${waves.join("")}
       UPDATE plans SET land_at = ${now + 60 * MINUTE}, card_drawn_at = ${now - 20 * MINUTE};
       INSERT INTO pings (wave_id, channel_id, message_id, launch_at, round, text) VALUES (101, '101', '901', ${now + MINUTE}, 1, '<@5> Get ready');`,
    );
    if (format >= 4) runSql(path, "UPDATE waves SET ping = iif(id = 90, 'none', iif(id = 130, 'toCome', 'sent'))");
    return { folder, path };
  }

  it("keeps every launch, claim and other column of its waves, and knows which of them were pinged", () => {
    const { folder, path } = withWaves(Date.now());
    const before = rowsIn(path);
    openStorage(folder).open();
    const after = rowsIn(path);
    expect(after).toMatchObject(before);
    expect(after.waves.map(({ ping }) => ping)).toEqual(["sent", "none", "sent", "toCome"]);
  });

  it("brings nobody a notice, or a second ping", async () => {
    const clock = new TestClock();
    const prepare = (discord) => {
      discord.addChannel({ id: "101" });
      discord.users.set("5", newUser({ id: "5" }));
    };
    const { discord, answersTo } = await startTestBot({ clock, prepare, dataDirectory: withWaves(clock.now()).folder });
    await answersTo(() => {});
    await answersTo(() => clock.advance(2 * MINUTE));
    expect([...discord.messages.values()]).toEqual([]);
    for (const words of ["Erinnerung", "Mach dich bereit"])
      expect(await answersTo(() => clock.advance(13 * MINUTE))).toMatchObject([
        { pinged: ["5"], content: expect.stringContaining(words) },
      ]);
  });
});

it("a database of format 4 opens whole", () => {
  const storage = openStorage(folderWithFormat(4));
  expect(storage.plans("100", "101").requireNamed("Burg Wolfsstein")).toMatchObject({
    landAt: 1797807600000,
    withdrawn: [{ memberId: "4", sender: "Owl", name: "Elm" }],
    waves: [
      { sender: "Ёж", memberId: "3", pastedMarch: 93600, pastedName: "", ping: "none", landAt: 1797804000000 },
      { id: 2, ping: "sent", landAt: 1797807660000, formation: { bytes: FULL_ARMY.bytes } },
    ],
  });
  expect(storage.library("100").count()).toBe(4);
  expect(storage.pings.all()).toMatchObject([{ serverId: "100", waveId: 2, messageId: "901" }]);
  expect(storage.outbox.notices()).toMatchObject([{ serverId: "100", text: "<@2> Hallo" }]);
  expect(storage.outbox.takedowns()).toMatchObject([{ serverId: "100", messageId: "899" }]);
});

it("a database of format 5 opens whole", () => {
  const storage = openStorage(folderWithFormat(5));
  expect(storage.plans("100", "101").requireNamed("Burg Wolfsstein")).toMatchObject({
    withdrawn: [{ sender: "Owl", isDropOutTold: true }],
    waves: [
      { sender: "Ёж", isStraggler: false, isDropOutTold: true, formerPlace: 0 },
      { id: 2, isStraggler: true, isDropOutTold: false, formerPlace: 5000, formation: { bytes: FULL_ARMY.bytes } },
    ],
  });
  expect(storage.library("100").count()).toBe(4);
  expect(storage.outbox.notices()).toMatchObject([{ text: "<@2> Hallo", planId: 1 }]);
});

it("a database of format 6 opens whole", () => {
  const storage = openStorage(folderWithFormat(6));
  const { waves } = storage.plans("100", "101").requireNamed("Burg Wolfsstein");
  expect(waves.map(({ leftAs }) => leftAs?.march)).toEqual([undefined, 600]);
  expect(
    storage
      .library("100")
      .listings()
      .filter(({ pair }) => pair === 7),
  ).toHaveLength(2);
});

it("a database of format 7 opens whole", () => {
  const storage = openStorage(folderWithFormat(7));
  const { waves } = storage.plans("100", "101").requireNamed("Burg Wolfsstein");
  expect(waves[0]).toMatchObject({ sender: "Ёж", memberName: "hedgehog" });
  expect(waves[1]).toMatchObject({ isReminderOwed: false, reminderRound: 2, hasPlayedCard: true });
  expect(storage.pings.all().map(({ kind }) => kind)).toEqual(["launch", "reminder"]);
});

it.each(Array.from({ length: FORMAT }, (_, index) => index + 1))("format %i has its database in fixtures", (format) => {
  const database = openDatabase(join(folderWithFormat(format), "library.sqlite"));
  expect(formatOf(database), "make it with `npm run fixture`").toBe(format);
  database.close();
});

it("the docs name the newest format", () => {
  expect(readFileSync(new URL("../../docs/data.md", import.meta.url), "utf8")).toContain(`format ${FORMAT}`);
});
