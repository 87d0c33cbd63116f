// Lists of options, such as those of open/4 and write_term/2.
import { entriesIn } from '../../vm/code/dict.js';
import { domainError, held, instantiationError, typeError } from '../../vm/errors.js';
import type { Fault } from '../../vm/errors.js';
import { isAtom, isCompound, isVariable } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { fromHeap } from '../core/term-access.js';
import type { IoEngine } from '../core/views.js';
import { warnUnsupported } from '../messages/warnings.js';
import { atomText, expected, integerValue, isDictCell, listCells } from '../terms/arguments.js';

/**
 * One `Name(Value)`, or outside ISO a `Name` for `Name(true)`.
 * ISO blames the whole option for a bad value, and SWI-Prolog blames the value.
 */
export class Option {
  readonly name: string;
  readonly value: Cell;

  constructor(
    private readonly engine: IoEngine,
    private readonly cell: Cell,
    private readonly domain: string,
  ) {
    const arity = engine.arityOf(cell);
    const isEquation = !engine.isStrict && engine.hasFunctor(cell, '=', 2);
    if (isEquation) [this.name, this.value] = [atomText(engine, engine.arg(cell, 0)), engine.arg(cell, 1)];
    else if (isCompound(cell) && arity === 1) [this.name, this.value] = [engine.nameOf(cell), engine.arg(cell, 0)];
    else if (isAtom(cell) && !engine.isStrict) [this.name, this.value] = [engine.text(cell), engine.atom('true')];
    else throw engine.isStrict ? this.invalid() : typeError('option', held(cell));
  }

  invalid(): Fault {
    return domainError(this.domain, held(this.cell));
  }

  /** Only ISO minds an option that it does not know. */
  unknown(): void {
    if (this.engine.isStrict) throw this.invalid();
    if (isAtom(this.cell)) throw typeError('option', held(this.cell));
  }

  /** For an option of SWI-Prolog's that would make a difference there. */
  unsupported(predicate: string): void {
    this.unknown();
    warnUnsupported(this.engine, predicate, this.engine.show(fromHeap(this.engine, this.cell)));
  }

  supportedOnlyAs(word: string, predicate: string): void {
    if (!this.engine.hasFunctor(this.value, word, 0)) this.unsupported(predicate);
  }

  private wrongType(type: string): Fault {
    return this.engine.isStrict && !isVariable(this.value) ? this.invalid() : expected(type, this.value);
  }

  atom(): string {
    if (!isAtom(this.value)) throw this.wrongType('atom');
    return this.engine.text(this.value);
  }

  integer(): number {
    if (!this.engine.isInteger(this.value)) throw this.wrongType('integer');
    return integerValue(this.engine, this.value);
  }

  boolean(): boolean {
    const word = isAtom(this.value) ? this.engine.text(this.value) : '';
    if (word === 'true' || word === 'false') return word === 'true';
    if (!this.engine.isStrict && (word === 'on' || word === 'off')) return word === 'on';
    throw this.wrongType('bool');
  }

  oneOf<Word extends string>(words: readonly Word[]): Word {
    const word = this.atom() as Word;
    if (words.includes(word)) return word;
    throw this.engine.isStrict ? this.invalid() : domainError(this.name, word);
  }
}

/** The items of a list, or the entries of a dict as `Key(Value)`. */
export function optionCells(engine: IoEngine, list: Cell): Cell[] {
  if (!isDictCell(engine, engine.deref(list))) return listCells(engine, list);
  const entries = entriesIn(engine.args(engine.deref(list)));
  return entries.map(([key, value]) => engine.compound(atomText(engine, key), [value]));
}

export function optionsIn(engine: IoEngine, list: Cell, domain: string): Option[] {
  const cells = optionCells(engine, list);
  if (cells.some(isVariable)) throw instantiationError();
  return cells.map((cell) => new Option(engine, cell, domain));
}
