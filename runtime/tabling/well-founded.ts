// The well-founded model of the conditional answers of one component, which are a program without variables.
//
// Simplification passes each decided literal on to the rules that use it. Answer completion keeps for each open answer
// one rule that supports it without a positive loop, and makes the answer false when no rule can. Only answers that have
// lost their support are looked at again, so the work is nearly linear.
import { appended, EMPTY } from './small-lists.js';

export const enum Truth {
  /** Its table is not complete yet. */
  Open,
  True,
  False,
  Undefined,
}

/** A conditional answer, or the negation of a table. */
export class Literal {
  /** Of an answer: its derivations. */
  rules: Rule[] = EMPTY;
  /** Of an answer: the negation of its table. */
  negation: Literal | undefined;
  // The rest is for `decide` alone.
  uses: Rule[] | undefined;
  support: Rule | undefined;
  falseRules = 0;
  /** Of a negation: how many answers of its table are not false. */
  answersLeft = 0;

  constructor(
    public truth: Truth,
    readonly isNegation: boolean,
  ) {}
}

export class Rule {
  isFalse = false;
  /** How many literals of the body are not true, and how many are answers without support. */
  unproved = 0;
  unsupported = 0;

  constructor(
    readonly head: Literal,
    public body: readonly Literal[],
  ) {}
}

class Decision {
  private readonly decided: Literal[] = [];
  /** The answers that have no support, and are counted so in the rules that use them. */
  private lost: Literal[] = [];

  constructor(
    private readonly answers: readonly Literal[],
    private readonly negations: readonly Literal[],
  ) {}

  run(checkLimits: () => void): void {
    const { answers, negations } = this;
    const literals = answers.concat(negations);
    for (const literal of literals) literal.uses = EMPTY;
    for (const answer of answers) this.enter(answer);
    for (const negation of negations) {
      if (negation.truth === Truth.False) this.decided.push(negation);
      else if (negation.answersLeft === 0) this.decide(negation, Truth.True);
    }
    this.lost = [...answers];
    for (this.simplify(); this.lost.length > 0; this.simplify()) {
      checkLimits();
      this.complete();
    }
    for (const literal of literals) {
      literal.uses = literal.support = undefined;
      if (literal.truth === Truth.Open) literal.truth = Truth.Undefined;
    }
  }

  /** A literal of another component has no list of uses, and stays as it is. */
  private enter(answer: Literal): void {
    if (answer.negation !== undefined) answer.negation.answersLeft++;
    for (const rule of answer.rules) {
      for (const literal of rule.body) {
        rule.unproved++;
        if (literal.uses === undefined) continue;
        literal.uses = appended(literal.uses, rule);
        if (!literal.isNegation) rule.unsupported++;
      }
      if (rule.unproved === 0) this.decide(answer, Truth.True);
    }
  }

  private decide(literal: Literal, truth: Truth): void {
    if (literal.truth !== Truth.Open) return;
    literal.truth = truth;
    this.decided.push(literal);
  }

  private simplify(): void {
    for (let literal = this.decided.pop(); literal !== undefined; literal = this.decided.pop()) {
      const { negation, uses = EMPTY } = literal;
      if (literal.truth === Truth.True) {
        if (negation !== undefined) this.decide(negation, Truth.False);
        for (const rule of uses) if (--rule.unproved === 0) this.decide(rule.head, Truth.True);
      } else {
        if (negation !== undefined && --negation.answersLeft === 0) this.decide(negation, Truth.True);
        for (const rule of uses) this.refute(rule);
      }
    }
  }

  private refute(rule: Rule): void {
    const { head } = rule;
    if (rule.isFalse) return;
    rule.isFalse = true;
    if (++head.falseRules === head.rules.length) this.decide(head, Truth.False);
    else if (head.support === rule) this.withdraw(head);
  }

  /** Takes the support from an answer, and from those that it supports. */
  private withdraw(first: Literal): void {
    const { lost } = this;
    if (first.truth !== Truth.Open) return;
    first.support = undefined;
    for (let i = lost.push(first) - 1; i < lost.length; i++) {
      for (const rule of lost[i].uses ?? EMPTY) {
        rule.unsupported++;
        if (rule.head.support !== rule || rule.head.truth !== Truth.Open) continue;
        rule.head.support = undefined;
        lost.push(rule.head);
      }
    }
  }

  private complete(): void {
    const lost = this.lost.splice(0);
    const found: Literal[] = [];
    const offer = (rule: Rule): void => {
      if (rule.isFalse || rule.unsupported > 0 || rule.head.support !== undefined) return;
      rule.head.support = rule;
      found.push(rule.head);
    };
    for (const answer of lost) answer.rules.forEach(offer);
    for (const answer of found) {
      for (const rule of answer.uses ?? EMPTY) {
        rule.unsupported--;
        offer(rule);
      }
    }
    for (const answer of lost) if (answer.support === undefined) this.decide(answer, Truth.False);
  }
}

/**
 * Makes each of these literals true, false or undefined, and marks the rules that are false. A negation is false
 * already, or else every answer of its table is among `answers`.
 */
export function decide(answers: readonly Literal[], negations: readonly Literal[], checkLimits: () => void): void {
  new Decision(answers, negations).run(checkLimits);
}
