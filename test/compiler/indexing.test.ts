import fc from 'fast-check';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, it } from 'vitest';
import { clauseKey, indexPredicate } from '../../compiler/passes/indexing.js';
import type { ClauseKey, IndexInstruction, Target } from '../../vm/code/instructions.js';
import { parse } from './support.js';

const keyOf = (argument: string) => clauseKey(parse(`p(${argument})`));
const indexOf = (keys: ClauseKey[]) =>
  indexPredicate(
    1,
    keys,
    keys.map(() => [{ op: 'proceed' }]),
  ).index;
const indexOn = (...args: string[]) => indexOf(args.map(keyOf));
const opsOf = (index: readonly IndexInstruction[]) => index.map(({ op }) => op).join(' ');

/** The clauses that a call tries, given the key of its first argument. */
function tried(index: readonly IndexInstruction[], key: ClauseKey, target: Target = { position: 0 }): number[] {
  if (target === 'fail') return [];
  if ('clause' in target) return [target.clause];
  const instruction = index[target.position];
  if (instruction.op === 'switch_on_term') {
    const structure = isDeepStrictEqual(key, keyOf('[_]')) ? instruction.list : instruction.structure;
    return tried(index, key, !key ? instruction.variable : 'constant' in key ? instruction.constant : structure);
  }
  if ('cases' in instruction) {
    const found = instruction.cases.find(([value]) => isDeepStrictEqual([value], Object.values(key ?? {})));
    return tried(index, key, found?.[1] ?? instruction.otherwise);
  }
  const rest = instruction.op === 'trust' ? [] : tried(index, key, { position: target.position + 1 });
  return [instruction.clause, ...rest];
}

describe('clause keys', () => {
  it('come from the first argument', () => {
    expect(['X', 'a', 'f(x, y)', '[x]'].map(keyOf)).toEqual([
      undefined,
      { constant: 'a' },
      { functor: { name: 'f', arity: 2 } },
      { functor: { name: '.', arity: 2 } },
    ]);
    expect(clauseKey('p')).toBeUndefined();
  });
});

describe('index code', () => {
  it('is empty for one clause', () => expect(indexOn('a')).toEqual([]));

  it('is a plain chain when no clause has a key', () => expect(opsOf(indexOn('X', 'Y', 'Z'))).toBe('try retry trust'));

  it('goes straight to either clause of a list recursion', () => {
    expect(indexOn('[]', '[_|_]')).toEqual([
      {
        op: 'switch_on_term',
        variable: { position: 1 },
        constant: { clause: 0 },
        list: { clause: 1 },
        structure: 'fail',
      },
      { op: 'try', clause: 0 },
      { op: 'trust', clause: 1 },
    ]);
  });

  it('tells apart constants that look alike, and functors by arity', () => {
    const args = ['1', '1.0', "'1'", '"1"', '0.0', '-0.0', '100000000000000000000', '1.0e20', 'f', 'f(_)', 'f(_, _)'];
    const index = indexOn(...args);
    expect(args.map((argument) => tried(index, keyOf(argument)))).toEqual(args.map((_, clause) => [clause]));
  });

  it('shares identical chains', () => {
    expect(opsOf(indexOn('a', 'X', 'Y'))).toBe('switch_on_term try trust switch_on_constant try retry trust');
  });

  it('falls back to the plain chain when open clauses would be repeated too often', () => {
    const keys = Array.from({ length: 2000 }, (_, i) => (i % 2 === 0 ? { constant: i } : undefined));
    expect(indexOf(keys)).toHaveLength(keys.length);
  });

  it('still indexes a large table with a catch-all clause', () => {
    const index = indexOf([...Array.from({ length: 50_000 }, (_, i) => ({ constant: i })), undefined]);
    expect(tried(index, { constant: 777 })).toEqual([777, 50_000]);
  });

  it('tries the clauses that can match, in order, and no others when there are some', () => {
    const key = fc.constantFrom('_', 'a', 'b', '1', '1.0', '"a"', '[]', '[_]', 'f(_)', 'f(_, _)', 'g(_)').map(keyOf);
    const property = fc.property(fc.array(key, { minLength: 2 }), key, (keys, call) => {
      const index = indexOf(keys);
      const matching = [...keys.keys()].filter((i) => !call || !keys[i] || isDeepStrictEqual(keys[i], call));
      if (matching.length > 0) expect(tried(index, call)).toEqual(matching);
      expect(tried(index, undefined, { position: index.length - keys.length })).toEqual([...keys.keys()]);
    });
    fc.assert(property, { seed: 1983, numRuns: 1000 });
  });
});
