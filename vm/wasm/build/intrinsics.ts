// Built-ins whose common modes are built inline, like instructions. Other modes exit.
import { Known, Size, smallInteger, Tag } from '../../kernel/abi/cells.js';
import type { Predicate } from '../../link/predicate.js';
import { Guess, Node, Type } from '../ir/graph.js';
import { OP } from '../ir/operations.js';
import { closureOf } from '../passes/closures.js';
import { isConstant } from '../passes/fold.js';
import { cellOf, expectLastingChange, newStructure } from '../passes/sink.js';
import { STEP } from './builder.js';
import type { Builder } from './builder.js';
import { arm, join } from './joins.js';
import type { Edge } from './state.js';
import type { Steps } from './steps.js';
import { isBound, knownKey, orderOf, resolve, resolveAs, resolvedCell } from './terms.js';
import { noteBinding, unify } from './unify.js';
import { follow, Fresh, Structure } from './values.js';
import type { Value } from './values.js';

/** False if it has added nothing, and the primitive is to be called. Its guards come before any binding. */
type Intrinsic = (b: Builder, args: readonly Value[], predicate: Predicate) => boolean | void;

/** The most that `functor/3` builds inline. */
const MAX_BUILT_ARITY = 16;
const GUESS = Guess.Builtins;

const isFresh = (value: Value): boolean => follow(value) instanceof Fresh;

/** Builds two branches, and joins them. */
function either(b: Builder, condition: Node, ifTrue: () => Value[], ifFalse: () => Value[]): Value[] {
  const [taken, done]: Edge[][] = [[], []];
  const finish = (branch: () => Value[]): void => {
    const values = b.block === undefined ? [] : branch();
    b.state.temporaries = values;
    b.suspend(done);
  };
  b.branchTo(condition, true, taken);
  finish(ifFalse);
  for (const edge of taken) {
    b.resume(edge);
    finish(ifTrue);
  }
  join(b, done, (b.state.steps as Steps).live[b.state.at]);
  return b.state.temporaries.splice(0) as Value[];
}

/** The reference to the argument that a position names. Fails if there is none. */
function placeOf(b: Builder, positionValue: Value, termValue: Value): Node {
  const [positionCell, termCell] = [cellOf(b, positionValue), cellOf(b, termValue)];
  const position = resolveAs(b, positionCell, Type.Integer, GUESS);
  const term = resolveAs(b, termCell, Type.Bound, GUESS);
  b.guard(b.is(term, Type.Compound), true, GUESS);
  const arity = b.shared(OP.arity, term, undefined, 0);
  const index = b.op('sub', b.op('shr_s', position, 1), 1);
  const outside: Edge[] = [];
  b.guard(b.op('eq', arity, Size.WideArity), false, GUESS);
  b.branchTo(b.op('lt_u', index, arity), false, outside, true);
  const inside: Edge[] = [];
  b.suspend(inside);
  for (const edge of outside) {
    b.resume(edge);
    b.guard(b.op('lt_s', position, 0), false, GUESS);
    b.fail();
  }
  join(b, inside, []);
  // The first argument of a structure is one word on, and its tag is a quarter of that.
  const first = b.op('add', b.op('and', term, ~Tag.Mask), b.op('shl', b.op('and', term, Tag.Structure), 2));
  return b.op('add', first, b.op('shl', index, 3));
}

const wordAt = (b: Builder, place: Node): Node =>
  b.shared(OP.load, b.shared(OP.address, place, undefined, 0), undefined, 0, b.state.epoch);

function inspectFunctor(b: Builder, term: Node, name: Value, arity: Value): void {
  const found = either(
    b,
    b.is(term, Type.Structure),
    () => {
      const functor = b.shared(OP.functor, term, undefined, 0);
      const count = b.typed(b.op('and', functor, smallInteger(Size.WideArity)), Type.Integer);
      b.guard(b.op('eq', count, smallInteger(Size.WideArity)), false, GUESS);
      return [b.typed(b.op('or', b.op('shl', b.op('shr_u', functor, 9), 6), Tag.Atom), Type.Atom), count];
    },
    () => {
      const isList = b.is(term, Type.List);
      const [dot, two, zero] = [Known.Dot, smallInteger(2), smallInteger(0)].map((cell) => b.constant(cell));
      const [own, count] = [b.select(isList, dot, term), b.select(isList, two, zero)];
      return [b.typed(own, Type.Atomic), b.typed(count, Type.Integer)];
    },
  );
  if (b.block === undefined) return;
  unify(b, name, found[0]);
  unify(b, arity, found[1]);
}

