import { describe, expect, test } from 'vitest';
import { compareNumbers, findEvaluable, toDouble } from '../../vm/arithmetic/functions.js';
import { resourceError } from '../../vm/errors.js';
import { contextWith, evaluate, outcome } from './support.js';

/** Cases are `expression => outcome`, parted by semicolons or line ends. */
function table(text: string, iso = false) {
  const cases = text.trim().split(/\s*[;\n]\s*/);
  test.each(cases.map((line) => line.split(' => ')))('%s', (expression, expected) => {
    expect(outcome(expression, contextWith({ iso }))).toBe(expected);
  });
}

describe('as in SWI-Prolog 9.0.4', () => {
  table(String.raw`
    9007199254740991+1 => 9007199254740992; -9007199254740991-2 => -9007199254740993; 1+0.5 => 1.5; 2*3.0 => 6.0
    94906267*94906267 => 9007199515875289; -(0.0) => -0.0; abs(-3) => 3; abs(-0.0) => 0.0; eval(1) => 1
    4/2 => 2; 7/2 => 3.5; 4/2.0 => 2.0; 10**30/10**10 => 100000000000000000000; 2**60/2**61 => 0.5
    1/0 => evaluation_error(zero_divisor); 0/0 => evaluation_error(zero_divisor)
    1/0.0 => evaluation_error(zero_divisor); 0.0/0 => evaluation_error(undefined)
    1.0e308*10 => evaluation_error(float_overflow); 10**400+1.0 => evaluation_error(float_overflow)
    inf+1 => evaluation_error(float_overflow); inf-inf => evaluation_error(undefined); 1.0/inf => 0.0
    -7//2 => -3; -7 div 2 => -4; -7 rem 2 => -1; -7 mod 2 => 1; 7 mod -2 => -1; -(10**20) mod 7 => 5
    1//0 => evaluation_error(zero_divisor); 1 mod 0 => evaluation_error(zero_divisor)
    1.0//2 => type_error(integer,1.0); 1.0 mod 2.0 => type_error(integer,1.0); 1 rem 2.0 => type_error(integer,2.0)
    gcd(0,0) => 0; gcd(-4,6) => 2; gcd(2**70,6**30) => 1073741824; lcm(-4,6) => 12; lcm(0,3) => 0
    powm(2,100,1000000007) => 976371285; powm(2,0,1) => 0; powm(2,3,0) => domain_error(not_less_than_one,0)
    powm(4294967295,9007199254740991,4294967291) => 2313758923; powm(9007199254740991,77,4294967296) => 4294967295
    powm(2,-3,5) => domain_error(not_less_than_zero,-3); random(0) => domain_error(not_less_than_one,0)
    2**2 => 4; 0**0 => 1; 2** -1 => 0.5; -1** -3 => -1; 1^(-(2**70)) => 1; -1^(2**70) => 1; 0^(2**70) => 0
    2**53 => 9007199254740992; -3^35 => -50031545098999707; 2^3.0 => 8.0; 2**0.5 => 1.4142135623730951
    10** -5 => 1.0e-5; 1.1**100 => 13780.61233982238; 7** -20 => 1.2532542894196848e-17; 2** -10000 => 0.0
    0** -1 => evaluation_error(zero_divisor); 0.0** -1 => evaluation_error(zero_divisor)
    -8**0.5 => evaluation_error(undefined); 2.0**10000 => evaluation_error(float_overflow)
    1<<31 => 2147483648; 1<<64 => 18446744073709551616; 1<< -1 => 0; 8>> -1 => 16; -1>>100 => -1; 1>>(2**70) => 0
    \ 5 => -6; \ 1.0 => type_error(integer,1.0); 12/\10 => 8; 12\/10 => 14; xor(12,10) => 6
    msb(1000) => 9; msb(2**100) => 100; lsb(12) => 2; lsb(3<<70) => 70; popcount(2**70-1) => 70; getbit(5,2) => 1
    msb(0) => domain_error(not_less_than_one,0); popcount(-1) => domain_error(not_less_than_zero,-1)
    getbit(5,2**70) => 0; getbit(1,-1) => domain_error(not_less_than_zero,-1)
    round(2.5) => 3; round(-2.5) => -3; round(0.49999999999999994) => 0; integer(2.5) => 3; truncate(-0.5) => 0
    floor(-0.5) => -1; ceiling(0.5) => 1; ceil(-0.5) => 0; floor(3) => 3; truncate(1.0e20) => 100000000000000000000
    float(3) => 3.0; float_integer_part(-2.5) => -2.0; float_fractional_part(-2.5) => -0.5
    float_integer_part(3) => 3; float_fractional_part(3) => 0; float_fractional_part(-2.0) => -0.0
    sign(-3) => -1; sign(2**70) => 1; sign(-2.5) => -1.0; sign(-0.0) => 0.0
    copysign(2,-0.0) => -2; copysign(-2.0,1) => 2.0; nexttoward(1,2) => 1.0000000000000002; nexttoward(0,-1) => -5.0e-324
    nexttoward(-1,0) => -0.9999999999999999; nexttoward(1,nan) => evaluation_error(undefined)
    max(1,2.0) => 2.0; max(2.5,3) => 3; max(1,1.0) => 1.0; min(1.0,1) => 1.0; max(nan,1) => 1; min(1,nan) => 1
    max(-0.0,0.0) => 0.0; max(0,-0.0) => 0; min(0,-0.0) => -0.0
    sqrt(4) => 2.0; sqrt(-1) => evaluation_error(undefined); exp(1000) => evaluation_error(float_overflow)
    log(e) => 1.0; log10(1000) => 3.0; log(0) => evaluation_error(float_overflow); log(-1) => evaluation_error(undefined)
    sin(pi/2) => 1.0; cos(pi) => -1.0; tan(0.5) => 0.5463024898437905; asin(2) => evaluation_error(undefined)
    asin(1) => 1.5707963267948966; acos(-1) => 3.141592653589793; atan(1) => 0.7853981633974483; exp(0) => 1.0
    atan2(0,0) => 0.0; atan(1,0) => 1.5707963267948966; sinh(1) => 1.1752011936438014; cosh(0) => 1.0
    tanh(1) => 0.7615941559557649; asinh(1) => 0.881373587019543; acosh(1) => 0.0
    atanh(1) => evaluation_error(float_overflow); lgamma(1) => 0.0; lgamma(2) => 0.0; erf(-0.0) => -0.0
    lgamma(0) => evaluation_error(float_overflow); epsilon => 2.220446049250313e-16
    2^ -1 => 0.5; numerator(3) => 3; denominator(3) => 1; numerator(1.0) => type_error(rational,1.0)
  `);
});

