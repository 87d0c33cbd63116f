// The arithmetic instructions of both tiers, where operands or results are not small integers. Each takes the position
// of its instruction, finds H in its register, builds in the margin, and returns 0 after it has thrown a ball.
import {
  Header,
  isAtom,
  isBox,
  isNumber,
  isSmallInteger,
  smallInteger,
  smallValue,
  isStructure,
  isVariable,
} from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { functorNamed, Name } from '../abi/names.js';
import { Note } from '../abi/opcodes.js';
import { indicatorOf, instantiationError, typeError } from '../control/errors.js';
import { apply, evaluate, isEvaluable, random } from '../host.js';
import { argumentsOf, deref, derefInline, functorOf } from '../memory/heap.js';
import { functorArity } from '../memory/texts.js';
import { field, set, setField, word } from '../memory/words.js';
import { unsignedBig, weightOf } from './big.js';
import { bitsOf, box, doubleOf, headerOf, numberCell, orderOfDoubles, orderOfNumbers } from './boxes.js';
import { applyBinary, applyUnary } from './functions.js';
import { binaryOnRatios, unaryOnRatio } from './ratios.js';
import { doubleFrom, float, isPlainFloat, kind, Result, result, unknown } from './results.js';

/** A larger expression may be cyclic, or share its parts, and is left to the host. */
const MAX_DEPTH: i32 = 200;
const MAX_OPERATIONS: i32 = 1 << 14;
const NOTE: i32 = 1;

let operationsLeft: i32 = 0;

/** @inline */
export function isKnownFunction(functor: Cell): boolean {
  const name = functor >>> 9;
  if (functor === functorNamed(name, 1)) {
    return name === Name.Minus || name === Name.Plus || name === Name.Not || (name >= Name.Abs && name <= Name.Log);
  }
  return (
    functor === functorNamed(name, 2) &&
    name !== Name.Not &&
    (name === Name.Minus || name === Name.Atan || (name >= Name.Plus && name <= Name.Gcd))
  );
}

/** @inline */
function unary(name: i32, itsKind: i32, bits: i64): i64 {
  const value = applyUnary(name, itsKind, bits);
  return kind === Result.Unknown ? unaryOnRatio(name, itsKind, bits) : value;
}

/** @inline */
function binary(functor: Cell, leftKind: i32, left: i64, rightKind: i32, right: i64): i64 {
  const value = applyBinary(functor, leftKind, left, rightKind, right);
  return kind === Result.Unknown ? binaryOnRatios(functor, leftKind, left, rightKind, right) : value;
}

/** It has no effect but an error, so the host can start again where the result is unknown. */
function valueOf(cell: Cell, depth: i32): i64 {
  cell = derefInline(cell);
  if (isNumber(cell)) return result(headerOf(cell), bitsOf(cell));
  if (isVariable(cell)) return result(Result.Error, instantiationError());
  if ((!isStructure(cell) && !isAtom(cell)) || depth > MAX_DEPTH || --operationsLeft < 0) return unknown();
  const functor = functorOf(cell);
  if (!isKnownFunction(functor)) return otherValue(functor, depth === 0);
  const left = operandValue(word(argumentsOf(cell)), depth);
  const leftKind = kind;
  if (leftKind === Result.Error || leftKind === Result.Unknown) return 0;
  if (functorArity(functor) === 1) return unary(functor >>> 9, leftKind, left);
  const right = operandValue(word(argumentsOf(cell), 1), depth);
  if (kind === Result.Error || kind === Result.Unknown) return 0;
  if (
    leftKind === Result.Integer &&
    kind === Result.Integer &&
    left === (left as i32 as i64) &&
    right === (right as i32 as i64)
  ) {
    // The usual operations, which cannot overflow, need no further call.
    const name = functor >>> 9;
    if (name === Name.Plus) return left + right;
    if (name === Name.Minus) return left - right;
    if (name === Name.Times) return left * right;
  }
  const rightKind = kind;
  return binary(functor, leftKind, left, rightKind, right);
}

/** @inline */
function operandValue(cell: Cell, depth: i32): i64 {
  if (isSmallInteger(cell)) return result(Result.Integer, smallValue(cell) as i64);
  const bits = valueOf(cell, depth + 1);
  operationsLeft -= weightOf(kind, bits);
  return bits;
}

/** A random number is drawn only for a whole expression, since the host may start a larger one again. */
function otherValue(functor: Cell, isWhole: boolean): i64 {
  if (isWhole && functor === functorNamed(Name.RandomFloat, 0)) {
    let value: f64 = 0;
    while (value === 0) value = random();
    return result(Result.Float, reinterpret<i64>(value));
  }
  if (functor === functorNamed(Name.Pi, 0)) return float(3.141592653589793);
  if (functor === functorNamed(Name.E, 0)) return float(2.718281828459045);
  return isEvaluable(functor) ? unknown() : result(Result.Error, typeError(Name.Evaluable, indicatorOf(functor)));
}

