// WebAssembly expressions as nested arrays of bytes. Operations are on i32 unless they say otherwise.

export type Bytes = readonly (number | Bytes)[];
/** A number stands for an i32 constant. */
export type Expr = number | Bytes;

export const enum ValueType {
  I32 = 0x7f,
  I64 = 0x7e,
  F64 = 0x7c,
}

// Most numbers are small, and making their arrays afresh is much of the cost of translating.
const SINGLE_BYTES = Array.from({ length: 0x80 }, (_, byte) => [byte]);
const SMALL_CONSTANTS = Array.from({ length: 0x40 }, (_, value) => [0x41, value]);

export function unsigned(value: number): readonly number[] {
  if (value < 0x80) return SINGLE_BYTES[value];
  const bytes = [];
  for (; value > 0x7f; value >>>= 7) bytes.push((value & 0x7f) | 0x80);
  bytes.push(value);
  return bytes;
}

function constant(value: number): Bytes {
  if (value >= 0 && value < 0x40) return SMALL_CONSTANTS[value];
  const bytes = [0x41];
  for (; value < -64 || value > 63; value >>= 7) bytes.push((value & 0x7f) | 0x80);
  bytes.push(value & 0x7f);
  return bytes;
}

export const bytesOf = (value: Expr): Bytes => (typeof value === 'number' ? constant(value | 0) : value);

export function longConstant(value: number | bigint): Bytes {
  const bytes = [0x42];
  let rest = BigInt(value);
  for (; rest < -64n || rest > 63n; rest >>= 7n) bytes.push(Number(rest & 0x7fn) | 0x80);
  return [bytes, Number(rest & 0x7fn)];
}

export const doubleConstant = (value: number): Bytes => [0x44, ...new Uint8Array(Float64Array.of(value).buffer)];

type Unary = (a: Expr) => Bytes;
type Binary = (a: Expr, b: Expr) => Bytes;
const unary =
  (opcode: number): Unary =>
  (a) => [bytesOf(a), opcode];
const binary =
  (opcode: number): Binary =>
  (a, b) => [bytesOf(a), bytesOf(b), opcode];

export const not = unary(0x45);
export const eq = binary(0x46);
export const ne = binary(0x47);
export const lt = binary(0x48);
export const below = binary(0x49);
export const gt = binary(0x4a);
export const above = binary(0x4b);
export const le = binary(0x4c);
export const ge = binary(0x4e);
export const add = binary(0x6a);
export const sub = binary(0x6b);
export const mul = binary(0x6c);
export const and = binary(0x71);
export const or = binary(0x72);
export const xor = binary(0x73);
export const shl = binary(0x74);
export const sar = binary(0x75);
export const shr = binary(0x76);

// prettier-ignore
export const i64 = {
  eq: binary(0x51), ne: binary(0x52), lt: binary(0x53), below: binary(0x54), gt: binary(0x55), above: binary(0x56),
  le: binary(0x57), ge: binary(0x59), add: binary(0x7c), sub: binary(0x7d), mul: binary(0x7e), div: binary(0x7f),
  rem: binary(0x81), and: binary(0x83), or: binary(0x84), xor: binary(0x85), shl: binary(0x86), sar: binary(0x87),
  shr: binary(0x88), wrap: unary(0xa7), extend: unary(0xac), truncate: unary(0xb0),
};

// prettier-ignore
export const f64 = {
  eq: binary(0x61), ne: binary(0x62), lt: binary(0x63), gt: binary(0x64), le: binary(0x65), ge: binary(0x66),
  abs: unary(0x99), neg: unary(0x9a), sqrt: unary(0x9f),
  add: binary(0xa0), sub: binary(0xa1), mul: binary(0xa2), div: binary(0xa3), fromInt: unary(0xb7), fromLong: unary(0xb9),
};

export const select = (condition: Expr, ifTrue: Expr, ifFalse: Expr): Bytes => [
  bytesOf(ifTrue),
  bytesOf(ifFalse),
  bytesOf(condition),
  0x1b,
];

const LOADS = { [ValueType.I32]: 0x28, [ValueType.I64]: 0x29, [ValueType.F64]: 0x2b };
const STORES = { [ValueType.I32]: 0x36, [ValueType.I64]: 0x37, [ValueType.F64]: 0x39 };
const WORD_ALIGNED = 2;

/** The offset is in bytes. */
export const load = (address: Expr, offset: number = 0, type: ValueType = ValueType.I32): Bytes => [
  bytesOf(address),
  LOADS[type],
  WORD_ALIGNED,
  unsigned(offset),
];

/** Takes the address and the value from the operand stack. */
export const storeInstruction = (offset: number, type: ValueType = ValueType.I32): Bytes => [
  STORES[type],
  WORD_ALIGNED,
  unsigned(offset),
];

export const call = (index: number, ...args: Expr[]): Bytes => [args.map(bytesOf), 0x10, unsigned(index)];
