import { describe, expect, it } from "vitest";
import { retime } from "../../src/edit/retime.ts";
import { parseShift, parseTimers } from "../../src/edit/timers.ts";
import { captain, soldier } from "../support/fixtures.ts";

describe("typed timers", () => {
  it.each([
    "45,90,5",
    "45s, 1:30, 0:05",
    " 45 s\r\n90 sec\n\n5 seconds, ",
    "45;1m30s;5S",
    "45 1m 30s 5",
    "45, 1 min 30, 5",
    "45\t01:30\u00a005",
    "４５，１：３０，５",
    "\ufeff45с 90 сек. 5 sn",
    "45 Sekunden, 1min30, 5 segundos",
  ])("reads %j", (typed) => {
    expect(parseTimers(typed)).toEqual([45, 90, 5]);
  });

  it("keeps whole minutes apart", () => {
    expect(parseTimers("1m 2m 1 min, 30 1m 1:30 1m 120")).toEqual([60, 120, 60, 30, 60, 90, 60, 120]);
  });

  it.each(["47", "0", "205", "3:25", "1:75", "-5", "1.5", "1e2", "0x0f", "s", "soon", "45x"])(
    "refuses %j, naming it",
    (entry) => {
      expect(() => parseTimers(`20, ${entry}, 30`)).toThrow(`Entry 2, “${entry}”`);
    },
  );

  it.each([
    ["10", 10],
    ["+ 10 s", 10],
    ["-5", -5],
    ["−0:30", -30],
    ["0", 0],
  ])("reads the shift %j", (typed, seconds) => {
    expect(parseShift(typed)).toBe(seconds);
  });

  it.each(["7", "-", "", "5 5"])("refuses the shift %j", (typed) => {
    expect(() => parseShift(typed)).toThrow("The shift");
  });
});

describe("retime", () => {
  const army = [
    captain(50, 100, "delay", 60),
    soldier(51, 100),
    captain(52, 100, "battleCry", 20),
    captain(53, 100, "delay", 20),
  ];
  const timersAfter = (retiming) => retime(army, retiming).units.map(({ waitTime }) => waitTime);

  it("takes the timers in the card's order and keeps the file's", () => {
    expect(timersAfter({ timers: [5, 10, 15] })).toEqual([15, undefined, 5, 10]);
  });

  it("shifts after it sets", () => {
    expect(timersAfter({ shift: -15 })).toEqual([45, undefined, 5, 5]);
    expect(timersAfter({ timers: [5, 10, 15], shift: 100 })).toEqual([115, undefined, 105, 110]);
  });

  it("names what does not fit", () => {
    expect(() => timersAfter({ shift: 145 })).toThrow("Entry 3 would become 205 s");
    expect(() => timersAfter({ timers: [5, 10] })).toThrow("3, not 2");
    expect(() => retime([soldier(1, 1)], { shift: 5 })).toThrow("no captains");
  });
});
