// Translates the instructions of a clause from a start up to the calls on every path.
import type { FlowPoint } from '../../code/flow.js';
import { BACKTRACK, isPermanent } from '../../code/instructions.js';
import type { Instruction, InstructionOf, Label, Register } from '../../code/instructions.js';
import { Note, Slot, Stub } from '../../kernel/abi/opcodes.js';
import type { LinkedCode, Predicate } from '../../link/predicate.js';
import { Choice, Frame, Reg } from '../../kernel/abi/layout.js';
import type { LabelFunction } from '../batch.js';
import { eq, load, lt, not, sar } from '../encoding/expressions.js';
import type { Expr } from '../encoding/expressions.js';
import type { Local, Target } from '../encoding/function-body.js';
import { OUTSIDE } from '../helpers/control.js';
import { choiceAt, goToLabel, register, REGISTER_ARGUMENTS, setRegister, Signature, TR, WORD } from '../idioms.js';
import { translateComparison, translateEvaluation } from './arithmetic.js';
import type { Site } from './arithmetic.js';
import type { Emitter } from './emitter.js';
import { INTRINSICS, OUTPUTS } from './intrinsics.js';
import { anyValue, State } from './state.js';
import type { PendingChoice, Value } from './state.js';
import { constantOf, translateGet, translatePut } from './structures.js';
import type { ClauseFacts, Survey } from './survey.js';
import { holds, lacksType } from './tests.js';

/** What a chunk needs of the clause that it is part of: see `Clause`. */
export interface ChunkedClause extends ClauseFacts {
  readonly predicate: Predicate;
  readonly linked: LinkedCode;
  readonly points: readonly FlowPoint[];
  readonly positions: readonly number[];
  callee(instruction: InstructionOf<'call' | 'execute'>): Predicate;
  survey(start: number): Survey;
  alternativeAt(label: Label): number;
  functionAt(start: number): LabelFunction;
}

interface Destination {
  readonly target: Target;
  /** Where paths join, these hold the X registers and B at entry, and nothing else is known or put off. */
  readonly joined?: { readonly registers: Map<Register, Local>; readonly entryChoice: Local };
  /** Known once some branch to it has been emitted. */
  state?: State;
  /** The choice point whose alternative this is, if that was never pushed. */
  choice?: PendingChoice;
}

/** The distance from the label that lists the live slots of an alternative to the alternative. */
const ALTERNATIVE_HEADER = 2 * WORD;

export class Chunk {
  private readonly survey: Survey;
  private readonly destinations = new Map<Label, Destination>();
  private isReached = true;

  constructor(
    private readonly out: Emitter,
    private readonly clause: ChunkedClause,
    private readonly start: number,
    /** The loop around the predicate's entry, if this code is in it. */
    private readonly selfCall: Target | undefined,
  ) {
    this.survey = clause.survey(start);
  }

  translate(): void {
    const { out, clause, destinations } = this;
    const { f } = out;
    for (const [label, isJoin] of [...this.survey.labels].reverse()) {
      const live = clause.live[clause.alternativeAt(label)].filter((from) => !isPermanent(from));
      const joined = isJoin
        ? { registers: new Map(live.map((from) => [from, f.local()])), entryChoice: f.local() }
        : undefined;
      destinations.set(label, { target: f.open(), joined });
    }
    for (let at = this.start; this.isReached || destinations.size > 0;) {
      const instruction = clause.code[at];
      if (instruction.op === 'label') this.arrive(instruction.id);
      if (!this.isReached || instruction.op === 'label') at++;
      else {
        if (clause.points[at].wakes && out.batch.tables.careful) f.if(register(Reg.Wake), () => this.leave(at));
        at = this.instruction(instruction, at) ?? at + 1;
      }
    }
  }

  private leave(at: number): void {
    this.out.leave(this.clause.positions[at], this.clause.live[at]);
  }

