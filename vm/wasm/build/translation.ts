// Builds the graph of a predicate: as a function, or as code that keeps its frames on the machine's stack.
import { Area, Reg } from '../../kernel/abi/layout.js';
import { Head, Slot } from '../../kernel/abi/opcodes.js';
import type { Predicate } from '../../link/predicate.js';
import { Block, Graph, Guess, REGISTER_ARGUMENTS, Type, UNKNOWN } from '../ir/graph.js';
import type { Exit, Label, Node } from '../ir/graph.js';
import { directCall, expectedClosure, requireClosure } from '../passes/closures.js';
import { shapeOfType } from '../passes/fold.js';
import { plainRequest } from '../passes/functions.js';
import type { Functions, Version } from '../passes/functions.js';
import { inlineCall, suitsInlining } from '../passes/inline.js';
import { outputPositions } from '../passes/outputs.js';
import { Selection } from '../passes/select.js';
import { Met } from '../passes/speculate.js';
import { unboxedType } from '../passes/unbox.js';
import { Builder } from './builder.js';
import { callFunction, callPrimitive, execute, isDirectPrimitive, proceed, wakeAfterCall } from './calls.js';
import { ClauseBuilder } from './clause.js';
import type { Surroundings } from './clause.js';
import { FactRows } from './fact-rows.js';
import { INTRINSICS } from './intrinsics.js';
import { resumeAfterFailure } from './joins.js';
import type { Source, Sources } from './source.js';
import { labelValue, newLabel, popChoice } from './stack.js';
import { Alternative, Obstacle, State } from './state.js';
import type { Activation } from './state.js';
import type { Call, Steps } from './steps.js';
import { exitIfWoken } from './unify.js';
import { Fresh, Unboxed } from './values.js';
import type { Value } from './values.js';

/** After this many obstacles, a predicate gets no pending conditions and nothing inline. */
const MAX_TRIES = 5;
/** A function exits for a call that it cannot make, if the callee is called this many times less often than itself. */
const RARE_CALL = 256;
const BEFORE_COMMITTING = /^(get_(?!choice)|put_|unify_|allocate|evaluate|wake|test_)/;

/** Whether it cuts before it can call, return or branch. */
function commits({ code }: Steps): boolean {
  const decisive = code.find(
    (each) => !BEFORE_COMMITTING.test(each.op) || ('otherwise' in each && each.otherwise !== 0),
  );
  return decisive?.op === 'neck_cut' || decisive?.op === 'fail';
}

const rootActivation = (source: Source, isOnce: boolean): Activation => ({
  source,
  callers: [],
  kept: 0,
  depth: 0,
  ending: { edges: undefined, kept: 0, isOnce },
});

class Translation implements Surroundings {
  readonly b: Builder;
  private readonly rows: FactRows;
  private readonly labels = new Map<number, { label: Label; steps: Steps; at: number }>();

  constructor(
    private readonly sources: Sources,
    private readonly functions: Functions,
    graph: Graph,
    /** The culprits of earlier tries. Undefined stands for all. */
    private readonly avoided: ReadonlySet<object> | undefined,
  ) {
    this.b = new Builder(sources, graph);
    this.rows = new FactRows(this.b);
  }

  /** The arguments are in the registers. */
  chooseClause(): void {
    const { b } = this;
    const { source, callers } = b.state.activation;
    const ownsStack = !b.graph.isFunction && callers.length === 0;
    new Selection(b, {
      run: (clause) => new ClauseBuilder(b, this, source.clauses[clause]).run(0),
      mayPush: (clause) => ownsStack && !commits(source.clauses[clause]),
      asData: (clauses) => this.rows.labelFor(clauses),
    }).run();
  }

  labelAt(steps: Steps, at: number): Node {
    const position = steps.positions[at];
    const kind = steps.code[at].op === 'trust_me' ? 'alternative' : 'continuation';
    if (!this.labels.has(position))
      this.labels.set(position, { label: newLabel(this.b, kind, position, true), steps, at });
    return labelValue(this.labels.get(position)?.label as Label);
  }

