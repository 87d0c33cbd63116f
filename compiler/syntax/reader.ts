// Reads clauses from a text, one at a time, since each may change the operators and flags for the next.

import type { Term, Variable } from '../../vm/code/term.js';
import { endOfOpenQuote, traceBack } from './diagnosis.js';
import { endOfLine, Lexer, Token } from './lexer.js';
import { USUAL_NOTATION, type Notation } from './notation.js';
import type { LiteralArithmetic } from './number-scanner.js';
import type { Operators } from './operators.js';
import { Parser, type DoubleQuotes, type Quotation } from './parser.js';
import type { SubtermPositions } from './positions.js';
import { Fault, PrologSyntaxError } from './syntax-error.js';

export { MAX_NESTING } from './parser.js';

export interface ReadOptions {
  operators: Operators;
  iso: boolean;
  doubleQuotes: DoubleQuotes;
  notation?: Notation;
  arithmetic?: LiteralArithmetic;
  /** Told now and then how many tokens a long clause has so far. It may throw. */
  watchTokens?: (count: number) => void;
  /** Told of each `Dict.Key`. */
  noteDot?: () => void;
  charConversion?: ReadonlyMap<string, string>;
  /** Gives the clause with its quasi quotations parsed, or else what is wrong with one. */
  quoter?: (clause: ReadClause, quotations: readonly Quotation[]) => ReadClause | Complaint;
}

export interface Complaint {
  readonly reason: string;
  readonly detail: string;
}

export interface ReadClause {
  term: Term;
  /** The named variables, in order of first occurrence. */
  variables: Variable[];
  /** The named variables that occur once, those like `_X` too. */
  singletons: Variable[];
  line: number;
}

const NO_QUOTATIONS: Complaint = { reason: 'quasi_quotation', detail: 'a quasi quotation is not allowed here' };
const BYTE_ORDER_MARK = '\ufeff';

/** Offsets must stay as they are, so a conversion between characters of one and of two UTF-16 units is left out. */
function convertCharacters(text: string, conversion: ReadonlyMap<string, string>): string {
  return text.replace(/./gsu, (character) => {
    const converted = conversion.get(character);
    return converted?.length === character.length ? converted : character;
  });
}

export class TermReader {
  /** Where the next read starts: just past the full stop of the last clause. */
  offset = 0;

  private lexer: Lexer | undefined;
  /** The character conversion that the lexer was made for. */
  private conversionKey = '';
  // The line that was asked for last. Lines are counted only on demand, from here on.
  private line = 0;
  private lineStart = 0;
  private lineEnd = 0;

  constructor(
    private readonly text: string,
    private readonly sourceName: string,
    private readonly firstLine: number = 1,
  ) {
    this.rewindLines();
    if (text.startsWith('#!', this.lineStart)) this.offset = this.lineEnd;
  }

  /** The next clause, or undefined at the end. After a `PrologSyntaxError` the next read takes the following clause. */
  read(options: ReadOptions, positions?: SubtermPositions): ReadClause | undefined {
    const lexer = this.lexerFor(options);
    if (lexer.seek(this.offset) !== Token.EndOfText) return this.parse(lexer, options, false, positions);
    this.offset = lexer.end;
    return undefined;
  }

  /** The one term that the rest of the text holds, with or without a full stop. */
  readOnly(options: ReadOptions, positions?: SubtermPositions): ReadClause {
    const lexer = this.lexerFor(options);
    lexer.seek(this.offset);
    const clause = this.parse(lexer, options, true, positions);
    if (lexer.advance() === Token.EndOfText) return clause;
    throw this.errorFor(new Fault('end_of_clause_expected', 'expected nothing after the full stop', lexer.start));
  }

  private lexerFor({ iso, notation = USUAL_NOTATION, charConversion, arithmetic }: ReadOptions): Lexer {
    const key = charConversion?.size ? [...charConversion].join() : '';
    if (this.lexer?.iso === iso && this.lexer.notation === notation && key === this.conversionKey) return this.lexer;
    this.conversionKey = key;
    const converted = charConversion?.size ? convertCharacters(this.text, charConversion) : this.text;
    return (this.lexer = new Lexer(converted, iso, notation, this.text).convertingWith(arithmetic));
  }

  private parse(
    lexer: Lexer,
    options: ReadOptions,
    fullStopOptional: boolean,
    positions?: SubtermPositions,
  ): ReadClause {
    const { start } = lexer;
    const parser = new Parser(lexer, options.operators, options.doubleQuotes, positions, options.noteDot);
    let clause: ReadClause;
    let resumeAt: number | undefined;
    lexer.watch(options.watchTokens);
    try {
      const term = parser.parse(fullStopOptional);
      const variables = parser.variables ? [...parser.variables.values()] : [];
      const singletons = variables.filter((variable) => !parser.repeated?.has(variable));
      clause = { term, variables, singletons, line: this.lineAt(start) };
    } catch (thrown) {
      lexer.watch(undefined);
      const fault = thrown instanceof Fault ? traceBack(lexer, start, thrown) : undefined;
      while (lexer.token !== Token.FullStop && lexer.token !== Token.EndOfText) lexer.advance();
      if (fault === undefined) throw thrown;
      resumeAt = endOfOpenQuote(this.text, fault);
      throw this.errorFor(fault);
    } finally {
      lexer.watch(undefined);
      this.offset = resumeAt ?? lexer.end;
    }
    if (parser.quotations === undefined) return clause;
    const quoted = options.quoter?.(clause, parser.quotations) ?? NO_QUOTATIONS;
    if ('term' in quoted) return quoted;
    throw this.errorFor(new Fault(quoted.reason, quoted.detail, start));
  }

  private errorFor(fault: Fault): PrologSyntaxError {
    const line = this.lineAt(fault.offset);
    const lineText = this.text.slice(this.lineStart, this.lineEnd);
    const offsetInLine = Math.max(0, fault.offset - this.lineStart);
    return new PrologSyntaxError(fault, { sourceName: this.sourceName, line, lineText, offsetInLine });
  }

  private rewindLines(): void {
    this.line = this.firstLine;
    this.lineStart = this.text.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
    this.lineEnd = endOfLine(this.text, 0);
  }

  lineAt(offset: number): number {
    if (offset < this.lineStart) this.rewindLines();
    for (; offset > this.lineEnd; this.line++) {
      this.lineStart = this.lineEnd + 1;
      this.lineEnd = endOfLine(this.text, this.lineStart);
    }
    return this.line;
  }
}

/** Parses a text that holds one term. The final full stop is optional. */
export function parseTerm(text: string, options: ReadOptions, sourceName: string = 'text'): ReadClause {
  return new TermReader(text, sourceName).readOnly(options);
}
