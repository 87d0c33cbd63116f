// The code under construction, with what is known on the path that leads to its end.
import { isWakePoint } from '../../vm/code/flow.js';
import { BACKTRACK, declarationOf } from '../../vm/code/instructions.js';
import type { Instruction, Label, Register } from '../../vm/code/instructions.js';
import type { Census, VariableUse } from './variables.js';
import { FIRST_VIRTUAL } from './virtual-registers.js';

export class Emitter {
  readonly code: Instruction[] = [];
  /** False after an instruction that control does not pass, until a label that something goes to. */
  reachable = true;
  private nextRegister = FIRST_VIRTUAL;
  /** By label: how many instructions go to it. */
  private readonly arrivals = [0];
  /** The variables that have a register, oldest first. */
  private readonly defined: VariableUse[] = [];

  constructor(readonly census: Census) {}

  emit(instruction: Instruction): void {
    this.code.push(instruction);
  }

  /** Emits a goal. If it can fail, goals that were woken before it must have run by then. */
  afterWaking(emitGoal: () => void): void {
    const { code } = this;
    const start = code.length;
    emitGoal();
    if (!code.slice(start).some(({ op }) => declarationOf(op).binds)) return;
    const last = code.findLast(
      (earlier, i) => i < start && (earlier.op === 'label' || isWakePoint(earlier) || declarationOf(earlier.op).binds),
    );
    if (last !== undefined && last.op !== 'call' && !isWakePoint(last)) code.splice(start, 0, { op: 'wake' });
  }

  /** Emits an instruction that control does not pass. */
  end(instruction: Instruction): void {
    this.emit(instruction);
    this.reachable = false;
  }

  newRegister(): Register {
    return this.nextRegister++;
  }

  get hasVirtualRegisters(): boolean {
    return this.nextRegister > FIRST_VIRTUAL;
  }

  newLabel(): Label {
    return this.arrivals.push(0) - 1;
  }

  /** Every label passes through here on its way into an instruction that goes to it. */
  target(label: Label): Label {
    this.arrivals[label]++;
    return label;
  }

  jump(label: Label): void {
    if (this.reachable) this.end(label === BACKTRACK ? { op: 'fail' } : { op: 'jump', target: this.target(label) });
  }

  place(label: Label): void {
    if (this.arrivals[label] === 0) return;
    const last = this.code[this.code.length - 1];
    if (last.op === 'jump' && last.target === label) {
      this.code.pop();
      this.arrivals[label]--;
    }
    if (this.arrivals[label] > 0) this.emit({ op: 'label', id: label });
    this.reachable = true;
  }

  define(use: VariableUse, register: Register = this.newRegister()): Register {
    this.defined.push(use);
    return (use.register = register);
  }

  /** The register of a variable, which is made on the heap first if it is fresh. */
  materialise(use: VariableUse): Register {
    if (use.register !== undefined) return use.register;
    const register = this.define(use);
    this.emit({ op: 'put_variable', variable: register, to: register });
    return register;
  }

  /** A point to give to `forgetSince`. */
  mark(): number {
    return this.defined.length;
  }

  /** Makes the variables of a branch fresh again, for the code that does not come through that branch. */
  forgetSince(mark: number): void {
    while (this.defined.length > mark) (this.defined.pop() as VariableUse).register = undefined;
  }
}
