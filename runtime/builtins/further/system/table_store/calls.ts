// The calls of tables, as terms.
import type { Cell } from '../../../../../vm/kernel/abi/cells.js';
import type { Engine } from '../../../../core/engine.js';
import type { Procedure } from '../../../../core/module.js';
import type { Table } from '../../../../tabling/table.js';

export function qualifiedGoal(engine: Engine, { home, name }: Procedure, args: readonly Cell[]): Cell {
  const module = home.isLibrary && home.name.startsWith('$') ? engine.system : home;
  return engine.compound(':', [module.atom, engine.compound(name, args)]);
}

/** A fresh copy of the call of a table, and the list of what its answers give values to. */
export function callOf(engine: Engine, table: Table): { args: Cell[]; template: Cell } {
  const { moded, indexed } = table.predicate;
  const args = table.callArguments();
  const rest = engine.kernel.takeVariant(engine.list(indexed.map((position) => args[position])), 0, true);
  return {
    args,
    template: engine.list(
      moded.map((position) => args[position]),
      rest,
    ),
  };
}
