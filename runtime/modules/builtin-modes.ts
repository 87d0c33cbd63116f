// The `meta_predicate` declarations of the built-ins that are written in TypeScript.
import type { Term } from '../../vm/code/term.js';

const DECLARATIONS: readonly (readonly [modes: readonly Term[], names: string])[] = [
  [[0], 'initialization at_halt tnot'],
  [[0, '+'], 'initialization'],
  [[0, 0], ', ; -> *-> |'],
  [[':'], 'assert asserta assertz retract retractall abolish current_predicate import export'],
  [[':'], 'consult ensure_loaded use_module reexport dynamic discontiguous multifile table'],
  [[':', '-'], 'assert asserta assertz'],
  [[':', '?'], 'clause predicate_property source_file'],
  [[':', '+'], 'use_module reexport load_files'],
  [['+', ':'], 'format'],
  [['+', '+', ':'], 'format'],
  [['?', ':'], 'current_predicate'],
  [[':', '?', '?'], 'clause'],
];

export function builtinModes(name: string, arity: number): readonly Term[] | undefined {
  if (name === 'call' && arity > 0) return [arity - 1, ...Array<Term>(arity - 1).fill('?')];
  return DECLARATIONS.find(([modes, names]) => modes.length === arity && names.split(' ').includes(name))?.[0];
}
