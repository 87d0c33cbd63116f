// What `library(explain/exercise)` says of a pick, in words for a student.
import type { AssembledEngine } from '../../runtime/assembly.js';
import { describeBall } from '../../runtime/messages/describe.js';
import { Compound, EMPTY_LIST, hasFunctor, LIST_NAME } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { argsOf, counted, itemsOf, nameOf } from '../engine/library.js';
import type { Notation } from '../notation/write.js';
import { bindingTexts } from './resolution.js';

const isNumber = (term: Term): boolean => typeof term === 'number' || typeof term === 'bigint';
const isSum = (term: Term): boolean => ['+', '-', '*', '/'].some((name) => hasFunctor(term, name, 2));

export class Reasons {
  constructor(
    private readonly engine: AssembledEngine,
    private readonly notation: Notation,
  ) {}

  of(why: Term): string {
    const [first, second, third, fourth] = argsOf(why);
    const text = (term: Term): string => this.notation.term(term);
    switch (nameOf(why)) {
      case 'other_predicate':
        return this.otherPredicate(first, second);
      case 'argument':
        return this.argument(first as number, second, third, fourth);
      case 'unequal':
        return `The two sides do not unify. ${this.mismatch(first)}`;
      case 'has_no_clauses':
        return `No clause resolves ${text(first)}: Prolog works it out by itself.`;
      case 'no_clause':
        return `No clause has a head that unifies with ${text(first)}.`;
      case 'undefined':
        return `The program has no clause for ${this.predicate(first)}. Prolog would stop with an error.`;
      case 'false':
        return `${text(first)} fails.`;
      case 'provable':
        return text(first) === text(second)
          ? `${text(first)} can be proved, so its negation fails.`
          : `${text(first)} has a solution, ${text(second)}, so its negation fails.`;
      case 'throws':
        return `${text(first)} throws an exception. ${describeBall(this.engine, second)}`;
      case 'unbound':
        return this.unbound(first, itemsOf(second), third === 0);
      case 'waits':
        return `Not yet: the outcome of ${text(first)} depends on ${text(second)}, which a goal to its left may bind.`;
      case 'early_cut':
        return 'Not yet: a cut commits to the solution of the goals to its left, so solve those first.';
      case 'endless':
        return `${text(first)} did not finish in a million steps. It may never end.`;
      case 'no_more':
        return `${text(first)} has no other solution.`;
      case 'holds':
        return `${text(first)} holds.`;
      case 'fails':
        return `${text(first)} has no proof.`;
      case 'cut':
        return 'Prolog would now keep to the clause of this cut, and to the choices made since.';
      case 'earlier_cut':
        return `Prolog would first try ${this.predicate(first)} #${second}, whose cut may remove this choice.`;
      case 'cyclic':
        return 'This makes a cyclic term. With the occurs check, it would not unify.';
      default:
        throw new Error(`No words for ${nameOf(why)}`);
    }
  }

  private predicate(indicator: Term): string {
    return this.notation.predicate(...(argsOf(indicator) as [string, number]));
  }

  private otherPredicate(called: Term, defined: Term): string {
    const [[name, arity], [otherName, otherArity]] = [argsOf(called), argsOf(defined)];
    return name === otherName
      ? `The goal has ${counted(arity as number, 'argument')} and the head has ${otherArity}, so they are different predicates.`
      : `The goal calls ${this.predicate(called)}, but this clause is one of ${this.predicate(defined)}.`;
  }

  private unbound(goal: Term, variables: Term[], isLeftmost: boolean): string {
    const { term } = this.notation;
    const names = variables.map((variable) => term(variable)).join(', ');
    const cause = variables.length === 0 ? 'a variable in it is' : `${names} ${variables.length > 1 ? 'are' : 'is'}`;
    const advice = isLeftmost ? 'Prolog would stop here with an instantiation error.' : 'Pick another goal first.';
    return `Not yet: ${term(goal)} cannot be evaluated while ${cause} unbound. ${advice}`;
  }

  private argument(place: number, inGoal: Term, inHead: Term, mismatch: Term): string {
    const { term } = this.notation;
    const [kind, left, right] = argsOf(mismatch);
    const start = `Argument ${place} is ${term(inGoal)} in the goal and ${term(inHead)} in the head`;
    const isWhole = kind === 'clash' && term(left) === term(inGoal) && term(right) === term(inHead);
    return isWhole ? `${start}: ${this.clash(left, right)}.` : `${start}. ${this.mismatch(mismatch)}`;
  }

  private mismatch(mismatch: Term): string {
    const [kind, left, right, bindings] = argsOf(mismatch);
    const [a, b] = [left, right].map((term) => this.notation.term(term, 699));
    const known = bindingTexts(this.notation, bindings);
    const start = known.length === 0 ? 'So' : `With ${known.join(', ')} so far,`;
    if (kind === 'constraint') return `${start} ${a} would have to be ${b}, which its constraints forbid.`;
    if (kind === 'occurs') return `${start} ${a} would have to be ${b}, which contains it: the occurs check fails.`;
    return `${start} ${a} would have to equal ${b}, but ${this.clash(left, right)}.`;
  }

  private clash(left: Term, right: Term): string {
    const either = (test: (a: Term, b: Term) => boolean): boolean => test(left, right) || test(right, left);
    if (either((a, b) => a === EMPTY_LIST && hasFunctor(b, LIST_NAME, 2)))
      return 'one list is empty and the other is not';
    if (either((a, b) => isNumber(a) && isSum(b))) return 'unification does no arithmetic';
    if (!(left instanceof Compound || right instanceof Compound)) return 'these are different constants';
    if (!(left instanceof Compound && right instanceof Compound)) return 'a constant never equals a compound term';
    if (left.name !== right.name) {
      const hasList = either((a) => hasFunctor(a, LIST_NAME, 2));
      const [a, b] = [left, right].map(({ name, args }) => this.notation.predicate(name, args.length));
      return hasList ? 'only one of them is a list' : `their functors ${a} and ${b} differ`;
    }
    return left.args.length === right.args.length ? 'they differ inside' : 'they have different numbers of arguments';
  }
}
