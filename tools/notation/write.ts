// Writes terms in the notation that was given: Prolog's, or that of a course.
import { Operators } from '../../compiler/syntax/operators.js';
import { formatTerm, writeTerm } from '../../compiler/syntax/writer.js';
import type { Engine } from '../../runtime/core/engine.js';
import { Compound, EMPTY_LIST, hasFunctor, indicator, LIST_NAME, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { ARITHMETIC, RELATIONS } from './terms.js';
import type { Style } from './terms.js';

export interface Notation {
  /** The priority is Prolog's, and that of an argument by default. */
  term(term: Term, priority?: number): string;
  /** Without the sign that ends it. */
  clause(head: Term, body: readonly Term[]): string;
  predicate(name: string, arity: number): string;
  /** The sign of an equation. */
  readonly equals: string;
}

/** Starts the name under which a program's own predicate is kept apart from a built-in. No notation shows it. */
export const OWN_MARK = '←';

/** `library(explain/shown)` gives a named variable as a term of this name. */
export const NAME_MARK = '$explain_name';

const unmarked = (term: Term): Term => (hasFunctor(term, NAME_MARK, 1) ? new Variable(String(term.args[0])) : term);

export function equationText(notation: Notation, sides: readonly Term[], sign: string = notation.equals): string {
  return sides.map((side) => notation.term(side, 699)).join(` ${sign} `);
}

export function prologNotation(engine: Engine): Notation {
  const { operators } = engine.sourceModule;
  const term = (shown: Term, priority = 999): string =>
    writeTerm(shown, { inspect: unmarked }, { operators, iso: engine.iso, quoted: true, priority });
  const clause = (head: Term, body: readonly Term[]): string =>
    term(head, 1199) +
    (body.length === 0 ? '' : ` :- ${body.map((goal) => term(goal, body.length > 1 ? 999 : 1199)).join(', ')}`);
  return { term, clause, predicate: (name, arity) => term(indicator(name, arity)), equals: '=' };
}

const isCell = (term: Term): term is Compound => hasFunctor(term, LIST_NAME, 2);

/** With `bracketsAll`, also the tails of lists are in brackets. Nested arithmetic always is. */
export function courseNotation(style: Style, bracketsAll: boolean = false): Notation {
  const operators = Operators.standard(false);
  const dot = style.spellings.get(LIST_NAME) ?? (style.spellings.has(EMPTY_LIST) ? '.' : undefined);
  const isInfix = (term: Term): term is Compound =>
    term instanceof Compound &&
    term.args.length === 2 &&
    [RELATIONS, ...ARITHMETIC].some((names) => names.includes(term.name));
  const operand = (part: Term): string =>
    isInfix(part) || (dot !== undefined && isCell(part)) || /^-/.test(typeof part === 'object' ? '' : String(part))
      ? `(${term(part)})`
      : term(part);

  function symbol(name: string): string {
    if (name === EMPTY_LIST) return dot === undefined ? name : 'nil';
    const own = name.startsWith(OWN_MARK) && name !== OWN_MARK ? name.slice(1) : name;
    const isPlain = /^\p{L}[\p{L}\p{N}\p{M}_]*['′’]*$/u.test(own) && !style.quoted.has(own);
    return isPlain ? own : formatTerm(own, { operators, quoted: true });
  }

  function list(cell: Compound): string {
    const items: Term[] = [];
    let tail: Term = cell;
    for (; isCell(tail); tail = tail.args[1]) items.push(tail.args[0]);
    if (dot === undefined) return `[${items.map(term).join(', ')}${tail === EMPTY_LIST ? '' : `|${term(tail)}`}]`;
    const front = items.map(operand).join(bracketsAll ? `${dot}(` : dot);
    return `${front}${dot}${operand(tail)}${bracketsAll ? ')'.repeat(items.length - 1) : ''}`;
  }

  function term(marked: Term): string {
    const shown = unmarked(marked);
    if (shown instanceof Variable) return shown.name;
    if (typeof shown === 'string') return symbol(shown);
    if (!(shown instanceof Compound)) return formatTerm(shown, { operators, quoted: true });
    if (hasFunctor(shown, LIST_NAME, 2)) return list(shown);
    const { name, args } = shown as Compound;
    if (isInfix(shown)) return args.map(RELATIONS.includes(name) ? term : operand).join(` ${style.spell(name)} `);
    if (name === ',' && args.length === 2) return args.map(term).join(', ');
    const prefix = name === '\\+' || name === '-' ? style.spell(name) : undefined;
    if (args.length === 1 && prefix !== undefined)
      return prefix === 'not' ? `not(${term(args[0])})` : prefix + operand(args[0]);
    return `${symbol(name)}(${args.map(term).join(', ')})`;
  }

  const clause = (head: Term, body: readonly Term[]): string =>
    `${term(head)} ${style.spell('←')} ${body.map(term).join(', ')}`.trimEnd();
  return { term, clause, predicate: (name, arity) => `${symbol(name)}/${arity}`, equals: style.spell('=') };
}
