// The steps that instructions are made of: reading registers, binding, failing, and writing out what was put off.
import { isPermanent, slotOf } from '../../code/instructions.js';
import type { Register } from '../../code/instructions.js';
import { Area, Choice, Frame, Reg } from '../../kernel/abi/layout.js';
import type { Batch } from '../batch.js';
import { add, bytesOf, load, ne, not, or, storeInstruction } from '../encoding/expressions.js';
import type { Expr } from '../encoding/expressions.js';
import type { FunctionBody, Local, Target } from '../encoding/function-body.js';
import { MATCH_CONSTANT, UNDO } from '../helpers/terms.js';
import {
  addressOf,
  CELL_STEP,
  isBound,
  isUnbound,
  levelOf,
  register,
  setRegister,
  stackPlace,
  trailAt,
  trailDepth,
  WORD,
} from '../idioms.js';
import { anyValue, isBoundValue, State, unbornValue } from './state.js';
import type { PendingChoice, Value } from './state.js';

export class Emitter {
  state = new State();
  readonly H: Local;
  readonly E: Local;

  constructor(
    readonly f: FunctionBody,
    readonly batch: Batch,
    /** A block after which the function backtracks. */
    readonly backtrack: Target,
    /** Prefers calls of helpers to code of its own. */
    readonly compact: boolean,
  ) {
    [this.H, this.E] = f.parameters;
  }

  /** Emits code whose changes to the state do not outlast it, as it ends in a jump or rejoins with nothing learnt. */
  aside(emit: () => void): void {
    const { state } = this;
    this.state = state.clone();
    emit();
    this.state = state;
  }

  /** The value may be unborn. */
  peek(from: Register): Value {
    const { registers } = this.state;
    let value = registers.get(from);
    if (value === undefined)
      registers.set(from, (value = anyValue(this.f.let(load(this.E, WORD * (Frame.Slots + slotOf(from)))))));
    return value;
  }

  read(from: Register): Value {
    return this.born(this.peek(from));
  }

  write(to: Register, value: Value): void {
    this.state.registers.set(to, value);
    if (isPermanent(to)) this.state.unsaved.add(to);
  }

  newVariable(...registers: Register[]): void {
    const value = unbornValue();
    for (const to of registers) this.write(to, value);
  }

  born(value: Value): Value {
    if (value.kind !== 'unborn') return value;
    const variable = this.f.let(this.heapCell(this.state.built));
    this.storeOnHeap(this.state.built++, variable);
    return this.state.replace(value, { code: variable, kind: 'resolved', epoch: this.state.epoch });
  }

  /** The reference to a word above the local H, plus a tag. */
  heapCell(offset: number, tag: number = 0): Expr {
    return offset === 0 && tag === 0 ? this.H : add(this.H, CELL_STEP * offset + tag);
  }

  storeOnHeap(offset: number, word: Expr): void {
    this.f.store(addressOf(this.H), WORD * offset, word);
  }

  /** Brings the local H up to date. */
  settleHeap(): void {
    if (this.state.built > 0) this.f.set(this.H, this.heapCell(this.state.built));
    this.state.built = 0;
  }

  resolve(value: Value): Value {
    const { state } = this;
    value = this.born(value);
    if (isBoundValue(value) || (value.kind === 'resolved' && value.epoch === state.epoch)) return value;
    const cell = this.f.let(value.code);
    this.batch.deref(this.f, cell, this.compact);
    return state.replace(value, { code: cell, kind: 'resolved', epoch: state.epoch, home: value.home });
  }

  get failure(): Target {
    const choice = this.state.pending.at(-1);
    return choice === undefined ? this.backtrack : this.state.isArmed ? choice.armed : choice.unarmed;
  }

  failIf(condition: Expr): void {
    this.f.branchIf(condition, this.failure);
  }

  /** Must come before any binding, and outside the branch that makes it. */
  arm(): void {
    const { state } = this;
    const [choice] = state.pending;
    if (choice === undefined || state.isArmed) return;
    state.isArmed = true;
    this.ifAlternative(choice, () => this.startTrailing(choice));
  }

  startTrailing({ trail, heap }: PendingChoice): void {
    this.f.set(trail, trailDepth());
    setRegister(this.f, Reg.HB, heap);
  }

  /** What backtracking would do for an armed choice point that was never pushed. */
  undo({ trail, heap }: PendingChoice): void {
    this.f.rarelyIf(ne(trailDepth(), trail), () => this.batch.run(this.f, UNDO, trailAt(trail)));
    this.f.set(this.H, heap);
  }

  private ifAlternative({ alternative }: PendingChoice, emit: () => void): void {
    if (typeof alternative === 'number') emit();
    else this.f.if(alternative, emit);
  }

  bind(variable: Expr, value: Expr): void {
    this.batch.bind(this.f, variable, value, this.compact);
    this.state.epoch++;
  }

