import { spawnSync } from "node:child_process";
import {
  appendFileSync,
  cpSync,
  mkdirSync,
  readdirSync,
  rmSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { isSupportedNode } from "../../src/cli/requirements.js";
import { temporaryFolder } from "../support/fixtures.ts";

/** A built copy of the project. Its packages are links to the real ones, but for those left out. */
function checkout(...leftOut) {
  const root = temporaryFolder();
  for (const name of ["src", "commands", "dist", "package.json", "tsconfig.json"])
    cpSync(name, join(root, name), { recursive: true });
  mkdirSync(join(root, "node_modules"));
  for (const name of readdirSync("node_modules").filter((name) => /^[^.]/.test(name) && !leftOut.includes(name)))
    symlinkSync(resolve("node_modules", name), join(root, "node_modules", name), "junction");
  const node = (...args) => spawnSync(process.execPath, args, { cwd: root, encoding: "utf8", env: {} });
  return { root, node, launch: () => node("src/cli/launch.js", "--version") };
}

/** As from a downloaded zip, the new code has an older date than the build. */
function update(root, code = 'console.log("The new code runs");') {
  const file = join(root, "src/cli/program.ts");
  appendFileSync(file, code);
  utimesSync(file, 0, 0);
}

describe("starting in a checkout", () => {
  it("builds changed code first, and only once", () => {
    const { root, launch } = checkout();
    update(root);
    expect(launch()).toMatchObject({ status: 0, stdout: "The new code runs\n0.4.0\n" });
    expect(launch()).toMatchObject({ status: 0, stderr: "" });
  });

  it("runs nothing while the code cannot be built", () => {
    const { root, launch } = checkout();
    update(root, "const wrong: number = 'text';");
    for (const _ of [1, 2]) expect(launch()).toMatchObject({ status: 1, stderr: expect.stringContaining("npm ci") });
  });

  it("needs the development packages only if the code has changed", () => {
    const { root, launch } = checkout("typescript");
    expect(launch()).toMatchObject({ status: 0, stdout: "0.4.0\n" });
    update(root);
    expect(launch()).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining("development packages") });
  });

  it("needs no source in an installed package", () => {
    const { root, launch } = checkout("typescript");
    for (const name of ["commands", "tsconfig.json"]) rmSync(join(root, name), { recursive: true });
    expect(launch()).toMatchObject({ status: 0, stdout: "0.4.0\n" });
  });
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
