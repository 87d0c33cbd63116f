// The Prolog flags that set defaults and restraints for all tables.
import type { Term } from '../../vm/code/term.js';
import { domainError } from '../../vm/errors.js';
import type { Engine } from '../core/engine.js';

const ACTIONS = {
  max_answers_for_subgoal: ['error', 'warning', 'bounded_rationality', 'complete_soundly'],
  max_table_subgoal_size: ['error', 'warning', 'abstract'],
  max_table_answer_size: ['error', 'warning', 'bounded_rationality', 'fail'],
} as const;

/** The name of a restraint, which is also that of the flag for its limit. */
export type Tripwire = keyof typeof ACTIONS;

export class Restraint {
  limit = Infinity;
  action: Term = 'error';
}

export class TablingFlags {
  readonly restraints: Readonly<Record<Tripwire, Restraint>> = {
    max_answers_for_subgoal: new Restraint(),
    max_table_subgoal_size: new Restraint(),
    max_table_answer_size: new Restraint(),
  };
  table_incremental: Term = 'false';
  table_subsumptive: Term = 'false';
  table_monotonic: Term = 'eager';
  table_shared: Term = 'false';
  toplevel_list_wfs_residual_program: Term = 'true';
  /** Called when the limit of a restraint has changed. */
  onLimit: (() => void) | undefined;
}

interface TablingFlag {
  get(): Term;
  set(value: Term): void;
  readonly values?: readonly Term[] | 'bool';
}

function field<Key extends string>(owner: Record<Key, Term>, key: Key, values: TablingFlag['values']): TablingFlag {
  return { get: () => owner[key], set: (value) => void (owner[key] = value), values };
}

function limitFlag(state: TablingFlags, restraint: Restraint): TablingFlag {
  return {
    get: () => (restraint.limit === Infinity ? 'infinite' : restraint.limit),
    set(value: Term): void {
      const limit = value === 'infinite' ? Infinity : value;
      if (typeof limit !== 'number' || limit < 0) throw domainError('not_less_than_zero', value);
      restraint.limit = limit;
      state.onLimit?.();
    },
  };
}

export function tablingFlags(engine: Engine): Record<string, TablingFlag> {
  const state = engine.state(TablingFlags);
  const flags: Record<string, TablingFlag> = {
    table_incremental: field(state, 'table_incremental', 'bool'),
    table_subsumptive: field(state, 'table_subsumptive', 'bool'),
    table_shared: field(state, 'table_shared', 'bool'),
    toplevel_list_wfs_residual_program: field(state, 'toplevel_list_wfs_residual_program', 'bool'),
    table_monotonic: field(state, 'table_monotonic', ['eager', 'lazy']),
  };
  for (const [wire, restraint] of Object.entries(state.restraints)) {
    flags[wire] = limitFlag(state, restraint);
    flags[`${wire}_action`] = field(restraint, 'action', ACTIONS[wire as Tripwire]);
  }
  return flags;
}
