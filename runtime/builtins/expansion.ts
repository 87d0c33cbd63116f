// The primitives under library/system/expand.pl.
import { compound, listTerm } from '../../vm/code/term.js';
import type { Variable } from '../../vm/code/term.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Builtin } from '../../vm/link/predicate.js';
import { fromHeap, toHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../core/engine.js';
import { declaredModes } from '../modules/declared-modes.js';
import { expandClauseFunctions, expandGoalFunctions } from '../modules/functional-notation.js';
import { hasGoalHooks, hooksFor } from '../modules/hooks.js';
import { asAtom } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { builtin } from '../terms/builtin.js';

/** Leaves a term that has no functions as it is. */
const expanding = (expand: typeof expandGoalFunctions): Builtin<Engine> =>
  builtin([asAtom], (engine: Engine, module, cell, result) => {
    if (!engine.hasReadDots) return engine.unify(result, cell);
    const variables = new Map<Cell, Variable>();
    const term = fromHeap(engine, cell, variables);
    const expanded = expand(engine, engine.module(module), term);
    const cells = new Map(Array.from(variables, ([place, variable]) => [variable, place]));
    return engine.unify(result, expanded === term ? cell : toHeap(engine, expanded, cells));
  });

export const EXPANSION: Builtins = {
  // Each as `Module/Arity`.
  '$expansion_hooks/3': builtin([asAtom, asAtom], (engine, module, name, list) => {
    const hooks = hooksFor(engine, engine.module(module), name);
    return engine.unify(
      list,
      toHeap(engine, listTerm(hooks.map(({ home, arity }) => compound('/', home.name, arity)))),
    );
  }),
  '$clause_functions/3': expanding(expandClauseFunctions),
  '$goal_functions/3': expanding(expandGoalFunctions),
  '$has_goal_hooks/0': (engine) => hasGoalHooks(engine),
  '$meta_modes/3': builtin([asAtom], (engine, module, goal, list) => {
    const modes = declaredModes(engine, engine.module(module), engine.nameOf(goal), engine.arityOf(goal));
    return modes !== undefined && engine.unify(list, toHeap(engine, listTerm([...modes])));
  }),
};
