// This file is plain JavaScript, since it runs before anything is built.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packageFolder } from "./requirements.js";

/** The build checks no types, so that it needs none of the development packages. `npm test` checks them. */
const BUILD_CONFIG = "tsconfig.build.json";
const SOURCE_FOLDERS = ["src", "commands"];

/** @param {string} root */
const fingerprintFile = (root) => join(root, "dist", "source.sha256");

/**
 * The fingerprint goes by contents, not by dates: a downloaded zip gives new files an old date, and a copy gives old files a new one.
 * @param {string} root
 */
function fingerprintOf(root) {
  const sources = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((file) => join(folder, file)),
  ).filter((file) => /\.[jt]s$/.test(file));
  const hash = createHash("sha256");
  for (const file of ["tsconfig.json", BUILD_CONFIG, ...sources.sort()])
    hash.update(file).update(readFileSync(join(root, file)));
  return hash.digest("hex");
}

/**
 * An installed package has no source, so its build cannot be behind.
 * @param {string} root
 */
function isBuildCurrent(root) {
  if (!existsSync(join(root, "tsconfig.json"))) return true;
  return existsSync(fingerprintFile(root)) && readFileSync(fingerprintFile(root), "utf8") === fingerprintOf(root);
}

/**
 * Compiles the source into `dist/`, unless that is its build already. Gives one sentence if that fails.
 * @param {string} root
 */
export function buildIfChanged(root) {
  if (isBuildCurrent(root)) return undefined;
  const typescript = packageFolder("typescript");
  if (!typescript) return `The code has to be built, and TypeScript is not installed: run "npm ci" in ${root}.`;
  process.stderr.write("Building the code, which is new or has changed.\n");
  const fingerprint = fingerprintOf(root);
  rmSync(join(root, "dist"), { recursive: true, force: true });
  const { status } = spawnSync(process.execPath, [join(typescript, "bin", "tsc"), "-p", BUILD_CONFIG], {
    cwd: root,
    stdio: "inherit",
  });
  if (status !== 0) return `The code cannot be built: after an update, run "npm ci" in ${root}.`;
  chmodSync(join(root, "dist/src/cli/main.js"), 0o755);
  writeFileSync(fingerprintFile(root), fingerprint);
  return undefined;
}
