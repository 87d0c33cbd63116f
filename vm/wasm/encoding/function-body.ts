// The statements of one WebAssembly function.
import type { ByteBuffer } from './byte-buffer.js';
import { bytesOf, storeInstruction, unsigned, ValueType } from './expressions.js';
import type { Bytes, Expr } from './expressions.js';

/** As an expression it is the local's value. */
export type Local = readonly [getOpcode: number, ...index: number[]];

/** A block that a branch leaves, or a loop that it repeats. */
export interface Target {
  readonly depth: number;
  readonly isRare?: boolean;
}

const NO_RESULT = 0x40;
const END = 0x0b;
const UNLIKELY = [1, 0];
const locals: Local[] = [];
const local = (index: number): Local => (locals[index] ??= [0x20, ...unsigned(index)]);

export class FunctionBody {
  readonly parameters: Local[];
  private readonly localTypes: ValueType[] = [];
  private readonly taken: number[] = [];
  private readonly free: Record<number, number[]> = { [ValueType.I32]: [], [ValueType.I64]: [], [ValueType.F64]: [] };
  /** The offsets of the branches that are seldom taken. */
  private readonly rareBranches: number[] = [];
  private depth = 0;

  /** `out` is empty, and is this function's until `moveTo`. */
  constructor(
    parameterCount: number,
    private readonly out: ByteBuffer,
  ) {
    this.parameters = Array.from({ length: parameterCount }, (_, index) => local(index));
  }

  emit(...bytes: Bytes): void {
    this.out.append(bytes);
  }

  private value(value: Expr): void {
    this.out.append(bytesOf(value));
  }

  private assign(target: Local): void {
    this.out.push(0x21);
    for (let i = 1; i < target.length; i++) this.out.push(target[i]);
  }

  private start(opcode: number): number {
    this.out.push(opcode);
    this.out.push(NO_RESULT);
    return ++this.depth;
  }

  local(type: ValueType = ValueType.I32): Local {
    const index = this.free[type].pop() ?? this.localTypes.push(type) - 1;
    this.taken.push(index);
    return local(this.parameters.length + index);
  }

  /** A new local with a value. */
  let(value: Expr, type: ValueType = ValueType.I32): Local {
    const made = this.local(type);
    this.set(made, value);
    return made;
  }

  /** The locals that `emit` makes are used again afterwards: the baseline compiler clears each on every call. */
  scope(emit: () => void): void {
    const { length } = this.taken;
    emit();
    for (const index of this.taken.splice(length)) this.free[this.localTypes[index]].push(index);
  }

  set(target: Local, value: Expr): void {
    this.value(value);
    this.assign(target);
  }

  /** Reads every value before it sets any. */
  setAll(targets: readonly Local[], values: readonly Expr[]): void {
    this.emit(values.map(bytesOf));
    for (let i = targets.length - 1; i >= 0; i--) this.assign(targets[i]);
  }

  store(address: Expr, offset: number, value: Expr, type?: ValueType): void {
    this.emit(bytesOf(address), bytesOf(value), storeInstruction(offset, type));
  }

  /** Starts a block, which `close` ends. */
  open(): Target {
    return { depth: this.start(0x02) };
  }

  close(): void {
    this.out.push(END);
    this.depth--;
  }

  block(emit: (exit: Target) => void): void {
    emit(this.open());
    this.close();
  }

  /** A block that is seldom left by a branch. */
  usually(emit: (rareExit: Target) => void): void {
    emit({ ...this.open(), isRare: true });
    this.close();
  }

  /** As `if`. A hint lets V8 keep values in registers until the calls of `then` need them saved. */
  rarelyIf(condition: Expr, then: () => void, otherwise?: () => void): void {
    this.value(condition);
    this.rareBranches.push(this.out.size);
    this.if([], then, otherwise);
  }

  loop(emit: (again: Target) => void): void {
    emit({ depth: this.start(0x03) });
    this.close();
  }

  if(condition: Expr, then: () => void, otherwise?: () => void): void {
    this.value(condition);
    this.start(0x04);
    then();
    if (otherwise !== undefined) this.emit(0x05);
    otherwise?.();
    this.close();
  }

  branch(target: Target): void {
    this.emit(0x0c, this.distance(target));
  }

  branchIf(condition: Expr, target: Target): void {
    if (typeof condition === 'number') return condition === 0 ? undefined : this.branch(target);
    this.value(condition);
    if (target.isRare === true) this.rareBranches.push(this.out.size);
    this.emit(0x0d, this.distance(target));
  }

  /** An index past the end takes the last target. */
  branchByIndex(index: Expr, targets: readonly Target[]): void {
    this.emit(
      bytesOf(index),
      0x0e,
      unsigned(targets.length - 1),
      targets.map((target) => this.distance(target)),
    );
  }

  private distance(target: Target): Bytes {
    return unsigned(this.depth - target.depth);
  }

  return(value: Expr): void {
    this.emit(bytesOf(value), 0x0f);
  }

  returnIf(condition: Expr, value: Expr): void {
    this.if(condition, () => this.return(value));
  }

  tailCall(index: number, ...args: Expr[]): void {
    this.emit(args.map(bytesOf), 0x12, unsigned(index));
  }

  tailCallSlot(type: number, slot: Expr, ...args: Expr[]): void {
    this.emit(args.map(bytesOf), bytesOf(slot), 0x13, type, 0);
  }

  /** Writes its entry in the code section, and returns its branch hints. Control never reaches the end of a body. */
  moveTo(section: ByteBuffer): Bytes[] {
    const declarations = [...unsigned(this.localTypes.length)];
    for (const type of this.localTypes) declarations.push(1, type);
    this.emit(0x00, END);
    section.append([unsigned(declarations.length + this.out.size), declarations]);
    section.moveFrom(this.out);
    return this.rareBranches.map((offset) => [unsigned(declarations.length + offset), UNLIKELY]);
  }
}
