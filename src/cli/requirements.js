// This file is plain JavaScript that even Node 12 can load, since it runs before anything is built or known to work.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

/** @param {string} version Such as "18.19.0". Keep this in step with `engines` in package.json. */
export function isSupportedNode(version) {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  return major > 22 || (major === 22 && minor >= 2) || (major === 20 && minor >= 20);
}

/**
 * The folder of an installed package, if there is one.
 * @param {string} name
 */
export function packageFolder(name) {
  const places = createRequire(import.meta.url).resolve.paths(name) || [];
  return places.map((place) => join(place, name)).find((folder) => existsSync(join(folder, "package.json")));
}

/**
 * One sentence on why the program cannot run here, if it cannot.
 * @param {string} root The folder with the project's package.json.
 */
export function unmetRequirement(root) {
  const { node } = process.versions;
  if (!isSupportedNode(node))
    return `Node ${node} is too old for this program: install Node 24 from https://nodejs.org and start again.`;
  const { dependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  if (!Object.keys(dependencies).every(packageFolder))
    return `Some packages are not installed: run "npm ci" in ${root} and start again.`;
  return undefined;
}
