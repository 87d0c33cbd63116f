// The check of the collector's test mode.
import { boxIndex, Header, indexOf, isBox, isBoxHeader, isCompound, isSmallInteger, isStructure } from './cells.js';
import { isVariable, Size, Tag } from './cells.js';
import type { Heap } from './heap.js';
import { Area } from './layout.js';

/** Throws unless every word from `floor` up is a sound cell. That holds only right after a collection. */
export function checkHeap(heap: Heap, floor: number): void {
  const { mem, H } = heap;
  const inHeap = (index: number, words: number): boolean => index >= Area.Heap && index + words <= H;
  for (let index = floor; index < H; index++) {
    const cell = mem[index];
    let sound: boolean;
    if (isSmallInteger(cell)) sound = true;
    else if (isVariable(cell)) sound = inHeap(indexOf(cell), 1) && (mem[indexOf(cell)] & Tag.SymbolMask) !== Tag.Header;
    else if (isStructure(cell) && !isSmallInteger(mem[indexOf(cell)])) sound = false;
    else if (isCompound(cell)) sound = inHeap(indexOf(cell), heap.arityOf(cell) + Number(isStructure(cell)));
    else if (isBox(cell)) sound = inHeap(boxIndex(cell), Size.Box) && isBoxHeader(mem[boxIndex(cell)]);
    else if (isBoxHeader(cell)) sound = (index += Size.Box - 1) < H;
    else sound = cell === Header.Attributes || typeof heap.text(cell) === 'string';
    if (!sound) throw new Error(`the heap is damaged at word ${index}, which holds ${cell}`);
  }
}
