// The instruction table. Each instruction is declared here once; its type, its encoding in a file, its verification,
// its disassembly and the liveness of registers all derive from the declaration.
import type { NumberTerm, Term } from './term.js';

/** X registers count up from 0 (the first argument), and the slots of an environment count down from -1. */
export type Register = number;
export const permanent = (slot: number): Register => ~slot;
export const isPermanent = (register: Register): boolean => register < 0;
export const slotOf = (register: Register): number => ~register;

export const MAX_PREDICATE_ARITY = 1024;
export const X_REGISTERS = 2048;
export const MAX_EXPRESSION_DEPTH = 32;

/** Names a `label` instruction further on in the same clause. Labels are positive. */
export type Label = number;
/** In place of a label: backtrack. */
export const BACKTRACK: Label = 0;

export interface Functor {
  readonly name: string;
  readonly arity: number;
}

/** Any operator is allowed: one that is not evaluable raises its error when the instruction runs. */
export type Expression =
  | { readonly register: Register }
  | { readonly value: NumberTerm }
  | { readonly operator: string; readonly operands: readonly Expression[] };

// Files refer to the members of these lists by position, so they only ever grow at the end.
export const TYPE_TESTS = [
  'var',
  'nonvar',
  'atom',
  'number',
  'integer',
  'float',
  'atomic',
  'compound',
  'callable',
] as const;
export const RELATIONS = ['eq', 'ne', 'lt', 'ge', 'gt', 'le'] as const;
export type TypeTest = (typeof TYPE_TESTS)[number];
export type Relation = (typeof RELATIONS)[number];

interface OperandTypes {
  /** A register that holds a term. */
  read: Register;
  write: Register;
  /** A register that holds a cut level. */
  level: Register;
  /** An atom, a string or a number. */
  constant: Term;
  /** A constant for which `isWord` holds. */
  word: Term;
  /** A compound term without variables. */
  ground: Term;
  functor: Functor;
  /** A call reads as many argument registers as the arity says, and destroys every X register. */
  predicate: Functor;
  count: number;
  label: Label;
  /** Where a failed test goes: a label, or BACKTRACK. */
  otherwise: Label;
  expression: Expression;
  type: TypeTest;
  relation: Relation;
}
export type OperandKind = keyof OperandTypes;

interface Declaration {
  /** The opcode in a file. Released codes never change. */
  readonly code: number;
  readonly operands: Readonly<Record<string, OperandKind>>;
  readonly meaning: string;
  /** Control never reaches the next instruction. */
  readonly ends?: true;
  /** It may bind a variable. */
  readonly binds?: true;
}

