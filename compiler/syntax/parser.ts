// An operator-precedence parser that keeps its stacks on the heap, so no input can exhaust the JavaScript stack.
//
// The parser alternates between two states. Expecting an operand, it reads a simple term, or else pushes a prefix
// operator or an opening bracket and expects an operand again. Holding a term, it looks at the next token: an infix
// or postfix operator first completes the waiting operators that bind more tightly; anything else completes all that
// wait inside the innermost brackets, and must then be a separator or the closing bracket.

import { dictTerm, DOT_NAME, type Key } from '../../vm/code/dict.js';
import { Compound, EMPTY_LIST, LIST_NAME, Variable, type Term } from '../../vm/code/term.js';
import {
  emptyArguments,
  leftOperandClash,
  operatorAsOperand,
  operatorExpected,
  priorityClash,
  termExpected,
} from './diagnosis.js';
import { readKey } from './dict-keys.js';
import { Token, type Lexer } from './lexer.js';
import { negate } from './number-scanner.js';
import { ARGUMENT_PRIORITY, DOT_OPERATOR, leftLimit, MAX_PRIORITY, rightLimit } from './operators.js';
import type { Operator, Operators } from './operators.js';
import type { Brackets, SubtermPositions } from './positions.js';
import { quotedTerm, type DoubleQuotes } from './quoted-text.js';
import { needsQuotes } from './quoting.js';
import { Fault } from './syntax-error.js';

/** How deep brackets of any kind may nest. Chains of operators and the items of a list do not count. */
export const MAX_NESTING = 100_000;

export type { DoubleQuotes };

/** In ISO mode an atom that is an operator has this priority, which makes it a term but no operand. */
const BARE_OPERATOR_PRIORITY = MAX_PRIORITY + 1;

/** Where a term stands. From `Arguments` on, a comma is a separator; from `ListItems` on, a bar is too. */
const enum Context {
  Clause,
  Parentheses,
  Curly,
  Quotation,
  Arguments,
  Dict,
  ListItems,
  ListTail,
}

/** What may follow a whole term, in words. */
const CLOSERS: Readonly<Record<Context, readonly string[]>> = {
  [Context.Clause]: ['a comma', 'a full stop'],
  [Context.Parentheses]: ['a comma', '`)`'],
  [Context.Curly]: ['a comma', '`}`'],
  [Context.Quotation]: ['`||`'],
  [Context.Arguments]: ['a comma', '`)`'],
  [Context.Dict]: ['a comma', '`}`'],
  [Context.ListItems]: ['a comma', '`|`', '`]`'],
  [Context.ListTail]: ['`]`'],
};

/** A prefix or infix operator whose right operand is still being read. */
interface WaitingOperator {
  readonly name: string;
  readonly operator: Operator;
  readonly left: Term | undefined;
  readonly offset: number;
  readonly outer: WaitingOperator | undefined;
}

/** `{|Syntax||Text|}`. The variable stands in its place. */
export interface Quotation {
  readonly syntax: Term;
  readonly text: string;
  readonly result: Variable;
}

/** An open bracket, or the clause itself. */
interface Group {
  context: Context;
  /** The name before the bracket, for `Arguments`. */
  readonly name: string;
  /** Where its finished arguments or items start on the parser's stack of them. */
  readonly firstItem: number;
  readonly depth: number;
  waiting: WaitingOperator | undefined;
  readonly outer: Group | undefined;
}

/** A dict whose value for `key` is being read. */
interface OpenDict {
  readonly tag: Term;
  readonly entries: Map<Key, Term>;
  key: Key;
  readonly outer: OpenDict | undefined;
}

/** Parses one term from the lexer's current token on. It throws a `Fault` if there is none. */
export class Parser {
  /** The named variables in order of first occurrence, and those of them that occur again. */
  variables: Map<string, Variable> | undefined = undefined;
  repeated: Set<Variable> | undefined = undefined;
  quotations: Quotation[] | undefined = undefined;

  private group: Group = {
    context: Context.Clause,
    name: '',
    firstItem: 0,
    depth: 0,
    waiting: undefined,
    outer: undefined,
  };
  private readonly items: Term[] = [];
  private dict: OpenDict | undefined = undefined;
  /** The priority of the term in hand. */
  private priority = 0;
  /** Where the operator stands that gave it that priority. */
  private operatorOffset = 0;

