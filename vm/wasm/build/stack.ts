// Puts pending environments and choice points on the machine's stack, where a call of other code needs them, and cuts.
import { isPermanent, slotOf } from '../../code/instructions.js';
import type { Register } from '../../code/instructions.js';
import { Stub } from '../../kernel/abi/opcodes.js';
import { Buffer, Choice, Frame, Reg, Span } from '../../kernel/abi/layout.js';
import type { Predicate } from '../../link/predicate.js';
import { Block, Guess, Node, Type } from '../ir/graph.js';
import type { Label, Shape } from '../ir/graph.js';
import { OP } from '../ir/operations.js';
import { eitherShape } from '../passes/fold.js';
import { cellOf, newestLevel } from '../passes/sink.js';
import { WORD } from './builder.js';
import type { Builder } from './builder.js';
import { ALTERNATIVE_HEADER } from './exits.js';
import { heapOf } from './joins.js';
import { Obstacle } from './state.js';
import type { Activation, PendingChoice, Reentry, State } from './state.js';
import { Level } from './values.js';
import type { Value } from './values.js';

export function newLabel(b: Builder, kind: Label['kind'], position: number, isShared: boolean): Label {
  const label = { kind, position, isShared, block: new Block(), slot: 0 };
  b.graph.labels.push(label);
  return label;
}

export function labelValue(label: Label): Node {
  const node = new Node(OP.constant, [], 0);
  node.detail = label;
  return node;
}

const environmentOf = (b: Builder): Node => b.state.environment as Node;

function setEnvironment(b: Builder, environment: Node): void {
  b.state.environment = environment;
  b.state.isEnvironmentSaved = false;
  b.state.exit = undefined;
}

/** The conditions, among these registers, whose levels exist only as pending choice points. */
export function openConditions(b: Builder, live: readonly Register[]): object[] {
  const { registers, slots } = b.state;
  const values = live.map((from) => (isPermanent(from) ? slots[slotOf(from)] : registers[from]));
  return values.flatMap((value) => (value instanceof Level && value.origin !== undefined ? [value.origin] : []));
}

export const outermostCallee = ({ activation }: State): Predicate =>
  (activation.callers[1]?.activation ?? activation).source.predicate;

/** Only the clause that the graph is for can have things on the stack, and only outside a pending condition. */
export function requireStack(b: Builder, live: readonly Register[], isLast: boolean = false): void {
  const { activation, choices } = b.state;
  const { callers, ending } = activation;
  const conditions = openConditions(b, live);
  if (b.graph.isFunction) throw new Obstacle();
  const isOwn = choices.every(
    ({ alternative }) => alternative.live === undefined && alternative.saved.activation.callers.length === 0,
  );
  if (callers.length > 0 && !(isLast && ending.edges === undefined && isOwn && conditions.length === 0))
    throw new Obstacle([outermostCallee(b.state)]);
  if (conditions.length > 0 || !isOwn) throw new Obstacle(conditions);
}

function pushChoice(
  b: Builder,
  alternative: Node,
  continuation: Node,
  heap: Node,
  trail: Node,
  args: readonly Node[],
): Node {
  const words = [alternative, b.get(Reg.B), environmentOf(b), continuation, heap, trail, ...args];
  const choice = b.emit(OP.stackPlace, [environmentOf(b), words[Choice.Previous]], words.length);
  words.forEach((word, field) => b.emit(OP.storeStack, [choice, word], WORD * field));
  b.set(Reg.B, choice);
  b.take(words.length);
  return choice;
}

const trailTop = (b: Builder): Node => b.get(Buffer.Trail + Span.Top);

/** That among the clauses of the graph's own predicate is the only one that can be pending. */
export function pushPendingChoice(b: Builder): void {
  const { state } = b;
  const pending: PendingChoice | undefined = state.choices[0];
  if (pending === undefined) return;
  const { alternative, armed, isNeeded = b.constant(1) } = pending;
  const [args, shapes] = [pending.args as readonly Node[], pending.shapes as readonly Shape[]];
  const entry = ((pending.reentry as Reentry).entry ??= {
    label: newLabel(b, 'alternative', alternative.position, false),
    shapes: [...shapes],
  });
  entry.shapes = entry.shapes.map((shape, i) => eitherShape(shape, shapes[i]));
  state.entryLevel ??= newestLevel(b);
  b.when(isNeeded, () => {
    // The choice point that backtracking has come by is still there, and needs only its new alternative. The shapes
    // are those of the dereferenced arguments, so these replace what it has.
    const { popped } = state;
    if (popped !== undefined && state.calls === 0) {
      b.emit(OP.storeStack, [popped, labelValue(entry.label)], WORD * Choice.Alternative);
      args.forEach((cell, i) => {
        const offset = WORD * (Choice.Arguments + i);
        const isThere = cell.operation === OP.loadStack && cell.inputs[0] === popped && cell.number === offset;
        if (!isThere && shapes[i].type !== Type.Any) b.emit(OP.storeStack, [popped, cell], offset);
      });
      return b.set(Reg.B, popped);
    }
    const heap = heapOf(b, alternative.saved);
    const trail = armed === undefined ? trailTop(b) : b.op('add', b.get(Buffer.Trail + Span.Start), armed.mark);
    if (armed === undefined) b.set(Reg.HB, heap);
    pushChoice(b, labelValue(entry.label), b.get(Reg.CP), heap, trail, args);
  });
  state.choices = [];
  state.exit = undefined;
}