// prettier-ignore
export const INSTRUCTIONS = {
  get_variable: { code: 1, operands: { to: 'write', from: 'read' }, meaning: 'Copies an argument to the register of a new variable.' },
  get_value: { code: 2, operands: { value: 'read', from: 'read' }, binds: true, meaning: 'Unifies two registers.' },
  get_constant: { code: 3, operands: { constant: 'constant', from: 'read' }, binds: true, meaning: 'Unifies a register with a constant.' },
  get_list: { code: 4, operands: { from: 'read' }, binds: true, meaning: 'Reads a list cell, or binds a variable to a new one. Two arguments follow.' },
  get_structure: { code: 5, operands: { functor: 'functor', from: 'read' }, binds: true, meaning: 'Reads a structure, or binds a variable to a new one. Its arguments follow.' },
  get_ground: { code: 6, operands: { constant: 'ground', from: 'read' }, binds: true, meaning: 'Unifies a register with a copy of a large ground term.' },

  put_variable: { code: 7, operands: { variable: 'write', to: 'write' }, meaning: 'Makes a variable on the heap and puts it in both registers.' },
  put_value: { code: 8, operands: { from: 'read', to: 'write' }, meaning: 'Copies a register.' },
  put_constant: { code: 9, operands: { constant: 'constant', to: 'write' }, meaning: 'Loads a constant.' },
  put_list: { code: 10, operands: { to: 'write' }, meaning: 'Starts a new list cell. Two arguments follow.' },
  put_structure: { code: 11, operands: { functor: 'functor', to: 'write' }, meaning: 'Starts a new structure. Its arguments follow.' },
  put_ground: { code: 12, operands: { constant: 'ground', to: 'write' }, meaning: 'Loads a copy of a large ground term.' },

  unify_variable: { code: 13, operands: { to: 'write' }, meaning: 'Loads the next argument, or makes it a new variable.' },
  unify_value: { code: 14, operands: { from: 'read' }, meaning: 'Unifies the next argument with a register, or stores the register there.' },
  unify_constant: { code: 15, operands: { constant: 'word' }, meaning: 'Unifies the next argument with a constant, or stores the constant there.' },
  unify_void: { code: 16, operands: { count: 'count' }, meaning: 'Skips arguments, or makes them new variables.' },

  allocate: { code: 17, operands: { size: 'count' }, meaning: 'Pushes an environment with this many slots.' },
  deallocate: { code: 18, operands: {}, meaning: 'Pops the environment and restores its continuation.' },
  call: { code: 19, operands: { predicate: 'predicate' }, binds: true, meaning: 'Calls a predicate and goes on with the next instruction. Needs an environment.' },
  execute: { code: 20, operands: { predicate: 'predicate' }, ends: true, meaning: 'Jumps to a predicate: the last call.' },
  proceed: { code: 21, operands: {}, ends: true, meaning: 'Returns to the continuation.' },
  fail: { code: 22, operands: {}, ends: true, meaning: 'Backtracks.' },

  neck_cut: { code: 23, operands: {}, meaning: 'Cuts the clause. Only before any `call` or `trust_me`.' },
  get_level: { code: 24, operands: { to: 'write' }, meaning: 'Saves the level that cuts the clause. Only before any `call` or `trust_me`.' },
  get_choice: { code: 25, operands: { to: 'write' }, meaning: 'Saves the level of the newest choice point.' },
  cut: { code: 26, operands: { level: 'level' }, meaning: 'Removes the choice points that are newer than a level.' },
  soft_cut: { code: 27, operands: { level: 'level' }, meaning: 'Disarms the choice point at a level, which `try_me_else` pushed, and keeps newer ones.' },

  try_me_else: { code: 28, operands: { alternative: 'label' }, meaning: 'Pushes a choice point for a branch of this clause. Needs an environment, and saves no X register.' },
  trust_me: { code: 29, operands: {}, meaning: 'Pops that choice point. Stands right after its label, which nothing else may reach.' },
  jump: { code: 30, operands: { target: 'label' }, ends: true, meaning: 'Goes forward to a label.' },
  label: { code: 31, operands: { id: 'count' }, meaning: 'Marks a place.' },

  test_type: { code: 32, operands: { type: 'type', from: 'read', otherwise: 'otherwise' }, meaning: 'Tests the type of a term.' },
  test_order: { code: 33, operands: { relation: 'relation', left: 'read', right: 'read', otherwise: 'otherwise' }, meaning: 'Compares two terms in the standard order.' },
  test_arithmetic: { code: 34, operands: { relation: 'relation', left: 'expression', right: 'expression', otherwise: 'otherwise' }, meaning: 'Compares the values of two expressions.' },
  evaluate: { code: 35, operands: { expression: 'expression', to: 'write' }, meaning: 'Loads the value of an expression.' },

  wake: { code: 36, operands: {}, meaning: 'Runs the goals that bindings have woken, before a unification of the body.' },
} as const satisfies Record<string, Declaration>;

export type InstructionName = keyof typeof INSTRUCTIONS;
type Operands<Kinds> = { readonly [Name in keyof Kinds]: OperandTypes[Kinds[Name] & OperandKind] };
export type InstructionOf<Name extends InstructionName> = Name extends unknown
  ? { readonly op: Name } & Operands<(typeof INSTRUCTIONS)[Name]['operands']>
  : never;
export type Instruction = InstructionOf<InstructionName>;

/** The code of one clause. Control only goes forward. */
export type ClauseCode = readonly Instruction[];

export function declarationOf(name: InstructionName): Declaration {
  return INSTRUCTIONS[name];
}

/** Whether a constant may be the operand of `unify_constant`: an atom, or an integer of 31 bits. */
export function isWord(constant: Term): boolean {
  return typeof constant === 'string' || (typeof constant === 'number' && constant >= -(2 ** 30) && constant < 2 ** 30);
}

/**
 * The code that chooses among the clauses of a predicate. It is made when the predicate is linked, since clauses may
 * come from several files, and so is never stored. A target is a position in the same list; a clause is an index.
 */
export type IndexInstruction =
  | { readonly op: 'switch_on_term'; variable: Target; constant: Target; list: Target; structure: Target }
  | { readonly op: 'switch_on_constant'; cases: [Term, Target][]; otherwise: Target }
  | { readonly op: 'switch_on_structure'; cases: [Functor, Target][]; otherwise: Target }
  | { readonly op: 'try' | 'retry' | 'trust'; readonly clause: number };

export const INDEX_MEANINGS: Record<IndexInstruction['op'], string> = {
  switch_on_term: 'Goes to one of four targets, as X1 is a variable, a constant, a list cell or a structure.',
  switch_on_constant: 'Looks up the constant in X1, and goes to the last target if it is not listed.',
  switch_on_structure: 'Does the same for the name and arity of the structure in X1.',
  try: 'Pushes a choice point and runs a clause.',
  retry: 'Runs the next clause after backtracking.',
  trust: 'Pops the choice point and runs the last clause.',
};

export type Target = { readonly position: number } | { readonly clause: number } | 'fail';

/** What a clause demands of its first argument, if anything. */
export type ClauseKey = { readonly constant: Term } | { readonly functor: Functor } | undefined;

export interface PredicateCode {
  readonly arity: number;
  /** Empty when there is one clause. Otherwise it ends with the chain that tries every clause. */
  readonly index: readonly IndexInstruction[];
  readonly keys: readonly ClauseKey[];
  readonly clauses: readonly ClauseCode[];
}
