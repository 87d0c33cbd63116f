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
}
