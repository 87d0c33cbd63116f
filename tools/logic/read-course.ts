/** Reads formulas, sequents and clause sets as courses write them. The formulas are left open. */
import { Compound, compound, hasFunctor } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { foldFormula, freeVariables, isQuantified, subformulas, variableTerm } from './formula.js';
import { SYMBOLS } from './notation.js';
import type { Style } from './notation.js';
import { FormulaParser, isCapital, isLateLetter } from './parse-formula.js';
import { clauseEntry, mapLeaves } from './problem.js';
import type { Entry, Problem } from './problem.js';
import { defaultSigns } from './signs.js';
import type { Alphabet, Sign } from './signs.js';
import { Misreading, tokenize, Tokens } from './tokens.js';
import type { Token } from './tokens.js';

/** A formula, or the literals of a clause. */
type Item = Term | Term[];

function literalOf(formula: Term): Term | undefined {
  const isNegated = hasFunctor(formula, 'not', 1);
  const atom = isNegated ? formula.args[0] : formula;
  return hasFunctor(atom, 'atom', 1) ? new Compound(isNegated ? '-' : '+', atom.args) : undefined;
}

class SequentParser {
  readonly formulas: FormulaParser;
  premises: Item[] = [];
  conclusion: Term | undefined;
  /** Whether braces or a turnstile mark the premises as a set, even if there is just one. */
  isSet = false;

  constructor(private readonly tokens: Tokens) {
    this.formulas = new FormulaParser(tokens);
  }

  read(): void {
    const { tokens } = this;
    // The name of a set, as in `S = {...}` or `S := {...}`.
    const length = tokens.peek(1).kind === ':' ? 3 : 2;
    if (tokens.peek().kind === 'name' && tokens.peek(length - 1).kind === 'equal' && tokens.peek(length).kind === '{') {
      for (let count = 0; count < length; count++) tokens.take();
    }
    if (tokens.peek().kind === 'nothing' && tokens.peek(1).kind === 'entails') tokens.take();
    else if (this.isOuterSet()) this.outerSet();
    else this.premises = this.items('entails', 'end');
    if (tokens.accept('entails')) {
      this.isSet = true;
      if (tokens.peek().kind !== 'end') this.conclusion = this.formulas.formula();
      const isSeparated = this.separator();
      if (isSeparated && tokens.peek().kind !== 'end' && tokens.peek().kind !== 'entails') {
        const detail = 'several conclusions could mean all of them or one of them: join them with a connective';
        throw new Misreading('ambiguous', detail, tokens.peek().offset);
      }
    }
    if (tokens.peek().kind !== 'end') tokens.expected('the end');
    if (this.premises.length === 0 && this.conclusion === undefined) tokens.expected('a formula');
  }

  /** Whether one pair of braces holds all the premises. */
  private isOuterSet(): boolean {
    const { tokens } = this;
    if (tokens.peek().kind !== '{') return false;
    let ahead = 1;
    for (let depth = 1; depth > 0 && tokens.peek(ahead).kind !== 'end'; ahead++) {
      const { kind } = tokens.peek(ahead);
      depth += kind === '{' ? 1 : kind === '}' ? -1 : 0;
    }
    if (tokens.peek(ahead).kind === '.') ahead++;
    return ['end', 'entails'].includes(tokens.peek(ahead).kind);
  }

  private outerSet(): void {
    const { tokens } = this;
    const { offset } = tokens.take();
    this.isSet = true;
    this.premises = this.items('}');
    tokens.take();
    tokens.accept('.');
    const { length } = this.premises;
    const areLiterals = this.premises.every((item) => !Array.isArray(item) && literalOf(item) !== undefined);
    if (tokens.peek().kind !== 'end' || !areLiterals || length === 1) return;
    const detail =
      length === 0
        ? 'this could be the empty clause or the empty set of clauses: write □ for the clause'
        : 'this could be one clause or a set of formulas: write {{a, b}} for the clause, or {{a}, {b}} for the set';
    throw new Misreading('ambiguous', detail, offset);
  }

  private separator(): boolean {
    const { tokens } = this;
    return tokens.accept(',') || tokens.accept(';') || tokens.accept('.') || tokens.peek().gap === 'line';
  }

  private items(...ends: Token['kind'][]): Item[] {
    const { tokens } = this;
    const items: Item[] = [];
    const isOver = (): boolean => ends.includes(tokens.peek().kind);
    while (!isOver()) {
      const isClause = ['{', 'box', 'nothing'].includes(tokens.peek().kind);
      items.push(isClause ? this.clause() : this.formulas.formula());
      if (isOver()) break;
      if (tokens.peek().kind === 'end') tokens.expected('"}"');
      if (this.separator()) continue;
      const hint = tokens.peek().kind === 'equal' ? '; only terms can be equal, and formulas are equivalent' : '';
      tokens.expected(isClause ? '","' : 'a connective or ","', hint);
    }
    return items;
  }

  private clause(): Term[] {
    const { tokens } = this;
    if (tokens.take().kind !== '{' || tokens.accept('}')) return [];
    const literals: Term[] = [];
    do {
      const { offset } = tokens.peek();
      const literal = literalOf(this.formulas.unit());
      if (literal === undefined)
        throw new Misreading('syntax error', 'a clause holds only atoms and their negations', offset);
      literals.push(literal);
    } while (tokens.accept(',') || tokens.accept('or'));
    if (!tokens.accept('}')) tokens.expected('"," or "}" after a literal');
    return literals;
  }
}

