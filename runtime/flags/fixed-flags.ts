// The flags of SWI-Prolog that nothing here obeys. Each holds what it is given, and warns if that should change a result.
import { MAX_PREDICATE_ARITY } from '../../vm/code/instructions.js';
import { compound, listTerm } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Engine } from '../core/engine.js';
import { BOOLEANS, stored, untyped, warnOfValue } from './flag.js';
import type { Flag } from './flag.js';

/** They tune speed, memory or the detail of diagnostics. */
const TUNING: Readonly<Record<string, Term>> = {
  compile_meta_arguments: 'none',
  file_search_cache_time: 10,
  gc: 'true',
  gc_thread: 'false',
  generate_debug_info: 'true',
  last_call_optimisation: 'true',
  optimise: 'false',
  optimise_debug: 'default',
  toplevel_var_size: 1000,
  trace_gc: 'false',
  verbose_autoload: 'false',
  verbose_file_search: 'false',
  verbose_load: 'silent',
  vmi_builtin: 'true',
};

/** They are there to be read, and take any value. */
const INFORMATION: Readonly<Record<string, Term>> = {
  address_bits: 64,
  agc_margin: 10000,
  cpu_count: 1,
  editor: 'default',
  emulated_dialect: 'swi',
  large_files: 'true',
  max_char_code: 0x10ffff,
  max_procedure_arity: MAX_PREDICATE_ARITY,
  open_shared_object: 'false',
  optimise_unify: 'true',
  path_max: 4096,
  signals: 'false',
};

/** The values that describe what wambat does. A flag starts with the first. */
const HONOURED: Readonly<Record<string, readonly Term[]>> = {
  access_level: ['user'],
  agc_close_streams: ['false'],
  answer_format: ['~p'],
  autoload: ['true'],
  colon_sets_calling_context: ['true'],
  debug_on_error: ['false'],
  debug_on_interrupt: ['false'],
  debugger_show_context: ['false'],
  debugger_write_options: [listTerm([compound('quoted', 'true'), compound('max_depth', 10)])],
  file_name_case_handling: ['case_sensitive', 'case_preserving'],
  file_name_variables: ['false'],
  fileerrors: ['true'],
  heartbeat: [0],
  history: [0],
  message_context: [listTerm([])],
  on_error: ['status'],
  on_warning: ['print'],
  prompt_alternatives_on: ['determinism'],
  protect_static_code: ['false'],
  qcompile: ['false', 'never'],
  quasi_quotations: ['true'],
  report_error: ['true'],
  sandboxed_load: ['false'],
  stream_type_check: ['loose'],
  toplevel_goal: ['default', 'prolog'],
  toplevel_mode: ['backtracking'],
  toplevel_name_variables: ['true'],
  toplevel_print_factorized: ['false'],
  toplevel_prompt: ['~m~d~l~! ?- '],
  toplevel_residue_vars: ['false'],
  traditional: ['false'],
  warn_override_implicit_import: ['true', 'false'],
  xref: ['false'],
};

/** They do not exist until they are set. */
const DORMANT = ['tmp_dir', 'posix_shell'];
/** The memory limit stands in for these. */
const TABLE_SPACES = ['table_space', 'shared_table_space'];

function warning(engine: Engine, name: string, current: Term, isHonoured: (value: Term) => boolean): Flag {
  return {
    get: () => current,
    set(value: Term): void {
      if (!isHonoured(BOOLEANS.get(value) ?? value)) warnOfValue(engine, name, value);
      current = value;
    },
  };
}

export function fixedFlags(engine: Engine): Record<string, Flag> {
  const flags: Record<string, Flag> = {};
  for (const [name, value] of Object.entries(TUNING)) flags[name] = stored(value);
  for (const [name, value] of Object.entries({ ...INFORMATION, ...engine.options.processFlags?.() }))
    flags[name] = untyped(value);
  for (const [name, values] of Object.entries(HONOURED)) {
    const isHonoured = (value: Term): boolean => values.some((each) => engine.show(each) === engine.show(value));
    flags[name] = warning(engine, name, values[0], isHonoured);
  }
  for (const name of TABLE_SPACES) {
    flags[name] = warning(engine, name, engine.memoryLimit, (bytes) => Number(bytes) >= engine.memoryLimit);
  }
  flags.determinism_error = { ...stored('error'), values: ['error', 'warning', 'silent'] };
  return flags;
}

/** The flag that set_prolog_flag/2 makes for a name that has none yet, if SWI-Prolog gives that name a meaning. */
export function dormantFlag(engine: Engine, name: string): Flag | undefined {
  return DORMANT.includes(name) ? warning(engine, name, '', () => false) : undefined;
}
