// The code that matches, builds and evaluates the terms of a rule.
//
// The parts of a term wait in scratch registers. Each function may use those from `free` up, and the first.
import { isBox, isCompound, isListCell, isSmallInteger, isStructure, isVariable, Size, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Area } from '../abi/layout.js';
import type { Address } from '../abi/layout.js';
import { Name } from '../abi/names.js';
import { Op } from '../abi/opcodes.js';
import { boxAddress } from '../memory/heap.js';
import { field, WORD } from '../memory/words.js';
import { isKnownFunction } from '../numbers/evaluate.js';
import { arityIn, functorIn, image, part } from './image.js';
import { ascend, decline, descend, emit, emitLoad, emitMove, emitOrFuse, emitStore, emitWord } from './output.js';
import { hasSlot, homeOf, isSpent, newTemporary, SCRATCH, setHome, settle, take } from './variables.js';

export const FIRST_FREE: Address = SCRATCH + WORD;
const LAST_FREE: Address = WORD * Area.Characters - WORD;
const DUMMY_OPERAND: i32 = 1;

/** Since woken goals last had their turn. */
export let mayHaveBound = false;

export function setMayHaveBound(isSo: boolean): void {
  mayHaveBound = isSo;
}

function after(register: Address): Address {
  if (register < LAST_FREE) return register + WORD;
  decline();
  return register;
}

/** @inline */
function needsHeap(term: Cell): boolean {
  return isCompound(term) || isBox(term);
}

export function isFresh(term: Cell): boolean {
  return isVariable(term) && homeOf(term) === 0;
}

/** Returns a register that has the term: its own, or else `to`. */
export function load(term: Cell, to: Address, free: Address): Address {
  if (isVariable(term)) {
    const slot = take(term);
    if (homeOf(term) !== 0) {
      if (slot === 0) return homeOf(term);
      emitLoad(slot, to);
    } else emit(slot === 0 ? Op.PutVariable : Op.PutVariableY, slot === 0 ? setHome(term, newTemporary()) : slot, to);
    if (slot !== 0) setHome(term, SCRATCH);
  } else if (isBox(term)) {
    emit(Op.PutImage, 1 + Size.Box, to);
    emitWord((1 << 4) | Tag.Box);
    for (let i = 0; i < Size.Box; i++) emitWord(field(image + boxAddress(term), i));
  } else if (!isCompound(term)) emit(Op.PutConstant, term, to);
  else if (descend()) {
    build(term, to, free);
    ascend();
  }
  return to;
}

function build(term: Cell, to: Address, free: Address): void {
  const arity = arityIn(term);
  let waiting = free;
  for (let i = 0; i < arity; i++) {
    if (needsHeap(part(term, i))) waiting = after(load(part(term, i), waiting, waiting));
  }
  if (isListCell(term)) emit(Op.PutList, to === free && waiting !== free ? waiting : to);
  else emit(Op.PutStructure, functorIn(term), to === free && waiting !== free ? waiting : to);
  for (let i = 0, next = free; i < arity; i++) {
    const argument = part(term, i);
    if (needsHeap(argument)) emit(Op.SetValue, (next += WORD) - WORD);
    else if (!isVariable(argument)) emit(Op.SetConstant, argument);
    else setVariable(argument);
  }
  if (to === free && waiting !== free) emitMove(waiting, to);
}

function setVariable(variable: Cell): void {
  const slot = take(variable);
  if (homeOf(variable) !== 0) emit(slot === 0 ? Op.SetValue : Op.SetValueY, slot === 0 ? homeOf(variable) : slot);
  else {
    emit(Op.SetVariable, setHome(variable, slot === 0 && !isSpent(variable) ? newTemporary() : SCRATCH));
    if (slot !== 0) emitStore(SCRATCH, slot);
  }
}

/** The register in which a fresh variable without a slot gets its value. */
export function receive(variable: Cell): Address {
  return take(variable) === 0 && !isSpent(variable) ? settle(variable) : setHome(variable, SCRATCH);
}

