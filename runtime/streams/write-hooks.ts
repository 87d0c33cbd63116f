// The goals that a program gives the writer, to write some terms in its own way.
import { compound, listTerm } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { held } from '../../vm/errors.js';
import { isStructure } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Module } from '../core/module.js';
import { attributesOf } from '../core/term-access.js';
import type { IoEngine } from '../core/views.js';
import { listCells, requireCallable } from '../terms/arguments.js';
import { streamsOf } from './table.js';

/** Gives the text of a subterm, or undefined to have it written as usual. */
type Hook = (cell: Cell, priority: number) => string | undefined;

/** Streams and clause references, which are blobs in SWI-Prolog. */
const HANDLES = ['$stream', '$clause'];

function outputOf(engine: IoEngine, goal: Term, module: Module): string | undefined {
  return streamsOf(engine).capture(() => engine.solve(goal, module, () => {}));
}

export function portrayHook(engine: IoEngine): Hook | undefined {
  if (engine.user.find('portray', 1)?.isOwn !== true) return undefined;
  return (cell) => outputOf(engine, compound('portray', held(cell)), engine.user);
}

export function blobHook(engine: IoEngine): Hook {
  const portray = portrayHook(engine);
  return (cell, priority) =>
    HANDLES.some((name) => engine.hasFunctor(cell, name, 1)) ? portray?.(cell, priority) : undefined;
}

/** The goal gets each subterm and the options, with the priority of its place. */
export function portrayGoal(engine: IoEngine, goal: Cell, optionList: Cell): Hook {
  requireCallable(goal);
  const module = engine.context.isLibrary ? engine.user : engine.context;
  const others = listCells(engine, optionList).filter((option) => !engine.hasFunctor(option, 'priority', 1));
  return (cell, priority) => {
    const options = listTerm([...others.map(held), compound('priority', priority)]);
    return outputOf(engine, compound('call', held(goal), held(cell), options), module);
  };
}

/** What the attr_portray_hook/2 of each attribute's module writes. */
export function portrayedAttributes(engine: IoEngine, variable: Cell): string {
  const texts: string[] = [];
  for (let next = attributesOf(engine, variable); isStructure(next); next = engine.arg(next, 2)) {
    const name = engine.text(engine.arg(next, 0));
    const module = engine.modules.get(name);
    const hook = compound('attr_portray_hook', held(engine.arg(next, 1)), held(variable));
    const text = module?.find('attr_portray_hook', 2)?.isOwn ? outputOf(engine, hook, module) : undefined;
    texts.push(text ?? `${name} = ...`);
    engine.schedule.checkLimits();
  }
  return texts.join(', ');
}
