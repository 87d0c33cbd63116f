// Readers of arguments. Each `as...` gives a value, or else the error that ISO prescribes.
import { DICT_NAME } from '../../vm/code/dict.js';
import type { Term } from '../../vm/code/term.js';
import { domainError, Fault, held, instantiationError, typeError } from '../../vm/errors.js';
import type { Builtin } from '../../vm/link/predicate.js';
import { isAtom, isCallable, isSmallInteger, isStructure, isVariable, Known } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Engine } from '../core/engine.js';
import type { Module } from '../core/module.js';
import { skipList } from '../core/term-access.js';
import type { TermEngine } from '../core/views.js';

/** By `Name/Arity`. `View` is what they see: see core/views.ts. */
export type Builtins<View = Engine> = Readonly<Record<string, Builtin<View>>>;

/** An instantiation error for a variable, and a type error for anything else. */
export function expected(type: Term, cell: Cell): Fault {
  return isVariable(cell) ? instantiationError() : typeError(type, held(cell));
}

export function asAtom(engine: TermEngine, cell: Cell): string | Fault {
  return isAtom(cell) ? engine.text(cell) : expected('atom', cell);
}

/** One beyond 2^53 comes out rounded, which does for sizes and positions. */
export function asInteger(engine: TermEngine, cell: Cell): number | Fault {
  if (isSmallInteger(cell)) return cell >> 1;
  return engine.isInteger(cell) ? Number(engine.numberOf(cell)) : expected('integer', cell);
}

export function asNatural(engine: TermEngine, cell: Cell): number | Fault {
  const value = asInteger(engine, cell);
  return typeof value === 'number' && value < 0 ? domainError('not_less_than_zero', held(cell)) : value;
}

export function asCallable(_engine: TermEngine, cell: Cell): Cell | Fault {
  return isCallable(cell) ? cell : expected('callable', cell);
}

/** The dereferenced items of a proper list. */
export function asList(engine: TermEngine, list: Cell): Cell[] | Fault {
  const { length, end } = skipList(engine, list);
  if (end !== Known.Nil) return isVariable(end) ? instantiationError() : typeError('list', held(list));
  const items = new Array<Cell>(length);
  for (let i = 0, rest = engine.deref(list); i < length; i++, rest = engine.arg(rest, 1))
    items[i] = engine.arg(rest, 0);
  return items;
}

/** For the services, from whose depths an error cannot be returned. */
export function orThrow<Value>(value: Value | Fault): Value {
  if (value instanceof Fault) throw value;
  return value;
}

export const atomText = (engine: TermEngine, cell: Cell): string => orThrow(asAtom(engine, cell));
export const integerValue = (engine: TermEngine, cell: Cell): number => orThrow(asInteger(engine, cell));
export const listCells = (engine: TermEngine, list: Cell): Cell[] => orThrow(asList(engine, list));

export function requireCallable(cell: Cell): Cell {
  if (!isCallable(cell)) throw expected('callable', cell);
  return cell;
}

export function isDictCell(engine: TermEngine, cell: Cell): boolean {
  return engine.arityOf(cell) % 2 === 1 && engine.nameOf(cell) === DICT_NAME;
}

export function isQualified(engine: TermEngine, cell: Cell): boolean {
  return isStructure(cell) && engine.functorOf(cell) === Known.ColonFunctor;
}

/** Takes the `Module:` prefixes off a term. */
export function stripModule(
  engine: TermEngine,
  term: Cell,
  module: Module = engine.context,
): { module: Module; term: Cell } {
  // Brent's method: a cycle returns to the term that was remembered at the last power of two.
  for (
    let steps = 0, remembered = 0;
    isQualified(engine, term) && isAtom(engine.arg(term, 0));
    term = engine.arg(term, 1)
  ) {
    if (term === remembered) throw typeError('acyclic_term', held(term));
    if ((++steps & (steps - 1)) === 0) remembered = term;
    const name = engine.arg(term, 0);
    module = name === Known.User ? engine.user : engine.module(engine.text(name));
  }
  return { module, term };
}
