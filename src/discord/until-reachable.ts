import { DiscordAPIError } from "discord.js";
import { type Patience, Unreachable, type Waiting, withRetries } from "../flow/retries.ts";
import { HostError, WrongToken } from "../host/host-error.ts";

const FOR_EVER: Patience = {
  patienceMs: Infinity,
  firstPauseMs: 2000,
  longestPauseMs: 60_000,
  longestNamedWaitMs: Infinity,
};
const UNTRUSTED_CERTIFICATE =
  /^(UNABLE_TO_(VERIFY_LEAF_SIGNATURE|GET_ISSUER_CERT)|SELF_SIGNED_CERT|DEPTH_ZERO_SELF_SIGNED)/;

/** Sorts a failure at the start into one that will pass, `Unreachable`, and a `HostError` that names its cure. */
export function startFailure(error: unknown): Error {
  if (error instanceof HostError) return error;
  const { message, code } = ((error instanceof Unreachable && error.cause) || error) as NodeJS.ErrnoException;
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
  if (error instanceof Unreachable) return error;
  return new Unreachable(error instanceof DiscordAPIError ? `HTTP ${error.status}` : message || String(code));
}

/** Repeats an attempt for as long as it throws `Unreachable`. `report` is called once, when the first has failed. */
export function untilReachable<Result>(
  attempt: () => Promise<Result>,
  waiting: Waiting,
  report: (sentence: string) => void,
): Promise<Result> {
  let isReported = false;
  const mayRepeat = ({ message }: Unreachable) => {
    if (!isReported)
      report(`Cannot reach Discord (${message}). The bot keeps trying, and starts as soon as it can. Ctrl+C stops it.`);
    isReported = true;
    return true;
  };
  return withRetries(attempt, { ...FOR_EVER, ...waiting, mayRepeat });
}
