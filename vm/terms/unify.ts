// General unification. It never allocates, so the interpreter calls it without saving its registers.
import { isHuge } from '../arithmetic/numbers.js';
import { compound } from '../code/term.js';
import { Fault, held } from '../errors.js';
import { boxIndex, Header, isCompound, Tag } from '../memory/cells.js';
import type { Cell } from '../memory/cells.js';
import type { Heap } from '../memory/heap.js';
import { someSubterm } from './traverse.js';
import { AssumedEqual, QUICK_STEPS, UNTRACKED_STEPS, WordBuffer } from './work.js';
import type { TimedHeap } from './work.js';

/** Triples of the next argument on each side and the number of arguments left. */
const pending = new WordBuffer();

export function unify(heap: TimedHeap, a: Cell, b: Cell): boolean {
  const { mem } = heap;
  let stack = pending.words;
  let top = 0;
  let left = 0;
  let right = 0;
  let remaining = 0;
  let steps = 0;
  let assumed: AssumedEqual | undefined;
  for (;;) {
    let next: Cell;
    while ((a & Tag.Mask) === Tag.Reference && (next = mem[a >> 3]) !== a) a = next;
    while ((b & Tag.Mask) === Tag.Reference && (next = mem[b >> 3]) !== b) b = next;
    if (a !== b) {
      const tag = a & Tag.Mask;
      if (tag === Tag.Reference) {
        if (!bindVariable(heap, a, b)) return false;
      } else if ((b & Tag.Mask) === Tag.Reference) {
        if (!bindVariable(heap, b, a)) return false;
      } else if (tag !== (b & Tag.Mask)) {
        return false;
      } else if (tag === Tag.List || tag === Tag.Structure) {
        if (tag === Tag.Structure && mem[a >> 3] !== mem[b >> 3]) return false;
        // Arguments are counted, since a wide term may be shared too.
        const arity = tag === Tag.List ? 2 : heap.symbols.functorArity(mem[a >> 3]);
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
          left = a >> 3;
          right = b >> 3;
          remaining = arity;
          if (tag === Tag.Structure) {
            left++;
            right++;
          }
        }
      } else if ((a & b & Tag.WideMask) !== Tag.Box || !equalBoxes(heap, a, b)) {
        return false;
      }
    }
    if (remaining === 0) {
      if (top === 0) return true;
      remaining = stack[--top];
      right = stack[--top];
      left = stack[--top];
    }
    remaining--;
    a = mem[left++];
    b = mem[right++];
  }
}

/** For an operation that is no longer quick, which is a reason to look at the clock. */
export function isUntracked(heap: Heap, steps: number): boolean {
  heap.signal();
  return steps < 2 * UNTRACKED_STEPS;
}

function equalBoxes(heap: Heap, a: Cell, b: Cell): boolean {
  if (heap.mem[boxIndex(a)] === Header.Big && isHuge(heap.numberOf(a))) heap.signal();
  return heap.equalBoxes(a, b);
}

/** Of two variables the younger is bound, unless only it has attributes. */
function bindVariable(heap: TimedHeap, variable: Cell, value: Cell): boolean {
  if ((value & Tag.Mask) === Tag.Reference) {
    const younger = Math.max(variable, value);
    const older = Math.min(variable, value);
    if (heap.isAttributed(younger) && !heap.isAttributed(older)) heap.bind(older, younger);
    else heap.bind(younger, older);
    return true;
  }
  if (heap.occursCheck !== 'false' && !passesOccursCheck(heap, variable, value)) return false;
  heap.bind(variable, value);
  return true;
}

/** `part` is a variable, or the compound term that is being built for one. */
export function passesOccursCheck(heap: TimedHeap, part: Cell, value: Cell): boolean {
  if (!isCompound(heap.deref(value))) return true;
  let steps = 0;
  const occurs = someSubterm(heap, value, (subterm) => (steps++, subterm === part));
  // One unification may bind many variables to the same long term.
  if (steps > QUICK_STEPS) heap.schedule?.checkLimits();
  if (!occurs) return true;
  if (heap.occursCheck !== 'error') return false;
  throw new Fault(
    isCompound(part) ? compound('occurs_check', '_', '_') : compound('occurs_check', held(part), held(value)),
  );
}

export function unifyWithOccursCheck(heap: TimedHeap, a: Cell, b: Cell): boolean {
  const { occursCheck } = heap;
  heap.occursCheck = 'true';
  try {
    return unify(heap, a, b);
  } finally {
    heap.occursCheck = occursCheck;
  }
}
