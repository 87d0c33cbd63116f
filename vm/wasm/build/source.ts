// A linked predicate as the builder reads it, and what the builder needs of the batch that it is part of.
import type { Functor, InstructionOf } from '../../code/instructions.js';
import type { Ref } from '../../kernel/abi/layout.js';
import type { LinkedCode, Predicate } from '../../link/predicate.js';
import type { Machine } from '../../run/machine.js';
import type { Closure, Guess, Node } from '../ir/graph.js';
import type { Pass } from '../passes/index.js';
import { Met, Profile } from '../passes/speculate.js';
import { conditionsOf, Path } from './conditions.js';
import type { Condition } from './conditions.js';
import { Steps } from './steps.js';

/** The clause that is being built, if any, and the calls that it is inline in. */
export interface Whereabouts {
  readonly steps: Steps | undefined;
  readonly activation: { readonly source: Source; readonly callers: readonly { readonly activation: object }[] };
}

/** For listings, which say where code came from. An ordinary translation keeps no record of that. */
export interface Witness {
  built(node: Node, state: Whereabouts): void;
  /** Until the next call, what is built are tests of that clause, made before it is entered. */
  checks(clause?: number): void;
  /** The code of the node runs from `start` to the present end of `body`, and may enclose that of others. */
  written(node: Node, body: { readonly size: number }, start: number): void;
}

/** What holds of all the code that is translated now. */
export interface Setting {
  readonly machine: Machine;
  readonly witness: Witness | undefined;
  /** Bindings may wake goals, and cuts may run cleanup handlers. */
  readonly careful: boolean;
  /** Backtracking may find other arguments in a term than the call did. */
  readonly termsMayChange: boolean;
  runs(pass: Pass): boolean;
  /** The guesses that have proved wrong. */
  doubtsOf(predicate: Predicate): Guess;
  /** Those that it has been seen to get, each list by the position of the argument. */
  closuresOf(predicate: Predicate): readonly (readonly (Closure | undefined)[])[];
}

export interface Sources extends Setting {
  /** No more functions may be added. */
  readonly isFull: boolean;
  /** The predicate that a call ends up in, as things stand. */
  target(predicate: Predicate): Predicate;
  /** Puts words in the store, for as long as the code lasts. */
  store(words: ArrayLike<number>): Ref;
  /** The code is right only while the predicate keeps its implementation. */
  assume(predicate: Predicate): void;
  /** Undefined unless its code can be translated, and will last. */
  sourceOf(predicate: Predicate): Source | undefined;
}

export class Source {
  readonly linked: LinkedCode;
  readonly profile: Profile;
  readonly clauses: readonly Steps[];
  private needs: readonly (readonly Condition[])[] | undefined;

  constructor(
    private readonly setting: Setting,
    readonly predicate: Predicate,
  ) {
    const { machine } = setting;
    const linked = (this.linked = predicate.linked as LinkedCode);
    const profile = (this.profile = new Profile(
      machine,
      linked,
      setting.doubtsOf(predicate),
      setting.runs('speculate'),
    ));
    this.clauses = linked.code.clauses.map(
      (code, i) => new Steps(machine, code, i, linked.positions[i], (at) => profile.metAt(i, at)),
    );
  }

  resolve(functor: Functor): Predicate {
    return this.linked.resolve(functor);
  }

  /** For each clause. */
  get conditions(): readonly (readonly Condition[])[] {
    if (this.needs !== undefined) return this.needs;
    const roots = Array.from({ length: this.predicate.arity }, (_, i) => new Path(undefined, 0, i));
    return (this.needs = this.clauses.map((steps, clause) =>
      conditionsOf(this.setting.machine, steps, roots, (at) => {
        const { left, right } = steps.code[at] as InstructionOf<'test_arithmetic'>;
        return steps.metAt(at) !== Met.Nothing && this.profile.notesAt(clause, at, [left, right]).all === 0;
      }),
    ));
  }
}
