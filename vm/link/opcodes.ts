// The instructions in memory. They are made by the linker, never stored, and free to change in any release.
// Operands: x is the index of an X register in `mem`, y the offset of a slot from E, p the header of a predicate,
// and `v` is `x << 1` or a small integer cell.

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
  /** words */ Allocate,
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
  /** x */ SoftCut,
  /** alternative, label of the live slots */ TryMeElse,
  TrustMe,
  /** position */ Jump,
  /** mask of accepted kinds, x, otherwise */ TestType,
  /** mask of accepted orders, x x otherwise */ TestOrder,
  /** mask of accepted orders, x v otherwise */ TestArithmetic,
  /** x x */ Evaluate,
  /** functor x v x */ Add,
  Subtract,
  Multiply,
  Divide,
  Modulo,
  And,
  ShiftRight,
  /** functor x v x; the second operand of a unary function is a dummy */ Apply,
  /** functor x x x x */ ApplyMany,
  /** positions for a variable, a constant, a list and a structure */ SwitchOnTerm,
  /** mask, then a hash table of key and position; an empty row holds the position for other keys */ SwitchOnKey,
  /** arity, position of the clause, and the two words of the next label */ Try,
  Retry,
  Trust,

  // The interpreter leaves the rare cases of these to the driver.
  /** x */ Cut,
  /** next position, whether there is an environment, count, that many x */ Wake,
  /** predicate id; stands for Builtin in the header of `arg/3` */ Arg,
  /** predicate id; and in that of `functor/3` */ Functor,

  // The interpreter leaves the rest to the driver.
  /** predicate id */ Builtin,
  /** predicate id */ Native,
  /** predicate id */ Redo,
  /** predicate id */ CheckCall,
  CheckReturn,
  /** Returns from woken goals. */
  Resume,
  Succeed,
  Exhausted,
  Suspend,
}

/** Bits of the operand of TestType. A box is a float or a large integer. */
export const enum Kind {
  Variable = 1,
  Integer = 2,
  Float = 4,
  Atom = 8,
  String = 16,
  Compound = 32,
}

/** Bits of the operand of TestOrder and TestArithmetic. */
export const enum Order {
  Less = 1,
  Equal = 2,
  Greater = 4,
  /** A NaN was compared. */
  Unordered = 8,
}

/** Positions of the code that every machine starts with. Each is a label with nothing live, four words apart. */
export const enum Stub {
  Fail = 4,
  Proceed = 8,
  CheckReturn = 12,
  Succeed = 20,
  Suspend = 24,
  /** The continuation of woken goals. Its environment holds a term of saved registers, and a label. */
  Resume = 28,
  /** The alternative of the choice point under a query, which holds one term. */
  Exhausted = 32,
  /** The alternative of a choice point that a soft cut has disarmed. */
  Disarmed = 36,
  End = 40,
}

// Each predicate has a header in the code, which calls refer to:
//
//   | entry | calls | stub op, operand | Enter p | CheckCall id | 0, arity | Redo id |
export const enum Head {
  Entry = 0,
  Calls = 1,
  Stub = 2,
  Enter = 4,
  Check = 6,
  Id = 7,
  Redo = 10,
  Size = 12,
}

export const enum Hash {
  Multiplier = -0x61c8864f,
}

export const keySlot = (key: number, mask: number): number => (Math.imul(key, Hash.Multiplier) >>> 16) & mask;
