// The rules that an operand must keep wherever its instruction stands.
import {
  isPermanent,
  isWord,
  MAX_EXPRESSION_DEPTH,
  MAX_PREDICATE_ARITY,
  RELATIONS,
  slotOf,
  TYPE_TESTS,
  X_REGISTERS,
} from '../../vm/code/instructions.js';
import type { Expression, Functor, Instruction, OperandKind, Register } from '../../vm/code/instructions.js';
import { operand, OPERANDS } from '../../vm/code/operands.js';
import { Compound, forEachVariable, isNumberTerm, LIST_NAME, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { damaged } from './bytecode-error.js';

/** Bounds the arity of a structure, the slots of an environment and the number of a label. */
export const MAX_COUNT = 2 ** 24 - 1;

export function checkRange(what: string, value: number, least: number, most: number): void {
  if (!Number.isInteger(value) || value < least || value > most) throw damaged(`${what} ${value} is out of range`);
}

export function checkExpressionDepth(depth: number): void {
  if (depth > MAX_EXPRESSION_DEPTH) throw damaged('an expression is nested too deeply');
}

export function checkOperands(instruction: Instruction): void {
  for (const { field, kind } of OPERANDS[instruction.op]) CHECKS[kind](operand(instruction, field) as never);
}

function checkRegister(register: Register): void {
  if (isPermanent(register)) checkRange('slot', slotOf(register), 0, MAX_COUNT);
  else checkRange('register', register, 0, X_REGISTERS - 1);
}

function checkExpression(expression: Expression, depth: number = 0): void {
  checkExpressionDepth(depth);
  if ('register' in expression) checkRegister(expression.register);
  else if ('operands' in expression) for (const inner of expression.operands) checkExpression(inner, depth + 1);
  else if (!isNumberTerm(expression.value)) throw damaged('a value in an expression is not a number');
}

const CHECKS: Record<OperandKind, (value: never) => void> = {
  read: checkRegister,
  write: checkRegister,
  level: checkRegister,
  constant(term: Term): void {
    if (term instanceof Compound || term instanceof Variable) throw damaged('the constant is not atomic');
  },
  word(term: Term): void {
    if (!isWord(term)) throw damaged('the constant is neither an atom nor an integer of 31 bits');
  },
  ground(term: Term): void {
    if (!(term instanceof Compound)) throw damaged('the term is not compound');
    forEachVariable(term, () => {
      throw damaged('the term is not ground');
    });
  },
  functor({ name, arity }: Functor): void {
    checkRange('arity', arity, 0, MAX_COUNT);
    if (name === LIST_NAME && arity === 2) throw damaged('a list cell is not a structure');
  },
  predicate: ({ arity }: Functor) => checkRange('arity', arity, 0, MAX_PREDICATE_ARITY),
  count: (count: number) => checkRange('number', count, 0, MAX_COUNT),
  label: (label: number) => checkRange('label', label, 1, MAX_COUNT),
  otherwise: (label: number) => checkRange('label', label, 0, MAX_COUNT),
  expression: checkExpression,
  type(type: (typeof TYPE_TESTS)[number]): void {
    if (!TYPE_TESTS.includes(type)) throw damaged('the type test is unknown');
  },
  relation(relation: (typeof RELATIONS)[number]): void {
    if (!RELATIONS.includes(relation)) throw damaged('the relation is unknown');
  },
};
