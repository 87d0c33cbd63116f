// Loads a program and reads its goal, in Prolog or with arrows: the text shows which.
import { PrologSyntaxError } from '../../compiler/syntax/syntax-error.js';
import type { AssembledEngine } from '../../runtime/assembly.js';
import { parseGoal } from '../../runtime/modules/functional-notation.js';
import { compound, conjunction, hasFunctor } from '../../vm/code/term.js';
import type { Term, Variable } from '../../vm/code/term.js';
import { consult } from '../engine/fresh.js';
import { ToolError } from '../engine/tool-error.js';
import type { TermReading } from '../notation/reading.js';
import { courseNotation, prologNotation } from '../notation/write.js';
import type { Notation } from '../notation/write.js';
import { readArrows } from './arrows.js';
import type { ArrowProgram, NamedText } from './arrows.js';
import { prologClauses } from './clauses.js';
import type { WrittenClause } from './clauses.js';
import { arrowReading, assertArrows, goalMarkOf } from './load-arrows.js';

export interface ProgramInput {
  /** Those of its texts that could be read. */
  readonly sources: readonly NamedText[];
  /** Loads it, if it is Prolog. By default the texts are consulted. */
  readonly loadProlog?: () => void;
  /** It also has parts that are not among the texts, such as bytecode. */
  readonly hasOtherParts?: boolean;
  readonly vars?: readonly string[];
}

export interface LoadedProgram {
  readonly notation: Notation;
  /** Only for arrows. */
  readonly reading?: TermReading;
  /** The sign before a goal, if the notation has one. */
  readonly goalMark?: string;
  readonly clauses: () => WrittenClause[];
}

export interface LoadedQuery extends LoadedProgram {
  readonly goal: { readonly term: Term; readonly variables: readonly Variable[] };
}

const ARROW = /[←⟵]|<-|\\(?:(?:long)?leftarrow|gets)(?![a-z])/;
const DIRECTIVE = /(?:^|\.\s)[ \t]*:-/m;
const NO_GOAL = 'There is no goal. Give one, or write it in the program, as `?- p(X).` or as `← p(X);`';

