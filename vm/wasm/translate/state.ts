// What the translator knows at a point of the code, and what it has put off doing.
//
// WAM registers exist only here: each names a value, which is a constant or a local that is assigned once. An
// environment, a choice point or a new variable is written to memory only when something needs it there, so a path
// that ends first, by failing or by a cut, never pays for it.
import type { Register } from '../../code/instructions.js';
import { isSmallInteger } from '../../kernel/abi/cells.js';
import type { Cell } from '../../kernel/abi/cells.js';
import type { Expr } from '../encoding/expressions.js';
import type { Local, Target } from '../encoding/function-body.js';

export interface Value {
  /** For a constant, its cell. */
  readonly code: Expr;
  /**
   * `resolved`: dereferenced, unless a variable has been bound since `epoch`. `bound`: dereferenced, and no variable.
   * `integer`: a small one. `unborn`: a new variable that is not on the heap yet, and has no code.
   */
  readonly kind: 'any' | 'resolved' | 'bound' | 'integer' | 'unborn';
  readonly epoch?: number;
  /** Its functor, or the constant that it is. */
  readonly key?: Cell;
  readonly isCompound?: boolean;
  /** The argument register in memory that holds the same term. */
  readonly home?: number;
  /** For a cut level: the address of its choice point, and the count of `pushes` while that was the newest. */
  readonly level?: { readonly choice: Local; readonly pushes: number };
}

export const anyValue = (code: Expr): Value => ({ code, kind: 'any' });
export const boundValue = (code: Expr): Value => ({ code, kind: 'bound' });
export const constantValue = (cell: Cell): Value => ({
  code: cell,
  kind: isSmallInteger(cell) ? 'integer' : 'bound',
  key: cell,
});
export const unbornValue = (): Value => ({ code: [], kind: 'unborn' });
export const isBoundValue = ({ kind }: Value): boolean => kind === 'bound' || kind === 'integer';

/** A choice point that has not been pushed. Failure is then a branch. */
export interface PendingChoice {
  /** A label. If it is not a constant, 0 means that there is no alternative after all. */
  readonly alternative: Expr;
  readonly args: readonly Value[];
  /** H and, once it is armed, the depth of the trail at the moment that it stands for. */
  readonly heap: Local;
  readonly trail: Local;
  /** Where failure goes before it is armed, and after. */
  readonly unarmed: Target;
  readonly armed: Target;
  /** For that of an if-then-else: the label that says which slots it needs, and the level that will cut it. */
  readonly condition?: { readonly continuation: number; readonly level: Value; readonly live: readonly Register[] };
}

export class State {
  registers = new Map<Register, Value>();
  /** Slots that have values which the environment does not hold yet. */
  unsaved = new Set<Register>();
  frame: { readonly size: number; readonly isPushed: boolean } | undefined;
  /** Words that have been built above the local H. */
  built = 0;
  epoch = 0;
  /** Changes whenever B may have. */
  pushes = 0;
  /** That of the clause, then that of an if-then-else; either may be absent. */
  pending: readonly PendingChoice[] = [];
  /** Whether bindings are being trailed for the pending choice points. */
  isArmed = false;
  /** B at the entry of the predicate, once B has changed. */
  entryChoice: Local | undefined;
  /** CP, while the register does not hold it. */
  continuation: Local | undefined;

  clone(): State {
    const copy = Object.assign(new State(), this);
    copy.registers = new Map(this.registers);
    copy.unsaved = new Set(this.unsaved);
    return copy;
  }

  /** More is known of a value. */
  replace(old: Value, better: Value): Value {
    for (const [register, value] of this.registers) if (value === old) this.registers.set(register, better);
    return better;
  }
}
