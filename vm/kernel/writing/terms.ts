// Writes ordinary terms. compiler/syntax/writer.ts is the definition: this declines what is unusual, deep, long or cyclic.
import {
  Header,
  isAtom,
  isListCell,
  isNumber,
  isSmallInteger,
  isString,
  isStructure,
  isVariable,
} from '../abi/cells.js';
import { indexOf, Known, smallInteger, smallValue } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer, Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { atomNamed, functorNamed, Name } from '../abi/names.js';
import { Order } from '../abi/opcodes.js';
import { Fixity } from '../abi/syntax.js';
import { Manner, Outlet, Style } from '../abi/writing.js';
import { writingStyle } from '../host.js';
import { truncate } from '../memory/buffers.js';
import { arg, headOf, skipList, structureFunctor, tailOf } from '../memory/heap.js';
import { emptyMap, lookUp, newMap, put } from '../memory/maps.js';
import { functorArity, functorName } from '../memory/texts.js';
import { get, set, spend } from '../memory/words.js';
import { isWithinReach } from '../numbers/big.js';
import { bitsOf, headerOf, orderOfNumbers } from '../numbers/boxes.js';
import { hasSmallParts } from '../numbers/ratio-parts.js';
import { entryCount, isDict, keyAt, valueAt } from '../terms/dicts.js';
import { Char, LETTERS } from '../text/characters.js';
import { addInteger, addNumber } from './digits.js';
import { addCode, here } from './text.js';
import { addName, beginTokens, decline, isDeclined, MAX_LENGTH, notePrefix, punctuate, separate } from './tokens.js';
import { writtenLength } from './tokens.js';

const enum Place {
  Whole,
  Operand,
  /** A left operand that may have the priority of its operator. */
  AssociativeLeft,
}

const MAX_DEPTH: i32 = 200;
const MAX_PRIORITY: i32 = 1200;
const ARGUMENT_PRIORITY: i32 = 999;

/** The `Fixity` of every operator. The host fills it, since most atoms that are written are new and are none. */
let operators: Ref = 0;
let manner: i32 = 0;

export function clearWrittenOperators(): void {
  if (operators === 0) operators = newMap();
  emptyMap(operators);
}

export function addWrittenOperator(name: Cell, fixity: i32): void {
  put(operators, name, fixity);
}

function fixityOf(name: Cell): i32 {
  return lookUp(operators, name);
}

function symbol(name: Cell): boolean {
  return addName(name, (manner & Manner.Quoted) !== 0);
}

function number(cell: Cell): void {
  const header = headerOf(cell);
  const bits = bitsOf(cell);
  if (header === Header.Big && !isWithinReach(header, bits)) return decline();
  if (header === Header.Ratio && !hasSmallParts(bits)) return decline();
  const isNegative = header >= Header.Big ? orderOfNumbers(cell, smallInteger(0)) === Order.Less : bits < 0;
  separate(isNegative ? Char.Minus : Char.Zero);
  addNumber(cell);
}

function numberedVariable(index: Cell): void {
  if (!isSmallInteger(index) || index < 0) return decline();
  separate(Char.UpperA);
  addCode(Char.UpperA + (smallValue(index) % LETTERS));
  if (smallValue(index) >= LETTERS) addInteger(smallValue(index) / LETTERS, 0, false);
}

function list(cell: Cell, depth: i32): void {
  if (isListCell(skipList(cell))) return decline();
  for (
    let separator: i32 = Char.OpenList;
    isListCell(cell) && !isDeclined;
    cell = tailOf(cell), separator = Char.Comma
  ) {
    punctuate(separator);
    term(headOf(cell), Place.Whole, ARGUMENT_PRIORITY, depth);
  }
  if (cell !== Known.Nil) {
    punctuate(Char.Bar);
    term(cell, Place.Whole, ARGUMENT_PRIORITY, depth);
  }
  punctuate(Char.CloseList);
}

function dict(cell: Cell, depth: i32): void {
  const tag = arg(cell, 0);
  if (get(Reg.Iso) !== 0 || !(isVariable(tag) || (isAtom(tag) && fixityOf(tag) === 0))) return decline();
  term(tag, Place.Whole, 0, depth);
  punctuate(Char.OpenCurly);
  for (let entry = 0; entry < entryCount(cell) && !isDeclined; entry++) {
    if (entry > 0) punctuate(Char.Comma);
    term(keyAt(cell, entry), Place.Whole, 0, depth);
    symbol(atomNamed(Name.Colon));
    notePrefix(atomNamed(Name.Dict));
    term(valueAt(cell, entry), Place.Whole, ARGUMENT_PRIORITY, depth);
  }
  punctuate(Char.CloseCurly);
}

