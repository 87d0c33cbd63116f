// From the text of a program to the text of a stage, for tools that have no engine of their own.
import { PrologSyntaxError } from '../../compiler/syntax/syntax-error.js';
import { Abort } from '../../vm/run/exceptions.js';
import type { Pass } from '../../vm/wasm/passes/index.js';
import { createEngine } from '../assembly.js';
import { LIBRARIES } from '../library/index.js';
import { recordProgram } from '../loader/loader.js';
import { Source } from '../loader/source.js';
import { describeCaught } from '../messages/describe.js';
import { describeSyntaxError } from '../messages/hints.js';
import { parseGoal } from '../modules/functional-notation.js';
import { listStage } from './list.js';
import type { Stage, StageListing } from './list.js';
import { wantedBy } from './wanted.js';

export interface StageOptions {
  /** As `name/arity`. Without it, all the program's own. */
  readonly predicate?: string;
  /** With one, the program is loaded and the goal is run once. Without, nothing runs. */
  readonly goal?: string;
  readonly without?: readonly Pass[];
}

/** The program reaches no files, and its output is dropped. Its errors are among the problems. */
export function stageOfText(program: string, stage: Stage, options: StageOptions = {}): StageListing {
  const { predicate = '', goal, without } = options;
  const host = { stdout: (): void => {}, stderr: (): void => {} };
  const engine = createEngine({ host, libraries: LIBRARIES, tier: 'manual', without });
  const errors: string[] = [];
  engine.report = ({ severity, text }) => void (severity === 'error' && errors.push(text));
  const load = (): void => engine.loader.loadText(new Source('program', 'program', 'file'), program, engine.user);
  try {
    if (goal === undefined) recordProgram(engine, load);
    else {
      load();
      if (!engine.solve(parseGoal(engine, engine.sourceModule, goal, 'goal').term))
        errors.push(`The goal ${goal} failed`);
    }
  } catch (error) {
    if (error instanceof PrologSyntaxError) errors.push(describeSyntaxError(engine, error));
    else if (!(error instanceof Abort)) errors.push(describeCaught(engine, error).text);
  }
  const { text, problems } = listStage(engine, stage, wantedBy(predicate));
  if (predicate !== '' && text === '' && problems.length === 0) errors.push(`The program does not define ${predicate}`);
  return { text, problems: [...errors, ...problems] };
}
