// One array of 32-bit words holds the whole machine, so that the interpreter and WebAssembly share it:
//
//   | registers | X registers | call cache | heap -> ...... | trail -> ...... | ...... <- stack |
//
// The heap never moves when an area grows, so a built-in may hold cells while it allocates.
// Words that point into the trail or the stack hold byte addresses, which WebAssembly uses as they are.

export const enum Reg {
  // Word 0 is always zero: translated code reads it where a cell turns out to point to nothing.
  /** The top of the heap, as the reference that the next variable would be. So are HB, Limit and Frozen. */
  H = 1,
  /** Bindings of variables below it are trailed. Never less than the H of the newest choice point. */
  HB,
  /** Backtracking does not free the heap below it: non-backtrackable assignments point there. */
  Frozen,
  /** When H passes it, the machine stops at the next safepoint. */
  Limit,
  E,
  B,
  /** The value of B when the running predicate was entered. */
  B0,
  TR,
  /** A label: see `Label`. */
  CP,
  /** Calls left until the next safepoint. */
  Fuel,
  /** Fuel that a signal took away, so that inferences are still counted exactly. */
  Banked,
  /** Zero, or a trail address at or before the first binding of an attributed variable that has not been woken. */
  Wake,
  /** The level of the newest choice point that has a cleanup handler, or zero. */
  Cleanup,
  /** The code position of the latest call or slow operation. Errors are blamed on its predicate. */
  Site,
  StackLimit,
  StackEnd,
  /** Assignments fit on the trail while TR is not above it. */
  AssignLimit,

  // Only translated code uses the rest.
  /** The id of the predicate that is being called through the table. */
  Callee,
  /** The module in which `call/N` is called. */
  Module,
  /** How many more compound terms a unification or comparison may visit. */
  Steps,
}

export const enum Area {
  X = 32,
  /** Registers that the linker uses within one instruction. */
  Scratch = X + 2048,
  /** Rows of module, functor, table slot and predicate, by which WebAssembly runs `call/N`. */
  CallCache = Scratch + 224,
  CallCacheRows = 256,
  Heap = CallCache + 4 * CallCacheRows,
  /** What the index in a box pointer can reach. */
  MaxHeapEnd = (1 << 28) - 1024,
}

// Environments and choice points share the stack. A new one goes below both E and B.
//
//   E -> | previous E | CP | Y1 | Y2 | ...
export const enum Frame {
  Previous,
  CP,
  Slots,
}

//   B -> | alternative | previous B | E | CP | H | TR | X1 | X2 | ...
export const enum Choice {
  Alternative,
  Previous,
  E,
  CP,
  H,
  TR,
  Arguments,
}

// A trail entry is the reference to a variable that was bound, or two words for an assignment:
//
//   | old value | heap index, tagged as an integer |

// A continuation or an alternative is a label: `~position` in the interpreter's code, or a positive slot of the
// WebAssembly table, which stands for such a position. Two words before the position describe it:
//
//   | more slot masks ... | table slot, or 0 | info | position ->
//
// The info of an alternative is the number of saved arguments. That of a continuation is the mask of the live
// slots of its environment, or `~n` when n words of masks come before.
export const enum Label {
  Info = -1,
  Native = -2,
}
