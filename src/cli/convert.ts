import { designNotes } from "../card/design-notes.ts";
import { baseName, hasCasExtension } from "../cas/file-name.ts";
import { ParseError } from "../cas/parse-error.ts";
import { encodeDesign } from "../designer/design-string.ts";
import { english } from "../text/translator.ts";
import { openPath, writeWhole } from "./files.ts";
import { EXIT, type ExitStatus, reportFailure, type Terminal } from "./terminal.ts";

export interface ConvertOptions {
  readonly output: string;
  readonly force?: boolean;
}

/** The output's name says which way to convert. */
export async function convert(
  path: string,
  { output, force = false }: ConvertOptions,
  terminal: Terminal,
): Promise<ExitStatus> {
  const toDesign = /\.txt$/i.test(output);
  if (!toDesign && !hasCasExtension(output)) {
    reportFailure(
      terminal,
      output,
      "Give -o a name that ends in .cas, for the game, or in .txt, for the Castle Designer.",
    );
    return EXIT.wrongUsage;
  }
  const file = await openPath(path, terminal);
  if (file instanceof ParseError) return reportFailure(terminal, path, file.message);
  const { cas, bytes } = file;
  if (cas.kind !== "castle")
    return reportFailure(terminal, path, "This is no castle; pick a CasInfra file or a design.");

  const status = await writeWhole(output, toDesign ? Buffer.from(encodeDesign(cas.pieces)) : bytes, force, terminal);
  if (status !== EXIT.fine) return status;
  if (toDesign) for (const note of designNotes(cas, english)) terminal.out(`${note}\n`);
  else if (!/^CasInfra_\d+\.cas$/i.test(baseName(output)))
    terminal.out("The game loads it only as CasInfra_<your village's number>.cas.\n");
  return status;
}
