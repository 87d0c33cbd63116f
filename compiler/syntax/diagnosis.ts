// Names the likely cause when the parser meets a token that it cannot use.

import { Char, CharClass, classOf, codeAt } from './characters.js';
import { Token, type Lexer } from './lexer.js';
import { Fault } from './syntax-error.js';

const LONGEST_SHOWN_TOKEN = 30;
const CURLY_QUOTE = /[\u2018-\u201f]/;
/** Spellings that other languages have taught. */
const FOREIGN_OPERATORS = new Map([
  ['<=', '`=<`'],
  ['!=', '`\\=`, or `=\\=` for numbers'],
  ['&&', 'as a comma'],
  ['||', '`;`'],
]);
const RUNAWAY_QUOTE = 'this quoted text runs on past its line; is the closing quote missing?';

/** The current token, as a message mentions it. */
function shown({ token, text, start, end }: Lexer): string {
  if (token === Token.EndOfText) return 'the end of the text';
  if (token === Token.FullStop) return 'a full stop';
  const [firstLine] = text.slice(start, Math.min(end, start + LONGEST_SHOWN_TOKEN)).split(/\p{Cc}/u);
  return `\`${firstLine}${start + firstLine.length < end ? '...' : ''}\``;
}

/** Blames the current token, or the place after the last one if the text has ended. */
export function expected(lexer: Lexer, reason: string, what: string): Fault {
  if (lexer.token >= Token.Malformed) return lexer.fault!;
  const ended = lexer.token === Token.EndOfText;
  const detail = `expected ${what}, but found ${shown(lexer)}`;
  return ended ? new Fault('end_of_file', detail, lexer.previousEnd) : new Fault(reason, detail, lexer.start);
}

export function termExpected(lexer: Lexer): Fault {
  return expected(lexer, lexer.token === Token.FullStop ? 'end_of_clause' : 'cannot_start_term', 'a term');
}

export function emptyArguments(lexer: Lexer): Fault {
  const detail = 'empty brackets after a name are not ISO Prolog; leave them out, or give an argument';
  return new Fault('cannot_start_term', detail, lexer.start);
}

export function priorityClash(name: string, offset: number): Fault {
  return new Fault('operator_clash', `operator priority clash at \`${name}\`; add brackets`, offset);
}

export function operatorAsOperand(name: string, offset: number): Fault {
  return new Fault('operator_clash', `as an operand, the operator \`${name}\` needs brackets around it`, offset);
}

/** An operator cannot take the term before it as its left operand. */
export function leftOperandClash(name: string, offset: number): Fault {
  if (name !== ':-' && name !== '-->') return priorityClash(name, offset);
  const detail = `a clause has only one \`${name}\`; is a full stop missing at the end of the clause before?`;
  return new Fault('operator_clash', detail, offset);
}

/** A term is complete, and the current token is neither an operator nor one of the `closers`, given in words. */
export function operatorExpected(lexer: Lexer, closers: readonly string[], insideBrackets: boolean): Fault {
  if (lexer.token >= Token.Malformed) return lexer.fault!;
  return (
    misplacedBracket(lexer) ??
    misplacedDot(lexer) ??
    foreignOperator(lexer) ??
    (insideBrackets ? undefined : missingFullStop(lexer)) ??
    expected(
      lexer,
      'operator_expected',
      alternatives(lexer.token <= Token.OpenCurly ? ['an operator', ...closers] : closers),
    )
  );
}

function alternatives(choices: readonly string[]): string {
  return choices.length === 1 ? choices[0] : `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`;
}

/** The class of the character that starts the word before the current token, if a word it is. */
function precedingWordClass({ text, previousEnd }: Lexer): CharClass | undefined {
  let start = previousEnd;
  while (start > 0 && classOf(codeAt(text, start - 1)) <= CharClass.Digit) start--;
  return start < previousEnd ? classOf(codeAt(text, start)) : undefined;
}

