import { readdirSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { hasCasExtension } from "../cas/file-name.ts";

const WILDCARD = /[*?]/;

/**
 * Expands `*` and `?`, which Windows' shells leave to the program. A folder means the .cas files in it. A pattern that
 * matches nothing stays as it is, so that its error names it.
 */
export const expandPaths = (paths: readonly string[]): string[] => paths.flatMap(expand);

function expand(path: string): string[] {
  const found = isFolder(path)
    ? filesIn(path).filter(hasCasExtension)
    : matching(path).filter((each) => !isFolder(each));
  return found.length > 0 ? found : [path];
}

function matching(path: string): string[] {
  if (statOf(path)) return [path];
  if (!WILDCARD.test(path)) return [];
  const escaped = basename(path).replace(/[.+^${}()|[\]\\]/g, "\\$&");
  const name = new RegExp(`^${escaped.replace(/\*+/g, ".*").replaceAll("?", ".")}$`, "isu");
  return matching(dirname(path))
    .flatMap(filesIn)
    .filter((each) => name.test(basename(each)));
}

function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .sort()
      .map((name) => join(folder, name));
  } catch {
    return [];
  }
}

const isFolder = (path: string) => statOf(path)?.isDirectory() ?? false;

function statOf(path: string) {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
