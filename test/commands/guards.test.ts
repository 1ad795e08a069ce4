import { PermissionFlagsBits as May } from "discord.js";
import { expect, it } from "vitest";
import { commands } from "../../commands/index.ts";
import { Player } from "../stand-in/player.ts";
import { newId, newModerator, newUser } from "../stand-in/world.ts";
import { WOLF_LAIR } from "../support/fixtures.ts";
import { withPlan } from "../support/plans.ts";

/** The owner made the plan, saved the entry and posted the card. The guest has the bot as their own app elsewhere. */
const EVERYONE = ["owner", "sender", "member", "reader", "channel moderator", "moderator", "manager", "guest"];
const except = (...kinds) => EVERYONE.filter((kind) => !kinds.includes(kind));
const MEMBERS = except("guest");
const WRITING_MEMBERS = except("guest", "reader");
const KEEPERS = ["owner", "moderator"];
const ORGANISERS = ["owner", "channel moderator", "moderator"];
const SENDER_AND_ORGANISERS = ["owner", "sender", "channel moderator", "moderator"];

/** Who may use each action. The capitals in an id stand for real ids. */
const ALLOWED = [
  [EVERYONE, "slash", "formation", "help"],
  [EVERYONE, "appsMenu", "Show formation"],
  [
    EVERYONE,
    "buttons",
    "turn:game:90",
    "view:top",
    "timings:game",
    "undo:game",
    "fit:game",
    "install",
    "village",
    "design",
  ],
  [EVERYONE, "buttons", "edit:game", "pack-page:apart:2", "cancel", "retype:1"],
  [EVERYONE, "menus", "pack-open:apart", "help"],
  [EVERYONE, "forms", "retime:game", "refit:game", "install-in"],
  [except("reader"), "buttons", "post:game"],
  [ORGANISERS, "buttons", "remove:OWNER"],

  [MEMBERS, "slash", "library save", "library show", "library list", "library export", "library import"],
  [MEMBERS, "autocomplete", "library", "plan"],
  [MEMBERS, "buttons", "save", "list:1", "page:1", "pack-import", "my-data", "erase-mine:keep"],
  [MEMBERS, "menus", "entry", "castle:game"],
  [MEMBERS, "forms", "save-as"],
  [KEEPERS, "forms", "entry-edit:ENTRY"],
  [KEEPERS, "slash", "library edit", "library rename", "library delete"],
  [KEEPERS, "buttons", "replace:ENTRY", "delete:ENTRY"],

  [WRITING_MEMBERS, "slash", "plan create", "plan add", "plan show"],
  [WRITING_MEMBERS, "buttons", "plan-join:PLAN", "plan-new:PLAN"],
  [WRITING_MEMBERS, "menus", "wave-claim:PLAN"],
  [WRITING_MEMBERS, "forms", "plan-add:PLAN"],
  [MEMBERS, "buttons", "plan-mine:PLAN", "plan-files:PLAN", "plan-confirm:PLAN:1"],
  [MEMBERS, "menus", "plan-file:PLAN"],
  [ORGANISERS, "buttons", "plan-organise:PLAN", "plan-cancel:PLAN", "plan-keep:PLAN", "plan-delete:PLAN"],
  [ORGANISERS, "buttons", "paste-add:PLAN:1:add", "paste-card:PLAN:1:0:played", "wave-seconds:PLAN:WAVE"],
  [ORGANISERS, "menus", "paste-march:PLAN:1", "paste-speed:PLAN:1", "paste-cards:PLAN:1"],
  [ORGANISERS, "menus", "paste-omit:PLAN:1", "wave-give:PLAN:WAVE"],
  [ORGANISERS, "forms", "wave-seconds:PLAN:WAVE"],
  [ORGANISERS, "buttons", "plan-landing:PLAN", "plan-gap:PLAN", "plan-paste:PLAN", "plan-order:PLAN"],
  [ORGANISERS, "forms", "plan-landing:PLAN", "plan-gap:PLAN", "plan-paste:PLAN", "plan-order:PLAN:a"],
  [
    SENDER_AND_ORGANISERS,
    "buttons",
    "wave-edit:PLAN:WAVE",
    "wave-card:PLAN:WAVE:1:played",
    "wave-remove:PLAN:WAVE",
    "wave-recall:PLAN:WAVE",
    "wave-go:PLAN:WAVE",
    "wave-left:PLAN:WAVE",
    "wave-unclaim:PLAN:WAVE",
  ],
  [SENDER_AND_ORGANISERS, "menus", "wave-open:PLAN"],
  [SENDER_AND_ORGANISERS, "forms", "wave-edit:PLAN:WAVE"],
  [["sender"], "buttons", "wave-ping:PLAN:WAVE:0"],

  [
    ["manager"],
    "slash",
    "settings show",
    "settings auto-reply",
    "settings language",
    "settings clock",
    "settings erase",
  ],
  [["manager"], "buttons", "erase", "clock:60"],
].flatMap(([members, kind, ...ids]) => ids.map((id) => ({ members, kind, id, action: `${kind} ${id.split(":")[0]}` })));

