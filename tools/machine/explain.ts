import { withEngine } from '../engine/fresh.js';
import type { EngineSettings } from '../engine/fresh.js';
import { checkText } from '../engine/tool-error.js';
import { loadQuery } from '../program/load.js';
import { watchGoal } from './run.js';
import type { MachineOptions, MachineTrace } from './trace.js';

/** Runs a goal on the machine, a WAM instruction at a time. An exception or a limit ends the trace, and is not thrown. */
export function explainMachine(
  program: string,
  goal: string,
  options: MachineOptions & EngineSettings = {},
): MachineTrace {
  checkText('program', program);
  checkText('goal', goal);
  return withEngine(
    options,
    (engine) => {
      const input = { sources: [{ name: 'program', text: program }], vars: options.vars };
      return watchGoal(engine, loadQuery(engine, input, goal), options);
    },
    { tier: 'interpreter' },
  );
}
