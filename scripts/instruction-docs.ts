// Writes docs/instructions.md from the instruction table: npx tsx scripts/instruction-docs.ts
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import {
  INDEX_MEANINGS,
  INSTRUCTIONS,
  MAX_EXPRESSION_DEPTH,
  MAX_PREDICATE_ARITY,
  RELATIONS,
  TYPE_TESTS,
  X_REGISTERS,
} from '../vm/code/instructions.js';
import type { OperandKind } from '../vm/code/instructions.js';

export const PAGE_PATH = fileURLToPath(new URL('../docs/instructions.md', import.meta.url));

const quoted = (words: readonly string[]): string => words.map((word) => `\`${word}\``).join(', ');

const OPERAND_KINDS: Record<OperandKind, string> = {
  read: 'A register that is read.',
  write: 'A register that is written.',
  level: 'A register that holds a cut level, from `get_level` or `get_choice`.',
  constant: 'An atom, a string or a number.',
  word: 'An atom, or an integer of 31 bits.',
  ground: 'A compound term without variables.',
  functor: 'The name and arity of a structure.',
  predicate: `A name and an arity of at most ${MAX_PREDICATE_ARITY}. The arguments are in X1, X2 and so on.`,
  count: 'A natural number.',
  label: 'A label further on in the clause.',
  otherwise: 'Where to go if the test fails: a label, or `fail` to backtrack.',
  expression: `Arithmetic over registers and numbers, nested at most ${MAX_EXPRESSION_DEPTH} deep.`,
  type: `One of ${quoted(TYPE_TESTS)}.`,
  relation: `One of ${quoted(RELATIONS)}.`,
};

function table(heading: string[], rows: string[][]): string {
  return [heading, heading.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function glossary(heading: string, meanings: Record<string, string>): string {
  const rows = Object.entries(meanings).map(([name, meaning]) => [quoted([name]), meaning]);
  return table([heading, 'Meaning'], rows);
}

export async function instructionPage(): Promise<string> {
  const rows = Object.entries(INSTRUCTIONS).map(([name, { code, operands, meaning }]) => [
    String(code),
    quoted([name]),
    Object.entries(operands)
      .map(([field, kind]) => (field === kind ? kind : `${field} (${kind})`))
      .join(', '),
    meaning,
  ]);
  const page = `# Instruction set

<!-- Made from vm/code/instructions.ts by \`npx tsx scripts/instruction-docs.ts\`. Edit those, not this page. -->

This is the code that \`wambat disasm\` prints and that a [.wamb file](file-format.md) holds.

There are ${X_REGISTERS} temporary registers, X1, X2 and so on. The arguments of a predicate arrive in the first of them,
and a call destroys them all. Y1, Y2 and so on are the slots of the environment. Either kind may stand wherever a
register is wanted. Every variable lives on the heap, so there are no unsafe variables and no instructions for them.

## Clauses

Within a clause, control only goes forward. Labels are printed as L1, L2 and so on.

${table(['Opcode', 'Instruction', 'Operands', 'Meaning'], rows)}

## Operands

${glossary('Kind', OPERAND_KINDS)}

## Indexing

The code that chooses among clauses is made when a predicate is linked, and is never stored. A target is a clause
(C1), a place in the index (I1) or \`fail\`.

${glossary('Instruction', INDEX_MEANINGS)}

## Reading the IR

\`wambat disasm --stage ir\` prints what the translator makes of this code. A \`predicate\` keeps its environments and
choice points on the machine's stack. A \`function\` is a deterministic version of one, which runs on the host's stack.
Its name says what it takes: \`?\` is any term, \`-\` an output, \`float\` and \`int64\` a bare number, and an atom a closure.

\`\`\`text
function len/3(?,?,?)
  b0(H, room, a1, a2, a3):
    enter H, room -> b2
    v0 = derefBound a1 -> b2
    v1 = eq v0, <[]>
    unless v1 -> b1
\`\`\`

| Notation | Meaning |
| --- | --- |
| \`b0(...)\` | A block and its inputs, which a \`jump\` to it supplies. Control only goes forward; a loop is a \`tailCall\`. |
| \`H\`, \`E\`, \`room\` | The top of the heap, the environment, and what is left of the host's stack. |
| \`a1\`, \`v0\` | An argument, and a value. Each is set once. |
| \`<[]>\`, \`<7>\`, \`<f/2>\` | The cell of a term, or a functor. The cell of the integer n is 2n + 1, so \`add v0, 2\` adds one. |
| \`7\`, \`7L\`, \`7.0\` | A bare number: of 32 bits, of 64, or a float. \`add\`, \`i64.mul\` and the like are WebAssembly's. |
| \`-> b2\` | Where to go if a test holds (\`if\`), does not (\`unless\`), or the operation fails. Otherwise the next line runs. |
| \`[v6+2]\` | The word at an address plus so many bytes. An \`address\` keeps half of its cell's tag: a list's head is at -2, and a structure's first argument at +3. |
| \`add H, 20\` | The cell of a new term: 8 for each word above H, plus 2 for a structure or 4 for a list. |
| \`call\` | Calls a function, which gives the new H, \`failed\` or \`exited\`. \`execute\` goes to a predicate. |
| \`&b3\` | A block as a continuation or an alternative. |
| \`exit\` | Goes back to the interpreter when a guess is wrong or a safepoint is due. The lines below it say how the machine's state is rebuilt; \`clause 2 +5\` is five instructions into that clause. |

\`vm/wasm/ir/operations.ts\` describes every operation.
`;
  return format(page, { ...(await resolveConfig(PAGE_PATH)), filepath: PAGE_PATH });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE_PATH, await instructionPage());
