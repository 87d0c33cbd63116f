// What terms are in JSON.
import {
  isAtom,
  isListCell,
  isNumber,
  isSmallInteger,
  isString,
  isStructure,
} from '../../../../../vm/kernel/abi/cells.js';
import { isVariable, Known, smallValue } from '../../../../../vm/kernel/abi/cells.js';
import type { Cell } from '../../../../../vm/kernel/abi/cells.js';
import { functorNamed, Name } from '../../../../../vm/kernel/abi/names.js';
import type { Engine } from '../../../../core/engine.js';
import {
  asList,
  asText,
  expected,
  held,
  isDictCell,
  orThrow,
  skipList,
  termText,
  toDouble,
  typeError,
} from '../../../kit.js';
import { CONSTANTS } from './settings.js';
import type { Settings } from './settings.js';

export const enum Kind {
  Leaf,
  Array,
  /** `json(Pairs)`. */
  Pairs,
  Dict,
}

const EQUATION = functorNamed(Name.Equal, 2);
// eslint-disable-next-line no-control-regex -- Those are what JSON escapes.
const NEEDS_ESCAPE = /["\\\0-\x1f\ud800-\udfff]|<\//;

/** `<\/` lets the text stand in a script of a page. */
export const quoted = (text: string): string =>
  NEEDS_ESCAPE.test(text) ? JSON.stringify(text).replaceAll('</', '<\\/') : `"${text}"`;

export class Values {
  private readonly pairsFunctor: Cell;

  constructor(
    private readonly engine: Engine,
    private readonly settings: Settings,
  ) {
    this.pairsFunctor = engine.functor('json', 1);
  }

  /** What starts as a list may turn out to be none. */
  kindOf(cell: Cell): Kind {
    if (!isStructure(cell)) return cell === Known.Nil || isListCell(cell) ? Kind.Array : Kind.Leaf;
    if (this.engine.functorOf(cell) === this.pairsFunctor) return Kind.Pairs;
    return isDictCell(this.engine, cell) ? Kind.Dict : Kind.Leaf;
  }

  isProperList(cell: Cell): boolean {
    return skipList(this.engine, cell).end === Known.Nil;
  }

  /** The items of an array, or the keys and values of an object by turns. */
  partsOf(cell: Cell, kind: Kind, withTag: boolean): Cell[] {
    const { engine } = this;
    if (kind === Kind.Array) return orThrow(asList(engine, cell));
    const parts: Cell[] = [];
    if (kind === Kind.Pairs) {
      for (const pair of orThrow(asList(engine, engine.arg(cell, 0)))) {
        const functor = isStructure(pair) ? engine.functorOf(pair) : 0;
        if (functor === EQUATION || functor === Known.PairFunctor) parts.push(engine.arg(pair, 0), engine.arg(pair, 1));
        else if (engine.arityOf(pair) === 1) parts.push(engine.atom(engine.nameOf(pair)), engine.arg(pair, 0));
        else throw typeError('pair', held(pair));
      }
      return parts;
    }
    const { tagKey } = this.settings;
    if (withTag && tagKey !== undefined && !isVariable(engine.arg(cell, 0))) parts.push(tagKey, engine.arg(cell, 0));
    for (let i = 2, arity = engine.arityOf(cell); i < arity; i += 2)
      parts.push(engine.arg(cell, i), engine.arg(cell, i - 1));
    return parts;
  }

  keyText(key: Cell): string {
    const { engine } = this;
    if (isAtom(key)) return engine.text(key);
    if (isNumber(key) && !engine.isInteger(key)) throw typeError('text', held(key));
    return orThrow(asText(engine, key));
  }

  private constantOf(cell: Cell): string | undefined {
    const { constants } = this.settings;
    for (let i = 0; i < constants.length; i++) {
      if (constants[i] === cell || (!isAtom(cell) && this.engine.kernel.areIdentical(constants[i], cell)))
        return CONSTANTS[i];
    }
    return undefined;
  }

  leafText(cell: Cell): string {
    const { engine } = this;
    if (isSmallInteger(cell)) return String(smallValue(cell));
    if (isNumber(cell))
      return engine.numberText(engine.isInteger(cell) ? cell : engine.float(toDouble(engine.numberOf(cell))));
    const constant = this.constantOf(cell);
    if (constant !== undefined) return constant;
    const isMarked = isStructure(cell) && engine.hasFunctor(cell, '#', 1);
    const content = isMarked ? engine.arg(cell, 0) : cell;
    if (isAtom(content) || isString(content)) return quoted(engine.text(content));
    if (!isMarked && (isVariable(cell) || !this.settings.writesUnknown)) throw expected('json_term', cell);
    return quoted(termText(engine, content, { quoted: true }));
  }

  /** As SWI-Prolog counts it, which leaves out escapes. */
  leafWidth(cell: Cell): number {
    const { engine } = this;
    if (isSmallInteger(cell)) return String(smallValue(cell)).length;
    if (isNumber(cell)) return engine.numberText(cell).length;
    return this.constantOf(cell)?.length ?? this.textWidth(cell) + 2;
  }

  textWidth(cell: Cell): number {
    const { engine } = this;
    return isAtom(cell) || isString(cell) ? engine.symbols.lengthOf(cell) : [...termText(engine, cell)].length;
  }
}
