// Runs the directives of format/2. The host spells the rarer values, and may run goals for that, which may format too:
// so all that a format must remember is in the locals of `runFormat`.
import {
  Header,
  isAtom,
  isListCell,
  isNumber,
  isSmallInteger,
  isString,
  Known,
  smallValue,
  Tag,
} from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import type { Ref } from '../abi/layout.js';
import { Name } from '../abi/names.js';
import { Stub } from '../abi/opcodes.js';
import { Form, Unicode } from '../abi/texts.js';
import { Complaint, Manner, NoText } from '../abi/writing.js';
import { expected } from '../control/errors.js';
import { checkClock, directiveText, requireBytes } from '../host.js';
import { cons, headOf, skipList, tailOf } from '../memory/heap.js';
import { codeAt, lengthOf, textOf } from '../memory/texts.js';
import { bitsOf, headerOf } from '../numbers/boxes.js';
import { doubleFrom } from '../numbers/results.js';
import { Char } from '../text/characters.js';
import { elementCode, formOfList, symbolOfList } from '../text/forms.js';
import { Accept, read } from '../text/readers.js';
import { columnAfter, pad } from './columns.js';
import { addFixed, addInteger, MAX_DECIMALS } from './digits.js';
import { columnOf, send } from './outlet.js';
import { addTerm, printsPlainly } from './terms.js';
import { addCode, addRepeated, addSymbol, here, isDigit } from './text.js';

/** In place of a stream: the text is only made. */
export const NO_STREAM: Cell = Tag.Header;
const NONE: i32 = -1;
const DEFAULT_DECIMALS: i32 = 6;
const DEFAULT_COLUMN_WIDTH: i32 = 8;
/** Smaller counts are not worth a check of the memory limit, and larger ones fit no buffer. */
const LONG_COUNT: i32 = 1024;
const MAX_COUNT: i32 = 1 << 28;
const DIRECTIVES_PER_CHECK: i32 = 64;

/** False if it is left to the host. */
function addValue(letter: i32, count: i32, value: Cell): boolean {
  const header = isNumber(value) ? headerOf(value) : 0;
  const bits = header === 0 ? 0 : bitsOf(value);
  switch (letter) {
    case Char.W:
      return addTerm(value, Manner.NumberVars);
    case Char.P:
    case Char.Q:
      return (letter === Char.Q || printsPlainly()) && addTerm(value, Manner.NumberVars | Manner.Quoted);
    case Char.S:
      if (count !== NONE) break;
      if (value === Known.Nil) return true;
      if (isListCell(value) && (value = symbolOfList(value, formOfList(value), Tag.String)) === 0) break;
    // falls through
    case Char.A:
      if (header === Header.Long && letter === Char.A) addInteger(bits, 0, false);
      else if (isAtom(value) || isString(value)) addSymbol(value);
      else break;
      return true;
    case Char.D:
    case Char.UpperD:
      if (header !== Header.Long || count > MAX_DECIMALS) break;
      addInteger(bits, max(count, 0), letter === Char.UpperD);
      return true;
    case Char.R:
    case Char.UpperR:
      if (header !== Header.Long || count < 2 || count > 36) break;
      addInteger(bits, 0, false, count, letter === Char.R ? Char.A : Char.UpperA);
      return true;
    case Char.F:
      if ((header !== Header.Long && header !== Header.Float) || count > MAX_DECIMALS) break;
      return addFixed(doubleFrom(header, bits), count === NONE ? DEFAULT_DECIMALS : count);
    case Char.C:
      if (elementCode(value, Form.Codes) < 0) break;
      addRepeated(smallValue(value), count === NONE ? 1 : count);
      return true;
  }
  return letter === Char.I;
}

/** Zero beyond the end. */
function codeOrEnd(text: Ref, position: i32): i32 {
  return position < lengthOf(text) ? codeAt(text, position) : 0;
}

