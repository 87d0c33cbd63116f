// Runs a goal on the interpreter, and watches each WAM instruction.
import type { AssembledEngine } from '../../runtime/assembly.js';
import type { Procedure } from '../../runtime/core/module.js';
import { findDefinition } from '../../runtime/modules/resolve.js';
import { wantedBy } from '../../runtime/stages/wanted.js';
import { checkedBody } from '../../runtime/terms/clause-terms.js';
import { compound, Compound } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Inspection } from '../../vm/run/inspection.js';
import { Query } from '../../vm/run/query.js';
import { Abort } from '../../vm/run/thrown.js';
import { messageOf } from '../engine/fresh.js';
import { checkChoice, checkCount, ToolError } from '../engine/tool-error.js';
import { answerText } from '../program/answer.js';
import type { LoadedQuery } from '../program/load.js';
import { WrittenPredicates } from '../program/written.js';
import { GOAL, WatchedCode } from './code.js';
import type { Site } from './code.js';
import { OUT_OF_STEPS, Recorder } from './recorder.js';
import { StateReader } from './state.js';
import { MACHINE_DETAILS } from './trace.js';
import type { MachineOptions, MachineTrace } from './trace.js';

const DEFAULT_STEPS = 500;
const MAX_STEPS = 10_000;
const MAX_FROM = 1_000_000;
/** A built-in that loops meets no pause. */
const MAX_INFERENCES = 20_000_000;
const OUT_OF_INFERENCES = new Abort('timeout');

/** The program's own predicates, and those of the libraries that are named. */
function watched(engine: AssembledEngine, unfold: readonly string[]): (procedure: Procedure) => boolean {
  const unfolded = unfold.map((text) => {
    const { name, arity } = wantedBy(String(text)) ?? {};
    if (name === undefined || arity === undefined) throw new ToolError(`Give NAME/ARITY to unfold, and not '${text}'`);
    const definition = findDefinition(engine, engine.sourceModule, name, arity);
    if (definition === undefined) throw new ToolError(`There is no predicate ${text} to unfold`);
    if (typeof definition === 'function' || definition.module.startsWith('$') || definition.home === engine.system)
      throw new ToolError(`${text} is built in, and has no WAM code to unfold`);
    return definition;
  });
  // What does the work of a library predicate is mostly private.
  const isHelper = (procedure: Procedure): boolean =>
    !procedure.home.exports.has(procedure) && unfolded.some(({ home }) => home === procedure.home);
  return (procedure) => !procedure.home.isLibrary || unfolded.includes(procedure) || isHelper(procedure);
}

function endOf(engine: AssembledEngine, error: unknown): Omit<MachineTrace['end'], 'steps'> {
  if (error === OUT_OF_STEPS) return { reason: 'steps', message: 'Stopped at the limit of steps.' };
  if (error === OUT_OF_INFERENCES)
    return { reason: 'time', message: `Stopped: built-ins have made ${MAX_INFERENCES} calls, and may never end.` };
  const reason = !(error instanceof Abort) ? 'error' : error.reason === 'timeout' ? 'time' : 'halt';
  return { reason, message: messageOf(engine, error) };
}

/**
 * The engine has no hot tier, and is of no use afterwards. What the goal writes goes into the steps.
 * @internal
 */
export function watchGoal(engine: AssembledEngine, loaded: LoadedQuery, options: MachineOptions): MachineTrace {
  const { steps = DEFAULT_STEPS, from = 1, answers: wanted, show = 'changes', unfold = [] } = options;
  checkCount('steps', steps, MAX_STEPS);
  checkCount('from', from, MAX_FROM);
  if (wanted !== undefined) checkCount('answers', wanted);
  checkChoice('detail to show', show, MACHINE_DETAILS);
  const code = new WatchedCode(engine, watched(engine, unfold), new WrittenPredicates(engine, loaded.clauses()));
  const { goal, reading } = loaded;
  const variables = [...goal.variables];
  const names = variables.map(({ name }) => name);
  const procedure = engine.newProcedure(engine.sourceModule, GOAL, names.length);
  const head = names.length === 0 ? GOAL : new Compound<Term>(GOAL, variables);
  code.link(GOAL, procedure, [{ term: compound(':-', head, checkedBody(goal.term)) }]);

  const machine = new Inspection(engine);
  const query = new Query(engine, procedure, () => machine.newVariables(names.length));
  engine.args(query.argument).forEach((cell, i) => machine.setRegister(i, cell));
  const reader = new StateReader(engine, machine, code, query.level, names);
  const recorder = new Recorder(engine, machine, code, reader, { from, steps, show });
  const stacks = engine.stacks.current;
  let isRecording = true;
  engine.onPause = (position, S) => {
    const site = code.siteAt(position) as Site;
    // An engine of engine_create/3 has stacks of its own, so its work is one step.
    if (isRecording && engine.stacks.current === stacks) recorder.pause(site, position, S);
    if (site.instruction.op === 'retry' || site.instruction.op === 'trust') machine.passToAlternative(position);
  };
  const expire = (): never => {
    throw OUT_OF_INFERENCES;
  };
  const limit = { inferences: engine.schedule.inferences + MAX_INFERENCES + from, expire };
  engine.schedule.addLimit(limit);
  const { host } = engine;
  const { stdout, stderr } = host;
  host.stdout = host.stderr = (text) => recorder.write(text);

  const answers: string[] = [];
  let end: Omit<MachineTrace['end'], 'steps'> | undefined;
  try {
    while (end === undefined && query.next() === 'answer') {
      recorder.answer();
      isRecording = false;
      answers.push(answerText(engine, query.argument, loaded));
      isRecording = true;
      recorder.describeAnswer(answers[answers.length - 1]);
      if (!query.mayHaveMore) end = { reason: 'exhausted', message: 'No choice point is left.' };
      else if (answers.length === wanted) end = { reason: 'answers', message: 'Stopped at the limit of answers.' };
      else recorder.begin();
    }
    recorder.end('fails');
  } catch (error) {
    if (engine.isBroken(error)) throw error;
    isRecording = false;
    engine.schedule.removeLimit(limit);
    end = endOf(engine, error);
    recorder.end(end.reason === 'error' ? 'throws an exception' : end.reason === 'halt' ? 'halts' : 'is stopped');
  } finally {
    isRecording = false;
    engine.schedule.removeLimit(limit);
    Object.assign(host, { stdout, stderr });
  }
  end ??= { reason: 'exhausted', message: 'No choice point is left.' };
  const { listings, start, count } = recorder;
  return {
    ...(reading && { reading }),
    listings: [...listings.keys()],
    ...(start && { start }),
    steps: recorder.steps,
    answers,
    end: { ...end, steps: count },
  };
}
