// The interpreter: one loop over the linked code.
//
// P, H, E and S live in locals. A dispatch costs as much as a simple instruction, so a case falls through to the one
// that most often follows it. In the switch, `continue` goes on at P, and `break` backtracks.
import { isBox, isCompound, isVariable, Size, smallInteger, Tag } from './abi/cells.js';
import type { Cell } from './abi/cells.js';
import { Choice, Frame, Label, OccursCheck, Reg } from './abi/layout.js';
import type { Address, Ref } from './abi/layout.js';
import { atomNamed } from './abi/names.js';
import { Head, Op, Order, Row, Seen, Selection, Stub } from './abi/opcodes.js';
import { Primitive } from './abi/primitives.js';
import { softCut } from './control/constructs.js';
import { keyAtPath, keyOf, NO_KEY } from './database/keys.js';
import { soleCode } from './database/search.js';
import { laterRow, select, switchOn } from './database/selection.js';
import { pause } from './host.js';
import { derefInline, startOfCompound } from './memory/heap.js';
import { choiceAt, levelOf, openChoice, popChoice, positionOf, restoreArguments, stackPlace } from './memory/stack.js';
import { bindInline, undoTo } from './memory/trail.js';
import {
  add,
  addressOf,
  copyWords,
  get,
  opAt,
  set,
  setValue,
  setWord,
  STEP,
  valueOf,
  word,
  WORD,
  X,
} from './memory/words.js';
import { applyAt, compareAt, evaluateAt } from './numbers/evaluate.js';
import { observe } from './observe.js';
import { runTranslated, step } from './step.js';
import { areIdentical, compare } from './terms/compare.js';
import { kindOf, orderOfSign } from './terms/tests.js';
import { placeImage } from './terms/copy.js';
import { passesOccursCheck, unify } from './terms/unify.js';

/** The X register that an operand names. @inline */
function x(P: Address, operand: i32): Cell {
  return word(word(P, operand));
}

/** @inline */
function setX(P: Address, operand: i32, value: Cell): void {
  setWord(word(P, operand), 0, value);
}

/** A small integer, or an X register. @inline */
function v(P: Address, operand: i32): Cell {
  const value = word(P, operand);
  return (value & 1) === 1 ? value : derefInline(word(value));
}

/** @inline */
function jump(P: Address, operand: i32): Address {
  return addressOf(word(P, operand));
}

/** @inline */
function positionAt(P: Address): Ref {
  return P - get(Reg.Store);
}

/** Goes on after a test of that many words, or else where its last operand says. @inline */
function afterTest(P: Address, words: i32, holds: boolean): Address {
  return holds ? P + WORD * words : jump(P, words - 1);
}

/** @inline */
function newVariable(place: Cell): Cell {
  setValue(place, place);
  return place;
}

/** Its result is 0 if that is no small integer. @inline */
function smallResult(value: i32): Cell {
  return (value << 1) >> 1 === value ? smallInteger(value) : 0;
}

/** The rarer operations on two small integers. */
function onSmall(op: Op, a: i32, b: i32): Cell {
  if (op === Op.Multiply) {
    const product = (a as i64) * (b as i64);
    return product >= -0x40000000 && product < 0x40000000 ? smallInteger(product as i32) : 0;
  }
  if (op === Op.And) return smallInteger(a & b);
  if (b <= 0) return 0;
  if (op === Op.Divide) return smallInteger(a / b);
  if (op === Op.ShiftRight) return smallInteger(a >> min(b, 31));
  const rest = a % b;
  return smallInteger(rest < 0 ? rest + b : rest);
}

/** Zero for a functor that has no room for its arity. @inline */
function narrowArity(functor: Cell): i32 {
  const arity = (functor >> 1) & Size.WideArity;
  return arity === Size.WideArity ? 0 : arity;
}

/** The cases that need no call are done in place. @inline */
function unifyInline(a: Cell, b: Cell): boolean {
  a = derefInline(a);
  b = derefInline(b);
  if (a === b) return true;
  if (isVariable(a) === isVariable(b)) return ((a | b) & 1) === 0 && unify(a, b);
  if (get(Reg.OccursCheck) !== OccursCheck.False) return unify(a, b);
  const variable = isVariable(a) ? a : b;
  bindInline(variable, a ^ b ^ variable);
  return true;
}

