// The terms of the rule that is being compiled. A cell's pointer counts from the start of the image.
import { isCompound, isListCell, isStructure, Known } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import type { Ref } from '../abi/layout.js';
import { argumentsOf, startOfCompound } from '../memory/heap.js';
import { functorArity, makeFunctor } from '../memory/texts.js';
import { field } from '../memory/words.js';

export let image: Ref = 0;

export function openImage(start: Ref): void {
  image = start;
}

/** An argument of a compound term. */
export function part(term: Cell, position: i32): Cell {
  return field(image + argumentsOf(term), position);
}

/** Of an atom or a compound term. */
export function functorIn(term: Cell): Cell {
  if (isStructure(term)) return field(image + startOfCompound(term), 0);
  return isListCell(term) ? Known.ListFunctor : makeFunctor(term, 0);
}

export function arityIn(term: Cell): i32 {
  return isCompound(term) ? functorArity(functorIn(term)) : 0;
}
