// What the libraries on text and bytes share.
import { isNumber, smallInteger } from '../../../../vm/kernel/abi/cells.js';
import type { Cell } from '../../../../vm/kernel/abi/cells.js';
import type { Fault } from '../../../../vm/errors.js';
import type { TermEngine } from '../../../core/views.js';
import { asText, held, requireTextRoom, typeError } from '../../kit.js';

const STEPS_PER_CHECK = 1 << 12;
const BYTES_PER_LIST_CELL = 8;

/** As `asText`, but a number is none. */
export function asStrictText(engine: TermEngine, cell: Cell): string | Fault {
  return isNumber(cell) ? typeError('text', held(cell)) : asText(engine, cell);
}

export function byteList(engine: TermEngine, bytes: Uint8Array): Cell {
  engine.requireBytes(BYTES_PER_LIST_CELL * bytes.length);
  return engine.list(new Int32Array(bytes).map(smallInteger));
}

/** Gives a function to call at each small step of a loop, which checks the limits now and then. */
export function pacer(engine: TermEngine): () => void {
  let steps = 0;
  return () => {
    if (++steps % STEPS_PER_CHECK === 0) engine.schedule.checkLimits();
  };
}

/** Joins pieces of text, within the limits. */
export class TextBuilder {
  private chunks = '';
  private pieces: string[] = [];
  private length = 0;

  constructor(private readonly engine: TermEngine) {}

  add(piece: string): void {
    requireTextRoom(this.engine, (this.length += piece.length));
    if (this.pieces.push(piece) < STEPS_PER_CHECK) return;
    this.chunks = this.text;
    this.pieces = [];
    this.engine.schedule.checkLimits();
  }

  get text(): string {
    return this.chunks + this.pieces.join('');
  }
}

/** As `text.replace`, within the limits. The pattern is global, matches no empty text, and does not backtrack. */
export function replaceEach(
  engine: TermEngine,
  text: string,
  pattern: RegExp,
  replace: (found: string) => string,
): string {
  pattern.lastIndex = 0;
  let match = pattern.exec(text);
  if (match === null) return text;
  const result = new TextBuilder(engine);
  let end = 0;
  for (; match !== null; match = pattern.exec(text)) {
    const before = text.slice(end, match.index);
    end = pattern.lastIndex;
    result.add(before + replace(match[0]));
  }
  result.add(text.slice(end));
  return result.text;
}

/** Converts between offsets in characters and in UTF-16 units. It is quick for one near the last. */
export class Offsets {
  private readonly hasPairs: boolean;
  private units = 0;
  private characters = 0;

  constructor(private readonly text: string) {
    this.hasPairs = /[\ud800-\udbff]/.test(text);
  }

  private isSecondHalf(at: number): boolean {
    return (this.text.charCodeAt(at) & 0xfc00) === 0xdc00;
  }

  charactersTo(units: number): number {
    if (!this.hasPairs) return units;
    while (this.units < units) if (!this.isSecondHalf(this.units++)) this.characters++;
    while (this.units > units) if (!this.isSecondHalf(--this.units)) this.characters--;
    return this.characters;
  }

  /** More than the length, if the text has too few characters. */
  unitsTo(characters: number): number {
    if (!this.hasPairs || characters > this.text.length) return characters;
    let units = 0;
    for (; characters > 0; characters--) units += this.isSecondHalf(units + 1) ? 2 : 1;
    return units;
  }
}
