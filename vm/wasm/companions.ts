// A predicate can be a function only if all that it calls is linked, so hot code takes its lukewarm callees along.
import { Head } from '../kernel/abi/opcodes.js';
import { Threshold } from '../kernel/abi/thresholds.js';
import { ClauseTable } from '../link/clause-table.js';
import { Predicate } from '../link/predicate.js';
import type { Machine } from '../run/machine.js';

/** What its calls end up in, as things stand. */
export function calleesOf({ linked }: Predicate): Predicate[] {
  const callees: Predicate[] = [];
  for (const code of linked?.code.clauses ?? []) {
    for (const instruction of code) {
      if (!('predicate' in instruction)) continue;
      let callee = linked?.resolve(instruction.predicate) as Predicate;
      while (callee.implementation instanceof Predicate) callee = callee.implementation;
      callees.push(callee);
    }
  }
  return callees;
}

/** Returns those that it has linked, and all the linked predicates that the chosen have been calling, with themselves. */
export function* linkCompanions(
  machine: Machine,
  chosen: readonly Predicate[],
): Generator<void, { linked: Predicate[]; reached: Set<Predicate> }> {
  const reached = new Set(chosen);
  const linked: Predicate[] = [];
  for (const caller of reached) {
    for (const callee of calleesOf(caller)) {
      const { implementation: table, header } = callee;
      const calls = Math.max(machine.field(header, Head.Calls) >>> 0, table instanceof ClauseTable ? table.calls : 0);
      if (table instanceof ClauseTable && calls >= Threshold.CompanionCalls * table.size) {
        machine.database.linkIfStatic(table.ref);
        if (callee.linked !== undefined) linked.push(callee);
        yield;
      }
      if (callee.linked !== undefined && calls > 0) reached.add(callee);
    }
  }
  return { linked, reached };
}
