// Makes `call/N` of a known closure a direct call. A function that passes an argument to `call/N` is built once for each
// closure that it is given, and checks where it calls it that it has got that one.
import { isAtom, Known, Size } from '../../kernel/abi/cells.js';
import type { Cell } from '../../kernel/abi/cells.js';
import type { Predicate } from '../../link/predicate.js';
import type { Builder, Otherwise } from '../build/builder.js';
import { isCall } from '../build/called-arguments.js';
import { alreadyResolved, fieldOf, keyIn, knownKey, resolveAs, resolvedCell } from '../build/terms.js';
import { follow, Structure } from '../build/values.js';
import type { Value } from '../build/values.js';
import { Guess, Node, Type } from '../ir/graph.js';
import type { Closure } from '../ir/graph.js';

export const isSameClosure = (a: Closure | undefined, b: Closure | undefined): boolean =>
  a?.key === b?.key && a?.module === b?.module;

function known(b: Builder, value: Value): Value {
  value = follow(value);
  return value instanceof Node ? (alreadyResolved(b, value) ?? value) : value;
}

/** What a value is, or is expected to be. It adds no code. */
export function expectedClosure(b: Builder, value: Value): Closure | undefined {
  value = known(b, value);
  if (value instanceof Node && value.closure !== undefined) return value.closure;
  const { type, key } = knownKey(b, value);
  if (key === 0 || (type !== Type.Atom && type !== Type.Structure)) return undefined;
  if (key !== Known.ColonFunctor) return { module: 0, key };
  if (!(value instanceof Structure)) return undefined;
  const module = knownKey(b, known(b, value.args[0]));
  const inner = expectedClosure(b, value.args[1]);
  return module.type === Type.Atom && module.key !== 0 && inner?.module === 0
    ? { module: module.key, key: inner.key }
    : undefined;
}

function requireShape(b: Builder, value: Value, key: Cell, otherwise: Otherwise): Value {
  value = follow(value);
  if (!(value instanceof Node)) return value;
  const cell = typeof otherwise === 'number' ? resolveAs(b, value, Type.Bound, otherwise) : resolvedCell(b, value);
  const type = isAtom(key) ? Type.Atom : Type.Structure;
  if (type === Type.Structure) b.guard(b.is(cell, type), true, otherwise);
  b.guard(b.op('eq', keyIn(b, cell, type), key), true, otherwise);
  return cell;
}

const argumentOf = (b: Builder, term: Value, functor: Cell, position: number): Value =>
  term instanceof Structure ? term.args[position] : fieldOf(b, term as Node, functor, position);

/** Returns the goal without its module. */
export function requireClosure(b: Builder, value: Value, { module, key }: Closure, otherwise: Otherwise): Value {
  if (module !== 0) {
    const qualified = requireShape(b, value, Known.ColonFunctor, otherwise);
    requireShape(b, argumentOf(b, qualified, Known.ColonFunctor, 0), module, otherwise);
    value = argumentOf(b, qualified, Known.ColonFunctor, 1);
  }
  return requireShape(b, value, key, otherwise);
}

/** Exits unless it is the closure that is expected. */
export function closureOf(b: Builder, value: Value): (Closure & { readonly goal: Value }) | undefined {
  const closure = b.sources.runs('closures') ? expectedClosure(b, value) : undefined;
  return closure && { ...closure, goal: requireClosure(b, value, closure, Guess.Function) };
}

/** The predicate that a call ends up in, with its arguments. */
export function directCall(b: Builder, callee: Predicate, args: readonly Value[]): [Predicate, readonly Value[]] {
  const { sources } = b;
  const { machine } = sources;
  const closure = isCall(callee) ? closureOf(b, args[0]) : undefined;
  if (closure === undefined) return [callee, args];
  const { module, key, goal } = closure;
  const { symbols } = machine;
  const [name, arity] = isAtom(key) ? [key, 0] : [symbols.functorName(key), symbols.functorArity(key)];
  if (arity + args.length > Size.WideArity) return [callee, args];
  sources.assume(callee);
  const functor = machine.functor(machine.text(name), arity + args.length - 1);
  const target = sources.target(machine.findProcedure(module || machine.atom(callee.module), functor));
  return directCall(b, target, [
    ...Array.from({ length: arity }, (_, i) => argumentOf(b, goal, key, i)),
    ...args.slice(1),
  ]);
}
