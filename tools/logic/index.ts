/** The logic tools as `wambat/tools` exports them: each call has an engine of its own. */
import { withEngine } from '../engine/fresh.js';
import type { EngineSettings } from '../engine/fresh.js';
import { summarised } from '../engine/summarised.js';
import type { Summarised } from '../engine/summarised.js';
import { ToolError } from '../engine/tool-error.js';
import { clausalFormOn } from './clauses.js';
import type { ClausalForm, ClausalFormOptions } from './clauses.js';
import { proveOn } from './prove.js';
import type { Proof, ProofOptions } from './prove.js';
import type { ReadingOptions } from './reading.js';
import { truthTableOn } from './table.js';
import type { TruthTable } from './table.js';
import { clausalFormSummary, proofSummary, verdictLine } from './text.js';

export function truthTable(text: string, options: ReadingOptions & EngineSettings = {}): Summarised<TruthTable> {
  return withEngine(options, (engine) => summarised(truthTableOn(engine, text, options), verdictLine));
}

export function clausalForm(text: string, options: ClausalFormOptions & EngineSettings = {}): Summarised<ClausalForm> {
  return withEngine(options, (engine) => summarised(clausalFormOn(engine, text, options), clausalFormSummary));
}

/** The prover keeps the clock, and the engine's limit only stands behind it, for reading and writing. */
export function prove(text: string, options: ProofOptions & EngineSettings = {}): Summarised<Proof> {
  const { timeout = 10_000 } = options;
  if (typeof timeout !== 'number' || !(timeout > 0)) throw new ToolError('The option timeout must be a number above 0');
  return withEngine({ ...options, timeout: timeout + 10_000 }, (engine) =>
    summarised(proveOn(engine, text, options), proofSummary),
  );
}
