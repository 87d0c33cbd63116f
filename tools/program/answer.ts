import type { AssembledEngine } from '../../runtime/assembly.js';
import { visibleIn } from '../../runtime/modules/resolve.js';
import { functorOfGoal } from '../../runtime/terms/clause-terms.js';
import { compound, forEachVariable, hasFunctor, listItems, Variable } from '../../vm/code/term.js';
import type { Compound, Term } from '../../vm/code/term.js';
import { held } from '../../vm/errors.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { abridgedFromHeap } from '../../vm/terms/convert.js';
import type { LoadedQuery } from './load.js';

const MAX_ANSWER = 2000;

function unqualified(engine: AssembledEngine, goal: Term): Term {
  if (!hasFunctor(goal, ':', 2)) return goal;
  const { name, arity } = functorOfGoal(goal.args[1]);
  return visibleIn(engine.sourceModule, name, arity)?.module === goal.args[0] ? goal.args[1] : goal;
}

/** The bindings of the arguments of `variables`, and then the goals that still wait. */
export function answerText(engine: AssembledEngine, variables: Cell, { goal, notation }: LoadedQuery): string {
  const shown = goal.variables.flatMap(({ name }, i) =>
    name.startsWith('_') ? [] : { name, cell: engine.arg(variables, i) },
  );
  const names = shown.map(({ name }) => name);
  const original = compound('v', ...shown.map(({ cell }) => held(cell)));
  let parts: Term[] = [];
  engine.solve(compound('copy_term', original, new Variable(), new Variable()), engine.user, (copying) => {
    parts = (abridgedFromHeap(engine, copying) as Compound).args;
  });
  const values = (parts[1] as Compound).args;
  // The copy is ours, so its variables can be given their names in place.
  const named = new Set<Variable>();
  const give = (term: Term, name: () => string): void => {
    if (term instanceof Variable && !named.has(term)) named.add(Object.assign(term, { name: name() }));
  };
  values.forEach((value, i) => give(value, () => names[i]));
  let others = 0;
  for (const part of parts.slice(1)) forEachVariable(part, (variable) => give(variable, () => `_G${++others}`));
  const bindings = names.flatMap((name, i) =>
    values[i] instanceof Variable && values[i].name === name ? [] : `${name} = ${notation.term(values[i], 699)}`,
  );
  const text =
    [...bindings, ...(listItems(parts[2]) ?? []).map((each) => notation.term(unqualified(engine, each)))].join(', ') ||
    'true';
  return text.length > MAX_ANSWER ? `${text.slice(0, MAX_ANSWER)}...` : text;
}
