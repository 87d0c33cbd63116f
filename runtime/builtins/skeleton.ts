// What foreach/2 has to copy of its goal. The instances share all the rest, so destructive updates to that last.
import { argumentsIndex, isCompound, isVariable } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Engine } from '../core/engine.js';
import { listCells } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';

const BYTES_PER_SUBTERM = 160;

/** The variables and compound subterms of a term, which may be cyclic, each with those that it is an argument of. */
function parentsIn(engine: Engine, term: Cell): Map<Cell, Cell[]> {
  const parents = new Map<Cell, Cell[]>([[term, []]]);
  for (const part of parents.keys()) {
    if (!isCompound(part)) continue;
    engine.requireBytes(BYTES_PER_SUBTERM * parents.size);
    for (const argument of engine.args(part)) {
      if (!isCompound(argument) && !isVariable(argument)) continue;
      if (parents.get(argument)?.push(part) === undefined) parents.set(argument, [part]);
    }
  }
  return parents;
}

/** The variables, and the subterms that hold one. */
function holdersOf(variables: readonly Cell[], parents: Map<Cell, Cell[]>): Set<Cell> {
  const holders = new Set(variables);
  for (const holder of holders) for (const parent of parents.get(holder) ?? []) holders.add(parent);
  return holders;
}

/** A term that the generator has too, and binds nothing in, is data for both: an array with empty slots, say. */
function subtermsToCopy(engine: Engine, generator: Cell, goal: Cell, shared: Cell[], solutions: Cell): Set<Cell> {
  const parents = parentsIn(engine, goal);
  const holders = holdersOf(shared, parents);
  const rows = listCells(engine, solutions);
  const bound = shared.filter((_, i) => rows.some((row) => !isVariable(engine.arg(row, i))));
  if (bound.length === shared.length) return holders;
  const changed = holdersOf(bound, parents);
  for (const part of parentsIn(engine, generator).keys()) {
    if (isCompound(part) && !changed.has(part)) holders.delete(part);
  }
  return holders;
}

export const SKELETON: Builtins = {
  // Skeleton is Goal with one of Holes for each of Parts, the subterms that all its instances share. Shared has as its
  // arguments the variables that are in Generator too, and Solutions are its instances.
  '$foreach_skeleton/7': (engine, generator, goal, shared, solutions, skeleton, holeList, partList) => {
    const copies = new Map<Cell, Cell>();
    for (const holder of subtermsToCopy(engine, generator, goal, engine.args(shared), solutions)) {
      copies.set(holder, isVariable(holder) ? holder : engine.openCompound(engine.functorOf(holder)));
    }
    const holes: Cell[] = [];
    const parts: Cell[] = [];
    const copyOf = (part: Cell): Cell => {
      const copy = isCompound(part) || isVariable(part) ? copies.get(part) : part;
      if (copy !== undefined) return copy;
      parts.push(part);
      return holes[holes.push(engine.variable()) - 1];
    };
    for (const [holder, copy] of copies) {
      if (isVariable(holder)) continue;
      engine
        .args(holder)
        .map(copyOf)
        .forEach((cell, i) => (engine.mem[argumentsIndex(copy) + i] = cell));
    }
    return (
      engine.unify(skeleton, copyOf(goal)) &&
      engine.unify(holeList, engine.list(holes)) &&
      engine.unify(partList, engine.list(parts))
    );
  },
};
