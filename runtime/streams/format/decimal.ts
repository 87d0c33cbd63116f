// Numbers in the notations of format/2. Every digit is exact: a float is taken as the fraction that it is, and a tie
// rounds to the even digit, as in C.

/** A positive fraction, which has no last digit, and rounds itself. */
export interface Ratio {
  /** No more than the power of ten of its first digit. */
  readonly leastExponent: number;
  scaled(power: number): string;
}

/** A number that is not negative: a finite JavaScript number, the digits of a large integer, or a ratio. */
export type Magnitude = number | string | Ratio;

const MAX_NATIVE_DIGITS = 100;
const MAX_NATIVE_FIXED = 1e21;

/** All the digits, and how many of them come after the point. */
function exactly(value: number | string): { digits: string; decimals: number } {
  if (typeof value === 'string') return { digits: value, decimals: 0 };
  let decimals = 0;
  for (; !Number.isInteger(value); decimals++) value *= 2;
  return { digits: String(BigInt(value) * 5n ** BigInt(decimals)), decimals };
}

function plusOne(digits: string): string {
  let last = digits.length - 1;
  while (digits[last] === '9') last--;
  const front = last < 0 ? '1' : digits.slice(0, last) + (Number(digits[last]) + 1);
  return front + '0'.repeat(digits.length - 1 - last);
}

/** The digits of the value times ten to the power, rounded to an integer. Working on text takes linear time. */
function scaled(value: Magnitude, power: number): string {
  if (typeof value === 'object') return value.scaled(power);
  const { digits, decimals } = exactly(value);
  const dropped = decimals - power;
  if (dropped <= 0) return digits + '0'.repeat(-dropped);
  const padded = digits.padStart(dropped + 1, '0');
  const kept = padded.slice(0, -dropped);
  const rest = padded.slice(-dropped);
  const goesUp = /^50*$/.test(rest) ? Number(kept.at(-1)) % 2 === 1 : rest > '5';
  return goesUp ? plusOne(kept) : kept;
}

/** Puts a point before that many of the last digits. */
export function withPoint(digits: string, decimals: number): string {
  if (decimals === 0) return digits;
  const padded = digits.padStart(decimals + 1, '0');
  return `${padded.slice(0, -decimals)}.${padded.slice(-decimals)}`;
}

/** Separates the digits before the point into groups of a size. */
export function grouped(text: string, separator: string, size: number): string {
  const point = text.includes('.') ? text.indexOf('.') : text.length;
  if (point <= size) return text;
  const first = point % size || size;
  const groups = text.slice(first, point).replace(new RegExp(`.{${size}}`, 'g'), (group) => separator + group);
  return text.slice(0, first) + groups + text.slice(point);
}

export function fixed(value: Magnitude, decimals: number): string {
  if (typeof value === 'number' && value < MAX_NATIVE_FIXED && decimals <= MAX_NATIVE_DIGITS) {
    // `toFixed` is exact but rounds ties up. A tie is an odd multiple of half of 2 to the -decimals.
    if ((value * (decimals < 30 ? 2 << decimals : 2 ** (decimals + 1))) % 2 !== 1) return value.toFixed(decimals);
  }
  return withPoint(scaled(value, decimals), decimals);
}

function leastExponent(value: Magnitude): number {
  if (typeof value === 'object') return value.leastExponent;
  // The logarithm may be rounded up.
  return typeof value === 'number' ? Math.floor(Math.log10(value)) - 1 : value.length - 1;
}

/** That many digits after the first, and the power of ten of the first. */
function significant(value: Magnitude, decimals: number): { digits: string; exponent: number } {
  if (value === 0) return { digits: '0'.repeat(decimals + 1), exponent: 0 };
  for (let exponent = leastExponent(value); ; exponent++) {
    const digits = scaled(value, decimals - exponent);
    if (digits.length <= decimals + 1) return { digits, exponent };
  }
}

const exponentText = (exponent: number): string =>
  `e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;

export function exponential(value: Magnitude, decimals: number): string {
  const { digits, exponent } = significant(value, decimals);
  return withPoint(digits, decimals) + exponentText(exponent);
}

/** C's `%g`: that many significant digits, without trailing zeros, and with an exponent only if it is needed. */
export function general(value: Magnitude, precision: number): string {
  const decimals = Math.max(precision, 1) - 1;
  const { digits, exponent } = significant(value, decimals);
  const isPlain = exponent >= -4 && exponent <= decimals;
  const text = withPoint(digits, isPlain ? decimals - exponent : decimals);
  let end = text.length;
  if (text.includes('.')) while (text[end - 1] === '0') end--;
  return text.slice(0, text[end - 1] === '.' ? end - 1 : end) + (isPlain ? '' : exponentText(exponent));
}
