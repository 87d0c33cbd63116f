// Generic access to the operands of an instruction, by way of its declaration.
import { BACKTRACK, INSTRUCTIONS } from './instructions.js';
import type {
  Expression,
  Functor,
  Instruction,
  InstructionName,
  Label,
  OperandKind,
  Register,
} from './instructions.js';

type Fields = Record<string, unknown>;
type OperandList = readonly { readonly field: string; readonly kind: OperandKind }[];

/** The operands of each instruction, in their declared order. */
export const OPERANDS = Object.fromEntries(
  Object.entries(INSTRUCTIONS).map(([name, { operands }]) => [
    name,
    Object.entries(operands).map(([field, kind]) => ({ field, kind })) as OperandList,
  ]),
) as Record<InstructionName, OperandList>;

const BRANCH_FIELDS = new Map(
  Object.entries(OPERANDS).map(([name, operands]) => [
    name,
    operands.find(({ kind }) => kind === 'label' || kind === 'otherwise')?.field,
  ]),
);

export function operand(instruction: Instruction, field: string): unknown {
  return (instruction as Fields)[field];
}

function expressionRegisters(expression: Expression, found: Register[] = []): Register[] {
  if ('register' in expression) found.push(expression.register);
  else if ('operands' in expression) for (const inner of expression.operands) expressionRegisters(inner, found);
  return found;
}

export function registersRead(instruction: Instruction): Register[] {
  const found: Register[] = [];
  for (const { field, kind } of OPERANDS[instruction.op]) {
    const value = operand(instruction, field);
    if (kind === 'read' || kind === 'level') found.push(value as Register);
    else if (kind === 'expression') expressionRegisters(value as Expression, found);
    else if (kind === 'predicate') for (let i = 0; i < (value as Functor).arity; i++) found.push(i);
  }
  return found;
}

export function registersWritten(instruction: Instruction): Register[] {
  const found: Register[] = [];
  for (const { field, kind } of OPERANDS[instruction.op]) {
    if (kind === 'write') found.push(operand(instruction, field) as Register);
  }
  return found;
}

/** The label that an instruction may go to, or BACKTRACK if there is none. */
export function branchTarget(instruction: Instruction): Label {
  const field = BRANCH_FIELDS.get(instruction.op);
  return field === undefined ? BACKTRACK : (operand(instruction, field) as Label);
}

export function renameRegisters(instruction: Instruction, rename: (register: Register) => Register): Instruction {
  const inExpression = (expression: Expression): Expression => {
    if ('register' in expression) return { register: rename(expression.register) };
    if ('value' in expression) return expression;
    return { operator: expression.operator, operands: expression.operands.map(inExpression) };
  };
  const renamed: Fields = { ...instruction };
  for (const { field, kind } of OPERANDS[instruction.op]) {
    if (kind === 'read' || kind === 'write' || kind === 'level') renamed[field] = rename(renamed[field] as Register);
    else if (kind === 'expression') renamed[field] = inExpression(renamed[field] as Expression);
  }
  return renamed as Instruction;
}