describe('where SWI-Prolog 9.0.4 differs or lacks the function', () => {
  table(`
    2.0**0 => 1.0; 0**2.0 => 0.0; 1/inf => 0.0; atan(inf) => 1.5707963267948966
    floor(inf) => evaluation_error(undefined); integer(nan) => evaluation_error(undefined)
    -1>>(2**70) => -1; 0<<(2**70) => 0; max(2**53+1,2.0**53) => 9007199254740993
    log2(8) => 3.0; log(2,8) => 3.0; log(1,2) => evaluation_error(zero_divisor); trunc(2.5) => 2
    cot(0.5) => 1.830487721712452; cot(0) => evaluation_error(undefined); acot(-1) => -0.7853981633974483
    acoth(0.5) => evaluation_error(undefined); succ(1) => 2; succ(1.0) => type_error(integer,1.0); plus(1,2) => 3
    maxr(1.0,1) => 1; minr(1,1.0) => 1; maxr(nan,2.0) => 2.0; cputime => 1.5; inferences => 42
    max_integer => 9223372036854775807; min_integer => -9223372036854775808; max_tagged_integer => 1073741823
    1 rdiv 2 => 1r2; rational(0.5) => 1r2; rationalize(0.1) => 1r10
  `);
});

describe('under ISO, as in GNU Prolog', () => {
  table(
    `4/2 => 2.0; 2**2 => 4.0; 0**0 => 1.0; 2** -1 => 0.5; 2^3 => 8; 0^0 => 1; 2.0^0 => 1.0
     round(-2.5) => -2; round(-0.5) => 0; 1/0 => evaluation_error(zero_divisor); floor(3) => type_error(float,3)
     float_integer_part(3) => type_error(float,3); float_fractional_part(3) => type_error(float,3)`,
    true,
  );
});

