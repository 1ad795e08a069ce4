import { describe, expect, it } from "vitest";
import { buttonsOf, choicesOf, textOf } from "../stand-in/read.ts";
import { entriesOn, withPlan } from "../support/plans.ts";

const marchesIn = ({ waves }) =>
  waves.map(({ sender, name, march }) => [sender, name, march].filter(Boolean).join(" "));

describe("a chat", () => {
  const FIRST = "Ashford — 18:02\nI'm 2:14:22 \nOakham — 18:03\n1:00:00 captain";
  const SORRY = "Ashford — 18:20\nsorry 2:41:22";

  it.each([
    ["by itself", SORRY],
    ["under the first one's header", "Ashford — 18:02\nI'm 2:14:22\n[18:03]sorry 2:41:22"],
    ["under a stamp on a line of its own", "Ashford — 18:02\nI'm 2:14:22\n[6:03 PM]\nsorry 2:41:22"],
    ["with a server's tag", "Ashford [WOLF],  — 18:20\nsorry 2:41:22\n [WOLF], "],
    ["with a tag and a role's icon", "Ashford [WOLF], \nRole icon, Officer — 18:20\nsorry 2:41:22"],
    ["with the badge of a thread's starter", "Ashford\nOP\n — 18:20\nsorry 2:41:22"],
    ["after an edit", "Ashford — 18:20\n2:41:22 (edited)"],
    ["after an edit, in German", "Ashford — 18:20\n2:41:22 (bearbeitet)"],
    ["after its author's name and a colon", "Ashford: sorry 2:41:22"],
    ["with a word of a heading", "Ashford — 18:20\neta 2:41:22"],
    [
      "amid talk with commas",
      "Boss — 18:19\nWolfstone tonight, post your march\nAshford — 18:20\n2:41:22, all archers",
    ],
    ["with the whole chat again", `${FIRST}\n${SORRY}`],
  ])("corrects its author's wave by a later message that is pasted %s", async (_, later) => {
    const { paste, plan } = await withPlan();
    await paste(FIRST);
    await paste(later, "Add and correct");
    expect(marchesIn(plan())).toEqual(["Ashford 9682", "Oakham 3600"]);
  });

  it.each([
    ["Add", ["Oakham 3660 true"]],
    ["Add as further waves", ["Oakham 3660 false", "Oakham 3600 true"]],
  ])("with a message and its correction gives, by %s, %j", async (label, waves) => {
    const { player, propose, press, plan } = await withPlan();
    const preview = await propose("Paste waves", { rows: "Oakham — 18:03\n1:00:00 captain\nOakham — 18:30\n1:01:00" });
    expect(textOf(preview)).toContain("A later message of its sender corrects it");
    await press(player, preview, label);
    expect(plan().waves.map(({ sender, march, hasCaptain }) => `${sender} ${march} ${hasCaptain}`)).toEqual(waves);
  });

  it("corrects both waves of a sender who has two, from two messages", async () => {
    const { paste, plan } = await withPlan();
    await paste("Fox 1:00:00 captain\nFox 2:00:00");
    await paste("Fox — 18:00\n1:05:00\nFox — 18:30\n2:05:00", "Add and correct");
    expect(plan().waves).toMatchObject([
      { march: 7500, hasCaptain: false },
      { march: 3900, hasCaptain: true },
    ]);
  });

  it("corrects one wave of a sender who has two, by a message and its correction", async () => {
    const { paste, plan } = await withPlan();
    await paste("Ashford 2:14:22\nAshford 1:00:00");
    await paste(`Ashford — 18:02\nI'm 2:14:22\n${SORRY}`, "Add and correct");
    expect(marchesIn(plan())).toEqual(["Ashford 9682", "Ashford 3600"]);
  });

  it("loses no row and asks nothing, wherever its commas stand", async () => {
    const { player, propose, press, plan } = await withPlan();
    const messages = ["1:00:00, archers", "from home, 1:05:00", "1:10:00, archers", "ok, 1:15:00"];
    const rows = messages.map((text, at) => `${"ABCD"[at]} — 18:02\n${text}`).join("\n");
    await press(player, await propose("Paste waves", { rows }), "Add");
    expect(marchesIn(plan())).toEqual(["A 3600", "B 3900", "C 4200", "D 4500"]);
  });

  it("has a row that the organiser leaves out, takes back in, and leaves out again", async () => {
    const { player, propose, press, privately, plan } = await withPlan();
    const preview = await propose("Paste waves", { rows: `${FIRST}\nAshford — 18:20\nbrb 10 min` });
    for (const label of ["Ashford · 0:10:00", "↩️ Ashford", "Ashford · 0:10:00"])
      await privately(() => player.pick(preview, label));
    expect(textOf(preview)).toContain("“brb 10 min”: You left it out.");
    await press(player, preview, "Add");
    expect(marchesIn(plan())).toEqual(["Ashford 8062", "Oakham 3600"]);
  });

  it("of 50 rows, with every question, offers each row to leave out", async () => {
    const { player, propose, privately } = await withPlan();
    const rows = Array.from({ length: 50 }, (_, at) => `Sender${at}\t3\t20:00:00\t1:00:00\tx2`).join("\n");
    const preview = await propose("Paste waves", { rows });
    for (const label of ["1:00:00", "No, none", "Yes"]) await privately(() => player.pick(preview, label));
    expect(choicesOf(preview).filter((label) => label.startsWith("Sender"))).toHaveLength(50);
  });
});

