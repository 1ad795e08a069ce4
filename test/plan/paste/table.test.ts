import { describe, expect, it } from "vitest";
import { durationText } from "../../../src/plan/durations.ts";
import { readTable } from "../../../src/plan/paste/table.ts";

const tableOf = (text, picks) =>
  readTable(text, { language: "en", isFormation: (name) => name === "Wolf Lair" }, picks);
const brief = ({ sender, name, march, speed, troops, formation, ownSeconds }) =>
  [
    sender,
    name,
    durationText(march),
    speed > 1 && `x${speed}`,
    troops,
    formation,
    typeof ownSeconds === "number" && `+${ownSeconds}`,
  ]
    .filter(Boolean)
    .join(" | ");
const read = (text, picks) => tableOf(text, picks).waves.map(brief);
const openQuestions = (text) => ["march", "speed"].filter((role) => tableOf(text)[role].chosen === undefined);

describe("a pasted table", () => {
  it.each([
    ["from a spreadsheet", "Red Fox\tWolf Lair\t1:42:08\tx2\r\nЁж\t400 archers\t02h:08s\t\r\n"],
    [
      "with a title, a header and other columns",
      "Siege of 20 Dec\n\n#\tPlayer\tLaunch time\tMarch time\tCard\tTroops\n1\tRed Fox\t20:00:00\t1:42:08\tx2\tWolf Lair\n2\tЁж\t19:00:00\t2:00:08\t\t400 archers",
    ],
    [
      "with a title alone, and wide digits",
      "Tonight's siege\nRed Fox\tWolf Lair\t１:４２:０８\t×２\nЁж\t400 archers\t02h:08s\t",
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
    ["as CSV", '\ufeff"Red Fox","1 hour, 42 minutes, 8 seconds",x2,"Wolf Lair"\nЁж,2:00:08,,400 archers'],
    [
      "lined up with spaces",
      "Name     March    Speed  Army\nRed Fox  1:42:08  2      Wolf Lair\nЁж       2:00:08         400 archers",
    ],
    ["with its tabs turned to spaces", "Name Troops March\nRed Fox 1h 42m 8s x2 Wolf Lair\n2. Ёж 400 archers 2h 8s"],
  ])("%s", (_, text) => {
    expect([read(text), openQuestions(text)]).toEqual([
      ["Red Fox | 1:42:08 | x2 | Wolf Lair", "Ёж | 2:00:08 | 400 archers"],
      [],
    ]);
  });

  const ONE = ["Alnwick | 1:42:08"];
  const TWO = [...ONE, "Bodmin | 0:40:51"];
  it.each([
    [
      "Player\tTroops to Send\tDistance\nAlnwick\t1 captain, 399 pikemen\t1 hr 42 min 08 sec\nBodmin\t500 archers\t0 hr 40 min 51 sec",
      ["Alnwick | 1:42:08 | 1 captain, 399 pikemen", "Bodmin | 0:40:51 | 500 archers"],
    ],
    ["Player\tWave\tDistance\nAlnwick\t1\t1:42:08\nBodmin\t2\t0:40:51", TWO],
    ["Alnwick 1:42:08 from village 3", ONE],
    ["Player\tDistance\tLeave time\nAlnwick\t1:42:08\t20:17:52", ONE],
    ["Игрок\tВремя выхода\tВремя хода\nAlnwick\t20:17:52\t1:42:08", ONE],
    ["Spieler;Abmarsch;Laufzeit\nAlnwick;20:17:52;1:42:08", ONE],
    ["Gracz\tCzas wymarszu\tCzas marszu\nAlnwick\t20:17:52\t1:42:08", ONE],
    [
      "Name\tTime\tDelay\nAlnwick\t1:00:00\t20\nBodmin\t1:00:00\t0",
      ["Alnwick | 1:00:00 | +20", "Bodmin | 1:00:00 | +0"],
    ],
    [
      "Name;Order;Time;Delay\nBodmin;2,0;1h;5,0\nAlnwick;1,0;1h;0,0",
      ["Alnwick | 1:00:00 | +0", "Bodmin | 1:00:00 | +5"],
    ],
    ["Name\tTime\tDelay\nAlnwick\t1h\t20s", ["Alnwick | 1:00:00 | +20"]],
    ["Player\tOrder\tMarch\nAlnwick\t2\t1:42:08\nBodmin\t1\t0:40:51", TWO.toReversed()],
    ["Order\tPlayer\tMarch\n2.\tAlnwick\t1:42:08\n1.\tBodmin\t0:40:51\n-\tTotal\t2:22:59", TWO.toReversed()],
    ["[51234] 01 G 02h:12m:05s", ["[51234] 01 G | 2:12:05"]],
    ["Name\tTime\t\t\nAlnwick\t1h\t42m\t8s", ONE],
    ["Name,Time,Speed\nAlnwick,1 hour, 42 minutes,2", ["Alnwick | 1:42:00 | x2"]],
    ["Name\tHours\tMinutes\tSeconds\nAlnwick\t1\t42\t8", ONE],
    ["Имя\tЧасов\tМинут\tСекунд\nAlnwick\t1\t42\t8\nBodmin\t\t40\t51", TWO],
    ["Игрок\tЧасы\tМинуты\tСекунды\nAlnwick\t1\t42\t8", ONE],
    ["Spieler\tStd.\tMin.\tSek.\nAlnwick\t1\t42\t8", ONE],
    ["Alnwick 1 h 42min 8s\nBodmin 0 ч 40мин 51с", TWO],
    ["Nombre\tMarcha\nAlnwick\t1:42:08 a. m.\nBodmin\t12:40:51 a. m.", TWO],
    ["Name|Archers|Captains|March\nFox|-|1|1:00:00", ["Fox | 1:00:00 | Captains: 1"]],
    ["Name\tMarch (s)\nAlnwick\t6128", ONE],
    ["Name\tMarch\nAlnwick\t1:42:08 AM\nBodmin\t12:40:51 AM", TWO],
    ["Name\tMarch\tSpeed\nAlnwick\t1:42:08\tnone\nBodmin\t0:40:51\t-", TWO],
    ["Name\tMarsch\tTempo\nAlnwick\t1:42:08\tkeine\nBodmin\t0:40:51\t3", [...ONE, "Bodmin | 0:40:51 | x3"]],
    ["Alnwick: `1:42:08`\nBodmin - 40m 51s", TWO],
    ["Alnwick:1h 42m 8s\nBodmin (0:40:51h)", TWO],
    ["Alnwick 1h 42' 08\"\nBodmin 40 MINUTOS y 51 seg", TWO],
    ["5h1v4 1 día 02:00:00", ["5h1v4 | 26:00:00"]],
    ["Fox 1:00:00 400 archers, 100 catapults", ["Fox | 1:00:00 | 400 archers, 100 catapults"]],
    ["Village 2 1:00:00\nFox 1:00:00 2 captains", ["Village 2 | 1:00:00", "Fox | 1:00:00 | 2 captains"]],
    ["Village|Player|Time\nOakham|Fox|5m", ["Fox | Oakham | 0:05:00"]],
    ["#|Name|Archers|Captains|March\n1|Fox|100|2|1:00:00", ["Fox | 1:00:00 | Archers: 100, Captains: 2"]],
    [
      "Total War\t1:00:00\nAttack 1\t2:00:00\nElk\t3:00:00",
      ["Total War | 1:00:00", "Attack 1 | 2:00:00", "Elk | 3:00:00"],
    ],
    ['"Red\r\nFox";1:00:00\r\nOwl;2:00:00', ["Red Fox | 1:00:00", "Owl | 2:00:00"]],
    ['"Fox\t1:00:00\nOwl"\t2:00:00', ['"Fox | 1:00:00', 'Owl" | 2:00:00']],
  ])("reads %j without a question", (text, waves) => {
    expect([read(text), openQuestions(text)]).toEqual([waves, []]);
  });

  it.each([
    ["Alnwick\t1\t1:42:08\nBodmin\t2\t0:40:51", "speed", ["Alnwick | 1:42:08", "Bodmin | 0:40:51 | x2"]],
    ["Name\tMarch\tMood\nFox\t1:00:00\t3", "speed", ["Fox | 1:00:00 | x3"]],
    ["Fox 1:00:00 2 500 archers", "speed", ["Fox | 1:00:00 | x2 | 500 archers"]],
    ["20:15:03 Alnwick 1:42:08", "march", ONE],
    ["Name\tTime\tOther\nAlnwick\t20:17:52\t1:42:08", "march", ONE],
    ["Player\tTime\tAttack duration\nAlnwick\t20:17:52\t1:42:08", "march", ONE],
    ["Gracz\tCzas\tCzas dotarcia\nAlnwick\t20:17:52\t1:42:08", "march", ONE],
    ["Spieler\tLos um\tZeit bis Ankunft\nAlnwick\t20:17:52\t1:42:08", "march", ONE],
    ["Name\tAttack time\nAlnwick\t1:42:08", "march", ONE],
  ])("asks about %j, and reads it by the pick", (text, role, waves) => {
    expect(openQuestions(text)).toEqual([role]);
    expect(tableOf(text).waves.filter(({ speed }) => speed > 1)).toEqual([]);
    expect(read(text, { [role]: tableOf(text)[role].options.at(-1).index })).toEqual(waves);
  });

  it.each([
    ["Name\tMarch\nAlnwick\t1:42:08\nBodmin\t0:40:51\nTotal\t2:22:59", TWO, "paste.notAWave"],
    ["Alnwick\t1:42:08\nBodmin\t0:40:51\nИтого:\t2:22:59", TWO, "paste.notAWave"],
    ["Alnwick\t1:42:08\nBodmin\t0:40:51\n\t2:22:59", TWO, "paste.notAWave"],
    ["Land at 22:00:00\nAlnwick\t1:42:08", ONE, "paste.notAWave"],
    ["Ankunft um 22:00:00\nAlnwick 1:42:08", ONE, "paste.notAWave"],
    ["Name\tMarch\nAlnwick\t1:42:08\n\t0:00:00", ONE, "plan.noMarch"],
    ["Alnwick\t1:42:08\nBodmin\t1:42", ONE, "time.unclear"],
    ["Alnwick 1:42:08\nBodmin 1h 2h", ONE, "time.badDuration"],
    ["Alnwick\t1:42:08\nBodmin\tsoon", ONE, "plan.noMarch"],
    ["Alnwick\t1:42:08\nBodmin\t1:00:00\tx9", ONE, "plan.badSpeed"],
    ["Name\tMarch\tSpeed\nAlnwick\t1:42:08\t1\nBodmin\t1:00:00\t#DIV/0!", ONE, "plan.badSpeed"],
    ["Alnwick 1:42:08\nOwl 1h 30", ONE, "plan.unclearMarch"],
    ["Alnwick 1:42:08\nOwl 1h 42mm", ONE, "plan.unclearMarch"],
  ])("of %j shows a row as left out", (text, waves, key) => {
    expect([read(text), tableOf(text).leftOutRows.map(({ reason }) => reason.key)]).toEqual([waves, [key]]);
  });

  it.each([
    "Land tomorrow at",
    "Land on Wolfstone at",
    "Gesamtzeit",
    "Heure d’arrivée",
    "Hora de llegada",
    "Ora di arrivo",
    "Godzina dotarcia",
    "Hora de chegada",
    "Время прибытия",
    "Varış saati",
  ])("takes %j for no sender", (title) => {
    expect(read(`${title}\t22:00:00\nAlnwick\t1:42:08`)).toEqual(ONE);
  });

  it("takes no cell for troops that is longer than a wave keeps", () => {
    const troopsIn = (spaces) => tableOf(`Fox\t1:00:00\t5${" ".repeat(spaces)}archers`).waves[0].troops;
    expect([troopsIn(1), troopsIn(300)]).toEqual(["5 archers", undefined]);
  });

  it("names the columns of figures that it leaves out, and keeps unread words with their row", () => {
    const { leftOutColumns, waves } = tableOf(
      "Name|March|Launch|Mood|Formation|Speed\nFox|1:00:00|21:00:00|good|Lost|-",
    );
    expect(leftOutColumns.map(({ heading }) => heading)).toEqual(["Launch"]);
    expect(waves[0].unread).toEqual(["good", "Lost"]);
  });

  it("gives a row to the member whom it mentions", () => {
    const id = "123456789012345678";
    expect(tableOf(`<@${id}> Oakham 1:00:00\n<@!${id}> 2:00:00\nFox 3:00:00`).waves).toMatchObject([
      { memberId: id, sender: "Oakham" },
      { memberId: id, sender: "" },
      { memberId: null, sender: "Fox" },
    ]);
  });
});
