import { PermissionFlagsBits as May } from "discord.js";
import { Player } from "../stand-in/player.ts";
import { buttonsOf, textOf } from "../stand-in/read.ts";
import { newModerator, newUser } from "../stand-in/world.ts";
import { TestClock } from "./clock.ts";
import { FULL_ARMY } from "./fixtures.ts";
import { atTime, NOON } from "./plan-model.ts";
import { draft } from "./storage.ts";
import { startTestBot } from "./test-bot.ts";

const REMINDER = /Reminder for|Nobody has claimed/;

/** A bot whose clock stands at noon, with a plan "Keep" and a library of one attack with captains and one without. */
export async function withPlan(options = { land: "22:00:10" }, { placeOf = ({ channel }) => channel, ...setup } = {}) {
  const clock = new TestClock(NOON);
  const bot = await startTestBot({ clock, ...setup });
  const { discord, answersTo, settled, library } = bot;
  const channel = placeOf(discord);
  const memberNamed = (username) => new Player(discord, channel, newUser({ username }));
  const player = memberNamed("Organiser");
  library().addAll([draft({ name: "Archers" }), draft({ name: "Captains" }, FULL_ARMY)]);
  const [card, aside] = await answersTo(() => player.run("plan create", { target: "Keep", ...options }));

  const privately = async (action) => (await answersTo(action)).find(({ privateTo }) => privateTo);
  const press = (who, message, label) => privately(() => who.press(message, label));
  const fill = async (who, message, label, values) => {
    const opened = await settled(who.press(message, label));
    return privately(() => who.submit(opened, values));
  };
  const propose = async (label, values, who = player) => fill(who, await press(who, card, "Organise"), label, values);
  /** Says yes, if the message is a question. */
  const agree = (message, who = player) => {
    const yes = buttonsOf(message).find((label) => label.startsWith("Change it"));
    return yes ? press(who, message, yes) : message;
  };
  const organise = async (label, values, who = player) => agree(await propose(label, values, who), who);
  const notifying = (pattern) =>
    [...discord.messages.values()].filter(
      ({ pinged, isDeleted, content }) => pinged?.length && !isDeleted && pattern.test(content),
    );
  const mentionsAt = async (time) =>
    (await answersTo(() => clock.set(atTime(time)))).filter(({ pinged }) => pinged?.length);
  const manager = new Player(discord, channel, newModerator(May.ManageGuild));
  return {
    ...bot,
    clock,
    card,
    aside,
    /** As it is stored now. */
    plan: () => bot.storage().plans(discord.server.id, channel.id).requireNamed("Keep"),
    player,
    member: memberNamed("Member"),
    manager,
    memberNamed,
    privately,
    press,
    fill,
    propose,
    agree,
    organise,
    add: (who, given) => privately(() => who.run("plan add", { plan: "Keep", ...given })),
    paste: async (rows, label = "Add") => press(player, await organise("Paste waves", { rows }), label),
    /** Claims the first wave. */
    async claim(who) {
      const offer = await press(who, card, "Join");
      return privately(() => who.pick(offer, "1."));
    },
    /** Picks a member for the first wave, and gives the organiser's question. */
    async give({ user }) {
      const panel = await press(player, card, "Organise");
      const wave = await privately(() => player.pick(panel, "1."));
      return privately(() => player.pickMember(wave, user));
    },
    setClock: (time) => privately(() => manager.run("settings clock", { time })),
    /** Those that stand in the channel now. */
    pings: () => notifying(/Get ready/),
    reminders: () => notifying(REMINDER),
    notices: () => notifying(/ha(s|ve) changed|is cancelled|may not have reached you/),
    /** Sets the clock, and gives the pings and notices that follow. */
    pingsAt: async (time) => (await mentionsAt(time)).filter(({ content }) => !REMINDER.test(content)),
    remindersAt: async (time) => (await mentionsAt(time)).filter(({ content }) => REMINDER.test(content)),
  };
}

/** "Fox 21:00:10, Owl 20:00:15": each sender on a card, and their launch. */
export const entriesOn = (card) =>
  [...textOf(card).matchAll(/^\*\*\d+\.\*\* (\S+).*\n.*?`(.+?)`/gm)]
    .map(([, sender, time]) => `${sender} ${time}`)
    .join(", ");
