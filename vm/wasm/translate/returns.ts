// Guesses where each predicate of a batch returns to. Comparing a continuation with a few guesses is cheaper than a
// call through the table.
import type { Predicate } from '../../link/predicate.js';
import type { ReturnPoint } from '../batch.js';
import type { Clause } from './clause.js';

const MAX_GUESSES = 3;

interface CallEnd {
  readonly clause: Clause;
  /** The position after a call. */
  readonly start: number;
}

/** A predicate that can return to more places than are worth comparing gets those in its own clauses, or none. */
export function guessReturns(clauses: readonly Clause[]): Map<Predicate, ReturnPoint[]> {
  const lastCalls = new Map<Predicate, Set<Predicate>>();
  const calls: [Predicate, CallEnd][] = [];
  for (const clause of clauses) {
    const callees = lastCalls.get(clause.predicate) ?? new Set();
    lastCalls.set(clause.predicate, callees);
    clause.code.forEach((instruction, at) => {
      if (instruction.op === 'execute') callees.add(clause.callee(instruction));
      else if (instruction.op === 'call') calls.push([clause.callee(instruction), { clause, start: at + 1 }]);
    });
  }
  const points = new Map([...lastCalls.keys()].map((predicate) => [predicate, [] as CallEnd[]]));
  for (const [callee, point] of calls) {
    const reached = new Set([callee]);
    for (const predicate of reached) {
      points.get(predicate)?.push(point);
      for (const next of lastCalls.get(predicate) ?? []) reached.add(next);
    }
  }
  const guesses = new Map<Predicate, ReturnPoint[]>();
  for (const [predicate, all] of points) {
    const likely = all.length <= MAX_GUESSES ? all : all.filter(({ clause }) => clause.predicate === predicate);
    if (likely.length > MAX_GUESSES) continue;
    guesses.set(
      predicate,
      likely.map(
        ({ clause, start }) =>
          () =>
            clause.functionAt(start),
      ),
    );
  }
  return guesses;
}
