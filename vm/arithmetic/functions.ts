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
  //! pi
  //! e
  //  The ratio of a circle to its diameter, and the base of natural logarithms.
  pi: constant(new Float(Math.PI)),
  e: constant(new Float(Math.E)),
  //! inf
  //! infinite
  //! nan
  //! epsilon
  //  The floats infinity and not-a-number, and the distance from 1.0 to the next float.
  inf: constant(new Float(Infinity)),
  infinite: constant(new Float(Infinity)),
  nan: constant(new Float(NaN)),
  epsilon: constant(new Float(Number.EPSILON)),
  //! max_tagged_integer
  //! min_tagged_integer
  //! max_integer
  //! min_integer
  //  The bounds of the integers that fit in a cell, and in 64 bits. Integers are not bounded by them.
  max_tagged_integer: constant(2 ** 30 - 1),
  min_tagged_integer: constant(-(2 ** 30)),
  max_integer: constant(2n ** 63n - 1n),
  min_integer: constant(-(2n ** 63n)),
  //! random
  //! random_float
  //  A random float between 0 and 1.
  random: floats.randomFloat,
  random_float: floats.randomFloat,
  //! cputime
  //! realtime
  //! inferences
  //  The seconds of CPU time so far, the whole seconds since 1970, and the count of calls so far.
  cputime: (context) => new Float(context.cpuTime()),
  realtime: () => Math.floor(Date.now() / 1000),
  inferences: (context) => context.inferences(),
};

const UNARY: Table = {
  //! +(+X)
  //! eval(+X)
  //! -(+X)
  //  The value of X, and with `-` its negation.
  '+': (_context, a) => a,
  eval: (_context, a) => a,
  '-': unary(negate),
  //! abs(+X)
  //! sign(+X)
  //  The absolute value, and the sign as -1, 0 or 1 in the type of X.
  //  ?- X is abs(-3), Y is sign(-2.5).
  //  X = 3, Y = -1.0
  abs: unary(abs),
  sign: unary(sign),
  //! succ(+Integer)
  //  The next integer.
  succ: (context, a) => add(context, asInteger(a), 1),
  //! random(+Limit)
  //  A random integer from 0 up to Limit - 1.
  random: integers.randomBelow,

  //! \(+Integer)
  //  The bitwise complement.
  '\\': (context, a) => subtract(context, -1, asInteger(a)),
  //! msb(+Integer)
  //! lsb(+Integer)
  //! popcount(+Integer)
  //  The place of the highest and of the lowest bit that is set, and the count of those that are.
  msb: unary(bits.mostSignificantBit),
  lsb: bits.leastSignificantBit,
  popcount: bits.populationCount,

  //! float(+X)
  //  The nearest float.
  float: real((x) => x),
  //! integer(+X)
  //! round(+X)
  //  The nearest integer, rounding halves away from zero.
  //  ?- X is round(2.5).
  //  X = 3
  integer: floats.toInteger,
  round: rounding(floats.nearest),
  //! truncate(+X)
  //! trunc(+X)
  //! floor(+X)
  //! ceiling(+X)
  //! ceil(+X)
  //  X rounded to an integer: towards zero, down (floor) or up (ceiling).
  //  ?- X is truncate(-2.5), Y is floor(-2.5).
  //  X = -2, Y = -3
  truncate: rounding(Math.trunc),
  trunc: rounding(Math.trunc),
  floor: rounding(Math.floor),
  ceiling: rounding(Math.ceil),
  ceil: rounding(Math.ceil),
  //! float_integer_part(+X)
  //! float_fractional_part(+X)
  //  The parts before and after the decimal point, with the sign of X.
  float_integer_part: floats.integerPart,
  float_fractional_part: floats.fractionalPart,

  //! sqrt(+X)
  //  The square root, as a float.
  //  ?- X is sqrt(16).
  //  X = 4.0
  sqrt: real(Math.sqrt),
  //! exp(+X)
  //! log(+X)
  //! log2(+X)
  //! log10(+X)
  //  The exponential function, and the logarithms in the bases e, 2 and 10.
  exp: real(Math.exp),
  log: logarithm(Math.log),
  log2: logarithm(Math.log2),
  log10: logarithm(Math.log10),
  //! sin(+Angle)
  //! cos(+Angle)
  //! tan(+Angle)
  //! cot(+Angle)
  //  The sine, cosine, tangent and cotangent of an angle in radians.
  sin: real(Math.sin),
  cos: real(Math.cos),
  tan: real(Math.tan),
  cot: real((x) => (x === 0 ? NaN : 1 / Math.tan(x))),
  //! asin(+X)
  //! acos(+X)
  //! atan(+X)
  //! acot(+X)
  //  The inverse sine, cosine, tangent and cotangent, in radians.
  asin: real(Math.asin),
  acos: real(Math.acos),
  atan: real(Math.atan),
  acot: real((x) => Math.atan(1 / x)),
  //! sinh(+X)
  //! cosh(+X)
  //! tanh(+X)
  //! asinh(+X)
  //! acosh(+X)
  //! atanh(+X)
  //! acoth(+X)
  //  The hyperbolic functions and their inverses.
  sinh: real(Math.sinh),
  cosh: real(Math.cosh),
  tanh: real(Math.tanh),
  asinh: real(Math.asinh),
  acosh: real(Math.acosh),
  atanh: real(Math.atanh),
  acoth: real((x) => Math.atanh(1 / x)),
  //! erf(+X)
  //! erfc(+X)
  //! lgamma(+X)
  //  The error function, its complement, and the logarithm of the gamma function.
  erf: real(erf),
  erfc: real(erfc),
  lgamma: real(logGamma),

  //! numerator(+Rational)
  //! denominator(+Rational)
  //  The parts of a fraction in lowest terms.
  numerator: unary((n) => normalInteger(fractionOf(asRational(n)).numerator)),
  denominator: unary((n) => normalInteger(fractionOf(asRational(n)).denominator)),
  //! rational(+X)
  //! rationalize(+X)
  //  The fraction that equals a float exactly, and the simplest one that rounds to it.
  //  ?- X is rationalize(0.1).
  //  X = 1r10
  rational: fromFloat(exactFraction),
  rationalize: fromFloat(simpleFraction),
};

