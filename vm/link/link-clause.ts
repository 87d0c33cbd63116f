// Turns the WAM code of a clause into the interpreter's instructions.
//
// Few of those take a slot of the environment: for the rest, the slot goes through a scratch register. Expressions
// become three-address code over scratch registers, and frequent pairs of instructions are fused.
import { flowPoints, liveSets } from '../code/flow.js';
import type { LiveSet } from '../code/flow.js';
import { BACKTRACK, isPermanent, slotOf } from '../code/instructions.js';
import type { ClauseCode, Expression, Instruction, InstructionOf, Label, Register } from '../code/instructions.js';
import type { Term } from '../code/term.js';
import { isSmallInteger, Size } from '../kernel/abi/cells.js';
import type { Cell } from '../kernel/abi/cells.js';
import type { Heap } from '../memory/heap.js';
import { Area, Choice, Frame } from '../kernel/abi/layout.js';
import type { Assembler, Place } from './assembler.js';
import { ACCEPTED_KINDS, ACCEPTED_ORDERS, constantCell, imageOf } from './constants.js';
import { Name } from '../kernel/abi/names.js';
import { Note, Op } from '../kernel/abi/opcodes.js';
import type { Resolve } from './predicate.js';

const BINARY_OPS = new Map([
  ['+', Op.Add],
  ['-', Op.Subtract],
  ['*', Op.Multiply],
  ['//', Op.Divide],
  ['mod', Op.Modulo],
  ['/\\', Op.And],
  ['>>', Op.ShiftRight],
]);

const FUSED_WITH_PREVIOUS = new Set<Instruction['op']>(['get_variable', 'put_value', 'unify_variable', 'execute']);

const x = (register: Register): number => 4 * (Area.X + register);
const scratchRegister = (number: number): number => 4 * (Area.Scratch + number);
const y = (register: Register): number => 4 * (Frame.Slots + slotOf(register));
const DUMMY_OPERAND = 1;
const COMPARISON_NAMES = {
  eq: Name.SameValue,
  ne: Name.OtherValue,
  lt: Name.Less,
  ge: Name.AtLeast,
  gt: Name.Greater,
  le: Name.AtMost,
};

export class ClauseLinker {
  /** The offset of each instruction. */
  readonly offsets: number[] = [];
  /** For each instruction, that of the word in which the interpreter says what it has seen. */
  readonly profiles: number[] = [];
  /** Those of the instructions that have a note. */
  readonly operations: number[] = [];
  /** Bounds on what the clause allocates. */
  heapWords = 0;
  stackWords = 0;
  /** No later X register is live at a cut, where a cleanup handler may run. */
  registersAtCuts = 0;
  private readonly labels = new Map<Label, Place>();
  private building = false;
  /** Of the arithmetic goal that is being linked. */
  private note = 0;

  constructor(
    private readonly heap: Heap,
    private readonly out: Assembler,
    private readonly resolve: Resolve,
    private readonly failure: Place,
  ) {}

  /** `pause` emits something before each instruction, and before its wake point. Then none are fused. */
  link(code: ClauseCode, pause?: (at: number, isWakePoint: boolean) => void): this {
    const { out } = this;
    const points = flowPoints(code);
    const resumes = (i: number): boolean => code[i].op === 'trust_me' || code[i - 1]?.op === 'call';
    const needsLiveness = (i: number): boolean => points[i].wakes || resumes(i) || code[i].op === 'cut';
    const live = code.some((_, i) => needsLiveness(i)) ? liveSets(code, needsLiveness) : [];
    for (let i = 0; i < code.length; i++) {
      const instruction = code[i];
      if (instruction.op === 'trust_me') {
        const { id } = code[i - 1] as InstructionOf<'label'>;
        out.continuation(live[i], this.place(-id));
        out.emit(0, 0);
        out.mark(this.place(id));
      }
      // Translated code may hand over here.
      if (!FUSED_WITH_PREVIOUS.has(instruction.op)) out.mark();
      this.offsets[i] = out.here;
      if (instruction.op === 'cut')
        this.registersAtCuts = Math.max(this.registersAtCuts - 1, ...live[i].temporaries) + 1;
      if (points[i].wakes) {
        pause?.(i, true);
        this.wakePoint(live[i], points[i].frameSize !== undefined);
      }
      pause?.(i, false);
      const first = i;
      if (instruction.op === 'call') this.call(instruction, live[i + 1]);
      else if (instruction.op === 'get_list' && !pause && this.fusedList(instruction, code[i + 1], code[i + 2])) i += 2;
      else this.instruction(instruction);
      for (let at = first; at <= i; at++) this.profiles[at] = out.latest;
    }
    return this;
  }

  /** A negative label is the continuation that describes the slots which the alternative of that number needs. */
  private place(label: Label): Place {
    if (label === BACKTRACK) return this.failure;
    let place = this.labels.get(label);
    if (place === undefined) this.labels.set(label, (place = { offset: 0 }));
    return place;
  }