describe('under ISO, where GNU Prolog raises no error or another one', () => {
  table(
    `0/0 => evaluation_error(undefined); log(0) => evaluation_error(undefined); 2^ -1 => type_error(float,2)
     atan2(0,0) => evaluation_error(undefined); 0** -1 => evaluation_error(undefined); 0^ -1 => evaluation_error(undefined)`,
    true,
  );
});

// The values are those of the C library.
test.each([
  ['erf(1.0e-10)', 1.1283791670955126e-10],
  ['erf(0.5)', 0.5204998778130465],
  ['erf(-1)', -0.8427007929497149],
  ['erf(1.5)', 0.9661051464753108],
  ['erf(-4)', -0.9999999845827421],
  ['erfc(-2)', 1.9953222650189528],
  ['erfc(0.9)', 0.20309178757716786],
  ['erfc(1.01)', 0.1531895037717233],
  ['erfc(3)', 2.2090496998585438e-5],
  ['erfc(10)', 2.088487583762545e-45],
  ['erfc(25.5)', 8.801662690727949e-285],
  ['lgamma(1.0e-10)', 23.025850929882736],
  ['lgamma(0.5)', 0.5723649429247001],
  ['lgamma(1.0001)', -5.771334222047127e-5],
  ['lgamma(1.9999)', -4.227520877215346e-5],
  ['lgamma(3)', 0.6931471805599453],
  ['lgamma(23.5)', 50.03349410501916],
  ['lgamma(24)', 51.60667556776438],
  ['lgamma(1000)', 5905.220423209181],
  ['lgamma(-0.5)', 1.2655121234846454],
  ['lgamma(-7.3)', -7.779101629826852],
])('%s is accurate', (expression, expected) => {
  expect(Math.abs(toDouble(evaluate(expression)) / expected - 1)).toBeLessThan(2e-15);
});

test.each([
  ['1', '1.0', 0],
  ['0', '-0.0', 0],
  ['2**53+1', '2.0**53', 1],
  ['2.0**70', '2**70', 0],
  ['10**400', 'inf', -1],
  ['-(2**70)', '3', -1],
  ['nan', 'nan', NaN],
  ['2**70', 'nan', NaN],
])('comparing %s with %s gives %d', (a, b, order) => {
  expect(compareNumbers(evaluate(a), evaluate(b))).toBe(order);
});

test('only evaluable functions are found', () => {
  const found = [findEvaluable('foo', 0), findEvaluable('pi', 1), findEvaluable('toString', 1), findEvaluable('+', 4)];
  expect(found).toEqual([undefined, undefined, undefined, undefined]);
});

test('realtime is the time in whole seconds', () => {
  const before = Math.floor(Date.now() / 1000);
  const now = evaluate('realtime') as number;
  expect([Number.isInteger(now), now >= before, now <= Date.now() / 1000]).toEqual([true, true, true]);
});

describe('a huge result', () => {
  test.each(['7**(10**10)', '7^(10**9)', '2**(10**400)', '1<<(2**40)', '1>> -(10**400)'])(
    '%s is refused whatever the limit',
    (expression) => expect(outcome(expression)).toBe('resource_error(memory)'),
  );

  const limited = contextWith({
    requireBytes(bytes) {
      if (bytes > 100_000) throw resourceError('limit');
    },
  });

  test.each(['3**600000', '(2**70)**20000', '1<<900000', '(1<<500000)*(-1<<500000)'])(
    '%s is put to the memory limit',
    (expression) => expect(outcome(expression, limited)).toBe('resource_error(limit)'),
  );

  test('is computed within the limit', () => expect(outcome('msb((1<<300000)*2**400000)', limited)).toBe('700000'));
});

describe('random numbers', () => {
  const drawing = (...values: number[]) => contextWith({ random: () => values.shift() ?? 0.5 });

  test('an integer spans its range', () => {
    expect([0, 0.5, 1 - 2 ** -53].map((value) => evaluate('random(10)', drawing(value)))).toEqual([0, 5, 9]);
  });

  test('a float is never 0', () => expect(outcome('random_float', drawing(0, 0.25))).toBe('0.25'));

  test('a large integer has random bits at both ends', () => {
    const draws = Array.from({ length: 200 }, () => BigInt(evaluate('random(2**100)') as bigint));
    expect(new Set(draws.map((n) => n >> 99n))).toEqual(new Set([0n, 1n]));
    expect(new Set(draws.map((n) => n & 1n))).toEqual(new Set([0n, 1n]));
  });
});
