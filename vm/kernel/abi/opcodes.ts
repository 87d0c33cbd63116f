// The instructions in memory. They are made by the linker, never stored, and free to change in any release.
// Operands: x is the address of an X register, y the offset in bytes of a slot from E, p the header of a predicate,
// and `v` is an x or a small integer cell. A `note` is described by `Note`.

export const enum Op {
  /** x x */ Move = 1,
  /** x x x x */ Move2,
  /** y x */ Load,
  /** y x y x */ Load2,
  /** x y */ Store,
  /** x y x y */ Store2,
  /** x x */ GetValue,
  /** cell x */ GetConstant,
  /** x */ GetList,
  /** x, and two x for `unify_variable` */ GetListVariables,
  /** x, x for `unify_value`, x for `unify_variable` */ GetListValueVariable,
  /** functor x */ GetStructure,
  /** x */ UnifyVariable,
  /** x x */ UnifyVariable2,
  /** y */ UnifyVariableY,
  /** x */ UnifyValue,
  /** cell */ UnifyConstant,
  /** count */ UnifyVoid,
  /** x x */ PutVariable,
  /** y x */ PutVariableY,
  /** cell x */ PutConstant,
  /** size x image... */ PutImage,
  /** x */ PutList,
  /** functor x */ PutStructure,
  /** x */ SetVariable,
  /** x */ SetValue,
  /** y */ SetValueY,
  /** cell */ SetConstant,
  /** bytes */ Allocate,
  Deallocate,
  /** p label */ Call,
  /** p */ Execute,
  /** p */ DeallocateExecute,
  /** p; as Execute, but the site of the call stays as it is */ Enter,
  /** p; goes on with another predicate's code, within the same call */ Forward,
  Proceed,
  Fail,
  NeckCut,
  /** x */ GetLevel,
  /** x */ GetChoice,
  /** x */ Cut,
  /** x */ SoftCut,
  /** alternative, label of the live slots */ TryMeElse,
  TrustMe,
  /** position */ Jump,
  /** next position, whether there is an environment, count, that many x */ Wake,
  /** mask of accepted kinds, x, otherwise */ TestType,
  /** mask of accepted orders, x x otherwise */ TestOrder,
  /** note, mask of accepted orders, x v otherwise */ TestArithmetic,
  /** note x x */ Evaluate,
  /** note functor x v x */ Add,
  Subtract,
  Multiply,
  Divide,
  Modulo,
  And,
  ShiftRight,
  /** note functor x v x; the operands that a function lacks are dummies */ Apply,
  /** note functor x x x x */ ApplyMany,
  /** positions for a variable, a constant, a list and a structure */ SwitchOnTerm,
  /** mask, then a hash table of key and position; an empty row holds the position for other keys */ SwitchOnKey,
  /** path, position if it has no key, and the operands of SwitchOnKey */ SwitchOnPath,
  /** arity, position of the clause, and the two words of the next label */ Try,
  Retry,
  Trust,
  /** See `Selection`. */ Select,
  Reselect,
  /** Shows the host the machine. Only code that is linked to be watched has it. */ Pause,

  // The interpreter's loop leaves the rest to `step`.
  /** a member of `Primitive`, p */ Primitive,
  /** predicate id, p; a built-in of the host's */ Builtin,
  /** predicate id, p */ Redo,
  /** table */ Search,
  /** use */ NextClause,
  NextPart,
  NextAnswer,
  /** unused, p */ Native,
  /** A goal, its context and its cut level are in the X registers. */ Solve,
  /** The continuations and the alternative of control constructs. */ SolveRest,
  SolveElse,
  Throw,
  /** Returns from woken goals. */ Resume,
  /** p */ CheckCall,
  CheckReturn,

  // And these end a run of the kernel.
  Succeed,
  Exhausted,
  Suspend,
  Uncaught,
}

/** The name of the inline goal, and below it what its operands have been other than small integers. */
export const enum Note {
  Nothing = 0,
  Floats = 1,
  Longs = 2,
  /** Larger integers, ratios, and terms to evaluate. */
  Others = 4,
  NameShift = 8,
}

