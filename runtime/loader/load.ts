// One file being loaded: takes its clauses and directives, whether they were read or decoded.
import type { Definition, StoredClause } from '../../compiler/bytecode/program.js';
import { compound, Compound, EMPTY_LIST, hasFunctor, indicator, LIST_NAME, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Fault, instantiationError, typeError } from '../../vm/errors.js';
import { Abort } from '../../vm/run/exceptions.js';
import type { Limit } from '../../vm/run/schedule.js';
import { checkedBody, functorOfGoal, qualifiedBody } from '../database/clause-terms.js';
import { noteChange, storeClause } from '../database/store.js';
import type { Engine, Report } from '../engine.js';
import { describeCaught } from '../messages/describe.js';
import { offerMessage } from '../messages/hook.js';
import type { Module, Procedure } from '../modules/module.js';
import { claim } from '../modules/resolve.js';
import { DECLARATIONS, eachItem, LOADING, runsWhileCompiling } from './declarations.js';
import { beginDefinition } from './definition.js';
import { declareModule } from './imports.js';
import type { LoadOptions } from './load-options.js';
import type { UnitRecorder } from './recorder.js';
import type { SourceInput } from './source-input.js';
import type { Source } from './source.js';

/** The file that is being read, which may be an included one. */
export interface Reading {
  /** For messages. */
  readonly name: string;
  /** Undefined for what is no file. */
  readonly path: string | undefined;
  readonly input?: SourceInput;
  /** For an included file, the line of the source that includes it. */
  readonly includedAt?: number;
}

export interface Initialization {
  readonly load: Load;
  readonly goal: Term;
  readonly module: Module;
  readonly reading: Reading;
  readonly line: number;
}

export class Load {
  line = 0;
  reading: Reading;
  readonly initializations: Initialization[] = [];
  /** Gets the errors and warnings that are printed, and those of the files that this one loads. */
  readonly counts = { error: 0, warning: 0 };
  /** An error that ends the load. */
  refusal: Fault | undefined;
  private readonly recorder: UnitRecorder | undefined;
  private readonly withClauses = new Set<Procedure>();
  private readonly knownApart = new Set<Procedure>();
  private previous: Procedure | undefined;
  /** Those of the caller. */
  private readonly limits: readonly Limit[];

  constructor(
    readonly engine: Engine,
    readonly source: Source,
    public module: Module,
    readonly outer: Load | undefined,
    readonly options: LoadOptions,
  ) {
    const isFile = source.kind === 'file' && options.stream === undefined;
    this.reading = { name: source.name, path: isFile ? source.path : undefined };
    this.recorder = engine.loader.recorder?.unitFor(source, outer === undefined);
    this.limits = limitsInForce(engine);
  }

  get sourceLine(): number {
    return this.reading.includedAt ?? this.line;
  }

  /** `File:Line`. */
  get place(): Term {
    return compound(':', this.reading.path ?? this.reading.name, this.line);
  }

  /** `term` is what the program's hooks get, and `place` what comes before the words. */
  tell(term: Term, report: Report, place: string = `${this.reading.name}:${this.line}: `): void {
    const words = offerMessage(this.engine, report.severity, term, report.text);
    if (words === undefined) return;
    this.count(report.severity);
    this.engine.report({ ...report, text: place + words });
  }

  private count(severity: Report['severity']): void {
    this.counts[severity]++;
    this.outer?.count(severity);
  }

  warn(term: Term, text: string): void {
    this.tell(term, { severity: 'warning', text });
  }

  /** An error is reported, and loading goes on. Returns whether there was none. */
  guarded(action: () => void, messageOf?: (ball: Term) => Term): boolean {
    try {
      action();
      return true;
    } catch (error) {
      this.reportError(error, messageOf);
      return false;
    }
  }

