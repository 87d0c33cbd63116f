import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Prolog } from '../../runtime/index.js';
import { explainFailure, failureText, ToolError } from '../../tools/index.js';
import { directoryWith, wambat } from '../cli/support.js';

const CLPFD = ':- use_module(library(clpfd)).\n';

/** The goal and the clauses, each on one line. */
function fragmentOf(program: string, goal: string): string[] {
  const { fragment, message } = explainFailure(program, goal, { timeout: 100_000 });
  if (fragment === undefined) throw new Error(message);
  const clauses = fragment.predicates.flatMap((each) => each.clauses.map(({ lines }) => lines));
  return [fragment.goal, ...clauses].map((lines) =>
    lines
      .map(({ text }) => text)
      .join(' ')
      .replace(/ +/g, ' '),
  );
}

/** Judges a fragment from its text alone: `step/2` makes each further generalisation of a clause. */
const JUDGE = `
:- op(950, fy, *).
*(_).
*(_, _, _).
step((H :- B), (G :- B)) :- inside(H, G).
step((H :- B), (H :- C)) :- body(B, C, plain).
step((H --> B), (G --> B)) :- inside(H, G).
step((H --> B), (H --> C)) :- body(B, C, grammar).
step(H, G) :- H \\= (_ :- _), H \\= (_ --> _), inside(H, G).
body(* _, _, _) :- !, fail.
body(B, C, N) :- B =.. [F, X, Y], memberchk(F, [',', ;]), !, ( body(X, Z, N), C =.. [F, Z, Y] ; body(Y, Z, N), C =.. [F, X, Z] ).
body({B}, {C}, grammar) :- !, body(B, C, plain).
body(B, * B, _).
body(B, C, N) :- inside(B, C), ( N == grammar, is_list(B) -> is_list(C) ; true ).
inside(T, U) :- compound(T), T =.. [F|As], select(A, As, B, Bs), ( true ; inside(A, B) ), U =.. [F|Bs].
fails(Clauses) :-
    \\+ \\+ ( maplist([C, E]>>expand_term(C, E), Clauses, All), maplist([C, R]>>assertz(fragment:C, R), All, Refs),
             ( catch(call_with_inference_limit(fragment:goal, 20000, _), _, true) -> nb_setval(r, no) ; nb_setval(r, yes) ),
             maplist(erase, Refs) ),
    nb_getval(r, yes).
judge(Text, Fails, Smaller) :-
    term_string(Clauses0, Text), maplist(copy_term, Clauses0, Clauses),
    ( fails(Clauses) -> Fails = yes ; Fails = no ),
    findall(S, ( select(C, Clauses, D, Others), step(C, D), visible(C, V), visible(D, W), V \\=@= W, fails(Others),
                 term_string(D, S) ), Smaller).
visible(T, V) :- ( var(T) -> V = T ; T = (* _) -> V = gone ; T =.. [F|As], maplist(visible, As, Vs), V =.. [F|Vs] ).
`;

function judged(program: string, [goal, ...clauses]: string[]): unknown {
  const prolog = new Prolog();
  prolog.consult((program.startsWith(CLPFD) ? CLPFD : '') + JUDGE);
  const Text = `[${[goal.replace('?-', 'goal :-'), ...clauses].map((each) => `(${each.slice(0, -1)})`).join(', ')}]`;
  return prolog.once('judge(Text, Fails, Smaller)', { Text });
}

const APPEND = 'app([], L, L). app([H|T], L, [H|R]) :- app(T, L, R).';

describe('the fragment fails, and no generalisation of it does', () => {
  test.each([
    [
      'a misspelt atom',
      'likes(ann, wine). likes(bob, bear). drinks(P) :- person(P), likes(P, beer). person(ann). person(bob).',
      'drinks(Who)',
    ],
    ['a missing base case', 'len([_|T], N) :- len(T, M), N is M + 1.', 'len([a, b], N)'],
    ['a wrong base case', 'add(0, _, 0). add(s(X), Y, s(Z)) :- add(X, Y, Z).', 'add(s(0), s(0), s(s(0)))'],
    [
      'swapped arguments',
      `${APPEND} rev([], []). rev([H|T], R) :- rev(T, S), app([H], S, R).`,
      'rev([a, b, c], [c, b, a])',
    ],
    ['= for is', 'double(X, Y) :- number(X), Y = X * 2.', 'double(2, 4)'],
    ['assignment', 'next(N) :- N > 0, N is N + 1.', 'next(3)'],
    [
      'a grammar',
      's --> np, vp. np --> [the], noun. noun --> [cat] ; [dgo]. vp --> [sleeps], {true}.',
      'phrase(s, [the, dog, sleeps])',
    ],
    ['a grammar with goals', 'n(N) --> [D], {N is D - 48, N > 9}, rest. rest --> [].', 'phrase(n(X), `7`)'],
    ['dif/2', 'sib(X, Y) :- par(P, X), par(P, Y), dif(X, Y). par(tom, ann). par(sue, bob).', 'sib(ann, S)'],
    ['clpfd', `${CLPFD}dice([X, Y]) :- [X, Y] ins 1..6, X #> Y, X + Y #= 13, label([X, Y]).`, 'dice(L)'],
    ['a closure', 'bit(0). bit(l).', 'length(L, 3), L = [0, 1|_], maplist(bit, L)'],
    ['a disjunction', 'ok(X) :- ( X = a, one(X) ; X = b, two(X) ). one(z). two(z).', 'ok(X)'],
  ])('%s', (_, program, goal) => {
    const fragment = fragmentOf(program, goal);
    expect(judged(program, fragment), fragment.join('\n')).toMatchObject({ Fails: 'yes', Smaller: [] });
  });
});

