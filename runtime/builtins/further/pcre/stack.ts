// The registers of the matcher, and the stack on which it backtracks. The caller keeps the height.
import type { TermEngine } from '../../../core/views.js';
import { resourceError } from '../../kit.js';
import { Register } from './compiler.js';

const FIRST_STACK = 3 << 8;

export const ENTRY_WORDS = 3;
export const KIND_BITS = 3;
export const KIND_MASK = 7;

/** An entry of the stack has its kind and a place in the code or a register in one word, and two more words. */
export const enum Entry {
  /** The register had the value. */
  Undo,
  /** Go on at the position. */
  Choice,
  /** A run ends at the position, and can be shortened as far as the last word. */
  Shorten,
  /** A run ends at the position, and can take as many more characters as the last word says. */
  Lengthen,
  /** Give this start up, and go on with the search at the position. */
  Verb,
}

export class Stack {
  /** After a match, these have its captures. */
  registers = new Int32Array(0);
  protected stack = new Int32Array(FIRST_STACK);
  /** Steps since the limits were checked. */
  protected work = 0;

  constructor(protected readonly engine: TermEngine) {}

  protected shrink(): void {
    if (this.stack.length > FIRST_STACK) this.stack = new Int32Array(FIRST_STACK);
  }

  /** Gives the new height. */
  protected push(top: number, kind: Entry, place: number, value: number, extra: number = 0): number {
    if (top === this.stack.length) {
      this.engine.requireBytes(3 * this.stack.byteLength);
      if (top >= 2 ** 29) throw resourceError('memory');
      const larger = new Int32Array(2 * top);
      larger.set(this.stack);
      this.stack = larger;
    }
    const { stack } = this;
    stack[top] = (place << KIND_BITS) | kind;
    stack[top + 1] = value;
    stack[top + 2] = extra;
    return top + ENTRY_WORDS;
  }

  protected assign(top: number, register: number, value: number): number {
    const old = this.registers[register];
    this.registers[register] = value;
    return this.push(top, Entry.Undo, register, old);
  }

  /** Keeps only what undoes, above a height. */
  protected cut(top: number, height: number): number {
    const { stack } = this;
    this.work += top - height;
    for (let entry = height; entry < top; entry += ENTRY_WORDS) {
      if ((stack[entry] & KIND_MASK) !== Entry.Undo) continue;
      stack[height] = stack[entry];
      stack[height + 1] = stack[entry + 1];
      height += ENTRY_WORDS;
    }
    return height;
  }

  /** The frame of a call is an entry that undoes for each register. No cut moves it while the call can be resumed. */
  protected call(frame: number, registerCount: number, group: number, returnTo: number, at: number): number {
    const { registers } = this;
    if (registers[Register.Called] === group && registers[Register.CalledAt] === at) throw resourceError('match_limit');
    let top = frame;
    for (let i = 0; i < registerCount; i++) top = this.push(top, Entry.Undo, i, registers[i]);
    this.work += registerCount;
    registers.set([frame, returnTo, group, at]);
    return top;
  }

  /** What a call has captured is forgotten, but a `\K` in it holds. */
  protected leave(top: number, registerCount: number): number {
    const frame = this.registers[Register.Frame];
    for (let i = 0; i < registerCount; i++) {
      const old = this.stack[frame + ENTRY_WORDS * i + 1];
      if (old !== this.registers[i] && i !== Register.Captures) top = this.assign(top, i, old);
    }
    return top;
  }
}
