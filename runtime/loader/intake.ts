// A load that takes clauses and directives, whether they were read or decoded.
import type { Definition, StoredClause } from '../../compiler/bytecode/program.js';
import { compound, Compound, EMPTY_LIST, hasFunctor, LIST_NAME, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { instantiationError, typeError } from '../../vm/errors.js';
import { isCallable, isStructure, Known } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { functorNamed, Name } from '../../vm/kernel/abi/names.js';
import type { Module, Procedure } from '../core/module.js';
import {
  addDefinition,
  beginRun,
  decode,
  hasClauses,
  noteChange,
  storeClause,
  storeHeapClause,
} from '../database/store.js';
import { offerMessage } from '../messages/hook.js';
import { isHook } from '../modules/hooks.js';
import { eachItem } from '../modules/indicators.js';
import { claim } from '../modules/resolve.js';
import { checkedBody, functorOfGoal, qualifiedBody } from '../terms/clause-terms.js';
import { DECLARATIONS, LOADING, runsWhileCompiling } from './declarations.js';
import { beginDefinition } from './definition.js';
import { declareModule } from './imports.js';
import { Load } from './load.js';
import type { Source } from './source.js';
import { loaderOf } from './state.js';

const GRAMMAR_RULE = functorNamed(Name.GrammarNeck, 2);
/** A term that has one of these is more than a plain fact or head. */
const SPECIAL_FUNCTORS: readonly Cell[] = [
  Known.ColonFunctor,
  Known.NeckFunctor,
  functorNamed(Name.Neck, 1),
  functorNamed(Name.Query, 1),
  functorNamed(Name.SingleSidedNeck, 2),
];

export class Intake extends Load {
  private readonly recorder = loaderOf(this.engine).recorder?.unitFor(this.source, this.outer === undefined);
  private readonly withClauses = new Set<Procedure>();
  private readonly knownApart = new Set<Procedure>();
  private previous: Procedure | undefined;
  written: Term | undefined;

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

  /** While it compiles, or waits for a module's header, it takes only plain terms. */
  get takesHeapClauses(): boolean {
    if (loaderOf(this.engine).onClause !== undefined && this.source.kind !== 'library') return false;
    return this.recorder === undefined && (this.options.must_be_module !== true || this.source.module !== undefined);
  }

  /**
   * As `addClause`, for an ordinary clause or grammar rule that needs no warning, so that no Prolog runs. For any other
   * term it does nothing and returns false. `names` is the list of `Name = Variable`.
   */
  addHeapClause(clause: Cell, names: Cell): boolean {
    if (!isStructure(clause)) return false;
    const { engine, previous } = this;
    if (engine.functorOf(clause) === GRAMMAR_RULE && (clause = engine.kernel.translateRule(clause)) === 0) return false;
    const isRule = engine.functorOf(clause) === Known.NeckFunctor;
    const head = isRule ? engine.arg(clause, 0) : clause;
    const body = isRule ? engine.arg(clause, 1) : Known.True;
    if (!isCallable(head)) return false;
    const functor = engine.functorOf(head);
    if (SPECIAL_FUNCTORS.includes(functor)) return false;
    const procedure = this.module.procedureOf(functor);
    if (procedure !== previous) {
      if (this.withClauses.has(procedure)) {
        if (this.mindsApart(procedure)) return false;
      } else {
        if (procedure.imported !== undefined || hasClauses(procedure)) return false;
        if (!engine.kernel.writeImage(head, body, 0)) return false;
        this.define(procedure);
      }
    }
    if (!procedure.isOwn || !storeHeapClause(engine, procedure, head, body, names, this.source.path)) return false;
    this.previous = procedure;
    return true;
  }

  /** After `addHeapClause`: whether the kernel may add the next of the same predicate, if their functor is `outer`. */
  beginRun(outer: Cell): boolean {
    const procedure = this.previous as Procedure;
    // A clause of a hook may apply to the next.
    if (procedure.isIncremental || isHook(procedure)) return false;
    beginRun(this.engine, procedure, outer, this.source.path);
    return true;
  }

  private store(procedure: Procedure, clause: StoredClause): void {
    if (!procedure.isOwn) {
      // A directive has abolished it.
      claim(this.engine, procedure);
      this.adopt(procedure);
    }
    loaderOf(this.engine).onClause?.(procedure, clause.term, this.written, this);
    const isRecordedOnly = this.recorder?.addClause(procedure, clause, procedure.home !== this.module, this.sourceLine);
    if (isRecordedOnly !== true) storeClause(this.engine, procedure, clause, this.source.path);
  }

  private define(procedure: Procedure): void {
    beginDefinition(this, procedure);
    this.withClauses.add(procedure);
  }

  private mindsApart(procedure: Procedure): boolean {
    const { isDiscontiguous, isMultifile, isDynamic } = procedure;
    if (isDiscontiguous || isMultifile || isDynamic || this.knownApart.has(procedure)) return false;
    return loaderOf(this.engine).style.checks.includes('discontiguous');
  }

  private warnIfApart(procedure: Procedure, previous: Procedure): void {
    if (!this.mindsApart(procedure)) return;
    const { indicator } = procedure;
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
    const { engine, recorder, source } = this;
    if (recorder !== undefined) {
      for (const clause of definition.clauses()) this.store(procedure, clause);
      return;
    }
    if (procedure.isDynamic || procedure.isMultifile || procedure.file !== source.path) {
      decode(engine, procedure);
      addDefinition(engine, procedure, definition, source.path);
    } else procedure.undecoded.push(definition);
    noteChange(engine, procedure);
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
        const sources = loaderOf(engine).load(spec, into, options);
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
}

function isDeclaration(goal: Term): boolean {
  if (!(goal instanceof Compound)) return false;
  const key = `${goal.name}/${goal.args.length}`;
  return Object.hasOwn(DECLARATIONS, key) || Object.hasOwn(LOADING, key) || runsWhileCompiling(goal);
}
