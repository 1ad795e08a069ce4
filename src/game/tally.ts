import { groupBy } from "../collections/group-by.ts";

export interface Count<Type> {
  readonly type: Type;
  readonly count: number;
}

/** How many of the items have each of `types`, in that order, zeros included. */
export function tally<Type>(types: readonly Type[], items: readonly { readonly type: Type }[]): Count<Type>[] {
  const groups = groupBy(items, ({ type }) => type);
  return types.map((type) => ({ type, count: groups.get(type)?.length ?? 0 }));
}
