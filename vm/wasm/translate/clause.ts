// A clause in translation. It has a function for each continuation and alternative, made when some code refers to it.
import { flowPoints, liveRegisters } from '../../code/flow.js';
import type { FlowPoint } from '../../code/flow.js';
import type { ClauseCode, Expression, Instruction, InstructionOf, Label, Register } from '../../code/instructions.js';
import { constantCell, imageOf } from '../../link/constants.js';
import type { LinkedCode, Predicate } from '../../link/predicate.js';
import { Size } from '../../kernel/abi/cells.js';
import { Choice, Reg } from '../../kernel/abi/layout.js';
import { UNCHECKED_WORDS } from '../../run/schedule.js';
import type { Batch, LabelFunction } from '../batch.js';
import { below, gt, load, or } from '../encoding/expressions.js';
import type { Expr } from '../encoding/expressions.js';
import type { FunctionBody } from '../encoding/function-body.js';
import { BACKTRACK, RETURN_TO_SAFEPOINT } from '../helpers/control.js';
import { register, setRegister, signal, WORD } from '../idioms.js';
import { Chunk } from './chunk.js';
import type { ChunkedClause } from './chunk.js';
import { Emitter } from './emitter.js';
import { INTRINSICS } from './intrinsics.js';
import { survey } from './survey.js';
import type { Survey } from './survey.js';

/** A call pays for the code before it and for the start of the predicate that it enters. */
export const UNCHECKED_CHUNK = UNCHECKED_WORDS / 2;

export const isOutOfRoom = (out: Emitter): Expr =>
  or(
    gt(out.H, register(Reg.Limit)),
    or(below(out.E, register(Reg.StackLimit)), below(register(Reg.B), register(Reg.StackLimit))),
  );

/** Emits a function's body, in which failure is a branch to its end. */
export function emitBody(f: FunctionBody, batch: Batch, compact: boolean, emit: (out: Emitter) => void): void {
  f.block((backtrack) => emit(new Emitter(f, batch, backtrack, compact)));
  f.tailCall(batch.helper(BACKTRACK));
}

const operationsIn = (expression: Expression): number =>
  'operator' in expression
    ? expression.operands.reduce((sum, operand) => sum + operationsIn(operand), 1)
    : Number('value' in expression);

export class Clause implements ChunkedClause {
  readonly code: ClauseCode;
  readonly live: readonly (readonly Register[])[];
  readonly points: readonly FlowPoint[];
  /** In the interpreter's code. */
  readonly positions: readonly number[];
  private readonly labels = new Map<number, LabelFunction>();
  private readonly surveys = new Map<number, Survey>();

  constructor(
    readonly batch: Batch,
    readonly predicate: Predicate,
    readonly linked: LinkedCode,
    number: number,
    private readonly compact: boolean,
  ) {
    this.code = linked.code.clauses[number];
    this.positions = linked.positions[number];
    this.live = liveRegisters(this.code, () => true);
    this.points = flowPoints(this.code);
  }

  callee({ predicate }: InstructionOf<'call' | 'execute'>): Predicate {
    return this.batch.target(this.linked.resolve(predicate));
  }

  readonly isIntrinsic = (instruction: Instruction): boolean =>
    (instruction.op === 'call' || instruction.op === 'execute') &&
    (this.callee(instruction).intrinsic ?? '') in INTRINSICS;

  survey(start: number): Survey {
    let found = this.surveys.get(start);
    if (found === undefined)
      this.surveys.set(start, (found = survey(this, start, (instruction) => this.sizeOf(instruction))));
    return found;
  }

  private sizeOf(instruction: Instruction): number {
    const { machine } = this.batch;
    if (instruction.op === 'evaluate') return Size.Box * Math.max(1, operationsIn(instruction.expression));
    if (!('constant' in instruction) || constantCell(machine, instruction.constant) !== undefined) return 0;
    return imageOf(machine, instruction.constant).length;
  }

  /** The position of the `trust_me` at a label. */
  alternativeAt(label: Label): number {
    return this.code.findIndex((instruction) => instruction.op === 'label' && instruction.id === label) + 1;
  }

  /** The function that starts after a call, or at a `trust_me`. */
  functionAt(start: number): LabelFunction {
    let label = this.labels.get(start);
    if (label === undefined) {
      const kind = this.code[start].op === 'trust_me' ? 'alternative' : 'continuation';
      label = this.batch.labels([this.positions[start]], kind, (f) =>
        emitBody(f, this.batch, this.compact, (out) => this.resume(out, start)),
      );
      this.labels.set(start, label);
    }
    return label;
  }

  private resume(out: Emitter, start: number): void {
    const { f, batch } = out;
    const { words, allocatesAndReturns } = this.survey(start);
    out.state.frame = { size: this.points[start].frameSize as number, isPushed: true };
    if (this.code[start].op === 'trust_me') {
      setRegister(f, Reg.B, load(register(Reg.B), WORD * Choice.Previous));
      // There is no safepoint here, so too large an allocation makes the next one come at once.
      if (words > UNCHECKED_CHUNK || allocatesAndReturns) f.if(isOutOfRoom(out), () => signal(f));
    } else if (words > UNCHECKED_CHUNK || allocatesAndReturns || batch.tables.careful) {
      const mayPush = words > UNCHECKED_CHUNK || this.code.some(({ op }) => op === 'try_me_else');
      f.rarelyIf(mayPush ? isOutOfRoom(out) : gt(out.H, register(Reg.Limit)), () =>
        f.tailCall(batch.helper(RETURN_TO_SAFEPOINT), ...f.parameters),
      );
    }
    new Chunk(out, this, start, undefined).translate();
  }
}
