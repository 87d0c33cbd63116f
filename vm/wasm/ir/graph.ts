// The IR: blocks of nodes in SSA form. A node may branch out of the middle of its block, and only a jump may lead to a
// block that has phis. Control only goes forward; a loop is a function's tail call of itself.
import type { Cell } from '../../kernel/abi/cells.js';
import type { Predicate } from '../../link/predicate.js';
import type { ValueType } from '../encoding/opcodes.js';
import type { Operation } from './operations.js';

/** What the tag of a cell may be, as a set. */
export const enum Type {
  Reference = 1,
  Integer = 2,
  Atom = 4,
  String = 8,
  Box = 16,
  List = 32,
  Structure = 64,
  Any = 127,
  Bound = Any - Reference,
  Compound = List | Structure,
  Number = Integer | Box,
  /** Equal to another only if it is the same cell. */
  Word = Integer | Atom | String,
  Atomic = Word | Box,
}

/** A stretch of code, within those that must have run before it. What is learnt in one holds in those within it. */
export class Scope {
  readonly depth: number;
  /** The code that is being built is within it. */
  isActive = false;

  constructor(readonly parent: Scope | undefined) {
    this.depth = parent === undefined ? 0 : parent.depth + 1;
  }
}

/** What is known of a cell. */
export interface Shape {
  readonly type: Type;
  /** Its functor, its digest, or the constant that it is; or 0. */
  readonly key: Cell;
  /** Bounds on the cell, if it is a small integer. */
  readonly least: number;
  readonly most: number;
}

export const UNKNOWN: Shape = { type: Type.Any, key: 0, least: -(2 ** 31), most: 2 ** 31 - 1 };

export interface ShapeFact extends Shape {
  readonly scope: Scope;
  readonly next: ShapeFact | undefined;
}

/** The result of an operation on a node, while `epoch` lasts; 0 is for ever. */
export interface ResultFact {
  readonly operation: Operation;
  readonly other: Node | undefined;
  readonly number: number;
  readonly epoch: number;
  readonly result: Node;
  readonly scope: Scope;
  readonly next: ResultFact | undefined;
}

/** A goal that an argument is expected to be, with the module that it is wrapped in, or 0. */
export interface Closure {
  readonly module: Cell;
  readonly key: Cell;
}

/** A place in a predicate that the table of translated code leads to. */
export interface Label {
  readonly kind: 'entry' | 'continuation' | 'alternative';
  /** The interpreter's for the same place, or 0. */
  readonly position: number;
  /** The interpreter may go there too, since nothing is assumed. */
  readonly isShared: boolean;
  readonly block: Block;
  slot: number;
}

/** What code may take for granted of a predicate, as a set. When an exit proves hot, the lowest goes first. */
export const enum Guess {
  Nothing = 0,
  /** Its numbers are of the kinds that were seen. */
  Numbers = 1,
  /** Its unifications, tests and calls go as they were seen to. */
  Modes = 2,
  /** Its built-ins are used in their common ways. */
  Builtins = 4,
  /** It wakes no goals, and does not nest too deeply for the host's stack. */
  Function = 8,
}

/** See abi/exits.ts. */
export interface Exit {
  /** 0 for one that comes after another's record. */
  readonly resume: number;
  readonly steps: readonly number[];
  /** The predicates whose guesses lead to it. */
  readonly suspects: Map<Predicate, Guess>;
  /** What rebuilding takes of the heap and the stack, at most. */
  readonly words: number;
  /** The recursive function whose entry leads to it when the host's stack is full. */
  entered?: Predicate;
}

export type Detail = string | bigint | Label | Exit | Graph | Predicate | readonly number[];

/** A call of code that is no function passes this many arguments in locals, and the rest in the X registers. */
export const REGISTER_ARGUMENTS = 4;
/** The parameters of a label are H, E, those arguments, and the label itself. */
export const LABEL_PARAMETER = 2 + REGISTER_ARGUMENTS;

const NO_TARGETS: readonly Block[] = [];

export class Node {
  targets: readonly Block[] = NO_TARGETS;
  /** The value of a long or a label, the name of a function, the keys of a switch, an exit or a callee. */
  detail: Detail | undefined = undefined;

  // For passes/fold.ts and passes/closures.ts.
  shape: Shape = UNKNOWN;
  shapes: ShapeFact | undefined = undefined;
  results: ResultFact | undefined = undefined;
  closure: Closure | undefined = undefined;

  // For passes/dead-code.ts and lower/.
  uses = 0;
  /** Where it is computed: in the code of that node. It has a local only if that is itself. */
  root: Node | undefined = undefined;
  /** That code has acted before it computes this. */
  isLate = false;
  index = 0;
  local = -1;

  constructor(
    readonly operation: Operation,
    readonly inputs: Node[],
    readonly number: number,
    readonly type: ValueType | undefined = operation.result,
  ) {}
}

export class Block {
  phis: Node[] = [];
  nodes: Node[] = [];
  /** How many branches and jumps lead to it. */
  sources = 0;
  /** The last block that all of them have passed, if any. */
  dominator: Block | undefined = undefined;
  depth = 0;
  isRare = false;

  /** The dominators of `source` are final, since it has been started. */
  addSource(source: Block): void {
    let common: Block | undefined = source;
    for (let other = this.dominator; this.sources > 0 && common !== other;) {
      if (common === undefined || other === undefined) common = other = undefined;
      else if (common.depth >= other.depth) common = common.dominator;
      else other = other.dominator;
    }
    this.sources++;
    this.dominator = common;
    this.depth = common === undefined ? 0 : common.depth + 1;
  }
}

/** The code of a predicate: a function, or what keeps its environments and choice points on the machine's stack. */
export class Graph {
  /** Each comes after those that lead to it, but for the exits and the failure. */
  blocks: Block[] = [];
  /** Only a function has these. */
  parameters: Node[] = [];
  readonly labels: Label[] = [];
  /** The most that a path through it puts on the heap and the stack. */
  words = 0;
  /** In WAM instructions, with those that are inline. */
  instructions = 0;
  /** In nodes. */
  size = 0;
  /** Calls of it may nest. */
  isRecursive = false;
  /** The functions that it calls, and the other predicates. */
  readonly callees = new Set<Graph>();
  readonly executed = new Set<Predicate>();

  constructor(
    readonly predicate: Predicate,
    readonly name: string,
    readonly isFunction: boolean,
  ) {}

  /** Once it is lowered, later batches need only know how to call it. */
  release(): void {
    this.blocks = [];
    this.parameters = this.parameters.map(({ operation, number, type }) => new Node(operation, [], number, type));
  }
}
