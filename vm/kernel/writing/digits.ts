// Numbers whose digits 64 bits can hold.
import { Header, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer } from '../abi/layout.js';
import { numberText } from '../host.js';
import { reserve, setTop } from '../memory/buffers.js';
import { setWord, word, WORD } from '../memory/words.js';
import { bitsOf, doubleOf, headerOf } from '../numbers/boxes.js';
import { Char } from '../text/characters.js';
import { addCode, addSymbol, dropText, takeSymbol } from './text.js';

export const MAX_DECIMALS: i32 = 20;
const MAX_CHARACTERS: i32 = 96;
/** No two decimals of fewer digits than this has are the same float. */
const SHORT_BOUND: f64 = 1e15;
const LEAST_PLAIN: f64 = 1e-4;
const SPLITTER: f64 = 134217729;

/** With a point before that many digits, and with commas between the thousands if wanted. `ten` is that digit. */
export function addInteger(value: i64, decimals: i32, isGrouped: boolean, radix: u32 = 10, ten: i32 = 0): void {
  if (value < 0) addCode(Char.Minus);
  let rest = abs(value) as u64;
  let first = reserve(Buffer.Written, WORD * MAX_CHARACTERS);
  let last = first - WORD;
  for (let place = -decimals; rest !== 0 || place <= 0; place++) {
    if (place === 0 ? decimals > 0 : isGrouped && place > 0 && place % 3 === 0) {
      setWord((last += WORD), 0, place === 0 ? Char.Dot : Char.Comma);
    }
    // A division of 32 bits is much quicker.
    const next: u64 = rest >> 32 === 0 ? (((rest as u32) / radix) as u64) : rest / (radix as u64);
    const digit = (rest as i32) - (next as i32) * radix;
    setWord((last += WORD), 0, digit < 10 ? Char.Zero + digit : ten + digit - 10);
    rest = next;
  }
  setTop(Buffer.Written, last + WORD);
  for (; last - first > 0; first += WORD, last -= WORD) {
    const code = word(first);
    setWord(first, 0, word(last));
    setWord(last, 0, code);
  }
}

/** @inline */
function highHalf(x: f64): f64 {
  return SPLITTER * x - (SPLITTER * x - x);
}

/** What rounding takes from `x * y`, exactly (Dekker's product). */
function productError(x: f64, y: f64): f64 {
  const xHigh = highHalf(x);
  const yHigh = highHalf(y);
  return xHigh * yHigh - x * y + xHigh * (y - yHigh) + (x - xHigh) * yHigh + (x - xHigh) * (y - yHigh);
}

/** Rounded exactly, and a tie to the even digit. False if that has too many digits. */
export function addFixed(value: f64, decimals: i32): boolean {
  let scale: f64 = 1;
  for (let i = 0; i < decimals; i++) scale *= 10;
  const scaled = abs(value) * scale;
  if (!(scaled < SHORT_BOUND)) return false;
  let digits = scaled as i64;
  let excess = scaled - floor(scaled) - 0.5;
  if (excess === 0) excess = productError(abs(value), scale);
  if (excess > 0 || (excess === 0 && (digits & 1) === 1)) digits++;
  if (reinterpret<i64>(value) < 0) addCode(Char.Minus);
  addInteger(digits, decimals, false);
  return true;
}

/** False unless it reads back from a few digits without an exponent. */
function addShortFloat(value: f64): boolean {
  const size = abs(value);
  if (size < LEAST_PLAIN && size !== 0) return false;
  for (let decimals = 1, scale: f64 = 10; size * scale < SHORT_BOUND; decimals++, scale *= 10) {
    if (floor(size * scale + 0.5) / scale === size) return addFixed(value, decimals);
  }
  return false;
}

export function addNumber(number: Cell): void {
  const header = headerOf(number);
  if (header === Header.Long) addInteger(bitsOf(number), 0, false);
  else if (header !== Header.Float || !addShortFloat(doubleOf(number))) addSymbol(numberText(number));
}

/** The string that writes a float, a big integer or a ratio. */
export function stringOfNumber(number: Cell): Cell {
  dropText();
  return headerOf(number) === Header.Float && addShortFloat(doubleOf(number))
    ? takeSymbol(Tag.String)
    : numberText(number);
}
