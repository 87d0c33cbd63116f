// Writes terms as text, through a view, so that terms on the heap need not be converted first.
//
// The writer keeps a stack of what is left to write. Starting a compound writes its opening tokens and pushes the
// rest; the rest of a list or of an argument list is one entry, so the stack grows only with the nesting.

import { DICT_NAME, DOT_NAME, isDict } from '../../vm/code/dict.js';
import {
  Compound,
  EMPTY_LIST,
  Float,
  LIST_NAME,
  PrologString,
  Rational,
  Variable,
  type NumberTerm,
  type Term,
} from '../../vm/code/term.js';
import { Char, codeAt, isDigit } from './characters.js';
import { formatFloat } from './numbers.js';
import { ARGUMENT_PRIORITY, DOT_OPERATOR, leftLimit, MAX_PRIORITY, rightLimit } from './operators.js';
import type { Operator, Operators } from './operators.js';
import { isVariableName, quoteAtom, quoteText } from './quoting.js';
import { ratioSeparator, spellAtom, spellString, type Spelling } from './spelling.js';
import { TokenBuffer } from './token-buffer.js';

export { quoteAtom };

/** The top of a term: a `Term`, but for the arguments of a compound, which stay as the view has them. */
export type TermShape<T> = string | NumberTerm | PrologString | Variable | Compound<T>;

export interface TermView<T> {
  /** A variable is written as the `name` of the `Variable` returned for it. */
  inspect(term: T): TermShape<T>;
  /** Text to write in place of a subterm, or undefined to write it as usual. */
  portray?(term: T, priority: number): string | undefined;
}

export interface WriteOptions {
  operators: Operators;
  iso?: boolean;
  quoted?: boolean;
  ignoreOps?: boolean;
  numberVars?: boolean;
  /** Deeper subterms and later list items become `...`. 0 means no limit. */
  maxDepth?: number;
  priority?: number;
  spacing?: 'standard' | 'next_argument';
  /** The term is an operand even if `priority` is above that of an argument. */
  isOperand?: boolean;
  /** Lists as `.(a,[])`, or as any other compound. */
  lists?: 'dotted' | 'canonical';
  braceTerms?: boolean;
  spelling?: Spelling;
  floatText?: (value: number) => string;
}

export const plainView: TermView<Term> = { inspect: (term) => term };

export function writeTerm<T>(term: T, view: TermView<T>, options: WriteOptions): string {
  return new Writer(view, options).write(term);
}

export function formatTerm(term: Term, options: WriteOptions): string {
  return writeTerm(term, plainView, options);
}

const enum Step {
  /** A term that is no operand. */
  Whole,
  LeftOperand,
  /** A left operand that may have the priority of its operator. */
  AssociativeLeftOperand,
  RightOperand,
  LaterArguments,
  Entries,
  /** After the key of a dict. */
  Colon,
  ListTail,
  Infix,
}

type Place = Step.Whole | Step.LeftOperand | Step.AssociativeLeftOperand | Step.RightOperand;

/** A string is a token to write. */
type Task<T> =
  | string
  | { step: Place; term: T; limit: number; depth: number }
  | { step: Step.LaterArguments; args: T[]; next: number; depth: number }
  | { step: Step.Entries; args: T[]; next: number; depth: number }
  | { step: Step.Colon }
  | { step: Step.ListTail; term: T; depth: number }
  | { step: Step.Infix; name: string };

const ELLIPSIS = '...';
const LETTERS = 26;

function isListCell<T>(shape: TermShape<T>): shape is Compound<T> & { name: typeof LIST_NAME } {
  return shape instanceof Compound && shape.name === LIST_NAME && shape.args.length === 2;
}

class Writer<T> {
  private readonly output = new TokenBuffer();
  private readonly tasks: Task<T>[] = [];
  private readonly iso: boolean;
  private readonly comma: string;
  private readonly maxDepth: number;
  /** The prefix operator that was the last token, if one was; or the name of dicts, after the colon of a key. */
  private lastPrefix: string | undefined;
  /** Where on the stack the operand of that operator ends: a slot for a closing bracket. */
  private closingSlot = 0;

  constructor(
    private readonly view: TermView<T>,
    private readonly options: WriteOptions,
  ) {
    this.iso = options.iso ?? false;
    this.comma = options.spacing === 'next_argument' ? ', ' : ',';
    this.maxDepth = options.maxDepth || Infinity;
  }

