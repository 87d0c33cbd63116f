// Splits text into tokens, one at a time, holding the current one in fields so that no token is allocated.
// The lexer never throws: a malformed token is a token too, which lets the reader skip a bad clause with it.

import type { NumberTerm } from '../../vm/code/term.js';
import { Char, CharClass, classOf, codeAt, skipAlphanumerics, skipClass, widthOf } from './characters.js';
import { scanEscape } from './escapes.js';
import { USUAL_NOTATION, type Notation } from './notation.js';
import { NumberScanner, type LiteralArithmetic } from './number-scanner.js';
import { Fault } from './syntax-error.js';

/** The tokens up to `OpenCurly` are those that can start a term. */
export const enum Token {
  Name,
  QuotedName,
  Variable,
  Number,
  DoubleQuoted,
  BackQuoted,
  Open,
  OpenList,
  OpenCurly,
  Close,
  CloseList,
  CloseCurly,
  Comma,
  Bar,
  /** The `||Text|}` that ends a quasi quotation. */
  Quotation,
  FullStop,
  EndOfText,
  Malformed,
  /** Quoted text or a comment that more input could still close. */
  Unclosed,
}

const TOKENS_PER_WATCH = 1 << 16;

function punctuationToken(code: number): Token {
  switch (code) {
    case Char.Comma:
      return Token.Comma;
    case Char.Open:
      return Token.Open;
    case Char.Close:
      return Token.Close;
    case Char.OpenList:
      return Token.OpenList;
    case Char.CloseList:
      return Token.CloseList;
    case Char.OpenCurly:
      return Token.OpenCurly;
    case Char.CloseCurly:
      return Token.CloseCurly;
    default:
      return Token.Bar;
  }
}

/** The offset of the newline that ends the line around `offset`, or else the end of the text. */
export function endOfLine(text: string, offset: number): number {
  const newline = text.indexOf('\n', offset);
  return newline < 0 ? text.length : newline;
}

function nestedCommentEnd(text: string, start: number): number {
  let depth = 1;
  for (let star = start + 1; (star = text.indexOf('*', star + 1)) >= 0;) {
    if (codeAt(text, star + 1) === Char.Slash) {
      if (--depth === 0) return star + 2;
      star++;
    } else if (codeAt(text, star - 1) === Char.Slash) depth++;
  }
  return -1;
}

export class Lexer {
  token = Token.EndOfText;
  start = 0;
  end = 0;
  /** Layout precedes the current token exactly when this differs from `start`. */
  previousEnd = 0;
  /** The text of a name, a variable or quoted text. */
  name = '';
  number: NumberTerm = 0;
  /** What is wrong with a `Malformed` or `Unclosed` token. */
  fault: Fault | undefined = undefined;
  private readonly numbers: NumberScanner;
  private commentsNest: boolean;
  private watcher: ((count: number) => void) | undefined = undefined;
  private tokenCount = 0;
  /** How many `{|` of this clause wait for their text. */
  private openQuotations = 0;

  /** `text` is `unconverted` after char_conversion/2, offset for offset. Quoted text is read from the latter. */
  constructor(
    readonly text: string,
    readonly iso: boolean,
    readonly notation: Notation = USUAL_NOTATION,
    private readonly unconverted: string = text,
  ) {
    this.numbers = new NumberScanner(text, iso, unconverted, notation);
    this.commentsNest = !iso;
  }

  convertingWith(arithmetic: LiteralArithmetic = this.numbers.arithmetic): this {
    this.numbers.arithmetic = arithmetic;
    return this;
  }

  /** For finding where tokens end: big integers are not worked out. */
  skimming(): this {
    return this.convertingWith({ bigIntegerOf: () => 1n, quotientOf: () => 1 });
  }

  /** Makes the first token at or after `offset` the current one. */
  seek(offset: number): Token {
    this.end = offset;
    return this.advance();
  }

  /** A second lexer on the same text, at the first token from `offset` on. */
  restartedAt(offset: number): Lexer {
    const lexer = new Lexer(this.text, this.iso, this.notation, this.unconverted);
    lexer.commentsNest = this.commentsNest;
    lexer.convertingWith(this.numbers.arithmetic).seek(offset);
    return lexer;
  }

