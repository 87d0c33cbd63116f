// The tokens of terms, equations and programs with arrows, as courses write them in Unicode, ASCII or LaTeX.
import { Fault, PrologSyntaxError } from '../../compiler/syntax/syntax-error.js';
import { ToolError } from '../engine/tool-error.js';
import { LATEX_LAYOUT, NAME_IN_FONT } from './latex.js';

export interface Token {
  readonly kind: 'name' | 'quoted' | 'number' | 'symbol' | 'end';
  /** A symbol in the one spelling that the readers know. */
  readonly text: string;
  /** As an answer spells it: as it was written, with a character in the place of a macro. */
  readonly spelling: string;
  readonly start: number;
  readonly end: number;
  readonly line: number;
}

/** The other spellings of a symbol. */
const SYMBOLS = '← <- ⟵, . · • ⋅ ∙ ▪, = ≐ =. =? ≟, \\= ≠ !=, =< ≤ <=, >= ≥, \\+ ¬ ~, & ∧, ? ?-';
const MACROS =
  'leftarrow← longleftarrow← gets← cdot· bullet• centerdot· doteq≐ neq≠ ne≠ leq≤ le≤ geq≥ ge≥ neg¬ lnot¬ land∧ wedge∧ {{ }}';

const LAYOUT = /(?:\s|%.*|\/\*[^]*?\*\/|\$|\\\\)/y;
const NAME = /[\p{L}_](?:_\{\w+\}|[\p{L}\p{N}\p{M}_])*['′’]*/uy;
const QUOTED = /'((?:[^'\\\n]|'')*)'/y;
const MACRO = /\\([a-zA-Z]+|[{}])/y;
const SYMBOL = /=:=|=\?|=\\=|\\==|=\.(?=\s)|<-|:-|\?-|\\=|!=|=<|<=|>=|==|\\\+|\/\/|[^]/uy;

function canonical(spelling: string): string {
  const groups = SYMBOLS.split(', ').map((group) => group.split(' '));
  return groups.find((group) => group.includes(spelling))?.[0] ?? spelling;
}

export class Tokens {
  readonly all: Token[] = [];
  private position = 0;

  constructor(
    private readonly source: string,
    private readonly sourceName: string,
  ) {
    let start = 0;
    let line = 1;
    const match = (pattern: RegExp): RegExpExecArray | null => {
      pattern.lastIndex = start;
      return pattern.exec(source);
    };
    const add = (kind: Token['kind'], { length }: string, spelling: string): void => {
      const text = kind === 'symbol' ? canonical(spelling) : spelling;
      this.all.push({ kind, text, spelling, start, end: (start += length), line });
    };
    while (start < source.length) {
      let found: RegExpExecArray | null;
      if ((found = match(LAYOUT) ?? match(LATEX_LAYOUT))) {
        start += found[0].length;
        line += found[0].split('\n').length - 1;
      } else if (source.startsWith('/*', start)) this.fail({ start, line }, 'this comment has no end');
      else if ((found = match(NAME))) add('name', found[0], found[0].replace(/[{}]/g, ''));
      else if ((found = match(NAME_IN_FONT))) add('name', found[0], found[1].replaceAll('\\', ''));
      else if ((found = match(/\d+/y))) add('number', found[0], found[0]);
      else if ((found = match(QUOTED))) add('quoted', found[0], found[1].replaceAll("''", "'"));
      else if ((found = match(MACRO))) {
        const [whole, name] = found;
        const macro = MACROS.split(' ').find((entry) => entry.slice(0, -1) === name);
        add('symbol', whole, macro?.at(-1) ?? whole);
      } else if ((found = match(SYMBOL))) add('symbol', found[0], found[0]);
    }
    const last = this.all.at(-1);
    [start, line] = [last?.end ?? 0, last?.line ?? 1];
    add('end', '', '');
  }

  get next(): Token {
    return this.peek(0);
  }

  /** -1 is the token that was taken last. */
  peek(distance: number): Token {
    return this.all[Math.max(0, Math.min(this.position + distance, this.all.length - 1))];
  }

  take(): Token {
    return this.all[Math.min(this.position++, this.all.length - 1)];
  }

  isAt(...symbols: string[]): boolean {
    return this.next.kind === 'symbol' && symbols.includes(this.next.text);
  }

  skip(...symbols: string[]): Token | undefined {
    return this.isAt(...symbols) ? this.take() : undefined;
  }

  has(symbol: string): boolean {
    return this.all.some(({ kind, text }) => kind === 'symbol' && text === symbol);
  }

  columnOf({ start }: Pick<Token, 'start'>): number {
    return start === 0 ? 0 : start - this.source.lastIndexOf('\n', start - 1) - 1;
  }

  expected(what: string): never {
    const { kind, start, end } = this.next;
    this.fail(
      this.next,
      `expected ${what}, but ${kind === 'end' ? 'the text ends' : `found ${this.source.slice(start, end)}`}`,
    );
  }

  fail(at: Pick<Token, 'start' | 'line'>, detail: string): never {
    const offsetInLine = this.columnOf(at);
    const [lineText] = this.source.slice(at.start - offsetInLine).split('\n', 1);
    const place = { sourceName: this.sourceName, line: at.line, lineText, offsetInLine };
    throw new ToolError(new PrologSyntaxError(new Fault('notation', detail, at.start), place).message);
  }
}
