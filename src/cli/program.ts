import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { parseCaptainLines } from "../edit/captain-lines.ts";
import type { TroopCounts } from "../edit/fit.ts";
import { MIRRORS, ROTATIONS } from "../edit/move.ts";
import type { CaptainLine } from "../edit/retime.ts";
import { parseShift, parseTimers } from "../edit/timers.ts";
import { parseSize, parseTroops } from "../edit/troop-counts.ts";
import { HostError } from "../host/host-error.ts";
import { VIEWS } from "../picture/camera.ts";
import { Refusal } from "../text/refusal.ts";
import { expandPaths } from "./expand.ts";
import { withBinaries } from "./native.ts";
import { EXIT, type ExitStatus, type Terminal } from "./terminal.ts";
import { VERSION } from "./version.ts";

/** Each command loads only what it needs, so that discord.js does not slow the others. */
export async function run(args: readonly string[], terminal: Terminal): Promise<ExitStatus> {
  let status: ExitStatus = EXIT.fine;
  const program = new Command("shk-formation")
    .description("Show, draw and turn Stronghold Kingdoms .cas files, or run the Discord bot.")
    .version(VERSION)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ writeOut: terminal.out, writeErr: terminal.error })
    .showHelpAfterError("(add --help for usage)");

  program
    .argument(
      "[files...]",
      "attacks, castles, garrisons or Castle Designer designs to describe, or folders of .cas files",
    )
    .addOption(new Option("-f, --format <format>", "how to print them").choices(["human", "json"]).default("human"))
    .option("-v, --verbose", "list every unit or piece")
    .action(async (files: string[], options) => {
      if (files.length === 0) program.help({ error: true });
      const { inspect } = await withBinaries(() => import("./inspect.ts"));
      status = await inspect(expandPaths(files), options, terminal);
    });

  program
    .command("render")
    .description("draw an attack, a castle and a garrison, or any of them, as one PNG")
    .argument("<files...>", "at most one file of each kind")
    .requiredOption("-o, --output <png>", "where to write the picture")
    .addOption(new Option("--view <view>", "as in the game, or from above").choices(VIEWS).default("game"))
    .action(async (files: string[], options) => {
      const { render } = await withBinaries(() => import("./render.ts"));
      status = await render(expandPaths(files), options, terminal);
    });

  program
    .command("edit")
    .description("turn or mirror an attack, change its captains, or fit it to fewer troops")
    .argument("<file>", "the attack file", onePath)
    .requiredOption("-o, --output <cas>", "where to write the new file")
    .addOption(new Option("--rotate <degrees>", "turn it clockwise").choices(ROTATIONS))
    .addOption(new Option("--mirror <direction>", "mirror it, after any turn").choices(MIRRORS))
    .option("--timings <seconds>", "a timer for each captain, in order of time: 20,45,1:30", typed(parseTimers))
    .option(
      "--captain <line>",
      'change some captains, and take one out with 0: "3. 60 delay", "4-6. 90"',
      addCaptainLines,
    )
    .option("--shift <seconds>", "add to every timer, or take away: 10, -5", typed(parseShift))
    .option("--troops <counts>", "the most of each type: archer=120,pikeman=80", addTroops)
    .option("--size <units>", "the most units in all; captains are kept", typed(parseSize))
    .option("--force", "replace the output file if it exists")
    .action(async (file: string, options) => {
      const { edit } = await withBinaries(() => import("./edit.ts"));
      status = await edit(file, options, terminal);
    });

  program
    .command("convert")
    .description("turn a Castle Designer string or picture into a castle file, or a castle into a string")
    .argument("<file>", "a design or a castle file", onePath)
    .requiredOption("-o, --output <cas or txt>", "where to write it; the extension says which way")
    .option("--force", "replace the output file if it exists")
    .action(async (file: string, options) => {
      const { convert } = await withBinaries(() => import("./convert.ts"));
      status = await convert(file, options, terminal);
    });

  program
    .command("bot")
    .description("run the Discord bot, with the settings in .env")
    .action(async () => {
      const { serve } = await withBinaries(() => import("./hosting/serve.ts"));
      status = await serve(terminal);
    });

  program
    .command("backup")
    .description("copy the database in DATA_DIR, also while the bot runs")
    .argument("<file>", "where to write the copy")
    .option("--force", "replace the file if it exists")
    .action(async (file: string, options) => {
      const { backup } = await withBinaries(() => import("./hosting/backup.ts"));
      status = await backup(file, options, terminal);
    });

  program
    .command("erase")
    .description("erase what is stored of a whole server, or of one member in all servers")
    .addOption(new Option("--server <id>", "the server's id").argParser(discordId).conflicts("member"))
    .option("--member <id>", "the member's user id; their library entries stay, without it", discordId)
    .option("--force", "do not ask")
    .action(async ({ server, member, force = false }, command: Command) => {
      if (!server && !member) command.error("error: give --server <id> or --member <id>");
      const { erase } = await withBinaries(() => import("./hosting/erase.ts"));
      status = await erase({ serverId: server, memberId: member }, force, terminal);
    });

  try {
    await program.parseAsync(args, { from: "user" });
    return status;
  } catch (error) {
    if (error instanceof HostError) {
      terminal.error(`${error.message}\n`);
      return EXIT.failed;
    }
    if (!(error instanceof CommanderError)) throw error;
    return error.exitCode === 0 ? EXIT.fine : EXIT.wrongUsage;
  }
}

function onePath(text: string): string {
  const [path = text, ...others] = expandPaths([text]);
  if (others.length === 0) return path;
  throw new InvalidArgumentError(`That means ${others.length + 1} files; name one.`);
}

function discordId(text: string): string {
  if (/^[1-9]\d{0,19}$/.test(text)) return text;
  throw new InvalidArgumentError("An id is a number. With Developer Mode on, Discord's right-click menu copies it.");
}

/** `--troops` may be given more than once. */
const addTroops = (text: string, earlier: TroopCounts | undefined) => ({ ...earlier, ...typed(parseTroops)(text) });

/** `--captain` may be given more than once. */
const addCaptainLines = (text: string, earlier: CaptainLine[] = []) => [...earlier, ...typed(parseCaptainLines)(text)];

const typed =
  <T>(parse: (text: string) => T) =>
  (text: string): T => {
    try {
      return parse(text);
    } catch (error) {
      throw error instanceof Refusal ? new InvalidArgumentError(error.message) : error;
    }
  };
