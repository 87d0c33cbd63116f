// What a watched run of the machine gives. The heap, the stack and the trail are counted in words from where the goal
// starts. An environment is named `e` and a choice point `b`, with its place on the stack; `b0` is that of the query.
import type { TermReading } from '../notation/reading.js';
import type { ClausePlace } from '../program/place.js';

/** A word of the machine. */
export interface MachineCell {
  /**
   * `FUN` is the functor that starts a structure, and `BOX` points to a float or a large number, whose words are `RAW`.
   * So is what a built-in has left behind. `ATT` comes before a variable's attributes, and `CUT` is a saved level.
   */
  readonly tag: 'REF' | 'STR' | 'LIS' | 'CON' | 'INT' | 'FUN' | 'BOX' | 'RAW' | 'ATT' | 'CUT';
  /** An address, a constant, a functor or a choice point. */
  readonly value: string;
}

export interface HeapCell extends MachineCell {
  readonly address: number;
  /** The goal's variable that lives here. */
  readonly variable?: string;
}

/** A register, a slot of an environment, or an argument that a choice point has saved. */
export interface MachineRegister extends MachineCell {
  readonly name: string;
  /** What a pointer leads to, abridged. A variable is `_` and its address, and `?` is an argument not yet written. */
  readonly term?: string;
}

export interface Environment {
  readonly name: string;
  readonly predicate: string;
  readonly E: string;
  readonly CP: string;
  /** Those that have been set. */
  readonly slots: readonly MachineRegister[];
}

export interface ChoicePoint {
  readonly name: string;
  readonly alternative: string;
  readonly B: string;
  readonly E: string;
  readonly CP: string;
  readonly H: number;
  readonly TR: number;
  readonly arguments: readonly MachineRegister[];
}

export interface TrailEntry {
  readonly at: number;
  readonly address: number;
  /** It holds an old value too, as for `setarg/3`. */
  readonly isAssignment: boolean;
}

export interface MachineState {
  readonly H: number;
  /** Between a `get` or `put` of a compound term and its last argument. */
  readonly mode?: 'read' | 'write';
  /** In read mode. */
  readonly S?: number;
  readonly E: string;
  readonly B: string;
  readonly CP: string;
  readonly TR: number;
  /** The X registers that hold something. */
  readonly registers: readonly MachineRegister[];
  /** Of a large heap, the oldest cells and the newest. */
  readonly heap: readonly HeapCell[];
  /** These three have the oldest first, and only the newest of many. */
  readonly environments: readonly Environment[];
  readonly choicePoints: readonly ChoicePoint[];
  readonly trail: readonly TrailEntry[];
}

export interface MachineChange {
  readonly part: 'register' | 'heap' | 'environment' | 'choice point' | 'trail';
  /** The name of the register, the environment or the choice point, or the address. */
  readonly at: string;
  readonly text: string;
}

export interface MachineStep {
  readonly number: number;
  /** `?-` for the goal. */
  readonly predicate: string;
  /** From 1. The index has none. */
  readonly clause?: number;
  /** Where the clause is written, unless its predicate is a library's or has been changed. */
  readonly place?: ClausePlace;
  /** An index of `listings`, in which a predicate that has been changed is more than once. */
  readonly listing: number;
  /** Of that listing, from 1. */
  readonly line: number;
  readonly instruction: string;
  /** What such an instruction does, in a line. Asking for the next answer has none. */
  readonly meaning?: string;
  /** What happened that the changes do not show, in words. */
  readonly events: readonly string[];
  readonly output?: string;
  /** The answer that this step has completed. */
  readonly answer?: string;
  readonly changes?: readonly MachineChange[];
  /** After the step. There is none after the one that ends the run. */
  readonly state?: MachineState;
}

export interface MachineTrace {
  /** Of a program with arrows. */
  readonly reading?: TermReading;
  /** Of the predicates that ran, as `wambat disasm` prints them. */
  readonly listings: readonly { readonly predicate: string; readonly text: string }[];
  /** Before the first step that is given. */
  readonly start?: MachineState;
  readonly steps: readonly MachineStep[];
  readonly answers: readonly string[];
  readonly end: {
    readonly reason: 'exhausted' | 'answers' | 'steps' | 'time' | 'error' | 'halt';
    readonly steps: number;
    readonly message: string;
  };
}

export const MACHINE_DETAILS = ['changes', 'instructions', 'state'] as const;

export interface MachineOptions {
  /** The names that are variables, in a program with arrows. */
  readonly vars?: readonly string[];
  /** How many to give. 500 by default, and 10,000 at most. */
  readonly steps?: number;
  /** The number of the first step to give. */
  readonly from?: number;
  /** Stops after so many. */
  readonly answers?: number;
  /** What a step has beside its instruction: nothing, its changes (the default), or the whole state too. */
  readonly show?: (typeof MACHINE_DETAILS)[number];
  /** Library predicates to step through as well, as `append/3`. */
  readonly unfold?: readonly string[];
}
