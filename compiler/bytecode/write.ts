// A program as the bytes of a .wamb file. Nothing but the program decides them.
import { ByteWriter, zigzag } from './bytes.js';
import { writeCode } from './code-codec.js';
import { withHeader } from './header.js';
import { ISO_FLAG, ITEM_KINDS } from './layout.js';
import type { Definition, Program, Unit } from './program.js';
import { SymbolWriter } from './symbols.js';
import { TermWriter } from './term-codec.js';

export function writeProgram(program: Program): Uint8Array {
  // The symbol table comes first in the file, but is known last.
  const writer = new TermWriter(new ByteWriter(), new SymbolWriter());
  writer.out.natural(program.units.length);
  for (const unit of program.units) writeUnit(writer, unit);
  writer.out.natural(program.roots.length);
  for (const root of program.roots) writer.out.natural(root);

  const body = new ByteWriter();
  body.natural(program.iso ? ISO_FLAG : 0);
  writer.symbols.writeTable(body);
  body.append(writer.out.bytes());
  return withHeader(body.bytes());
}

function writeUnit(writer: TermWriter, unit: Unit): void {
  const { out } = writer;
  writer.symbol(unit.name);
  out.natural(unit.items.length);
  let line = 0;
  for (const item of unit.items) {
    out.natural(ITEM_KINDS.indexOf(item.kind));
    out.natural(zigzag(item.line - line));
    line = item.line;
    if (item.kind === 'definition') writeDefinition(writer, item);
    else if (item.kind === 'directive') writer.term(item.goal);
    else {
      out.natural(item.unit);
      writer.term(item.imports);
    }
  }
}

/** The clauses come after their number of new symbols and their length, so that a reader can step over them. */
function writeDefinition(writer: TermWriter, definition: Definition): void {
  const { out, symbols } = writer;
  writer.symbol(definition.name);
  out.natural(definition.arity);
  const symbolsBefore = symbols.count;
  const clauses = new TermWriter(new ByteWriter(), symbols);
  for (const { term, code } of definition.clauses()) {
    clauses.term(term);
    writeCode(clauses, code);
  }
  out.natural(symbols.count - symbolsBefore);
  out.block(clauses.out);
}
