// One memory holds the whole machine, so that the kernel, translated code and the host share it:
//
//   | registers | X registers | characters | heap -> ...... | store -> ...... |
//
// The heap never moves when it grows, so a built-in may hold cells while it allocates. The store is handed out in
// blocks, and holds all else: code, clauses, tables, texts, the trail and the stack. It moves as a whole when the heap
// grows, so what is in it is named by a reference: an offset in bytes from its start. Only registers, frames and choice
// points hold addresses, which `moveStore` mends. The members of these enumerations count words.

export type Ref = i32;
export type Address = i32;

export const enum Reg {
  // Word 0 is always zero: translated code reads it where a cell turns out to point to nothing.
  /** The top of the heap, as the reference that the next variable would be. So are HB, Frozen and the limits. */
  H = 1,
  /** Bindings of variables below it are trailed. Never less than the H of the newest choice point. */
  HB,
  /** Backtracking does not free the heap below it: non-backtrackable assignments point there. */
  Frozen,
  /** When H passes it, the machine stops at the next call or return. */
  Limit,
  E,
  B,
  /** The value of B when the running predicate was entered. */
  B0,
  /** A label: see `Label`. */
  CP,
  /** Calls left until the next safepoint. */
  Fuel,
  /** Fuel that a signal took away, so that inferences are still counted exactly. */
  Banked,
  /** More slices, which only translated code may take without the host. */
  Reserve,
  /** How often the interpreter has backtracked since the last sample. It spends no fuel, but is work. */
  Retries,
  /** The same for translated code, since the policy last looked. */
  TranslatedRetries,
  /** The address of the store, and so the end of the heap. */
  Store,
  /** Zero, or a trail address at or before the first binding of an attributed variable that has not been woken. */
  Wake,
  /** The level of the newest choice point that has a cleanup handler, or zero. */
  Cleanup,
  /** The code position of the latest call or slow operation. Errors are blamed on its predicate. */
  Site,
  StackLimit,
  StackEnd,
  /** The header of the predicate that translated code is calling through the table. */
  Callee,
  /** The header of the built-in that is running, or zero. */
  Running,
  /** The functor of the inline goal whose arithmetic is being done. */
  Goal,

  /** The block of the stack. */
  Stack,
  /** What `Limit` goes back to after goals were woken. Zero when the host wants its turn. */
  HostLimit,
  /** Words kept free above the heap's limit, for code that allocates between two safepoints. */
  HeapMargin,
  /** The latest stop for a safepoint was in translated code. */
  WasTranslated,
  /** Counts the times that translated code was thrown away. */
  Discards,
  /** The description of the first record in the buffer Exits. */
  Exit,
  /** The position of the instruction that has lent out its bit `Seen.Observed`, or zero. */
  Observed,
  /** The level of the innermost query's choice point. */
  QueryLevel,
  /** Tells it from every other open query. */
  QueryId,
  /** The map of the global variables that belong to this set of stacks, and whether all of them do. */
  Locals,
  HasOwnGlobals,
  /** Zero, or the heap below it must not move: a built-in that waits for a nested query may hold cells. */
  Floor,
  /** What looking through the parked sets of stacks costs. */
  ParkedWords,
  /** The position of the alternative that marks `catch/3`, whose fourth argument is bound once the goal has exited. */
  CatchAlternative,
  /** Counts the balls that were thrown. */
  Balls,
  BallSite,

  /** Offsets in the store: the end of its blocks, and of the memory. */
  StoreTop,
  StoreEnd,
  /** Bytes in its blocks. When they pass `StoreAlarm` the host is signalled. */
  StoreUsed,
  StoreAlarm,
  /** The same for texts alone. */
  TextBytes,
  TextAlarm,
  AtomCount,

  // The flags that the kernel obeys.
  Iso,
  OccursCheck,
  /** Floats round to the nearest, and may underflow. */
  PlainFloats,
  /** Backtracking may find other arguments in a term than the call did. */
  TermsMayChange,
  /** Stored rules are not compiled, so that each of their goals is a call. */
  IsDebugging,
  End,
}

export const enum OccursCheck {
  False,
  True,
  Error,
}

