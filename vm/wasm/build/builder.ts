// Adds nodes to a graph, and follows the state of the machine and the known facts along its paths.
import { isPermanent, slotOf } from '../../code/instructions.js';
import type { Register } from '../../code/instructions.js';
import { Frame } from '../../kernel/abi/layout.js';
import { ValueType } from '../encoding/opcodes.js';
import { Block, Guess, Node, Scope, Type } from '../ir/graph.js';
import type { Detail, Exit, Graph, Label, Shape } from '../ir/graph.js';
import { numericOperation, OP } from '../ir/operations.js';
import type { Operation } from '../ir/operations.js';
import { Facts, isConstant, shapeOfType } from '../passes/fold.js';
import { ExitWriter } from './exits.js';
import type { Sources } from './source.js';
import { State } from './state.js';
import type { Activation, Alternative, Edge } from './state.js';
import type { Fresh, Lazy, Value } from './values.js';

export const WORD = 4;
/** What one word adds to a reference. */
export const STEP = 8;

/** Where a guard leads: to an exit, which that guess is blamed for, or to slower code. */
export type Otherwise = Guess | Alternative;

export class Builder {
  readonly facts: Facts;
  state!: State;
  /** Undefined where control cannot reach. */
  block: Block | undefined;
  /** The variables whose values the caller of a function wants. */
  outputs: readonly Fresh[] = [];
  /** What a caller of the function has to expect. */
  readonly effects = { binds: false, changes: false, moves: false, lasts: false, fails: false };
  /** The exit of `enter`. */
  entryExit: Block | undefined;
  /** What its first output has been, where it has returned. */
  result: Shape | undefined;
  /** The terms that were bound in each scope. */
  readonly bound = new Map<Scope, Lazy[]>();
  private readonly exits = new Set<Block>();
  private failure: Block | undefined;
  private moments = 1;
  readonly root: Scope;

  constructor(
    readonly sources: Sources,
    readonly graph: Graph,
  ) {
    this.facts = new Facts(sources.runs('fold'));
    this.root = this.facts.scope;
  }

  /** A new value for `epoch`, `calls` or `changes`. */
  nextMoment(): number {
    return ++this.moments;
  }

  /** The paths to the block have all passed `scope`. */
  start(block: Block, scope: Scope, state: State): void {
    this.graph.blocks.push(block);
    this.block = block;
    this.state = state;
    this.facts.moveTo(new Scope(scope));
  }

  /** Starts a block that the table of translated code leads to, where nothing is known. */
  startAt({ block }: Label, activation: Activation): void {
    const [heap, environment] = [0, 1].map((number) => this.parameter(block, number));
    this.start(block, this.root, new State(activation, heap));
    this.state.environment = environment;
    this.state.epoch = this.nextMoment();
  }

  parameter(block: Block, number: number, type?: ValueType): Node {
    const node = new Node(OP.parameter, [], number, type);
    block.nodes.push(node);
    return node;
  }

  /** What is learnt from now on is told apart from what was before. Returns the scope of that. */
  newScope(): Scope {
    const { scope } = this.facts;
    this.facts.moveTo(new Scope(scope));
    return scope;
  }

  /** Leaves the block open, to be gone on with later. */
  suspend(edges: Edge[]): void {
    if (this.block !== undefined) edges.push({ block: this.block, scope: this.facts.scope, state: this.state });
    this.block = undefined;
  }

  resume({ block, scope, state }: Edge): void {
    this.block = block;
    this.state = state;
    this.facts.moveTo(scope);
  }

  finish(): void {
    for (const exit of this.exits) this.graph.blocks.push(exit);
    if (this.failure !== undefined) this.graph.blocks.push(this.failure);
  }

  /** Where control cannot reach, the node is made all the same, and belongs to no block. */
  emit(operation: Operation, inputs: Node[], number: number = 0, detail?: Detail, type?: ValueType): Node {
    const node = new Node(operation, inputs, number, type);
    node.detail = detail;
    this.block?.nodes.push(node);
    this.graph.size++;
    this.sources.witness?.built(node, this.state);
    if (operation.control === 'ends') this.block = undefined;
    return node;
  }

  /** Adds a node that has targets. */
  link(operation: Operation, inputs: Node[], targets: readonly Block[], number: number = 0): Node {
    const { block } = this;
    if (block !== undefined) for (const target of targets) target.addSource(block);
    const node = this.emit(operation, inputs, number);
    node.targets = targets;
    return node;
  }

