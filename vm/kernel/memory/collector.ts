// The heap collector: mark, then slide.
//
// Sliding keeps the order of the heap, and with it the order of variables and the meaning of H in choice points. A bitmap
// marks single words, so a variable can outlive the structure that it was made in. A word's new place is the number of
// marked words before it, which a running count for each word of the bitmap gives in constant time.
//
// Only what is above `Reg.Floor` is collected. The innermost query of each set of stacks may reach that. Older words
// point above the floor only if they are on such a query's part of the trail, or were remembered.
import { MapWord } from '../abi/layout.js';
import { Header, isBox, isBoxHeader, Size, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Area, Buffer, Choice, Frame, Label, Parked, Reg, Span } from '../abi/layout.js';
import type { Address, Ref } from '../abi/layout.js';
import { Stub } from '../abi/opcodes.js';
import { grownCapacity, isEmpty, pop, setCapacity, setTop, topOf, usedBytes } from './buffers.js';
import { remembered, shared } from './globals.js';
import { emptyMap, firstRow, lastRow, lookUp, newMap, put, remove, ROW } from './maps.js';
import { visited, visitNextSet } from './parking.js';
import { choiceAt, positionOf, stackTop } from './stack.js';
import { allocateUnchecked, clear, free } from './store.js';
import { functorArity } from './texts.js';
import { addressOf, field, get, isBelow, set, setWord, word, WORD, X } from './words.js';

// Places on the heap are indexes of words here.
let floor: i32 = 0;
/** All below it is live, and stays where it is. What has survived one collection is mostly there. */
let firstMoved: i32 = 0;
/** The choice point under the innermost query of the set of stacks that is being visited. */
let bottom: Address = 0;
/** For each 32 words of the heap, their marks and the number of marked words before them. */
let marks: Address = 0;
/** For each 32 words of the stack, those that hold live cells, and the environments that have been visited. */
let stackMarks: Address = 0;
let top: Address = 0;
/** By their index: the words under the floor that may point above it, and the latest assignments on the trail. */
let olderRoots: Ref = 0;
let assigned: Ref = 0;

const PAIR: i32 = 2 * WORD;

export function openCollector(): void {
  olderRoots = newMap();
  assigned = newMap();
}

/** The address of the pair of words that has the bit for an offset. @inline */
function pairOf(bitmap: Address, offset: i32): Address {
  return bitmap + PAIR * (offset >>> 5);
}

/** Returns whether it was set already. @inline */
function setBit(address: Address, offset: i32): boolean {
  const bits = word(address);
  setWord(address, 0, bits | (1 << offset));
  return (bits & (1 << offset)) !== 0;
}

/** @inline */
function survives(index: i32): boolean {
  return index < floor || (word(pairOf(marks, index - floor)) & (1 << (index - floor))) !== 0;
}

/** @inline */
function mayPoint(cell: Cell): boolean {
  return (cell & 1) === 0 && (cell & Tag.WideMask) !== Tag.Symbol;
}

function mark(cell: Cell): void {
  if (!mayPoint(cell)) return;
  while (true) {
    const tag = cell & Tag.Mask;
    const index = tag === Tag.Symbol ? cell >>> 4 : cell >> 3;
    let count = 2;
    if (index < floor) count = 0;
    else if (tag === Tag.Structure) count = survives(index) ? 0 : 1 + functorArity(get(index));
    else if (tag === Tag.Reference) count = get(index + 1) === Header.Attributes && index + 1 < get(Reg.H) >> 3 ? 3 : 1;
    else if (tag === Tag.Symbol) count = Size.Box;
    // A collection must not fail for want of memory.
    if (isBelow(get(Buffer.Pending + Span.End) - topOf(Buffer.Pending), WORD * count)) {
      setCapacity(Buffer.Pending, grownCapacity(usedBytes(Buffer.Pending) + WORD * count));
    }
    // The last argument is pushed first, so that a list needs no more of this stack than one element does.
    let next: Cell = 0;
    for (let at = index + count - 1; at >= index; at--) {
      if (setBit(pairOf(marks, at - floor), at - floor) || tag === Tag.Symbol || !mayPoint(get(at))) continue;
      if (next !== 0) {
        setWord(topOf(Buffer.Pending), 0, next);
        setTop(Buffer.Pending, topOf(Buffer.Pending) + WORD);
      }
      next = get(at);
    }
    if (next === 0 && isEmpty(Buffer.Pending)) return;
    cell = next === 0 ? pop(Buffer.Pending) : next;
  }
}

