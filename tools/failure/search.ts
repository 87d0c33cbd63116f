// Generalises one goal or subterm at a time, and keeps each change after which the goal still fails.
import { Compound, forEachVariable, hasFunctor, LIST_NAME, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Blank, keptParts, keptTerms } from './clause.js';
import type { Clause } from './clause.js';
import type { Definition } from './program.js';
import { OUT_OF_TIME } from './trials.js';
import type { Failure, Trials } from './trials.js';

/** A generalisation gets this many inferences, and so many times those of the original, before it is taken to loop. */
const BASE_BUDGET = 100_000;
const BUDGET_FACTOR = 10;
const MAX_DEPTH = 200;

function replaced(term: Term, [position, ...path]: readonly number[]): Term {
  if (position === undefined) return new Blank(term);
  const { name, args } = term as Compound;
  return new Compound(
    name,
    args.map((argument, i) => (i === position ? replaced(argument, path) : argument)),
  );
}

function occursOnce(variable: Variable, clause: Clause): boolean {
  let count = 0;
  for (const term of keptTerms(clause)) forEachVariable(term, (each) => (count += Number(each === variable)));
  return count === 1;
}

export class Search {
  /** Time ran out before every generalisation had been tried. */
  isCutShort = false;
  private readonly edited = new Set<Definition>();
  private readonly budget: number;
  /** How many generalisations have been kept. */
  accepted = 0;

  /** `failure` is that of the program as it stands. */
  constructor(
    private readonly trials: Trials,
    private readonly query: Clause,
    public failure: Failure,
  ) {
    this.budget = BASE_BUDGET + BUDGET_FACTOR * failure.inferences;
  }

  /** A generalisation that loops may end after another has been made, so it goes round until nothing changes. */
  run(): this {
    try {
      for (let before = -1; before < this.accepted;) {
        before = this.accepted;
        this.eachClause((clause, owner) => this.removeGoals(clause, owner));
        this.eachClause((clause, owner) => this.blankSubterms(clause, owner));
      }
    } catch (error) {
      if (error !== OUT_OF_TIME) throw error;
      this.isCutShort = true;
    }
    return this;
  }

  private eachClause(visit: (clause: Clause, owner?: Definition) => void): void {
    visit(this.query);
    for (const definition of this.failure.called) {
      const { called, kept } = this.failure;
      if (called.has(definition) && !kept.has(definition))
        definition.clauses.forEach((each) => visit(each, definition));
    }
  }

  /** The last first, since what the earlier ones bind keeps the later ones from looping. */
  private removeGoals(clause: Clause, owner: Definition | undefined, body = clause.body): void {
    for (const part of body.toReversed()) {
      if (part.isRemoved || part.term === 'true') continue;
      if (this.attempt(owner, (isOn) => (part.isRemoved = isOn)) || part.kind === 'goal') continue;
      for (const branch of part.branches) this.removeGoals(clause, owner, branch.body);
    }
  }

  private blankSubterms(clause: Clause, owner: Definition | undefined): void {
    const blankIn = (holder: { term: Term }, term: Term, path: number[], isTerminals: boolean): void => {
      if (!(term instanceof Compound) || path.length >= MAX_DEPTH) return;
      term.args.forEach((argument, i) => {
        const [before, place] = [holder.term, [...path, i]];
        // The terminals of a grammar rule must stay a list.
        if (isTerminals && i === 1) return blankIn(holder, argument, place, true);
        if (argument instanceof Variable && occursOnce(argument, clause)) return;
        const after = replaced(before, place);
        if (!this.attempt(owner, (isOn) => (holder.term = isOn ? after : before)))
          blankIn(holder, argument, place, false);
      });
    };
    const { head, body } = clause;
    if (head !== undefined && !hasFunctor(head.term, ',', 2)) blankIn(head, head.term, [], false);
    for (const part of keptParts(body)) {
      const isGrammar = part.notation === 'grammar';
      if (part.kind === 'goal' && !(isGrammar && (hasFunctor(part.term, '\\+', 1) || hasFunctor(part.term, ':', 2))))
        blankIn(part, part.term, [], isGrammar && hasFunctor(part.term, LIST_NAME, 2));
    }
  }

  /** Makes a change, and takes it back unless the goal still fails. */
  private attempt(owner: Definition | undefined, change: (isOn: boolean) => void): boolean {
    const { trials, edited } = this;
    const apply = (isOn: boolean): void => {
      change(isOn);
      if (owner !== undefined) trials.noteChange(owner);
    };
    let failure: Failure | undefined;
    apply(true);
    try {
      failure = trials.run(owner === undefined ? edited : new Set([...edited, owner]), this.budget);
    } finally {
      if (failure === undefined) apply(false);
    }
    if (failure === undefined) return false;
    this.failure = failure;
    this.accepted++;
    if (owner !== undefined) edited.add(owner);
    return true;
  }
}
