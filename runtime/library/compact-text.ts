// The libraries as text for the bundle, where gzip makes it a third smaller than it would their bytecode.
//
// A library is its directives and definitions with a space between them, and each of those is terms in prefix order.
// Every node is an entry of one table for all libraries: a functor, a constant or the number of a variable. The
// commonest entries come first and take one character. The rest stand in the order of first use, which is written as
// `!`, and take two characters after that.
import type { Item, Program, StoredClause } from '../../compiler/bytecode/program.js';
import { Compound, Float, normalRational, PrologString, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';

export const NEXT_ENTRY = '!';
export const FIRST_CHARACTER = '#'.charCodeAt(0);
export const CHARACTERS = '~'.charCodeAt(0) - FIRST_CHARACTER + 1;

/** The last character of an entry. For a functor it is the arity, counted from `Atom`. */
export const enum Kind {
  /** Without a number, it is a new one. */
  Variable = 44,
  /** Any rational number. */
  Exact,
  Float,
  String,
  Atom,
}

export interface CompactLibraries {
  readonly entries: readonly string[];
  /** The text of each library, and the entry that its first `!` stands for. */
  readonly texts: Readonly<Record<string, readonly [text: string, nextEntry: number]>>;
}

/** How many entries take one character. The other characters each start a pair. */
export const commonEntries = (entries: number): number => CHARACTERS - Math.ceil(entries / CHARACTERS);

const kindOf = (entry: string): number => entry.charCodeAt(entry.length - 1);
/** The entries that can come before the functor of a clause's head. */
const BEFORE_HEAD = [':-2', '=>2', ',2'];

function exactNumber(text: string): Term {
  const [numerator, denominator = 1] = text.split('r');
  return normalRational(BigInt(numerator), BigInt(denominator));
}

class TextReader {
  private position = 0;
  private variables: Variable[] = [];

  constructor(
    private readonly entries: readonly string[],
    private readonly text: string,
    private nextEntry: number,
  ) {}

  *clauses(): Iterable<StoredClause> {
    while (this.position < this.text.length) {
      this.variables = [];
      yield { term: this.term() };
    }
  }

  entry(): string {
    const { entries, text } = this;
    const digit = text.charCodeAt(this.position++) - FIRST_CHARACTER;
    if (digit < 0) return entries[this.nextEntry++];
    const common = commonEntries(entries.length);
    if (digit < common) return entries[digit];
    return entries[common + (digit - common) * CHARACTERS + text.charCodeAt(this.position++) - FIRST_CHARACTER];
  }

  /** It recurses, as no clause of a library is deep. */
  term(): Term {
    const entry = this.entry();
    const [text, kind] = [entry.slice(0, -1), kindOf(entry)];
    if (kind === Kind.Atom) return text;
    if (kind === Kind.Exact) return exactNumber(text);
    if (kind === Kind.Float) return new Float(Number(text));
    if (kind === Kind.String) return new PrologString(text);
    if (kind === Kind.Variable)
      return (this.variables[text === '' ? this.variables.length : +text] ??= new Variable('_'));
    const args: Term[] = [];
    while (args.length < kind - Kind.Atom) args.push(this.term());
    return new Compound(text, args);
  }
}

/** Clauses are decoded when they are asked for. */
export function readCompactLibrary({ entries, texts }: CompactLibraries, name: string): Program {
  let [, nextEntry] = texts[name];
  const items = texts[name][0].split(' ').map((text): Item => {
    const first = nextEntry;
    nextEntry += text.split(NEXT_ENTRY).length - 1;
    const reader = new TextReader(entries, text, first);
    let entry = reader.entry();
    if (entry === ':-1') return { kind: 'directive', goal: reader.term(), line: 0 };
    while (BEFORE_HEAD.includes(entry)) entry = reader.entry();
    const clauses = (): Iterable<StoredClause> => new TextReader(entries, text, first).clauses();
    return { kind: 'definition', name: entry.slice(0, -1), arity: kindOf(entry) - Kind.Atom, line: 0, clauses };
  });
  return { iso: false, units: [{ name: `library(${name})`, items }], roots: [0] };
}