  write(term: T): string {
    const limit = this.options.priority ?? MAX_PRIORITY;
    this.term(term, limit < ARGUMENT_PRIORITY || this.options.isOperand ? Step.RightOperand : Step.Whole, limit, 1);
    for (let task; (task = this.tasks.pop()) !== undefined;) {
      if (typeof task === 'string') this.emit(task);
      else if (task.step === Step.Infix) this.infixName(task.name);
      else if (task.step === Step.ListTail) this.listTail(task.term, task.depth);
      else if (task.step === Step.Entries) this.entry(task.args, task.next, task.depth);
      else if (task.step === Step.Colon) {
        this.emit(':');
        this.lastPrefix = DICT_NAME;
      } else if (task.step === Step.LaterArguments) {
        const argument = task.args[task.next++];
        this.tasks.push(task.next < task.args.length ? task : ')');
        this.emit(this.comma);
        this.term(argument, Step.Whole, ARGUMENT_PRIORITY, task.depth);
      } else this.term(task.term, task.step, task.limit, task.depth);
    }
    return this.output.toString();
  }

  private emit(token: string): boolean {
    if (this.lastPrefix !== undefined && token !== '') this.separateFromPrefix(codeAt(token, 0));
    return this.output.add(token);
  }

  /** Keeps an operand from reading as the operator's arguments, and a minus from reading as the sign of a number. */
  private separateFromPrefix(first: number): void {
    const wouldBeSign = this.lastPrefix === '-' && isDigit(first);
    const wouldBeDict = first === Char.OpenCurly && !this.iso && this.lastPrefix !== DICT_NAME;
    this.lastPrefix = undefined;
    if (wouldBeSign && this.iso) {
      this.output.add(' (');
      this.tasks[this.closingSlot] = ')';
    } else if (wouldBeSign || first === Char.Open || wouldBeDict) this.output.add(' ');
  }

  private later(term: T, step: Place, limit: number, depth: number): void {
    this.tasks.push({ step, term, limit, depth });
  }

  private term(term: T, place: Place, limit: number, depth: number): void {
    const ready = depth > this.maxDepth ? ELLIPSIS : this.view.portray?.(term, limit);
    const shape = ready === undefined ? this.view.inspect(term) : new Variable(ready);
    if (shape instanceof Compound) return this.compound(shape, place, limit, depth + 1);
    if (typeof shape === 'string' && place !== Step.Whole && this.options.operators.isOperator(shape)) this.bracket();
    this.emit(this.textOf(shape));
  }

  private textOf(shape: Exclude<TermShape<T>, Compound<T>>): string {
    const { quoted, spelling, floatText = formatFloat } = this.options;
    if (typeof shape === 'string') {
      if (!quoted) return shape;
      return spelling ? spellAtom(shape, spelling, this.iso) : quoteAtom(shape, this.iso);
    }
    if (shape instanceof Float) return floatText(shape.value);
    if (shape instanceof Rational) return `${shape.numerator}${ratioSeparator(spelling)}${shape.denominator}`;
    if (!quoted || !(shape instanceof PrologString)) return shape.toString();
    return spelling ? spellString(shape.text, spelling, this.iso) : quoteText(shape.text, '"', this.iso);
  }

  private bracket(open: string = '(', close: string = ')'): void {
    this.emit(open);
    this.tasks.push(close);
  }

  /** Here and below, `depth` is that of the arguments. */
  private compound(term: Compound<T>, place: Place, limit: number, depth: number): void {
    const { name, args } = term;
    const { ignoreOps, numberVars, lists, braceTerms } = this.options;
    if (numberVars && name === '$VAR' && args.length === 1) {
      const variableName = this.numberedVariable(this.view.inspect(args[0]));
      if (variableName !== undefined) return void this.emit(variableName);
    }
    const isSugared = !(ignoreOps && this.iso);
    if (name === LIST_NAME && args.length === 2) {
      if (isSugared && lists === undefined) return this.listItem('[', args, depth);
      return this.canonical(term, depth, lists === 'dotted' ? LIST_NAME : undefined);
    }
    if (name === '{}' && args.length === 1 && (braceTerms ?? isSugared)) {
      this.bracket('{', '}');
      return this.later(args[0], Step.Whole, MAX_PRIORITY, depth);
    }
    if (name === DICT_NAME && isDict(term) && !this.iso) return this.dict(args, depth);
    const operator = ignoreOps ? undefined : this.operatorOf(term);
    if (operator === undefined) return this.canonical(term, depth);
    // In `fy 1 yfx 2` the first operator takes all that follows, if the two have the same priority.
    const reachesOn = place === Step.AssociativeLeftOperand && rightLimit(operator) === limit;
    if (operator.priority > limit || reachesOn) this.bracket();
    this.operation(term, operator, depth);
  }

