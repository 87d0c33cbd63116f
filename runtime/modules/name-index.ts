// The procedures of a module by name alone. The index is made when it is first asked, and catches up at each use.
import type { Engine } from '../core/engine.js';
import type { Module, Procedure } from '../core/module.js';

class NameIndex {
  private readonly byName = new Map<string, Procedure[]>();
  /** A module's procedures only grow, and an iterator of a map sees later entries unless it was run to its end. */
  private readonly unseen: Iterator<Procedure>;
  private seen = 0;

  constructor(private readonly module: Module) {
    this.unseen = module.procedures.values();
  }

  named(name: string): readonly Procedure[] {
    for (; this.seen < this.module.procedures.size; this.seen++) {
      const procedure = this.unseen.next().value as Procedure;
      const others = this.byName.get(procedure.name);
      if (others === undefined) this.byName.set(procedure.name, [procedure]);
      else others.push(procedure);
    }
    return this.byName.get(name) ?? [];
  }
}

class NameIndexes {
  readonly byModule = new Map<Module, NameIndex>();
}

/** Whether they are defined or not. */
export function proceduresNamed(engine: Engine, module: Module, name: string): readonly Procedure[] {
  const { byModule } = engine.state(NameIndexes);
  let index = byModule.get(module);
  if (index === undefined) byModule.set(module, (index = new NameIndex(module)));
  return index.named(name);
}
