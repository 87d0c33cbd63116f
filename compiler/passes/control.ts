// The first pass: sorts the goals of a body into calls, inline goals and control constructs, and takes the census.
// Conjunctions and else-chains become lists. Negation, once/1 and \= become if-then-else, and an if-then without an
// else becomes a straight line, since there is nothing to choose between.
import { MAX_PREDICATE_ARITY } from '../../vm/code/instructions.js';
import { Compound, compound, hasFunctor, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { CompileError, notCallable } from './compile-error.js';
import { addToCensus, asCondition } from './conditions.js';
import { alternativesOf, isConditional, isConstruct, isDisjunction, needsFrame } from './goals.js';
import type { Branch, Clause, Goal, Scope, Test } from './goals.js';
import { runTask } from './tasks.js';
import type { Task } from './tasks.js';
import { Census } from './variables.js';

export function parseClause(head: Term, body: Term): Clause {
  if (typeof head !== 'string' && !(head instanceof Compound)) throw notCallable(head, 'The head of the clause');
  const parameters = argumentsOf(head);
  const census = new Census();
  census.add(parameters);
  const goals: Goal[] = [];
  if (body !== 'true') {
    if (!isBody(body)) throw notCallable(body, 'A goal of the clause');
    runTask(parseSequence(body, goals, census));
  }
  return { parameters, body: goals, census };
}

function argumentsOf(callable: string | Compound): readonly Term[] {
  if (typeof callable === 'string') return [];
  if (callable.args.length <= MAX_PREDICATE_ARITY) return callable.args;
  throw new CompileError(
    compound('representation_error', 'max_procedure_arity'),
    `A predicate has at most ${MAX_PREDICATE_ARITY} arguments`,
  );
}

/** Whether a term can be converted to a body, in the standard's sense. */
function isBody(term: Term): boolean {
  const pending = [term];
  while (pending.length > 0) {
    const goal = pending.pop() as Term;
    if (isConstruct(goal)) pending.push(goal.args[1], goal.args[0]);
    else if (typeof goal !== 'string' && !(goal instanceof Compound) && !(goal instanceof Variable)) return false;
  }
  return true;
}

function* parseSequence(body: Term, goals: Goal[], census: Census): Task {
  const pending = [body];
  while (pending.length > 0) {
    const term = pending.pop() as Term;
    if (hasFunctor(term, ',', 2)) {
      pending.push(term.args[1], term.args[0]);
    } else if (isDisjunction(term)) {
      yield parseBranching(term, goals, census);
    } else if (isConditional(term)) {
      yield parseGuard(term, goals, census);
      pending.push(term.args[1]);
    } else if (term !== 'true') {
      const test = term instanceof Compound ? parseTest(term, census) : undefined;
      const definition = test === undefined ? definitionOf(term) : undefined;
      if (definition !== undefined) pending.push(definition);
      else goals.push(test ?? parseSimpleGoal(term as string | Compound, census));
    }
  }
}

/** What a goal stands for, if it is short for another. A bad argument is left for the predicate to refuse. */
function definitionOf(goal: Term): Term | undefined {
  if (goal instanceof Variable) return compound('call', goal);
  if (hasFunctor(goal, '\\=', 2)) return compound('\\+', new Compound('=', goal.args));
  if (hasFunctor(goal, 'once', 1) && isBody(goal.args[0])) return compound('->', goal.args[0], 'true');
  if (hasFunctor(goal, '\\+', 1) && isBody(goal.args[0])) {
    return compound(';', compound('->', goal.args[0], 'fail'), 'true');
  }
  return undefined;
}

function parseSimpleGoal(goal: string | Compound, census: Census): Goal {
  if (goal === '!') return { kind: 'cut' };
  if (goal === 'fail' || goal === 'false') return { kind: 'fail' };
  const args = argumentsOf(goal);
  census.add(args);
  if (hasFunctor(goal, '=', 2)) return { kind: 'unify', left: args[0], right: args[1] };
  if (hasFunctor(goal, 'is', 2)) return { kind: 'is', left: args[0], right: args[1] };
  if (hasFunctor(goal, '$choice', 1)) return { kind: 'choice', level: args[0] };
  return { kind: 'call', name: typeof goal === 'string' ? goal : goal.name, args };
}

function parseTest(goal: Term, census: Census): Test | undefined {
  const condition = asCondition(goal);
  if (condition === undefined) return undefined;
  const start = census.position;
  addToCensus(condition, census);
  return { kind: 'test', condition, start, end: census.position };
}

/** Adds one goal, a Test or a Scope, for the left side of `->` or `*->`. */
function* parseGuard(conditional: Compound, into: Goal[], census: Census): Task {
  const commits = conditional.name === '->';
  // Under a soft cut a disjunction of tests may succeed twice, which a Test cannot.
  const test = commits ? parseTest(conditional.args[0], census) : undefined;
  const goals: Goal[] = [];
  if (test === undefined) yield parseSequence(conditional.args[0], goals, census);
  into.push(test ?? { kind: 'scope', goals, commits, needsFrame: goals.some(needsFrame) });
}

function* parseBranching(disjunction: Term, into: Goal[], census: Census): Task {
  const start = census.position;
  const alternatives = alternativesOf(disjunction);
  const last = alternatives.pop() as Term;
  const branches: Branch[] = [];
  for (const alternative of alternatives) {
    const guards: (Test | Scope)[] = [];
    const body: Goal[] = [];
    if (isConditional(alternative)) yield parseGuard(alternative, guards, census);
    yield parseSequence(isConditional(alternative) ? alternative.args[1] : alternative, body, census);
    branches.push({ guard: guards.at(0), body });
  }
  const otherwise: Goal[] = [];
  yield parseSequence(last, otherwise, census);
  const framed =
    otherwise.some(needsFrame) || branches.some(({ guard, body }) => guard?.kind !== 'test' || body.some(needsFrame));
  into.push({ kind: 'branching', branches, otherwise, needsFrame: framed, start, end: census.position });
}
