// The built-ins that may step through the parts of a text. Each knows whether a part is the last before it answers.
import { isVariable, smallInteger, smallValue } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { Name } from '../abi/names.js';
import { Stub } from '../abi/opcodes.js';
import { Form, Part } from '../abi/texts.js';
import { answer, clamped, requireNatural, runningArity } from '../builtins/arguments.js';
import { outcome } from '../control/errors.js';
import { argument, derefInline } from '../memory/heap.js';
import { popChoice, pushChoice, restoreArguments } from '../memory/stack.js';
import { codeAt, textOf } from '../memory/texts.js';
import { bindInline } from '../memory/trail.js';
import { get, set, setWord, word, X } from '../memory/words.js';
import { unifyResult } from '../terms/unify.js';
import { partInForm, unifyPart } from './forms.js';
import { Accept, read } from './readers.js';
import { find, occursAt, sizeOf } from './search.js';

const enum Stepping {
  SubText,
  Cut,
  Code,
}

const UNKNOWN: i32 = -1;

function offerNext(stepping: Stepping, whole: Cell, form: Form, start: i32, count: i32): void {
  for (let i = runningArity(); i < Part.Whole; i++) setWord(X, i, whole);
  setWord(X, Part.Whole, whole);
  setWord(X, Part.Stepping, smallInteger(stepping));
  setWord(X, Part.Form, smallInteger(form));
  setWord(X, Part.Start, smallInteger(start));
  setWord(X, Part.Count, smallInteger(count));
  setWord(X, Part.Running, get(Reg.Running) + 1);
  pushChoice(Stub.NextPart, 0);
}

/** After backtracking. */
export function nextPart(): Ref {
  restoreArguments(Part.Size);
  popChoice();
  set(Reg.Running, word(X, Part.Running) - 1);
  const whole = word(X, Part.Whole);
  const stepping = smallValue(word(X, Part.Stepping));
  const form = smallValue(word(X, Part.Form));
  const start = smallValue(word(X, Part.Start));
  if (stepping === Stepping.Cut) return cutFrom(whole, form, start);
  if (stepping === Stepping.Code) return codeFrom(whole, start);
  readBounds(whole);
  return answerPart(whole, form, start, smallValue(word(X, Part.Count)));
}

/** Gives the first two arguments each way to cut a text. */
export function cutFrom(whole: Cell, form: Form, cut: i32): Ref {
  const rest = sizeOf(whole) - cut;
  if (rest > 0) offerNext(Stepping.Cut, whole, form, cut + 1, 0);
  return outcome(unifyPart(word(X, 0), whole, 0, cut, form) && unifyPart(word(X, 1), whole, cut, rest, form));
}

function codeFrom(whole: Cell, index: i32): Ref {
  if (index < 1 || index > sizeOf(whole)) return Stub.Fail;
  if (index < sizeOf(whole) && isVariable(argument(0))) offerNext(Stepping.Code, whole, Form.Codes, index + 1, 0);
  const code = smallInteger(codeAt(textOf(whole), index - 1));
  return unifyResult(word(X, 2), code) ? answer(0, smallInteger(index)) : Stub.Fail;
}

export function stringCode(index: Cell, text: Cell): Ref {
  const whole = read(text, Accept.Text, Name.Text);
  if (whole === 0 || (!isVariable(index) && requireNatural(index) !== 0)) return Stub.Throw;
  return codeFrom(whole, isVariable(index) ? 1 : clamped(index));
}

// What the running sub_atom/5 was given.
let size: i32 = 0;
let length: i32 = 0;
let after: i32 = 0;
/** A symbol, or zero. */
let wanted: Cell = 0;
let lastStart: i32 = 0;

/** @inline */
function boundAt(position: i32): i32 {
  const bound = derefInline(word(X, position));
  return isVariable(bound) ? UNKNOWN : clamped(bound);
}

/** Returns the first start. */
function readBounds(whole: Cell): i32 {
  const before = boundAt(1);
  size = sizeOf(whole);
  wanted = isVariable(argument(4)) ? 0 : argument(4);
  length = wanted === 0 ? boundAt(2) : sizeOf(wanted);
  after = boundAt(3);
  lastStart = size - max(length, 0) - max(after, 0);
  if (before === UNKNOWN) return length === UNKNOWN || after === UNKNOWN ? 0 : max(lastStart, 0);
  lastStart = min(before, lastStart);
  return before;
}

/** The start of the first part that starts here or later, or -1. */
function seek(whole: Cell, start: i32): i32 {
  if (start > lastStart) return -1;
  if (wanted === 0) return start;
  return start < lastStart ? find(whole, wanted, start) : occursAt(whole, wanted, start) ? start : -1;
}

function shortestAt(start: i32): i32 {
  return length !== UNKNOWN ? length : after === UNKNOWN ? 0 : size - after - start;
}

function answerPart(whole: Cell, form: Form, start: i32, count: i32): Ref {
  const grows = length === UNKNOWN && after === UNKNOWN && start + count < size;
  const next = grows ? start : seek(whole, start + 1);
  if (next >= 0) offerNext(Stepping.SubText, whole, form, next, grows ? count + 1 : shortestAt(next));
  for (let i = 1; i <= 3; i++) {
    const given = derefInline(word(X, i));
    const value = smallInteger(i === 1 ? start : i === 2 ? count : size - start - count);
    if (isVariable(given)) bindInline(given, value);
    else if (given !== value) return Stub.Fail;
  }
  return outcome(wanted !== 0 || unifyResult(word(X, 4), partInForm(whole, start, count, form)));
}

export function subText(text: Cell, accept: Accept, type: Name, form: Form): Ref {
  const whole = read(text, accept, type);
  if (whole === 0) return Stub.Throw;
  if (!isVariable(argument(4))) {
    const part = read(argument(4), accept, type);
    if (part === 0) return Stub.Throw;
    setWord(X, 4, part);
  }
  for (let i = 1; i <= 3; i++) {
    const bound = derefInline(word(X, i));
    if (!isVariable(bound) && requireNatural(bound) !== 0) return Stub.Throw;
  }
  const start = seek(whole, readBounds(whole));
  return start < 0 ? Stub.Fail : answerPart(whole, form, start, shortestAt(start));
}
