import { describe, expect, it } from "vitest";
import { buttonsOf, choicesOf, textOf } from "../stand-in/read.ts";
import { withPlan } from "../support/plans.ts";

const marchesIn = ({ waves }) =>
  waves.map(({ sender, name, march }) => [sender, name, march].filter(Boolean).join(" "));

describe("a chat", () => {
  const FIRST = "Ashford — 18:02\nI'm 2:14:22 \nOakham — 18:03\n1:00:00 captain";
  const SORRY = "Ashford — 18:20\nsorry 2:41:22";

  it.each([
    ["by itself", SORRY],
    ["under the first one's header", "Ashford — 18:02\nI'm 2:14:22\n[18:03]sorry 2:41:22"],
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

describe("a wave that its sender entered", () => {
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
      const { card, member, paste, press, privately, fill, plan } = await withPlan();
      await paste("Fox 1:00:00");
      const offer = await press(member, card, "Join");
      await fill(member, await privately(() => member.pick(offer, "1.")), "Change", change);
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
