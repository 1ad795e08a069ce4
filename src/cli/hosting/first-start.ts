import type { REST } from "discord.js";
import { type Application, fetchApplication, setupClient, switchOnMessageContent } from "../../discord/application.ts";
import { Transport } from "../../discord/transport.ts";
import { untilReachable } from "../../discord/until-reachable.ts";
import { SYSTEM_CLOCK } from "../../flow/clock.ts";
import { HostError, INTENT_STEPS, PORTAL_STEPS, TOKEN_STEPS, WrongToken } from "../../host/host-error.ts";
import { type Ask, agrees, type Terminal } from "../terminal.ts";
import { saveSecret } from "./env-file.ts";
import { envFileIn, type Settings, toToken, whereTokenWasSought } from "./settings.ts";

interface Login {
  readonly token: string;
  readonly client: REST;
  readonly application: Application;
}

/**
 * Runs the bot with its token. On a terminal, a missing token is asked for, and so is a saved one that Discord rejects.
 * A token from the environment is not, since saving another to `.env` would not replace it.
 */
export async function withToken(
  settings: Settings,
  folder: string,
  terminal: Terminal,
  run: (token: string) => Promise<void>,
): Promise<void> {
  if (settings.token) {
    try {
      return await run(settings.token);
    } catch (error) {
      if (!(error instanceof WrongToken && terminal.ask && settings.isTokenSaved)) throw error;
      terminal.out("Discord no longer accepts the saved token.\n");
    }
  }
  await run(await setUp(settings, folder, terminal));
}

/**
 * Asks the host for a token, saves it, and offers to switch Message Content on.
 * @throws HostError if there is nobody to ask, or they give up.
 */
export async function setUp(settings: Settings, folder: string, { out, ask }: Terminal): Promise<string> {
  const sought = settings.token ? "" : `${whereTokenWasSought(folder)}\n`;
  if (!ask) throw new HostError(`${sought}To get a token:\n${TOKEN_STEPS}`);
  out(`${sought}The bot needs its token from Discord.\n${PORTAL_STEPS}\n`);
  const { token, client, application } = await askUntilAccepted(ask, out, settings.apiUrl);
  out(`Discord accepts the token. ${save(token, envFileIn(folder))}\n`);

  if (application.hasMessageContent) return token;
  const isWanted = await agrees(
    ask,
    "To see posted files, the bot needs the Message Content intent. Switch it on now?",
  );
  if (isWanted === undefined) throw new HostError(`The bot did not start. ${INTENT_STEPS}`);
  if (isWanted) {
    const isOn = await switchOnMessageContent(client, application);
    out(isOn ? "Message Content is on.\n" : `Discord refused that. ${INTENT_STEPS}\n`);
  }
  return token;
}

async function askUntilAccepted(ask: Ask, out: Terminal["out"], apiUrl: string | undefined): Promise<Login> {
  for (;;) {
    const typed = await ask("  3. Paste it here (it stays hidden), and press Enter: ", { isSecret: true });
    if (typed === undefined) throw new HostError("No token was given, so the bot did not start.");
    const token = toToken(typed);
    const login = token && (await logIn(token, apiUrl, out));
    if (login) return login;
    if (typed.trim()) out("Discord does not accept that. Copy the whole token from the Bot page, and try again.\n");
    else out("Nothing was pasted. If Ctrl+V does not work here, try a right click.\n");
  }
}

async function logIn(token: string, apiUrl: string | undefined, out: Terminal["out"]): Promise<Login | undefined> {
  const report = (sentence: string) => out(`${sentence}\n`);
  const client = setupClient(token, new Transport({ apiUrl, clock: SYSTEM_CLOCK, warn: report }));
  try {
    const application = await untilReachable(() => fetchApplication(client), { clock: SYSTEM_CLOCK }, report);
    return { token, client, application };
  } catch (error) {
    if (error instanceof WrongToken) return undefined;
    throw error;
  }
}

/** The bot can run without the file, so a failure is only told. */
function save(token: string, path: string): string {
  try {
    saveSecret(path, "DISCORD_TOKEN", token);
    return `It is saved in ${path}. Show that file to nobody.`;
  } catch (error) {
    return `But it could not be saved in ${path} for you alone: ${(error as Error).message}`;
  }
}
