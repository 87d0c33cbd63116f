// Collects the words of a block before its place in the code is known.
import { isPermanent, slotOf } from '../code/instructions.js';
import type { Register } from '../code/instructions.js';
import type { Block, CodeSpace } from './code-space.js';
import type { Predicate } from './predicate.js';

/** An offset in the block, which may be set after it has been referred to. */
export interface Place {
  offset: number;
}

export class Assembler {
  readonly words: number[] = [];
  private readonly references: { at: number; place: Place; inverted: boolean }[] = [];
  /** The offset of the latest instruction, while the next may still be fused with it. */
  private fusable = -1;

  get here(): number {
    return this.words.length;
  }

  emit(...words: number[]): void {
    this.fusable = this.here;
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
  continuation(live: readonly Register[], place: Place): void {
    const masks = [0];
    for (const register of live) {
      if (!isPermanent(register)) continue;
      while (masks.length <= slotOf(register) >> 5) masks.push(0);
      masks[slotOf(register) >> 5] |= 1 << (slotOf(register) & 31);
    }
    if (masks.length === 1 && masks[0] >= 0) this.words.push(0, masks[0]);
    else this.words.push(...masks, 0, ~masks.length);
    this.mark(place);
  }

  install(space: CodeSpace, owner: Predicate | undefined): Block {
    const block = space.allocate(this.here, owner);
    for (const { at, place, inverted } of this.references) {
      this.words[at] = inverted ? ~(block.start + place.offset) : block.start + place.offset;
    }
    space.words.set(this.words, block.start);
    return block;
  }
}
