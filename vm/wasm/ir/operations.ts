// The operations of the IR, each with its effects. The passes know an operation only by its row here, and
// lower/templates.ts has its WebAssembly.
import { ValueType } from '../encoding/opcodes.js';

/** What an operation may read or write. */
export const enum State {
  Nothing = 0,
  /** The words of terms that were there before. Building a new term writes none of them. */
  Terms = 1,
  /** The words of the heap above those. */
  NewTerms = 2,
  Stack = 4,
  /** The registers in memory, and the trail. */
  Registers = 8,
  Everything = 15,
}

export interface Operation {
  readonly name: string;
  readonly result: ValueType | undefined;
  readonly reads: State;
  readonly writes: State;
  /** It may go to its `targets`; or it must, or leave the graph, and so ends its block. */
  readonly control: 'none' | 'branches' | 'ends';
}

type Row = readonly [result: ValueType | undefined, reads?: State, writes?: State, control?: Operation['control']];

const [I32, I64, F64, NONE] = [ValueType.I32, ValueType.I64, ValueType.F64, undefined];
const HEAP = State.Terms | State.NewTerms;
const BINDING = State.Terms | State.Registers;
const ALL = State.Everything;

// In the comments # is the node's number, and the letters are its inputs.
// prettier-ignore
const ROWS = {
  /** Its type is that of its value. */ constant: [I32],
  /** Parameter # of a function; or H, E and the first arguments at an entry. */ parameter: [I32],
  /** It has an input for each jump to its block. */ phi: [I32],

  /** a: whether the cell is of the types #. */ is: [I32],
  /** a: the byte address that a cell points to, plus half of its tag. */ address: [I32],
  /** a: an integer of 64 bits as a cell, or else the box at b, which has it. */ longCell: [I32],
  /** a: the level of the choice point at an address. */ level: [I32, State.Registers],
  /** a: the address of the choice point at a level. */ choice: [I32, State.Registers],
  /** a b: whether two dereferenced cells that differ are sure not to unify. */ areApart: [I32],
  /** a: the header of a number, or 0 for a small integer. */ header: [I32, State.NewTerms],
  /** a: a digest of a box. Boxes with the same one may still differ. */ digest: [I32, State.NewTerms],
  /** a: the functor of a structure. */ functor: [I32, State.NewTerms],
  /** a: the same, or 0 for any other cell. */ anyFunctor: [I32, State.NewTerms],
  /** a: that of a compound term, or `Size.WideArity`. */ arity: [I32, State.NewTerms],
  /** a b: where # words go on the stack, given E and B. */ stackPlace: [I32],
  trailDepth: [I32, State.Registers],

  /** a: the word at an address plus #, as the next. */ load: [I32, HEAP],
  loadStack: [I32, State.Stack],
  /** Register #. */ get: [I32, State.Registers],
  /** a b: puts b in a new word at a plus #, as the next two. */ store: [NONE, State.Nothing, State.NewTerms],
  storeLong: [NONE, State.Nothing, State.NewTerms],
  storeDouble: [NONE, State.Nothing, State.NewTerms],
  /** The same for a word that is in use, and needs no trail. */ overwrite: [NONE, State.Nothing, HEAP],
  storeStack: [NONE, State.Nothing, State.Stack],
  /** a: sets register #. */ set: [NONE, State.Nothing, State.Registers],

  /** a */ deref: [I32, HEAP],
  /** a: the same, but it branches for a variable. */ derefBound: [I32, HEAP, State.Nothing, 'branches'],
  /** a: the same, but it branches for all but a small integer. */ derefInteger: [I32, HEAP, State.Nothing, 'branches'],
  /** a: the value of an integer of up to 64 bits. It branches for other cells, as the next four do. */ longOf: [I64, HEAP, State.Nothing, 'branches'],
  /** a: that of a float or a small integer. */ doubleOf: [F64, HEAP, State.Nothing, 'branches'],
  /** a: the lowest 64 bits of any integer that the kernel keeps. */ lowBitsOf: [I64, HEAP, State.Nothing, 'branches'],
  /** a: such an integer shifted right by #, if it has no more than 64 bits beside its sign. */ shiftedOf: [I64, HEAP, State.Nothing, 'branches'],
  /** a: its remainder by #, if it is not negative. */ remainderOf: [I64, HEAP, State.Nothing, 'branches'],
  /** a b: binds a variable. */ bind: [NONE, BINDING, BINDING],
  /** a b: branches unless two dereferenced cells unify. # is a set of `Met`, with the types of b above it. */ unify: [NONE, ALL, BINDING, 'branches'],
  /** The same where b is no variable, and a is likely to be one and need not be dereferenced. */ unifyOutput: [NONE, ALL, BINDING, 'branches'],
  /** a b: sets the argument at a reference until backtracking. */ assign: [NONE, BINDING, BINDING],
  /** a: undoes the trail down to a depth. */ undo: [NONE, BINDING, BINDING],
  /** a b: the cell of -1, 0 or 1 for two dereferenced terms. */ compare: [I32, HEAP],
  /** a b */ identical: [I32, HEAP],
  /** Asks for a safepoint if the stack is nearly full. a: the newest thing on it. */ watchStack: [NONE, State.Registers, State.Registers],
  /** A function that only reads: the kernel's, a helper, or JavaScript's. */ query: [I32, ALL],
  /** Any other such function. */ kernel: [I32, ALL, ALL],

  /** H and the room on the host's stack: spends fuel, and branches if a safepoint is due. */ enter: [NONE, State.Registers, State.Registers, 'branches'],
  /** Counts a call that is inline. Only the next `enter` looks at the fuel. */ spend: [NONE, State.Registers, State.Registers],
  /** a: branches if its truth is #. */ branch: [NONE, State.Nothing, State.Nothing, 'branches'],
  /** a: branches to the target of its key, if it has one. */ switch: [NONE, State.Nothing, State.Nothing, 'branches'],
  /** H, the room, arguments: calls a function, and gives H or a member of `Native`. */ call: [I32, ALL, ALL],
  /** The first output of that call. */ output: [I32, State.Registers],
  /** a: less what this function takes of the host's stack. */ descend: [I32],

  /** The inputs of the phis of its target. */ jump: [NONE, State.Nothing, State.Nothing, 'ends'],
  /** The values of its record. */ exit: [NONE, ALL, ALL, 'ends'],
  /** H and the first output; or a member of `Native`. */ return: [NONE, ALL, ALL, 'ends'],
  /** As `call`. That of the function itself is a loop. */ tailCall: [NONE, ALL, ALL, 'ends'],
  /** H, E, the first arguments: goes to a predicate. */ execute: [NONE, ALL, ALL, 'ends'],
  /** H and E: goes to the continuation in CP. */ proceed: [NONE, ALL, ALL, 'ends'],
  backtrack: [NONE, ALL, ALL, 'ends'],
} as const satisfies Record<string, Row>;

const operationOf = (name: string, [result, reads, writes, control]: Row): Operation => ({
  name,
  result,
  reads: reads ?? State.Nothing,
  writes: writes ?? State.Nothing,
  control: control ?? 'none',
});

export const OP = Object.fromEntries(
  Object.entries(ROWS).map(([name, row]) => [name, operationOf(name, row)]),
) as Record<keyof typeof ROWS, Operation>;

const numeric = new Map<string, Operation>();

/** Each of WebAssembly's operations on numbers is one of the IR too. They have no effects: a guard precedes a division. */
export function numericOperation(name: string): Operation {
  let operation = numeric.get(name);
  if (operation === undefined) {
    const isComparison = /\.(eq|ne|[lg][te])(_|$)/.test(name);
    const result = isComparison || name[3] !== '.' ? I32 : name[0] === 'i' ? I64 : F64;
    numeric.set(name, (operation = operationOf(name, [result])));
  }
  return operation;
}
