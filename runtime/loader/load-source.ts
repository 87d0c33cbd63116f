// Reads source text into a load: syntax errors, warnings, conditional compilation, `include/1` and expansion.
import { translateGrammarRule } from '../../compiler/passes/grammar.js';
import type { ReadClause } from '../../compiler/syntax/reader.js';
import { PrologSyntaxError } from '../../compiler/syntax/syntax-error.js';
import { compound, Compound, hasFunctor, listTerm, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { domainError, permissionError } from '../../vm/errors.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { toHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../core/engine.js';
import type { Module } from '../core/module.js';
import { namesIn } from '../core/quotations.js';
import { describeSyntaxError } from '../messages/hints.js';
import { expandClauseFunctions, expandGoalFunctions } from '../modules/functional-notation.js';
import { needsExpansion, wantsLayout } from '../modules/hooks.js';
import { expand } from './expansion.js';
import type { Expanded } from './expansion.js';
import type { Intake } from './intake.js';
import type { Load } from './load.js';
import type { LoadOptions } from './load-options.js';
import { within } from './nesting.js';
import { checksSingletons, takeOrdinaryClauses } from './ordinary-clauses.js';
import { findSource, nameOf } from './paths.js';
import { readBytes, sourceText } from './read-file.js';
import type { Source } from './source.js';
import { TextInput } from './source-input.js';
import type { SourceClause, SourceInput } from './source-input.js';
import { loaderOf } from './state.js';

const CLAUSES_PER_PROGRESS = 8192;

/** Of an `:- if`: in the branch that is taken, before it, or after it. */
type Branch = 'taking' | 'seeking' | 'done';

export function loadText(engine: Engine, source: Source, text: string, into: Module, options: LoadOptions = {}): void {
  within(engine, source, into, options, (load) =>
    loadSource(load, new TextInput(engine, text, source.name, load.reading.path)),
  );
}

export function loadSource(load: Intake, input: SourceInput): void {
  load.reading = { ...load.reading, input };
  const expandMark = (mark: Term): void => {
    if (needsExpansion(load.engine, load.module, mark)) load.guarded(() => addExpanded(load, markOf(mark, load)));
  };
  try {
    expandMark('begin_of_file');
    new SourceReader(load, input, [load.source.path]).read();
    expandMark('end_of_file');
  } finally {
    input.close?.();
    // The load may outlive its text.
    load.reading = { ...load.reading, input: undefined };
  }
}

class SourceReader {
  private readonly branches: { state: Branch; readonly place: Term }[] = [];

  constructor(
    private readonly load: Intake,
    private readonly input: SourceInput,
    private readonly includers: readonly string[],
  ) {}

  private get isSkipping(): boolean {
    return this.branches.length > 0 && this.branches.at(-1)?.state !== 'taking';
  }

  read(): void {
    const { load, input } = this;
    const { engine } = load;
    const { name } = load.reading;
    let count = 1;
    let progressAt = CLAUSES_PER_PROGRESS;
    try {
      for (;;) {
        if (count >= progressAt) {
          progressAt = count + CLAUSES_PER_PROGRESS;
          if (input.fraction !== undefined) engine.host.progress?.(name, input.fraction);
          engine.schedule.checkLimits();
          engine.schedule.onSafepoint?.();
        }
        const taken = this.takeOrdinary();
        count += taken || 1;
        if (taken > 0) continue;
        const clause = this.next();
        if (clause === undefined) continue;
        if (clause.term === 'end_of_file') break;
        try {
          this.take(clause);
        } catch (error) {
          load.reportError(error);
        }
      }
    } finally {
      if (progressAt > CLAUSES_PER_PROGRESS) engine.host.progress?.(name, 1);
    }
    const open = this.branches.at(-1);
    if (open !== undefined) this.reportMismatch('unterminated', open.place, ':- if without :- endif');
  }

  /** Returns how many clauses it took, which is 0 if the next is left to be read as a plain term. */
  private takeOrdinary(): number {
    const { load, input } = this;
    if (!(input instanceof TextInput) || this.isSkipping) return 0;
    return takeOrdinaryClauses(load, input, (expanded) => addItems(load, expanded, this));
  }

  /** Undefined after a syntax error. Any other error would come again at the next clause, so it ends the load. */
  private next(): SourceClause | undefined {
    const { load, input } = this;
    const { engine, module } = load;
    const watch = input instanceof TextInput ? loaderOf(engine).recorder?.watchReading?.bind(null, input) : undefined;
    try {
      const clause = input.next(engine.readOptions(module), watch !== undefined || wantsLayout(engine, module));
      watch?.(clause);
      if (clause === undefined) return markOf('end_of_file', load);
      load.line = clause.line;
      return clause;
    } catch (error) {
      if (!(error instanceof PrologSyntaxError)) throw error;
      if (this.isSkipping) return undefined;
      watch?.(error);
      load.line = error.line;
      const report = { severity: 'error', text: describeSyntaxError(load.engine, error), ball: ballOf(error) } as const;
      load.tell(ballOf(error, load.reading.path), report, '');
      return undefined;
    }
  }

  private take(clause: SourceClause): void {
    const { load } = this;
    const { term } = clause;
    const directive = hasFunctor(term, ':-', 1) ? term.args[0] : undefined;
    if ((directive !== undefined && this.branch(directive)) || this.isSkipping) return;
    load.written = term;
    if (clause.singletons.length > 0) this.warnOfSingletons(clause);
    if (needsExpansion(load.engine, load.module, term)) return addExpanded(load, clause, this);
    const expanded = expandClauseFunctions(load.engine, load.module, translated(term));
    add(load, expanded, directive === undefined ? undefined : namesIn(clause), this);
  }

  private warnOfSingletons({ term, singletons }: ReadClause): void {
    const { load } = this;
    const names = singletons.map(({ name }) => name).filter((name) => !name.startsWith('_'));
    if (names.length === 0 || !checksSingletons(load.engine)) return;
    const text = `Singleton variable${names.length > 1 ? 's' : ''}: ${names.join(', ')}`;
    load.warn(compound('singletons', term, listTerm(names)), text);
  }

  /** Whether the directive is one of conditional compilation. */
  private branch(directive: Term): boolean {
    const { branches, load } = this;
    if (hasFunctor(directive, 'if', 1)) {
      const state = this.isSkipping ? 'done' : this.holds(directive.args[0]) ? 'taking' : 'seeking';
      branches.push({ state, place: load.place });
      return true;
    }
    const condition = hasFunctor(directive, 'elif', 1) ? directive.args[0] : undefined;
    if (directive !== 'else' && directive !== 'endif' && condition === undefined) return false;
    const branch = branches.at(-1);
    const word = condition === undefined ? directive : 'elif';
    if (branch === undefined) this.reportMismatch('no_if', word, `:- ${word} without :- if`);
    else if (directive === 'endif') branches.pop();
    else if (branch.state !== 'seeking') branch.state = 'done';
    else if (condition === undefined || this.holds(condition)) branch.state = 'taking';
    return true;
  }

  /** An error is reported, and counts as failure. */
  private holds(condition: Term): boolean {
    const { load } = this;
    const { engine, module } = load;
    const expanded = new Variable();
    const goal = needsExpansion(engine, module, compound(':-', condition))
      ? compound(',', compound('expand_goal', condition, expanded), expanded)
      : expandGoalFunctions(engine, module, condition);
    let holds = false;
    load.guarded(() => (holds = engine.solve(goal, module, () => {})));
    return holds;
  }

  private reportMismatch(kind: string, culprit: Term, words: string): void {
    const error = (formal: Term): Term => compound('error', formal, new Variable());
    this.load.tell(error(compound('conditional_compilation_error', kind, culprit)), {
      severity: 'error',
      text: `Syntax error: ${words}`,
      ball: error(compound('syntax_error', words)),
    });
  }

  include(spec: Term): void {
    const { load } = this;
    const { engine, source, reading, line } = load;
    const path = findSource(engine, spec);
    if (this.includers.includes(path)) throw permissionError('include', 'source_sink', spec);
    const name = nameOf(spec, path);
    const text = sourceText(engine, readBytes(engine, source, path), name, load.options.encoding);
    const input = new TextInput(engine, text, name, path);
    source.includes.push({ path, from: reading.path ?? source.path, line });
    load.reading = { name, path, input, includedAt: load.sourceLine };
    try {
      new SourceReader(load, input, [...this.includers, path]).read();
    } finally {
      input.close();
      Object.assign(load, { reading, line });
    }
  }
}

export function ballOf({ reason, sourceName, line, column }: PrologSyntaxError, file: string = sourceName): Term {
  return compound('error', compound('syntax_error', reason), compound('file', file, line, column, 0));
}

const markOf = (term: Term, { line }: Load): ReadClause => ({ term, variables: [], singletons: [], line });

const translated = (term: Term): Term => (hasFunctor(term, '-->', 2) ? translateGrammarRule(term) : term);

/** What may come before the module declaration, and the declaration itself. */
const HEADER = ['module', 'encoding', 'expects_dialect'];

function add(load: Intake, term: Term, names: Term | undefined, reader?: SourceReader): void {
  const directive = hasFunctor(term, ':-', 1) || hasFunctor(term, '?-', 1) ? term.args[0] : undefined;
  if (load.options.must_be_module === true && load.source.module === undefined) {
    if (!(directive instanceof Compound && HEADER.includes(directive.name)))
      load.refuse(domainError('module_header', term));
  }
  if (directive === undefined) load.addClause(term);
  else if (reader !== undefined && hasFunctor(directive, 'include', 1)) reader.include(directive.args[0]);
  else load.runDirective(directive, names);
}

function addExpanded(load: Intake, clause: SourceClause, reader?: SourceReader): void {
  const cells = new Map<Variable, Cell>();
  const build = (term: Term = new Variable()): Cell => toHeap(load.engine, term, cells);
  const expanded = expand(load, () => ({
    term: build(clause.term),
    names: build(namesIn(clause)),
    layout: build(clause.layout),
  }));
  addItems(load, expanded, reader);
}

function addItems(load: Intake, { items, names }: Expanded, reader?: SourceReader): void {
  for (let item of items.map(translated)) {
    if (hasFunctor(item, ':', 2) && hasFunctor(item.args[0], '$source_location', 2)) item = item.args[1];
    if (item !== 'end_of_file' && item !== 'begin_of_file') add(load, item, names, reader);
  }
}
