// The instructions of WebAssembly that translated code uses, by their names in its text format. `i32.` is left out.

export const enum ValueType {
  I32 = 0x7f,
  I64 = 0x7e,
  F64 = 0x7c,
}

/** Each run has consecutive opcodes. A dash stands for one that is not used. */
const RUNS: readonly (readonly [first: number, prefix: string, names: string])[] = [
  [0x00, '', 'unreachable - block loop if else - - - - - end br br_if br_table return call - return_call'],
  [0x13, '', 'return_call_indirect - - - - - - drop select - - - - local.get local.set local.tee'],
  [0x28, '', 'load i64.load - f64.load - - - - - - - - - - store i64.store - f64.store'],
  [0x41, '', 'const i64.const - f64.const eqz eq ne lt_s lt_u gt_s gt_u le_s le_u ge_s ge_u'],
  [0x50, 'i64.', 'eqz eq ne lt_s lt_u gt_s gt_u le_s le_u ge_s ge_u'],
  [0x61, 'f64.', 'eq ne lt gt le ge'],
  [0x6a, '', 'add sub mul div_s - rem_s - and or xor shl shr_s shr_u'],
  [0x7c, 'i64.', 'add sub mul div_s - rem_s - and or xor shl shr_s shr_u'],
  [0x99, 'f64.', 'abs neg ceil floor trunc - sqrt add sub mul div'],
  [0xa7, '', 'wrap_i64 - - trunc_f64_s - i64.extend_i32_s - - - i64.trunc_f64_s'],
  [0xb7, '', 'f64.convert_i32_s - f64.convert_i64_s - - - i64.reinterpret_f64'],
];

export const OPCODES: ReadonlyMap<string, number> = new Map(
  RUNS.flatMap(([first, prefix, names]) =>
    names.split(' ').flatMap((name, i) => (name === '-' ? [] : [[prefix + name, first + i] as const])),
  ),
);

/** Those that the encoder writes by itself. */
export const enum Opcode {
  Unreachable = 0x00,
  Block = 0x02,
  Loop = 0x03,
  If = 0x04,
  End = 0x0b,
  Branch = 0x0c,
  BranchIf = 0x0d,
  BranchTable = 0x0e,
  Return = 0x0f,
  Call = 0x10,
  TailCall = 0x12,
  TailCallSlot = 0x13,
  Get = 0x20,
  Set = 0x21,
  Tee = 0x22,
  FirstAccess = 0x28,
  Store = 0x36,
  LastAccess = 0x39,
  Const = 0x41,
  LongConst = 0x42,
  DoubleConst = 0x44,
}