function structure(cell: Cell, place: Place, limit: i32, depth: i32): void {
  const functor = structureFunctor(cell);
  if (functor === functorNamed(Name.NumberedVariable, 1) && (manner & Manner.NumberVars) !== 0) {
    return numberedVariable(arg(cell, 0));
  }
  if (functor === functorNamed(Name.Curly, 1)) {
    punctuate(Char.OpenCurly);
    term(arg(cell, 0), Place.Whole, MAX_PRIORITY, depth);
    return punctuate(Char.CloseCurly);
  }
  const name = functorName(functor);
  const arity = functorArity(functor);
  if (name === atomNamed(Name.DictDot)) return decline();
  if (name === atomNamed(Name.Dict) && isDict(cell)) return dict(cell, depth);
  const fixity = arity === 1 || arity === 2 ? fixityOf(name) : 0;
  if (arity === 1 && (fixity & Fixity.IsPostfix) !== 0) return decline();
  const priority = (arity === 1 ? fixity : fixity >> Fixity.InfixShift) & Fixity.PriorityMask;
  if (priority === 0) {
    symbol(name);
    punctuate(Char.Open);
    for (let i = 0; i < arity && !isDeclined; i++) {
      if (i > 0) punctuate(Char.Comma);
      term(arg(cell, i), Place.Whole, ARGUMENT_PRIORITY, depth);
    }
    return punctuate(Char.Close);
  }
  const rightLimit = (fixity & (arity === 1 ? Fixity.PrefixNests : Fixity.RightNests)) !== 0 ? priority : priority - 1;
  // In `fy 1 yfx 2` the first operator takes all that follows, if the two have the same priority.
  const isBracketed = priority > limit || (place === Place.AssociativeLeft && rightLimit === limit);
  if (isBracketed) punctuate(Char.Open);
  if (arity === 1) {
    symbol(name);
    notePrefix(name);
  } else {
    const nests = (fixity & Fixity.LeftNests) !== 0;
    term(arg(cell, 0), nests ? Place.AssociativeLeft : Place.Operand, nests ? priority : priority - 1, depth);
    if (name === atomNamed(Name.Comma)) punctuate(Char.Comma);
    else if (name === atomNamed(Name.Bar)) punctuate(Char.Bar);
    // An operator that needs a space before it gets one after it too.
    else if (symbol(name)) addCode(Char.Space);
  }
  term(arg(cell, arity - 1), Place.Operand, rightLimit, depth);
  if (isBracketed) punctuate(Char.Close);
}

function term(cell: Cell, place: Place, limit: i32, depth: i32): void {
  if (isDeclined || depth > MAX_DEPTH || writtenLength() > MAX_LENGTH) decline();
  else if (isNumber(cell)) number(cell);
  else if (isListCell(cell)) list(cell, depth + 1);
  else if (isStructure(cell)) structure(cell, place, limit, depth + 1);
  else if (isVariable(cell)) {
    separate(Char.Underscore);
    addCode(Char.Underscore);
    addInteger(indexOf(cell), 0, false);
  } else {
    const isBracketed = place !== Place.Whole && isAtom(cell) && fixityOf(cell) !== 0;
    if (isBracketed) punctuate(Char.Open);
    symbol(cell);
    if (isBracketed) punctuate(Char.Close);
  }
}

/** Whether `print/1` is as `writeq/1`. An assertion in the kernel may have changed that. */
export function printsPlainly(): boolean {
  set(Outlet.Style, writingStyle());
  return (get(Outlet.Style) & Style.PrintsPlainly) !== 0;
}

/** Adds a term to the text, given bits of `Manner`. If it declines, it has added nothing. */
export function addTerm(cell: Cell, how: i32): boolean {
  if (!isSmallInteger(cell) && ((how & Manner.Quoted) !== 0 || !(isAtom(cell) || isString(cell)))) {
    if (get(Outlet.Style) === 0) set(Outlet.Style, writingStyle());
    if ((get(Outlet.Style) & Style.IsPlain) === 0) return false;
  }
  const start = here();
  manner = how;
  beginTokens();
  term(cell, Place.Whole, MAX_PRIORITY, 0);
  spend(writtenLength());
  if (isDeclined) truncate(Buffer.Written, start);
  return !isDeclined;
}
