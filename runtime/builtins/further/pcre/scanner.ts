// The characters, escapes and classes of a pattern. The messages are PCRE's.
import { syntaxError } from '../../kit.js';
import { inRange, posixClass, propertyClass, setOf, shorthandClass } from './sets.js';
import type { CharacterSet } from './sets.js';

const CONTROLS = new Map(Object.entries({ a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 }));

export function refuse(message: string): never {
  throw syntaxError(message);
}

export const unsupported = (what: string): never => refuse(`${what} is not supported`);

export class Scanner {
  protected at = 0;
  /** Between `\Q` and `\E`. */
  protected isQuoting = false;

  constructor(
    protected readonly source: string,
    /** Those in force here. The set is replaced, and never changed. */
    protected flags: ReadonlySet<string>,
  ) {}

  protected get isAtEnd(): boolean {
    return this.at >= this.source.length;
  }

  protected eat(text: string): boolean {
    const isThere = this.source.startsWith(text, this.at);
    if (isThere) this.at += text.length;
    return isThere;
  }

  /** The pattern is sticky. */
  protected scan(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.source);
    if (match !== null) this.at = pattern.lastIndex;
    return match;
  }

  protected nextCode(): number {
    const code = this.source.codePointAt(this.at) as number;
    this.at += code > 0xffff ? 2 : 1;
    return code;
  }

  protected eatQuoteMark(): boolean {
    if (this.eat('\\E')) this.isQuoting = false;
    else if (!this.isQuoting && this.eat('\\Q')) this.isQuoting = true;
    else return false;
    return true;
  }

  /** After a backslash. */
  protected escapedClass(): string | undefined {
    const shorthand = this.scan(/[dswhv]/iy);
    if (shorthand !== null) return shorthandClass(shorthand[0], this.flags.has('ucp'));
    if (!/p/i.test(this.source.charAt(this.at))) return undefined;
    const [, letter, caret, name, single] =
      this.scan(/(p)(?:\{(\^?)([^}]*)\}|([a-z]))/iy) ?? refuse('malformed \\P or \\p sequence');
    return propertyClass(name ?? single, (letter === 'P') !== (caret === '^'));
  }

  /** After a backslash. */
  protected escapedCode(): number {
    if (this.isAtEnd) refuse('\\ at end of pattern');
    const isJavaScript = this.flags.has('alt_bsux');
    const hexadecimal = this.scan(
      isJavaScript ? /x([\da-fA-F]{2})|u([\da-fA-F]{4})/y : /(?:x\{|N\{U\+)([\da-fA-F]+)\}|x(?!\{)([\da-fA-F]{0,2})/y,
    );
    const number = hexadecimal ?? this.scan(/o\{([0-7]+)\}|([0-7]{1,3})/y);
    if (number !== null) {
      const code = parseInt(`0${number[1] ?? number[2]}`, hexadecimal === null ? 8 : 16);
      if (code > 0x10ffff) refuse('character code point value in \\x{} or \\o{} is too large');
      return code >> 11 === 0x1b ? refuse('disallowed Unicode code point (>= 0xd800 && <= 0xdfff)') : code;
    }
    if (this.eat('c')) {
      const [letter] = this.scan(/[ -~]/y) ?? refuse('\\c must be followed by a printable ASCII character');
      return letter.toUpperCase().charCodeAt(0) ^ 64;
    }
    const code = this.nextCode();
    const letter = String.fromCodePoint(code);
    if (!/[a-zA-Z]/.test(letter) || (isJavaScript && 'xuU'.includes(letter))) return code;
    if (letter === 'x') refuse('non-hex character in \\x{} (closing brace missing?)');
    if ('FLlUu'.includes(letter)) refuse('PCRE2 does not support \\F, \\L, \\l, \\N{name}, \\U, or \\u');
    return CONTROLS.get(letter) ?? refuse('unrecognized character follows \\');
  }

  private skipInClass(): void {
    while (this.eatQuoteMark() || (!this.isQuoting && this.flags.has('extended_more') && this.scan(/[ \t]/y)));
    if (this.isAtEnd) refuse('missing terminating ] for character class');
  }

  /** A character, or a class. */
  private member(): number | string {
    if (this.isQuoting) return this.nextCode();
    const posix = this.scan(/\[:(\^?)(\w*):\]/y);
    if (posix !== null) {
      const isEitherCase = this.flags.has('caseless') && /^(upper|lower)$/.test(posix[2]);
      return posixClass(isEitherCase ? 'alpha' : posix[2], posix[1] === '^', this.flags.has('ucp'));
    }
    if (this.scan(/\[([.=])\w+\1\]/y)) refuse('POSIX collating elements are not supported');
    if (!this.eat('\\')) return this.nextCode();
    if (this.scan(/[ABGKRXZz]/y)) refuse('escape sequence is invalid in character class');
    return this.eat('b') ? 8 : (this.escapedClass() ?? this.escapedCode());
  }

  /** After the opening bracket. */
  protected characterClass(): CharacterSet {
    if (this.scan(/:\^?\w+:\]/y)) refuse('POSIX named classes are supported only within a class');
    const isNegated = this.eat('^');
    const named: string[] = [];
    let ranges = '';
    for (let mayEnd = this.flags.has('allow_empty_class'); ; mayEnd = true) {
      this.skipInClass();
      if (mayEnd && !this.isQuoting && this.eat(']')) break;
      const first = this.member();
      this.skipInClass();
      if (!this.isQuoting && this.scan(/-(?!\])/y)) {
        this.skipInClass();
        const last = this.member();
        if (typeof first === 'string' || typeof last === 'string') refuse('invalid range in character class');
        if (last < first) refuse('range out of order in character class');
        ranges += `${inRange(first)}-${inRange(last)}`;
      } else if (typeof first === 'string') named.push(first);
      else ranges += inRange(first);
    }
    return setOf(ranges, named, this.flags.has('caseless'), isNegated);
  }
}
