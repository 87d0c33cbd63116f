// Runs the directives of format/2.
import { compound, Float } from '../../../vm/code/term.js';
import type { Term } from '../../../vm/code/term.js';
import { domainError, Fault, held, instantiationError } from '../../../vm/errors.js';
import { isSmallInteger, isVariable, Known, smallValue } from '../../../vm/memory/cells.js';
import type { Cell } from '../../../vm/memory/cells.js';
import { skipList } from '../../../vm/terms/traverse.js';
import { listCells, stripModule } from '../../builtins/arguments.js';
import type { Engine } from '../../engine.js';
import { requireText } from '../output.js';
import { streamsOf } from '../table.js';
import { isCharacterCode, requiredText, textIn } from '../text.js';
import { canonicalText, plainText, printedText, quotedText, textWithOptions } from '../write-options.js';
import { Columns } from './columns.js';
import { exponential, fixed, general, grouped, withPoint } from './decimal.js';
import type { Magnitude } from './decimal.js';
import { directivesOf, formatError, TRUNCATED } from './template.js';

const DEFAULT_DECIMALS = 6;
const DEFAULT_COLUMN_WIDTH = 8;
const DIGITS_PER_GROUP = 3;

export class Formatter extends Columns {
  private args: Cell[] = [];
  private used = 0;

  constructor(
    private readonly engine: Engine,
    column: number,
  ) {
    super(column);
  }

  /** After an error, `whole` has the text that came before it. */
  run(template: Cell, args: Cell): void {
    const { engine } = this;
    const directives = directivesOf(requiredText(engine, template));
    this.args = skipList(engine, args).end === Known.Nil ? listCells(engine, args) : [args];
    for (const { before, letter, count, hasColon } of directives) {
      this.text += before;
      const given = count === '*' ? this.countArgument() : count;
      if (given !== undefined && letter !== 't') requireText(engine, this.text.length + given);
      const text = this.directive(letter, given, hasColon);
      this.text += text;
    }
    if (this.used < this.args.length) throw formatError('too many arguments');
  }

  private next(): Cell {
    if (this.used === this.args.length) throw formatError('too few arguments');
    return this.engine.deref(this.args[this.used++]);
  }

  private countArgument(): number {
    const cell = this.next();
    if (!isSmallInteger(cell) || cell < 0) throw formatError("no or negative integer for `*' argument");
    return smallValue(cell);
  }

  private directive(letter: string, count: number | undefined, hasColon: boolean): string {
    const { engine } = this;
    switch (letter) {
      case '':
        return '';
      case 'w':
        return plainText(engine, this.next());
      case 'n':
        this.lastStop = 0;
        return count === undefined ? '\n' : '\n'.repeat(count);
      case 'a':
      case 's':
        return this.textArgument(letter);
      case 'd':
      case 'D':
        return this.integer(letter, (digits) => {
          const text = withPoint(String(digits), count ?? 0);
          return letter === 'D' ? grouped(text, ',', DIGITS_PER_GROUP) : text;
        });
      case 'I':
        return this.integer(letter, (digits) => grouped(String(digits), '_', count || DIGITS_PER_GROUP));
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
        this.lastStop = 0;
        return this.column === 0 ? '' : '\n';
      case '@':
        return this.outputOf(this.next());
      case 'i':
        this.next();
        return '';
      case 't':
        if (count !== undefined && !isCharacterCode(count)) throw argumentError('t', count);
        this.fill(count === undefined ? ' ' : String.fromCodePoint(count));
        return '';
      case '|':
        this.stop(count ?? this.column);
        return '';
      case '+':
        this.stop(this.lastStop + (count ?? DEFAULT_COLUMN_WIDTH));
        return '';
      case TRUNCATED:
        throw formatError('truncated format specification');
      default:
        throw formatError(`unknown directive: ~${hasColon ? ':' : ''}${letter}`);
    }
  }

  private textArgument(letter: string): string {
    const cell = this.next();
    const text = letter === 'a' && cell === Known.Nil ? '[]' : textIn(this.engine, cell);
    if (text === undefined) throw isVariable(cell) ? instantiationError() : argumentError(letter, held(cell));
    return text;
  }

  private character(): string {
    const cell = this.next();
    if (!isSmallInteger(cell) || !isCharacterCode(smallValue(cell))) throw argumentError('c', held(cell));
    return String.fromCodePoint(smallValue(cell));
  }

  private integer(letter: string, spell: (magnitude: Magnitude) => string): string {
    const cell = this.next();
    if (!this.engine.isInteger(cell)) throw isVariable(cell) ? instantiationError() : argumentError(letter, held(cell));
    const value = this.engine.numberOf(cell) as number | bigint;
    return value < 0 ? `-${spell(-value)}` : spell(value);
  }

  private inRadix(letter: string, radix: number | undefined): string {
    if (radix === undefined) throw formatError('r,R requires radix specifier');
    if (radix < 2 || radix > 36) throw domainError('radix', radix);
    const text = this.integer(letter, (magnitude) => magnitude.toString(radix));
    return letter === 'R' ? text.toUpperCase() : text;
  }

  private real(spell: (magnitude: Magnitude, digits: number) => string, digits: number = DEFAULT_DECIMALS): string {
    const number = this.engine.evaluator.evaluate(this.next());
    const value = number instanceof Float ? number.value : number;
    if (Number.isNaN(value)) return 'nan';
    const isNegative = value < 0 || Object.is(value, -0);
    const magnitude = isNegative ? -value : value;
    return (isNegative ? '-' : '') + (magnitude === Infinity ? 'inf' : spell(magnitude, digits));
  }

  private outputOf(goal: Cell): string {
    const { engine } = this;
    const { module, term } = stripModule(engine, goal);
    return streamsOf(engine).capture(() => engine.solve(held(term), module), this.column);
  }
}

function argumentError(letter: string, culprit: Term): Fault {
  return new Fault(compound('format_argument_type', letter, culprit));
}
