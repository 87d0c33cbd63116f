// The errors of the kernel's built-ins. Each function makes the ball, and returns the position that throws it.
// They build in the margin, so nothing moves.
import { isVariable, smallInteger, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer, Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { atomNamed, functorNamed, Name } from '../abi/names.js';
import { Head, Stub } from '../abi/opcodes.js';
import { compound, take } from '../memory/heap.js';
import { functorArity, functorName } from '../memory/texts.js';
import { add, field, get, set, setValue, STEP } from '../memory/words.js';
import { Copy, record } from '../terms/copy.js';

export function throwBall(ball: Cell): Ref {
  record(Buffer.Ball, ball, Copy.Attributes);
  add(Reg.Balls, 1);
  set(Reg.BallSite, get(Reg.Site));
  return Stub.Throw;
}

export function indicatorOf(functor: Cell): Cell {
  return compound(Name.Slash, functorName(functor), smallInteger(functorArity(functor)));
}

function throwBlaming(formal: Cell, culprit: Cell): Ref {
  const message = take(1);
  setValue(message, message);
  return throwBall(compound(Name.Error, formal, compound(Name.Context, culprit, message)));
}

function inSystem(functor: Cell): Cell {
  return compound(Name.Colon, atomNamed(Name.System), indicatorOf(functor));
}

/** Blames the built-in that is running, or else the inline goal. */
export function throwError(formal: Cell): Ref {
  const functor = get(Reg.Running) === 0 ? get(Reg.Goal) : field(get(Reg.Running), Head.Functor);
  return throwBlaming(formal, get(Reg.Iso) === 0 ? inSystem(functor) : indicatorOf(functor));
}

export function zeroDivisor(functor: Cell): Ref {
  return throwBlaming(compound(Name.EvaluationError, atomNamed(Name.ZeroDivisor)), inSystem(functor));
}

export function instantiationError(): Ref {
  return throwError(atomNamed(Name.InstantiationError));
}

export function uninstantiationError(culprit: Cell): Ref {
  return throwError(compound(Name.UninstantiationError, culprit));
}

export function typeError(type: Name, culprit: Cell): Ref {
  return throwError(compound(Name.TypeError, atomNamed(type), culprit));
}

export function domainError(domain: Name, culprit: Cell): Ref {
  return throwError(compound(Name.DomainError, atomNamed(domain), culprit));
}

/** `existence_error(Kind, Part, Whole)`. */
export function missingPart(kind: Name, part: Cell, whole: Cell): Ref {
  const start = take(4);
  setValue(start, functorNamed(Name.ExistenceError, 3));
  setValue(start + STEP, atomNamed(kind));
  setValue(start + 2 * STEP, part);
  setValue(start + 3 * STEP, whole);
  return throwError(start | Tag.Structure);
}

export function representationError(limit: Name): Ref {
  return throwError(compound(Name.RepresentationError, atomNamed(limit)));
}

/** An instantiation error for a variable, and a type error for anything else. */
export function expected(type: Name, cell: Cell): Ref {
  return isVariable(cell) ? instantiationError() : typeError(type, cell);
}

/** @inline */
export function outcome(succeeds: boolean): Ref {
  return succeeds ? Stub.Proceed : Stub.Fail;
}

/** What a function that makes a term returns after it has thrown a ball. @inline */
export function noTerm(_position: Ref): Cell {
  return 0;
}
