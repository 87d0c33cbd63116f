// Answers char_type/2 for the narrow characters, from tables. The host defines the types: it answers what no table
// does, and hands over the table of a type when it first meets it.
import { isAtom, isSmallInteger, isVariable, smallInteger, smallValue } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { Head } from '../abi/opcodes.js';
import { Form, TypeTable } from '../abi/texts.js';
import { outcome } from '../control/errors.js';
import { callBuiltin } from '../host.js';
import { arg, arityOf, functorOf } from '../memory/heap.js';
import { allocateUnchecked } from '../memory/store.js';
import { field, get, isBelow, setField, WORD } from '../memory/words.js';
import { unifyResult } from '../terms/unify.js';
import { elementFor, isSymbol, soleCode } from './forms.js';

let tables: Ref = 0;

/** For the host to fill. It holds cells, which keeps its name alive. */
export function addTypeTable(): Ref {
  const table = allocateUnchecked(WORD * TypeTable.Size, false);
  setField(table, TypeTable.Next, tables);
  return (tables = table);
}

function tableOfType(type: Cell): Ref {
  if (!isAtom(type) && arityOf(type) !== 1) return 0;
  const functor = functorOf(type);
  let table = tables;
  while (table !== 0 && field(table, TypeTable.Functor) !== functor) table = field(table, TypeTable.Next);
  return table;
}

/** Of a character in any form, or -1 if no table has a place for it. */
function placeOf(cell: Cell): i32 {
  const code = isSmallInteger(cell) ? smallValue(cell) : isSymbol(cell) ? soleCode(cell) : -1;
  return isBelow(code, TypeTable.Codes) ? code : -1;
}

function answerWith(target: Cell, entry: Cell, form: Form): Ref {
  return outcome(entry > 0 && unifyResult(target, elementFor(smallValue(entry), form)));
}

/** Zero if the table does not say. */
function lookUp(table: Ref, character: Cell, type: Cell, form: Form): Ref {
  const code = placeOf(character);
  if (isAtom(type)) return code < 0 ? 0 : outcome(field(table, TypeTable.Arguments + code) > 0);
  const argument = arg(type, 0);
  const isWeight = field(table, TypeTable.IsWeight) === smallInteger(1);
  if (isVariable(argument)) {
    return code < 0 ? 0 : answerWith(argument, field(table, TypeTable.Arguments + code), isWeight ? Form.Codes : form);
  }
  const value = placeOf(argument);
  if (value < 0 || (isWeight && !isSmallInteger(argument))) return 0;
  const owner = field(table, TypeTable.Characters + value);
  if (isVariable(character)) return answerWith(character, owner, form);
  if (code < 0) return 0;
  if (field(table, TypeTable.IsConversion) === smallInteger(1)) return outcome(owner === smallInteger(code));
  return outcome(field(table, TypeTable.Arguments + code) === smallInteger(value));
}

export function characterType(character: Cell, type: Cell, form: Form): Ref {
  const table = tableOfType(type);
  const position = table === 0 ? 0 : lookUp(table, character, type, form);
  return position === 0 ? callBuiltin(field(get(Reg.Running), Head.Id)) : position;
}
