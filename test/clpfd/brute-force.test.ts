import fc from 'fast-check';
import { expect, it } from 'vitest';
import { describeWays, runs } from '../support/extent.js';
import { runProgram, TIERS } from '../support/run.js';
import { comparison, domain, expression, global, NAMES, reified, unification } from './problems.js';

const SEED = Number(process.env.SEED ?? 6);
const RUNS = Number(process.env.RUNS ?? runs(2, 1));
/** Problems share an engine, since loading the library takes longer than solving one. */
const BATCH = 25;
const VARS = `[${NAMES}]`;

const assignments = (domains) =>
  domains.reduce((rows, values) => rows.flatMap((row) => values.map((value) => [...row, value])), [[]]);

const solutionsOf = ({ domains, constraints }) =>
  assignments(domains.map(({ evaluate }) => evaluate())).filter((values) =>
    constraints.every(({ evaluate }) => evaluate(values)),
  );

const show = (rows) => `[${rows.map((row) => `[${row}]`)}]`;
const domainGoals = ({ domains }) => domains.map(({ text }, i) => `${NAMES[i]} in ${text}`);
const constraintGoals = ({ constraints }) => constraints.map(({ text }) => text);

const options = fc.tuple(
  fc.constantFrom('leftmost', 'ff', 'ffc', 'min', 'max'),
  fc.constantFrom('up', 'down'),
  fc.constantFrom('step', 'enum', 'bisect'),
);

/** Ways to reach the same solutions. */
const PLANS = {
  domainsFirst: (p) => [...domainGoals(p), ...constraintGoals(p), `labeling([${p.options}], ${VARS})`],
  domainsLast: (p) => [...constraintGoals(p), ...domainGoals(p), `labeling([${p.options}], ${VARS})`],
  valuesFirst: (p) => [...domainGoals(p), `label(${VARS})`, ...constraintGoals(p)],
  valuesAtOnce: (p) => [
    ...domainGoals(p),
    `copy_term(${VARS}, Copy)`,
    ...constraintGoals(p),
    `label(Copy), Copy = ${VARS}`,
  ],
  fromResiduals: (p) => [...domainGoals(p), `restated(${VARS}, (${constraintGoals(p)}))`, `label(${VARS})`],
};

const PRELUDE = `:- use_module(library(clpfd)).
truth_is(Formula, X) :- Formula #<==> B, B #= X.
restated(Vars, Goal) :- findall(Copy-Goals, (Goal, copy_term(Vars, Copy, Goals)), [Vars-Goals]), maplist(call, Goals).
`;

const problem = (constraint) =>
  fc.record({
    domains: fc.tuple(...NAMES.map(() => domain)),
    constraints: fc.array(fc.oneof({ weight: 9, arbitrary: constraint }, { weight: 1, arbitrary: unification }), {
      minLength: 1,
      maxLength: 2,
    }),
    plan: fc.constantFrom('domainsFirst', 'domainsLast', ...Object.keys(PLANS)),
    options,
  });

/** Each case is a goal that binds Answer, and what that must print as. */
function check(arbitrary, { batch = BATCH, ...engineOptions }) {
  const property = fc.property(fc.array(arbitrary, { minLength: 1, maxLength: batch, size: 'max' }), (cases) => {
    const source = PRELUDE + cases.map(({ goal }) => `answer(Answer) :- ${goal}.\n`).join('');
    const { stdout, stderr } = runProgram(source, { goal: 'forall(answer(A), (write(A), nl))', ...engineOptions });
    const lines = stdout.split('\n');
    cases.forEach(({ goal, expected }, i) => expect(lines[i], `${goal}\n${stderr}`).toBe(expected));
  });
  fc.assert(property, { seed: SEED + TIERS.indexOf(engineOptions.tier), numRuns: RUNS, endOnFailure: true });
}

const solving = (constraint) =>
  problem(constraint).map((p) => ({
    goal: `findall(${VARS}, (${PLANS[p.plan](p).join(', ')}), All), msort(All, Answer)`,
    expected: show(solutionsOf(p)),
  }));

const optimising = fc.tuple(problem(comparison), expression(1), fc.boolean()).map(([p, cost, isMin]) => {
  const defined = solutionsOf(p).filter((values) => cost.evaluate(values) !== undefined);
  const goals = [
    ...domainGoals(p),
    ...constraintGoals(p),
    `labeling([${isMin ? 'min' : 'max'}(${cost.text})], ${VARS})`,
  ];
  return {
    goal: `findall(${VARS}, (${goals.join(', ')}), Answer)`,
    expected: show(defined.sort((a, b) => Number(cost.evaluate(a) - cost.evaluate(b)) * (isMin ? 1 : -1))),
  };
});

/** The values are close, far apart or beyond 64 bits, as the scale has it. */
const pruning = fc
  .tuple(
    fc.array(fc.uniqueArray(fc.nat(6), { minLength: 1, maxLength: 4 }), { minLength: 2, maxLength: 7 }),
    fc.constantFrom(1n, 9n, -(10n ** 20n)),
  )
  .map(([sets, scale]) => {
    const domains = sets.map((set) => set.map((n) => BigInt(n) * scale).sort((a, b) => Number(a - b)));
    const solutions = assignments(domains).filter((row) => new Set(row).size === row.length);
    const supported = domains.map((values, i) => values.filter((value) => solutions.some((row) => row[i] === value)));
    const ranges = domains.map((values) => values.map((value) => `(${value})`).join('\\/'));
    return {
      goal: `( maplist(in, Xs, [${ranges}]), all_distinct(Xs)
        -> findall(Ns, (member(X, Xs), fd_dom(X, D), findall(N, (N in D, indomain(N)), Ns)), Answer) ; Answer = none )`,
      expected: solutions.length === 0 ? 'none' : show(supported),
    };
  });

// Each tier gets problems of its own.
describeWays(TIERS, 'the solver agrees with brute force in the %s tier', (tier) => {
  it('on arithmetic', () => check(solving(comparison), { tier }));
  it('on reification', () => check(solving(reified), { tier }));
  it('on global constraints', () => check(solving(global), { tier }));
  it('on the order of optimal solutions', () => check(optimising, { tier, batch: 10 }));
  it('on the values that all_distinct/1 leaves', () => check(pruning, { tier }));
  it('while the collector runs at every chance', () =>
    check(solving(fc.oneof(comparison, reified, global)), { tier, stress: true, batch: 2 }));
});
