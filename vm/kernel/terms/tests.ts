// What the test instructions compare their operands with.
import { Header, isBox, isCompound, isVariable, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Kind, Order } from '../abi/opcodes.js';
import { boxAddress } from '../memory/heap.js';
import { word } from '../memory/words.js';

/** @inline */
export function kindOf(cell: Cell): i32 {
  if ((cell & 1) === 1) return Kind.Integer;
  if (isVariable(cell)) return Kind.Variable;
  if (isCompound(cell)) return Kind.Compound;
  if (isBox(cell)) {
    const header = word(boxAddress(cell));
    return header === Header.Float ? Kind.Float : header === Header.Ratio ? Kind.Ratio : Kind.Integer;
  }
  return (cell & Tag.SymbolMask) === Tag.Atom ? Kind.Atom : Kind.String;
}

/** @inline */
export function orderOfSign(sign: i32): i32 {
  return sign < 0 ? Order.Less : sign > 0 ? Order.Greater : Order.Equal;
}
