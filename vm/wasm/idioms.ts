// Registers and cells as WebAssembly sees them. A cell's heap index is in its upper 29 bits, so half of it is a byte address.
import { Tag } from '../kernel/abi/cells.js';
import type { Slot } from '../kernel/abi/opcodes.js';
import { Area, Buffer, Reg, Span } from '../kernel/abi/layout.js';
import { above, add, and, eq, load, lt, not, or, select, shl, shr, sub } from './encoding/expressions.js';
import type { Bytes, Expr } from './encoding/expressions.js';
import type { FunctionBody } from './encoding/function-body.js';

export const WORD = 4;
/** What one word adds to a reference. */
export const CELL_STEP = 8;
/** V8 passes five words in registers: H, E and this many arguments. The other arguments are in memory. */
export const REGISTER_ARGUMENTS = 3;

/** Types of functions. All return the position at which the driver goes on. */
export const enum Signature {
  /** H, E, and the label itself. */
  Label = 3,
  /** H, E, and three arguments. */
  Predicate = 5,
}

export const register = (index: Reg | number): Bytes => load(0, WORD * index);
export const argumentRegister = (position: number): Bytes => register(Area.X + position);

export function setRegister(f: FunctionBody, index: Reg | number, value: Expr): void {
  f.store(0, WORD * index, value);
}

export const tagOf = (cell: Expr): Bytes => and(cell, Tag.Mask);
export const isBound = tagOf;
export const isUnbound = (cell: Expr): Bytes => not(tagOf(cell));
export const hasTag = (cell: Expr, tag: Tag): Bytes => eq(tagOf(cell), tag);
export const isBoxed = (cell: Expr): Bytes => eq(and(cell, Tag.WideMask), Tag.Box);
export const isAtomCell = (cell: Expr): Bytes => eq(and(cell, Tag.SymbolMask), Tag.Atom);
/** A shift takes the low five bits of the cell, so the constant is a set of those. */
export const hasLowBits = (set: number, cell: Expr): Bytes => and(shr(set, cell), 1);
export const isCompoundCell = (cell: Expr): Bytes => hasLowBits(0x14141414, cell);
const WORD_CELLS = 0xaaeaaaea;
/** An integer, atom or string: equal to another only if it is the same cell. */
export const isWordCell = (cell: Expr): Bytes => hasLowBits(WORD_CELLS, cell);
export const areWordCells = (a: Expr, b: Expr): Bytes => and(shr(WORD_CELLS, a), isWordCell(b));
export const tagged = (integer: Expr): Bytes => or(shl(integer, 1), 1);

export const addressOf = (cell: Expr, tag: Tag = Tag.Reference): Bytes =>
  shr(tag === Tag.Reference ? cell : sub(cell, tag), 1);
export const boxAddress = (cell: Expr): Bytes => shr(sub(cell, Tag.Box), 2);
export const functorOf = (structure: Expr): Bytes => load(addressOf(structure, Tag.Structure));
export const narrowArity = (functor: Expr): Bytes => and(shr(functor, 1), 255);

/** An argument, counted from 0. A structure's tag, halved, is a quarter of the way to its first argument. */
export const fieldOf = (cell: Expr, tag: Tag, position: number): Bytes =>
  tag === Tag.Structure ? load(shr(cell, 1), WORD - 1 + WORD * position) : load(addressOf(cell, tag), WORD * position);

export const levelOf = (choice: Expr): Bytes => or(shr(sub(register(Reg.StackEnd), choice), 1), 1);
export const choiceAt = (level: Expr): Bytes => sub(register(Reg.StackEnd), shl(sub(level, 1), 1));

/** Where that many words go on the stack. */
export const stackPlace = (frame: Expr, choice: Expr, words: number): Bytes =>
  sub(select(above(frame, choice), choice, frame), WORD * words);

export function goToLabel(f: FunctionBody, heap: Expr, frame: Expr, label: Expr, untranslated: Slot): void {
  f.tailCallSlot(Signature.Label, select(lt(label, 0), untranslated, label), heap, frame, label);
}

export const TR = Buffer.Trail + Span.Top;
/** Survives a move of the trail. */
export const trailDepth = (): Bytes => sub(register(TR), register(Buffer.Trail + Span.Start));
export const trailAt = (depth: Expr): Bytes => add(register(Buffer.Trail + Span.Start), depth);
/** After that many more words it would lack its slack of two. */
export const trailIsFull = (words: number): Bytes =>
  above(add(register(TR), WORD * (words + 2)), register(Buffer.Trail + Span.End));

export function pushOnTrail(f: FunctionBody, entry: Expr): void {
  f.scope(() => {
    const top = f.let(register(TR));
    f.store(top, 0, entry);
    setRegister(f, TR, add(top, WORD));
  });
}

/** As `Memory.signal`. */
export function signal(f: FunctionBody): void {
  setRegister(f, Reg.Banked, add(register(Reg.Banked), register(Reg.Fuel)));
  setRegister(f, Reg.Fuel, 0);
  setRegister(f, Reg.Limit, 0);
  setRegister(f, Reg.HostLimit, 0);
}
