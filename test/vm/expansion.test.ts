// A goal that is expanded when its clause is linked must do what it does when it is called as a term.
import { expect, it } from 'vitest';
import { describeWays } from '../support/extent.js';
import { runProgram, TIERS } from '../support/run.js';

const GOALS = [
  ['maplist([X,Y]>>(Y is X * 2), [1,2], R)', '[[2,4]]'],
  ['K = 3, maplist([X,Y]>>(Y is X * K), [1,2], R)', '[[3,6]]'],
  ['maplist([X]>>(X = V), [1,2]), ( var(V) -> R = copied ; R = shared )', '[copied]'],
  ['T = f(V), maplist([X]>>(T = f(X)), [1,2]), ( var(V) -> R = copied ; R = shared )', '[copied]'],
  ['maplist({R}/[X]>>(X = R), [1,1])', '[1]'],
  ['maplist([X,Y]>>(Y = X), [1], R), X = free', '[[1]]'],
  ['X = 1, include([X]>>true, [1,2], R)', '[[1]]'],
  ['foldl([K-V,A,B]>>(B is A + K * V), [1-2,3-4], 0, R)', '[14]'],
  ['maplist([Row,Out]>>maplist([X,Y]>>(Y = X-Row), Row, Out), [[a],[b]], R)', '[[[a-[a]],[b-[b]]]]'],
  ['maplist([X,Y]>>(member(Y, X), !), [[1,2],[3,4]], R)', '[[1,3]]'],
  ['maplist([X]>>atom_length(X), [ab], R)', '[[2]]'],
  ['member(R, [1,2]), findall(X, (member(X, [a,b]), !), [a])', '[1,2]'],
  ['G = !, findall(X, (member(X, [a,b]), G), R)', '[[a]]'],
  ['catch(findall(X, (X = a, 1), _), error(type_error(R, _), _), true)', '[callable]'],
  ['member(R, [1,2]), forall((member(X, [1,2]), !), X =:= 1)', '[1,2]'],
  ['member(R, [1,2]), ignore((member(_, [a,b]), !, fail))', '[1,2]'],
  ['catch((member(X, [1,2]), X > 1, throw(found(X))), found(Y), (Z is Y + 1, R = Z))', '[3]'],
  ['aggregate_all(sum(S), (member(X, [1,2]), S is X * X), R)', '[5]'],
];

describeWays(TIERS, 'in the tier %s', (tier) => {
  it.each(GOALS)('%s', (goal, expected) => {
    const source = `:- style_check(-singleton).
      compiled(R) :- ${goal}.
      called(R) :- Goal = (${goal}), call(Goal).
      show(P) :- findall(R, call(P, R), Answers), print(Answers), nl.`;
    const { stdout, stderr } = runProgram(source, { goal: 'show(compiled), show(called)', tier });
    expect(stdout, stderr).toBe(`${expected}\n${expected}\n`);
  });

  it("a program's own definition wins, also one that comes later", () => {
    const source = `test :- forall(fail, fail), maplist([_]>>true, [a]).
      :- test, write(library).
      forall(_, _) :- write(' forall').
      :- test.
      maplist(Parameters>>_, _) :- length(Parameters, N), write(N).
      :- test.`;
    expect(runProgram(source, { tier }).stdout).toBe('library forall forall1');
  });

  it('auxiliary predicates are not listed, and errors in them name their origin', () => {
    const source = 'total(L) :- maplist([X]>>(X > 0), L), true(L). true(_).';
    const goal = 'total([1]), setof(N, A^current_predicate(N/A), Names), print(Names), total([a])';
    const { stdout, stderr } = runProgram(source, { goal, tier });
    expect(stdout).toBe('[total,true]');
    expect(stderr).toContain('total/1');
  });
});