/** The bytes of an instruction's first word, whose lowest has the opcode, in which observe.ts says what it has met. */
export const enum Seen {
  /** A call or an alternative has run, a test has passed, or a unification has met a term that is no variable. */
  Usual = 1,
  /** A test has failed, or a unification has met a variable. */
  Other,
  /** A set of `Unified`. */
  Unified,
  /** No byte, but the bit of the opcode that asks for this. */
  Observed = 128,
}

/** What a unification of two terms has needed, beyond comparing their cells. The first is the one from the call. */
export const enum Unified {
  FirstVariable = 1,
  SecondVariable = 2,
  TwoVariables = 4,
  TwoPointers = 8,
}

/** Bits of the operand of TestType. A box is a float or a large integer. */
export const enum Kind {
  Variable = 1,
  Integer = 2,
  Float = 4,
  Atom = 8,
  String = 16,
  Compound = 32,
  /** A rational number that is no integer. */
  Ratio = 64,
  Number = Integer | Float | Ratio,
}

/** Bits of the operand of TestOrder and TestArithmetic. */
export const enum Order {
  Less = 1,
  Equal = 2,
  Greater = 4,
  /** A NaN was compared. */
  Unordered = 8,
}

// A choice among clauses by their keys at up to three paths: see database/keys.ts. Each row is an alternative.
//
//   | Select | arity | paths... | rows... | a row whose clause is 0 |
export const enum Selection {
  Arity = 1,
  Paths,
  MaxPaths = 3,
  Rows = Paths + MaxPaths,
}

//   | native | arity | Reselect | position of the Select | position of the clause | keys... |
export const enum Row {
  Label = 2,
  Select,
  Clause,
  Keys,
  Size = Keys + Selection.MaxPaths,
}

/** A path is one more than the position of an argument, and then likewise of an argument within it, and so on. */
export const enum Path {
  ArgumentBits = 11,
  FieldBits = 4,
  MaxFields = 5,
}

// Each predicate has a header, which calls refer to. Some of its words are instructions.
export const enum Head {
  Entry,
  Calls,
  /** An instruction and two operands, for a predicate that has no code of its own, or whose code is translated. */
  Stub,
  Enter = Head.Stub + 3,
  Check = Enter + 2,
  Arity = Check + 3,
  Redo,
  Id = Redo + 1,
  Functor = Redo + 3,
  Module,
  /** Its clauses, if a program may change them. */
  Table,
  /** Where translated code calls it. */
  Slot,
  Size,
}

/** Positions of the code that every machine starts with. Each is a label, four words from the next. */
export const enum Stub {
  Fail = 16,
  Proceed = 32,
  CheckReturn = 48,
  Succeed = 64,
  Suspend = 80,
  /** The continuation of woken goals. */
  Resume = 96,
  /** The alternative of the choice point under a query, which holds one term. */
  Exhausted = 112,
  /** The alternative of a choice point that a soft cut has disarmed. */
  Disarmed = 128,
  /** Fails like `Fail`, but translated code does not know it, and leaves it to the interpreter. */
  FailOutside = 132,
  /** Looks for the catcher of the ball. */
  Throw = 144,
  Conjoin = 160,
  /** After a condition that has no else branch, one that has, and one that is soft. */
  Commit = 176,
  Then = 192,
  SoftThen = 208,
  Else = 224,
  /** The alternatives of the searches of clauses that are no calls, by `Use`, from 1. */
  NextClause = 224,
  NextAnswer = 288,
  /** No instruction: it tells translated code to call the predicate in the Callee register. */
  Callee = 296,
  Uncaught = 300,
  /** The header of the predicate that goes on with a control construct. */
  Solve = 304,
  NextPart = 400,
  End = 416,
}

/** The first slots of the table of translated code. A function in it takes H, E and its slot, and returns a position. */
export const enum Slot {
  /** Stands for the predicate in the Callee register, which is not translated. */
  Outside = 1,
  FirstFree,
}

export const enum Hash {
  Multiplier = -0x61c8864f,
  /** The hash of a big integer is its remainder by this prime. */
  Modulus = 0x1ffffffd,
}
