// op/3 and current_op/3.
import type { OperatorType } from '../../compiler/syntax/operators.js';
import { EMPTY_LIST, hasFunctor, LIST_NAME, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { domainError, instantiationError, permissionError, typeError } from '../../vm/errors.js';
import { smallInteger } from '../../vm/memory/cells.js';
import { fromHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../engine.js';
import { defineOwnedOperator } from '../loader/ownership.js';
import type { Module } from '../modules/module.js';
import { stripModule } from './arguments.js';
import type { Builtins } from './arguments.js';

const isPriority = (term: Term): term is number => typeof term === 'number' && term >= 0 && term <= 1200;
const isType = (term: Term): term is OperatorType =>
  typeof term === 'string' && /^([xy]f|f[xy]|xf[xy]|yfx)$/.test(term);

function namesIn(names: Term): string[] {
  const items: Term[] = [];
  let rest = names;
  for (; hasFunctor(rest, LIST_NAME, 2); rest = rest.args[1]) items.push(rest.args[0]);
  if (items.length === 0 && typeof rest === 'string' && rest !== EMPTY_LIST) return [rest];
  if (rest instanceof Variable || items.some((item) => item instanceof Variable)) throw instantiationError();
  if (rest !== EMPTY_LIST) throw typeError('list', names);
  for (const item of items) if (typeof item !== 'string') throw typeError('atom', item);
  return items as string[];
}

/** Takes the arguments of op/3. Nothing is defined unless all can be. */
export function defineOperators(engine: Engine, module: Module, [priority, type, names]: readonly Term[]): void {
  for (; hasFunctor(names, ':', 2) && typeof names.args[0] === 'string'; names = names.args[1])
    module = engine.module(names.args[0]);
  if (priority instanceof Variable || type instanceof Variable) throw instantiationError();
  if (typeof priority !== 'number' && typeof priority !== 'bigint') throw typeError('integer', priority);
  if (typeof type !== 'string') throw typeError('atom', type);
  const atoms = namesIn(names);
  const inherits = priority === -1 && module !== engine.user && !module.isLibrary;
  if (!isPriority(priority) && !inherits) throw domainError('operator_priority', priority);
  if (!isType(type)) throw domainError('operator_specifier', type);
  const { operators } = module;
  if (!isPriority(priority)) return atoms.forEach((name) => operators.inherit(type, name));
  const isInfix = type.length === 3;
  for (const name of atoms) {
    if (name === ',') throw permissionError('modify', 'operator', name);
    const rival = isInfix ? operators.postfix(name) : type.endsWith('f') ? operators.infix(name) : undefined;
    const isBadBar = name === '|' && (!isInfix || (priority > 0 && priority <= 1000));
    const isBadPair = engine.iso && priority > 0 && rival !== undefined;
    if (isBadBar || isBadPair || name === EMPTY_LIST || name === '{}')
      throw permissionError('create', 'operator', name);
  }
  for (const name of atoms) defineOwnedOperator(engine, module, priority, type, name);
}

export const OPERATORS: Builtins = {
  //! op(+Priority, +Type, +Names)
  //  Makes an atom, or each of a list, an operator in the module being loaded; priority 0 removes it, and -1
  //  brings back the inherited one.
  //  ?- op(700, xfx, likes), current_op(P, T, likes).
  //  P = 700, T = xfx
  'op/3': (engine, ...args) => {
    defineOperators(
      engine,
      engine.sourceModule,
      args.map((cell) => fromHeap(engine, cell)),
    );
    return true;
  },

  //! current_op(?Priority, ?Type, ?Name)
  //  Name is an operator.
  //  ?- current_op(P, T, mod).
  //  P = 400, T = yfx
  'current_op/3': (engine, priorityCell, typeCell, qualified) => {
    const { module, term: nameCell } = stripModule(engine, qualified, engine.sourceModule);
    const wanted = [priorityCell, typeCell, nameCell].map((cell) => fromHeap(engine, cell));
    const [priority, type, name] = wanted.map((term) => (term instanceof Variable ? undefined : term));
    if (priority !== undefined && !isPriority(priority)) throw domainError('operator_priority', priority);
    if (type !== undefined && !isType(type)) throw domainError('operator_specifier', type);
    if (name !== undefined && typeof name !== 'string') throw typeError('atom', name);
    const matches = [...module.operators.entries()].filter(
      (entry) =>
        entry.priority === (priority ?? entry.priority) &&
        entry.type === (type ?? entry.type) &&
        entry.name === (name ?? entry.name),
    );
    return engine.choose(matches, (entry, ...cells) =>
      [smallInteger(entry.priority), engine.atom(entry.type), engine.atom(entry.name)].every((cell, i) =>
        engine.unify(stripModule(engine, cells[i]).term, cell),
      ),
    );
  },
};
