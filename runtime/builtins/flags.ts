// The Prolog flags. Some stand for a part of the engine's state, and the rest only hold what they are given.
import { compound, hasFunctor, listTerm, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { domainError, Fault, held, instantiationError, permissionError, typeError } from '../../vm/errors.js';
import type { Outcome } from '../../vm/link/predicate.js';
import { isVariable } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import { fromHeap, toHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../engine.js';
import { atomText, isStrict, listCells } from './arguments.js';
import type { Builtins } from './arguments.js';
import { CharConversions } from './term-io.js';
import { ISO_MAX_ARITY } from './terms.js';

/** The release of SWI-Prolog whose behaviour is followed, for programs that test for it. */
const DIALECT_VERSION = [9, 0, 4];
const BOOLEANS = new Map<Term, string>(Object.entries({ true: 'true', on: 'true', false: 'false', off: 'false' }));
const QUOTED_FORMS = ['codes', 'chars', 'atom', 'string'] as const;

/** Flags that programs set to tune SWI-Prolog, and that change nothing here. */
const ACCEPTED: Readonly<Record<string, Term>> = {
  autoload: 'true',
  color_term: 'false',
  encoding: 'utf8',
  gc: 'true',
  generate_debug_info: 'false',
  last_call_optimisation: 'true',
  optimise: 'false',
  verbose: 'silent',
  verbose_load: 'silent',
};

interface Flag {
  get(): Term;
  /** A flag without it is read-only. */
  set?(value: Term): void;
  /** The atoms that it can be, or a type. */
  readonly values?: readonly Term[] | 'bool' | 'integer';
}

function typeOf(value: Term): Flag['values'] {
  if (value === 'true' || value === 'false') return 'bool';
  return typeof value === 'number' || typeof value === 'bigint' ? 'integer' : undefined;
}

const constant = (value: Term, values: Flag['values'] = typeOf(value)): Flag => ({ get: () => value, values });

function stored(value: Term): Flag {
  return { ...constant(value), get: () => value, set: (next) => (value = next) };
}

/** ISO spells the values of its own Boolean flags `on` and `off`. */
function isoSwitch(engine: Engine, get: () => boolean, set: (isOn: boolean) => void): Flag {
  return {
    get: () => (engine.iso ? (get() ? 'on' : 'off') : String(get())),
    set: (value) => set(BOOLEANS.get(value) === 'true'),
    get values(): Flag['values'] {
      return engine.iso ? ['on', 'off'] : 'bool';
    },
  };
}

/** A flag that is a field of an object. Translated code may have its value built in. */
function field<Key extends string>(
  engine: Engine,
  owner: () => Record<Key, string>,
  key: Key,
  values: readonly string[],
): Flag {
  return {
    get: () => owner()[key],
    set(value: Term): void {
      owner()[key] = value as string;
      if (key === 'occursCheck') engine.hotTier?.discard();
    },
    values,
  };
}

function initialFlags(engine: Engine): Record<string, Flag> {
  const [major, minor, patch] = DIALECT_VERSION;
  let isDebugging = false;
  return {
    bounded: constant('false'),
    max_integer: constant(2n ** 63n - 1n),
    min_integer: constant(-(2n ** 63n)),
    integer_rounding_function: constant('toward_zero', ['down', 'toward_zero']),
    char_conversion: isoSwitch(
      engine,
      () => engine.state(CharConversions).isOn,
      (isOn) => engine.state(CharConversions).turn(isOn),
    ),
    debug: isoSwitch(
      engine,
      () => isDebugging,
      (isOn) => (isDebugging = isOn),
    ),
    max_arity: { get: () => (engine.iso ? ISO_MAX_ARITY : 'unbounded') },
    unknown: field(engine, () => engine.sourceModule, 'unknown', ['error', 'fail', 'warning']),
    double_quotes: field(engine, () => engine.sourceModule, 'doubleQuotes', QUOTED_FORMS),
    occurs_check: field(engine, () => engine, 'occursCheck', ['false', 'true', 'error']),
    iso: {
      get: () => String(engine.iso),
      set(value: Term): void {
        engine.iso = value === 'true';
        engine.hotTier?.discard();
      },
      values: 'bool',
    },
    prefer_rationals: {
      ...constant('false'),
      set(value: Term): void {
        if (value === 'true') throw new Fault(compound('unsupported', 'rationals'));
      },
    },
    argv: stored(listTerm(engine.options.argv ?? [])),
    dialect: constant('swi'),
    wambat: constant('true'),
    version: constant(10000 * major + 100 * minor + patch),
    version_data: constant(compound('swi', major, minor, patch, '[]')),
    threads: constant('false'),
    max_tagged_integer: constant(2 ** 30 - 1),
    min_tagged_integer: constant(-(2 ** 30)),
    stack_limit: stored(engine.memoryLimit),
    ...Object.fromEntries(Object.entries(ACCEPTED).map(([name, value]) => [name, stored(value)])),
  };
}

class Flags {
  readonly byName: Map<string, Flag>;
  /** The names that create_prolog_flag/3 can only set. */
  readonly builtIn: ReadonlySet<string>;

  constructor(engine: Engine) {
    this.byName = new Map(Object.entries(initialFlags(engine)));
    this.builtIn = new Set(this.byName.keys());
  }
}

function checkedValue(engine: Engine, name: string, { values }: Flag, value: Term): Term {
  if (values === undefined) return value;
  if (values === 'bool' && BOOLEANS.has(value)) return BOOLEANS.get(value) as Term;
  if (typeof values === 'string' ? typeOf(value) === values : values.includes(value)) return value;
  if (engine.iso) throw domainError('flag_value', compound('+', name, value));
  throw typeof values === 'string' ? typeError(values, value) : domainError(name, value);
}

function setFlag(engine: Engine, nameCell: Cell, valueCell: Cell): boolean {
  if (isVariable(valueCell)) throw instantiationError();
  const name = atomText(engine, nameCell);
  const { byName } = engine.state(Flags);
  const flag = byName.get(name);
  const given = fromHeap(engine, valueCell);
  if (flag === undefined) {
    if (isStrict(engine)) throw domainError('prolog_flag', name);
    byName.set(name, { ...stored(given), values: undefined });
    return true;
  }
  const value = checkedValue(engine, name, flag, given);
  if (flag.set === undefined) throw permissionError('modify', 'flag', name);
  flag.set(value);
  return true;
}

function createFlag(engine: Engine, nameCell: Cell, valueCell: Cell, optionList: Cell): boolean {
  const name = atomText(engine, nameCell);
  const value = fromHeap(engine, valueCell);
  if (value instanceof Variable) throw instantiationError();
  const options = listCells(engine, optionList).map((option) => fromHeap(engine, option));
  const has = (key: string, wanted: string): boolean =>
    options.some((option) => hasFunctor(option, key, 1) && option.args[0] === wanted);
  const { byName, builtIn } = engine.state(Flags);
  if (byName.has(name) && has('keep', 'true')) return true;
  if (builtIn.has(name)) return setFlag(engine, nameCell, valueCell);
  const flag = has('access', 'read_only') ? constant(value) : stored(value);
  byName.set(name, has('type', 'term') ? { ...flag, values: undefined } : flag);
  return true;
}

function currentFlag(engine: Engine, name: Cell, value: Cell): Outcome {
  const { byName } = engine.state(Flags);
  if (isVariable(name)) {
    return engine.choose(
      [...byName],
      ([text, flag], wanted, found) =>
        engine.unify(wanted, engine.atom(text)) && engine.unify(found, toHeap(engine, flag.get())),
    );
  }
  const flag = byName.get(atomText(engine, name));
  if (flag === undefined && isStrict(engine)) throw domainError('prolog_flag', held(name));
  return flag !== undefined && engine.unify(value, toHeap(engine, flag.get()));
}

export const FLAGS: Builtins = {
  //! current_prolog_flag(?Flag, ?Value)
  //  Flag has Value; `argv` is the list of the program's arguments.
  //  ?- current_prolog_flag(bounded, Value).
  //  Value = false
  'current_prolog_flag/2': currentFlag,

  //! set_prolog_flag(+Flag, +Value)
  //  Sets a flag; `double_quotes`, `unknown`, `occurs_check`, `char_conversion` and `iso` change how programs behave.
  //  ?- set_prolog_flag(occurs_check, true), X = f(X).
  //  false
  'set_prolog_flag/2': setFlag,

  //! create_prolog_flag(+Flag, +Value, +Options)
  //  Makes a flag of the program's own; the options are `access(read_only)`, `type(term)` and `keep(true)`.
  //  ?- create_prolog_flag(depth, 3, []), current_prolog_flag(depth, Value).
  //  Value = 3
  'create_prolog_flag/3': createFlag,
};