/** @inline */
function newIndex(index: i32): i32 {
  if (index < firstMoved) return index;
  const pair = pairOf(marks, index - floor);
  return word(pair, 1) + popcnt(word(pair) & ~(-1 << (index - floor)));
}

/** @inline */
function movedInline(cell: Cell): Cell {
  if (!mayPoint(cell)) return cell;
  return isBox(cell) ? (newIndex(cell >>> 4) << 4) | Tag.Box : (newIndex(cell >> 3) << 3) | (cell & Tag.Mask);
}

function moved(cell: Cell): Cell {
  return movedInline(cell);
}

function move(address: Address): void {
  setWord(address, 0, moved(word(address)));
}

function markStackWord(address: Address): void {
  if (!setBit(pairOf(stackMarks, (address - top) >>> 2), (address - top) >>> 2)) mark(word(address));
}

function markSlots(frame: Address, position: Ref): void {
  const info = field(position, Label.Info);
  const count = info < 0 ? ~info : 1;
  for (let i = 0; i < count; i++) {
    for (let mask = info < 0 ? field(position, Label.Native - count + i) : info; mask !== 0; mask &= mask - 1) {
      markStackWord(frame + WORD * (Frame.Slots + 32 * i + ctz(mask)));
    }
  }
}

function markStack(): void {
  let frame = get(Reg.E);
  let label = get(Reg.CP);
  for (let choice = get(Reg.B); ; choice = word(choice, Choice.Previous)) {
    for (; positionOf(label) !== Stub.Succeed; frame = word(frame, Frame.Previous)) {
      markSlots(frame, positionOf(label));
      if (setBit(pairOf(stackMarks, (frame - top) >>> 2) + WORD, (frame - top) >>> 2)) break;
      label = word(frame, Frame.CP);
    }
    const arity = field(positionOf(word(choice, Choice.Alternative)), Label.Info);
    for (let i = 0; i < arity; i++) markStackWord(choice + WORD * (Choice.Arguments + i));
    if (choice === bottom) return;
    frame = word(choice, Choice.E);
    label = word(choice, Choice.CP);
  }
}

function dropAssignment(entry: Address): void {
  setWord(entry, 0, 0);
  setWord(entry - WORD, 0, 0);
}

/**
 * Zeroes the entries that backtracking does not need: those for words that it frees anyway, and all but the oldest
 * assignment to a word between two choice points. What the others refer to is marked.
 */
function tidyTrail(): void {
  let at = topOf(Buffer.Trail);
  for (let choice = get(Reg.B); ; choice = word(choice, Choice.Previous)) {
    const kept = max(word(choice, Choice.H), get(Reg.Frozen)) >> 3;
    for (const end = at; at !== word(choice, Choice.TR);) {
      const entry = word((at -= WORD));
      const index = (entry & 1) === 1 ? entry >> 1 : entry >> 3;
      // undo/1 trails registers, which hold no cells.
      if (index < floor && index >= Area.Heap) put(olderRoots, index, 1);
      if ((entry & 1) === 1) {
        const newer = index < kept ? lookUp(assigned, index) : at;
        if (newer !== 0 && isBelow(newer, end)) dropAssignment(newer);
        if (index < kept) put(assigned, index, at);
        at -= WORD;
      } else if (index >= kept) setWord(at, 0, 0);
    }
    if (choice === bottom) break;
  }
  if (field(assigned, MapWord.Count) === 0) return;
  emptyMap(assigned);
  for (let entry = topOf(Buffer.Trail); entry !== at;)
    if ((word((entry -= WORD)) & 1) === 1) mark(word((entry -= WORD)));
}

/** Drops the zeroed entries and those for dead words, and updates the choice points. */
function moveTrail(): void {
  const base = word(bottom, Choice.TR);
  // Entries can be told apart only from the top, so they are packed upward first, and choice points count from there.
  const end = topOf(Buffer.Trail);
  let from = end;
  let to = end;
  for (let choice = get(Reg.B); ; choice = word(choice, Choice.Previous)) {
    while (from !== word(choice, Choice.TR)) {
      const entry = word((from -= WORD));
      if ((entry & 1) === 0) {
        if (entry !== 0 && survives(entry >> 3)) setWord((to -= WORD), 0, moved(entry));
        continue;
      }
      const old = word((from -= WORD));
      if (!survives(entry >> 1)) continue;
      setWord((to -= 2 * WORD), 1, (newIndex(entry >> 1) << 1) | 1);
      setWord(to, 0, moved(old));
    }
    setWord(choice, Choice.TR, to);
    move(choice + WORD * Choice.H);
    if (choice === bottom) break;
  }
  memory.copy(base, to, end - to);
  setTop(Buffer.Trail, base + end - to);
  for (let choice = get(Reg.B); !isBelow(bottom, choice); choice = word(choice, Choice.Previous)) {
    setWord(choice, Choice.TR, word(choice, Choice.TR) - (to - base));
  }
}

