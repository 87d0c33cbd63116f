// Notes what an instruction is about to meet, for the hot tier. Doing so always would slow the interpreter by an eighth,
// so only the code that is being considered for translation has the bit `Seen.Observed`.
import { isListCell, isNumber, isSmallInteger, isVariable, Tag } from './abi/cells.js';
import type { Cell } from './abi/cells.js';
import { Reg } from './abi/layout.js';
import type { Address } from './abi/layout.js';
import { Op, Seen, Unified } from './abi/opcodes.js';
import { isConstant } from './database/keys.js';
import { deref } from './memory/heap.js';
import { addressOf, get, opAt, set, valueOf, word } from './memory/words.js';
import { orderOfNumbers } from './numbers/boxes.js';
import { compare } from './terms/compare.js';
import { kindOf, orderOfSign } from './terms/tests.js';

function see(P: Address, what: i32, bits: i32 = 1): void {
  store<u8>(P + what, (load<u8>(P + what) | bits) as u8);
}

function x(P: Address, operand: i32): Cell {
  return word(word(P, operand));
}

/** Returns it dereferenced. */
function seeSubject(P: Address, cell: Cell): Cell {
  cell = deref(cell);
  see(P, isVariable(cell) ? Seen.Other : Seen.Usual);
  return cell;
}

function seeUnification(P: Address, a: Cell, b: Cell): void {
  a = deref(a);
  b = deref(b);
  if (a === b) return;
  if (isVariable(a)) see(P, Seen.Unified, isVariable(b) ? Unified.TwoVariables : Unified.FirstVariable);
  else if (isVariable(b)) see(P, Seen.Unified, Unified.SecondVariable);
  else if (!isConstant(a) && !isConstant(b)) see(P, Seen.Unified, Unified.TwoPointers);
}

/** It cannot tell for operands that have yet to be evaluated. */
function seeTest(P: Address, op: Op): void {
  let outcomes = -1;
  if (op === Op.TestType) outcomes = kindOf(deref(x(P, 2)));
  else if (op === Op.TestOrder) outcomes = orderOfSign(compare(deref(x(P, 2)), deref(x(P, 3))));
  else {
    const left = deref(x(P, 3));
    const right = isSmallInteger(word(P, 4)) ? word(P, 4) : deref(x(P, 4));
    if (isNumber(left) && isNumber(right)) outcomes = orderOfNumbers(left, right);
  }
  const accepted = word(P, op === Op.TestArithmetic ? 2 : 1);
  if ((outcomes & accepted) !== 0) see(P, Seen.Usual);
  if ((outcomes & ~accepted) !== 0) see(P, Seen.Other);
}

/** Gives its bit back to the instruction that was observed last. */
export function observeAgain(): void {
  if (get(Reg.Observed) !== 0) see(addressOf(get(Reg.Observed)), 0, Seen.Observed);
  set(Reg.Observed, 0);
}

/** Takes the interpreter's S. The instruction loses its bit for now, so that the interpreter needs no test of it. */
export function observe(P: Address, S: Address): void {
  const op = opAt(P) - Seen.Observed;
  observeAgain();
  store<u8>(P, op as u8);
  set(Reg.Observed, P - get(Reg.Store));
  if (op === Op.GetValue) seeUnification(P, seeSubject(P, x(P, 2)), x(P, 1));
  else if (op === Op.GetConstant || op === Op.GetStructure) seeSubject(P, x(P, 2));
  else if (op >= Op.GetList && op <= Op.GetListValueVariable) {
    const list = seeSubject(P, x(P, 1));
    if (op === Op.GetListValueVariable && isListCell(list)) seeUnification(P, valueOf(list - Tag.List), x(P, 2));
  } else if (op === Op.UnifyValue || op === Op.UnifyConstant) {
    if (S > 0 && op === Op.UnifyValue) seeUnification(P, word(S), x(P, 1));
    else if (S > 0) seeSubject(P, word(S));
  } else if (op >= Op.TestType) seeTest(P, op);
  else see(P, Seen.Usual);
}
