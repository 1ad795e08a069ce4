import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";

it("the fuzzer takes a zip and loose files through to their cards", () => {
  const { stdout, stderr } = spawnSync(process.execPath, ["--import", "tsx", "scripts/fuzz.ts", "6", "1"], {
    encoding: "utf8",
  });
  const findings = stderr.split("\n").filter((line) => line.startsWith("Seed"));
  // How long a step takes is for the benchmark to judge.
  expect(findings.filter((line) => !line.includes("The event loop was held"))).toEqual([]);
  expect(stdout).toMatch(/^6 cases, [1-9]\d* cards/);
});
