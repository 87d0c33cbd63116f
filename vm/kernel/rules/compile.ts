// Compiles a stored clause straight to the interpreter's instructions, in about the time of a few calls of it.
//
// A program that runs briefly would spend most of its time in the compiler proper, which is JavaScript that V8 has not
// warmed up. That one makes better code, and the only code that can be translated, so it is kept for what proves hot.
import { isVariable, Known } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer, Frame, RuleLabel } from '../abi/layout.js';
import type { Address, Ref } from '../abi/layout.js';
import { atomNamed, functorNamed, Name } from '../abi/names.js';
import { Head, Note, Op, Stub } from '../abi/opcodes.js';
import { Clause, Table } from '../abi/tables.js';
import { MAX_ARITY, procedureOf } from '../control/procedures.js';
import { allocateRuleCode } from '../host.js';
import { truncate } from '../memory/buffers.js';
import { field, spend, WORD, X } from '../memory/words.js';
import { accepted, canSucceed, Goal, isTest, kindOf } from './goals.js';
import { arityIn, functorIn, image, openImage, part } from './image.js';
import { arrive, ascend, decline, descend, emit, emitForward, emitLoad, emitMove } from './output.js';
import { emitStore, emitWord, here, isDeclined, openOutput, placeCode } from './output.js';
import { FIRST_FREE, isFresh, load, match, mayHaveBound, operand, operation, receive } from './terms.js';
import { rightOperand, setMayHaveBound } from './terms.js';
import { beginRehearsal, closeBranch, endChunk, endRehearsal, frameSize, hasSlot, homeOf } from './variables.js';
import { isRehearsal, liveRegisters, liveSlots, noteArguments, openBranch, SCRATCH, setHome } from './variables.js';
import { setUnread, vacate, want } from './variables.js';

/** The work for each goal is in proportion to the variables, so a larger clause would take too long. */
const MAX_WORDS: i32 = 1 << 12;
/** Slot 0 has the level that cuts the clause, and the next have those of conditions. They share a mask. */
const MAX_LEVELS: i32 = 30;
/** In place of a chain: a failed test backtracks. */
const BACKTRACK: i32 = -1;

let module: Cell = 0;
// What the rehearsal finds out.
let hasFrame = false;
let levels: i32 = 0;
let deepCuts: i32 = 0;
// The state of the path to the goal at hand.
let isPastNeck = false;
/** A bit for the slot of each condition that the goal is in, and for each slot that no other condition may have. */
let conditions: i32 = 0;
let takenLevels: i32 = 0;
/** Bits of `RuleLabel`. */
let traits: i32 = 0;

/** @inline */
function levelSlot(level: i32): i32 {
  return WORD * (Frame.Slots + level);
}

/** Emits the words that describe a continuation: see `Label` and `RuleLabel`. */
function describe(): void {
  const slots = (frameSize >> 2) - Frame.Slots;
  const masks = slots < 32 ? 0 : (slots + 31) >> 5;
  const first = liveSlots(0) | conditions | (deepCuts > 0 ? 1 : 0);
  const soft = conditions & takenLevels;
  if (soft !== 0) emitWord(soft);
  emitWord(
    (slots << RuleLabel.SlotsShift) | (levels << RuleLabel.LevelsShift) | traits | (soft === 0 ? 0 : RuleLabel.IsSoft),
  );
  for (let i = 0; i < masks; i++) emitWord(i === 0 ? first : liveSlots(32 * i));
  emitWord(0);
  emitWord(masks === 0 ? first : ~masks);
}

/** Before anything that can tell whether woken goals have run. Calls and returns see to that themselves. */
function wake(): void {
  if (!mayHaveBound) return;
  setMayHaveBound(false);
  emit(Op.Wake);
  const next = emitForward(0);
  emitWord(hasFrame ? 1 : 0);
  emitWord(liveRegisters(false));
  liveRegisters(true);
  describe();
  arrive(next, false);
}

function passArgument(term: Cell, register: Address): void {
  const isInRegister = isVariable(term) && !hasSlot(term);
  if (isInRegister) want(term, register);
  if (!isInRegister || homeOf(term) !== register) vacate(register);
  emitMove(load(term, register, FIRST_FREE), register);
  if (isInRegister) setHome(term, register);
}

