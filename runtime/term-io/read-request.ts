// The options of read_term/2: the syntax that they choose, and the results that they ask for.
import { BACK_QUOTES, USUAL_NOTATION } from '../../compiler/syntax/notation.js';
import type { Notation } from '../../compiler/syntax/notation.js';
import type { SubtermPositions } from '../../compiler/syntax/positions.js';
import { DOUBLE_QUOTES } from '../../compiler/syntax/quoted-text.js';
import type { ReadClause, ReadOptions } from '../../compiler/syntax/reader.js';
import { PrologSyntaxError } from '../../compiler/syntax/syntax-error.js';
import { compound, listTerm } from '../../vm/code/term.js';
import type { Term, Variable } from '../../vm/code/term.js';
import { Fault, held, typeError } from '../../vm/errors.js';
import { isAtom, Known } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { namesIn, quotationList } from '../core/quotations.js';
import { toHeap, variablesOf } from '../core/term-access.js';
import type { IoEngine } from '../core/views.js';
import { optionsIn } from '../streams/options.js';
import type { Option } from '../streams/options.js';
import { listCells } from '../terms/arguments.js';
import type { ClauseText } from './clause-text.js';

const END: ReadClause = { term: 'end_of_file', variables: [], singletons: [], line: 0 };
const RESULTS = /^(variables|variable_names|singletons|term_position|subterm_positions|comments|quasi_quotations)$/;
const OF_VARIABLES = ['variables', 'variable_names', 'singletons'];

export class ReadRequest {
  syntax: ReadOptions;
  onError: 'error' | 'fail' | 'quiet' | 'dec10' = 'error';
  /** The options that give something back. */
  readonly results: { name: string; value: Cell }[] = [];
  private warnsOfSingletons = false;
  private makesCycles = false;
  private processesComments = false;
  private quotations: Term = listTerm([]);
  private positions: SubtermPositions | undefined;

  /** A `clause` has the defaults of read_clause/3. */
  constructor(
    readonly engine: IoEngine,
    list?: Cell,
    kind: 'term' | 'clause' = 'term',
  ) {
    this.syntax = engine.readOptions();
    if (kind === 'clause') [this.onError, this.warnsOfSingletons, this.processesComments] = ['dec10', true, true];
    if (list === undefined || list === Known.Nil) return;
    const options = optionsIn(engine, list, 'read_option');
    // The others overrule the module's flags, wherever they stand.
    for (const option of options) {
      if (option.name === 'module') this.syntax = engine.readOptions(engine.modules.get(option.atom()) ?? engine.user);
    }
    for (const option of options) if (option.name !== 'module') this.take(option);
    if (!this.asksFor('quasi_quotations')) return;
    this.syntax.quoter = (clause, quotations) => {
      this.quotations = quotationList(quotations, namesIn(clause));
      return clause;
    };
  }

  private take(option: Option): void {
    const { name, value } = option;
    if (name === 'singletons' && isAtom(value) && this.engine.text(value) === 'warning') this.warnsOfSingletons = true;
    else if (RESULTS.test(name)) this.results.push(option);
    else if (name === 'syntax_errors') this.onError = option.oneOf(['error', 'fail', 'quiet', 'dec10']);
    else if (name === 'double_quotes') this.syntax.doubleQuotes = option.oneOf(DOUBLE_QUOTES);
    else if (name === 'back_quotes') this.note({ backQuotes: option.oneOf(BACK_QUOTES) });
    else if (name === 'backquoted_string') this.note({ backQuotes: option.boolean() ? 'string' : 'codes' });
    else if (name === 'character_escapes') this.note({ characterEscapes: option.boolean() });
    else if (name === 'var_prefix') this.note({ varPrefix: option.boolean() });
    else if (name === 'cycles') this.makesCycles = option.boolean();
    else if (name === 'process_comment') this.processesComments &&= option.boolean();
    // `.(a,[])` is always a list.
    else if (name === 'dotlists') option.boolean();
    else option.unknown();
  }

  private note(change: Partial<Notation>): void {
    this.syntax.notation = { ...(this.syntax.notation ?? USUAL_NOTATION), ...change };
  }

  private asksFor(wanted: string): boolean {
    return this.results.some(({ name }) => name === wanted);
  }

