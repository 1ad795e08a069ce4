// The canvas is a pre-release, so these tests hold what the project relies on.

import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, it } from "vitest";
import { withBinaries } from "../../src/cli/native.ts";
import { readFont } from "../../src/raster/font-file.ts";
import { Sheet } from "../../src/raster/sheet.ts";
import { LANGUAGES } from "../../src/text/languages.ts";
import { EXECUTABLE } from "../support/bot-process.ts";
import { CASTLE, casePath, EVERY_UNIT, GARRISON, temporaryFolder, WOLF_LAIR } from "../support/fixtures.ts";

const LOCK = JSON.parse(readFileSync("package-lock.json", "utf8"));
const FONT = resolve("node_modules/@expo-google-fonts/fira-sans/700Bold/FiraSans_700Bold.ttf");

it("is pinned, and locked with the binary of every host", () => {
  const version = LOCK.packages[""].dependencies.canvas;
  const hosts = ["x64", "arm64"].flatMap((cpu) => [
    `win32-${cpu}`,
    `darwin-${cpu}`,
    `linux-${cpu}-gnu`,
    `linux-${cpu}-musl`,
  ]);
  for (const host of hosts) {
    const [os, cpu] = host.split("-");
    expect(LOCK.packages[`node_modules/canvas-${host}`], host).toMatchObject({
      version,
      os: [os],
      cpu: [cpu],
      integrity: expect.any(String),
    });
  }
  expect(LOCK.packages["node_modules/canvas"]).not.toHaveProperty("hasInstallScript");
});

/** Draws a picture in a process of its own, after `preload` has spoilt something there. */
function render(preload) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, "preload.cjs"), preload);
  const args = ["--require", "./preload.cjs", EXECUTABLE, "render", casePath(WOLF_LAIR.name), "-o", "out.png"];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  expect(stderr).not.toMatch(/^\s+at /m);
  return { status, stderr };
}

it.each([
  [
    "missing for this computer",
    'Object.defineProperty(process, "arch", { value: process.arch === "x64" ? "arm64" : "x64" });',
    "Cannot load the binary",
  ],
  [
    "not made for this computer",
    'Object.defineProperty(process, "arch", { value: "mips" });',
    "Cannot load the binary",
  ],
  [
    "blocked",
    'process.dlopen = () => { throw new Error("An Application Control policy has blocked this file."); };',
    "Smart App Control",
  ],
])("a binary that is %s gets its sentence", (_, preload, sentence) => {
  expect(render(preload)).toEqual({ status: 1, stderr: expect.stringContaining(sentence) });
});

it.each([
  ["empty", () => Buffer.of()],
  ["cut short", (font) => font.subarray(0, 50_000)],
  ["zeros", (font) => Buffer.alloc(font.length)],
])("a font that is %s gets its sentence", async (_, spoil) => {
  const file = join(temporaryFolder(), "font.ttf");
  writeFileSync(file, spoil(readFileSync(FONT)));
  await expect(withBinaries(async () => readFont(file))).rejects.toMatchObject({
    name: "HostError",
    message: expect.stringMatching(/^Cannot load the font .*install again\.$/),
  });
});

it("an empty text and an endless one are drawn without a crash", () => {
  const sheet = new Sheet({ width: 60, height: 40 }, "#000000");
  sheet.text("", { x: 0, y: 20 }, { size: 30 });
  expect(new Set(sheet.rows).size).toBe(1);
  sheet.text("x".repeat(200_000), { x: 0, y: 20 }, { size: 30, maxWidth: Infinity });
  expect(new Set(sheet.rows).size).toBeGreaterThan(1);
});

it.skipIf(process.platform !== "linux")("the system's fonts change no picture, in any language", () => {
  const script = `
    import { createHash } from "node:crypto";
    import { readFileSync } from "node:fs";
    import { parseCas } from "./dist/src/cas/parse.js";
    import { summarise } from "./dist/src/game/battle.js";
    import { drawPicture } from "./dist/src/picture/picture.js";
    import { LANGUAGES } from "./dist/src/text/languages.js";
    import { createTexts } from "./dist/src/text/texts.js";
    const battle = summarise(process.argv.slice(1).map((path) => parseCas(readFileSync(path))));
    for (const language of LANGUAGES) {
      const { rows } = await drawPicture(battle, "top", createTexts()(language));
      console.log(language, createHash("sha1").update(rows).digest("hex"));
    }`;
  const drawnWith = (...fontFolders) => {
    const folder = temporaryFolder();
    const settings = `<cachedir>${folder}</cachedir>${fontFolders.map((each) => `<dir>${each}</dir>`).join("")}`;
    writeFileSync(join(folder, "fonts.conf"), `<fontconfig>${settings}</fontconfig>`);
    const files = [EVERY_UNIT, CASTLE, GARRISON].map(({ name }) => casePath(name));
    const env = { FONTCONFIG_FILE: join(folder, "fonts.conf") };
    return execFileSync(process.execPath, ["--input-type=module", "-e", script, ...files], { env, encoding: "utf8" });
  };
  const withNone = drawnWith();
  expect(withNone.trim().split("\n")).toHaveLength(LANGUAGES.length);
  expect(drawnWith("/usr/share/fonts", join(FONT, "../../900Black_Italic"))).toBe(withNone);
});
