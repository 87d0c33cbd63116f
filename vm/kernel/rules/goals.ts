// What kind of goal a term is. The goals that are inline are those of compiler/passes/control.ts.
import { isCallable, isVariable, Known } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Name } from '../abi/names.js';
import { Kind, Order } from '../abi/opcodes.js';
import { arityIn, functorIn, part } from './image.js';
import { ascend, descend } from './output.js';

export const enum Goal {
  Call,
  Invalid,
  True,
  Fail,
  Cut,
  Conjunction,
  Disjunction,
  Conditional,
  SoftConditional,
  Negation,
  Once,
  Unify,
  Differ,
  Is,
  TypeTest,
  OrderTest,
  ArithmeticTest,
}

/** The kinds or the orders that the latest test accepts. */
export let accepted: i32 = 0;

function test(kind: Goal, mask: i32): Goal {
  accepted = mask;
  return kind;
}

// prettier-ignore
export function kindOf(goal: Cell): Goal {
  if (!isCallable(goal)) return isVariable(goal) ? Goal.Call : Goal.Invalid;
  const name = functorIn(goal) >>> 9;
  const arity = arityIn(goal);
  if (arity === 0) {
    if (goal === Known.True) return Goal.True;
    return name === Name.Cut ? Goal.Cut : name === Name.Fail || name === Name.False ? Goal.Fail : Goal.Call;
  }
  switch (arity === 1 ? name : 0) {
    case Name.Negation: return Goal.Negation;
    case Name.Once: return Goal.Once;
    case Name.Var: return test(Goal.TypeTest, Kind.Variable);
    case Name.Nonvar: return test(Goal.TypeTest, ~Kind.Variable);
    case Name.Atom: return test(Goal.TypeTest, Kind.Atom);
    case Name.Number: return test(Goal.TypeTest, Kind.Number);
    case Name.Integer: return test(Goal.TypeTest, Kind.Integer);
    case Name.Float: return test(Goal.TypeTest, Kind.Float);
    case Name.Atomic: return test(Goal.TypeTest, ~(Kind.Variable | Kind.Compound));
    case Name.Compound: return test(Goal.TypeTest, Kind.Compound);
    case Name.Callable: return test(Goal.TypeTest, Kind.Atom | Kind.Compound);
  }
  switch (arity === 2 ? name : 0) {
    case Name.Comma: return Goal.Conjunction;
    case Name.Semicolon: case Name.Bar: return Goal.Disjunction;
    case Name.Arrow: return Goal.Conditional;
    case Name.SoftArrow: return Goal.SoftConditional;
    case Name.Equal: return Goal.Unify;
    case Name.Differ: return Goal.Differ;
    case Name.Is: return Goal.Is;
    case Name.Identical: return test(Goal.OrderTest, Order.Equal);
    case Name.NotIdentical: return test(Goal.OrderTest, ~Order.Equal);
    case Name.Before: return test(Goal.OrderTest, Order.Less);
    case Name.NotAfter: return test(Goal.OrderTest, Order.Less | Order.Equal);
    case Name.After: return test(Goal.OrderTest, Order.Greater);
    case Name.NotBefore: return test(Goal.OrderTest, Order.Greater | Order.Equal);
    case Name.SameValue: return test(Goal.ArithmeticTest, Order.Equal);
    case Name.OtherValue: return test(Goal.ArithmeticTest, ~Order.Equal);
    case Name.Less: return test(Goal.ArithmeticTest, Order.Less);
    case Name.AtMost: return test(Goal.ArithmeticTest, Order.Less | Order.Equal);
    case Name.Greater: return test(Goal.ArithmeticTest, Order.Greater);
    case Name.AtLeast: return test(Goal.ArithmeticTest, Order.Greater | Order.Equal);
  }
  return Goal.Call;
}

/** A test, or a row of them: it needs no choice point. */
export function isTest(goal: Cell): boolean {
  while (kindOf(goal) === Goal.Conjunction && kindOf(part(goal, 0)) >= Goal.TypeTest) goal = part(goal, 1);
  return kindOf(goal) >= Goal.TypeTest;
}

/** False if every path through it ends in `fail`. */
export function canSucceed(goal: Cell): boolean {
  while (true) {
    const kind = kindOf(goal);
    if (kind < Goal.Conjunction || kind > Goal.SoftConditional || !descend()) return kind !== Goal.Fail;
    const first = canSucceed(part(goal, 0));
    ascend();
    if (first === (kind === Goal.Disjunction)) return first;
    goal = part(goal, 1);
  }
}
