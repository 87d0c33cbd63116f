// The machine as the runtime sees it: predicates, choice points for built-ins, and the hooks that the runtime fills in.
import type { ArithmeticHost } from '../arithmetic/context.js';
import { Evaluator } from '../arithmetic/evaluate.js';
import type { NumberTerm } from '../code/term.js';
import type { Fault } from '../errors.js';
import type { Cell } from '../kernel/abi/cells.js';
import { Area, Buffer, Choice, Construct, Reg } from '../kernel/abi/layout.js';
import type { Ref } from '../kernel/abi/layout.js';
import { Head, Op, Stub } from '../kernel/abi/opcodes.js';
import { CodeSpace } from '../link/code-space.js';
import { Predicate } from '../link/predicate.js';
import type { Implementation, Outcome } from '../link/predicate.js';
import { Heap } from '../memory/heap.js';
import type { MarkSymbols } from '../memory/symbols.js';
import { Schedule } from './schedule.js';
import { StackSets } from './stack-sets.js';
import type { Awaited, OpenQuery } from './stack-sets.js';
import { Thrown } from './thrown.js';
import { Writing } from './writing.js';
import type { Printer } from './writing.js';

/** The state of a built-in that has more solutions. It must hold no pointer into the heap, which may move. */
export interface Redo {
  /** Runs after backtracking, with the arguments restored and the choice point still there. */
  retry(machine: Machine): Outcome;
  markSymbols?(mark: MarkSymbols): void;
}

/** What the machine needs of the WebAssembly tier. */
export interface HotTier {
  readonly translatedPredicates: number;
  /** It is noting what some code does before it translates that, and wants frequent samples. */
  readonly isObserving: boolean;
  /** The interpreter has done work in this predicate that is worth so many calls, and that its header has not counted. */
  sample(predicate: Predicate, calls: number): void;
  /** It is about to be called, with the arguments in the X registers. The sample stands for so many calls. */
  sampleArguments(callee: Predicate, calls: number): void;
  /** See abi/exits.ts. */
  noteHotExit(id: number, records: number): void;
  /** The predicate has a new implementation. */
  redefine(predicate: Predicate): void;
  /** From now on translated code must look out for woken goals and cleanup handlers. */
  becomeCareful(): void;
  /** The program may change its terms in ways that backtracking does not undo. */
  expectLastingChanges(): void;
  discard(): void;
  /** Goes on with a translation that was broken off, until that time. False if it is still not done. */
  catchUp(until: number): boolean;
}

/** What the kernel asks about stored clauses: see vm/kernel/host.ts. */
export interface Database {
  tableToChange(header: Ref, makes: boolean): Ref | Fault;
  tableToInspect(header: Ref): Ref | Fault;
  qualifyBody(body: Cell, module: Cell): Cell;
  followReference(): Outcome;
  noteChange(table: Ref, clause: Ref): void;
  /** The arguments are at `first` in `mem`. */
  noteSearch(table: Ref, first: number): void;
  noteHotTable(table: Ref): Ref;
  /** Links it now, unless it may change or does not suit that. */
  linkIfStatic(table: Ref): void;
  allocateRuleCode(table: Ref, clause: Ref, words: number): Ref;
}

/** What the kernel asks about tabling: see vm/kernel/host.ts. */
export interface Tabler {
  call(predicate: Ref, isNegated: boolean): Outcome;
  addAnswer(table: Ref, template: Cell): void;
  noteCondition(table: Ref, entry: number, answer: Cell): void;
  negationOf(table: Ref): number;
  complete(newest: Ref, oldest: Ref): void;
  extend(): void;
  discard(table: Ref): void;
  capture(table: Ref, template: Cell, level: number): void;
  restore(consumer: Ref, roots: number): void;
}

/** The build for tests has found a fault of the kernel's own. No program can catch it. */
export class BrokenInvariant extends Error {
  constructor(invariant: number) {
    super(`Invariant ${invariant} of vm/kernel/abi/invariants.ts is broken`);
  }
}

export abstract class Machine extends Heap implements ArithmeticHost {
  readonly code: CodeSpace = new CodeSpace(this);
  readonly evaluator: Evaluator = new Evaluator(this);
  readonly stacks: StackSets<Redo> = new StackSets(this);
  /** How many are on the JavaScript stack. */
  runningQueries = 0;
  lastQueryId = 0;
  readonly schedule: Schedule = new Schedule(this);
  readonly writing: Writing = new Writing(this);
  readonly predicates: Predicate[] = [];
  /** Everything outside the machine that holds atoms, strings or records registers here. */
  readonly symbolRoots = new Set<(mark: MarkSymbols) => void>();
  hotTier: HotTier | undefined;
  /** For code that link/link-pausing.ts has linked. */
  onPause: ((position: Ref, S: number) => void) | undefined;
  /** No later X register is live at a call or a cut. The kernel's own predicates have up to three arguments. */
  registersInUse = 3;
  /** It is there before the first tabled predicate is. */
  tabler!: Tabler;
  /** The host's form of a ball, which holds while the kernel's count of balls is this. */
  private known: { readonly thrown: Thrown; readonly count: number } | undefined;

