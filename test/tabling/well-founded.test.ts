// Random normal programs, against the alternating fixpoint. `SEED=2 RUNS=2000` tries others.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { describeWays } from '../support/extent.js';
import { printed, WAYS } from './support.js';

/** An `open` literal is positive, and is found among the answers of the most general call. */
type Literal = readonly [kind: 'positive' | 'open' | 'negative' | 'not_exists', atom: number];
type Rule = readonly [head: number, body: readonly Literal[]];

const isNegative = ([kind]: Literal): boolean => kind === 'negative' || kind === 'not_exists';

/** The least model of the rules, if the negation of just the atoms outside `assumed` holds. */
function leastModel(rules: readonly Rule[], assumed: ReadonlySet<number>): Set<number> {
  const model = new Set<number>();
  const holds = (literal: Literal): boolean => (isNegative(literal) ? !assumed.has(literal[1]) : model.has(literal[1]));
  for (let size = -1; size < model.size;) {
    size = model.size;
    for (const [head, body] of rules) if (body.every(holds)) model.add(head);
  }
  return model;
}

function truthsIn(rules: readonly Rule[]): (atom: number) => string {
  for (let certain = new Set<number>(); ;) {
    const possible = leastModel(rules, certain);
    const next = leastModel(rules, possible);
    if (next.size === certain.size) return (atom) => (certain.has(atom) ? 't' : possible.has(atom) ? 'u' : 'f');
    certain = next;
  }
}

const literalText = ([kind, atom]: Literal, position: number): string =>
  ({
    positive: `p(${atom})`,
    open: `p(X${position}), X${position} == ${atom}`,
    negative: `tnot(p(${atom}))`,
    not_exists: `not_exists((p(${atom}), true))`,
  })[kind];

/** Each rule can be switched off. A residual program must speak only of what is undefined, and define all of that. */
const programText = (rules: readonly Rule[], options: string): string => `
  :- table p/1 as (${options}).
  :- dynamic on/1 as (incremental, monotonic).
  ${rules.map((_, i) => `on(${i}).`).join(' ')}
  ${rules.map(([head, body], i) => `p(${head}) :- ${[`on(${i})`, ...body.map(literalText)].join(', ')}.`).join('\n')}
  truth(Goal, Truth) :- ( call_delays(Goal, Delays) -> ( Delays == true -> Truth = t ; Truth = u ) ; Truth = f ).
  ask(Atom) :- truth(p(Atom), Truth), write(Truth), ( Truth == u -> explained(Atom) ; true ).
  among(Atom) :- truth((p(X), X == Atom), Truth), write(Truth).
  explained(Atom) :-
      call_residual_program(p(Atom), Program),
      forall(( sub_term(p(N), Program), integer(N) ), ( memberchk((p(N) :- _), Program), truth(p(N), u) )).
  switch(Rule) :- ( retract(on(Rule)) -> true ; assertz(on(Rule)) ).`;

const problems = (isTracked: boolean) =>
  fc.integer({ min: 2, max: 9 }).chain((count) => {
    const atom = fc.nat(count - 1);
    const kinds = [
      'positive',
      'positive',
      'positive',
      'negative',
      'negative',
      'negative',
      'open',
      'not_exists',
    ] as const;
    const body = fc.array(fc.tuple(fc.constantFrom(...kinds), atom), { minLength: 1, maxLength: 3 });
    const rule = fc.tuple(atom, fc.oneof({ arbitrary: body, weight: 12 }, fc.constant([])));
    const step = fc.tuple(fc.constantFrom('ask', 'ask', 'among', isTracked ? 'switch' : 'ask'), fc.nat(999));
    const rules = fc.array(rule, { minLength: count, maxLength: 2 * count, size: 'max' });
    return fc.record({ count: fc.constant(count), rules, steps: fc.array(step, { minLength: 25, maxLength: 30 }) });
  });

describeWays(WAYS, 'the well-founded model, in $tier with stress $stress', (way) => {
  it.each(['variant', 'subsumptive', 'incremental', 'incremental,subsumptive', 'monotonic', 'monotonic,lazy'])(
    'is that of tables as %s',
    (options) => {
      const property = fc.property(problems(/incremental|monotonic/.test(options)), ({ count, rules, steps }) => {
        const isOn = rules.map(() => true);
        let expected = '';
        const goals = steps.map(([name, number]) => {
          const subject = number % (name === 'switch' ? rules.length : count);
          if (name === 'switch') isOn[subject] = !isOn[subject];
          else expected += truthsIn(rules.filter((_, i) => isOn[i]))(subject);
          return `${name}(${subject})`;
        });
        expect(printed(programText(rules, options), goals.join(', '), way)).toBe(expected);
      });
      const numRuns = Number(process.env.RUNS ?? (way.stress ? 1 : 3));
      fc.assert(property, { seed: Number(process.env.SEED ?? 1) + WAYS.indexOf(way), numRuns });
    },
    600_000,
  );

  it.each(['tnot(a)', 'c'])('is that of a monotonic table which a new fact puts on a cycle through %s', (literal) => {
    const program = `:- table (a/0, b/0, c/0) as monotonic. :- dynamic on/0 as monotonic.
      a :- tnot(b). b :- on, ${literal}. c :- tnot(a).`;
    expect(printed(program, 'call_delays(a, D), assertz(on), call_delays(a, E), write(D/E)', way)).toBe('true/a');
  });
});

it('tells what negates a monotonic table of its first answer', () => {
  const program = ':- table p/1 as monotonic. :- dynamic on/0 as monotonic. p(0) :- tnot(p(1)). p(1) :- on.';
  expect(printed(program, 'p(0), assertz(on), \\+ p(0), write(yes)')).toBe('yes');
});

const GAME = `:- table win/1. win(X) :- move(X, Y), tnot(win(Y)).
  count(Last) :- aggregate_all(bag(D), (between(1, Last, X), call_delays(win(X), D)), Ds), length(Ds, N),
      include(==(true), Ds, True), length(True, T), write(T/N).`;

it.each([
  ['a chain', 'move(X, Y) :- X < 20000, Y is X + 1.', '10000/10000'],
  ['a ring', 'move(X, Y) :- Y is X mod 20000 + 1.', '0/20000'],
  ['a ring with a way out', 'move(X, Y) :- X > 0, Y is X mod 20000 + 1. move(1, 0).', '10000/10000'],
])('plays a long game on %s', (_name, moves, expected) => {
  expect(printed(`${GAME}\n${moves}`, 'count(20000)')).toBe(expected);
});

it('removes a long row of positive loops, each of which waits for the one before', () => {
  const program = `:- table loop/1, step/1.
    loop(N) :- loop(N).
    loop(N) :- M is N - 1, tnot(step(M)).
    step(0) :- tnot(step(10000)), fail.
    step(0) :- tnot(loop(-1)).
    step(N) :- N > 0, tnot(loop(N)).
    step(-2) :- tnot(step(10000)), fail.
    step(-2).`;
  expect(printed(program, 'call_delays(step(10000), D), write(D)')).toBe('true');
});

it('counts conditional answers against the memory limit, and gives their memory back', () => {
  const program = ':- table p/2. p(N, X) :- between(1, N, X), undefined.';
  const goal = `catch(p(1000000, _), error(resource_error(R), _), write(R)),
    forall(between(1, 20, _), (once(p(3000, _)), abolish_all_tables))`;
  expect(printed(program, goal, { memoryLimit: 8 << 20 })).toBe('memory');
});
