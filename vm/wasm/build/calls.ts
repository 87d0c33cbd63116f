// Calls of functions and of primitives, which come back; and the ways of leaving a graph.
import type { Register } from '../../code/instructions.js';
import { Native } from '../../kernel/abi/exits.js';
import { Area, Reg } from '../../kernel/abi/layout.js';
import { Stub } from '../../kernel/abi/opcodes.js';
import { Primitive } from '../../kernel/abi/primitives.js';
import type { Builtin, Predicate } from '../../link/predicate.js';
import { Guess, REGISTER_ARGUMENTS } from '../ir/graph.js';
import type { Node } from '../ir/graph.js';
import { OP } from '../ir/operations.js';
import { eitherShape } from '../passes/fold.js';
import type { Version } from '../passes/functions.js';
import { deliverOutputs, holeFor, resultRegister } from '../passes/outputs.js';
import { cellOf, expectLastingChange } from '../passes/sink.js';
import { numberIn } from '../passes/unbox.js';
import type { Builder } from './builder.js';
import type { Unfinished } from './exits.js';
import { arm, join } from './joins.js';
import {
  leaveEnvironment,
  outermostCallee,
  pushEnvironment,
  pushPendingChoice,
  reloadEnvironment,
  requireStack,
  saveEnvironment,
} from './stack.js';
import { Obstacle } from './state.js';
import type { Edge } from './state.js';
import type { Steps } from './steps.js';
import { alreadyResolved } from './terms.js';
import { exitIfWoken, noteBinding } from './unify.js';
import { follow } from './values.js';
import type { Fresh, Value } from './values.js';

const LASTING = [
  Primitive.SetArgumentForGood,
  Primitive.LinkArgument,
  Primitive.LinkGlobal,
  Primitive.SetInDictForGood,
  Primitive.LinkInDict,
];

/** The primitives that push nothing on the stack, and run no other query. */
export function isDirectPrimitive({ implementation }: Predicate): boolean {
  const id = typeof implementation === 'function' ? implementation.primitive : undefined;
  if (id === undefined) return false;
  const isWithin = (first: Primitive, last: Primitive): boolean => id >= first && id <= last;
  return (
    isWithin(Primitive.Qualify, Primitive.Throw) ||
    isWithin(Primitive.Functor, Primitive.StringLength) ||
    isWithin(Primitive.StringCode, Primitive.FindIgnoringCase)
  );
}

/** A caller that has dereferenced an argument saves the callee that. */
function argumentCell(b: Builder, value: Value): Node {
  const cell = cellOf(b, value);
  return alreadyResolved(b, cell) ?? cell;
}

function exitThrough(b: Builder, condition: Node, truth: boolean, call: Unfinished, guess: Guess): void {
  b.branch(condition, truth, () => b.exitBy(b.exitWriter().throughCall(b.outputs, call), guess));
}

/** After a built-in, as the interpreter does when it returns. */
export function wakeAfterCall(b: Builder, isLast: boolean): void {
  const { state } = b;
  if (!state.mayWake || b.block === undefined) return;
  const guess = b.graph.isFunction || state.activation.callers.length > 0 ? Guess.Function : Guess.Nothing;
  exitThrough(
    b,
    b.get(Reg.Wake),
    true,
    { caller: state.asCaller(isLast), position: b.constant(Stub.CheckReturn) },
    guess,
  );
  state.mayWake = false;
}

export function callPrimitive(b: Builder, callee: Predicate, args: readonly Value[], isLast: boolean): void {
  const { state } = b;
  args.map((argument) => cellOf(b, argument)).forEach((cell, i) => b.set(Area.X + i, cell));
  if (LASTING.includes((callee.implementation as Builtin).primitive as Primitive)) expectLastingChange(b);
  arm(b);
  saveEnvironment(b);
  const site = (state.steps as Steps).positions[state.at];
  const position = b.emit(OP.kernel, [b.constant(callee.header), b.constant(site), b.heapCell()], 0, 'callPrimitive');
  b.setHeap(b.get(Reg.H));
  reloadEnvironment(b);
  noteBinding(b);
  state.calls = state.changes = b.nextMoment();
  b.effects.changes = b.effects.moves = true;
  unlessSuccess(b, b.op('eq', position, Stub.Proceed), false, false, () => {
    exitThrough(
      b,
      b.op('eq', position, Stub.Fail),
      false,
      { caller: state.asCaller(isLast), position },
      Guess.Builtins,
    );
  });
}

/** Where a call has not succeeded, `exit` takes all that is no failure. */
function unlessSuccess(b: Builder, condition: Node, truth: boolean, isRare: boolean, exit: () => void): void {
  const [others, succeeded]: Edge[][] = [[], []];
  b.branchTo(condition, truth, others, isRare);
  b.suspend(succeeded);
  for (const edge of others) {
    b.resume(edge);
    exit();
    b.fail();
  }
  join(b, succeeded, []);
}

function parametersFor(
  b: Builder,
  { request, takesHoles }: Version,
  args: readonly Value[],
  outputs: readonly Fresh[],
): Node[] {
  return args.flatMap((argument, i) => {
    if (request.outputs.includes(i)) return takesHoles ? [holeFor(b, outputs[request.outputs.indexOf(i)])] : [];
    return [request.types[i] === undefined ? argumentCell(b, argument) : (numberIn(argument) as Node)];
  });
}

function noteCall(b: Builder, { graph, effects, isBuilt }: Version, isLoop: boolean): void {
  b.graph.callees.add(graph);
  if (!isBuilt && !isLoop) graph.isRecursive = true;
  if (graph !== b.graph)
    for (const effect of ['binds', 'changes', 'moves', 'lasts'] as const) b.effects[effect] ||= effects[effect];
}

