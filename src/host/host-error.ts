/** Something that only the host can mend. Its message gives the steps, and is printed without a stack trace. */
export class HostError extends Error {
  override readonly name: string = "HostError";
}

/** Discord does not answer, which a proxy can be the cause of. */
export class Unreachable extends HostError {
  override readonly name = "Unreachable";
}

export const PROXY_ADVICE =
  "The bot does not use a forward proxy (HTTPS_PROXY): it must reach Discord directly. " +
  "DISCORD_API_URL is for a reverse proxy, one that answers in the place of Discord's REST API.";

export const PORTAL_STEPS = `  1. Open https://discord.com/developers/applications and pick your application, or press New Application.
  2. On its Bot page, press Reset Token and copy the token. It is not the client secret or the public key.`;

export const TOKEN_STEPS = `${PORTAL_STEPS}
  3. In the folder that you start the bot from, put this line into a file called .env:
     DISCORD_TOKEN=the-token
     Or take the old token out of that file, and start the bot in a terminal: it then asks for the new one.`;

/** Discord does not accept the token. */
export class WrongToken extends HostError {
  override readonly name = "WrongToken";

  constructor() {
    super(`Discord does not accept DISCORD_TOKEN. To get the right one:\n${TOKEN_STEPS}`);
  }
}

export const INTENT_STEPS =
  "The Message Content intent is off, so files posted in servers get no automatic reply. Commands work meanwhile. " +
  "To turn it on, open https://discord.com/developers/applications, pick your application, " +
  "switch on Message Content Intent on its Bot page, press Save Changes, and start the bot again.";