  reportError(error: unknown, messageOf = (ball: Term): Term => ball): void {
    const { engine } = this;
    if (error instanceof Abort || error === this.refusal) throw error;
    // Every later clause would get the same error.
    if (error instanceof Fault && hasFunctor(error.formal, 'resource_error', 1)) throw error;
    // A limit that the caller set has expired, and the rest would run without it.
    if (this.limits.some((limit) => !limitsInForce(engine).includes(limit))) throw error;
    const { ball, text } = describeCaught(engine, error);
    this.tell(messageOf(ball), { severity: 'error', text, ball });
  }

  refuse(fault: Fault): never {
    throw (this.refusal = fault);
  }

  /** This file declares the procedure. It is the file of the procedure unless another is, and removes no clause. */
  adopt(procedure: Procedure): void {
    this.source.procedures.add(procedure);
    if (procedure.file !== undefined) return;
    procedure.file = this.source.path;
    procedure.line = this.sourceLine;
  }

  /** Takes a clause after expansion. One that is auxiliary does not part the clauses of the predicate being read. */
  addClause(term: Term, isAuxiliary: boolean = false): void {
    let context = this.module;
    for (; hasFunctor(term, ':', 2); term = term.args[1]) context = this.moduleNamed(term.args[0]);
    const rule = hasFunctor(term, ':-', 2) || hasFunctor(term, '=>', 2) ? term : undefined;
    let head = rule?.args[0] ?? term;
    let home = context;
    for (; hasFunctor(head, ':', 2); head = head.args[1]) home = this.moduleNamed(head.args[0]);
    const { name, arity } = functorOfGoal(rule?.name === '=>' && hasFunctor(head, ',', 2) ? head.args[0] : head);
    const { previous } = this;
    const isSame = previous?.name === name && previous.arity === arity && previous.home === home;
    const procedure = isSame ? previous : home.procedure(name, arity);
    if (rule !== undefined) {
      const body = checkedBody(rule.args[1]);
      term = compound(rule.name, head, home === context ? body : qualifiedBody(body, context.name));
    }
    if (!isSame) {
      if (!this.withClauses.has(procedure)) this.define(procedure);
      else if (!isAuxiliary) this.warnIfApart(procedure, previous ?? procedure);
      if (!isAuxiliary) this.previous = procedure;
    }
    this.store(procedure, { term });
  }

  private store(procedure: Procedure, clause: StoredClause): void {
    if (!procedure.isOwn) {
      // A directive has abolished it.
      claim(this.engine, procedure);
      this.adopt(procedure);
    }
    const isRecordedOnly = this.recorder?.addClause(procedure, clause, procedure.home !== this.module, this.sourceLine);
    if (isRecordedOnly !== true) storeClause(this.engine, procedure, clause, this.source.path);
  }

  private define(procedure: Procedure): void {
    beginDefinition(this, procedure);
    this.withClauses.add(procedure);
  }

  private warnIfApart(procedure: Procedure, previous: Procedure): void {
    const { isDiscontiguous, isMultifile, isDynamic, indicator } = procedure;
    if (isDiscontiguous || isMultifile || isDynamic || this.knownApart.has(procedure)) return;
    if (!this.engine.loader.style.checks.includes('discontiguous')) return;
    this.knownApart.add(procedure);
    const name = this.engine.show(indicator);
    this.warn(
      compound('discontiguous', indicator, previous.indicator),
      `The clauses of ${name} are not together. If that is meant, declare :- discontiguous ${name}.`,
    );
  }

  addDefinition(definition: Definition): void {
    const { name, arity } = definition;
    if (name === ':' && arity === 2) {
      for (const { term } of definition.clauses()) this.addClause(term, true);
      return;
    }
    const procedure = this.module.procedure(name, arity);
    if (!this.withClauses.has(procedure) || !procedure.isOwn) this.define(procedure);
    if (procedure.table !== undefined || this.recorder !== undefined) {
      for (const clause of definition.clauses()) this.store(procedure, clause);
    } else {
      procedure.undecoded.push(definition);
      noteChange(this.engine, procedure);
    }
  }

  /** Another unit of the same bytecode file has been loaded at this point. */
  noteLoaded(source: Source, imports: Term): void {
    this.recorder?.addUnit(source, imports, this.line);
  }

