import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parseCas, parseFormationFile, renderPng } from "../../src/index.ts";
import { EXECUTABLE } from "../support/bot-process.ts";
import { designPicture, SMALL_DESIGN } from "../support/designs.ts";
import { CASTLE, casePath, EVERY_UNIT, EXPECTED, FULL_ARMY, temporaryFolder } from "../support/fixtures.ts";
import { cli } from "../support/terminal.ts";

const [ARMY_PATH, UNITS_PATH, CASTLE_PATH] = [FULL_ARMY, EVERY_UNIT, CASTLE].map(({ name }) => casePath(name));

describe("inspecting", () => {
  it.each(Object.entries(EXPECTED))("%s gives its expected answer", async (name, { error, ...expected }) => {
    const file = casePath(name);
    const { status, out } = await cli("--format", "json", file);
    const entry = error
      ? { file, error: { code: error, message: expect.any(String) } }
      : {
          file,
          ...expected,
          cost: expected.kind === "castle" ? expect.any(Object) : undefined,
          reaimed: expected.kind === "attack" ? expect.any(Array) : undefined,
          warnings: expect.any(Array),
        };
    expect([status, JSON.parse(out)]).toEqual([error ? 1 : 0, [entry]]);
  });

  it("goes on past a file that is missing or unreadable", async () => {
    const { status, out, error } = await cli(
      "-f",
      "json",
      "no such.cas",
      temporaryFolder(),
      casePath("AttackSetup_No Target.cas"),
    );
    expect([status, error]).toEqual([1, ""]);
    expect(JSON.parse(out)).toMatchObject([
      { error: { code: "file-not-found" } },
      { error: { code: "io" } },
      {
        reaimed: [{ index: expect.any(Number), target: expect.any(Object) }],
        warnings: [{ code: "noTarget", count: 1, message: "1 catapult or volley has no target." }],
      },
    ]);
  });

  it("prints the card's text, and with --verbose every record", async () => {
    const [plain, verbose] = [await cli(UNITS_PATH, "gone\x1b[2J.cas"), await cli("-v", UNITS_PATH)];
    expect(plain.out).toContain("  1. Delay until 5 s · stands on (60, 106) · holds 3 troops\n");
    expect(plain).toMatchObject({ status: 1, error: "gone [2J.cas: There is no such file; check the path.\n" });
    expect([plain, verbose].map(({ out }) => /1 {2}catapult +\(64, 100\) +target \(64, 70\)/.test(out))).toEqual([
      false,
      true,
    ]);
  });

  it.each([
    [[]],
    [["--format", "xml", ARMY_PATH]],
    [["--nonsense"]],
    [["render", ARMY_PATH]],
    [["edit", ARMY_PATH, "-o", "x.cas", "--rotate", "45"]],
  ])("%j is wrong usage", async (args) => {
    expect(await cli(...args)).toMatchObject({ status: 2, out: "", error: expect.stringMatching(/usage/i) });
  });

  it("prints all of a long answer through a pipe", () => {
    const out = execFileSync(process.execPath, [EXECUTABLE, "-f", "json", ...Array(10).fill(ARMY_PATH)], {
      maxBuffer: 1e8,
    });
    expect(JSON.parse(out)).toHaveLength(10);
  });
});

describe("render", () => {
  it("draws its files as one picture", async () => {
    const output = join(temporaryFolder(), "out.png");
    expect((await cli("render", CASTLE_PATH, ARMY_PATH, "-o", output, "--view", "top")).status).toBe(0);
    expect(
      readFileSync(output).equals(
        await renderPng([parseCas(FULL_ARMY.bytes), parseCas(CASTLE.bytes)], { view: "top" }),
      ),
    ).toBe(true);
  });

  it.each([
    [[ARMY_PATH, UNITS_PATH], "out.png", 2, "of one kind"],
    [[ARMY_PATH], "AttackSetup_Precious.cas", 2, "no .cas file"],
    [[ARMY_PATH, "missing.cas"], "out.png", 1, "no such file"],
    [[ARMY_PATH], "no folder/out.png", 1, "cannot be written (ENOENT)"],
  ])("writes nothing when it fails (%#)", async (files, name, status, cause) => {
    const folder = temporaryFolder();
    expect(await cli("render", ...files, "-o", join(folder, name))).toMatchObject({
      status,
      error: expect.stringContaining(cause),
    });
    expect(readdirSync(folder)).toEqual([]);
  });
});

