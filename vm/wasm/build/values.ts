// What a WAM register may hold while the IR is built: a node that is a cell, or something that is no cell yet.
import type { Cell } from '../../kernel/abi/cells.js';
import type { Node, Scope } from '../ir/graph.js';

interface Binding {
  /** Undefined where failure has taken the binding back. */
  readonly value: Value | undefined;
  readonly scope: Scope;
  readonly next: Binding | undefined;
}

/** A term that is not on the heap. It is bound to what it has become, in the scope where it did. */
export abstract class Lazy {
  bindings: Binding | undefined = undefined;

  constructor(readonly birthplace: Scope) {}

  /** As it was in the active scope of that depth. */
  bindingAt(depth: number = Infinity): Binding | undefined {
    let binding = this.bindings;
    while (binding !== undefined && !(binding.scope.isActive && binding.scope.depth <= depth)) binding = binding.next;
    return binding;
  }
}

/** A variable that nothing in memory refers to. */
export class Fresh extends Lazy {
  /** The caller of the function wants its value: as a result, or in the variable `home`, which needs no trail. */
  isOutput = false;
  home: Node | undefined = undefined;
}

export class Structure extends Lazy {
  constructor(
    birthplace: Scope,
    readonly functor: Cell,
    readonly args: readonly Value[],
  ) {
    super(birthplace);
  }
}

/** A float, or an integer of up to 64 bits. */
export class Unboxed extends Lazy {
  constructor(
    birthplace: Scope,
    readonly node: Node,
  ) {
    super(birthplace);
  }
}

/** A cut level: that many of the pending choice points stay. -1 is B at the entry of code that may push some. */
export class Level {
  constructor(
    readonly kept: number,
    /** The `get_choice` that took it, unless it is that of the clause. */
    readonly origin: object | undefined,
  ) {}
}

export type Value = Node | Lazy | Level;

export function follow(value: Value): Value {
  while (value instanceof Lazy) {
    const next = value.bindingAt()?.value;
    if (next === undefined) break;
    value = next;
  }
  return value;
}

/** Calls `visit` for each occurrence of an unbound `Fresh`. */
export function forEachFresh(value: Value, visit: (variable: Fresh) => void): void {
  value = follow(value);
  if (value instanceof Fresh) visit(value);
  else if (value instanceof Structure) for (const argument of value.args) forEachFresh(argument, visit);
}
