// The machine with modules, a host and per-engine state. It knows the floors above only by the interfaces of services.ts.
import type { LiteralArithmetic } from '../../compiler/syntax/number-scanner.js';
import { Operators } from '../../compiler/syntax/operators.js';
import type { ReadOptions } from '../../compiler/syntax/reader.js';
import { formatFloat, parseNumber } from '../../compiler/syntax/numbers.js';
import { exactText, integerOfDigits } from '../../vm/arithmetic/huge/digits.js';
import { exactQuotient } from '../../vm/arithmetic/rationals.js';
import { MAX_PREDICATE_ARITY } from '../../vm/code/instructions.js';
import { compound, Float, indicator, Variable } from '../../vm/code/term.js';
import type { NumberTerm, Term } from '../../vm/code/term.js';
import type { Functor } from '../../vm/code/instructions.js';
import { isResourceError, representationError } from '../../vm/errors.js';
import type { Fault } from '../../vm/errors.js';
import type { Builtin, Implementation, Predicate } from '../../vm/link/predicate.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Reg } from '../../vm/kernel/abi/layout.js';
import type { KernelChoice } from '../../vm/memory/kernel.js';
import { kernelHost } from '../../vm/run/kernel-host.js';
import { Machine } from '../../vm/run/machine.js';
import { solveOnce } from '../../vm/run/query.js';
import type { Thrown } from '../../vm/run/thrown.js';
import { toHeap } from '../../vm/terms/convert.js';
import type { Host } from '../host.js';
import { briefText } from './brief-text.js';
import { KernelReader } from './kernel-reader.js';
import type { Libraries, NativePart } from './libraries.js';
import { Module, Procedure } from './module.js';
import { parseQuotations } from './quotations.js';
import type { Linking, Loading, Tabling, Tracing } from './services.js';
import { Settings } from './settings.js';
import { watchTokens } from './token-limits.js';

export interface EngineOptions {
  readonly host: Host;
  readonly libraries: Libraries;
  readonly iso?: boolean;
  /** Of files that do not say, and of queries. */
  readonly dialect?: 'swi' | 'sicstus';
  /** In bytes. */
  readonly memoryLimit?: number;
  /** The most that a program may raise its limit to. By default, `memoryLimit`. */
  readonly memoryCeiling?: number;
  /** The value of the flag of that name. */
  readonly argv?: readonly string[];
  /** Flags that describe the process, such as `unix`. Asked for when a program first uses any flag. */
  readonly processFlags?: () => Readonly<Record<string, Term>>;
  /** Of source files that do not say. */
  readonly encoding?: string;
  /** Collects at every chance, and checks the heap. For tests. */
  readonly stress?: boolean;
  /** Which static predicates are linked at their first call, hot or not. For tests. */
  readonly linksAtOnce?: (procedure: Procedure) => boolean;
  readonly kernel?: KernelChoice;
}

export interface Report {
  readonly severity: 'error' | 'warning';
  /** Whole, with the place if there is one. */
  readonly text: string;
  /** The ball that an error would have been. */
  readonly ball?: Term;
  /** What `message_hook/3` gets. */
  readonly message?: Term;
  /** The warning is that a goal of this kind failed. */
  readonly failed?: 'directive' | 'initialization';
}

const BYTES_PER_PROCEDURE = 400;
const SETTING_UP = ['setup_call_cleanup', 'call_cleanup', 'guarded', '$choice', '$watch_cleanup'];
const LASTING_ASSIGNMENTS = ['nb_setarg', 'nb_linkarg', 'nb_set_dict', 'nb_link_dict'];

