// The named variables of the term that is being read. The buffer Sorted has a row for each.
import { Known } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Area, Buffer } from '../abi/layout.js';
import { atomNamed, Name } from '../abi/names.js';
import { push, startOf, topOf, usedBytes } from '../memory/buffers.js';
import { cons, newVariable } from '../memory/heap.js';
import { codeAt, textOf } from '../memory/texts.js';
import { get, setWord, word, WORD } from '../memory/words.js';
import { Char } from '../text/characters.js';
import { operation } from './building.js';

const enum Row {
  Name,
  Variable,
  IsSingle,
  Size,
}

/** They are searched one by one. */
const MAX_VARIABLES: i32 = 512;

/** Zero if there are too many. A name of one character has come from `characterAtom`. */
export function variableNamed(name: Cell): Cell {
  if (name === get(Area.Characters + Char.Underscore)) return newVariable();
  for (let row = startOf(Buffer.Sorted); row !== topOf(Buffer.Sorted); row += WORD * Row.Size) {
    if (word(row, Row.Name) !== name) continue;
    setWord(row, Row.IsSingle, 0);
    return word(row, Row.Variable);
  }
  if (usedBytes(Buffer.Sorted) === WORD * Row.Size * MAX_VARIABLES) return 0;
  const variable = newVariable();
  push(Buffer.Sorted, name);
  push(Buffer.Sorted, variable);
  push(Buffer.Sorted, 1);
  return variable;
}

/** Those whose names start with `_` do not count. */
export function hasSingletons(): boolean {
  for (let row = startOf(Buffer.Sorted); row !== topOf(Buffer.Sorted); row += WORD * Row.Size) {
    if (word(row, Row.IsSingle) !== 0 && codeAt(textOf(word(row, Row.Name)), 0) !== Char.Underscore) return true;
  }
  return false;
}

/** The list of `Name = Variable`, in order of first occurrence. It must be asked for right after the term is read. */
export function variableNames(onlySingle: boolean): Cell {
  let list: Cell = Known.Nil;
  for (let at = usedBytes(Buffer.Sorted) - WORD * Row.Size; at >= 0; at -= WORD * Row.Size) {
    const row = startOf(Buffer.Sorted) + at;
    if (onlySingle && word(row, Row.IsSingle) === 0) continue;
    list = cons(operation(atomNamed(Name.Equal), word(row, Row.Name), word(row, Row.Variable)), list);
  }
  return list;
}
