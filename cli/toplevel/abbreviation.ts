// An answer that would fill more than a screen, cut down to a part of one. Lengths are estimates, in characters.
import { quoteAtom, quoteText } from '../../compiler/syntax/quoting.js';
import { isDict } from '../../vm/code/dict.js';
import { Compound, Float, LIST_NAME, PrologString, Rational, Variable } from '../../vm/code/term.js';
import type { Answer, Conjunct, Value } from '../answers.js';

const LONGEST_WHOLE = 2000;
const MOST_WHOLE_GOALS = 24;
/** What the parts of an abbreviated answer share. */
const ROOM = 800;
const LEAST_ROOM = 60;
/** A text or a number of this length is never cut. */
const SHORT_TOKEN = 40;
const SHOWN_GOALS = 10;
const SHOWN_DEPTH = 12;
/** The first items of a list, or arguments of a wide term, leave room for about so many. */
const SHOWN_ITEMS = 6;
const DIGITS_PER_HEX_DIGIT = Math.log10(16);
const SEPARATOR = ', '.length;
const ELLIPSIS = new Variable('...');

export interface Abbreviated {
  readonly preamble: string[];
  readonly parts: Conjunct[];
}

/** Undefined if it is short enough as it is. */
export function abbreviated(answer: Answer): Abbreviated | undefined {
  const cutter = new Cutter(answer);
  const { parts, residualGoals } = answer;
  const preamble = answer.preamble();
  const values = parts.map(({ value }) => value);
  const hasManyGoals = residualGoals.length > MOST_WHOLE_GOALS;
  const hasLongPreamble = preamble.length > MOST_WHOLE_GOALS;
  const isLong = cutter.lengthOf(new Compound('', values), LONGEST_WHOLE) > LONGEST_WHOLE;
  if (!isLong && !hasManyGoals && !hasLongPreamble) return undefined;

  const hidden = Math.max(0, residualGoals.length - SHOWN_GOALS);
  const shown = values.slice(0, values.length - hidden);
  const room = Math.max(LEAST_ROOM, cutter.shareOf(shown, ROOM));
  const cut: Conjunct[] = shown.map((value, i) => ({ ...parts[i], value: cutter.cut(value, room, 0) }));
  if (hidden > 0) cut.push({ value: new Variable(`... (${hidden} more ${hidden === 1 ? 'goal' : 'goals'})`) });
  else if (!hasLongPreamble && cut.every(({ value }, i) => value === values[i])) return undefined;
  return { parts: cut, preamble: hasLongPreamble ? [...preamble.slice(0, SHOWN_GOALS), '    ...'] : preamble };
}

const isListCell = (shape: unknown): shape is Compound<Value> & { name: typeof LIST_NAME } =>
  shape instanceof Compound && shape.name === LIST_NAME && shape.args.length === 2;

/** Without converting it to decimal, which takes more than linear time. */
const digitsOf = (integer: number | bigint): number => Math.round(integer.toString(16).length * DIGITS_PER_HEX_DIGIT);

/** It ends on a whole character. */
const startOf = (text: string, length: number): string => `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}...`;

class Cutter {
  constructor(private readonly answer: Answer) {}

  /** It stops once it is beyond the limit, so a term that shares its subterms takes no longer than another. */
  lengthOf(value: Value, limit: number): number {
    let length = 0;
    for (const pending = [value]; pending.length > 0 && length <= limit;) {
      const shape = this.answer.peek(pending.pop() as Value);
      if (shape instanceof Compound) {
        length += isListCell(shape) ? SEPARATOR : shape.name.length + SEPARATOR * shape.args.length;
        if (length <= limit) pending.push(...shape.args);
      } else if (shape instanceof Rational) length += digitsOf(shape.numerator) + digitsOf(shape.denominator);
      else if (typeof shape === 'bigint') length += digitsOf(shape);
      else if (shape instanceof Variable) length += shape.name.length;
      else
        length += String(
          shape instanceof Float ? shape.value : shape instanceof PrologString ? shape.text : shape,
        ).length;
    }
    return length;
  }

  /** The room for each of the long values, when the short ones have what they need. */
  shareOf(values: readonly Value[], room: number): number {
    const lengths = values.map((value) => this.lengthOf(value, room)).sort((a, b) => a - b);
    let left = lengths.length;
    for (const length of lengths) {
      if (left === 1 || length > room / left) break;
      room -= length;
      left--;
    }
    return room / left;
  }

  cut(value: Value, room: number, depth: number): Value {
    if (this.lengthOf(value, room) <= room) return value;
    const shape = this.answer.peek(value);
    if (!(shape instanceof Compound)) return this.cutToken(value, Math.max(SHORT_TOKEN, Math.floor(room)));
    if (depth >= SHOWN_DEPTH || room <= shape.name.length) return ELLIPSIS;
    if (isListCell(shape)) return this.cutList(value, room, depth + 1);
    return new Compound(shape.name, this.cutArguments(shape, room - shape.name.length - SEPARATOR, depth + 1));
  }

  private cutToken(value: Value, room: number): Value {
    if (this.lengthOf(value, room) <= room) return value;
    const shape = this.answer.peek(value);
    if (typeof shape === 'string') return new Variable(quoteAtom(startOf(shape, room)));
    if (shape instanceof PrologString) return new Variable(quoteText(startOf(shape.text, room), '"', false));
    const half = SHORT_TOKEN / 2;
    const ends = (digits: string): string =>
      digits.length <= SHORT_TOKEN
        ? digits
        : `${digits.slice(0, half)}...(${digits.length} digits)...${digits.slice(-half)}`;
    return new Variable(this.answer.write(value).replace(/\d+/g, ends));
  }

  private cutList(list: Value, room: number, depth: number): Value {
    const items: Value[] = [];
    const roomOfItem = Math.max(room / SHOWN_ITEMS, Math.min(room, LEAST_ROOM));
    let shape = this.answer.peek(list);
    for (; isListCell(shape) && room > 0; shape = this.answer.peek((list = shape.args[1]))) {
      const isLast = !isListCell(this.answer.peek(shape.args[1]));
      const item = this.cut(shape.args[0], isLast ? Math.max(room, roomOfItem) : roomOfItem, depth);
      items.push(item);
      room -= this.lengthOf(item, room) + SEPARATOR;
    }
    const tail = isListCell(shape) ? ELLIPSIS : this.cut(list, room, depth);
    return items.reduceRight((rest, item) => new Compound(LIST_NAME, [item, rest]), tail);
  }

  private cutArguments(term: Compound<Value>, room: number, depth: number): Value[] {
    const { args } = term;
    if (args.length <= SHOWN_ITEMS) {
      const share = this.shareOf(args, room);
      return args.map((argument) => this.cut(argument, share, depth));
    }
    // After its tag, a dict has pairs.
    const step = isDict(term) ? 2 : 1;
    const roomOfArgument = room / SHOWN_ITEMS;
    const kept: Value[] = [];
    while (kept.length < args.length && (room > 0 || (kept.length - 1) % step !== 0)) {
      const argument = this.cut(args[kept.length], roomOfArgument, depth);
      kept.push(argument);
      room -= this.lengthOf(argument, room) + SEPARATOR;
    }
    return kept.length === args.length ? kept : [...kept, ...Array<Value>(step).fill(ELLIPSIS)];
  }
}
