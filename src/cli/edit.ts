import { editNotes } from "../card/edit-notes.ts";
import { withoutBold } from "../card/sections.ts";
import { ParseError } from "../cas/parse-error.ts";
import { editAttack } from "../edit/edit.ts";
import type { TroopCounts } from "../edit/fit.ts";
import type { MoveName } from "../edit/move.ts";
import type { CaptainLine } from "../edit/retime.ts";
import { orRefusal, Refusal } from "../text/refusal.ts";
import { english } from "../text/translator.ts";
import { openPath, writeWhole } from "./files.ts";
import { EXIT, type ExitStatus, reportFailure, type Terminal } from "./terminal.ts";

export interface EditOptions {
  readonly output: string;
  readonly rotate?: MoveName;
  readonly mirror?: MoveName;
  readonly timings?: number[];
  readonly captain?: CaptainLine[];
  readonly shift?: number;
  readonly troops?: TroopCounts;
  readonly size?: number;
  readonly force?: boolean;
}

export async function edit(path: string, options: EditOptions, terminal: Terminal): Promise<ExitStatus> {
  const { output, rotate, mirror, timings, captain: lines, shift, troops, size, force = false } = options;
  const file = await openPath(path, terminal);
  if (file instanceof ParseError) return reportFailure(terminal, path, file.message);

  const moves = [rotate, mirror].filter((move) => move !== undefined);
  const retiming = timings || lines || shift !== undefined ? { timers: timings, lines, shift } : undefined;
  const wanted = { moves, retiming, fit: troops || size ? { troops, size } : undefined };
  const edited = await orRefusal(() => editAttack(file, wanted));
  if (edited instanceof Refusal) {
    reportFailure(terminal, path, edited.message);
    return /^(timings|captains|fit)\./.test(edited.phrase.key) ? EXIT.wrongUsage : EXIT.failed;
  }

  const status = await writeWhole(output, edited.bytes, force, terminal);
  if (status === EXIT.fine)
    for (const note of editNotes(wanted, edited, english)) terminal.out(`${withoutBold(note)}\n`);
  return status;
}
