// The code for arithmetic expressions and for conditions made of inline tests.
import { MAX_EXPRESSION_DEPTH } from '../../vm/code/instructions.js';
import type { Expression, Label, Relation } from '../../vm/code/instructions.js';
import { Compound, hasFunctor, isNumberTerm, LIST_NAME } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Emitter } from './emitter.js';
import type { Condition } from './goals.js';
import { load } from './term-code.js';

const OPPOSITE: Record<Relation, Relation> = { eq: 'ne', ne: 'eq', lt: 'ge', ge: 'lt', gt: 'le', le: 'gt' };

/** Emits the code for the parts that have to be terms in registers. */
export function expressionOf(out: Emitter, term: Term, depth: number = 1): Expression {
  if (isNumberTerm(term)) return { value: term };
  if (typeof term === 'string') return { operator: term, operands: [] };
  const evaluatesOperands = !hasFunctor(term, LIST_NAME, 2) && !hasFunctor(term, 'roundtoward', 2);
  if (term instanceof Compound && depth < MAX_EXPRESSION_DEPTH && evaluatesOperands) {
    return { operator: term.name, operands: term.args.map((operand) => expressionOf(out, operand, depth + 1)) };
  }
  return { register: load(out, term) };
}

/** Goes on if the truth of the condition is as `expected`, and to `otherwise` if not. */
export function emitCondition(out: Emitter, condition: Condition, expected: boolean, otherwise: Label): void {
  if (!out.reachable) return;
  if (condition.kind === 'not') return emitCondition(out, condition.part, !expected, otherwise);
  if ('parts' in condition) {
    const needsEvery = (condition.kind === 'all') === expected;
    if (needsEvery) for (const part of condition.parts) emitCondition(out, part, expected, otherwise);
    else emitAny(out, condition.parts, expected, otherwise);
    return;
  }
  const test = expected ? condition : oppositeOf(condition);
  if (test === undefined) {
    const passed = out.newLabel();
    emitCondition(out, condition, true, passed);
    out.jump(otherwise);
    out.place(passed);
  } else if (test.kind === 'type') {
    out.emit({ op: 'test_type', type: test.type, from: load(out, test.term), otherwise: out.target(otherwise) });
  } else if (test.kind === 'order') {
    const left = load(out, test.left);
    const right = load(out, test.right);
    out.emit({ op: 'test_order', relation: test.relation, left, right, otherwise: out.target(otherwise) });
  } else {
    const left = expressionOf(out, test.left);
    const right = expressionOf(out, test.right);
    out.emit({ op: 'test_arithmetic', relation: test.relation, left, right, otherwise: out.target(otherwise) });
  }
}

function emitAny(out: Emitter, parts: readonly Condition[], expected: boolean, otherwise: Label): void {
  if (parts.length === 0) return out.jump(otherwise);
  const passed = out.newLabel();
  for (const part of parts.slice(0, -1)) emitCondition(out, part, !expected, passed);
  emitCondition(out, parts[parts.length - 1], expected, otherwise);
  out.place(passed);
}

type SingleTest = Exclude<Condition, { kind: 'not' | 'all' | 'any' }>;

function oppositeOf(test: SingleTest): SingleTest | undefined {
  if (test.kind === 'type') {
    if (test.type === 'var') return { ...test, type: 'nonvar' };
    return test.type === 'nonvar' ? { ...test, type: 'var' } : undefined;
  }
  // NaN is neither less than a number nor at least as great.
  const isExact = test.kind === 'order' || test.relation === 'eq' || test.relation === 'ne';
  return isExact ? { ...test, relation: OPPOSITE[test.relation] } : undefined;
}
