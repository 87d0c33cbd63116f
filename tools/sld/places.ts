import type { Engine } from '../../runtime/core/engine.js';
import { listTerm } from '../../vm/code/term.js';
import { holds } from '../engine/library.js';
import { predicateOf } from '../program/clauses.js';
import type { WrittenClause } from '../program/clauses.js';

/** A tree knows a clause by its number. That leads to its place and its text as long as the predicate is as it was written. */
export class Places {
  private readonly written = new Map<string | undefined, WrittenClause[]>();
  private readonly verdicts = new Map<string, boolean>();

  constructor(
    private readonly engine: Engine,
    clauses: readonly WrittenClause[],
  ) {
    for (const clause of clauses) {
      const key = predicateOf(clause);
      if (!this.written.has(key)) this.written.set(key, []);
      this.written.get(key)?.push(clause);
    }
  }

  of(name: string, arity: number, number: number): WrittenClause | undefined {
    const key = `${name}/${arity}`;
    const clauses = this.written.get(key);
    if (clauses === undefined) return undefined;
    if (!this.verdicts.has(key)) {
      const terms = listTerm(clauses.map(({ term }) => term));
      this.verdicts.set(key, holds(this.engine, 'shown', 'explain_as_written', name, arity, terms));
    }
    return this.verdicts.get(key) ? clauses[number - 1] : undefined;
  }
}