export abstract class Engine extends Machine {
  readonly host: Host;
  readonly modules = new Map<string, Module>();
  readonly reader: KernelReader = new KernelReader(this);
  readonly system: Module;
  readonly user: Module;
  /** The one in which queries are read and run: `user`, until `module/1` names another. */
  queryModule: Module;
  abstract readonly loader: Loading;
  abstract readonly linking: Linking;
  abstract readonly tabling: Tabling;
  /** Called when an exception or the end of a query has removed choice points. */
  readonly unwindListeners: (() => void)[] = [];
  /** Where errors and warnings of loading go. */
  report: (report: Report) => void = ({ severity, text }) =>
    this.host.stderr(`${severity === 'error' ? 'Error' : 'Warning'}: ${text}\n`);
  /** The ball, if any, that has set off the latest cleanup handler. It is good only while that runs. */
  ballOfCleanup: Thrown | undefined;
  /** Set while the debugger is on. */
  tracer: Tracing | undefined;
  /** Set while the machine is watched. Says whether it has given `target` the code of the procedure's clauses. */
  linkWatched: ((procedure: Procedure, target: Procedure) => boolean) | undefined;
  random: () => number = Math.random;
  /** The table of `char_conversion/2`, while the flag of that name is on. */
  charConversion: ReadonlyMap<string, string> | undefined;
  /** Until it has read a `Dict.Key`, no clause is searched for one. */
  hasReadDots = false;
  private readonly noteDot = (): void => void (this.hasReadDots = true);
  private readonly states = new Map<unknown, unknown>();
  private readonly memoryCeiling: number;
  private readonly watchTokens = (count: number): void => watchTokens(this, count);
  private readonly literalArithmetic: LiteralArithmetic = {
    bigIntegerOf: (digits, radix) => integerOfDigits(this.evaluator, digits, radix),
    quotientOf: (dividend, divisor) => exactQuotient(this.evaluator, dividend, divisor),
  };

  constructor(readonly options: EngineOptions) {
    super(kernelHost, options.kernel);
    this.host = options.host;
    this.iso = options.iso ?? false;
    this.memoryLimit = options.memoryLimit ?? this.memoryLimit;
    this.memoryCeiling = options.memoryCeiling ?? this.memoryLimit;
    this.schedule.stress = options.stress ?? false;
    this.system = new Module(this, 'system', Operators.standard(false), 'string');
    this.system.isLibrary = true;
    this.user = new Module(this, 'user', Operators.standard(this.iso), this.iso ? 'codes' : 'string');
    this.queryModule = this.user;
    this.modules.set('system', this.system).set('user', this.user);
    this.symbolRoots.add((mark) => {
      for (const { atom, procedures } of this.modules.values()) mark([atom, ...procedures.keys()]);
    });
  }

  abstract findBuiltin(name: string, arity: number): Builtin<Engine> | undefined;
  /** Their names start with `$`, and only their library calls them. */
  abstract addBuiltins(part: NativePart): void;
  /** As `Name/Arity`. */
  abstract builtinNames(): string[];

  /** The one instance of a class that this engine has, made at first need. Built-ins keep their state so. */
  state<State>(Kind: new (engine: Engine) => State, states: Map<unknown, unknown> = this.states): State {
    let state = states.get(Kind) as State | undefined;
    if (state === undefined) states.set(Kind, (state = new Kind(this)));
    return state;
  }

  /** The same for the present set of stacks, so that independent queries do not share it. */
  localState<State>(Kind: new (engine: Engine) => State): State {
    return this.state(Kind, this.stacks.current.states);
  }

  /** Sets the memory limit as a program asks, up to what the host allows. Returns whether it got all that it asked. */
  limitMemory(bytes: number): boolean {
    this.memoryLimit = Math.min(bytes, this.memoryCeiling);
    this.signal();
    return bytes <= this.memoryCeiling;
  }

  /** Makes it if need be. */
  module(name: string): Module {
    let module = this.modules.get(name);
    if (module === undefined) {
      module = new Module(this, name, new Operators(this.user.operators), this.iso ? 'codes' : 'string');
      this.modules.set(name, module);
    }
    module.isDiscarded = false;
    return module;
  }

  /** The module whose code called the running built-in. */
  get context(): Module {
    return (this.running as Procedure | undefined)?.home ?? this.user;
  }

  /** The module whose operators and flags apply to reading and writing: the one being loaded, or that of queries. */
  get sourceModule(): Module {
    return this.loader.current?.module ?? this.queryModule;
  }

