// Clauses as plain terms: taking them apart, checking them, and rewriting the forms that the compiler does not know.
import { mapGoals } from '../../compiler/passes/goals.js';
import { compound, Compound, conjunction, hasFunctor, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { instantiationError, typeError } from '../../vm/errors.js';
import { isIsoBuiltin } from '../core/iso-builtins.js';

export interface ClauseParts {
  readonly head: Term;
  readonly body: Term;
}

export function isControl(term: Term): term is Compound & { readonly matched: true } {
  return term instanceof Compound && term.args.length === 2 && [',', ';', '->', '*->'].includes(term.name);
}

export function functorOfGoal(goal: Term): { name: string; arity: number } {
  if (typeof goal === 'string') return { name: goal, arity: 0 };
  if (goal instanceof Compound) return { name: goal.name, arity: goal.args.length };
  throw goal instanceof Variable ? instantiationError() : typeError('callable', goal);
}

/** A `=>` rule becomes a clause that matches its head without binding the call, and then commits. */
export function partsOf(clause: Term): ClauseParts {
  if (hasFunctor(clause, ':-', 2)) return { head: clause.args[0], body: clause.args[1] };
  if (!hasFunctor(clause, '=>', 2)) return { head: clause, body: 'true' };
  const [left, body] = clause.args;
  const [pattern, guard] = hasFunctor(left, ',', 2) ? left.args : [left, 'true'];
  const goals: Term[] = [];
  const seen = new Set<Variable>();
  const unmatched: [Term, Variable][] = [];
  const open = ({ name, args }: Compound): Term =>
    new Compound(
      name,
      args.map((argument) => {
        if (argument instanceof Variable && seen.size < seen.add(argument).size) return argument;
        const actual = new Variable();
        unmatched.push([argument, actual]);
        return actual;
      }),
    );
  const head = pattern instanceof Compound ? open(pattern) : pattern;
  for (const [wanted, actual] of unmatched) {
    if (wanted instanceof Compound) goals.push(compound('nonvar', actual), compound('=', actual, open(wanted)));
    else goals.push(compound('==', actual, wanted));
  }
  return { head, body: conjunction([...goals, guard, '!', body]) };
}

/** The body as ISO stores it, with `call/1` around variables. */
export function checkedBody(body: Term): Term {
  return mapGoals(body, isControl, (goal) => {
    if (goal instanceof Variable) return compound('call', goal);
    if (typeof goal === 'string' || goal instanceof Compound) return goal;
    throw typeError('callable', body);
  });
}

/** For a clause that one module gives to another. Its cuts stay its own. */
export function qualifiedBody(body: Term, module: string): Term {
  return mapGoals(body, isControl, (goal) => {
    const isTest = goal instanceof Compound && /^(is|[=<>@\\:]+|(non)?var|integer|atom(ic)?)$/.test(goal.name);
    const { name, arity } = goal instanceof Variable ? { name: '', arity: 0 } : functorOfGoal(goal);
    return (isTest || arity === 0) && isIsoBuiltin(name, arity) ? goal : compound(':', module, goal);
  });
}
