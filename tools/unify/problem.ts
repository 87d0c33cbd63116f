// Reads what is to be unified: two terms, a set of equations, or a set of terms.
import { parseTerm } from '../../compiler/syntax/reader.js';
import { PrologSyntaxError } from '../../compiler/syntax/syntax-error.js';
import type { Engine } from '../../runtime/core/engine.js';
import { DOT_NAME } from '../../vm/code/dict.js';
import { Compound, hasFunctor, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { ToolError } from '../engine/tool-error.js';
import { capitalVariables, isCapital, isLateLetter, LETTER_VARIABLES, listedVariables } from '../notation/names.js';
import { namesIn, refuseMixedNames, Scope } from '../notation/names.js';
import type { Convention } from '../notation/names.js';
import { Style, TermParser } from '../notation/terms.js';
import { Tokens } from '../notation/tokens.js';
import { courseNotation, prologNotation } from '../notation/write.js';
import type { Notation } from '../notation/write.js';
import type { NamedText } from '../program/arrows.js';
import { conjuncts } from '../program/clauses.js';

export interface Problem {
  /** The terms of each set are to become equal. An equation is a set of two. */
  readonly sets: readonly (readonly Term[])[];
  /** It was written as one set of terms, with no sign of equality. */
  readonly isTermSet: boolean;
  readonly variables: readonly Variable[];
  readonly notation: Notation;
  /** Undefined for Prolog. */
  readonly style: Style | undefined;
  readonly notes: readonly string[];
}

const isPlainName = (name: string): boolean => /^\p{Ll}[\p{L}\p{N}_]*$/u.test(name);

/** A term of Prolog's with its bare names still open, as `TermParser` gives them. */
function reopened(term: Term): Term {
  if (term instanceof Compound) return new Compound(term.name, term.args.map(reopened));
  return typeof term === 'string' && isPlainName(term) ? new Variable(term) : term;
}

function readProlog(engine: Engine, { name, text }: NamedText): Term | PrologSyntaxError {
  try {
    return reopened(parseTerm(text, engine.readOptions(), name).term);
  } catch (error) {
    if (error instanceof PrologSyntaxError) return error;
    throw error;
  }
}

function courseTerm({ name, text }: NamedText, style: Style): Term {
  const tokens = new Tokens(text, name);
  const term = new TermParser(tokens, style).term();
  tokens.skip('.');
  return tokens.next.kind === 'end' ? term : tokens.expected('the end of the term');
}

/** Commas, semicolons or the ends of lines part the equations. */
function courseEquations({ name, text }: NamedText, style: Style): Term[][] {
  const tokens = new Tokens(text, name);
  const parser = new TermParser(tokens, style);
  const isBraced = tokens.skip('{') !== undefined;
  const isAtEnd = (): boolean => tokens.next.kind === 'end' || tokens.isAt('}');
  const sets: Term[][] = [];
  while (!isAtEnd()) {
    const first = tokens.next;
    const sides = [parser.term()];
    while (parser.operator(['='])) sides.push(parser.term());
    if (sets.length > 0 && sides.length > 1 !== sets[0].length > 1)
      tokens.fail(first, 'this could be a set of equations or a set of terms, as only some of its members have = or ≐');
    sets.push(sides);
    if (!tokens.skip(',', ';', '.', '&') && !isAtEnd() && tokens.next.line === tokens.peek(-1).line)
      tokens.expected('=, ≐ or a comma');
  }
  if (isBraced && !tokens.skip('}')) tokens.expected('}');
  tokens.skip('.', ';');
  return tokens.next.kind === 'end' ? sets : tokens.expected('the end of the equations');
}

function hasCapitalFunctor(term: Term): boolean {
  return term instanceof Compound && (isCapital(term.name) || term.args.some(hasCapitalFunctor));
}

/** Where capitals and u to z both occur, only what looks like Prolog is taken for it. */
function conventionOf(terms: readonly Term[], style: Style | undefined): Convention {
  const names = namesIn(terms);
  if (!names.some(isLateLetter)) return capitalVariables(names);
  if (!names.some(isCapital)) return LETTER_VARIABLES;
  const isProlog = style === undefined || (style.spell('=') === '=' && !terms.some(hasCapitalFunctor));
  return isProlog ? capitalVariables(names) : refuseMixedNames(names);
}

function settled(
  engine: Engine,
  sets: Term[][],
  style: Style | undefined,
  vars?: readonly string[],
  usual?: Convention,
): Problem {
  const terms = sets.flat();
  const convention = vars === undefined ? (usual ?? conventionOf(terms, style)) : listedVariables(vars, namesIn(terms));
  const scope = new Scope(convention);
  const isTermSet = sets[0].length === 1;
  return {
    sets: (isTermSet ? [terms] : sets).map((set) => set.map((term) => scope.settle(term))),
    isTermSet,
    variables: scope.variables,
    notation: style === undefined ? prologNotation(engine) : courseNotation(style),
    style,
    notes: convention.notes,
  };
}

/** It says which reader's complaint is of more use, if neither can read a term. */
const SIGN_OF_A_COURSE = /[^ -~]|\b[A-Z]\w*\(|\.\w|\b[u-z]'|\\[a-z]/;

const hasDot = (term: Term): boolean => term instanceof Compound && (term.name === DOT_NAME || term.args.some(hasDot));

/** A dot is that of a list here, and not that of a dict. */
function readTerms(engine: Engine, sources: readonly NamedText[]): [terms: Term[], style: Style | undefined] {
  const read = sources.map((source) => readProlog(engine, source));
  const refusal = read.find((each) => each instanceof PrologSyntaxError);
  if (refusal === undefined && !(read as Term[]).some(hasDot)) return [read as Term[], undefined];
  const style = new Style();
  try {
    return [sources.map((source) => courseTerm(source, style)), style];
  } catch (error) {
    throw refusal === undefined || sources.some(({ text }) => SIGN_OF_A_COURSE.test(text)) ? error : refusal;
  }
}

/** Two terms that Prolog can read mean what they do there, unless `vars` says otherwise. */
export function readPair(engine: Engine, texts: readonly string[], vars?: readonly string[]): Problem {
  const sources = texts.map((text, index) => ({ name: index === 0 ? 'first term' : 'second term', text }));
  const [terms, style] = readTerms(engine, sources);
  return settled(engine, [terms], style, vars, style === undefined ? capitalVariables(namesIn(terms)) : undefined);
}

/** As a set of one. */
export function readTerm(engine: Engine, text: string, vars?: readonly string[]): Problem {
  const [terms, style] = readTerms(engine, [{ name: 'term', text }]);
  return settled(engine, [terms], style, vars);
}

/** Prolog's reader has the second turn, for its floats, strings and other operators. */
export function readEquations(engine: Engine, source: NamedText, vars?: readonly string[]): Problem {
  let style: Style | undefined = new Style();
  let sets: Term[][];
  try {
    sets = courseEquations(source, style);
  } catch (error) {
    const whole = readProlog(engine, source);
    if (whole instanceof PrologSyntaxError) throw error;
    const equations = conjuncts(hasFunctor(whole, '{}', 1) ? whole.args[0] : whole);
    if (!equations.every((each) => hasFunctor(each, '=', 2))) throw error;
    [sets, style] = [equations.map((each) => (each as Compound).args), undefined];
  }
  if (sets.flat().length < 2)
    throw new ToolError('There is nothing to unify. Give two terms, or equations such as {f(x) = f(a)}.');
  return settled(engine, sets, style, vars);
}
