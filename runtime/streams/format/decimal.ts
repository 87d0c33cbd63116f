// Numbers in the notations of format/2. Every digit is exact: a float is taken as the fraction that it is, and a tie
// rounds to the even digit, as in C.

/** A number that is not negative. A JavaScript number must be finite. */
export type Magnitude = number | bigint;

const MAX_NATIVE_DIGITS = 100;
const MAX_NATIVE_FIXED = 1e21;

/** The value times ten to the power, rounded to an integer. */
function scaled(value: Magnitude, power: number): bigint {
  let halvings = 0n;
  for (; typeof value === 'number' && !Number.isInteger(value); halvings++) value *= 2;
  const numerator = BigInt(value) * 10n ** BigInt(Math.max(power, 0));
  const denominator = (10n ** BigInt(Math.max(-power, 0))) << halvings;
  const quotient = numerator / denominator;
  const twiceRest = 2n * (numerator % denominator);
  return twiceRest > denominator || (twiceRest === denominator && quotient % 2n === 1n) ? quotient + 1n : quotient;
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
  let end = point % size || size;
  let result = text.slice(0, end);
  for (; end < point; end += size) result += separator + text.slice(end, end + size);
  return result + text.slice(point);
}

export function fixed(value: Magnitude, decimals: number): string {
  if (typeof value === 'number' && value < MAX_NATIVE_FIXED && decimals <= MAX_NATIVE_DIGITS) {
    // `toFixed` is exact but rounds ties up. A tie is an odd multiple of half of 2 to the -decimals.
    if ((value * (decimals < 30 ? 2 << decimals : 2 ** (decimals + 1))) % 2 !== 1) return value.toFixed(decimals);
  }
  return withPoint(String(scaled(value, decimals)), decimals);
}

/** That many digits after the first, and the power of ten of the first. */
function significant(value: Magnitude, decimals: number): { digits: string; exponent: number } {
  if (Number(value) === 0) return { digits: '0'.repeat(decimals + 1), exponent: 0 };
  // Start too low, since the logarithm may be rounded up.
  let exponent = typeof value === 'number' ? Math.floor(Math.log10(value)) - 1 : String(value).length - 1;
  for (; ; exponent++) {
    const digits = String(scaled(value, decimals - exponent));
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
