import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { expect, it } from "vitest";

/** A part imports only from those after it. */
// biome-ignore format: one list
const PARTS = ["cli", "index.ts", "package", "commands", "bot", "discord", "card", "picture", "pack", "designer", "storage", "plan", "edit", "game", "cas", "text", "raster", "flow", "host", "collections"];
/** These know nothing of the game or of Discord. */
const GENERAL = ["raster", "flow", "host", "collections"];
const PURE = ["plan", "edit", "game", "cas", "text", "collections"];

const partOf = (path) => path.replace(`src${sep}`, "").split(sep)[0];
const IMPORTS = ["src", "commands"]
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)))
  .filter((file) => file.endsWith(".ts"))
  .flatMap((file) => [...readFileSync(file, "utf8").matchAll(/ from "(.+)";$/gm)].map(([, from]) => ({ file, from })));

it("imports point one way", () => {
  const wrong = IMPORTS.filter(({ file, from }) => {
    const [importer, imported] = [partOf(file), partOf(join(dirname(file), from))];
    return from.startsWith(".") && (!PARTS.includes(importer) || PARTS.indexOf(imported) < PARTS.indexOf(importer));
  });
  expect(IMPORTS.length).toBeGreaterThan(300);
  expect(wrong).toEqual([]);
});

it("no file imports itself through others, not even for a type", () => {
  const local = IMPORTS.filter(({ from }) => from.startsWith("."));
  let edges = local.map(({ file, from }) => [file, join(dirname(file), from)]);
  // Imports of files that import nothing, and by files that nothing imports, are in no circle.
  for (let before = Infinity; edges.length < before; ) {
    before = edges.length;
    const [importers, imported] = [0, 1].map((end) => new Set(edges.map((edge) => edge[end])));
    edges = edges.filter(([file, target]) => importers.has(target) && imported.has(file));
  }
  expect(edges).toEqual([]);
});

it("the general parts stand alone, and nothing below the card knows discord.js", () => {
  const reachesOut = ({ file, from }) => from.startsWith(".") && partOf(join(dirname(file), from)) !== partOf(file);
  expect(IMPORTS.filter((found) => GENERAL.includes(partOf(found.file)) && reachesOut(found))).toEqual([]);
  expect(
    IMPORTS.filter(({ file, from }) => from === "discord.js" && PARTS.indexOf(partOf(file)) > PARTS.indexOf("card")),
  ).toEqual([]);
});

it("no file imports one module in two statements", () => {
  const twice = [...new Set(IMPORTS.map(({ file }) => file))].filter((file) => {
    const modules = readFileSync(file, "utf8").match(/(?<=^import [^;]*from )"[^"]+"/gm) ?? [];
    return new Set(modules).size < modules.length;
  });
  expect(twice).toEqual([]);
});

it("the pure parts use no package and nothing of Node's", () => {
  expect(IMPORTS.filter(({ file, from }) => PURE.includes(partOf(file)) && !from.startsWith("."))).toEqual([]);
});

it.each([
  ["canvas", "canvas.ts"],
  ["@photostructure/sqlite", "sqlite.ts"],
])("one file imports %s", (name, only) => {
  expect(IMPORTS.filter(({ from }) => from === name).map(({ file }) => basename(file))).toEqual([only]);
});

it("the package exports the promised names, and loads neither discord.js nor SQLite", () => {
  const script = `
    const names = Object.keys(await import("shk-formation-bot"));
    const loaded = Object.keys((await import("node:module")).createRequire(import.meta.url).cache).join();
    console.log(JSON.stringify({ names, loaded: ["canvas", "discord.js", "sqlite"].filter((name) => loaded.includes(name)) }));`;
  expect(JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", script]))).toEqual({
    names: [
      "ParseError",
      "encodeDesign",
      "encodeFormation",
      "parseCas",
      "parseDesign",
      "parseFormation",
      "parseFormationFile",
      "renderPng",
    ],
    loaded: ["canvas"],
  });
});
