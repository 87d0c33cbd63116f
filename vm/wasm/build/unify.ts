// Unification, specialised on what is known of both sides and on what the interpreter has met.
import { Reg } from '../../kernel/abi/layout.js';
import { Guess, Node, Type } from '../ir/graph.js';
import { OP } from '../ir/operations.js';
import type { Operation } from '../ir/operations.js';
import { typeOfFunctor } from '../passes/fold.js';
import { cellOf, newStructure, newVariable } from '../passes/sink.js';
import { Met } from '../passes/speculate.js';
import type { Builder } from './builder.js';
import { arm, join } from './joins.js';
import type { Edge } from './state.js';
import type { CompoundPattern, Match, Pattern, Steps } from './steps.js';
import {
  alreadyResolved,
  fieldOf,
  isBound,
  isUnbound,
  requireKey,
  resolve,
  resolveAs,
  valueOfConstant,
} from './terms.js';
import { follow, forEachFresh, Fresh, Structure } from './values.js';
import type { Value } from './values.js';

/** Adds a node that may bind variables, and fail. */
function emitBinding(b: Builder, operation: Operation, inputs: Node[], number: number = 0): void {
  if (b.block === undefined) return;
  arm(b);
  b.link(operation, inputs, operation.control === 'branches' ? [b.failureTarget()] : [], number);
  noteBinding(b);
}

export function noteBinding(b: Builder): void {
  const { state } = b;
  b.newScope();
  state.epoch = b.nextMoment();
  state.exit = undefined;
  state.mayWake = b.sources.careful;
}

/** Goals that a binding has woken are run by the interpreter. */
export function exitIfWoken(b: Builder): void {
  if (!b.state.mayWake) return;
  const isOwnStack = !b.graph.isFunction && b.state.activation.callers.length === 0;
  b.guard(b.get(Reg.Wake), false, isOwnStack ? Guess.Nothing : Guess.Function);
  b.state.mayWake = false;
}

function giveValue(b: Builder, variable: Fresh, value: Value): void {
  let occurs = false;
  forEachFresh(value, (inner) => (occurs ||= inner === variable));
  if (!occurs) return b.bindLazily(variable, value);
  const cell = cellOf(b, value);
  emitBinding(b, OP.bind, [cellOf(b, variable), cell]);
}

const mirrored = (met: Met): Met =>
  Met.Both |
  (met & (Met.TwoVariables | Met.TwoPointers)) |
  ((met & Met.FirstVariable) << 1) |
  ((met & Met.SecondVariable) >> 1);

/** `met` is what `subject` has been. */
export function unify(b: Builder, subject: Value, value: Value, met: Met = Met.Everything): void {
  if (b.block === undefined) return;
  [subject, value] = [follow(subject), follow(value)];
  if (subject === value) return;
  if (subject instanceof Fresh && !(subject.isOutput && value instanceof Fresh)) return giveValue(b, subject, value);
  if (value instanceof Fresh) return giveValue(b, value, subject);
  if (subject instanceof Structure && !(value instanceof Structure)) return unify(b, value, subject, mirrored(met));
  if (value instanceof Structure) {
    const { functor, args } = value;
    if (subject instanceof Structure && subject.functor !== functor) return b.fail();
    // Two terms that are unified stay two terms.
    if (subject instanceof Structure)
      return args.forEach((argument, i) => unify(b, (subject as Structure).args[i], argument));
  }
  unifyCells(b, cellOf(b, subject), cellOf(b, value), met);
}

function unifyCells(b: Builder, subject: Node, value: Node, met: Met): void {
  const { facts } = b;
  [subject, value] = [alreadyResolved(b, subject) ?? subject, alreadyResolved(b, value) ?? value];
  if (subject === value) return;
  const isWord = (cell: Node): boolean => facts.isOf(cell, Type.Word);
  const rank = (cell: Node): number => (isWord(cell) ? 2 : isBound(b, cell) ? 1 : 0);
  if (rank(subject) > rank(value)) [subject, value, met] = [value, subject, mirrored(met)];
  if (isUnbound(b, subject) && isBound(b, value)) return emitBinding(b, OP.bind, [subject, value]);
  if (isWord(value) && (isBound(b, subject) || (met & Met.FirstVariable) === 0))
    return b.failIf(b.op('eq', resolveAs(b, subject, Type.Bound, Guess.Modes), value), false);
  if ((met & Met.Deep) === 0) return compareCells(b, resolve(b, subject) as Node, resolve(b, value) as Node);
  if (isBound(b, subject) && (facts.shapeOf(subject).type & facts.shapeOf(value).type) === 0) return b.fail();
  if ((met & Met.Bound) === 0 && !isBound(b, subject) && isBound(b, value))
    return emitBinding(b, OP.unifyOutput, [subject, value]);
  const inputs = [resolve(b, subject) as Node, resolve(b, value) as Node];
  emitBinding(
    b,
    OP.unify,
    inputs,
    (met & Met.Deep & ~(isBound(b, subject) ? Met.FirstVariable : 0)) | (facts.shapeOf(inputs[1]).type << 8),
  );
}

