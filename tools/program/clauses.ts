// The clauses of a program as its author wrote them, for their lines and the names of their variables.
import { TermReader } from '../../compiler/syntax/reader.js';
import { PrologSyntaxError } from '../../compiler/syntax/syntax-error.js';
import type { Engine } from '../../runtime/core/engine.js';
import { compound, hasFunctor } from '../../vm/code/term.js';
import type { Term, Variable } from '../../vm/code/term.js';
import { argsOf, nameOf } from '../engine/library.js';
import type { NamedText } from './arrows.js';
import type { ClausePlace } from './place.js';

export interface WrittenClause {
  /** `Head :- Body`, a grammar rule, a directive or a query. */
  readonly term: Term;
  readonly variables: readonly Variable[];
  readonly place: ClausePlace;
}

export function conjuncts(body: Term): Term[] {
  const goals: Term[] = [];
  for (; hasFunctor(body, ',', 2); body = body.args[1]) goals.push(body.args[0]);
  return body === 'true' && goals.length === 0 ? [] : [...goals, body];
}

export const keyOf = (head: Term, added: number = 0): string => `${nameOf(head)}/${argsOf(head).length + added}`;

/** As `name/arity`. A directive has none. */
export function predicateOf({ term }: WrittenClause): string | undefined {
  const [head] = argsOf(term);
  if (hasFunctor(term, '-->', 2)) return keyOf(hasFunctor(head, ',', 2) ? head.args[0] : head, 2);
  return hasFunctor(term, ':-', 2) ? keyOf(head) : undefined;
}

/** Each clause with its offsets, and `undefined` in the place of one that Prolog cannot read. */
export function* prologClauses(
  engine: Engine,
  { name, text }: NamedText,
): Generator<(WrittenClause & { start: number; end: number }) | undefined> {
  const reader = new TermReader(text, name);
  const options = engine.readOptions();
  for (let lastLine = 1, counted = 0; ;) {
    const start = reader.offset;
    try {
      const clause = reader.read(options);
      if (clause === undefined) return;
      for (; counted < reader.offset - 1; counted++) if (text[counted] === '\n') lastLine++;
      const isFact = ![':-', '-->', '?-'].includes(nameOf(clause.term));
      const term = isFact ? compound(':-', clause.term, 'true') : clause.term;
      const place = { source: name, line: clause.line, lastLine };
      yield { term, variables: clause.variables, place, start, end: reader.offset };
    } catch (error) {
      if (!(error instanceof PrologSyntaxError)) throw error;
      yield undefined;
    }
  }
}
