// Puts an engine together. This is the only place that knows every part.
import type { Database } from '../vm/run/machine.js';
import type { Printer } from '../vm/run/writing.js';
import { AtOnce, WhenHot } from '../vm/wasm/policy.js';
import { WasmTier } from '../vm/wasm/tier.js';
import { builtinNames, findBuiltin } from './builtins/index.js';
import { Engine } from './core/engine.js';
import type { EngineOptions } from './core/engine.js';
import type { Linking, Tabling } from './core/services.js';
import { ClauseDatabase } from './linking/database.js';
import { settleAndCall } from './linking/settle.js';
import { Loader } from './loader/loader.js';
import { StreamPrinter } from './streams/printer.js';
import { defineTabled, untable } from './tabling/declare.js';
import { noteTrackedChange, noteTrackedSearch } from './tabling/dependencies.js';
import type { TabledPredicate } from './tabling/table.js';

/** `eager` translates each predicate at its first call, and `mixed` a varying few: both are for tests. */
export type Tier = 'interpreter' | 'default' | 'eager' | 'mixed';

export interface AssemblyOptions extends EngineOptions {
  readonly tier?: Tier;
}

const LINKED_AT_ONCE: Partial<Record<Tier, EngineOptions['linksAtOnce']>> = {
  eager: () => true,
  mixed: ({ id }) => id % 3 !== 0,
};

class AssembledEngine extends Engine {
  readonly loader: Loader = new Loader(this);
  readonly linking: Linking = { unsettled: settleAndCall };
  readonly database: Database = new ClauseDatabase(this);
  readonly tabling: Tabling = {
    define: (entry, tabled, keepsTables) => defineTabled(this, entry, tabled as TabledPredicate, keepsTables),
    untable: (procedure) => untable(this, procedure),
    noteSearch: (procedure, first) => noteTrackedSearch(this, procedure, first),
    noteChange: (procedure, clause) => noteTrackedChange(this, procedure, clause),
  };
  readonly printer: Printer = new StreamPrinter(this);
  readonly findBuiltin = findBuiltin;
  readonly builtinNames = builtinNames;
}

export type { AssembledEngine };

export function createEngine(options: AssemblyOptions): AssembledEngine {
  const { tier = 'default' } = options;
  const engine = new AssembledEngine({ linksAtOnce: LINKED_AT_ONCE[tier], ...options });
  if (tier !== 'interpreter' && engine.instance.gates !== undefined) {
    const policy = tier === 'default' ? new WhenHot(engine) : new AtOnce(tier === 'eager' ? 'all' : 'half');
    engine.hotTier = new WasmTier(engine, policy);
  }
  return engine;
}