  private wakePoint(live: LiveSet, hasFrame: boolean): void {
    const { out } = this;
    const next = { offset: 0 };
    const temporaries = live.temporaries.map(x);
    out.emit(Op.Wake);
    out.position(next);
    out.emit(Number(hasFrame), temporaries.length, ...temporaries);
    out.continuation(live, next);
  }

  private call({ predicate }: InstructionOf<'call'>, live: LiveSet): void {
    const next = { offset: 0 };
    this.out.emit(Op.Call, this.resolve(predicate).header);
    this.out.label(next);
    this.out.continuation(live, next);
  }

  private fusedList({ from }: InstructionOf<'get_list'>, head: Instruction, tail: Instruction): boolean {
    if (tail.op !== 'unify_variable' || isPermanent(tail.to)) return false;
    if (head.op !== 'unify_variable' && head.op !== 'unify_value') return false;
    const register = head.op === 'unify_variable' ? head.to : head.from;
    if (isPermanent(register)) return false;
    const op = head.op === 'unify_variable' ? Op.GetListVariables : Op.GetListValueVariable;
    this.out.emit(op, this.read(from), x(register), x(tail.to));
    this.heapWords += 2;
    return true;
  }

  /** The X register that holds the value, after loading a slot into a scratch register if need be. */
  private read(register: Register, scratch: number = 0): number {
    if (!isPermanent(register)) return x(register);
    this.out.emitOrFuse(Op.Load, Op.Load2, Op.Load, y(register), scratchRegister(scratch));
    return scratchRegister(scratch);
  }

  /** Emits an instruction whose last operand is the register that it writes. */
  private write(register: Register, ...words: number[]): void {
    this.out.emit(...words, isPermanent(register) ? scratchRegister(0) : x(register));
    if (isPermanent(register)) this.out.emit(Op.Store, scratchRegister(0), y(register));
  }

  private move(from: Register, to: Register): void {
    const { out } = this;
    if (isPermanent(to)) out.emitOrFuse(Op.Store, Op.Store2, Op.Store, this.read(from), y(to));
    else if (isPermanent(from)) out.emitOrFuse(Op.Load, Op.Load2, Op.Load, y(from), x(to));
    else out.emitOrFuse(Op.Move, Op.Move2, Op.Move, x(from), x(to));
  }

  private putConstant(constant: Term, to: number): number {
    const cell = constantCell(this.heap, constant);
    if (cell !== undefined) {
      this.out.emit(Op.PutConstant, cell, to);
      return to;
    }
    const image = imageOf(this.heap, constant);
    this.out.emit(Op.PutImage, image.length, to);
    for (const word of image) this.out.words.push(word);
    this.heapWords += image.length;
    return to;
  }

  private instruction(instruction: Instruction): void {
    const { out, heap } = this;
    this.heapWords += instruction.op === 'unify_void' ? instruction.count : 1;
    switch (instruction.op) {
      case 'get_variable':
      case 'put_value':
        return this.move(instruction.from, instruction.to);
      case 'get_value':
        return out.emit(Op.GetValue, this.read(instruction.value), this.read(instruction.from, 1));
      case 'get_constant':
      case 'get_ground': {
        const cell = constantCell(heap, instruction.constant);
        const from = this.read(instruction.from);
        if (cell !== undefined) return out.emit(Op.GetConstant, cell, from);
        return out.emit(Op.GetValue, this.putConstant(instruction.constant, scratchRegister(1)), from);
      }
      case 'get_list':
      case 'get_structure':
        this.building = false;
        if (instruction.op === 'get_list') return out.emit(Op.GetList, this.read(instruction.from));
        return out.emit(Op.GetStructure, this.functor(instruction.functor), this.read(instruction.from));
      case 'put_variable': {
        const { variable, to } = instruction;
        if (isPermanent(variable)) return this.write(to, Op.PutVariableY, y(variable));
        return this.write(to, Op.PutVariable, x(variable));
      }
      case 'put_constant':
      case 'put_ground':
        if (!isPermanent(instruction.to)) return void this.putConstant(instruction.constant, x(instruction.to));
        return out.emit(Op.Store, this.putConstant(instruction.constant, scratchRegister(0)), y(instruction.to));
      case 'put_list':
      case 'put_structure':
        this.building = true;
        if (instruction.op === 'put_list') return this.write(instruction.to, Op.PutList);
        return this.write(instruction.to, Op.PutStructure, this.functor(instruction.functor));
      case 'unify_variable':
        if (this.building) return this.write(instruction.to, Op.SetVariable);
        if (isPermanent(instruction.to)) return out.emit(Op.UnifyVariableY, y(instruction.to));
        return out.emitOrFuse(Op.UnifyVariable, Op.UnifyVariable2, Op.UnifyVariable, x(instruction.to));
      case 'unify_value':
        if (this.building && isPermanent(instruction.from)) return out.emit(Op.SetValueY, y(instruction.from));
        return out.emit(this.building ? Op.SetValue : Op.UnifyValue, this.read(instruction.from));
      case 'unify_constant':
        return out.emit(
          this.building ? Op.SetConstant : Op.UnifyConstant,
          constantCell(heap, instruction.constant) as Cell,
        );
      case 'unify_void':
        if (!this.building) return out.emit(Op.UnifyVoid, instruction.count);
        for (let i = 0; i < instruction.count; i++) out.emit(Op.SetVariable, scratchRegister(0));
        return;
      default:
        return this.control(instruction);
    }
  }