function misplacedBracket(lexer: Lexer): Fault | undefined {
  const { token, text, start, previousEnd } = lexer;
  const word = precedingWordClass(lexer);
  const afterAtom = word === CharClass.Lower || codeAt(text, previousEnd - 1) === Char.Quote;
  if (token === Token.Open && afterAtom && !startsLine(lexer)) {
    const detail = 'no space is allowed between a name and the `(` of its arguments; remove the space before `(`';
    return new Fault('operator_expected', detail, previousEnd);
  }
  if (lexer.followsLayout()) return undefined;
  if (token === Token.Open && word === CharClass.Upper) {
    const detail = 'a variable cannot take arguments; start the name with a lower-case letter, or use call/N';
    return new Fault('operator_expected', detail, start);
  }
  if (token !== Token.OpenCurly || !lexer.iso || !(afterAtom || word === CharClass.Upper)) return undefined;
  return new Fault('operator_expected', 'dicts such as _{key: Value} are not ISO Prolog', start);
}

function misplacedDot(lexer: Lexer): Fault | undefined {
  if (lexer.token !== Token.Name || lexer.name !== '.') return undefined;
  if (precedingWordClass(lexer) === CharClass.Upper && !lexer.followsLayout()) {
    const detail = 'dicts, and calls on them such as X.key, are not ISO Prolog; a full stop needs a space after it';
    return new Fault('operator_expected', detail, lexer.start);
  }
  return new Fault('operator_expected', 'a full stop needs a space or a new line after it', lexer.start);
}

function foreignOperator({ text, start }: Lexer): Fault | undefined {
  const found = text.slice(start, start + 2);
  const own = FOREIGN_OPERATORS.get(found);
  return own === undefined
    ? undefined
    : new Fault('operator_expected', `in Prolog, \`${found}\` is written ${own}`, start);
}

function startsLine({ text, previousEnd, start }: Lexer): boolean {
  return text.slice(previousEnd, start).includes('\n');
}

function missingFullStop(lexer: Lexer): Fault | undefined {
  const { token, text, start, previousEnd } = lexer;
  if (token === Token.EndOfText) {
    return new Fault('end_of_file', 'missing full stop at the end of the last clause', previousEnd);
  }
  if (token > Token.OpenCurly || !startsLine(lexer)) return undefined;
  const indented = codeAt(text, start - 1) !== Char.Newline;
  const detail = indented
    ? 'missing comma or full stop after this term'
    : 'missing full stop at the end of this clause';
  return new Fault('operator_expected', detail, previousEnd);
}

/** Looks in the clause, up to the token where it failed, for a slip of quoting that explains the failure better. */
export function traceBack(failed: Lexer, clauseStart: number, fault: Fault): Fault {
  const lexer = failed.restartedAt(clauseStart);
  let runaway: number | undefined;
  for (; lexer.start <= failed.start && lexer.token !== Token.EndOfText; lexer.advance()) {
    const { token, name, start, end } = lexer;
    if (token === Token.Name && CURLY_QUOTE.test(name)) {
      const detail = 'curly quotes, as word processors and slides make them, do not quote; use the straight \' or "';
      return new Fault('illegal_character', detail, start + name.search(CURLY_QUOTE));
    }
    const isQuoted = token === Token.QuotedName || token === Token.DoubleQuoted;
    if (isQuoted && end === failed.previousEnd && /[^\\\r]\r?\n/.test(lexer.text.slice(start, end))) runaway = start;
  }
  if (runaway === undefined || failed.token > Token.Number) return fault;
  return new Fault(fault.reason, RUNAWAY_QUOTE, runaway);
}

/** An open quote turns the text after it inside out, so reading goes on after the next line that ends a clause. */
export function endOfOpenQuote(text: string, { reason, detail, offset }: Fault): number | undefined {
  if (detail !== RUNAWAY_QUOTE && reason !== 'end_of_file_in_quoted') return undefined;
  const lastStop = /\.[ \t]*$/gm;
  lastStop.lastIndex = offset;
  return lastStop.test(text) ? lastStop.lastIndex : undefined;
}
