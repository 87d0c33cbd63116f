// What a call refers to. The runtime decides what it means, and may change its mind at any time.
import type { ClauseCode, Functor, PredicateCode } from '../code/instructions.js';
import type { Fault } from '../errors.js';
import type { Primitive } from '../kernel/abi/primitives.js';
import type { Cell } from '../kernel/abi/cells.js';
import type { ClauseTable } from './clause-table.js';

/** Whether a built-in succeeded, its error, or a position in the code at which the machine goes on. */
export type Outcome = boolean | Fault | number;

/** Its arguments come dereferenced. The machine is of the class that defined it. */
export interface Builtin<Machine = never> {
  (machine: Machine, ...args: Cell[]): Outcome;
  /** The kernel runs it by itself, under this number. */
  readonly primitive?: Primitive;
}

/** The predicate that a call in some clause means. */
export type Resolve = (functor: Functor) => Predicate;

/** Some words of code in the store, from one position up to another. */
export interface Block {
  readonly start: number;
  readonly end: number;
  owner: Predicate | undefined;
  /** Never freed: something other than the stack may hold one of its labels. */
  pinned: boolean;
  /** How many translations and waiting consumers lead into it. It is not freed before they are. */
  holders: number;
  /** What it holds, unless it is a header or a rule. Its owner may have other code by now. */
  linked: LinkedCode | undefined;
  /** The kernel has compiled a stored clause into it. */
  isRule: boolean;
  /** The constants that only its translation holds. */
  symbols: number[] | undefined;
}

/** Where the linker put a predicate, so that WebAssembly can hand over to the interpreter at any instruction. */
export interface LinkedCode {
  readonly code: PredicateCode;
  readonly resolve: Resolve;
  readonly block: Block;
  /** For each clause but the first, the alternative that tries it and all later ones. */
  readonly retries: readonly number[];
  /** For each clause, the position of each instruction, or of the wake point before it. */
  readonly positions: readonly (readonly number[])[];
  /** Likewise, the position of the word that has its bytes of `Seen`. */
  readonly profiles: readonly (readonly number[])[];
  /** The positions of the instructions that have a `Note`, in order. */
  readonly operations: readonly number[];
}

/** The clause, and the WAM instruction in it, that a position after the index belongs to. */
export function instructionAt({ code, positions }: LinkedCode, position: number): { clause: ClauseCode; at: number } {
  const number = positions.findLastIndex(([start]) => start <= position);
  return { clause: code.clauses[number], at: positions[number]?.findLastIndex((start) => start <= position) };
}

/** A function is a built-in, and a predicate is the one that this is another name for. */
export type Implementation = Builtin | LinkedCode | ClauseTable | Predicate;

export class Predicate implements Functor {
  implementation: Implementation | undefined;
  /** Its code may be replaced often, so translated code calls it only through the table. */
  volatile = false;
  /** The name under which the hot tier knows how to run this built-in by itself. */
  intrinsic: string | undefined;
  /** The interpreter's work in it that samples have found, in calls. */
  sampledWork = 0;

  constructor(
    readonly module: string,
    readonly name: string,
    readonly arity: number,
    readonly id: number,
    readonly header: number,
  ) {}

  get linked(): LinkedCode | undefined {
    const { implementation } = this;
    return typeof implementation === 'object' && 'block' in implementation ? implementation : undefined;
  }
}
