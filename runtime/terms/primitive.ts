// Built-ins that the kernel runs by itself.
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Area } from '../../vm/kernel/abi/layout.js';
import { Stub } from '../../vm/kernel/abi/opcodes.js';
import type { Primitive } from '../../vm/kernel/abi/primitives.js';
import type { Builtin, Outcome } from '../../vm/link/predicate.js';
import type { Machine } from '../../vm/run/machine.js';

/**
 * JavaScript may call it from within another built-in, whose X registers it overwrites. The kernel then takes the
 * arity, the context module and the culprit of errors from that one. After an error the outcome is `Stub.Throw`.
 */
export function primitive(id: Primitive): Builtin<Machine> {
  const run = (machine: Machine, ...args: Cell[]): Outcome => {
    machine.mem.set(args, Area.X);
    const position = machine.kernel.runPrimitive(id);
    return position === Stub.Proceed || (position !== Stub.Fail && position);
  };
  return Object.assign(run, { primitive: id });
}

/** A built-in that runs only when the primitive has no answer, and calls it. */
export function afterPrimitive<View>(id: Primitive, builtin: Builtin<View>): Builtin<View> {
  return Object.assign(builtin, { primitive: id });
}
