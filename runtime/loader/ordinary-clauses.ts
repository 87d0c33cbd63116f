// Takes the clauses of a text without making plain terms of them: the kernel reads them onto the heap and stores them.
// Directives are left to be read again as plain terms. So is whatever may need a warning, which can run a hook: a cell
// does not outlast a query.
import type { ReadOptions } from '../../compiler/syntax/reader.js';
import { isStructure } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { functorNamed, Name } from '../../vm/kernel/abi/names.js';
import type { Engine } from '../core/engine.js';
import { hasHooks, mayBeExpanded, wantsLayout } from '../modules/hooks.js';
import { expand } from './expansion.js';
import type { Expanded } from './expansion.js';
import type { Intake } from './intake.js';
import type { TextInput } from './source-input.js';
import { loaderOf } from './state.js';

const DIRECTIVE = functorNamed(Name.Neck, 1);

export const checksSingletons = (engine: Engine): boolean => loaderOf(engine).style.checks.includes('singleton');

/** Returns how many it took. `addRest` gets what a hook made and the kernel declined. */
export function takeOrdinaryClauses(load: Intake, input: TextInput, addRest: (expanded: Expanded) => void): number {
  const { engine, module } = load;
  if (!load.takesHeapClauses || wantsLayout(engine, module)) return 0;
  const { reader } = engine;
  const options = engine.readOptions(module);
  const term = input.nextOnHeap(options);
  if (term === 0) return 0;
  load.line = input.line;
  const functor = isStructure(term) ? engine.functorOf(term) : DIRECTIVE;
  const isOrdinary = functor !== DIRECTIVE && !(reader.hasSingletons && checksSingletons(engine));
  try {
    if (isOrdinary && !mayBeExpanded(engine, module, term)) return addRun(load, input, options, term);
    reader.discard();
    input.unread();
    if (!isOrdinary) return 0;
    const reread = (): Cell => input.nextOnHeap(options);
    addRest(expand(load, () => ({ term: reread(), names: reader.variableNames(), layout: engine.variable() })));
  } catch (error) {
    engine.kernel.recover();
    load.reportError(error);
  }
  return 1;
}

/** Adds the term that has just been read, and the clauses of the same predicate that follow it. */
function addRun(load: Intake, input: TextInput, options: ReadOptions, term: Cell): number {
  const { engine } = load;
  const functor = engine.functorOf(term);
  try {
    if (!load.addHeapClause(term, engine.reader.variableNames())) {
      input.unread();
      return 0;
    }
  } finally {
    engine.reader.discard();
  }
  // Hooks pass over every term that has the functor of one that they passed over.
  if (!load.beginRun(hasHooks(engine) ? functor : 0)) return 1;
  const count = input.readRun(options);
  if (count > 0) load.line = input.line;
  return 1 + count;
}
