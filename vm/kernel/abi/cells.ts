// A cell is 32 bits. Its low bits say what it is:
//
//   value                         1   integer of 31 bits
//   index                       000   reference; one to itself is an unbound variable
//   index                       010   structure: a functor, then the arguments
//   index                       100   list: head, tail
//   index                      1110   box: a header, then two raw words
//   id                       000110   atom
//   id                       010110   string
//   id                       100110   handle of a huge integer, only inside a box
//   kind                     110110   header of a box or of a variable's attributes
//   atom id (23)  arity (8)       1   functor; tagged as an integer, so that scans pass over it
//
// Atoms and strings are interned and each number has one form, so only boxes can be equal without being the same cell.

export type Cell = i32;

export const enum Tag {
  Reference = 0,
  Structure = 2,
  List = 4,
  Mask = 7,

  Symbol = 6,
  Box = 14,
  WideMask = 15,

  Atom = Tag.Symbol,
  String = 22,
  Handle = 38,
  Header = 54,
  SymbolMask = 63,
}

export const enum Header {
  /** The two words of a double. */
  Float = 54,
  /** The two words of an integer that is too large for a cell and fits 64 bits. */
  Long = 118,
  /** The string that has the limbs of a larger integer, or the handle of a huge one; and a zero. */
  Big = 182,
  /**
   * The numerator and the denominator of a rational number that is no integer, in lowest terms. Each is a small integer
   * if it fits, and otherwise as the first word of a big integer, with two limbs or more.
   */
  Ratio = 246,
  /** Follows an attributed variable, and is followed by its attributes. */
  Attributes = 310,
  /** In place of the value of a global variable. */
  Unset = 374,
}

export const enum Size {
  Box = 3,
  /** The words of the largest integer that the kernel keeps, and the room that it needs to compute one. */
  Limbs = 4096,
  WorkingLimbs = Limbs + 4,
  /** In a functor: the arity is this or more, and the id is that of a wide functor in the symbol table. */
  WideArity = 255,
}

/** Cells of the first few names of names.ts. */
export const enum Known {
  Nil = (0 << 6) | Tag.Atom,
  Dot = (1 << 6) | Tag.Atom,
  True = (2 << 6) | Tag.Atom,
  Less = (5 << 6) | Tag.Atom,
  Equal = (6 << 6) | Tag.Atom,
  Greater = (7 << 6) | Tag.Atom,
  User = (9 << 6) | Tag.Atom,
  ListFunctor = (1 << 9) | (2 << 1) | 1,
  ColonFunctor = (3 << 9) | (2 << 1) | 1,
  PairFunctor = (4 << 9) | (2 << 1) | 1,
  CommaFunctor = (8 << 9) | (2 << 1) | 1,
  NeckFunctor = (10 << 9) | (2 << 1) | 1,
}

// These take a dereferenced cell.

export function isVariable(cell: Cell): boolean {
  return (cell & Tag.Mask) === Tag.Reference;
}
export function isSmallInteger(cell: Cell): boolean {
  return (cell & 1) === 1;
}
export function isStructure(cell: Cell): boolean {
  return (cell & Tag.Mask) === Tag.Structure;
}
export function isListCell(cell: Cell): boolean {
  return (cell & Tag.Mask) === Tag.List;
}
export function isCompound(cell: Cell): boolean {
  return ((0b10100 >> (cell & Tag.Mask)) & 1) === 1;
}
export function isBox(cell: Cell): boolean {
  return (cell & Tag.WideMask) === Tag.Box;
}
export function isAtom(cell: Cell): boolean {
  return (cell & Tag.SymbolMask) === Tag.Atom;
}
export function isString(cell: Cell): boolean {
  return (cell & Tag.SymbolMask) === Tag.String;
}
export function isNumber(cell: Cell): boolean {
  return isSmallInteger(cell) || isBox(cell);
}
export function isAtomic(cell: Cell): boolean {
  return ((0b11101010 >> (cell & Tag.Mask)) & 1) === 1;
}
export function isCallable(cell: Cell): boolean {
  return isAtom(cell) || isCompound(cell);
}
export function isBoxHeader(cell: Cell): boolean {
  return (cell & Tag.SymbolMask) === Tag.Header && cell < Header.Attributes;
}

export function fitsCell(integer: number): boolean {
  return integer >= -0x40000000 && integer < 0x40000000;
}
export function smallInteger(value: i32): Cell {
  return (value << 1) | 1;
}
export function smallValue(cell: Cell): i32 {
  return cell >> 1;
}

/** The heap index in a reference, a structure or a list. */
export function indexOf(cell: Cell): i32 {
  return cell >> 3;
}
export function boxIndex(cell: Cell): i32 {
  return cell >>> 4;
}
/** The heap index of the first argument of a structure or a list. */
export function argumentsIndex(cell: Cell): i32 {
  return (cell >> 3) + ((cell >> 1) & 1);
}
