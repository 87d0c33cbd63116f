// Which modules have hooks that expand terms and goals. A program without any loads without running Prolog.
import { Compound, hasFunctor } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Name } from '../../vm/kernel/abi/names.js';
import type { Engine } from '../core/engine.js';
import type { Module, Procedure } from '../core/module.js';

/** Every hook that has been defined or imported, even if it has gone since. */
class Hooks {
  readonly procedures: Procedure[] = [];
  /** One of them has four arguments. */
  takeLayout = false;
}

const OPEN_HOOK =
  /^((user|system):(term|goal)_expansion\/[24]|user:((portray|library_directory)\/1|(thread_)?message_hook\/3|(file_search_path|prolog_file_type|prolog_load_file)\/2)|prolog:((error_)?message\/3|assertion_failed\/2))$/;

/** Any file or goal may add clauses to it, and any may call it, without declaring it. */
export const isOpenHook = (module: string, name: string, arity: number): boolean =>
  OPEN_HOOK.test(`${module}:${name}/${arity}`);

export function isHook({ name, arity }: Procedure): boolean {
  return (name === 'term_expansion' || name === 'goal_expansion') && (arity === 2 || arity === 4);
}

/** Takes any procedure that gets a meaning. */
export function noteIfHook(engine: Engine, procedure: Procedure): void {
  if (!isHook(procedure)) return;
  const hooks = engine.state(Hooks);
  if (!hooks.procedures.includes(procedure)) hooks.procedures.push(procedure);
  hooks.takeLayout ||= procedure.arity === 4;
}

function definitionOf(hook: Procedure): Procedure | undefined {
  return hook.isOwn ? hook : hook.imported?.isOwn ? hook.imported : undefined;
}

function hooksNamed(engine: Engine, name: string): Procedure[] {
  return engine.state(Hooks).procedures.filter((hook) => hook.name === name && definitionOf(hook));
}

/** Those that apply to the text of a module, in the order in which they are asked. */
export function hooksFor(engine: Engine, module: Module, name: string): Procedure[] {
  const hooks = hooksNamed(engine, name).sort((a, b) => b.arity - a.arity);
  return module.lineage.flatMap((each) => hooks.filter(({ home }) => home === each));
}

/** Even one that has gone since. */
export function hasHooks(engine: Engine): boolean {
  return engine.state(Hooks).procedures.length > 0;
}

export function hasGoalHooks(engine: Engine): boolean {
  return hooksNamed(engine, 'goal_expansion').length > 0;
}

/** The term_expansion/2 of a module to which no other hook applies. */
export function soleHook(engine: Engine, module: Module): Procedure | undefined {
  const hooks = hooksFor(engine, module, 'term_expansion');
  return hooks.length === 1 && hooks[0].arity === 2 && !hasGoalHooks(engine) ? hooks[0] : undefined;
}

/** Whether a hook may change a term that was read into a module. A qualified goal goes to the hooks of any module. */
export function needsExpansion(engine: Engine, module: Module, term: Term): boolean {
  if (module.isLibrary || engine.state(Hooks).procedures.length === 0) return false;
  const hasGoals = term instanceof Compound && ([':-', '?-', '=>'].includes(term.name) || hasFunctor(term, '-->', 2));
  return (hasGoals && hasGoalHooks(engine)) || hooksFor(engine, module, 'term_expansion').length > 0;
}

/** As `needsExpansion`, for a structure on the heap, and false also if it matches the head of no clause of a hook. */
export function mayBeExpanded(engine: Engine, module: Module, term: Cell): boolean {
  const { procedures } = engine.state(Hooks);
  for (let i = module.isLibrary ? procedures.length : 0; i < procedures.length; i++) {
    const hook = procedures[i];
    const definition = definitionOf(hook);
    if (definition === undefined) continue;
    if (hook.name === 'goal_expansion') {
      if (NECKS.includes(engine.functorOf(term) >>> 9)) return true;
    } else if (mayMatch(engine, definition, term) && module.lineage.includes(hook.home)) return true;
  }
  return false;
}

const NECKS = [Name.Neck, Name.Query, Name.SingleSidedNeck, Name.GrammarNeck];

function mayMatch(engine: Engine, { table, undecoded, metaArguments }: Procedure, term: Cell): boolean {
  if (table === undefined || table.size === 0 || undecoded.length > 0 || metaArguments !== undefined) return true;
  return engine.kernel.mayMatchFirst(table.ref, term) !== 0;
}

/** Only the hooks of four arguments get the layout of a term. */
export function wantsLayout(engine: Engine, module: Module): boolean {
  if (!engine.state(Hooks).takeLayout || module.isLibrary) return false;
  const takesIt = (name: string): boolean => hooksFor(engine, module, name).some(({ arity }) => arity === 4);
  return takesIt('term_expansion') || takesIt('goal_expansion');
}

/** Whether an answer without attributed variables may still have goals, which residual_goals/1 has asked for. */
export function collectsResidualGoals(engine: Engine): boolean {
  return engine.modules.get('prolog')?.find('$residual_collector', 1)?.isOwn === true;
}