  constructor(
    private readonly lexer: Lexer,
    private readonly operators: Operators,
    private readonly doubleQuotes: DoubleQuotes,
    private readonly positions?: SubtermPositions,
    private readonly noteDot?: () => void,
  ) {}

  /** Leaves the full stop as the current token. */
  parse(fullStopOptional: boolean): Term {
    const { lexer } = this;
    let term: Term | undefined;
    for (;;) {
      while (term === undefined) term = this.operand();
      const name = this.operatorName();
      if (name !== undefined) term = this.afterOperand(term, name);
      else if (this.group.context !== Context.Clause) term = this.afterItem(this.complete(term, Infinity));
      else if (lexer.token === Token.FullStop || (fullStopOptional && lexer.token === Token.EndOfText)) {
        return this.complete(term, Infinity);
      } else throw this.unexpectedToken();
    }
  }

  /** Here and below, undefined means that an operand is expected next. */
  private operand(): Term | undefined {
    const { lexer } = this;
    const { start } = lexer;
    this.priority = 0;
    switch (lexer.token) {
      case Token.Name:
      case Token.QuotedName:
        return this.named(lexer.name, start);
      case Token.Variable:
        if (lexer.opensDict()) return this.openDict(this.variable(lexer.name), start);
        return this.leaf(this.variable(lexer.name), start);
      case Token.Number:
        return this.leaf(lexer.number, start);
      case Token.DoubleQuoted:
        return this.leaf(quotedTerm(lexer.name, this.doubleQuotes), start, true);
      case Token.BackQuoted:
        return this.leaf(quotedTerm(lexer.name, lexer.notation.backQuotes as DoubleQuotes), start, true);
      case Token.Open:
        lexer.advance();
        return this.open(Context.Parentheses, '', start);
      case Token.OpenList:
        if (lexer.advance() === Token.CloseList) return this.named(EMPTY_LIST, start);
        return this.open(Context.ListItems, '', start);
      case Token.OpenCurly:
        if (lexer.advance() === Token.CloseCurly) return this.named('{}', start);
        if (lexer.start > start + 1 || lexer.text[lexer.start] !== '|' || lexer.iso)
          return this.open(Context.Curly, '', start);
        lexer.advance();
        return this.open(Context.Quotation, '', start);
      default:
        throw termExpected(lexer);
    }
  }

  /** It ends with the current token. */
  private leaf(term: Term, start: number, isQuotedText?: boolean): Term {
    this.positions?.leaf(start, this.lexer.end, isQuotedText);
    this.lexer.advance();
    return term;
  }

  private variable(name: string): Variable {
    if (name === '_') return new Variable();
    let variable = (this.variables ??= new Map()).get(name);
    if (variable === undefined) this.variables.set(name, (variable = new Variable(name)));
    else (this.repeated ??= new Set()).add(variable);
    return variable;
  }

  /** What starts with a name: a compound, a negative number, a prefix operator or an atom. */
  private named(name: string, start: number): Term | undefined {
    const { lexer } = this;
    const { iso, end } = lexer;
    if (lexer.opensArguments()) {
      lexer.seek(end + 1);
      this.open(Context.Arguments, name, start, end);
      if (lexer.token !== Token.Close) return undefined;
      if (iso) throw emptyArguments(lexer);
      return this.close(new Compound(name, []), 'arguments');
    }
    // By default, needless quotes make an atom no operator, so that '-'-1 is a pair.
    const quoted = !iso && lexer.token === Token.QuotedName;
    if (lexer.opensDict() && !this.takesCurlyOperand(name, quoted)) return this.openDict(name, start);
    const next = lexer.advance();
    if (next === Token.Number && name === '-' && (iso || !(quoted || lexer.followsLayout()))) {
      return this.leaf(negate(lexer.number), start);
    }
    const prefix = next <= Token.OpenCurly ? this.prefixOperator(name, quoted) : undefined;
    if (prefix && !this.isLeftOperand(prefix)) {
      this.positions?.mark(start, end);
      return this.wait(name, prefix, undefined, start);
    }
    this.positions?.leaf(start, end);
    if (iso && this.operators.isOperator(name)) {
      this.priority = BARE_OPERATOR_PRIORITY;
      this.operatorOffset = start;
    }
    return name;
  }

