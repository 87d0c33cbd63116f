// The options of load_files/2, of which every other way to load is a special case.
import { isKnownEncoding } from '../../compiler/syntax/source-text.js';
import { entriesIn, isDict } from '../../vm/code/dict.js';
import { compound, Compound, Float, hasFunctor, listItems, listTerm, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { domainError, instantiationError, typeError } from '../../vm/errors.js';
import type { Engine } from '../core/engine.js';
import { warnUnsupported } from '../messages/warnings.js';

/** Each has the name of its option. One that is absent has its default. */
export interface LoadOptions {
  readonly if?: 'true' | 'changed' | 'not_loaded' | 'exists';
  /** `all`, a list, or `except(List)`. */
  readonly imports?: Term;
  readonly reexport?: boolean;
  readonly must_be_module?: boolean;
  readonly redefine_module?: boolean;
  readonly module?: string;
  readonly encoding?: string;
  readonly dialect?: string;
  readonly stream?: Term;
  readonly derived_from?: Term;
  readonly modified?: number;
  readonly expand?: boolean;
  readonly silent?: boolean;
  readonly register?: boolean;
  readonly scope_settings?: boolean;
}

const BOOLEANS = /^(reexport|must_be_module|redefine_module|expand|silent|register|scope_settings)$/;
/** These ask for what is done anyway, or only for speed. */
const HARMLESS = /^((autoload|optimise|qcompile) .*|check_script true|format source|sandboxed false)$/;

export function itemsOf(list: Term): Term[] {
  const items = listItems(list);
  if (items === undefined) throw list instanceof Variable ? instantiationError() : typeError('list', list);
  return items;
}

/** From `Name(Value)`, `Name = Value`, or `Name`, which is `Name(true)`. */
export function nameAndValue(option: Term): [name: Term, value: Term] {
  if (hasFunctor(option, '=', 2)) return [option.args[0], option.args[1]];
  return option instanceof Compound && option.args.length === 1 ? [option.name, option.args[0]] : [option, 'true'];
}

/** Undefined if there is no such option, or it has no such value. */
function valueFor(name: string, value: Term): unknown {
  if (BOOLEANS.test(name)) return value === 'true' || (value === 'false' ? false : undefined);
  if (name === 'imports' || name === 'stream' || name === 'derived_from') return value;
  if (name === 'modified') return value instanceof Float ? value.value : typeof value === 'number' ? value : undefined;
  if (name === 'encoding') return checkedEncoding(value);
  if (typeof value !== 'string') return undefined;
  if (name === 'if') return /^(true|changed|not_loaded|exists)$/.test(value) ? value : undefined;
  return name === 'module' || name === 'dialect' ? value : undefined;
}

export function checkedEncoding(name: Term): string {
  if (typeof name !== 'string' || !isKnownEncoding(name)) throw domainError('encoding', name);
  return name;
}

export function loadOptionsIn(engine: Engine, list: Term): LoadOptions {
  const options: Record<string, unknown> = {};
  const items = isDict(list) ? entriesIn(list.args).map((entry) => compound('=', ...entry)) : itemsOf(list);
  for (const option of items) {
    const [name, given] = nameAndValue(option);
    if (name instanceof Variable || given instanceof Variable) throw instantiationError();
    const value = typeof name === 'string' ? valueFor(name, given) : undefined;
    if (value !== undefined) options[name as string] ??= value;
    else if (!HARMLESS.test(`${name} ${given}`)) warnUnsupported(engine, 'load_files/2', engine.show(option));
  }
  return options;
}

/** As Prolog has them. */
export function optionList(options: LoadOptions): Term {
  const terms = Object.entries(options).map(([name, value]: [string, Term | boolean]) =>
    compound(name, typeof value === 'boolean' ? `${value}` : name === 'modified' ? new Float(value as number) : value),
  );
  return listTerm(terms);
}
