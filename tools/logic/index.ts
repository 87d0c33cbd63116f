/** The logic tools as `wambat/tools` exports them: each call has an engine of its own. */
import { withEngine } from '../engine/fresh.js';
import type { EngineSettings } from '../engine/fresh.js';
import { ToolError } from '../engine/tool-error.js';
import { clausalFormOn } from './clauses.js';
import type { ClausalForm, ClausalFormOptions } from './clauses.js';
import { proveOn } from './prove.js';
import type { Proof, ProofOptions } from './prove.js';
import type { ReadingOptions } from './reading.js';
import { truthTableOn } from './table.js';
import type { TruthTable } from './table.js';

export function truthTable(text: string, options: ReadingOptions & EngineSettings = {}): TruthTable {
  return withEngine(options, (engine) => truthTableOn(engine, text, options));
}

export function clausalForm(text: string, options: ClausalFormOptions & EngineSettings = {}): ClausalForm {
  return withEngine(options, (engine) => clausalFormOn(engine, text, options));
}

/** The prover keeps the clock, and the engine's limit only stands behind it, for reading and writing. */
export function prove(text: string, options: ProofOptions & EngineSettings = {}): Proof {
  const { timeout = 10_000 } = options;
  if (typeof timeout !== 'number' || !(timeout > 0)) throw new ToolError('The option timeout must be a number above 0');
  return withEngine({ ...options, timeout: timeout + 10_000 }, (engine) => proveOn(engine, text, options));
}
