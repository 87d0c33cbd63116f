// Assignment: to arguments and to global variables, undone on backtracking or not.
import { existenceError, held, typeError } from '../../vm/errors.js';
import { argumentsIndex, indexOf, isBox, isCompound, isVariable, Known } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import { copyTerm } from '../../vm/terms/copy.js';
import type { Engine } from '../core/engine.js';
import { atomText, expected, integerValue } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';

/** The heap index of an argument, or 0 if there is none. */
function argumentIndex(engine: Engine, position: Cell, term: Cell): number {
  const n = integerValue(engine, position);
  if (!isCompound(term)) throw expected('compound', term);
  if (n < 0) throw typeError('not_less_than_zero', held(position));
  return n >= 1 && n <= engine.arityOf(term) ? argumentsIndex(term) + n - 1 : 0;
}

function assignForGood(engine: Engine, index: number, value: Cell, copies: boolean): boolean {
  if (isVariable(value) || isCompound(value) || isBox(value)) {
    if (copies) value = copyTerm(engine, value);
    engine.freeze();
    if (engine.queries.length > 1) engine.remembered.add(index);
  }
  engine.mem[index] = value;
  return true;
}

function setArgumentForGood(engine: Engine, position: Cell, term: Cell, value: Cell, copies: boolean): boolean {
  const index = argumentIndex(engine, position, term);
  return index !== 0 && assignForGood(engine, index, value, copies);
}

/** A global variable is the head of a frozen list cell. While it has no value, that is the cell itself. */
function globalIndex(engine: Engine, key: Cell): number {
  const name = atomText(engine, key);
  let holder = engine.roots.get(name);
  if (holder === undefined) {
    holder = engine.list([Known.Nil]);
    engine.mem[indexOf(holder)] = holder;
    engine.freeze();
    engine.roots.set(name, holder);
  }
  return indexOf(holder);
}

function globalValue(engine: Engine, name: string): Cell | undefined {
  const holder = engine.roots.get(name);
  return holder === undefined || engine.mem[indexOf(holder)] === holder ? undefined : engine.mem[indexOf(holder)];
}

function getValue(engine: Engine, key: Cell, value: Cell): boolean {
  const current = globalValue(engine, atomText(engine, key));
  if (current === undefined) throw existenceError('variable', held(key));
  return engine.unify(value, current);
}

export const MUTABLE: Builtins = {
  //! setarg(+Position, +Term, +Value)
  //  Replaces an argument of Term until backtracking.
  //  ?- T = f(a), setarg(1, T, b).
  //  T = f(b)
  'setarg/3': (engine, position, term, value) => {
    const index = argumentIndex(engine, position, term);
    if (index === 0) return false;
    if (engine.mem[index] === index << 3) return engine.unify(index << 3, value);
    engine.assign(index, value);
    return true;
  },

  //! nb_setarg(+Position, +Term, +Value)
  //  Replaces an argument of Term by a copy of Value, which backtracking leaves there.
  //  ?- T = f(a), (nb_setarg(1, T, b), fail ; true).
  //  T = f(b)
  'nb_setarg/3': (engine, position, term, value) => setArgumentForGood(engine, position, term, value, true),
  'nb_linkarg/3': (engine, position, term, value) => setArgumentForGood(engine, position, term, value, false),

  //! b_setval(+Name, +Value)
  //  Gives a global variable a value until backtracking; b_getval/2 reads it.
  //  ?- b_setval(v, 1), (b_setval(v, 2), fail ; b_getval(v, X)).
  //  X = 1
  'b_setval/2': (engine, key, value) => (engine.assign(globalIndex(engine, key), value), true),
  'b_getval/2': getValue,

  //! nb_setval(+Name, +Value)
  //  Gives a global variable a copy of Value, which backtracking leaves there; nb_getval/2 reads it.
  //  ?- nb_setval(v, 1), (nb_setval(v, 2), fail ; nb_getval(v, X)).
  //  X = 2
  'nb_setval/2': (engine, key, value) => assignForGood(engine, globalIndex(engine, key), value, true),
  'nb_linkval/2': (engine, key, value) => assignForGood(engine, globalIndex(engine, key), value, false),
  'nb_getval/2': getValue,

  //! nb_current(?Name, ?Value)
  //  Name is a global variable that has Value.
  //  ?- nb_setval(v, 1), nb_current(v, X).
  //  X = 1
  'nb_current/2': (engine, key) => {
    const names = isVariable(key)
      ? [...engine.roots.keys()].filter((name) => typeof name === 'string')
      : [atomText(engine, key)];
    return engine.choose(names, (name, wanted, value) => {
      const current = globalValue(engine, name);
      return current !== undefined && engine.unify(wanted, engine.atom(name)) && engine.unify(value, current);
    });
  },
  'nb_delete/1': (engine, key) => (engine.roots.delete(atomText(engine, key)), true),
};