describe("a pasted wave that a member has taken", () => {
  const takings = {
    claimed: ({ claim }, member) => claim(member),
    "been given": async ({ give, agree }, member) => agree(await give(member)),
  };

  describe.each(Object.entries(takings))("and has %s under another name", (_, take) => {
    it.each([
      ["Aldric 1:00:00", "lord_aldric — 18:30\nsorry 1:20:00", ["Aldric 4800"]],
      ["Aldric 1:00:00", "Aldric 1:20:00", ["Aldric 4800"]],
      ["1:00:00", "1:00:00", ["3600"]],
    ])("is found, after %j, by %j", async (first, later, waves) => {
      const bot = await withPlan();
      await bot.paste(first);
      await take(bot, bot.memberNamed("lord_aldric"));
      const preview = await bot.propose("Paste waves", { rows: later });
      await bot.press(bot.player, preview, buttonsOf(preview)[0]);
      expect(marchesIn(bot.plan())).toEqual(waves);
    });
  });

  it("is no longer found by that member's name once it is given to another", async () => {
    const { memberNamed, paste, claim, give, agree, plan } = await withPlan();
    await paste("Fox 1:00:00");
    await claim(memberNamed("Fox"));
    const asked = await give(memberNamed("Owl"));
    expect(textOf(asked)).toMatch(/Fox.*goes to Owl/);
    await agree(asked);
    await paste("Owl 1:20:00\nFox 2:30:00", "Add and correct");
    expect(marchesIn(plan())).toEqual(["Owl 4800", "Fox 9000"]);
  });

  it("keeps its pasted name if it is given on by one who claimed it under another", async () => {
    const { member, memberNamed, paste, claim, give, agree, plan } = await withPlan();
    await paste("Fox 1:00:00");
    await claim(member);
    await agree(await give(memberNamed("foxy")));
    await paste("Fox 1:20:00", "Add and correct");
    expect(marchesIn(plan())).toEqual(["Fox 4800"]);
  });

  it("by a mention in its row is found by that member's name", async () => {
    const { member, paste, plan } = await withPlan();
    await paste("Fox 1:00:00");
    await paste(`Fox <@${member.user.id}> 1:00:00`, "Add and correct");
    await paste("Member 1:20:00", "Add and correct");
    expect(marchesIn(plan())).toEqual(["Fox 4800"]);
  });

  it("goes by that member's name on the card if its row named nobody", async () => {
    const { card, member, paste, claim } = await withPlan();
    await paste("1:00:00");
    await claim(member);
    expect(entriesOn(card)).toBe("Member 21:00:10");
  });

  it("is known by that member's name to have been withdrawn", async () => {
    const { member, paste, claim, press, propose } = await withPlan();
    await paste("Fox 1:00:00");
    await press(member, await claim(member), "Withdraw");
    expect(textOf(await propose("Paste waves", { rows: "Member 1:00:00" }))).toContain("was withdrawn");
  });

  it("is no longer found by that member's name once the claim is undone", async () => {
    const { member, paste, claim, press, plan } = await withPlan();
    await paste("Fox 1:00:00");
    await press(member, await claim(member), "Undo the claim");
    await paste("Member 2:00:00");
    expect(marchesIn(plan())).toEqual(["Fox 3600", "Member 7200"]);
  });
});

it.each([
  ["Ashford — 18:02\n[1:00:00]", "Ashford 3600"],
  ["Wave 1: Ashford 1:00:00", "Wave 1: Ashford 3600"],
])("%j is taken for no stamp, and for no chat's author", async (rows, wave) => {
  const { paste, plan } = await withPlan();
  await paste(rows);
  expect(marchesIn(plan())).toEqual([wave]);
});

it("a march that was read beside a table's columns is not listed as unread", async () => {
  const { propose } = await withPlan();
  const preview = await propose("Paste waves", { rows: "Fox, 1:00:00\nOwl, 2:00:00\nElk, archers, 3:00:00" });
  expect(textOf(preview)).toContain("march 3:00:00");
  expect(textOf(preview)).not.toContain("did not read");
});

