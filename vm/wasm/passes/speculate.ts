// Guesses that a predicate will do what the interpreter has seen it do. Code is made only for that, and a guard takes
// anything else to the interpreter, which notes it for the next translation.
import { Note, Op, Seen, Unified } from '../../kernel/abi/opcodes.js';
import type { Expression } from '../../code/instructions.js';
import type { LinkedCode } from '../../link/predicate.js';
import type { Memory } from '../../memory/memory.js';
import { Guess } from '../ir/graph.js';

/** What an instruction has met, as a set. For a test, `Bound` is passing and `Unbound` is failing. */
export const enum Met {
  Nothing = 0,
  Bound = 1,
  Unbound = 2,
  Both = 3,
  /** Those of `Unified`. */
  FirstVariable = Unified.FirstVariable << 2,
  SecondVariable = Unified.SecondVariable << 2,
  TwoVariables = Unified.TwoVariables << 2,
  TwoPointers = Unified.TwoPointers << 2,
  /** Comparing two cells was not enough. */
  Deep = FirstVariable | SecondVariable | TwoVariables | TwoPointers,
  Everything = Both | Deep,
}

const ALL_NOTES: Note = Note.Floats | Note.Longs | Note.Others;

/** What an arithmetic instruction has met other than small integers. */
export interface Notes {
  /** That of its first operation, where its errors are said to arise. */
  readonly position: number;
  readonly all: Note;
  /** Those of each operation by itself. */
  readonly byOperation: ReadonlyMap<Expression, Note>;
}

export class Profile {
  /** The guesses that are not made: there an instruction counts as having met everything. */
  readonly doubts: Guess;
  private readonly resumptions: number[] = [];

  constructor(
    private readonly memory: Memory,
    private readonly linked: LinkedCode,
    doubts: Guess,
    speculates: boolean,
  ) {
    this.doubts = speculates && hasBeenSeen(memory, linked) ? doubts : doubts | Guess.Numbers | Guess.Modes;
  }

  /** Only for an instruction that `Seen` names. */
  metAt(clause: number, at: number): Met {
    if ((this.doubts & Guess.Modes) !== 0 || at < this.resumedAt(clause)) return Met.Everything;
    return metIn(this.memory.field(this.linked.profiles[clause][at], 0));
  }

  /**
   * The first instruction that was seen, if a call before it was not; otherwise 0. Such a clause was already running, as
   * a loop by failure is. What came before must be built all the same, or there would be no label to return to.
   */
  private resumedAt(clause: number): number {
    if (this.resumptions[clause] === undefined) {
      const first = this.linked.profiles[clause].findIndex((position) => isSeen(this.memory, position));
      const call = this.linked.code.clauses[clause].findIndex(({ op }) => op === 'call');
      this.resumptions[clause] = call >= 0 && call < first ? first : 0;
    }
    return this.resumptions[clause];
  }

  notesAt(clause: number, at: number, expressions: readonly Expression[]): Notes {
    const { positions, operations } = this.linked;
    const own = operations.filter((each) => each >= positions[clause][at] && each < positions[clause][at + 1]);
    const isDoubted = (this.doubts & Guess.Numbers) !== 0;
    const notes = own.map((position) => (isDoubted ? ALL_NOTES : this.memory.field(position, 1) & ALL_NOTES));
    const byOperation = new Map<Expression, Note>();
    // The linker has put each operation after its operands, of which it takes three at most.
    const visit = (expression: Expression): void => {
      if (!('operator' in expression)) return;
      expression.operands.slice(0, 3).forEach(visit);
      byOperation.set(expression, notes[byOperation.size]);
    };
    expressions.forEach(visit);
    return { position: own[0], all: notes.reduce((a, b) => a | b), byOperation };
  }
}

function metIn(word: number): Met {
  const byte = (seen: Seen): number => (word >>> (8 * seen)) & 15;
  return byte(Seen.Usual) * Met.Bound + byte(Seen.Other) * Met.Unbound + (byte(Seen.Unified) << 2);
}

const OBSERVED = [
  Op.GetValue, Op.GetConstant, Op.GetList, Op.GetListVariables, Op.GetListValueVariable, Op.GetStructure, Op.UnifyValue,
  Op.UnifyConstant, Op.Call, Op.Execute, Op.DeallocateExecute, Op.TrustMe, Op.TestType, Op.TestOrder, Op.TestArithmetic,
]; // prettier-ignore

/** Says whether the interpreter notes what the code meets. */
export function setObserved(memory: Memory, { profiles }: LinkedCode, isObserved: boolean): void {
  memory.kernel.observeAgain();
  for (const positions of profiles) {
    for (const position of positions) {
      const word = memory.field(position, 0) & ~Seen.Observed;
      if (OBSERVED.includes(word & 0xff)) memory.setField(position, 0, isObserved ? word | Seen.Observed : word);
    }
  }
}

const isSeen = (memory: Memory, position: number): boolean => memory.field(position, 0) >>> 8 !== 0;

export const hasBeenSeen = (memory: Memory, { profiles }: LinkedCode): boolean =>
  profiles.some((positions) => positions.some((position) => isSeen(memory, position)));

/** It grows whenever the interpreter sees something new. */
export function sightings(memory: Memory, { profiles, operations }: LinkedCode): number {
  let sum = 0;
  for (const positions of profiles) for (const position of positions) sum += metIn(memory.field(position, 0));
  for (const position of operations) sum += memory.field(position, 1) & ALL_NOTES;
  return sum;
}
