// From a module and a functor to the header of a predicate, and calls of terms.
import { isAtom, isCallable, isStructure, Known, Size } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { atomNamed, functorNamed, Name } from '../abi/names.js';
import { Head, Stub } from '../abi/opcodes.js';
import { findProcedure } from '../host.js';
import { arg, argumentsOf, derefInline, hasFunctor, structureFunctor } from '../memory/heap.js';
import { newMap, put, rowOf } from '../memory/maps.js';
import { functorArity, functorName, makeFunctor } from '../memory/texts.js';
import { copyWords, field, get, setWord, word, WORD, X } from '../memory/words.js';
import { expected, noTerm, representationError, typeError } from './errors.js';

export const MAX_ARITY: i32 = 1024;

/** By a hash of the module and the functor. Two that collide take turns. */
let headers: Ref = 0;

export function openProcedures(): void {
  headers = newMap();
}

/** @inline */
function keyOf(module: Cell, functor: Cell): i32 {
  return functor + (module >>> 6) * 0x3c6ef372;
}

/** @inline */
export function procedureInline(module: Cell, functor: Cell): Ref {
  const header = word(rowOf(headers, keyOf(module, functor)), 1);
  const isRight = header !== 0 && field(header, Head.Functor) === functor && field(header, Head.Module) === module;
  return isRight ? header : askForProcedure(module, functor);
}

function askForProcedure(module: Cell, functor: Cell): Ref {
  const header = findProcedure(module, functor);
  put(headers, keyOf(module, functor), header);
  return header;
}

export function procedureOf(module: Cell, functor: Cell): Ref {
  return procedureInline(module, functor);
}

/** @inline */
export function enter(header: Ref): Ref {
  return header + WORD * Head.Enter;
}

/** A predicate of the libraries, whose arguments are in the X registers. */
export function callSystem(name: Name, arity: i32): Ref {
  return enter(procedureOf(atomNamed(Name.System), functorNamed(name, arity)));
}

/** The module whose code called the running built-in. @inline */
export function contextModule(): Cell {
  return field(get(Reg.Running), Head.Module);
}

/** The innermost module that `stripModule` found. */
export let strippedModule: Cell = 0;

/** Takes the `Module:` prefixes off a term. Returns 0 after an error. */
export function stripModule(term: Cell, module: Cell): Cell {
  for (let steps = get(Reg.H) >> 3; hasFunctor(term, Known.ColonFunctor) && isAtom(arg(term, 0)); term = arg(term, 1)) {
    if (--steps === 0) return noTerm(typeError(Name.AcyclicTerm, term));
    module = arg(term, 0);
  }
  strippedModule = module;
  return term;
}

/** Calls a closure with further arguments, which are in the X registers after the first. */
export function callClosure(goal: Cell, module: Cell, extra: i32): Ref {
  if (hasFunctor(goal, Known.ColonFunctor) && isAtom(derefInline(word(argumentsOf(goal))))) {
    module = derefInline(word(argumentsOf(goal)));
    goal = derefInline(word(argumentsOf(goal), 1));
  }
  if (hasFunctor(goal, Known.ColonFunctor)) {
    if ((goal = stripModule(goal, module)) === 0) return Stub.Throw;
    if (hasFunctor(goal, Known.ColonFunctor)) return expected(Name.Module, arg(goal, 0));
    module = strippedModule;
  }
  if (!isCallable(goal)) return expected(Name.Callable, goal);
  let functor = isStructure(goal) ? structureFunctor(goal) : isAtom(goal) ? makeFunctor(goal, 0) : Known.ListFunctor;
  const arity = functorArity(functor);
  if (arity + extra > MAX_ARITY) return representationError(Name.MaxProcedureArity);
  functor = arity + extra < Size.WideArity ? functor + (extra << 1) : makeFunctor(functorName(functor), arity + extra);
  const header = procedureInline(module, functor);
  if (arity === 0) copyWords(X, X + WORD, extra);
  else if (arity > 1) for (let i = extra - 1; i >= 0; i--) setWord(X, arity + i, word(X, i + 1));
  copyWords(X, argumentsOf(goal), arity);
  return enter(header);
}
