// Values on their way between threads. A structured clone would lose their classes, and overflows on a deep term, so
// they are laid out flat. Shared and cyclic parts stay so.
import type { Variable } from '../../vm/code/term.js';
import type { Classes } from '../api/classes.js';

const enum Kind {
  Array,
  Object,
  Compound,
  Float,
  String,
  Rational,
  Variable,
  Bytes,
  /** What has no Prolog form. A likeness of it crosses, so that the engine refuses it in its own words. */
  Foreign,
}

export interface Packed {
  /** For each object: its kind, and two values that describe it. */
  readonly objects: unknown[];
  /** The value itself, and then the parts of each object in turn. */
  readonly parts: unknown[];
  /** Where `parts` has the number of an object. */
  readonly links: number[];
}

type Description = [kind: Kind, first: unknown, second: unknown, parts?: readonly unknown[]];

const isPrimitive = (value: unknown): boolean =>
  value === null || (typeof value !== 'object' && typeof value !== 'function' && typeof value !== 'symbol');

function describe(value: unknown, classes: Classes): Description {
  if (typeof value !== 'object' || value === null) return [Kind.Foreign, typeof value, false];
  if (Array.isArray(value)) return [Kind.Array, value.length, 0, value];
  if (value instanceof classes.Compound) {
    // The engine refuses one without arguments, in words that fit every malformed one.
    const isSound = typeof value.name === 'string' && Array.isArray(value.args);
    return isSound ? [Kind.Compound, value.args.length, value.name, value.args] : [Kind.Compound, 0, ''];
  }
  if (value instanceof classes.Variable) return [Kind.Variable, String(value.name), 0];
  if (value instanceof classes.PrologString) return [Kind.String, 0, 0, [value.text]];
  if (value instanceof classes.Float) return [Kind.Float, 0, 0, [value.value]];
  if (value instanceof classes.Rational) return [Kind.Rational, value.numerator, value.denominator];
  if (value instanceof Uint8Array) return [Kind.Bytes, new Uint8Array(value), 0];
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) {
    return [Kind.Foreign, `class ${value.constructor?.name}`, Symbol.iterator in value];
  }
  const keys = Object.keys(value);
  return [Kind.Object, keys, 0, keys.map((key) => (value as Record<string, unknown>)[key])];
}

/** `variables` has those that the other side knows already, in its order, and gets the new ones. */
export function pack(value: unknown, classes: Classes, variables: Variable[] = []): Packed {
  const packed: Packed = { objects: [], parts: [], links: [] };
  const numbers = new Map<unknown, number>(variables.map((variable, i) => [variable, i]));
  const pending: (readonly unknown[])[] = [[value]];
  for (const parts of pending) {
    for (let part of parts) {
      if (!isPrimitive(part)) {
        if (!numbers.has(part)) {
          const [kind, first, second, inner] = describe(part, classes);
          numbers.set(part, numbers.size);
          packed.objects.push(kind, first, second);
          if (inner !== undefined) pending.push(inner);
          if (kind === Kind.Variable) variables.push(part as Variable);
        }
        packed.links.push(packed.parts.length);
        part = numbers.get(part);
      }
      packed.parts.push(part);
    }
  }
  return packed;
}

function likeness(type: string, isIterable: boolean): unknown {
  if (type === 'symbol') return Symbol();
  if (type === 'function') return () => {};
  const constructor = { name: type.slice('class '.length) };
  return Object.create({ constructor, ...(isIterable && { [Symbol.iterator]: () => [].values() }) });
}

/** An object without its parts. */
function shell(kind: Kind, first: unknown, second: unknown, classes: Classes): unknown {
  switch (kind) {
    case Kind.Array:
      return [];
    case Kind.Object:
      return {};
    case Kind.Compound:
      return new classes.Compound(second as string, []);
    case Kind.Float:
      return new classes.Float(0);
    case Kind.String:
      return new classes.PrologString('');
    case Kind.Rational:
      // It is in lowest terms, and the constructor would take long to find that of a large one.
      return Object.freeze(
        Object.assign(Object.create(classes.Rational.prototype), { numerator: first, denominator: second }),
      );
    case Kind.Variable:
      return new classes.Variable(first as string);
    case Kind.Bytes:
      return first;
    case Kind.Foreign:
      return likeness(first as string, second as boolean);
  }
}

/** Takes `variables` as `pack` does, and uses up `packed`. */
export function unpack<Result>(
  { objects, parts, links }: Packed,
  classes: Classes,
  variables: Variable[] = [],
): Result {
  const made: unknown[] = [...variables];
  const start = made.length;
  for (let i = 0; i < objects.length; i += 3) {
    made.push(shell(objects[i] as Kind, objects[i + 1], objects[i + 2], classes));
    if (objects[i] === Kind.Variable) variables.push(made.at(-1) as Variable);
  }
  for (const link of links) parts[link] = made[parts[link] as number];
  let next = 1;
  for (let i = 0; i < objects.length; i += 3) {
    const [kind, first, object] = [objects[i], objects[i + 1], made[start + i / 3] as Record<string, unknown>];
    if (kind === Kind.Array || kind === Kind.Compound) {
      const items = (kind === Kind.Array ? object : object.args) as unknown[];
      while (items.length < (first as number)) items.push(parts[next++]);
    } else if (kind === Kind.Float) object.value = parts[next++];
    else if (kind === Kind.String) object.text = parts[next++];
    else if (kind === Kind.Object) {
      for (const key of first as string[]) {
        // An assignment to an inherited name, such as `__proto__`, would make no property.
        if (key in object) Object.defineProperty(object, key, { writable: true, enumerable: true, configurable: true });
        object[key] = parts[next++];
      }
    }
  }
  return parts[0] as Result;
}
