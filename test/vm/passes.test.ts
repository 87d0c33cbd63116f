// What each pass of the hot tier does to the code. The tests look for telling features, and never at whole listings.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { OP } from '../../vm/wasm/ir/operations.js';
import { TRAILING_BY_CALL, TRAILING_INLINE } from '../../vm/wasm/lower/templates.js';
import { PASSES } from '../../vm/wasm/passes/index.js';
import type { Pass } from '../../vm/wasm/passes/index.js';
import { translated } from './translated.js';
import type { Translated } from './translated.js';

interface Case {
  readonly program: string;
  /** It is also the rehearsal. */
  readonly goal: string;
  readonly answer: string;
  readonly shows: (run: Translated) => boolean;
}

const count = (text: string, pattern: RegExp): number => text.match(new RegExp(pattern, 'gm'))?.length ?? 0;

const FIB = `fib(N, F) :- N < 2, !, F = N.
  fib(N, F) :- A is N - 1, B is N - 2, fib(A, FA), fib(B, FB), F is FA + FB.`;
const FLOAT_LOOP = `halve(0, X, X) :- !.
  halve(N, X, R) :- Y is X * 0.5 + 1.0, M is N - 1, halve(M, Y, R).`;

/** The blocks that end in a call of the function itself. */
const loopsOf = (ir: string): string[] => ir.split(/^ {2}(?=b\d)/m).filter((block) => block.includes('tailCall'));

function hasUnboxedLoop(run: Translated, indicator: string, type: string): boolean {
  const isUnboxed = (text: string): boolean => new RegExp(`^function ${indicator}.*\\n.*: ${type}`).test(text);
  const loops = run.listings.ir.filter(({ text }) => isUnboxed(text)).flatMap(({ text }) => loopsOf(text));
  return loops.length > 0 && !/storeDouble|storeLong/.test(loops.join(''));
}

const CASES: Record<Pass, Case> = {
  speculate: {
    program: 'unwrap(box(X), X).',
    goal: 'unwrap(box(a), X), write(X)',
    answer: 'a',
    // It has never had to build the box.
    shows: (run) => !/store .*<box\/1>/.test(run.ir('predicate unwrap/2')),
  },
  select: {
    program: 'sign(X, minus) :- X < 0. sign(X, zero) :- X =:= 0. sign(X, plus) :- X > 0.',
    goal: 'forall((member(X, [-1, 0, 1]), sign(X, S)), write(S))',
    answer: 'minuszeroplus',
    shows: (run) => !run.ir('predicate sign/2').includes('storeStack'),
  },
  functions: {
    program: FIB,
    goal: 'fib(10, F), write(F)',
    answer: '55',
    shows: ({ listings }) => {
      const ir = listings.ir.flatMap(({ predicates, text }) => (predicates[0].name === 'fib' ? text : [])).join('');
      return / = call fib\/2/.test(ir) && !ir.includes('storeStack');
    },
  },
  outputs: {
    program: FIB,
    goal: 'fib(10, F), write(F)',
    answer: '55',
    shows: (run) => / = output\b/.test(run.ir('function fib/2')),
  },
  closures: {
    program: `each([], _). each([X|Xs], G) :- call(G, X), each(Xs, G).
      small(X) :- X < 77. all(L) :- each(L, small).`,
    goal: 'all([1, 2]), \\+ all([1, 99]), write(yes)',
    answer: 'yes',
    shows: ({ listings }) => listings.ir.some(({ text }) => /^function each\/2\(\?,small\).*<77>/s.test(text)),
  },
  inline: {
    program: `limit(X) :- X < 77. check([]). check([X|Xs]) :- limit(X), check(Xs).`,
    goal: 'check([1, 2]), \\+ check([99]), write(yes)',
    answer: 'yes',
    shows: (run) => !run.ir('function check/1').includes('call limit/1') && run.ir('function check/1').includes('<77>'),
  },
  sink: {
    program: `first(pair(X, _), X). pick(A, B, R) :- first(pair(A, B), R).`,
    goal: 'pick(a, b, R), write(R)',
    answer: 'a',
    shows: ({ listings }) =>
      !listings.ir.some(({ predicates, text }) => predicates[0].name === 'pick' && /store /.test(text)),
  },
  unbox: {
    program: FLOAT_LOOP,
    goal: 'halve(3, 10.0, R), write(R)',
    answer: '3.0',
    shows: (run) => hasUnboxedLoop(run, 'halve/3', 'f64'),
  },
  fold: {
    program: 'between3(X) :- X > 1, X < 9, X =\\= 5.',
    goal: 'between3(3), \\+ between3(5), write(yes)',
    answer: 'yes',
    shows: (run) => count(run.ir('predicate between3/1'), / = deref/) === 1,
  },
  'dead-code': {
    program: 'third(t(A, B, X), X) :- ignored(A, B). ignored(_, _).',
    goal: 'third(t(a, b, c), X), write(X)',
    answer: 'c',
    shows: ({ listings }) =>
      listings.ir.every(({ predicates, text }) => predicates[0].name !== 'third' || count(text, / = load /) <= 1),
  },
  group: {
    program: 'path(X, Y) :- edge(X, Y). path(X, Z) :- edge(X, Y), path(Y, Z). edge(a, b). edge(a, c). edge(b, d).',
    goal: 'forall(path(a, X), write(X))',
    answer: 'bcd',
    shows: ({ listings }) =>
      listings.wasm.some(({ predicates }) =>
        ['path', 'edge'].every((name) => predicates.some((each) => each.name === name)),
      ),
  },
};

