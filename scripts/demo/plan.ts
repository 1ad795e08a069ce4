import { once } from "node:events";
import type { File } from "../../test/stand-in/cdn.ts";
import { Player } from "../../test/stand-in/player.ts";
import { textOf } from "../../test/stand-in/read.ts";
import type { Interaction, StandIn } from "../../test/stand-in/stand-in.ts";
import type { Message } from "../../test/stand-in/world.ts";

const PASTED = `Name\tMarch\tSpeed\tTroops
Oakham\t02h:14m:30s\t\t500 archers
Millbrook\t03h:05m:12s\tx2\t400 archers, 100 catapults
Ashford\t48m:20s\t\t300 archers, 150 pikemen, 50 catapults
Thornby\t01h:57m:44s\t\t300 archers, 150 pikemen, 50 catapults`;

/** Makes a plan as its organiser would, and gives its card. `answered` waits until the bot has answered one more command or press. */
export async function playPlan(discord: StandIn, formation: File, answered: () => Promise<void>): Promise<Message> {
  const organiser = new Player(discord);
  const done = async (interaction: Interaction) => {
    await answered();
    return interaction;
  };
  await done(organiser.run("library save", { file: formation }));
  const card = (await done(organiser.run("plan create", { target: "Wolfstone Castle", land: "in 3h" })))
    .original as Message;
  const panel = (await done(organiser.press(card, "Organise"))).original as Message;
  const form = await done(organiser.press(panel, "Paste waves"));
  const preview = (await done(organiser.submit(form, { rows: PASTED }))).original as Message;
  await done(organiser.press(preview, "Add"));
  await done(
    organiser.run("plan add", {
      plan: "Wolfstone Castle",
      march: "1:42:08",
      formation: "South Gate",
      name: "Kingsmead",
    }),
  );
  while (!textOf(card).includes("Kingsmead")) await once(discord, "answer");
  return card;
}