  unify(a: Value, b: Value): void {
    const { f, state, batch } = this;
    if (a === b) return;
    if (a.kind === 'unborn' || b.kind === 'unborn')
      return void (a.kind === 'unborn' ? state.replace(a, b) : state.replace(b, a));
    if (typeof a.code === 'number' && typeof b.code === 'number') return this.failIf(Number(a.code !== b.code));
    if (typeof b.code === 'number' || b.kind === 'integer' || (isBoundValue(b) && !isBoundValue(a))) [a, b] = [b, a];
    const isWord = typeof a.code === 'number' || a.kind === 'integer';
    if (isWord && isBoundValue(b)) return this.failIf(ne(a.code, b.code));
    this.arm();
    const { code: known } = a;
    const byHelper = (cell: Expr): void =>
      this.failIf(not(isWord ? batch.call(MATCH_CONSTANT, cell, known) : batch.call('unify', known, cell)));
    if (this.compact) f.rarelyIf(ne(known, b.code), () => byHelper(b.code));
    else {
      const { code: cell } = this.resolve(b);
      f.if(ne(known, cell), () => {
        if (isWord) {
          this.failIf(isBound(cell));
          this.bind(cell, known);
        } else {
          f.rarelyIf(
            isBoundValue(a) ? isBound(cell) : or(isBound(cell), isUnbound(known)),
            () => byHelper(cell),
            () => this.bind(cell, known),
          );
        }
      });
    }
    state.epoch++;
  }

  /** The level of the newest choice point that has been pushed. */
  newestLevel(): Value {
    return this.levelAt(this.f.let(register(Reg.B)), this.state.pushes);
  }

  levelAt(choice: Local, pushes: number): Value {
    return { code: levelOf(choice), kind: 'integer', level: { choice, pushes } };
  }

  /** Must come before B changes. */
  keepEntryChoice(): Local {
    this.state.pushes++;
    return (this.state.entryChoice ??= this.f.let(register(Reg.B)));
  }

  /** Writes out the pending choice points, the environment with those of its slots that are `live`, and CP. */
  materialise(live: readonly Register[]): void {
    const { state, f } = this;
    const condition = state.pending.find((choice) => choice.condition !== undefined);
    if (state.continuation !== undefined) setRegister(f, Reg.CP, state.continuation);
    state.continuation = undefined;
    if (state.pending[0] !== condition) this.push(state.pending[0]);
    if (condition?.condition !== undefined) state.replace(condition.condition.level, this.newestLevel());
    if (state.frame?.isPushed === false) {
      const frame = f.let(stackPlace(this.E, f.let(register(Reg.B)), Frame.Slots + state.frame.size));
      f.store(frame, WORD * Frame.Previous, this.E);
      f.store(frame, WORD * Frame.CP, register(Reg.CP));
      f.set(this.E, frame);
      state.frame = { size: state.frame.size, isPushed: true };
    }
    for (const slot of [...live, ...(condition?.condition?.live ?? [])]) {
      if (state.unsaved.delete(slot)) f.store(this.E, WORD * (Frame.Slots + slotOf(slot)), this.read(slot).code);
    }
    if (condition !== undefined) this.push(condition);
    state.pending = [];
    state.isArmed = false;
  }

  private push(choice: PendingChoice): void {
    this.keepEntryChoice();
    this.ifAlternative(choice, () => {
      if (!this.state.isArmed) this.startTrailing(choice);
      const continuation = choice.condition?.continuation ?? register(Reg.CP);
      this.pushChoice(choice.alternative, continuation, choice.heap, trailAt(choice.trail), choice.args);
    });
  }

  pushChoice(alternative: Expr, continuation: Expr, heap: Expr, trail: Expr, args: readonly Value[]): void {
    const { f } = this;
    f.scope(() => {
      const previous = f.let(register(Reg.B));
      const choice = f.let(stackPlace(this.E, previous, Choice.Arguments + args.length));
      const words = [alternative, previous, this.E, continuation, heap, trail, ...args.map(({ code }) => code)];
      words.forEach((word, field) => f.store(choice, WORD * field, word));
      setRegister(f, Reg.B, choice);
    });
  }

  /** Some values may be reads of these very registers, so all are read first. */
  storeRegisters(values: readonly (readonly [position: number, value: Value])[]): void {
    const changed = values.filter(([position, { home }]) => home !== position);
    for (const [, { code }] of changed) this.f.emit(bytesOf(0), bytesOf(code));
    for (const [position] of changed.reverse()) this.f.emit(storeInstruction(WORD * (Area.X + position)));
  }

  /** Before a call that may raise an error, whose way up starts from these. */
  saveFrame(): void {
    const { f, state, E } = this;
    setRegister(f, Reg.E, E);
    const continuation = state.frame?.isPushed === true ? load(E, WORD * Frame.CP) : state.continuation;
    if (continuation !== undefined) setRegister(f, Reg.CP, continuation);
  }

  /** Hands over to the interpreter at a position where these registers are live. */
  leave(position: number, live: readonly Register[]): void {
    const { f } = this;
    this.aside(() => {
      const entryChoice = this.keepEntryChoice();
      this.materialise(live);
      this.storeRegisters(live.filter((from) => !isPermanent(from)).map((from) => [from, this.read(from)]));
      setRegister(f, Reg.B0, entryChoice);
      setRegister(f, Reg.H, this.heapCell(this.state.built));
      setRegister(f, Reg.E, this.E);
      f.return(position);
    });
  }
}
