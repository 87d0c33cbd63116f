// The work on decision diagrams of library(clpb). Each built-in takes a program, and nothing is kept between calls.
import { smallInteger, smallValue } from '../../../vm/kernel/abi/cells.js';
import type { Cell } from '../../../vm/kernel/abi/cells.js';
import type { TermEngine } from '../../core/views.js';
import type { Builtins } from '../../terms/arguments.js';
import { asList, orThrow } from '../kit.js';
import { consequencesOf, isAtomLevel } from './clpb/consequences.js';
import { listOf, runProgram } from './clpb/programs.js';

/** Fails unless there is a solution for all values of the atoms. `rest` lacks the variables that `facts` decide. */
function settle(engine: TermEngine, program: Cell, rest: Cell, facts: Cell): boolean {
  const [table, root] = runProgram(engine, program);
  if (root === 0) return false;
  const hasAtoms = table.level.subarray(0, table.size).some(isAtomLevel);
  if (hasAtoms && table.exists(root, (level) => !isAtomLevel(level)) !== 1) return false;
  const found = consequencesOf(table, root);
  const pairs = [...found]
    .sort(([a], [b]) => a - b)
    .map(([level, fact]) =>
      engine.compound('-', [
        smallInteger(level),
        'value' in fact ? smallInteger(fact.value) : engine.compound('same_as', [smallInteger(fact.sameAs)]),
      ]),
    );
  const reduced = found.size === 0 ? root : table.exists(root, (level) => found.has(level));
  return engine.unify(rest, listOf(table, reduced)) && engine.unify(facts, engine.list(pairs));
}

/** The diagram has no other variables than those that are counted. */
function count(engine: TermEngine, program: Cell, variables: Cell, solutions: Cell): boolean {
  const [table, root] = runProgram(engine, program);
  engine.requireBytes((table.size * smallValue(variables)) / 8);
  const all = 1n << BigInt(smallValue(variables));
  const total = table.fold<bigint>(root, [0n, all], (_level, low, high) => (low + high) >> 1n);
  return engine.unify(solutions, engine.integer(total));
}

/** `pairs` has a `Level-Weight` for each variable that counts. */
function maximum(engine: TermEngine, program: Cell, pairs: Cell, best: Cell): boolean {
  const [table, root] = runProgram(engine, program);
  const weights = new Map<number, bigint>();
  for (const pair of orThrow(asList(engine, pairs))) {
    const [level, weight] = engine.args(pair);
    const sum = (weights.get(smallValue(level)) ?? 0n) + BigInt(engine.numberOf(weight) as number | bigint);
    weights.set(smallValue(level), sum);
  }
  // A variable that a path skips takes its better value, so what is summed is the loss against that.
  const loss = table.fold<bigint | undefined>(root, [undefined, 0n], (level, low, high) => {
    const weight = weights.get(level) ?? 0n;
    if (low !== undefined && weight > 0n) low += weight;
    if (high !== undefined && weight < 0n) high -= weight;
    return low === undefined || (high !== undefined && high < low) ? high : low;
  });
  const ideal = [...weights.values()].reduce((sum, weight) => (weight > 0n ? sum + weight : sum), 0n);
  return loss !== undefined && engine.unify(best, engine.integer(ideal - loss));
}

export const BUILTINS: Builtins = {
  '$bdd/2': (engine, program, diagram) => engine.unify(diagram, listOf(...runProgram(engine, program))),
  '$bdd_settle/3': settle,
  '$bdd_count/3': count,
  '$bdd_maximum/3': maximum,
};
