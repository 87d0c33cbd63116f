// A short cut past the general writer for what programs mostly write: small terms of lists, plain compounds and
// symbolic infix operators, in which no two tokens need a space between them. It gives up on anything else, and so
// also on every deep, long or cyclic term.
import { CharClass, classOf } from '../../compiler/syntax/characters.js';
import { formatFloat } from '../../compiler/syntax/numbers.js';
import { ARGUMENT_PRIORITY, leftLimit, MAX_PRIORITY, rightLimit } from '../../compiler/syntax/operators.js';
import type { Operator, Operators } from '../../compiler/syntax/operators.js';
import { needsQuotes, quoteAtom, quoteText } from '../../compiler/syntax/quoting.js';
import { Float } from '../../vm/code/term.js';
import { isAtom, isListCell, isSmallInteger, isString, isStructure, isVariable } from '../../vm/kernel/abi/cells.js';
import { Known, smallValue } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { TermEngine } from '../core/views.js';

const MAX_DEPTH = 64;
const MAX_LENGTH = 1 << 14;
const LONG_INTEGER = 1n << 1024n;
const LONG_NEGATIVE = -LONG_INTEGER;

export const unnamedVariable = (cell: Cell): string => `_${cell >> 3}`;

/** One whose digits may take time and memory that the limits must count. */
export const isLongInteger = (value: unknown): value is bigint =>
  typeof value === 'bigint' && (value > LONG_INTEGER || value < LONG_NEGATIVE);

const startsWith = (name: string, charClass: CharClass): boolean =>
  name !== '' && classOf(name.charCodeAt(0)) === charClass;

export class QuickWriter {
  private text = '';

  constructor(
    private readonly engine: TermEngine,
    private readonly operators: Operators,
    private readonly quoted: boolean,
    private readonly iso: boolean,
  ) {}

  write(cell: Cell): string | undefined {
    return this.term(cell, MAX_PRIORITY, 0) ? this.text : undefined;
  }

  private term(cell: Cell, limit: number, depth: number): boolean {
    if (depth > MAX_DEPTH || this.text.length > MAX_LENGTH) return false;
    if (isListCell(cell)) return this.list(cell, depth + 1);
    if (isStructure(cell)) return this.structure(cell, limit, depth + 1);
    const text = this.leaf(cell);
    if (text !== undefined) this.text += text;
    return text !== undefined;
  }

  private leaf(cell: Cell): string | undefined {
    const { engine } = this;
    if (isSmallInteger(cell)) return `${smallValue(cell)}`;
    if (isAtom(cell)) return this.quoted ? quoteAtom(engine.text(cell), this.iso) : engine.text(cell);
    if (isVariable(cell)) return unnamedVariable(cell);
    if (isString(cell)) return this.quoted ? quoteText(engine.text(cell), '"', this.iso) : engine.text(cell);
    const number = engine.numberOf(cell);
    if (isLongInteger(number)) return undefined;
    return number instanceof Float ? formatFloat(number.value) : `${number}`;
  }

  private list(list: Cell, depth: number): boolean {
    const { engine } = this;
    let rest = list;
    for (let separator = '['; isListCell(rest); rest = engine.arg(rest, 1), separator = ',') {
      this.text += separator;
      if (!this.term(engine.arg(rest, 0), ARGUMENT_PRIORITY, depth)) return false;
    }
    this.text += ']';
    return rest === Known.Nil;
  }

  private structure(cell: Cell, limit: number, depth: number): boolean {
    const { engine, operators } = this;
    const name = engine.nameOf(cell);
    const arity = engine.arityOf(cell);
    const operator = arity === 2 ? operators.infix(name) : undefined;
    if (operator !== undefined) return operator.priority <= limit && this.infix(cell, name, operator, depth);
    if (!startsWith(name, CharClass.Lower) || arity === 0 || (arity === 1 && operators.isOperator(name))) return false;
    this.text += this.quoted ? quoteAtom(name, this.iso) : name;
    for (let i = 0; i < arity; i++) {
      this.text += i === 0 ? '(' : ',';
      if (!this.term(engine.arg(cell, i), ARGUMENT_PRIORITY, depth)) return false;
    }
    this.text += ')';
    return true;
  }

  private infix(cell: Cell, name: string, operator: Operator, depth: number): boolean {
    if (!startsWith(name, CharClass.Symbol) || needsQuotes(name)) return false;
    const left = this.engine.arg(cell, 0);
    // Two operators of one priority chain without brackets only if they are of one type.
    const inner =
      isStructure(left) && operator.type === 'yfx' ? this.operators.infix(this.engine.nameOf(left)) : undefined;
    if (!this.operand(left, inner?.type === 'xfy' ? operator.priority - 1 : leftLimit(operator), depth)) return false;
    this.text += name;
    return this.operand(this.engine.arg(cell, 1), rightLimit(operator), depth);
  }

  /** Only one that neither begins nor ends with a symbol character. */
  private operand(cell: Cell, limit: number, depth: number): boolean {
    if (isAtom(cell)) {
      const name = this.engine.text(cell);
      if (!startsWith(name, CharClass.Lower) || needsQuotes(name) || this.operators.isOperator(name)) return false;
    } else if (isSmallInteger(cell) ? cell < 0 : !isStructure(cell) && !isListCell(cell) && !isVariable(cell)) {
      return false;
    }
    return this.term(cell, limit, depth);
  }
}