const BINARY: Table = {
  //! +(+X, +Y)
  //! plus(+X, +Y)
  //! -(+X, +Y)
  //! *(+X, +Y)
  //  The sum, the difference and the product.
  '+': add,
  plus: add,
  '-': subtract,
  '*': multiply,
  //! /(+X, +Y)
  //  Division. Integers give an integer if that is exact, and otherwise a float; under `--iso`, always a float.
  //  ?- X is 7 / 2, Y is 6 / 2.
  //  X = 3.5, Y = 3
  '/': divide,
  //! **(+X, +Y)
  //! ^(+X, +Y)
  //  X to the power of Y. Under `--iso`, `**` always gives a float.
  //  ?- X is 2 ^ 10.
  //  X = 1024
  '**': power,
  '^': caretPower,
  //! max(+X, +Y)
  //! min(+X, +Y)
  //! maxr(+X, +Y)
  //! minr(+X, +Y)
  //  The maximum and the minimum of two numbers. Of equal ones, maxr and minr give the one that is no float.
  max: extreme(1, 'float'),
  min: extreme(-1, 'float'),
  maxr: extreme(1, 'rational'),
  minr: extreme(-1, 'rational'),
  //! cmpr(+X, +Y)
  //  -1, 0 or 1, as X is less than, equal to or greater than Y, compared exactly.
  cmpr: orderOfValues,
  //! copysign(+X, +Y)
  //  X with the sign of Y.
  copysign: copySign,

  //! //(+X, +Y)
  //! div(+X, +Y)
  //  Integer division: `//` rounds towards zero, and div rounds down.
  //  ?- X is -7 // 2, Y is -7 div 2.
  //  X = -3, Y = -4
  '//': integers.quotient,
  div: integers.floorQuotient,
  //! rem(+X, +Y)
  //! mod(+X, +Y)
  //  The remainder of integer division: rem has the sign of X, and mod (modulo) that of Y.
  //  ?- X is -7 rem 2, Y is -7 mod 2.
  //  X = -1, Y = 1
  rem: integers.remainder,
  mod: integers.modulo,
  //! gcd(+X, +Y)
  //! lcm(+X, +Y)
  //  The greatest common divisor and the least common multiple.
  gcd: integers.gcd,
  lcm: integers.lcm,
  //! rdiv(+X, +Y)
  //  Exact division, which gives a rational number.
  //  ?- X is 2 rdiv 6.
  //  X = 1r3
  rdiv: exactQuotient,

  //! /\(+X, +Y)
  //! \/(+X, +Y)
  //! xor(+X, +Y)
  //  Bitwise and, or, and exclusive or.
  '/\\': bits.and,
  '\\/': bits.or,
  xor: bits.xor,
  //! <<(+Integer, +Count)
  //! >>(+Integer, +Count)
  //! getbit(+Integer, +Place)
  //  The bits shifted left or right, and the bit at a place, counted from 0.
  '<<': bits.shiftLeft,
  '>>': bits.shiftRight,
  getbit: bits.getBit,

  //! atan2(+Y, +X)
  //! atan(+Y, +X)
  //  The angle of the point (X, Y), in radians from -pi to pi.
  atan2: floats.arcTangent2,
  atan: floats.arcTangent2,
  //! log(+Base, +X)
  //  The logarithm of X in that base.
  log: floats.logarithmInBase,
  //! nexttoward(+X, +Y)
  //  The float next to X, in the direction of Y.
  nexttoward: floats.nextToward,
};

//! roundtoward(+Expression, +Mode)
//  The value under a mode of rounding: `to_nearest`, `to_positive`, `to_negative` or `to_zero`.

//! powm(+Base, +Exponent, +Modulus)
//  Base to the power of Exponent, modulo Modulus.
const BY_ARITY: readonly Table[] = [NULLARY, UNARY, BINARY, { powm: integers.modularPower }];

export function evaluableIndicators(): { name: string; arity: number }[] {
  return BY_ARITY.flatMap((table, arity) => Object.keys(table).map((name) => ({ name, arity })));
}

export function findEvaluable(name: string, arity: number): Evaluable | undefined {
  return arity < BY_ARITY.length && Object.hasOwn(BY_ARITY[arity], name) ? BY_ARITY[arity][name] : undefined;
}
