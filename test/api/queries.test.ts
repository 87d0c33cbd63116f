import { describe, expect, test } from 'vitest';
import { Prolog } from '../../runtime/index.js';
import { errorOf, formalOf, prologWith, term, valuesOf } from './support.js';

const GUARDED = 'setup_call_cleanup(true, between(1, inf, X), assertz(closed))';

describe('iterators', () => {
  test('answers are computed on demand', () => {
    let output = '';
    const answers = new Prolog({ stdout: (text) => (output += text) }).query('between(1, inf, X), write(X)');
    expect(output).toBe('');
    expect([answers.next().value, answers.next().value]).toEqual([{ X: 1 }, { X: 2 }]);
    expect(output).toBe('12');
  });

  test('once gives undefined for no answer, and an empty object for a bare yes', () => {
    expect([new Prolog().once('fail'), new Prolog().once('true.')]).toEqual([undefined, {}]);
  });

  test('a cut in the query is local to it', () => {
    expect(valuesOf(new Prolog().query('member(X, [1, 2]), ! ; X = 3'))).toEqual([1]);
  });

  test('break runs the cleanup handlers, also under a forgotten inner query', () => {
    const prolog = prologWith(':- dynamic closed/0.');
    for (const { X } of prolog.query(GUARDED)) {
      expect(prolog.once('closed')).toBeUndefined();
      prolog.query('repeat').next();
      if (X === 3) break;
    }
    expect(prolog.once('closed')).toEqual({});
  });

  test('break frees the memory of the query', () => {
    const prolog = new Prolog({ memoryLimit: 2 ** 23 });
    for (let i = 0; i < 100; i++) {
      const [answer] = prolog.query('numlist(1, 50000, _L), member(X, _L)');
      expect(answer).toEqual({ X: 1 });
    }
  });

  test('queries nest, and the outer one survives collections and errors of the inner', () => {
    const prolog = new Prolog();
    const pairs = [];
    for (const { A } of prolog.query('member(A, [f("a", 1.5), g(b)])')) {
      errorOf(() => prolog.once('numlist(1, 500000, _L), garbage_collect, throw(oops)'));
      prolog.consult('added.');
      for (const { B } of prolog.query('arg(_, A, B)', { A })) pairs.push(`${A.name}:${B}`);
    }
    expect(pairs).toEqual(['f:a', 'f:1.5', 'g:b']);
  });

  test('two queries may be advanced in turn', () => {
    const prolog = new Prolog();
    const [older, newer] = [prolog.query('between(1, 3, X)'), prolog.query('between(11, 13, X)')];
    expect([older.next().value.X, newer.next().value.X, older.next().value.X]).toEqual([1, 11, 2]);
    expect(valuesOf(newer)).toEqual([12, 13]);
    expect(valuesOf(older)).toEqual([3]);
  });

  test('a query that has given its last answer is in nobody’s way', () => {
    const prolog = new Prolog();
    const [older, newer] = [prolog.query('between(1, 3, X)'), prolog.query('X = 1')];
    for (const answers of [older, newer, older]) answers.next();
    expect(newer.next().done).toBe(true);
  });

  test('forgotten iterators do not wear the engine out', () => {
    const prolog = new Prolog({ memoryLimit: 2 ** 22 });
    const [oldest, inUse] = [prolog.query('repeat'), prolog.query('between(0, inf, X)')];
    oldest.next();
    for (let i = 0; i < 5000; i++) {
      expect(prolog.query('between(I, inf, X)', { I: inUse.next().value.X }).next().value.X).toBe(i);
    }
    expect(() => oldest.next()).toThrow('queries were left unfinished');
  });
});

