// Runs a term that was read through expand_term/4. The clauses that come of it stay on the heap where they can.
import { compound, listItems, listTerm, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Known } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { solveOnce } from '../../vm/run/query.js';
import { fromHeap, skipList } from '../core/term-access.js';
import { listCells } from '../terms/arguments.js';
import type { Intake } from './intake.js';

export interface Unexpanded {
  readonly term: Cell;
  /** The list of `Name = Variable`. */
  readonly names: Cell;
  readonly layout: Cell;
}

/** What is still to be added, from the first item that the load would not take from the heap. */
export interface Expanded {
  readonly items: readonly Term[];
  readonly names?: Term;
}

/** `build` runs within the query, since the heap may be collected when that is the outermost. */
export function expand(load: Intake, build: () => Unexpanded): Expanded {
  const { engine } = load;
  const goal = (): Cell => {
    const { term, names, layout } = build();
    const expansion = engine.compound('expand_term', [term, layout, engine.variable(), engine.variable()]);
    return engine.compound('$with_source_term', [term, names, expansion]);
  };
  let rest: Expanded | undefined;
  solveOnce(engine, engine.system.procedure('call', 1), goal, (answer) => {
    const result = engine.arg(engine.arg(answer, 2), 2);
    const names = engine.arg(answer, 1);
    const items = skipList(engine, result).end === Known.Nil ? listCells(engine, result) : [result];
    const first = load.takesHeapClauses ? items.findIndex((item) => !load.addHeapClause(item, names)) : 0;
    if (first >= 0) rest = plainForms(load, items.slice(first), names);
  });
  return rest ?? { items: [] };
}

/** The variables keep their names, for listing/1 and for a directive that asks. */
function plainForms({ engine }: Intake, items: readonly Cell[], names: Cell): Expanded {
  const named = new Map<Cell, Variable>();
  const equations = listCells(engine, names).map((equation) => {
    const variable = new Variable(engine.text(engine.arg(equation, 0)));
    const cell = engine.arg(equation, 1);
    if (!named.has(cell)) named.set(cell, variable);
    return compound('=', variable.name, variable);
  });
  return { items: listItems(fromHeap(engine, engine.list(items), named)) as Term[], names: listTerm(equations) };
}
