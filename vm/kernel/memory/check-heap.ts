// The check of the collector's test mode.
import {
  Header,
  isBox,
  isBoxHeader,
  isCompound,
  isSmallInteger,
  isStructure,
  isVariable,
  Size,
  Tag,
} from '../abi/cells.js';
import { Invariant } from '../abi/invariants.js';
import { Area, Reg } from '../abi/layout.js';
import { arityOf } from './heap.js';
import { textOf } from './texts.js';
import { check, get } from './words.js';

function isInHeap(index: i32, words: i32): boolean {
  return index >= Area.Heap && index + words <= get(Reg.H) >> 3;
}

/** Every word from `floor` up must be a sound cell. That holds only right after a collection. */
export function checkHeap(floor: i32): void {
  if (!IS_CHECKED) return;
  for (let index = floor; index < get(Reg.H) >> 3; index++) {
    const cell = get(index);
    let isSound = true;
    if (isSmallInteger(cell) || cell === Header.Attributes || cell === Header.Unset) continue;
    if (isVariable(cell)) isSound = isInHeap(cell >> 3, 1) && !isBoxHeader(get(cell >> 3));
    else if (isStructure(cell)) isSound = isSmallInteger(get(cell >> 3)) && isInHeap(cell >> 3, arityOf(cell) + 1);
    else if (isCompound(cell)) isSound = isInHeap(cell >> 3, 2);
    else if (isBox(cell)) isSound = isInHeap(cell >>> 4, Size.Box) && isBoxHeader(get(cell >>> 4));
    else if (isBoxHeader(cell)) isSound = isInHeap((index += Size.Box - 1), 1);
    else isSound = (cell & Tag.SymbolMask) !== Tag.Handle && textOf(cell) !== 0;
    check(isSound, Invariant.HeapIsSound);
  }
}
