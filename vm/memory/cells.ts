// A cell is 32 bits. Its low bits say what it is:
//
//   value                         1   integer of 31 bits
//   index                       000   reference; one to itself is an unbound variable
//   index                       010   structure: a functor, then the arguments
//   index                       100   list: head, tail
//   index                      1110   box: a header, then two raw words
//   id                       000110   atom
//   id                       010110   string
//   id                       100110   handle of a big integer, only inside its box
//   kind                     110110   header of a box or of a variable's attributes
//   atom id (23)  arity (8)       1   functor; tagged as an integer, so that scans pass over it
//
// Atoms and strings are interned and each number has one form, so only boxes can be equal without being the same cell.

export type Cell = number;

export const enum Tag {
  Reference = 0,
  Structure = 2,
  List = 4,
  Mask = 7,

  Symbol = 6,
  Box = 14,
  WideMask = 15,

  Atom = Symbol,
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
  /** A handle and a zero. */
  Big = 182,
  /** Follows an attributed variable, and is followed by its attributes. */
  Attributes = 246,
}

export const enum Size {
  Box = 3,
  /** In a functor: the arity is this or more, and the id is that of a wide functor in the symbol table. */
  WideArity = 255,
}

/** The atoms that every engine starts with, in the order of their ids. */
export const KNOWN_ATOMS = ['[]', '.', 'true', ':', '-', '<', '=', '>', ',', 'user', ':-'] as const;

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
export const isVariable = (cell: Cell): boolean => (cell & Tag.Mask) === Tag.Reference;
export const isSmallInteger = (cell: Cell): boolean => (cell & 1) === 1;
export const isStructure = (cell: Cell): boolean => (cell & Tag.Mask) === Tag.Structure;
export const isListCell = (cell: Cell): boolean => (cell & Tag.Mask) === Tag.List;
export const isCompound = (cell: Cell): boolean => ((0b10100 >> (cell & Tag.Mask)) & 1) === 1;
export const isBox = (cell: Cell): boolean => (cell & Tag.WideMask) === Tag.Box;
export const isAtom = (cell: Cell): boolean => (cell & Tag.SymbolMask) === Tag.Atom;
export const isString = (cell: Cell): boolean => (cell & Tag.SymbolMask) === Tag.String;
export const isNumber = (cell: Cell): boolean => isSmallInteger(cell) || isBox(cell);
export const isAtomic = (cell: Cell): boolean => ((0b11101010 >> (cell & Tag.Mask)) & 1) === 1;
export const isCallable = (cell: Cell): boolean => isAtom(cell) || isCompound(cell);
export const isBoxHeader = (cell: Cell): boolean =>
  (cell & Tag.SymbolMask) === Tag.Header && cell !== Header.Attributes;

export const fitsCell = (integer: number): boolean => integer >= -0x40000000 && integer < 0x40000000;
export const smallInteger = (value: number): Cell => (value << 1) | 1;
export const smallValue = (cell: Cell): number => cell >> 1;

/** The heap index in a reference, a structure or a list. */
export const indexOf = (cell: Cell): number => cell >> 3;
export const boxIndex = (cell: Cell): number => cell >>> 4;
/** The heap index of the first argument of a structure or a list. */
export const argumentsIndex = (cell: Cell): number => (cell >> 3) + ((cell >> 1) & 1);
