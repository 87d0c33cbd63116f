// A derivation that a student builds, step by step, with `library(explain/exercise)`.
import { compound, hasFunctor, indicator, listTerm } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { checkOptions, withEngine } from '../engine/fresh.js';
import type { EngineSettings } from '../engine/fresh.js';
import { argsOf, ask, itemsOf, nameOf, optionList, textsOf } from '../engine/library.js';
import { ToolError } from '../engine/tool-error.js';
import type { TermReading } from '../notation/reading.js';
import { predicateOf } from '../program/clauses.js';
import type { WrittenClause } from '../program/clauses.js';
import type { ClausePlace } from '../program/place.js';
import { Reasons } from './reasons.js';
import { bindingTexts, loadSearch, Resolution } from './resolution.js';

/** Indexes from 0: of the goal, and of one of the `clauses` or of the goal's `ways`. */
export type SldPick = { readonly goal: number } & ({ readonly clause: number } | { readonly way: number });

export interface SldExerciseOptions {
  readonly picks?: readonly SldPick[];
  readonly occursCheck?: boolean;
  readonly unfold?: boolean;
  readonly vars?: readonly string[];
}

interface ExerciseRule {
  /** As on an edge of a tree. */
  readonly rule: string;
  /** The clause, renamed apart. */
  readonly text?: string;
  readonly clause?: ClausePlace;
}

interface ExerciseStep extends ExerciseRule {
  /** The resolvent before the step, and the index of the goal that was picked. */
  readonly goals: readonly string[];
  readonly picked: number;
  readonly unifier: readonly string[];
  readonly notes: readonly string[];
  /** The goal may have another solution, which the next `way` picks. */
  readonly hasMore: boolean;
}

export interface SldExercise {
  /** Only for a program or a goal with arrows. */
  readonly reading?: TermReading;
  readonly goalMark?: string;
  /** One for each pick, up to the first that is refused. */
  readonly steps: readonly ExerciseStep[];
  /** The resolvent after those. A goal has `ways`, such as `built_in`, unless clauses resolve it. */
  readonly goals: readonly { readonly text: string; readonly ways: readonly string[] }[];
  readonly clauses: readonly ExerciseRule[];
  /** How many clauses of a large program are not on offer. */
  readonly omitted: number;
  /** Why the pick after the last step cannot be taken. */
  readonly refusal?: string;
  /** Why no further picks can lead to an answer. */
  readonly deadEnd?: string;
  /** The computed answer, once no goal is left. */
  readonly answer?: string;
}

const isIndex = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;

function pickTerm(pick: SldPick): Term {
  const { goal, ...choices } = pick ?? {};
  const [[name, index] = [], ...others] = Object.entries(choices);
  if (!isIndex(goal) || !isIndex(index) || (name !== 'clause' && name !== 'way') || others.length > 0)
    throw new ToolError('A pick is { goal, clause } or { goal, way }, with whole numbers from 0');
  return compound('-', goal, compound(name, index));
}

function predicateList(written: readonly WrittenClause[]): Term {
  const keys = new Set(written.flatMap((clause) => predicateOf(clause) ?? []));
  const parts = Array.from(keys, (key) => [key.slice(0, key.lastIndexOf('/')), key.slice(key.lastIndexOf('/') + 1)]);
  return listTerm(parts.map(([name, arity]) => indicator(name, Number(arity))));
}

function ruleOf(resolution: Resolution, rule: Term): ExerciseRule {
  if (!hasFunctor(rule, 'clause', 3)) return { rule: String(rule) };
  return { ...resolution.clause(rule.args), text: resolution.textOf(rule.args[2]) };
}

function exerciseOf(resolution: Resolution, picks: Term): SldExercise {
  const { engine, query, written } = resolution;
  const { goal, notation, reading, goalMark } = query;
  const given = optionList({ ...resolution.options, predicates: predicateList(written) });
  const [taken, refused, end] = argsOf(ask(engine, 'exercise', 'exercise_report', [goal.term, picks, given])[0]);
  if (refused === 'not_on_offer') throw new ToolError(`Pick ${itemsOf(taken).length + 1} is not on offer`);

  const reasons = new Reasons(engine, notation);
  const steps = itemsOf(taken)
    .map(argsOf)
    .map(([goals, picked, rule, unifier, notes]) => ({
      goals: itemsOf(goals).map((term) => notation.term(term)),
      picked: picked as number,
      ...ruleOf(resolution, rule),
      unifier: bindingTexts(notation, unifier),
      notes: itemsOf(notes).flatMap((note) => (note === 'more' ? [] : reasons.of(note))),
      hasMore: itemsOf(notes).includes('more'),
    }));
  const refusal = refused === 'none' ? undefined : reasons.of(refused);
  const known = { ...(reading && { reading, goalMark }), steps };
  if (hasFunctor(end, 'answer', 1)) {
    const answer = bindingTexts(notation, end.args[0]).join(', ') || 'true';
    return { ...known, goals: [], clauses: [], omitted: 0, answer };
  }
  const [goals, clauses, omitted, stuck] = argsOf(end);
  const isFatal = ['false', 'unequal', 'provable', 'throws'].includes(nameOf(refused));
  const deadEnd = isFatal ? refusal : stuck === 'none' ? undefined : reasons.of(stuck);
  return {
    ...known,
    goals: itemsOf(goals)
      .map(argsOf)
      .map(([term, ways]) => ({ text: notation.term(term), ways: textsOf(ways) })),
    clauses: itemsOf(clauses).map((clause) => ruleOf(resolution, clause)),
    omitted: omitted as number,
    ...(refusal && { refusal }),
    ...(deadEnd && { deadEnd }),
  };
}

/** Where the `picks` lead. It keeps no state: to undo a step, leave out its pick. */
export function sldExercise(
  program: string,
  goal?: string,
  options: SldExerciseOptions & EngineSettings = {},
): SldExercise {
  checkOptions(options, ['picks', 'occursCheck', 'unfold', 'vars']);
  const { picks = [] } = options;
  if (!Array.isArray(picks)) throw new ToolError('The option picks must be an array');
  const terms = listTerm(picks.map(pickTerm));
  return withEngine(options, (engine) =>
    exerciseOf(new Resolution(engine, loadSearch(engine, program, goal, options.vars), options), terms),
  );
}
