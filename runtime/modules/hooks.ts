// Which modules have hooks that expand terms and goals. A program without any loads without running Prolog.
import { Compound, hasFunctor } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Engine } from '../core/engine.js';
import type { Module, Procedure } from '../core/module.js';

/** Every hook that has been defined or imported, even if it has gone since. */
class Hooks {
  readonly procedures = new Set<Procedure>();
}

/** Takes any procedure that gets a meaning. */
export function noteIfHook(engine: Engine, procedure: Procedure): void {
  const { name, arity } = procedure;
  if ((name === 'term_expansion' || name === 'goal_expansion') && (arity === 2 || arity === 4))
    engine.state(Hooks).procedures.add(procedure);
}

function hooksNamed(engine: Engine, name: string): Procedure[] {
  return [...engine.state(Hooks).procedures].filter(
    (hook) => hook.name === name && (hook.isOwn || hook.imported?.isOwn),
  );
}

/** Those that apply to the text of a module, in the order in which they are asked. */
export function hooksFor(engine: Engine, module: Module, name: string): Procedure[] {
  const hooks = hooksNamed(engine, name).sort((a, b) => b.arity - a.arity);
  return module.lineage.flatMap((each) => hooks.filter(({ home }) => home === each));
}

export function hasGoalHooks(engine: Engine): boolean {
  return hooksNamed(engine, 'goal_expansion').length > 0;
}

/** Whether a hook may change a term that was read into a module. A qualified goal goes to the hooks of any module. */
export function needsExpansion(engine: Engine, module: Module, term: Term): boolean {
  if (module.isLibrary || engine.state(Hooks).procedures.size === 0) return false;
  const hasGoals = term instanceof Compound && ([':-', '?-', '=>'].includes(term.name) || hasFunctor(term, '-->', 2));
  return (hasGoals && hasGoalHooks(engine)) || hooksFor(engine, module, 'term_expansion').length > 0;
}