  /** Those that are added meanwhile too. */
  buildLabels(activation: Activation): void {
    const { b } = this;
    for (const { label, steps, at } of this.labels.values()) {
      b.startAt(label, activation);
      b.state.frame = { size: steps.points[at].frameSize as number, isPushed: true };
      if (label.kind === 'alternative') popChoice(b, []);
      new ClauseBuilder(b, this, steps).run(at);
    }
    this.rows.build(activation);
  }

  staysPending(steps: Steps, at: number): boolean {
    const { code } = steps;
    const opening = code[at];
    if (this.avoided?.has(opening) !== false || !('to' in opening)) return false;
    for (let i = at + 1; i < code.length; i++) {
      const instruction = code[i];
      if (instruction.op === 'cut' && instruction.level === opening.to) return true;
      if (instruction.op === 'soft_cut' || instruction.op === 'execute' || instruction.op === 'proceed') break;
      if (instruction.op !== 'call' || steps.metAt(i) === Met.Nothing) continue;
      const callee = this.sources.target(this.b.state.activation.source.resolve(instruction.predicate));
      if (!isDirectPrimitive(callee) && !this.functions.mayBeFunction(callee, code[i + 1].op === 'cut')) break;
    }
    return false;
  }

  invoke({ predicate, isLast }: Call): void {
    const { b, sources } = this;
    const { activation, registers, at } = b.state;
    const { source, ending } = activation;
    const steps = b.state.steps as Steps;
    const given = registers.slice(0, predicate.arity) as Value[];
    const [callee, args] = directCall(b, sources.target(source.resolve(predicate)), given);
    if (b.block === undefined) return;
    const leave = (): void => execute(b, callee, args, isLast ? undefined : () => this.labelAt(steps, at + 1));
    // A throw looks for the choice point of catch/3 on the stack, so that one never stays pending over a call.
    if (source.linked.retries[1] === sources.machine.mem[Reg.CatchAlternative]) return leave();
    if (isDirectPrimitive(callee) && (source.profile.doubts & Guess.Builtins) === 0)
      return this.builtIn(callee, args, isLast);
    const isOnce = isLast ? ending.isOnce : /^(neck_)?cut$/.test(steps.code[at + 1].op);
    // There is no use in building the callee for a clause that is sure to leave a choice.
    const keepsChoice =
      b.state.choices.length > ending.kept &&
      !ending.isOnce &&
      (isLast || !steps.code.some(({ op }) => op.endsWith('cut') || op === 'fail'));
    if (keepsChoice && b.graph.isFunction && ending.edges === undefined) throw new Obstacle();
    const version = this.versionFor(callee, args, isOnce);
    if (version === undefined) {
      return this.isRare(callee) ? b.exit(Guess.Function) : leave();
    }
    sources.assume(callee);
    exitIfWoken(b);
    if (!suitsInlining(b, version) || this.avoided?.has(callee) !== false)
      return callFunction(b, version, args, isLast);
    inlineCall(b, sources.sourceOf(callee) as Source, args, isLast, isOnce, () => this.chooseClause());
  }

  private builtIn(callee: Predicate, args: readonly Value[], isLast: boolean): void {
    const { b } = this;
    this.sources.assume(callee);
    exitIfWoken(b);
    const intrinsic = INTRINSICS[callee.intrinsic ?? ''];
    if (intrinsic === undefined || intrinsic(b, args, callee) === false) callPrimitive(b, callee, args, isLast);
    wakeAfterCall(b, isLast);
    if (isLast) proceed(b);
  }

  private versionFor(callee: Predicate, args: readonly Value[], isOnce: boolean): Version | undefined {
    const { b, functions } = this;
    if (!functions.mayBeFunction(callee, isOnce)) return undefined;
    const called = functions.calledArguments.of(this.sources.sourceOf(callee) as Source);
    const closures = args.map((argument, i) => (called.has(i) ? expectedClosure(b, argument) : undefined));
    const types = args.map((argument) => unboxedType(b, argument));
    return functions.find(callee, { outputs: outputPositions(b, args), closures, types }, isOnce);
  }

