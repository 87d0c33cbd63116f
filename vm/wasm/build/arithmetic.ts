// Builds `evaluate` and `test_arithmetic`.
//
// Where the interpreter has met one kind of number there is code for that kind alone, and an exit. Otherwise the kinds
// are tried in turn, and at last the kernel computes on cells.
import type { Expression, Relation } from '../../code/instructions.js';
import { Size, smallInteger } from '../../kernel/abi/cells.js';
import { Reg } from '../../kernel/abi/layout.js';
import { Note } from '../../kernel/abi/opcodes.js';
import { ACCEPTED_ORDERS } from '../../link/constants.js';
import { ValueType } from '../encoding/opcodes.js';
import { Guess, Node, Type } from '../ir/graph.js';
import { OP } from '../ir/operations.js';
import { cellOf } from '../passes/sink.js';
import type { Notes } from '../passes/speculate.js';
import { unboxed } from '../passes/unbox.js';
import type { Builder, Otherwise } from './builder.js';
import { folded, isInteger, maskOf } from './expressions.js';
import type { Application } from './expressions.js';
import { Floats } from './floats.js';
import { Integers } from './integers.js';
import { join, resumeAfterFailure } from './joins.js';
import { reloadEnvironment, saveEnvironment } from './stack.js';
import { Alternative } from './state.js';
import type { Edge } from './state.js';
import type { Steps } from './steps.js';
import { alreadyResolved, compareIntegers, valueOfConstant } from './terms.js';
import type { Test } from './terms.js';
import { follow } from './values.js';
import type { Value } from './values.js';

type Attempt = (otherwise: Otherwise) => Value;

function notesHere(b: Builder, expressions: readonly Expression[]): Notes {
  const { activation, steps, at } = b.state;
  return activation.source.profile.notesAt((steps as Steps).number, at, expressions);
}

/** The last must not fail. */
function tryInTurn(b: Builder, attempts: readonly Attempt[]): Value {
  const done: Edge[] = [];
  for (const [i, attempt] of attempts.entries()) {
    const next = new Alternative(b.state.copy(), b.newScope());
    const value = attempt(i === attempts.length - 1 ? Guess.Numbers : next);
    b.state.temporaries = [value];
    b.suspend(done);
    resumeAfterFailure(b, next);
    if (b.block === undefined) break;
  }
  join(b, done, (b.state.steps as Steps).live[b.state.at]);
  return b.state.temporaries.pop() ?? b.constant(1);
}

/** A function of the kernel that may build a number, or throw a ball and return 0. */
function callKernel(b: Builder, name: string, position: number, args: readonly Node[]): Node {
  saveEnvironment(b);
  b.set(Reg.H, b.heapCell());
  const result = b.emit(OP.kernel, [b.constant(position), ...args], 0, name);
  b.setHeap(b.get(Reg.H));
  b.take(Size.Box);
  reloadEnvironment(b);
  // It may have drawn a random number.
  b.state.exit = undefined;
  b.state.calls = b.nextMoment();
  b.effects.moves = true;
  b.branch(result, false, () => b.exitBy(b.exitWriter().toThrow(), Guess.Nothing));
  return result;
}

function byKernel(b: Builder, expression: Expression, position: number): Node {
  if ('register' in expression) return cellOf(b, b.read(expression.register));
  if ('value' in expression) return cellOf(b, valueOfConstant(b, expression.value));
  const operands = expression.operands.slice(0, 3).map((operand) => byKernel(b, operand, position));
  while (operands.length < 3) operands.push(b.constant(smallInteger(0)));
  const functor = b.sources.machine.functor(expression.operator, expression.operands.length);
  return b.typed(callKernel(b, 'applyAt', position, [b.constant(functor), ...operands]), Type.Number);
}

/** Those that suit, and whether one of them is all that the interpreter has needed. */
function chosen(
  notes: Notes,
  small?: Attempt,
  long?: Attempt,
  double?: Attempt,
): { attempts: Attempt[]; suffices: boolean } {
  const only =
    notes.all === Note.Nothing
      ? small
      : notes.all === Note.Longs
        ? long
        : notes.all === Note.Floats
          ? double
          : undefined;
  if (only !== undefined) return { attempts: [only], suffices: true };
  const mayBeLong = (notes.all & (Note.Longs | Note.Others)) !== 0;
  const attempts = [small, mayBeLong ? long : undefined, (notes.all & Note.Floats) !== 0 ? double : undefined];
  return { attempts: attempts.filter((attempt) => attempt !== undefined), suffices: false };
}

const hasNativeFloats = (b: Builder): boolean => b.sources.machine.evaluator.flags.allowNativeFloats;
const simplified = (b: Builder, expression: Expression): Expression => folded(expression, b.sources.machine.iso);

