// One WebAssembly module under construction: some predicates, their labels, and the helpers that they use.
import { Predicate } from '../link/predicate.js';
import { Reg } from '../kernel/abi/layout.js';
import type { Machine } from '../run/machine.js';
import { call, load, lt, ne } from './encoding/expressions.js';
import type { Bytes, Expr } from './encoding/expressions.js';
import type { FunctionBody, Local } from './encoding/function-body.js';
import { ModuleBuilder } from './encoding/module-builder.js';
import type { Helper, HelperBatch } from './helpers/helper.js';
import { DEREF, TRAIL } from './helpers/terms.js';
import { addressOf, isUnbound, pushOnTrail, register, Signature, trailIsFull } from './idioms.js';
import { IMPORT_TYPES } from './imports.js';
import type { ImportName } from './imports.js';

/** The function of one or more labels: the slot of the first, and its index in the module. */
export interface LabelFunction {
  readonly slot: number;
  readonly index: number;
}

/** A place that a predicate is likely to return to. Its function is made when it is first asked for. */
export type ReturnPoint = () => LabelFunction;

/** What a batch needs of the tier, which outlives it. */
export interface Tables {
  readonly careful: boolean;
  /** Backtracking may find other arguments in a term than the call did. */
  readonly termsMayChange: boolean;
  /** The interpreter has not run the code, so nothing is known of its data. */
  readonly isEager: boolean;
  isTranslated(predicate: Predicate): boolean;
  slotOf(predicate: Predicate): number;
  /** Consecutive slots for labels at these positions, or at none for 0. Returns the first. */
  reserveLabels(positions: readonly number[], kind: 'continuation' | 'alternative'): number;
  /** Translated code is right only while the predicate keeps its implementation. */
  assume(predicate: Predicate): void;
}

const IMPORTS = Object.entries(IMPORT_TYPES);

export class Batch implements HelperBatch {
  readonly module = new ModuleBuilder(IMPORTS);
  /** The function of each predicate in this batch. */
  readonly entries = new Map<Predicate, number>();
  returns = new Map<Predicate, ReturnPoint[]>();
  private readonly helpers = new Map<Helper, number>();

  constructor(
    readonly machine: Machine,
    readonly tables: Tables,
  ) {}

  helper(helper: Helper): number {
    let index = this.helpers.get(helper);
    if (index === undefined)
      this.helpers.set(helper, (index = this.module.declare(helper.type, (f) => helper.emit(f, this))));
    return index;
  }

  call(callee: Helper | ImportName, ...args: Expr[]): Bytes {
    return call(
      typeof callee === 'string' ? IMPORTS.findIndex(([name]) => name === callee) : this.helper(callee),
      ...args,
    );
  }

  /** For helpers that return nothing of use. */
  run(f: FunctionBody, callee: Helper | ImportName, ...args: Expr[]): void {
    f.emit(this.call(callee, ...args), 0x1a);
  }

  /** Declares the function of one or more labels. */
  labels(
    positions: readonly number[],
    kind: 'continuation' | 'alternative',
    emit: (f: FunctionBody) => void,
  ): LabelFunction {
    const slot = this.tables.reserveLabels(positions, kind);
    const index = this.module.declare(Signature.Label, emit);
    this.module.putInTable(
      slot,
      positions.map(() => index),
    );
    return { slot, index };
  }

  /** The predicate that a call ends up in, as things stand. */
  target(predicate: Predicate): Predicate {
    for (; predicate.implementation instanceof Predicate; predicate = predicate.implementation)
      this.tables.assume(predicate);
    return predicate;
  }

  /** In place. There is no loop, since V8 would check the stack in it and unroll it; longer chains are rare. */
  deref(f: FunctionBody, cell: Local, compact: boolean = false): void {
    if (compact) return f.rarelyIf(isUnbound(cell), () => f.set(cell, this.call(DEREF, cell)));
    f.if(isUnbound(cell), () => {
      f.scope(() => {
        const next = f.let(load(addressOf(cell)));
        f.if(ne(next, cell), () => {
          f.set(cell, next);
          f.rarelyIf(isUnbound(next), () => f.set(cell, this.call(DEREF, next)));
        });
      });
    });
  }

  bind(f: FunctionBody, variable: Expr, value: Expr, compact: boolean = false): void {
    // Where the processor may not guess, a load waits for the address of every earlier store. So the store comes last.
    const isOld = lt(variable, register(Reg.HB));
    if (compact || this.tables.careful) f.rarelyIf(isOld, () => this.run(f, TRAIL, variable));
    else {
      f.if(isOld, () => {
        pushOnTrail(f, variable);
        f.rarelyIf(trailIsFull(0), () => this.run(f, 'trailRarely', variable));
      });
    }
    f.store(addressOf(variable), 0, value);
  }
}