  /** Counts the tokens from here on, and now and then tells the watcher, which may throw. */
  watch(watcher: ((count: number) => void) | undefined): void {
    this.watcher = watcher;
    this.tokenCount = 0;
  }

  advance(): Token {
    if (++this.tokenCount % TOKENS_PER_WATCH === 0) this.watcher?.(this.tokenCount);
    this.previousEnd = this.end;
    this.start = this.skipLayout(this.end);
    return (this.token = this.scan(this.start));
  }

  /** Whether `(` follows the current token at once. */
  opensArguments(): boolean {
    return codeAt(this.text, this.end) === Char.Open;
  }

  /** Whether `{` follows the current token at once, and may open a dict. */
  opensDict(): boolean {
    return codeAt(this.text, this.end) === Char.OpenCurly && !this.iso;
  }

  followsLayout(): boolean {
    return this.start !== this.previousEnd;
  }

  /** Stops at a comment that is never closed. */
  private skipLayout(offset: number): number {
    const { text } = this;
    for (;;) {
      const code = codeAt(text, offset);
      if (classOf(code) === CharClass.Layout) offset++;
      else if (code === Char.Percent) offset = endOfLine(text, offset);
      else if (code === Char.Slash && codeAt(text, offset + 1) === Char.Star) {
        const end = this.commentEnd(offset);
        if (end < 0) return offset;
        offset = end;
      } else return offset;
    }
  }

  /** By default comments nest. A text in which they do not pair up was written for the ISO rule, and is read by it. */
  commentEnd(start: number): number {
    if (this.commentsNest) {
      const end = nestedCommentEnd(this.text, start);
      if (end >= 0) return end;
      this.commentsNest = false;
    }
    const close = this.text.indexOf('*/', start + 2);
    return close < 0 ? -1 : close + 2;
  }

  private scan(start: number): Token {
    const { text } = this;
    const code = codeAt(text, start);
    const unusual = this.notation === USUAL_NOTATION ? undefined : this.unusualToken(code);
    if (unusual !== undefined) return unusual;
    switch (classOf(code)) {
      case CharClass.Lower:
        return this.word(Token.Name, skipAlphanumerics(text, start));
      case CharClass.Upper:
        return this.word(Token.Variable, skipAlphanumerics(text, start));
      case CharClass.Punctuation:
        this.end = start + 1;
        if (text[start + 1] !== '|' || this.iso) return punctuationToken(code);
        if (code === Char.OpenCurly) this.openQuotations++;
        return text[start] === '|' && this.openQuotations > 0 ? this.quotation() : punctuationToken(code);
      case CharClass.Digit:
        return this.numeral();
      case CharClass.Symbol:
        return this.symbols(code);
      case CharClass.Solo:
        return this.word(Token.Name, start + widthOf(code));
      case CharClass.Quote:
        return this.quoted(code);
      default:
        return start < text.length ? this.illegalCharacter(code) : this.word(Token.EndOfText, start);
    }
  }

  /** The token that starts with this character, if the notation makes it another than usual. */
  private unusualToken(first: number): Token | undefined {
    const { text, start, notation } = this;
    const firstClass = classOf(first);
    if (firstClass <= CharClass.Upper) {
      let end = skipAlphanumerics(text, start);
      if (firstClass === CharClass.Upper && !(notation.varPrefix && first !== Char.Underscore))
        return notation.variableFunctors && codeAt(text, end) === Char.Open ? this.word(Token.Name, end) : undefined;
      while (notation.dotsInAtoms && codeAt(text, end) === Char.Dot && skipAlphanumerics(text, end + 1) > end + 1)
        end = skipAlphanumerics(text, end + 1);
      return this.word(Token.Name, end);
    }
    if (notation.backQuotes !== 'symbol_char' || text.startsWith('/*', start)) return undefined;
    const symbolsEnd = skipClass(text, start, CharClass.Symbol);
    let end = symbolsEnd;
    while (codeAt(text, end) === Char.BackQuote) end = skipClass(text, end + 1, CharClass.Symbol);
    return end > symbolsEnd ? this.word(Token.Name, end) : undefined;
  }

  private word(token: Token, end: number): Token {
    this.end = end;
    this.name = this.text.slice(this.start, end);
    return token;
  }

  private faulty(token: Token, fault: Fault, end: number): Token {
    this.fault = fault;
    this.end = end;
    return token;
  }