/** Returns the new top of the heap. */
function slide(pairs: i32): i32 {
  let to = floor;
  for (; to < firstMoved; to++) {
    const cell = get(to);
    if ((cell & 1) === 1) continue;
    if (isBoxHeader(cell)) to += Size.Box - 1;
    else if (cell >>> 3 >= firstMoved) set(to, moved(cell));
  }
  let rawWords = to - firstMoved;
  to = firstMoved;
  for (let i = (firstMoved - floor) >> 5; i < pairs; i++) {
    for (let bits = word(marks + PAIR * i); bits !== 0; bits &= bits - 1) {
      const cell = get(floor + 32 * i + ctz(bits));
      set(to++, rawWords > 0 ? cell : movedInline(cell));
      rawWords = rawWords > 0 ? rawWords - 1 : isBoxHeader(cell) ? Size.Box - 1 : 0;
    }
  }
  return to;
}

function visitMap(map: Ref, moves: boolean): void {
  for (let row = firstRow(map); row <= lastRow(map); row += ROW) visitRoot(addressOf(row) + WORD, moves);
}

function visitSharedRoots(moves: boolean): void {
  for (let row = firstRow(olderRoots); row <= lastRow(olderRoots); row += ROW) visitRoot(WORD * field(row, 0), moves);
  visitMap(shared, moves);
}

function visitRootsOfSet(arity: i32, moves: boolean): void {
  const registers = visited === 0 ? X : addressOf(visited) + WORD * Parked.Registers;
  const count = visited === 0 ? arity : field(visited, Parked.Arity);
  for (let i = 0; i < count; i++) visitRoot(registers + WORD * i, moves);
  visitMap(get(Reg.Locals), moves);
}

/** Returns how many pairs of words its stack needs in `stackMarks`. */
function beginSet(): i32 {
  bottom = choiceAt(get(Reg.QueryLevel));
  top = stackTop();
  return ((bottom - top) >>> 7) + 2;
}

function markSets(arity: i32): void {
  do {
    const pairs = beginSet();
    markStack();
    tidyTrail();
    visitRootsOfSet(arity, false);
    stackMarks += PAIR * pairs;
  } while (visitNextSet(floor));
}

function moveSets(arity: i32): void {
  do {
    const pairs = beginSet();
    for (let i = 0; i < pairs; i++, stackMarks += PAIR) {
      for (let bits = word(stackMarks); bits !== 0; bits &= bits - 1) move(top + WORD * (32 * i + ctz(bits)));
    }
    moveTrail();
    visitRootsOfSet(arity, true);
    if (visited !== 0) move(addressOf(visited) + WORD * Parked.Top);
  } while (visitNextSet(floor));
}

function visitRoot(address: Address, moves: boolean): void {
  if (moves) move(address);
  else mark(word(address));
}

/** The first `arity` X registers are live, and CP says which slots are. Returns the floor. */
export function collectHeap(arity: i32): i32 {
  floor = max(Area.Heap, get(Reg.Floor) >> 3);
  const pairs = (((get(Reg.H) >> 3) - floor) >> 5) + 1;
  let stackPairs = 0;
  do stackPairs += beginSet();
  while (visitNextSet(floor));
  const block = clear(allocateUnchecked(PAIR * (pairs + stackPairs), true), PAIR * (pairs + stackPairs));
  marks = addressOf(block);
  stackMarks = marks + PAIR * pairs;

  for (let row = firstRow(remembered); row <= lastRow(remembered); row += ROW) {
    const place = field(row, 0);
    if (place !== 0 && place >> 3 < floor) put(olderRoots, place >> 3, 1);
    else if (place !== 0) {
      remove(remembered, place);
      row -= ROW;
    }
  }
  markSets(arity);
  visitSharedRoots(false);

  for (let i = 0, count = floor; i < pairs; count += popcnt(word(marks + PAIR * i++))) {
    setWord(marks + PAIR * i, 1, count);
    if (count === floor + 32 * i) firstMoved = count;
  }
  visitSharedRoots(true);
  stackMarks = marks + PAIR * pairs;
  moveSets(arity);
  move(WORD * Reg.Frozen);
  set(Reg.H, slide(pairs) << 3);
  set(Reg.HB, get(Reg.H));
  emptyMap(olderRoots);
  free(block);
  return floor;
}
