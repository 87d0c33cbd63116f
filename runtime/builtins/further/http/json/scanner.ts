// The tokens of JSON, straight from the buffer of a stream. It asks for no input beyond the value that it reads.
import type { Term } from '../../../../../vm/code/term.js';
import type { Fault as FaultType } from '../../../../../vm/errors.js';
import { smallInteger } from '../../../../../vm/kernel/abi/cells.js';
import type { Cell } from '../../../../../vm/kernel/abi/cells.js';
import type { Engine } from '../../../../core/engine.js';
import type { InputStream } from '../../../../streams/input.js';
import { compound, Fault, requireTextRoom } from '../../../kit.js';

export const enum Code {
  End = -1,
  Tab = 9,
  Newline = 10,
  Return = 13,
  Space = 32,
  Quote = 34,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Dot = 46,
  Zero = 48,
  Nine = 57,
  Colon = 58,
  OpenArray = 91,
  Backslash = 92,
  CloseArray = 93,
  E = 101,
  OpenObject = 123,
  CloseObject = 125,
}

const ESCAPES = new Map([...'"\\/bfnrt'].map((letter, i) => [letter, '"\\/\b\f\n\r\t'[i]]));
/** As in SWI-Prolog, zeroes may lead and a dot may follow. */
const NUMBER = /^(-?\d+(\.\d+)?([eE][-+]?\d+)?)\.?$/;
/** So many fit a cell. */
const SMALL_DIGITS = 9;
const ESCAPES_PER_CHECK = 1 << 12;
/** A text that is built of pieces takes this much for each, until it is read. */
const BYTES_PER_PIECE = 32;

export const isDigit = (code: number): boolean => code >= Code.Zero && code <= Code.Nine;
const isInNumber = (code: number): boolean =>
  isDigit(code) || code === Code.Dot || code === Code.Minus || code === Code.Plus || (code | 32) === Code.E;

export class Scanner {
  private text: string;
  /** It runs ahead of the stream's offset, until `finish`. */
  private at: number;

  constructor(
    private readonly engine: Engine,
    private readonly stream: InputStream,
  ) {
    this.text = stream.buffer;
    this.at = stream.offset;
  }

  finish(): void {
    this.stream.offset = this.at;
  }

  private peek(): number {
    return this.at < this.text.length ? this.text.charCodeAt(this.at) : this.refill();
  }

  private refill(): number {
    const { stream } = this;
    this.finish();
    stream.checkTime();
    const isAtEnd = stream.peek() === Code.End;
    this.text = stream.buffer;
    this.at = stream.offset;
    return isAtEnd ? Code.End : this.text.charCodeAt(this.at);
  }

  /** Takes the character that was peeked. */
  skip(): void {
    this.at++;
  }

  /** Peeks at the first character after white space. */
  next(): number {
    for (; ; this.at++) {
      const code = this.peek();
      if (code !== Code.Space && code !== Code.Newline && code !== Code.Tab && code !== Code.Return) return code;
    }
  }

  /** Takes the character that is at fault, so that reading on makes progress. */
  error(reason: Term): FaultType {
    this.finish();
    this.stream.next();
    return this.faultHere(compound('json', reason));
  }

  private faultHere(reason: Term): FaultType {
    const { term, position } = this.stream;
    const place = compound('stream', term, position.line, position.column, position.characters);
    return new Fault(compound('syntax_error', reason), place);
  }

  word(word: string): void {
    for (let i = 0; i < word.length; i++, this.at++)
      if (this.peek() !== word.charCodeAt(i)) throw this.error(compound('json_expected', word));
  }

  /** The opening quote has been peeked. */
  string(): string {
    let content = '';
    this.at++;
    for (let pieces = 1; ; pieces++) {
      const { text, at: start } = this;
      let end = start;
      for (let code; end < text.length && (code = text.charCodeAt(end)) !== Code.Quote && code !== Code.Backslash;)
        end++;
      content += text.slice(start, (this.at = end));
      const code = this.peek();
      if (code === Code.Quote) break;
      if (code === Code.End) throw this.error('eof_in_string');
      if (code === Code.Backslash) content += this.escape();
      if (end === text.length || pieces % ESCAPES_PER_CHECK === 0) {
        requireTextRoom(this.engine, content.length);
        this.engine.requireBytes(BYTES_PER_PIECE * pieces);
        this.stream.checkTime();
      }
    }
    this.at++;
    return content;
  }

  private escape(): string {
    this.at++;
    const letter = String.fromCharCode(this.peek());
    let unit = 0;
    for (let i = 0; i < 4 && letter === 'u'; i++) {
      this.at++;
      unit = 16 * unit + parseInt(String.fromCharCode(this.peek()), 16);
      if (Number.isNaN(unit)) throw this.error('illegal_string_escape');
    }
    const character = letter === 'u' ? String.fromCharCode(unit) : ESCAPES.get(letter);
    if (character === undefined) throw this.error('illegal_string_escape');
    this.at++;
    return character;
  }

  number(): Cell {
    const { text, at: start } = this;
    let value = 0;
    let end = start;
    for (let code; end < text.length && isDigit((code = text.charCodeAt(end))); end++)
      value = 10 * value + code - Code.Zero;
    if (end === text.length || end - start > SMALL_DIGITS || isInNumber(text.charCodeAt(end))) return this.anyNumber();
    this.at = end;
    return smallInteger(value);
  }

  private anyNumber(): Cell {
    const { engine } = this;
    let written = '';
    while (isInNumber(this.peek())) {
      if (written !== '') requireTextRoom(engine, written.length);
      const { text, at: start } = this;
      while (this.at < text.length && isInNumber(text.charCodeAt(this.at))) this.at++;
      written += text.slice(start, this.at);
    }
    const [, digits, fraction, exponent] = NUMBER.exec(written) ?? [];
    const value = Number(digits);
    if (digits !== undefined && fraction === undefined && exponent === undefined)
      return engine.number(Number.isSafeInteger(value) ? value + 0 : (engine.parseNumber(digits, false) as bigint));
    if (Number.isFinite(value)) return engine.float(value);
    this.finish();
    throw this.faultHere('illegal_number');
  }
}