/** Runs from a position until the host must have a turn, and returns the position of the instruction that says why. */
// prettier-ignore
export function interpret(position: Ref): Ref {
  while (position >= 0) {
    let P: Address = addressOf(position);
    let H: Cell = get(Reg.H);
    let E: Address = get(Reg.E);
    // In read mode the address of the next argument. In write mode the inverted cell of the term being built.
    let S = 0;
    let a = 0, b = 0;
    // The table slot of a label that is translated.
    let slot = 0;

    while (true) {
      switch (opAt(P)) {
        case Op.Move: setX(P, 2, x(P, 1)); P += 3 * WORD; continue;
        case Op.Move2: setX(P, 2, x(P, 1)); setX(P, 4, x(P, 3)); P += 5 * WORD; continue;

        case Op.GetValue:
          if (!unifyInline(x(P, 1), x(P, 2))) break;
          P += 3 * WORD;
          continue;

        case Op.GetConstant:
          a = derefInline(x(P, 2));
          b = word(P, 1);
          P += 3 * WORD;
          if (a === b) continue;
          if (!isVariable(a)) break;
          bindInline(a, b);
          continue;

        case Op.GetList:
          a = derefInline(x(P, 1));
          P += 2 * WORD;
          if ((a & Tag.Mask) === Tag.List) { S = (a - Tag.List) >>> 1; continue; }
          if (!isVariable(a)) break;
          S = ~(H | Tag.List);
          bindInline(a, H | Tag.List);
          continue;

        case Op.GetListVariables:
          a = derefInline(x(P, 1));
          if ((a & Tag.Mask) === Tag.List) {
            setX(P, 2, valueOf(a - Tag.List));
            setX(P, 3, valueOf(a + Tag.List));
          } else {
            if (!isVariable(a)) break;
            setX(P, 2, newVariable(H));
            setX(P, 3, newVariable(H + STEP));
            bindInline(a, H | Tag.List);
            H += 2 * STEP;
          }
          P += 4 * WORD;
          continue;

        case Op.GetListValueVariable:
          a = derefInline(x(P, 1));
          b = x(P, 2);
          if ((a & Tag.Mask) === Tag.List) {
            setX(P, 3, valueOf(a + Tag.List));
            if (!unifyInline(valueOf(a - Tag.List), b)) break;
          } else {
            if (!isVariable(a)) break;
            setValue(H, b);
            setX(P, 3, newVariable(H + STEP));
            H += 2 * STEP;
            if (get(Reg.OccursCheck) === OccursCheck.False) bindInline(a, H - 2 * STEP + Tag.List);
            else {
              set(Reg.H, H);
              if (!unify(a, H - 2 * STEP + Tag.List)) break;
            }
          }
          P += 4 * WORD;
          continue;

        case Op.GetStructure:
          a = derefInline(x(P, 2));
          b = word(P, 1);
          P += 3 * WORD;
          if ((a & Tag.Mask) === Tag.Structure) {
            S = startOfCompound(a) + WORD;
            if (word(S - WORD) !== b) break;
            continue;
          }
          if (!isVariable(a)) break;
          S = ~(H | Tag.Structure);
          setValue(H, b);
          bindInline(a, H | Tag.Structure);
          H += STEP;
          continue;

        case Op.UnifyVoid:
          if (S > 0) S += WORD * word(P, 1);
          else for (a = word(P, 1); a > 0; a--) H = newVariable(H) + STEP;
          P += 2 * WORD;
          if (opAt(P) !== Op.UnifyVariable) continue;
        // falls through
        case Op.UnifyVariable:
          if (S > 0) { setX(P, 1, word(S)); S += WORD; }
          else { setX(P, 1, newVariable(H)); H += STEP; }
          P += 2 * WORD;
          continue;

        case Op.UnifyVariable2:
          if (S > 0) { setX(P, 1, word(S)); setX(P, 2, word(S, 1)); S += 2 * WORD; }
          else { setX(P, 1, newVariable(H)); setX(P, 2, newVariable(H + STEP)); H += 2 * STEP; }
          P += 3 * WORD;
          continue;

        case Op.UnifyVariableY:
          if (S > 0) { setWord(E + word(P, 1), 0, word(S)); S += WORD; }
          else { setWord(E + word(P, 1), 0, newVariable(H)); H += STEP; }
          P += 2 * WORD;
          continue;

        case Op.UnifyValue:
          b = x(P, 1);
          P += 2 * WORD;
          if (S > 0) {
            S += WORD;
            if (!unifyInline(word(S - WORD), b)) break;
            continue;
          }
          setValue(H, b);
          H += STEP;
          if (get(Reg.OccursCheck) === OccursCheck.False) continue;
          set(Reg.H, H);
          if (!passesOccursCheck(~S, b)) break;
          continue;

        case Op.UnifyConstant:
          b = word(P, 1);
          P += 2 * WORD;
          if (S < 0) { setValue(H, b); H += STEP; continue; }
          a = derefInline(word(S));
          S += WORD;
          if (a === b) continue;
          if (!isVariable(a)) break;
          bindInline(a, b);
          continue;

        case Op.PutVariable: setX(P, 1, newVariable(H)); setX(P, 2, H); H += STEP; P += 3 * WORD; continue;
        case Op.PutConstant: setX(P, 2, word(P, 1)); P += 3 * WORD; continue;
        case Op.PutList: setX(P, 1, H | Tag.List); P += 2 * WORD; continue;
        case Op.PutStructure: setX(P, 2, H | Tag.Structure); setValue(H, word(P, 1)); H += STEP; P += 3 * WORD; continue;
        case Op.SetVariable: setX(P, 1, newVariable(H)); H += STEP; P += 2 * WORD; continue;
        case Op.SetValue: setValue(H, x(P, 1)); H += STEP; P += 2 * WORD; continue;
        case Op.SetValueY: setValue(H, word(E + word(P, 1))); H += STEP; P += 2 * WORD; continue;
        case Op.SetConstant: setValue(H, word(P, 1)); H += STEP; P += 2 * WORD; continue;

        case Op.PutImage:
          placeImage(H, P + 3 * WORD, word(P, 1));
          setX(P, 2, valueOf(H));
          H += STEP * word(P, 1);
          P += WORD * (3 + word(P, 1));
          continue;

        case Op.Allocate:
          a = stackPlace(E, word(P, 1));
          setWord(a, Frame.Previous, E);
          setWord(a, Frame.CP, get(Reg.CP));
          E = a;
          P += 2 * WORD;
          if (opAt(P) !== Op.Store2) continue;
        // falls through
        case Op.Store2:
          setWord(E + word(P, 2), 0, x(P, 1));
          setWord(E + word(P, 4), 0, x(P, 3));
          P += 5 * WORD;
          if (opAt(P) !== Op.Store) continue;
        // falls through
        case Op.Store: setWord(E + word(P, 2), 0, x(P, 1)); P += 3 * WORD; continue;

        case Op.Deallocate:
          set(Reg.CP, word(E, Frame.CP));
          E = word(E, Frame.Previous);
          P += WORD;
          if (opAt(P) !== Op.Proceed) continue;
        // falls through
        case Op.Proceed:
          if (H > get(Reg.Limit)) { P = addressOf(Stub.CheckReturn); continue; }
          P = addressOf(positionOf(get(Reg.CP)));
          if ((slot = word(P, Label.Native)) !== 0) break;
          if (opAt(P) !== Op.Load2) continue;
        // falls through
        case Op.Load2:
          setX(P, 2, word(E + word(P, 1)));
          setX(P, 4, word(E + word(P, 3)));
          P += 5 * WORD;
          if (opAt(P) !== Op.Load) continue;
        // falls through
        case Op.Load: setX(P, 2, word(E + word(P, 1))); P += 3 * WORD; continue;

        case Op.PutVariableY:
          setWord(E + word(P, 1), 0, newVariable(H));
          setX(P, 2, H);
          H += STEP;
          P += 3 * WORD;
          if (opAt(P) !== Op.Call) continue;
        // falls through
        case Op.Call: case Op.DeallocateExecute: case Op.Execute: case Op.Enter:
          a = opAt(P);
          if (a === Op.Call) set(Reg.CP, word(P, 2));
          else if (a === Op.DeallocateExecute) { set(Reg.CP, word(E, Frame.CP)); E = word(E, Frame.Previous); }
          if (a !== Op.Enter) set(Reg.Site, positionAt(P));
          a = jump(P, 1);
          set(Reg.B0, get(Reg.B));
          setWord(a, Head.Calls, word(a, Head.Calls) + 1);
          add(Reg.Fuel, -1);
          P = get(Reg.Fuel) < 0 || H > get(Reg.Limit) ? a + WORD * Head.Check : jump(a, Head.Entry);
          if (opAt(P) !== Op.SwitchOnTerm) continue;
        // falls through
        case Op.SwitchOnTerm:
          a = derefInline(word(X));
          setWord(X, 0, a);
          a &= Tag.Mask;
          if (a === Tag.List) P = jump(P, 3);
          else P = a === Tag.Structure ? jump(P, 4) : a === Tag.Reference ? jump(P, 1) : jump(P, 2);
          if (opAt(P) !== Op.SwitchOnKey) continue;
        // falls through
        case Op.SwitchOnKey:
          P = addressOf(switchOn(P + WORD, keyOf(0, word(X))));
          if (opAt(P) !== Op.Try) continue;
        // falls through
        case Op.Try:
          a = openChoice(~(positionAt(P) + 5 * WORD), E, get(Reg.CP), H, word(P, 1));
          copyWords(a + WORD * Choice.Arguments, X, word(P, 1));
          P = jump(P, 2);
          continue;

        case Op.SwitchOnPath:
          a = keyAtPath(word(P, 1));
          P = a === NO_KEY ? jump(P, 2) : addressOf(switchOn(P + 3 * WORD, a));
          continue;

        case Op.Select:
          if ((a = select(P, P + WORD * Selection.Rows)) === 0) break;
          if (laterRow !== 0) {
            b = openChoice(~(positionAt(laterRow) + WORD * Row.Label), E, get(Reg.CP), H, word(P, Selection.Arity));
            copyWords(b + WORD * Choice.Arguments, X, word(P, Selection.Arity));
          }
          P = jump(a, Row.Clause);
          continue;

        case Op.Reselect:
          restoreArguments(word(P, Label.Info));
          P -= WORD * Row.Label;
          a = select(jump(P, Row.Select), P);
          if (laterRow === 0) popChoice();
          else setWord(get(Reg.B), Choice.Alternative, ~(positionAt(laterRow) + WORD * Row.Label));
          if (a === 0) break;
          P = jump(a, Row.Clause);
          continue;

        case Op.Forward:
          a = jump(P, 1);
          setWord(a, Head.Calls, word(a, Head.Calls) + 1);
          P = jump(a, Head.Entry);
          continue;

        case Op.Search:
          if ((a = soleCode(word(P, 1))) === 0) { slot = -1; break; }
          P = addressOf(a);
          continue;

        case Op.Fail: break;

        // The commonest uses of arg/3 and functor/3 need no call.
        case Op.Primitive:
          slot = -1;
          if (get(Reg.OccursCheck) !== OccursCheck.False) break;
          if (word(P, 1) === Primitive.Arg) {
            a = derefInline(word(X, 1));
            b = derefInline(word(X, 0));
            if ((a & Tag.Mask) !== Tag.Structure || (b & 1) === 0 || b < smallInteger(1)) break;
            if (b >> 1 > narrowArity(word(startOfCompound(a)))) break;
            a = word(startOfCompound(a), b >> 1);
          } else if (word(P, 1) === Primitive.Functor) {
            a = derefInline(word(X, 0));
            if ((a & Tag.Mask) !== Tag.Structure || (b = narrowArity(word(startOfCompound(a)))) === 0) break;
            if (!isVariable(derefInline(word(X, 1)))) break;
            bindInline(derefInline(word(X, 1)), atomNamed(word(startOfCompound(a)) >>> 9));
            a = smallInteger(b);
          } else break;
          slot = 0;
          if (!unifyInline(word(X, 2), a)) break;
          P = addressOf(Stub.Proceed);
          continue;

        case Op.NeckCut: set(Reg.B, get(Reg.B0)); P += WORD; continue;
        case Op.GetLevel: setX(P, 1, smallInteger(levelOf(get(Reg.B0)))); P += 2 * WORD; continue;
        case Op.GetChoice: setX(P, 1, smallInteger(levelOf(get(Reg.B)))); P += 2 * WORD; continue;
        case Op.SoftCut: softCut(x(P, 1) >> 1); P += 2 * WORD; continue;
        case Op.TryMeElse: openChoice(word(P, 1), E, word(P, 2), H, 0); P += 3 * WORD; continue;
        case Op.TrustMe: popChoice(); P += WORD; continue;
        case Op.Jump: P = jump(P, 1); continue;

        case Op.Cut:
          if (x(P, 1) >> 1 < get(Reg.Cleanup)) { slot = -1; break; }
          set(Reg.B, choiceAt(x(P, 1) >> 1));
          P += 2 * WORD;
          continue;

        case Op.Wake:
          if (get(Reg.Wake) !== 0) { slot = -1; break; }
          P = jump(P, 1);
          continue;

        case Op.TestType:
          P = afterTest(P, 4, (kindOf(derefInline(x(P, 2))) & word(P, 1)) !== 0);
          if (opAt(P) === Op.Fail) break;
          continue;

        case Op.TestOrder:
          a = derefInline(x(P, 2));
          b = derefInline(x(P, 3));
          if (a === b) a = Order.Equal;
          else if ((a & b & 1) === 1) a = a < b ? Order.Less : Order.Greater;
          // For a test that asks only whether the terms are the same, any order will do.
          else if (((word(P, 1) ^ (word(P, 1) >> 2)) & 1) === 1) { set(Reg.H, H); a = orderOfSign(compare(a, b)); }
          else if (isCompound(a) || isBox(a)) { set(Reg.H, H); a = areIdentical(a, b) ? Order.Equal : Order.Less; }
          else a = Order.Less;
          P = afterTest(P, 5, (a & word(P, 1)) !== 0);
          if (opAt(P) === Op.Fail) break;
          continue;

        case Op.TestArithmetic:
          a = derefInline(x(P, 3));
          b = v(P, 4);
          if ((a & b & 1) === 1) a = a < b ? Order.Less : a > b ? Order.Greater : Order.Equal;
          else {
            set(Reg.H, H);
            set(Reg.E, E);
            if ((a = compareAt(positionAt(P), a, b)) === 0) { P = addressOf(Stub.Throw); continue; }
          }
          P = afterTest(P, 6, (a & word(P, 2)) !== 0);
          if (opAt(P) === Op.Fail) break;
          continue;

        case Op.Add: case Op.Subtract:
          a = derefInline(x(P, 3));
          b = v(P, 4);
          if ((a & b & 1) === 1 && (a = smallResult((a >> 1) + (opAt(P) === Op.Add ? b >> 1 : -(b >> 1)))) !== 0) {
            setX(P, 5, a);
            P += 6 * WORD;
            continue;
          }
        // falls through
        case Op.Multiply: case Op.Divide: case Op.Modulo: case Op.And: case Op.ShiftRight: case Op.Apply:
          a = derefInline(x(P, 3));
          b = v(P, 4);
          S = (a & b & 1) === 1 && opAt(P) > Op.Subtract && opAt(P) < Op.Apply ? onSmall(opAt(P), a >> 1, b >> 1) : 0;
          if (S === 0) {
            set(Reg.H, H);
            set(Reg.E, E);
            S = applyAt(positionAt(P), word(P, 2), a, b, 1);
            H = get(Reg.H);
          }
          setX(P, 5, S);
          P = S === 0 ? addressOf(Stub.Throw) : P + 6 * WORD;
          continue;

        case Op.Evaluate: case Op.ApplyMany:
          set(Reg.H, H);
          set(Reg.E, E);
          if (opAt(P) === Op.Evaluate) { a = evaluateAt(positionAt(P), x(P, 2)); b = 3; }
          else { a = applyAt(positionAt(P), word(P, 2), x(P, 3), x(P, 4), x(P, 5)); b = 6; }
          H = get(Reg.H);
          setX(P, b, a);
          P = a === 0 ? addressOf(Stub.Throw) : P + WORD * (b + 1);
          continue;

        case Op.Pause: set(Reg.H, H); set(Reg.E, E); pause(positionAt(P), S); P += WORD; continue;

        default:
          if (opAt(P) >= Seen.Observed) { set(Reg.H, H); observe(P, S); continue; }
          slot = -1;
      }
      if (slot !== 0) break;

      a = get(Reg.B);
      undoTo(word(a, Choice.TR));
      H = max(word(a, Choice.H), get(Reg.Frozen));
      set(Reg.HB, H);
      E = word(a, Choice.E);
      set(Reg.CP, word(a, Choice.CP));
      if ((b = word(a, Choice.Alternative)) > 0) { slot = b; break; }
      P = addressOf(~b);
      if ((slot = word(P, Label.Native)) !== 0) break;
      add(Reg.Retries, 1);
      // Only backtracking reaches these two.
      if ((b = opAt(P)) !== Op.Retry && b !== Op.Trust) continue;
      restoreArguments(word(P, 1));
      if (b === Op.Trust) popChoice();
      else setWord(a, Choice.Alternative, ~(positionAt(P) + 5 * WORD));
      P = jump(P, 2);
    }

    set(Reg.H, H);
    set(Reg.E, E);
    position = slot > 0 ? runTranslated(slot) : step(positionAt(P));
  }
  return -position;
}
