// The evaluable functions, by name and arity.
import { Float, normalInteger } from '../code/term.js';
import type { NumberTerm } from '../code/term.js';
import { exactFraction, simpleFraction } from './fractions.js';
import {
  abs,
  add,
  copySign,
  divide,
  extreme,
  multiply,
  negate,
  orderOfValues,
  sign,
  subtract,
} from './functions-basic.js';
import * as bits from './functions-bits.js';
import * as floats from './functions-float.js';
import * as integers from './functions-integer.js';
import { caretPower, power } from './functions-power.js';
import { erf, erfc, logGamma } from './functions-special.js';
import { asInteger, fractionOf } from './numbers.js';
import type { Evaluable } from './numbers.js';
import { asRational, exactQuotient, fromFloat } from './rationals.js';

export { compareNumbers, toDouble } from './numbers.js';
export type { Evaluable } from './numbers.js';

type Table = Readonly<Record<string, Evaluable>>;

const { logarithm, real, rounding } = floats;

function constant(value: NumberTerm): Evaluable {
  return () => value;
}

function unary(compute: (n: NumberTerm) => NumberTerm): Evaluable {
  return (_context, a) => compute(a);
}

const NULLARY: Table = {
  pi: constant(new Float(Math.PI)),
  e: constant(new Float(Math.E)),
  inf: constant(new Float(Infinity)),
  infinite: constant(new Float(Infinity)),
  nan: constant(new Float(NaN)),
  epsilon: constant(new Float(Number.EPSILON)),
  max_tagged_integer: constant(2 ** 30 - 1),
  min_tagged_integer: constant(-(2 ** 30)),
  max_integer: constant(2n ** 63n - 1n),
  min_integer: constant(-(2n ** 63n)),
  random: floats.randomFloat,
  random_float: floats.randomFloat,
  cputime: (context) => new Float(context.cpuTime()),
  realtime: () => Math.floor(Date.now() / 1000),
  inferences: (context) => context.inferences(),
};

const UNARY: Table = {
  '+': (_context, a) => a,
  eval: (_context, a) => a,
  '-': unary(negate),
  abs: unary(abs),
  sign: unary(sign),
  succ: (context, a) => add(context, asInteger(a), 1),
  random: integers.randomBelow,

  '\\': (context, a) => subtract(context, -1, asInteger(a)),
  msb: unary(bits.mostSignificantBit),
  lsb: bits.leastSignificantBit,
  popcount: bits.populationCount,

  float: real((x) => x),
  integer: floats.toInteger,
  round: rounding(floats.nearest),
  truncate: rounding(Math.trunc),
  trunc: rounding(Math.trunc),
  floor: rounding(Math.floor),
  ceiling: rounding(Math.ceil),
  ceil: rounding(Math.ceil),
  float_integer_part: floats.integerPart,
  float_fractional_part: floats.fractionalPart,

  sqrt: real(Math.sqrt),
  exp: real(Math.exp),
  log: logarithm(Math.log),
  log2: logarithm(Math.log2),
  log10: logarithm(Math.log10),
  sin: real(Math.sin),
  cos: real(Math.cos),
  tan: real(Math.tan),
  cot: real((x) => (x === 0 ? NaN : 1 / Math.tan(x))),
  asin: real(Math.asin),
  acos: real(Math.acos),
  atan: real(Math.atan),
  acot: real((x) => Math.atan(1 / x)),
  sinh: real(Math.sinh),
  cosh: real(Math.cosh),
  tanh: real(Math.tanh),
  asinh: real(Math.asinh),
  acosh: real(Math.acosh),
  atanh: real(Math.atanh),
  acoth: real((x) => Math.atanh(1 / x)),
  erf: real(erf),
  erfc: real(erfc),
  lgamma: real(logGamma),

  numerator: unary((n) => normalInteger(fractionOf(asRational(n)).numerator)),
  denominator: unary((n) => normalInteger(fractionOf(asRational(n)).denominator)),
  rational: fromFloat(exactFraction),
  rationalize: fromFloat(simpleFraction),
};

const BINARY: Table = {
  '+': add,
  plus: add,
  '-': subtract,
  '*': multiply,
  '/': divide,
  '**': power,
  '^': caretPower,
  max: extreme(1, 'float'),
  min: extreme(-1, 'float'),
  maxr: extreme(1, 'rational'),
  minr: extreme(-1, 'rational'),
  cmpr: orderOfValues,
  copysign: copySign,

  '//': integers.quotient,
  div: integers.floorQuotient,
  rem: integers.remainder,
  mod: integers.modulo,
  gcd: integers.gcd,
  lcm: integers.lcm,
  rdiv: exactQuotient,

  '/\\': bits.and,
  '\\/': bits.or,
  xor: bits.xor,
  '<<': bits.shiftLeft,
  '>>': bits.shiftRight,
  getbit: bits.getBit,

  atan2: floats.arcTangent2,
  atan: floats.arcTangent2,
  log: floats.logarithmInBase,
  nexttoward: floats.nextToward,
};

const BY_ARITY: readonly Table[] = [NULLARY, UNARY, BINARY, { powm: integers.modularPower }];

export function evaluableIndicators(): { name: string; arity: number }[] {
  return BY_ARITY.flatMap((table, arity) => Object.keys(table).map((name) => ({ name, arity })));
}

export function findEvaluable(name: string, arity: number): Evaluable | undefined {
  return arity < BY_ARITY.length && Object.hasOwn(BY_ARITY[arity], name) ? BY_ARITY[arity][name] : undefined;
}
