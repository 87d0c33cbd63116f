// Unification step by step, by the rules of Martelli and Montanari or by Robinson's algorithm.
import type { Engine } from '../../runtime/core/engine.js';
import { listTerm } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { checkOptions, withEngine } from '../engine/fresh.js';
import type { EngineSettings } from '../engine/fresh.js';
import { argsOf, ask, bindingList, itemsOf, setText } from '../engine/library.js';
import { summarised } from '../engine/summarised.js';
import type { Summarised } from '../engine/summarised.js';
import { checkChoice, checkText, ToolError } from '../engine/tool-error.js';
import { constantsIn } from '../notation/names.js';
import { readingLines } from '../notation/reading.js';
import type { TermReading } from '../notation/reading.js';
import { courseNotation, equationText } from '../notation/write.js';
import { readEquations, readPair } from './problem.js';
import type { Problem } from './problem.js';

export interface UnifyOptions {
  readonly algorithm?: 'rules' | 'robinson';
  /** The names that are variables. */
  readonly vars?: readonly string[];
}

export interface UnificationStep {
  /** Robinson's algorithm has only `bind`. */
  readonly rule: 'delete' | 'decompose' | 'orient' | 'eliminate' | 'bind';
  readonly equation: string;
  /** Empty but for Robinson's algorithm. */
  readonly disagreement: readonly string[];
  readonly pending: readonly string[];
  readonly solved: readonly string[];
}

export interface Unification {
  readonly reading: TermReading;
  readonly algorithm: 'rules' | 'robinson';
  /** What there is to solve before the first step. */
  readonly problem: readonly string[];
  readonly steps: readonly UnificationStep[];
  readonly outcome: 'mgu' | 'clash' | 'occurs';
  /** The bindings of the unifier. Without one, the equation or the members of the disagreement set that are to blame. */
  readonly result: readonly string[];
}

function readingOf({ sets, isTermSet, variables, notation, style, notes }: Problem): TermReading {
  const bracketed = style === undefined ? notation : courseNotation(style, true);
  const members = isTermSet
    ? sets[0].map((term) => bracketed.term(term))
    : sets.map((set) => equationText(bracketed, set));
  return {
    parts: [setText(members)],
    variables: variables.map(({ name }) => name),
    constants: constantsIn(sets.flat(), notation.term),
    notes,
  };
}

/**
 * @internal
 */
export function solve(engine: Engine, problem: Problem, algorithm: Unification['algorithm']): Unification {
  const { sets, variables, notation } = problem;
  const inputs = [algorithm, listTerm(sets.map((set) => listTerm(set))), bindingList(variables)];
  const [start, steps, outcome, result] = argsOf(ask(engine, 'shown', 'explain_unify_report', inputs)[0]);
  const isRobinson = algorithm === 'robinson';
  const members = (set: Term): string[] => itemsOf(set).map((term) => notation.term(term));
  const equation = (set: Term): string => equationText(notation, itemsOf(set));
  const equations = (list: Term): string[] => itemsOf(list).map(equation);
  const pending = (list: Term): string[] =>
    isRobinson && problem.isTermSet ? [...new Set(members(itemsOf(list)[0]))] : equations(list);
  return {
    reading: readingOf(problem),
    algorithm,
    problem: pending(start),
    steps: itemsOf(steps)
      .map(argsOf)
      .map(([rule, taken, disagreement, left, solved]) => ({
        rule: rule as UnificationStep['rule'],
        equation: equation(taken),
        disagreement: members(disagreement),
        pending: pending(left),
        solved: equations(solved),
      })),
    outcome: outcome as Unification['outcome'],
    result: outcome === 'mgu' ? equations(result) : isRobinson ? members(result) : [equation(result)],
  };
}

/** What `wambat explain unify` finds, for a text of equations or for two terms. */
export function unify(
  input: string | readonly [string, string],
  options: UnifyOptions & EngineSettings = {},
): Summarised<Unification> {
  const { algorithm = 'rules', vars } = options;
  checkOptions(options, ['algorithm', 'vars']);
  checkChoice('algorithm', algorithm, ['rules', 'robinson']);
  const solved = (read: (engine: Engine) => Problem): Summarised<Unification> =>
    withEngine(options, (engine) => summarised(solve(engine, read(engine), algorithm), verdictLine));
  if (typeof input === 'string')
    return solved((engine) => readEquations(engine, { name: 'equations', text: input }, vars));
  if (input?.length !== 2) throw new ToolError('Give a text of equations, or an array of two terms');
  for (const text of input) checkText('term', text);
  return solved((engine) => readPair(engine, input, vars));
}

const REASONS = { clash: 'clash of different symbols in', occurs: 'occurs check fails in' };

function verdictLine({ algorithm, outcome, result }: Unification): string {
  const culprit = algorithm === 'robinson' ? `the disagreement set ${setText(result)}` : result[0];
  return outcome === 'mgu' ? `mgu: ${setText(result)}` : `no unifier: ${REASONS[outcome]} ${culprit}`;
}

/** @internal */
export function stepLines(unification: Unification): string[] {
  const { problem, steps } = unification;
  const lines = steps.flatMap(({ rule, equation, disagreement, pending, solved }, index) => [
    `${index + 1}. ${rule === 'bind' ? `disagreement set ${setText(disagreement)}: ` : ''}${rule} ${equation}`,
    `   to solve: ${setText(pending)}`,
    `   solved:   ${setText(solved)}`,
  ]);
  return [`   to solve: ${setText(problem)}`, ...lines, verdictLine(unification)];
}

/** What `wambat explain unify` prints. */
export function unificationText(unification: Unification): string {
  return [...readingLines(unification.reading), '', ...stepLines(unification)].join('\n');
}
