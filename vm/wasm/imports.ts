// What translated code calls outside its module: the kernel, and JavaScript's functions of floats.
import type { Kernel } from '../memory/kernel.js';
import { ON_DOUBLE } from './encoding/module-builder.js';

export const MATH_FUNCTIONS = ['sin', 'cos', 'tan', 'atan', 'exp', 'log'] as const;
const forMath = <Value>(
  value: (name: (typeof MATH_FUNCTIONS)[number]) => Value,
): Record<(typeof MATH_FUNCTIONS)[number], Value> =>
  Object.fromEntries(MATH_FUNCTIONS.map((name) => [name, value(name)])) as ReturnType<typeof forMath<Value>>;

/** Of these only the first two may move the store or run other code. */
const KERNEL_FUNCTIONS = {
  callOutside: 0,
  redoOutside: 0,
  unify: 2,
  compare: 2,
  areIdentical: 2,
  trailRarely: 1,
  placeImage: 3,
  evaluateAt: 2,
  applyAt: 5,
  compareAt: 3,
  unsignedAt: 3,
  lowBitsOfBig: 2,
  remainderOfBig: 2,
} as const;

/** Their types: see ModuleBuilder. */
export const IMPORT_TYPES = { ...KERNEL_FUNCTIONS, ...forMath(() => ON_DOUBLE) } as const;
export type ImportName = keyof typeof IMPORT_TYPES;

export function importsFor(kernel: Kernel): WebAssembly.ModuleImports {
  const exported = kernel as unknown as WebAssembly.ModuleImports;
  const functions = Object.keys(KERNEL_FUNCTIONS).map((name) => [name, exported[name]]);
  return { ...forMath((name) => Math[name]), ...Object.fromEntries(functions) };
}
