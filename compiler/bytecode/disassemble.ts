// WAM code as text, under its textbook names.
import { BACKTRACK } from '../../vm/code/instructions.js';
import type {
  Expression,
  Functor,
  IndexInstruction,
  Instruction,
  Label,
  OperandKind,
  PredicateCode,
  Target,
} from '../../vm/code/instructions.js';
import { operand, OPERANDS } from '../../vm/code/operands.js';
import { Compound, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Operators } from '../syntax/operators.js';
import { formatTerm } from '../syntax/writer.js';
import { registerName } from './register-name.js';

const INDENT = '    ';

export function formatInstruction(instruction: Instruction): string {
  if (instruction.op === 'label') return `${labelName(instruction.id)}:`;
  const operands = OPERANDS[instruction.op].map(({ field, kind }) =>
    FORMATS[kind](operand(instruction, field) as never),
  );
  return operands.length === 0 ? instruction.op : `${instruction.op} ${operands.join(', ')}`;
}

/** The index, then each clause. Places in the index are called I1, I2..., clauses C1, C2..., and labels L1, L2... */
export const disassemblePredicate = (name: string, code: PredicateCode): string => sectionsOf(name, code).join('');

/** The text of the heading with the index, and then that of each clause. */
export function sectionsOf(name: string, code: PredicateCode): string[] {
  const lines = [`${formatFunctor({ name, arity: code.arity })}:`];
  const entered = new Set<number>();
  for (const instruction of code.index) {
    for (const target of targetsOf(instruction)) {
      if (target !== 'fail' && 'position' in target) entered.add(target.position);
    }
  }
  code.index.forEach((instruction, position) => {
    if (entered.has(position)) lines.push(`${targetName({ position })}:`);
    lines.push(INDENT + formatIndexInstruction(instruction));
  });
  const clauses = code.clauses.map((instructions, clause) => [
    ...(code.clauses.length > 1 || code.index.length > 0 ? [`${targetName({ clause })}:`] : []),
    ...instructions.map((instruction) => (instruction.op === 'label' ? '  ' : INDENT) + formatInstruction(instruction)),
  ]);
  return [lines, ...clauses].map((section) => `${section.join('\n')}\n`);
}

function targetsOf(instruction: IndexInstruction): Target[] {
  if (instruction.op === 'switch_on_term') {
    return [instruction.variable, instruction.constant, instruction.list, instruction.structure];
  }
  if ('cases' in instruction) return [...instruction.cases.map(([, target]) => target), instruction.otherwise];
  return [{ clause: instruction.clause }];
}

export function formatIndexInstruction(instruction: IndexInstruction): string {
  const targets = targetsOf(instruction).map(targetName);
  if (!('cases' in instruction)) return `${instruction.op} ${targets.join(', ')}`;
  const keys =
    instruction.op === 'switch_on_constant'
      ? instruction.cases.map(([constant]) => quote(constant))
      : instruction.cases.map(([functor]) => formatFunctor(functor));
  return `${instruction.op} {${keys.map((key, i) => `${key}: ${targets[i]}`).join(', ')}}, ${targets[keys.length]}`;
}

function targetName(target: Target): string {
  if (target === 'fail') return target;
  return 'position' in target ? `I${target.position + 1}` : `C${target.clause + 1}`;
}

function labelName(label: Label): string {
  return label === BACKTRACK ? 'fail' : `L${label}`;
}

let operators: Operators | undefined;

function quote(term: Term): string {
  operators ??= Operators.standard(false);
  return formatTerm(term, { operators, quoted: true });
}

function formatFunctor({ name, arity }: Functor): string {
  return `${quote(name)}/${arity}`;
}

function expressionTerm(expression: Expression): Term {
  if ('register' in expression) return new Variable(registerName(expression.register));
  if ('value' in expression) return expression.value;
  const { operator, operands } = expression;
  return operands.length === 0 ? operator : new Compound(operator, operands.map(expressionTerm));
}

const FORMATS: Record<OperandKind, (value: never) => string> = {
  read: registerName,
  write: registerName,
  level: registerName,
  constant: quote,
  word: quote,
  ground: quote,
  functor: formatFunctor,
  predicate: formatFunctor,
  count: String,
  label: labelName,
  otherwise: labelName,
  expression: (expression: Expression) => quote(expressionTerm(expression)),
  type: String,
  relation: String,
};
