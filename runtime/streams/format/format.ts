// Runs the directives of format/2.
import { integerText } from '../../../vm/arithmetic/huge/digits.js';
import { compound, Float } from '../../../vm/code/term.js';
import type { Term } from '../../../vm/code/term.js';
import { domainError, existenceError, Fault, held } from '../../../vm/errors.js';
import { isAtom, isNumber, isSmallInteger, isString, Known, smallValue } from '../../../vm/kernel/abi/cells.js';
import type { Cell } from '../../../vm/kernel/abi/cells.js';
import { skipList } from '../../core/term-access.js';
import { requireTextRoom } from '../../core/text-limits.js';
import type { IoEngine } from '../../core/views.js';
import { expected, stripModule } from '../../terms/arguments.js';
import { anyText, atomicText, elementCode, listText, MAX_CODE } from '../../terms/text.js';
import type { OutputStream } from '../output.js';
import { streamsOf } from '../table.js';
import { canonicalText, plainText, printedText, quotedText, textWithOptions } from '../write-options.js';
import { Columns } from './columns.js';
import { exponential, fixed, general, grouped, withPoint } from './decimal.js';
import type { Magnitude } from './decimal.js';
import { templateOf } from './template.js';

const DEFAULT_DECIMALS = 6;
const DEFAULT_COLUMN_WIDTH = 8;
const DEFAULT_RADIX = 8;
const DIGITS_PER_GROUP = 3;
/** Shorter texts are not worth a check of the memory limit. */
const LONG_TEXT = 1024;
const DIRECTIVES_PER_CHECK = 64;

export class Formatter extends Columns {
  /** The list of the arguments that are still to be used. */
  private rest: Cell = Known.Nil;

  constructor(
    private readonly engine: IoEngine,
    column: number,
    direct?: OutputStream,
  ) {
    super(column, direct);
  }

  /** False if a goal of `~@` fails. Then, and after an error, `whole` has the text that came before. */
  run(template: Cell, args: Cell): boolean {
    const { engine } = this;
    if (isNumber(template)) throw expected('text', template);
    const { directives, lastStop } = templateOf(engine, anyText(engine, template));
    this.rest = skipList(engine, args).end === Known.Nil ? args : engine.list([args]);
    for (let i = 0; i < directives.length; i++) {
      const { before, letter, count } = directives[i];
      this.add(before, i <= lastStop);
      const given = count === '*' ? this.countArgument() : count;
      const text = this.directive(letter, given);
      if (text === undefined) return false;
      if (text.length > LONG_TEXT || (i + 1) % DIRECTIVES_PER_CHECK === 0) {
        requireTextRoom(engine, this.whole.length + text.length);
        engine.schedule.checkLimits();
      }
      this.add(text, i < lastStop);
    }
    if (this.rest !== Known.Nil) throw formatError('too many arguments');
    return true;
  }

  private next(): Cell {
    if (this.rest === Known.Nil) throw formatError('not enough arguments');
    const argument = this.engine.arg(this.rest, 0);
    this.rest = this.engine.arg(this.rest, 1);
    return argument;
  }

  private countArgument(): number {
    const cell = this.next();
    if (!isSmallInteger(cell) || cell < 0) throw formatError("no or negative integer for `*' argument");
    return smallValue(cell);
  }

  private directive(letter: string, count: number | undefined): string | undefined {
    const { engine } = this;
    // A count may ask for that many characters, each of two units.
    if (count !== undefined && count > LONG_TEXT && letter !== 't')
      requireTextRoom(engine, this.whole.length + 2 * count);
    switch (letter) {
      case '':
        return '';
      case 'w':
        return plainText(engine, this.next());
      case 'n':
        return count === undefined ? '\n' : '\n'.repeat(count);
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
      case 'c':
        return this.character().repeat(count ?? 1);
      case '~':
        return '~';
      case 'N':
        return this.column === 0 ? '' : '\n';
      case '@':
        return this.outputOf(this.next());
      case 'i':
        this.next();
        return '';
      case 't':
        if (count !== undefined && count > MAX_CODE) throw argumentError('t', count);
        this.fill(count === undefined ? ' ' : String.fromCodePoint(count));
        return '';
      case '|':
        this.stop(count ?? this.column);
        return '';
      case '+':
        this.stop(this.lastStop + (count ?? DEFAULT_COLUMN_WIDTH));
        return '';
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

  private character(): string {
    const cell = this.next();
    const code = elementCode(this.engine, cell, 'codes');
    if (code < 0) throw argumentError('c', held(cell));
    return String.fromCodePoint(code);
  }

  private integer(letter: string, spell: (digits: string) => string, radix: number = 10): string {
    const cell = this.next();
    const value = isSmallInteger(cell) ? smallValue(cell) : this.engine.evaluator.evaluate(cell);
    if (value instanceof Float) throw argumentError(letter, held(cell));
    return (value < 0 ? '-' : '') + spell(integerText(this.engine.evaluator, value < 0 ? -value : value, radix));
  }

  private inRadix(letter: string, radix: number = DEFAULT_RADIX): string {
    if (radix < 2 || radix > 36) throw domainError('radix', radix);
    return this.integer(letter, (digits) => (letter === 'R' ? digits.toUpperCase() : digits), radix);
  }

  private real(spell: (magnitude: Magnitude, digits: number) => string, digits: number = DEFAULT_DECIMALS): string {
    const number = this.engine.evaluator.evaluate(this.next());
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

function formatError(message: string): Fault {
  return new Fault(compound('format', message));
}

function argumentError(letter: string, culprit: Term): Fault {
  return new Fault(compound('format_argument_type', letter, culprit));
}
