// The machine as the runtime sees it: predicates, choice points for built-ins, and the hooks that the runtime fills in.
import { Evaluator } from '../arithmetic/evaluate.js';
import type { ArithmeticHost } from '../arithmetic/context.js';
import type { Fault } from '../errors.js';
import { CodeSpace } from '../link/code-space.js';
import { Head, Op, Stub } from '../link/opcodes.js';
import { Predicate } from '../link/predicate.js';
import type { Implementation, Outcome } from '../link/predicate.js';
import { isVariable } from '../memory/cells.js';
import type { Cell } from '../memory/cells.js';
import { Heap } from '../memory/heap.js';
import { Area, Choice, Reg } from '../memory/layout.js';
import type { MarkSymbols } from '../memory/symbols.js';
import { unify } from '../terms/unify.js';
import { callersOf, unwindToCatch } from './exceptions.js';
import type { Thrown } from './exceptions.js';
import type { Query } from './query.js';
import { Schedule } from './schedule.js';

/** The state of a built-in that has more solutions. It must hold no pointer into the heap, which may move. */
export interface Redo {
  /** Runs after backtracking, with the arguments restored and the choice point still there. */
  retry(machine: Machine): Outcome;
  markSymbols?(mark: MarkSymbols): void;
}

/** What the machine needs of the WebAssembly tier. */
export interface HotTier {
  readonly translatedPredicates: number;
  /** These run until the interpreter or the driver is needed, and return its position. */
  enter(predicate: Predicate): number;
  resume(slot: number): number;
  /** A safepoint has found the interpreter in this predicate. */
  sample(predicate: Predicate): void;
  /** The predicate has a new implementation. */
  redefine(predicate: Predicate): void;
  /** From now on translated code must look out for woken goals and cleanup handlers. */
  becomeCareful(): void;
  /** The program may change its terms in ways that backtracking does not undo. */
  expectLastingChanges(): void;
  /** `call/N` found this predicate for a functor, in the predicate's module. */
  rememberCall(functor: Cell, predicate: Predicate): void;
  discard(): void;
}

const INTERPRETED_BUILTINS = new Map<string | undefined, Op>([
  ['arg/3', Op.Arg],
  ['functor/3', Op.Functor],
]);

export abstract class Machine extends Heap implements ArithmeticHost {
  readonly code = new CodeSpace();
  readonly evaluator: Evaluator = new Evaluator(this);
  readonly schedule: Schedule = new Schedule(this);
  readonly predicates: Predicate[] = [];
  /** The open queries, the innermost last. */
  readonly queries: Query[] = [];
  /** Terms that the collector keeps and moves. Each must be frozen, so that backtracking keeps it too. */
  readonly roots = new Map<unknown, Cell>();
  /** Words below the innermost query that were overwritten without the trail. */
  readonly remembered = new Set<number>();
  /** Everything outside the machine that holds atoms, strings or records registers here. */
  readonly symbolRoots = new Set<(mark: MarkSymbols) => void>();
  /** The levels of the choice points that have cleanup handlers, which are their second argument. */
  readonly cleanups: number[] = [];
  /** The ball on its way to a `catch/3`. */
  thrown: Thrown | undefined;
  /** The built-in that is running. */
  running: Predicate | undefined;
  hotTier: HotTier | undefined;
  stackMargin = 2048;
  private readonly redos: Redo[] = [];
  private readonly redoLevels: number[] = [];

  /** Comes before the first use of WebAssembly. */
  abstract prepareWebAssembly(): void;
  abstract random(): number;
  abstract cpuTime(): number;
  /** Builds the ball for an error. `running` and the site still say where it arose. */
  abstract ballOf(fault: Fault): Cell;
  /** Takes a list of `Attributes-Value`, one for each attributed variable that was bound. */
  abstract get wakePredicate(): Predicate;
  /** Takes a cleanup handler. */
  abstract get cleanupPredicate(): Predicate;
  /** The position of the alternative that marks `catch/3`, whose fourth argument is bound once the goal has exited. */
  abstract get catchAlternative(): number | undefined;

  /** An exception, or the end of a query, has removed choice points. */
  abstract unwound(): void;

  inferences(): number {
    return this.schedule.inferences;
  }

  unify(a: Cell, b: Cell): boolean {
    // Most built-ins end by giving a new variable its value.
    if (isVariable(a) && this.mem[a >> 3] === a && !isVariable(b) && this.occursCheck === 'false') {
      this.bind(a, b);
      return true;
    }
    return a === b || unify(this, a, b);
  }

