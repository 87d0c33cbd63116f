// The clauses of a predicate, as the store holds them. database/chains.ts says how they are read while they change.

export const enum Link {
  Next,
  Clause,
  /** Of an erased clause: the last of the erased ones that follow, for readers from the generation `Since` on. */
  Skip,
  Since,
  Size,
}

/** A clause starts with its link in the chain of all. */
export const enum Clause {
  /** Rises along every chain. */
  Order = Link.Size,
  /** The generation that its erasure began, or zero. */
  Died,
  /** The position of its code, or else the negated number of its calls. */
  Code,
  /** Bits of `Trait`, and above them a number of the host's, for its file. */
  Traits,
  Words,
  /** Of its head: see database/keys.ts. */
  Signature,
  /** Its roots are the arguments of the head, and then the body. */
  Image,
}

export const enum Trait {
  /** The host is told when it is erased. */
  IsWatched = 1,
  IsDoomed = 2,
  /** Its image has one more root, which says how the clause was written. */
  HasSource = 4,
  /** A transaction may take back its addition or erasure. Erased, it keeps its place, in indexes too, and its number. */
  IsHeld = 8,
  OwnerShift = 4,
}

/** A clause that has been given a reference, with the two words of its number. */
export const enum Numbered {
  Table,
  Clause,
  Low,
  High,
  Size,
}

export const enum Chain {
  First = Link.Next,
  Last,
  /** Of the clauses that are not erased. */
  Count,
  Size,
}

/** A table starts with the chain of all its clauses. */
export const enum Table {
  Arity = Chain.Size,
  /** The header of the predicate in whose module the bodies run. */
  Owner,
  /** Counts erasures. */
  Generation,
  /** The generation in which a clause last came back. Short cuts from before may pass over it. */
  Revival,
  /** The least and the greatest order that was given out. */
  Oldest,
  Newest,
  Rules,
  Indexes,
  /** The signatures of all the clauses that it has had, in one. */
  Signatures,
  /** Bits for the arguments in which most clauses are variables, and in which most have one. */
  Keyless,
  Vague,
  /** How many more clauses may be added before those are found anew. */
  UntilSurvey,
  /** Bits of `Watch`. */
  Watch,
  /** Calls and retries since the last change. The host is told when there are 2^Patience for each clause, unless that is 0. */
  Calls,
  Patience,
  /** One more than the next table that has erased clauses, or zero if this has none. */
  NextDirty,
  /** During a purge: the newest choice point that reads it. */
  Readers,
  /** Code: the instruction that calls it, and the alternative that goes on with the next clause. */
  Entry,
  Retry = Entry + 4,
  Size = Retry + 2,
}

/** What the host is told of. */
export const enum Watch {
  Changes = 1,
  Searches = 2,
}

/** What a search does with a clause that matches. Other than for a call, the first X registers hold these. */
export const enum Use {
  Call,
  /** A head and a body. */
  Inspect,
  Retract,
  /** A head, a body and a reference. */
  Refer,
}
