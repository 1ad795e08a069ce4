/** Something that only the host can mend. Its message gives the steps, and is printed without a stack trace. */
export class HostError extends Error {
  override readonly name = "HostError";
}

export const TOKEN_STEPS = `  1. Open https://discord.com/developers/applications and pick your application, or make one.
  2. On its Bot page, press Reset Token and copy the token. It is not the client secret or the public key.
  3. In the folder that you start the bot from, put this line into a file called .env:
     DISCORD_TOKEN=the-token`;

export const INTENT_STEPS =
  "The Message Content intent is off, so files posted in servers get no automatic reply. Commands work meanwhile. " +
  "To turn it on, open https://discord.com/developers/applications, pick your application, " +
  "switch on Message Content Intent on its Bot page, and start the bot again.";
