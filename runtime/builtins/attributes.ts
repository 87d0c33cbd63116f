// Attributed variables. Their attributes are `att(Module, Value, More)` or `[]`.
import { held, uninstantiationError } from '../../vm/errors.js';
import { argumentsIndex, Header, indexOf, isAtom, isBoxHeader, isStructure } from '../../vm/memory/cells.js';
import { isVariable, Known, Size, smallValue } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import { attributesOf, setAttributes } from '../../vm/run/wake.js';
import { attributeWatchers } from '../../vm/terms/copy.js';
import { variablesOf } from '../../vm/terms/traverse.js';
import type { Engine } from '../core/engine.js';
import { atomText, expected } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { SKELETON } from './skeleton.js';

const [VALUE, MORE] = [1, 2];

/** The attribute of a module, if there is one, and the one before it, or the last. */
function findAttribute(engine: Engine, variable: Cell, module: Cell): { found?: Cell; previous?: Cell } {
  if (!isAtom(module)) throw expected('atom', module);
  let previous: Cell | undefined;
  for (let next = attributesOf(engine, variable); isStructure(next); previous = next, next = engine.arg(next, MORE)) {
    if (engine.arg(next, 0) === module) return { found: next, previous };
  }
  return { previous };
}

function replaceAfter(engine: Engine, variable: Cell, previous: Cell | undefined, attributes: Cell): boolean {
  if (previous === undefined) setAttributes(engine, variable, attributes);
  else engine.assign(argumentsIndex(previous) + MORE, attributes);
  return true;
}

/** The key of a root whose head lists the variables that got attributes within call_residue_vars/2, or is `off`. */
const LOG = Symbol('attribute log');

function isLogging(engine: Engine): boolean {
  const log = engine.roots.get(LOG);
  return log !== undefined && engine.nameOf(engine.arg(log, 0)) !== 'off';
}

function addToLog(engine: Engine, variables: readonly Cell[]): void {
  const log = engine.roots.get(LOG) as Cell;
  engine.assign(indexOf(log), engine.list(variables, engine.arg(log, 0)));
}

/** Checks a variable that is about to get attributes, and logs it. */
function admit(engine: Engine, cell: Cell): Cell {
  if (!isVariable(cell)) throw uninstantiationError(held(cell));
  if (isLogging(engine)) addToLog(engine, [cell]);
  return cell;
}

/** Logs the attributed variables of a copy that has just been put on the heap. */
function logCopies(engine: Engine, base: number, size: number): void {
  if (!isLogging(engine)) return;
  const { mem } = engine;
  const variables: Cell[] = [];
  for (let index = base; index < base + size; index++) {
    if (mem[index] === Header.Attributes) variables.push(mem[index - 1]);
    else if (isBoxHeader(mem[index])) index += Size.Box - 1;
  }
  addToLog(engine, variables);
}

function swapLog(engine: Engine, old: Cell, next: Cell): boolean {
  let log = engine.roots.get(LOG);
  if (log === undefined) {
    engine.roots.set(LOG, (log = engine.list([engine.atom('off')])));
    engine.freeze();
    attributeWatchers.set(engine, (base, size) => logCopies(engine, base, size));
  }
  const logged = engine.arg(log, 0);
  engine.assign(indexOf(log), next);
  return engine.unify(old, logged);
}

export const ATTRIBUTES: Builtins = {
  ...SKELETON,

  //! put_attr(-Var, +Module, +Value)
  //  Gives Var an attribute until backtracking; binding Var then calls Module:attr_unify_hook(Value, Other).
  //  ?- put_attr(_X, colour, red), get_attr(_X, colour, C).
  //  C = red
  'put_attr/3': (engine, variable, module, value) => {
    const { found, previous } = findAttribute(engine, admit(engine, variable), module);
    if (found === undefined)
      return replaceAfter(engine, variable, previous, engine.compound('att', [module, value, Known.Nil]));
    engine.assign(argumentsIndex(found) + VALUE, value);
    return true;
  },

  //! get_attr(?Var, +Module, ?Value)
  //  Var is a variable whose attribute for Module is Value.
  //  ?- get_attr(_, colour, _).
  //  false
  'get_attr/3': (engine, variable, module, value) => {
    const { found } = findAttribute(engine, variable, module);
    return found !== undefined && engine.unify(value, engine.arg(found, VALUE));
  },

  //! del_attr(?Var, +Module)
  //  Takes an attribute away until backtracking.
  //  ?- put_attr(_X, colour, red), del_attr(_X, colour), attvar(_X).
  //  false
  'del_attr/2': (engine, variable, module) => {
    const { found, previous } = findAttribute(engine, variable, module);
    return found === undefined || replaceAfter(engine, variable, previous, engine.arg(found, MORE));
  },

  'attvar/1': (engine, term) => engine.isAttributed(term),
  'get_attrs/2': (engine, term, attributes) =>
    engine.isAttributed(term) && engine.unify(attributes, attributesOf(engine, term)),
  'put_attrs/2': (engine, variable, attributes) => (setAttributes(engine, admit(engine, variable), attributes), true),
  'del_attrs/1': (engine, term) => (setAttributes(engine, term, Known.Nil), true),

  '$swap_attribute_log/2': swapLog,
  '$defines/3': (engine, module, name, arity) =>
    engine.modules.get(atomText(engine, module))?.find(engine.text(name), smallValue(arity))?.isOwn === true,

  //! term_attvars(+Term, -Vars)
  //  Vars are the attributed variables of Term, and of their attributes.
  //  ?- term_attvars(f(_), L).
  //  L = []
  'term_attvars/2': (engine, term, list) => {
    const found = new Set<Cell>();
    for (let next = [term]; next.length > 0;) {
      const fresh = variablesOf(engine, engine.list(next)).filter(
        (cell) => engine.isAttributed(cell) && !found.has(cell),
      );
      for (const variable of fresh) found.add(variable);
      next = fresh.map((variable) => attributesOf(engine, variable));
    }
    return engine.unify(list, engine.list([...found]));
  },
};
