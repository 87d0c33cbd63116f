// The host's side of vm/kernel/writing: the text that the kernel has made or holds back, and what it knows of the syntax.
import type { Cell } from '../kernel/abi/cells.js';
import { Buffer } from '../kernel/abi/layout.js';
import { Outlet } from '../kernel/abi/writing.js';
import type { Heap } from '../memory/heap.js';
import { textOfCodes } from '../memory/symbols.js';

export interface TextOutput {
  /** How many characters of Latin-1 can reach it late, with no error and nobody to notice. */
  readonly patience: number;
  readonly position: { readonly column: number };
  write(text: string): void;
}

/** What the kernel's writer asks of the runtime: see vm/kernel/host.ts. */
export interface Printer {
  style(): number;
  stream(argument: Cell | undefined): TextOutput;
  directiveText(letter: number, count: number | undefined, args: Cell[], column: number): string | undefined;
}

export class Writing {
  private selected: TextOutput | undefined;

  constructor(private readonly heap: Heap) {}

  /** Comes before any JavaScript that may write, or change how terms are written. */
  catchUp(): void {
    const { heap } = this;
    heap.mem[Outlet.Style] = 0;
    if (heap.mem[Outlet.HeldCount] === 0) return;
    // Whoever runs now has not written it, and is not to be refused. The next safepoint counts it.
    const { memoryLimit } = heap;
    heap.memoryLimit = Infinity;
    try {
      this.write(this.takeHeld());
    } finally {
      heap.memoryLimit = memoryLimit;
    }
  }

  /** And this before streams are looked at or changed, or atoms collected. */
  release(): void {
    this.catchUp();
    this.heap.mem[Outlet.Key] = 0;
  }

  select(stream: TextOutput): void {
    this.selected = stream;
    this.heap.mem[Outlet.Room] = Math.min(stream.patience, Outlet.MaxRoom);
  }

  get column(): number {
    this.catchUp();
    return (this.selected as TextOutput).position.column;
  }

  send(): void {
    this.write(this.takeHeld() + this.takeText());
  }

  /** With bits of `Manner`, and the operators of the source module. Undefined if the kernel declines. */
  termText(term: Cell, manner: number): string | undefined {
    const { heap } = this;
    heap.mem[Outlet.Style] = 0;
    heap.kernel.dropText();
    const isWritten = heap.kernel.addTerm(term, manner);
    heap.mem[Outlet.Style] = 0;
    return isWritten ? this.takeText() : undefined;
  }

  /** With their bits of `Fixity`. */
  setOperators(operators: Iterable<readonly [name: string, fixity: number]>): void {
    const { heap } = this;
    heap.kernel.clearWrittenOperators();
    for (const [name, fixity] of operators) heap.kernel.addWrittenOperator(heap.atom(name), fixity);
  }

  /** Keeps the text of a format while something else writes. */
  aside<Result>(action: () => Result): Result {
    const { heap } = this;
    const base = heap.mem[Outlet.Base];
    heap.mem[Outlet.Base] = 4 * heap.usedWords(Buffer.Written);
    try {
      this.catchUp();
      return action();
    } finally {
      heap.kernel.dropText();
      heap.mem[Outlet.Base] = base;
      heap.mem[Outlet.Style] = 0;
    }
  }

  private write(text: string): void {
    const stream = this.selected as TextOutput;
    stream.write(text);
    if (stream === this.selected) this.select(stream);
  }

  private takeHeld(): string {
    const { mem, bytes } = this.heap;
    const count = mem[Outlet.HeldCount];
    mem[Outlet.HeldCount] = 0;
    return textOfCodes(bytes, 4 * Outlet.Held, count, false);
  }

  private takeText(): string {
    const { heap } = this;
    const codes = heap.wordsOf(Buffer.Written);
    const first = heap.mem[Outlet.Base] >>> 2;
    let all = 0;
    for (let i = first; i < codes.length; i++) all |= codes[i];
    heap.kernel.dropText();
    return textOfCodes(codes, first, codes.length - first, all > 0xffff);
  }
}