  /** One that no module lists, unless it asks for it itself. */
  newProcedure(home: Module, name: string, arity: number): Procedure {
    if (arity > MAX_PREDICATE_ARITY) throw representationError('max_procedure_arity');
    this.externalBytes += BYTES_PER_PROCEDURE;
    const procedure = this.register(
      home.atom,
      this.functor(name, arity),
      (id, header) => new Procedure(home, name, arity, id, header),
    );
    procedure.volatile = true;
    this.define(procedure, this.linking.unsettled);
    // The libraries change only terms of their own, and choose no clause by what is in them.
    if (!home.isLibrary && LASTING_ASSIGNMENTS.includes(name)) {
      this.mem[Reg.TermsMayChange] = 1;
      this.hotTier?.expectLastingChanges();
    }
    return procedure;
  }

  override define(predicate: Predicate, implementation: Implementation): void {
    super.define(predicate, implementation);
    const { module, name, linked } = predicate;
    if (name === 'catch_goal' && module === '$control' && linked) this.mem[Reg.CatchAlternative] = linked.retries[1];
  }

  findProcedure(module: Cell, functor: Cell): Procedure {
    return this.module(this.text(module)).procedureOf(functor);
  }

  operatorsOf(name: Cell): number {
    return this.reader.fixityOf(name);
  }

  numberText(number: Cell): string {
    const value = this.numberOf(number);
    return value instanceof Float ? formatFloat(value.value) : exactText(this.evaluator, value);
  }

  parseNumber(text: string, iso: boolean): NumberTerm | undefined {
    return parseNumber(text, iso, this.literalArithmetic);
  }

  /** Whether the running built-in must refuse what ISO refuses. The libraries keep the extensions. */
  get isStrict(): boolean {
    return this.iso && !this.context.isLibrary;
  }

  readOptions(module: Module = this.sourceModule): ReadOptions {
    const { operators, doubleQuotes, isLibrary } = module;
    const notation = this.state(Settings).notationOf(module);
    return {
      operators,
      doubleQuotes,
      notation,
      iso: this.iso && !isLibrary,
      charConversion: this.charConversion,
      watchTokens: this.watchTokens,
      quoter: (clause, quotations) => parseQuotations(this, module, clause, quotations),
      arithmetic: this.literalArithmetic,
      noteDot: this.noteDot,
    };
  }

  /** A term for a message. */
  show(term: Term): string {
    return briefText(term, { operators: this.sourceModule.operators, quoted: true, numberVars: true });
  }

  /** Runs a goal to its first answer: see `solveOnce`. A plain goal may hold cells, through `held`. */
  solve(goal: Term, module: Module = this.user, onAnswer?: (goal: Cell) => void): boolean {
    return solveOnce(this, module.procedure('call', 1), () => toHeap(this, goal), onAnswer);
  }

  prepareWebAssembly(): void {
    this.host.prepareWebAssembly?.();
  }

  cpuTime(): number {
    return this.host.cpuTime?.() ?? performance.now() / 1000;
  }

  ballOf({ formal, context }: Fault): Cell {
    const { name, arity } = this.running ?? this.inlineGoal;
    let culprit: Term = compound(':', 'system', indicator(name, arity));
    if (this.iso) culprit = indicator(name, arity);
    if (isResourceError(formal)) {
      // Between calls, as after an exit from translated code, there is nothing to blame.
      culprit = (this.caller as Procedure | undefined)?.indicator ?? (this.running ? culprit : new Variable());
      this.schedule.allowOverdraft();
    }
    const evaluable = this.evaluator.takeCulprit();
    if (evaluable !== undefined) culprit = compound(':', 'system', evaluable);
    return toHeap(this, compound('error', formal, context ?? compound('context', culprit, new Variable())));
  }

  /** The predicate whose arithmetic is being done inline. */
  private get inlineGoal(): Functor {
    const goal = this.mem[Reg.Goal];
    return { name: goal === 0 ? 'is' : this.text(this.symbols.functorName(goal)), arity: 2 };
  }

  isSettingUp(callee: Predicate | undefined): boolean {
    const continued = this.code.blockAt(this.code.positionOf(this.mem[Reg.CP]))?.owner;
    return [callee, continued].some((each) => each !== undefined && SETTING_UP.includes(each.name));
  }

  runCleanup(handler: Cell): void {
    this.ballOfCleanup = this.thrown;
    solveOnce(this, this.system.procedure('ignore', 1), () => handler);
  }

  unwound(): void {
    for (const listener of this.unwindListeners) listener();
  }
}
