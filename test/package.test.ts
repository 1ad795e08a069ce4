import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { describe, expect, it } from "vitest";
import {
  encodeDesign,
  encodeFormation,
  parseCas,
  parseDesign,
  parseFormation,
  parseFormationFile,
  renderPng,
} from "../src/index.ts";
import { CASTLE, FULL_ARMY, GARRISON } from "./support/fixtures.ts";

const attack = parseCas(FULL_ARMY.bytes);
const wall = { type: "stoneWall", position: { x: 40, y: 40 } };

it("the parsers take an ArrayBuffer, and any view of one", () => {
  const { buffer } = Uint8Array.from(FULL_ARMY.bytes);
  const amidOthers = new DataView(Uint8Array.of(9, ...FULL_ARMY.bytes, 9).buffer, 1, buffer.byteLength);
  for (const bytes of [buffer, amidOthers]) {
    expect(parseCas(bytes)).toEqual(attack);
    expect(parseFormation(bytes)).toEqual(attack.units);
  }
});

describe("a wrong argument is a TypeError that names it", () => {
  it.each([
    [
      () => parseCas("army.cas"),
      /^bytes must be a Uint8Array or an ArrayBuffer, but is 'army.cas'.*parseFormationFile/,
    ],
    [() => parseFormation(), /^bytes must be .* but is undefined\.$/],
    [() => parseCas(FULL_ARMY.bytes, 7), /^fileName must be a string, but is 7/],
    [() => parseFormationFile(FULL_ARMY.bytes), /^path must be a string or a URL.*parseFormation/],
    [() => parseDesign(FULL_ARMY.bytes), /^text must be a string/],
    [() => encodeFormation(attack), /^units must be an array, but is { kind: 'attack'/],
    [() => encodeFormation([{ type: "archer" }]), /^units\[0\] must be an object with a type and a position/],
    [() => encodeDesign([wall, null]), /^pieces\[1\] must be .* but is null/],
    [() => renderPng(attack, { view: "side" }), /^view must be "game" or "top", but is 'side'/],
    [() => renderPng(attack, "top"), /^options must be an object/],
    [() => renderPng([attack, attack]), /^subject holds two attacks/],
    [() => renderPng([attack, wall]), /^subject\[1\] must be a parsed file/],
    [() => renderPng([wall, attack.units[0]]), /^subject\[1\] must be a castle's piece/],
    [() => renderPng({ kind: "attack" }), /^units must be an array/],
    [() => renderPng("army.cas"), /^subject must be a parsed file/],
    [() => renderPng(FULL_ARMY.bytes), /^subject must be .*parseCas/],
  ])("%s", async (call, message) => {
    const failure = (async () => call())();
    await expect(failure).rejects.toThrow(message);
    await expect(failure).rejects.toBeInstanceOf(TypeError);
  });
});

describe("shk-formation-bot/cas", () => {
  /** The bundle runs in a context that has JavaScript's own globals and nothing else. */
  async function inWebPage(script, globals) {
    const contents = `import * as cas from "shk-formation-bot/cas"; globalThis.result = JSON.stringify(${script});`;
    const stdin = { contents, resolveDir: process.cwd() };
    const { outputFiles } = await build({ stdin, bundle: true, platform: "browser", write: false, logLevel: "silent" });
    runInNewContext(outputFiles[0].text, globals);
    return JSON.parse(globals.result);
  }

  it("bundles for a browser, and reads and writes files without Node's globals", async () => {
    const files = [FULL_ARMY, CASTLE, GARRISON].map(({ bytes }) => Uint8Array.from(bytes).buffer);
    const script = `{
      nodeGlobals: ["Buffer", "process", "require"].filter((name) => name in globalThis),
      names: Object.keys(cas).sort(),
      parsed: files.map((file) => cas.parseCas(file)),
      rewritten: [...cas.encodeFormation(cas.parseFormation(files[0]))],
    }`;
    expect(await inWebPage(script, { files })).toEqual({
      nodeGlobals: [],
      names: ["ParseError", "encodeFormation", "parseCas", "parseFormation"],
      parsed: files.map((file) => parseCas(file)),
      rewritten: [...FULL_ARMY.bytes],
    });
  });

  it("refuses a damaged file and a wrong argument there as the main entry does", async () => {
    const script = `[file, "army.cas"].map((given) => {
      try { cas.parseCas(given) } catch (error) { return error instanceof cas.ParseError ? error.code : error.name }
    })`;
    expect(await inWebPage(script, { file: FULL_ARMY.bytes.subarray(0, 99) })).toEqual(["truncated", "TypeError"]);
  });
});
