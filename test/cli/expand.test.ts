import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, it } from "vitest";
import { CASTLE, temporaryFolder, WOLF_LAIR } from "../support/fixtures.ts";
import { cli } from "../support/terminal.ts";

function gameFolder() {
  const folder = temporaryFolder();
  mkdirSync(join(folder, "old"));
  for (const name of ["a (1).cas", "B.CAS", "notes.txt", "old/c.cas"])
    writeFileSync(join(folder, name), WOLF_LAIR.bytes);
  return folder;
}

it.each([
  ["*.cas", ["B.CAS", "a (1).cas"]],
  ["a (?).cas", ["a (1).cas"]],
  [".", ["B.CAS", "a (1).cas"]],
  ["*/*.cas", [join("old", "c.cas")]],
  ["*.zip", ["*.zip"]],
])("%s means %j", async (argument, names) => {
  const folder = gameFolder();
  const { out } = await cli("-f", "json", join(folder, argument));
  expect(JSON.parse(out).map(({ file }) => relative(folder, file))).toEqual(names);
});

it("render and edit expand their files too, and edit takes only one", async () => {
  const folder = gameFolder();
  writeFileSync(join(folder, "old", CASTLE.name), CASTLE.bytes);
  const edit = (pattern) => cli("edit", join(folder, pattern), "-o", join(folder, "new.cas"), "--rotate", "90");
  expect(await cli("render", join(folder, "old"), "-o", join(folder, "map.png"))).toMatchObject({ status: 0 });
  expect(await edit("*.cas")).toMatchObject({ status: 2, error: expect.stringContaining("2 files") });
  expect(await edit("a*")).toMatchObject({ status: 0 });
});

it.each(["map.jpg", "map.JPEG", "map.webp", "map.svg"])("render refuses to call a PNG %s", async (name) => {
  const folder = gameFolder();
  expect(await cli("render", join(folder, "B.CAS"), "-o", join(folder, name))).toMatchObject({ status: 2 });
  expect(readdirSync(folder)).not.toContain(name);
});