export function evaluate(b: Builder, expression: Expression): Value {
  const notes = notesHere(b, [expression]);
  const { position } = notes;
  const simpler = simplified(b, expression);
  const floats = new Floats(b, notes);
  const small: Attempt = (otherwise) => new Integers(b, otherwise, false).smallResult(simpler);
  const long: Attempt = (otherwise) => {
    const integers = new Integers(b, otherwise, true);
    const result = integers.compute(simpler);
    return result.bits <= 31 ? integers.tagged(result) : unboxed(b, integers.long(result));
  };
  const double: Attempt = (otherwise) => {
    const result = floats.result(expression as Application, otherwise);
    return result.type === ValueType.F64 ? unboxed(b, result) : result;
  };
  const isIntegral = isInteger(simpler);
  const suitsFloats = hasNativeFloats(b) && 'operator' in expression && floats.suits(expression, true);
  const { attempts, suffices } = chosen(
    notes,
    isIntegral ? small : undefined,
    isIntegral ? long : undefined,
    suitsFloats ? double : undefined,
  );
  if (suffices) return attempts[0](Guess.Numbers);
  const masked = isIntegral ? undefined : maskOf(simpler);
  if (masked !== undefined) {
    attempts.unshift((otherwise) => {
      const bits = new Integers(b, otherwise, true).maskedBits(masked);
      const halves = (): Node[] => [bits, b.op('i64.shr_u', bits, 32)].map((half) => b.op('wrap_i64', half));
      return tryInTurn(b, [
        (isBig) => (b.guard(b.op('i64.lt_s', bits, 0), false, isBig), unboxed(b, bits)),
        () => b.typed(callKernel(b, 'unsignedAt', position, halves()), Type.Box),
      ]);
    });
  }
  const general: Attempt = () => {
    const value = byKernel(b, expression, position);
    return 'operator' in expression ? value : b.typed(callKernel(b, 'evaluateAt', position, [value]), Type.Number);
  };
  return tryInTurn(b, [...attempts, general]);
}

export function compareNumbers(b: Builder, relation: Relation, sides: readonly Expression[]): Test {
  const notes = notesHere(b, sides);
  const simpler = sides.map((side) => simplified(b, side));
  const floats = new Floats(b, notes);
  // `=\=` is the one relation that holds of a NaN, so it is the denial of another.
  const truth = relation !== 'ne';
  const inIntegers =
    (takesBoxes: boolean): Attempt =>
    (otherwise) => {
      const integers = new Integers(b, otherwise, takesBoxes);
      const cells = simpler.every((side) => !('operator' in side))
        ? simpler.map((side) => integers.smallCell(side))
        : [];
      if (cells[0] !== undefined && cells[1] !== undefined) return compareIntegers(b, relation, cells[0], cells[1])[0];
      const operands = simpler.map((side) => integers.compute(side));
      const [x, y] = operands.map((operand) =>
        operands.some(({ bits }) => bits > 32) ? integers.long(operand) : operand.node,
      );
      return compareIntegers(b, relation, x, y)[0];
    };
  const double: Attempt = (otherwise) => {
    const [x, y] = sides.map((side) => floats.operand(side, otherwise));
    return b.op(`f64.${truth ? relation : 'eq'}`, x, y);
  };
  const isIntegral = simpler.every(isInteger);
  const suitsFloats = hasNativeFloats(b) && sides.every((side) => floats.suits(side, false));
  const { attempts, suffices } = chosen(
    notes,
    isIntegral ? inIntegers(false) : undefined,
    isIntegral ? inIntegers(true) : undefined,
    suitsFloats ? double : undefined,
  );
  const general: Attempt = () => {
    const order = callKernel(
      b,
      'compareAt',
      notes.position,
      sides.map((side) => byKernel(b, side, notes.position)),
    );
    return b.op('and', order, ACCEPTED_ORDERS[truth ? relation : 'eq']);
  };
  return [(suffices ? attempts[0](Guess.Numbers) : tryInTurn(b, [...attempts, general])) as Node, truth];
}

/** A test of two numbers has passed, which may rule out a later clause. */
export function noteComparison(b: Builder, relation: Relation, sides: readonly Expression[]): void {
  const [x, y] = sides.map((side) => {
    const value =
      'register' in side
        ? follow(b.read(side.register))
        : 'value' in side && typeof side.value === 'number'
          ? valueOfConstant(b, side.value)
          : undefined;
    const cell = value instanceof Node ? alreadyResolved(b, value) : undefined;
    return cell !== undefined && b.facts.isOf(cell, Type.Number) ? cell : undefined;
  });
  if (x !== undefined && y !== undefined) b.facts.noteOrders(x, y, ACCEPTED_ORDERS[relation] & 15);
}