test('the judge notices a fragment that is too large, or that does not fail', () => {
  expect(judged('', ['?- p(a).', 'p(b) :- true.'])).toMatchObject({ Fails: 'yes', Smaller: [expect.anything()] });
  expect(judged('', ['?- p(a).', 'p(_).'])).toMatchObject({ Fails: 'no' });
});

test('the text has lines and names, and leaves out what plays no part', () => {
  const program = 'unused(1).\nlen([_|Tail], N) :-\n    len(Tail, M),\n    step(M, N).\nstep(M, N) :- N is M + 1.';
  expect(failureText(explainFailure(program, 'len([a], N)'))).toMatchInlineSnapshot(`
    "The goal fails, and this much is enough to make it fail:

          │ ?- len([_], N).

    program:
        2 │ len([_|Tail], N) :-
          │     len(Tail, M),
          │     * step(M, N).

    The goal fails whatever stands in the place of a * goal or of a new _, so the reason is in what is left,
    or in a clause that is missing.
    "
  `);
});

// Without care, each of these would fail for a reason that is not the original's.
describe('what is not monotonic keeps what it depends on', () => {
  test.each([
    ['negation', 'p :- X = 1, \\+ X = 2, X = 3.', ['p :- X = 1, * \\+ X = 2, X = 3.']],
    [
      'a negation that fails',
      'p :- X = 1, Y = 2, \\+ q(X). q(1). q(5).',
      ['p :- X = 1, * Y = 2, \\+ q(X).', 'q(1).', 'q(5).'],
    ],
    ['\\=', 'p :- X = a, Y = a, X \\= Y.', ['p :- X = a, Y = a, X \\= Y.']],
    ['==', 'p :- X = a, Y = b, X == Y.', ['p :- X = a, Y = b, X == Y.']],
    ['atom/1', 'p :- X = f(1), atom(X).', ['p :- X = f(_), atom(X).']],
    [
      'a cut',
      'p :- X = 2, q(X, Y), Y = c. q(1, a) :- !. q(_, b).',
      ['p :- * X = 2, q(X, Y), Y = c.', 'q(_, a) :- * !.', 'q(_, b).'],
    ],
    [
      'a red cut',
      'p :- X = 1, q(X, Y), Y = b. q(1, a) :- !. q(_, b).',
      ['p :- X = 1, q(X, Y), Y = b.', 'q(1, a) :- !.', 'q(_, _).'],
    ],
    ['if-then-else', 'p :- X = 2, ( X = 1 -> fail ; X = 3 ).', ['p :- X = 2, ( X = 1 -> * fail ; X = 3 ).']],
    ['once/1', 'p :- once(m(X)), X = 2. m(1). m(2).', ['p :- once(m(X)), X = 2.', 'm(1).', 'm(_).']],
    [
      'findall/3',
      'p :- K = a, findall(V, r(K, V), L), L = [_, _]. r(a, 1). r(b, 2). r(c, 3).',
      ['p :- K = a, findall(V, r(K, V), L), L = [_, _|_].', 'r(a, 1).', 'r(b, 2).', 'r(c, 3).'],
    ],
    [
      'a constraint',
      `${CLPFD}p :- X #= Y + 1, Y = 1, integer(X), X > 5.`,
      ['p :- X #= Y+1, Y = 1, * integer(X), X > 5.'],
    ],
    [
      'a delayed goal',
      'p :- freeze(X, Y = 1), X = go, nonvar(Y), Y > 1.',
      ['p :- freeze(X, Y=1), X = go, * nonvar(Y), Y > 1.'],
    ],
    [
      'a goal that is delayed unwatched',
      'p :- catch(freeze(X, Y = 1), _, true), X = go, Y == 2.',
      ['p :- catch(freeze(X, Y=1), _, true), X = go, Y == 2.'],
    ],
    [
      'block',
      ':- expects_dialect(sicstus). :- block d(-, ?). d(X, Y) :- Y is 2 * X. p :- d(X, Y), X = 1, Y = 3.',
      expect.arrayContaining(['d(X, Y) :- Y is 2*X.']),
    ],
    ['dif/2', 'p :- nl, dif(X, a), var(X), X = a, nl.', ['p :- * nl, dif(X, a), * var(X), X = a, * nl.']],
    ['assert', ':- dynamic f/1. p :- assertz(f(1)), f(X), X = 2, nl.', ['p :- assertz(f(1)), f(X), X = 2, * nl.']],
    [
      'a counter',
      ':- nb_setval(k, 0). p :- nb_getval(k, N), M is N + 1, nb_setval(k, M), nl, M > 1.',
      ['p :- nb_getval(k, N), M is N+1, * nb_setval(k, M), * nl, M > 1.'],
    ],
    [
      'a table',
      ':- table t/1. t(X) :- t(X). t(1). p :- nl, t(c). c(1).',
      ['t(X) :- t(X).', 't(1).', 'p :- * nl, t(c).'],
    ],
  ])('%s', (_, program, clauses) => expect(fragmentOf(program, 'p').slice(1)).toEqual(clauses));

  test('and the text says so', () => {
    expect(failureText(explainFailure('q(1).', '\\+ q(1)'))).toMatch(
      /q\/1 is kept as it is[^]*Not monotonic: negation/,
    );
  });
});