  constant(value: number): Node {
    return this.facts.constant(value);
  }

  long(value: number | bigint): Node {
    const node = new Node(OP.constant, [], 0, ValueType.I64);
    node.detail = BigInt.asIntN(64, BigInt(value));
    return node;
  }

  double(value: number): Node {
    return new Node(OP.constant, [], value, ValueType.F64);
  }

  /** An operation whose result stays the same, for ever or for an epoch. */
  shared(operation: Operation, a: Node, b: Node | undefined, number: number, epoch: number = 0): Node {
    const { facts } = this;
    const known = facts.simplify(operation, a, b, number) ?? facts.recall(operation, a, b, number, epoch);
    return (
      known ?? facts.note(operation, a, b, number, epoch, this.emit(operation, b === undefined ? [a] : [a, b], number))
    );
  }

  /** One of WebAssembly's, on numbers. */
  op(name: string, a: Node, b?: Node | number): Node {
    let right = typeof b === 'number' ? (a.type === ValueType.I64 ? this.long(b) : this.constant(b)) : b;
    if (name === 'eq' && right !== undefined) {
      const mirrored = this.facts.recall(numericOperation(name), right, a, 0, 0);
      if (isConstant(a) || mirrored !== undefined) [a, right] = [right, a];
    }
    return this.shared(numericOperation(name), a, right, 0);
  }

  /** Undefined unless it is known whether two words are the same. It adds no code. */
  knownEquality(a: Node, b: Node): boolean | undefined {
    const { facts } = this;
    const operation = numericOperation('eq');
    const known =
      facts.simplify(operation, a, b, 0) ?? facts.recall(operation, a, b, 0, 0) ?? facts.recall(operation, b, a, 0, 0);
    return known && facts.truthOf(known);
  }

  select(condition: Node, ifTrue: Node, ifFalse: Node): Node {
    const truth = this.facts.truthOf(condition);
    if (truth !== undefined) return truth ? ifTrue : ifFalse;
    return this.emit(numericOperation('select'), [ifTrue, ifFalse, condition], 0, undefined, ifTrue.type);
  }

  is(cell: Node, type: Type): Node {
    return this.shared(OP.is, cell, undefined, type);
  }

  /** Says what a new node is. */
  typed(node: Node, type: Type, key?: number): Node {
    const shape = shapeOfType(type, key);
    this.facts.narrow(node, shape.type, shape.key);
    return node;
  }

  get(register: number): Node {
    return this.emit(OP.get, [], register);
  }

  set(register: number, value: Node): void {
    this.emit(OP.set, [value], register);
  }

  /** The reference to a word above H, plus a tag. */
  heapCell(offset: number = this.state.built, tag: number = 0): Node {
    // It is a node of its own: after a failure the same word holds another term, of which other things are known.
    return this.emit(numericOperation('add'), [this.state.heap, this.constant(STEP * offset + tag)]);
  }

  /** Returns the offset of the first word. */
  allocate(words: number): number {
    this.take(words);
    return (this.state.built += words) - words;
  }

  /** Counts words of the heap or the stack. */
  take(words: number): void {
    this.graph.words = Math.max(this.graph.words, (this.state.words += words));
  }

  storeOnHeap(offset: number, value: Node): void {
    const operation =
      value.type === ValueType.I32 ? OP.store : value.type === ValueType.I64 ? OP.storeLong : OP.storeDouble;
    this.emit(operation, [this.shared(OP.address, this.state.heap, undefined, 0), value], WORD * offset);
  }

  setHeap(top: Node): void {
    this.state.heap = top;
    this.state.built = 0;
  }

  read(from: Register): Value {
    const { registers, slots, environment } = this.state;
    if (!isPermanent(from)) return registers[from] as Value;
    return (
      slots[slotOf(from)] ??
      this.shared(OP.loadStack, environment as Node, undefined, WORD * (Frame.Slots + slotOf(from)))
    );
  }

  write(to: Register, value: Value): void {
    if (isPermanent(to)) this.state.slots[slotOf(to)] = value;
    else this.state.registers[to] = value;
  }

  /** Undefined takes a binding back. */
  bindLazily(term: Lazy, value: Value | undefined): void {
    const { scope } = this.facts;
    term.bindings = { value, scope, next: term.bindings };
    if (this.bound.get(scope)?.push(term) === undefined) this.bound.set(scope, [term]);
  }

