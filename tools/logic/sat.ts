/** Decides propositional clauses by conflict-driven learning. A literal is a variable's number, negative if negated. */

/** Is told of all work, and of the literals that are stored. It throws to stop the search. */
export type Spend = (work: number, literals: number) => void;

/** Where the clauses that watch a literal are kept. */
const slot = (literal: number): number => 2 * Math.abs(literal) + (literal < 0 ? 1 : 0);

export class Solver {
  /** By variable: 1 for true, -1 for false, and 0 while open. */
  private readonly values: number[] = [0];
  private readonly levels: number[] = [0];
  private readonly reasons: (number[] | undefined)[] = [undefined];
  private readonly activity: number[] = [0];
  /** A clause is watched by its first two literals. */
  private readonly watchers: number[][][] = [[], []];
  private readonly trail: number[] = [];
  /** The length of the trail before each decision. */
  private readonly decisions: number[] = [];
  private readonly choices: number[] = [];
  /** No choice before this one is open. */
  private firstOpen = 0;
  private hasLearnt = false;
  private propagated = 0;
  private bump = 1;
  private isRefuted = false;

  constructor(private readonly spend: Spend) {}

  /** A variable that is `defined` gets its value from the others, so it is never chosen. */
  variable(defined: boolean = false): number {
    this.levels.push(0);
    this.reasons.push(undefined);
    this.activity.push(0);
    this.watchers.push([], []);
    const variable = this.values.push(0) - 1;
    if (!defined) this.choices.push(variable);
    return variable;
  }

  /** All clauses are added before `solve`. */
  add(literals: readonly number[]): void {
    this.spend(literals.length, literals.length);
    const clause = [...new Set(literals)];
    if (clause.length > 1) this.watch(clause);
    else if (clause.length === 0 || this.valueOf(clause[0]) < 0) this.isRefuted = true;
    else if (this.valueOf(clause[0]) === 0) this.assign(clause[0]);
  }

  holds(literal: number): boolean {
    return this.valueOf(literal) > 0;
  }

  /** Tries false first, so that little is true in a model. */
  solve(): boolean {
    while (!this.isRefuted) {
      const conflict = this.propagate();
      if (conflict === undefined) {
        const variable = this.mostActive();
        if (variable === undefined) return true;
        this.decisions.push(this.trail.length);
        this.assign(-variable);
      } else if (this.decisions.length === 0) this.isRefuted = true;
      else this.learn(conflict);
    }
    return false;
  }

  private valueOf(literal: number): number {
    return literal < 0 ? -this.values[-literal] : this.values[literal];
  }

  private watch(clause: number[]): void {
    this.watchers[slot(clause[0])].push(clause);
    this.watchers[slot(clause[1])].push(clause);
  }

  private assign(literal: number, reason?: number[]): void {
    const variable = Math.abs(literal);
    this.values[variable] = Math.sign(literal);
    this.levels[variable] = this.decisions.length;
    this.reasons[variable] = reason;
    this.trail.push(literal);
  }

  private mostActive(): number | undefined {
    const { values, activity } = this;
    while (this.firstOpen < this.choices.length && values[this.choices[this.firstOpen]] !== 0) this.firstOpen++;
    if (!this.hasLearnt) return this.choices[this.firstOpen];
    this.spend(1 + (this.choices.length >> 5), 0);
    let best: number | undefined;
    for (const each of this.choices) {
      if (values[each] === 0 && (best === undefined || activity[each] > activity[best])) best = each;
    }
    return best;
  }

  /** Returns a clause that has become false, if any has. */
  private propagate(): number[] | undefined {
    while (this.propagated < this.trail.length) {
      const lost = -this.trail[this.propagated++];
      const clauses = this.watchers[slot(lost)];
      this.spend(1 + (clauses.length >> 2), 0);
      for (let index = clauses.length - 1; index >= 0; index--) {
        const clause = clauses[index];
        if (clause[0] === lost) [clause[0], clause[1]] = [clause[1], lost];
        if (this.valueOf(clause[0]) > 0) continue;
        let other = 2;
        while (other < clause.length && this.valueOf(clause[other]) < 0) other++;
        if (other < clause.length) {
          [clause[1], clause[other]] = [clause[other], lost];
          this.watchers[slot(clause[1])].push(clause);
          clauses[index] = clauses[clauses.length - 1];
          clauses.pop();
        } else if (this.valueOf(clause[0]) < 0) return clause;
        else this.assign(clause[0], clause);
      }
    }
    return undefined;
  }

  /** Resolves the conflict until one literal of this level is left, and goes back to where that literal is forced. */
  private learn(conflict: number[]): void {
    const { levels, trail, activity } = this;
    const seen = new Set<number>();
    const earlier: number[] = [];
    let [open, place] = [0, trail.length];
    for (let clause = conflict; ; clause = this.reasons[Math.abs(trail[place])] as number[]) {
      for (const literal of clause) {
        const variable = Math.abs(literal);
        if (seen.has(variable) || levels[variable] === 0) continue;
        seen.add(variable);
        activity[variable] += this.bump;
        if (levels[variable] === this.decisions.length) open++;
        else earlier.push(literal);
      }
      do place--;
      while (!seen.has(Math.abs(trail[place])));
      if (--open === 0) break;
    }
    this.spend(seen.size, earlier.length >> 2);
    if ((this.bump *= 1.05) > 1e100) {
      activity.forEach((value, variable) => (activity[variable] = value / this.bump));
      this.bump = 1;
    }

    const clause = [-trail[place], ...earlier.sort((a, b) => levels[Math.abs(b)] - levels[Math.abs(a)])];
    const level = clause.length === 1 ? 0 : levels[Math.abs(clause[1])];
    this.propagated = this.decisions.splice(level)[0];
    for (const literal of trail.splice(this.propagated)) this.values[Math.abs(literal)] = 0;
    this.firstOpen = 0;
    this.hasLearnt ||= clause.length > 1;
    if (clause.length > 1) this.watch(clause);
    this.assign(clause[0], clause);
  }
}
