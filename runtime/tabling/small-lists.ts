// Most of the lists that tables keep have one item, and pushing on an empty array would make room for seventeen.

/** It is never added to. */
export const EMPTY: never[] = [];

/** Returns the list, which may be another array now. */
export function appended<Item>(list: Item[], item: Item): Item[] {
  if (list.length === 0) return [item];
  list.push(item);
  return list;
}
