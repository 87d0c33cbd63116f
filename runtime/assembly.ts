// Puts an engine together. This is the only place that knows every part.
import type { Builtin } from '../vm/link/predicate.js';
import type { Database } from '../vm/run/machine.js';
import type { Printer } from '../vm/run/writing.js';
import type { Pass } from '../vm/wasm/passes/index.js';
import { AtOnce, WhenHot } from '../vm/wasm/policy.js';
import { WasmTier } from '../vm/wasm/tier.js';
import { builtinNames, TOPICS } from './builtins/index.js';
import * as kit from './builtins/kit.js';
import { Engine } from './core/engine.js';
import type { EngineOptions } from './core/engine.js';
import type { NativePart } from './core/libraries.js';
import type { Linking, Tabling } from './core/services.js';
import { ClauseDatabase } from './linking/database.js';
import { settleAndCall } from './linking/settle.js';
import { expectDialect } from './loader/dialects.js';
import { Loader } from './loader/loader.js';
import { forgetStandardMeanings } from './modules/standard-names.js';
import { StreamPrinter } from './streams/printer.js';
import { defineTabled, untable } from './tabling/declare.js';
import { noteTrackedChange, noteTrackedSearch } from './tabling/dependencies.js';
import type { TabledPredicate } from './tabling/table.js';
import type { Builtins } from './terms/arguments.js';

/**
 * `eager` translates each predicate at its first call, `mixed` a varying few, and `manual` only when its
 * `translateLinked` is called: all three are for tests and listings.
 */
export type Tier = 'interpreter' | 'default' | 'eager' | 'mixed' | 'manual';

export interface AssemblyOptions extends EngineOptions {
  readonly tier?: Tier;
  /** The passes of the hot tier that are turned off. */
  readonly without?: readonly Pass[];
}

const LINKED_AT_ONCE: Partial<Record<Tier, EngineOptions['linksAtOnce']>> = {
  eager: () => true,
  manual: () => true,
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
  readonly builtinNames = builtinNames;
  private readonly topics = [...TOPICS];

  findBuiltin(name: string, arity: number): Builtin<Engine> | undefined {
    const key = `${name}/${arity}`;
    return this.topics.find((topic) => key in topic)?.[key];
  }

  addBuiltins(part: NativePart): void {
    this.topics.push(part(kit) as Builtins);
    forgetStandardMeanings(this);
  }
}

export type { AssembledEngine };

export function createEngine(options: AssemblyOptions): AssembledEngine {
  const { tier = 'default' } = options;
  const engine = new AssembledEngine({ linksAtOnce: LINKED_AT_ONCE[tier], ...options });
  if (tier !== 'interpreter' && engine.instance.table !== undefined) {
    const policy = tier === 'default' ? new WhenHot(engine) : new AtOnce(tier);
    engine.hotTier = new WasmTier(engine, policy, options.without);
  }
  if (options.dialect !== undefined) expectDialect(engine, options.dialect);
  return engine;
}
