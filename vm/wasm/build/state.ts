// Where the machine would be at a point of the code. Environments and choice points exist only here until something
// needs them in memory, so a path that ends first, by failing or by a cut, never pays for them.
import type { Register } from '../../code/instructions.js';
import type { Block, Label, Node, Scope, Shape } from '../ir/graph.js';
import type { Source } from './source.js';
import type { Steps } from './steps.js';
import type { Value } from './values.js';

export interface Frame {
  readonly size: number;
  readonly isPushed: boolean;
}

/** A block that has no end yet, on its way to a join. */
export interface Edge {
  block: Block;
  scope: Scope;
  readonly state: State;
}

/** What success leads to. A last call shares that of its caller. */
export interface Ending {
  /** The paths that have succeeded, for a call that is inline. Otherwise success leaves the graph. */
  readonly edges: Edge[] | undefined;
  /** How many choice points were pending before. */
  readonly kept: number;
  /** A cut comes next. */
  readonly isOnce: boolean;
}

/** One call of a predicate: that of the graph, or one that is inline. */
export interface Activation {
  readonly source: Source;
  /** The outermost first. */
  readonly callers: readonly Caller[];
  /** How many choice points were pending at its entry. */
  readonly kept: number;
  /** That of the scope at its entry. */
  readonly depth: number;
  readonly ending: Ending;
}

export interface Caller {
  readonly activation: Activation;
  readonly slots: readonly (Value | undefined)[];
  readonly frame: Frame | undefined;
  /** Where it goes on, and the slots that are live there. A last call has neither. */
  readonly position: number | undefined;
  readonly live: readonly Register[];
}

/** A path that has failed, with what it needs to be undone. */
export interface Failure {
  readonly block: Block;
  /** The last before any binding. */
  readonly scope: Scope;
  readonly mark: Node | undefined;
  readonly environment: Node | undefined;
  readonly epoch: number;
  readonly calls: number;
  readonly changes: number;
}

/** The other branch of a choice. Failure is a jump to it. */
export class Alternative {
  readonly failures: Failure[] = [];

  constructor(
    readonly saved: State,
    readonly scope: Scope,
    /** The interpreter's for the same, or 0 if no exit can come before it. */
    readonly position: number = 0,
    /** For a branch within a clause: the slots that it needs. */
    readonly live: readonly Register[] | undefined = undefined,
  ) {}
}

/** For a choice among clauses that some path pushes after all: where backtracking enters, and what it finds. */
export interface Reentry {
  entry: { readonly label: Label; shapes: Shape[]; readonly isData?: boolean } | undefined;
}

export interface PendingChoice {
  readonly alternative: Alternative;
  readonly reentry?: Reentry;
  /** For a choice among clauses: the arguments, dereferenced where that is done, and what is known of them. */
  readonly args?: readonly Value[];
  readonly shapes?: readonly Shape[];
  /** False if none of the later clauses can match. */
  readonly isNeeded?: Node;
  /** Whether what is known by now shows that. Only while it is not armed. */
  readonly isRuledOut?: () => boolean;
  /** Once bindings are being trailed for it: the depth of the trail, and the scope before. */
  readonly armed?: { readonly mark: Node; readonly scope: Scope };
}

export class State {
  /** X registers, and the slots that the environment in memory does not hold. */
  registers: (Value | undefined)[] = [];
  slots: (Value | undefined)[] = [];
  /** The variables of the pattern that is being matched, or the result of a step. */
  temporaries: (Value | undefined)[] = [];
  frame: Frame | undefined = undefined;
  /** The clause, if one is chosen, and the step; or else the next clause to try. */
  steps: Steps | undefined = undefined;
  at = 0;
  choices: readonly PendingChoice[] = [];
  /** Words that have been built above `heap`, and that the path has taken in all. */
  built = 0;
  words = 0;
  /** E. A function has none. */
  environment: Node | undefined = undefined;
  isEnvironmentSaved = false;
  /** The level of B at the entry, once B may have changed. */
  entryLevel: Node | undefined = undefined;
  /** The choice point that the path has started by popping. */
  popped: Node | undefined = undefined;
  /** These get new values: at every binding or assignment, at every call, and at those that may run a built-in. */
  epoch = 1;
  calls = 0;
  changes = 0;
  mayWake = false;
  /** A structure that is older than a pending choice point has been built, and after failure would be built again. */
  hasBuiltLate = false;
  /** An exit to some earlier point. It serves until something is done that the interpreter cannot do again. */
  exit: Block | undefined = undefined;

  constructor(
    public activation: Activation,
    public heap: Node,
  ) {}

  copy(): State {
    const copy = new State(this.activation, this.heap);
    copy.registers = this.registers.slice();
    copy.slots = this.slots.slice();
    copy.temporaries = this.temporaries.slice();
    copy.frame = this.frame;
    copy.steps = this.steps;
    copy.at = this.at;
    copy.choices = this.choices;
    copy.built = this.built;
    copy.words = this.words;
    copy.environment = this.environment;
    copy.isEnvironmentSaved = this.isEnvironmentSaved;
    copy.entryLevel = this.entryLevel;
    copy.popped = this.popped;
    copy.epoch = this.epoch;
    copy.calls = this.calls;
    copy.changes = this.changes;
    copy.mayWake = this.mayWake;
    copy.hasBuiltLate = this.hasBuiltLate;
    copy.exit = this.exit;
    return copy;
  }

  /** This activation, while it waits for the call at the current step. */
  asCaller(isLast: boolean): Caller {
    const { activation, slots, frame, at } = this;
    const steps = isLast ? undefined : this.steps;
    return {
      activation,
      slots: slots.slice(),
      frame,
      position: steps?.positions[at + 1],
      live: steps?.live[at + 1] ?? [],
    };
  }
}

/** The code cannot be built in the way that was being tried. It is no Error, since a stack trace is dear. */
export class Obstacle {
  /** The `get_choice` instructions that need a real level, or the predicate that must not be inline. */
  constructor(readonly culprits: readonly object[] = []) {}
}
