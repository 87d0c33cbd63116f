import { expect, test } from 'vitest';
import { PrologSyntaxError } from '../../compiler/syntax/syntax-error.js';
import { canonical, DEFAULT, ISO, readAll } from './support.js';

test('the message gives the place, what was expected, the line and a caret', () => {
  const [, error] = readAll('a.\n\tf(😀, ]).\r\n');
  expect(error.message).toBe('test.pl:2:7: syntax error: expected a term, but found `]`\n  \tf(😀, ]).\n  \t     ^');
  expect(error).toMatchObject({ reason: 'cannot_start_term', sourceName: 'test.pl', line: 2, column: 7 });
});

test('a very long line is clipped around the caret', () => {
  const [error] = readAll(`f(${'a,'.repeat(5000)}]${',a'.repeat(5000)}).`);
  const [, line, caret] = error.message.split('\n');
  expect(line.length).toBeLessThan(120);
  expect(line[caret.indexOf('^')]).toBe(']');
});

test.each([
  ['p :- write(“hello, world”).', '1:12', 'curly quotes'],
  ['p(‘a’).', '1:3', 'curly quotes'],
  ['p(a)\np(b).', '1:5', 'missing full stop'],
  ['p :- q % note\n\nr.', '1:7', 'missing full stop'],
  ['p :- q\n  r.', '1:7', 'missing comma or full stop'],
  ['p :- q\n:- r.', '2:1', 'is a full stop missing'],
  ['p :- q\n\n', '1:7', 'missing full stop at the end of the last clause'],
  ['p (a).', '1:2', 'space before `(`'],
  ['p :- f(g (a)).', '1:9', 'space before `(`'],
  ['Parent(a).', '1:7', 'variable cannot take arguments'],
  ['p(_{a:1, a:2}).', '1:10', 'has this key already'],
  ['p(point{X:1}).', '1:9', 'expected a key of the dict'],
  ['p(point{x=1}).', '1:10', 'expected `:` after the key'],
  ['p(point{x:1).', '1:12', 'a comma or `}`'],
  ['p(1r0).', '1:3', 'denominator'],
  ['p(a.', '1:4', 'expected a comma or `)`, but found a full stop'],
  ['p([a,b).', '1:7', '`]`'],
  ['p :- a,\n', '1:8', 'expected a term, but found the end of the text'],
  ['p :- a = b = c.', '1:12', 'priority clash at `=`'],
  ["p('a).\nq.", '1:3', 'not closed'],
  ["p('a).\nq('b').", '1:3', 'is the closing quote missing'],
  ["p('c:\\data').", '1:6', 'unknown escape'],
  ['p. /* q.', '1:4', 'comment is never closed'],
  ['p(a\u200b).', '1:4', 'U+200B'],
])('%j is explained', (text, place, cause) => {
  const error = readAll(text).find((result) => result instanceof PrologSyntaxError);
  expect(error.detail).toContain(cause);
  expect(`${error.line}:${error.column}`).toBe(place);
});

test('ISO mode refuses empty brackets', () => {
  expect(readAll('p().', ISO)[0].detail).toContain('empty brackets');
});

test('ISO mode names an operator that stands bare as an operand', () => {
  expect(readAll('p :- X = - .', ISO)[0].detail).toContain('the operator `-` needs brackets');
});

test.each(['f(a b, ". ").', 'f(.', '.', "'\\z. '.", "f('a).", 'f(1r0, 0x).', '\x01.'])(
  'reading goes on after %j',
  (bad) => {
    for (const options of [DEFAULT, ISO]) {
      const results = readAll(`a.\n${bad}\nb.\n`, options);
      expect(
        results.map((result) => (result instanceof PrologSyntaxError ? result.line : canonical(result.term))),
      ).toEqual(['a', 2, 'b']);
    }
  },
);
