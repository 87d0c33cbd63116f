// What the kernel's reader and its host tell each other.

/** The words of the block in which the reader leaves what it found out besides the term. */
export const enum Found {
  /** Offsets in the text: of the first token, and just past what was read. */
  Start,
  End,
  /** It looked beyond the text, so that with more of it a refusal might have been a term. */
  RanOut,
  /** A variable occurs once, and its name does not start with `_`. */
  HasSingletons,
  /** How many symbols a bytecode file has used up to `End`. */
  UsedSymbols,
  Size,
}

/** What text in double quotes stands for. */
export const enum Quotes {
  Codes,
  Chars,
  Atom,
  String,
}

/** What a name is as an operator, in one word. A priority of 0 means that it is none of that kind. */
export const enum Fixity {
  PriorityMask = 0x7ff,
  /** The infix priority lies above the prefix one. */
  InfixShift = 11,
  /** The operand may have the priority of the operator itself. */
  PrefixNests = 1 << 22,
  LeftNests = 1 << 23,
  RightNests = 1 << 24,
  IsPostfix = 1 << 25,
  /** Always set, since a map holds no zero. */
  IsKnown = 1 << 26,
}

export const enum Narrowed {
  /** The reader takes narrow texts. This control character stands in them for each UTF-16 unit that is wide. */
  Wide = 1,
}
