// Drives the kernel's reader, which reads ordinary text straight onto the heap. It declines all else by returning 0,
// having changed nothing, and the caller then turns to compiler/syntax.
import { USUAL_NOTATION } from '../../compiler/syntax/notation.js';
import { Operators } from '../../compiler/syntax/operators.js';
import type { DoubleQuotes } from '../../compiler/syntax/quoted-text.js';
import type { ReadOptions } from '../../compiler/syntax/reader.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Text } from '../../vm/kernel/abi/layout.js';
import type { Ref } from '../../vm/kernel/abi/layout.js';
import { Found, Narrowed, Quotes } from '../../vm/kernel/abi/syntax.js';
import type { Machine } from '../../vm/run/machine.js';
import { fixityOf } from './fixity.js';

const QUOTES: Readonly<Record<DoubleQuotes, Quotes>> = {
  codes: Quotes.Codes,
  chars: Quotes.Chars,
  atom: Quotes.Atom,
  string: Quotes.String,
};

/** The window starts small, since a program may read several texts by turns, and doubles while it stays with one. */
const FIRST_WINDOW = 256;
const USUAL_WINDOW = 1 << 14;
/** No limit is checked while the kernel reads. */
const LONGEST_READ = 1 << 18;
const LAST_NARROW = 255;

let encoder: TextEncoder | undefined;

export class KernelReader {
  /** Those that the kernel has been told of, and how often any had changed by then. */
  private operators: Operators | undefined;
  private changes = 0;
  /** The window is the kernel's copy of a part of a text, with a byte for each unit. */
  private window: Ref = 0;
  private text = '';
  private from = 0;
  private to = -1;
  private readonly found: Ref;
  private heapTop = 0;

  constructor(private readonly machine: Machine) {
    this.found = machine.kernel.findings();
    // A collection gives the ids of atoms to other names.
    machine.symbolRoots.add(() => (this.operators = undefined));
  }

  /** The offsets of the first token of the latest term, and just past what was read. */
  get start(): number {
    return this.from + this.machine.field(this.found, Found.Start);
  }
  get end(): number {
    return this.from + this.machine.field(this.found, Found.End);
  }

  /** After a refusal: it came to the end of the text. */
  get ranOut(): boolean {
    return this.to === this.text.length && this.machine.field(this.found, Found.RanOut) !== 0;
  }

  /** Whether the latest term has any that are worth a warning. */
  get hasSingletons(): boolean {
    return this.machine.field(this.found, Found.HasSingletons) !== 0;
  }

  /** The list of `Name = Variable` of the term that has just been read. */
  variableNames(onlySingle: boolean = false): Cell {
    return this.machine.kernel.variableNames(onlySingle);
  }

  /** Of a `buffer` more may follow. In a `term` the full stop is optional. */
  read(text: string, offset: number, options: ReadOptions, kind: 'buffer' | 'clauses' | 'term'): Cell {
    if (!this.prepare(options)) return 0;
    const { kernel } = this.machine;
    const quotes = QUOTES[options.doubleQuotes];
    this.show(text, offset);
    for (;;) {
      const isWhole = kind !== 'buffer' && this.to === text.length;
      const term = kernel.readTerm(this.window, offset - this.from, quotes, isWhole, kind !== 'term');
      if (term !== 0 || !this.showMore(offset)) return term;
    }
  }

  /** Goes on after the latest term, as far as the window: see syntax/runs.ts in the kernel. */
  readRun({ doubleQuotes }: ReadOptions): number {
    return this.machine.kernel.readRun(this.window, this.end - this.from, QUOTES[doubleQuotes]);
  }

  /** The term in an atom or a string. */
  readSymbol(symbol: Cell, options: ReadOptions): Cell {
    const { machine } = this;
    const text = machine.kernel.findText(symbol);
    const form = machine.field(text, Text.Form);
    if ((form & 1) !== 0 || form >>> 1 > LONGEST_READ || !this.prepare(options)) return 0;
    return machine.kernel.readTerm(text, 0, QUOTES[options.doubleQuotes], true, false);
  }

  /** The string up to the next newline, unless that is missing or a return or a wide character comes first. */
  readLine(text: string, offset: number): Cell {
    this.show(text, offset);
    for (;;) {
      const line = this.machine.kernel.readLine(this.window, offset - this.from);
      if (line !== 0 || !this.showMore(offset)) return line;
    }
  }

  /** Frees the latest term and all that was built since. No Prolog may have run in between. */
  discard(): void {
    this.machine.H = this.heapTop;
  }

  /** Lets go of a text that will not be read again. */
  forget(text: string): void {
    if (text !== this.text) return;
    this.text = '';
    this.to = -1;
  }

  /** Answers the kernel. */
  fixityOf(atom: Cell): number {
    return fixityOf(this.operators as Operators, this.machine.text(atom));
  }

  /** Whether the kernel knows that syntax. */
  private prepare({ operators, iso, notation = USUAL_NOTATION, charConversion }: ReadOptions): boolean {
    this.heapTop = this.machine.H;
    if (iso || notation !== USUAL_NOTATION || charConversion?.size) {
      this.machine.setField(this.found, Found.RanOut, 0);
      return false;
    }
    if (operators !== this.operators || Operators.changes !== this.changes) {
      this.machine.kernel.forgetOperators();
      this.operators = operators;
      this.changes = Operators.changes;
    }
    return true;
  }

  private show(text: string, offset: number): void {
    const isShown = offset >= this.from && offset <= this.to && text === this.text;
    // An equal text is quicker to compare next time if it is the very same.
    this.text = text;
    if (!isShown) this.fill(offset, FIRST_WINDOW);
  }

  /** After a refusal. False if more of the text would not help. */
  private showMore(offset: number): boolean {
    const { from, to } = this;
    if (to === this.text.length || to - offset >= LONGEST_READ) return false;
    if (this.machine.field(this.found, Found.RanOut) === 0) return false;
    this.fill(offset, Math.max(Math.min(2 * (to - from), USUAL_WINDOW), 2 * (to - offset)));
    return true;
  }

  private fill(offset: number, size: number): void {
    const { machine } = this;
    const part = this.text.slice(offset, offset + size);
    const { length } = part;
    this.to = -1;
    const window = machine.kernel.openText(length, 0);
    if (this.window !== 0) machine.kernel.free(this.window);
    this.window = window;
    this.from = offset;
    this.to = offset + length;
    const start = 4 * (machine.indexOf(window) + Text.Characters);
    const bytes = machine.bytes.subarray(start, start + length);
    // UTF-8 is the same only if all is ASCII.
    if ((encoder ??= new TextEncoder()).encodeInto(part, bytes).read === length) return;
    for (let i = 0; i < length; i++) {
      const unit = part.charCodeAt(i);
      bytes[i] = unit > LAST_NARROW ? Narrowed.Wide : unit;
    }
  }
}