// A buffer is a stack of words in a block of its own. Three registers hold its addresses.
export const enum Span {
  Top,
  Start,
  End,
  Size,
}

export const enum Buffer {
  Trail = Reg.End,
  /** What a walk over two terms, and over one, has still to visit. */
  Pairs = Trail + Span.Size,
  Pending = Pairs + Span.Size,
  /** The variables that a walk has bound to a mark for the moment. */
  Marked = Pending + Span.Size,
  /** Where a copy is made, or a result is left for the host. */
  Image = Marked + Span.Size,
  Sorted = Image + Span.Size,
  /** See abi/exits.ts. */
  Exits = Sorted + Span.Size,
  /** Those from here on keep their words from one built-in to the next. */
  Ball = Exits + Span.Size,
  Bags = Ball + Span.Size,
  /** The levels of the choice points that have cleanup handlers, which are their second argument. */
  Cleanups = Bags + Span.Size,
  /** The code position that each slot of the table of translated code stands for. */
  Slots = Cleanups + Span.Size,
  /** What is being written: see writing/text.ts. */
  Written = Slots + Span.Size,
  End = Written + Span.Size,
}

/** The record of a set of stacks that is not running starts with its registers and buffers: see memory/parking.ts. */
export const enum Parked {
  Next = Buffer.End,
  Previous,
  /** H when it was parked. It has nothing above that. */
  Top,
  Bag,
  Evaluation,
  /** How many X registers follow. */
  Arity = Evaluation + 5,
  Registers,
}

export const enum Area {
  X = 96,
  /** Registers that the linker uses within one instruction. */
  Scratch = X + 2048,
  /** The atom of each of the first 256 characters, or zero until it is needed. */
  Characters = Scratch + 224,
  /** The free lists of the store, and a bit for each that is not empty. */
  Bins = Characters + 256,
  FullBins = Bins + 128,
  /** Two operands and a result, of `Size.WorkingLimbs` each. */
  Limbs = FullBins + 4,
  /** See abi/writing.ts. */
  Outlet = Limbs + 12300,
  Heap = Outlet + 1032,
  /** What the index in a box pointer can reach. */
  MaxHeapEnd = (1 << 28) - 1024,
}

// Environments and choice points share the stack, which grows downward. A new one goes below both E and B. A level is
// the number of words from a choice point to the end of the stack, so it survives a move.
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

// A position is a reference to an instruction. A continuation or an alternative is a label: `~position`, or a positive
// slot of the table of translated code, which stands for such a position. Two words before the position describe it:
//
//   | more slot masks ... | table slot, or 0 | info | position ->
//
// The info of an alternative is the number of saved arguments. That of a continuation is the mask of the live
// slots of its environment, or `~n` when n words of masks come before.
export const enum Label {
  Info = -1,
  Native = -2,
}

/**
 * In the code that the kernel makes of a rule, one more word comes before those of a continuation. It has what a
 * captured frame needs, for which other code has its WAM instructions: these bits, how many of the first slots hold cut
 * levels, and how many slots there are.
 */
export const enum RuleLabel {
  IsCondition = 1,
  MustFail = 2,
  /** One more word comes before: the mask of the slots that have the level of a soft condition. */
  IsSoft = 4,
  LevelsShift = 3,
  SlotsShift = 8,
}

/** The environment of a control construct that is being interpreted. All but the goal are tagged as integers. */
export const enum Construct {
  Goal = Frame.Slots,
  /** The header of the predicate in whose module the goal is called. */
  Context,
  /** What a cut in the goal cuts to. */
  Level,
  /** What the end of a condition cuts to. */
  Commit,
  Size,
}

/** The environment under woken goals: a term of the registers that were live, and where to go on. */
export const enum Woken {
  Saved = Frame.Slots,
  Resume,
  Size,
}

// A text is a block: the id of the next in its bucket, its hash, twice its length plus 1 if it is wide, and then its
// characters, as a byte each, or as a word each if one of them needs more.
export const enum Text {
  Next,
  Hash,
  Form,
  Characters,
}

/** A map is these words of some block. Its rows are a block of their own, of keys and values. */
export const enum MapWord {
  Rows,
  /** The bytes of the rows, less one row. */
  Mask,
  Count,
  Size,
}
