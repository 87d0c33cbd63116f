// A set of variants in the order of their arrival: the calls of a tabled predicate, or the answers of one call.
//
// The set is a block that stays where it is. Its entries are in another, and each is named by its offset in bytes:
//
//   | size | hash | value | image ... |

export const enum Variants {
  /** Zero until the first is added. */
  Entries,
  /** The offset that the next entry will have. */
  End,
  Count,
  /** Zero, or a block for open addressing, at most half full. Each slot holds an offset plus one, or zero. */
  Slots,
  SlotCount,
  /** Of a set that waits to be freed: the next such set. */
  NextRetired,
  /** The number of the latest sweep that found a choice point reading it. */
  LastRead,
  Size,
}

export const enum Entry {
  /** Of the image, in words. */
  Size,
  Hash,
  /** A word for the user of the set. */
  Value,
  Image,
}

/** No entry. As a value, it marks an entry for `dropAbsent`. */
export const ABSENT: i32 = -1;

/** The value of an entry of a table. */
export const enum Answer {
  Current,
  /** A later entry has a better value for the moded arguments. So the last entry is always current. */
  Replaced,
  /** From here on: it holds only on a condition, and this is the number of the host's literal for it. */
  FirstLiteral,
}

/** The numbers of the literals that have no table. The first also stands for any whose table is gone. */
export const enum Unknown {
  Undefined = Answer.FirstLiteral,
  AnswerCount,
  Radial,
  End,
}

/** In place of the template of a call that wants no answers. Both are small integers. */
export const enum Purpose {
  /** `tnot/1`. */
  Negation = 1,
  /** It only fills the table, and fails. */
  Refresh = 3,
}

/** A tabled predicate starts as the set of its calls. The value of each is its table, or ABSENT. */
export const enum Tabled {
  /** How many of the calls have no table. */
  Removed = Variants.Size,
  /** The header of the predicate that takes the arguments and the template, adds each answer, and fails. */
  Producer,
  /** The header that errors are blamed on after backtracking. */
  Owner,
  /** The host makes its calls, or adds its answers, since options ask for more than the kernel does. */
  HostCalls,
  HostAnswers,
  /** A word for each argument, which is 1 if that is moded. */
  Modes,
}

/**
 * The table of a call starts as the set of its answers. An answer gives values to the template of the call: a list of
 * its moded arguments, then of its variables.
 */
export const enum Subgoal {
  Predicate = Variants.Size,
  /** The entry of its call, or ABSENT once it is disowned. */
  Call,
  /** Zero, or the next table of the same call, which another query is filling. */
  Rival,
  /** No further answer can come: it is complete or abandoned, or its call is ground and has succeeded. */
  IsFinal,
  /** It was abolished while incomplete, and goes when it is closed. */
  IsDoomed,
  /** The host keeps notes on it, and must be the one to remove it. */
  IsNoted,
  /** How many of its answers are conditional. */
  Conditional,

  /** Its place on the stack of incomplete tables, from 1, or zero when it has left that. The rest holds until then. */
  Depth,
  Below,
  /** If it leads a component: the leader of the one before. */
  OlderLeader,
  /** The id of the query that is filling it. */
  Query,
  ModedCount,
  /** Zero, or a set that has the entry of the current answer, by the part of the template that is not moded. */
  Best,
  /** All its consumers, and those that have seen every answer. */
  Consumers,
  Idle,

  /** That of the choice point of its generator. */
  Level,
  OuterGenerator,
  /** The work from this consumer on belongs to older generators. */
  OlderWork,
  OlderNegations,
  /** The consumer that its generator is feeding, and the rest of this round. */
  Fed,
  Round,
  Size,
}

/** A call that waits for the answers of an incomplete table. */
export const enum Consumer {
  Source,
  /** The table that its continuation adds answers to. */
  Target,
  /** The first entry that it has not seen. For a negation, ABSENT until it has been resumed. */
  Unseen,
  /** The next in the work, a round, the negations or the idle consumers, of which it is in one at most. */
  Link,
  /** The next of all the consumers of its source. */
  Sibling,
  /** Of the image, which the host has made of its template and its continuation. */
  Words,
  Image,
}

/** The roots of that image. The live slots of each frame follow, the innermost first, and then the shape of each. */
export const enum Root {
  Template,
  Delays,
  /** Integers: whether no frame is that of `catch/3` or of woken goals, and where the shapes are. */
  IsPlain,
  FirstShape,
  End,
}

/** A block that describes the frames of one continuation. With its lowest bit set, a reference passes for an integer. */
export const enum Shape {
  Position,
  Words,
  /** Indexes in this block: the offsets of the live slots come first, and then those of the slots that hold levels. */
  FirstLevel,
  End,
  Offsets,
}

/** What a choice point on a table is for. */
export const enum Role {
  /** Goes through the answers of a complete table. */
  Reader,
  /** Gives a consumer those of a table that may grow meanwhile. */
  Feeder,
  Generator,
  /** Lies under a consumer that adds answers to a complete table. */
  Extender,
}