  private moduleNamed(name: Term): Module {
    if (typeof name !== 'string') throw name instanceof Variable ? instantiationError() : typeError('module', name);
    return name === this.module.name ? this.module : this.engine.module(name);
  }

  /** `names` is the list of `Name = Variable` of a directive that was read. */
  runDirective(goal: Term, names?: Term): void {
    const { engine, recorder, module, sourceLine: line } = this;
    if (hasFunctor(goal, LIST_NAME, 2)) goal = compound('consult', goal);
    const { name, arity } = functorOfGoal(goal);
    const args = goal instanceof Compound ? goal.args : [];
    const key = `${name}/${arity}`;
    if (Object.hasOwn(LOADING, key)) {
      const options = LOADING[key](engine, args[1]);
      return eachItem(engine, module, args[0], (spec, into) => {
        const sources = engine.loader.load(spec, into, options);
        recorder?.addLoad(new Compound(name, [spec, ...args.slice(1)]), sources, module, options, line);
      });
    }
    if (key === 'module/2' || key === 'module/3') {
      return declareModule(this, args, (header) => recorder?.addDirective(header, line));
    }
    if (recorder !== undefined && name === ',' && arity === 2 && isDeclaration(args[0])) {
      return args.forEach((part) => this.runDirective(part));
    }
    recorder?.addDirective(goal, line);
    if (Object.hasOwn(DECLARATIONS, key)) DECLARATIONS[key](engine, module, ...args);
    else if (recorder === undefined || runsWhileCompiling(goal)) this.solveDirective(goal, names);
  }

  private solveDirective(goal: Term, names: Term | undefined): void {
    const { engine, module } = this;
    const failure = compound('goal_failed', 'directive', compound(':', module.name, goal));
    const text = (): string => `The directive ${engine.show(goal)} failed`;
    const call = names === undefined ? goal : compound('$with_source_term', EMPTY_LIST, names, goal);
    let hasFailed = false;
    if (!this.guarded(() => (hasFailed = !engine.solve(call, module, () => {})))) {
      // SWI-Prolog's hooks hear of the failure after the error, though it is not worth a second message.
      offerMessage(engine, 'warning', failure, text());
    } else if (hasFailed) this.tell(failure, { severity: 'warning', text: text(), failed: 'directive' });
  }

  finish(): void {
    const { engine, source } = this;
    for (const procedure of source.module?.exports ?? []) {
      if (procedure.isOwn || procedure.imported !== undefined) continue;
      const message = compound('undefined_export', procedure.module, indicator(procedure.name, procedure.arity));
      const text = `${engine.show(procedure.indicator)} is exported but not defined`;
      if (offerMessage(engine, 'error', message, text) === undefined) continue;
      this.count('warning');
      engine.report({ severity: 'warning', text: `${this.reading.name}:${this.line}: ${text}` });
    }
    for (const initialization of this.initializations.splice(0)) this.initialize(initialization);
  }

  initialize({ goal, module, reading, line }: Initialization): void {
    const { engine } = this;
    Object.assign(this, { reading, line });
    const qualified = compound(':', module.name, goal);
    let hasFailed = false;
    this.guarded(
      () => (hasFailed = !engine.solve(goal, module, () => {})),
      (ball) => compound('initialization_error', qualified, ball, this.place),
    );
    if (!hasFailed) return;
    const text = `The initialization goal ${engine.show(goal)} failed`;
    this.tell(compound('initialization_failure', qualified, this.place), {
      severity: 'warning',
      text,
      failed: 'initialization',
    });
  }
}

function limitsInForce({ schedule }: Engine): Limit[] {
  const limits = schedule.swapLimits([]);
  schedule.swapLimits(limits);
  return [...limits];
}

function isDeclaration(goal: Term): boolean {
  if (!(goal instanceof Compound)) return false;
  const key = `${goal.name}/${goal.args.length}`;
  return Object.hasOwn(DECLARATIONS, key) || Object.hasOwn(LOADING, key) || runsWhileCompiling(goal);
}
