import { describe, expect, test } from 'vitest';
import { Prolog } from '../../runtime/index.js';
import { explainMachine, machineText, ToolError } from '../../tools/index.js';
import type { MachineOptions, MachineState } from '../../tools/index.js';
import { wambat } from '../cli/support.js';

const PROGRAM = `
app([], L, L).
app([H|T], L, [H|R]) :- app(T, L, R).
p(f(X), h(Y, f(a)), Y) :- X = X.
m(1). m(2). m(3).
first(X) :- m(X), X > 1, !.
nrev([], []).
nrev([H|T], R) :- nrev(T, S), app(S, [H], R).
sel(X, [X|T], T).
sel(X, [H|T], [H|R]) :- sel(X, T, R).
perm([], []).
perm(L, [H|T]) :- sel(H, L, R), perm(R, T).
safe([]).
safe([Q|Qs]) :- \\+ (nth1(D, Qs, P), abs(P - Q) =:= D), safe(Qs).
sign(X, S) :- ( X > 0 -> S = 1 ; X < 0 -> S = -1 ; S = 0 ).
either(X) :- ( m(X) ; X = 4 ; m(Y), X is Y * 1.5 ).
soft(X, Y) :- ( m(X) *-> Y = some ; Y = none ).
kind(a, 1). kind(f(_), 2). kind([_|_], 3). kind(_, 4). kind(2.5, 5). kind("s", 6). kind(g(_, _), 7). kind(a, 8).
big(123456789012345678901234567890, t([1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20], u(v, w))).
d(x, 1) :- !.
d(U+V, A+B) :- !, d(U, A), d(V, B).
d(U*V, A*V+U*B) :- !, d(U, A), d(V, B).
d(_, 0).
as --> [].
as --> [a], as.
:- dynamic count/1.
count(0).
bump(M) :- retract(count(N)), M is N + 1, assertz(count(M)).
:- table path/2.
path(X, Y) :- path(X, Z), edge(Z, Y).
path(X, Y) :- edge(X, Y).
edge(a, b). edge(b, c). edge(c, a).
size([], N) => N = 0.
size([_|T], N) => size(T, M), N is M + 1.
late(X, Y) :- freeze(X, m(Y)), X = 1, Y > 1.
:- meta_predicate twice(2, ?, ?).
twice(G, A, C) :- call(G, A, B), call(G, B, C).
loop(N) :- M is N + 1, loop(M), m(_).
`;

const run = (goal: string, options?: MachineOptions) => explainMachine(PROGRAM, goal, { timeout: 100_000, ...options });
const story = (goal: string): string[] =>
  run(goal).steps.map(({ instruction, events, changes = [] }) =>
    [instruction, ...events, ...changes.map(({ text }) => text)].join(' | '),
  );
const cells = (state?: MachineState): string | undefined =>
  state?.heap.map(({ tag, value }) => `${tag} ${value}`).join(', ');

