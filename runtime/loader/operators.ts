// Declaring operators, on behalf of the file that is being loaded.
import type { OperatorType } from '../../compiler/syntax/operators.js';
import { EMPTY_LIST, hasFunctor, LIST_NAME, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { domainError, Fault, instantiationError, permissionError, typeError } from '../../vm/errors.js';
import type { Engine } from '../core/engine.js';
import type { Module } from '../core/module.js';
import { declareOwned } from './ownership.js';

export const isPriority = (term: Term): term is number => typeof term === 'number' && term >= 0 && term <= 1200;
export const isType = (term: Term): term is OperatorType =>
  typeof term === 'string' && /^([xy]f|f[xy]|xf[xy]|yfx)$/.test(term);

function namesIn(names: Term): string[] | Fault {
  const items: Term[] = [];
  let rest = names;
  for (; hasFunctor(rest, LIST_NAME, 2); rest = rest.args[1]) items.push(rest.args[0]);
  if (items.length === 0 && typeof rest === 'string' && rest !== EMPTY_LIST) return [rest];
  if (rest instanceof Variable || items.some((item) => item instanceof Variable)) return instantiationError();
  if (rest !== EMPTY_LIST) return typeError('list', names);
  for (const item of items) if (typeof item !== 'string') return typeError('atom', item);
  return items as string[];
}

/** Takes the arguments of op/3. Nothing is defined unless all can be. */
export function defineOperators(
  engine: Engine,
  module: Module,
  [priority, type, names]: readonly Term[],
): true | Fault {
  for (; hasFunctor(names, ':', 2) && typeof names.args[0] === 'string'; names = names.args[1])
    module = engine.module(names.args[0]);
  if (priority instanceof Variable || type instanceof Variable) return instantiationError();
  if (typeof priority !== 'number' && typeof priority !== 'bigint') return typeError('integer', priority);
  if (typeof type !== 'string') return typeError('atom', type);
  const atoms = namesIn(names);
  if (atoms instanceof Fault) return atoms;
  const inherits = priority === -1 && module !== engine.user && !module.isLibrary;
  if (!isPriority(priority) && !inherits) return domainError('operator_priority', priority);
  if (!isType(type)) return domainError('operator_specifier', type);
  const { operators } = module;
  if (!isPriority(priority)) {
    for (const name of atoms) operators.inherit(type, name);
    return true;
  }
  const isInfix = type.length === 3;
  for (const name of atoms) {
    if (name === ',') return permissionError('modify', 'operator', name);
    const rival = isInfix ? operators.postfix(name) : type.endsWith('f') ? operators.infix(name) : undefined;
    const isBadBar = name === '|' && (!isInfix || (priority > 0 && priority <= 1000));
    const isBadPair = engine.iso && priority > 0 && rival !== undefined;
    if (isBadBar || isBadPair || name === EMPTY_LIST || name === '{}')
      return permissionError('create', 'operator', name);
  }
  for (const name of atoms) defineOwnedOperator(engine, module, priority, type, name);
  return true;
}

function defineOwnedOperator(engine: Engine, module: Module, priority: number, type: OperatorType, name: string): void {
  const fixity = type.length === 3 ? 'infix' : type.startsWith('f') ? 'prefix' : 'postfix';
  const snapshot = (): (() => void) => {
    const was = module.operators[fixity](name);
    return () => module.operators.define(was?.priority ?? 0, was?.type ?? type, name);
  };
  declareOwned(engine, module, `${fixity} ${name}`, snapshot, () => module.operators.define(priority, type, name));
}