  private site(at: number): Site {
    const { positions, linked } = this.clause;
    const own = linked.operations.filter((position) => position >= positions[at] && position < positions[at + 1]);
    const hasMet = (note: Note): boolean =>
      own.some((position) => (this.out.batch.machine.field(position, 1) & note) !== 0);
    return {
      position: own[0],
      block: linked.block,
      hasMetFloats: hasMet(Note.Floats),
      hasMetLongs: hasMet(Note.Longs),
    };
  }

  private arrive(label: Label): void {
    const { out } = this;
    const destination = this.destinations.get(label);
    if (destination === undefined) return;
    if (this.isReached) this.jump(label);
    this.destinations.delete(label);
    out.f.close();
    this.isReached = destination.state !== undefined;
    if (destination.state !== undefined) out.state = destination.state;
    if (destination.choice !== undefined) out.undo(destination.choice);
  }

  private jump(label: Label): void {
    this.jumpIf(1, label);
    this.isReached = false;
  }

  private jumpIf(condition: Expr, label: Label): void {
    const { out, clause } = this;
    const { f } = out;
    if (label === BACKTRACK) return out.failIf(condition);
    const destination = this.destinations.get(label) as Destination;
    const { joined, target } = destination;
    if (joined === undefined) {
      destination.state ??= out.state.clone();
      return f.branchIf(condition, target);
    }
    const join = (): void => {
      const entryChoice = this.start === 0 ? out.keepEntryChoice() : 0;
      out.materialise(clause.live[clause.alternativeAt(label)]);
      const values = [...joined.registers.keys()].map((from) => out.read(from).code);
      f.setAll([...joined.registers.values(), joined.entryChoice], [...values, entryChoice]);
      out.settleHeap();
      f.branch(target);
      const state = (destination.state ??= new State());
      for (const [to, local] of joined.registers) state.registers.set(to, anyValue(local));
      state.frame = out.state.frame;
      state.entryChoice = joined.entryChoice;
      state.pushes = Math.max(state.pushes, out.state.pushes + 1);
    };
    f.if(condition, () => out.aside(join));
  }

  /** Returns the next position, if it has taken more than one instruction. */
  private instruction(instruction: Instruction, at: number): number | void {
    const { out, clause } = this;
    switch (instruction.op) {
      case 'get_variable':
      case 'put_value':
        return out.write(instruction.to, out.peek(instruction.from));
      case 'get_value':
        return out.unify(out.peek(instruction.value), out.peek(instruction.from));
      case 'get_constant':
      case 'get_ground': {
        const constant = constantOf(out, instruction.constant, clause.linked.block);
        return out.unify(constant, out.peek(instruction.from));
      }
      case 'get_list':
      case 'get_structure':
        return translateGet(out, clause.code, at, clause.live);
      case 'put_variable':
        return out.newVariable(instruction.variable, instruction.to);
      case 'put_constant':
      case 'put_ground':
        return out.write(instruction.to, constantOf(out, instruction.constant, clause.linked.block));
      case 'put_list':
      case 'put_structure':
        return translatePut(out, clause.code, at);
      case 'test_type':
        return this.jumpIf(
          lacksType(out, instruction.type, out.resolve(out.peek(instruction.from)).code),
          instruction.otherwise,
        );
      case 'test_order': {
        const left = out.resolve(out.peek(instruction.left));
        const right = out.resolve(out.peek(instruction.right));
        return this.jumpIf(not(holds(out, instruction.relation, left, right)), instruction.otherwise);
      }
      case 'test_arithmetic': {
        const { relation, left, right, otherwise } = instruction;
        return translateComparison(out, relation, [left, right], this.site(at), (condition) =>
          this.jumpIf(condition, otherwise),
        );
      }
      case 'evaluate':
        return out.write(instruction.to, translateEvaluation(out, instruction.expression, this.site(at)));
      case 'wake':
        return;
      case 'jump':
        return this.jump(instruction.target);
      case 'fail':
        return this.jump(BACKTRACK);
      case 'allocate':
        out.state.frame = { size: instruction.size, isPushed: false };
        return;
      case 'deallocate':
        return this.deallocate();
      case 'call':
      case 'execute':
        return this.survey.inline.has(at) ? this.intrinsic(instruction, at) : this.call(instruction, at);
      case 'proceed':
        return this.proceed();
      default:
        return this.choicePoint(instruction, at);
    }
  }

