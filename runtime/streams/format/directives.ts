// The directives of format/2 whose values vm/kernel/writing/format.ts does not spell itself, and its errors.
import { integerText } from '../../../vm/arithmetic/huge/digits.js';
import { compound, Float, Rational } from '../../../vm/code/term.js';
import type { Term } from '../../../vm/code/term.js';
import { domainError, existenceError, Fault, held } from '../../../vm/errors.js';
import { isAtom, isSmallInteger, isString, Known, smallValue } from '../../../vm/kernel/abi/cells.js';
import type { Cell } from '../../../vm/kernel/abi/cells.js';
import { Complaint } from '../../../vm/kernel/abi/writing.js';
import type { IoEngine } from '../../core/views.js';
import { stripModule } from '../../terms/arguments.js';
import { atomicText, listText } from '../../terms/text.js';
import { streamsOf } from '../table.js';
import { canonicalText, plainText, printedText, quotedText, textWithOptions } from '../write-options.js';
import { exponential, fixed, general, grouped, withPoint } from './decimal.js';
import type { Magnitude } from './decimal.js';
import { decimalsOf } from './ratio.js';

const DEFAULT_DECIMALS = 6;
const DEFAULT_RADIX = 8;
const DIGITS_PER_GROUP = 3;
const COMPLAINTS: Readonly<Record<number, string>> = {
  [Complaint.TooFew]: 'not enough arguments',
  [Complaint.TooMany]: 'too many arguments',
  [Complaint.BadCount]: "no or negative integer for `*' argument",
};

/** Undefined if a goal of `~@` fails. */
export function directiveText(
  engine: IoEngine,
  letter: number,
  count: number | undefined,
  args: Cell[],
  column: number,
): string | undefined {
  if (letter < 0) throw formatError(letter);
  return new Directive(engine, args, column).text(String.fromCodePoint(letter), count);
}

class Directive {
  constructor(
    private readonly engine: IoEngine,
    private readonly args: Cell[],
    private readonly column: number,
  ) {}

  private next(): Cell {
    const argument = this.args.shift();
    if (argument === undefined) throw formatError(Complaint.TooFew);
    return argument;
  }

  text(letter: string, count: number | undefined): string | undefined {
    const { engine } = this;
    switch (letter) {
      case 'w':
        return plainText(engine, this.next());
      case 'a':
        return this.atomic();
      case 's':
        return this.string(count);
      case 'd':
        return this.integer(letter, (digits) => withPoint(digits, count ?? 0));
      case 'D':
        return this.integer(letter, (digits) => grouped(withPoint(digits, count ?? 0), ',', DIGITS_PER_GROUP));
      case 'I':
        return this.integer(letter, (digits) => grouped(digits, '_', count || DIGITS_PER_GROUP));
      case 'r':
      case 'R':
        return this.inRadix(letter, count);
      case 'f':
        return this.real(fixed, count);
      case 'e':
        return this.real(exponential, count);
      case 'g':
        return this.real(general, count);
      case 'q':
        return quotedText(engine, this.next());
      case 'p':
        return printedText(engine, this.next());
      case 'k':
        return canonicalText(engine, this.next());
      case 'W':
        return textWithOptions(engine, this.next(), this.next());
      case '@':
        return this.outputOf(this.next());
      // The kernel leaves these only if they are wrong.
      case 'c':
      case 'i':
        throw argumentError(letter, held(this.next()));
      case 't':
        throw argumentError(letter, count as number);
      default:
        throw existenceError('format_character', letter);
    }
  }

  private atomic(): string {
    const cell = this.next();
    const text = atomicText(this.engine, cell);
    if (text === undefined) throw argumentError('a', held(cell));
    return text;
  }

  /** At most that many characters. */
  private string(limit: number | undefined): string {
    const cell = this.next();
    const isSymbol = isString(cell) || (isAtom(cell) && cell !== Known.Nil);
    const text = isSymbol ? this.engine.text(cell) : listText(this.engine, cell);
    if (text === undefined) throw argumentError('s', held(cell));
    return limit === undefined ? text : [...text.slice(0, 2 * limit)].slice(0, limit).join('');
  }

  private integer(letter: string, spell: (digits: string) => string, radix: number = 10): string {
    const cell = this.next();
    const value = isSmallInteger(cell) ? smallValue(cell) : this.engine.evaluator.evaluate(cell);
    if (typeof value === 'object') throw argumentError(letter, held(cell));
    return (value < 0 ? '-' : '') + spell(integerText(this.engine.evaluator, value < 0 ? -value : value, radix));
  }

  private inRadix(letter: string, radix: number = DEFAULT_RADIX): string {
    if (radix < 2 || radix > 36) throw domainError('radix', radix);
    return this.integer(letter, (digits) => (letter === 'R' ? digits.toUpperCase() : digits), radix);
  }

  private real(spell: (magnitude: Magnitude, digits: number) => string, digits: number = DEFAULT_DECIMALS): string {
    const number = this.engine.evaluator.evaluate(this.next());
    if (number instanceof Rational)
      return (number.numerator < 0n ? '-' : '') + spell(decimalsOf(this.engine.evaluator, number), digits);
    const value = number instanceof Float ? number.value : number;
    if (Number.isNaN(value)) return 'nan';
    const isNegative = value < 0 || Object.is(value, -0);
    const size = isNegative ? -value : value;
    const magnitude = typeof size === 'bigint' ? integerText(this.engine.evaluator, size) : size;
    return (isNegative ? '-' : '') + (magnitude === Infinity ? 'inf' : spell(magnitude, digits));
  }

  private outputOf(goal: Cell): string | undefined {
    const { engine } = this;
    const { module, term } = stripModule(engine, goal);
    return streamsOf(engine).capture(() => engine.solve(held(term), module), this.column);
  }
}

function formatError(complaint: Complaint): Fault {
  return new Fault(compound('format', COMPLAINTS[complaint]));
}

function argumentError(letter: string, culprit: Term): Fault {
  return new Fault(compound('format_argument_type', letter, culprit));
}
