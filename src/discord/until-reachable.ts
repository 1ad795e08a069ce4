import { DiscordAPIError } from "discord.js";
import type { Clock } from "../flow/clock.ts";
import { sleepOn } from "../flow/clock.ts";
import { HostError, Unreachable, WrongToken } from "../host/host-error.ts";

const PAUSE_MS = { first: 2000, longest: 60_000 };
const UNTRUSTED_CERTIFICATE =
  /^(UNABLE_TO_(VERIFY_LEAF_SIGNATURE|GET_ISSUER_CERT)|SELF_SIGNED_CERT|DEPTH_ZERO_SELF_SIGNED)/;

/** Sorts a failure at the start into one that will pass, `Unreachable`, and a `HostError` that names its cure. */
export function startFailure(error: unknown): Error {
  if (error instanceof HostError || error instanceof Unreachable) return error;
  const { message, code } = error as NodeJS.ErrnoException;
  if (code === "TokenInvalid" || (error instanceof DiscordAPIError && error.status === 401)) return new WrongToken();
  // An error page from something between the bot and Discord has no code.
  if (error instanceof DiscordAPIError && typeof error.code === "number")
    return new HostError(`Discord refuses the bot's start: ${message} (error ${error.code}, HTTP ${error.status}).`);
  if (UNTRUSTED_CERTIFICATE.test(String(code))) {
    return new HostError(
      `Discord's certificate cannot be trusted (${message}). Usually an antivirus is inspecting HTTPS: ` +
        "exempt Node or discord.com from its HTTPS scanning. Or export its root certificate as a .pem file, " +
        "and name that file in the environment variable NODE_EXTRA_CA_CERTS (not in .env).",
    );
  }
  return new Unreachable(error instanceof DiscordAPIError ? `HTTP ${error.status}` : message || code);
}

export interface Waiting {
  readonly clock: Clock;
  readonly signal?: AbortSignal;
  /** `report` is called once, when the first attempt has failed. */
  report(sentence: string): void;
}

/** Repeats an attempt, with growing pauses, for as long as it throws `Unreachable`. */
export async function untilReachable<Result>(
  attempt: () => Promise<Result>,
  { clock, signal, report }: Waiting,
): Promise<Result> {
  for (let pauseMs = PAUSE_MS.first; ; pauseMs = Math.min(2 * pauseMs, PAUSE_MS.longest)) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof Unreachable)) throw error;
      if (pauseMs === PAUSE_MS.first)
        report(
          `Cannot reach Discord (${error.message}). The bot keeps trying, and starts as soon as it can. Ctrl+C stops it.`,
        );
    }
    await sleepOn(clock, pauseMs, signal);
  }
}