/** Adds to the text. It has added what came before an error or the failure of a goal too. */
export function runFormat(stream: Cell, template: Cell, rest: Cell): Ref {
  if (isNumber(template)) return expected(Name.Text, template);
  const symbol = read(template, Accept.Text, Name.Text);
  if (symbol === 0) return Stub.Throw;
  // On the heap, a goal cannot collect it.
  if (symbol !== template) cons(symbol, Known.Nil);
  if (skipList(rest) !== Known.Nil) rest = cons(rest, Known.Nil);
  const text = textOf(symbol);
  const length = lengthOf(text);
  // The column is known up to a place in the text. That of a stream is asked for only when it matters.
  let measured = here();
  let column = stream === NO_STREAM ? 0 : NONE;
  let lastStop = 0;
  let fills = 0;
  let outcome: Ref = Stub.Proceed;
  for (let at = 0, directives = 0; at < length && outcome === Stub.Proceed;) {
    let letter = codeAt(text, at++);
    if (letter !== Char.Tilde) {
      addCode(letter);
      continue;
    }
    if (++directives % DIRECTIVES_PER_CHECK === 0) checkClock();
    let given: f64 = NONE;
    let complaint = 0;
    letter = codeOrEnd(text, at++);
    if (letter === Char.Star) {
      if (rest === Known.Nil) complaint = Complaint.TooFew;
      else if (!isSmallInteger(headOf(rest)) || headOf(rest) < 0) complaint = Complaint.BadCount;
      else {
        given = smallValue(headOf(rest));
        rest = tailOf(rest);
      }
      letter = codeOrEnd(text, at++);
    } else if (letter === Char.BackQuote && at < length) {
      given = codeAt(text, at++);
      letter = codeOrEnd(text, at++);
    } else {
      for (; isDigit(letter); letter = codeOrEnd(text, at++))
        given = 10 * max(given, 0) + ((letter - Char.Zero) as f64);
    }
    // A colon asks for the digit groups of the locale, and the one locale here has none.
    if (letter === Char.Colon) letter = codeOrEnd(text, at++);
    if (complaint !== 0) letter = complaint;
    const count = min(given, MAX_COUNT as f64) as i32;
    if (count > LONG_COUNT && letter !== Char.T) requireBytes(count === MAX_COUNT ? -1 : 4 * count);

    const isStop = letter === Char.Bar || letter === Char.Plus;
    const runsGoals = letter === Char.At || letter === Char.UpperW || (letter === Char.P && !printsPlainly());
    // What the goal writes to the stream itself must come later.
    if (runsGoals && stream !== NO_STREAM && fills === 0) {
      send(stream);
      measured = here();
      column = NONE;
    }
    if (isStop || letter === Char.UpperN || letter === Char.At) {
      column = columnAfter(measured, column === NONE ? columnOf(stream) : column);
      measured = here();
    }
    if (isStop) {
      const target = letter === Char.Bar ? count : lastStop + (count === NONE ? DEFAULT_COLUMN_WIDTH : count);
      const padding = max(0, min(target, MAX_COUNT) - column);
      if (fills === 0) addRepeated(Char.Space, padding);
      else pad(fills, padding);
      lastStop = column += padding;
      measured = here();
      fills = 0;
    } else if (letter === Char.T && count <= Unicode.MaxCode) {
      addCode(~(count === NONE ? Char.Space : count));
      fills++;
    } else if (letter === Char.N) addRepeated(Char.Newline, count === NONE ? 1 : count);
    else if (letter === Char.UpperN) addRepeated(Char.Newline, min(column, 1));
    else if (letter === Char.Tilde) addCode(letter);
    else {
      // The host knows which of its directives take an argument, and complains of one that is zero.
      const value = rest === Known.Nil ? 0 : headOf(rest);
      if (value !== 0) rest = tailOf(rest);
      if (value !== 0 && addValue(letter, count, value)) continue;
      const options = letter !== Char.UpperW || rest === Known.Nil ? 0 : headOf(rest);
      if (options !== 0) rest = tailOf(rest);
      outcome = addFromHost(letter, given, value, options, column);
    }
  }
  if (outcome === Stub.Proceed && rest !== Known.Nil) outcome = addFromHost(Complaint.TooMany, NONE, 0, 0, 0);
  if (fills > 0) pad(fills, 0);
  return outcome;
}

function addFromHost(letter: i32, count: f64, value: Cell, options: Cell, column: i32): Ref {
  const string = directiveText(letter, count, value, options, column);
  if (string === NoText.Failed) return Stub.Fail;
  if (string === NoText.Thrown) return Stub.Throw;
  addSymbol(string);
  return Stub.Proceed;
}
