// What a name means where no module defines it. Finding it out searches text, so it is remembered.
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Builtin } from '../../vm/link/predicate.js';
import type { Engine } from '../core/engine.js';
import { libraryThatExports } from '../core/libraries.js';

interface Standard {
  readonly builtin?: Builtin<Engine>;
  /** The one that exports it, if it is no built-in. */
  readonly library?: string;
}

const MAX_REMEMBERED = 4096;

class StandardNames {
  readonly byFunctor = new Map<Cell, Standard>();

  constructor(engine: Engine) {
    // A collection gives the ids of atoms to other names.
    engine.symbolRoots.add(() => this.byFunctor.clear());
  }
}

export function forgetStandardMeanings(engine: Engine): void {
  engine.state(StandardNames).byFunctor.clear();
}

export function standardMeaning(engine: Engine, functor: Cell): Standard {
  const { byFunctor } = engine.state(StandardNames);
  let standard = byFunctor.get(functor);
  if (standard === undefined) {
    const name = engine.text(engine.symbols.functorName(functor));
    const arity = engine.symbols.functorArity(functor);
    const builtin = engine.findBuiltin(name, arity);
    standard = {
      builtin,
      library: builtin ? undefined : libraryThatExports(engine.options.libraries.exports, name, arity),
    };
    if (byFunctor.size === MAX_REMEMBERED) byFunctor.clear();
    byFunctor.set(functor, standard);
  }
  return standard;
}
