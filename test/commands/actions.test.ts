import { ApplicationCommandType, ApplicationCommandOptionType as Option } from "discord.js";
import { expect, it } from "vitest";
import { commands } from "../../commands/index.ts";
import { definitionsOf } from "../../src/bot/command.ts";
import { buttonId, readButtonId, readFormId, readMenuId } from "../../src/card/action-id.ts";
import { BUTTONS, FORMS, MENUS } from "../../src/card/actions.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { createTexts } from "../../src/text/texts.ts";
import { textOf } from "../stand-in/read.ts";
import { withPlan } from "../support/plans.ts";

it.each([
  ["buttons", BUTTONS],
  ["menus", MENUS],
  ["forms", FORMS],
])("each of the %s has exactly one handler", (kind, declared) => {
  const handled = commands.flatMap((command) => Object.keys(command[kind] ?? {}));
  expect(handled.sort()).toEqual(Object.keys(declared).sort());
});

it.each(definitionsOf(commands, createTexts({})))("all that $name offers has a handler", (definition) => {
  const command = commands.find(({ name }) => name === definition.name);
  const { type, options = [] } = definition;
  const subcommands = options.filter((option) => option.type === Option.Subcommand);
  const isMenu = type === ApplicationCommandType.Message;
  expect({
    subcommands: Object.keys(command.subcommands ?? {}).sort(),
    slash: "slash" in command,
    appsMenu: "appsMenu" in command,
    autocomplete: "autocomplete" in command,
  }).toEqual({
    subcommands: subcommands.map(({ name }) => name).sort(),
    slash: !isMenu && subcommands.length === 0,
    appsMenu: isMenu,
    autocomplete: [...options, ...subcommands.flatMap((each) => each.options ?? [])].some((each) => each.autocomplete),
  });
});

it.each([
  ["turn:top:left-right", { view: "top", move: "left-right" }],
  ["view:top", { view: "top" }],
  ["post:game:1797854400000123", { view: "game", entryId: 1797854400000123, owners: [] }],
  ["remove:11:12", { owners: ["11", "12"] }],
  ["replace:4", { entryId: 4, companionIds: [] }],
  ["replace:4:5:6", { entryId: 4, companionIds: [5, 6] }],
  ["page:2:a: b:", { page: 2, search: "a: b:" }],
  ["list:2::::", { page: 2, search: "" }],
  ["list:3:a:s:250:x:y", { page: 3, kind: "attack", side: "south", size: 250, search: "x:y" }],
  ["pack-page:together:2", { grouping: "together", page: 2 }],
  ["clock:-330", { offset: -330 }],
  ["clock:60:1x2y", { offset: 60, consent: "1x2y" }],
  ["plan-delete:7", { planId: 7 }],
  ["wave-ping:7:8:0", { planId: 7, waveId: 8, wantsPing: false }],
])("the posted button %s keeps its meaning", (id, args) => {
  const action = { action: id.split(":")[0], ...args };
  expect(readButtonId(id)).toEqual(action);
  expect(readButtonId(buttonId(action))).toEqual(action);
});

it("no argument of any id is read as a number that is too large to be exact", () => {
  const declared = [BUTTONS, MENUS, FORMS].flatMap(Object.values).flatMap(Object.entries);
  const numbersRead = declared.flatMap(([name, argument]) => {
    try {
      return [argument.take(["9007199254740993"])].flat().some((value) => typeof value === "number") ? name : [];
    } catch {
      return [];
    }
  });
  expect(numbersRead).toEqual([]);
});

it.each(["clock:1441", "clock:-1441", "page:-1:", "list:1:::0:"])("the id %s is out of its range", (id) => {
  expect(() => readButtonId(id)).toThrow(Refusal);
});

it("menus and forms are read with and without their serial number", () => {
  for (const serial of ["", ":0", ":1451234567890123456"]) {
    expect(readMenuId(`wave-open:7${serial}`, ["8"])).toMatchObject({ planId: 7, choice: 8 });
    expect(readFormId(`wave-edit:7:8${serial}`)).toMatchObject({ planId: 7, waveId: 8 });
  }
});

it("an id with missing, odd or surplus arguments is refused, and changes nothing", async () => {
  const { player, card, add, plan, answerTo } = await withPlan();
  await add(player, { march: "1h" });
  const before = plan();
  const ids = `${before.id}:${before.waves[0].id}`;
  const odd = [
    ...["turn", "turn:game", "turn:side:90", "turn:game:45", "view:top:x", "install:1", "remove:me", "toString"].map(
      (id) => ["buttons", id],
    ),
    ...["plan-delete", "plan-delete:1e3", `wave-ping:${ids}`, `wave-ping:${ids}:2`, `wave-remove:${ids}:1`].map(
      (id) => ["buttons", id],
    ),
    ["buttons", "plan-add:1"],
    ["menus", `wave-open:${before.id}:0`, []],
    ["menus", "help:0", ["nothing"]],
    ["forms", "plan-gap"],
    ["forms", `wave-edit:${ids}:1:2`],
  ];
  for (const [kind, id, values] of odd) {
    const answer = await answerTo(() => player.forge(kind, id, card, values));
    expect(textOf(answer), id).toBe(createTexts({})()("bot.unknownAction"));
  }
  expect(plan()).toEqual(before);
});