/** The real commands with their real guards. While `isOn`, an action that gets past its guard is noted and not run. */
function watchedCommands(watch) {
  const actions = [];
  const watched = (action, handler) => {
    actions.push(action);
    const run = async (context, args) => {
      if (!watch.isOn) return handler.run(context, args);
      watch.passed.push([action, context.interaction.user.id]);
      return [];
    };
    return { ...handler, run };
  };
  const each = (prefix, handlers = {}) =>
    Object.fromEntries(
      Object.entries(handlers).map(([name, handler]) => [name, watched(`${prefix} ${name}`, handler)]),
    );
  const copies = commands.map((command) => {
    const copy = { ...command, subcommands: each(`slash ${command.name}`, command.subcommands) };
    for (const kind of ["buttons", "menus", "forms"]) copy[kind] = each(kind, command[kind]);
    for (const kind of ["slash", "appsMenu", "autocomplete"])
      copy[kind] &&= watched(`${kind} ${command.name}`, command[kind]);
    return copy;
  });
  return { actions, copies };
}

/** A wave that nobody has claimed is the organisers' alone. */
const withoutSender = (rows) =>
  rows
    .filter(({ members, id }) => id.includes("WAVE") || members === SENDER_AND_ORGANISERS)
    .map((row) => ({ ...row, members: row.members.filter((kind) => kind !== "sender") }));

it.each([
  ["a claimed", ALLOWED],
  ["an unclaimed", withoutSender(ALLOWED)],
])("with %s wave, every action lets in exactly the members that it should", async (_, rows) => {
  const watch = { isOn: false, passed: [] };
  const { actions, copies } = watchedCommands(watch);
  expect(ALLOWED.map(({ action }) => action).sort()).toEqual(actions.sort());

  const { discord, card, player, member, add, paste, answerTo, settled, library, plan } = await withPlan(undefined, {
    commands: copies,
  });
  await (rows === ALLOWED ? add(member, { march: "1h" }) : paste("Fox 1h"));
  await answerTo(() => player.run("library save", { file: WOLF_LAIR, name: "Kept" }));
  const [PLAN, WAVE] = [plan().id, plan().waves[0].id].map(String);
  const ids = { PLAN, WAVE, ENTRY: library().requireNamed("Kept").id, OWNER: player.user.id };

  const here = (user) => new Player(discord, discord.channel, user);
  const players = {
    owner: player,
    sender: member,
    member: here(newUser()),
    reader: here(newUser({ permissions: May.ViewChannel })),
    "channel moderator": here(newUser({ granted: May.ManageMessages })),
    moderator: here(newModerator(May.ManageMessages)),
    manager: here(newModerator(May.ManageGuild)),
    guest: new Player(discord, discord.addChannel({ server: { id: newId(), isForeign: true } })),
  };
  // A changed client could send the guest's commands although Discord does not offer them.
  for (const command of discord.commands) command.integration_types = undefined;
  const use = (who, { kind, id }) => {
    if (kind === "appsMenu") return who.useMenu(id, card);
    if (kind === "autocomplete") return who.type(`${id} show`, id === "plan" ? "plan" : "name", "");
    if (kind === "slash")
      return who.run(id, /edit|rename|delete/.test(id) ? { name: "Kept" } : id === "plan show" ? { plan: "None" } : {});
    return who.forge(
      kind,
      id.replace(/[A-Z]+/g, (name) => ids[name]),
      card,
      [{ help: "files", "paste-cards:PLAN:1": "toPlay" }[id] ?? WAVE],
    );
  };

  watch.isOn = true;
  for (const row of rows) await settled(Object.values(players).map((who) => use(who, row)));
  const letIn = (action) =>
    EVERYONE.filter((kind) => watch.passed.some(([used, id]) => used === action && id === players[kind].user.id));
  expect(Object.fromEntries(rows.map(({ action }) => [action, letIn(action)]))).toEqual(
    Object.fromEntries(rows.map(({ action, members }) => [action, members])),
  );
});

it("a member who may not write gets a private look at a plan, and its card stays", async () => {
  const { discord, card, answerTo } = await withPlan();
  const reader = new Player(discord, discord.channel, newUser({ permissions: May.ViewChannel }));
  const look = await answerTo(() => reader.run("plan show", { plan: "Keep" }));
  expect(look).toMatchObject({ privateTo: reader.user, embeds: [{ title: "Keep" }], components: [] });
  expect(card.isDeleted).toBe(false);
});
