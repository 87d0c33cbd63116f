// One file being loaded: takes its clauses and directives, whether they were read or decoded.
import type { Definition, StoredClause } from '../../compiler/bytecode/program.js';
import { compound, Compound, hasFunctor, LIST_NAME, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Fault, instantiationError, typeError } from '../../vm/errors.js';
import { Abort } from '../../vm/run/exceptions.js';
import { checkedBody, functorOfGoal, qualifiedBody } from '../database/clause-terms.js';
import { eraseClause, forgetProcedure, makeDynamic, noteChange, storeClause } from '../database/store.js';
import type { Engine } from '../engine.js';
import { describeCaught } from '../messages/describe.js';
import type { Module, Procedure } from '../modules/module.js';
import { claim } from '../modules/resolve.js';
import { DECLARATIONS, declareMultifile, eachItem, LOADING, runsWhileCompiling } from './declarations.js';
import { declareModule } from './imports.js';
import type { UnitRecorder } from './recorder.js';
import type { Source } from './source.js';

/** Any file or goal may add clauses to these without declaring them. */
const HOOK =
  /^((user|system):(term|goal)_expansion\/[24]|user:(portray\/1|message_hook\/3|file_search_path\/2)|prolog:((error_)?message\/3|assertion_failed\/2))$/;

export class Load {
  line = 0;
  /** While an included file is read, the line of the source that includes it. */
  includedAt: number | undefined;
  /** The file that is being read, which may be an included one: its name for messages, and its path. */
  fileName: string;
  directoryOf: string | undefined;
  /** The warnings that `style_check/1` has turned off. */
  readonly silenced = new Set<Term>();
  readonly initializations: { goal: Term; module: Module; line: number }[] = [];
  private readonly recorder: UnitRecorder | undefined;
  private readonly withClauses = new Set<Procedure>();
  private previous: Procedure | undefined;

  constructor(
    readonly engine: Engine,
    readonly source: Source,
    public module: Module,
    readonly outer: Load | undefined,
  ) {
    this.fileName = source.name;
    this.directoryOf = source.kind === 'file' ? source.path : undefined;
    this.recorder = engine.loader.recorder?.unitFor(source, outer === undefined);
  }

  private get sourceLine(): number {
    return this.includedAt ?? this.line;
  }

  warn(text: string): void {
    this.engine.report({ severity: 'warning', text: `${this.fileName}:${this.line}: ${text}` });
  }