/** The guess is that two cells that differ cannot be unified. */
export function compareCells(b: Builder, x: Node, y: Node): void {
  const others: Edge[] = [];
  b.branchTo(b.op('eq', x, y), false, others);
  const same: Edge[] = [];
  b.suspend(same);
  for (const edge of others) {
    b.resume(edge);
    b.guard(b.shared(OP.areApart, x, y, 0), true, Guess.Modes);
    b.fail();
  }
  join(b, same, []);
}

function termOf(b: Builder, pattern: Pattern): Value {
  switch (pattern.kind) {
    case 'void':
      return newVariable(b);
    case 'variable':
      return (b.state.temporaries[pattern.index] ??= newVariable(b));
    case 'register':
      return b.read(pattern.from);
    case 'constant':
      return valueOfConstant(b, pattern.term);
    case 'compound':
      return newStructure(
        b,
        pattern.functor,
        pattern.fields.map((field) => termOf(b, field)),
      );
  }
}

function matchPattern(b: Builder, subject: Value, pattern: Pattern): void {
  if (b.block === undefined || pattern.kind === 'void') return;
  const { temporaries } = b.state;
  if (pattern.kind === 'variable' && temporaries[pattern.index] === undefined) temporaries[pattern.index] = subject;
  else if (pattern.kind === 'compound') matchCompound(b, follow(subject), pattern);
  else if (pattern.kind !== 'constant') unify(b, subject, termOf(b, pattern), pattern.met);
  else {
    const value = termOf(b, pattern);
    const { met } = pattern;
    unify(
      b,
      subject,
      value,
      met |
        ((met & Met.Unbound) === 0 ? 0 : Met.FirstVariable) |
        (value instanceof Node && b.facts.isOf(value, Type.Word) ? 0 : Met.TwoPointers),
    );
  }
}

/** As the interpreter does, it matches nested terms last. */
function matchFields(b: Builder, { fields }: CompoundPattern, read: (position: number) => Value): void {
  const values = fields.map((field, i) => (field.kind === 'void' ? undefined : read(i)));
  for (const isNested of [false, true])
    fields.forEach(
      (field, i) => (field.kind === 'compound') === isNested && matchPattern(b, values[i] as Value, field),
    );
}

function matchCompound(b: Builder, subject: Value, pattern: CompoundPattern): void {
  const { functor, met } = pattern;
  if (subject instanceof Fresh) return unify(b, subject, termOf(b, pattern));
  if (subject instanceof Structure)
    return subject.functor === functor ? matchFields(b, pattern, (i) => subject.args[i]) : b.fail();
  if (!(subject instanceof Node)) return b.fail();
  const read = (cell: Node): void => {
    requireKey(b, cell, { type: typeOfFunctor(functor), key: functor });
    if (b.block !== undefined) matchFields(b, pattern, (i) => fieldOf(b, cell, functor, i));
  };
  const known = alreadyResolved(b, subject);
  if ((known !== undefined && isBound(b, known)) || (met & Met.Unbound) === 0)
    return read(resolveAs(b, subject, Type.Bound, Guess.Modes));
  if ((met & Met.Bound) === 0) return unify(b, subject, termOf(b, pattern), Met.Unbound | Met.FirstVariable);
  const cell = resolve(b, subject) as Node;
  const [unbound, done]: Edge[][] = [[], []];
  b.branchTo(b.is(cell, Type.Reference), true, unbound);
  if (b.block !== undefined) read(cell);
  b.suspend(done);
  for (const edge of unbound) {
    b.resume(edge);
    emitBinding(b, OP.bind, [cell, cellOf(b, termOf(b, pattern))]);
    b.suspend(done);
  }
  join(b, done, (b.state.steps as Steps).live[b.state.at]);
}

export function match(b: Builder, { subject, builds, pattern, results }: Match): void {
  if (!builds) matchPattern(b, b.read(subject), pattern);
  else if (pattern.kind === 'constant') b.write(subject, termOf(b, pattern));
  else {
    // The term may contain itself.
    const variable = new Fresh(b.facts.scope);
    b.write(subject, variable);
    matchPattern(b, variable, pattern);
  }
  const { state } = b;
  for (const [to, index] of results) b.write(to, state.temporaries[index] as Value);
  state.temporaries = [];
}
