import type { Bytes, Expr } from '../encoding/expressions.js';
import type { FunctionBody, Local } from '../encoding/function-body.js';
import type { ImportName } from '../imports.js';

/** A function that translated code shares. Each module gets its own copy, since calls between modules are slow. */
export interface Helper {
  readonly type: number;
  emit(f: FunctionBody, batch: HelperBatch): void;
}

/** What a helper needs of the module that it is emitted in: see `Batch`. */
export interface HelperBatch {
  helper(helper: Helper): number;
  call(callee: Helper | ImportName, ...args: Expr[]): Bytes;
  run(f: FunctionBody, callee: Helper | ImportName, ...args: Expr[]): void;
  deref(f: FunctionBody, cell: Local): void;
  bind(f: FunctionBody, variable: Expr, value: Expr): void;
}