  /** A name after the dot of a dict is a key, whatever else it may be. */
  private prefixOperator(name: string, isQuoted: boolean): Operator | undefined {
    const prefix = this.operators.prefix(name);
    return prefix && (!isQuoted || needsQuotes(name)) && this.group.waiting?.operator !== DOT_OPERATOR
      ? prefix
      : undefined;
  }

  /** `\+{a}` is an operation. Only where its priority would clash is a prefix operator the tag of a dict. */
  private takesCurlyOperand(name: string, isQuoted: boolean): boolean {
    const prefix = this.prefixOperator(name, isQuoted);
    const { waiting } = this.group;
    return prefix !== undefined && (waiting === undefined || prefix.priority <= rightLimit(waiting.operator));
  }

  /** The current token ends the tag. */
  private openDict(tag: Term, start: number): Term | undefined {
    const { lexer } = this;
    const { end } = lexer;
    lexer.seek(end + 1);
    this.open(Context.Dict, '', start, end);
    if (lexer.token === Token.CloseCurly) return this.close(dictTerm(tag, []), 'dict');
    const entries = new Map<Key, Term>();
    this.dict = { tag, entries, key: readKey(lexer, entries, this.positions), outer: this.dict };
    return undefined;
  }

  /** Takes the comma or the closing bracket after a value. */
  private afterEntry(dict: OpenDict, value: Term): Term | undefined {
    const { lexer, positions } = this;
    dict.entries.set(dict.key, value);
    positions?.entry(dict.key);
    if (lexer.token === Token.CloseCurly) {
      this.dict = dict.outer;
      return this.close(dictTerm(dict.tag, [...dict.entries]), 'dict');
    }
    lexer.advance();
    dict.key = readKey(lexer, dict.entries, positions);
    return undefined;
  }

  /** Whether the prefix operator just read is an atom, as in `- = a`, and no operator, as in `dynamic mod/2`. */
  private isLeftOperand(prefix: Operator): boolean {
    if (!this.atOperatorOnly()) return false;
    const infix = this.operators.infix(this.lexer.name);
    if (infix === undefined) return true;
    const ahead = this.lexer.restartedAt(this.lexer.end);
    if (ahead.token > Token.OpenCurly) return false;
    return prefix.priority <= leftLimit(infix) || ahead.token !== Token.Name || !this.operators.infix(ahead.name);
  }

  /** Whether the current token is better read as an infix or postfix operator than as the start of a term. */
  private atOperatorOnly(): boolean {
    const { lexer, operators } = this;
    if (lexer.iso || lexer.token > Token.QuotedName || lexer.opensArguments()) return false;
    if (lexer.token === Token.QuotedName && !needsQuotes(lexer.name)) return false;
    return operators.prefix(lexer.name) === undefined && operators.isOperator(lexer.name);
  }

  private open(context: Context, name: string, start: number, end: number = start + 1): undefined {
    this.positions?.mark(start, end);
    const outer = this.group;
    if (outer.depth === MAX_NESTING) {
      const detail = `brackets are nested more than ${MAX_NESTING} deep, which is the reader's limit`;
      throw new Fault('nesting_too_deep', detail, this.lexer.previousEnd - 1);
    }
    this.group = { context, name, firstItem: this.items.length, depth: outer.depth + 1, waiting: undefined, outer };
    return undefined;
  }

  private wait(name: string, operator: Operator, left: Term | undefined, offset: number): undefined {
    const { group } = this;
    group.waiting = { name, operator, left, offset, outer: group.waiting };
    return undefined;
  }

  /** The name of the current token, if it is an infix or postfix operator here. */
  private operatorName(): string | undefined {
    const { token, name } = this.lexer;
    if (token === Token.Comma) return this.group.context < Context.Arguments ? this.ifOperator(',') : undefined;
    if (token === Token.Bar) return this.group.context < Context.ListItems ? this.ifOperator('|') : undefined;
    if (token > Token.QuotedName || (this.lexer.iso && (name === ',' || name === '|'))) return undefined;
    return this.ifOperator(name) ?? (name === '.' && token === Token.Name && !this.lexer.iso ? DOT_NAME : undefined);
  }

  private ifOperator(name: string): string | undefined {
    return (this.operators.infix(name) ?? this.operators.postfix(name)) ? name : undefined;
  }

