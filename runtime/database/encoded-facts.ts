// Has the kernel add the facts of a large definition in a bytecode file, straight from their bytes.
import type { ClauseNodes, StoredClause } from '../../compiler/bytecode/program.js';
import { Found } from '../../vm/kernel/abi/syntax.js';
import type { ClauseTable } from '../../vm/link/clause-table.js';
import type { Engine } from '../core/engine.js';

/** The kernel gets the text of all the file's symbols, which must not cost more than it saves. */
const MAX_SYMBOL_UNITS_PER_BYTE = 64;
const SURROGATE = /[\ud800-\udfff]/;

/** It counts characters where the file counts UTF-16 units, and knows a fact by its name. */
export function suitsKernel({ input, symbols }: ClauseNodes, name: string): boolean {
  const { text } = symbols.table;
  if (name === ':-' || name === '=>') return false;
  return text.length <= MAX_SYMBOL_UNITS_PER_BYTE * (input.end - input.position) && !SURROGATE.test(text);
}

/** `addOther` gets each clause that the kernel declines, in its turn. */
export function addEncoded(
  engine: Engine,
  table: ClauseTable,
  name: string,
  traits: number,
  nodes: ClauseNodes,
  addOther: (clause: StoredClause) => void,
): void {
  const { kernel } = engine;
  const { input, symbols } = nodes;
  const { starts } = symbols.table;
  const text = engine.string(symbols.table.text);
  const atom = engine.atom(name);
  const found = kernel.findings();
  const block = kernel.allocateBlock(starts.byteLength + input.end - input.position, true);
  try {
    engine.mem.set(starts, engine.indexOf(block));
    engine.bytes.set(input.bytes.subarray(input.position, input.end), 4 * engine.indexOf(block) + starts.byteLength);
    // Where the file's first byte would be in the store.
    const origin = block + starts.byteLength - input.position;
    while (input.position < input.end) {
      engine.requireBytes(0);
      kernel.useSymbols(text, block, symbols.used);
      if (kernel.addFacts(table.ref, atom, traits, origin + input.position, origin + input.end)) {
        input.position += engine.field(found, Found.End);
        symbols.used = engine.field(found, Found.UsedSymbols);
      } else addOther(nodes.clause());
    }
  } catch (error) {
    kernel.recover();
    throw error;
  } finally {
    kernel.free(block);
  }
}
