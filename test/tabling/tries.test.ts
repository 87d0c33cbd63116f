import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { describeWays } from '../support/extent.js';
import { printed, WAYS } from './support.js';

/** The same steps on a trie and on a list of pairs. A search deletes what it finds while it runs, if it is told to. */
const MODEL = `
  run(Steps) :- trie_new(T), foldl(step(T), Steps, [], _), write(agreed).
  step(T, put(K, V), Old, [K-V|Rest]) :- trie_update(T, K, V), exclude([K2-_]>>(K2 =@= K), Old, Rest).
  step(T, gen(K), Pairs, Pairs) :- findall(K-V, trie_gen(T, K, V), Found), findall(K-V, member(K-V, Pairs), Wanted), same(Found, Wanted).
  step(T, drop(K), Old, New) :-
      findall(Key-V, ( trie_gen(T, Key, V), \\+ Key \\= K, trie_delete(T, Key, _) ), Found),
      partition([K2-_]>>(\\+ K2 \\= K), Old, Wanted, New), same(Found, Wanted).
  same(A, B) :- maplist(named, A, NamedA), maplist(named, B, NamedB), msort(NamedA, Sorted), msort(NamedB, Sorted).
  named(Term, Copy) :- copy_term(Term, Copy), numbervars(Copy, 0, _).`;

const leaf = fc.constantFrom('a', 'b', '-1', '2.5', '"s"', '100000000000000000000', '_', '[x]');
const key = fc.oneof(
  fc.tuple(leaf, leaf).map((args) => `f(${args})`),
  fc.tuple(leaf, leaf, leaf).map(([a, b, c]) => `f(g(${a},${b}),${c})`),
  leaf,
);
const step = fc.oneof(
  { arbitrary: fc.tuple(key, key).map((args) => `put(${args})`), weight: 24 },
  { arbitrary: key.map((pattern) => `gen(${pattern})`), weight: 6 },
  fc.constantFrom('_', 'f(_,_)', 'f(g(_,_),_)').map((pattern) => `drop(${pattern})`),
);

describeWays(WAYS, 'tries, in $tier with stress $stress', (way) => {
  it('agree with a list of pairs', () => {
    const agrees = (steps: string[]): void => {
      expect(printed(MODEL, `run([${steps}])`, way)).toBe('agreed');
    };
    const steps = fc.array(step, { minLength: way.stress ? 40 : 200, maxLength: 201 });
    fc.assert(fc.property(steps, agrees), { seed: 1 + WAYS.indexOf(way), numRuns: way.stress ? 1 : 3 });
  }, 120_000);
});

it('goes on with an indexed search of a trie that is compacted meanwhile', () => {
  const goal = `trie_new(T), forall((between(1, 99, N), member(K, [a,b])), trie_insert(T, f(K, N))),
    aggregate_all(sum(N), (trie_gen(T, f(b, N)), trie_delete(T, f(a, N), _), trie_delete(T, f(b, N), _)), Sum), write(Sum)`;
  expect(printed('', goal)).toBe('4950');
});

describe('the memory of tries', () => {
  const limited = (goal: string): string => printed('', goal, { memoryLimit: 8 << 20 });

  it('is limited', () => {
    const fill = 'forall(between(1, inf, N), trie_insert(T, f(N), g(N)))';
    expect(limited(`trie_new(T), catch(${fill}, error(resource_error(R), _), (trie_destroy(T), write(R)))`)).toBe(
      'memory',
    );
  });

  it('is given back for deleted keys', () => {
    const churn = 'forall(between(1, 300000, N), (trie_insert(T, f(N, N, N), g(N)), trie_delete(T, f(N, N, N), _)))';
    expect(limited(`trie_new(T), ${churn}, write(done)`)).toBe('done');
  });

  it('is given back when nothing refers to them, and only then', () => {
    const waste = 'forall(between(1, 200, _), (trie_new(U), forall(between(1, 2000, N), trie_insert(U, f(N, N)))))';
    expect(limited(`trie_new(T), trie_insert(T, k, kept), ${waste}, trie_lookup(T, k, V), write(V)`)).toBe('kept');
  });
});
