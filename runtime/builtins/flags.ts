// The Prolog flags. Those for reading and writing, and those that nothing obeys, are in runtime/flags.
import { DOUBLE_QUOTES } from '../../compiler/syntax/quoted-text.js';
import { compound, Float, hasFunctor, listItems, listTerm, Variable } from '../../vm/code/term.js';
import type { Compound, Term } from '../../vm/code/term.js';
import { domainError, existenceError, Fault, held, instantiationError, permissionError } from '../../vm/errors.js';
import { typeError } from '../../vm/errors.js';
import type { Outcome } from '../../vm/link/predicate.js';
import { isVariable } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { fromHeap, toHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../core/engine.js';
import type { Module } from '../core/module.js';
import { dormantFlag, fixedFlags } from '../flags/fixed-flags.js';
import { BOOLEANS, constant, stored, typeOf, untyped } from '../flags/flag.js';
import type { Flag } from '../flags/flag.js';
import { hostFlags } from '../flags/host-flags.js';
import { textFlags } from '../flags/text-flags.js';
import { declareOwned } from '../loader/ownership.js';
import { loaderOf } from '../loader/state.js';
import { warnOnce, warnUnsupported } from '../messages/warnings.js';
import { tablingFlags } from '../tabling/flags.js';
import { asAtom, asList, stripModule } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { arithmeticFlags } from './float-flags.js';
import { ISO_MAX_ARITY } from './terms.js';
import { CharConversions } from './term-io.js';

/** The release of SWI-Prolog whose behaviour is followed, for programs that test for it. */
const DIALECT_VERSION = [9, 0, 4];
/** A program's own flags, as `type(Type)` of create_prolog_flag/3 names their types. */
const CREATED_TYPES = { boolean: 'bool', atom: 'atom', integer: 'integer', float: 'float', term: undefined } as const;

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
  owner: (module: Module) => Record<Key, string>,
  key: Key,
  values: readonly string[],
): Flag {
  return {
    get: (module) => owner(module)[key],
    set(value: Term, module: Module): void {
      owner(module)[key] = value as string;
      if (key === 'occursCheck') engine.hotTier?.discard();
    },
    values,
  };
}

function setDebugMode(engine: Engine, isOn: boolean): void {
  if (!isOn) engine.tracer?.setMode('off');
  // Debug mode is slow, and shows only spy points. There are none before the debugger is loaded, and spy/1 turns it on.
  else if (engine.tracer === undefined && engine.modules.has('$debugger'))
    engine.solve(compound('$set_debug_mode', 'leap'), engine.system);
}

function limitStacks(engine: Engine, bytes: number): void {
  const refuse = (reason: string): void => warnOnce(engine, `set_prolog_flag/2: the flag stack_limit ${reason}`);
  if (bytes <= engine.liveBytes + engine.externalBytes) refuse(`cannot be ${bytes}, since more memory is in use`);
  else if (!engine.limitMemory(bytes)) refuse(`cannot raise the host's memory limit of ${engine.memoryLimit} bytes`);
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
      (isOn) => setDebugMode(engine, (isDebugging = isOn)),
    ),
    max_arity: { get: () => (engine.iso ? ISO_MAX_ARITY : 'unbounded') },
    unknown: field(engine, (module) => module, 'unknown', ['error', 'fail', 'warning']),
    double_quotes: field(engine, (module) => module, 'doubleQuotes', DOUBLE_QUOTES),
    occurs_check: field(engine, () => engine, 'occursCheck', ['false', 'true', 'error']),
    iso: {
      get: () => String(engine.iso),
      set(value: Term): void {
        engine.iso = value === 'true';
        engine.hotTier?.discard();
      },
      values: 'bool',
    },
    argv: stored(listTerm(engine.options.argv ?? [])),
    dialect: constant('swi'),
    wambat: constant('true'),
    version: constant(10000 * major + 100 * minor + patch),
    version_data: constant(compound('swi', major, minor, patch, '[]')),
    threads: constant('false'),
    max_tagged_integer: constant(2 ** 30 - 1),
    min_tagged_integer: constant(-(2 ** 30)),
    stack_limit: {
      get: () => engine.memoryLimit,
      set: (bytes) => limitStacks(engine, Number(bytes)),
      values: 'integer',
    },
    color_term: stored(String(engine.host.isTerminal?.() ?? false)),
    user_flags: untyped('silent'),
    verbose: untyped('normal'),
    tty_control: stored(String(engine.host.isTerminal?.() ?? false)),
    ...fixedFlags(engine),
    ...hostFlags(engine),
    ...textFlags(engine),
    ...arithmeticFlags(engine),
    ...tablingFlags(engine),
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

function checkedValue(engine: Engine, name: string, { values }: Pick<Flag, 'values'>, value: Term): Term | Fault {
  if (values === undefined) return value;
  if (values === 'bool' && BOOLEANS.has(value)) return BOOLEANS.get(value) as Term;
  if (values === 'atom' && typeof value === 'string') return value;
  if (values === 'float' && (value instanceof Float || typeOf(value) === 'integer'))
    return value instanceof Float ? value : new Float(Number(value));
  if (typeof values === 'string' ? typeOf(value) === values : values.includes(value)) return value;
  if (engine.iso) return domainError('flag_value', compound('+', name, value));
  return typeof values === 'string' ? typeError(values, value) : domainError(name, value);
}

/** A flag's name may have a module before it. */
function addressed(engine: Engine, key: Cell): { module: Module; term: Cell } {
  return stripModule(engine, key, engine.sourceModule);
}