/** Control comes out of it unless it is a last call. */
export function callFunction(b: Builder, version: Version, args: readonly Value[], isLast: boolean): void {
  const { graph, state } = b;
  const outputs = version.request.outputs.map((i) => follow(args[i]) as Fresh);
  const results = version.takesHoles ? [] : outputs;
  const isTail =
    isLast && graph.isFunction && state.activation.ending.edges === undefined && state.choices.length === 0;
  const handsOn =
    results.length === b.outputs.length &&
    b.outputs.every((output, i) => output.home === undefined && follow(output) === results[i]);
  // What is wrapped round the callee's outputs is built first, so that nothing is left to do after it.
  const own = isTail && results.length === 0 ? deliverOutputs(b) : undefined;
  const parameters = parametersFor(b, version, args, outputs);
  if (isTail && (handsOn || own?.length === 0)) {
    noteCall(b, version, version.graph === graph);
    b.effects.fails ||= version.graph !== graph && version.effects.fails;
    if (version.graph !== graph && handsOn) noteResult(b, version.result);
    return void b.emit(OP.tailCall, [b.heapCell(), graph.parameters[1], ...parameters], 0, version.graph);
  }
  returningCall(b, version, parameters, outputs, isLast);
  if (own !== undefined) returnFromFunction(b, own);
  else if (isLast) proceed(b);
}

function returningCall(
  b: Builder,
  version: Version,
  parameters: readonly Node[],
  outputs: readonly Fresh[],
  isLast: boolean,
): void {
  const { graph, state } = b;
  const { effects, takesHoles, isBuilt } = version;
  if (effects.lasts && state.hasBuiltLate && state.choices.length > 0) throw new Obstacle();
  if (effects.binds && state.choices.length > 0) arm(b);
  noteCall(b, version, false);
  saveEnvironment(b);
  const isLeaf = isBuilt && version.graph.callees.size === 0;
  const room = isLeaf
    ? b.constant(0)
    : graph.isFunction
      ? b.shared(OP.descend, graph.parameters[1], undefined, 0)
      : b.constant(Native.Stack);
  const top = b.emit(OP.call, [b.heapCell(), room, ...parameters], 0, version.graph);
  const results = takesHoles ? [] : outputs.map((_, i) => (i === 0 ? b.emit(OP.output, []) : b.get(resultRegister(i))));
  if (effects.moves) reloadEnvironment(b);
  b.newScope();
  state.exit = undefined;
  state.calls = b.nextMoment();
  if (effects.binds || takesHoles) state.epoch = state.calls;
  if (effects.changes) state.changes = state.calls;
  const call = { caller: state.asCaller(isLast), outputs: takesHoles ? [] : outputs };
  if (!effects.fails) exitThrough(b, b.op('eq', top, Native.Exited), true, call, Guess.Nothing);
  else
    unlessSuccess(b, b.op('le_u', top, Native.Exited), true, !isBuilt, () =>
      exitThrough(b, top, true, call, Guess.Nothing),
    );
  b.setHeap(top);
  if (results.length > 0) results[0].shape = version.result;
  outputs.forEach((output, i) => {
    if (!takesHoles) b.bindLazily(output, results[i]);
    else if (output.home === undefined)
      b.bindLazily(output, b.emit(OP.load, [b.shared(OP.address, follow(output) as Node, undefined, 0)]));
  });
}

function noteResult(b: Builder, shape: Version['result']): void {
  b.result = b.result === undefined ? shape : eitherShape(b.result, shape);
}

function returnFromFunction(b: Builder, results: readonly Node[]): void {
  if (b.block === undefined) return;
  const [first = b.constant(0), ...others] = results.map((cell) => argumentCell(b, cell));
  others.forEach((cell, i) => b.set(resultRegister(i + 1), cell));
  noteResult(b, b.facts.shapeOf(first));
  b.emit(OP.return, [b.heapCell(), first]);
}

export function proceed(b: Builder): void {
  if (b.block === undefined) return;
  const { state } = b;
  const { edges, kept, isOnce } = state.activation.ending;
  if (edges === undefined && !b.graph.isFunction) {
    requireStack(b, [], true);
    pushPendingChoice(b);
    leaveEnvironment(b);
    return void b.emit(OP.proceed, [b.heapCell(), state.environment as Node]);
  }
  exitIfWoken(b);
  if (state.choices.length > kept && !isOnce) throw new Obstacle([outermostCallee(state)]);
  state.choices = state.choices.slice(0, kept);
  if (edges === undefined) returnFromFunction(b, deliverOutputs(b));
  else b.suspend(edges);
}

/** Goes to a predicate with everything on the stack, as the interpreter would. A last call has no continuation. */
export function execute(
  b: Builder,
  callee: Predicate,
  args: readonly Value[],
  continuation: (() => Node) | undefined,
): void {
  const { state } = b;
  const { live, positions } = state.steps as Steps;
  const slots: readonly Register[] = continuation === undefined ? [] : live[state.at + 1];
  requireStack(b, slots, continuation === undefined);
  const cells = args.map((argument) => argumentCell(b, argument));
  pushPendingChoice(b);
  if (continuation === undefined) leaveEnvironment(b);
  else {
    pushEnvironment(b, slots);
    b.set(Reg.CP, continuation());
  }
  cells.forEach((cell, i) => {
    const isThere = cell.operation === OP.get && cell.number === Area.X + i && state.calls === 0;
    if (i >= REGISTER_ARGUMENTS && !isThere) b.set(Area.X + i, cell);
  });
  b.graph.executed.add(callee);
  b.emit(
    OP.execute,
    [b.heapCell(), state.environment as Node, ...cells.slice(0, REGISTER_ARGUMENTS)],
    positions[state.at],
    callee,
  );
}
