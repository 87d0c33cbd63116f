// The JavaScript that translated code calls. Only `outside` and `redo` may make an area grow or run other code.
import { applyMany, applySlowly, compareSlowly, evaluateSlowly } from '../arithmetic/slow-paths.js';
import { Head, Op } from '../link/opcodes.js';
import { Predicate } from '../link/predicate.js';
import type { Cell } from '../memory/cells.js';
import { Choice, Reg } from '../memory/layout.js';
import { callBuiltin, redo } from '../run/driver.js';
import type { Machine } from '../run/machine.js';
import { compare } from '../terms/compare.js';
import { placeImage } from '../terms/copy.js';
import type { TermRecord } from '../terms/copy.js';
import { unify } from '../terms/unify.js';
import { ON_DOUBLE } from './encoding/module-builder.js';

export const MATH_FUNCTIONS = ['sin', 'cos', 'tan', 'atan', 'exp', 'log'] as const;
const forMath = <Value>(
  value: (name: (typeof MATH_FUNCTIONS)[number]) => Value,
): Record<(typeof MATH_FUNCTIONS)[number], Value> =>
  Object.fromEntries(MATH_FUNCTIONS.map((name) => [name, value(name)])) as ReturnType<typeof forMath<Value>>;

/** Their types: see ModuleBuilder. */
export const IMPORT_TYPES = {
  outside: 0,
  redo: 0,
  unify: 2,
  compare: 2,
  placeImage: 2,
  evaluate: 2,
  apply: 4,
  applyMany: 5,
  compareNumbers: 3,
  ...forMath(() => ON_DOUBLE),
} as const;
export type ImportName = keyof typeof IMPORT_TYPES;

export function importsFor(
  machine: Machine,
  images: readonly TermRecord[],
): Record<ImportName, (...args: number[]) => number> {
  return {
    ...forMath((name) => Math[name]),
    outside: () => callOutside(machine),
    redo: () => redoOutside(machine),
    unify: (a, b) => Number(unify(machine, a, b)),
    compare: (a, b) => Math.sign(compare(machine, a, b)),
    placeImage(image, top): Cell {
      placeImage(machine.mem, top >> 3, images[image], images[image].length);
      return machine.mem[top >> 3];
    },
    evaluate: (site, a) => evaluateSlowly(machine, site, a),
    apply: (site, functor, a, b) => applySlowly(machine, site, functor, a, b),
    applyMany: (site, functor, a, b, c) => applyMany(machine, site, functor, a, b, c),
    compareNumbers: (site, a, b) => compareSlowly(machine, site, a, b),
  };
}

/** Calls the predicate in the Callee register if it is a built-in, and returns the position to go on at. */
function callOutside(machine: Machine): number {
  const { mem } = machine;
  let predicate = machine.predicates[mem[Reg.Callee]];
  while (predicate.implementation instanceof Predicate) predicate = predicate.implementation;
  if (typeof predicate.implementation !== 'function' || mem[Reg.Fuel] <= 0) return predicate.header + Head.Enter;
  mem[Reg.Fuel]--;
  return callBuiltin(machine, predicate);
}

/** As `callOutside`, after backtracking to a label that is not translated. Zero if that is not a built-in's. */
function redoOutside(machine: Machine): number {
  const { mem, code } = machine;
  const position = code.positionOf(mem[machine.B + Choice.Alternative]);
  if (code.words[position] !== Op.Redo || mem[Reg.Fuel] <= 0) return 0;
  return redo(machine, machine.predicates[code.words[position + 1]]);
}