  /** An argument of the running built-in, dereferenced. */
  argument(position: number): Cell {
    return this.deref(this.mem[Area.X + position]);
  }

  /** The predicate whose code made the latest call. */
  get caller(): Predicate | undefined {
    return this.code.blockAt(this.mem[Reg.Site])?.owner;
  }

  /** Makes a predicate's header. The caller must then `define` it. */
  protected register<Made extends Predicate>(make: (id: number, header: number) => Made): Made {
    const { start } = this.code.allocate(Head.Size, undefined);
    const predicate = make(this.predicates.length, start);
    const { id, arity } = predicate;
    this.code.words.set([0, 0, 0, 0, Op.Enter, start, Op.CheckCall, id, 0, arity, Op.Redo, id], start);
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
    const { words } = this.code;
    const { header, implementation } = predicate;
    const isAlias = implementation instanceof Predicate;
    words[header + Head.Entry] = predicate.linked?.block.start ?? header + Head.Stub;
    words[header + Head.Stub] = isAlias ? Op.Forward : (INTERPRETED_BUILTINS.get(predicate.intrinsic) ?? Op.Builtin);
    words[header + Head.Stub + 1] = isAlias ? implementation.header : predicate.id;
  }

  /** New code may allocate this much between two safepoints. */
  requireMargins(heapWords: number, stackWords: number): void {
    if (2 * heapWords <= this.heapMargin && 2 * stackWords <= this.stackMargin) return;
    this.heapMargin = Math.max(this.heapMargin, 2 * heapWords);
    this.stackMargin = Math.max(this.stackMargin, 2 * stackWords);
    this.schedule.ensureRoom();
  }

  /** The outcome of a built-in that goes on as a call of a predicate. */
  tailCall(predicate: Predicate, args: readonly Cell[] = []): Outcome {
    for (let i = 0; i < args.length; i++) this.mem[Area.X + i] = args[i];
    return predicate.header + Head.Enter;
  }

  /** The outcome of a built-in that throws a ball. That is quicker than a JavaScript exception, which means the same. */
  raise(thrown: Thrown): number {
    this.running = undefined;
    this.thrown = thrown;
    this.liveBytes = 0;
    if (!unwindToCatch(this, this.queries[this.queries.length - 1].level)) {
      thrown.callers ??= callersOf(this);
      throw thrown;
    }
    this.unwound();
    return Stub.Fail;
  }

  /** Pushes a choice point that saves the first `arity` X registers. */
  pushChoice(alternative: number, arity: number): void {
    const { mem } = this;
    const choice = this.stackTop - Choice.Arguments - arity;
    mem[choice + Choice.Alternative] = ~alternative;
    mem[choice + Choice.Previous] = mem[Reg.B];
    mem[choice + Choice.E] = mem[Reg.E];
    mem[choice + Choice.CP] = mem[Reg.CP];
    mem[choice + Choice.H] = mem[Reg.HB] = mem[Reg.H];
    mem[choice + Choice.TR] = mem[Reg.TR];
    for (let i = 0; i < arity; i++) mem[choice + Choice.Arguments + i] = mem[Area.X + i];
    this.B = choice;
    if (choice < mem[Reg.StackLimit] >>> 2) this.signal();
  }

  popChoice(): void {
    this.mem[Reg.B] = this.mem[this.B + Choice.Previous];
  }

  /** Gives the running built-in a choice point. Do so before binding anything; `popChoice` before its last solution. */
  pushRedo(redo: Redo, { header, arity }: Predicate = this.running as Predicate): void {
    this.dropRedos(this.level);
    this.pushChoice(header + Head.Redo, arity);
    this.redos.push(redo);
    this.redoLevels.push(this.level);
  }

  /** That of the newest choice point, which must be a built-in's. */
  currentRedo(): Redo {
    this.dropRedos(this.level);
    return this.redos[this.redos.length - 1];
  }

  /** Cuts do not tell us, so states above a level are dropped when next we look. */
  private dropRedos(level: number): void {
    const { redos, redoLevels } = this;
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
    const { mem } = this;
    mark(mem, Area.X, Area.CallCache);
    mark(mem, Area.Heap, this.H);
    mark(mem, this.heapEnd, this.TR);
    mark(mem, this.stackTop, this.stackEnd);
    mark([...this.roots.values()]);
    mark(this.thrown?.ball ?? []);
    this.code.markSymbols(mark);
    this.dropRedos(this.level);
    for (const redo of this.redos) redo.markSymbols?.(mark);
    for (const query of this.queries) query.markSymbols(mark);
    for (const markRoot of this.symbolRoots) markRoot(mark);
  }
}
