// Keys, by which clauses are told apart. Terms that unify have equal keys, or one of them has none.
//
// A clause is a candidate for a call while no key of its head differs from the call's key at the same place, and a
// choice point is left only if there is a further candidate. Linked code lists the keys of its clauses (selection.ts),
// a table hashes them (indexes.ts), and the hot tier turns them into branches.
//
// A term may be on the heap or in an image: `origin` is the address that its pointers count from.
import { isBox, isCompound, isListCell, isVariable, Known, Size, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Reg } from '../abi/layout.js';
import type { Address } from '../abi/layout.js';
import { Hash, Path } from '../abi/opcodes.js';
import { argumentsOf, boxAddress, derefInline, startOfCompound } from '../memory/heap.js';
import { functorArity } from '../memory/texts.js';
import { get, word, WORD, X } from '../memory/words.js';
import { hashOfBox } from '../numbers/boxes.js';

export const NO_KEY: i32 = 0;
/** How many subterms of an argument a deep key looks at. */
const DEEP_SUBTERMS: i32 = 48;
/** How far below an argument, and how far along, `mayMatch` looks. */
const MATCHED_DEPTH: i32 = 4;
const MATCHED_FIELDS: i32 = 4;

/** In an image a variable points straight to its first occurrence. @inline */
function derefIn(origin: Address, cell: Cell): Cell {
  return origin === 0 ? derefInline(cell) : cell;
}

/** An atom, a string or a small integer, which is its own key. @inline */
export function isConstant(cell: Cell): boolean {
  return (cell & 1) === 1 || (cell & Tag.WideMask) === Tag.Symbol;
}

/** Of a dereferenced term: its constant or its functor. @inline */
export function keyOf(origin: Address, cell: Cell): i32 {
  const tag = cell & Tag.Mask;
  if (tag === Tag.Reference) return NO_KEY;
  if (tag === Tag.Structure) return word(origin + startOfCompound(cell));
  if (tag === Tag.List) return Known.ListFunctor;
  return isBox(cell) ? (hashOfBox(origin + boxAddress(cell)) << 1) | 1 : cell;
}

/** @inline */
export function shallowKey(origin: Address, term: Cell): i32 {
  return keyOf(origin, derefIn(origin, term));
}

/** Never NO_KEY. @inline */
export function combine(hash: i32, key: i32): i32 {
  const mixed = (hash ^ (hash >>> 13)) * 0x2c1b3c6d + key * Hash.Multiplier;
  return (mixed ^ (mixed >>> 15)) | 1;
}

/** Of the principal functor and that of one argument, as in a lexicon of `word([cat|Rest], Rest)`. */
export function innerKey(origin: Address, term: Cell, position: i32): i32 {
  const cell = derefIn(origin, term);
  const outer = keyOf(origin, cell);
  if (!isCompound(cell) || position >= functorArity(outer)) return outer;
  const inner = shallowKey(origin, word(origin + argumentsOf(cell), position));
  return inner === NO_KEY ? NO_KEY : combine(outer, inner);
}

let subtermsLeft: i32 = 0;

function addSubterms(hash: i32, origin: Address, term: Cell): i32 {
  const cell = derefIn(origin, term);
  const key = keyOf(origin, cell);
  if (key === NO_KEY) return NO_KEY;
  hash = combine(hash, key);
  if (!isCompound(cell)) return hash;
  for (let i = 0, arity = functorArity(key); i < arity && hash !== NO_KEY && --subtermsLeft > 0; i++) {
    hash = addSubterms(hash, origin, word(origin + argumentsOf(cell), i));
  }
  return hash;
}

/** Of the first subterms. NO_KEY if one of them is a variable. @inline */
export function deepKey(origin: Address, term: Cell): i32 {
  term = derefIn(origin, term);
  if (isVariable(term)) return NO_KEY;
  if (isConstant(term)) return term;
  subtermsLeft = DEEP_SUBTERMS;
  return addSubterms(0, origin, term);
}

/** The key of the call in the X registers at a path. A term that lacks the place clashes anyway. @inline */
export function keyAtPath(path: i32): i32 {
  let cell = derefInline(word(X, (path & ((1 << Path.ArgumentBits) - 1)) - 1));
  for (path >>>= Path.ArgumentBits; path !== 0; path >>>= Path.FieldBits) {
    const position = (path & ((1 << Path.FieldBits) - 1)) - 1;
    if (!isCompound(cell) || get(Reg.TermsMayChange) !== 0) return NO_KEY;
    if ((cell & Tag.Mask) === Tag.List ? position > 1 : position >= functorArity(word(startOfCompound(cell))))
      return NO_KEY;
    cell = derefInline(word(argumentsOf(cell), position));
  }
  return keyOf(0, cell);
}

// A signature has a byte for each of the first four arguments: 0 for a variable, or else a top bit and a hash of the key.
// The bytes that a smaller arity leaves are for the arguments of the first. It rules out most clauses in a few steps.
const TOP_BITS: i32 = -0x7f7f7f80;

/** Of the arguments at an address. It has only the bytes whose top bits are in `wanted`. @inline */
export function signatureOf(origin: Address, args: Address, arity: i32, wanted: i32): i32 {
  let signature = 0;
  for (wanted &= TOP_BITS; wanted !== 0; wanted &= wanted - 1) {
    const shift = ctz(wanted) - 7;
    let place = args + (shift >> 1);
    if (shift >> 3 >= arity) {
      const first = derefIn(origin, word(args));
      if (!isCompound(first) || get(Reg.TermsMayChange) !== 0) break;
      if (
        (shift >> 3) - arity >=
        (isListCell(first) ? 2 : (word(origin + startOfCompound(first)) >> 1) & Size.WideArity)
      )
        break;
      place = origin + argumentsOf(first) + (shift >> 1) - WORD * arity;
    }
    const key = shallowKey(origin, word(place));
    if (key !== NO_KEY) signature |= (((key * Hash.Multiplier) >>> 25) | 0x80) << shift;
  }
  return signature;
}

/** @inline */
export function signaturesClash(a: i32, b: i32): boolean {
  const both = a & b & TOP_BITS;
  return ((a ^ b) & (both - (both >>> 7))) !== 0;
}

function fieldsMayMatch(args: Address, origin: Address, stored: Address, count: i32, depth: i32): boolean {
  for (let i = 0; i < count; i++) {
    const own = word(stored, i);
    if (isVariable(own)) continue;
    const cell = derefInline(word(args, i));
    if (isVariable(cell)) continue;
    if (!isCompound(own) && !isBox(own)) {
      if (own !== cell) return false;
      continue;
    }
    const key = keyOf(origin, own);
    if (key !== keyOf(0, cell)) return false;
    if (depth === 0 || !isCompound(own) || !isCompound(cell)) continue;
    const fields = min(functorArity(key), MATCHED_FIELDS);
    if (!fieldsMayMatch(argumentsOf(cell), origin, origin + argumentsOf(own), fields, depth - 1)) return false;
  }
  return true;
}

/** Whether the first roots of an image have no clash with the arguments at an address. @inline */
export function mayMatch(args: Address, image: Address, arity: i32): boolean {
  for (let i = 0; i < arity; i++) {
    const own = word(image, i);
    if (isVariable(own)) continue;
    const cell = derefInline(word(args, i));
    if (isVariable(cell)) continue;
    if (!isConstant(own)) {
      const depth = get(Reg.TermsMayChange) === 0 ? MATCHED_DEPTH : 0;
      return fieldsMayMatch(args + WORD * i, image, image + WORD * i, arity - i, depth);
    }
    if (own !== cell) return false;
  }
  return true;
}
