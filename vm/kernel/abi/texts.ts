// What the built-ins on text share with the host.
export const enum Form {
  Atom,
  String,
  Codes,
  Chars,
}

export const enum Unicode {
  MaxCode = 0x10ffff,
}

/** The registers that a choice point on the parts of a text saves after the arguments. All but the first are integers. */
export const enum Part {
  Whole = 5,
  Stepping,
  Form,
  Start,
  Count,
  /** One more than the header of the built-in. */
  Running,
  Size,
}

/** A type of char_type/2. The words after its functor are small integers, and -1 means none. */
export const enum TypeTable {
  /** It has a place for each code below this. */
  Codes = 256,
  Next = 0,
  Functor,
  IsWeight,
  IsConversion,
  /** The argument that each character has. For a type without one, zero if the character is of it. */
  Arguments,
  /** The character that has each argument. */
  Characters = Arguments + Codes,
  Size = Characters + Codes,
}
