// Which arguments of a goal are goals, for what expands a clause before it is added.
import type { Term } from '../../vm/code/term.js';
import type { Engine } from '../core/engine.js';
import type { Module, Procedure } from '../core/module.js';
import { builtinModes } from './builtin-modes.js';
import { findDefinition } from './resolve.js';

/** A declaration counts before the predicate has clauses, since the calls to it may come first in the file. */
export function declaredModes(
  engine: Engine,
  module: Module,
  name: string,
  arity: number,
): readonly Term[] | undefined {
  for (const home of module.lineage) {
    for (let each: Procedure | undefined = home.find(name, arity); each !== undefined; each = each.imported)
      if (each.isOwn || each.metaArguments !== undefined) return each.metaArguments;
  }
  const definition = findDefinition(engine, module, name, arity);
  return typeof definition === 'function' ? builtinModes(name, arity) : definition?.metaArguments;
}
