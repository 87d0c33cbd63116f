// The arguments that a `meta_predicate` declaration makes sensitive to modules get the caller's module put on them.
import type { StoredClause } from '../../compiler/bytecode/program.js';
import { compileClause } from '../../compiler/compile-clause.js';
import { someGoal } from '../../compiler/passes/goals.js';
import { clauseKey, indexPredicate } from '../../compiler/passes/indexing.js';
import { compound, Compound, hasFunctor, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { linkPredicate } from '../../vm/link/link-predicate.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { partsOf } from '../terms/clause-terms.js';

export function isMetaArgument(mode: Term): boolean {
  return typeof mode === 'number' || mode === ':' || mode === '^' || mode === '//';
}

export function hasMetaArguments({ metaArguments }: Procedure): boolean {
  return metaArguments?.some(isMetaArgument) === true;
}

/** Whether calls from its own module are qualified too. A library only calls its goals, so it need not pay for that. */
export function qualifiesOwnCalls(procedure: Procedure): boolean {
  return procedure.home.isLibrary ? procedure.metaArguments?.includes(':') === true : hasMetaArguments(procedure);
}

/** The hot tier runs `$qualify/2` inline, so only the rare nested qualifiers take a call. */
function reducingQualification(given: Term, passed: Term): Term {
  const [outer, inner] = [new Variable(), new Variable()];
  const isNested = compound(
    ',',
    compound('nonvar', inner),
    compound('=', inner, compound(':', new Variable(), new Variable())),
  );
  const reduction = compound(
    ';',
    compound('->', isNested, compound('$innermost', outer, passed)),
    compound('=', passed, outer),
  );
  return compound(
    ',',
    compound('$qualify', given, outer),
    compound(',', compound('=', outer, compound(':', new Variable(), inner)), reduction),
  );
}

/** Makes `procedure` put its module on the goal arguments, and pass them to `target`. */
export function defineQualifier(engine: Engine, procedure: Procedure, target: Procedure): void {
  const modes = target.metaArguments as readonly Term[];
  const given = modes.map(() => new Variable());
  const passed = modes.map((mode, i) => (isMetaArgument(mode) ? new Variable() : given[i]));
  const reduces = !target.home.isLibrary && procedure.home === target.home;
  const qualification = (i: number): Term =>
    reduces ? reducingQualification(given[i], passed[i]) : compound('$qualify', given[i], passed[i]);
  const head = new Compound<Term>(procedure.name, given);
  const body = given.reduceRight<Term>(
    (rest, argument, i) => (argument === passed[i] ? rest : compound(',', qualification(i), rest)),
    new Compound<Term>('$target', passed),
  );
  const code = indexPredicate(procedure.arity, [clauseKey(head)], [compileClause(head, body)]);
  const resolve = procedure.home.resolve;
  engine.define(
    procedure,
    linkPredicate(engine, procedure, code, (called) => (called.name === '$target' ? target : resolve(called))),
  );
}

/** Whether each recursive call passes on only goals that its clause was given, which are qualified already. */
export function recursesQualified(
  { name, arity, metaArguments = [] }: Procedure,
  clauses: readonly StoredClause[],
): boolean {
  const goalsOf = ({ args }: Compound): Term[] => args.filter((_, i) => isMetaArgument(metaArguments[i]));
  return clauses.every(({ term }) => {
    const { head, body } = partsOf(term);
    const given = goalsOf(head as Compound).filter((goal) => goal instanceof Variable) as Term[];
    return !someGoal(
      body,
      (call) => hasFunctor(call, name, arity) && goalsOf(call).some((goal) => !given.includes(goal)),
    );
  });
}
