// Puts the code of a predicate in memory: its index, then its clauses.
import type { IndexInstruction, PredicateCode, Target } from '../code/instructions.js';
import type { Cell } from '../memory/cells.js';
import { Choice } from '../memory/layout.js';
import type { Machine } from '../run/machine.js';
import { Assembler } from './assembler.js';
import type { Place } from './assembler.js';
import { boxKey, constantCell, withTerm } from './constants.js';
import { ClauseLinker } from './link-clause.js';
import { keySlot, Op } from './opcodes.js';
import type { LinkedCode, Predicate, Resolve } from './predicate.js';

const CHAIN_OPS = { try: Op.Try, retry: Op.Retry, trust: Op.Trust };

/** The entry is the start of the block. */
export function linkPredicate(machine: Machine, owner: Predicate, code: PredicateCode, resolve: Resolve): LinkedCode {
  const out = new Assembler();
  const newPlace = (): Place => ({ offset: 0 });
  const failure = newPlace();
  const indexPlaces = code.index.map(newPlace);
  const clausePlaces = code.clauses.map(newPlace);
  const everyClause = code.index.length - code.clauses.length;
  const placeOf = (target: Target): Place => {
    if (target === 'fail') return failure;
    return 'clause' in target ? clausePlaces[target.clause] : indexPlaces[target.position];
  };

  code.index.forEach((instruction, i) => {
    out.mark(indexPlaces[i]);
    if (instruction.op === 'switch_on_term') {
      out.emit(Op.SwitchOnTerm);
      for (const kind of ['variable', 'constant', 'list', 'structure'] as const)
        out.position(placeOf(instruction[kind]));
    } else if ('cases' in instruction) {
      const cases = new Map<Cell, Place>();
      for (const [key, target] of keyedCases(machine, instruction)) {
        cases.set(key, cases.has(key) ? indexPlaces[everyClause] : placeOf(target));
      }
      emitKeyTable(out, cases, placeOf(instruction.otherwise));
    } else {
      out.emit(CHAIN_OPS[instruction.op], code.arity);
      out.position(clausePlaces[instruction.clause]);
      if (instruction.op !== 'trust') out.emit(0, code.arity);
    }
  });
  const offsets = code.clauses.map((clause, i) => {
    out.mark(clausePlaces[i]);
    const linker = new ClauseLinker(machine, out, resolve, failure).link(clause);
    machine.requireMargins(linker.heapWords, linker.stackWords + Choice.Arguments + code.arity);
    return linker.offsets;
  });
  out.mark(failure);
  out.emit(Op.Fail);

  const block = out.install(machine.code, owner);
  const retries =
    code.index.length === 0 ? [] : indexPlaces.slice(everyClause).map(({ offset }) => block.start + offset);
  const positions = offsets.map((clause) => clause.map((offset) => block.start + offset));
  return (block.linked = { code, resolve, block, retries, positions });
}

function keyedCases(machine: Machine, instruction: Extract<IndexInstruction, { cases: unknown }>): [Cell, Target][] {
  if (instruction.op === 'switch_on_structure') {
    return instruction.cases.map(([{ name, arity }, target]) => [machine.functor(name, arity), target]);
  }
  return instruction.cases.map(([constant, target]) => [
    constantCell(machine, constant) ?? withTerm(machine, constant, (box) => boxKey(machine, box)),
    target,
  ]);
}

/** Open addressing, at most half full. No key is zero. */
function emitKeyTable(out: Assembler, cases: Map<Cell, Place>, otherwise: Place): void {
  const mask = (2 << (32 - Math.clz32(cases.size))) - 1;
  const keys = new Array<Cell>(mask + 1).fill(0);
  for (const key of cases.keys()) {
    let slot = keySlot(key, mask);
    while (keys[slot] !== 0) slot = (slot + 1) & mask;
    keys[slot] = key;
  }
  out.emit(Op.SwitchOnKey, mask);
  for (const key of keys) {
    out.emit(key);
    out.position(cases.get(key) ?? otherwise);
  }
}