/** The quantifiers show whether variables are small letters or capitals. Without any, the names themselves must. */
function conventionalVariables({ bound, unbound, predicates }: FormulaParser): string[] {
  const allows = (capital: boolean): boolean =>
    bound.size === 0 || [...bound].some((name) => isCapital(name) === capital);
  const isLikeProlog = ![...predicates].some(isCapital);
  const looksVariable = (name: string): boolean =>
    allows(isCapital(name)) && (isLateLetter(name) || (isCapital(name) && isLikeProlog));
  const names = [...unbound.keys()].filter((name) => bound.has(name) || looksVariable(name));
  const [capital, small] = [names.find(isCapital), names.find((name) => !isCapital(name))];
  if (bound.size > 0 || capital === undefined || small === undefined) return names;
  const detail = `${capital} is a variable as in Prolog, or ${small} is one as in logic: name the variables with --vars`;
  throw new Misreading('ambiguous', detail, (unbound.get(capital) as Token).offset);
}

function styleOf(tokens: readonly Token[], variables: string[], items: Item[]): Style {
  const given: Partial<Record<Sign, string>> = {};
  const signs = tokens.filter(({ kind }) => kind in SYMBOLS.signs);
  for (const { kind, text } of signs) if (!/^\\(overline|bar)$/.test(text)) given[kind as Sign] ??= text;
  const spellings = Object.entries(given).filter(([sign]) => !['{', '}', 'box', 'entails'].includes(sign));
  let alphabet: Alphabet = spellings.length > 0 || given.entails?.startsWith('|') ? 'ascii' : 'unicode';
  if (spellings.some(([, text]) => /[^ -~]/.test(text))) alphabet = 'unicode';
  else if (signs.some(({ text }) => /^\\[a-zA-Z{]/.test(text))) alphabet = 'latex';
  return {
    alphabet,
    signs: { ...defaultSigns(alphabet), ...given },
    clauses: items.some(Array.isArray) ? 'set' : 'disjunction',
    letters: variables.some(isCapital) ? 'XYZUVW' : 'xyzuvw',
    taken: new Set(
      tokens.filter(({ kind, text }) => kind === 'name' && !variables.includes(text)).map(({ text }) => text),
    ),
    isQuoted: false,
  };
}

function scopeNotes(formula: Term): string[] {
  const bound = new Set(subformulas(formula).flatMap((part) => (isQuantified(part) ? [part.args[0]] : [])));
  return freeVariables(formula)
    .filter((name) => bound.has(name))
    .map(
      (name) =>
        `${name} is both bound and free, as the scope of a quantifier is only the next atom or bracket. Brackets, or a dot after ${name}, widen it.`,
    );
}

/** `vars` are the names to take as variables where no quantifier binds them. */
export function readCourse(text: string, vars: readonly string[] | undefined): Problem {
  const tokens = tokenize(text);
  const parser = new SequentParser(new Tokens(tokens));
  parser.read();
  const { formulas, premises, conclusion, isSet } = parser;
  for (const [name, { offset }] of formulas.unbound) {
    if (!formulas.propositions.has(name)) continue;
    const detail = `${name} is a term here and a proposition elsewhere; "=" is for terms, and formulas are equivalent`;
    throw new Misreading('ambiguous', detail, offset);
  }

  const free = new Set(vars ?? conventionalVariables(formulas));
  const mark = (term: Term): Term =>
    mapLeaves(term, (leaf) => (typeof leaf === 'string' && free.has(leaf) ? variableTerm(leaf) : leaf));
  const markAtom = ({ name, args: [atom] }: Compound): Term =>
    compound(name, atom instanceof Compound ? mark(atom) : atom);
  const marked = (formula: Term): Term =>
    foldFormula<Term>(formula, (node, parts) => {
      if (!(node instanceof Compound)) return node;
      if (node.name === 'atom') return markAtom(node);
      return new Compound(node.name, isQuantified(node) ? [node.args[0], parts[0]] : parts);
    });

  const isLone = !isSet && premises.length === 1 && !Array.isArray(premises[0]);
  const entries = premises.map((item, index): Entry => {
    if (Array.isArray(item)) return clauseEntry(`clause ${index + 1}`, (item as Compound[]).map(markAtom));
    const name = isLone ? 'formula' : `${conclusion === undefined ? 'formula' : 'premise'} ${index + 1}`;
    return { name, role: 'axiom', formula: marked(item) };
  });
  if (conclusion !== undefined) entries.push({ name: 'conclusion', role: 'conjecture', formula: marked(conclusion) });
  const letters = ['T', 'F'].filter((name) => formulas.propositions.has(name));
  return {
    notation: premises.length > 0 && premises.every(Array.isArray) ? 'clause set' : 'formulas',
    entries,
    style: styleOf(tokens, [...formulas.bound, ...free], premises),
    isLone,
    notes: [
      ...formulas.notes,
      ...new Set(entries.flatMap(({ formula }) => scopeNotes(formula))),
      ...letters.map(
        (name) => `${name} is taken as a proposition. The truth values are written true and false, or ⊤ and ⊥.`,
      ),
    ],
  };
}
