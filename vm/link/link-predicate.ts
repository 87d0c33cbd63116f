// Puts the code of a predicate in memory: its index, then its clauses.
import type { PredicateCode } from '../code/instructions.js';
import { Choice } from '../kernel/abi/layout.js';
import { Op } from '../kernel/abi/opcodes.js';
import type { Heap } from '../memory/heap.js';
import { Assembler } from './assembler.js';
import type { CodeSpace } from './code-space.js';
import { ClauseLinker } from './link-clause.js';
import { IndexLinker } from './link-index.js';
import type { LinkedCode, Predicate, Resolve } from './predicate.js';

export interface LinkTarget extends Heap {
  readonly code: CodeSpace;
  registersInUse: number;
  /** New code may allocate this much between two safepoints. */
  requireMargins(heapWords: number, stackWords: number): void;
}

/** The entry is the start of the block. */
export function linkPredicate(
  machine: LinkTarget,
  owner: Predicate,
  code: PredicateCode,
  resolve: Resolve,
  index: IndexLinker = new IndexLinker(machine, new Assembler(), code),
): LinkedCode {
  const { out, failure, clausePlaces, retries } = index.link();
  const linkers = code.clauses.map((clause, i) => {
    out.mark(clausePlaces[i]);
    const linker = new ClauseLinker(machine, out, resolve, failure).link(clause, index.pausesIn?.(i));
    machine.requireMargins(linker.heapWords, linker.stackWords + Choice.Arguments + code.arity);
    machine.registersInUse = Math.max(machine.registersInUse, linker.registersAtCuts);
    return linker;
  });
  out.mark(failure);
  out.emit(Op.Fail);

  const block = machine.code.allocate(out.here, owner);
  out.install(machine, block.start);
  const positionOf = (offset: number): number => block.start + 4 * offset;
  return (block.linked = {
    code,
    resolve,
    block,
    retries: retries.map(({ offset }) => positionOf(offset)),
    positions: linkers.map(({ offsets }) => offsets.map(positionOf)),
    profiles: linkers.map(({ profiles }) => profiles.map(positionOf)),
    operations: linkers.flatMap(({ operations }) => operations.map(positionOf)),
  });
}