  private choicePoint(instruction: Instruction, at: number): number | void {
    const { out, clause } = this;
    const { f, state } = out;
    switch (instruction.op) {
      case 'neck_cut':
        return this.cut(state.entryChoice, state.entryChoice === undefined);
      case 'get_level':
        return out.write(instruction.to, state.entryChoice ? out.levelAt(state.entryChoice, -1) : out.newestLevel());
      case 'get_choice':
        if (this.survey.inline.has(at)) return this.startCondition(instruction.to, at + 1);
        if (state.pending.length > 0) out.materialise(clause.live[at]);
        return out.write(instruction.to, out.newestLevel());
      case 'cut': {
        const value = out.peek(instruction.level);
        if (value === state.pending.at(-1)?.condition?.level) return void (state.pending = state.pending.slice(0, -1));
        const isNewest = value.level?.pushes === state.pushes;
        if (out.batch.tables.careful && value.level === undefined)
          f.if(lt(sar(value.code, 1), register(Reg.Cleanup)), () => this.leave(at));
        return this.cut(value.level?.choice ?? choiceAt(value.code), isNewest);
      }
      case 'soft_cut': {
        const choice = f.let(choiceAt(out.read(instruction.level).code));
        state.pushes++;
        const pop = (): void => setRegister(f, Reg.B, load(choice, WORD * Choice.Previous));
        return f.if(eq(choice, register(Reg.B)), pop, () => f.store(choice, WORD * Choice.Alternative, ~Stub.Disarmed));
      }
      case 'try_me_else': {
        const alternative = clause.alternativeAt(instruction.alternative);
        out.materialise(clause.live[at]);
        for (const from of clause.live[at]) if (!isPermanent(from)) out.read(from);
        out.settleHeap();
        out.keepEntryChoice();
        setRegister(f, Reg.HB, out.H);
        const continuation = ~(clause.positions[alternative] - ALTERNATIVE_HEADER);
        return out.pushChoice(clause.functionAt(alternative).slot, continuation, out.H, register(TR), []);
      }
    }
  }

  private cut(choice: Expr | undefined, isNewest: boolean): void {
    const { out } = this;
    if (!isNewest && choice !== undefined) {
      out.keepEntryChoice();
      setRegister(out.f, Reg.B, choice);
    }
    out.state.pending = [];
    out.state.isArmed = false;
  }

  /** Takes a `get_choice` and the `try_me_else` after it. */
  private startCondition(levelRegister: Register, at: number): number {
    const { out, clause } = this;
    const { f } = out;
    const { alternative: label } = clause.code[at] as InstructionOf<'try_me_else'>;
    const alternative = clause.alternativeAt(label);
    const destination = this.destinations.get(label) as Destination;
    // A variable that both branches use must be older than the choice point.
    for (const from of clause.live[alternative]) if (out.state.registers.has(from)) out.read(from);
    out.arm();
    out.settleHeap();
    destination.state = out.state.clone();
    const level: Value = { code: [], kind: 'integer' };
    const position = clause.positions[alternative];
    const { target } = destination;
    const condition = { continuation: ~(position - ALTERNATIVE_HEADER), level, live: clause.live[alternative] };
    const choice = {
      alternative: ~position,
      args: [],
      heap: f.let(out.H),
      trail: f.local(),
      unarmed: target,
      armed: target,
      condition,
    };
    out.startTrailing((destination.choice = choice));
    out.state.pending = [...out.state.pending, choice];
    out.state.isArmed = true;
    out.write(levelRegister, level);
    return at + 1;
  }

  private deallocate(): void {
    const { f, state, E } = this.out;
    if (state.frame?.isPushed === true) {
      state.continuation = f.let(load(E, WORD * Frame.CP));
      f.set(E, load(E, WORD * Frame.Previous));
    }
    state.frame = undefined;
    state.unsaved.clear();
  }

