// The interpreter: one loop over the linked code.
//
// H, E, B, B0 and CP live in locals, and are saved whenever the inner loop is left. That loop calls nothing, since V8
// stops inlining long before the end of a function of this size. What needs a call is done between two runs of it, and
// may change only H. Whatever makes an area grow is left to the driver. A dispatch costs as much as a simple
// instruction, so a case falls through to the one that most often follows it.
import { Hash, Head, Kind, Op, Order, Stub } from '../link/opcodes.js';
import { Header, Tag } from '../memory/cells.js';
import { Area, Choice, Frame, Label, Reg } from '../memory/layout.js';
import { passesOccursCheck, unify } from '../terms/unify.js';
import type { Machine } from './machine.js';
import { slowStep } from './slow-steps.js';

/** Why the inner loop was left. */
const enum Need {
  Instruction,
  Unification,
  OccursCheck,
}

const TOO_LARGE = 1 << 30;
/** The low bits of a functor are its arity as an integer cell, or a lower bound of it. */
const ARITY_AS_INTEGER = 511;

/** Returns the position of an instruction that is the driver's, or the negated table slot of a label. */
export function interpret(machine: Machine, start: number): number {
  let P = start | 0;
  const { mem } = machine;
  const { words: code, slotPositions } = machine.code;
  const checksOccurrence = machine.occursCheck !== 'false';
  const stackEnd = machine.stackEnd | 0;
  let E = mem[Reg.E] >>> 2;
  let B = mem[Reg.B] >>> 2;
  let B0 = mem[Reg.B0] >>> 2;
  let CP = mem[Reg.CP];
  // In read mode the index of the next argument. In write mode the inverted cell of the term being built.
  let S = 0;

  // prettier-ignore
  for (;;) {
    let H = mem[Reg.H], a = 0, b = 0, t: number, need = Need.Instruction;

    // `continue` goes on at P, `break` unifies a and b, `break bound` trails the variable a, and `break fail` backtracks.
    fast: for (;;) { fail: { bound: { switch (code[P]) {
      case Op.Move: mem[code[P + 2]] = mem[code[P + 1]]; P += 3; continue;
      case Op.Move2: mem[code[P + 2]] = mem[code[P + 1]]; mem[code[P + 4]] = mem[code[P + 3]]; P += 5; continue;

      case Op.GetValue:
        a = mem[code[P + 1]];
        b = mem[code[P + 2]];
        P += 3;
        break;

      case Op.GetConstant:
        a = mem[code[P + 2]];
        b = code[P + 1];
        P += 3;
        while ((a & Tag.Mask) === 0 && (t = mem[a >> 3]) !== a) a = t;
        if (a === b) continue;
        if ((a & Tag.Mask) !== 0) break fail;
        mem[a >> 3] = b;
        break bound;

      case Op.GetList:
        a = mem[code[P + 1]];
        P += 2;
        while ((a & Tag.Mask) === 0 && (t = mem[a >> 3]) !== a) a = t;
        if ((a & Tag.Mask) === Tag.List) { S = a >> 3; continue; }
        if ((a & Tag.Mask) !== 0) break fail;
        S = ~(mem[a >> 3] = H | Tag.List);
        break bound;

      case Op.GetListVariables:
        a = mem[code[P + 1]];
        P += 4;
        while ((a & Tag.Mask) === 0 && (t = mem[a >> 3]) !== a) a = t;
        if ((a & Tag.Mask) === Tag.List) {
          mem[code[P - 2]] = mem[a >> 3];
          mem[code[P - 1]] = mem[(a >> 3) + 1];
          continue;
        }
        if ((a & Tag.Mask) !== 0) break fail;
        mem[a >> 3] = H | Tag.List;
        mem[code[P - 2]] = mem[H >> 3] = H;
        mem[code[P - 1]] = mem[(H >> 3) + 1] = (H + 8) | 0;
        H = (H + 16) | 0;
        break bound;

      case Op.GetListValueVariable:
        a = mem[code[P + 1]];
        b = mem[code[P + 2]];
        P += 4;
        while ((a & Tag.Mask) === 0 && (t = mem[a >> 3]) !== a) a = t;
        if ((a & Tag.Mask) === Tag.List) {
          mem[code[P - 1]] = mem[(a >> 3) + 1];
          a = mem[a >> 3];
          break;
        }
        if ((a & Tag.Mask) !== 0) break fail;
        mem[H >> 3] = b;
        b = H | Tag.List;
        mem[code[P - 1]] = mem[(H >> 3) + 1] = (H + 8) | 0;
        H = (H + 16) | 0;
        if (checksOccurrence) break;
        mem[a >> 3] = b;
        break bound;

      case Op.GetStructure:
        a = mem[code[P + 2]];
        b = code[P + 1];
        P += 3;
        while ((a & Tag.Mask) === 0 && (t = mem[a >> 3]) !== a) a = t;
        if ((a & Tag.Mask) === Tag.Structure) {
          if (mem[a >> 3] !== b) break fail;
          S = (a >> 3) + 1;
          continue;
        }
        if ((a & Tag.Mask) !== 0) break fail;
        S = ~(mem[a >> 3] = H | Tag.Structure);
        mem[H >> 3] = b;
        H = (H + 8) | 0;
        break bound;

      case Op.UnifyVoid:
        if (S > 0) S += code[P + 1];
        else for (t = code[P + 1]; t > 0; t--) { mem[H >> 3] = H; H = (H + 8) | 0; }
        P += 2;
        if (code[P] !== Op.UnifyVariable) continue;
      // falls through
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
        b = mem[code[P + 1]];
        P += 2;
        if (S > 0) { a = mem[S++]; break; }
        mem[H >> 3] = b;
        H = (H + 8) | 0;
        if (!checksOccurrence) continue;
        a = ~S;
        need = Need.OccursCheck;
        break fast;

      case Op.UnifyConstant:
        b = code[P + 1];
        P += 2;
        if (S < 0) { mem[H >> 3] = b; H = (H + 8) | 0; continue; }
        a = mem[S++];
        while ((a & Tag.Mask) === 0 && (t = mem[a >> 3]) !== a) a = t;
        if (a === b) continue;
        if ((a & Tag.Mask) !== 0) break fail;
        mem[a >> 3] = b;
        break bound;

      case Op.PutVariable: mem[code[P + 1]] = mem[code[P + 2]] = mem[H >> 3] = H; H = (H + 8) | 0; P += 3; continue;
      case Op.PutConstant: mem[code[P + 2]] = code[P + 1]; P += 3; continue;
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
        if (code[P] !== Op.Store2) continue;
      // falls through
      case Op.Store2: mem[E + code[P + 2]] = mem[code[P + 1]]; mem[E + code[P + 4]] = mem[code[P + 3]]; P += 5; if (code[P] !== Op.Store) continue;
      // falls through
      case Op.Store: mem[E + code[P + 2]] = mem[code[P + 1]]; P += 3; continue;

      case Op.Deallocate: CP = mem[E + Frame.CP]; E = mem[E + Frame.Previous] >>> 2; P += 1; if (code[P] !== Op.Proceed) continue;
      // falls through
      case Op.Proceed:
        if (H > mem[Reg.Limit]) { P = Stub.CheckReturn; break fast; }
        P = CP < 0 ? ~CP : slotPositions[CP] | 0;
        if ((t = code[P + Label.Native]) !== 0) { P = -t; break fast; }
        if (code[P] !== Op.Load2) continue;
      // falls through
      case Op.Load2: mem[code[P + 2]] = mem[E + code[P + 1]]; mem[code[P + 4]] = mem[E + code[P + 3]]; P += 5; if (code[P] !== Op.Load) continue;
      // falls through
      case Op.Load: mem[code[P + 2]] = mem[E + code[P + 1]]; P += 3; continue;

      case Op.PutVariableY: mem[E + code[P + 1]] = mem[code[P + 2]] = mem[H >> 3] = H; H = (H + 8) | 0; P += 3; if (code[P] !== Op.Call) continue;
      // falls through
      case Op.Call: case Op.DeallocateExecute: case Op.Execute: case Op.Enter:
        t = code[P];
        if (t === Op.Call) CP = code[P + 2];
        else if (t === Op.DeallocateExecute) { CP = mem[E + Frame.CP]; E = mem[E + Frame.Previous] >>> 2; }
        if (t !== Op.Enter) mem[Reg.Site] = P;
        t = code[P + 1];
        B0 = B;
        code[t + Head.Calls]++;
        P = --mem[Reg.Fuel] < 0 || H > mem[Reg.Limit] ? t + Head.Check : code[t + Head.Entry];
        if (code[P] !== Op.SwitchOnTerm) continue;
      // falls through
      case Op.SwitchOnTerm:
        a = mem[Area.X];
        while ((a & Tag.Mask) === 0 && (t = mem[a >> 3]) !== a) a = t;
        mem[Area.X] = a;
        t = a & Tag.Mask;
        P = code[P + (t === Tag.List ? 3 : t === Tag.Structure ? 4 : t === 0 ? 1 : 2)];
        if (code[P] !== Op.SwitchOnKey) continue;
      // falls through
      case Op.SwitchOnKey:
        a = mem[Area.X];
        if ((a & Tag.Mask) === Tag.Structure) a = mem[a >> 3];
        else if ((a & Tag.WideMask) === Tag.Box) break fast;
        b = code[P + 1];
        t = (Math.imul(a, Hash.Multiplier) >>> 16) & b;
        while (code[P + 2 + 2 * t] !== a && code[P + 2 + 2 * t] !== 0) t = (t + 1) & b;
        P = code[P + 3 + 2 * t];
        if (code[P] !== Op.Try) continue;
      // falls through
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

      case Op.Forward: t = code[P + 1]; code[t + Head.Calls]++; P = code[t + Head.Entry]; continue;

      case Op.Fail: break fail;

      case Op.NeckCut: B = B0; P += 1; continue;
      case Op.GetLevel: mem[code[P + 1]] = ((stackEnd - B0) << 1) | 1; P += 2; continue;
      case Op.GetChoice: mem[code[P + 1]] = ((stackEnd - B) << 1) | 1; P += 2; continue;
      case Op.Cut:
        t = mem[code[P + 1]] >> 1;
        if (t < mem[Reg.Cleanup]) break fast;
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
        if (code[P] === Op.Fail) break fail;
        continue;

      case Op.TestOrder:
        a = mem[code[P + 2]];
        b = mem[code[P + 3]];
        while ((a & Tag.Mask) === 0 && (t = mem[a >> 3]) !== a) a = t;
        while ((b & Tag.Mask) === 0 && (t = mem[b >> 3]) !== b) b = t;
        if (a === b) t = Order.Equal;
        else if ((a & b & 1) === 1) t = a < b ? Order.Less : Order.Greater;
        // For an atom or a variable, and a test that asks only whether the terms are the same, any order will do.
        else if (((a & Tag.WideMask) === Tag.Symbol || (a & Tag.Mask) === 0) && ((code[P + 1] ^ (code[P + 1] >> 2)) & 1) === 0) t = Order.Less;
        else break fast;
        P = (t & code[P + 1]) !== 0 ? P + 5 : code[P + 4];
        if (code[P] === Op.Fail) break fail;
        continue;

      case Op.TestArithmetic:
        a = mem[code[P + 2]];
        b = code[P + 3];
        if ((b & 1) === 0) b = mem[b >> 1];
        while ((a & Tag.Mask) === 0 && (t = mem[a >> 3]) !== a) a = t;
        while ((b & Tag.Mask) === 0 && (t = mem[b >> 3]) !== b) b = t;
        if ((a & b & 1) === 0) break fast;
        P = ((a < b ? Order.Less : a > b ? Order.Greater : Order.Equal) & code[P + 1]) !== 0 ? P + 5 : code[P + 4];
        if (code[P] === Op.Fail) break fail;
        continue;

      case Op.Add: case Op.Subtract: case Op.Multiply: case Op.Divide: case Op.Modulo: case Op.And: case Op.ShiftRight:
        a = mem[code[P + 2]];
        b = code[P + 3];
        if ((b & 1) === 0) b = mem[b >> 1];
        while ((a & Tag.Mask) === 0 && (t = mem[a >> 3]) !== a) a = t;
        while ((b & Tag.Mask) === 0 && (t = mem[b >> 3]) !== b) b = t;
        if ((a & b & 1) === 0) break fast;
        t = code[P];
        a >>= 1;
        b >>= 1;
        if (t === Op.Add) t = (a + b) | 0;
        else if (t === Op.Subtract) t = (a - b) | 0;
        else if (t === Op.Multiply) t = Math.clz32(a ^ (a >> 31)) + Math.clz32(b ^ (b >> 31)) < 34 ? TOO_LARGE : Math.imul(a, b);
        else if (t === Op.And) t = a & b;
        else if (b <= 0) break fast;
        else if (t === Op.Divide) t = (a / b) | 0;
        else if (t === Op.Modulo) t = (t = (a % b) | 0) < 0 ? (t + b) | 0 : t;
        else t = a >> (b < 31 ? b : 31);
        if ((t << 1) >> 1 !== t) break fast;
        mem[code[P + 4]] = (t << 1) | 1;
        P += 5;
        continue;

      case Op.Arg:
        a = mem[Area.X];
        b = mem[Area.X + 1];
        while ((a & Tag.Mask) === 0 && (t = mem[a >> 3]) !== a) a = t;
        while ((b & Tag.Mask) === 0 && (t = mem[b >> 3]) !== b) b = t;
        if ((a & 1) === 0 || (b & Tag.Mask) !== Tag.Structure || a < 3 || a > (mem[b >> 3] & ARITY_AS_INTEGER)) break fast;
        a = mem[(b >> 3) + (a >> 1)];
        b = mem[Area.X + 2];
        P = Stub.Proceed;
        break;

      case Op.Functor:
        b = mem[Area.X];
        a = mem[Area.X + 1];
        while ((a & Tag.Mask) === 0 && (t = mem[a >> 3]) !== a) a = t;
        while ((b & Tag.Mask) === 0 && (t = mem[b >> 3]) !== b) b = t;
        if ((b & Tag.Mask) !== Tag.Structure || ((b = mem[b >> 3]) & ARITY_AS_INTEGER) === ARITY_AS_INTEGER) break fast;
        t = ((b >>> 9) << 6) | Tag.Atom;
        if ((a & Tag.Mask) === 0 && a >= mem[Reg.HB]) mem[a >> 3] = t;
        else if (a !== t) break fast;
        a = mem[Area.X + 2];
        b &= ARITY_AS_INTEGER;
        P = Stub.Proceed;
        break;

      case Op.Wake:
        if (mem[Reg.Wake] !== 0) break fast;
        P = code[P + 1];
        continue;

      default:
        break fast;
      }

      while ((a & Tag.Mask) === 0 && (t = mem[a >> 3]) !== a) a = t;
      while ((b & Tag.Mask) === 0 && (t = mem[b >> 3]) !== b) b = t;
      if (a === b) continue;
      if ((b & Tag.Mask) === 0) { t = a; a = b; b = t; }
      if ((a & Tag.Mask) !== 0 && ((a | b) & 1) === 1 || (a & Tag.WideMask) === Tag.Symbol) break fail;
      if ((a & Tag.Mask) !== 0 || (b & Tag.Mask) === 0 || checksOccurrence) { need = Need.Unification; break fast; }
      mem[a >> 3] = b;
      }

      // As `Heap.trail`.
      if (a >= mem[Reg.HB]) continue;
      t = mem[Reg.TR];
      mem[t >>> 2] = a;
      mem[Reg.TR] = (t + 4) | 0;
      if (mem[(a >> 3) + 1] !== Header.Attributes) continue;
      if (mem[Reg.Wake] === 0 || t >>> 2 < mem[Reg.Wake] >>> 2) mem[Reg.Wake] = t;
      mem[Reg.Banked] += mem[Reg.Fuel];
      mem[Reg.Fuel] = mem[Reg.Limit] = 0;
      continue;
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
      P = t < 0 ? ~t : slotPositions[t] | 0;
      if ((t = code[P + Label.Native]) !== 0) {
        P = -t;
        break;
      }
      // Only backtracking reaches these two.
      if ((t = code[P]) !== Op.Retry && t !== Op.Trust) continue;
      for (a = code[P + 1]; a-- > 0; ) mem[Area.X + a] = mem[B + Choice.Arguments + a];
      B0 = mem[B + Choice.Previous] >>> 2;
      if (t === Op.Trust) B = B0;
      else mem[B + Choice.Alternative] = ~(P + 5);
      P = code[P + 2];
    }

    mem[Reg.H] = H;
    mem[Reg.E] = E << 2;
    mem[Reg.B] = B << 2;
    mem[Reg.B0] = B0 << 2;
    mem[Reg.CP] = CP;
    if (need === Need.Instruction) {
      if (P < 0 || code[P] >= Op.Cut) return P;
      P = slowStep(machine, P) | 0;
    } else if (!(need === Need.Unification ? unify(machine, a, b) : passesOccursCheck(machine, a, b))) P = Stub.Fail;
  }
}
