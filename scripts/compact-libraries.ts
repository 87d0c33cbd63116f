// Writes what runtime/library/compact-text.ts reads.
import type { Item, Program } from '../compiler/bytecode/program.js';
import { CHARACTERS, commonEntries, FIRST_CHARACTER, Kind, NEXT_ENTRY } from '../runtime/library/compact-text.js';
import type { CompactLibraries } from '../runtime/library/compact-text.js';
import { compound, Compound, Float, PrologString, Variable } from '../vm/code/term.js';
import type { Term } from '../vm/code/term.js';

function entriesOf(term: Term, variables: Variable[]): string[] {
  const entry = (text: unknown, kind: number): string[] => [`${text}${String.fromCharCode(kind)}`];
  if (typeof term === 'string') return entry(term, Kind.Atom);
  if (term instanceof Float) return entry(Object.is(term.value, -0) ? '-0' : term.value, Kind.Float);
  if (term instanceof PrologString) return entry(term.text, Kind.String);
  if (term instanceof Variable) {
    if (variables.includes(term)) return entry(variables.indexOf(term), Kind.Variable);
    variables.push(term);
    return entry('', Kind.Variable);
  }
  if (!(term instanceof Compound)) return entry(term, Kind.Exact);
  if (term.args.length === 0) throw new Error(`A library cannot hold the term ${term.name}()`);
  return [...entry(term.name, Kind.Atom + term.args.length), ...term.args.flatMap((arg) => entriesOf(arg, variables))];
}

function itemEntries(item: Item): string[] {
  if (item.kind === 'load') throw new Error('A library must be one unit');
  if (item.kind === 'directive') return entriesOf(compound(':-', item.goal), []);
  return [...item.clauses()].flatMap(({ term }) => entriesOf(term, []));
}

export function compactLibraries(programs: Record<string, Program>): CompactLibraries {
  const libraries = Object.entries(programs).map(([name, { units }]) => ({
    name,
    items: units[0].items.map(itemEntries),
  }));
  const counts = new Map<string, number>();
  for (const entry of libraries.flatMap(({ items }) => items.flat())) counts.set(entry, (counts.get(entry) ?? 0) + 1);
  const common = commonEntries(counts.size);
  if (common < 1) throw new Error('The libraries have too many different names for two characters');
  const commonest = [...counts].sort(([, a], [, b]) => b - a).slice(0, common);
  const numbers = new Map(commonest.map(([entry], number) => [entry, number]));

  const spell = (entry: string): string => {
    const number = numbers.get(entry);
    if (number === undefined) return (numbers.set(entry, numbers.size), NEXT_ENTRY);
    const rare = number - common;
    const digits = rare < 0 ? [number] : [common + Math.floor(rare / CHARACTERS), rare % CHARACTERS];
    return String.fromCharCode(...digits.map((digit) => FIRST_CHARACTER + digit));
  };
  const texts: Record<string, [string, number]> = {};
  for (const { name, items } of libraries) {
    const nextEntry = numbers.size;
    texts[name] = [items.map((item) => item.map(spell).join('')).join(' '), nextEntry];
  }
  return { entries: [...numbers.keys()], texts };
}
