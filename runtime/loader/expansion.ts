// Runs a term that was read through the hooks that expand it. The clauses that come of it stay on the heap where they can.
import { compound, listItems, listTerm, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { isVariable, Known } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { solveOnce } from '../../vm/run/query.js';
import { fromHeap, skipList } from '../core/term-access.js';
import { soleHook } from '../modules/hooks.js';
import { listCells } from '../terms/arguments.js';
import type { Intake } from './intake.js';

export interface Unexpanded {
  readonly term: Cell;
  /** The list of `Name = Variable`. */
  readonly names: Cell;
  readonly layout: Cell;
}

/** What is still to be added, from the first item that the load would not take from the heap. It may have grammar rules. */
export interface Expanded {
  readonly items: readonly Term[];
  readonly names?: Term;
}

/** `build` runs within the query, since the heap may be collected when that is the outermost. */
export function expand(load: Intake, build: () => Unexpanded): Expanded {
  const { engine } = load;
  const hook = engine.hasReadDots ? undefined : soleHook(engine, load.module);
  const goal = (): Cell => {
    const { term, names, layout } = build();
    const result = engine.variable();
    let expansion: Cell;
    if (hook === undefined || isVariable(term)) {
      expansion = engine.compound('expand_term', [term, layout, result, engine.variable()]);
    } else {
      // Then this is all that expand_term/4 does, but for grammar rules, and its library need not be loaded.
      const call = engine.compound(':', [hook.home.atom, engine.compound(hook.name, [term, result])]);
      expansion = engine.compound(';', [
        engine.compound('->', [call, Known.True]),
        engine.compound('=', [result, term]),
      ]);
    }
    // The first goal only keeps the result at a known place.
    const whole = engine.compound(',', [engine.compound('var', [result]), expansion]);
    return engine.compound('$with_source_term', [term, names, whole]);
  };
  let rest: Expanded | undefined;
  solveOnce(engine, engine.system.procedure('call', 1), goal, (answer) => {
    const result = engine.arg(engine.arg(engine.arg(answer, 2), 0), 0);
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
