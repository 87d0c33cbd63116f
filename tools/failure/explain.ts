// Why a goal fails: the most general version of the goal and the program that fails too.
import type { AssembledEngine } from '../../runtime/assembly.js';
import { Compound, compound, Variable } from '../../vm/code/term.js';
import { Abort } from '../../vm/run/thrown.js';
import { messageOf, withEngine } from '../engine/fresh.js';
import type { EngineSettings } from '../engine/fresh.js';
import { checkCount, checkText, ToolError } from '../engine/tool-error.js';
import { answerText } from '../program/answer.js';
import { loadQuery } from '../program/load.js';
import type { LoadedQuery } from '../program/load.js';
import { partsOfBody } from './clause.js';
import type { Clause } from './clause.js';
import type { FailureExplanation, FailureOptions, FragmentPredicate } from './fragment.js';
import { clauseLines } from './layout.js';
import { addAsserted, Program, watchSources } from './program.js';
import { Search } from './search.js';
import { withNotes } from './text.js';
import { bounded, OUT_OF_INFERENCES, OUT_OF_TIME, Trials } from './trials.js';
import type { Failure, Subject } from './trials.js';

const DEFAULT_INFERENCES = 10_000_000;
const DEFAULT_TIMEOUT = 10_000;

/** Undefined if the goal fails. */
function otherOutcome(
  engine: AssembledEngine,
  loaded: LoadedQuery,
  deadline: number,
  inferences: number,
): FailureExplanation | undefined {
  try {
    const { term, variables } = loaded.goal;
    let answer: string | undefined;
    const goal = compound(
      ',',
      compound('=', new Compound('v', [...variables]), new Variable()),
      compound('call', term),
    );
    bounded(engine, deadline, inferences, () =>
      engine.solve(goal, engine.sourceModule, (solved) => {
        answer = answerText(engine, engine.arg(engine.arg(solved, 0), 0), loaded);
      }),
    );
    if (answer === undefined) return undefined;
    return {
      outcome: 'succeeds',
      message: `The goal does not fail: it succeeds${answer === 'true' ? '' : ` with ${answer}`}.`,
    };
  } catch (error) {
    if (engine.isBroken(error)) throw error;
    if (error === OUT_OF_INFERENCES || (error instanceof Abort && error.reason === 'timeout')) {
      const limit = error === OUT_OF_INFERENCES ? `${inferences} inferences` : 'the time limit';
      const message = `The goal has neither failed nor succeeded within ${limit}, and may never end.`;
      return { outcome: 'unfinished', message };
    }
    if (error instanceof Abort) return { outcome: 'halts', message: 'The goal does not fail: it halts the program.' };
    return {
      outcome: 'throws',
      message: `The goal does not fail: it throws an exception.\n${messageOf(engine, error)}`,
    };
  }
}

function predicatesOf(
  engine: AssembledEngine,
  loaded: LoadedQuery,
  program: Program,
  { called, kept }: Failure,
): FragmentPredicate[] {
  return program.definitions
    .filter((each) => called.has(each) || kept.has(each))
    .map((definition) => ({
      predicate: loaded.reading ? loaded.notation.predicate(definition.name, definition.arity) : definition.indicator,
      isKept: kept.has(definition),
      clauseCount: definition.size,
      clauses: definition.clauses.map((clause) => ({
        ...clause.place,
        lines: clauseLines(clause, engine.module(definition.module).operators, loaded),
      })),
    }));
}

/**
 * `timeout` is in milliseconds. When it passes during the search, the result is what has been found by then.
 * @internal
 */
export function diagnose(subject: Subject, options: FailureOptions & { timeout?: number }): FailureExplanation {
  const { inferences = DEFAULT_INFERENCES, timeout = DEFAULT_TIMEOUT } = options;
  checkCount('inferences', inferences);
  const deadline = performance.now() + timeout;
  const engine = subject.newEngine();
  let trials: Trials | undefined;
  try {
    const sources = watchSources(engine);
    const loaded = bounded(engine, deadline, Infinity, () => subject.load(engine));
    const { goal, reading } = loaded;
    if (reading !== undefined) addAsserted(engine, sources, loaded.clauses());
    engine.loader.onClause = undefined;
    const program = new Program(engine, sources, goal.term);
    const other = otherOutcome(engine, loaded, deadline, inferences);
    if (other !== undefined) return { ...(reading && { reading }), ...other };

    const query: Clause = { head: undefined, neck: '?-', body: partsOfBody(goal.term, 'plain') };
    trials = new Trials(subject, engine, program.stateful.size > 0, program, query, deadline);
    const original = trials.run(new Set(), Infinity);
    if (original === undefined)
      throw new ToolError('The goal fails, but not in the same way when it is run again, so it cannot be explained');
    const { failure, isCutShort, accepted } = new Search(trials, query, original).run();
    const fragment = {
      goal: clauseLines(query, trials.engine.sourceModule.operators, loaded),
      predicates: predicatesOf(trials.engine, loaded, program, failure),
      careful: failure.careful,
      usesState: failure.usesState,
      isGeneralised: accepted > 0,
      isMinimal: !isCutShort,
    };
    return {
      ...(reading && { reading }),
      outcome: 'fails',
      message: 'The goal fails, and this much is enough to make it fail:',
      fragment,
    };
  } catch (error) {
    if (error === OUT_OF_TIME && trials !== undefined)
      throw new ToolError('The goal fails, but takes too long to be explained within the time limit');
    throw error instanceof ToolError ? error : new ToolError(messageOf(trials?.engine ?? engine, error));
  }
}

/** Finds why a goal fails. The program is run many times, and reaches nothing outside its engine. */
export function explainFailure(
  program: string,
  goal: string,
  options: FailureOptions & EngineSettings = {},
): FailureExplanation {
  checkText('program', program);
  checkText('goal', goal);
  // The search keeps the clock itself, so as to give what it has when time is up.
  const newEngine = (): AssembledEngine =>
    withEngine(options, (engine) => (engine.schedule.suspendLimits([]), engine), { tier: 'interpreter' });
  const input = { sources: [{ name: 'program', text: program }], vars: options.vars };
  return withNotes(diagnose({ newEngine, load: (engine) => loadQuery(engine, input, goal) }, options));
}
