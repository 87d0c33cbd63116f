// Reads a term as a course writes it. Which of its bare names are variables is decided later, by names.ts, from the whole
// input. Until then each is a `Variable`.
import { Compound, compound, EMPTY_LIST, LIST_NAME, listTerm, normalInteger, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Token, Tokens } from './tokens.js';

/** How the input spelt what has several spellings. */
export class Style {
  /** By the symbol that Prolog has. The first spelling counts. */
  readonly spellings = new Map<string, string>();
  readonly quoted = new Set<string>();

  note(symbol: string, spelling: string): void {
    if (!this.spellings.has(symbol)) this.spellings.set(symbol, spelling);
  }

  spell(symbol: string): string {
    return this.spellings.get(symbol) ?? symbol;
  }
}

/** From the loosest to the tightest. All group to the left but the last. */
export const ARITHMETIC = [['+', '-'], ['*', '/', '//', 'mod', 'div'], ['^']];
export const RELATIONS = ['=', '\\=', '==', '\\==', '<', '>', '=<', '>=', '=:=', '=\\=', 'is'];

/** The readers and the writer recurse. Each item of a list is a level. */
const MAX_DEPTH = 1000;
const MAX_BRACKETS = 200;

export class TermParser {
  private brackets = 0;
  private depth = 0;
  private readonly nil: string;

  constructor(
    readonly tokens: Tokens,
    readonly style: Style,
  ) {
    // Among Prolog's lists, nil is a constant like any other.
    const hasDots = tokens.all.some(
      (token, i) => token.text === '.' && token.end === tokens.all[i + 1]?.start && i + 2 < tokens.all.length,
    );
    this.nil = tokens.has('[') && !hasDots ? 'nil' : EMPTY_LIST;
  }

  /** Takes one of these infix operators, if it is next. */
  operator(names: readonly string[]): string | undefined {
    const { kind, text, spelling, line } = this.tokens.next;
    if (kind === 'quoted' || !names.includes(text)) return undefined;
    if (kind === 'name' && this.brackets === 0 && line > this.tokens.peek(-1).line) return undefined;
    this.style.note(text, spelling);
    return this.tokens.take().text;
  }

  /** Outside brackets, a full stop with a space after it and none before it ends a clause. */
  private isAtListDot(): boolean {
    const { tokens } = this;
    if (!tokens.isAt('.')) return false;
    const [before, dot, after] = [tokens.peek(-1), tokens.next, tokens.peek(1)];
    if (this.brackets > 0 || dot.spelling !== '.') return true;
    return after.kind !== 'end' && after.line === dot.line && (after.start === dot.end || before.end < dot.start);
  }

  term(): Term {
    const { tokens, depth } = this;
    const items: Term[] = [];
    for (;;) {
      const first = tokens.next;
      const operand = this.operand();
      const item = this.arithmetic(operand, 0);
      const continues = this.isAtListDot();
      if (item !== operand && (continues || items.length > 0))
        tokens.fail(first, 'brackets must say whether the dot of the list or the arithmetic binds tighter');
      if (!continues) {
        const [whole, dot] = [tokens.peek(-3), tokens.peek(-2)];
        if (items.length > 0 && first.kind === 'number' && whole.kind === 'number' && dot.spelling === '.')
          tokens.fail(
            whole,
            `${whole.text}.${first.text} could be a decimal number or a list: here numbers are whole, and a list ends in nil`,
          );
        this.depth = depth;
        return listTerm(items, item);
      }
      this.style.note(LIST_NAME, tokens.take().spelling);
      items.push(item);
      this.descend();
    }
  }

  private descend(): void {
    if (++this.depth > MAX_DEPTH) this.tokens.fail(this.tokens.next, 'this term is too long');
  }

  private arithmetic(first: Term, level: number): Term {
    if (level === ARITHMETIC.length) return first;
    let left = this.arithmetic(first, level + 1);
    for (let name; (name = this.operator(ARITHMETIC[level])) !== undefined;) {
      this.descend();
      left = compound(name, left, this.arithmetic(this.operand(), name === '^' ? level : level + 1));
    }
    return left;
  }

  private operand(): Term {
    const { tokens, style } = this;
    const token = tokens.next;
    if (tokens.skip('(')) return this.within(')', () => this.term());
    if (tokens.skip('[')) return this.within(']', () => this.list());
    if (tokens.skip('-')) {
      if (tokens.next.kind === 'number') return normalInteger(-BigInt(tokens.take().text));
      this.descend();
      return compound('-', this.operand());
    }
    if (token.kind === 'symbol' || token.kind === 'end') tokens.expected('a term');
    tokens.take();
    if (token.kind === 'number') return normalInteger(BigInt(token.text));
    if (token.kind === 'quoted') style.quoted.add(token.text);
    if (tokens.next.line === token.line && tokens.skip('('))
      return new Compound(
        token.text,
        this.within(')', () => this.sequence(false)),
      );
    return this.bare(token);
  }

  private bare({ kind, text }: Token): Term {
    if (kind === 'quoted') return text;
    if (text !== 'nil') return new Variable(text);
    this.style.note(this.nil, text);
    return this.nil;
  }

  private list(): Term {
    if (this.tokens.isAt(']')) return EMPTY_LIST;
    const { depth } = this;
    const list = listTerm(this.sequence(true), this.tokens.skip('|') ? this.term() : EMPTY_LIST);
    this.depth = depth;
    return list;
  }

  private sequence(isList: boolean): Term[] {
    const terms = [this.term()];
    while (this.tokens.skip(',')) {
      if (isList) this.descend();
      terms.push(this.term());
    }
    return terms;
  }

  /** Reads up to the closing bracket, and takes that too. */
  within<Result>(closing: string, read: () => Result): Result {
    if (++this.brackets > MAX_BRACKETS) this.tokens.fail(this.tokens.next, 'the brackets are nested too deeply');
    const result = read();
    this.brackets--;
    return this.tokens.skip(closing) ? result : this.tokens.expected(closing);
  }
}
