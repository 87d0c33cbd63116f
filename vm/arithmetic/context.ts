// What the evaluable functions see of the machine that runs them, and the flags that steer them.
import type { Pace } from './huge/pace.js';

export const ROUNDING_MODES = ['to_nearest', 'to_positive', 'to_negative', 'to_zero'] as const;
export type RoundingMode = (typeof ROUNDING_MODES)[number];

/** The Prolog flags `float_overflow` and its kin. */
export class ArithmeticFlags {
  overflow: 'error' | 'infinity' = 'error';
  zeroDivision: 'error' | 'infinity' = 'error';
  undefined: 'error' | 'nan' = 'error';
  underflow: 'error' | 'ignore' = 'ignore';
  rounding: RoundingMode = 'to_nearest';
  preferRationals = false;
  rationalSizeAction: 'error' | 'float' = 'error';
  /** In bytes. */
  maxIntegerSize = Infinity;
  maxRationalSize = Infinity;

  /** Whether every finite result of the processor is right. Otherwise translated code must leave floats to us. */
  get allowNativeFloats(): boolean {
    return this.underflow === 'ignore' && this.rounding === 'to_nearest';
  }
}

export interface ArithmeticHost {
  readonly iso: boolean;
  /** Throws resource_error if that many bytes are too many. */
  requireBytes(bytes: number): void;
  /** At least 0 and less than 1. */
  random(): number;
  /** In seconds. */
  cpuTime(): number;
  inferences(): number;
}

export interface ArithmeticContext extends ArithmeticHost, Pace {
  readonly flags: ArithmeticFlags;
}
