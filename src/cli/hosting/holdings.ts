import type { Inventory } from "../../storage/inventory.ts";

/** "1 plan", "2 plans" */
export const counted = (count: number, one: string, many = `${one}s`) => `${count} ${count === 1 ? one : many}`;

export const entriesText = (count: number) => counted(count, "library entry", "library entries");

/** "3 library entries, 1 plan and 5 waves" */
export const holdingsText = ({ entries, plans, waves }: Inventory) =>
  `${entriesText(entries)}, ${counted(plans, "plan")} and ${counted(waves, "wave")}`;
