// Stable sorting in the standard order.
//
// Entries of two words, a key and its element, move between the two halves of one buffer. Many keys that are all
// small integers get a radix sort, and anything else a merge sort. Positions count words.
import { compound } from '../../vm/code/term.js';
import { domainError, Fault, held, instantiationError, typeError } from '../../vm/errors.js';
import { indexOf, isAtom, isCompound, isListCell, isSmallInteger, isVariable, Known } from '../../vm/memory/cells.js';
import { smallInteger } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import { compare, compareText } from '../../vm/terms/compare.js';
import { skipList } from '../../vm/terms/traverse.js';
import { WordBuffer } from '../../vm/terms/work.js';
import type { Engine } from '../core/engine.js';
import { atomText, expected, integerValue, listCells, requirePartialList } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';

const ENTRY = 2;
const RADIX_BITS = 8;
const DIGITS = 1 << RADIX_BITS;
const LEAST_FOR_RADIX = 64 * ENTRY;
const COMPARISONS_PER_CHECK = 32;

interface Order {
  /** 1 for ascending and -1 for descending. */
  readonly sign: number;
  readonly unique: boolean;
}

const SET: Order = { sign: 1, unique: true };
const BAG: Order = { sign: 1, unique: false };
const ORDERS = new Map<string, Order>([
  ['<', SET],
  ['=<', BAG],
  ['>', { sign: -1, unique: true }],
  ['>=', { sign: -1, unique: false }],
]);

type KeyOf = (engine: Engine, element: Cell) => Cell;

const buffer = new WordBuffer();
const counts = new Int32Array(DIGITS);
let comparisons = 0;

function compareKeys(engine: Engine, a: Cell, b: Cell): number {
  if ((a & b & 1) === 1) return (a >> 1) - (b >> 1);
  // Keys may be long, and many of them may be the same long term.
  if (engine.schedule.timed && ++comparisons % COMPARISONS_PER_CHECK === 0) engine.schedule.checkLimits();
  return isAtom(a) && isAtom(b) && a !== b ? compareText(engine.text(a), engine.text(b)) : compare(engine, a, b);
}

/** Like `mergeSort`, it takes entries that fill `size` words from 0, and returns where they start when sorted. */
function radixSort(words: Int32Array, size: number, sign: number): number {
  // Makes the unsigned order of the keys the one that is wanted.
  const flip = sign > 0 ? 1 << 31 : ~(1 << 31);
  let from = 0;
  for (let shift = 0; shift < 32; shift += RADIX_BITS) {
    const end = from + size;
    counts.fill(0);
    for (let i = from; i < end; i += ENTRY) counts[((words[i] ^ flip) >>> shift) & (DIGITS - 1)] += ENTRY;
    if (counts.includes(size)) continue;
    for (let digit = 0, next = size - from; digit < DIGITS; digit++) {
      const count = counts[digit];
      counts[digit] = next;
      next += count;
    }
    for (let i = from; i < end; i += ENTRY) {
      const to = (counts[((words[i] ^ flip) >>> shift) & (DIGITS - 1)] += ENTRY) - ENTRY;
      words[to] = words[i];
      words[to + 1] = words[i + 1];
    }
    from = size - from;
  }
  return from;
}

function mergeSort(engine: Engine, words: Int32Array, size: number, sign: number): number {
  let from = 0;
  for (let width = ENTRY; width < size; width *= 2, from = size - from) {
    for (let start = from, limit = from + size, to = size - from; start < limit; start += 2 * width) {
      const middle = Math.min(start + width, limit);
      const end = Math.min(middle + width, limit);
      const mayInterleave =
        middle < end && (width < 4 * ENTRY || sign * compareKeys(engine, words[middle - ENTRY], words[middle]) > 0);
      let left = start;
      let right = middle;
      while (mayInterleave && left < middle && right < end) {
        const isLeft = sign * compareKeys(engine, words[left], words[right]) <= 0;
        const next = (isLeft ? (left += ENTRY) : (right += ENTRY)) - ENTRY;
        words[to++] = words[next];
        words[to++] = words[next + 1];
      }
      while (left < middle) words[to++] = words[left++];
      while (right < end) words[to++] = words[right++];
    }
  }
  return from;
}

