// From a module and a functor to the header of a predicate, and calls of terms.
import { isAtom, isCallable, Known } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { atomNamed, functorNamed, Name } from '../abi/names.js';
import { Head } from '../abi/opcodes.js';
import { findProcedure } from '../host.js';
import { arg, argumentsOf, functorOf, hasFunctor } from '../memory/heap.js';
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

export function procedureOf(module: Cell, functor: Cell): Ref {
  const key = functor + (module >>> 6) * 0x3c6ef372;
  let header = word(rowOf(headers, key), 1);
  if (header !== 0 && field(header, Head.Functor) === functor && field(header, Head.Module) === module) return header;
  header = findProcedure(module, functor);
  put(headers, key, header);
  return header;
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

/** Calls a goal without prefixes, with further arguments, which are in the X registers after the first. */
export function callGoal(goal: Cell, module: Cell, extra: i32): Ref {
  if (hasFunctor(goal, Known.ColonFunctor)) return expected(Name.Module, arg(goal, 0));
  if (!isCallable(goal)) return expected(Name.Callable, goal);
  let functor = functorOf(goal);
  const arity = functorArity(functor);
  if (arity + extra > MAX_ARITY) return representationError(Name.MaxProcedureArity);
  if (extra > 0) functor = makeFunctor(functorName(functor), arity + extra);
  const header = procedureOf(module, functor);
  if (arity === 0) copyWords(X, X + WORD, extra);
  else for (let i = extra - 1; i >= 0; i--) setWord(X, arity + i, word(X, i + 1));
  copyWords(X, argumentsOf(goal), arity);
  return enter(header);
}
