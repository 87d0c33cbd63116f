// The Prolog flags that steer arithmetic.
import { ROUNDING_MODES } from '../../vm/arithmetic/context.js';
import type { ArithmeticFlags } from '../../vm/arithmetic/context.js';
import { MIN_NORMAL } from '../../vm/arithmetic/numbers.js';
import { Float } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { domainError, typeError } from '../../vm/errors.js';
import { Reg } from '../../vm/kernel/abi/layout.js';
import type { Engine } from '../core/engine.js';
import { Size } from '../../vm/kernel/abi/cells.js';
import type { Flag } from '../flags/flag.js';

type Choice = 'overflow' | 'zeroDivision' | 'undefined' | 'underflow' | 'rounding' | 'rationalSizeAction';

/** In bytes. */
const LEAST_INTEGER_SIZE = 1000;

function sizeIn(value: Term, least: number): number {
  if (value === 'infinite') return Infinity;
  if (typeof value !== 'number' && typeof value !== 'bigint') throw typeError('integer', value);
  if (value < 0) throw domainError('not_less_than_zero', value);
  return Math.min(Math.max(Number(value), least), Number.MAX_SAFE_INTEGER);
}

export function arithmeticFlags(engine: Engine): Record<string, Flag> {
  const { flags } = engine.evaluator;
  const constant = (value: number): Flag => ({ get: () => new Float(value) });
  const choice = <Key extends Choice>(key: Key, values: readonly ArithmeticFlags[Key][]): Flag => ({
    get: () => flags[key],
    set(value: Term): void {
      const wereNative = flags.allowNativeFloats;
      flags[key] = value as ArithmeticFlags[Key];
      engine.mem[Reg.PlainFloats] = Number(flags.allowNativeFloats);
      engine.kernel.refusePoles(flags.zeroDivision === 'error');
      if (wereNative !== flags.allowNativeFloats) engine.hotTier?.discard();
    },
    values,
  });
  return {
    float_overflow: choice('overflow', ['error', 'infinity']),
    float_zero_div: choice('zeroDivision', ['error', 'infinity']),
    float_undefined: choice('undefined', ['error', 'nan']),
    float_underflow: choice('underflow', ['error', 'ignore']),
    float_rounding: choice('rounding', ROUNDING_MODES),
    float_max: constant(Number.MAX_VALUE),
    float_min: constant(MIN_NORMAL),
    float_max_integer: constant(2 ** 53),
    prefer_rationals: {
      get: () => String(flags.preferRationals),
      set(value: Term): void {
        // Translated arithmetic has the flag built in.
        if (flags.preferRationals !== (value === 'true')) engine.hotTier?.discard();
        engine.kernel.preferRationals((flags.preferRationals = value === 'true'));
      },
      values: 'bool',
    },
    max_rational_size_action: choice('rationalSizeAction', ['error', 'float']),
    max_rational_size: {
      get: () => (flags.maxRationalSize === Infinity ? 'infinite' : flags.maxRationalSize),
      set: (value) => {
        flags.maxRationalSize = sizeIn(value, 0);
        engine.kernel.limitRatios(flags.maxRationalSize !== Infinity);
      },
    },
    max_integer_size: {
      get: () => (flags.maxIntegerSize === Infinity ? 'infinite' : flags.maxIntegerSize),
      set: (value) => {
        flags.maxIntegerSize = sizeIn(value, LEAST_INTEGER_SIZE);
        engine.kernel.limitLimbs(Math.min(Math.floor(flags.maxIntegerSize / 4), Size.Limbs));
      },
    },
  };
}
