// Terms as plain JavaScript values: what the reader makes, the compiler takes and instructions hold as constants.

/** An atom is a string. An integer is a number if it is a safe integer, and a bigint only if it is not. */
export type Term = string | number | bigint | Float | Rational | PrologString | Variable | Compound;

/** A float, kept apart from the integer of the same value. */
export class Float {
  constructor(readonly value: number) {}
}

/** A fraction in lowest terms, whose denominator is positive. As a term it is never a whole number. */
export class Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;

  constructor(numerator: bigint | number, denominator: bigint | number = 1n) {
    const [top, bottom] = [BigInt(numerator), BigInt(denominator)];
    if (bottom === 0n) throw new RangeError('The denominator of a Rational must not be zero.');
    let divisor = top;
    for (let rest = bottom; rest !== 0n;) [divisor, rest] = [rest, divisor % rest];
    if (divisor < 0n !== bottom < 0n) divisor = -divisor;
    this.numerator = top / divisor;
    this.denominator = bottom / divisor;
    Object.freeze(this);
  }

  toString(): string {
    return this.denominator === 1n ? `${this.numerator}` : `${this.numerator}r${this.denominator}`;
  }
}

/** A Prolog string, kept apart from the atom of the same text. */
export class PrologString {
  constructor(readonly text: string) {}

  toString(): string {
    return this.text;
  }
}

/** An unbound variable. Two occurrences are the same variable when they are the same object. */
export class Variable {
  constructor(readonly name: string = '_') {}

  toString(): string {
    return this.name;
  }
}

/** A compound term. */
export class Compound<Argument = Term> {
  constructor(
    readonly name: string,
    readonly args: Argument[],
  ) {}
}

export type NumberTerm = number | bigint | Float | Rational;

export const EMPTY_LIST = '[]';
export const LIST_NAME = '.';

export function compound(name: string, ...args: Term[]): Compound {
  return new Compound(name, args);
}

/** A subtype, so that a failed `hasFunctor` does not tell the type checker that the term is no compound. */
type Matched = Compound & { readonly matched: true };

export function hasFunctor(term: Term, name: string, arity: number): term is Matched {
  return term instanceof Compound && term.name === name && term.args.length === arity;
}

export function isNumberTerm(term: Term): term is NumberTerm {
  return typeof term === 'number' || typeof term === 'bigint' || term instanceof Float || term instanceof Rational;
}

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const MIN_SAFE = -MAX_SAFE;

/** The one form that an integer has as a term. */
export function normalInteger(value: bigint): number | bigint {
  return value <= MAX_SAFE && value >= MIN_SAFE ? Number(value) : value;
}

/** The one form of a fraction that is known to be in lowest terms, which spares the constructor's search. */
export function normalRational(numerator: bigint, denominator: bigint): number | bigint | Rational {
  if (denominator === 1n) return normalInteger(numerator);
  return Object.freeze(Object.assign(Object.create(Rational.prototype), { numerator, denominator }));
}

/** The one form of any quotient. */
export function quotientTerm(dividend: bigint | number, divisor: bigint | number): number | bigint | Rational {
  const quotient = new Rational(dividend, divisor);
  return quotient.denominator === 1n ? normalInteger(quotient.numerator) : quotient;
}

export function listTerm(items: readonly Term[], tail: Term = EMPTY_LIST): Term {
  let list = tail;
  for (let i = items.length - 1; i >= 0; i--) list = new Compound(LIST_NAME, [items[i], list]);
  return list;
}

/** The items of a proper list, or undefined for any other term. */
export function listItems(list: Term): Term[] | undefined {
  const items: Term[] = [];
  for (; hasFunctor(list, LIST_NAME, 2); list = list.args[1]) items.push(list.args[0]);
  return list === EMPTY_LIST ? items : undefined;
}

/** `true` if there are no goals. */
export function conjunction(goals: readonly Term[]): Term {
  return goals.length === 0 ? 'true' : goals.reduceRight((rest, goal) => compound(',', goal, rest));
}

export function indicator(name: string, arity: number): Compound {
  return compound('/', name, arity);
}

/** Visits each occurrence of a variable, from left to right. */
export function forEachVariable(term: Term, visit: (variable: Variable) => void): void {
  const pending = [term];
  while (pending.length > 0) {
    const next = pending.pop();
    if (next instanceof Variable) visit(next);
    else if (next instanceof Compound) for (let i = next.args.length - 1; i >= 0; i--) pending.push(next.args[i]);
  }
}
