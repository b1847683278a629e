/** Works something out once for each model or table, however many devices and connections use it. */
export function onceFor<Table extends object, Index>(make: (table: Table) => Index): (table: Table) => Index {
  const made = new WeakMap<Table, Index>();
  return (table) => {
    const index = made.get(table) ?? make(table);
    made.set(table, index);
    return index;
  };
}

/** Lists each item, in order, under every key that it has. */
export function indexBy<Key, Item>(
  items: Iterable<Item>,
  keysOf: (item: Item) => Iterable<Key>,
): ReadonlyMap<Key, readonly Item[]> {
  const index = new Map<Key, Item[]>();
  for (const item of items) for (const key of keysOf(item)) index.set(key, [...(index.get(key) ?? []), item]);
  return index;
}
