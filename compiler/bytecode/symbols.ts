// The symbol table: every text of a file, once, in the order of first use.
//
// A first use is therefore always "the next symbol". It is written as 0, which compresses far better than a number
// that never came before. A later use is the position in the table plus 1. Text is stored as UTF-16 code units, each a
// natural number: ASCII stays ASCII, and an atom with a lone surrogate survives, as it would not in UTF-8.
import { damaged } from './bytecode-error.js';
import { ByteWriter } from './bytes.js';
import type { ByteReader } from './bytes.js';

const NEXT_SYMBOL = 0;
const MAX_CODE_UNIT = 0xffff;
/** Few enough to be the arguments of one call. */
const CHUNK_UNITS = 4096;

export class SymbolWriter {
  private readonly references = new Map<string, number>();

  get count(): number {
    return this.references.size;
  }

  reference(text: string): number {
    const known = this.references.get(text);
    if (known !== undefined) return known;
    this.references.set(text, this.references.size + 1);
    return NEXT_SYMBOL;
  }

  writeTable(out: ByteWriter): void {
    const units = new ByteWriter();
    out.natural(this.count);
    for (const text of this.references.keys()) {
      out.natural(text.length);
      for (let i = 0; i < text.length; i++) units.natural(text.charCodeAt(i));
    }
    out.block(units);
  }
}

/** Decodes all the text in one go, and cuts a symbol out of it when it is first wanted. */
export class SymbolTable {
  readonly text: string;
  /** The offset of each symbol in the text, and then its length. */
  readonly starts: Uint32Array;
  private readonly symbols: (string | undefined)[];

  constructor(input: ByteReader) {
    const count = input.count();
    this.starts = new Uint32Array(count + 1);
    let length = 0;
    for (let i = 1; i <= count; i++) this.starts[i] = length += input.natural();
    this.text = readText(input.block(), length);
    if (this.text.length !== length) throw damaged('the symbols do not match their lengths');
    this.symbols = new Array(count);
  }

  at(index: number): string {
    if (index >= this.symbols.length) throw damaged(`there is no symbol ${index}`);
    return (this.symbols[index] ??= this.text.slice(this.starts[index], this.starts[index + 1]));
  }
}

function readText(input: ByteReader, length: number): string {
  // With a byte for each code unit, it can only be ASCII.
  if (input.end - input.position === length) {
    return new TextDecoder().decode(input.bytes.subarray(input.position, input.end));
  }
  let text = '';
  while (!input.atEnd) {
    const units: number[] = [];
    while (units.length < CHUNK_UNITS && !input.atEnd) {
      const unit = input.natural();
      if (unit > MAX_CODE_UNIT) throw damaged('a symbol is not text');
      units.push(unit);
    }
    text += String.fromCharCode(...units);
  }
  return text;
}

/** Resolves references from some place in the file onward. */
export class SymbolReader {
  constructor(
    readonly table: SymbolTable,
    /** How many symbols the file has used before this place. */
    public used: number,
  ) {}

  resolve(reference: number): string {
    return this.table.at(reference === NEXT_SYMBOL ? this.used++ : reference - 1);
  }
}