  private dict(args: T[], depth: number): void {
    const { quoted, operators } = this.options;
    const tag = this.view.inspect(args[0]);
    const followsPrefix = this.lastPrefix !== undefined && this.lastPrefix !== DICT_NAME;
    this.tasks.push('}', { step: Step.Entries, args, next: 1, depth }, '{');
    // Without quotes, an operator would take the brackets as its operand.
    if (quoted && typeof tag === 'string' && (followsPrefix ? operators.isOperator(tag) : operators.prefix(tag)))
      this.emit(quoteText(tag, "'", false));
    else this.later(args[0], Step.Whole, 0, depth);
  }

  private entry(args: T[], next: number, depth: number): void {
    if (next === args.length) return;
    if (next > 1) this.emit(this.comma);
    this.tasks.push({ step: Step.Entries, args, next: next + 2, depth });
    this.later(args[next], Step.Whole, ARGUMENT_PRIORITY, depth);
    this.tasks.push({ step: Step.Colon });
    this.later(args[next + 1], Step.Whole, 0, depth);
  }

  private numberedVariable(index: TermShape<T>): string | undefined {
    if (typeof index === 'string') return !this.iso && isVariableName(index) ? index : undefined;
    if (typeof index !== 'number' && typeof index !== 'bigint') return undefined;
    if (index < 0) return this.iso ? undefined : `S_${-index}`;
    const round = BigInt(index) / BigInt(LETTERS);
    return String.fromCharCode(0x41 + Number(BigInt(index) % BigInt(LETTERS))) + (round > 0 ? round : '');
  }

  private operatorOf({ name, args }: Compound<T>): Operator | undefined {
    const { operators } = this.options;
    if (name === DOT_NAME && args.length === 2 && !this.iso) return DOT_OPERATOR;
    if (args.length !== 1) return args.length === 2 ? operators.infix(name) : undefined;
    const prefix = operators.prefix(name);
    return this.iso || prefix === undefined ? (operators.postfix(name) ?? prefix) : prefix;
  }

  private canonical({ name, args }: Compound<T>, depth: number, nameText: string = this.textOf(name)): void {
    this.emit(nameText);
    this.emit('(');
    this.tasks.push(args.length > 1 ? { step: Step.LaterArguments, args, next: 1, depth } : ')');
    if (args.length > 0) this.later(args[0], Step.Whole, ARGUMENT_PRIORITY, depth);
  }

  private operation({ name, args }: Compound<T>, operator: Operator, depth: number): void {
    const { tasks } = this;
    if (operator.type === 'fy' || operator.type === 'fx') {
      this.emit(this.textOf(name));
      this.lastPrefix = name;
      this.closingSlot = tasks.push('') - 1;
      return this.later(args[0], Step.RightOperand, rightLimit(operator), depth);
    }
    if (args.length === 2) this.later(args[1], Step.RightOperand, rightLimit(operator), depth);
    tasks.push(args.length === 2 ? { step: Step.Infix, name } : this.textOf(name));
    const limit = leftLimit(operator);
    this.later(args[0], limit === operator.priority ? Step.AssociativeLeftOperand : Step.LeftOperand, limit, depth);
  }

  private infixName(name: string): void {
    if (name === ',') this.emit(this.comma);
    else if (name === DOT_NAME) this.emit('.');
    else if (name === '|') this.emit(this.comma.replace(',', '|'));
    // An operator that needs a space before it gets one after it too.
    else if (this.emit(this.textOf(name))) this.emit(' ');
  }

  private listItem(separator: string, [head, tail]: T[], depth: number): void {
    this.emit(separator);
    this.tasks.push({ step: Step.ListTail, term: tail, depth: depth + 1 });
    this.later(head, Step.Whole, ARGUMENT_PRIORITY, depth);
  }

  private listTail(tail: T, depth: number): void {
    const shape = this.view.inspect(tail);
    if (shape === EMPTY_LIST) this.emit(']');
    else if (isListCell(shape) && depth <= this.maxDepth) this.listItem(this.comma, shape.args, depth);
    else {
      this.bracket('|', ']');
      this.later(tail, Step.Whole, ARGUMENT_PRIORITY, depth);
    }
  }
}
