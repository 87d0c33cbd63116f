import type { Example } from './example.js';

/** These tools have a text of their own, so the editor holds only the exercise. */
const exercise = (title: string, comment: string, settings: Record<string, string>): Example => ({
  title,
  view: 'logic',
  program: `${comment.replace(/^/gm, '% ').replace(/ $/gm, '')}\n`,
  settings,
});

export const examples: readonly Example[] = [
  exercise(
    'A most general unifier',
    `Each step applies one rule to one equation.
Watch x vanish from all the others when it
is eliminated.

Then pick Robinson's algorithm: does it
find the same unifier?`,
    { 'logic.tool': 'unify', 'logic.equations': 'p(x, g(x), h(y)) ≐ p(f(y), z, h(a))' },
  ),
  exercise(
    'The occurs check',
    `No two symbols clash here, and still there
is no unifier: y would have to contain
itself.

Change g(y) to g(a), and there is one.`,
    { 'logic.tool': 'unify', 'logic.equations': 'p(x, f(x)) ≐ p(g(y), y)' },
  ),
  {
    title: 'The least model',
    view: 'logic',
    program: `% Each round adds what follows in one step
% from the rounds before. The links form a
% circle, so Prolog's search for reach(a, d)
% never ends. The rounds do: the model is
% finite, and reach(a, d) is not in it.

link(a, b).
link(b, c).
link(c, a).
link(d, a).

reach(X, Y) :- link(X, Y).
reach(X, Z) :- link(X, Y), reach(Y, Z).
`,
    query: 'reach(a, d)',
    settings: { 'logic.tool': 'model' },
  },
  exercise(
    'A fallacy in a truth table',
    `Rain or the hose makes the lawn wet. It is
wet. So has it rained?

Look for the rows where the premises are
true and the conclusion is false. Then try
¬wet ⊨ ¬rain as the last line.`,
    { 'logic.tool': 'table', 'logic.formulas': 'rain ∨ hose → wet,\nwet ⊨ rain' },
  ),
  exercise(
    'From a formula to clauses',
    `Whoever has passed every exam has a degree
from some school.

See how the ∀ on the left of → turns into
an ∃, and each ∃ into a Skolem function.`,
    {
      'logic.tool': 'clauses',
      'logic.formulas': '∀x (∀y (Exam(y) → Passed(x, y)) → ∃z Degree(x, z))',
    },
  ),
  exercise(
    'A proof by refutation',
    `Every wombat digs. No digger is clean. There
is a wombat. So not everything is clean.

The conclusion is negated, and resolution
derives the empty clause □. Follow the tree
from its leaves down, and try the other
strategies.`,
    {
      'logic.tool': 'prove',
      'logic.formulas': '∀x (Wombat(x) → Digs(x)),\n¬∃x (Digs(x) ∧ Clean(x)),\n∃x Wombat(x) ⊨ ¬∀x Clean(x)',
    },
  ),
  exercise(
    'A countermodel',
    `Every lock has a key. Does one key then open
every lock? Two elements are enough to show
that it need not.

Swap the two sides of ⊨, and it is a theorem.`,
    { 'logic.tool': 'prove', 'logic.formulas': '∀x ∃y Opens(y, x) ⊨ ∃y ∀x Opens(y, x)' },
  ),
];
