/** Formulas, clauses and first-order terms in the notation of a logic course. */
import { Compound, hasFunctor, PrologString, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { argsOf, itemsOf, nameOf } from '../engine/library.js';

/** Text that is already written, as against an atom that still needs quoting. */
class Written {
  constructor(readonly text: string) {}
}

type Piece = Term | Written;
export type Names = Map<Variable, string>;

const CONNECTIVES = new Map([
  ['and', ' ∧ '],
  ['or', ' ∨ '],
  ['implies', ' → '],
  ['iff', ' ↔ '],
]);

const written = (text: string): Written => new Written(text);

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

function symbolText(symbol: Term): string {
  if (symbol instanceof PrologString) return JSON.stringify(symbol.text);
  if (typeof symbol !== 'string' || /^[\p{Ll}\p{Lo}][\p{L}\p{N}_]*$/u.test(symbol)) return String(symbol);
  return `'${symbol.replace(/['\\]/g, '\\$&')}'`;
}

/** The variables of a formula are '$VAR'(Name), and those of a clause are named by `spell`. */
export function termText(term: Term, spell: (variable: Variable) => string): string {
  return unfold(term, (node) => {
    if (node instanceof Variable) return [written(spell(node))];
    if (hasFunctor(node, '$VAR', 1)) return [written(String(node.args[0]))];
    if (!(node instanceof Compound)) return [written(symbolText(node))];
    const args = node.args.flatMap((arg, index) => (index === 0 ? [arg] : [written(','), arg]));
    return [written(`${symbolText(node.name)}(`), ...args, written(')')];
  });
}

function literalText(positive: boolean, atom: Term, spell: (variable: Variable) => string = String): string {
  if (hasFunctor(atom, '=', 2)) return atom.args.map((side) => termText(side, spell)).join(positive ? ' = ' : ' ≠ ');
  return `${positive ? '' : '¬'}${termText(atom, spell)}`;
}

/** Brackets go around every binary part, except within a chain of ∧ or of ∨. */
export function formulaText(formula: Term): string {
  return unfold(formula, (node) => {
    if (!(node instanceof Compound)) return [written(node === 'true' ? '⊤' : '⊥')];
    const { name } = node;
    const [first, second] = node.args;
    const chains = name === 'and' || name === 'or';
    const part = (inner: Term): Piece[] =>
      CONNECTIVES.has(nameOf(inner)) && !(chains && nameOf(inner) === name)
        ? [written('('), inner, written(')')]
        : [inner];
    if (name === 'atom') return [written(literalText(true, first))];
    if (name === 'not' && hasFunctor(first, 'atom', 1)) return [written(literalText(false, first.args[0]))];
    if (name === 'not') return [written('¬'), ...part(first)];
    const connective = CONNECTIVES.get(name);
    if (connective !== undefined) return [...part(first), written(connective), ...part(second)];
    return [written(`${name === 'all' ? '∀' : '∃'}${first} `), ...part(second)];
  });
}

const LETTERS = 'XYZUVW';

/** Names the variables X, Y, Z... and `suffix` in order of appearance, and notes them in `names`. */
export function clauseText(literals: Term, suffix: string = '', names: Names = new Map()): string {
  const before = names.size;
  const spell = (variable: Variable): string => {
    const count = names.size - before;
    const stem = LETTERS[count % LETTERS.length].repeat(1 + Math.floor(count / LETTERS.length));
    if (!names.has(variable)) names.set(variable, stem + suffix);
    return names.get(variable) as string;
  };
  const texts = itemsOf(literals).map((literal) => literalText(nameOf(literal) === '+', argsOf(literal)[0], spell));
  return texts.join(' ∨ ') || '□';
}
