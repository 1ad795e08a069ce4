import { expect, it } from "vitest";
import { databaseIn } from "../../src/storage/database-file.ts";
import { FULL_ARMY, temporaryFolder } from "../support/fixtures.ts";
import { emptyPlan } from "../support/plan-model.ts";
import { withPlan } from "../support/plans.ts";
import { draft, openStorage, runSql } from "../support/storage.ts";

const TWINS = [
  ["Wolf's Lair", "Wolf’s Lair"],
  ['The "Rat"', "The “Rat”"],
  ['Die "Ratte"', "Die „Ratte“"],
  ['"Крыса"', "«Крыса»"],
  ["North - fast", "North – fast"],
  ["North--fast", "North—fast"],
].flatMap((pair) => [pair, pair.toReversed()]);

it.each(TWINS)("%s is found, suggested and taken as %s", async (name, typed) => {
  const storage = openStorage();
  const [library, plans] = [storage.library("1"), storage.plans("1", "2")];
  library.addAll([draft({ name }), draft({ name: name.replace(/[^\p{L} ]+/gu, "x") })]);
  plans.create(emptyPlan({ target: name }), 0);
  expect(library.requireNamed(typed).name).toBe(name);
  expect(await library.suggest(typed)).toEqual([name]);
  expect(() => library.add(draft({ name: typed }))).toThrow("is taken");
  expect(plans.requireNamed(typed).target).toBe(name);
  expect(plans.suggest(typed)).toEqual([name]);
  expect(() => plans.checkRoomFor(typed)).toThrow("already has a plan");
});

it("two stored entries that differ only so can each be found, relabelled and replaced", () => {
  const folder = temporaryFolder();
  const library = openStorage(folder).library("1");
  library.addAll([draft({ name: "Wolf's Lair" }), draft({ name: "Other" })]);
  runSql(databaseIn(folder), "UPDATE entries SET name = 'Wolf’s Lair', name_key = 'wolf’s lair' WHERE name = 'Other'");
  for (const name of ["Wolf's Lair", "Wolf’s Lair"]) {
    library.relabel(library.requireNamed(name).id, { notes: name });
    library.replace(library.requireNamed(name).id, draft({ name, notes: name }, FULL_ARMY));
    expect(library.requireNamed(name.toUpperCase())).toMatchObject({ name, notes: name });
  }
  expect(library.count()).toBe(2);
});

it("a pasted row finds its formation and its wave, whichever apostrophe it has", async () => {
  const { library, paste, plan } = await withPlan();
  library().add(draft({ name: "Wolf's Lair" }));
  await paste("D'Arcy\t1:00:00\tWolf’s Lair");
  await paste("D’Arcy\t1:10:00\tWolf’s Lair", "Replace the pasted waves");
  expect(plan().waves).toMatchObject([{ march: 4200, formation: { name: "Wolf's Lair" } }]);
});
