// The table of characters that the reader replaces while the flag `char_conversion` is on.
import { held, representationError, typeError } from '../../vm/errors.js';
import { isVariable } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import type { Engine } from '../engine.js';
import { range } from './arguments.js';
import type { Builtins } from './arguments.js';
import { badElement, elementCode } from './text.js';

/** current_char_conversion/2 lists the characters up to this one, and those beyond it that have a conversion. */
const LAST_LISTED_CODE = 255;

export class CharConversions {
  readonly table = new Map<string, string>();
  isOn: boolean;

  constructor(private readonly engine: Engine) {
    this.isOn = engine.iso;
  }

  /** Call it after any change. The reader is quicker with no table than with an empty one. */
  publish(isOn: boolean = this.isOn): void {
    this.isOn = isOn;
    this.engine.charConversion = isOn && this.table.size > 0 ? this.table : undefined;
  }
}

function character(engine: Engine, cell: Cell): string {
  if (elementCode(engine, cell, 'chars') >= 0) return engine.text(cell);
  throw engine.iso && !isVariable(cell) ? representationError('character') : badElement(engine, cell, 'chars');
}

export const CHAR_CONVERSION: Builtins = {
  //! char_conversion(+From, +To)
  //! current_char_conversion(?From, ?To)
  //  While the flag `char_conversion` is on, From is read as To wherever it is not quoted.
  //  ?- char_conversion(a, b), current_char_conversion(a, To).
  //  To = b
  'char_conversion/2': (engine, ...cells) => {
    const [from, to] = cells.map((cell) => character(engine, cell));
    const conversions = engine.state(CharConversions);
    if (from === to) conversions.table.delete(from);
    else conversions.table.set(from, to);
    conversions.publish();
    return true;
  },
  'current_char_conversion/2': (engine, from, to) => {
    for (const cell of [from, to]) {
      if (!isVariable(cell) && elementCode(engine, cell, 'chars') < 0) throw typeError('character', held(cell));
    }
    const table = new Map(engine.state(CharConversions).table);
    const sources = isVariable(from)
      ? new Set([...String.fromCharCode(...range(0, LAST_LISTED_CODE)), ...table.keys()])
      : [engine.text(from)];
    return engine.choose(
      sources,
      (source, wanted, result) =>
        engine.unify(wanted, engine.atom(source)) && engine.unify(result, engine.atom(table.get(source) ?? source)),
    );
  },
};
