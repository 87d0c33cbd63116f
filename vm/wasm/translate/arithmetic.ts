// Translates `evaluate` and `test_arithmetic`.
//
// If the operands turn out to be small integers, the whole expression is computed inline in 64 bits, with overflow
// checks only where the widths of the operands allow one. Otherwise it is computed again: on boxed integers or in
// doubles, if the interpreter has met those, and failing that by the kernel, on cells.
import type { Expression, Relation } from '../../code/instructions.js';
import { expressionRegisters } from '../../code/operands.js';
import { ACCEPTED_ORDERS } from '../../link/constants.js';
import { Stub } from '../../kernel/abi/opcodes.js';
import type { Block } from '../../link/predicate.js';
import { Header, Size, smallInteger, Tag } from '../../kernel/abi/cells.js';
import { Reg } from '../../kernel/abi/layout.js';
import * as i32 from '../encoding/expressions.js';
import { and, f64, i64, longConstant, not, ValueType } from '../encoding/expressions.js';
import type { Expr } from '../encoding/expressions.js';
import { fitsCell, INTEGER_CELL } from '../helpers/numbers.js';
import { addressOf, register, setRegister, tagged, WORD } from '../idioms.js';
import type { Emitter } from './emitter.js';
import { inDoubles, suitsDoubles } from './floats.js';
import { CELL_BITS, dependsOnIso, folded, inline, isInteger, maskedBits, maskOf } from './integers.js';
import { boundValue } from './state.js';
import type { Value } from './state.js';
import { constantOf } from './structures.js';

export const OPPOSITE: Record<Relation, Relation> = { eq: 'ne', ne: 'eq', lt: 'ge', ge: 'lt', gt: 'le', le: 'gt' };

/** Where an instruction is in the interpreter's code, which is where its errors are said to arise. */
export interface Site {
  readonly position: number;
  readonly block: Block;
  readonly hasMetFloats: boolean;
  readonly hasMetLongs: boolean;
}

const expectsFloats = (out: Emitter, { hasMetFloats }: Site): boolean =>
  out.batch.machine.evaluator.flags.allowNativeFloats && (hasMetFloats || out.batch.tables.isEager);

/** Dereferences the operands, and returns the condition that one is no small integer. */
function prepare(out: Emitter, expressions: readonly Expression[]): Expr {
  const registers = expressions.flatMap((expression) => expressionRegisters(expression));
  for (const from of registers) out.resolve(out.peek(from));
  const unknown = [...new Set(registers.map((from) => out.peek(from)))].filter(({ kind }) => kind !== 'integer');
  return unknown.length === 0 ? 0 : not(unknown.reduce<Expr>((all, { code }) => and(all, code), 1));
}

/** Returns a function that emits the calls. The constants are built first, since the helpers take over H. */
function byHelpers(out: Emitter, expression: Expression, site: Site): () => Expr {
  const { batch } = out;
  if (!('operator' in expression)) {
    const { code } =
      'register' in expression ? out.peek(expression.register) : constantOf(out, expression.value, site.block);
    return () => code;
  }
  const functor = batch.machine.functor(expression.operator, expression.operands.length);
  const operands = expression.operands.slice(0, 3).map((operand) => byHelpers(out, operand, site));
  return () => {
    const [a = smallInteger(0), b = smallInteger(0), c = smallInteger(0)] = operands.map((operand) => operand());
    return batch.call('applyAt', site.position, functor, a, b, c);
  };
}

