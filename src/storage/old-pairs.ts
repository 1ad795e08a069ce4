// Database format 5 and zip format 1 did not store which castle and garrison were saved together. This works that out
// once, from the traces that saving a card left. It describes the past, so it must not follow later changes.

import { groupBy } from "../collections/group-by.ts";
import type { Listing } from "./entry.ts";

type OldEntry = Pick<Listing, "name" | "kind" | "savedBy" | "savedAt">;

/** The files of one card were saved within this time, or on a slow computer within the longer one. */
const ONE_SAVE_MS = { usually: 5, atMost: 1000 };
/** A card's further files were called "Home (Garrison)" or "Home (Castle 2)". */
const COMPANION_SUFFIX = / \([^()]+\)$/;

/** Gives each castle and garrison of one server that were saved from one card the number of their pair. */
export function oldPairsIn<Item extends OldEntry>(entries: readonly Item[]): Map<Item, number> {
  const pairs = new Map<Item, number>();
  for (const own of groupBy(entries, ({ savedBy }) => savedBy).values()) {
    const [castles = [], garrisons = []] = ["castle", "garrison"].map((kind) =>
      own.filter((entry) => entry.kind === kind),
    );
    for (const garrison of garrisons) {
      const near = (others: readonly Item[], ms: number) =>
        others.filter(({ savedAt }) => Math.abs(savedAt - garrison.savedAt) <= ms);
      const stem = garrison.name.replace(COMPANION_SUFFIX, "");
      const isNamedAfter = ({ name }: Item) =>
        stem !== garrison.name && [name, name.replace(COMPANION_SUFFIX, "")].includes(stem);
      // A renamed pair is known by its moment alone. An import also saved files at one moment, under the game's names.
      const [sole, another] = near(castles, ONE_SAVE_MS.usually);
      const isAlone =
        !another && near(garrisons, ONE_SAVE_MS.usually).length === 1 && !garrison.name.startsWith("CasTroop_");
      const castle = near(castles, ONE_SAVE_MS.atMost).find(isNamedAfter) ?? (isAlone ? sole : undefined);
      if (castle) pairs.set(castle, castle.savedAt).set(garrison, castle.savedAt);
    }
  }
  return pairs;
}