describe('after an error the next query works', () => {
  const prolog = prologWith('grow(L) :- grow([x|L]), L = []. deep(N) :- M is N + 1, deep(M), M > 0.', {
    memoryLimit: 2 ** 24,
  });
  test.each([
    ['foo(', /^query:1:\d+: syntax error/],
    ['throw(my(ball))', /my\(ball\)/],
    ['no_such_thing', /no_such_thing\/0/],
    ['X is foo + 1', /foo/],
    ['grow([])', /memory/i],
    ['deep(0)', /memory/i],
    ['findall(X, repeat, _)', /memory/i],
    ['halt(3)', /halted with status 3/],
  ])('%s', (goal, message) => {
    expect(errorOf(() => prolog.once(goal)).message).toMatch(message);
    expect(prolog.once('numlist(1, 100000, _L), length(_L, N)')).toEqual({ N: 100000 });
  });

  test('the error has the ball', () => {
    expect(errorOf(() => prolog.once('throw(my([1, 2]))')).term).toEqual(term('my', [1, 2]));
    expect(formalOf(() => prolog.once('atom_length(_, _)'))).toBe('instantiation_error');
    expect(formalOf(() => prolog.query('a b')).name).toBe('syntax_error');
  });
});

describe('timeouts', () => {
  const prolog = prologWith('loop :- loop. stubborn :- catch(loop, _, stubborn).');
  test.each([
    'repeat, fail',
    'loop',
    'stubborn',
    'catch(call_with_time_limit(100, loop), _, true)',
    'catch(setup_call_cleanup(true, throw(x), loop), _, true)',
    'repeat, catch(setup_call_cleanup(true, throw(x), loop), _, fail)',
    'setup_call_cleanup(true, loop, loop)',
    'setup_call_cleanup(true, member(_, [1, 2]), loop)',
    'assertz((prolog:message(endless, _, _) :- user:loop)), throw(endless)',
  ])('%s is stopped', (goal) => {
    expect(errorOf(() => prolog.once(goal, {}, { timeout: 20 })).term).toBe('time_limit_exceeded');
    expect(prolog.once('between(1, 100000, X), X = 100000')).toEqual({ X: 100000 });
  });

  test('cleanup handlers still run', () => {
    errorOf(() => prolog.once('setup_call_cleanup(true, loop, assertz(tidied))', {}, { timeout: 500 }));
    expect(prolog.once('tidied')).toEqual({});
  });

  test('the time between answers does not count', () => {
    const values = [];
    for (const { X } of prolog.query('between(1, 2, X), forall(between(1, 2000, _), true)', {}, { timeout: 500 })) {
      if (X === 1) expect(errorOf(() => prolog.once('loop', {}, { timeout: 600 })).message).toContain('600 ms');
      values.push(X);
    }
    expect(values).toEqual([1, 2]);
  });

  test('the time of all answers adds up', () => {
    expect(errorOf(() => [...prolog.query('repeat', {}, { timeout: 20 })]).term).toBe('time_limit_exceeded');
  });

  test('the engine’s timeout covers queries and directives', () => {
    const limited = new Prolog({ timeout: 20 });
    expect(errorOf(() => limited.once('repeat, fail')).term).toBe('time_limit_exceeded');
    expect(errorOf(() => limited.consult(':- repeat, fail.')).term).toBe('time_limit_exceeded');
    limited.consult('fine.', { timeout: Infinity });
    expect(limited.once('fine', {}, { timeout: Infinity })).toEqual({});
  });
});

test.each([
  [() => new Prolog({ memoryLimit: '64m' }), 'memoryLimit must be a number of bytes, not "64m".'],
  [() => new Prolog({ stdout: process.stdout }), 'stdout must be a function'],
  [() => new Prolog().once(), 'A query must be a string, not undefined.'],
  [() => new Prolog().once('true', ['a']), 'The bindings of a query must be an object'],
  [() => new Prolog().once('true', {}, { timeout: -1 }), 'timeout must be a number of milliseconds, not -1.'],
  [() => new Prolog().queryAsync('true', {}, { signal: new AbortController() }), 'signal must be an AbortSignal'],
  [() => new Prolog().consult(Buffer.from('a.')), 'A source text must be a string, not an instance of Buffer.'],
  [() => new Prolog().load('a.'), 'Bytecode must be a Uint8Array'],
])('misuse %# is a TypeError', (action, message) => {
  expect(action).toThrow(TypeError);
  expect(action).toThrow(message);
});
