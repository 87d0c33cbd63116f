// The standard order of terms.
import { Header, isAtom, isCompound, isNumber, isString, isStructure, isVariable, Size } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer, Reg } from '../abi/layout.js';
import type { Address } from '../abi/layout.js';
import { Order } from '../abi/opcodes.js';
import { isEmpty, setTop, topOf } from '../memory/buffers.js';
import { argumentsOf, derefInline, functorOf, hasFunctor, structureFunctor } from '../memory/heap.js';
import { compareTexts, functorArity, functorName } from '../memory/texts.js';
import { get, word, WORD } from '../memory/words.js';
import { bitsOf, doubleOf, headerOf, orderOfNumbers } from '../numbers/boxes.js';
import { endPairs, Pair, pushPair } from './pairs.js';
import { BUDGET, nextBudget, notePair, pairs } from './repeats.js';

const enum Rank {
  Variable,
  Number,
  String,
  Atom,
  Compound,
}

function rankOf(cell: Cell): i32 {
  if (isAtom(cell)) return Rank.Atom;
  if (isNumber(cell)) return Rank.Number;
  if (isVariable(cell)) return Rank.Variable;
  return isString(cell) ? Rank.String : Rank.Compound;
}

/** Negative, zero or positive. Where only sameness matters, texts are not looked at. */
function walk(a: Cell, b: Cell, needsOrder: boolean): i32 {
  let left: Address = 0;
  let right: Address = 0;
  let end: Address = 0;
  let budget = BUDGET;
  let order = 0;
  while (true) {
    a = derefInline(a);
    b = derefInline(b);
    if (a !== b) {
      if (isCompound(a) && isCompound(b)) {
        const functor = functorOf(a);
        let arity = functorArity(functor);
        if (functor !== functorOf(b)) {
          order = needsOrder ? compareFunctors(functor, functorOf(b)) : 1;
          break;
        }
        if ((budget -= arity) < 0) {
          if (!notePair(a, b, budget)) arity = 0;
          budget = nextBudget(pairs);
        }
        if (left !== end) pushPair(left, right, end);
        left = argumentsOf(a);
        right = argumentsOf(b);
        end = left + WORD * arity;
      } else {
        order = (a & b & 1) === 1 ? (a >> 1) - (b >> 1) : compareLeaves(a, b, needsOrder);
        if (order !== 0) break;
      }
    }
    if (left === end) {
      if (isEmpty(Buffer.Pairs)) break;
      const top = topOf(Buffer.Pairs) - WORD * Pair.Size;
      setTop(Buffer.Pairs, top);
      left = word(top, Pair.Left);
      right = word(top, Pair.Right);
      end = word(top, Pair.LeftEnd);
    }
    a = word(left);
    b = word(right);
    left += WORD;
    right += WORD;
  }
  endPairs();
  return order;
}

export function compare(a: Cell, b: Cell): i32 {
  // Pairs and records mostly differ in an argument that is an integer or an atom, and need no walk.
  if (isStructure(a) && hasFunctor(b, structureFunctor(a))) {
    const arity = (structureFunctor(a) >> 1) & Size.WideArity;
    for (let i = 0; i < arity; i++) {
      const left = derefInline(word(argumentsOf(a), i));
      const right = derefInline(word(argumentsOf(b), i));
      if (left === right) continue;
      if ((left & right & 1) === 1) return (left >> 1) - (right >> 1);
      return isAtom(left) && isAtom(right) ? compareTexts(left, right) : walk(a, b, true);
    }
    if (arity !== Size.WideArity) return 0;
  }
  return walk(a, b, true);
}

export function areIdentical(a: Cell, b: Cell): boolean {
  return walk(a, b, false) === 0;
}

function compareFunctors(a: Cell, b: Cell): i32 {
  const order = functorArity(a) - functorArity(b);
  return order === 0 ? compareTexts(functorName(a), functorName(b)) : order;
}

function compareLeaves(a: Cell, b: Cell, needsOrder: boolean): i32 {
  const rank = rankOf(a);
  if (rank !== rankOf(b)) return rank - rankOf(b);
  if (rank === Rank.Number) return compareBoxed(a, b);
  return rank === Rank.Variable || !needsOrder ? a - b : compareTexts(a, b);
}

/** By value, and a float before an equal rational number. ISO puts every float before every integer. */
function compareBoxed(a: Cell, b: Cell): i32 {
  const floatFirst = (headerOf(b) === Header.Float ? 1 : 0) - (headerOf(a) === Header.Float ? 1 : 0);
  if (get(Reg.Iso) !== 0 && floatFirst !== 0) return floatFirst;
  const order = orderOfNumbers(a, b);
  if (order === Order.Less || order === Order.Greater) return order - Order.Equal;
  return oddity(a) === oddity(b) ? floatFirst : oddity(b) - oddity(a);
}

/** NaN comes before every number, and -0.0 before the other zeroes. */
function oddity(number: Cell): i32 {
  if (headerOf(number) !== Header.Float) return 0;
  const value = doubleOf(number);
  return value !== value ? 2 : value === 0 && bitsOf(number) !== 0 ? 1 : 0;
}
