// The term `settings/13`, which library(http/json) makes of the options.
import { isVariable } from '../../../../../vm/kernel/abi/cells.js';
import type { Cell } from '../../../../../vm/kernel/abi/cells.js';
import type { Engine } from '../../../../core/engine.js';

export const CONSTANTS = ['null', 'true', 'false'] as const;

export interface Settings {
  readonly makesDicts: boolean;
  /** The terms that stand for the `CONSTANTS`. */
  readonly constants: readonly Cell[];
  /** What the end of the input reads as, unless that is an error. */
  readonly atEnd: Cell | undefined;
  readonly makesStrings: boolean;
  /** The key that holds the tag of a dict. */
  readonly tagKey: Cell | undefined;
  readonly defaultTag: Cell | undefined;
  /** Zero puts all on one line. */
  readonly width: number;
  readonly step: number;
  readonly tab: number;
  readonly indent: number;
  readonly writesUnknown: boolean;
}

export function settingsIn(engine: Engine, term: Cell): Settings {
  const [form, nil, yes, no, atEnd, strings, tagKey, defaultTag, width, step, tab, indent, unknown] = engine.args(term);
  const is = (cell: Cell, name: string): boolean => cell === engine.atom(name);
  return {
    makesDicts: is(form, 'dict'),
    constants: [nil, yes, no],
    atEnd: is(atEnd, 'error') ? undefined : atEnd,
    makesStrings: is(strings, 'string'),
    tagKey: is(tagKey, '') ? undefined : tagKey,
    defaultTag: isVariable(defaultTag) ? undefined : defaultTag,
    width: Number(engine.numberOf(width)),
    step: Number(engine.numberOf(step)),
    tab: Number(engine.numberOf(tab)),
    indent: Number(engine.numberOf(indent)),
    writesUnknown: is(unknown, 'true'),
  };
}
