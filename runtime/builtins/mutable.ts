// Assignment: to arguments and to global variables, undone on backtracking or not.
import { isAtom, isVariable } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { MapWord } from '../../vm/kernel/abi/layout.js';
import { Primitive } from '../../vm/kernel/abi/primitives.js';
import type { Engine } from '../core/engine.js';
import { atomText } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { primitive } from '../terms/primitive.js';

/** The oldest first, as their words lie on the heap. Keys that are not atoms are the kernel's own. */
function globalNames(engine: Engine): string[] {
  const globals: { key: Cell; place: Cell }[] = [];
  for (const map of [engine.kernel.globalsMap(), engine.localGlobals]) {
    const rows = engine.field(map, MapWord.Rows);
    for (let at = 0, last = engine.field(map, MapWord.Mask) >>> 2; at <= last; at += 2) {
      const key = engine.field(rows, at);
      if (isAtom(key)) globals.push({ key, place: engine.field(rows, at + 1) });
    }
  }
  return [...new Set(globals.sort((a, b) => a.place - b.place).map(({ key }) => engine.text(key)))];
}

function unifyGlobal(engine: Engine, key: Cell, value: Cell): boolean {
  const current = engine.kernel.globalValue(key);
  return current !== 0 && engine.unify(value, current);
}

export const MUTABLE: Builtins = {
  //! setarg(+Position, +Term, +Value)
  //  Replaces an argument of Term until backtracking.
  //  ?- T = f(a), setarg(1, T, b).
  //  T = f(b)
  'setarg/3': primitive(Primitive.SetArgument),

  //! nb_setarg(+Position, +Term, +Value)
  //  Replaces an argument of Term by a copy of Value, which backtracking leaves there.
  //  ?- T = f(a), (nb_setarg(1, T, b), fail ; true).
  //  T = f(b)
  'nb_setarg/3': primitive(Primitive.SetArgumentForGood),
  'nb_linkarg/3': primitive(Primitive.LinkArgument),

  //! b_setval(+Name, +Value)
  //! b_getval(+Name, -Value)
  //  Gives a global variable a value until backtracking; b_getval/2 reads it.
  //  ?- b_setval(v, 1), (b_setval(v, 2), fail ; b_getval(v, X)).
  //  X = 1
  'b_setval/2': primitive(Primitive.SetGlobal),
  'b_getval/2': primitive(Primitive.GetGlobal),

  //! nb_setval(+Name, +Value)
  //! nb_getval(+Name, -Value)
  //  Gives a global variable a copy of Value, which backtracking leaves there; nb_getval/2 reads it.
  //  ?- nb_setval(v, 1), (nb_setval(v, 2), fail ; nb_getval(v, X)).
  //  X = 2
  'nb_setval/2': primitive(Primitive.SetGlobalForGood),

  //! nb_linkval(+Name, +Value)
  //! nb_linkarg(+Index, +Term, +Value)
  //  As nb_setval/2 and nb_setarg/3, without a copy of Value.
  'nb_linkval/2': primitive(Primitive.LinkGlobal),
  'nb_getval/2': primitive(Primitive.GetGlobal),

  //! nb_current(?Name, ?Value)
  //  Name is a global variable that has Value.
  //  ?- nb_setval(v, 1), nb_current(v, X).
  //  X = 1
  'nb_current/2': (engine, key, given) =>
    isAtom(key)
      ? unifyGlobal(engine, key, given)
      : engine.choose(isVariable(key) ? globalNames(engine) : [atomText(engine, key)], (name, wanted, value) => {
          const atom = engine.atom(name);
          return engine.unify(wanted, atom) && unifyGlobal(engine, atom, value);
        }),

  //! nb_delete(+Name)
  //  Removes a global variable.
  'nb_delete/1': primitive(Primitive.DeleteGlobal),
};