describe("edit", () => {
  it("retimes, rotates and mirrors", async () => {
    const output = join(temporaryFolder(), "out.cas");
    const { out } = await cli(
      "edit",
      UNITS_PATH,
      "-o",
      output,
      "--rotate",
      "90",
      "--mirror",
      "left-right",
      "--timings",
      "20,45s,1:30,50,55",
      "--shift",
      "-5",
    );
    expect(out).toMatch(/^Rotated right.\nMirrored left to right.\n1\. 5 s Delay → 15 s Delay\n/);
    const units = await parseFormationFile(output);
    expect(units[0].position).toEqual({ x: 67, y: 100 });
    expect(units.flatMap(({ waitTime }) => waitTime ?? [])).toEqual([15, 45, 50, 40, 85]);
  });

  it("changes single captains with --captain, which may be repeated", async () => {
    const output = join(temporaryFolder(), "out.cas");
    const edit = (...lines) => cli("edit", UNITS_PATH, "-o", output, ...lines.flatMap((line) => ["--captain", line]));
    expect(await edit("3. soon")).toMatchObject({ status: 2, error: expect.stringContaining("“3. soon”") });
    expect(await edit("9. 60")).toMatchObject({ status: 2, error: expect.stringContaining("“9. 60”") });
    const { out } = await edit("3. 60 delay", "5. 0");
    expect(out).toBe(
      "4. (was no. 3) 20 s Arrow Volley → 60 s Delay\n(was no. 5) 200 s Rallying Cry → taken out\nOther captains with a new number: 4\u00a0→\u00a03\n",
    );
    expect(await parseFormationFile(output)).toHaveLength(9);
  });

  it("replaces a file only with --force, and leaves nothing else behind", async () => {
    const folder = temporaryFolder();
    const path = join(folder, "mine.cas");
    writeFileSync(path, FULL_ARMY.bytes);
    expect(await cli("edit", path, "-o", path, "--rotate", "180")).toMatchObject({
      status: 1,
      out: "",
      error: expect.stringContaining("--force"),
    });
    expect(readFileSync(path)).toEqual(FULL_ARMY.bytes);
    expect((await cli("edit", path, "-o", path, "--rotate", "180", "--force")).status).toBe(0);
    expect([readFileSync(path).equals(FULL_ARMY.bytes), readdirSync(folder)]).toEqual([false, ["mine.cas"]]);
  });

  it.each([
    [[UNITS_PATH, "--timings", "5,10,12,20,25"], 2, "Entry 3, “12”"],
    [[UNITS_PATH, "--shift", "5"], 2, "Entry 5 would become 205 s"],
    [[CASTLE_PATH, "--rotate", "90"], 1, "is a castle"],
  ])("writes nothing when it fails (%#)", async (args, status, cause) => {
    const folder = temporaryFolder();
    expect(await cli("edit", ...args, "-o", join(folder, "out.cas"))).toMatchObject({
      status,
      error: expect.stringContaining(cause),
    });
    expect(readdirSync(folder)).toEqual([]);
  });
});

describe("convert", () => {
  it("goes both ways, and a design is a castle to the other commands", async () => {
    const [picture, castle, text] = ["plan.png", "CasInfra_7.cas", "plan.txt"].map(
      (
        (folder) => (name) =>
          join(folder, name)
      )(temporaryFolder()),
    );
    writeFileSync(picture, designPicture(SMALL_DESIGN));
    expect(await cli("convert", picture, "-o", castle)).toEqual({ status: 0, out: "", error: "" });
    expect((await cli("convert", castle, "-o", text)).out).toContain("cannot hold tunnels");
    expect(readFileSync(text, "utf8")).toBe(SMALL_DESIGN);
    expect((await cli("convert", castle, "-o", text)).error).toContain("--force");
    expect((await cli("render", picture, "-o", picture)).status).toBe(2);
    const entries = JSON.parse((await cli("-f", "json", picture, castle, text)).out);
    expect(entries.map(({ kind, cost }) => [kind, cost.stone])).toEqual(Array(3).fill(["castle", 3200]));
  });

  it.each([["convert", "CasInfra_7.cas"], ["render", "plan.png"], []])(
    "says that only the first of several designs is read (%#)",
    async (command, output) => {
      const folder = temporaryFolder();
      const text = join(folder, "both.txt");
      writeFileSync(text, `old: ${SMALL_DESIGN}\nnew: 2ZZemmZZ`);
      const { status, error } = await cli(...(command ? [command, text, "-o", join(folder, output)] : [text]));
      expect([status, error]).toEqual([0, `${text}: The file holds several designs, and only the first is read.\n`]);
    },
  );

  it.each([
    [ARMY_PATH, "out.txt", 1, "no castle"],
    [CASTLE_PATH, "out.png", 2, "ends in .cas"],
  ])("writes nothing when it fails (%#)", async (input, name, status, cause) => {
    const folder = temporaryFolder();
    expect(await cli("convert", input, "-o", join(folder, name))).toMatchObject({
      status,
      error: expect.stringContaining(cause),
    });
    expect(readdirSync(folder)).toEqual([]);
  });
});
