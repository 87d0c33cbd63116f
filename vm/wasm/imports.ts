// What translated code calls outside its module: the kernel, and JavaScript's functions of floats.
import type { Kernel } from '../memory/kernel.js';
import type { ModuleBuilder, Signature } from './encoding/module-builder.js';

export const MATH_FUNCTIONS = ['sin', 'cos', 'tan', 'atan', 'exp', 'log'] as const;

const KERNEL_FUNCTIONS: Readonly<Record<string, Signature>> = {
  callOutside: ':i',
  redoOutside: ':i',
  callPrimitive: 'iii:i',
  takeSlice: 'i:i',
  signal: ':',
  extend: 'ii:i',
  resumeFromExit: ':i',
  unify: 'ii:i',
  compare: 'ii:i',
  areIdentical: 'ii:i',
  trailRarely: 'i:i',
  assign: 'ii:',
  placeImage: 'iii:i',
  evaluateAt: 'ii:i',
  applyAt: 'iiiii:i',
  compareAt: 'iii:i',
  unsignedAt: 'iii:i',
  lowBitsOfBig: 'ii:i',
  remainderOfBig: 'ii:i',
};

export function importsFrom(kernel: Kernel): ModuleBuilder['imports'] {
  const exported = kernel as unknown as Record<string, unknown>;
  return [
    ...Object.entries(KERNEL_FUNCTIONS).map(([name, signature]) => ({ name, signature, value: exported[name] })),
    ...MATH_FUNCTIONS.map((name) => ({ name, signature: 'd:d', value: Math[name] })),
  ];
}
