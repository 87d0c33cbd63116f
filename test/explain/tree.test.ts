import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Prolog } from '../../runtime/index.js';
import { runs } from '../support/extent.js';

function engine(program = '') {
  const prolog = new Prolog();
  prolog.consult(`:- use_module(library(explain/tree)).\n${program}`);
  return prolog;
}

/** The answers for X, and the outcome of every leaf from left to right. */
function explore(program, goal, options = '') {
  const query = `sld_tree((${goal}), [variable_names(['X' = _X])${options && `, ${options}`}], _Tree),
    findall(_Value, sld_answer(_Tree, [_ = _Value], _, _), Answers),
    findall(_Kind, (sld_outcome(_Tree, _Leaf), functor(_Leaf, _Kind, _)), Leaves)`;
  const { Answers, Leaves } = engine(program).once(query);
  return { answers: Answers, leaves: Leaves.join(' ') };
}

describe('an SLD tree', () => {
  it('shows the clauses that a cut removed, but not those that would not have matched', () => {
    expect(explore('p(1, a) :- !. p(2, b). p(1, c).', 'p(1, _X)')).toEqual({ answers: ['a'], leaves: 'success cut' });
  });

  it('does not run a built-in again once it is cut', () => {
    const prolog = engine(':- dynamic q/1. q(1). q(2).');
    expect(prolog.once('sld_tree((retract(q(_)), !), [], _), findall(_N, q(_N), Left)').Left).toEqual([2]);
  });

  it('keeps a cut inside call/1 or a condition local', () => {
    expect(explore('', '(call(!), _X = 1 ; (! -> _X = 2 ; fail) ; _X = 3)').answers).toEqual([1, 2, 3]);
  });

  it('gives no answer that an unfinished branch might cut', () => {
    const program = 'p(1) :- loop, !. p(2). loop :- loop.';
    expect(explore(program, 'p(_X)')).toEqual({ answers: [], leaves: 'depth_limit undecided' });
  });

  it('decides no negation or condition whose subproof was cut off', () => {
    const program = 'loop :- loop. q(1) :- loop. q(2).';
    expect(explore(program, '\\+ loop, _X = 1')).toEqual({ answers: [], leaves: 'depth_limit undecided' });
    expect(explore(program, '(q(_X) -> true ; _X = 3)').answers).toEqual([]);
    expect(explore(program, '\\+ q(_), _X = 1').leaves).toBe('depth_limit success failure');
  });

  it('ends at an exception', () => {
    expect(explore('p(1). p(2) :- throw(up). p(3).', 'p(_X)').leaves).toBe('success error aborted');
  });

  it('stops a built-in with endless solutions at the node limit', () => {
    expect(explore('', 'between(1, inf, _X)', 'nodes(3)').leaves).toBe('success success node_limit');
  });

  it('finds by breadth the answers that a bushy infinite branch hides', () => {
    const program = 'p(X) :- p(X). p(X) :- p(X). p(a).';
    expect(explore(program, 'p(_X)', 'nodes(20)').answers).toEqual([]);
    expect(explore(program, 'p(_X)', 'nodes(20), search(breadth)').answers).toEqual(['a', 'a', 'a', 'a', 'a', 'a']);
  });

  it('is finite under the rightmost rule where the leftmost loops', () => {
    const program = 'path(X, Z) :- path(X, Y), edge(Y, Z). path(X, X). edge(a, b).';
    expect(explore(program, 'path(_X, b)', 'select(right)')).toEqual({
      answers: ['a', 'b'],
      leaves: 'failure success success',
    });
  });

  it('does the occurs check on request, in heads and in =/2', () => {
    const goal = '(same(_Y, f(_Y)) ; _Y = f(_Y)), _X = 1';
    expect(explore('same(X, X).', goal).answers).toEqual([1, 1]);
    expect(explore('same(X, X).', goal, 'occurs_check(true)').answers).toEqual([]);
  });
});

const term = fc.constantFrom('A', 'B', 'A', 'B', 'C', 'a', 'b', '1', 'f(C)');

function body(callees) {
  const call = fc.tuple(fc.constantFrom(...callees), term, term).map(([name, a, b]) => `${name}(${a}, ${b})`);
  const simple = fc.oneof(
    { weight: 4, arbitrary: call },
    { weight: 2, arbitrary: fc.constantFrom('!', '!', 'fail', 'nonvar(A)', 'member(B, [a, 1])', 'A \\== B') },
    fc.tuple(term, term).map(([a, b]) => `${a} = ${b}`),
  );
  const shapes = ['#, #', '#, #', '(# ; #)', '(# -> # ; #)', '(# *-> # ; #)', '(# -> #)', '\\+ (#)', 'call((#))'];
  const nest = (part) =>
    fc
      .tuple(fc.constantFrom('#', 'once((#))', ...shapes), part, part, part)
      .map(([shape, ...parts]) => shape.replace(/#/g, () => parts.pop()));
  return nest(nest(simple));
}

const predicate = (name, bodies) =>
  fc
    .array(fc.tuple(term, term, bodies), { minLength: 1, maxLength: 3 })
    .map((clauses) => clauses.map(([a, b, goals]) => `${name}(${a}, ${b}) :- ${goals}.`).join('\n'));

it('gives the answers of the machine, in its order, for random programs', () => {
  const programs = fc.tuple(
    predicate('p', body(['q', 'r'])),
    predicate('q', body(['r'])),
    predicate('r', fc.constant('true')),
  );
  const numRuns = runs(200, 40);
  let answered = 0;
  fc.assert(
    fc.property(programs, (predicates) => {
      const prolog = engine(`:- style_check(-singleton).\n${predicates.join('\n')}`);
      const { Count, Same } = prolog.once(`findall(['X' = _X, 'Y' = _Y], p(_X, _Y), _Run), length(_Run, Count),
        sld_tree(p(_X, _Y), [depth(500), nodes(100000)], _Tree), findall(_B, sld_answer(_Tree, _B, _, _), _Drawn),
        ( _Run =@= _Drawn -> Same = yes ; Same = no )`);
      if (Count > 0) answered++;
      expect(Same).toBe('yes');
    }),
    { seed: 7, numRuns },
  );
  expect(answered).toBeGreaterThan(numRuns / 4);
});