/** For `try_me_else`. The slots are those that its alternative needs. */
export function pushBranch(b: Builder, label: Node, position: number, live: readonly Register[]): void {
  pushPendingChoice(b);
  b.state.entryLevel ??= newestLevel(b);
  pushEnvironment(b, live);
  const heap = b.heapCell();
  b.set(Reg.HB, heap);
  // Code that only returns spends no fuel, and might push without end.
  b.emit(OP.watchStack, [pushChoice(b, label, b.constant(~(position - ALTERNATIVE_HEADER)), heap, trailTop(b), [])]);
  b.state.exit = undefined;
}

/** With those of its slots that are live. */
export function pushEnvironment(b: Builder, live: readonly Register[]): void {
  const { state } = b;
  const unsaved = live.filter((from) => isPermanent(from) && state.slots[slotOf(from)] !== undefined);
  const cells = unsaved.map((from) => cellOf(b, b.read(from)));
  if (state.frame?.isPushed === false) {
    const { size } = state.frame;
    const continuation = b.get(Reg.CP);
    const frame = b.emit(OP.stackPlace, [environmentOf(b), b.get(Reg.B)], Frame.Slots + size);
    b.emit(OP.storeStack, [frame, environmentOf(b)], WORD * Frame.Previous);
    b.emit(OP.storeStack, [frame, continuation], WORD * Frame.CP);
    b.take(Frame.Slots + size);
    setEnvironment(b, frame);
    state.frame = { size, isPushed: true };
  }
  unsaved.forEach((from, i) => {
    const offset = WORD * (Frame.Slots + slotOf(from));
    b.emit(OP.storeStack, [environmentOf(b), cells[i]], offset);
    b.facts.note(OP.loadStack, environmentOf(b), undefined, offset, 0, cells[i]);
    state.slots[slotOf(from)] = undefined;
    state.exit = undefined;
  });
}

/** Before the graph is left for good. */
export function leaveEnvironment(b: Builder): void {
  const { activation, frame } = b.state;
  if ((activation.callers[0] ?? { frame }).frame?.isPushed !== true) return;
  const environment = environmentOf(b);
  const [continuation, previous] = [Frame.CP, Frame.Previous].map((field) =>
    b.emit(OP.loadStack, [environment], WORD * field),
  );
  b.set(Reg.CP, continuation);
  setEnvironment(b, previous);
}

export function cut(b: Builder, level: Value): void {
  const { state } = b;
  if (level instanceof Level) {
    state.choices = state.choices.slice(0, Math.max(0, level.kept));
    if (level.kept >= 0 || state.entryLevel === undefined) return;
  } else if (b.sources.careful) {
    b.guard(b.op('lt_s', b.op('shr_s', level as Node, 1), b.get(Reg.Cleanup)), false, Guess.Nothing);
  }
  b.set(Reg.B, b.emit(OP.choice, [cellOf(b, level)]));
  state.choices = [];
  state.exit = undefined;
}

export function softCut(b: Builder, level: Value): void {
  const choice = b.emit(OP.choice, [cellOf(b, level)]);
  const newest = b.get(Reg.B);
  b.emit(OP.storeStack, [choice, b.constant(~Stub.Disarmed)], WORD * Choice.Alternative);
  b.set(Reg.B, b.select(b.op('eq', choice, newest), b.emit(OP.loadStack, [choice], WORD * Choice.Previous), newest));
  b.state.exit = undefined;
}

/** After backtracking. Returns the arguments that the choice point had. */
export function popChoice(b: Builder, shapes: readonly Shape[], choice: Node = b.get(Reg.B)): Node[] {
  const args = shapes.map((shape, i) =>
    Object.assign(b.emit(OP.loadStack, [choice], WORD * (Choice.Arguments + i)), { shape }),
  );
  b.set(Reg.B, b.emit(OP.loadStack, [choice], WORD * Choice.Previous));
  return args;
}

/** Starts where backtracking enters a choice among clauses, if any path has pushed it. */
export function enterAlternative(b: Builder, { entry }: Reentry, activation: Activation): void {
  if (entry === undefined || entry.isData === true) return;
  b.startAt(entry.label, activation);
  const { state } = b;
  state.popped = b.get(Reg.B);
  state.registers = popChoice(b, entry.shapes, state.popped);
  for (const cell of state.registers as Node[])
    if (cell.shape.type === Type.Reference) b.facts.note(OP.deref, cell, undefined, 0, state.epoch, cell);
}

/** Before a call that may move the stack or raise an error. */
export function saveEnvironment(b: Builder): void {
  const { state } = b;
  if (state.environment !== undefined && !state.isEnvironmentSaved) b.set(Reg.E, state.environment);
  state.isEnvironmentSaved = true;
}

export function reloadEnvironment(b: Builder): void {
  if (b.state.environment !== undefined) b.state.environment = b.get(Reg.E);
}
