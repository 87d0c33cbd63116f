// Positions in a text count characters, while JavaScript's offsets count UTF-16 units. The two differ only in a text
// with surrogate pairs, for which a table is made. The latest long texts are remembered, so that a loop over one of
// them does not scan it at each step.
import { widthOf } from '../../compiler/syntax/characters.js';
import type { TermEngine } from '../core/views.js';

const SURROGATE = /[\ud800-\udbff]/;
const LEAST_REMEMBERED_LENGTH = 32;
const REMEMBERED_TEXTS = 8;

/** A loop is quicker on a short text, and a pattern on a long one. */
function hasPairs(text: string): boolean {
  if (text.length >= LEAST_REMEMBERED_LENGTH) return SURROGATE.test(text);
  for (let i = 0; i < text.length; i++) if ((text.charCodeAt(i) & 0xfc00) === 0xd800) return true;
  return false;
}

export class Characters {
  readonly length: number;
  /** Of each character, and of the end. */
  private readonly offsets: Int32Array | undefined;

  constructor(readonly text: string) {
    this.length = text.length;
    if (!hasPairs(text)) return;
    const offsets = (this.offsets = new Int32Array(text.length + 1));
    let count = 0;
    for (let offset = 0; offset < text.length;)
      offsets[++count] = offset += widthOf(text.codePointAt(offset) as number);
    this.length = count;
  }

  offsetOf(position: number): number {
    return this.offsets === undefined ? position : this.offsets[position];
  }

  positionOf(offset: number): number {
    const { offsets } = this;
    if (offsets === undefined) return offset;
    let low = 0;
    for (let high = this.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (offsets[middle] < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  slice(from: number, to: number = this.length): string {
    return this.text.slice(this.offsetOf(from), this.offsetOf(to));
  }

  codeAt(position: number): number {
    return this.text.codePointAt(this.offsetOf(position)) as number;
  }
}

class RecentTexts {
  private readonly texts: Characters[] = [];

  get(text: string): Characters {
    const { texts } = this;
    const place = texts.findIndex((known) => known.text === text);
    if (place !== 0) texts.unshift(place < 0 ? new Characters(text) : texts.splice(place, 1)[0]);
    if (texts.length > REMEMBERED_TEXTS) texts.pop();
    return texts[0];
  }
}

export function charactersOf(engine: TermEngine, text: string): Characters {
  return text.length < LEAST_REMEMBERED_LENGTH ? new Characters(text) : engine.state(RecentTexts).get(text);
}
