// From JavaScript values to terms.
import { dictTerm } from '../../vm/code/dict.js';
import {
  Compound,
  Float,
  listTerm,
  normalInteger,
  normalRational,
  PrologString,
  Rational,
  Variable,
} from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';

interface OpenTerm {
  readonly source: object;
  /** That of a compound term, the keys of a dict, or undefined for a list. */
  readonly name: string | string[] | undefined;
  readonly parts: readonly unknown[];
  readonly terms: Term[];
}

/** A copy, so that later changes to the value do not reach the engine. `role` names the value in a `TypeError`. */
export function toTerm(value: unknown, role: string): Term {
  const leaf = leafTerm(value, role);
  if (leaf !== undefined) return leaf;
  // A value is here without a term while its parts are being converted.
  const known = new Map<unknown, Term | undefined>();
  const path: OpenTerm[] = [];
  const open = (source: object): void => {
    if (known.has(source)) throw noPrologForm(role, 'a value that contains itself');
    known.set(source, undefined);
    const [name, parts] = partsOf(source);
    path.push({ source, name, parts, terms: [] });
  };
  open(value as object);
  for (;;) {
    const { source, name, parts, terms } = path[path.length - 1];
    if (terms.length < parts.length) {
      const part = parts[terms.length];
      const term = leafTerm(part, role) ?? known.get(part);
      if (term === undefined) open(part as object);
      else terms.push(term);
      continue;
    }
    const term = termOf(name, terms);
    path.pop();
    if (path.length === 0) return term;
    known.set(source, term);
  }
}

function partsOf(source: object): [name: OpenTerm['name'], parts: readonly unknown[]] {
  if (Array.isArray(source)) return [undefined, source];
  if (source instanceof Compound) return [source.name, source.args];
  const keys = Object.keys(source);
  return [keys, keys.map((key) => (source as Record<string, unknown>)[key])];
}

function termOf(name: OpenTerm['name'], parts: Term[]): Term {
  if (name === undefined) return listTerm(parts);
  if (typeof name === 'string') return new Compound(name, parts);
  return dictTerm(
    new Variable(),
    name.map((key, i) => [key, parts[i]]),
  );
}

/** It may come from another realm, whose `Object.prototype` is not ours. */
function isPlainObject(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Undefined for a value with parts. */
function leafTerm(value: unknown, role: string): Term | undefined {
  if (typeof value === 'string' || value instanceof Variable) return value;
  // Adding zero turns -0 into the integer 0.
  if (typeof value === 'number') return Number.isSafeInteger(value) ? value + 0 : new Float(value);
  if (typeof value === 'boolean' || value === null) return String(value);
  if (typeof value === 'bigint') return normalInteger(value);
  if (Array.isArray(value) || isPlainObject(value)) return undefined;
  if (value instanceof Compound) {
    if (typeof value.name === 'string' && Array.isArray(value.args) && value.args.length > 0) return undefined;
    throw noPrologForm(role, 'a Compound without a name and an array of one or more arguments');
  }
  if (value instanceof Rational) return normalRational(value.numerator, value.denominator);
  if (value instanceof Float) {
    if (typeof value.value === 'number') return value;
    throw noPrologForm(role, `a Float of ${kindOf(value.value)}`);
  }
  if (value instanceof PrologString) {
    if (typeof value.text === 'string') return value;
    throw noPrologForm(role, `a PrologString of ${kindOf(value.text)}`);
  }
  throw noPrologForm(role, kindOf(value));
}

function noPrologForm(role: string, kind: string): TypeError {
  const forms =
    'a string, number, bigint, boolean, null, array, plain object, Compound, Float, Rational, PrologString or Variable';
  return new TypeError(`${role} holds ${kind}, which has no Prolog form. Use ${forms}.`);
}

function kindOf(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (typeof value !== 'object') return `a ${typeof value}`;
  const name = value.constructor?.name ?? 'Object';
  return name === 'Object' ? 'a plain object' : `an instance of ${name}`;
}

/** Types do not bind callers in plain JavaScript. */
export function check(holds: boolean, role: string, wanted: string, value: unknown): void {
  if (holds) return;
  const shown = typeof value === 'number' || typeof value === 'string' ? JSON.stringify(String(value)) : kindOf(value);
  throw new TypeError(`${role} must be ${wanted}, not ${typeof value === 'number' ? value : shown}.`);
}
