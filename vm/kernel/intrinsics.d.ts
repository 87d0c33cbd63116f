// What the kernel uses of AssemblyScript. Each is one instruction of WebAssembly.
declare function load<Type extends number>(address: i32, offset?: i32, alignment?: i32): Type;
declare function store<Type extends number>(address: i32, value: Type, offset?: i32, alignment?: i32): void;
declare function reinterpret<Type extends number>(value: number): Type;
declare function call_indirect<Type extends number>(slot: i32, ...parameters: i32[]): Type;
declare function clz<Type extends number>(value: Type): Type;
declare function ctz<Type extends number>(value: Type): Type;
declare function popcnt<Type extends number>(value: Type): Type;
declare function min<Type extends number>(a: Type, b: Type): Type;
declare function max<Type extends number>(a: Type, b: Type): Type;
declare function abs<Type extends number>(value: Type): Type;
declare function sqrt(value: f64): f64;
declare function copysign(value: f64, sign: f64): f64;
declare function floor(value: f64): f64;
declare function ceil(value: f64): f64;
declare function trunc(value: f64): f64;
declare const memory: {
  copy(to: i32, from: i32, bytes: i32): void;
  fill(to: i32, byte: u8, bytes: i32): void;
};

/** The build for tests, which checks invariants. */
declare const IS_CHECKED: boolean;
/** False in the build that becomes JavaScript, which calls no translated code. */
declare const HAS_TABLE: boolean;