/** The value of a term. Errors are blamed on the running built-in, or else on the goal in its register. */
function evaluateTerm(expression: Cell): Cell {
  expression = deref(expression);
  if (isNumber(expression)) return expression;
  operationsLeft = MAX_OPERATIONS;
  const bits = valueOf(expression, 0);
  return kind === Result.Error ? 0 : kind === Result.Unknown ? evaluate(expression) : numberCell(kind, bits);
}

/** @inline */
function blame(site: Ref): void {
  set(Reg.Site, site);
  set(Reg.Running, 0);
  set(Reg.Goal, functorNamed(field(site, NOTE) >>> Note.NameShift, 2));
}

/** Tells the hot tier what to expect. */
function noted(site: Ref, number: Cell): Cell {
  if (number !== 0) setField(site, NOTE, field(site, NOTE) | noteOf(number, headerOf(number)));
  return number;
}

/** An operand is 0 if an inner operation has thrown a ball. */
function operand(site: Ref, expression: Cell): Cell {
  if (expression === 0) return 0;
  expression = derefInline(expression);
  if (isNumber(expression)) return noted(site, expression);
  setField(site, NOTE, field(site, NOTE) | Note.Others);
  return evaluateTerm(expression);
}

export function evaluateAt(site: Ref, expression: Cell): Cell {
  blame(site);
  return operand(site, expression);
}

/** @inline */
function noteOf(number: Cell, header: i32): i32 {
  return isSmallInteger(number)
    ? 0
    : header === Header.Float
      ? Note.Floats
      : header === Header.Long
        ? Note.Longs
        : Note.Others;
}

/** The operands that the function lacks are small integers. */
export function applyAt(site: Ref, functor: Cell, a: Cell, b: Cell, c: Cell): Cell {
  if (a === 0 || b === 0 || c === 0) return 0;
  a = derefInline(a);
  b = derefInline(b);
  const name = functor >>> 9;
  // An unknown function is the first thing to complain of.
  if (!isKnownFunction(functor)) return applyOther(site, functor, a, b, c);
  if (!isNumber(a) || !isNumber(b)) {
    blame(site);
    if ((a = operand(site, a)) === 0 || (b = operand(site, b)) === 0) return 0;
  }
  const left = headerOf(a);
  const right = headerOf(b);
  const x = bitsOf(a);
  const y = bitsOf(b);
  setField(site, NOTE, field(site, NOTE) | noteOf(a, left) | noteOf(b, right));
  const isBinary = functor === functorNamed(name, 2);
  // The four operations on floats need no further call.
  if (isBinary && min(left, right) === Header.Float && max(left, right) < Header.Big && name <= Name.Slash) {
    const u = doubleFrom(left, x);
    const v = doubleFrom(right, y);
    const value = name === Name.Plus ? u + v : name === Name.Times ? u * v : name === Name.Minus ? u - v : u / v;
    if (isPlainFloat(value)) return box(Header.Float, reinterpret<i64>(value));
  }
  blame(site);
  const bits = isBinary ? binary(functor, left, x, right, y) : unary(name, left, x);
  if (kind === Result.Error) return 0;
  return noted(site, kind === Result.Unknown ? apply(functor, a, b, c) : numberCell(kind, bits));
}

function applyOther(site: Ref, functor: Cell, a: Cell, b: Cell, c: Cell): Cell {
  blame(site);
  if (functor === functorNamed(Name.Random, 1) && isSmallInteger(a) && smallValue(a) > 0) {
    return smallInteger((random() * (smallValue(a) as f64)) as i32);
  }
  const bits = otherValue(functor, true);
  if (kind === Result.Error) return 0;
  return noted(site, kind === Result.Unknown ? apply(functor, a, b, c) : numberCell(kind, bits));
}

/** The natural number of two words, whose top bit is set. */
export function unsignedAt(site: Ref, low: i32, high: i32): Cell {
  blame(site);
  return box(Header.Big, unsignedBig(low, high));
}

/** A member of `Order`. */
export function compareAt(site: Ref, a: Cell, b: Cell): i32 {
  if (a === 0 || b === 0) return 0;
  if (isBox(a) && isBox(b) && headerOf(a) === Header.Float && headerOf(b) === Header.Float) {
    setField(site, NOTE, field(site, NOTE) | Note.Floats);
    return orderOfDoubles(doubleOf(a), doubleOf(b));
  }
  blame(site);
  return (a = operand(site, a)) === 0 || (b = operand(site, b)) === 0 ? 0 : orderOfNumbers(a, b);
}
