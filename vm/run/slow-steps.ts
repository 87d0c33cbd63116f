// The instructions, and the cases of instructions, that the interpreter's inner loop leaves to a call.
import { applyMany, applySlowly, compareSlowly, evaluateSlowly } from '../arithmetic/slow-paths.js';
import type { Block } from '../link/code-space.js';
import { boxKey } from '../link/constants.js';
import { keySlot, Op, Order } from '../link/opcodes.js';
import { Area } from '../memory/layout.js';
import { compare } from '../terms/compare.js';
import { placeImage } from '../terms/copy.js';
import type { Machine } from './machine.js';

/** Runs the instruction at P, and returns the next position. It changes no register but H. */
export function slowStep(machine: Machine, P: number): number {
  const { mem } = machine;
  const code = machine.code.words;
  const first = code[P + 1];
  switch (code[P]) {
    case Op.PutImage: {
      const { H } = machine;
      placeImage(mem, H, code, first, P + 3);
      mem[code[P + 2]] = mem[H];
      machine.H = H + first;
      return P + 3 + first;
    }
    case Op.SwitchOnKey: {
      const key = boxKey(machine, mem[Area.X]);
      let slot = keySlot(key, first);
      while (code[P + 2 + 2 * slot] !== key && code[P + 2 + 2 * slot] !== 0) slot = (slot + 1) & first;
      return code[P + 3 + 2 * slot];
    }
    case Op.TestOrder: {
      const order = compare(machine, mem[code[P + 2]], mem[code[P + 3]]);
      return ((order < 0 ? Order.Less : order > 0 ? Order.Greater : Order.Equal) & first) !== 0 ? P + 5 : code[P + 4];
    }
    case Op.Evaluate:
      mem[code[P + 2]] = evaluateSlowly(machine, P, mem[first]);
      return P + 3;
    case Op.ApplyMany:
      mem[code[P + 5]] = applyMany(machine, P, first, mem[code[P + 2]], mem[code[P + 3]], mem[code[P + 4]]);
      return P + 6;
  }
  const left = machine.deref(mem[code[P + 2]]);
  const right = machine.deref((code[P + 3] & 1) === 1 ? code[P + 3] : mem[code[P + 3] >> 1]);
  if (code[P] === Op.TestArithmetic)
    return (compareSlowly(machine, P, left, right) & first) !== 0 ? P + 5 : code[P + 4];
  const value = (mem[code[P + 4]] = applySlowly(machine, P, first, left, right));
  if (machine.isFloat(value)) (machine.code.blockAt(P) as Block).hasMadeFloats = true;
  return P + 5;
}
