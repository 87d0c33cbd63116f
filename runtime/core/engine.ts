// The machine with modules, a host and per-engine state. It knows the floors above only by the interfaces of services.ts.
import { Operators } from '../../compiler/syntax/operators.js';
import type { ReadOptions } from '../../compiler/syntax/reader.js';
import { integerOfDigits } from '../../vm/arithmetic/huge/digits.js';
import { MAX_PREDICATE_ARITY } from '../../vm/code/instructions.js';
import type { Functor } from '../../vm/code/instructions.js';
import { compound, indicator, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { representationError } from '../../vm/errors.js';
import type { Fault } from '../../vm/errors.js';
import { instructionAt } from '../../vm/link/predicate.js';
import type { Builtin, Predicate } from '../../vm/link/predicate.js';
import type { Cell } from '../../vm/memory/cells.js';
import { Reg } from '../../vm/memory/layout.js';
import { Machine } from '../../vm/run/machine.js';
import { solveOnce } from '../../vm/run/query.js';
import { toHeap } from '../../vm/terms/convert.js';
import type { Host } from '../host.js';
import { briefText } from './brief-text.js';
import type { Libraries } from './libraries.js';
import { Module, Procedure } from './module.js';
import type { Linking, Loading, Tabling, Tracing } from './services.js';
import { Settings } from './settings.js';
import { watchTokens } from './token-limits.js';

export interface EngineOptions {
  readonly host: Host;
  readonly libraries: Libraries;
  readonly iso?: boolean;
  /** In bytes. */
  readonly memoryLimit?: number;
  /** The most that a program may raise its limit to. By default, `memoryLimit`. */
  readonly memoryCeiling?: number;
  /** The value of the flag of that name. */
  readonly argv?: readonly string[];
  /** Of source files that do not say. */
  readonly encoding?: string;
  /** Collects at every chance, and checks the heap. For tests. */
  readonly stress?: boolean;
}

export interface Report {
  readonly severity: 'error' | 'warning';
  /** Whole, with the place if there is one. */
  readonly text: string;
  /** The ball that an error would have been. */
  readonly ball?: Term;
  /** The warning is that a goal of this kind failed. */
  readonly failed?: 'directive' | 'initialization';
}

const BYTES_PER_PROCEDURE = 400;
const COMPARISON_NAMES = { eq: '=:=', ne: '=\\=', lt: '<', ge: '>=', gt: '>', le: '=<' };

export abstract class Engine extends Machine {
  readonly host: Host;
  readonly modules = new Map<string, Module>();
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
  /** Set while the debugger is on. */
  tracer: Tracing | undefined;
  random: () => number = Math.random;
  /** The table of `char_conversion/2`, while the flag of that name is on. */
  charConversion: ReadonlyMap<string, string> | undefined;
  private readonly states = new Map<unknown, unknown>();
  private readonly memoryCeiling: number;
  private catcher: Procedure | undefined;

  constructor(readonly options: EngineOptions) {
    super();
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
      for (const { atom, procedures } of this.modules.values()) {
        mark([atom, ...procedures.keys()]);
        for (const { table, packed } of procedures.values()) (packed ?? table)?.markSymbols(mark);
      }
    });
  }

  abstract findBuiltin(name: string, arity: number): Builtin<Engine> | undefined;
  /** As `Name/Arity`. */
  abstract builtinNames(): string[];

  /** The one instance of a class that this engine has, made at first need. Built-ins keep their state so. */
  state<State>(Kind: new (engine: Engine) => State): State {
    let state = this.states.get(Kind) as State | undefined;
    if (state === undefined) this.states.set(Kind, (state = new Kind(this)));
    return state;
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
    const procedure = this.register((id, header) => new Procedure(home, name, arity, id, header));
    procedure.volatile = true;
    this.define(procedure, this.linking.unsettled);
    // The libraries change only terms of their own, and choose no clause by what is in them.
    if (!home.isLibrary && (name === 'nb_setarg' || name === 'nb_linkarg')) this.hotTier?.expectLastingChanges();
    return procedure;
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
      watchTokens: (count) => watchTokens(this, count),
      bigIntegerOf: (digits, radix) => integerOfDigits(this.evaluator, digits, radix),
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
    if (this.isResourceError(formal)) {
      culprit = (this.caller as Procedure | undefined)?.indicator ?? culprit;
      this.schedule.allowOverdraft();
    }
    const evaluable = this.evaluator.takeCulprit();
    if (evaluable !== undefined) culprit = compound(':', 'system', evaluable);
    return toHeap(this, compound('error', formal, context ?? compound('context', culprit, new Variable())));
  }

  /** The predicate that the instruction at the site stands for. */
  private get inlineGoal(): Functor {
    const site = this.mem[Reg.Site];
    const linked = this.code.blockAt(site)?.linked;
    const place = linked && instructionAt(linked, site);
    const instruction = place?.clause?.[place.at];
    return { name: instruction?.op === 'test_arithmetic' ? COMPARISON_NAMES[instruction.relation] : 'is', arity: 2 };
  }

  private isResourceError(formal: Term): boolean {
    return typeof formal === 'object' && 'name' in formal && formal.name === 'resource_error';
  }

  get wakePredicate(): Predicate {
    return this.system.procedure('$wake', 1);
  }

  get cleanupPredicate(): Predicate {
    return this.system.procedure('ignore', 1);
  }

  get catchAlternative(): number | undefined {
    this.catcher ??= this.modules.get('$control')?.find('catch_goal', 4);
    return this.catcher?.linked?.retries[1];
  }

  unwound(): void {
    for (const listener of this.unwindListeners) listener();
  }
}
