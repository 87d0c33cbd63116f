// Unification. It allocates nothing on the heap and moves only the trail, so its callers need save no register.
import { isCompound, isVariable, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer, OccursCheck, Reg } from '../abi/layout.js';
import type { Address } from '../abi/layout.js';
import { checkClock, refuseOccurrence } from '../host.js';
import { isEmpty, setTop, topOf } from '../memory/buffers.js';
import { boxAddress, deref, derefInline, equalBoxes, isAttributed, startOfCompound } from '../memory/heap.js';
import { functorArity } from '../memory/texts.js';
import { bind, bindInline } from '../memory/trail.js';
import { get, set, word, WORD } from '../memory/words.js';
import { endPairs, Pair, pushPair } from './pairs.js';
import { BUDGET, endWalk, nextBudget, notePair, pairs } from './repeats.js';
import { contains } from './walk.js';

export function unify(a: Cell, b: Cell): boolean {
  let left: Address = 0;
  let right: Address = 0;
  let end: Address = 0;
  let budget = BUDGET;
  while (true) {
    a = derefInline(a);
    b = derefInline(b);
    if (a !== b) {
      if (isVariable(b)) {
        const other = a;
        a = b;
        b = other;
      }
      const tag = a & Tag.Mask;
      if (tag === Tag.Reference) {
        if (!isVariable(b) && get(Reg.OccursCheck) === OccursCheck.False) bindInline(a, b);
        else if (!bindCarefully(a, b)) break;
      } else if (tag !== (b & Tag.Mask)) break;
      else if (isCompound(a)) {
        let first = startOfCompound(a);
        let second = startOfCompound(b);
        let arity = 2;
        if (tag === Tag.Structure) {
          if (word(first) !== word(second)) break;
          arity = functorArity(word(first));
          first += WORD;
          second += WORD;
        }
        if ((budget -= arity) < 0) {
          if (!notePair(a, b, budget)) arity = 0;
          budget = nextBudget(pairs);
        }
        if (left !== end) pushPair(left, right, end);
        left = first;
        right = second;
        end = first + WORD * arity;
      } else if ((a & b & Tag.WideMask) !== Tag.Box || (a & 1) === 1) break;
      else if (!equalBoxes(boxAddress(a), boxAddress(b))) break;
    }
    if (left === end) {
      if (isEmpty(Buffer.Pairs)) {
        endWalk(pairs);
        return true;
      }
      const top = topOf(Buffer.Pairs) - WORD * Pair.Size;
      setTop(Buffer.Pairs, top);
      left = word(top, Pair.Left);
      right = word(top, Pair.Right);
      end = word(top, Pair.LeftEnd);
    }
    a = word(left);
    b = word(right);
    left += WORD;
    right += WORD;
  }
  endPairs();
  return false;
}

/** Of two variables the younger is bound, unless only it has attributes. */
function bindCarefully(variable: Cell, value: Cell): boolean {
  if (isVariable(value)) {
    const younger = max(variable, value);
    const older = min(variable, value);
    if (isAttributed(younger) && !isAttributed(older)) bind(older, younger);
    else bind(younger, older);
    return true;
  }
  if (!passesOccursCheck(variable, value)) return false;
  bind(variable, value);
  return true;
}

/** `part` is a variable, or the compound term that is being built for one. */
export function passesOccursCheck(part: Cell, value: Cell): boolean {
  if (!isCompound(deref(value))) return true;
  // One unification may check a large term many times.
  if (get(Reg.HostLimit) === 0) checkClock();
  if (!contains(value, part)) return true;
  if (get(Reg.OccursCheck) === OccursCheck.Error) refuseOccurrence(part, value);
  return false;
}

/** The flag as it was before `unifyWithOccursCheck`, or -1. */
let flagBefore: i32 = -1;

export function unifyWithOccursCheck(a: Cell, b: Cell): boolean {
  flagBefore = get(Reg.OccursCheck);
  set(Reg.OccursCheck, OccursCheck.True);
  const unifies = unify(a, b);
  restoreOccursCheck();
  return unifies;
}

export function restoreOccursCheck(): void {
  if (flagBefore >= 0) set(Reg.OccursCheck, flagBefore);
  flagBefore = -1;
}

/** The same, and quicker where a variable gets a value or two constants meet, as at the end of most built-ins. */
export function unifyResult(term: Cell, value: Cell): boolean {
  term = derefInline(term);
  if (!isVariable(term) || isVariable(value) || get(Reg.OccursCheck) !== OccursCheck.False) {
    return term === value || unify(term, value);
  }
  bindInline(term, value);
  return true;
}