describe('the answers are those of an ordinary run', () => {
  test.each([
    'app(X, Y, [a,b,c])',
    'nrev([1,2,3,4,5,6], R)',
    'perm([1,2,3,4], Qs), safe(Qs)',
    'first(X)',
    'member(X, [-2,0,3]), sign(X, S)',
    'either(X)',
    'soft(X, Y) ; soft(7, Y), X = 7',
    'member(K, [a, b, f(1), [1], 2.5, 3.5, "s", g(1,2), h(1)]), kind(K, N)',
    'big(N, T), M is N * N',
    'd(x*x+3*x, D)',
    'length(L, 2), phrase(as, L)',
    'bump(A), bump(B), count(C)',
    'setof(Y, path(a, Y), L), Y = y',
    'size([a,b,c], N)',
    'late(X, Y)',
    'dif(X, 2), m(X)',
    'twice(nrev, [1,2,3], L)',
    'findall(X-Y, (m(X), m(Y), X < Y), L), X = x, Y = y',
    'catch((m(X), X > 1, throw(found(X))), found(Y), true), X = x',
    'setup_call_cleanup(m(1), m(X), first(_)), X > 1, !',
    'T = f(1), ( setarg(1, T, 2), m(4) ; m(X) )',
    'with_output_to(atom(A), forall(m(_X), write(_X)))',
    'numlist(1, 400000, _L), msort(_L, _M), m(X), reverse(_M, [Y|_]), first(Z)',
    'engine_create(_X, m(_X), _E), engine_next(_E, A), engine_next(_E, B), m(C)',
    'm(7)',
  ])('%s', (goal) => {
    const names = [...new Set(goal.replace(/"s"/, '').match(/\b[A-Z]\w*/g))];
    const bindings = names.map((name) => `${name} = ~W`).join(', ');
    const values = names.map((name) => `${name}, [quoted(true), priority(699)]`).join(', ');
    const prolog = new Prolog();
    prolog.consult(PROGRAM);
    const ordinary = [...prolog.query(`(${goal}), format(atom(Text), '${bindings}', [${values}])`)];
    const { answers, end } = run(goal, { steps: 10_000 });
    expect(answers).toEqual(ordinary.map(({ Text }) => Text));
    expect(end.reason).toBe('exhausted');
  });
});

test('append reads one list and writes another', () => {
  expect(story('app([a], [], L)').slice(5)).toMatchInlineSnapshot(`
    [
      "execute app/3",
      "switch_on_term I2, C1, C2, fail",
      "get_list X1 | read mode | S = 1",
      "unify_variable X4 | X4 = CON a | S = 2",
      "unify_variable X1 | X1 = CON []",
      "get_list X3 | heap[0] = LIS 3 (binds L) | write mode",
      "unify_value X4 | heap[3] = CON a | H = 4",
      "unify_variable X3 | X3 = REF 4 (_4) | heap[4] = REF 4 | H = 5",
      "execute app/3",
      "switch_on_term I2, C1, C2, fail",
      "get_constant [], X1",
      "get_value X2, X3 | heap[4] = CON [] (binds _4)",
      "proceed",
    ]
  `);
});

test('a unification builds its terms on the heap', () => {
  const { steps, answers } = run('p(Z, h(Z, W), f(W))', { show: 'state' });
  expect(answers).toEqual(['Z = f(f(a)), W = f(a)']);
  expect(cells(steps.at(-1)?.state)).toBe(
    'STR 7, STR 9, FUN h/2, REF 0, REF 1, FUN f/1, REF 1, FUN f/1, STR 9, FUN f/1, CON a',
  );
  const modes = steps.filter(({ instruction }) => instruction.startsWith('get_structure')).map(({ state }) => state);
  expect(modes.map((state) => [state?.mode, state?.S])).toEqual([
    ['write', undefined],
    ['read', 3],
    ['write', undefined],
  ]);
});

test('backtracking undoes the trail, and a cut pops the choice point', () => {
  expect(story('first(X)')).toMatchInlineSnapshot(`
    [
      "execute first/1",
      "allocate 2 | push e4 | E = e4",
      "get_variable Y1, X1 | Y1 = REF 0 (X)",
      "get_level Y2 | Y2 = CUT b0",
      "call m/1 | CP = first/1 C1+4",
      "switch_on_term I3, I2, fail, fail",
      "try C1 | push b11 (next: m/1 retry C2) | B = b11",
      "get_constant 1, X1 | heap[0] = INT 1 (binds X) | trail 0 | TR = 1",
      "proceed",
      "test_arithmetic gt, Y1, 1, fail | fails, and backtracks to b11 | heap[0] = REF 0 (unbinds X) | TR = 0",
      "retry C2 | X1 = REF 0 (X) | b11 next: m/1 trust C3",
      "get_constant 2, X1 | heap[0] = INT 2 (binds X) | trail 0 | TR = 1",
      "proceed",
      "test_arithmetic gt, Y1, 1, fail | holds",
      "cut Y2 | pop b11 | B = b0",
      "deallocate | pop e4 | E = none | CP = answer",
      "proceed",
    ]
  `);
});

