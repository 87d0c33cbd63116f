/** Formulas, clauses and first-order terms, written as the input was. */
import type { Operators } from '../../compiler/syntax/operators.js';
import { writeTerm } from '../../compiler/syntax/writer.js';
import { Compound, hasFunctor, PrologString, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { argsOf, itemsOf, nameOf } from '../engine/library.js';
import { defaultSigns, GREEK } from './signs.js';
import type { Alphabet, Sign } from './signs.js';

export interface Style {
  readonly alphabet: Alphabet;
  readonly signs: Readonly<Record<Sign, string>>;
  readonly clauses: 'disjunction' | 'set' | 'rule';
  /** For the variables of clauses. */
  readonly letters: string;
  /** Names that mean something else, so that no variable gets one. */
  readonly taken: ReadonlySet<string>;
  /** Whether a symbol that does not start with a small letter needs quotes. */
  readonly isQuoted: boolean;
  /** With these, terms are written as Prolog does. */
  readonly operators?: Operators;
}

export const SYMBOLS: Style = {
  alphabet: 'unicode',
  signs: defaultSigns('unicode'),
  clauses: 'disjunction',
  letters: 'XYZUVW',
  taken: new Set(),
  isQuoted: true,
};

/** Text that is already written, as against an atom that still needs quoting. */
class Written {
  constructor(readonly text: string) {}
}

type Piece = Term | Written;
export type Names = Map<Variable, string>;
type Spell = (variable: Variable) => string;

const CONNECTIVES = ['and', 'or', 'implies', 'iff', 'xor'];
const MACROS = new Map([...GREEK].map(([macro, letter]) => [letter, macro]));

const written = (text: string): Written => new Written(text);
/** A word or a macro must not run into what follows. */
const prefix = (sign: string): string => (/[a-z]$/i.test(sign) ? `${sign} ` : sign);

/** Writes a tree of any depth, given the pieces of each node. */
function unfold(root: Term, pieces: (node: Term) => Piece[]): string {
  const pending: Piece[] = [root];
  let text = '';
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (next instanceof Written) text += next.text;
    else for (const piece of pieces(next).reverse()) pending.push(piece);
  }
  return text;
}

function symbolText(symbol: Term, { isQuoted, alphabet }: Style): string {
  if (symbol instanceof PrologString) return JSON.stringify(symbol.text);
  if (alphabet === 'latex') return String(symbol).replace(/^./, (letter) => MACROS.get(letter) ?? letter);
  if (!isQuoted || typeof symbol !== 'string' || /^[\p{Ll}\p{Lo}][\p{L}\p{N}_]*$/u.test(symbol)) return String(symbol);
  return `'${symbol.replace(/['\\]/g, '\\$&')}'`;
}

function prologText(term: Term, operators: Operators, spell: Spell): string {
  const inspect = (node: Term): Term => {
    if (hasFunctor(node, '$VAR', 1)) return new Variable(String(node.args[0]));
    return node instanceof Variable ? new Variable(spell(node)) : node;
  };
  return writeTerm(term, { inspect }, { operators, quoted: true, priority: 999 });
}

/** The variables of a formula are '$VAR'(Name), and those of a clause are named by `spell`. */
export function termText(term: Term, style: Style, spell: Spell = String): string {
  if (style.operators !== undefined) return prologText(term, style.operators, spell);
  return unfold(term, (node) => {
    if (node instanceof Variable) return [written(spell(node))];
    if (hasFunctor(node, '$VAR', 1)) return [written(variableText(node.args[0], style))];
    if (!(node instanceof Compound)) return [written(symbolText(node, style))];
    const args = node.args.flatMap((arg, index) => (index === 0 ? [arg] : [written(','), arg]));
    return [written(`${symbolText(node.name, style)}(`), ...args, written(')')];
  });
}

const variableText = (name: Term, style: Style): string => symbolText(name, { ...style, isQuoted: false });

function literalText(positive: boolean, atom: Term, style: Style, spell?: Spell): string {
  if (!hasFunctor(atom, '=', 2)) return (positive ? '' : prefix(style.signs.not)) + termText(atom, style, spell);
  return atom.args.map((side) => termText(side, style, spell)).join(positive ? ' = ' : ` ${style.signs.unequal} `);
}

/** Brackets go around every binary part, except within a chain of ∧ or of ∨. */
export function formulaText(formula: Term, style: Style): string {
  return unfold(formula, (node) => {
    const sign = style.signs[nameOf(node) as Sign];
    if (!(node instanceof Compound)) return [written(sign)];
    const { name } = node;
    const [first, second] = node.args;
    const chains = name === 'and' || name === 'or';
    const part = (inner: Term): Piece[] =>
      CONNECTIVES.includes(nameOf(inner)) && !(chains && nameOf(inner) === name)
        ? [written('('), inner, written(')')]
        : [inner];
    if (name === 'atom') return [written(literalText(true, first, style))];
    if (name === 'not' && hasFunctor(first, 'atom', 1)) return [written(literalText(false, first.args[0], style))];
    if (name === 'not') return [written(prefix(sign)), ...part(first)];
    if (CONNECTIVES.includes(name)) return [...part(first), written(` ${sign} `), ...part(second)];
    return [written(`${prefix(sign)}${variableText(first, style)} `), ...part(second)];
  });
}

function letterName(index: number, { letters, taken }: Style): string {
  for (let count = 0; ; count++) {
    const name = letters[count % letters.length].repeat(1 + Math.floor(count / letters.length));
    if (!taken.has(name) && index-- === 0) return name;
  }
}

/** Names the variables X, Y, Z... and `suffix` in order of appearance, and notes them in `names`. */
export function clauseText(clause: Term, style: Style, suffix: string = '', names: Names = new Map()): string {
  const before = names.size;
  const spell = (variable: Variable): string => {
    if (!names.has(variable)) names.set(variable, letterName(names.size - before, style) + suffix);
    return names.get(variable) as string;
  };
  const { signs } = style;
  const literals = itemsOf(clause);
  const isPositive = (literal: Term): boolean => nameOf(literal) === '+';
  if (literals.length === 0) return signs.box;
  if (style.clauses === 'rule') {
    const [head, body] = [true, false].map((side) =>
      literals
        .filter((literal) => isPositive(literal) === side)
        .map((literal) => literalText(true, argsOf(literal)[0], style, spell))
        .join(side ? ' ; ' : ', '),
    );
    return head === '' ? `?- ${body}.` : body === '' ? `${head}.` : `${head} :- ${body}.`;
  }
  const texts = literals.map((literal) => literalText(isPositive(literal), argsOf(literal)[0], style, spell));
  return style.clauses === 'set' ? `${signs['{']}${texts.join(', ')}${signs['}']}` : texts.join(` ${signs.or} `);
}
