// Reads the machine's registers, stack and trail for those who show them. Reading allocates nothing in the machine, so it
// may be done at a pause. Places on the heap are indexes, and places on the stack are levels.
import { argumentsIndex } from '../kernel/abi/cells.js';
import type { Cell } from '../kernel/abi/cells.js';
import { Area, Buffer, Choice, Frame, Label, Reg, Span } from '../kernel/abi/layout.js';
import type { Ref } from '../kernel/abi/layout.js';
import { TO_ALTERNATIVE } from '../link/link-pausing.js';
import type { Machine } from './machine.js';

export interface StoredChoice {
  readonly alternative: Ref;
  readonly previous: number;
  readonly environment: number;
  readonly continuation: Ref;
  readonly heapTop: number;
  readonly trailTop: number;
}

export class Inspection {
  constructor(private readonly machine: Machine) {}

  get heapTop(): number {
    return this.machine.H;
  }
  get environment(): number {
    return this.levelAt(this.machine.mem[Reg.E]);
  }
  get continuation(): Ref {
    return this.machine.code.positionOf(this.machine.mem[Reg.CP]);
  }
  get trailTop(): number {
    return this.machine.usedWords(Buffer.Trail);
  }
  /** Changes whenever the interpreter backtracks. */
  get backtracks(): number {
    return this.machine.mem[Reg.Retries];
  }
  /** Changes whenever a ball is thrown. */
  get balls(): number {
    return this.machine.mem[Reg.Balls];
  }
  /** An attributed variable has been bound, and its goals have yet to run. */
  get isWaking(): boolean {
    return this.machine.mem[Reg.Wake] !== 0;
  }

  word(index: number): number {
    return this.machine.mem[index];
  }

  register(number: number): Cell {
    return this.word(Area.X + number);
  }

  /** A structure of that many variables. This and `setRegister` set a query up. */
  newVariables(count: number): Cell {
    const { machine } = this;
    const cell = machine.openCompound(machine.functor('v', count));
    for (let i = 0, index = argumentsIndex(cell); i < count; i++, index++) machine.mem[index] = index << 3;
    return cell;
  }

  setRegister(number: number, cell: Cell): void {
    this.machine.mem[Area.X + number] = cell;
  }

  frame(level: number): { previous: number; continuation: Ref } {
    return {
      previous: this.levelAt(this.field(level, Frame.Previous)),
      continuation: this.machine.code.positionOf(this.field(level, Frame.CP)),
    };
  }

  slot(level: number, slot: number): Cell {
    return this.field(level, Frame.Slots + slot);
  }

  choice(level: number): StoredChoice {
    const { code } = this.machine;
    return {
      alternative: code.positionOf(this.field(level, Choice.Alternative)),
      previous: this.levelAt(this.field(level, Choice.Previous)),
      environment: this.levelAt(this.field(level, Choice.E)),
      continuation: code.positionOf(this.field(level, Choice.CP)),
      heapTop: this.field(level, Choice.H) >> 3,
      trailTop: (this.field(level, Choice.TR) - this.word(Buffer.Trail + Span.Start)) >>> 2,
    };
  }

  savedArguments(level: number): Cell[] {
    const length = this.machine.field(this.choice(level).alternative, Label.Info);
    return Array.from({ length }, (_, i) => this.field(level, Choice.Arguments + i));
  }

  /** The newest entries above `bottom`, the oldest first: where each is, and the place on the heap that it resets. */
  trail(bottom: number, most: number): { at: number; index: number; isAssignment: boolean }[] {
    const start = this.word(Buffer.Trail + Span.Start) >>> 2;
    const entries = [];
    for (let at = this.trailTop; at > bottom && entries.length < most;) {
      const entry = this.word(start + at - 1);
      const isAssignment = (entry & 1) === 1;
      at -= isAssignment ? 2 : 1;
      entries.push({ at, index: entry >> (isAssignment ? 1 : 3), isAssignment });
    }
    return entries.reverse();
  }

  /** At the pause before a `retry` or a `trust`: see `TO_ALTERNATIVE`. */
  passToAlternative(pause: Ref): void {
    this.machine.mem[this.machine.B + Choice.Alternative] = ~(pause + TO_ALTERNATIVE);
  }

  private field(level: number, field: number): number {
    return this.word(this.machine.stackEnd - level + field);
  }

  private levelAt(address: number): number {
    return this.machine.stackEnd - (address >>> 2);
  }
}
