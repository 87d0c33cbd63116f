// The instructions of one WebAssembly function.
import { Bytes } from './bytes.js';
import { Opcode } from './opcodes.js';
import type { ValueType } from './opcodes.js';
import { Part, partsOf } from './template.js';

const NO_RESULT = 0x40;

/** What the names in a template stand for. A target is the depth of a block. */
export interface Names {
  readonly number: number;
  get(name: string): void;
  local(name: string): number;
  target(name: string): number;
  callee(name: string): number;
}

export class FunctionBody extends Bytes {
  /** Of the locals that follow the parameters. */
  readonly localTypes: ValueType[] = [];
  /** The offsets of the branches that are seldom taken. */
  readonly rareBranches: number[] = [];
  depth = 0;

  constructor(private readonly parameterCount: number) {
    super();
  }

  addLocal(type: ValueType): number {
    return this.parameterCount + this.localTypes.push(type) - 1;
  }

  op(opcode: Opcode, operand: number): void {
    this.byte(opcode);
    this.unsigned(operand);
  }

  constant(value: number): void {
    this.byte(Opcode.Const);
    this.signed(value);
  }

  /** Returns its depth. */
  open(opcode: Opcode.Block | Opcode.Loop | Opcode.If, isRare: boolean = false): number {
    if (isRare) this.rareBranches.push(this.size);
    this.byte(opcode);
    this.byte(NO_RESULT);
    return ++this.depth;
  }

  close(): void {
    this.byte(Opcode.End);
    this.depth--;
  }

  branch(opcode: Opcode.Branch | Opcode.BranchIf, target: number, isRare: boolean = false): void {
    if (isRare) this.rareBranches.push(this.size);
    this.op(opcode, this.depth - target);
  }

  /** An index past the end takes the last target. */
  branchByIndex(targets: readonly number[]): void {
    this.op(Opcode.BranchTable, targets.length - 1);
    for (const target of targets) this.unsigned(this.depth - target);
  }

  // prettier-ignore
  write(template: string, names: Names): void {
    const parts = partsOf(template);
    for (let i = 0; i < parts.length; i++) {
      const { kind, name, bytes } = parts[i];
      switch (kind) {
        case Part.Bytes: for (let j = 0; j < bytes.length; j++) this.byte(bytes[j]); break;
        case Part.Open: this.depth++; break;
        case Part.Close: this.depth--; break;
        case Part.Rare: this.rareBranches.push(this.size); break;
        case Part.Get: names.get(name); break;
        case Part.Set: this.op(Opcode.Set, names.local(name)); break;
        case Part.Tee: this.op(Opcode.Tee, names.local(name)); break;
        case Part.Number: this.signed(names.number); break;
        case Part.Offset: this.unsigned(names.number); break;
        case Part.Target: this.unsigned(this.depth - names.target(name)); break;
        case Part.Callee: this.unsigned(names.callee(name));
      }
    }
  }
}
