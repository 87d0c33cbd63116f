// A dict is the compound term `C'dict'(Tag, Value, Key, Value, Key, ...)`, with its keys in the standard order. That
// order owes nothing to the ids of atoms, so equal dicts are equal terms in every process and in every file.
import { Compound } from './term.js';
import type { Term } from './term.js';

export const DICT_NAME = "C'dict'";
/** The functor of `Dict.Key`, since `'.'/2` is that of lists. */
export const DOT_NAME = '$dot';

export type Key = string | number | bigint;
export type Entry<Value = Term> = readonly [key: Key, value: Value];

/** SWI-Prolog's tagged integers. */
const KEY_BOUND = 2 ** 56;

export function isKey(term: Term): term is Key {
  if (typeof term === 'number' || typeof term === 'bigint') return term >= -KEY_BOUND && term < KEY_BOUND;
  return typeof term === 'string';
}

/** A subtype, so that a failed `isDict` does not tell the type checker that the term is no compound. */
export type Dict<Argument = Term> = Compound<Argument> & { readonly isDict: true };

export function isDict<Argument = Term>(term: unknown): term is Dict<Argument> {
  return term instanceof Compound && term.name === DICT_NAME && term.args.length % 2 === 1;
}

/** Integers come first, and atoms go by code points, which differs from the order of UTF-16. */
export function compareKeys(a: Key, b: Key): number {
  if (typeof a !== 'string') return typeof b === 'string' || a < b ? -1 : Number(a > b);
  if (typeof b !== 'string') return 1;
  let i = 0;
  while (i < a.length && a.charCodeAt(i) === b.charCodeAt(i)) i++;
  return (a.codePointAt(i) ?? -1) - (b.codePointAt(i) ?? -1);
}

/** It sorts the entries, whose keys must differ. */
export function dictTerm(tag: Term, entries: Entry[]): Compound {
  const args = [tag];
  for (const [key, value] of entries.sort((a, b) => compareKeys(a[0], b[0]))) args.push(value, key);
  return new Compound(DICT_NAME, args);
}

/** Takes the arguments of a dict. */
export function entriesIn<Argument>(args: readonly Argument[]): [key: Argument, value: Argument][] {
  const entries: [Argument, Argument][] = [];
  for (let i = 2; i < args.length; i += 2) entries.push([args[i], args[i - 1]]);
  return entries;
}
