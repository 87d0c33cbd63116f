/** Cuts formulas and clause sets into tokens, whether they are in symbols, ASCII or LaTeX. */
import { LATEX_LAYOUT, NAME_IN_FONT } from '../notation/latex.js';
import { GREEK, MARKS } from './signs.js';
import type { Mark } from './signs.js';

export interface Token {
  readonly kind: Mark | 'name' | 'end';
  readonly text: string;
  readonly offset: number;
  /** What stands between it and the token before. */
  readonly gap: 'none' | 'space' | 'line';
}

/** What is wrong with a text, and where. */
export class Misreading {
  constructor(
    readonly kind: 'syntax error' | 'ambiguous',
    readonly detail: string,
    readonly offset: number,
  ) {}
}

const escaped = (text: string): string => text.replace(/[$^*+?.()|[\]{}\\]/g, '\\$&');
const SYMBOLS = [...MARKS.keys()].filter((text) => !/^\\?[a-z]+$/i.test(text)).sort((a, b) => b.length - a.length);

const SYMBOL = new RegExp(SYMBOLS.map(escaped).join('|'), 'y');
const LINE_BREAK = /\r?\n|\\\\|\\newline\b/y;
const LAYOUT = /[^\S\n]+|[%#].*|\$(?!true|false)/y;
/** As in `1. p` and `2) q`. */
const LINE_NUMBER = /\d+[.)][ \t]+(?=\S)/y;
const MACRO = /\\[a-zA-Z]+/y;
const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/uy;
const SUFFIX = /\\?_\{[\p{L}\p{N},]+\}|\\?_[\p{L}\p{N}]*|['′″’]|\^\{?\\prime\}?|[\p{N}]+/uy;

function plainSuffix(suffix: string): string {
  if (suffix === '″') return "''";
  if (/^['′’^]/.test(suffix)) return "'";
  return suffix.replace('\\', '').replace(/^_\{(.)\}$/u, '_$1');
}

/** After these, a brace groups as in `\neg{p}`, and opens no set. */
const TAKES_GROUP: readonly string[] = ['not', 'and', 'or', 'implies', 'iff', 'xor', 'all', 'exists'];

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  /** What each open brace will be closed as. */
  const braces: ('}' | ')' | undefined)[] = [];
  let offset = 0;
  let gap: Token['gap'] = 'line';

  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = offset;
    const match = pattern.exec(text);
    if (match !== null) offset = pattern.lastIndex;
    return match;
  };

  const name = (stem: string): [Token['kind'], string] => {
    for (let suffix = take(SUFFIX); suffix !== null; suffix = take(SUFFIX)) stem += plainSuffix(suffix[0]);
    return [MARKS.get(stem) ?? 'name', stem];
  };

  const symbol = (spelling: string): [Token['kind'] | undefined, string] => {
    const last = tokens.at(-1);
    if (spelling === '}') return [braces.length === 0 ? '}' : braces.pop(), spelling];
    if (spelling !== '{') return [MARKS.get(spelling), spelling];
    const isGroup = last !== undefined && last.text.startsWith('\\') && TAKES_GROUP.includes(last.kind);
    if (isGroup && (last.kind === 'all' || last.kind === 'exists')) return (braces.push(undefined), [undefined, '']);
    braces.push(isGroup ? ')' : '}');
    return [isGroup ? '(' : '{', spelling];
  };

  const next = (): [Token['kind'] | undefined, string] => {
    const start = offset;
    const word = take(NAME_IN_FONT)?.[1].replaceAll('\\', '') ?? take(WORD)?.[0];
    if (word !== undefined) return name(word);
    const spelling = take(SYMBOL)?.[0];
    if (spelling !== undefined) return symbol(spelling);
    const macro = take(MACRO)?.[0];
    if (macro !== undefined && MARKS.has(macro)) return [MARKS.get(macro), macro];
    if (macro !== undefined && GREEK.has(macro)) return name(GREEK.get(macro) as string);
    const found = macro ?? String.fromCodePoint(text.codePointAt(start) as number);
    const hint = /[<>≤≥+*∈]|\\(?:in|leq?|geq?)$/.test(found) ? '; write a name in front, as in less(x, y)' : '';
    throw new Misreading(
      'syntax error',
      `"${found.replace(/\p{C}/gu, '\ufffd')}" has no meaning in a formula${hint}`,
      start,
    );
  };

  while (offset < text.length) {
    if (take(LINE_BREAK) !== null) gap = 'line';
    else if ((take(LAYOUT) ?? take(LATEX_LAYOUT)) !== null) gap = gap === 'line' ? gap : 'space';
    else if (gap !== 'line' || take(LINE_NUMBER) === null) {
      const start = offset;
      const [kind, spelling] = next();
      if (kind !== undefined) tokens.push({ kind, text: spelling, offset: start, gap });
      gap = kind === undefined ? 'space' : 'none';
    }
  }
  return [...tokens, { kind: 'end', text: '', offset: text.trimEnd().length, gap: 'line' }];
}

/** The tokens that a reader has yet to take. */
export class Tokens {
  /** The next is last. */
  private readonly rest: Token[];

  constructor(readonly all: readonly Token[]) {
    this.rest = all.toReversed();
  }

  peek(ahead: number = 0): Token {
    return this.rest[Math.max(0, this.rest.length - 1 - ahead)];
  }

  take(): Token {
    return this.rest.length === 1 ? this.rest[0] : (this.rest.pop() as Token);
  }

  putBack(token: Token): void {
    this.rest.push(token);
  }

  accept(kind: Token['kind']): boolean {
    return this.peek().kind === kind && this.take() !== undefined;
  }

  expected(wanted: string, hint: string = ''): never {
    const { kind, text, offset } = this.peek();
    const found = kind === 'end' ? 'the text ends' : `found "${text}"`;
    throw new Misreading('syntax error', `expected ${wanted}, but ${found}${hint}`, offset);
  }
}
