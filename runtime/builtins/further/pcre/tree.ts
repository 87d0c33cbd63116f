// A regular expression as a tree, and the instructions of the matcher.
import type { CharacterSet } from './sets.js';

/** The operands follow each name. A register is named by its number, and a target by its place in the code. */
export const enum Op {
  /** unit */
  Unit,
  /** set */
  Set,
  /** set, least, most, `Greed`: characters of one set */
  Run,
  /** target, the bits of the characters that can come next or -1: tries what follows, and then the target */
  Split,
  /** target */
  Jump,
  /** register: notes the position */
  Save,
  /** register: goes back to a noted position */
  Restore,
  /** group, the register that has its start */
  Close,
  /** counter: starts a loop */
  Zero,
  /** counter, least, most, `Greed`, the target after the loop */
  Loop,
  /** the target of its `Loop`, the register that has the start of the round or -1 */
  Again,
  /** register: notes the height of the stack */
  Mark,
  /** register: drops the choices above a noted height */
  Cut,
  /** register: undoes all above a noted height, and fails */
  Refute,
  /** count: steps back so many characters */
  Back,
  /** group, whether case is ignored */
  Reference,
  /** group, target: jumps if the group is set */
  IfSet,
  /** group or -1 for any, target: jumps if that was the latest to be called */
  IfCalled,
  /** group */
  Call,
  /** group: ends a call of it, if this is one */
  Return,
  /** set of the characters of words, whether there must be a boundary */
  Boundary,
  SubjectStart,
  SearchStart,
  FirstLineStart,
  LineStart,
  SubjectEnd,
  BeforeLastNewline,
  LastLineEnd,
  StrictLastLineEnd,
  LineEnd,
  Keep,
  Grapheme,
  Commit,
  Prune,
  Skip,
  Fail,
  Match,
}

export const enum Greed {
  Greedy,
  Lazy,
  Possessive,
}

export const UNBOUNDED = 2 ** 31 - 1;

/** A group, by its number or its name. */
export type Target = number | string;

export interface Repeat {
  kind: 'repeat';
  body: Node;
  least: number;
  most: number;
  greed: Greed;
}

export type Condition = Node | { kind: 'isSet'; target: Target } | { kind: 'isCalled'; target: Target | undefined };

export type Node =
  | { kind: 'character'; code: number }
  | { kind: 'set'; set: CharacterSet }
  | { kind: 'sequence' | 'choice'; items: Node[] }
  | { kind: 'group'; index: number; body: Node }
  | { kind: 'atomic'; body: Node }
  | { kind: 'look'; body: Node; isBehind: boolean; isNegated: boolean }
  | Repeat
  | { kind: 'simple'; op: Op }
  | { kind: 'boundary'; word: CharacterSet; isWanted: boolean }
  | { kind: 'reference'; target: Target; isCaseless: boolean }
  | { kind: 'call'; target: Target }
  | { kind: 'condition'; test: Condition; yes: Node; no: Node };

export interface Pattern {
  readonly root: Node;
  /** The first with each number. Zero is the whole. */
  readonly groups: readonly Node[];
  readonly names: ReadonlyMap<string, readonly number[]>;
  /** The options of re_compile/3 that hold at the start: see options.ts. */
  readonly flags: ReadonlySet<string>;
  readonly newline: string;
  /** It has something that makes the outcome at one start depend on more than where the rest begins. */
  readonly isIrregular: boolean;
}

export const NEWLINES = new Map([
  ['lf', '\n'],
  ['cr', '\r'],
  ['nul', '\0'],
  ['crlf', ''],
  ['anycrlf', '\r\n'],
  ['any', '\n\v\f\r\x85\u2028\u2029'],
]);

export const sequence = (...items: Node[]): Node => ({ kind: 'sequence', items });
export const simple = (op: Op): Node => ({ kind: 'simple', op });
export const CRLF = sequence({ kind: 'character', code: 13 }, { kind: 'character', code: 10 });
