// Comparing terms, and asking what unification would do without doing it.
import { isAtom, isCompound, isNumber, isVariable, Known, smallInteger } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { Name } from '../abi/names.js';
import { Stub } from '../abi/opcodes.js';
import { domainError, typeError } from '../control/errors.js';
import { checkClock, numberText } from '../host.js';
import { isEmpty, pop, push, startOf, truncate, usedBytes } from '../memory/buffers.js';
import {
  arg,
  argumentsOf,
  arityOf,
  compound,
  cons,
  deref,
  functorOf,
  headOf,
  isAttributed,
  tailOf,
} from '../memory/heap.js';
import { codeAt, functorName, lengthOf, textOf } from '../memory/texts.js';
import { beginTentative, undoTentative } from '../memory/trail.js';
import { setValue, spend, valueOf, word, WORD } from '../memory/words.js';
import { ATTRIBUTES } from '../terms/attributes.js';
import { areIdentical, compare } from '../terms/compare.js';
import { Copy, copyTerm } from '../terms/copy.js';
import { unify } from '../terms/unify.js';
import { derefToMark, dropMarked, findVariables, isGround, listMarked, markedAt, markedCount } from '../terms/walk.js';
import { markVariable, unmarkVariables } from '../terms/walk.js';
import { answer } from './arguments.js';

const FNV_OFFSET: i32 = -0x7ee3623b;
const FNV_PRIME: i32 = 0x01000193;
const HASH_BITS: i32 = 24;
/** A hash is of so many subterms at most, so that it ends on any term. */
const HASHED_SUBTERMS: i32 = 1 << 16;
const LONG_TEXT: i32 = 1024;

export function compareTerms(order: Cell, left: Cell, right: Cell): Ref {
  if (!isVariable(order) && order !== Known.Less && order !== Known.Equal && order !== Known.Greater) {
    return isAtom(order) ? domainError(Name.Order, order) : typeError(Name.Atom, order);
  }
  const sign = compare(left, right);
  return answer(0, sign < 0 ? Known.Less : sign > 0 ? Known.Greater : Known.Equal);
}

/** Variants are equal, attributes and all, once a copy of one has been given the variables of the other, in order. */
export function areVariants(left: Cell, right: Cell): boolean {
  if (left === right) return true;
  if (isCompound(left) && (!isCompound(right) || functorOf(left) !== functorOf(right))) return false;
  findVariables(left, true);
  let variables = listMarked(Known.Nil);
  if (variables === Known.Nil) return areIdentical(left, right);
  const mark = beginTentative();
  right = copyTerm(right, Copy.Attributes);
  undoTentative(mark);
  findVariables(right, true);
  let i = 0;
  for (; i < markedCount() && variables !== Known.Nil; i++, variables = tailOf(variables)) {
    const variable = headOf(variables);
    if (isAttributed(variable) !== isAttributed(markedAt(i))) break;
    if (isAttributed(variable)) {
      left = cons(valueOf(variable + ATTRIBUTES), left);
      right = cons(valueOf(markedAt(i) + ATTRIBUTES), right);
    }
    setValue(markedAt(i), variable);
  }
  const arePaired = i === markedCount() && variables === Known.Nil;
  dropMarked();
  return arePaired && areIdentical(left, right);
}

export function subsumes(general: Cell, specific: Cell): boolean {
  findVariables(specific, false);
  let variables = listMarked(Known.Nil);
  const mark = beginTentative();
  let holds = unify(general, specific);
  // They must still be variables, and no two the same.
  for (; holds && variables !== Known.Nil; variables = word(argumentsOf(variables), 1)) {
    const value = derefToMark(word(argumentsOf(variables)));
    holds = isVariable(value) && value > 0;
    if (holds) markVariable(value, 0);
  }
  unmarkVariables();
  dropMarked();
  undoTentative(mark);
  return holds;
}

/** The bindings that unifying would make, as `Variable = Value`, the latest first. Zero if the terms do not unify. */
export function unifier(left: Cell, right: Cell): Cell {
  const mark = beginTentative();
  let list: Cell = unify(left, right) ? Known.Nil : 0;
  for (let at = mark; list !== 0 && at < usedBytes(Buffer.Trail); at += WORD) {
    const variable = word(startOf(Buffer.Trail) + at);
    list = cons(compound(Name.Equal, variable, valueOf(variable)), list);
  }
  undoTentative(mark);
  return list;
}

/** Of its UTF-16 units. */
function hashText(hash: i32, text: Ref): i32 {
  if (lengthOf(text) > LONG_TEXT) checkClock();
  for (let i = 0; i < lengthOf(text); i++) {
    let code = codeAt(text, i);
    if (code > 0xffff) {
      hash = (hash ^ (0xd7c0 + (code >> 10))) * FNV_PRIME;
      code = 0xdc00 + (code & 0x3ff);
    }
    hash = (hash ^ code) * FNV_PRIME;
  }
  return hash;
}

function hashDigits(hash: i32, value: i32): i32 {
  if (value < 0) return hashDigits((hash ^ 0x2d) * FNV_PRIME, -value);
  return ((value > 9 ? hashDigits(hash, value / 10) : hash) ^ (0x30 + (value % 10))) * FNV_PRIME;
}

export function termHash(term: Cell): Ref {
  if (!isGround(term)) return Stub.Proceed;
  let hash = FNV_OFFSET;
  push(Buffer.Pending, term);
  for (let left = HASHED_SUBTERMS; left > 0 && !isEmpty(Buffer.Pending); left--) {
    const cell = deref(pop(Buffer.Pending));
    const arity = arityOf(cell);
    if ((cell & 1) === 1) hash = hashDigits(hash, cell >> 1);
    else if (isNumber(cell)) hash = hashText(hash, textOf(numberText(cell)));
    else hash = hashText(hash, textOf(isCompound(cell) ? functorName(functorOf(cell)) : cell));
    hash = (hash ^ arity) * FNV_PRIME;
    for (let i = min(arity, left) - 1; i >= 0; i--) push(Buffer.Pending, arg(cell, i));
    spend(1 + arity);
  }
  truncate(Buffer.Pending, 0);
  return answer(1, smallInteger((hash ^ (hash >>> HASH_BITS)) & ((1 << HASH_BITS) - 1)));
}
