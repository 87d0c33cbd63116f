// Lays JSON out as SWI-Prolog does: an array or an object goes on one line if it fits, and else has a line for each part.
import { isListCell, Known } from '../../../../../vm/kernel/abi/cells.js';
import type { Cell } from '../../../../../vm/kernel/abi/cells.js';
import type { Engine } from '../../../../core/engine.js';
import { requireTextRoom } from '../../../kit.js';
import type { Settings } from './settings.js';
import { Kind, quoted, Values } from './values.js';

/** An array or an object that is being written. */
interface Open {
  readonly parts: readonly Cell[];
  next: number;
  readonly isObject: boolean;
  readonly isOneLine: boolean;
  /** That of its closing bracket. */
  readonly indent: number;
}

const CHUNK_LENGTH = 1 << 14;
const STEPS_PER_CHECK = 1 << 14;
const COLUMNS_PER_TAB = 8;
// What SWI-Prolog counts for these in the width of a line.
const BRACKETS_WIDTH = 2;
const COMMA_WIDTH = 2;
const KEY_WIDTH = 4;

export class JsonWriter {
  private readonly values: Values;
  private text = '';
  private steps = 0;

  /** The term must be finite. With `sendLeaf`, values without parts go to that, and are not written. */
  constructor(
    private readonly engine: Engine,
    private readonly settings: Settings,
    private column: number,
    private readonly send: (text: string) => void,
    private readonly sendLeaf?: (leaf: Cell) => void,
  ) {
    this.values = new Values(engine, settings);
  }

  write(term: Cell): void {
    const { step } = this.settings;
    const path: Open[] = [];
    try {
      this.begin(term, this.settings.indent, path);
      while (path.length > 0) {
        const open = path[path.length - 1];
        const { parts, isObject, isOneLine, indent } = open;
        if (open.next === parts.length) {
          if (!isOneLine) this.newLine(indent);
          this.add(isObject ? '}' : isOneLine && parts.length > 0 ? ' ]' : ']');
          path.pop();
          continue;
        }
        if (open.next > 0) this.add(isOneLine ? ', ' : ',');
        if (!isOneLine) this.newLine(indent + step);
        if (isObject) this.add(`${quoted(this.values.keyText(parts[open.next++]))}:`);
        this.begin(parts[open.next++], isOneLine ? indent : indent + step, path);
      }
    } finally {
      this.flush();
    }
  }

  private begin(cell: Cell, indent: number, path: Open[]): void {
    const { values } = this;
    const { width } = this.settings;
    this.countStep();
    const kind = values.kindOf(cell);
    if (kind === Kind.Leaf || (isListCell(cell) && !values.isProperList(cell))) return this.leaf(cell);
    const parts = values.partsOf(cell, kind, true);
    const isObject = kind !== Kind.Array;
    const isKnownToFit = width === 0 || (path.length > 0 && path[path.length - 1].isOneLine);
    if (this.column !== 0 && this.column !== indent) this.add(' ');
    this.add(isObject ? '{' : '[');
    path.push({
      parts,
      next: 0,
      isObject,
      isOneLine: isKnownToFit || this.fits(parts, isObject, width - indent),
      indent,
    });
  }

  private leaf(cell: Cell): void {
    if (this.sendLeaf === undefined) return this.add(this.values.leafText(cell));
    this.flush();
    this.sendLeaf(cell);
    this.column++;
  }

  private fits(parts: readonly Cell[], isObject: boolean, room: number): boolean {
    const { values } = this;
    const pending: Cell[] = [];
    for (;;) {
      const count = isObject ? parts.length / 2 : parts.length;
      room -= BRACKETS_WIDTH + COMMA_WIDTH * Math.max(0, count - 1);
      for (let i = 0; i < parts.length && room >= 0; i++) {
        if (isObject) room -= KEY_WIDTH + values.textWidth(parts[i++]);
        if (values.kindOf(parts[i]) === Kind.Leaf) room -= values.leafWidth(parts[i]);
        else pending.push(parts[i]);
      }
      const cell = pending.pop();
      if (room < 0 || cell === undefined) return room >= 0;
      this.countStep();
      const kind = values.kindOf(cell);
      if (this.isTooLong(cell, kind, room)) return false;
      // SWI-Prolog does not count the tags of inner dicts.
      parts = values.partsOf(cell, kind, false);
      isObject = kind !== Kind.Array;
    }
  }

  /** It has more parts than there is room for, or is no proper list. That is found without looking at them all. */
  private isTooLong(cell: Cell, kind: Kind, room: number): boolean {
    const { engine } = this;
    if (kind === Kind.Dict) return engine.arityOf(cell) > room;
    let rest = kind === Kind.Pairs ? engine.arg(cell, 0) : cell;
    for (; isListCell(rest) && room >= 0; rest = engine.arg(rest, 1)) room -= COMMA_WIDTH;
    return rest !== Known.Nil;
  }

  private countStep(): void {
    if (++this.steps % STEPS_PER_CHECK === 0) this.engine.schedule.checkLimits();
  }

  private newLine(indent: number): void {
    const { tab } = this.settings;
    if (indent > CHUNK_LENGTH) requireTextRoom(this.engine, indent);
    const tabs = Math.floor(indent / tab);
    this.add(`\n${'\t'.repeat(tabs)}${' '.repeat(indent % tab)}`);
    this.column = COLUMNS_PER_TAB * tabs + (indent % tab);
  }

  private add(text: string): void {
    this.column += text.length;
    if ((this.text += text).length < CHUNK_LENGTH) return;
    this.flush();
    this.engine.schedule.checkLimits();
  }

  private flush(): void {
    const { text } = this;
    this.text = '';
    if (text !== '') this.send(text);
  }
}