  /** Branches if the condition has that truth. `target` is asked only if it may, and knows that it has. */
  branch(condition: Node, truth: boolean, target: () => Block): void {
    if (this.block === undefined) return;
    const { facts } = this;
    const known = facts.truthOf(condition);
    // What is built after a jump is in no block, and the target must not learn of it.
    if (known === truth) {
      this.link(OP.jump, [], [target()]);
      this.newScope();
    }
    if (known !== undefined) return;
    const before = this.newScope();
    facts.assume(condition, truth);
    this.link(OP.branch, [condition], [target()], Number(truth));
    facts.moveTo(new Scope(before));
    facts.assume(condition, !truth);
  }

  branchTo(condition: Node, truth: boolean, edges: Edge[], isRare: boolean = false): void {
    this.branch(condition, truth, () => this.edgeTo(edges, isRare));
  }

  edgeTo(edges: Edge[], isRare: boolean = false): Block {
    const block = new Block();
    block.isRare = isRare;
    this.graph.blocks.push(block);
    edges.push({ block, scope: this.facts.scope, state: this.state.copy() });
    return block;
  }

  /** For nodes that change no state. */
  when(condition: Node, emit: () => void): void {
    const skipped: Edge[] = [];
    const { scope } = this.facts;
    this.branchTo(condition, false, skipped);
    emit();
    if (skipped.length === 0) return;
    const after = new Block();
    this.link(OP.jump, [], [after]);
    this.block = skipped[0].block;
    this.link(OP.jump, [], [after]);
    this.start(after, scope, this.state);
  }

  /** Where failure goes from here. */
  failureTarget(): Block {
    const pending = this.state.choices.at(-1);
    if (pending !== undefined) return this.detour(pending.alternative, pending.armed);
    if (this.failure === undefined) {
      this.failure = new Block();
      this.failure.nodes.push(new Node(OP.backtrack, [], 0));
      this.effects.fails = true;
    }
    return this.failure;
  }

  private detour(alternative: Alternative, armed?: { readonly mark: Node; readonly scope: Scope }): Block {
    const { environment, epoch, calls, changes } = this.state;
    const block = new Block();
    this.graph.blocks.push(block);
    alternative.failures.push({
      block,
      scope: armed?.scope ?? this.facts.scope,
      mark: armed?.mark,
      environment,
      epoch,
      calls,
      changes,
    });
    return block;
  }

  failIf(condition: Node, truth: boolean = true): void {
    this.branch(condition, truth, () => this.failureTarget());
  }

  fail(): void {
    this.failIf(this.constant(1));
  }

  exitWriter(): ExitWriter {
    return new ExitWriter(this.facts, this.state);
  }

  /** Makes a block of `exitWriter` part of the graph. */
  exitBy(block: Block, guess: Guess): Block {
    const { suspects } = (block.nodes.at(-1) as Node).detail as Exit;
    const { predicate } = this.state.activation.source;
    if (guess !== Guess.Nothing) suspects.set(predicate, (suspects.get(predicate) ?? Guess.Nothing) | guess);
    this.exits.add(block);
    return block;
  }

  targetOf(otherwise: Otherwise): Block {
    if (typeof otherwise === 'number')
      return this.exitBy((this.state.exit ??= this.exitWriter().toCurrentStep(this.outputs)), otherwise);
    const block = this.detour(otherwise);
    block.isRare = true;
    return block;
  }

  /** Goes on only if the condition has that truth. */
  guard(condition: Node, truth: boolean, otherwise: Otherwise): void {
    this.branch(condition, !truth, () => this.targetOf(otherwise));
  }

  /** Adds a node that is its own guard. */
  guarded(operation: Operation, inputs: Node[], otherwise: Otherwise, number: number = 0): Node {
    const node = this.link(operation, inputs, this.block === undefined ? [] : [this.targetOf(otherwise)], number);
    this.newScope();
    return node;
  }

  /** Takes E, or the room on the host's stack. */
  enter(stack: Node): Block {
    return (this.entryExit = this.guarded(OP.enter, [this.state.heap, stack], Guess.Nothing).targets[0]);
  }

  exit(guess: Guess): void {
    this.guard(this.constant(0), true, guess);
  }
}