/** Unifies a term with a register. With `isArgument` a fresh variable may stay in that register. */
export function match(term: Cell, from: Address, free: Address, isArgument: boolean): void {
  if (isFresh(term)) {
    const slot = take(term);
    if (slot !== 0) emitStore(setHome(term, from), slot);
    else if (isArgument) setHome(term, from);
    else if (!isSpent(term)) emitMove(from, settle(term));
    return;
  }
  mayHaveBound = true;
  if (isVariable(term) || isBox(term)) emit(Op.GetValue, load(term, SCRATCH, free), from);
  else if (!isCompound(term)) emit(Op.GetConstant, term, from);
  else if (descend()) {
    if (!matchesAsPair(term, from)) matchCompound(term, from, free);
    ascend();
  }
}

/** A list cell of two variables without slots takes one instruction. */
function matchesAsPair(term: Cell, from: Address): boolean {
  if (!isListCell(term)) return false;
  const head = part(term, 0);
  const tail = part(term, 1);
  if (!isVariable(head) || !isFresh(tail) || head === tail || hasSlot(head) || hasSlot(tail)) return false;
  if (isFresh(head)) {
    emit(Op.GetListVariables, from, receive(head));
  } else emit(Op.GetListValueVariable, from, load(head, SCRATCH, SCRATCH));
  emitWord(receive(tail));
  return true;
}

function matchCompound(term: Cell, from: Address, free: Address): void {
  const arity = arityIn(term);
  if (isStructure(term)) emit(Op.GetStructure, functorIn(term), from);
  else emit(Op.GetList, from);
  let waiting = free;
  for (let i = 0; i < arity; i++) {
    const argument = part(term, i);
    if (needsHeap(argument)) {
      emitOrFuse(Op.UnifyVariable, Op.UnifyVariable2, Op.UnifyVariable, waiting);
      waiting = after(waiting);
    } else if (!isVariable(argument)) emit(Op.UnifyConstant, argument);
    else if (!isFresh(argument)) emit(Op.UnifyValue, load(argument, SCRATCH, SCRATCH));
    else if (!hasSlot(argument)) emitOrFuse(Op.UnifyVariable, Op.UnifyVariable2, Op.UnifyVariable, receive(argument));
    else {
      emit(Op.UnifyVariableY, take(argument));
      setHome(argument, SCRATCH);
    }
  }
  for (let i = 0, next = free; i < arity; i++) {
    // The last needs none of the registers of those before it.
    if (needsHeap(part(term, i))) match(part(term, i), (next += WORD) - WORD, next >= waiting ? free : waiting, false);
  }
}

function opFor(functor: Cell, arity: i32): Op {
  // prettier-ignore
  switch (arity === 2 ? functor >>> 9 : 0) {
    case Name.Plus: return Op.Add;
    case Name.Minus: return Op.Subtract;
    case Name.Times: return Op.Multiply;
    case Name.Quotient: return Op.Divide;
    case Name.Mod: return Op.Modulo;
    case Name.And: return Op.And;
    case Name.ShiftRight: return Op.ShiftRight;
  }
  return Op.Apply;
}

/** @inline */
function isOperation(term: Cell): boolean {
  return isStructure(term) && isKnownFunction(functorIn(term));
}

/** A register whose evaluation gives the value. A rarer function is evaluated as a term. */
export function operand(term: Cell, note: i32, free: Address): Address {
  if (!isOperation(term)) return load(term, free, free);
  operation(term, note, free);
  emitWord(free);
  return free;
}

export function rightOperand(term: Cell, note: i32, free: Address): i32 {
  return isSmallInteger(term) ? term : operand(term, note, after(free));
}

/** Emits all but the destination of the last instruction. */
export function operation(term: Cell, note: i32, free: Address): void {
  if (!isOperation(term)) emit(Op.Evaluate, note, load(term, free, free));
  else if (descend()) {
    const left = operand(part(term, 0), note, free);
    const right = arityIn(term) === 2 ? rightOperand(part(term, 1), note, free) : DUMMY_OPERAND;
    emit(opFor(functorIn(term), arityIn(term)), note, functorIn(term));
    emitWord(left);
    emitWord(right);
    ascend();
  }
}
