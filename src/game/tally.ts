/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, [T, ...T[]]> {
  const groups = new Map<K, [T, ...T[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export interface Count<Type> {
  readonly type: Type;
  readonly count: number;
}

/** How many of the items have each of `types`, in that order, zeros included. */
export function tally<Type>(types: readonly Type[], items: readonly { readonly type: Type }[]): Count<Type>[] {
  const groups = groupBy(items, ({ type }) => type);
  return types.map((type) => ({ type, count: groups.get(type)?.length ?? 0 }));
}
