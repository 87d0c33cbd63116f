// Finds and adds the present variant in a set. See abi/variants.ts for the layout.
import { Buffer } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { ABSENT, Answer, Entry, Variants } from '../abi/variants.js';
import { requireBytes } from '../host.js';
import { grownCapacity, startOf, usedBytes } from '../memory/buffers.js';
import { allocateUnchecked, clear, free, resize, sizeOfBlock } from '../memory/store.js';
import { addressOf, addToField, copyWords, field, isBelow, setField, word, WORD } from '../memory/words.js';
import { entryAfter, entryAt } from './answers.js';
import { sweepSetsIfDue } from './retired.js';
import { adoptVariant, isPresentVariant, variantHash } from './variant.js';

/** Up to this many entries are searched one by one. */
const MAX_UNINDEXED: i32 = 8;
/** A smaller block may pass the memory limit, until the next safepoint. */
const LARGE_BLOCK: i32 = 1 << 12;
/** The size of a block must keep its sign when it grows. */
const MAX_BYTES: i32 = 3 << 29;

/** In a block of that many words, which are all zero. */
export function newVariantSet(words: i32): Ref {
  return clear(allocateUnchecked(WORD * words, true), WORD * words);
}

/** Nothing may be reading it. */
export function freeVariantSet(set: Ref): void {
  dropVariantIndex(set);
  if (field(set, Variants.Entries) !== 0) free(field(set, Variants.Entries));
  free(set);
}

function requireGrowth(bytes: i32): void {
  if (isBelow(bytes, LARGE_BLOCK)) return;
  sweepSetsIfDue(bytes);
  requireBytes(bytes);
}

export function holdsVariant(set: Ref, entry: i32): boolean {
  const at = entryAt(set, entry);
  return (
    field(at, Entry.Hash) === variantHash &&
    WORD * field(at, Entry.Size) === usedBytes(Buffer.Image) &&
    isPresentVariant(addressOf(at) + WORD * Entry.Image)
  );
}

export function findVariant(set: Ref): i32 {
  const count = field(set, Variants.Count);
  if (count > MAX_UNINDEXED && 2 * count >= field(set, Variants.SlotCount)) reindex(set);
  const slots = field(set, Variants.Slots);
  if (slots === 0) {
    for (let entry = 0; entry < field(set, Variants.End); entry = entryAfter(set, entry)) {
      if (holdsVariant(set, entry)) return entry;
    }
    return ABSENT;
  }
  const mask = field(set, Variants.SlotCount) - 1;
  const rows = addressOf(slots);
  const entries = addressOf(field(set, Variants.Entries));
  for (let slot = variantHash & mask; word(rows, slot) !== 0; slot = (slot + 1) & mask) {
    const entry = word(rows, slot) - 1;
    if (word(entries + entry, Entry.Hash) === variantHash && holdsVariant(set, entry)) return entry;
  }
  return ABSENT;
}

/** Whether a table holds every current answer of another, and without a condition. */
export function includesAnswers(table: Ref, other: Ref): boolean {
  for (let entry = 0; entry < field(other, Variants.End); entry = entryAfter(other, entry)) {
    if (field(entryAt(other, entry), Entry.Value) === Answer.Replaced) continue;
    adoptVariant(entryAt(other, entry));
    const found = findVariant(table);
    if (found === ABSENT || field(entryAt(table, found), Entry.Value) !== Answer.Current) return false;
  }
  return true;
}

/** Adds an entry that `findVariant` has just missed, so the index has room. */
export function addVariant(set: Ref, value: i32): i32 {
  const entry = appendVariant(set, value);
  if (field(set, Variants.Slots) !== 0) index(set, entry);
  return entry;
}

/** Adds an entry to a set that is only read in order. */
export function appendVariant(set: Ref, value: i32): i32 {
  const entry = field(set, Variants.End);
  const words = usedBytes(Buffer.Image) >>> 2;
  const end = entry + WORD * (Entry.Image + words);
  makeRoom(set, end);
  const at = entryAt(set, entry);
  setField(at, Entry.Size, words);
  setField(at, Entry.Hash, variantHash);
  setField(at, Entry.Value, value);
  copyWords(addressOf(at) + WORD * Entry.Image, startOf(Buffer.Image), words);
  setField(set, Variants.End, end);
  addToField(set, Variants.Count, 1);
  return entry;
}

/** Most sets have one entry, so the first gets no room to spare. The symbol collector scans the block. */
function makeRoom(set: Ref, needed: i32): void {
  const entries = field(set, Variants.Entries);
  const capacity = entries === 0 ? 0 : sizeOfBlock(entries) - WORD;
  if (!isBelow(capacity, needed)) return;
  if (!isBelow(needed, MAX_BYTES)) requireBytes(-1);
  const kept = field(set, Variants.End);
  const bytes = max(needed, grownCapacity(kept));
  requireGrowth(bytes - capacity);
  setField(set, Variants.Entries, entries === 0 ? allocateUnchecked(bytes, false) : resize(entries, bytes, kept));
}

/** Drops the entries whose value is ABSENT. Offsets change, so nothing may be reading the set. */
export function dropAbsent(set: Ref): void {
  dropVariantIndex(set);
  let kept = 0;
  for (let entry = 0, next = 0; entry < field(set, Variants.End); entry = next) {
    next = entryAfter(set, entry);
    if (field(entryAt(set, entry), Entry.Value) === ABSENT) addToField(set, Variants.Count, -1);
    else {
      copyWords(addressOf(entryAt(set, kept)), addressOf(entryAt(set, entry)), (next - entry) >>> 2);
      kept += next - entry;
    }
  }
  setField(set, Variants.End, kept);
  const entries = field(set, Variants.Entries);
  if (entries === 0) return;
  if (kept === 0) free(entries);
  setField(set, Variants.Entries, kept === 0 ? 0 : resize(entries, kept, kept));
}

/** The next search builds it again. */
export function dropVariantIndex(set: Ref): void {
  if (field(set, Variants.Slots) !== 0) free(field(set, Variants.Slots));
  setField(set, Variants.Slots, 0);
  setField(set, Variants.SlotCount, 0);
}

function reindex(set: Ref): void {
  const count = 2 << (32 - clz(field(set, Variants.Count)));
  requireGrowth(WORD * (count - field(set, Variants.SlotCount)));
  dropVariantIndex(set);
  setField(set, Variants.Slots, clear(allocateUnchecked(WORD * count, true), WORD * count));
  setField(set, Variants.SlotCount, count);
  for (let entry = 0; entry < field(set, Variants.End); entry = entryAfter(set, entry)) index(set, entry);
}

function index(set: Ref, entry: i32): void {
  const slots = field(set, Variants.Slots);
  const mask = field(set, Variants.SlotCount) - 1;
  let slot = field(entryAt(set, entry), Entry.Hash) & mask;
  while (field(slots, slot) !== 0) slot = (slot + 1) & mask;
  setField(slots, slot, entry + 1);
}
