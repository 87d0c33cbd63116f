// What the control pass makes of a clause, and how control constructs are taken apart.
import type { Relation, TypeTest } from '../../vm/code/instructions.js';
import { compound, Compound, hasFunctor } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Census, Span } from './variables.js';

export interface Clause {
  readonly parameters: readonly Term[];
  readonly body: readonly Goal[];
  readonly census: Census;
}

/** A goal that binds nothing and so needs no choice point to be undone. */
export type Condition =
  | { readonly kind: 'type'; readonly type: TypeTest; readonly term: Term }
  | { readonly kind: 'order' | 'arithmetic'; readonly relation: Relation; readonly left: Term; readonly right: Term }
  | { readonly kind: 'not'; readonly part: Condition }
  | { readonly kind: 'all' | 'any'; readonly parts: readonly Condition[] };

export interface Test extends Span {
  readonly kind: 'test';
  readonly condition: Condition;
}

/** Goals whose cuts are local to them. With `commits`, only their first solution counts. */
export interface Scope {
  readonly kind: 'scope';
  readonly goals: readonly Goal[];
  readonly commits: boolean;
  readonly needsFrame: boolean;
}

export interface Branch {
  /** What stands before `->` or `*->`. */
  readonly guard: Test | Scope | undefined;
  readonly body: readonly Goal[];
}

/** A chain of alternatives. */
export interface Branching extends Span {
  readonly kind: 'branching';
  readonly branches: readonly Branch[];
  /** The last alternative, which has no guard since nothing is left to try after it. */
  readonly otherwise: readonly Goal[];
  readonly needsFrame: boolean;
}

export interface Call {
  readonly kind: 'call';
  readonly name: string;
  readonly args: readonly Term[];
}

export type Goal =
  | Call
  | Test
  | Scope
  | Branching
  | { readonly kind: 'unify' | 'is'; readonly left: Term; readonly right: Term }
  | { readonly kind: 'choice'; readonly level: Term }
  | { readonly kind: 'cut' | 'fail' };

/** Whether a goal that is not the last of its clause calls a predicate or pushes a choice point. */
export function needsFrame(goal: Goal): boolean {
  return goal.kind === 'call' || ((goal.kind === 'scope' || goal.kind === 'branching') && goal.needsFrame);
}

export function isDisjunction(term: Term): term is Compound & { readonly matched: true } {
  return hasFunctor(term, ';', 2) || hasFunctor(term, '|', 2);
}

export function isConditional(term: Term): term is Compound & { readonly matched: true } {
  return hasFunctor(term, '->', 2) || hasFunctor(term, '*->', 2);
}

export function isConstruct(term: Term): term is Compound & { readonly matched: true } {
  return hasFunctor(term, ',', 2) || isDisjunction(term) || isConditional(term);
}

/** Rebuilds the control constructs of a body around new goals. */
export function mapGoals(body: Term, isControl: typeof isConstruct, replace: (goal: Term) => Term): Term {
  const root = compound('', body);
  for (const pending = [root]; pending.length > 0;) {
    const { args } = pending.pop() as Compound;
    args.forEach((goal, i) => {
      if (isControl(goal)) pending.push((args[i] = new Compound(goal.name, [...goal.args])));
      else args[i] = replace(goal);
    });
  }
  return root.args[0];
}

export function isInlineMetaCall(term: Term): term is Compound & { readonly matched: true } {
  return hasFunctor(term, '\\+', 1) || hasFunctor(term, 'once', 1);
}

/** Looks at the goals of a body, through its control constructs. */
export function someGoal(body: Term, found: (goal: Term) => boolean): boolean {
  for (const pending = [body]; pending.length > 0;) {
    const goal = pending.pop() as Term;
    if (isConstruct(goal) || isInlineMetaCall(goal)) pending.push(...goal.args);
    else if (found(goal)) return true;
  }
  return false;
}

/** The alternatives of a chain `A ; B ; ...`. */
export function alternativesOf(term: Term): Term[] {
  const found: Term[] = [];
  for (; isDisjunction(term); term = term.args[1]) found.push(term.args[0]);
  found.push(term);
  return found;
}

/** The goals of a conjunction, however it is bracketed. */
export function conjunctsOf(term: Term): Term[] {
  const found: Term[] = [];
  const pending = [term];
  while (pending.length > 0) {
    const next = pending.pop() as Term;
    if (hasFunctor(next, ',', 2)) pending.push(next.args[1], next.args[0]);
    else found.push(next);
  }
  return found;
}
