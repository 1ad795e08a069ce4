import { PermissionFlagsBits as May, ApplicationCommandOptionType as Option } from "discord.js";
import { expect, it, vi } from "vitest";
import { BUTTONS, FORMS, MENUS } from "../../src/card/actions.ts";
import { Player } from "../stand-in/player.ts";
import { choicesOf, textOf } from "../stand-in/read.ts";
import { newModerator } from "../stand-in/world.ts";
import { TestClock } from "../support/clock.ts";
import { designPicture, SMALL_DESIGN } from "../support/designs.ts";
import { CASTLE, FULL_ARMY, WOLF_LAIR } from "../support/fixtures.ts";
import { zipOf } from "../support/heavy.ts";
import { NOON } from "../support/plan-model.ts";
import { rowsIn } from "../support/storage.ts";
import { startTestBot } from "../support/test-bot.ts";

const ZIP = { name: "pack.zip", bytes: zipOf([[WOLF_LAIR.name, WOLF_LAIR.bytes]]) };

/** Fills a server with every kind of row. Each of its words has `mark` in it, but for the names that both servers use. */
async function fill(bot, user, mark) {
  const { discord, answersTo, settled, storage, library } = bot;
  const channel = discord.addChannel({ server: discord.addServer() });
  const serverId = channel.server.id;
  const player = new Player(discord, channel, user);
  const run = async (command, options) => (await answersTo(() => player.run(command, options)))[0];
  await run("settings language", { language: "en" });
  await run("settings clock", { time: "UTC+1" });
  await run("settings auto-reply", { state: "on", channel });
  for (const name of ["Shared", `${mark} entry`])
    await run("library save", { file: FULL_ARMY, name, tags: `${mark} tag`, notes: `${mark} notes` });
  await run("plan create", { target: `${mark} plan` });
  const card = await run("plan create", { target: "Shared", land: "in 1h" });
  // The first is due to be pinged at once.
  for (const march of ["59m 30s", "10m"])
    await run("plan add", { plan: "Shared", march, name: `${mark} wave`, formation: `${mark} entry` });
  const [panel] = await answersTo(() => player.press(card, "Organise"));
  const form = await settled(player.press(panel, "Paste waves"));
  const [preview] = await answersTo(() => player.submit(form, { rows: `${mark}sender 20m` }));
  await answersTo(() => player.press(preview, "Add"));

  // These stay only while Discord refuses them.
  const unreachable = { serverId, channelId: discord.addChannel({ server: channel.server, deny: May.ViewChannel }).id };
  const notice = {
    ...unreachable,
    text: `<@${user.id}> ${mark} notice`,
    memberIds: [user.id],
    createdAt: NOON,
    planId: null,
  };
  storage().outbox.addNotices(notice, [notice], notice.createdAt);
  discord.faults.push({
    route: new RegExp(`/channels/${unreachable.channelId}/`),
    status: 403,
    code: 50001,
    times: Infinity,
  });
  storage().outbox.addTakedown(unreachable, unreachable.channelId, `${mark} takedown`, NOON);

  const plan = storage().plans(serverId, channel.id).requireNamed("Shared");
  const entryId = library(channel.server).requireNamed(`${mark} entry`).id;
  return { player, serverId, mark, ids: { planId: plan.id, waveId: plan.waves[1].id, entryId } };
}

function rowsOf({ serverId }, databasePath) {
  const tables = rowsIn(databasePath);
  const planIds = tables.plans.filter((plan) => plan.server_id === serverId).map(({ id }) => id);
  const isItsOwn = (row) => row.server_id === serverId || planIds.includes(row.plan_id);
  return Object.fromEntries(Object.entries(tables).map(([name, rows]) => [name, rows.filter(isItsOwn)]));
}

// biome-ignore format: one table
const ARGUMENTS = {
  view: "game", move: "90", owners: [], companionIds: [], page: 1, search: "", grouping: "apart", offset: 120, token: "1",
  entries: "delete", how: "replace", wantsPing: false, orderMark: "a", card: "played",
};
// biome-ignore format: one table
const OPTIONS = {
  file: WOLF_LAIR, name: "Shared", to: "Renamed", plan: "Shared", target: "New", march: "5m", state: "on", language: "default",
  time: "UTC+3",
};
const TYPED = { name: "Shared", march: "6m", land: "in 2h", gap: "9", order: "2 1", rows: "Owl 7m", seconds: "40" };
/** They come last, so that the others still have something to work on. */
const DESTRUCTIVE = ["wave-remove", "plan-delete", "delete", "erase-mine", "erase"];

