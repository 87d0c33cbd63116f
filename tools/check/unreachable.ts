// Clauses that no call can reach: an earlier one takes every call that they would, and commits before it can fail.
import { Compound, forEachVariable, hasFunctor, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';

/** They neither fail nor bind. */
const ALWAYS = /^(true\/0|nl\/[01]|(write|writeln|writeq|print|tab)\/[12]|format\/[12])$/;

type Bindings = Map<Variable, Term>;

interface Commitment<Origin> {
  readonly head: Term;
  /** What the unifications before the cut make of the head's variables. */
  readonly bindings: Bindings;
  readonly origin: Origin;
}

/** The clauses of one predicate that commit, of those so far. */
export class Commitments<Origin> {
  /** By the first argument, so that a large table is not compared with itself. */
  private readonly byKey = new Map<string, Commitment<Origin>[]>();

  /** Takes the next clause, and gives the origin of one that hides it. */
  add(clause: Term, origin: Origin): Origin | undefined {
    const head = headOfClause(clause);
    const key = keyOf(head);
    const candidates =
      this.byKey.size === 0 ? [] : [...new Set(['', key])].flatMap((each) => this.byKey.get(each) ?? []);
    const hider = candidates.find((earlier) => subsumes(earlier, head));
    const bindings = hider === undefined ? bindingsAtCommit(clause) : undefined;
    if (bindings !== undefined) {
      if (!this.byKey.has(key)) this.byKey.set(key, []);
      this.byKey.get(key)?.push({ head, bindings, origin });
    }
    return hider?.origin;
  }
}

function headOfClause(clause: Term): Term {
  if (!hasFunctor(clause, ':-', 2) && !hasFunctor(clause, '=>', 2)) return clause;
  return hasFunctor(clause.args[0], ',', 2) ? clause.args[0].args[0] : clause.args[0];
}

function keyOf(head: Term): string {
  const first = head instanceof Compound ? head.args[0] : undefined;
  if (first instanceof Compound) return `${first.name}/${first.args.length}`;
  return typeof first === 'string' || typeof first === 'number' ? `=${first}` : '';
}

/** Undefined unless the clause surely commits, once its head and its first unifications have matched. */
function bindingsAtCommit(clause: Term): Bindings | undefined {
  if (hasFunctor(clause, '=>', 2)) return hasFunctor(clause.args[0], ',', 2) ? undefined : new Map();
  if (!hasFunctor(clause, ':-', 2)) return undefined;
  const bindings: Bindings = new Map();
  const pending = [clause.args[1]];
  for (let goal = pending.pop(); goal !== undefined; goal = pending.pop()) {
    if (goal === '!') return bindings;
    if (hasFunctor(goal, ',', 2)) pending.push(goal.args[1], goal.args[0]);
    else if (hasFunctor(goal, '=', 2)) {
      const [left, right] = goal.args;
      if (!bind(bindings, left, right) && !bind(bindings, right, left)) return undefined;
    } else if (!ALWAYS.test(goal instanceof Compound ? `${goal.name}/${goal.args.length}` : `${goal}/0`)) break;
  }
  return undefined;
}

/** No value has a variable that is bound by then, so the bindings make no cycle. */
function bind(bindings: Bindings, variable: Term, value: Term): boolean {
  if (!(variable instanceof Variable) || bindings.has(variable)) return false;
  let isSimple = true;
  forEachVariable(value, (each) => (isSimple &&= each !== variable && !bindings.has(each)));
  if (isSimple) bindings.set(variable, value);
  return isSimple;
}

function subsumes({ head, bindings }: Commitment<unknown>, specific: Term): boolean {
  const matched: Bindings = new Map();
  // The third says that the first is part of `specific` too, and so must be identical.
  const pending: [Term, Term, boolean][] = [[head, specific, false]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [general, term, isFixed] = next;
    if (general instanceof Variable && !isFixed) {
      const value = bindings.get(general) ?? matched.get(general);
      if (value === undefined) matched.set(general, term);
      else pending.push([value, term, !bindings.has(general)]);
    } else if (general instanceof Compound) {
      if (!hasFunctor(term, general.name, general.args.length)) return false;
      general.args.forEach((argument, i) => pending.push([argument, term.args[i], isFixed]));
    } else if (!isSameConstant(general, term)) return false;
  }
  return true;
}

function isSameConstant(a: Term, b: Term): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a instanceof Variable) return a === b;
  const parts = Object.values(b);
  return a.constructor === b.constructor && Object.values(a).every((part, i) => Object.is(part, parts[i]));
}