  private proceed(): void {
    const { out } = this;
    const continuation = out.state.continuation ?? out.f.let(register(Reg.CP));
    if (out.state.pending.length > 0) out.materialise([]);
    out.settleHeap();
    for (const returnPoint of out.compact ? [] : (out.batch.returns.get(this.clause.predicate) ?? [])) {
      const { slot, index } = returnPoint();
      out.f.if(eq(continuation, slot), () => out.f.tailCall(index, out.H, out.E, slot));
    }
    goToLabel(out.f, out.H, out.E, continuation, Slot.Return);
    this.isReached = false;
  }

  private intrinsic(instruction: InstructionOf<'call' | 'execute'>, at: number): void {
    const { out, clause } = this;
    const { f } = out;
    const { tables } = out.batch;
    const callee = clause.callee(instruction);
    const name = callee.intrinsic as string;
    tables.assume(callee);
    const args = Array.from({ length: callee.arity }, (_, i) => out.peek(i));
    args.forEach((value, i) => {
      if (OUTPUTS[name]?.includes(i) !== true || args.lastIndexOf(value) !== args.indexOf(value)) out.read(i);
    });
    if (name === 'functor/3' || name === 'setarg/3') out.arm();
    out.settleHeap();
    const before = out.state.clone();
    f.block((done) => {
      f.usually((slow) => {
        if (tables.careful) f.branchIf(register(Reg.Wake), slow);
        INTRINSICS[name](out, slow, callee);
        f.branch(done);
      });
      out.aside(() => {
        out.state = before;
        this.call(instruction, at);
      });
    });
    this.isReached = true;
    if (instruction.op === 'execute') return this.proceed();
    if (!tables.careful || out.state.epoch === before.epoch) return;
    f.if(register(Reg.Wake), () =>
      out.aside(() => {
        const { slot, index } = clause.functionAt(at + 1);
        out.materialise(clause.live[at + 1]);
        f.tailCall(index, out.heapCell(out.state.built), out.E, slot);
      }),
    );
  }

  private call(instruction: InstructionOf<'call' | 'execute'>, at: number): void {
    const { out, clause } = this;
    const { f } = out;
    const callee = clause.callee(instruction);
    for (let i = 0; i < callee.arity; i++) out.read(i);
    out.materialise(instruction.op === 'call' ? clause.live[at + 1] : []);
    if (instruction.op === 'call') setRegister(f, Reg.CP, clause.functionAt(at + 1).slot);
    const args = Array.from({ length: callee.arity }, (_, i) => out.read(i));
    const passed = Array.from({ length: REGISTER_ARGUMENTS }, (_, i) => (i < args.length ? args[i].code : 0));
    // Reads of argument registers in memory must come before the stores to them.
    const parameters = [
      out.heapCell(out.state.built),
      out.E,
      ...passed.map((code, i) => (args[i]?.home === undefined ? code : f.let(code))),
    ];
    out.storeRegisters([...args.entries()].slice(REGISTER_ARGUMENTS));
    this.enter(callee, parameters, at);
    this.isReached = false;
  }

  private enter(callee: Predicate, parameters: Expr[], at: number): void {
    const { f, batch } = this.out;
    const { tables } = batch;
    const entry = batch.entries.get(callee);
    if (!callee.volatile && (entry !== undefined || tables.isTranslated(callee))) {
      tables.assume(callee);
      if (callee === this.clause.predicate && this.selfCall !== undefined) {
        f.setAll(f.parameters, parameters);
        f.branch(this.selfCall);
      } else if (entry !== undefined) f.tailCall(entry, ...parameters);
      else f.tailCallSlot(Signature.Predicate, tables.slotOf(callee), ...parameters);
      return;
    }
    setRegister(f, Reg.Site, this.clause.positions[at]);
    setRegister(f, Reg.Callee, callee.header);
    if (callee.intrinsic === undefined)
      return f.tailCallSlot(Signature.Predicate, tables.slotOf(callee), ...parameters);
    f.tailCall(batch.helper(OUTSIDE), ...parameters);
  }
}
