// Reads terms from streams and from text, onto the heap.
import { findClauseEnd } from '../../compiler/syntax/clause-end.js';
import { Lexer } from '../../compiler/syntax/lexer.js';
import { TermReader } from '../../compiler/syntax/reader.js';
import type { ReadClause, ReadOptions } from '../../compiler/syntax/reader.js';
import { PrologSyntaxError } from '../../compiler/syntax/syntax-error.js';
import { compound, listTerm, PrologString } from '../../vm/code/term.js';
import type { Term, Variable } from '../../vm/code/term.js';
import { Fault } from '../../vm/errors.js';
import type { Cell } from '../../vm/memory/cells.js';
import { toHeap } from '../../vm/terms/convert.js';
import { variablesOf } from '../../vm/terms/traverse.js';
import type { Engine } from '../engine.js';
import type { InputStream } from './input.js';
import { optionsIn } from './options.js';
import type { Option } from './options.js';
import { positionTerm } from './properties.js';

const END: ReadClause = { term: 'end_of_file', variables: [], singletons: [], line: 0 };

/** The options of read_term/2. */
export class ReadRequest {
  syntax: ReadOptions;
  onError: 'error' | 'fail' | 'quiet' | 'dec10' = 'error';
  /** The options that give something back. */
  readonly results: { name: string; value: Cell }[] = [];

  constructor(
    private readonly engine: Engine,
    list?: Cell,
  ) {
    this.syntax = engine.readOptions();
    if (list !== undefined) for (const option of optionsIn(engine, list, 'read_option')) this.take(option);
  }

  private take(option: Option): void {
    const { name } = option;
    if (/^(variables|variable_names|singletons|term_position)$/.test(name)) this.results.push(option);
    else if (name === 'syntax_errors') this.onError = option.oneOf(['error', 'fail', 'quiet', 'dec10']);
    else if (name === 'double_quotes') this.syntax.doubleQuotes = option.oneOf(['codes', 'chars', 'atom', 'string']);
    else if (name === 'module') this.syntax = this.engine.readOptions(this.engine.module(option.atom()));
    else option.unknown();
  }

  /** Unifies the term that was read, and the results that were asked for. */
  deliver(clause: ReadClause, target: Cell, position?: () => Term): boolean {
    const { engine } = this;
    const cells = new Map<Variable, Cell>();
    const term = toHeap(engine, clause.term, cells);
    const named = (variables: Variable[]): Cell =>
      toHeap(engine, listTerm(variables.map((variable) => compound('=', variable.name, variable))), cells);
    const values = this.results.map(({ name }) => {
      if (name === 'variables') return engine.list(variablesOf(engine, term));
      if (name === 'term_position') return position === undefined ? engine.variable() : toHeap(engine, position());
      return named(name === 'singletons' ? clause.singletons : clause.variables);
    });
    return engine.unify(target, term) && this.results.every(({ value }, i) => engine.unify(value, values[i]));
  }

  /** Throws the syntax error, or reports it, as the options say. */
  reject(error: unknown, context: (error: PrologSyntaxError) => Term): void {
    if (!(error instanceof PrologSyntaxError)) throw error;
    if (this.onError === 'error') throw new Fault(compound('syntax_error', error.reason), context(error));
    if (this.onError !== 'quiet') this.engine.report({ severity: 'warning', text: error.message });
  }
}

/** The final full stop is optional, and what follows it is ignored. */
export function readFromText(text: string, target: Cell, request: ReadRequest): boolean {
  const end = findClauseEnd(text, 0, request.syntax.iso);
  const reader = new TermReader(end < 0 ? text : text.slice(0, end), 'text');
  try {
    return request.deliver(text.trim() === '' ? END : reader.readOnly(request.syntax), target);
  } catch (error) {
    request.reject(error, ({ column }) => compound('string', new PrologString(text), column - 1));
    return false;
  }
}

/** Takes the text of the next clause, or all that is left. */
export function takeClauseText(stream: InputStream, iso: boolean): string {
  let end = findClauseEnd(stream.buffer, stream.offset, iso);
  // A full stop at the very end of the buffer may yet turn out to be the start of something else.
  while ((end < 0 || end === stream.buffer.length) && stream.fill())
    end = findClauseEnd(stream.buffer, stream.offset, iso);
  const text = stream.buffer.slice(stream.offset, end < 0 ? undefined : end);
  stream.offset += text.length;
  return text;
}

export function readFromStream(stream: InputStream, target: Cell, request: ReadRequest): boolean {
  for (;;) {
    const start = stream.position.copy();
    const text = takeClauseText(stream, request.syntax.iso);
    try {
      const clause = new TermReader(text, stream.fileName ?? 'input', start.line).read(request.syntax);
      stream.isPastEnd = clause === undefined;
      return request.deliver(clause ?? END, target, () => {
        const lexer = new Lexer(text, request.syntax.iso);
        lexer.seek(0);
        start.advance(text, 0, lexer.start);
        return positionTerm(stream, start);
      });
    } catch (error) {
      request.reject(error, ({ line, column }) =>
        compound('stream', stream.term, line, column - 1, stream.position.characters),
      );
      if (request.onError !== 'dec10') return false;
    }
  }
}
