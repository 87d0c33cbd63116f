// The primitives under library/system/expand.pl.
import { compound, listTerm } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { toHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../core/engine.js';
import type { Module, Procedure } from '../core/module.js';
import { builtinModes } from '../modules/builtin-modes.js';
import { hasGoalHooks, hooksFor } from '../modules/hooks.js';
import { findDefinition } from '../modules/resolve.js';
import { asAtom } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { builtin } from '../terms/builtin.js';

/** A declaration counts before the predicate has clauses, since the calls to it may come first in the file. */
function declaredModes(engine: Engine, module: Module, name: string, arity: number): readonly Term[] | undefined {
  for (const home of module.lineage) {
    for (let each: Procedure | undefined = home.find(name, arity); each !== undefined; each = each.imported)
      if (each.isOwn || each.metaArguments !== undefined) return each.metaArguments;
  }
  const definition = findDefinition(engine, module, name, arity);
  return typeof definition === 'function' ? builtinModes(name, arity) : definition?.metaArguments;
}

export const EXPANSION: Builtins = {
  // Each as `Module/Arity`.
  '$expansion_hooks/3': builtin([asAtom, asAtom], (engine, module, name, list) => {
    const hooks = hooksFor(engine, engine.module(module), name);
    return engine.unify(
      list,
      toHeap(engine, listTerm(hooks.map(({ home, arity }) => compound('/', home.name, arity)))),
    );
  }),
  '$has_goal_hooks/0': (engine) => hasGoalHooks(engine),
  '$meta_modes/3': builtin([asAtom], (engine, module, goal, list) => {
    const modes = declaredModes(engine, engine.module(module), engine.nameOf(goal), engine.arityOf(goal));
    return modes !== undefined && engine.unify(list, toHeap(engine, listTerm([...modes])));
  }),
};
