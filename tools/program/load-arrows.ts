// Gives a program with arrows to an engine, and says how it was read.
import type { Engine } from '../../runtime/core/engine.js';
import { compound, Compound, conjunction, hasFunctor, indicator, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { argsOf, nameOf } from '../engine/library.js';
import { constantsIn } from '../notation/names.js';
import type { TermReading } from '../notation/reading.js';
import { courseNotation, OWN_MARK } from '../notation/write.js';
import { literalsOf } from './arrows.js';
import type { ArrowClause, ArrowProgram } from './arrows.js';
import { keyOf } from './clauses.js';

const positive = (literal: Term): Term => (hasFunctor(literal, '\\+', 1) ? positive(literal.args[0]) : literal);

function hasProperty(engine: Engine, atom: Term, property: string): boolean {
  const args = argsOf(atom).map(() => new Variable());
  return engine.solve(
    compound('predicate_property', args.length === 0 ? atom : new Compound(nameOf(atom), args), property),
  );
}

/**
 * Adds the clauses, and returns them and the goals as the engine has them. As in logic, a program may define any name, and
 * a predicate without clauses is false.
 */
export function assertArrows(engine: Engine, { clauses }: ArrowProgram): { clauses: ArrowClause[]; empty: string[] } {
  const byKey = (atoms: Term[]): Map<string, Term> => new Map(atoms.map((atom) => [keyOf(atom), atom]));
  const defined = byKey(clauses.flatMap(({ head }) => head ?? []));
  const called = byKey(clauses.flatMap(({ body }) => body.map(positive)));
  const declare = (atom: Term): boolean =>
    engine.solve(compound('dynamic', indicator(nameOf(atom), argsOf(atom).length)));
  const taken = new Set<string>();
  const renamed = (literal: Term): Term => {
    if (hasFunctor(literal, '\\+', 1)) return compound('\\+', renamed(literal.args[0]));
    if (!taken.has(keyOf(literal))) return literal;
    return literal instanceof Compound ? new Compound(OWN_MARK + literal.name, literal.args) : OWN_MARK + literal;
  };
  for (const [key, atom] of defined) {
    if (hasProperty(engine, atom, 'visible')) taken.add(key);
    declare(renamed(atom));
  }
  const empty = [...called].filter(
    ([key, atom]) => !defined.has(key) && key !== '!/0' && !hasProperty(engine, atom, 'visible'),
  );
  for (const [, atom] of empty) declare(atom);

  const own = clauses.map((clause) => ({
    ...clause,
    head: clause.head === undefined ? undefined : renamed(clause.head),
    body: clause.body.map(renamed),
  }));
  for (const { head, body } of own)
    if (head !== undefined) engine.solve(compound('assertz', compound(':-', head, conjunction(body))));
  return { clauses: own, empty: empty.map(([key]) => key) };
}

/** The sign before a goal. */
export const goalMarkOf = ({ style }: ArrowProgram): string => style.spellings.get('?') ?? style.spell('←');

/** `goal` is the one that is asked. Each clause has the label that a tree gives it. */
export function arrowReading(
  program: ArrowProgram,
  goal: ArrowClause | undefined,
  notes: readonly string[],
): TermReading {
  const { style, convention } = program;
  const notation = courseNotation(style, true);
  const shown = program.clauses.filter((clause) => clause.head !== undefined || clause === goal);
  const counts = new Map<string, number>();
  const rows = shown.map(({ head, body }) => {
    if (head === undefined)
      return ['goal', `${goalMarkOf(program)} ${body.map((each) => notation.term(each)).join(', ')}`];
    const key = keyOf(head);
    counts.set(key, (counts.get(key) ?? 0) + 1);
    return [`${key} #${counts.get(key)}`, notation.clause(head, body) + (style.spellings.get(';') ?? '')];
  });
  const width = rows.reduce((most, [{ length }]) => Math.max(most, length), 0);
  return {
    parts: rows.map(([label, text]) => (rows.length === 1 ? text : `${label.padEnd(width)}  ${text}`)),
    variables: [...new Set(shown.flatMap(({ variables }) => variables.map(({ name }) => name)))],
    constants: constantsIn(shown.flatMap(literalsOf).map(positive).flatMap(argsOf), notation.term),
    notes: [...convention.notes, ...notes],
  };
}