export function translateEvaluation(out: Emitter, expression: Expression, site: Site): Value {
  const { f, batch } = out;
  const isSlow = prepare(out, [expression]);
  out.settleHeap();
  const result = f.local();
  const allocating = (value: Expr): void => {
    setRegister(f, Reg.H, out.heapCell(out.state.built));
    f.set(result, value);
    f.set(out.H, register(Reg.H));
  };
  const simpler = folded(expression);
  const isMisfolded = dependsOnIso(expression) ? register(Reg.Iso) : 0;
  const masked = isInteger(simpler) ? undefined : maskOf(simpler);
  f.scope(() =>
    f.block((done) => {
      if (masked !== undefined) {
        f.usually((slow) => {
          f.branchIf(isMisfolded, slow);
          const bits = maskedBits(out, masked, slow);
          f.if(i64.ge(bits, longConstant(0)), () => (allocating(batch.call(INTEGER_CELL, bits)), f.branch(done)));
          out.aside(() => {
            out.saveFrame();
            allocating(
              batch.call('unsignedAt', site.position, i64.wrap(bits), i64.wrap(i64.shr(bits, longConstant(32)))),
            );
          });
          f.branch(done);
        });
      }
      if (isInteger(simpler)) {
        f.usually((slow) => {
          f.branchIf(isSlow, slow);
          f.branchIf(isMisfolded, slow);
          const { code, bits } = inline(out, simpler, slow);
          // A sum that overflows is rare enough to be computed again.
          if (bits <= CELL_BITS + 2) f.branchIf(bits <= CELL_BITS ? 0 : not(fitsCell(code)), slow);
          else f.rarelyIf(not(fitsCell(code)), () => (allocating(batch.call(INTEGER_CELL, code)), f.branch(done)));
          f.set(result, tagged(i64.wrap(code)));
          f.branch(done);
        });
      }
      if ((site.hasMetLongs || batch.tables.isEager) && 'operator' in simpler && isInteger(simpler)) {
        f.usually((slow) => {
          f.branchIf(isMisfolded, slow);
          const { code } = inline(out, simpler, slow, true);
          allocating(batch.call(INTEGER_CELL, code));
          f.branch(done);
        });
      }
      if (expectsFloats(out, site) && 'operator' in expression && suitsDoubles(expression)) {
        f.usually((slow) => {
          f.store(addressOf(out.H), WORD, inDoubles(out, expression, slow), ValueType.F64);
          out.storeOnHeap(0, Header.Float);
          f.set(result, i32.or(i32.shl(out.H, 1), Tag.Box));
          f.set(out.H, out.heapCell(Size.Box));
          f.branch(done);
        });
      }
      out.aside(() => {
        const value = byHelpers(out, expression, site)();
        out.saveFrame();
        allocating('operator' in expression ? value : batch.call('evaluateAt', site.position, value));
        f.returnIf(not(result), Stub.Throw);
      });
    }),
  );
  return boundValue(result);
}

/** Calls `failIf` for each way in which the test can fail. It leaves H as it is, so what the helpers build is dropped. */
export function translateComparison(
  out: Emitter,
  relation: Relation,
  sides: readonly [Expression, Expression],
  site: Site,
  failIf: (condition: Expr) => void,
): void {
  const { f, batch } = out;
  const isSlow = prepare(out, sides);
  const cellOf = (side: Expression): Expr | undefined => {
    if ('register' in side) return out.peek(side.register).code;
    return 'value' in side && typeof side.value === 'number' && Math.abs(side.value) < 2 ** 30
      ? smallInteger(side.value)
      : undefined;
  };
  f.scope(() =>
    f.block((done) => {
      if (sides.every(isInteger)) {
        f.usually((slow) => {
          f.branchIf(isSlow, slow);
          const [a, b] = sides.map(cellOf);
          if (a !== undefined && b !== undefined) failIf(i32[OPPOSITE[relation]](a, b));
          else failIf(i64[OPPOSITE[relation]](inline(out, sides[0], slow).code, inline(out, sides[1], slow).code));
          f.branch(done);
        });
      }
      if (expectsFloats(out, site) && sides.every(suitsDoubles)) {
        f.usually((slow) => {
          failIf(f64[OPPOSITE[relation]](inDoubles(out, sides[0], slow), inDoubles(out, sides[1], slow)));
          f.branch(done);
        });
      }
      const order = f.local();
      out.aside(() => {
        const [a, b] = sides.map((side) => byHelpers(out, side, site));
        out.saveFrame();
        setRegister(f, Reg.H, out.heapCell(out.state.built));
        f.set(order, batch.call('compareAt', site.position, a(), b()));
        f.returnIf(not(order), Stub.Throw);
      });
      failIf(not(and(order, ACCEPTED_ORDERS[relation])));
    }),
  );
}
