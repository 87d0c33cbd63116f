// Built-ins that declare their arguments.
import { Fault } from '../../vm/errors.js';
import type { Builtin, Outcome } from '../../vm/link/predicate.js';
import { isVariable } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { TermEngine } from '../core/views.js';

export type Reader<Value> = (engine: TermEngine, cell: Cell) => Value | Fault;

type Values<Readers> = { [Position in keyof Readers]: Readers[Position] extends Reader<infer Value> ? Value : never };
type Any = Reader<unknown>;
type UpToThree = [Any] | [Any, Any] | [Any, Any, Any];

export const asTerm: Reader<Cell> = (_engine, cell) => cell;

/** Undefined for a variable. */
export const optional =
  <Value>(read: Reader<Value>): Reader<Value | undefined> =>
  (engine, cell) =>
    isVariable(cell) ? undefined : read(engine, cell);

/**
 * Reads the first arguments from left to right, and returns the first error. Otherwise `body` gets their values, and
 * then the cells of the rest, up to five arguments in all. It is spelled out so that a call allocates nothing.
 */
export function builtin<Readers extends UpToThree, View extends TermEngine>(
  readers: Readers,
  body: (engine: View, ...args: [...Values<Readers>, ...Cell[]]) => Outcome,
): Builtin<View> {
  const [readFirst, readSecond, readThird] = readers as [Any, Any?, Any?];
  const run = body as (engine: View, ...args: unknown[]) => Outcome;
  return (engine, a, b, c, d, e) => {
    const first = readFirst(engine, a);
    if (first instanceof Fault) return first;
    const second = readSecond === undefined ? b : readSecond(engine, b);
    if (second instanceof Fault) return second;
    const third = readThird === undefined ? c : readThird(engine, c);
    return third instanceof Fault ? third : run(engine, first, second, third, d, e);
  };
}
