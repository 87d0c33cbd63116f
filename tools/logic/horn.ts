/** Whether clauses are Horn, or become so when some predicates change sign throughout. */
import { Compound, listTerm } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { argsOf, itemsOf, nameOf } from '../engine/library.js';
import { Circuit, TRUE } from './circuit.js';
import { isEquation } from './formula.js';
import { clauseText, termText } from './notation.js';
import type { Style } from './notation.js';

export type HornVerdict =
  | { readonly kind: 'Horn' | 'not renamable' }
  | { readonly kind: 'renamable'; readonly renamed: readonly string[]; readonly clauses: readonly string[] };

const isPositive = (literal: Term): boolean => nameOf(literal) === '+';

/** @internal */
export const isHorn = (clause: Term): boolean => itemsOf(clause).filter(isPositive).length <= 1;

/** @internal */
export function hornVerdict(clauses: readonly Term[], style: Style): HornVerdict {
  if (clauses.every(isHorn)) return { kind: 'Horn' };
  // Two literals of a clause must not both end up positive. That is 2-SAT, which the solver decides in polynomial time.
  const circuit = new Circuit(() => {});
  const { solver } = circuit;
  const predicates = new Map<string, { name: string; swaps: number }>();
  const swapOf = (literal: Term): number => {
    const [atom] = argsOf(literal);
    if (isEquation(atom)) return -TRUE;
    const name = termText(nameOf(atom), style);
    const key = `${name}/${argsOf(atom).length}`;
    if (!predicates.has(key)) predicates.set(key, { name, swaps: solver.variable() });
    return predicates.get(key)?.swaps as number;
  };
  for (const clause of clauses) {
    let earlier = -TRUE;
    for (const literal of itemsOf(clause)) {
      const endsPositive = isPositive(literal) ? -swapOf(literal) : swapOf(literal);
      solver.add([-earlier, -endsPositive]);
      earlier = circuit.or([earlier, endsPositive]);
    }
  }
  if (!solver.solve()) return { kind: 'not renamable' };

  const rename = (literal: Term): Term =>
    solver.holds(swapOf(literal)) ? new Compound(isPositive(literal) ? '-' : '+', argsOf(literal)) : literal;
  const all = [...predicates];
  const isOverloaded = new Set(all.map(([, { name }]) => name)).size < all.length;
  return {
    kind: 'renamable',
    renamed: all.filter(([, { swaps }]) => solver.holds(swaps)).map(([key, { name }]) => (isOverloaded ? key : name)),
    clauses: clauses.map((clause) => clauseText(listTerm(itemsOf(clause).map(rename)), style)),
  };
}