describe("a wave that its sender entered", () => {
  it.each([
    ["1\tOwl\t2:00:00\n2\tFox\t1:00:00", "🔒"],
    ["1\tFox\t1:00:00\n2\tOwl\t2:00:00", "✅"],
  ])("keeps its place, so the order %j shows as %s", async (rows, mark) => {
    const { memberNamed, add, propose } = await withPlan();
    await add(memberNamed("Fox"), { march: "1h" });
    await add(memberNamed("Owl"), { march: "2h" });
    const preview = await propose("Paste waves", { rows: `Order\tPlayer\tMarch\n${rows}` });
    expect(textOf(preview).match(/🔒|✅/g)).toEqual([mark, mark]);
  });

  it.each(["Add", "Replace the pasted waves"])(
    "is left alone by %s, and the preview says where the row differs",
    async (label) => {
      const { player, memberNamed, add, paste, propose, press, plan, notices } = await withPlan();
      await add(memberNamed("lord_aldric"), { march: "2:05:30" });
      await paste("Fox 1:00:00");
      const preview = await propose("Paste waves", { rows: "Lord Aldric 2:00:00\nFox 1:00:00" });
      expect(textOf(preview)).toContain("march 2:00:00 · 🔒 left as its sender entered it · March time: 2:05:30");
      await press(player, preview, label);
      expect(marchesIn(plan())).toEqual(["lord_aldric 7530", "Fox 3600"]);
      expect(notices()).toEqual([]);
    },
  );

  it.each([{ march: "1:10:00" }, { speed: "2" }, { name: "North" }, { captain: true }])(
    "or changed, by %j, outlives a sheet that has another march or no row for it",
    async (change) => {
      const { member, paste, claim, fill, plan } = await withPlan();
      await paste("Fox 1:00:00");
      await fill(member, await claim(member), "Change", change);
      const [{ id, march, speed, name, hasCaptain }] = plan().waves;
      for (const rows of ["Fox 1:05:00", "Owl 2:00:00"]) {
        await paste(rows, "Replace the pasted waves");
        expect(
          plan().waves.filter(({ sender }) => sender === "Fox"),
          rows,
        ).toMatchObject([{ id, march, speed, name, hasCaptain }]);
      }
    },
  );
});

describe("a correction", () => {
  const HEADINGS = "Player\tMarch\tSpeed\tTroops\tVillage";

  it.each([
    ["Fox 1:05:00", { speed: 2, hasCaptain: true, troops: "1 captain", name: "North" }],
    ["Fox 1:05:00 captain is ill", { speed: 2, hasCaptain: true }],
    ["Fox 1:05:00 no captain", { speed: 2, hasCaptain: false }],
    ["Player\tMarch\tSpeed\nFox\t1:05:00\t", { speed: 1, hasCaptain: true }],
    [`${HEADINGS}\nFox\t1:05:00`, { speed: 1, hasCaptain: false, troops: "", name: "" }],
  ])("by %j changes only what it states", async (rows, wave) => {
    const { paste, plan } = await withPlan();
    await paste(`${HEADINGS}\nFox\t1:00:00\t2\t1 captain\tNorth`);
    await paste(rows, "Add and correct");
    expect(plan().waves).toMatchObject([{ march: 3900, ...wave }]);
  });

  it.each([
    ["Player\tMarch\tSpeed\nRipley\t0:45:10\t4", "It is already played", 1],
    ["Player\tMarch\tSpeed\nRipley\t0:45:10\t4", "I will still play it", 4],
    ["Ripley 0:45:10", "It is already played", 1],
  ])("by %j asks what Change asks, and “%s” leaves speed %i", async (rows, answer, speed) => {
    const { player, paste, propose, press, plan } = await withPlan();
    await paste("Player\tMarch\tSpeed\nRipley\t3:00:40\t4");
    const preview = await propose("Paste waves", { rows });
    expect(textOf(preview)).toContain("Ripley: 0:45:10 looks like the march with the speed card already played");
    expect(buttonsOf(preview)).toEqual(["It is already played", "I will still play it", "Cancel"]);
    await press(player, await press(player, preview, answer), "Add and correct");
    expect(plan().waves).toMatchObject([{ march: 2710, speed }]);
  });

  it.each([
    ["Player\tMarch\tSpeed\nRipley\t0:45:10\t4", 2710],
    ["Ripley 0:50:10", 3010],
  ])("by %j goes to the wave with the card, although the sender's other march is nearer", async (rows, march) => {
    const { player, paste, propose, press, plan } = await withPlan();
    await paste("Player\tMarch\tSpeed\nRipley\t3:00:40\t4\nRipley\t1:10:00");
    const preview = await propose("Paste waves", { rows });
    await press(player, await press(player, preview, "It is already played"), "Add and correct");
    expect(plan().waves).toMatchObject([{ march, speed: 1 }, { march: 4200 }]);
  });

  it("that was answered with a played card asks again if the same sheet comes again", async () => {
    const { player, paste, propose, press } = await withPlan();
    const rows = "Player\tMarch\tSpeed\nRipley\t0:45:10\t4";
    await paste(rows.replace("0:45:10", "3:00:40"));
    const preview = await propose("Paste waves", { rows });
    await press(player, await press(player, preview, "It is already played"), "Add and correct");
    expect(buttonsOf(await propose("Paste waves", { rows }))).toContain("It is already played");
  });

  it.each(["", "\nRipley — 18:40\nsorry 0:45:12"])("within one chat asks that too (%j)", async (more) => {
    const { player, propose, privately } = await withPlan();
    const preview = await propose("Paste waves", {
      rows: `Ripley — 18:00\n3:00:40 x4\nRipley — 18:30\n0:45:10${more}`,
    });
    await privately(() => player.pick(preview, "Yes"));
    expect(buttonsOf(preview)).toContain("It is already played");
  });
});
