// Small random changes to terms and clauses, which lead off the well-moded path.
import { Compound, Float, forEachVariable, Variable } from '../../../vm/code/term.js';
import type { Term } from '../../../vm/code/term.js';
import type { Clause } from '../oracle.js';
import type { Random } from './random.js';
import { conjunction, conjuncts, read } from './text.js';
import { EDGES, FLOATS } from './values.js';

const AWKWARD = [...EDGES, ...FLOATS, ...FLOATS, ...FLOATS].map(read);
const JUNK = ['a', '[]', 'nil', '0', '1', '2', '1.0', 'g(a)', '[1]'].map(read);

export const junk = (random: Random): Term => random.pick(JUNK);

/** Replaces the term, or a part of it. */
export function replacePart(random: Random, term: Term, make: () => Term): Term {
  if (!(term instanceof Compound) || random.chance(0.25)) return make();
  const at = random.chance(0.4) ? term.args.length - 1 : random.below(term.args.length);
  return new Compound(term.name, term.args.with(at, replacePart(random, term.args[at], make)));
}

export function withAwkwardNumbers(random: Random, term: Term, share: number): Term {
  if (term instanceof Compound)
    return new Compound(
      term.name,
      term.args.map((arg) => withAwkwardNumbers(random, arg, share)),
    );
  return (typeof term === 'number' || term instanceof Float) && random.chance(share) ? random.pick(AWKWARD) : term;
}

/** Goals stay callable, and the clauses of a predicate stay together. */
export function mutate(random: Random, clauses: readonly Clause[]): Clause[] {
  const at = random.below(clauses.length);
  const head = clauses[at].head as Compound;
  const { body } = clauses[at];
  const goals = conjuncts(body);
  const place = random.below(goals.length);
  const variables = [new Variable()];
  forEachVariable(new Compound('', [head, body]), (variable) => variables.push(variable));
  const part = (): Term => (random.chance(0.7) ? random.pick(variables) : junk(random));
  const changed = ({ name, args }: Compound): Compound => {
    const index = random.below(args.length);
    return new Compound(name, args.with(index, replacePart(random, args[index], part)));
  };
  const withGoals = (...replacement: Term[]): Clause[] =>
    clauses.with(at, { head, body: conjunction(goals.toSpliced(place, 1, ...replacement)) });
  const goal = goals[place];
  const isPlain = goal instanceof Compound && /^(p\d|=$|is$)/.test(goal.name);
  const hasSibling = (clauses[at + 1]?.head as Compound | undefined)?.name === head.name;
  return random.weighted(
    [3, () => clauses.with(at, { head: changed(head), body })],
    [isPlain ? 4 : 0, () => withGoals(changed(goal as Compound))],
    [2, () => withGoals()],
    [2, () => withGoals(...random.shuffled([goal, '!']))],
    [2, () => withGoals(new Compound('=', [random.pick(variables), part()]), goal)],
    [1, () => withGoals(new Compound(random.pick(['var', 'nonvar']), [random.pick(variables)]), goal)],
    [1, () => withGoals(new Compound(random.pick(['once', 'call']), [goal]))],
    [1, () => withGoals(new Compound(';', [goal, 'true']))],
    [1, () => clauses.with(at, { head, body: conjunction(random.shuffled(goals)) })],
    [1, () => clauses.toSpliced(at, 0, clauses[at])],
    [hasSibling ? 2 : 0, () => clauses.toSpliced(at, 2, clauses[at + 1], clauses[at])],
    [hasSibling ? 1 : 0, () => clauses.toSpliced(at, 1)],
  );
}