  private isRare(callee: Predicate): boolean {
    const { machine } = this.sources;
    const { source, callers } = this.b.state.activation;
    const callsOf = ({ header }: Predicate): number => machine.field(header, Head.Calls) >>> 0;
    const isCounted =
      (source.profile.doubts & Guess.Modes) === 0 && machine.field(callee.header, Head.Slot) === Slot.Outside;
    return (
      (this.b.graph.isFunction || callers.length > 0) &&
      isCounted &&
      RARE_CALL * callsOf(callee) < callsOf(source.predicate)
    );
  }
}

export function buildFunction(sources: Sources, functions: Functions, version: Version): void {
  const { source, request, graph } = version;
  const translation = new Translation(sources, functions, graph, new Set());
  const { b } = translation;
  const entry = new Block();
  const parameter = (type?: Node['type']): Node =>
    graph.parameters[graph.parameters.push(b.parameter(entry, graph.parameters.length, type)) - 1];
  const [heap, room] = [parameter(), parameter()];
  b.start(entry, b.root, new State(rootActivation(source, version.isOnce), heap));
  const outputs: Fresh[] = [];
  for (let i = 0; i < source.predicate.arity; i++) {
    if (request.outputs.includes(i)) {
      const home = version.takesHoles ? Object.assign(parameter(), { shape: shapeOfType(Type.Reference) }) : undefined;
      b.write(i, outputs[outputs.push(Object.assign(new Fresh(b.root), { isOutput: true, home })) - 1]);
    } else if (request.types[i] !== undefined) b.write(i, new Unboxed(b.root, parameter(request.types[i])));
    else b.write(i, Object.assign(parameter(), { closure: request.closures[i] }));
  }
  b.outputs = outputs;
  const exit = b.enter(room);
  translation.chooseClause();
  if (graph.isRecursive) (exit.nodes.at(-1)?.detail as Exit).entered = source.predicate;
  b.finish();
  version.effects = b.effects;
  version.result = b.result ?? UNKNOWN;
}

function buildOnStack(
  sources: Sources,
  functions: Functions,
  source: Source,
  graph: Graph,
  avoided: ReadonlySet<object> | undefined,
): void {
  const translation = new Translation(sources, functions, graph, avoided);
  const { b } = translation;
  const { predicate } = source;
  const activation = rootActivation(source, false);
  const entry = newLabel(b, 'entry', 0, false);
  b.startAt(entry, activation);
  const args = Array.from({ length: predicate.arity }, (_, i) =>
    i < REGISTER_ARGUMENTS ? b.parameter(entry.block, 2 + i) : b.get(Area.X + i),
  );
  b.state.registers = args;
  for (const closures of sources.closuresOf(predicate)) {
    const special = functions.find(predicate, { ...plainRequest(), closures }, false);
    if (special === undefined) continue;
    const other = new Alternative(b.state.copy(), b.newScope());
    closures.forEach((closure, i) => closure && requireClosure(b, args[i], closure, other));
    if (b.block !== undefined) callFunction(b, special, args, true);
    resumeAfterFailure(b, other);
  }
  const version = functions.find(predicate, plainRequest(), false);
  if (version !== undefined && (version.graph.callees.size > 0 || !suitsInlining(b, version)))
    callFunction(b, version, args, true);
  else {
    b.enter(b.state.environment as Node);
    translation.chooseClause();
    translation.buildLabels(activation);
  }
  b.finish();
}

/** The code that any call of the predicate can go to. */
export function buildEntry(sources: Sources, functions: Functions, source: Source, name: string): Graph {
  const avoided = new Set<object>();
  for (let tries = 1; ; tries++) {
    const graph = new Graph(source.predicate, name, false);
    try {
      buildOnStack(sources, functions, source, graph, tries > MAX_TRIES ? undefined : avoided);
      return graph;
    } catch (obstacle) {
      if (!(obstacle instanceof Obstacle) || tries > MAX_TRIES) throw obstacle;
      if (obstacle.culprits.every((culprit) => avoided.has(culprit))) tries = MAX_TRIES;
      for (const culprit of obstacle.culprits) avoided.add(culprit);
    }
  }
}
