import { execSync, spawnSync } from "node:child_process";
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { isSupportedNode } from "../../src/cli/requirements.js";
import { temporaryFolder } from "../support/fixtures.ts";

const STARTERS = [
  "src/start.js",
  "src/cli/launch.js",
  "src/cli/build.js",
  "src/cli/requirements.js",
  "src/cli/main.ts",
];
const LOCK = JSON.parse(readFileSync("package-lock.json", "utf8"));

/**
 * The project's own starting files round a program of one line, which is quick to compile. Its packages are links to
 * those that `npm install --omit=dev` leaves, but for those left out.
 */
function checkout(...leftOut) {
  const root = temporaryFolder();
  for (const name of [
    ...STARTERS,
    "package.json",
    "tsconfig.json",
    "tsconfig.build.json",
    "dist/src/cli/main.js",
    "dist/src/cli/requirements.js",
  ])
    cpSync(name, join(root, name));
  mkdirSync(join(root, "commands"));
  writeFileSync(join(root, "src/cli/process-terminal.ts"), "export const processTerminal = () => {};");
  writeFileSync(join(root, "src/cli/program.ts"), "export const run = (args: string[]) => console.log(args.join());");
  for (const [path, { dev, link }] of Object.entries(LOCK.packages)) {
    const isInstalled = /^node_modules\/(@[^/]+\/)?[^/]+$/.test(path) && !dev && !link && existsSync(path);
    if (!isInstalled || leftOut.includes(basename(path))) continue;
    mkdirSync(dirname(join(root, path)), { recursive: true });
    symlinkSync(resolve(path), join(root, path), "junction");
  }
  const node = (...args) => spawnSync(process.execPath, args, { cwd: root, encoding: "utf8", env: {} });
  return { root, node, launch: () => node("src/start.js") };
}

/** As from a downloaded zip, the new code has an older date than the build. */
function update(root, code = 'console.log("The new code runs");') {
  const file = join(root, "src/cli/program.ts");
  appendFileSync(file, code);
  utimesSync(file, 0, 0);
}

describe("src/start.js, without the development packages,", () => {
  it("builds changed code first, and only once", () => {
    const { root, launch } = checkout();
    expect(launch()).toMatchObject({ status: 0, stdout: "bot\n" });
    update(root);
    expect(launch()).toMatchObject({ status: 0, stdout: "The new code runs\nbot\n" });
    expect(launch()).toMatchObject({ status: 0, stderr: "" });
  });

  it("starts the bot under tsx too", () => {
    expect(checkout().node(resolve("node_modules/tsx/dist/cli.mjs"), "src/start.js")).toMatchObject({
      stdout: "bot\n",
    });
  });

  it("runs nothing while the code cannot be built", () => {
    const { root, launch } = checkout();
    update(root, "const = ;");
    for (const _ of [1, 2]) expect(launch()).toMatchObject({ status: 1, stderr: expect.stringContaining("npm ci") });
  });

  it("needs TypeScript only if the code has changed, and no source in an installed package", () => {
    const { root, launch } = checkout();
    launch();
    rmSync(join(root, "node_modules/typescript"));
    expect(launch()).toMatchObject({ status: 0, stdout: "bot\n" });
    update(root);
    expect(launch()).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("TypeScript is not installed"),
    });
    for (const name of ["commands", "tsconfig.json"]) rmSync(join(root, name), { recursive: true });
    expect(launch()).toMatchObject({ status: 0, stdout: "bot\n" });
  });
});

it("the packed package does not depend on the compiler", () => {
  expect(LOCK.packages[""].dependencies).not.toHaveProperty("typescript");
});

describe.each(["src/cli/launch.js", "dist/src/cli/main.js"])("%s says in one sentence", (entry) => {
  it("that a package is missing", () => {
    expect(checkout("commander").node(entry, "bot")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^Some packages are not installed: run "npm ci".*\n$/),
    });
  });

  it("that Node is too old, before it loads any package", () => {
    const { root, node } = checkout("commander");
    writeFileSync(join(root, "old.cjs"), 'Object.defineProperty(process.versions, "node", { value: "18.19.0" });');
    expect(node("--require", "./old.cjs", entry, "bot")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^Node 18\.19\.0 is too old.*\n$/),
    });
  });
});

it("takes the versions of Node that package.json names", () => {
  const versions = ["12.22.9", "20.19.5", "20.20.0", "21.7.3", "22.1.0", "22.2.0", "24.0.0"];
  expect(versions.filter(isSupportedNode)).toEqual(["20.20.0", "22.2.0", "24.0.0"]);
});

it("npm install, which a panel runs at each start, is told to leave the lockfile alone", () => {
  expect(execSync("npm config get save", { encoding: "utf8", env: { PATH: process.env.PATH } }).trim()).toBe("false");
});
