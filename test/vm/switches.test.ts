// A predicate of many clauses must give what member/2 finds among its heads, whichever switch a call goes through.
import { expect, it } from 'vitest';
import { describeWays } from '../support/extent.js';
import { runProgram, TIERS } from '../support/run.js';

const ANY_KEY = [
  (i) => `${i}`,
  (i) => `a${i}`,
  (i) => `"a${i}"`,
  (i) => `${i}.0`,
  (i) => `-${i}.0`,
  (i) => `${BigInt(i) << 32n}`,
  // Both halves are the same, so all of these have one digest.
  (i) => `${(BigInt(i) << 32n) + BigInt(i)}`,
  (i) => `${BigInt(i) << 70n}`,
  (i) => `f(${i})`,
  (i) => `[${i},1,2,3,4,5,6,7,8,9,10]`,
];
const anyKey = (i) => ANY_KEY[i % ANY_KEY.length](i % 7);
const mostly = (usual) => (i) => ({ 9: '_', 20: 'other', 31: '[_|_]', 42: 'p(_,_)' })[i] ?? usual(i);

const ARGUMENTS = {
  'mixed keys': [mostly(anyKey), (i) => anyKey(3 * i)],
  floats: [mostly((i) => `${i % 40}.5`), (i) => `${i % 5}.0e10`],
  'a lexicon': [mostly((i) => `[w${i % 40}|S${i}]`), (i) => `S${i}`],
  'keys inside the second argument': [(i) => `k${i % 5}`, mostly((i) => `p(${i % 3},${anyKey(i % 50)})`)],
  'keys inside large ground terms': [mostly((i) => `p(${i % 30}.0,[1,2,3,4,5,6,7,8,${i}])`), (i) => `${i % 2}`],
};

describeWays(TIERS, 'in the tier %s', (tier) => {
  it.each(Object.entries(ARGUMENTS))('%s', (_name, [first, second]) => {
    const heads = Array.from({ length: 60 }, (_, i) => `fact(${first(i)}, ${second(i)}, ${i})`);
    const source = `:- style_check(-singleton).
      ${heads.join('.\n')}.
      heads([${heads.join(',')}]).
      query(Goal) :-
          heads(Heads), member(fact(A, B, _), [fact(none, 0.25, 0), fact([none], p(0, none), 0)|Heads]),
          member(Goal, [fact(A, B, _), fact(A, _, _), fact(_, B, _)]).
      agrees(Goal) :- findall(Goal, Goal, Found), heads(Heads), findall(Goal, member(Goal, Heads), Listed), Found =@= Listed.
      main :- aggregate_all(count, (query(Goal), agrees(Goal)), Count), write(Count).`;
    expect(runProgram(source, { goal: 'main', tier })).toEqual({ stdout: '186', stderr: '', status: 0 });
  });
});