test('environments and choice points hold what was saved', () => {
  const state = run('first(X)', { show: 'state' }).steps.find(({ instruction }) => instruction === 'proceed')?.state;
  expect(state).toMatchObject({
    environments: [{ name: 'e4', predicate: 'first/1', CP: 'answer', slots: [{ term: '1' }, { tag: 'CUT' }] }],
    choicePoints: [{ name: 'b11', alternative: 'm/1 retry C2', E: 'e4', H: 1, TR: 0, arguments: [{ tag: 'REF' }] }],
    trail: [{ address: 0 }],
  });
});

test('each step is at its line of the listing', () => {
  const { steps, listings } = run('either(X), sign(X, S), kind(X, K)');
  const lines = new Map(listings.map(({ predicate, text }) => [predicate, text.split('\n')]));
  expect(steps.length).toBeGreaterThan(100);
  for (const { predicate, line, instruction } of steps.filter(({ instruction }) => instruction !== '(next answer)'))
    expect(lines.get(predicate)?.[line - 1].trim()).toBe(instruction);
});

test('output, exceptions and halting belong to their steps', () => {
  const { steps, end } = run('write(hi), nl, atom_length(_, _)');
  expect(steps.flatMap(({ output }) => output ?? [])).toEqual(['hi', '\n']);
  expect(steps.at(-1)).toMatchObject({ instruction: 'execute atom_length/2', events: ['throws an exception'] });
  expect(end).toMatchObject({ reason: 'error', message: expect.stringContaining('not sufficiently instantiated') });
  expect(run('halt').end.reason).toBe('halt');
});

test('limits end a goal that loops, and no catch/3 stops them', () => {
  const { steps, end } = run('catch(loop(0), _, true)', { from: 1000, steps: 5, show: 'state' });
  expect(steps.map(({ number }) => number)).toEqual([1000, 1001, 1002, 1003, 1004]);
  expect(end).toMatchObject({ reason: 'steps', steps: 1004 });
  expect(steps[0].state?.environments).toHaveLength(24);
  expect(run('repeat', { answers: 2 })).toMatchObject({ answers: ['true', 'true'], end: { reason: 'answers' } });
  expect(explainMachine('', 'forall(repeat, true)', { timeout: 300 }).end.reason).toBe('time');
});

test('a library predicate is one step, unless it is unfolded', () => {
  const predicates = (options: MachineOptions) =>
    run('append([a], [b], L)', options).listings.map((each) => each.predicate);
  expect(predicates({})).toEqual(['?-']);
  expect(predicates({ unfold: ['append/3'] })).toEqual(['?-', 'append/3']);
});

test('the trace is plain data, and has a text', () => {
  const trace = run('m(X)', { show: 'instructions' });
  expect(JSON.parse(JSON.stringify(trace))).toStrictEqual(trace);
  expect(machineText(trace)).toMatch(
    /6 {2}\(next answer\) +backtracks to b7\n[^]*Answer 3: X = 3\n\n3 answers in 13 steps/,
  );
});

test.each<MachineOptions>([
  { steps: 0 },
  { steps: 1e6 },
  { show: 'all' as never },
  { unfold: ['nope/1'] },
  { unfold: ['is/2'] },
])('refuses %j', (options) => expect(() => run('true', options)).toThrow(ToolError));

test('the command takes a program with arrows, and keeps output out of its JSON', () => {
  const program = 'append(nil, L, L) ←; append(X.L, M, X.N) ← append(L, M, N);';
  const { stdout, status } = wambat([
    'explain',
    'machine',
    'append(a.nil, nil, L), write(L)',
    '-e',
    program,
    '--format',
    'json',
  ]);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ answers: ['L = a.nil'], listings: [{}, { predicate: 'append/3' }] });
});