  /** An error is reported, and loading goes on. */
  guarded(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.reportError(error);
    }
  }

  reportError(error: unknown): void {
    if (error instanceof Abort) throw error;
    // Every later clause would get the same error.
    if (error instanceof Fault && hasFunctor(error.formal, 'resource_error', 1)) throw error;
    const { ball, text } = describeCaught(this.engine, error);
    this.engine.report({ severity: 'error', text: `${this.fileName}:${this.line}: ${text}`, ball });
  }

  /** Makes this file the one that defines a procedure. What another file gave it is dropped. */
  adopt(procedure: Procedure): void {
    const { source } = this;
    if (source.procedures.has(procedure)) return;
    source.procedures.add(procedure);
    if (procedure.isMultifile || (source.kind === 'text' && procedure.isOwn)) return;
    if (procedure.isOwn && procedure.file !== undefined && procedure.file !== source.path && !procedure.isDynamic) {
      const earlier = this.engine.loader.sources.get(procedure.file)?.name ?? procedure.file;
      this.warn(`This replaces the definition of ${this.engine.show(procedure.indicator)} from ${earlier}`);
      forgetProcedure(this.engine, procedure);
    }
    procedure.file ??= source.path;
    procedure.line = this.sourceLine;
  }

  /** Takes a clause after expansion. */
  addClause(term: Term): void {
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
    if (!isSame) this.begin(procedure);
    this.store(procedure, { term });
  }

  /** Adds a clause without parting those of the predicate that is being read. */
  addAuxiliaryClause(term: Term): void {
    const { previous, silenced } = this;
    const warns = !silenced.has('discontiguous');
    silenced.add('discontiguous');
    try {
      this.addClause(term);
    } finally {
      this.previous = previous;
      if (warns) silenced.delete('discontiguous');
    }
  }

  private store(procedure: Procedure, clause: StoredClause): void {
    if (!procedure.isOwn) claim(this.engine, procedure);
    const isRecordedOnly = this.recorder?.addClause(procedure, clause, procedure.home !== this.module, this.sourceLine);
    if (isRecordedOnly !== true) storeClause(this.engine, procedure, clause, this.source.path);
  }

  /** A file that saved the database replaces it when it is loaded. The predicate stays dynamic. */
  private dropOthersClauses(procedure: Procedure): void {
    const { engine, source } = this;
    if (source.kind !== 'file' || procedure.isMultifile || procedure.file === source.path) return;
    const clauses = procedure.table?.clauses() ?? [];
    if (clauses.length > 0) this.warn(`This replaces the clauses that ${engine.show(procedure.indicator)} had`);
    for (const clause of clauses) eraseClause(engine, procedure, clause);
  }

  private begin(procedure: Procedure): void {
    if (!this.withClauses.has(procedure)) {
      const { module, name, arity } = procedure;
      if (HOOK.test(`${module}:${name}/${arity}`)) {
        declareMultifile(this.engine, procedure);
        makeDynamic(this.engine, procedure);
      } else if (procedure.isDynamic) this.dropOthersClauses(procedure);
    }
    const isApart = this.withClauses.has(procedure) && !procedure.isDiscontiguous && !procedure.isMultifile;
    if (isApart && !procedure.isDynamic && !this.silenced.has('discontiguous')) {
      const name = this.engine.show(procedure.indicator);
      this.warn(`The clauses of ${name} are not together. If that is meant, declare :- discontiguous ${name}.`);
      procedure.isDiscontiguous = true;
    }
    this.adopt(procedure);
    claim(this.engine, procedure);
    this.withClauses.add(procedure);
    this.previous = procedure;
  }

  addDefinition(definition: Definition): void {
    const { name, arity } = definition;
    this.silenced.add('discontiguous');
    if (name === ':' && arity === 2) {
      for (const { term } of definition.clauses()) this.addClause(term);
      return;
    }
    const procedure = this.module.procedure(name, arity);
    this.begin(procedure);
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

  runDirective(goal: Term): void {
    const { engine, recorder, module, sourceLine: line } = this;
    if (hasFunctor(goal, LIST_NAME, 2)) goal = compound('consult', goal);
    const { name, arity } = functorOfGoal(goal);
    const args = goal instanceof Compound ? goal.args : [];
    const key = `${name}/${arity}`;
    if (Object.hasOwn(LOADING, key) && recorder !== undefined) {
      return eachItem(engine, module, args[0], (spec) => {
        LOADING[key](engine, module, spec, ...args.slice(1));
        recorder.addLoad(new Compound(name, [spec, ...args.slice(1)]), module, line);
      });
    }
    if (recorder !== undefined && name === ',' && arity === 2 && isDeclaration(args[0])) {
      return args.forEach((part) => this.runDirective(part));
    }
    recorder?.addDirective(goal, line);
    if (key === 'module/2') declareModule(this, args[0], args[1]);
    else if (Object.hasOwn(LOADING, key)) LOADING[key](engine, module, ...args);
    else if (Object.hasOwn(DECLARATIONS, key)) DECLARATIONS[key](engine, module, ...args);
    else if (recorder === undefined || runsWhileCompiling(goal)) this.solve(goal, module, 'directive');
  }

  private solve(goal: Term, module: Module, role: string): void {
    if (this.engine.solve(goal, module, () => {})) return;
    const text = `${this.fileName}:${this.line}: The ${role} ${this.engine.show(goal)} failed`;
    this.engine.report({ severity: 'warning', text, failed: role === 'directive' ? 'directive' : 'initialization' });
  }

  finish(): void {
    const { engine, source } = this;
    for (const { isOwn, imported, indicator } of source.module?.exports ?? []) {
      if (!isOwn && imported === undefined) this.warn(`${engine.show(indicator)} is exported but not defined`);
    }
    for (const { goal, module, line } of this.initializations) {
      this.line = line;
      this.guarded(() => this.solve(goal, module, 'initialization goal'));
    }
  }
}

function isDeclaration(goal: Term): boolean {
  if (!(goal instanceof Compound)) return false;
  const key = `${goal.name}/${goal.args.length}`;
  return Object.hasOwn(DECLARATIONS, key) || Object.hasOwn(LOADING, key) || runsWhileCompiling(goal);
}
