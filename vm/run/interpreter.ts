// The interpreter: one loop over the linked code.
//
// H, E, B, B0 and CP live in locals. They are loaded on entry and saved on leaving, and nothing that the loop calls
// reads or changes them, except that H is saved before a call that may raise an error. Nothing here makes an area
// grow, so `mem` and `code` stay the same. Whatever would (built-ins, safepoints, WebAssembly) is left to the driver.
// Dereferencing and binding are written out, since V8 stops inlining long before the end of a function of this size.
import { boxKey } from '../link/constants.js';
import { Head, keySlot, Kind, Op, Order, Stub } from '../link/opcodes.js';
import { Header, Tag } from '../memory/cells.js';
import { Area, Choice, Frame, Label, Reg } from '../memory/layout.js';
import { compare } from '../terms/compare.js';
import { placeImage } from '../terms/copy.js';
import { passesOccursCheck, unify } from '../terms/unify.js';
import { applyMany, applySlowly, compareSlowly, evaluateSlowly } from '../arithmetic/slow-paths.js';
import type { Machine } from './machine.js';

/** Returns the position of an instruction that is the driver's, or the negated table slot of a label. */
export function interpret(machine: Machine, P: number): number {
  const { mem } = machine;
  const code = machine.code.words;
  const checksOccurrence = machine.occursCheck !== 'false';
  const stackEnd = machine.stackEnd | 0;
  let H = mem[Reg.H];
  let E = mem[Reg.E] >>> 2;
  let B = mem[Reg.B] >>> 2;
  let B0 = mem[Reg.B0] >>> 2;
  let CP = mem[Reg.CP];
  // In read mode the index of the next argument. In write mode the negated cell of the term being built.
  let S = 0;
  let a: number, b: number, t: number;

  // prettier-ignore
  run: for (;;) {
    // `continue` goes on at P, `break` backtracks, and `break run` leaves.
    switch (code[P]) {
      case Op.Move: mem[code[P + 2]] = mem[code[P + 1]]; P += 3; continue;
      case Op.Move2: mem[code[P + 2]] = mem[code[P + 1]]; mem[code[P + 4]] = mem[code[P + 3]]; P += 5; continue;
      case Op.Load: mem[code[P + 2]] = mem[E + code[P + 1]]; P += 3; continue;
      case Op.Load2: mem[code[P + 2]] = mem[E + code[P + 1]]; mem[code[P + 4]] = mem[E + code[P + 3]]; P += 5; continue;
      case Op.Store: mem[E + code[P + 2]] = mem[code[P + 1]]; P += 3; continue;
      case Op.Store2: mem[E + code[P + 2]] = mem[code[P + 1]]; mem[E + code[P + 4]] = mem[code[P + 3]]; P += 5; continue;

      case Op.GetValue:
        a = mem[code[P + 1]];
        b = mem[code[P + 2]];
        P += 3;
        while ((b & Tag.Mask) === 0 && (t = mem[b >> 3]) !== b) b = t;
        if (a === b) continue;
        if ((b & Tag.Mask) === 0 && (a & Tag.Mask) !== 0 && !checksOccurrence) {
          mem[b >> 3] = a;
          if (b < mem[Reg.HB]) machine.trail(b);
          continue;
        }
        mem[Reg.H] = H;
        if (unify(machine, a, b)) continue;
        break;

      case Op.GetConstant:
        a = mem[code[P + 2]];
        b = code[P + 1];
        P += 3;
        while ((a & Tag.Mask) === 0 && (t = mem[a >> 3]) !== a) a = t;
        if (a === b) continue;
        if ((a & Tag.Mask) !== 0) break;
        mem[a >> 3] = b;
        if (a < mem[Reg.HB]) machine.trail(a);
        continue;

      case Op.GetList:
        a = mem[code[P + 1]];
        P += 2;
        while ((a & Tag.Mask) === 0 && (t = mem[a >> 3]) !== a) a = t;
        if ((a & Tag.Mask) === Tag.List) { S = a >> 3; continue; }
        if ((a & Tag.Mask) !== 0) break;
        S = -(mem[a >> 3] = H | Tag.List);
        if (a < mem[Reg.HB]) machine.trail(a);
        continue;

      case Op.GetListVariables:
        a = mem[code[P + 1]];
        while ((a & Tag.Mask) === 0 && (t = mem[a >> 3]) !== a) a = t;
        if ((a & Tag.Mask) === Tag.List) {
          mem[code[P + 2]] = mem[a >> 3];
          mem[code[P + 3]] = mem[(a >> 3) + 1];
        } else if ((a & Tag.Mask) === 0) {
          mem[a >> 3] = H | Tag.List;
          if (a < mem[Reg.HB]) machine.trail(a);
          mem[code[P + 2]] = mem[H >> 3] = H;
          mem[code[P + 3]] = mem[(H >> 3) + 1] = (H + 8) | 0;
          H = (H + 16) | 0;
        } else break;
        P += 4;
        continue;

      case Op.GetListValueVariable:
        a = mem[code[P + 1]];
        b = mem[code[P + 2]];
        while ((a & Tag.Mask) === 0 && (t = mem[a >> 3]) !== a) a = t;
        if ((a & Tag.Mask) === 0) {
          if (checksOccurrence && !passesOccursCheck(machine, a, b)) break;
          mem[a >> 3] = H | Tag.List;
          if (a < mem[Reg.HB]) machine.trail(a);
          mem[H >> 3] = b;
          mem[code[P + 3]] = mem[(H >> 3) + 1] = (H + 8) | 0;
          H = (H + 16) | 0;
        } else if ((a & Tag.Mask) === Tag.List) {
          mem[Reg.H] = H;
          if (mem[a >> 3] !== b && !unify(machine, b, mem[a >> 3])) break;
          mem[code[P + 3]] = mem[(a >> 3) + 1];
        } else break;
        P += 4;
        continue;

      case Op.GetStructure:
        a = mem[code[P + 2]];
        b = code[P + 1];
        P += 3;
        while ((a & Tag.Mask) === 0 && (t = mem[a >> 3]) !== a) a = t;
        if ((a & Tag.Mask) === Tag.Structure) {
          if (mem[a >> 3] !== b) break;
          S = (a >> 3) + 1;
          continue;
        }
        if ((a & Tag.Mask) !== 0) break;
        S = -(mem[a >> 3] = H | Tag.Structure);
        if (a < mem[Reg.HB]) machine.trail(a);
        mem[H >> 3] = b;
        H = (H + 8) | 0;
        continue;

      case Op.UnifyVariable:
        if (S > 0) mem[code[P + 1]] = mem[S++];
        else { mem[code[P + 1]] = mem[H >> 3] = H; H = (H + 8) | 0; }
        P += 2;
        continue;

      case Op.UnifyVariable2:
        if (S > 0) {
          mem[code[P + 1]] = mem[S++];
          mem[code[P + 2]] = mem[S++];
        } else {
          mem[code[P + 1]] = mem[H >> 3] = H;
          mem[code[P + 2]] = mem[(H >> 3) + 1] = (H + 8) | 0;
          H = (H + 16) | 0;
        }
        P += 3;
        continue;

      case Op.UnifyVariableY:
        if (S > 0) mem[E + code[P + 1]] = mem[S++];
        else { mem[E + code[P + 1]] = mem[H >> 3] = H; H = (H + 8) | 0; }
        P += 2;
        continue;

      case Op.UnifyValue:
        a = mem[code[P + 1]];
        P += 2;
        if (S > 0) {
          b = mem[S++];
          mem[Reg.H] = H;
          if (a === b || unify(machine, a, b)) continue;
          break;
        }
        if (checksOccurrence && !passesOccursCheck(machine, -S, a)) break;
        mem[H >> 3] = a;
        H = (H + 8) | 0;
        continue;

      case Op.UnifyConstant:
        b = code[P + 1];
        P += 2;
        if (S < 0) { mem[H >> 3] = b; H = (H + 8) | 0; continue; }
        a = mem[S++];
        while ((a & Tag.Mask) === 0 && (t = mem[a >> 3]) !== a) a = t;
        if (a === b) continue;
        if ((a & Tag.Mask) !== 0) break;
        mem[a >> 3] = b;
        if (a < mem[Reg.HB]) machine.trail(a);
        continue;

      case Op.UnifyVoid:
        if (S > 0) S += code[P + 1];
        else for (t = code[P + 1]; t > 0; t--) { mem[H >> 3] = H; H = (H + 8) | 0; }
        P += 2;
        continue;

      case Op.PutVariable: mem[code[P + 1]] = mem[code[P + 2]] = mem[H >> 3] = H; H = (H + 8) | 0; P += 3; continue;
      case Op.PutVariableY: mem[E + code[P + 1]] = mem[code[P + 2]] = mem[H >> 3] = H; H = (H + 8) | 0; P += 3; continue;
      case Op.PutConstant: mem[code[P + 2]] = code[P + 1]; P += 3; continue;
      case Op.PutImage:
        t = code[P + 1];
        placeImage(mem, H >> 3, code, t, P + 3);
        mem[code[P + 2]] = mem[H >> 3];
        H = (H + (t << 3)) | 0;
        P += 3 + t;
        continue;
      case Op.PutList: mem[code[P + 1]] = H | Tag.List; P += 2; continue;
      case Op.PutStructure: mem[code[P + 2]] = H | Tag.Structure; mem[H >> 3] = code[P + 1]; H = (H + 8) | 0; P += 3; continue;
      case Op.SetVariable: mem[code[P + 1]] = mem[H >> 3] = H; H = (H + 8) | 0; P += 2; continue;
      case Op.SetValue: mem[H >> 3] = mem[code[P + 1]]; H = (H + 8) | 0; P += 2; continue;
      case Op.SetValueY: mem[H >> 3] = mem[E + code[P + 1]]; H = (H + 8) | 0; P += 2; continue;
      case Op.SetConstant: mem[H >> 3] = code[P + 1]; H = (H + 8) | 0; P += 2; continue;

      case Op.Allocate:
        t = (E < B ? E : B) - code[P + 1];
        if (t < mem[Reg.StackLimit] >>> 2) mem[Reg.Limit] = 0;
        mem[t + Frame.Previous] = E << 2;
        mem[t + Frame.CP] = CP;
        E = t;
        P += 2;
        continue;
      case Op.Deallocate: CP = mem[E + Frame.CP]; E = mem[E + Frame.Previous] >>> 2; P += 1; continue;

      case Op.Call:
        CP = code[P + 2];
        mem[Reg.Site] = P;
        t = code[P + 1];
        B0 = B;
        code[t + Head.Calls]++;
        P = --mem[Reg.Fuel] < 0 || H > mem[Reg.Limit] ? t + Head.Check : code[t + Head.Entry];
        continue;
      case Op.DeallocateExecute:
        CP = mem[E + Frame.CP];
        E = mem[E + Frame.Previous] >>> 2;
      // falls through
      case Op.Execute:
        mem[Reg.Site] = P;
      // falls through
      case Op.Enter:
        t = code[P + 1];
        B0 = B;
        code[t + Head.Calls]++;
        P = --mem[Reg.Fuel] < 0 || H > mem[Reg.Limit] ? t + Head.Check : code[t + Head.Entry];
        continue;
      case Op.Forward: t = code[P + 1]; code[t + Head.Calls]++; P = code[t + Head.Entry]; continue;

      case Op.Proceed:
        if (H > mem[Reg.Limit]) { P = Stub.CheckReturn; break run; }
        P = CP < 0 ? ~CP : machine.code.slotPositions[CP];
        if ((t = code[P + Label.Native]) === 0) continue;
        P = -t;
        break run;

      case Op.Fail: break;

      case Op.NeckCut: B = B0; P += 1; continue;
      case Op.GetLevel: mem[code[P + 1]] = ((stackEnd - B0) << 1) | 1; P += 2; continue;
      case Op.GetChoice: mem[code[P + 1]] = ((stackEnd - B) << 1) | 1; P += 2; continue;
      case Op.Cut:
        t = mem[code[P + 1]] >> 1;
        if (t < mem[Reg.Cleanup]) break run;
        B = stackEnd - t;
        P += 2;
        continue;
      case Op.SoftCut:
        t = stackEnd - (mem[code[P + 1]] >> 1);
        if (t === B) B = mem[B + Choice.Previous] >>> 2;
        else mem[t + Choice.Alternative] = ~Stub.Disarmed;
        P += 2;
        continue;

      case Op.TryMeElse:
        t = (E < B ? E : B) - Choice.Arguments;
        if (t < mem[Reg.StackLimit] >>> 2) mem[Reg.Limit] = 0;
        mem[t + Choice.Alternative] = code[P + 1];
        mem[t + Choice.Previous] = B << 2;
        mem[t + Choice.E] = E << 2;
        mem[t + Choice.CP] = code[P + 2];
        mem[t + Choice.H] = mem[Reg.HB] = H;
        mem[t + Choice.TR] = mem[Reg.TR];
        B = t;
        P += 3;
        continue;
      case Op.TrustMe: B = mem[B + Choice.Previous] >>> 2; P += 1; continue;
      case Op.Jump: P = code[P + 1]; continue;

      case Op.TestType:
        a = mem[code[P + 2]];
        while ((a & Tag.Mask) === 0 && (t = mem[a >> 3]) !== a) a = t;
        if ((a & 1) === 1) t = Kind.Integer;
        else if ((a & Tag.Mask) === 0) t = Kind.Variable;
        else if ((a & Tag.Mask) !== Tag.Symbol) t = Kind.Compound;
        else if ((a & Tag.WideMask) === Tag.Box) t = mem[a >>> 4] === Header.Float ? Kind.Float : Kind.Integer;
        else t = (a & Tag.SymbolMask) === Tag.Atom ? Kind.Atom : Kind.String;
        P = (t & code[P + 1]) !== 0 ? P + 4 : code[P + 3];
        continue;

      case Op.TestOrder:
        t = compare(machine, mem[code[P + 2]], mem[code[P + 3]]);
        t = t < 0 ? Order.Less : t > 0 ? Order.Greater : Order.Equal;
        P = (t & code[P + 1]) !== 0 ? P + 5 : code[P + 4];
        continue;

      case Op.TestArithmetic:
        a = mem[code[P + 2]];
        b = code[P + 3];
        if ((b & 1) === 0) b = mem[b >> 1];
        while ((a & Tag.Mask) === 0 && (t = mem[a >> 3]) !== a) a = t;
        while ((b & Tag.Mask) === 0 && (t = mem[b >> 3]) !== b) b = t;
        if ((a & b & 1) === 1) t = a < b ? Order.Less : a > b ? Order.Greater : Order.Equal;
        else { mem[Reg.H] = H; t = compareSlowly(machine, P, a, b); }
        P = (t & code[P + 1]) !== 0 ? P + 5 : code[P + 4];
        continue;

      case Op.Evaluate:
        mem[Reg.H] = H;
        mem[code[P + 2]] = evaluateSlowly(machine, P, mem[code[P + 1]]);
        H = mem[Reg.H];
        P += 3;
        continue;

      case Op.Add: case Op.Subtract: case Op.Multiply: case Op.Divide: case Op.Modulo: case Op.And: case Op.ShiftRight:
      case Op.Apply:
        a = mem[code[P + 2]];
        b = code[P + 3];
        if ((b & 1) === 0) b = mem[b >> 1];
        while ((a & Tag.Mask) === 0 && (t = mem[a >> 3]) !== a) a = t;
        while ((b & Tag.Mask) === 0 && (t = mem[b >> 3]) !== b) b = t;
        t = (a & b & 1) === 1 ? smallOperation(code[P], a >> 1, b >> 1) : 0;
        if (t === 0) {
          mem[Reg.H] = H;
          t = applySlowly(machine, P, code[P + 1], a, b);
          H = mem[Reg.H];
        }
        mem[code[P + 4]] = t;
        P += 5;
        continue;

      case Op.ApplyMany:
        mem[Reg.H] = H;
        mem[code[P + 5]] = applyMany(machine, P, code[P + 1], mem[code[P + 2]], mem[code[P + 3]], mem[code[P + 4]]);
        H = mem[Reg.H];
        P += 6;
        continue;

      case Op.SwitchOnTerm:
        a = mem[Area.X];
        while ((a & Tag.Mask) === 0 && (t = mem[a >> 3]) !== a) a = t;
        mem[Area.X] = a;
        t = a & Tag.Mask;
        P = code[P + (t === Tag.List ? 3 : t === Tag.Structure ? 4 : t === 0 ? 1 : 2)];
        continue;

      case Op.SwitchOnKey:
        a = mem[Area.X];
        if ((a & Tag.Mask) === Tag.Structure) a = mem[a >> 3];
        else if ((a & Tag.WideMask) === Tag.Box) a = boxKey(machine, a);
        b = code[P + 1];
        t = keySlot(a, b);
        while (code[P + 2 + 2 * t] !== a && code[P + 2 + 2 * t] !== 0) t = (t + 1) & b;
        P = code[P + 3 + 2 * t];
        continue;

      case Op.Try:
        a = code[P + 1];
        t = (E < B ? E : B) - Choice.Arguments - a;
        if (t < mem[Reg.StackLimit] >>> 2) mem[Reg.Limit] = 0;
        mem[t + Choice.Alternative] = ~(P + 5);
        mem[t + Choice.Previous] = B << 2;
        mem[t + Choice.E] = E << 2;
        mem[t + Choice.CP] = CP;
        mem[t + Choice.H] = mem[Reg.HB] = H;
        mem[t + Choice.TR] = mem[Reg.TR];
        while (a-- > 0) mem[t + Choice.Arguments + a] = mem[Area.X + a];
        B = t;
        P = code[P + 2];
        continue;
      case Op.Retry:
      case Op.Trust:
        for (a = code[P + 1]; a-- > 0; ) mem[Area.X + a] = mem[B + Choice.Arguments + a];
        B0 = mem[B + Choice.Previous] >>> 2;
        if (code[P] === Op.Trust) B = B0;
        else mem[B + Choice.Alternative] = ~(P + 5);
        P = code[P + 2];
        continue;

      case Op.Wake:
        if (mem[Reg.Wake] !== 0) break run;
        P = code[P + 1];
        continue;

      default:
        break run;
    }

    b = mem[B + Choice.TR] >>> 2;
    for (t = mem[Reg.TR] >>> 2; t > b; ) {
      a = mem[--t];
      if ((a & 1) === 0) mem[a >> 3] = a;
      else mem[a >> 1] = mem[--t];
    }
    mem[Reg.TR] = b << 2;
    H = mem[B + Choice.H];
    if (H < mem[Reg.Frozen]) H = mem[Reg.Frozen];
    mem[Reg.HB] = H;
    E = mem[B + Choice.E] >>> 2;
    CP = mem[B + Choice.CP];
    t = mem[B + Choice.Alternative];
    P = t < 0 ? ~t : machine.code.slotPositions[t];
    if ((t = code[P + Label.Native]) !== 0) {
      P = -t;
      break;
    }
  }

  mem[Reg.H] = H;
  mem[Reg.E] = E << 2;
  mem[Reg.B] = B << 2;
  mem[Reg.B0] = B0 << 2;
  mem[Reg.CP] = CP;
  return P;
}

/** The cell of the result, or zero if it needs the slow path. */
function smallOperation(op: Op, a: number, b: number): number {
  let value: number;
  if (op === Op.Add) value = (a + b) | 0;
  else if (op === Op.Subtract) value = (a - b) | 0;
  else if (op === Op.Multiply) {
    if (Math.clz32(a ^ (a >> 31)) + Math.clz32(b ^ (b >> 31)) < 34) return 0;
    value = Math.imul(a, b);
  } else if (op === Op.And) value = a & b;
  else if (b <= 0 || op === Op.Apply) return 0;
  else if (op === Op.Divide) value = (a / b) | 0;
  else if (op === Op.Modulo) value = (value = (a % b) | 0) < 0 ? (value + b) | 0 : value;
  else value = a >> (b < 31 ? b : 31);
  return (value << 1) >> 1 === value ? (value << 1) | 1 : 0;
}
