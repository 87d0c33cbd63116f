// Checks of the arguments of built-ins, with the errors that ISO prescribes.
import type { Term } from '../../vm/code/term.js';
import { domainError, held, instantiationError, typeError } from '../../vm/errors.js';
import type { Fault } from '../../vm/errors.js';
import type { Builtin } from '../../vm/link/predicate.js';
import { indexOf, isAtom, isCallable, isSmallInteger, isStructure, isVariable, Known } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import { skipList } from '../../vm/terms/traverse.js';
import type { Engine } from '../core/engine.js';
import type { Module } from '../core/module.js';

/** By `Name/Arity`. */
export type Builtins = Readonly<Record<string, Builtin<Engine>>>;

/** An instantiation error for a variable, and a type error for anything else. */
export function expected(type: Term, cell: Cell): Fault {
  return isVariable(cell) ? instantiationError() : typeError(type, held(cell));
}

export function atomText(engine: Engine, cell: Cell): string {
  if (!isAtom(cell)) throw expected('atom', cell);
  return engine.text(cell);
}

/** One beyond 2^53 comes out rounded, which does for sizes and positions. */
export function integerValue(engine: Engine, cell: Cell): number {
  if (isSmallInteger(cell)) return cell >> 1;
  if (!engine.isInteger(cell)) throw expected('integer', cell);
  return Number(engine.numberOf(cell));
}

export function naturalValue(engine: Engine, cell: Cell): number {
  const value = integerValue(engine, cell);
  if (value < 0) throw domainError('not_less_than_zero', held(cell));
  return value;
}

/** Whether the running built-in must refuse what ISO refuses. The libraries keep the extensions. */
export function isStrict(engine: Engine): boolean {
  return engine.iso && !engine.context.isLibrary;
}

/** The integers from `first` to `last`, to `choose` from. */
export function* range(first: number, last: number): Generator<number> {
  for (let n = first; n <= last; n++) yield n;
}

export function requireCallable(cell: Cell): Cell {
  if (!isCallable(cell)) throw expected('callable', cell);
  return cell;
}

/** The dereferenced items of a proper list. */
export function listCells(engine: Engine, list: Cell): Cell[] {
  const { length, end } = skipList(engine, list);
  if (end !== Known.Nil) throw isVariable(end) ? instantiationError() : typeError('list', held(list));
  const { mem } = engine;
  const items = new Array<Cell>(length);
  for (let i = 0, rest = list; i < length; i++, rest = engine.deref(mem[indexOf(rest) + 1])) {
    items[i] = engine.deref(mem[indexOf(rest)]);
  }
  return items;
}

export function requirePartialList(engine: Engine, list: Cell): void {
  const { end } = skipList(engine, list);
  if (end !== Known.Nil && !isVariable(end)) throw typeError('list', held(list));
}

export function isQualified(engine: Engine, cell: Cell): boolean {
  return isStructure(cell) && engine.mem[indexOf(cell)] === Known.ColonFunctor;
}

/** Takes the `Module:` prefixes off a term. */
export function stripModule(
  engine: Engine,
  term: Cell,
  module: Module = engine.context,
): { module: Module; term: Cell } {
  for (let steps = engine.H; isQualified(engine, term) && isAtom(engine.arg(term, 0)); term = engine.arg(term, 1)) {
    if (--steps === 0) throw typeError('acyclic_term', held(term));
    const name = engine.arg(term, 0);
    module = name === Known.User ? engine.user : engine.module(engine.text(name));
  }
  return { module, term };
}
