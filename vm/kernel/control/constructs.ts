// Runs a body that is a term: a called control construct, or a stored rule that has no code yet.
//
// What is left of a construct waits in an environment (see `Construct`), and its other branch in a choice point, so it
// needs no more room than compiled code. The body must be as `checkedBody` leaves it.
import { isStructure, Known, smallInteger, smallValue } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Invariant } from '../abi/invariants.js';
import { Choice, Construct, Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { atomNamed, functorNamed, Name } from '../abi/names.js';
import { Head, Stub } from '../abi/opcodes.js';
import { cutWithCleanups } from '../host.js';
import { arg, argumentsOf, derefInline, functorOf, hasFunctor, structureFunctor } from '../memory/heap.js';
import {
  choiceAt,
  currentLevel,
  popChoice,
  popFrame,
  pushChoice,
  pushFrame,
  restoreArguments,
} from '../memory/stack.js';
import { functorArity } from '../memory/texts.js';
import { check, copyWords, field, get, isBelow, set, setWord, word, X } from '../memory/words.js';
import { representationError } from './errors.js';
import { enter, MAX_ARITY, procedureOf } from './procedures.js';

/** The slot of an environment that has nothing to commit to. */
const NO_LEVEL: i32 = 0;

export function cutTo(level: i32): void {
  if (IS_CHECKED) check(level <= currentLevel(), Invariant.CutGoesToALiveChoice);
  if (level < get(Reg.Cleanup)) cutWithCleanups(level, false);
  else set(Reg.B, choiceAt(level));
}

/** Disarms the choice point at a level, and keeps newer ones. */
export function softCut(level: i32): void {
  if (choiceAt(level) === get(Reg.B)) popChoice();
  else setWord(choiceAt(level), Choice.Alternative, ~Stub.Disarmed);
}

/** A reference is a multiple of 8, so with its lowest bit set it passes for an integer. */
function setRegisters(goal: Cell, context: Ref, level: i32): void {
  setWord(X, 0, goal);
  setWord(X, 1, context | 1);
  setWord(X, 2, smallInteger(level));
}

function postpone(continuation: Ref, goal: Cell, context: Ref, level: i32, commit: i32): void {
  const frame = pushFrame(continuation, Construct.Size);
  setWord(frame, Construct.Goal, goal);
  setWord(frame, Construct.Context, context | 1);
  setWord(frame, Construct.Level, smallInteger(level));
  setWord(frame, Construct.Commit, smallInteger(commit));
}

/** Goals are called in the module of the predicate `context`, and a cut goes to `level`. */
export function solve(goal: Cell, context: Ref, level: i32): Ref {
  set(Reg.Site, context);
  while (true) {
    // A safepoint makes room, and runs the goals that the head or the last goal has woken.
    if (get(Reg.Wake) !== 0 || isBelow(get(Reg.E), get(Reg.StackLimit))) {
      setRegisters(goal, context, level);
      return enter(Stub.Solve);
    }
    goal = derefInline(goal);
    const functor = isStructure(goal) ? structureFunctor(goal) : functorOf(goal);
    const args = argumentsOf(goal);
    if (functor === Known.CommaFunctor) {
      if (derefInline(word(args)) === atomNamed(Name.Cut) && level >= get(Reg.Cleanup)) {
        cutTo(level);
        goal = word(args, 1);
        continue;
      }
      postpone(Stub.Conjoin, word(args, 1), context, level, NO_LEVEL);
      goal = word(args);
    } else if (functor === functorNamed(Name.Semicolon, 2) || functor === functorNamed(Name.Bar, 2)) {
      const before = currentLevel();
      setRegisters(word(args, 1), context, level);
      pushChoice(Stub.Else, 0);
      goal = derefInline(word(args));
      const commits = hasFunctor(goal, functorNamed(Name.Arrow, 2));
      if (commits || hasFunctor(goal, functorNamed(Name.SoftArrow, 2))) {
        postpone(commits ? Stub.Then : Stub.SoftThen, arg(goal, 1), context, level, commits ? before : currentLevel());
        goal = arg(goal, 0);
        level = currentLevel();
      } else if (isBelow(get(Reg.B), get(Reg.StackLimit))) {
        setRegisters(goal, context, level);
        return enter(Stub.Solve);
      }
    } else if (functor === functorNamed(Name.Arrow, 2) || functor === functorNamed(Name.SoftArrow, 2)) {
      const continuation = functor === functorNamed(Name.Arrow, 2) ? Stub.Commit : Stub.Conjoin;
      postpone(continuation, word(args, 1), context, level, currentLevel());
      goal = word(args);
      level = currentLevel();
    } else if (goal === atomNamed(Name.Cut)) {
      cutTo(level);
      return Stub.Proceed;
    } else if (goal === Known.True && get(Reg.IsDebugging) === 0) return Stub.Proceed;
    else {
      if (functorArity(functor) > MAX_ARITY) return representationError(Name.MaxProcedureArity);
      const header = procedureOf(field(context, Head.Module), functor);
      copyWords(X, args, functorArity(functor));
      return enter(header);
    }
  }
}

export function solveRegisters(): Ref {
  return solve(word(X, 0), word(X, 1) - 1, smallValue(word(X, 2)));
}

export function solveElse(): Ref {
  restoreArguments(3);
  popChoice();
  return solveRegisters();
}

/** After a return to one of the continuations. */
export function solveRest(continuation: Ref): Ref {
  // A cleanup handler that the cut runs may collect, and move the stack.
  const commit = smallValue(word(get(Reg.E), Construct.Commit));
  if (continuation === Stub.SoftThen) softCut(commit);
  else if (continuation !== Stub.Conjoin) cutTo(commit);
  const frame = popFrame();
  return solve(
    word(frame, Construct.Goal),
    word(frame, Construct.Context) - 1,
    smallValue(word(frame, Construct.Level)),
  );
}
