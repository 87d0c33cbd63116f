import { describe, expect, test } from 'vitest';
import { findClauseEnd } from '../../compiler/syntax/clause-end.js';
import { MAX_NESTING, parseTerm, TermReader } from '../../compiler/syntax/reader.js';
import { PrologSyntaxError } from '../../compiler/syntax/syntax-error.js';
import { listItems } from '../../vm/code/term.js';
import { canonical, DEFAULT, dialect, ISO, parse, readAll, table } from './support.js';

const BOTH_MODES = table`
  a :- b, c ; d -> e      :-(a,;(','(b,c),->(d,e)))
  1-2-3                   -(-(1,2),3)
  a:b:c                   :(a,:(b,c))
  2^ -a^b                 ^(2,-(^(a,b)))
  \+ a = b                \+(=(a,b))
  -1^2                    ^(-1,2)
  -(1)                    -(1)
  - (1)                   -(1)
  a-1                     -(a,1)
  a- - -1                 -(a,-(-1))
  - - a                   -(-(a))
  -0                      0
  +1                      +(1)
  - (a,b)                 -(','(a,b))
  -(a,b)                  -(a,b)
  a =(b,c)                =(a,','(b,c))
  - =(b,c)                -(=(b,c))
  f(:-, -, (;))           f(:-,-,;)
  [:-|:-]                 [:-|:-]
  {-}                     {-}
  {}(a)                   {a}
  [ ]                     []
  '.'(a,[])               [a]
  [a,b|[c]]               [a,b,c]
  [0'a,0' ,0''',0'\n]     [97,32,39,10]
  [0xff,0o7,0b1,36'zz]    [255,7,1,1295]
  0x20000000000001        9007199254740993
  -9007199254740993       -9007199254740993
  [1.5e3,1.0E-2]          [1500.0,0.01]
  'a''b'                  'a\'b'
  '\101\\x42\'            'AB'
  a/* x */+ b % y         +(a,b)
  szülője(элемент, Х)     szülője(элемент,Х)
  [日本語,𝐚𝐛,0'😀]        [日本語,𝐚𝐛,128512]
`;

/** Each of these is a syntax error in ISO mode. */
const DEFAULT_ONLY = table`
  f(a:-b, c)              f(:-(a,b),c)
  [a:-b|c:-d]             [:-(a,b)|:-(c,d)]
  f(a|b)                  f('|'(a,b))
  :- dynamic a/1, b/2     :-(dynamic(','(/(a,1),/(b,2))))
  - = a                   =(-,a)
  :- dynamic mod/2        :-(dynamic(/(mod,2)))
  \+ =                    \+(=)
  \+ mod - 1              \+(-(mod,1))
  * = *                   =(*,*)
  - -                     -(-)
  X = mod                 =(X,mod)
  ['+'-1,'*'-2]           [-(+,1),-(*,2)]
  '\e\s'                  '\x1B\ '
  '\u00e9\U0001F600'      'é😀'
  '\x41'                  'A'
  'a\c b'                 ab
  0''                     39
  1_000_000               1000000
  1 000 000               1000000
  0xff_ff                 65535
  1e10                    10000000000.0
  [1.0Inf,1.5NaN]         [1.0Inf,1.5NaN]
  /* a /* b */ c */ d     d
`.concat([
  ['`ab`', '[97,98]'],
  ["'a\n\tb'", "'a\\n\\tb'"],
]);

const NEITHER_MODE = table`
  a = b = c
  a = \+ b
  2**3**4
  :- :- a
  [a|b|c]
  [a|b,c]
  [a,]
  f(,)
  (|)
  f(a
  a)
  (a]
  X(a)
  "a" "b"
  '\z'
  '\x110000\'
  '\xD800\'
  '\xg'
  0x
  0b2
  37'a
  1.0e
  1.0e400
  a. b
`.concat([[''], ['a\0']]);

