// Describes a state as the data of an exit: see abi/exits.ts.
//
// The steps replay history, from the outermost call on. A term is described as it was when the next choice point was
// made. If it has been bound or built since, it gets a word of its own, which is assigned to after that choice point.
import { isPermanent, slotOf } from '../../code/instructions.js';
import type { Register } from '../../code/instructions.js';
import { Header, Size } from '../../kernel/abi/cells.js';
import { Mark, Rebuild } from '../../kernel/abi/exits.js';
import { Area, Choice, Frame, Reg } from '../../kernel/abi/layout.js';
import { Head, Stub } from '../../kernel/abi/opcodes.js';
import { ValueType } from '../encoding/opcodes.js';
import { Block, Node } from '../ir/graph.js';
import { numericOperation, OP } from '../ir/operations.js';
import { isConstant } from '../passes/fold.js';
import type { Facts } from '../passes/fold.js';
import type { Caller, PendingChoice, State } from './state.js';
import { Fresh, Lazy, Level, Structure, Unboxed } from './values.js';
import type { Value } from './values.js';

/** The distance from the label that lists the live slots of an alternative to the alternative. */
export const ALTERNATIVE_HEADER = 8;
const STEP = 8;

/** What has been made by the steps, until it is known how many values come before it in the record. */
class Made {
  constructor(readonly index: number) {}
}
type Operand = number | Made;

/** A call that has not returned: a function that has left a record itself, or a primitive that names a position. */
export type Unfinished = { readonly caller: Caller } & (
  { readonly outputs: readonly Fresh[] } | { readonly position: Node }
);

export class ExitWriter {
  private readonly block = new Block();
  private readonly steps: Operand[] = [];
  private readonly values: Node[] = [];
  private readonly terms = new Map<Lazy, Operand>();
  /** Those that have a word of their own, and are to be assigned to. */
  private changed: Lazy[] = [];
  private made = 0;
  private words = 0;
  /** The level after each number of choice points, and how many are described. */
  private readonly levels: Operand[] = [];
  private pushed = 0;
  private readonly choices: readonly PendingChoice[];

  constructor(
    private readonly facts: Facts,
    private readonly state: State,
  ) {
    // Until a clause is chosen, the interpreter makes the choice again.
    this.choices = state.steps === undefined ? state.choices.slice(0, state.activation.kept) : state.choices;
  }

  /** The interpreter goes on with the current step. */
  toCurrentStep(outputs: readonly Fresh[]): Block {
    const { state } = this;
    const { activation, steps, at, slots, frame } = state;
    const { linked, predicate } = activation.source;
    this.describeHeap();
    const live = steps?.live[at] ?? Array.from({ length: predicate.arity }, (_, i) => i);
    this.describe(outputs, [...activation.callers, { activation, slots, frame, position: 0, live }]);
    const registers = live
      .filter((from) => !isPermanent(from))
      .map((from) => [from, this.term(state.registers[from] as Value)] as const);
    this.assignChanged();
    if (steps === undefined && at > 0) {
      this.choice(
        ~linked.retries[at],
        0,
        Mark.None,
        registers.map(([, operand]) => operand),
      );
      return this.finish(~Stub.Fail);
    }
    for (const [from, operand] of registers) this.steps.push(Rebuild.Register, Area.X + from, operand);
    if (steps === undefined && activation.callers.length === 0) {
      this.steps.push(Rebuild.Entry, this.levels[0], Rebuild.Check, predicate.header + 4 * Head.Check);
      return this.finish(~linked.block.start);
    }
    const isRoot = activation.callers.length === 0 && state.entryLevel !== undefined;
    this.steps.push(Rebuild.Entry, isRoot ? this.node(state.entryLevel as Node) : this.levels[activation.kept]);
    return this.finish(~(steps?.positions[at] ?? linked.block.start));
  }

  throughCall(outputs: readonly Fresh[], call: Unfinished): Block {
    if ('position' in call) this.describeHeap();
    this.describe(outputs, [...call.caller.activation.callers, call.caller]);
    const given = 'outputs' in call ? call.outputs.map((variable) => this.term(variable)) : [];
    this.assignChanged();
    for (const operand of given) this.steps.push(Rebuild.Give, operand);
    return this.finish('position' in call ? (this.node(call.position) as number) : 0);
  }

  /** A ball is on its way, so only the heap matters. */
  toThrow(): Block {
    this.describeHeap();
    return this.finish(~Stub.Throw);
  }

  private emit(name: string, ...inputs: Node[]): Node {
    const node = new Node(numericOperation(name), inputs, 0);
    this.block.nodes.push(node);
    return node;
  }

  private describeHeap(): void {
    const { heap, built } = this.state;
    this.values.push(built === 0 ? heap : this.emit('add', heap, this.facts.constant(STEP * built)));
  }

  private node(node: Node): Operand {
    if (isConstant(node) && (node.number & 7) !== 0) return node.number;
    const known = this.values.indexOf(node);
    return (known < 0 ? this.values.push(node) - 1 : known) << 3;
  }

  private make(words: number, ...step: Operand[]): Made {
    this.steps.push(...step);
    this.words += words;
    return new Made(this.made++);
  }

