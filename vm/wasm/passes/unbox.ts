// Keeps floats and integers of 64 bits in registers: from one goal to the next, into a function, and so round a loop.
import type { Builder } from '../build/builder.js';
import { follow, Unboxed } from '../build/values.js';
import type { Value } from '../build/values.js';
import type { ValueType } from '../encoding/opcodes.js';
import type { Node } from '../ir/graph.js';
import { cellOf } from './sink.js';

export function unboxed(b: Builder, node: Node): Value {
  const number = new Unboxed(b.facts.scope, node);
  return b.sources.runs('unbox') ? number : cellOf(b, number);
}

/** The number that an argument is, if it was computed here, whether or not it has got a box since. */
export function numberIn(value: Value): Node | undefined {
  for (
    let next: Value | undefined = value;
    next !== undefined;
    next = next === follow(next) ? undefined : (next as Unboxed).bindingAt()?.value
  )
    if (next instanceof Unboxed) return next.node;
  return undefined;
}

/** How a function would best take an argument, if not as a cell. */
export function unboxedType(b: Builder, value: Value): ValueType | undefined {
  return b.sources.runs('unbox') ? numberIn(value)?.type : undefined;
}
