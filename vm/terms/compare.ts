// The standard order of terms.
import { compareNumbers, isHuge } from '../arithmetic/numbers.js';
import { Float } from '../code/term.js';
import { argumentsIndex, isAtom, isNumber, isString, isVariable } from '../memory/cells.js';
import type { Cell } from '../memory/cells.js';
import type { Heap } from '../memory/heap.js';
import { isUntracked } from './unify.js';
import { AssumedEqual, QUICK_STEPS, WordBuffer } from './work.js';

const enum Rank {
  Variable,
  Number,
  String,
  Atom,
  Compound,
}

const pending = new WordBuffer();

function rankOf(cell: Cell): Rank {
  if (isNumber(cell)) return Rank.Number;
  if (isAtom(cell)) return Rank.Atom;
  if (isVariable(cell)) return Rank.Variable;
  return isString(cell) ? Rank.String : Rank.Compound;
}

/** Negative, zero or positive. */
export function compare(heap: Heap, a: Cell, b: Cell): number {
  const { mem, symbols } = heap;
  let stack = pending.words;
  let top = 0;
  let left = 0;
  let right = 0;
  let remaining = 0;
  let steps = 0;
  let assumed: AssumedEqual | undefined;
  for (;;) {
    a = heap.deref(a);
    b = heap.deref(b);
    if (a !== b) {
      if ((a & b & 1) === 1) return a < b ? -1 : 1;
      const rank = rankOf(a);
      if (rank !== rankOf(b)) return rank - rankOf(b);
      if (rank === Rank.Variable) return a - b;
      if (rank === Rank.Number) {
        const order = compareBoxed(heap, a, b);
        if (order !== 0) return order;
      } else if (rank !== Rank.Compound) {
        const text = symbols.text(a);
        // So long a comparison is a reason to look at the clock.
        if (text.length > QUICK_STEPS) heap.signal();
        return compareText(text, symbols.text(b));
      } else {
        const functor = heap.functorOf(a);
        const arity = symbols.functorArity(functor);
        if (functor !== heap.functorOf(b))
          return arity - heap.arityOf(b) || compareText(heap.nameOf(a), heap.nameOf(b));
        if (
          (steps += arity) < QUICK_STEPS ||
          isUntracked(heap, steps) ||
          (assumed ??= new AssumedEqual(heap.heapEnd)).add(a >> 3, b >> 3)
        ) {
          if (remaining > 0) {
            if (top + 3 > stack.length) stack = pending.grow();
            stack[top++] = left;
            stack[top++] = right;
            stack[top++] = remaining;
          }
          left = argumentsIndex(a);
          right = argumentsIndex(b);
          remaining = arity;
        }
      }
    }
    if (remaining === 0) {
      if (top === 0) return 0;
      remaining = stack[--top];
      right = stack[--top];
      left = stack[--top];
    }
    remaining--;
    a = mem[left++];
    b = mem[right++];
  }
}

/** By value, and a float before an equal integer. ISO puts every float before every integer. */
function compareBoxed(heap: Heap, a: Cell, b: Cell): number {
  const x = heap.numberOf(a);
  const y = heap.numberOf(b);
  if (isHuge(x)) heap.signal();
  const floatFirst = Number(y instanceof Float) - Number(x instanceof Float);
  if (heap.iso && floatFirst !== 0) return floatFirst;
  const order = compareNumbers(x, y);
  if (order < 0 || order > 0) return order;
  const oddity = (value: unknown): number => {
    if (!(value instanceof Float)) return 0;
    return Number.isNaN(value.value) ? 2 : Number(Object.is(value.value, -0));
  };
  return oddity(y) - oddity(x) || floatFirst;
}

/** By code point, which differs from the order of UTF-16 units where a surrogate meets a character above it. */
export function compareText(a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  for (let i = 0; i < length; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return (a.codePointAt(i) as number) - (b.codePointAt(i) as number);
  }
  return a.length - b.length;
}
