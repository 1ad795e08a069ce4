import { Player } from "../stand-in/player.ts";
import { TestClock } from "./clock.ts";
import { FULL_ARMY } from "./fixtures.ts";
import { draft } from "./storage.ts";
import { startTestBot } from "./test-bot.ts";

export const NOON = Date.parse("2030-05-01T12:00:00Z");
export const atTime = (time) => Date.parse(`2030-05-01T${time}Z`);

/** A bot whose clock stands at noon, with a plan "Keep" and a library of one attack with captains and one without. */
export async function withPlan(options = { land: "22:00:10" }, setup = {}) {
  const clock = new TestClock(NOON);
  const bot = await startTestBot({ clock, ...setup });
  const { discord, player, answerTo, answersTo, settled, library } = bot;
  library().addAll([draft({ name: "Archers" }), draft({ name: "Captains" }, FULL_ARMY)]);
  const card = await answerTo(() => player.run("plan create", { target: "Keep", ...options }));
  const privately = async (action) => (await answersTo(action)).find(({ privateTo }) => privateTo);
  const fill = async (who, message, label, values) => {
    const opened = await settled(who.press(message, label));
    return privately(() => who.submit(opened, values));
  };
  return {
    ...bot,
    clock,
    card,
    privately,
    fill,
    member: new Player(discord),
    add: (who, given) => privately(() => who.run("plan add", { plan: "Keep", ...given })),
    organise: async (label, values, who = player) =>
      fill(who, await privately(() => who.press(card, "Organise")), label, values),
    /** Sets the clock, and gives the pings that follow. */
    pingsAt: async (time) => (await answersTo(() => clock.set(atTime(time)))).filter(({ pinged }) => pinged?.length),
  };
}
