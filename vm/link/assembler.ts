// Collects the words of a block before its place in the code is known.
import type { LiveSet } from '../code/flow.js';
import type { Memory } from '../memory/memory.js';

/** An offset in the block, which may be set after it has been referred to. */
export interface Place {
  offset: number;
}

export class Assembler {
  readonly words: number[] = [];
  private readonly references: { at: number; place: Place; inverted: boolean }[] = [];
  /** The offset of the latest instruction, while the next may still be fused with it. */
  private fusable = -1;
  /** That offset, whatever comes next. */
  latest = 0;

  get here(): number {
    return this.words.length;
  }

  emit(...words: number[]): void {
    this.fusable = this.latest = this.here;
    this.words.push(...words);
  }

  /** Emits an instruction, or, if the latest is `previous`, makes the two into `fused`. */
  emitOrFuse(previous: number, fused: number, op: number, ...operands: number[]): void {
    if (this.fusable < 0 || this.words[this.fusable] !== previous) return this.emit(op, ...operands);
    this.words[this.fusable] = fused;
    this.words.push(...operands);
  }

  /** Control may arrive here from elsewhere. */
  mark(place: Place = { offset: 0 }): Place {
    this.fusable = -1;
    place.offset = this.here;
    return place;
  }

  position(place: Place): void {
    this.references.push({ at: this.words.push(0) - 1, place, inverted: false });
  }

  label(place: Place): void {
    this.references.push({ at: this.words.push(0) - 1, place, inverted: true });
  }

  /** Emits the words that describe a continuation, and marks it. */
  continuation({ slots }: LiveSet, place: Place): void {
    const [first = 0] = slots;
    if (slots.length <= 1 && first >= 0) this.words.push(0, first);
    else this.words.push(...slots, 0, ~slots.length);
    this.mark(place);
  }

  install(memory: Memory, start: number): void {
    for (const { at, place, inverted } of this.references) {
      const position = start + 4 * place.offset;
      this.words[at] = inverted ? ~position : position;
    }
    memory.mem.set(this.words, memory.indexOf(start));
  }
}
