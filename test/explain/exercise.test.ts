// What the playground's Tree view takes from `wambat/tools`: exercises, the step of a cut, and the layout.
import { describe, expect, it } from 'vitest';
import { drawSldTree, layOutSldTree, sldExercise, sldTree } from '../../tools/index.js';

const FAMILY = `parent(ann, bob).
parent(bob, cy).
grand(X, Z) :-
  parent(X, Y), parent(Y, Z).
parent(nobody).`;

/** Picks a clause of the program, or with `way` the goal's own way, for the goal at an index. */
const clause = (goal, index) => ({ goal, clause: index });
const way = (goal, index = 0) => ({ goal, way: index });
const after = (program, goal, ...picks) => sldExercise(program, goal, { picks });

describe('an exercise', () => {
  it('offers every clause, renamed apart', () => {
    expect(after(FAMILY, 'grand(ann, W)')).toEqual({
      steps: [],
      goals: [{ text: 'grand(ann,W)', ways: [] }],
      omitted: 0,
      clauses: [
        { rule: 'parent/2 #1', text: 'parent(ann,bob)', clause: { source: 'program', line: 1, lastLine: 1 } },
        { rule: 'parent/2 #2', text: 'parent(bob,cy)', clause: { source: 'program', line: 2, lastLine: 2 } },
        {
          rule: 'grand/2 #1',
          text: 'grand(X1,Z1) :- parent(X1,Y1), parent(Y1,Z1)',
          clause: { source: 'program', line: 3, lastLine: 4 },
        },
        { rule: 'parent/1 #1', text: 'parent(nobody)', clause: { source: 'program', line: 5, lastLine: 5 } },
      ],
    });
  });

  it('resolves any goal, down to the computed answer', () => {
    expect(after(FAMILY, 'grand(ann, W)', clause(0, 2), clause(1, 1), clause(0, 0))).toMatchObject({
      steps: [
        { goals: ['grand(ann,W)'], rule: 'grand/2 #1', unifier: ['X1 = ann', 'Z1 = W'] },
        { goals: ['parent(ann,Y1)', 'parent(Y1,W)'], picked: 1, unifier: ['W = cy', 'Y1 = bob'] },
        { goals: ['parent(ann,bob)'], unifier: [] },
      ],
      goals: [],
      answer: 'W = cy',
    });
  });

  it.each([
    ['q(a).', 'p(a)', 'The goal calls p/1, but this clause is one of q/1.'],
    ['p(a, b).', 'p(a)', 'The goal has 1 argument and the head has 2'],
    ['p(a).', 'p(b)', 'Argument 1 is b in the goal and a in the head: these are different constants.'],
    [
      'p(X, X).',
      'p(a, b)',
      'Argument 2 is b in the goal and X1 in the head. With X1 = a so far, b would have to equal a',
    ],
    ['p(f(X, g(X))).', 'p(f(a, g(h(b))))', 'With X1 = a so far, h(b) would have to equal a, but a constant never'],
    ['p([_, _]).', 'p([a])', 'one list is empty and the other is not'],
    ['p(f(_)).', 'p(g(a))', 'their functors g/1 and f/1 differ'],
    ['p(f(_)).', 'p(f(a, b))', 'different numbers of arguments'],
    ['p(2).', 'p(1 + 1)', 'unification does no arithmetic'],
    [
      'p(X, f(X)).',
      'p(Y, Y)',
      'With X1 = Y so far, Y would have to be f(Y), which contains it: the occurs check fails.',
    ],
    ['p.', '1 < 2', 'No clause resolves 1<2'],
  ])('%s does not resolve %s', (program, goal, reason) => {
    const { steps, refusal } = sldExercise(program, goal, { picks: [clause(0, 0)], occursCheck: true });
    expect(steps).toEqual([]);
    expect(refusal).toContain(reason);
  });

  it.each([
    ['p(X), Y is X + 1', way(1), 'while X is unbound. Pick another goal first.', false],
    ['Y > X, p(X)', way(0), 'while Y, X are unbound. Prolog would stop here', false],
    ['p(X), \\+ p(X)', way(1), 'depends on X, which a goal to its left may bind', false],
    ['p(X), X \\== 1', way(1), 'depends on X', false],
    ['p(X), !', way(1), 'a cut commits', false],
    ['\\+ G', way(0), 'G cannot be evaluated while G is unbound', false],
    ['\\+ loop', way(0), 'loop did not finish', false],
    ['member(X, [a])', way(0, 1), 'has no other solution', false],
    ['p(X), 1 > 2', way(1), '1>2 fails.', true],
    ['f(X, X) = f(a, b)', way(0), 'With X = a so far, a would have to equal b', true],
    ['\\+ p(X)', way(0), 'p(X) has a solution, p(1), so its negation fails.', true],
    ['X is 1 / 0', way(0), 'throws an exception', true],
  ])('does not take %s', (goal, pick, reason, isDeadEnd) => {
    const { refusal, deadEnd } = after('p(1). loop :- loop.', goal, pick);
    expect(refusal).toContain(reason);
    expect(deadEnd).toBe(isDeadEnd ? refusal : undefined);
  });

  it.each([
    ['X is 2 + 3', [way(0)], 'X = 5'],
    ['p(X), X = 1', [way(1), clause(0, 0)], 'X = 1'],
    ['X = a ; X = b', [way(0, 1), way(0)], 'X = b'],
    ['\\+ p(2), !', [way(0), way(0)], 'true'],
    ['p(X) -> Y = a ; Y = b', [way(0), way(0)], 'X = 1, Y = a'],
    ['p(2) -> Y = a ; Y = b', [way(0), way(0)], 'Y = b'],
    ['call(p, X)', [way(0), clause(0, 0)], 'X = 1'],
    ['between(1, 3, X)', [way(0, 1)], 'X = 2'],
    ['assertz(q(7)), q(X)', [way(0), clause(0, 1)], 'X = 7'],
  ])('solves %s', (goal, picks, answer) => {
    expect(after('p(1).', goal, ...picks).answer).toBe(answer);
  });

  it('sees a dead end in any goal', () => {
    expect(after(FAMILY, 'parent(X, Y), parent(cy, X)').deadEnd).toBe(
      'No clause has a head that unifies with parent(cy,X).',
    );
    expect(after(FAMILY, 'uncle(X)').deadEnd).toContain('no clause for uncle/1');
  });

  it('notes where Prolog would differ, and where a built-in has more', () => {
    const step = (...args) => after(...args).steps[0];
    expect(step('p(1) :- !. p(2).', 'p(X)', clause(0, 1)).notes[0]).toContain('first try p/1 #1, whose cut');
    expect(step('p(X, f(X)).', 'p(Y, Y)', clause(0, 0)).notes[0]).toContain('cyclic term');
    expect([0, 1].map((index) => step('', 'between(1, 2, X)', way(0, index)).hasMore)).toEqual([true, false]);
  });

  it('replays random numbers alike', () => {
    const roll = () => after('', 'X is random(1000000000)', way(0)).answer;
    expect(roll()).toBe(roll());
  });

  it('takes arrows, and unfolds list predicates', () => {
    const arrows = after('length(nil, z) ←; length(X.L, s(N)) ← length(L, N);', 'length(a.nil, N)', clause(0, 1));
    expect(arrows).toMatchObject({ goalMark: '←', goals: [{ text: 'length(nil, N1)' }] });
    expect(sldExercise('', 'member(X, [a])', { unfold: true, picks: [clause(0, 0)] }).answer).toBe('X = a');
  });

  it('offers only some clauses of a large program', () => {
    const facts = Array.from({ length: 300 }, (_, index) => `p(${index}). q(${index}).`).join('\n');
    const { clauses, omitted, deadEnd } = after(facts, 'q(250)');
    expect([clauses.length, clauses[0].text, omitted, deadEnd]).toEqual([100, 'q(0)', 500, undefined]);
  });

  it.each([[{ goal: 0 }], [null], [clause(-1, 0)], [{ ...way(0), clause: 0 }]])('refuses the pick %j', (pick) => {
    expect(() => after('p.', 'p', pick)).toThrow('A pick is');
  });

  it.each([[clause(1, 0)], [clause(0, 1)], [way(0)], [clause(2 ** 40, 0)]])('does not offer %j', (pick) => {
    expect(() => after('p.', 'p', pick)).toThrow('Pick 1 is not on offer');
  });
});