  /** Takes the infix or postfix operator that is the current token. */
  private afterOperand(term: Term, name: string): Term | undefined {
    const { lexer } = this;
    const { start, end } = lexer;
    if (name === DOT_NAME) this.noteDot?.();
    const infix = name === DOT_NAME ? DOT_OPERATOR : this.operators.infix(name);
    const postfix = this.operators.postfix(name);
    const next = lexer.advance();
    const isInfix = infix !== undefined && (!postfix || (next <= Token.OpenCurly && !this.atOperatorOnly()));
    const operator = isInfix ? infix : postfix!;
    const left = this.complete(term, operator.priority);
    if (this.priority > leftLimit(operator)) {
      throw typeof left === 'string' ? operatorAsOperand(left, this.operatorOffset) : leftOperandClash(name, start);
    }
    this.positions?.mark(start, end);
    if (isInfix) return this.wait(name, operator, left, start);
    this.positions?.operation(1);
    this.priority = operator.priority;
    this.operatorOffset = start;
    return new Compound(name, [left]);
  }

  /** Gives the term to each waiting operator whose operand cannot reach over an operator of the given priority. */
  private complete(term: Term, priority: number): Term {
    const { group } = this;
    for (let waiting; (waiting = group.waiting) !== undefined; group.waiting = waiting.outer) {
      const limit = rightLimit(waiting.operator);
      if (limit >= priority) break;
      if (this.priority > limit) throw this.clash(term);
      term = new Compound(waiting.name, waiting.left === undefined ? [term] : [waiting.left, term]);
      this.positions?.operation(waiting.left === undefined ? 1 : 2);
      this.priority = waiting.operator.priority;
      this.operatorOffset = waiting.offset;
    }
    return term;
  }

  /** The term in hand is an operator, or has one on top, with too high a priority for its place. */
  private clash(term: Term): Fault {
    const offset = this.operatorOffset;
    return term instanceof Compound ? priorityClash(term.name, offset) : operatorAsOperand(String(term), offset);
  }

  /** Takes the separator or closing bracket after a whole term in brackets. */
  private afterItem(term: Term): Term | undefined {
    const { group, items, lexer } = this;
    const { context } = group;
    const { token } = lexer;
    if (lexer.iso && context >= Context.Arguments && this.priority > ARGUMENT_PRIORITY && term instanceof Compound) {
      throw this.clash(term);
    }
    switch (context) {
      case Context.Arguments:
        if (token === Token.Comma) return this.separate(term);
        if (token !== Token.Close) break;
        items.push(term);
        return this.close(new Compound(group.name, items.splice(group.firstItem)), 'arguments');
      case Context.Dict:
        if (token === Token.Comma || token === Token.CloseCurly) return this.afterEntry(this.dict!, term);
        break;
      case Context.ListItems:
        if (token === Token.Bar) group.context = Context.ListTail;
        if (token === Token.Comma || token === Token.Bar) return this.separate(term);
        if (token === Token.CloseList) return this.closeList(new Compound(LIST_NAME, [term, EMPTY_LIST]), 'list');
        break;
      case Context.ListTail:
        if (token === Token.CloseList) return this.closeList(term, 'list_with_tail');
        break;
      case Context.Parentheses:
        if (token === Token.Close) return this.close(term, 'parentheses');
        break;
      case Context.Quotation: {
        if (token !== Token.Quotation) break;
        const result = new Variable();
        (this.quotations ??= []).push({ syntax: term, text: lexer.name, result });
        return this.close(result, 'quotation');
      }
      case Context.Curly:
        if (token === Token.CloseCurly) return this.close(new Compound('{}', [term]), 'curly');
    }
    throw this.unexpectedToken();
  }

  private separate(item: Term): undefined {
    this.items.push(item);
    this.lexer.advance();
    return undefined;
  }

  private closeList(tail: Term, brackets: Brackets): Term {
    const { items, group } = this;
    while (items.length > group.firstItem) tail = new Compound(LIST_NAME, [items.pop()!, tail]);
    return this.close(tail, brackets);
  }

  private close(term: Term, brackets: Brackets): Term {
    this.positions?.close(brackets, this.lexer.end);
    this.group = this.group.outer!;
    this.priority = 0;
    this.lexer.advance();
    return term;
  }

  private unexpectedToken(): Fault {
    const { context } = this.group;
    return operatorExpected(this.lexer, CLOSERS[context], context !== Context.Clause);
  }
}