const withoutComments = (text: string): string =>
  text.replace(/(?<![\p{L}\p{N}'])'[^'\n]*'|"[^"\n]*"|%.*|\/\*[^]*?(?:\*\/|$)/gu, ' ');

/** What Prolog can read is Prolog. A text of facts alone may show its notation only by the last semicolon. */
function hasArrows(engine: AssembledEngine, source: NamedText): boolean {
  const code = withoutComments(source.text);
  // Among Prolog's rules, `<-` is more likely a slip such as `X<-1`.
  const isSuspect = code.includes(':-')
    ? ARROW.test(code.replaceAll('<-', ''))
    : ARROW.test(code) || code.trimEnd().endsWith(';');
  if (!isSuspect) return false;
  for (const clause of prologClauses(engine, source)) if (clause === undefined) return true;
  return false;
}

function isArrowProgram(engine: AssembledEngine, { sources, hasOtherParts }: ProgramInput): boolean {
  const first = sources.find((source) => hasArrows(engine, source));
  // A directive may make the arrow an operator.
  if (first === undefined || hasOtherParts || sources.some(({ text }) => DIRECTIVE.test(withoutComments(text))))
    return false;
  const other = sources.find((source) => !hasArrows(engine, source) && withoutComments(source.text).includes(':-'));
  if (other !== undefined)
    throw new ToolError(`${first.name} has arrows, but ${other.name} is Prolog. Use one notation.`);
  return true;
}

function loadArrows(engine: AssembledEngine, program: ArrowProgram, goalIndex: number): LoadedQuery {
  const { clauses, empty } = assertArrows(engine, program);
  const notes = empty.map((key) => `No clause defines ${key}, so it is false.`);
  if (clauses.some(({ head }, index) => head === undefined && index !== goalIndex))
    notes.push(`The ${goalIndex < 0 ? '' : 'other '}goals in the program are not used.`);
  const { body = [], variables = [] } = clauses[goalIndex] ?? {};
  return {
    notation: courseNotation(program.style),
    reading: arrowReading(program, program.clauses[goalIndex], notes),
    goalMark: goalMarkOf(program),
    goal: { term: conjunction(body), variables },
    clauses: () =>
      clauses.flatMap(({ head, body, ...rest }) =>
        head === undefined ? [] : { term: compound(':-', head, conjunction(body)), ...rest },
      ),
  };
}

function loadProlog(engine: AssembledEngine, input: ProgramInput): LoadedProgram {
  const { sources, vars } = input;
  if (vars !== undefined)
    throw new ToolError('--vars is for programs with arrows. In Prolog, variables start with a capital.');
  if (input.loadProlog !== undefined) input.loadProlog();
  else for (const { name, text } of sources) consult(engine, text, name);
  return {
    notation: prologNotation(engine),
    clauses: () => sources.flatMap((source) => [...prologClauses(engine, source)].flatMap((clause) => clause ?? [])),
  };
}

export function loadProgram(engine: AssembledEngine, input: ProgramInput): LoadedProgram {
  if (!isArrowProgram(engine, input)) return loadProlog(engine, input);
  return loadArrows(engine, readArrows(input.sources, undefined, input.vars), -1);
}

function onlyGoal<Goal>(goals: readonly Goal[]): Goal {
  if (goals.length === 1) return goals[0];
  throw new ToolError(
    goals.length === 0 ? NO_GOAL : `The program has ${goals.length} goals. Give the one that you mean.`,
  );
}

/** Takes the `?-` out of a Prolog program, where loading would run it, and leaves all else on its line. */
function loadWithOwnQuery(engine: AssembledEngine, input: ProgramInput): LoadedQuery {
  const queries = input.sources.flatMap((source) =>
    [...prologClauses(engine, source)].flatMap((clause) =>
      clause && hasFunctor(clause.term, '?-', 1) ? { source, clause } : [],
    ),
  );
  // A syntax error may have hidden the goal, and loading reports that.
  if (queries.length === 0) loadProlog(engine, input);
  const { source, clause } = onlyGoal(queries);
  const query = source.text.slice(clause.start, clause.end);
  const text = source.text.slice(0, clause.start) + query.replace(/./g, ' ') + source.text.slice(clause.end);
  const sources = input.sources.map((each) => (each === source ? { name: source.name, text } : each));
  if (input.hasOtherParts) throw new ToolError('Give the goal before the files, since not all of them are source text');
  const program = loadProlog(engine, { sources, vars: input.vars });
  return { ...program, goal: { term: (clause.term as { args: Term[] }).args[0], variables: clause.variables } };
}

/** Without a goal, the program must have one. */
export function loadQuery(engine: AssembledEngine, input: ProgramInput, goal: string | undefined): LoadedQuery {
  if (isArrowProgram(engine, input)) {
    const program = readArrows(input.sources, goal, input.vars);
    const goals = program.clauses.flatMap(({ head }, index) => (head === undefined ? index : []));
    return loadArrows(engine, program, onlyGoal(goal === undefined ? goals : goals.slice(-1)));
  }
  if (goal === undefined) return loadWithOwnQuery(engine, input);
  const hasArrow = goal.trimStart().search(ARROW) === 0;
  const program = loadProlog(engine, hasArrow ? { ...input, vars: undefined } : input);
  try {
    if (input.vars === undefined) return { ...program, goal: parseGoal(engine, engine.sourceModule, goal, 'goal') };
  } catch (error) {
    if (!hasArrow || !(error instanceof PrologSyntaxError)) throw error;
  }
  return { ...loadArrows(engine, readArrows([], goal, input.vars), 0), clauses: program.clauses };
}