test.each(PASSES)('%s shows in the code, and changes no answer', (pass) => {
  const { program, goal, answer, shows } = CASES[pass];
  for (const without of [[], [pass]]) {
    const run = translated(program, goal, { without });
    const listing = run.listings.ir.map(({ text }) => text).join('');
    expect(shows(run), `without [${without}]:\n${listing}`).toBe(without.length === 0);
    expect(run.output(goal)).toBe(answer);
  }
});

describe('a closure becomes direct or inline', () => {
  const HELPERS = 'scale(X, Y) :- Y is X + 1234. add(X, S0, S) :- S is S0 + X + 1234.';
  const check = (call: string, answer: string): void => {
    const goal = 'go([1, 2], R), write(R)';
    const run = translated(`${HELPERS} go(L, R) :- ${call}.`, goal);
    const loops = run.listings.ir.filter(({ text }) => /^function apply:.*\(.*(scale|add|\$go)/.test(text));
    // The sum is on cells or on values.
    const body = /\b(2468|1234)L?\b|call (scale|add|\$go)/;
    expect(loops.some(({ text }) => body.test(text) && text.includes('tailCall'))).toBe(true);
    expect(run.ir('function go/2') + loops.map(({ text }) => text).join('')).not.toMatch(/callPrimitive|execute/);
    expect(run.output(goal)).toBe(answer);
  };
  test.each([
    ['maplist(add, L, L, R)', '[1236,1238]'],
    ['maplist([X, Y, Z]>>(Z is X + Y + 1234), L, L, R)', '[1236,1238]'],
    ['foldl(add, L, 0, R)', '2471'],
    ['foldl([X, S0, S]>>(S is S0 + X + 1234), L, 0, R)', '2471'],
    ['maplist(scale, L, R)', '[1235,1236]'],
    ['maplist([X, Y]>>(Y is X + 1234), L, R)', '[1235,1236]'],
  ])('%s', check);
});

test('a loop on 64 bits takes its integer unboxed', () => {
  const program = `mix(0, X, X) :- !.
    mix(N, X, R) :- Y is (X * 31 + N) /\\ 0xffffffffffff, M is N - 1, mix(M, Y, R).`;
  const run = translated(program, 'mix(20, 1099511627776, _)');
  expect(hasUnboxedLoop(run, 'mix/3', 'i64')).toBe(true);
  let expected = 1n << 40n;
  for (let n = 1000n; n > 0n; n--) expected = (expected * 31n + n) & 0xffffffffffffn;
  expect(run.output('mix(1000, 1099511627776, R), write(R)')).toBe(`${expected}`);
});

test.each([
  ['a second argument', (key: string) => `_, ${key}`, 'x, K'],
  ['what is inside an argument', (key: string) => `f(${key}), _`, 'f(K), x'],
])('indexing on %s is a switch', (_, head, args) => {
  const keys = [...'abcdefgh'];
  const goal = `forall((member(K, [${keys}]), p(${args}, N)), write(N))`;
  const run = translated(keys.map((key, i) => `p(${head(key)}, ${i}).`).join('\n'), goal);
  const switches = run
    .ir('predicate p/3')
    .match(/^ *switch .*/gm)
    ?.join('');
  for (const key of keys) expect(switches).toContain(`<${key}> -> `);
  expect(run.output(goal)).toBe('01234567');
});

test('the name section has the names of the predicates', () => {
  const { binary } = translated(`${FIB} ${CASES.group.program}`, 'fib(5, _), path(a, d)');
  const [section] = WebAssembly.Module.customSections(new WebAssembly.Module(binary as BufferSource), 'name');
  for (const name of ['fib/2(?,-)', 'path/2', 'edge/2']) expect(new TextDecoder().decode(section)).toContain(name);
});

test('every operation has a template, or a lowering of its own', () => {
  const lowering = ['graph-writer', 'conventions']
    .map((file) => readFileSync(`vm/wasm/lower/${file}.ts`, 'utf8'))
    .join('');
  // Jumps set the phis, the next two call the function that they name, and a return is how a function leaves by default.
  const implicit = ['phi', 'query', 'kernel', 'return'];
  for (const { byName } of [TRAILING_BY_CALL, TRAILING_INLINE]) {
    const isLowered = (name: string): boolean => name in byName || new RegExp(`OP\\.${name}\\b`).test(lowering);
    expect(Object.keys(OP).filter((name) => !isLowered(name) && !implicit.includes(name))).toEqual([]);
    expect(Object.keys(byName).filter((name) => !(name in OP))).toEqual([]);
  }
});
