// A WebAssembly module that imports a memory, a table and some functions, and fills slots of the table.
import { ByteBuffer } from './byte-buffer.js';
import { bytesOf, unsigned, ValueType } from './expressions.js';
import type { Bytes } from './expressions.js';
import { FunctionBody } from './function-body.js';

const MAGIC_AND_VERSION = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const MAX_PARAMETERS = 5;
/** Type n takes n words and returns one. The next takes an i64, and the last maps an f64 to an f64. */
export const TAKES_LONG = MAX_PARAMETERS + 1;
export const ON_DOUBLE = TAKES_LONG + 1;
export const IMPORT_MODULE = 'machine';

const enum Section {
  Custom = 0,
  Type = 1,
  Import = 2,
  Function = 3,
  Export = 7,
  Element = 9,
  Code = 10,
}

const vector = (items: Bytes): Bytes => [unsigned(items.length), items];
const name = (text: string): Bytes => vector([...text].map((character) => character.charCodeAt(0)));

export class ModuleBuilder {
  private readonly functions: { type: number; emit: (body: FunctionBody) => void }[] = [];
  private readonly elements: Bytes[] = [];
  private readonly exports: Bytes[] = [];

  /** Imported functions come first in the numbering, in the order given. */
  constructor(private readonly imports: readonly (readonly [name: string, type: number])[]) {}

  /** Returns its index. `emit` runs when the module is built, and may declare more functions. */
  declare(type: number, emit: (body: FunctionBody) => void): number {
    return this.imports.length + this.functions.push({ type, emit }) - 1;
  }

  putInTable(slot: number, functions: readonly number[]): void {
    this.elements.push([0, bytesOf(slot), 0x0b, vector(functions.map(unsigned))]);
  }

  export(as: string, index: number): void {
    this.exports.push([name(as), 0, unsigned(index)]);
  }

  build(): Uint8Array<ArrayBuffer> {
    const [module, code, scratch] = [new ByteBuffer(), new ByteBuffer(), new ByteBuffer()];
    const hints: Bytes[] = [];
    for (const [i, { type, emit }] of this.functions.entries()) {
      const body = new FunctionBody(type === TAKES_LONG ? 1 : type, scratch);
      emit(body);
      const branches = body.moveTo(code);
      if (branches.length > 0) hints.push([unsigned(this.imports.length + i), vector(branches)]);
    }
    const signature = (parameters: number[], result = ValueType.I32): Bytes => [0x60, vector(parameters), 1, result];
    const types = Array.from({ length: MAX_PARAMETERS + 1 }, (_, count) => signature(Array(count).fill(ValueType.I32)));
    const imports = [
      [name(IMPORT_MODULE), name('memory'), 2, 0, 0],
      [name(IMPORT_MODULE), name('table'), 1, 0x70, 0, 0],
      ...this.imports.map(([field, type]) => [name(IMPORT_MODULE), name(field), 0, type]),
    ];
    module.append(MAGIC_AND_VERSION);
    const section = (id: Section, items: Bytes, title: Bytes = []): void => {
      scratch.append([title, vector(items)]);
      module.append([id, unsigned(scratch.size)]);
      module.moveFrom(scratch);
    };
    section(Section.Type, [...types, signature([ValueType.I64]), signature([ValueType.F64], ValueType.F64)]);
    section(Section.Import, imports);
    section(
      Section.Function,
      this.functions.map(({ type }) => type),
    );
    section(Section.Export, this.exports);
    section(Section.Element, this.elements);
    section(Section.Custom, hints, name('metadata.code.branch_hint'));
    const count = unsigned(this.functions.length);
    module.append([Section.Code, unsigned(count.length + code.size), count]);
    module.moveFrom(code);
    return module.content;
  }
}
