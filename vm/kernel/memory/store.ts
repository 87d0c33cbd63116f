// The allocator of the store. A free block merges with its free neighbours at once, so what one use gives up, any other
// can have. Free blocks are listed by size, in bins.
//
//   in use: | size, flags | the user's words ... |         free: | size, flags | next | previous | ... | size |
import { Invariant } from '../abi/invariants.js';
import { Area, Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { growMemory, requireBytes } from '../host.js';
import { add, addressOf, check, field, get, isBelow, set, setField, signal, WORD } from './words.js';

const enum Flag {
  IsUsed = 1,
  FollowsUsed = 2,
  /** It holds no cells, or is scanned in a way of its own. */
  IsOpaque = 4,
  Mask = 7,
}

const enum Free {
  Header = -1,
  /** The last word of the block before. */
  SizeBefore = -2,
  Next = 0,
  Previous = 1,
}

const LEAST_BLOCK: i32 = 16;
/** Each size below this has a bin, and each later power of two has four. */
const EXACT_SIZES: i32 = 256;
const BINS: i32 = 128;
/** One that is unlikely to grow. */
const SMALL_BLOCK: i32 = 2048;
/** A smaller block may pass the memory limit, until the next safepoint. */
const LARGE_BLOCK: i32 = 1 << 16;

/** With its header. */
export function sizeOfBlock(block: Ref): i32 {
  return field(block, Free.Header) & ~Flag.Mask;
}

export function holdsCells(block: Ref): boolean {
  return (field(block, Free.Header) & (Flag.IsUsed | Flag.IsOpaque)) === Flag.IsUsed;
}

function binOf(size: i32): i32 {
  if (size < EXACT_SIZES) return size >> 3;
  const power = 31 - clz(size);
  return (power << 2) + ((size >> (power - 2)) & 3);
}

function list(block: Ref, size: i32): void {
  const bin = binOf(size);
  const next = get(Area.Bins + bin);
  setField(block, Free.Header, size | Flag.FollowsUsed);
  setField(block, Free.Next, next);
  setField(block, Free.Previous, 0);
  setField(block + size, Free.SizeBefore, size);
  setField(block + size, Free.Header, field(block + size, Free.Header) & ~Flag.FollowsUsed);
  if (next !== 0) setField(next, Free.Previous, block);
  set(Area.Bins + bin, block);
  set(Area.FullBins + (bin >> 5), get(Area.FullBins + (bin >> 5)) | (1 << bin));
}

/** Returns its size. */
function unlist(block: Ref): i32 {
  const size = sizeOfBlock(block);
  const next = field(block, Free.Next);
  const previous = field(block, Free.Previous);
  if (next !== 0) setField(next, Free.Previous, previous);
  if (previous !== 0) setField(previous, Free.Next, next);
  else {
    const bin = binOf(size);
    set(Area.Bins + bin, next);
    if (next === 0) set(Area.FullBins + (bin >> 5), get(Area.FullBins + (bin >> 5)) & ~(1 << bin));
  }
  return size;
}

function findFree(size: i32): Ref {
  let bin = binOf(size);
  const first = get(Area.Bins + bin);
  if (first !== 0 && sizeOfBlock(first) >= size) return first;
  for (bin++; bin < BINS; bin = (bin | 31) + 1) {
    const full = get(Area.FullBins + (bin >> 5)) >>> bin;
    if (full !== 0) return get(Area.Bins + bin + ctz(full));
  }
  return 0;
}

/** Makes the start of a span that is in no bin a block in use, and lists the rest. */
function occupy(block: Ref, span: i32, size: i32, flags: i32): void {
  if (block + span === get(Reg.StoreTop)) set(Reg.StoreTop, block + size);
  else if (span - size >= LEAST_BLOCK) list(block + size, span - size);
  else {
    size = span;
    setField(block + size, Free.Header, field(block + size, Free.Header) | Flag.FollowsUsed);
  }
  setField(block, Free.Header, size | flags | Flag.IsUsed);
  add(Reg.StoreUsed, size);
  if (get(Reg.StoreUsed) > get(Reg.StoreAlarm)) signal();
}

function reach(block: Ref, size: i32): void {
  if (isBelow(get(Reg.StoreEnd), block + size)) growMemory(block + size);
}

function blockSize(bytes: i32): i32 {
  return max(LEAST_BLOCK, (bytes + WORD + 7) & ~7);
}

/** For what the machine cannot do without, and what is in proportion to memory that was counted already. */
export function allocateUnchecked(bytes: i32, isOpaque: boolean): Ref {
  const size = blockSize(bytes);
  let block = findFree(size);
  let span = 0;
  const rest = block === 0 ? 0 : sizeOfBlock(block) - size;
  if (rest >= EXACT_SIZES && size < SMALL_BLOCK && binOf(rest) === binOf(rest + size)) {
    // A small block comes off the end of a large one, which stays where it is listed.
    setField(block, Free.Header, rest | Flag.FollowsUsed);
    setField((block += rest), Free.SizeBefore, rest);
    occupy(block, size, size, isOpaque ? Flag.IsOpaque : 0);
    return block;
  }
  if (block !== 0) span = unlist(block);
  else reach((block = get(Reg.StoreTop)), size);
  occupy(block, span, size, isOpaque ? Flag.FollowsUsed | Flag.IsOpaque : Flag.FollowsUsed);
  return block;
}

/** Its words are not cleared. The store does not move. */
export function allocateBlock(bytes: i32, isOpaque: boolean): Ref {
  if (!isBelow(bytes, LARGE_BLOCK)) requireBytes(bytes);
  return allocateUnchecked(bytes, isOpaque);
}

export function clear(block: Ref, bytes: i32): Ref {
  memory.fill(addressOf(block), 0, bytes);
  return block;
}

export function free(block: Ref): void {
  const header = field(block, Free.Header);
  if (IS_CHECKED) check((header & Flag.IsUsed) !== 0 && block < get(Reg.StoreTop), Invariant.BlockIsInUse);
  let size = header & ~Flag.Mask;
  add(Reg.StoreUsed, -size);
  if (IS_CHECKED) memory.fill(addressOf(block), 0xd8, min(size - WORD, EXACT_SIZES));
  if ((header & Flag.FollowsUsed) === 0) {
    block -= field(block, Free.SizeBefore);
    size += unlist(block);
  }
  const next = block + size;
  if (next === get(Reg.StoreTop)) set(Reg.StoreTop, block);
  else list(block, (field(next, Free.Header) & Flag.IsUsed) === 0 ? size + unlist(next) : size);
}

/** Keeps its first `kept` bytes. It takes in its free neighbours, so that a growing block leaves few holes behind. */
export function resize(block: Ref, bytes: i32, kept: i32): Ref {
  const header = field(block, Free.Header);
  const old = header & ~Flag.Mask;
  const size = blockSize(bytes);
  const next = block + old;
  const isLast = next === get(Reg.StoreTop);
  const before = (header & Flag.FollowsUsed) === 0 ? field(block, Free.SizeBefore) : 0;
  const after = isLast || (field(next, Free.Header) & Flag.IsUsed) !== 0 ? 0 : sizeOfBlock(next);
  if (isLast ? size < old : before + old + after < size || size < old) {
    const other = allocateUnchecked(bytes, (header & Flag.IsOpaque) !== 0);
    memory.copy(addressOf(other), addressOf(block), kept);
    free(block);
    return other;
  }
  const start = block - before;
  reach(start, size);
  if (after !== 0) unlist(next);
  if (before !== 0) {
    unlist(start);
    memory.copy(addressOf(start), addressOf(block), kept);
  }
  add(Reg.StoreUsed, -old);
  occupy(start, before + old + after, size, (header & Flag.IsOpaque) | Flag.FollowsUsed);
  return start;
}
