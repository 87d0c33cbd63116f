// Arithmetic instructions whose operands or results are not small integers. Both tiers call these with H saved.
// Results go in the margin that the linker has kept for them, so no area grows.
import type { NumberTerm } from '../code/term.js';
import { Order } from '../link/opcodes.js';
import { fitsCell, isNumber, Size, smallInteger, Tag } from '../memory/cells.js';
import type { Cell } from '../memory/cells.js';
import { Reg } from '../memory/layout.js';
import type { Machine } from '../run/machine.js';
import { compareNumbers, isHuge } from './numbers.js';

function result(machine: Machine, value: NumberTerm): Cell {
  if (typeof value === 'number' && fitsCell(value)) return smallInteger(value);
  const { mem, H } = machine;
  machine.writeBox(mem, H, value);
  machine.H = H + Size.Box;
  return (H << 4) | Tag.Box;
}

export function evaluateSlowly(machine: Machine, site: number, expression: Cell): Cell {
  const cell = machine.deref(expression);
  if (isNumber(cell)) return cell;
  machine.mem[Reg.Site] = site;
  return result(machine, machine.evaluator.evaluate(cell));
}

export function applySlowly(machine: Machine, site: number, functor: Cell, a: Cell, b: Cell): Cell {
  const { evaluator } = machine;
  machine.mem[Reg.Site] = site;
  // An unknown function is the first thing to complain of.
  if (!isNumber(a) || !isNumber(b)) evaluator.evaluable(functor);
  return result(machine, evaluator.apply(functor, evaluator.evaluate(a), evaluator.evaluate(b), 0));
}

/** For a function of no operands, or of three. */
export function applyMany(machine: Machine, site: number, functor: Cell, a: Cell, b: Cell, c: Cell): Cell {
  const { evaluator } = machine;
  machine.mem[Reg.Site] = site;
  evaluator.evaluable(functor);
  if (machine.symbols.functorArity(functor) === 0) return result(machine, evaluator.apply(functor, 0, 0, 0));
  return result(machine, evaluator.apply(functor, evaluator.evaluate(a), evaluator.evaluate(b), evaluator.evaluate(c)));
}

export function compareSlowly(machine: Machine, site: number, a: Cell, b: Cell): Order {
  machine.mem[Reg.Site] = site;
  const { evaluator } = machine;
  const left = evaluator.evaluate(a);
  if (isHuge(left)) evaluator.checkLimits();
  const order = compareNumbers(left, evaluator.evaluate(b));
  if (order === 0) return Order.Equal;
  return order < 0 ? Order.Less : order > 0 ? Order.Greater : Order.Unordered;
}
