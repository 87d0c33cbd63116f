// Built-ins whose common modes are translated inline, like instructions.
import type { Predicate } from '../../link/predicate.js';
import { Known, Size, smallInteger, Tag } from '../../kernel/abi/cells.js';
import { Reg } from '../../kernel/abi/layout.js';
import {
  above,
  add,
  and,
  below,
  eq,
  load,
  lt,
  ne,
  not,
  or,
  sar,
  select,
  shl,
  shr,
  sub,
} from '../encoding/expressions.js';
import type { Expr } from '../encoding/expressions.js';
import type { Local, Target } from '../encoding/function-body.js';
import { FIND_ATTRIBUTE, FRESH_STRUCTURE } from '../helpers/terms.js';
import {
  CELL_STEP,
  functorOf,
  hasTag,
  isAtomCell,
  isBound,
  isUnbound,
  narrowArity,
  pushOnTrail,
  register,
} from '../idioms.js';
import { isWordCell, tagged, trailIsFull, WORD } from '../idioms.js';
import type { Emitter } from './emitter.js';
import { anyValue, boundValue, isBoundValue } from './state.js';
import type { Value } from './state.js';
import { matchesShape } from './switch.js';
import { orderOf } from './tests.js';

/** Its arguments are in the X registers. It branches to `slow`, for a real call, only before it has changed anything. */
type Intrinsic = (out: Emitter, slow: Target, predicate: Predicate) => void;

/** The most that an intrinsic builds. */
export const INTRINSIC_WORDS = 17;

const argument = (out: Emitter, position: number): Value => out.resolve(out.peek(position));
const isUnborn = (out: Emitter, position: number): boolean => out.peek(position).kind === 'unborn';

/** The byte address of the argument that the first two X registers name. Fails if there is none. */
function argumentAddress(out: Emitter, slow: Target): Local {
  const { f } = out;
  const [{ code: position }, { code: term }] = [argument(out, 0), argument(out, 1)];
  f.branchIf(ne(and(position, 0x80000001), 1), slow);
  const [arity, before] = [f.let(2), f.let(sub(shr(term, 1), WORD + 2))];
  f.if(not(hasTag(term, Tag.List)), () => {
    f.branchIf(not(hasTag(term, Tag.Structure)), slow);
    f.set(before, sub(shr(term, 1), 1));
    f.set(arity, narrowArity(load(before)));
    f.branchIf(eq(arity, Size.WideArity), slow);
  });
  out.failIf(not(below(sub(sar(position, 1), 1), arity)));
  return f.let(add(before, shl(sub(position, 1), 1)));
}

function inspectFunctor(out: Emitter, term: Expr, slow: Target): void {
  const { f } = out;
  const [name, arity] = [f.let(term), f.let(smallInteger(0))];
  f.if(
    hasTag(term, Tag.Structure),
    () => {
      const functor = f.let(functorOf(term));
      f.set(name, or(shl(shr(functor, 9), 6), Tag.Atom));
      f.set(arity, and(functor, smallInteger(Size.WideArity)));
      f.branchIf(eq(arity, smallInteger(Size.WideArity)), slow);
    },
    () => f.if(hasTag(term, Tag.List), () => f.setAll([name, arity], [Known.Dot, smallInteger(2)])),
  );
  out.unify(out.peek(1), boundValue(name));
  out.unify(out.peek(2), { code: arity, kind: 'integer' });
}

/** H must be settled. */
function buildFunctor(out: Emitter, slow: Target): Value {
  const { f } = out;
  const [{ code: name }, { code: arity }] = [argument(out, 1), argument(out, 2)];
  f.branchIf(or(not(and(and(arity, 1), isAtomCell(name))), eq(name, Known.Dot)), slow);
  f.branchIf(above(arity, smallInteger(INTRINSIC_WORDS - 1)), slow);
  const term = f.let(name);
  f.if(ne(arity, smallInteger(0)), () => {
    f.set(term, out.batch.call(FRESH_STRUCTURE, out.H, or(shl(shr(name, 6), 9), arity)));
    f.set(out.H, add(out.H, add(shl(sar(arity, 1), 3), CELL_STEP)));
  });
  return boundValue(term);
}

