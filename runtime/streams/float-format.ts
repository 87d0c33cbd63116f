// The flag and the option `float_format`.
import { formatFloat } from '../../compiler/syntax/numbers.js';
import { exponential, fixed, general } from './format/decimal.js';

const CONVERSIONS = { e: exponential, f: fixed, g: general };
const DEFAULT_DIGITS = 6;
/** The ways to ask for the shortest text that reads back as the same float. */
const SHORTEST = ['', '~15|', '~h'];

/** For `~Ne`, `~Nf` and `~Ng`, or the same in C's notation, `%.Nf`. Undefined for any other format. */
export function floatFormat(format: string): ((value: number) => string) | undefined {
  if (SHORTEST.includes(format)) return formatFloat;
  const [, digits, letter] = /^(?:~|%\.?)(\d{0,3})([efg])$/.exec(format) ?? [];
  if (letter === undefined) return undefined;
  const convert = CONVERSIONS[letter as keyof typeof CONVERSIONS];
  return (value) => {
    if (!Number.isFinite(value)) return formatFloat(value);
    const text = convert(Math.abs(value), digits === '' ? DEFAULT_DIGITS : Number(digits));
    // It must still read as a float.
    const pointed = text.includes('.') ? text : text.replace(/(?=e|$)/, '.0');
    return value < 0 || Object.is(value, -0) ? `-${pointed}` : pointed;
  };
}