/** Every button, menu and form, with these ids in it. */
function everyAction(ids) {
  const values = { ...ARGUMENTS, ...ids };
  const actions = Object.entries({ buttons: BUTTONS, menus: MENUS, forms: FORMS }).flatMap(([kind, declared]) =>
    Object.entries(declared).map(([name, { choice, ...args }]) => ({
      kind,
      name,
      id: [name, ...Object.entries(args).flatMap(([key, argument]) => argument.write(values[key]))]
        .join(":")
        .replace(/:+$/, ""),
      picked: [String({ help: "data", entry: ids.entryId, castle: ids.entryId, "pack-open": 0 }[name] ?? ids.waveId)],
    })),
  );
  return actions.sort((a, b) => DESTRUCTIVE.indexOf(a.name) - DESTRUCTIVE.indexOf(b.name));
}

it("nothing that is done in one server changes or shows anything of another", async () => {
  const bot = await startTestBot({ clock: new TestClock(NOON) });
  const { discord, answersTo, databasePath } = bot;
  // The same person has every right in both, so that only the server tells them apart.
  const user = newModerator(May.ManageGuild | May.ManageMessages);
  const [here, there] = [await fill(bot, user, "Ours"), await fill(bot, user, "Secret")];
  const before = rowsOf(there, databasePath);
  expect(
    Object.keys(before).filter((table) => before[table].length === 0),
    "tables left empty",
  ).toEqual([]);

  const { player } = here;
  const heard = [];
  const act = async (what, action) => {
    const interaction = action();
    const answers = await answersTo(() => {});
    const files = answers.flatMap(({ attachments }) => attachments.map(({ bytes }) => String(bytes)));
    const words = [
      ...answers.map(textOf),
      ...answers.flatMap(choicesOf),
      ...files,
      JSON.stringify([interaction.form, interaction.choices]),
    ].join();
    expect(words, what).not.toContain(there.mark);
    expect(rowsOf(there, databasePath), what).toEqual(before);
    heard.push(words);
    return answers[0];
  };

  const [card] = await answersTo(() => player.post(FULL_ARMY, CASTLE));
  await act("the message menu", () => player.useMenu("Show formation", card));
  for (const { name: command, options = [] } of discord.commands.filter(({ name }) => name !== "Show formation")) {
    const subcommands = options.filter(({ type }) => type === Option.Subcommand);
    for (const { name, options: own = [] } of subcommands.length > 0 ? subcommands : [{ name: "", options }]) {
      const whole = `${command} ${name}`.trim();
      const given = Object.fromEntries(
        own.filter(({ required }) => required).map((each) => [each.name, OPTIONS[each.name]]),
      );
      for (const { name: option } of own.filter(({ autocomplete }) => autocomplete))
        await act(whole, () => player.type(whole, option, ""));
      await act(whole, () => player.run(whole, name === "import" ? { file: ZIP } : given));
    }
  }
  // A handler may replace or remove the message that it is used on, and the next then gets a new one.
  const stateOf = ({ isDeleted, content, embeds, components, attachments }) =>
    JSON.stringify([isDeleted, content, embeds, components, attachments.map(({ id }) => id)]);
  let last = {};
  const untouchedAnswerTo = async (...files) => {
    if (last.file !== files[0] || stateOf(last.message) !== last.state) {
      const [message] = await answersTo(() => player.post(...files));
      last = { file: files[0], message, state: stateOf(message) };
    }
    return last.message;
  };
  for (const { kind, name, id, picked } of [...everyAction(there.ids), ...everyAction(here.ids)]) {
    const message = await (name.startsWith("pack-") ? untouchedAnswerTo(ZIP) : untouchedAnswerTo(FULL_ARMY, CASTLE));
    await act(id, () => player.forge(kind, id, message, kind === "forms" ? TYPED : picked));
  }

  expect(heard.join()).toMatch(/Ours entry.*Ours wave/s);
  expect(rowsOf(here, databasePath)).toMatchObject({ entries: [], plans: [], servers: [] });
}, 60_000);

it.each([
  ["a posted zip", (player) => player.post(ZIP)],
  ["an imported zip", (player) => player.run("library import", { file: ZIP })],
  ["a posted picture", (player) => player.post({ name: "design.png", bytes: designPicture(SMALL_DESIGN) })],
])("%s does not wait for the stalled downloads of others", async (_, send) => {
  // The stalled downloads must not end by themselves while the test waits.
  const { discord, answersTo } = await startTestBot({ limits: { downloadMs: 600_000, zipDownloadMs: 600_000 } });
  const inNewServer = () => new Player(discord, discord.addChannel({ server: discord.addServer() }));
  const stalled = [];
  for (let count = 1; count <= 5; count++) {
    discord.cdn.faults.push((response, bytes) => stalled.push(() => response.end(bytes)));
    send(inNewServer());
    await vi.waitFor(() => expect(stalled).toHaveLength(count), 30_000);
  }
  const player = inNewServer();
  const answered = [];
  discord.on("answer", ({ channel }) => answered.push(channel));
  send(player);
  await vi.waitFor(() => expect(answered).toEqual([player.channel]), 30_000);
  expect(await answersTo(() => stalled.map((finish) => finish()))).toHaveLength(5);
});