/** For a name that set_prolog_flag/2 does not know. */
function newFlag(engine: Engine, name: string): Flag | Fault {
  if (engine.isStrict) return domainError('prolog_flag', name);
  const { byName } = engine.state(Flags);
  const dormant = dormantFlag(engine, name);
  const policy = dormant === undefined && byName.get('user_flags')?.get(engine.user);
  if (policy === 'error') return existenceError('prolog_flag', name);
  if (policy === 'warning') warnOnce(engine, `set_prolog_flag/2: the flag ${name} is new; use create_prolog_flag/3`);
  const flag = dormant ?? untyped(name);
  byName.set(name, flag);
  return flag;
}

function setFlag(engine: Engine, key: Cell, valueCell: Cell): Outcome {
  if (isVariable(valueCell)) return instantiationError();
  const { module, term } = addressed(engine, key);
  const name = asAtom(engine, term);
  if (name instanceof Fault) return name;
  const given = fromHeap(engine, valueCell);
  return changeFlag(engine, name, module, () => assignFlag(engine, name, module, given));
}

/** A flag that a text sets is one of its declarations, and goes when the text is replaced. That of a file stays. */
function changeFlag(engine: Engine, name: string, module: Module, change: () => Outcome): Outcome {
  if (loaderOf(engine).current?.source.kind === 'file') return change();
  const { byName } = engine.state(Flags);
  const snapshot = (): (() => void) => {
    const flag = byName.get(name);
    if (flag === undefined) return () => byName.delete(name);
    const value = flag.get(module);
    return () => {
      byName.set(name, flag);
      if (flag.get(module) !== value) flag.set?.(value, module);
    };
  };
  let outcome: Outcome = true;
  declareOwned(engine, module, `flag ${name}`, snapshot, () => (outcome = change()));
  return outcome;
}

function assignFlag(engine: Engine, name: string, module: Module, given: Term): Outcome {
  const flag = engine.state(Flags).byName.get(name) ?? newFlag(engine, name);
  if (flag instanceof Fault) return flag;
  const value = checkedValue(engine, name, flag, given);
  if (value instanceof Fault) return value;
  if (flag.set === undefined) return permissionError('modify', 'flag', name);
  flag.set(value, module);
  return true;
}

function createFlag(engine: Engine, nameCell: Cell, valueCell: Cell, optionList: Cell): Outcome {
  const name = asAtom(engine, nameCell);
  if (name instanceof Fault) return name;
  const given = fromHeap(engine, valueCell);
  if (given instanceof Variable) return instantiationError();
  const list = asList(engine, optionList);
  if (list instanceof Fault) return list;
  const options = listItems(fromHeap(engine, optionList)) as Term[];
  const option = (key: string): Term | undefined =>
    (options.find((each) => hasFunctor(each, key, 1)) as Compound | undefined)?.args[0];
  const { byName, builtIn } = engine.state(Flags);
  if (byName.has(name) && option('keep') === 'true') return true;
  if (builtIn.has(name)) return setFlag(engine, nameCell, valueCell);
  const type = option('type');
  const isKnown = typeof type === 'string' && Object.hasOwn(CREATED_TYPES, type);
  if (type !== undefined && !isKnown)
    warnUnsupported(engine, 'create_prolog_flag/3', engine.show(compound('type', type)));
  const values = isKnown
    ? CREATED_TYPES[type as keyof typeof CREATED_TYPES]
    : type === undefined
      ? typeOf(given)
      : undefined;
  const value = checkedValue(engine, name, { values }, given);
  if (value instanceof Fault) return value;
  const flag = { ...(option('access') === 'read_only' ? constant(value) : stored(value)), values };
  return changeFlag(engine, name, engine.sourceModule, () => (byName.set(name, flag), true));
}

function currentFlag(engine: Engine, key: Cell, value: Cell): Outcome {
  const { byName } = engine.state(Flags);
  const { module, term: name } = addressed(engine, key);
  if (isVariable(name)) {
    return engine.choose(
      [...byName],
      ([text, flag], wanted, found) =>
        engine.unify(addressed(engine, wanted).term, engine.atom(text)) &&
        engine.unify(found, toHeap(engine, flag.get(module))),
    );
  }
  const text = asAtom(engine, name);
  if (text instanceof Fault) return text;
  const flag = byName.get(text);
  if (flag === undefined && engine.isStrict) return domainError('prolog_flag', held(name));
  return flag !== undefined && engine.unify(value, toHeap(engine, flag.get(module)));
}

export const FLAGS: Builtins = {
  //! current_prolog_flag(?Flag, ?Value)
  //  Flag has Value; `argv` is the list of the program's arguments.
  //  ?- current_prolog_flag(bounded, Value).
  //  Value = false
  'current_prolog_flag/2': currentFlag,

  //! set_prolog_flag(+Flag, +Value)
  //  Sets a flag; a value that should change a result [either does, or gets a warning](options.md#flags).
  //  ?- set_prolog_flag(occurs_check, true), X = f(X).
  //  false
  'set_prolog_flag/2': setFlag,

  //! create_prolog_flag(+Flag, +Value, +Options)
  //  Makes a flag of the program's own; the options are `access(read_only)`, `type(Type)` and `keep(true)`.
  //  ?- create_prolog_flag(depth, 3, []), current_prolog_flag(depth, Value).
  //  Value = 3
  'create_prolog_flag/3': createFlag,
};
