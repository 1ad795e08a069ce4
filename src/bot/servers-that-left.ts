import type { Client } from "discord.js";
import type { Services } from "./services.ts";

/** A bot may be kicked by mistake, so only the host erases a server's data. Discord still lists a server that has an outage. */
export async function nameServersThatLeft({ guilds }: Client, { storage, log }: Services): Promise<void> {
  const servers = storage.erasure.serversWithData().filter((id) => !guilds.cache.has(id));
  if (servers.length === 0) return;
  log.warn(
    `These servers have removed the bot and still have data here: ${servers.join(", ")}. ` +
      "Erase each with: npx --no shk-formation erase --server <id>",
  );
}
