// Lists the WAM code of a compiled program.
import { sectionsOf } from '../../compiler/bytecode/disassemble.js';
import type { Program, StoredClause } from '../../compiler/bytecode/program.js';
import { hasFunctor } from '../../vm/code/term.js';
import { compileProcedure } from '../linking/link.js';
import { functorOfGoal, partsOf } from '../terms/clause-terms.js';
import type { Passage } from './passages.js';
import { isWanted } from './wanted.js';
import type { Wanted } from './wanted.js';

interface Listing {
  readonly module: string;
  readonly name: string;
  readonly arity: number;
  readonly clauses: StoredClause[];
}

export function listWam(program: Program, wanted?: Wanted): Passage[] {
  const listings = listingsOf(program).filter((each) => wanted === undefined || isWanted(each, wanted));
  return listings.flatMap((predicate, i) => {
    const { module, name, arity, clauses } = predicate;
    const heading = module === (listings[i - 1]?.module ?? 'user') ? '' : `% module ${module}\n`;
    const sections = sectionsOf(name, compileProcedure(arity, clauses));
    return [
      { text: `${i > 0 ? '\n' : ''}${heading}` },
      ...sections.map((text, number) => ({ text, origin: { predicate, ...(number > 0 && { clause: number - 1 }) } })),
    ];
  });
}

/** Gathers the clauses of each predicate, which may be apart, or in another module's file. */
function listingsOf(program: Program): Listing[] {
  const listings = new Map<string, Listing>();
  const add = (module: string, clause: StoredClause): void => {
    const { term } = clause;
    if (hasFunctor(term, ':', 2)) return add(String(term.args[0]), { term: term.args[1] });
    const { name, arity } = functorOfGoal(partsOf(term).head);
    const key = JSON.stringify([module, name, arity]);
    if (!listings.has(key)) listings.set(key, { module, name, arity, clauses: [] });
    listings.get(key)?.clauses.push(clause);
  };
  for (const { items } of program.units) {
    let module = 'user';
    for (const item of items) {
      if (item.kind === 'definition') for (const clause of item.clauses()) add(module, clause);
      else if (item.kind === 'directive' && hasFunctor(item.goal, 'module', 2)) module = String(item.goal.args[0]);
    }
  }
  return [...listings.values()];
}