test('a generalisation that loops does not count', () => {
  expect(fragmentOf('n(s(X)) :- n(X).', 'n(s(0))')).toEqual(['?- n(s(0)).', 'n(s(X)) :- n(X).']);
});

test('a large table is counted and not shown', () => {
  const facts = Array.from({ length: 500 }, (_, i) => `row(${i}, x).`).join('\n');
  expect(failureText(explainFailure(facts, 'row(3, y)'))).toMatch(/\?- row\(_, y\)\.\n\n.*table of 500 facts/);
});

test.each([
  ['member(X, [1])', 'succeeds', /succeeds with X = 1\./],
  ['atom_length(_, _)', 'throws', /not sufficiently instantiated/],
  ['catch((repeat, fail), _, fail)', 'unfinished', /within 50000 inferences/],
  ['halt', 'halts', /halts/],
])('%s does not fail', (goal, outcome, message) => {
  expect(explainFailure('', goal, { inferences: 50_000 })).toEqual({
    outcome,
    message: expect.stringMatching(message),
  });
});

test('bad input is refused', () => {
  expect(() => explainFailure('p :- .', 'p')).toThrow(/syntax error/);
  expect(() => explainFailure('', 'a b')).toThrow(ToolError);
  expect(() => explainFailure('', 'fail', { inferences: -1 })).toThrow(ToolError);
  expect(() => explainFailure(':- repeat, fail.', 'fail', { timeout: 200 })).toThrow(/Time limit/);
});

test('a program with arrows is answered in its notation', () => {
  expect(fragmentOf('member(X, Y.L) ← member(X, L);\nmember(X, X.nil) ←;', 'member(a, a.b.nil)')).toEqual([
    '← member(a, _.b.nil);',
    'member(X, Y.L) ← member(X, L);',
    'member(X, X.nil) ←;',
  ]);
});

test('the command lets no side effect out, however often it runs the program', () => {
  const program = `:- writeln(loading).
    p(Single) :- open('old.txt', append, S), write(S, 'b.'), close(S), writeln(running),
                 read_file_to_terms('old.txt', Ts, []), Ts = [a], tell('new.txt').`;
  const cwd = directoryWith({ 'p.pl': program, 'old.txt': 'a. ' });
  const { stdout, stderr, status } = wambat(['explain', 'failure', 'p(1)', 'p.pl', '--timeout', '90'], { cwd });
  expect([status, stderr]).toEqual([0, 'Warning: p.pl:2: Singleton variable: Single\n']);
  expect(stdout).toMatch(/^The goal fails[^]*\* tell[^]*uses state/);
  expect(stdout).not.toMatch(/^(loading|running)/m);
  expect([readdirSync(cwd).sort(), readFileSync(join(cwd, 'old.txt'), 'utf8')]).toEqual([['old.txt', 'p.pl'], 'a. ']);
});