function call(goal: Cell, isLast: boolean): void {
  const arity = isVariable(goal) ? 1 : arityIn(goal);
  if (arity > MAX_ARITY) decline();
  if (isDeclined) return;
  noteArguments(arity);
  for (let i = 0; i < arity; i++) passArgument(isVariable(goal) ? goal : part(goal, i), X + WORD * i);
  const header = procedureOf(module, isVariable(goal) ? functorNamed(Name.Call, 1) : functorIn(goal));
  endChunk();
  setMayHaveBound(false);
  if (isLast) emit(hasFrame ? Op.DeallocateExecute : Op.Execute, header);
  else {
    hasFrame = isPastNeck = true;
    emit(Op.Call, header);
    const next = emitForward(0);
    describe();
    arrive(next, true);
  }
}

function unify(left: Cell, right: Cell): void {
  const buildsRight = isFresh(left) || (!isVariable(left) && isVariable(right) && !isFresh(right));
  match(buildsRight ? left : right, load(buildsRight ? right : left, FIRST_FREE, FIRST_FREE), FIRST_FREE + WORD, false);
}

function evaluate(result: Cell, expression: Cell): void {
  operation(expression, Name.Is << Note.NameShift, FIRST_FREE);
  const isDirect = isFresh(result) && !hasSlot(result);
  emitWord(isDirect ? receive(result) : FIRST_FREE);
  if (!isDirect) match(result, FIRST_FREE, FIRST_FREE + WORD, false);
}

/** Returns the chain of the jumps that are taken if a test fails. */
function test(goal: Cell, otherwise: i32): i32 {
  for (; kindOf(goal) === Goal.Conjunction; goal = part(goal, 1)) otherwise = test(part(goal, 0), otherwise);
  const kind = kindOf(goal);
  const mask = accepted;
  if (kind === Goal.ArithmeticTest) {
    const note = (functorIn(goal) >>> 9) << Note.NameShift;
    const left = operand(part(goal, 0), note, FIRST_FREE);
    const right = rightOperand(part(goal, 1), note, FIRST_FREE);
    emit(Op.TestArithmetic, note, mask);
    emitWord(left);
    emitWord(right);
  } else {
    const left = load(part(goal, 0), FIRST_FREE, FIRST_FREE);
    const right = kind === Goal.OrderTest ? load(part(goal, 1), FIRST_FREE + WORD, FIRST_FREE + WORD) : 0;
    emit(kind === Goal.OrderTest ? Op.TestOrder : Op.TestType, mask, left);
    if (right !== 0) emitWord(right);
  }
  if (otherwise !== BACKTRACK) return emitForward(otherwise);
  emitWord(Stub.Fail);
  return BACKTRACK;
}

function saveLevel(op: Op, level: i32): void {
  emit(op, SCRATCH);
  emitStore(SCRATCH, levelSlot(level));
}

/** A cleanup handler may run at a cut. */
function cutTo(op: Op, level: i32): void {
  emitLoad(levelSlot(level), SCRATCH);
  emit(op, SCRATCH);
  endChunk();
}

function cut(): void {
  if (conditions !== 0) decline();
  else if (!isPastNeck) emit(Op.NeckCut);
  else {
    deepCuts += isRehearsal ? 1 : -1;
    cutTo(Op.Cut, 0);
  }
}

/** Returns the chain of its two labels: the alternative, and the continuation that says which slots that needs. */
function tryMeElse(): i32 {
  isPastNeck = true;
  emit(Op.TryMeElse);
  const alternative = emitForward(0);
  emitForward(0);
  return alternative;
}

/** The goal before `->` or `*->`; of `\=`, the unification. Returns what `tryMeElse` does, if there is an else branch. */
function condition(goal: Cell, kind: Goal, hasElse: boolean): i32 {
  const outer = traits;
  const isSoft = kind === Goal.SoftConditional;
  hasFrame = true;
  const level = ctz(~(takenLevels | conditions));
  levels = max(levels, level + 1);
  if (levels > MAX_LEVELS) decline();
  conditions |= 1 << level;
  // Backtracking may come into a soft condition again, and must find its level.
  if (isSoft) takenLevels |= 1 << level;
  if (!isSoft) saveLevel(Op.GetChoice, level);
  const alternative = hasElse ? tryMeElse() : 0;
  if (isSoft) saveLevel(Op.GetChoice, level);
  if (hasElse) traits |= RuleLabel.IsCondition;
  if (kind === Goal.Differ) unify(part(goal, 0), part(goal, 1));
  else sequence(goal, false);
  wake();
  if (hasElse || !isSoft) cutTo(isSoft ? Op.SoftCut : Op.Cut, level);
  conditions ^= 1 << level;
  traits = outer;
  return alternative;
}