function buildFunctor(b: Builder, nameValue: Value, arityValue: Value): Node {
  const [nameCell, arityCell] = [cellOf(b, nameValue), cellOf(b, arityValue)];
  const arity = resolveAs(b, arityCell, Type.Integer, GUESS);
  const name = resolveAs(b, nameCell, Type.Bound, GUESS);
  b.guard(b.is(name, Type.Atomic), true, GUESS);
  b.guard(b.op('gt_u', arity, smallInteger(MAX_BUILT_ARITY)), false, GUESS);
  const [term] = either(
    b,
    b.op('eq', arity, smallInteger(0)),
    () => [name],
    () => {
      b.guard(b.is(name, Type.Atom), true, GUESS);
      const top = b.heapCell();
      const made = b.emit(
        OP.kernel,
        [top, b.op('or', b.op('shl', b.op('shr_u', name, 6), 9), arity)],
        0,
        'freshCompound',
      );
      const words = b.op('add', b.op('shr_s', arity, 1), b.op('shr_u', b.op('and', made, Tag.Structure), 1));
      b.setHeap(b.op('add', top, b.op('mul', words, STEP)));
      b.take(1 + MAX_BUILT_ARITY);
      return [b.typed(made, Type.Compound)];
    },
  );
  return (term as Node | undefined) ?? name;
}

function assigned(b: Builder): void {
  const { mayWake } = b.state;
  noteBinding(b);
  b.state.mayWake = mayWake;
}

export const INTRINSICS: Readonly<Record<string, Intrinsic>> = {
  'functor/3'(b, [term, name, arity]) {
    const cannotBuild = isFresh(name) || isFresh(arity);
    if (isFresh(term)) return !cannotBuild && void unify(b, term, buildFunctor(b, name, arity));
    const cell = cannotBuild ? resolveAs(b, cellOf(b, term), Type.Bound, GUESS) : resolvedCell(b, term);
    if (isBound(b, cell)) return inspectFunctor(b, cell, name, arity);
    either(
      b,
      b.is(cell, Type.Reference),
      () => (unify(b, cell, buildFunctor(b, name, arity)), []),
      () => (inspectFunctor(b, cell, name, arity), []),
    );
  },

  'arg/3'(b, [position, term, argument]) {
    if (isFresh(position)) return false;
    const [index, known] = [resolve(b, position), follow(term)];
    if (known instanceof Structure && index instanceof Node && isConstant(index) && b.facts.isOf(index, Type.Integer)) {
      const found = known.args[(index.number >> 1) - 1];
      if (found !== undefined) return unify(b, argument, found);
    }
    unify(b, argument, wordAt(b, placeOf(b, position, term)));
  },

  'setarg/3'(b, [position, term, value]) {
    const place = placeOf(b, position, term);
    const cell = resolvedCell(b, value);
    b.guard(b.op('eq', wordAt(b, place), place), false, GUESS);
    arm(b);
    b.emit(OP.assign, [place, cell]);
    assigned(b);
  },

  'nb_setarg/3'(b, [position, term, value]) {
    const { type } = knownKey(b, resolve(b, value));
    if ((type & ~Type.Word) !== 0) return false;
    const place = placeOf(b, position, term);
    expectLastingChange(b);
    arm(b);
    b.emit(OP.overwrite, [b.shared(OP.address, place, undefined, 0), resolvedCell(b, value)]);
    assigned(b);
    b.state.calls = b.nextMoment();
  },

  'compare/3'(b, [order, left, right]) {
    const [x, y] = [cellOf(b, left), cellOf(b, right)].map((cell) => resolve(b, cell) as Node);
    if (!isFresh(order)) {
      const given = resolvedCell(b, order);
      const isOrder = [Known.Less, Known.Equal, Known.Greater].map((atom) => b.op('eq', given, atom));
      b.guard(
        isOrder.reduce((all, one) => b.op('or', all, one), b.is(given, Type.Reference)),
        true,
        GUESS,
      );
    }
    unify(b, order, b.typed(b.op('add', b.op('shl', orderOf(b, x, y), 5), Known.Equal - 32), Type.Atom));
  },

  'get_attr/3'(b, [term, module, value]) {
    const [variable, name] = [cellOf(b, term), cellOf(b, module)].map((cell) => resolve(b, cell) as Node);
    b.guard(b.is(name, Type.Atom), true, GUESS);
    b.failIf(b.is(variable, Type.Reference), false);
    const attribute = b.emit(OP.query, [variable, name], 0, 'findAttribute');
    b.failIf(attribute, false);
    unify(b, value, attribute);
  },

  '$qualify/2'(b, [goal, qualified], { module }) {
    const wrapped = (inner: Value): Value =>
      newStructure(b, Known.ColonFunctor, [b.constant(b.sources.machine.atom(module)), inner]);
    closureOf(b, goal);
    const value = resolve(b, goal);
    const { type, key } = knownKey(b, value);
    if (key !== 0 || (type & Type.Structure) === 0 || !(value instanceof Node))
      return unify(b, qualified, type === Type.Structure && key === Known.ColonFunctor ? value : wrapped(value));
    const isQualified = b.op('eq', b.shared(OP.anyFunctor, value, undefined, 0), Known.ColonFunctor);
    unify(
      b,
      qualified,
      b.typed(b.select(isQualified, value, cellOf(b, wrapped(value))), Type.Structure, Known.ColonFunctor),
    );
  },
};
