// What a tree and an exercise share: the program as `library(explain/steps)` takes it, and its clauses by number.
import type { AssembledEngine } from '../../runtime/assembly.js';
import { compound, hasFunctor, listTerm } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { argsOf, bindingList, itemsOf } from '../engine/library.js';
import { checkText } from '../engine/tool-error.js';
import { equationText } from '../notation/write.js';
import type { Notation } from '../notation/write.js';
import { conjuncts, predicateOf } from '../program/clauses.js';
import type { WrittenClause } from '../program/clauses.js';
import { loadQuery } from '../program/load.js';
import type { LoadedQuery, ProgramInput } from '../program/load.js';
import { Places } from './places.js';
import { loadTextbook, TEXTBOOK } from './textbook.js';
import type { SldEdge, SldOptions } from './tree.js';

/** An answer may have constraints among its bindings. */
export const bindingTexts = (notation: Notation, bindings: Term): string[] =>
  itemsOf(bindings).map((binding) =>
    hasFunctor(binding, '=', 2) ? equationText(notation, binding.args, '=') : notation.term(binding),
  );

/** A search shows constraints as they were written, and not the faster code that library(clpfd) makes of them. */
export function loadUnexpanded(engine: AssembledEngine, input: ProgramInput, goal: string | undefined): LoadedQuery {
  engine.solve(compound('create_prolog_flag', 'clpfd_goal_expansion', 'false', listTerm([])));
  return loadQuery(engine, input, goal);
}

export function loadSearch(
  engine: AssembledEngine,
  program: string,
  goal: string | undefined,
  vars: readonly string[] | undefined,
): LoadedQuery {
  checkText('program', program);
  if (goal !== undefined) checkText('goal', goal);
  return loadUnexpanded(engine, { sources: [{ name: 'program', text: program }], vars }, goal);
}

export class Resolution {
  readonly written: readonly WrittenClause[];
  readonly textbook: readonly WrittenClause[];
  /** Those of `sld_step/7`. */
  readonly options: Record<string, Term | undefined>;
  /** The predicates whose clauses were used, and that the program has not written. */
  readonly unwritten = new Set<string>();
  private readonly places: Places;

  constructor(
    readonly engine: AssembledEngine,
    readonly query: LoadedQuery,
    { occursCheck, unfold }: Pick<SldOptions, 'occursCheck' | 'unfold'>,
  ) {
    this.written = query.clauses();
    this.textbook = unfold ? loadTextbook(engine) : [];
    this.places = new Places(engine, this.written);
    const named = [...this.written, ...this.textbook].filter(({ variables }) => variables.length > 0);
    this.options = {
      occurs_check: String(!!occursCheck),
      variable_names: bindingList(query.goal.variables),
      source_names: listTerm(named.map(({ term, variables }) => compound('-', term, bindingList(variables)))),
      unfold: unfold ? TEXTBOOK : undefined,
    };
  }

  clause([predicate, number]: Term[]): Pick<SldEdge, 'rule' | 'clause' | 'text'> {
    const [name, arity] = argsOf(predicate) as [string, number];
    const key = `${name}/${arity}`;
    const own = this.places.of(name, arity, number as number);
    if (own === undefined) this.unwritten.add(key);
    const source = own ?? this.standIn(key, number as number);
    return {
      rule: `${this.query.notation.predicate(name, arity)} #${number}`,
      ...(own && { clause: own.place }),
      ...(source && { text: this.textOf(source.term) }),
    };
  }

  /** Of a clause or a grammar rule. */
  textOf(clause: Term): string {
    const { notation } = this.query;
    const [head, body] = argsOf(clause);
    return hasFunctor(clause, '-->', 2) ? notation.term(clause, 1200) : notation.clause(head, conjuncts(body));
  }

  private standIn(key: string, number: number): WrittenClause | undefined {
    const isOfKey = (clause: WrittenClause): boolean => predicateOf(clause) === key;
    const clause = this.textbook.filter(isOfKey)[number - 1];
    return clause && !this.written.some(isOfKey) ? clause : undefined;
  }
}