  /** The depth of the scope in which the next choice point was made. */
  private get moment(): number {
    return this.choices[this.pushed]?.alternative.scope.depth ?? Infinity;
  }

  private term(value: Value): Operand {
    if (value instanceof Node) return this.node(value);
    if (value instanceof Level) {
      const { entryLevel } = this.state;
      return value.kept < 0 && entryLevel !== undefined ? this.node(entryLevel) : this.levels[Math.max(0, value.kept)];
    }
    let operand = this.terms.get(value);
    if (operand !== undefined) return operand;
    const bound = value.bindingAt(this.moment)?.value;
    const willChange = bound === undefined && !(value instanceof Unboxed) && value.bindingAt()?.value !== undefined;
    if (bound !== undefined) operand = this.term(bound);
    else if (value instanceof Unboxed) operand = this.number(value.node);
    else if (!(value instanceof Structure)) operand = this.make(1, Rebuild.Variable);
    else {
      const args = value.args.map((argument) => this.term(argument));
      operand = this.make(1 + args.length, Rebuild.Compound, value.functor, ...args);
      if (willChange) operand = this.make(1, Rebuild.Holder, operand);
    }
    if (willChange) this.changed.push(value);
    this.terms.set(value, operand);
    return operand;
  }

  private number(node: Node): Operand {
    const isFloat = node.type === ValueType.F64;
    const bits = isFloat ? this.emit('i64.reinterpret_f64', node) : node;
    const shift = new Node(OP.constant, [], 0, ValueType.I64);
    shift.detail = 32n;
    const halves = [bits, this.emit('i64.shr_u', bits, shift)].map((half) => this.node(this.emit('wrap_i64', half)));
    return this.make(Size.Box, Rebuild.Number, isFloat ? Header.Float : Header.Long, ...halves);
  }

  /** Makes the assignments that came before the next choice point. */
  private assignChanged(): void {
    for (let later = 0; later < this.changed.length;) {
      const term = this.changed[later];
      const value = term.bindingAt(this.moment)?.value;
      if (value === undefined) later++;
      else {
        this.changed.splice(later, 1);
        const [place, operand] = [this.terms.get(term) as Operand, this.term(value)];
        if (place !== operand) this.steps.push(Rebuild.Assign, place, operand);
      }
    }
  }

  private describe(outputs: readonly Fresh[], calls: readonly Caller[]): void {
    const { environment, isEnvironmentSaved } = this.state;
    const { choices } = this;
    if (environment !== undefined && !isEnvironmentSaved)
      this.steps.push(Rebuild.Register, Reg.E, this.node(environment));
    for (const output of outputs) {
      this.terms.set(output, output.home === undefined ? this.make(0, Rebuild.Take) : this.node(output.home));
      if (output.bindingAt()?.value !== undefined) this.changed.push(output);
    }
    this.levels.push(this.make(0, Rebuild.Level));
    calls.forEach(({ slots, frame, position, live }, nesting) => {
      let isPushed = frame?.isPushed === true;
      const pushFrame = (): void => {
        if (isPushed || frame === undefined) return;
        this.steps.push(Rebuild.Frame, Frame.Slots + frame.size);
        this.words += Frame.Slots + frame.size;
        isPushed = true;
      };
      while (choices[this.pushed]?.alternative.saved.activation.callers.length === nesting) {
        const pending = choices[this.pushed];
        if (pending.alternative.live !== undefined) pushFrame();
        this.pendingChoice(pending);
      }
      if (position === undefined) return void (isPushed && this.steps.push(Rebuild.Deallocate));
      pushFrame();
      this.slots(slots, live);
      if (position !== 0) this.steps.push(Rebuild.Register, Reg.CP, ~position);
    });
  }

  private slots(slots: readonly (Value | undefined)[], live: readonly Register[]): void {
    for (const from of live) {
      const value = isPermanent(from) ? slots[slotOf(from)] : undefined;
      if (value === undefined) continue;
      const operand = this.term(value);
      this.steps.push(Rebuild.Slot, slotOf(from), operand);
    }
  }

  private pendingChoice({ alternative, args = [], armed }: PendingChoice): void {
    const { saved, position, live } = alternative;
    if (live !== undefined) this.slots(saved.slots, live);
    const operands = args.map((argument) => this.term(argument));
    this.assignChanged();
    const mark = armed === undefined ? Mark.None : this.node(armed.mark);
    this.choice(~position, live === undefined ? 0 : ~(position - ALTERNATIVE_HEADER), mark, operands);
    this.pushed++;
    this.levels.push(this.make(0, Rebuild.Level));
  }

  private choice(alternative: number, continuation: number, mark: Operand, args: readonly Operand[]): void {
    this.steps.push(Rebuild.Choice, alternative, continuation, mark, args.length, ...args);
    this.words += Choice.Arguments + args.length;
  }

  private finish(resume: number): Block {
    const { block, values } = this;
    const node = new Node(OP.exit, values, 0);
    const steps = this.steps.map((word) => (word instanceof Made ? (values.length + 1 + word.index) << 3 : word));
    node.detail = { resume, steps: [...steps, Rebuild.End], suspects: new Map(), words: this.words };
    block.nodes.push(node);
    block.isRare = true;
    return block;
  }
}
