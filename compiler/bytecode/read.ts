// The bytes of a .wamb file as a program. Reading steps over the clauses of each definition, which are decoded only
// when they are asked for. To check a file is to decode each clause once beforehand, verify it and drop it.
import { MAX_PREDICATE_ARITY } from '../../vm/code/instructions.js';
import { Compound, hasFunctor } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { damaged, located } from './bytecode-error.js';
import { ByteReader, unzigzag } from './bytes.js';
import { readCode } from './code-codec.js';
import { checkHeader, HEADER_BYTES, matchesChecksum } from './header.js';
import { ISO_FLAG, ITEM_KINDS } from './layout.js';
import type { ClauseNodes, Definition, Item, Program, StoredClause, Unit } from './program.js';
import { SymbolReader, SymbolTable } from './symbols.js';
import { TermReader } from './term-codec.js';
import { checkRange } from './verify-operands.js';
import { verifyClause } from './verify.js';

export { isBytecode } from './header.js';

/** In bytes. */
const LARGE_DEFINITION = 1 << 16;
const RULES = [':-', '=>'];

export interface ReadOptions {
  /** For files of our own making: skips the checksum and the verification. The bytes must not change afterwards. */
  readonly trusted?: boolean;
}

/** Throws a `BytecodeError` if the file is truncated, damaged, foreign or newer. */
export function readProgram(bytes: Uint8Array, options: ReadOptions = {}): Program {
  checkHeader(bytes);
  if (options.trusted) return readBody(bytes);
  if (!matchesChecksum(bytes)) throw damaged('its checksum does not match');
  // Clauses are decoded again later, from bytes that the caller must not be able to change.
  const program = readBody(new Uint8Array(bytes));
  for (const { items } of program.units) {
    for (const item of items) if (item.kind === 'definition') verifyDefinition(item);
  }
  return program;
}

function readBody(file: Uint8Array): Program {
  const input = new ByteReader(file, HEADER_BYTES, file.length);
  const flags = input.natural();
  if (flags > ISO_FLAG) throw damaged('it has unknown flags');
  const reader = new TermReader(input, new SymbolReader(new SymbolTable(input), 0));
  const unitCount = input.count();
  const units = repeat(unitCount, () => readUnit(reader, unitCount));
  const roots = repeat(input.count(), () => readUnitNumber(input, unitCount));
  if (!input.atEnd) throw damaged('something follows the program');
  return { iso: flags === ISO_FLAG, units, roots };
}

function repeat<Value>(count: number, read: () => Value): Value[] {
  const values: Value[] = [];
  while (values.length < count) values.push(read());
  return values;
}

function readUnitNumber(input: ByteReader, unitCount: number): number {
  const unit = input.natural();
  checkRange('unit', unit, 0, unitCount - 1);
  return unit;
}

function readUnit(reader: TermReader, unitCount: number): Unit {
  const { input } = reader;
  const name = reader.symbol();
  let line = 0;
  const items = repeat(input.count(), (): Item => {
    const kind = ITEM_KINDS[input.natural()];
    line += unzigzag(input.natural());
    checkRange('line', line, 0, Number.MAX_SAFE_INTEGER);
    if (kind === 'definition') return readDefinition(reader, line);
    if (kind === 'directive') return { kind, goal: reader.term(), line };
    if (kind === 'load') return { kind, unit: readUnitNumber(input, unitCount), imports: reader.term(), line };
    throw damaged('an item is of no known kind');
  });
  return { name, items };
}

function readDefinition(reader: TermReader, line: number): Definition {
  const { input, symbols } = reader;
  const name = reader.symbol();
  const arity = input.natural();
  const symbolsBefore = symbols.used;
  symbols.used += input.natural();
  const block = input.block();
  const open = (): NodeReader => new NodeReader(block.fork(), new SymbolReader(symbols.table, symbolsBefore));
  const isLarge = block.end - block.position > LARGE_DEFINITION;
  return { kind: 'definition', name, arity, line, clauses: () => readClauses(open()), ...(isLarge && { nodes: open }) };
}

class NodeReader extends TermReader implements ClauseNodes {
  clause(): StoredClause {
    const term = this.term();
    const code = readCode(this);
    return code ? { term, code } : { term };
  }
}

function* readClauses(reader: NodeReader): Iterable<StoredClause> {
  while (!reader.input.atEnd) yield reader.clause();
}

function verifyDefinition(definition: Definition): void {
  const { name, arity } = definition;
  let number = 1;
  const verify = ({ term, code }: StoredClause): void => {
    const head = headOf(term);
    if (head instanceof Compound ? !hasFunctor(head, name, arity) : head !== name || arity !== 0) {
      throw damaged('its head is that of another predicate');
    }
    if (code) verifyClause(code, arity);
    number++;
  };
  try {
    checkRange('arity', arity, 0, MAX_PREDICATE_ARITY);
    const nodes = definition.nodes?.() as NodeReader | undefined;
    if (nodes === undefined) for (const clause of definition.clauses()) verify(clause);
    while (nodes?.input.atEnd === false) {
      if (!RULES.includes(name)) number += nodes.skipFacts(name, arity);
      if (!nodes.input.atEnd) verify(nodes.clause());
    }
  } catch (error) {
    throw located(error, `clause ${number} of ${printable(name)}/${arity}`);
  }
}

function headOf(clause: Term): Term {
  if (hasFunctor(clause, ':-', 2)) return clause.args[0];
  if (!hasFunctor(clause, '=>', 2)) return clause;
  const [left] = clause.args;
  return hasFunctor(left, ',', 2) ? left.args[0] : left;
}

/** A name from a damaged file may be anything, and a refusal is one short line. */
function printable(name: string): string {
  return name.slice(0, 60).replace(/[\p{C}\p{Zl}\p{Zp}]/gu, '?');
}
