// Sets of characters. JavaScript's RegExp has the tables of Unicode, and is only ever asked about one character.
import { syntaxError } from '../../kit.js';

export const TABLE_SIZE = 256;
const REMEMBERED_SETS = 1000;

export class CharacterSet {
  readonly table = new Uint8Array(TABLE_SIZE);
  private readonly tests: RegExp[] = [];

  constructor(
    ranges: string,
    named: string,
    isCaseless: boolean,
    private readonly isNegated: boolean,
  ) {
    if (ranges !== '') this.tests.push(new RegExp(`[${ranges}]`, isCaseless ? 'iu' : 'u'));
    if (named !== '') this.tests.push(new RegExp(named, 'u'));
    for (let code = 0; code < TABLE_SIZE; code++) this.table[code] = Number(this.has(code));
  }

  has(code: number): boolean {
    const character = String.fromCodePoint(code);
    for (const test of this.tests) if (test.test(character)) return !this.isNegated;
    return this.isNegated;
  }
}

const known = new Map<string, CharacterSet>();

/** `ranges` is the inside of a class, and `named` are whole classes, on which case has no effect. */
export function setOf(
  ranges: string,
  named: readonly string[] = [],
  isCaseless: boolean = false,
  isNegated: boolean = false,
): CharacterSet {
  const alternatives = [...new Set(named)].join('|');
  const key = `${+isCaseless}${+isNegated}${ranges} ${alternatives}`;
  let set = known.get(key);
  if (set === undefined) {
    if (known.size === REMEMBERED_SETS) known.clear();
    known.set(key, (set = new CharacterSet(ranges, alternatives, isCaseless, isNegated)));
  }
  return set;
}

export const inRange = (code: number): string => `\\u{${code.toString(16)}}`;
const classOf = (inside: string, isNegated: boolean): string => `[${isNegated ? '^' : ''}${inside}]`;

export const VERTICAL = '\\n-\\r\\x85\\u2028\\u2029';
const HORIZONTAL = '\\t \\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000';
const SPACE = `\\p{Z}${HORIZONTAL}${VERTICAL}`;
const GRAPHIC = '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}';

/** For ASCII, and with the option `ucp`. */
const POSIX = new Map<string, readonly [string, string?]>([
  ['alnum', ['a-zA-Z0-9', '\\p{L}\\p{N}']],
  ['alpha', ['a-zA-Z', '\\p{L}']],
  ['ascii', ['\\x00-\\x7f']],
  ['blank', [' \\t', HORIZONTAL]],
  ['cntrl', ['\\x00-\\x1f\\x7f', '\\p{Cc}']],
  ['digit', ['0-9', '\\p{Nd}']],
  ['graph', ['!-~', GRAPHIC]],
  ['lower', ['a-z', '\\p{Ll}']],
  ['print', [' -~', `${GRAPHIC}\\p{Zs}`]],
  ['punct', ['!-/:-@\\[-`{-~', '\\p{P}$+<=>^`|~']],
  ['space', ['\\t-\\r ', SPACE]],
  ['upper', ['A-Z', '\\p{Lu}']],
  ['word', ['\\w', '\\p{L}\\p{N}_']],
  ['xdigit', ['0-9a-fA-F']],
]);

export function posixClass(name: string, isNegated: boolean, isUnicode: boolean): string {
  const forms = POSIX.get(name);
  if (forms === undefined) throw syntaxError('unknown POSIX class name');
  return classOf((isUnicode && forms[1]) || forms[0], isNegated);
}

/** That of `\d`, `\s`, `\w`, `\h`, `\v` and their capitals. */
export function shorthandClass(letter: string, isUnicode: boolean): string {
  const small = letter.toLowerCase();
  if (small === 'h' || small === 'v') return classOf(small === 'h' ? HORIZONTAL : VERTICAL, small !== letter);
  return posixClass(small === 'd' ? 'digit' : small === 's' ? 'space' : 'word', small !== letter, isUnicode);
}

const OWN_PROPERTIES = new Map([
  ['l&', '\\p{LC}'],
  ['lc', '\\p{LC}'],
  ['xan', '\\p{L}\\p{N}'],
  ['xps', SPACE],
  ['xsp', SPACE],
  ['xuc', '$@`\\xa0-\\u{10ffff}'],
  ['xwd', '\\p{L}\\p{N}_'],
]);

function isProperty(name: string): boolean {
  try {
    return /^[\w=]+$/.test(name) && new RegExp(`\\p{${name}}`, 'u').unicode;
  } catch {
    return false;
  }
}

export function propertyClass(name: string, isNegated: boolean): string {
  const own = OWN_PROPERTIES.get(name.toLowerCase());
  if (own !== undefined) return classOf(own, isNegated);
  const given = name.replace(/^script[:=]/i, 'sc=').replace(/^script_?extensions[:=]/i, 'scx=');
  const [prefix, value] = /^(scx?[:=])?([^]*)/.exec(given)!.slice(1);
  const titled = value.toLowerCase().replace(/(^|[ _-])(.)/g, (_, gap, first) => (gap && '_') + first.toUpperCase());
  const prefixes = prefix === undefined ? ['', 'scx='] : [prefix.replace(':', '=')];
  const found = prefixes.flatMap((start) => [start + value, start + titled]).find(isProperty);
  if (found === undefined) throw syntaxError('unknown property after \\P or \\p');
  return classOf(`\\p{${found}}`, isNegated);
}
