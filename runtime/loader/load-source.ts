// Reads source text into a load: syntax errors, warnings, conditional compilation, `include/1` and expansion.
import { translateGrammarRule } from '../../compiler/passes/grammar.js';
import { findClauseEnd } from '../../compiler/syntax/clause-end.js';
import { TermReader } from '../../compiler/syntax/reader.js';
import type { ReadClause } from '../../compiler/syntax/reader.js';
import { PrologSyntaxError } from '../../compiler/syntax/syntax-error.js';
import { compound, Compound, hasFunctor, listItems, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { permissionError, syntaxError } from '../../vm/errors.js';
import { fromHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../engine.js';
import { describeSyntaxError } from '../messages/hints.js';
import type { Module } from '../modules/module.js';
import { streamsOf } from '../streams/index.js';
import { takeClauseText } from '../streams/read.js';
import type { Load } from './load.js';

const CLAUSES_PER_PROGRESS = 8192;

/** Of an `:- if`: in the branch that is taken, before it, or after it. */
type Branch = 'taking' | 'seeking' | 'done';

export function loadSource(load: Load, text: string, name: string): void {
  new SourceReader(load, [load.source.path]).readAll([text], name);
  if (hasExpansions(load)) load.guarded(() => addExpanded(load, 'end_of_file'));
}

/** For `[user]`. Each clause takes effect as soon as it has been typed. */
export function loadStandardInput(load: Load): void {
  new SourceReader(load, []).readAll(typedClauses(load.engine), load.source.name);
}

function* typedClauses(engine: Engine): Iterable<string> {
  for (let hasMore = true; hasMore;) {
    const text = takeClauseText(streamsOf(engine).standardInput, engine.iso);
    hasMore = findClauseEnd(text, 0, engine.iso) >= 0;
    yield text;
  }
}

class SourceReader {
  private readonly branches: Branch[] = [];

  constructor(
    private readonly load: Load,
    private readonly includers: readonly string[],
  ) {}

  private get isSkipping(): boolean {
    return this.branches.length > 0 && this.branches.at(-1) !== 'taking';
  }

  /** The parts of a text, each of whole clauses. */
  readAll(parts: Iterable<string>, name: string): void {
    let line = 1;
    let previous = '';
    for (const text of parts) {
      line += previous.split('\n').length - 1;
      if (!this.read(new TermReader(text, name, line), name, text.length)) break;
      previous = text;
    }
    if (this.branches.length > 0) this.load.reportError(syntaxError(':- if without :- endif'));
  }

  /** False if it has met the clause `end_of_file`. */
  private read(reader: TermReader, name: string, length: number): boolean {
    const { load } = this;
    const { engine } = load;
    let count = 0;
    try {
      for (;;) {
        if (++count % CLAUSES_PER_PROGRESS === 0) {
          engine.host.progress?.(name, reader.offset / (length + 1));
          engine.schedule.checkLimits();
          engine.schedule.onSafepoint?.();
        }
        try {
          const clause = reader.read(engine.readOptions(load.module));
          if (clause === undefined || clause.term === 'end_of_file') return clause === undefined;
          load.line = clause.line;
          this.take(clause);
        } catch (error) {
          if (!(error instanceof PrologSyntaxError)) load.reportError(error);
          else if (!this.isSkipping) {
            engine.report({ severity: 'error', text: describeSyntaxError(engine, error), ball: ballOf(error) });
          }
        }
      }
    } finally {
      if (count >= CLAUSES_PER_PROGRESS) engine.host.progress?.(name, 1);
    }
  }

  private take({ term, singletons }: ReadClause): void {
    const { load } = this;
    const directive = hasFunctor(term, ':-', 1) ? term.args[0] : undefined;
    if ((directive !== undefined && this.branch(directive)) || this.isSkipping) return;
    if (singletons.length > 0 && directive === undefined && !load.silenced.has('singleton')) {
      const names = singletons.map(({ name }) => name).filter((name) => !name.startsWith('_'));
      if (names.length > 0) load.warn(`Singleton variable${names.length > 1 ? 's' : ''}: ${names.join(', ')}`);
    }
    if (directive !== undefined && hasFunctor(directive, 'include', 1)) this.include(directive.args[0]);
    else if (hasExpansions(load)) addExpanded(load, term);
    else add(load, hasFunctor(term, '-->', 2) ? translateGrammarRule(term) : term);
  }

  /** Whether the directive is one of conditional compilation. */
  private branch(directive: Term): boolean {
    const { branches, load } = this;
    const holds = (): boolean => load.engine.solve((directive as Compound).args[0], load.module, () => {});
    if (hasFunctor(directive, 'if', 1)) {
      const { isSkipping } = this;
      branches.push(isSkipping ? 'done' : 'seeking');
      if (!isSkipping && holds()) branches[branches.length - 1] = 'taking';
      return true;
    }
    if (directive !== 'else' && directive !== 'endif' && !hasFunctor(directive, 'elif', 1)) return false;
    if (branches.length === 0) throw syntaxError(`:- ${load.engine.show(directive)} without :- if`);
    if (directive === 'endif') branches.pop();
    else if (branches.at(-1) !== 'seeking') branches[branches.length - 1] = 'done';
    else if (directive === 'else' || holds()) branches[branches.length - 1] = 'taking';
    return true;
  }

  private include(spec: Term): void {
    const { load } = this;
    const { path, name, text } = load.engine.loader.readIncluded(spec, load.source);
    if (this.includers.includes(path)) throw permissionError('include', 'source_sink', spec);
    const { fileName, directoryOf, includedAt, line } = load;
    Object.assign(load, { fileName: name, directoryOf: path, includedAt: includedAt ?? line });
    try {
      new SourceReader(load, [...this.includers, path]).readAll([text], name);
    } finally {
      Object.assign(load, { fileName, directoryOf, includedAt, line });
    }
  }
}

export function ballOf({ reason, sourceName, line, column }: PrologSyntaxError): Term {
  return compound('error', compound('syntax_error', reason), compound('file', sourceName, line, column, 0));
}

function add(load: Load, term: Term): void {
  if (hasFunctor(term, ':-', 1) || hasFunctor(term, '?-', 1)) load.runDirective(term.args[0]);
  else load.addClause(term);
}

/** The functors of the hooks, which the engine keeps from being collected. */
class Hooks {
  readonly functors: number[];

  constructor(engine: Engine) {
    this.functors = ['term_expansion', 'goal_expansion'].map((name) => engine.functor(name, 2));
    engine.symbolRoots.add((mark) => mark(this.functors));
  }
}

function hasExpansions({ engine, module }: Load): boolean {
  if (module.isLibrary) return false;
  const [term, goal] = engine.state(Hooks).functors;
  const hasHook = ({ procedures }: Module): boolean =>
    procedures.get(term)?.isOwn === true || procedures.get(goal)?.isOwn === true;
  return hasHook(module) || hasHook(engine.user) || hasHook(engine.system);
}

function addExpanded(load: Load, term: Term): void {
  const { engine } = load;
  let expanded = term;
  engine.solve(compound('expand_term', term, new Variable()), engine.system, (goal) => {
    expanded = fromHeap(engine, engine.arg(goal, 1));
  });
  for (const item of listItems(expanded) ?? [expanded]) if (item !== 'end_of_file') add(load, item);
}