export const INTRINSICS: Readonly<Record<string, Intrinsic>> = {
  'functor/3'(out, slow) {
    const { f } = out;
    const cannotBuild = isUnborn(out, 1) || isUnborn(out, 2);
    if (isUnborn(out, 0) && !cannotBuild) return out.unify(out.peek(0), buildFunctor(out, slow));
    const term = argument(out, 0);
    if (cannotBuild || isBoundValue(term)) {
      f.branchIf(isUnbound(term.code), slow);
      return inspectFunctor(out, term.code, slow);
    }
    f.if(
      isBound(term.code),
      () => out.aside(() => inspectFunctor(out, term.code, slow)),
      () => out.aside(() => out.bind(term.code, buildFunctor(out, slow).code)),
    );
    out.state.epoch++;
  },

  'arg/3'(out, slow) {
    const address = argumentAddress(out, slow);
    out.unify(out.peek(2), anyValue(out.f.let(load(address))));
  },

  'setarg/3'(out, slow) {
    const { f } = out;
    const address = argumentAddress(out, slow);
    const [{ code: value }, old] = [argument(out, 2), f.let(load(address))];
    f.branchIf(eq(old, shl(address, 1)), slow);
    f.if(lt(shl(address, 1), register(Reg.HB)), () => {
      f.branchIf(trailIsFull(2), slow);
      pushOnTrail(f, old);
      pushOnTrail(f, tagged(shr(address, 2)));
    });
    f.store(address, 0, value);
    // What was reached through that word may have changed, and is dereferenced again.
    out.state.epoch++;
  },

  'nb_setarg/3'(out, slow) {
    const address = argumentAddress(out, slow);
    const { code: value } = argument(out, 2);
    out.f.branchIf(not(isWordCell(value)), slow);
    out.f.store(address, 0, value);
    out.state.epoch++;
  },

  'compare/3'(out, slow) {
    const [left, right] = [argument(out, 1), argument(out, 2)];
    if (!isUnborn(out, 0)) {
      const { code } = argument(out, 0);
      const isOrder = or(or(eq(code, Known.Less), eq(code, Known.Equal)), eq(code, Known.Greater));
      out.f.branchIf(not(or(isUnbound(code), isOrder)), slow);
    }
    const order = add(Known.Equal, shl(orderOf(out, left, right), 6));
    out.unify(out.peek(0), boundValue(out.f.let(order)));
  },

  'get_attr/3'(out, slow) {
    const [term, module] = [argument(out, 0), argument(out, 1)];
    out.f.branchIf(not(isAtomCell(module.code)), slow);
    const attribute = out.f.let(out.batch.call(FIND_ATTRIBUTE, term.code, module.code));
    out.failIf(not(attribute));
    out.unify(out.peek(2), anyValue(attribute));
  },

  '$qualify/2'(out, _slow, { module }) {
    const { f, state } = out;
    const { code: goal } = argument(out, 0);
    const isQualified = matchesShape(goal, { key: Known.ColonFunctor, tag: Tag.Structure });
    const qualified = f.let(select(isQualified, goal, out.heapCell(state.built, Tag.Structure)));
    for (const word of [Known.ColonFunctor, out.batch.machine.atom(module), goal]) out.storeOnHeap(state.built++, word);
    out.unify(out.peek(1), boundValue(qualified));
  },
};

/** The arguments that an intrinsic may give a value without their ever being variables on the heap. */
export const OUTPUTS: Readonly<Record<string, readonly number[]>> = {
  'functor/3': [0, 1, 2],
  'arg/3': [2],
  'compare/3': [0],
  'get_attr/3': [2],
  '$qualify/2': [1],
};