  abstract readonly database: Database;
  abstract readonly printer: Printer;
  /** Comes before the first translation. */
  abstract prepareWebAssembly(): void;
  abstract random(): number;
  abstract cpuTime(): number;
  /** Builds the ball for an error. `running` and the site still say where it arose. */
  abstract ballOf(fault: Fault): Cell;
  abstract findProcedure(module: Cell, functor: Cell): Predicate;
  /** Bits of `Fixity`. */
  abstract operatorsOf(name: Cell): number;
  abstract numberText(number: Cell): string;
  abstract parseNumber(text: string, iso: boolean): NumberTerm | undefined;
  /** Whether the running built-in must refuse what ISO refuses. */
  abstract get isStrict(): boolean;
  /** Whether `setup_call_cleanup/3` may have done its setup, and does not watch its handler yet. */
  abstract isSettingUp(callee: Predicate | undefined): boolean;
  abstract runCleanup(handler: Cell): void;
  /** An exception, or the end of a query, has removed choice points. */
  abstract unwound(): void;

  /** The open ones of the present set of stacks, the innermost last. */
  get queries(): OpenQuery[] {
    return this.stacks.current.queries;
  }

  /** Whether the running built-in may return `waitFor`. */
  get mayWait(): boolean {
    return this.queries.at(-1)?.mayWait === true;
  }

  /** The outcome of a built-in that lets the host go on, and then goes on with `next`: true, or a tail call. */
  waitFor(awaited: Awaited | undefined, next: Outcome): Outcome {
    (this.queries.at(-1) as OpenQuery).suspend(next === true ? Stub.Proceed : (next as number), awaited);
    return Stub.Suspend;
  }

  inferences(): number {
    return this.schedule.inferences;
  }

  override dispose(): void {
    super.dispose();
    this.hotTier = undefined;
  }

  isBroken(error: unknown): boolean {
    return error instanceof BrokenInvariant || (error instanceof Error && error.name === 'RuntimeError');
  }

  /** An argument of the running built-in, dereferenced. */
  argument(position: number): Cell {
    return this.deref(this.mem[Area.X + position]);
  }

  /** Undefined for a header of the kernel's own. */
  predicateAt(header: Ref): Predicate | undefined {
    return header < Stub.End ? undefined : this.predicates[this.field(header, Head.Id)];
  }

  /** The built-in that is running. */
  get running(): Predicate | undefined {
    return this.predicateAt(this.mem[Reg.Running]);
  }

  /** The predicate whose code made the latest call. */
  get caller(): Predicate | undefined {
    return this.code.blockAt(this.mem[Reg.Site])?.owner;
  }

  /** The predicate that an environment belongs to, given where its code goes on. */
  ownerOfFrame(frame: number, position: Ref): Predicate | undefined {
    const isConstruct = position >= Stub.Conjoin && position <= Stub.SoftThen;
    return this.code.blockAt(isConstruct ? this.mem[frame + Construct.Context] - 1 : position)?.owner;
  }

  /** The ball on its way to a `catch/3`. */
  get thrown(): Thrown | undefined {
    if (this.usedWords(Buffer.Ball) === 0) return undefined;
    const count = this.mem[Reg.Balls];
    if (this.known?.count !== count) {
      this.known = { thrown: new Thrown(this.copyOf(Buffer.Ball), this.mem[Reg.BallSite]), count };
    }
    return this.known.thrown;
  }

  set thrown(thrown: Thrown | undefined) {
    if (thrown === undefined) this.empty(Buffer.Ball);
    else this.fill(Buffer.Ball, thrown.ball);
    this.known = thrown && { thrown, count: this.mem[Reg.Balls] };
  }

  /** Makes a predicate's header. The caller must then `define` it. */
  protected register<Made extends Predicate>(
    module: Cell,
    functor: Cell,
    make: (id: number, header: number) => Made,
  ): Made {
    const block = this.code.allocate(Head.Size, undefined);
    const { start } = block;
    const predicate = make(this.predicates.length, start);
    block.owner = predicate;
    this.registersInUse = Math.max(this.registersInUse, predicate.arity);
    this.kernel.openHeader(start, predicate.arity);
    this.setField(start, Head.Id, predicate.id);
    this.setField(start, Head.Functor, functor);
    this.setField(start, Head.Module, module);
    this.predicates.push(predicate);
    return predicate;
  }