  private control(instruction: Instruction): void {
    const { out } = this;
    switch (instruction.op) {
      case 'allocate':
        this.stackWords += Frame.Slots + instruction.size;
        return out.emit(Op.Allocate, 4 * (Frame.Slots + instruction.size));
      case 'deallocate':
        return out.emit(Op.Deallocate);
      case 'execute':
        return out.emitOrFuse(
          Op.Deallocate,
          Op.DeallocateExecute,
          Op.Execute,
          this.resolve(instruction.predicate).header,
        );
      case 'proceed':
        return out.emit(Op.Proceed);
      case 'fail':
        return out.emit(Op.Fail);
      case 'neck_cut':
        return out.emit(Op.NeckCut);
      case 'get_level':
      case 'get_choice':
        return this.write(instruction.to, instruction.op === 'get_level' ? Op.GetLevel : Op.GetChoice);
      case 'cut':
      case 'soft_cut':
        return out.emit(instruction.op === 'cut' ? Op.Cut : Op.SoftCut, this.read(instruction.level));
      case 'try_me_else':
        this.stackWords += Choice.Arguments;
        out.emit(Op.TryMeElse);
        out.label(this.place(instruction.alternative));
        return out.label(this.place(-instruction.alternative));
      case 'trust_me':
        return out.emit(Op.TrustMe);
      case 'jump':
        out.emit(Op.Jump);
        return out.position(this.place(instruction.target));
      case 'label':
        return void out.mark(this.place(instruction.id));
      case 'test_type':
        out.emit(Op.TestType, ACCEPTED_KINDS[instruction.type], this.read(instruction.from));
        return out.position(this.place(instruction.otherwise));
      case 'test_order': {
        const { relation, left, right } = instruction;
        out.emit(Op.TestOrder, ACCEPTED_ORDERS[relation], this.read(left), this.read(right, 1));
        return out.position(this.place(instruction.otherwise));
      }
      case 'test_arithmetic': {
        const { relation, left, right } = instruction;
        this.note = COMPARISON_NAMES[relation] << Note.NameShift;
        out.emit(
          ...this.noted(
            Op.TestArithmetic,
            ACCEPTED_ORDERS[relation],
            this.operand(left, 0),
            this.rightOperand(right, 1),
          ),
        );
        return out.position(this.place(instruction.otherwise));
      }
      case 'evaluate':
        this.note = Name.Is << Note.NameShift;
        return this.write(instruction.to, ...this.operation(instruction.expression, 0));
    }
  }

  private functor({ name, arity }: { name: string; arity: number }): Cell {
    return this.heap.functor(name, arity);
  }

  /** An X register whose evaluation gives the value. Scratch registers from `scratch` up are free. */
  private operand(expression: Expression, scratch: number): number {
    if ('register' in expression) return this.read(expression.register, scratch);
    if ('value' in expression) return this.putConstant(expression.value, scratchRegister(scratch));
    this.out.emit(...this.operation(expression, scratch), scratchRegister(scratch));
    return scratchRegister(scratch);
  }

  private rightOperand(expression: Expression, scratch: number): number {
    const cell = 'value' in expression ? constantCell(this.heap, expression.value) : undefined;
    return cell !== undefined && isSmallInteger(cell) ? cell : this.operand(expression, scratch);
  }

  /** Emits the operands, and returns the last instruction without its destination. */
  private operation(expression: Expression, scratch: number): number[] {
    this.heapWords += Size.Box;
    if (!('operator' in expression)) return this.noted(Op.Evaluate, this.operand(expression, scratch));
    const { operator, operands } = expression;
    const functor = this.functor({ name: operator, arity: operands.length });
    if (operands.length === 1) return this.noted(Op.Apply, functor, this.operand(operands[0], scratch), DUMMY_OPERAND);
    if (operands.length === 2) {
      const op = BINARY_OPS.get(operator) ?? Op.Apply;
      return this.noted(op, functor, this.operand(operands[0], scratch), this.rightOperand(operands[1], scratch + 1));
    }
    // No function has more than three operands, so one that does is refused before they are looked at.
    const registers = operands.slice(0, 3).map((operand, i) => this.operand(operand, scratch + i));
    while (registers.length < 3) registers.push(this.putConstant(0, scratchRegister(scratch)));
    return this.noted(Op.ApplyMany, functor, ...registers);
  }

  /** The words of the instruction that comes next. */
  private noted(op: Op, ...operands: number[]): number[] {
    this.operations.push(this.out.here);
    return [op, this.note, ...operands];
  }
}
