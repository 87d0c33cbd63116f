// What the kernel's writer and its host tell each other.
import { Area } from './layout.js';

/** The registers of output. Text for a stream is held back as bytes, until the host has a turn or the room is used up. */
export const enum Outlet {
  /** Stands for the argument that named the selected stream. Zero once streams may have changed. */
  Key = Area.Outlet,
  Room = Key + 1,
  HeldCount = Key + 2,
  /** Bits of `Style`, or zero once flags or operators may have changed. */
  Style = Key + 3,
  /** Where the text of the running built-in starts in `Buffer.Written`. Below it are those of formats that called hooks. */
  Base = Key + 4,
  Held = Key + 5,
  MaxRoom = 4096,
}

export const enum Style {
  IsKnown = 1,
  /** No flag changes how terms are written. */
  IsPlain = 2,
  /** `print/1` is as `writeq/1`. */
  PrintsPlainly = 4,
}

export const enum Manner {
  Quoted = 1,
  NumberVars = 2,
}

/** In place of the letter of a directive: what is wrong with a call of format/2. */
export const enum Complaint {
  TooFew = -1,
  TooMany = -2,
  BadCount = -3,
}

/** In place of the text of a directive. */
export const enum NoText {
  Failed = 0,
  Thrown = -1,
}
