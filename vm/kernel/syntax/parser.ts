// Reads an ordinary, well-formed term straight onto the heap. It declines all else, which compiler/syntax then reads:
// that is the definition of the syntax, and where this accepts a text it must agree with it.
//
// A function that returns a term returns 0 to decline. Only brackets recurse, to a small depth. The buffer Pending has
// the finished arguments and items, and the operators that wait for their right operands.
import { Header, Known, smallInteger, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer, Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { atomNamed, Name } from '../abi/names.js';
import { Fixity, Found, Quotes } from '../abi/syntax.js';
import { pop, push, startOf, topOf, truncate, usedBytes } from '../memory/buffers.js';
import { allocate, cons } from '../memory/heap.js';
import { characterAtom } from '../memory/texts.js';
import { field, get, set, setField, spend, word } from '../memory/words.js';
import { numberCell } from '../numbers/boxes.js';
import { Char } from '../text/characters.js';
import { operation, popCompound, popList } from './building.js';
import { charAt, fixityOf, found, openSource } from './source.js';
import { advance, numberBits, numberHeader, seek, symbolOfCodes, Token, token } from './tokens.js';
import { tokenEnd, tokenName, tokenStart } from './tokens.js';
import { hasSingletons, variableNamed } from './variables.js';

/** From `Arguments` on, a comma is a separator; in a list, a bar is too. */
const enum Context {
  Plain,
  Arguments,
  List,
}

const MAX_DEPTH: i32 = 100;
const ABOVE_ALL: i32 = Fixity.PriorityMask;
/** In place of an operand: a prefix operator has begun to wait. It is no cell. */
const WAITING: i32 = Header.Unset;

let doubleQuotes: Quotes = Quotes.Codes;

/** With `isWhole` nothing follows the text, and with `needsFullStop` its end does not end a term. */
export function readTerm(text: Ref, offset: i32, quotes: Quotes, isWhole: boolean, needsFullStop: boolean): Cell {
  const top = get(Reg.H);
  openSource(text);
  // It may be the first line of a script.
  if (charAt(offset) === Char.Hash) return 0;
  doubleQuotes = quotes;
  truncate(Buffer.Sorted, 0);
  seek(offset);
  setField(found, Found.Start, tokenStart);
  const term = parse(Context.Plain, 0);
  truncate(Buffer.Pending, 0);
  spend((tokenEnd - offset) >> 2);
  const isEnded = token === Token.FullStop || (token === Token.EndOfText && !needsFullStop);
  if (term === 0 || !isEnded || (field(found, Found.RanOut) !== 0 && !isWhole)) {
    set(Reg.H, top);
    return 0;
  }
  setField(found, Found.End, tokenEnd);
  setField(found, Found.HasSingletons, hasSingletons() ? 1 : 0);
  return term;
}

function infixPriority(fixity: i32): i32 {
  return (fixity >> Fixity.InfixShift) & Fixity.PriorityMask;
}

/** The highest priority of an operand. */
function limitOf(priority: i32, nests: i32): i32 {
  return nests === 0 ? priority - 1 : priority;
}

function wait(name: Cell, left: Cell, priority: i32, nests: i32): void {
  push(Buffer.Pending, left);
  push(Buffer.Pending, name);
  push(Buffer.Pending, priority);
  push(Buffer.Pending, limitOf(priority, nests));
}

/** Reads up to the first token that is no infix operator after an operand. */
function parse(context: Context, depth: i32): Cell {
  if (depth > MAX_DEPTH) return 0;
  const floor = usedBytes(Buffer.Pending);
  while (true) {
    let term = operand(depth + 1);
    if (term === WAITING) continue;
    if (term === 0) return 0;
    let name: Cell = 0;
    if (token <= Token.QuotedName) name = tokenName;
    else if (token === Token.Comma && context === Context.Plain) name = atomNamed(Name.Comma);
    else if (token === Token.Bar && context !== Context.List) name = atomNamed(Name.Bar);
    const fixity = name === 0 ? 0 : fixityOf(name);
    if (name !== 0 && (infixPriority(fixity) === 0 || (fixity & Fixity.IsPostfix) !== 0)) return 0;
    const next = name === 0 ? ABOVE_ALL : infixPriority(fixity);
    let priority = 0;
    while (usedBytes(Buffer.Pending) > floor && word(topOf(Buffer.Pending), -1) < next) {
      if (priority > pop(Buffer.Pending)) return 0;
      priority = pop(Buffer.Pending);
      const waiting = pop(Buffer.Pending);
      term = operation(waiting, pop(Buffer.Pending), term);
    }
    if (name === 0) return term;
    if (priority > limitOf(next, fixity & Fixity.LeftNests)) return 0;
    wait(name, term, next, fixity & Fixity.RightNests);
    advance();
  }
}

function operand(depth: i32): Cell {
  const first = token;
  if (first <= Token.QuotedName) return named(tokenName, depth);
  if (first > Token.OpenCurly) return 0;
  if (first < Token.Open) {
    return leaf(
      first === Token.Variable ? variableNamed(tokenName) : first === Token.Number ? number(false) : quoted(),
    );
  }
  advance();
  if (first === Token.Open) return closedBy(Token.Close, parse(Context.Plain, depth));
  if (first === Token.OpenCurly) {
    if (token === Token.CloseCurly) return named(atomNamed(Name.Curly), depth);
    const inside = closedBy(Token.CloseCurly, parse(Context.Plain, depth));
    return inside === 0 ? 0 : operation(atomNamed(Name.Curly), 0, inside);
  }
  if (token === Token.CloseList) return named(Known.Nil, depth);
  const length = items(Context.List, depth);
  if (length === 0) return 0;
  let tail: Cell = Known.Nil;
  if (token === Token.Bar) {
    advance();
    tail = parse(Context.List, depth);
  }
  return tail === 0 ? 0 : closedBy(Token.CloseList, popList(length, tail));
}

/** It ends with the current token. */
function leaf(term: Cell): Cell {
  advance();
  return term;
}

function closedBy(closer: Token, term: Cell): Cell {
  return term !== 0 && token === closer ? leaf(term) : 0;
}

/** Pushes the terms that commas separate. Returns their number, or 0. */
function items(context: Context, depth: i32): i32 {
  let count = 1;
  while (true) {
    const item = parse(context, depth);
    if (item === 0) return 0;
    push(Buffer.Pending, item);
    if (token !== Token.Comma) return count;
    advance();
    count++;
  }
}

function number(isNegative: boolean): Cell {
  // That makes sure of the margin.
  allocate(0);
  if (!isNegative) return numberCell(numberHeader, numberBits);
  return numberCell(numberHeader, numberHeader === Header.Long ? -numberBits : numberBits ^ ((1 as i64) << 63));
}

function quoted(): Cell {
  const form = token === Token.BackQuoted ? Quotes.Codes : doubleQuotes;
  if (form >= Quotes.Atom) return symbolOfCodes(form === Quotes.Atom ? Tag.Atom : Tag.String);
  let list: Cell = Known.Nil;
  for (let i = (usedBytes(Buffer.Image) >>> 2) - 1; i >= 0; i--) {
    const code = word(startOf(Buffer.Image), i);
    list = cons(form === Quotes.Codes ? smallInteger(code) : characterAtom(code), list);
  }
  return list;
}

/** What starts with a name: a compound term, a negative number, a prefix operator or an atom. */
function named(name: Cell, depth: i32): Cell {
  const end = tokenEnd;
  if (charAt(end) === Char.Open) {
    seek(end + 1);
    const arity = items(Context.Arguments, depth);
    return arity === 0 ? 0 : closedBy(Token.Close, popCompound(name, arity));
  }
  const isQuoted = token === Token.QuotedName;
  if (advance() > Token.OpenCurly) return name;
  if (token === Token.Number && name === atomNamed(Name.Minus) && !isQuoted && tokenStart === end) {
    return leaf(number(true));
  }
  const fixity = fixityOf(name);
  const priority = fixity & Fixity.PriorityMask;
  if (priority === 0) return name;
  if (isQuoted) return 0;
  if (token <= Token.QuotedName && charAt(tokenEnd) !== Char.Open) {
    // Before a name that is only an infix or a postfix operator, it may be an atom.
    const next = fixityOf(tokenName);
    if ((next & Fixity.PriorityMask) === 0 && next !== Fixity.IsKnown) return 0;
  }
  wait(name, 0, priority, fixity & Fixity.PrefixNests);
  return WAITING;
}
