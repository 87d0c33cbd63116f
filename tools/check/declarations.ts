// Beyond what compiling honours: the directives that only set up how the rest is read, found or expanded.
import { keyOf } from '../../runtime/builtins/further/check/survey.js';
import { Compound, forEachVariable, hasFunctor } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';

const SETTINGS =
  `set_prolog_flag/2 create_prolog_flag/3 thread_local/1 import/1 assert/1 asserta/1 assertz/1 nb_setval/2
  prolog_load_context/2 source_location/2 file_directory_name/2 directory_file_path/3 atom_concat/3 =/2`.split(/\s+/);
/** They are about the run. */
const IGNORED_FLAGS: readonly Term[] = ['stack_limit', 'table_space', 'debug'];

/** These change nothing outside the checker's own engine, and call none of the program. */
export function isSetting(goal: Term): boolean {
  for (; hasFunctor(goal, ',', 2); goal = goal.args[1]) if (!isSetting(goal.args[0])) return false;
  if (hasFunctor(goal, ':', 2)) return isSetting(goal.args[1]);
  if (hasFunctor(goal, 'set_prolog_flag', 2) && IGNORED_FLAGS.includes(goal.args[0])) return false;
  return goal instanceof Compound && SETTINGS.includes(keyOf({ name: goal.name, arity: goal.args.length }));
}

export function isGround(terms: readonly Term[]): boolean {
  let count = 0;
  for (const term of terms) forEachVariable(term, () => count++);
  return count === 0;
}