  /** Calls that are already running keep the old implementation. */
  define(predicate: Predicate, implementation: Implementation): void {
    const old = predicate.linked;
    if (old !== undefined) this.code.retire(old.block);
    predicate.implementation = implementation;
    this.pointAtImplementation(predicate);
    this.hotTier?.redefine(predicate);
  }

  pointAtImplementation(predicate: Predicate): void {
    const implementation = predicate.implementation as Implementation;
    if (typeof implementation === 'function') {
      const { primitive } = implementation;
      this.setStub(predicate, primitive === undefined ? Op.Builtin : Op.Primitive, primitive ?? predicate.id);
    } else if (implementation instanceof Predicate) this.setStub(predicate, Op.Forward, implementation.header);
    else
      this.setField(
        predicate.header,
        Head.Entry,
        'block' in implementation ? implementation.block.start : implementation.entry,
      );
  }

  /** Makes one instruction the code of a predicate. */
  setStub({ header }: Predicate, op: Op, operand: number): void {
    const { mem } = this;
    const at = this.indexOf(header);
    mem[at + Head.Entry] = header + 4 * Head.Stub;
    mem[at + Head.Stub] = op;
    mem[at + Head.Stub + 1] = operand;
    mem[at + Head.Stub + 2] = header;
  }

  /** New code may allocate this much between two safepoints. */
  requireMargins(heapWords: number, stackWords: number): void {
    this.schedule.requireMargins(heapWords, stackWords);
  }

  /** The outcome of a built-in that goes on as a call of a predicate. */
  tailCall(predicate: Predicate, args: readonly Cell[] = []): Outcome {
    for (let i = 0; i < args.length; i++) this.mem[Area.X + i] = args[i];
    return predicate.header + 4 * Head.Enter;
  }

  /** The outcome of a built-in that throws a ball. That is quicker than a JavaScript exception, which means the same. */
  raise(thrown: Thrown): number {
    this.thrown = thrown;
    return Stub.Throw;
  }

  /** Pushes a choice point that saves as many X registers as the alternative's label says. */
  pushChoice(alternative: Ref): void {
    this.kernel.pushChoice(alternative, 0);
  }

  popChoice(): void {
    this.mem[Reg.B] = this.mem[this.B + Choice.Previous];
  }

  /** Gives the running built-in a choice point. Do so before binding anything; `popChoice` before its last solution. */
  pushRedo(redo: Redo, header: Ref = this.mem[Reg.Running]): void {
    this.dropRedos(this.level);
    this.pushChoice(header + 4 * Head.Redo);
    this.stacks.current.redos.push(redo);
    this.stacks.current.redoLevels.push(this.level);
  }

  /** That of the newest choice point, which must be a built-in's. */
  currentRedo(): Redo {
    this.dropRedos(this.level);
    return this.stacks.current.redos.at(-1) as Redo;
  }

  /** Cuts do not tell us, so states above a level are dropped when next we look. */
  private dropRedos(level: number): void {
    const { redos, redoLevels } = this.stacks.current;
    while (redos.length > 0 && redoLevels[redos.length - 1] > level) {
      redos.pop();
      redoLevels.pop();
    }
  }

  /**
   * Makes the running built-in succeed once for each item that `attempt` accepts, leaving no choice point at the last.
   * The heap may move between attempts: `attempt` must use the arguments that it is given, and no cell from before.
   */
  choose<Item>(items: Iterable<Item>, attempt: (item: Item, ...args: Cell[]) => boolean): Outcome {
    const iterator = items[Symbol.iterator]();
    let next = iterator.next();
    if (next.done === true) return false;
    const { arity } = this.running as Predicate;
    const retry = (): Outcome => {
      const item = next.value as Item;
      next = iterator.next();
      if (next.done === true) this.popChoice();
      const args: Cell[] = [];
      for (let i = 0; i < arity; i++) args.push(this.argument(i));
      return attempt(item, ...args);
    };
    this.pushRedo({ retry });
    return retry();
  }

  markSymbols(mark: MarkSymbols): void {
    this.code.markSymbols(mark);
    this.dropRedos(this.level);
    for (const { redos, queries } of [this.stacks.current, ...this.stacks.parked]) {
      for (const redo of redos) redo.markSymbols?.(mark);
      for (const query of queries) query.markSymbols(mark);
    }
    for (const markRoot of this.symbolRoots) markRoot(mark);
  }
}
