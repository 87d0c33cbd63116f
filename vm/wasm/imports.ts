// The JavaScript that translated code calls. Only `outside` may make an area grow or run other code.
import { applyMany, applySlowly, compareSlowly, evaluateSlowly } from '../arithmetic/slow-paths.js';
import { Head, Stub } from '../link/opcodes.js';
import { Predicate } from '../link/predicate.js';
import type { Cell } from '../memory/cells.js';
import { Choice, Reg } from '../memory/layout.js';
import { callBuiltin } from '../run/driver.js';
import type { Machine } from '../run/machine.js';
import { compare } from '../terms/compare.js';
import { placeImage } from '../terms/copy.js';
import type { TermRecord } from '../terms/copy.js';
import { unify } from '../terms/unify.js';

/** Their numbers of parameters. */
export const IMPORT_TYPES = {
  outside: 0,
  unify: 2,
  compare: 2,
  placeImage: 2,
  evaluate: 2,
  apply: 4,
  applyMany: 5,
  compareNumbers: 3,
} as const;
export type ImportName = keyof typeof IMPORT_TYPES;

export function importsFor(
  machine: Machine,
  images: readonly TermRecord[],
): Record<ImportName, (...args: number[]) => number> {
  return {
    outside: () => callOutside(machine),
    unify: (a, b) => Number(unify(machine, a, b)),
    compare: (a, b) => Math.sign(compare(machine, a, b)),
    placeImage(image, top): Cell {
      placeImage(machine.mem, top >> 3, images[image], images[image].length);
      return machine.mem[top >> 3];
    },
    evaluate: (site, a) => mayRaise(machine, evaluateSlowly, site, a, 0, 0, 0),
    apply: (site, functor, a, b) => mayRaise(machine, applySlowly, site, functor, a, b, 0),
    applyMany: (site, functor, a, b, c) => mayRaise(machine, applyMany, site, functor, a, b, c),
    compareNumbers: (site, a, b) => mayRaise(machine, compareSlowly, site, a, b, 0, 0),
  };
}

/** Translated code has not saved E, so an error leaves the machine with the environment of its choice point. */
function mayRaise(machine: Machine, step: typeof applyMany, site: number, a: Cell, b: Cell, c: Cell, d: Cell): number {
  try {
    return step(machine, site, a, b, c, d);
  } catch (error) {
    const { mem, B } = machine;
    mem[Reg.E] = mem[B + Choice.E];
    mem[Reg.CP] = mem[B + Choice.CP];
    throw error;
  }
}

/** Calls the predicate in the Callee register if it is a built-in, and returns the position to go on at. */
function callOutside(machine: Machine): number {
  const { mem } = machine;
  let predicate = machine.predicates[mem[Reg.Callee]];
  while (predicate.implementation instanceof Predicate) predicate = predicate.implementation;
  if (typeof predicate.implementation !== 'function' || mem[Reg.Fuel] <= 0) return predicate.header + Head.Enter;
  mem[Reg.Fuel]--;
  const outcome = callBuiltin(machine, predicate);
  return outcome === true ? Stub.Proceed : outcome === false ? Stub.Fail : outcome;
}
