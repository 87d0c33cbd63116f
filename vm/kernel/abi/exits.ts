// An exit leads from translated code back to the interpreter. The code only leaves a record in the buffer Exits:
//
//   | values ... | the exit's description |
//
// and so does each of its callers on the host's stack, the outermost last. A description is data in the store, which
// says how to make from those values the environments, choice points and terms that the code had put off.
//
// The record that comes first starts with H.

export const enum Exit {
  /** How many values its record has. */
  Values,
  /** What it has cost since the host was last told, in records. Negative if it is no sign of a wrong guess. */
  Heat,
  /** The host's name for it. */
  Id,
  /** For the first record: an operand that is the position to go on at, or its label. */
  Resume,
  Steps,
}

/**
 * An operand `t` is a cell that needs no heap, a label, or `n << 3` for the word n of the record. The steps that make something
 * add it to the record, after the word of the description.
 */
export const enum Rebuild {
  End,
  /** Makes a variable. */ Variable,
  /** t; makes a reference to a word that holds it */ Holder,
  /** functor, and a t for each argument */ Compound,
  /** header t t; makes a number of two words */ Number,
  /** Makes the level of the newest choice point. */ Level,
  /** Makes what the caller has given for the next output. */ Take,
  /** t */ Give,
  /** t of a reference, t */ Assign,
  /** alternative, continuation or 0, t of the depth of the trail or `Mark.None`, count, that many t */ Choice,
  /** words */ Frame,
  /** index t */ Slot,
  Deallocate,
  /** register t */ Register,
  /** t of a level, which becomes B0 */ Entry,
  /** position; it takes the place of `Exit.Resume` if a safepoint is due */ Check,
}

export const enum Mark {
  /** Nothing has been trailed since the choice point. */
  None = 1,
}

export const enum Native {
  /**
   * In bytes: the host's stack that deterministic predicates may take. Each counts also what it builds, and what its
   * exit would, so the heap and the stack keep as much to spare.
   */
  Stack = 192 << 10,
  /** What a function returns in place of H when it fails, and when it has left a record. */
  Failed = 0,
  Exited = 1,
}
