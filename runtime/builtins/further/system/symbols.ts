// Lists the atoms.
import { Tag } from '../../../../vm/kernel/abi/cells.js';
import type { Cell } from '../../../../vm/kernel/abi/cells.js';
import type { Builtins } from '../../../terms/arguments.js';

export const BUILTINS: Builtins = {
  '$atoms/1': (engine, list) => {
    const cells: Cell[] = [];
    for (let cell = Tag.Atom; cells.length < engine.symbols.atomCount; cell += Tag.SymbolMask + 1) {
      if (engine.kernel.hasText(cell)) cells.push(cell);
    }
    // The id of a functor of very many arguments is that of no text.
    return engine.unify(list, engine.list(cells.filter((cell) => engine.atom(engine.text(cell)) === cell)));
  },
};
