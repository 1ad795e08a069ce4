/** Something that only the host can mend. The message gives the steps, and is printed without a stack trace. */
export class HostError extends Error {
  override readonly name: string = "HostError";
}

export const PROXY_ADVICE =
  "The bot does not use a forward proxy (HTTPS_PROXY): it must reach Discord directly. " +
  "DISCORD_API_URL is for a reverse proxy, one that answers in the place of Discord's REST API.";

export const PORTAL_STEPS = `  1. Open https://discord.com/developers/applications and pick your application, or press New Application.
  2. On its Bot page, press Reset Token and copy the token. It is not the client secret or the public key.`;

export const TOKEN_STEPS = `${PORTAL_STEPS}
  3. In the folder that you start the bot from, put this line into a file called .env:
     DISCORD_TOKEN=the-token
     Or start the bot in a terminal: it then asks for the token.`;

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

export const ENDPOINT_STEPS =
  "The application has an Interactions Endpoint URL, so Discord sends all commands and buttons there, and none to this bot. " +
  "In the developer portal, empty that field on the General Information page, and press Save Changes.";

export const CODE_GRANT_STEPS =
  "Requires OAuth2 Code Grant is on, so the invite link will not work. " +
  "In the developer portal, switch it off on the Bot page, and press Save Changes.";
