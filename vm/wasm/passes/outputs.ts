// Gives a function's outputs no variables on the heap. Where a call passes a variable that nothing else refers to, the
// function returns its value. One that wraps its result round that of its last call, as append/3 does, is instead handed
// the word to store it in, and stays a loop. Neither needs a dereference, a test of a tag, or the trail.
import { Area } from '../../kernel/abi/layout.js';
import type { Builder } from '../build/builder.js';
import type { Source, Sources } from '../build/source.js';
import { follow, forEachFresh, Fresh } from '../build/values.js';
import type { Value } from '../build/values.js';
import { Type } from '../ir/graph.js';
import type { Node } from '../ir/graph.js';
import { OP } from '../ir/operations.js';
import { cellOf } from './sink.js';
import { Met } from './speculate.js';

const MAX_OUTPUTS = 6;
/** A cycle of last calls is looked for among this many predicates. */
const MAX_CYCLE = 8;

/** The positions of the arguments that can be outputs. */
export function outputPositions(b: Builder, args: readonly Value[]): number[] {
  if (!b.sources.runs('outputs')) return [];
  const counts = new Map<Value, number>();
  for (const argument of args)
    forEachFresh(argument, (variable) => counts.set(variable, (counts.get(variable) ?? 0) + 1));
  return [...args.keys()].filter((i) => counts.get(follow(args[i])) === 1).slice(0, MAX_OUTPUTS);
}

/** Whether it is on a cycle of last calls, some clause of which builds a term first. */
export function wrapsItsResult(sources: Sources, source: Source): boolean {
  const reached = new Map([[source, false]]);
  for (const [caller, hasBuilt] of reached) {
    for (const { code, metAt } of caller.clauses) {
      let builds = hasBuilt;
      for (const [at, instruction] of code.entries()) {
        builds ||=
          (instruction.op === 'get_list' || instruction.op === 'get_structure') && (metAt(at) & Met.Unbound) !== 0;
        if (instruction.op !== 'execute' || metAt(at) === Met.Nothing) continue;
        const callee = sources.sourceOf(sources.target(caller.resolve(instruction.predicate)));
        if (callee === source && builds) return true;
        if (callee !== undefined && !reached.has(callee) && reached.size < MAX_CYCLE) reached.set(callee, builds);
      }
    }
  }
  return false;
}

/** The word for a function to store in. It must be newer than every pending choice point. */
export function holeFor(b: Builder, variable: Fresh): Node {
  if (variable.home !== undefined && b.state.choices.length > 0) b.bindLazily(variable, new Fresh(b.facts.scope));
  return cellOf(b, variable);
}

/** When no choice is left: stores the outputs that have words, and returns the others. */
export function deliverOutputs(b: Builder): Node[] {
  const results: Node[] = [];
  for (const output of b.outputs) {
    const { home } = output;
    const cell = cellOf(b, output);
    if (home === undefined) results.push(cell);
    else if (cell !== home) {
      const store = (): void => void b.emit(OP.overwrite, [b.shared(OP.address, home, undefined, 0), cell]);
      // On some paths to a join the word may have got its value already.
      if (cell.operation === OP.phi && !b.facts.isOf(cell, Type.Bound)) b.when(b.op('ne', cell, home), store);
      else store();
    }
  }
  return results;
}

/** V8 returns two words in registers, and H is one of them. */
export const resultRegister = (position: number): number => Area.Scratch + position;
