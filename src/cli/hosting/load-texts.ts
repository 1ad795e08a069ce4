import { readFileSync } from "node:fs";
import { HostError } from "../../host/host-error.ts";
import { decodeText } from "../../text/decode.ts";
import { readOverrides } from "../../text/overrides.ts";
import { createTexts, type Texts } from "../../text/texts.ts";

/** A file that cannot be read stops the start. A wrong entry in it is a problem to report, and keeps its default. */
export function loadTexts(overridesPath: string | undefined): { texts: Texts; problems: string[] } {
  const { overrides, problems } = readOverrides(overridesPath ? readJson(overridesPath) : {});
  return { texts: createTexts(overrides), problems };
}

function readJson(path: string): unknown {
  try {
    const text = decodeText(readFileSync(path));
    if (text === undefined) throw new Error("it is not UTF-8; in Notepad, choose Save As and the encoding UTF-8");
    return JSON.parse(text);
  } catch (error) {
    const problem = error instanceof SyntaxError ? "is not valid JSON" : "cannot be read";
    throw new HostError(`TEXT_OVERRIDES: ${path} ${problem}: ${(error as Error).message}`);
  }
}
