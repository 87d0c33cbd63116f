// Changing the modules that a module inherits from.
import { Operators } from '../../compiler/syntax/operators.js';
import type { Operator, OperatorEntry } from '../../compiler/syntax/operators.js';
import { permissionError } from '../../vm/errors.js';
import type { Engine } from '../core/engine.js';
import type { Module } from '../core/module.js';
import { unsettleName } from './resolve.js';

/** The operators of several modules, of which the first to have a name decides. */
class InheritedOperators extends Operators {
  constructor(private readonly bases: readonly Module[]) {
    super();
  }

  private first(find: (operators: Operators) => Operator | undefined): Operator | undefined {
    return this.bases.map(({ operators }) => find(operators)).find(Boolean);
  }

  override prefix(name: string): Operator | undefined {
    return this.first((operators) => operators.prefix(name));
  }

  override infix(name: string): Operator | undefined {
    return this.first((operators) => operators.infix(name));
  }

  override postfix(name: string): Operator | undefined {
    return this.first((operators) => operators.postfix(name));
  }

  override entries(): Iterable<OperatorEntry> {
    const merged = new Operators();
    for (const { operators } of [...this.bases].reverse())
      for (const { priority, type, name } of operators.entries()) merged.define(priority, type, name);
    return merged.entries();
  }
}

export function setBases(engine: Engine, module: Module, bases: readonly Module[]): void {
  if (module.isLibrary || bases.some(({ lineage }) => lineage.includes(module)))
    throw permissionError('add_import', 'module', module.name);
  module.declaredBases = bases;
  // `user` has the standard operators itself, which under `--iso` are fewer than those of `system`.
  const sources = module === engine.user ? bases.filter((base) => base !== engine.system) : [...bases];
  if (module !== engine.user && sources.length === 0) sources.push(engine.system);
  module.operators.fallBackOn(sources.length === 1 ? sources[0].operators : new InheritedOperators(sources));
  for (const heir of engine.modules.values()) {
    if (!heir.lineage.includes(module)) continue;
    for (const procedure of heir.procedures.values()) if (!procedure.isOwn) unsettleName(engine, procedure);
  }
}