describe('syntax', () => {
  test.each(BOTH_MODES)('%s', (text, expected) => {
    expect(canonical(parse(text))).toBe(expected);
    expect(canonical(parse(text, ISO))).toBe(expected);
  });

  test.each(DEFAULT_ONLY)('%s is an extension', (text, expected) => {
    expect(canonical(parse(text))).toBe(expected);
    expect(() => parse(text, ISO)).toThrow(PrologSyntaxError);
  });

  test.each(NEITHER_MODE)('%s is refused', (text) => {
    expect(() => parse(text)).toThrow(PrologSyntaxError);
    expect(() => parse(text, ISO)).toThrow(PrologSyntaxError);
  });

  test.each([
    ['- 1', '-(1)', '-1'],
    ['"ab"', '"ab"', '[97,98]'],
    ["'a\\\n  b'", 'ab', "'a  b'"],
  ])('%s differs between the modes', (text, byDefault, inIso) => {
    expect([canonical(parse(text)), canonical(parse(text, ISO))]).toEqual([byDefault, inIso]);
  });

  test.each([
    ['chars', '[a,😀]'],
    ['codes', '[97,128512]'],
    ['atom', "'a😀'"],
  ])('double quotes as %s', (doubleQuotes, expected) => {
    expect(canonical(parse('"a😀"', { ...DEFAULT, doubleQuotes }))).toBe(expected);
  });

  const declared = dialect(
    true,
    ...['fy', 'yf', 'xfy', 'yfx'].map((type) => [9, type, type]),
    [9, 'xfx', 'xor'],
    [9, 'xf', 'e'],
    [9, 'xf', ''],
  );
  test.each(table`
    fy 1 yf          fy(yf(1))
    fy 1 yfx 2       fy(yfx(1,2))
    1 xfy 2 yfx 3    xfy(1,yfx(2,3))
    1 yf yf          yf(yf(1))
    0xor 1           xor(0,1)
    1e-9             -(e(1),9)
    0''              ''(0)
  `)('%s with declared operators', (text, expected) => {
    expect(canonical(parse(text, declared))).toBe(expected);
  });

  test('a name that is both infix and postfix is infix only before a term', () => {
    expect(canonical(parse('f(a + , a + b)', dialect(false, [500, 'yf', '+'])))).toBe('f(+(a),+(a,b))');
  });

  test('char conversion spares what is quoted, and follows changes', () => {
    const charConversion = new Map([['a', 'b']]);
    const reader = new TermReader("f(a,'a',0'a). a.", 'test.pl');
    expect(canonical(reader.read({ ...ISO, charConversion }).term)).toBe('f(b,a,97)');
    charConversion.set('a', 'c');
    expect(reader.read({ ...ISO, charConversion }).term).toBe('c');
  });
});

describe('clauses', () => {
  test('variables are shared by name and listed in order', () => {
    const { term, variables, singletons } = parseTerm('f(B, A, _, _, _C, B)', DEFAULT);
    expect(variables.join()).toBe('B,A,_C');
    expect(singletons.join()).toBe('A,_C');
    expect(term.args[0]).toBe(term.args[5]);
    expect(term.args[2]).not.toBe(term.args[3]);
  });

  test('each clause has its line, and the offset follows the full stop', () => {
    const reader = new TermReader('a.\n% note\n\nb :-\n c. d.', 'test.pl', 10);
    expect([reader.read(DEFAULT).line, reader.offset]).toEqual([10, 2]);
    expect([reader.read(DEFAULT).line, reader.read(DEFAULT).line, reader.read(DEFAULT)]).toEqual([13, 14, undefined]);
  });

  test.each([
    '\ufeff#!/usr/bin/env wambat\na("x\ny").\nb.\n',
    '\r\na("x\r\ny").\r\nb.\r\n',
    '\n\u00a0a(\u00a0"x\ny").\u00a0\nb.',
    '/* open /* twice */\na("x\ny").%\nb. /* once */',
  ])('%j reads as a clean file does', (text) => {
    expect(readAll(text).map(({ term, line }) => `${line} ${canonical(term)}`)).toEqual(['2 a("x\\ny")', '4 b']);
  });

  test.each([
    ['a. b.', 2],
    ["f('. ', 0'., \". \") /* . */ % .\n.", 32],
    ['X =.. Y.\n', 8],
    ["'\\z. '. ", 7],
    ['X is 1.5', -1],
    ["f('a.\n", -1],
    ['a /* . ', -1],
    ['', -1],
  ])('the clause in %j ends at %i', (text, end) => {
    expect(findClauseEnd(text)).toBe(end);
    expect(findClauseEnd(`x. ${text}`, 3)).toBe(end < 0 ? end : end + 3);
  });
});

describe('size', { timeout: 120_000 }, () => {
  test('a list of a million items', () => {
    expect(listItems(parse(`[${'a,'.repeat(999_999)}a]`)).length).toBe(1_000_000);
  });

  test.each(['a,', 'a+', '- '])('a chain of 200,000 times %j', (link) => {
    let depth = 0;
    for (let term = parse(`${link.repeat(200_000)}a`); term !== 'a'; depth++) {
      term = term.args.find((argument) => argument !== 'a') ?? 'a';
    }
    expect(depth).toBe(200_000);
  });

  test.each(['f()', '[]', '{}'])('%s nests up to the limit and no further', (pair) => {
    const nested = (depth) => `${pair.slice(0, -1).repeat(depth)}a${pair.at(-1).repeat(depth)}`;
    expect(canonical(parse(nested(MAX_NESTING))) === nested(MAX_NESTING)).toBe(true);
    expect(() => parse(nested(MAX_NESTING + 1))).toThrow('nested more than');
  });
});