function sort(engine: Engine, list: Cell, result: Cell, { sign, unique }: Order, keyOf?: KeyOf): boolean {
  const { length, end } = skipList(engine, list);
  if (end !== Known.Nil) throw isVariable(end) ? instantiationError() : typeError('list', held(list));
  if (engine.iso) requirePartialList(engine, result);
  const size = ENTRY * length;
  const words = 2 * size > buffer.words.length ? buffer.grow(2 * size) : buffer.words;
  const { mem } = engine;
  let commonBits = 1;
  for (let at = 0, rest = list; at < size; at += ENTRY, rest = engine.deref(mem[indexOf(rest) + 1])) {
    const element = (words[at + 1] = engine.deref(mem[indexOf(rest)]));
    commonBits &= words[at] = keyOf === undefined ? element : keyOf(engine, element);
  }
  const byRadix = size >= LEAST_FOR_RADIX && isSmallInteger(commonBits);
  const from = byRadix ? radixSort(words, size, sign) : mergeSort(engine, words, size, sign);
  const elements = size - from;
  let count = 0;
  for (let at = from; at < from + size; at += ENTRY) {
    if (unique && at > from && compareKeys(engine, words[at - ENTRY], words[at]) === 0) continue;
    words[elements + count++] = words[at + 1];
  }
  buffer.trim();
  return engine.unify(result, engine.list(words, Known.Nil, elements, elements + count));
}

function pairKey(engine: Engine, pair: Cell): Cell {
  if (!isCompound(pair) || engine.functorOf(pair) !== Known.PairFunctor) throw expected('pair', pair);
  return engine.arg(pair, 0);
}

function keysort(engine: Engine, pairs: Cell, result: Cell): boolean {
  if (engine.iso) {
    requirePartialList(engine, result);
    for (let rest = result; isListCell(rest); rest = engine.arg(rest, 1)) {
      if (!isVariable(engine.arg(rest, 0))) pairKey(engine, engine.arg(rest, 0));
    }
  }
  return sort(engine, pairs, result, BAG, pairKey);
}

/** The key of sort/4 is 0 for the whole element, the position of an argument, or a list of positions that is a path. */
function keySelector(engine: Engine, key: Cell): KeyOf | undefined {
  if (key === smallInteger(0)) return undefined;
  const path = (isListCell(key) ? listCells(engine, key) : [key]).map((step) => {
    const position = integerValue(engine, step);
    if (position < 1) throw domainError('not_less_than_one', held(step));
    return position;
  });
  return (_, element) => {
    for (const position of path) {
      if (!isCompound(element)) throw expected('compound', element);
      if (position > engine.arityOf(element)) {
        throw new Fault(compound('existence_error', 'argument', position, held(element)));
      }
      element = engine.arg(element, position - 1);
    }
    return element;
  };
}

export const SORTING: Builtins = {
  //! sort(+List, -Sorted)
  //  Sorted is List in the standard order without duplicates; msort/2 keeps them.
  //  ?- sort([c,a,b,a], L).
  //  L = [a,b,c]
  'sort/2': (engine, list, result) => sort(engine, list, result, SET),
  'msort/2': (engine, list, result) => sort(engine, list, result, BAG),

  //! keysort(+Pairs, -Sorted)
  //  Sorts `Key-Value` pairs by key; pairs with equal keys keep their order.
  //  ?- keysort([b-1,a-2,b-0], L).
  //  L = [a-2,b-1,b-0]
  'keysort/2': keysort,

  //! sort(+Key, +Order, +List, -Sorted)
  //  Sorts by argument Key, or by whole elements for 0; `@<` and `@>` drop duplicates, and `@=<` and `@>=` keep them.
  //  ?- sort(2, @>=, [a-1,b-3,c-1], L).
  //  L = [b-3,a-1,c-1]
  'sort/4': (engine, key, name, list, result) => {
    const keyOf = keySelector(engine, key);
    const order = ORDERS.get(atomText(engine, name).replace(/^@/, ''));
    if (order === undefined) throw domainError('order', held(name));
    return sort(engine, list, result, order, keyOf);
  },
};
