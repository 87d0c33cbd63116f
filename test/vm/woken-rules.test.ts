// The oracle knows no coroutines, so here the kernel's code for rules is compared with linked code.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { runs } from '../support/extent.js';
import { runProgram } from '../support/run.js';
import { randomProgram, show } from '../support/random-programs.js';

const RUNS = Number(process.env.RUNS ?? runs(60, 15));

// One variable at a time, since goals that one unification wakes may run in either order.
const DRIVER = `
woken(V) :- write(w), ( compound(V) -> member(_, [1, 2]) ; V == 1 -> throw(woken) ; atom(V) ).
try(Goal) :- term_variables(Goal, Vs), forall(member(V, Vs), ( freeze(V, woken(V)), catch(answers(Goal), Ball, report(Ball)) )).
answers(Goal) :- forall(limit(20, Goal), ( copy_term(Goal, Copy, _), numbervars(Copy, 0, _), print(Copy), nl )).
report(Ball) :- ( Ball == woken -> writeln(Ball) ; writeln(error) ).
`;

it('wakes goals at the same places in both', () => {
  let lines = 0;
  const property = fc.property(randomProgram, ({ clauses, goals }) => {
    const rules = clauses.map(({ head, body }) => `${show(head)} :- ${show(body)}.\n`).join('');
    const source = `${DRIVER}${rules}${goals.map((goal) => `:- try(${show(goal)}).\n`).join('')}`;
    const [stored, linked] = [false, true].map(
      (isLinked) => runProgram(source, { tier: 'interpreter', stress: true, linksAtOnce: () => isLinked }).stdout,
    );
    expect(stored, source).toBe(linked);
    lines += stored.split('\n').length;
  });
  fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: RUNS,
    endOnFailure: true,
  });
  expect(lines).toBeGreaterThan((10 * RUNS) / 3);
}, 600_000);
