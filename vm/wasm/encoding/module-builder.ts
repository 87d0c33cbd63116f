// A WebAssembly module that imports a memory, a table and some functions, and fills slots of the table.
import { Bytes } from './bytes.js';
import { FunctionBody } from './function-body.js';
import { Opcode, ValueType } from './opcodes.js';

const MAGIC_AND_VERSION = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const UNLIKELY = [1, 0];
const FUNCTION_NAMES = 1;
const VALUE_TYPES: Readonly<Record<string, ValueType>> = { i: ValueType.I32, l: ValueType.I64, d: ValueType.F64 };
const IMPORT_MODULE = 'machine';

const enum Section {
  Custom = 0,
  Type = 1,
  Import = 2,
  Function = 3,
  Export = 7,
  Element = 9,
  Code = 10,
}

/** Its parameters, a colon and its results, with `i`, `l` and `d` for i32, i64 and f64. */
export type Signature = string;

export interface ModuleFunction {
  /** For the profiler, and for listings. */
  readonly name: string;
  readonly signature: Signature;
  readonly body: FunctionBody;
}

export class ModuleBuilder {
  /** They come first in the numbering, so all must be known before the first function is declared. */
  readonly imports: { readonly name: string; readonly signature: Signature; readonly value: unknown }[] = [];
  readonly functions: ModuleFunction[] = [];
  readonly exported: number[] = [];
  private readonly signatures: Signature[] = [];
  private readonly elements: { readonly slot: number; readonly count: number; readonly index: number }[] = [];

  /** Returns its index. */
  declare(name: string, signature: Signature): number {
    const body = new FunctionBody(signature.indexOf(':'));
    return this.imports.length + this.functions.push({ name, signature, body }) - 1;
  }

  bodyOf(index: number): FunctionBody {
    return this.functions[index - this.imports.length].body;
  }

  typeOf(signature: Signature): number {
    const known = this.signatures.indexOf(signature);
    return known < 0 ? this.signatures.push(signature) - 1 : known;
  }

  putInTable(slot: number, count: number, index: number): void {
    this.elements.push({ slot, count, index });
  }

  /** Its exports are named by their indexes. */
  instantiate(binary: BufferSource, memory: WebAssembly.Memory, table: WebAssembly.Table): WebAssembly.Exports {
    const values = { ...this.imports.map(({ value }) => value), memory, table } as unknown as WebAssembly.ModuleImports;
    return new WebAssembly.Instance(new WebAssembly.Module(binary), { [IMPORT_MODULE]: values }).exports;
  }

  build(): Uint8Array<ArrayBuffer> {
    const { imports, functions } = this;
    const [module, out, code] = [new Bytes(), new Bytes(), new Bytes()];
    const vector = <Item>(items: readonly Item[], write: (item: Item, i: number) => void): void => {
      out.unsigned(items.length);
      items.forEach(write);
    };
    const section = <Item>(id: Section, items: readonly Item[], write: (item: Item, i: number) => void): void => {
      vector(items, write);
      module.byte(id);
      module.sized(out.content);
      out.size = 0;
    };
    const types = [...imports, ...functions].map(({ signature }) => this.typeOf(signature));
    const declarations = functions.map(({ body }) => {
      code.size = 0;
      code.unsigned(body.localTypes.length);
      for (const type of body.localTypes) code.append([1, type]);
      return code.content.slice();
    });
    module.append(MAGIC_AND_VERSION);
    section(Section.Type, this.signatures, (signature) => {
      out.byte(0x60);
      for (const side of signature.split(':')) out.sized([...side].map((letter) => VALUE_TYPES[letter]));
    });
    section(Section.Import, [...imports.keys(), 'memory', 'table'], (field) => {
      out.text(IMPORT_MODULE);
      out.text(String(field));
      out.append(field === 'memory' ? [2, 0, 0] : field === 'table' ? [1, 0x70, 0, 0] : [0]);
      if (typeof field === 'number') out.unsigned(types[field]);
    });
    section(Section.Function, types.slice(imports.length), (type) => out.unsigned(type));
    section(Section.Export, this.exported, (index) => (out.text(String(index)), out.byte(0), out.unsigned(index)));
    section(Section.Element, this.elements, ({ slot, count, index }) => {
      out.append([0, Opcode.Const]);
      out.signed(slot);
      out.byte(Opcode.End);
      vector(Array<number>(count).fill(index), (each) => out.unsigned(each));
    });
    out.text('metadata.code.branch_hint');
    section(Section.Custom, functions, ({ body }, i) => {
      out.unsigned(imports.length + i);
      vector(body.rareBranches, (offset) => (out.unsigned(declarations[i].length + offset), out.append(UNLIKELY)));
    });
    section(Section.Code, functions, ({ body }, i) => {
      out.unsigned(declarations[i].length + body.size + 2);
      out.append(declarations[i]);
      out.append(body.content);
      // Control never reaches the end of a body.
      out.append([Opcode.Unreachable, Opcode.End]);
    });
    vector(functions, ({ name }, i) => (out.unsigned(imports.length + i), out.text(name)));
    code.size = 0;
    code.text('name');
    code.byte(FUNCTION_NAMES);
    code.sized(out.content);
    module.byte(Section.Custom);
    module.sized(code.content);
    return module.content;
  }
}
