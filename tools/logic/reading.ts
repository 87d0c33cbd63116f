/** Tells the notations apart, closes free variables, and says how the text was read. */
import { Fault, PrologSyntaxError } from '../../compiler/syntax/syntax-error.js';
import type { Engine } from '../../runtime/core/engine.js';
import { describeThrown } from '../../runtime/messages/describe.js';
import { Compound, listTerm, PrologString } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Thrown } from '../../vm/run/exceptions.js';
import { argsOf, ask, itemsOf, nameOf } from '../engine/library.js';
import { checkChoice, ToolError } from '../engine/tool-error.js';
import { atomsOf, freeVariables, isQuantified, quantify, subformulas, subterms } from './formula.js';
import { clauseText, formulaText, SYMBOLS, termText } from './notation.js';
import { isClaim } from './problem.js';
import type { Entry, Problem } from './problem.js';
import { readCourse } from './read-course.js';
import { readProgram } from './read-program.js';
import { Misreading } from './tokens.js';

export interface ReadingOptions {
  /** Of the text, in messages and in the SZS status. `input` by default. */
  readonly name?: string;
  /** The quantifier that closes the free variables of each formula. `forall` by default. */
  readonly free?: 'forall' | 'exists';
  /** The names that are variables where no quantifier binds them, in place of the convention. */
  readonly vars?: readonly string[];
  /** Answers with ¬, ∧ and so on where the text has LaTeX's macros, as a drawing needs it. */
  readonly typeset?: boolean;
}

export interface Reading {
  readonly notation: 'TPTP' | 'formulas' | 'clause set' | 'Prolog program';
  /** Closed, and with every bracket. */
  readonly formulas: readonly { readonly name: string; readonly text: string; readonly isClaim: boolean }[];
  readonly variables: readonly string[];
  readonly constants: readonly string[];
  /** The variables that no quantifier binds, by the sign that closed them. */
  readonly closed: readonly { readonly quantifier: string; readonly variables: readonly string[] }[];
  /** Where the text could have been read in another way. */
  readonly notes: readonly string[];
}

/** Beyond this, the reader's own memory would pass an engine's limit. */
const MAX_LENGTH = 2 ** 22;

function readTptp(engine: Engine, text: string, name: string): Problem & { clausal: Set<Entry> } {
  try {
    const clausal = new Set<Entry>();
    const entries = itemsOf(ask(engine, 'tptp', 'open_formulas', [new PrologString(text)])[0]).map((item) => {
      const [language, label, role, formula] = argsOf(item);
      const entry = { name: String(label), role: String(role), formula };
      if (language === 'cnf') clausal.add(entry);
      return entry;
    });
    return { notation: 'TPTP', entries, style: SYMBOLS, notes: [], clausal };
  } catch (error) {
    if (!(error instanceof Thrown)) throw error;
    const [formal, place] = argsOf(describeThrown(engine, error).ball);
    if (nameOf(formal) !== 'syntax_error') throw error;
    throw new ToolError(`${name}:${argsOf(place)[0]}: syntax error: ${argsOf(formal)[0]}`);
  }
}

function placed({ kind, detail, offset }: Misreading, text: string, sourceName: string): ToolError {
  const before = text.slice(0, offset).split('\n');
  const start = before[before.length - 1];
  const lineText = start + text.slice(offset).split('\n', 1)[0];
  const place = { sourceName, line: before.length, lineText, offsetInLine: start.length };
  const { message } = new PrologSyntaxError(new Fault(kind, detail, offset), place);
  return new ToolError(message.replace(`: syntax error: ${detail}`, () => `: ${kind}: ${detail}`));
}

function readAny(
  engine: Engine,
  text: string,
  name: string,
  vars?: readonly string[],
): Problem & { clausal?: Set<Entry> } {
  const bare = text.replace(/%.*|\/\*[^]*?(?:\*\/|$)/g, '').trim();
  const isTptp = bare === '' || /^(?:(?:fof|cnf|tff|thf|tcf)\s*\(|include\s*\(\s*')/.test(bare);
  const isProgram = /[:?]-/.test(bare) && !/[∀∃]/.test(bare);
  if (vars !== undefined && (isTptp || isProgram)) {
    throw new ToolError(
      `--vars has no effect on ${isTptp ? 'TPTP' : 'a Prolog program'}, whose variables are capitals`,
    );
  }
  if (isTptp) return readTptp(engine, text, name);
  if (isProgram) return readProgram(engine, text, name);
  try {
    return readCourse(text, vars);
  } catch (error) {
    throw error instanceof Misreading ? placed(error, text, name) : error;
  }
}

function namesIn({ entries, style }: Problem): Pick<Reading, 'variables' | 'constants'> {
  const [variables, constants] = [new Set<string>(), new Set<string>()];
  for (const { formula } of entries) {
    for (const part of subformulas(formula).reverse()) if (isQuantified(part)) variables.add(String(part.args[0]));
    for (const term of atomsOf(formula).flatMap(argsOf).flatMap(subterms)) {
      if (!(term instanceof Compound)) constants.add(termText(term, style));
    }
  }
  return { variables: [...variables].sort(), constants: [...constants].sort() };
}

/** @internal */
export function readProblem(
  engine: Engine,
  text: string,
  options: ReadingOptions,
): { problem: Problem; reading: Reading } {
  const { name = 'input', free = 'forall', vars, typeset } = options;
  checkChoice('way to close free variables', free, ['forall', 'exists']);
  if (typeof text !== 'string') throw new ToolError('The formulas must be given as a string');
  if (text.length > MAX_LENGTH) throw new ToolError(`${name} has more than ${MAX_LENGTH} characters`);
  if (vars !== undefined && !Array.isArray(vars)) throw new ToolError('The option vars must be an array of names');
  const { clausal, ...open } = readAny(engine, text, name, vars);
  const isClause = (entry: Entry): boolean => entry.literals !== undefined || clausal?.has(entry) === true;
  if (free === 'exists' && open.entries.length > 0 && open.entries.every(isClause)) {
    throw new ToolError('--free exists has no effect on clauses, whose variables are always universal');
  }

  const closed = { all: new Set<string>(), exists: new Set<string>() };
  const entries = open.entries.map((entry) => {
    const quantifier = free === 'exists' && !isClause(entry) ? 'exists' : 'all';
    const names = freeVariables(entry.formula);
    for (const each of names) closed[quantifier].add(each);
    return { ...entry, formula: quantify(quantifier, names, entry.formula) };
  });
  const style =
    typeset && open.style.alphabet === 'latex'
      ? { ...open.style, alphabet: SYMBOLS.alphabet, signs: SYMBOLS.signs }
      : open.style;
  const problem = { ...open, entries, style };
  const textOf = ({ formula, literals }: Entry): string =>
    literals === undefined ? formulaText(formula, style) : clauseText(listTerm(literals as Term[]), style);
  const reading = {
    notation: problem.notation,
    formulas: entries.map((entry) => ({ name: entry.name, text: textOf(entry), isClaim: isClaim(entry) })),
    ...namesIn(problem),
    closed: (['all', 'exists'] as const)
      .filter((quantifier) => closed[quantifier].size > 0)
      .map((quantifier) => ({ quantifier: style.signs[quantifier], variables: [...closed[quantifier]] })),
    notes: problem.notes,
  };
  return { problem, reading };
}
