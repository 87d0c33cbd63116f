// Links a predicate so that the interpreter pauses before each WAM instruction, those of the index too.
//
// The index is the compiler's as it stands, without the selection by further keys that ordinary linking adds.
import type { IndexInstruction, PredicateCode, Target } from '../code/instructions.js';
import type { Ref } from '../kernel/abi/layout.js';
import { Op } from '../kernel/abi/opcodes.js';
import { Assembler } from './assembler.js';
import type { Place } from './assembler.js';
import { IndexLinker } from './link-index.js';
import { linkPredicate } from './link-predicate.js';
import type { LinkTarget } from './link-predicate.js';
import type { LinkedCode, Predicate, Resolve } from './predicate.js';

export interface Pause {
  /** Undefined in the index. */
  readonly clause: number | undefined;
  readonly at: number;
  /** It comes before the check for woken goals, and another follows that. */
  readonly isWakePoint: boolean;
}

/**
 * The interpreter runs `retry` and `trust` only straight after backtracking. So their pause is followed by a `fail`, and
 * whoever watches must make the choice point's alternative the instruction itself, which is this many bytes further on.
 */
export const TO_ALTERNATIVE = 4 * 4;

class PausingLinker extends IndexLinker {
  /** By offset. */
  readonly pauses = new Map<number, Pause>();
  private readonly places = this.code.index.map((): Place => ({ offset: 0 }));

  override link(): this {
    this.code.index.forEach((instruction, at) => {
      this.out.mark(this.places[at]);
      this.pause({ clause: undefined, at, isWakePoint: false });
      this.instruction(instruction);
    });
    return this;
  }

  override pausesIn(clause: number): (at: number, isWakePoint: boolean) => void {
    return (at, isWakePoint) => {
      if (this.code.clauses[clause][at].op !== 'label') this.pause({ clause, at, isWakePoint });
    };
  }

  private pause(pause: Pause): void {
    this.pauses.set(this.out.here, pause);
    this.out.emit(Op.Pause);
  }

  private placeOf(target: Target): Place {
    if (target === 'fail') return this.failure;
    return 'clause' in target ? this.clausePlaces[target.clause] : this.places[target.position];
  }

  private instruction(instruction: IndexInstruction): void {
    const { out, code } = this;
    if (instruction.op === 'switch_on_term') {
      out.emit(Op.SwitchOnTerm);
      for (const kind of ['variable', 'constant', 'list', 'structure'] as const)
        out.position(this.placeOf(instruction[kind]));
    } else if ('cases' in instruction) {
      const everyClause = this.places[code.index.length - code.clauses.length];
      const cases = new Map<number, Place>();
      for (const [key, target] of this.keyedCases(instruction))
        cases.set(key, cases.has(key) ? everyClause : this.placeOf(target));
      out.emit(Op.SwitchOnKey);
      this.keyTable(cases, this.placeOf(instruction.otherwise));
    } else {
      const { op, clause } = instruction;
      if (op !== 'try') out.emit(Op.Fail, 0, code.arity);
      out.emit(op === 'try' ? Op.Try : op === 'retry' ? Op.Retry : Op.Trust, code.arity);
      out.position(this.clausePlaces[clause]);
      if (op !== 'trust') out.emit(0, code.arity);
    }
  }
}

/** The hot tier cannot translate this code. */
export function linkPausing(
  machine: LinkTarget,
  owner: Predicate,
  code: PredicateCode,
  resolve: Resolve,
): { linked: LinkedCode; pauses: Map<Ref, Pause> } {
  const linker = new PausingLinker(machine, new Assembler(), code);
  const linked = linkPredicate(machine, owner, code, resolve, linker);
  // Its positions must go on meaning what the pauses say.
  linked.block.pinned = true;
  return { linked, pauses: new Map([...linker.pauses].map(([at, pause]) => [linked.block.start + 4 * at, pause])) };
}
