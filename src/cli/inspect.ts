import { leadOf, sectionsOf, warningText, withoutBold } from "../card/sections.ts";
import { placeText } from "../card/target-lines.ts";
import { type Cas, type Defender, type Piece, recordsOf, type Unit } from "../cas/model.ts";
import { type NamedFile, titleOf } from "../cas/named-file.ts";
import { ParseError } from "../cas/parse-error.ts";
import { reaimedIn } from "../game/army.ts";
import { type Battle, summarise, warningsOf } from "../game/battle.ts";
import { english } from "../text/translator.ts";
import { openPath } from "./files.ts";
import { EXIT, type ExitStatus, reportFailure, type Terminal } from "./terminal.ts";

export interface InspectOptions {
  readonly format: "human" | "json";
  readonly verbose?: boolean;
}

export async function inspect(
  paths: readonly string[],
  options: InspectOptions,
  terminal: Terminal,
): Promise<ExitStatus> {
  const results: { path: string; file: NamedFile | ParseError }[] = [];
  for (const path of paths) results.push({ path, file: await openPath(path, terminal) });

  if (options.format === "json") {
    const entries = results.map(({ path, file }) =>
      file instanceof ParseError
        ? { file: path, error: { code: file.code, message: file.message } }
        : { file: path, ...asJson(file.cas) },
    );
    terminal.out(`${JSON.stringify(entries, null, 2)}\n`);
  } else {
    for (const { path, file } of results) {
      if (file instanceof ParseError) reportFailure(terminal, path, file.message);
      else terminal.out(`${asText(file, options).join("\n")}\n${paths.length > 1 ? "\n" : ""}`);
    }
  }
  return results.some(({ file }) => file instanceof ParseError) ? EXIT.failed : EXIT.fine;
}

function asJson(cas: Cas) {
  const battle = summarise([cas]);
  return {
    kind: cas.kind,
    ...(cas.kind === "castle" ? { pieces: cas.pieces } : { units: cas.units }),
    undeployable: battle.army?.dropped.map(({ index }) => index),
    reaimed: battle.army && cas.kind === "attack" ? reaimedIn(cas.units, battle.army) : undefined,
    cost: battle.fortress?.cost,
    warnings: warningsOf(battle).map((warning) => ({ ...warning, message: warningText(warning, battle, english) })),
  };
}

function asText(file: NamedFile, { verbose }: InspectOptions): string[] {
  const battle = summarise([file.cas]);
  const sections = [
    ...sectionsOf(battle, english),
    ...(verbose ? [{ heading: "Records", lines: recordLines(file.cas, battle) }] : []),
  ];
  const lead = leadOf(battle, english);
  return [
    `${titleOf(file, english)} (${file.cas.kind})`,
    ...(lead ? [lead] : []),
    ...sections.flatMap(({ heading, lines }) => ["", heading, ...lines.map((line) => `  ${withoutBold(line)}`)]),
  ];
}

function recordLines(cas: Cas, { army }: Battle): string[] {
  const reasons = new Map(army?.dropped.map(({ index, reason }) => [index, `left out: ${reason}`]));
  return recordsOf(cas).map((record, index) =>
    [
      String(index).padStart(4),
      record.type.padEnd(15),
      placeText(record.position).padEnd(10),
      ...detailsOf(record),
      reasons.get(index),
    ]
      .filter(Boolean)
      .join("  ")
      .trimEnd(),
  );
}

const detailsOf = (record: Unit | Piece | Defender) => [
  "ability" in record && `${record.ability} at ${record.waitTime} s`,
  "target" in record && record.target && `target ${placeText(record.target)}`,
  "code" in record && `code ${record.code}`,
  "aggressive" in record && record.aggressive && "aggressive",
  "reinforcement" in record && record.reinforcement && "reinforcement",
];
