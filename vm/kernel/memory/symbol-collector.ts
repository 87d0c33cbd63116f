// Frees the atoms and strings that nothing refers to. It is conservative: any word that looks like one keeps it.
import { Tag } from '../abi/cells.js';
import { Area, Buffer, Reg } from '../abi/layout.js';
import type { Address, Ref } from '../abi/layout.js';
import { Stub } from '../abi/opcodes.js';
import { markBig } from '../host.js';
import { sweepSets } from '../tables/retired.js';
import { startOf, topOf } from './buffers.js';
import { shared } from './globals.js';
import { firstRow, lastRow, ROW } from './maps.js';
import { visitNextSet } from './parking.js';
import { stackTop } from './stack.js';
import { allocateUnchecked, clear, free, holdsCells, sizeOfBlock } from './store.js';
import { nameInText, sweepTexts, tableOf, Texts } from './texts.js';
import { addressOf, field, get, word, WORD, X } from './words.js';

/** A byte for each id of an atom, and then for each of a string. */
let marks: Ref = 0;
let atoms: i32 = 0;
let strings: i32 = 0;

/** The ids below `kept` are of the atoms that every engine has. Nothing may be interned until the sweep. */
export function beginMarkingSymbols(kept: i32): void {
  sweepSets();
  atoms = field(tableOf(Tag.Atom), Texts.End);
  strings = field(tableOf(Tag.String), Texts.End);
  marks = clear(allocateUnchecked(atoms + strings, true), atoms + strings);
  memory.fill(addressOf(marks), 1, kept);
}

/** @inline */
function markInline(cell: i32): void {
  if ((cell & 1) === 1) {
    if (cell >>> 9 < atoms) store<u8>(addressOf(marks) + (cell >>> 9), 1);
    return;
  }
  const tag = cell & Tag.SymbolMask;
  if (tag === Tag.Atom && cell >>> 6 < atoms) store<u8>(addressOf(marks) + (cell >>> 6), 1);
  else if (tag === Tag.String && cell >>> 6 < strings) store<u8>(addressOf(marks) + atoms + (cell >>> 6), 1);
  else if (tag === Tag.Handle) markBig(cell);
}

export function markSymbol(cell: i32): void {
  markInline(cell);
}

function markWords(from: Address, to: Address): void {
  for (; from !== to; from += WORD) markInline(word(from));
}

function markMap(map: Ref): void {
  markWords(addressOf(firstRow(map)), addressOf(lastRow(map)) + ROW);
}

export function sweepSymbols(): void {
  markWords(X, WORD * Area.Bins);
  markWords(WORD * Area.Heap, get(Reg.H) >>> 1);
  do {
    markWords(stackTop(), get(Reg.StackEnd));
    markWords(startOf(Buffer.Trail), topOf(Buffer.Trail));
    markWords(startOf(Buffer.Ball), topOf(Buffer.Ball));
    markWords(startOf(Buffer.Bags), topOf(Buffer.Bags));
    markMap(get(Reg.Locals));
  } while (visitNextSet());
  markMap(shared);
  for (let block: Ref = Stub.End; block !== get(Reg.StoreTop); block += sizeOfBlock(block)) {
    if (holdsCells(block)) markWords(addressOf(block), addressOf(block) + sizeOfBlock(block) - WORD);
  }
  const byId = field(tableOf(Tag.Atom), Texts.ById);
  for (let id = 0; id < atoms; id++) {
    if ((field(byId, id) & 1) === 0 && load<u8>(addressOf(marks) + id) !== 0) markSymbol(nameInText(field(byId, id)));
  }
  sweepTexts(tableOf(Tag.Atom), marks);
  sweepTexts(tableOf(Tag.String), marks + atoms);
  free(marks);
}
