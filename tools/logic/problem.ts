/** What a text says, whichever notation it is in. */
import { Compound, compound, hasFunctor, listTerm, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { joined, withoutXor } from './formula.js';
import type { Style } from './notation.js';

export interface Entry {
  readonly name: string;
  /** As in TPTP: `conjecture` is what is to be shown, and all else is given. */
  readonly role: string;
  readonly formula: Term;
  /** The literals of what was written as a clause. Its variables are universal. */
  readonly literals?: readonly Term[];
}

export interface Problem {
  readonly notation: 'TPTP' | 'formulas' | 'clause set' | 'Prolog program';
  readonly entries: readonly Entry[];
  readonly style: Style;
  /** It is one formula and no more, which `prove` takes as a claim and `clauses` converts as it stands. */
  readonly isLone?: boolean;
  readonly notes: readonly string[];
}

export const isClaim = ({ role }: Entry): boolean => role === 'conjecture';

/** Only for what a reader has built, whose depth it has bounded. */
export function mapLeaves(term: Term, replace: (leaf: Term) => Term): Term {
  if (!(term instanceof Compound) || term.name === '$VAR') return replace(term);
  return new Compound(
    term.name,
    term.args.map((arg) => mapLeaves(arg, replace)),
  );
}

export function clauseEntry(name: string, literals: readonly Term[]): Entry {
  const parts = (literals as Compound[]).map(({ name: sign, args }) =>
    sign === '+' ? new Compound('atom', args) : compound('not', new Compound('atom', args)),
  );
  return { name, role: 'axiom', formula: joined('or', parts), literals };
}

/** A clause as the libraries take it, with real variables. */
export function clauseTerm(literals: readonly Term[]): Term {
  const variables = new Map<Term, Variable>();
  const open = (leaf: Term): Term => {
    if (!hasFunctor(leaf, '$VAR', 1)) return leaf;
    if (!variables.has(leaf.args[0])) variables.set(leaf.args[0], new Variable());
    return variables.get(leaf.args[0]) as Variable;
  };
  return listTerm(literals.map((literal) => mapLeaves(literal, open)));
}

/** The entries as the libraries take them. A proof lists the claim negated, so its name says that. */
export function formulaList({ entries, notation }: Problem): Term {
  const nameOf = (entry: Entry): string =>
    isClaim(entry) && notation !== 'TPTP' && entry.literals === undefined ? `negated ${entry.name}` : entry.name;
  return listTerm(entries.map((entry) => compound('formula', nameOf(entry), entry.role, withoutXor(entry.formula))));
}

export const claimOf = ({ entries }: Problem): Term | undefined =>
  entries.some(isClaim)
    ? joined(
        'and',
        entries.filter(isClaim).map(({ formula }) => formula),
      )
    : undefined;

export const premisesOf = ({ entries }: Problem): Term[] =>
  entries.filter((entry) => !isClaim(entry)).map(({ formula }) => formula);