/** `kind` says how `guard` leads to `first`. A plain disjunction has no guard. */
function branches(kind: Goal, guard: Cell, first: Cell, second: Cell, isLast: boolean): void {
  hasFrame = true;
  let opened = openBranch();
  const isByTest = (kind === Goal.Conditional || kind === Goal.Negation) && isTest(guard);
  const alternative = isByTest
    ? test(guard, 0)
    : kind === Goal.Disjunction
      ? tryMeElse()
      : condition(guard, kind, true);
  sequence(first, isLast);
  let join = 0;
  if (!isLast) {
    wake();
    emit(Op.Jump);
    join = emitForward(0);
  }
  closeBranch(opened);
  setMayHaveBound(false);
  if (!isByTest) {
    describe();
    arrive(alternative + WORD, true);
    emitWord(0);
    emitWord(0);
  }
  arrive(alternative, !isByTest);
  if (!isByTest) emit(Op.TrustMe);
  opened = openBranch();
  sequence(second, isLast);
  if (!isLast) wake();
  closeBranch(opened);
  arrive(join, false);
}

/** Returns whether it has ended the clause. */
function single(goal: Cell, isLast: boolean): boolean {
  const kind = kindOf(goal);
  if (kind > Goal.True && kind !== Goal.Conjunction) wake();
  if (kind === Goal.Call) call(goal, isLast);
  else if (kind === Goal.Conjunction) sequence(goal, isLast);
  else if (kind === Goal.Disjunction) {
    const left = part(goal, 0);
    const how = kindOf(left);
    if (how !== Goal.Conditional && how !== Goal.SoftConditional) branches(kind, 0, left, part(goal, 1), isLast);
    else branches(how, part(left, 0), part(left, 1), part(goal, 1), isLast);
  } else if (kind === Goal.Negation || kind === Goal.Differ) {
    branches(kind, kind === Goal.Differ ? goal : part(goal, 0), atomNamed(Name.Fail), Known.True, isLast);
  } else if (kind >= Goal.Conditional && kind <= Goal.Once) {
    condition(part(goal, 0), kind, false);
    sequence(kind === Goal.Once ? Known.True : part(goal, 1), isLast);
  } else {
    if (kind === Goal.Invalid) decline();
    else if (kind === Goal.Fail) emit(Op.Fail);
    else if (kind === Goal.Cut) cut();
    else if (kind === Goal.Unify) unify(part(goal, 0), part(goal, 1));
    else if (kind === Goal.Is) evaluate(part(goal, 0), part(goal, 1));
    else if (kind !== Goal.True) test(goal, BACKTRACK);
    return kind === Goal.Fail;
  }
  return true;
}

function sequence(goal: Cell, isLast: boolean): void {
  if (!descend()) return;
  const outer = traits;
  if (!isRehearsal && !canSucceed(goal)) traits |= RuleLabel.MustFail;
  for (; kindOf(goal) === Goal.Conjunction; goal = part(goal, 1)) single(part(goal, 0), false);
  if (!single(goal, isLast) && isLast) {
    if (hasFrame) emit(Op.Deallocate);
    emit(Op.Proceed);
  }
  traits = outer;
  ascend();
}

function emitClause(arity: i32): void {
  openOutput();
  isPastNeck = false;
  conditions = traits = 0;
  takenLevels = 1;
  setMayHaveBound(false);
  if (hasFrame) emit(Op.Allocate, frameSize);
  for (let i = 0; i < arity; i++) {
    setUnread(i + 1, arity);
    match(field(image, i), X + WORD * i, FIRST_FREE, true);
  }
  setUnread(0, 0);
  if (deepCuts > 0) saveLevel(Op.GetLevel, 0);
  sequence(field(image, arity), true);
}

/** Returns the position of its code, or 0 if it has to be run as a term. It may move the store. */
export function compileClause(table: Ref, clause: Ref): Ref {
  const words = field(clause, Clause.Words);
  if (words > MAX_WORDS) return 0;
  const arity = field(table, Table.Arity);
  module = field(field(table, Table.Owner), Head.Module);
  openImage(clause + WORD * Clause.Image);
  hasFrame = false;
  levels = 1;
  deepCuts = 0;
  beginRehearsal(words, arity);
  emitClause(arity);
  if (!isDeclined) {
    endRehearsal(levels);
    emitClause(arity);
  }
  truncate(Buffer.Pending, 0);
  spend(here());
  const start = isDeclined ? 0 : allocateRuleCode(table, clause, here() >>> 2);
  if (start !== 0) placeCode(start);
  truncate(Buffer.Pairs, 0);
  return start;
}