  private illegalCharacter(code: number): Token {
    const detail = `the character U+${code.toString(16).toUpperCase().padStart(4, '0')} is not allowed outside quotes`;
    return this.faulty(Token.Malformed, new Fault('illegal_character', detail, this.start), this.start + widthOf(code));
  }

  private quotation(): Token {
    const { unconverted: text, start } = this;
    const close = text.indexOf('|}', start + 2);
    this.openQuotations--;
    if (close < 0) {
      const fault = new Fault(
        'end_of_file_in_quasi_quotation',
        'this quasi quotation is never closed; expected |}',
        start,
      );
      return this.faulty(Token.Unclosed, fault, text.length);
    }
    this.name = text.slice(start + 2, close);
    this.end = close + 2;
    return Token.Quotation;
  }

  private numeral(): Token {
    const value = this.numbers.scan(this.start);
    if (value instanceof Fault) return this.faulty(Token.Malformed, value, this.numbers.end);
    this.number = value;
    this.end = this.numbers.end;
    return Token.Number;
  }

  private symbols(first: number): Token {
    const { text, start } = this;
    const second = codeAt(text, start + 1);
    if (first === Char.Dot) {
      if (classOf(second) === CharClass.Layout || second === Char.Percent || start + 1 === text.length) {
        this.end = start + 1;
        this.openQuotations = 0;
        return Token.FullStop;
      }
    } else if (first === Char.Slash && second === Char.Star) {
      const fault = new Fault('end_of_file_in_block_comment', 'this comment is never closed; expected */', start);
      return this.faulty(Token.Unclosed, fault, text.length);
    }
    return this.word(Token.Name, skipClass(text, start, CharClass.Symbol));
  }

  private quoted(quote: number): Token {
    const text = this.unconverted;
    let content = '';
    let fault: Fault | undefined;
    // The characters from `plain` up to `offset` stand for themselves and are not yet in `content`.
    let plain = this.start + 1;
    for (let offset = plain; offset < text.length;) {
      const code = text.charCodeAt(offset);
      if (code === quote) {
        content += text.slice(plain, offset);
        if (codeAt(text, offset + 1) !== quote) return this.closeQuoted(quote, content, fault, offset + 1);
        plain = offset + 1;
        offset += 2;
      } else if (code === Char.Backslash && this.notation.characterEscapes) {
        const { value, end } = scanEscape(text, offset, this.iso);
        if (value instanceof Fault) fault ??= value;
        else content += text.slice(plain, offset) + value;
        plain = offset = end;
      } else if (code >= Char.Space) {
        offset++;
      } else if (code === Char.Return && codeAt(text, offset + 1) === Char.Newline) {
        content += text.slice(plain, offset);
        plain = ++offset;
      } else {
        if (this.iso) {
          if (code === Char.Newline) return this.unclosedQuote(Token.Malformed, 'end_of_line_in_quoted');
          fault ??= new Fault('illegal_character', 'write this control character as an escape, such as \\t', offset);
        }
        offset++;
      }
    }
    return this.unclosedQuote(Token.Unclosed, 'end_of_file_in_quoted');
  }

  private closeQuoted(quote: number, content: string, fault: Fault | undefined, end: number): Token {
    if (fault) return this.faulty(Token.Malformed, fault, end);
    this.name = content;
    this.end = end;
    if (quote === Char.Quote) return Token.QuotedName;
    if (quote === Char.DoubleQuote) return Token.DoubleQuoted;
    if (!this.iso || this.notation.backQuotes !== 'codes') return Token.BackQuoted;
    const backQuoted = new Fault('back_quoted_string', 'back-quoted text is not a term in ISO Prolog', this.start);
    return this.faulty(Token.Malformed, backQuoted, end);
  }

  /** Takes the rest of the line as the token, but for a final full stop, so that the next clause is not lost too. */
  private unclosedQuote(token: Token, reason: string): Token {
    const { text, start } = this;
    const rest = text.slice(start, endOfLine(text, start)).trimEnd();
    const fault = new Fault(reason, `this quoted text is not closed; expected another ${text[start]}`, start);
    return this.faulty(token, fault, start + rest.length - (rest.endsWith('.') ? 1 : 0));
  }
}
