// What a call refers to. The runtime decides what it means, and may change its mind at any time.
import type { ClauseCode, Functor, PredicateCode } from '../code/instructions.js';
import type { Fault } from '../errors.js';
import type { Cell } from '../memory/cells.js';
import type { Block } from './code-space.js';

/** Whether a built-in succeeded, its error, or a position in the code at which the machine goes on. */
export type Outcome = boolean | Fault | number;

/** Its arguments come dereferenced. The machine is of the class that defined it. */
export type Builtin<Machine = never> = (machine: Machine, ...args: Cell[]) => Outcome;

/** The predicate that a call in some clause means. */
export type Resolve = (functor: Functor) => Predicate;

/** Where the linker put a predicate, so that WebAssembly can hand over to the interpreter at any instruction. */
export interface LinkedCode {
  readonly code: PredicateCode;
  readonly resolve: Resolve;
  readonly block: Block;
  /** For each clause but the first, the alternative that tries it and all later ones. */
  readonly retries: readonly number[];
  /** For each clause, the position of each instruction, or of the wake point before it. */
  readonly positions: readonly (readonly number[])[];
}

/** The clause, and the WAM instruction in it, that a position after the index belongs to. */
export function instructionAt({ code, positions }: LinkedCode, position: number): { clause: ClauseCode; at: number } {
  const number = positions.findLastIndex(([start]) => start <= position);
  return { clause: code.clauses[number], at: positions[number]?.findLastIndex((start) => start <= position) };
}

/** A function is a built-in, and a predicate is the one that this is another name for. */
export type Implementation = Builtin | LinkedCode | Predicate;

export class Predicate implements Functor {
  implementation: Implementation | undefined;
  /** Its code may be replaced often, so translated code calls it only through the table. */
  volatile = false;
  /** The name under which the hot tier knows how to run this built-in by itself. */
  intrinsic: string | undefined;
  /** How many safepoints have found the interpreter in it. */
  samples = 0;

  constructor(
    readonly module: string,
    readonly name: string,
    readonly arity: number,
    readonly id: number,
    readonly header: number,
  ) {}

  get linked(): LinkedCode | undefined {
    const { implementation } = this;
    return typeof implementation === 'object' && !(implementation instanceof Predicate) ? implementation : undefined;
  }
}
