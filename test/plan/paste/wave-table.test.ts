import { describe, expect, it } from "vitest";
import { parseWaveTable } from "../../../src/plan/paste/wave-table.ts";

const tableOf = (text) => parseWaveTable(text, { language: "en", hasFormation: (name) => name === "Wolf Lair" });
const read = (text) => tableOf(text).waves;
const WAVES = [
  { sender: "Red Fox", name: "", march: 6128, speed: 2, troops: "", formation: "Wolf Lair" },
  { sender: "Ёж", name: "", march: 7208, speed: 1, troops: "400 archers", formation: "" },
];

describe("a pasted table", () => {
  it.each([
    ["from a spreadsheet", "Red Fox\tWolf Lair\t1:42:08\t2\r\nЁж\t400 archers\t02h:08s\t\r\n"],
    [
      "with a title, a header and other columns",
      "Siege of 20 Dec\n\n#\tPlayer\tLaunch time\tMarch time\tCard\tTroops\n1\tRed Fox\t20:00:00\t1:42:08\tx2\tWolf Lair\n2\tЁж\t19:00:00\t2:00:08\t\t400 archers",
    ],
    [
      "with a title alone, and wide digits",
      "Tonight's siege\nRed Fox\tWolf Lair\t１:４２:０８\t２\nЁж\t400 archers\t02h:08s\t",
    ],
    ["with a Russian header", "Время;Игрок;Войска;Скорость\n1:42:08;Red Fox;Wolf Lair;2\n2:00:08;Ёж;400 archers;1"],
    [
      "drawn with bars",
      "```\n+---+---+\n| Name | Time | Speed | Army |\n|:--|--:|\n| **Red Fox** | 1 hr 42 min 08 sec | 2x | Wolf Lair |\n| Ёж | 2h 8s | - | 400 archers |\n+---+\n```",
    ],
    [
      "drawn with box lines, and numbered",
      "┌─┬─┐\n│ 1 │ Red Fox │ 1h 42m 8s │ ×2 │ Wolf Lair │\n│ 2 │ Ёж │ 2h 8s │ │ 400 archers │\n└─┴─┘",
    ],
    ["as CSV", '\ufeff"Red Fox","1 hour, 42 minutes, 8 seconds",2,"Wolf Lair"\nЁж,2:00:08,,400 archers'],
    [
      "lined up with spaces",
      "Name     March    Speed  Army\nRed Fox  1:42:08  2      Wolf Lair\nЁж       2:00:08  1      400 archers",
    ],
    ["with its tabs turned to spaces", "Name Troops March\nRed Fox 1h 42m 8s x2 Wolf Lair\n2. Ёж 400 archers 2h 8s"],
  ])("%s", (_, text) => {
    expect(read(text)).toEqual(WAVES);
  });

  it("tells a speed from other digits in a row of words", () => {
    expect(read("Village 2 1:00:00\nFox 1:00:00 2 captains\nOwl 1:00:00 3 Wolf Lair")).toMatchObject([
      { sender: "Village 2", speed: 1 },
      { troops: "2 captains", speed: 1 },
      { formation: "Wolf Lair", speed: 3 },
    ]);
  });

  it.each([
    ...["March speed", "Attack speed", "Cards", "Tempo", "Ускорение", "Speed (1-6)"].map(
      (heading) => `Name\tMarch\t${heading}\nFox\t1:00:00\t2`,
    ),
    "Name\tMarch\tBonus\nFox\t1:00:00\tx2",
    "Name\tMarch\nFox\t1:00:00\tx2",
    "Name\tMarch\tFormation\tCard\nFox\t1:00:00\t-\t2x card",
    "Fox 1:00:00 2 500 archers",
    "Fox 1:00:00 (x2)",
  ])("never loses the speed of %j", (text) => {
    expect(read(text)).toMatchObject([{ sender: "Fox", march: 3600, speed: 2 }]);
  });

  it("reads a column for each troop, and names the columns that it does not read", () => {
    const { waves, unreadColumns } = tableOf(
      "#|Name|Archers|Captains|March|Launch|Mood\n1|Fox|100|2|1:00:00|21:00:00|3",
    );
    expect([waves, unreadColumns]).toMatchObject([[{ speed: 1, troops: "Archers: 100, Captains: 2" }], ["Mood"]]);
  });

  it.each(["", "-", "500 archers", "Wolf Lair"])("takes %j among the speeds for no speed", (cell) => {
    const waves = read(`A\t1:00:00\t2\nB\t1:00:00\t${cell}\nC\t1:00:00\t3`);
    expect(waves.map(({ speed }) => speed)).toEqual([2, 1, 3]);
  });

  it.each(["\t", ";", ","])("keeps a quoted cell with a line break whole, between %j", (separator) => {
    const rows = ['"Red\r\nFox"|1:00:00', "Owl|2:00:00"].map((row) => row.replace("|", separator)).join("\r\n");
    expect(read(rows).map(({ sender }) => sender)).toEqual(["Red Fox", "Owl"]);
    expect(() => read(`${rows}\nElk${separator}1:42`)).toThrow("line 4,");
  });

  it("loses no row to a stray quote", () => {
    expect(read('"Fox\t1:00:00\nOwl"\t2:00:00\nElk\t3:00:00')).toHaveLength(3);
  });

  it("keeps a player and a village apart", () => {
    expect(read("Village|Player|Time\nOakham|Fox|5m")).toMatchObject([{ sender: "Fox", name: "Oakham" }]);
  });

  it.each([
    ["A\t1:00:00\nB\t1:42", 2, "time.unclear"],
    ["A\tsoon\nB\t1:00:00", 1, "plan.noMarch"],
    ["Name\tMarch\nA\t1:00:00\n\nB\t", 4, "plan.noMarch"],
    ["A\t1:00:00\t22:00:00", 1, "plan.severalTimes"],
    ["Name\tLaunch time\nA\t21:00:00", 2, "plan.noMarch"],
    ["A\t100\t398\t0\t2\t2:00:00", 1, "plan.unclearSpeed"],
    ["A\t1:00:00\t2\t1", 1, "plan.unclearSpeed"],
    ["Name\tMarch\nA\t1:00:00\t2", 2, "plan.unclearSpeed"],
    ["Owl 1h 30", 1, "plan.unclearMarch"],
    ["Owl 1h 42mm 8s", 1, "plan.unclearMarch"],
    ["Owl\t1:42:08.5", 1, "time.badDuration"],
    ["A\t1:00:00\tx9", 1, "plan.badSpeed"],
    ["A\t1:00:00\t2\nB\t1:00:00\t#DIV/0!\nC\t1:00:00\t3", 2, "plan.badSpeed"],
    ["A\t1:00:00\tabout 2\nB\t1:00:00\tx1\nC\t1:00:00\tx3", 1, "plan.badSpeed"],
    ["Name\tTime\tFormation\nA\t1:00:00\tWolf", 2, "library.notFound"],
    ["Name\tTime\nA\t1:42:08 AM", 2, "time.badDuration"],
  ])("names the bad line of %j", (text, number, key) => {
    expect(() => read(text)).toThrow(
      expect.objectContaining({
        message: expect.stringContaining(`line ${number},`),
        reason: expect.objectContaining({ key }),
      }),
    );
  });
});
