/** Gates over a solver's literals. Each gate is a variable with its definition, so no formula grows by distribution. */
import { Solver } from './sat.js';
import type { Spend } from './sat.js';

/** The solver's first variable. */
export const TRUE = 1;

export class Circuit {
  readonly solver: Solver;

  constructor(spend: Spend) {
    this.solver = new Solver(spend);
    this.solver.add([this.solver.variable(true)]);
  }

  and(literals: readonly number[]): number {
    const inputs = literals.filter((literal) => literal !== TRUE);
    if (inputs.includes(-TRUE)) return -TRUE;
    if (inputs.length < 2) return inputs[0] ?? TRUE;
    const gate = this.solver.variable(true);
    for (const input of inputs) this.solver.add([-gate, input]);
    this.solver.add([gate, ...inputs.map((input) => -input)]);
    return gate;
  }

  or(literals: readonly number[]): number {
    return -this.and(literals.map((literal) => -literal));
  }

  /** By its name in a formula. */
  connective(name: string, parts: readonly number[]): number {
    const [a, b] = parts;
    if (name === 'and' || name === 'true') return this.and(parts);
    if (name === 'or' || name === 'false') return this.or(parts);
    if (name === 'not') return -a;
    if (name === 'implies') return this.or([-a, b]);
    const same = this.and([this.or([-a, b]), this.or([a, -b])]);
    return name === 'iff' ? same : -same;
  }
}
