// The code of a clause in a file: its length, then each opcode with its operands in their declared order.
import { declarationOf, INSTRUCTIONS, RELATIONS, TYPE_TESTS } from '../../vm/code/instructions.js';
import type {
  ClauseCode,
  Expression,
  Functor,
  Instruction,
  InstructionName,
  OperandKind,
  Register,
} from '../../vm/code/instructions.js';
import { operand, OPERANDS } from '../../vm/code/operands.js';
import type { NumberTerm, Term } from '../../vm/code/term.js';
import { damaged } from './bytecode-error.js';
import { unzigzag, zigzag } from './bytes.js';
import type { TermReader, TermWriter } from './term-codec.js';
import { checkExpressionDepth, checkRange } from './verify-operands.js';

interface Codec<Value> {
  write(writer: TermWriter, value: Value): void;
  read(reader: TermReader): Value;
}

const natural: Codec<number> = {
  write: (writer, value) => writer.out.natural(value),
  read: (reader) => reader.input.natural(),
};

const register: Codec<Register> = {
  write: (writer, value) => writer.out.natural(zigzag(value)),
  read(reader): Register {
    const value = reader.input.natural();
    // Slots are complemented in 32 bits, where a larger number would pass for a small one.
    checkRange('register', value, 0, 2 ** 31);
    return unzigzag(value);
  },
};

const term: Codec<Term> = {
  write: (writer, value) => writer.term(value),
  read: (reader) => reader.term(),
};

const functor: Codec<Functor> = {
  write(writer, { name, arity }): void {
    writer.symbol(name);
    writer.out.natural(arity);
  },
  read: (reader) => ({ name: reader.symbol(), arity: reader.input.natural() }),
};

/** A position beyond the list reads as `undefined`, which the verifier refuses. */
function memberOf(list: readonly string[]): Codec<string> {
  return {
    write: (writer, value) => writer.out.natural(list.indexOf(value)),
    read: (reader) => list[reader.input.natural()],
  };
}

// An expression starts with its form. An operation adds its number of operands to the form.
const REGISTER_FORM = 0;
const VALUE_FORM = 1;
const OPERATION_FORM = 2;

function writeExpression(writer: TermWriter, expression: Expression): void {
  if ('register' in expression) {
    writer.out.natural(REGISTER_FORM);
    register.write(writer, expression.register);
  } else if ('value' in expression) {
    writer.out.natural(VALUE_FORM);
    writer.term(expression.value);
  } else {
    writer.out.natural(OPERATION_FORM + expression.operands.length);
    writer.symbol(expression.operator);
    for (const inner of expression.operands) writeExpression(writer, inner);
  }
}

function readExpression(reader: TermReader, depth: number = 0): Expression {
  checkExpressionDepth(depth);
  const form = reader.input.natural();
  if (form === REGISTER_FORM) return { register: register.read(reader) };
  if (form === VALUE_FORM) return { value: reader.term() as NumberTerm };
  const operator = reader.symbol();
  const operands: Expression[] = [];
  while (operands.length < form - OPERATION_FORM) operands.push(readExpression(reader, depth + 1));
  return { operator, operands };
}

const CODECS: Record<OperandKind, Codec<unknown>> = {
  read: register,
  write: register,
  level: register,
  constant: term,
  word: term,
  ground: term,
  functor,
  predicate: functor,
  count: natural,
  label: natural,
  otherwise: natural,
  expression: { write: writeExpression, read: readExpression },
  type: memberOf(TYPE_TESTS),
  relation: memberOf(RELATIONS),
};

const NAMES = new Map(
  Object.entries(INSTRUCTIONS).map(([name, { code }]) => [code as number, name as InstructionName]),
);

/** No code is written as the length 0, which real code never has. */
export function writeCode(writer: TermWriter, code: ClauseCode = []): void {
  writer.out.natural(code.length);
  for (const instruction of code) {
    writer.out.natural(declarationOf(instruction.op).code);
    for (const { field, kind } of OPERANDS[instruction.op]) CODECS[kind].write(writer, operand(instruction, field));
  }
}

/** The operands have their declared types only once the code is verified. */
export function readCode(reader: TermReader): ClauseCode | undefined {
  const length = reader.input.natural();
  if (length === 0) return undefined;
  const code: Instruction[] = [];
  while (code.length < length) {
    const opcode = reader.input.natural();
    const op = NAMES.get(opcode);
    if (!op) throw damaged(`there is no opcode ${opcode}`);
    const instruction: Record<string, unknown> = { op };
    for (const { field, kind } of OPERANDS[op]) instruction[field] = CODECS[kind].read(reader);
    code.push(instruction as Instruction);
  }
  return code;
}
