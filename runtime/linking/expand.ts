// Compiles away the meta-calls whose goals are known when a clause is linked.
//
// `forall/2` and its kin become control constructs. A compound goal under `findall/3` or `catch/3`, and a lambda under
// `maplist/3`, become the one clause of an auxiliary predicate, so that nothing is compiled or copied at each call.
// This is done at linking, not at compiling, since only then is it known that the names mean the libraries' predicates.
import { startsDebugger } from '../../compiler/passes/expose.js';
import { conjunctsOf, isConstruct, someGoal } from '../../compiler/passes/goals.js';
import {
  compound,
  Compound,
  conjunction,
  forEachVariable,
  hasFunctor,
  listItems,
  Variable,
} from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { ClauseParts } from '../terms/clause-terms.js';

export interface Surroundings {
  /** Whether the name has its meaning from the libraries. The expansion holds only while it does. */
  isStandard(name: string, arity: number): boolean;
  /** Returns the name of a predicate that has just this clause. */
  auxiliary(parameters: Term[], body: Term): string;
}

/** The positions of the arguments that are goals. */
const GOAL_ARGUMENTS = new Map([
  ['findall/3', [1]],
  ['findall/4', [1]],
  ['aggregate_all/3', [1]],
  ['catch/3', [0, 2]],
  ['call_cleanup/2', [0]],
  ['setup_call_cleanup/3', [1]],
]);

const negation = (goal: Term): Term => compound('\\+', goal);
const REWRITES = new Map<string, (...goals: Term[]) => Term>([
  ['\\+/1', negation],
  ['not/1', negation],
  ['once/1', (goal) => compound('once', goal)],
  ['ignore/1', (goal) => compound(';', compound('->', goal, 'true'), 'true')],
  ['forall/2', (condition, action) => negation(compound(',', condition, negation(action)))],
]);

/** How many arguments each adds to the closure that is its first. */
const CLOSURE_CALLERS = new Map([
  ...[2, 3, 4, 5, 6, 7].flatMap((n) => ['call', 'maplist'].map((name) => [`${name}/${n}`, n - 1] as const)),
  ...[4, 5, 6, 7].flatMap((n) => ['foldl', 'scanl'].map((name) => [`${name}/${n}`, n - 1] as const)),
  ...Object.entries({ 'include/3': 1, 'exclude/3': 1, 'partition/4': 1, 'convlist/3': 2, 'predsort/3': 3 }),
]);

const ARITHMETIC = ['is', '<', '>', '=<', '>=', '=:=', '=\\='];
const MAX_DEPTH = 200;
const MAX_PASSED_VARIABLES = 24;

const keyOf = ({ name, args }: Compound): string => `${name}/${args.length}`;

/** A variable in a called construct may be bound to a cut by then, and a number is an error of the whole. */
const isKnownBody = (body: Term): boolean =>
  !someGoal(body, (goal) => (typeof goal === 'string' ? startsDebugger(goal) : !(goal instanceof Compound)));

function isExpandable(goal: Term): boolean {
  if (!(goal instanceof Compound)) return false;
  const key = keyOf(goal);
  return (
    REWRITES.has(key) || GOAL_ARGUMENTS.has(key) || (CLOSURE_CALLERS.has(key) && hasFunctor(goal.args[0], '>>', 2))
  );
}

function occurrencesIn(term: Term): Map<Variable, number> {
  const counts = new Map<Variable, number>();
  forEachVariable(term, (variable) => counts.set(variable, (counts.get(variable) ?? 0) + 1));
  return counts;
}

/** Undefined if there is nothing to expand. */
export function expandMetaCalls(clause: ClauseParts, surroundings: Surroundings): Term | undefined {
  const { body } = clause;
  if (body === 'true' || !someGoal(body, isExpandable) || startsDebugger(body)) return undefined;
  return new Expansion(clause, surroundings).goal(body, 0);
}

