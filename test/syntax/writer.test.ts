import { describe, expect, test } from 'vitest';
import { formatTerm, plainView, quoteAtom, writeTerm } from '../../compiler/syntax/writer.js';
import { compound, Compound, listTerm } from '../../vm/code/term.js';
import { DEFAULT, dialect, ISO, parse, table, writeq } from './support.js';

describe('writeq', () => {
  // The term, its text by default, and its text in ISO mode where that differs.
  test.each(table`
    a :- b, c ; d -> e     a:-b,c;d->e
    1+2*3                  1+2*3
    (1+2)*3                (1+2)*3
    1-(2-3)                1-(2-3)
    a - -1                 a- -1
    a = (\+ b)             a=(\+b)
    a :- \+ b              a:- \+b
    f((a:-b), (c,d))       f((a:-b),(c,d))
    [(a,b)|(c;d)]          [(a,b)|(c;d)]
    {a,b}                  {a,b}
    -(a)                   -a
    -(-(a))                - -a
    -(1)                   - 1        - (1)
    -(-(1))                - - 1      - - (1)
    -(1^2)                 - 1^2      - (1^2)
    -(1)^2                 (- 1)^2    (- (1))^2
    -(-1)                  - -1
    (-1)^2                 -1^2
    +(1)                   +1
    -(2+3)                 - (2+3)
    -((a+b)^3)             - (a+b)^3
    -([1])                 -[1]
    -({a})                 - {a}      -{a}
    -(-)                   - (-)
    (-) - (-)              (-)-(-)
    (',') - a              (',')-a
    [f(:-),-|-]            [f(:-),-|-]
    @ - @                  @ - @
    a mod (b+c)            a mod (b+c)
    (a+b) mod c            (a+b)mod c
    a mod -1               a mod -1
    f(',','|',;,!,'')      f(',','|',;,!,'')
    ['.','/*',//*,'A']     ['.','/*',//*,'A']
    '{}'(a,b)              {}(a,b)
    '\n\t\\'               '\n\t\\'
    'a''b"'                'a\'b"'    'a''b"'
    '\33\'                 '\x1B\'    '\33\'
    [é,'É',→,'a→']         [é,'É',→,'a→']
    '$VAR'(27)             B1
    '$VAR'(-1)             S_1        '$VAR'(-1)
    '$VAR'('Foo')          Foo        '$VAR'('Foo')
    '$VAR'(foo)            '$VAR'(foo)
  `)('%s', (text, byDefault, inIso = byDefault) => {
    expect(writeq(parse(text))).toBe(byDefault);
    expect(writeq(parse(text), ISO)).toBe(inIso);
  });

  const declared = dialect(false, [9, 'fy', 'fy'], [9, 'yf', 'yf'], [9, 'yfx', 'yfx'], [700, 'xfx', 'my op']);
  test.each(table`
    fy(yf(1))           fy 1 yf
    yf(fy(1))           (fy 1)yf
    yfx(fy(1),2)        (fy 1)yfx 2
    yf(yf)              (yf)yf
    'my op'(1,2)        1 'my op' 2
    'my op'('A','B')    'A' 'my op' 'B'
  `)('%s with declared operators', (text, expected) => {
    expect(writeq(parse(text), declared)).toBe(expected);
  });

  test('quoteAtom quotes only what needs it', () => {
    expect(['a', '[]', 'a b', '\ud800'].map((name) => quoteAtom(name))).toEqual(['a', '[]', "'a b'", "'\\xD800\\'"]);
  });
});

describe('options', () => {
  test.each([
    ["f('A b', \"c d\", '$VAR'(1))", {}, 'f(A b,c d,$VAR(1))'],
    ['"a\'\\""', { quoted: true }, '"a\'\\""'],
    ['[a,{b},c+d]', { ignoreOps: true }, '[a,{b},+(c,d)]'],
    ['[{b}]', { ignoreOps: true, iso: true, quoted: true }, "'.'({}(b),[])"],
    ['f([a,b],(c,d),e=f)', { spacing: 'next_argument' }, 'f([a, b], (c, d), e=f)'],
    ['a=b', { priority: 699 }, '(a=b)'],
    ['mod', { priority: 699 }, '(mod)'],
    ['[a,b,c,d]', { maxDepth: 3 }, '[a,b|...]'],
    ['[[a,b,c],[d]|e]', { maxDepth: 4 }, '[[a,b|...],[d]|e]'],
    ['f(g(h(i(j))),[1,2,3,4],k)', { maxDepth: 3 }, 'f(g(h(...)),[1|...],k)'],
    ['1+2+3+4+5', { maxDepth: 3 }, '... + ... + 4+5'],
  ])('%s with %j', (text, options, expected) => {
    expect(formatTerm(parse(text), { ...DEFAULT, ...options })).toBe(expected);
  });

  test('a view shows terms of any representation', () => {
    const countdown = { inspect: (n) => (n === 0 ? 'z' : new Compound('s', [n - 1])) };
    expect(writeTerm(2, countdown, DEFAULT)).toBe('s(s(z))');
  });

  test('a view may portray subterms', () => {
    const view = { ...plainView, portray: (term) => (term === 'secret' ? '<hidden>' : undefined) };
    expect(writeTerm(parse('f([secret], a)'), view, { ...DEFAULT, quoted: true })).toBe('f([<hidden>],a)');
  });
});

describe('size', { timeout: 120_000 }, () => {
  test('a list of a million items', () => {
    expect(writeq(listTerm(Array(1_000_000).fill('a'))) === `[${'a,'.repeat(999_999)}a]`).toBe(true);
  });

  const DEPTH = 200_000;
  test.each([
    ['f(', ',a)', (term) => compound('f', term, 'a')],
    ['', '+a', (term) => compound('+', term, 'a')],
    ['a^', '', (term) => compound('^', 'a', term)],
    ['[', ']', (term) => listTerm([term])],
  ])('%sT%s nested deeply', (before, after, wrap) => {
    let term = 'a';
    for (let i = 0; i < DEPTH; i++) term = wrap(term);
    expect(writeq(term) === `${before.repeat(DEPTH)}a${after.repeat(DEPTH)}`).toBe(true);
  });
});
