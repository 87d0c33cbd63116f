// What the browser keeps between visits. It may refuse, as in some private windows, or be full.

/** Sites in different folders of one host share a storage. */
const keyOf = (name: string): string => `wambat ${new URL('.', location.href).pathname} ${name}`;

/** What the browser has refused lasts at least as long as the page. */
const refused = new Map<string, unknown>();

/** Undefined if there is nothing that can be read. */
export function recall(name: string): unknown {
  try {
    return refused.get(name) ?? JSON.parse(localStorage.getItem(keyOf(name)) ?? '');
  } catch {
    return undefined;
  }
}

export function recallList<Item>(name: string, isItem: (value: unknown) => value is Item): Item[] {
  const stored = recall(name);
  return Array.isArray(stored) ? stored.filter(isItem) : [];
}

/** Returns whether the browser has kept it. */
export function keep(name: string, value: unknown): boolean {
  try {
    localStorage.setItem(keyOf(name), JSON.stringify(value));
    refused.delete(name);
    return true;
  } catch {
    refused.set(name, value);
    return false;
  }
}