/** Visits the goals in the order in which they run. */
class Expansion {
  private readonly occurrences: Map<Variable, number>;
  /** The variables that may have been bound by now. */
  private readonly seen = new Set<Variable>();

  constructor(
    { head, body }: ClauseParts,
    private readonly surroundings: Surroundings,
  ) {
    this.occurrences = occurrencesIn(compound(':-', head, body));
    this.see(head);
  }

  private see(term: Term): Term {
    forEachVariable(term, (variable) => this.seen.add(variable));
    return term;
  }

  goal(goal: Term, depth: number): Term {
    if (!(goal instanceof Compound) || depth > MAX_DEPTH) return this.see(goal);
    const { name, args } = goal;
    const inner = (part: Term): Term => this.goal(part, depth + 1);
    if (name === ',' && args.length === 2) return conjunction(conjunctsOf(goal).map(inner));
    if (isConstruct(goal as Term)) return new Compound(name, args.map(inner));
    if (!isExpandable(goal) || !this.surroundings.isStandard(name, args.length)) return this.see(goal);
    const rewrite = REWRITES.get(keyOf(goal));
    if (rewrite !== undefined) return args.every(isKnownBody) ? rewrite(...args.map(inner)) : this.see(goal);
    const positions = GOAL_ARGUMENTS.get(keyOf(goal));
    if (positions === undefined) return this.withLambda(goal) ?? this.see(goal);
    args.forEach((argument, i) => positions.includes(i) || this.see(argument));
    const lifted = (argument: Term): Term =>
      isKnownBody(argument) ? this.lifted(argument, inner(argument)) : this.see(argument);
    return new Compound(
      name,
      args.map((argument, i) => (positions.includes(i) ? lifted(argument) : argument)),
    );
  }

  private lifted(original: Term, expanded: Term): Term {
    const isInline = isConstruct(expanded) || ARITHMETIC.some((name) => hasFunctor(expanded, name, 2));
    if (!isInline && !hasFunctor(expanded, '\\+', 1)) return expanded;
    const passed = [...occurrencesIn(original)]
      .filter(([variable, count]) => count !== this.occurrences.get(variable))
      .map(([variable]) => variable);
    return passed.length > MAX_PASSED_VARIABLES ? expanded : this.closure(passed, [], expanded);
  }

  private closure(passed: Term[], parameters: Term[], body: Term): Term {
    const name = this.surroundings.auxiliary([...passed, ...parameters], body);
    return passed.length === 0 ? name : new Compound(name, passed);
  }

  /** A lambda is copied at each call. The copy of a new variable is a new variable, and that of a ground term is itself. */
  private withLambda(goal: Compound): Term | undefined {
    const [lambda, ...rest] = goal.args;
    const [head, body] = (lambda as Compound).args;
    const [free, list] = hasFunctor(head, '/', 2) && hasFunctor(head.args[0], '{}', 1) ? head.args : ['{}', head];
    const parameters = listItems(list);
    if (parameters === undefined || parameters.length !== CLOSURE_CALLERS.get(keyOf(goal))) return undefined;
    if (!isKnownBody(body) || !this.surroundings.isStandard('>>', 2 + parameters.length)) return undefined;
    this.see(new Compound('', [free, ...rest]));
    const shared = occurrencesIn(free);
    const copied = [...occurrencesIn(lambda).keys()].filter((name) => this.seen.has(name) && !shared.has(name));
    if (shared.size + copied.length > MAX_PASSED_VARIABLES) return undefined;
    const direct = this.closure([...shared.keys(), ...copied], parameters, body);
    if (copied.length === 0) return new Compound(goal.name, [direct, ...rest]);
    const chosen = new Variable();
    const isGround = compound('ground', new Compound('', copied));
    const choice = compound(
      ';',
      compound('->', isGround, compound('=', chosen, direct)),
      compound('=', chosen, lambda),
    );
    return compound(',', choice, new Compound(goal.name, [chosen, ...rest]));
  }
}