  /** For the parser to fill in, if they were asked for. */
  positionsIn(source: ClauseText): SubtermPositions | undefined {
    return (this.positions = this.asksFor('subterm_positions') ? source.subtermPositions() : undefined);
  }

  /** Unifies the term that was read, or `end_of_file`, and the results that were asked for. */
  deliver(clause: ReadClause = END, target: Cell, source: ClauseText): boolean {
    const { engine } = this;
    const cells = new Map<Variable, Cell>();
    const written = toHeap(engine, clause.term, cells);
    const term = this.makesCycles ? this.substituted(written) : written;
    if (term === undefined) return false;
    if (this.warnsOfSingletons && !this.asksFor('singletons')) this.warnOfSingletons(clause, source);
    const values = this.results.map(({ name }) =>
      name === 'variables'
        ? engine.list(variablesOf(engine, term))
        : toHeap(engine, this.result(name, clause, source), cells),
    );
    if (this.processesComments && !this.asksFor('comments')) this.offerComments(term, source);
    return engine.unify(target, term) && this.results.every(({ value }, i) => engine.unify(value, values[i]));
  }

  /** It asks for nothing that the kernel's reader cannot give. */
  get isOrdinary(): boolean {
    if (this.warnsOfSingletons || this.makesCycles || this.processesComments) return false;
    return this.results.length === 0 || this.results.every(({ name }) => OF_VARIABLES.includes(name));
  }

  /** As `deliver`, for a term that the kernel has just read. */
  deliverOrdinary(term: Cell, target: Cell): boolean {
    const { engine, results } = this;
    if (results.length === 0) return engine.unify(target, term);
    const names = results.map(({ name }) => engine.reader.variableNames(name === 'singletons'));
    const values = results.map(({ name }, i) =>
      name === 'variables' ? engine.list(variablesOf(engine, term)) : names[i],
    );
    return engine.unify(target, term) && results.every(({ value }, i) => engine.unify(value, values[i]));
  }

  private result(name: string, { variables, singletons }: ReadClause, source: ClauseText): Term {
    if (name === 'term_position') return source.termPosition();
    if (name === 'subterm_positions') return this.positions?.layout ?? source.endOfFileLayout();
    if (name === 'comments') return source.comments();
    if (name === 'quasi_quotations') return this.quotations;
    return listTerm((name === 'singletons' ? singletons : variables).map((each) => compound('=', each.name, each)));
  }

  /** What `@(Template, Substitutions)` stands for. Undefined if they do not unify. */
  private substituted(term: Cell): Cell | undefined {
    const { engine } = this;
    if (!engine.hasFunctor(term, '@', 2)) return term;
    const holds = listCells(engine, engine.arg(term, 1)).every((equation) => {
      if (!engine.hasFunctor(equation, '=', 2)) throw typeError('substitution', held(equation));
      return engine.unify(engine.arg(equation, 0), engine.arg(equation, 1));
    });
    return holds ? engine.arg(term, 0) : undefined;
  }

  private warnOfSingletons({ singletons, line }: ReadClause, { stream }: ClauseText): void {
    const names = singletons.map(({ name }) => name).filter((name) => !name.startsWith('_'));
    const place = stream?.fileName === undefined ? '' : `${stream.fileName}:${line}: `;
    if (names.length > 0) this.engine.report({ severity: 'warning', text: `${place}Singleton variables: [${names}]` });
  }

  private offerComments(term: Cell, source: ClauseText): void {
    const { engine } = this;
    const module = engine.modules.get('prolog');
    if (module?.find('comment_hook', 3)?.isOwn !== true) return;
    const comments = toHeap(engine, source.comments());
    if (comments === Known.Nil) return;
    engine.solve(compound('comment_hook', held(comments), source.termPosition(), held(term)), module, () => {});
  }

  /** Gives the syntax error, or reports it, as the options say. */
  reject(error: unknown, context: (error: PrologSyntaxError) => Term): Fault | undefined {
    if (!(error instanceof PrologSyntaxError)) throw error;
    if (this.onError === 'error') return new Fault(compound('syntax_error', error.reason), context(error));
    if (this.onError !== 'quiet') this.engine.report({ severity: 'warning', text: error.message });
    return undefined;
  }
}
