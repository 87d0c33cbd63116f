// The checks of `det/1` and `$/0`, as goals that are put into clauses when they are linked.
//
// A check keeps a frame until its goal is done. So that loops need no stack, a last call of the predicate itself goes to
// AGAIN: code that takes it that a check is waiting already.
import type { StoredClause } from '../../compiler/bytecode/program.js';
import { conjunctsOf, isConditional, isDisjunction, isInlineMetaCall, someGoal } from '../../compiler/passes/goals.js';
import { compound, Compound, conjunction, hasFunctor, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Procedure } from '../core/module.js';
import { partsOf } from '../terms/clause-terms.js';

export const AGAIN = '$again';

function checked(goal: Term, { indicator }: Procedure, origin: 'property' | 'guard'): Term {
  const [before, after] = [new Variable(), new Variable()];
  const report = (found: string): Term => compound('$not_deterministic', indicator, found, origin);
  const measured = conjunction([compound('$choice', before), goal, compound('$choice', after)]);
  const compared = compound(';', compound('->', compound('==', before, after), 'true'), report('nondet'));
  return compound(';', compound('*->', measured, compared), conjunction([report('fail'), 'fail']));
}

export const hasGuard = ({ term }: StoredClause): boolean => someGoal(partsOf(term).body, (goal) => goal === '$');

/** The one clause of a predicate that is declared det. */
export function checkingClause(procedure: Procedure): StoredClause {
  const args = Array.from({ length: procedure.arity }, () => new Variable());
  const goal = (name: string): Term => (args.length === 0 ? name : new Compound<Term>(name, args));
  return { term: compound(':-', goal(procedure.name), checked(goal(AGAIN), procedure, 'property')) };
}

/** `isChecked` says that the clause runs under a check, and `mayLoop` that AGAIN may stand for the predicate. */
export function withChecks(
  procedure: Procedure,
  clause: StoredClause,
  isChecked: boolean,
  mayLoop: boolean,
): StoredClause {
  const { name, arity } = procedure;
  if (!isChecked && !hasGuard(clause)) return clause;
  const { head, body } = partsOf(clause.term);
  const loops = (goal: Term): boolean => mayLoop && (arity === 0 ? goal === name : hasFunctor(goal, name, arity));
  const endsInLoop = (goal: Term): boolean =>
    isDisjunction(goal)
      ? goal.args.some(endsInLoop)
      : isConditional(goal) || hasFunctor(goal, ',', 2)
        ? endsInLoop(goal.args[1])
        : loops(goal);
  // `isWatched` says that nothing but a check comes after the goal.
  const rewrite = (goal: Term, isWatched: boolean): Term => {
    if (isDisjunction(goal))
      return new Compound(
        goal.name,
        goal.args.map((branch) => rewrite(branch, isWatched)),
      );
    if (isConditional(goal)) return compound(goal.name, rewrite(goal.args[0], false), rewrite(goal.args[1], isWatched));
    if (goal === '$') return '!';
    if (isInlineMetaCall(goal)) return compound(goal.name, rewrite(goal.args[0], false));
    if (!hasFunctor(goal, ',', 2))
      return !isWatched || !loops(goal) ? goal : goal instanceof Compound ? new Compound(AGAIN, goal.args) : AGAIN;
    const goals = conjunctsOf(goal);
    const guard = goals.slice(0, -1).indexOf('$');
    if (guard < 0) return conjunction(goals.map((each, i) => rewrite(each, isWatched && i === goals.length - 1)));
    const rest = conjunction(goals.slice(guard + 1));
    const guarded =
      isWatched && endsInLoop(rest) ? rewrite(rest, true) : checked(rewrite(rest, true), procedure, 'guard');
    return conjunction([...goals.slice(0, guard).map((each) => rewrite(each, false)), '!', guarded]);
  };
  return { term: compound(':-', head, rewrite(body, isChecked)) };
}
