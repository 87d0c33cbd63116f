// Which tracked predicates have called which, and whether through `tnot/1`.
import type { Procedure } from '../core/module.js';

export class CallGraph {
  /** For each caller and callee, whether any such call was negated. */
  private readonly calls = new Map<Procedure, Map<Procedure, boolean>>();
  private readonly verdicts = new Map<Procedure, boolean>();

  note(caller: Procedure, callee: Procedure, isNegated: boolean): void {
    let callees = this.calls.get(caller);
    if (callees === undefined) this.calls.set(caller, (callees = new Map()));
    const known = callees.get(callee);
    if (known === true || known === isNegated) return;
    callees.set(callee, isNegated);
    this.verdicts.clear();
  }

  /** Whether a cycle through it has a negation. */
  negatesItself(procedure: Procedure): boolean {
    let verdict = this.verdicts.get(procedure);
    if (verdict === undefined) {
      const negated = new Set<Procedure>();
      for (const caller of this.closure(new Set([procedure]))) {
        for (const [callee, isNegated] of this.calls.get(caller) ?? []) if (isNegated) negated.add(callee);
      }
      this.verdicts.set(procedure, (verdict = this.closure(negated).has(procedure)));
    }
    return verdict;
  }

  /** Adds all that they call. */
  private closure(procedures: Set<Procedure>): Set<Procedure> {
    for (const caller of procedures) for (const callee of this.calls.get(caller)?.keys() ?? []) procedures.add(callee);
    return procedures;
  }
}
