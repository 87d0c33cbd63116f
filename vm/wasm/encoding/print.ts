// The functions of a module in WebAssembly's text format.
import type { ModuleBuilder, ModuleFunction } from './module-builder.js';
import { Opcode, OPCODES, ValueType } from './opcodes.js';

const opcodeNames = (): Map<Opcode, string> =>
  new Map(
    [...OPCODES].map(([name, opcode]) => [
      opcode,
      opcode >= Opcode.FirstAccess && name[3] !== '.' ? `i32.${name}` : name,
    ]),
  );
const TYPE_NAMES: Readonly<Record<string, string>> = {
  i: 'i32',
  l: 'i64',
  d: 'f64',
  [ValueType.I32]: 'i32',
  [ValueType.I64]: 'i64',
  [ValueType.F64]: 'f64',
};
/** Deeper blocks are not indented further. */
const MAX_INDENT = 24;

/** Each line with its end, and the offset of its instruction in the body. */
export function printFunction(
  module: ModuleBuilder,
  { name, signature, body }: ModuleFunction,
): { text: string; offset?: number }[] {
  const names = opcodeNames();
  const bytes = body.content;
  const functions = [...module.imports, ...module.functions];
  let [at, depth] = [0, 1];
  const integer = (isSigned: boolean = false): bigint => {
    let [value, bits] = [0n, 0];
    do value |= BigInt(bytes[at] & 0x7f) << BigInt((bits += 7) - 7);
    while (bytes[at++] > 0x7f);
    return isSigned ? BigInt.asIntN(bits, value) : value;
  };
  const operands = (opcode: Opcode): unknown[] => {
    if (opcode >= Opcode.Block && opcode <= Opcode.If) {
      at++;
      return [];
    }
    if (opcode === Opcode.Branch || opcode === Opcode.BranchIf || (opcode >= Opcode.Get && opcode <= Opcode.Tee))
      return [integer()];
    if (opcode === Opcode.BranchTable) return Array.from({ length: Number(integer()) + 1 }, () => integer());
    if (opcode === Opcode.Call || opcode === Opcode.TailCall)
      return [`$${JSON.stringify(functions[Number(integer())].name)}`];
    if (opcode === Opcode.TailCallSlot) return [`(type ${[integer(), integer()][0]})`];
    if (opcode >= Opcode.FirstAccess && opcode <= Opcode.LastAccess) {
      at++;
      return [`offset=${integer()}`];
    }
    if (opcode === Opcode.Const || opcode === Opcode.LongConst) return [integer(true)];
    if (opcode !== Opcode.DoubleConst) return [];
    const double = new DataView(bytes.buffer, bytes.byteOffset).getFloat64((at += 8) - 8, true);
    return [String(double).replace('Infinity', 'inf')];
  };
  const list = (word: string, types: readonly (string | number)[]): string =>
    types.length === 0 ? '' : ` (${word} ${types.map((type) => TYPE_NAMES[type]).join(' ')})`;
  const [parameters, results] = signature.split(':');
  const heading = `(func $${JSON.stringify(name)}${list('param', [...parameters])}${list('result', [...results])}${list('local', body.localTypes)}  ;; ${bytes.length} bytes\n`;
  const lines: { text: string; offset?: number }[] = [{ text: heading }];
  while (at < bytes.length) {
    const offset = at;
    const opcode: Opcode = bytes[at++];
    const text = [names.get(opcode), ...operands(opcode)].join(' ');
    if (opcode === Opcode.End) depth--;
    lines.push({ text: `${'  '.repeat(Math.min(depth - Number(text === 'else'), MAX_INDENT))}${text}\n`, offset });
    if (opcode >= Opcode.Block && opcode <= Opcode.If) depth++;
  }
  return [...lines, { text: '  unreachable)\n' }];
}