describe('a tree', () => {
  const edgesOf = ({ edges }) => edges.flatMap((edge) => [edge, ...edgesOf(edge.node)]);

  it.each([
    [
      'p :- q, !, r, !, s. p. q. q. r. r. s.',
      'p',
      ['r/0 #2 by cut: s', 'q/0 #2 by cut: r ! s', 'p/0 #2 by cut: r ! s'],
    ],
    ['p :- q, !, s. p. q :- !. q. s.', 'p', ['q/0 #2 by cut: ! s', 'p/0 #2 by cut: s']],
    ['p :- call(!), (!, s ; s). p. s.', 'p', ['right by cut: s', 'p/0 #2 by cut: s']],
    ['q(1). q(2).', '\\+ q(X)', ['q/1 #2 by q/1 #1: X = 1']],
    ['', 'member(X, [a, b]), !', ['more by cut: X = a']],
  ])('of %s says which step prunes a branch', (program, goal, expected) => {
    const edges = edgesOf(sldTree(program, goal).tree);
    const pruners = edges.filter(({ pruned }) => pruned).map(({ rule, prunedBy }) => [rule, edges[prunedBy - 1]]);
    expect(pruners.map(([rule, by]) => `${rule} by ${by.rule}: ${by.node.terms.join(' ')}`)).toEqual(expected);
  });

  it('has the text of each clause', () => {
    const { tree } = sldTree('p(X, _) :- member(X, [a]), s([], []). s --> [].', 'p(a, b)', { unfold: true });
    expect(edgesOf(tree).flatMap(({ text }) => text ?? [])).toEqual([
      'p(X,_) :- member(X,[a]), s([],[])',
      'member(X,[X|_])',
      's-->[]',
      'member(X,[_|T]) :- member(X,T)',
    ]);
  });

  it('is laid out level by level, as it is drawn', () => {
    const data = sldTree('p(1) :- q. p(2). q.', 'p(X)');
    const { nodes, width } = layOutSldTree(data);
    expect(nodes.map(({ content }) => content.lines.join())).toEqual(['p(X)', 'q', 'success: X = 2', 'success: X = 1']);
    expect(drawSldTree(data, 'svg')).toContain(`width="${width}"`);
  });
});
