// Evaluates expressions that are on the heap: the slow path of both tiers.
import { indicator, Rational } from '../code/term.js';
import type { NumberTerm, Term } from '../code/term.js';
import { domainError, held, instantiationError, typeError } from '../errors.js';
import { isAtom, isListCell, isNumber, isString, isStructure, isVariable, Known } from '../kernel/abi/cells.js';
import type { Cell } from '../kernel/abi/cells.js';
import type { Heap } from '../memory/heap.js';
import { isCyclic } from '../terms/traverse.js';
import { UNTRACKED_STEPS } from '../terms/work.js';
import { ArithmeticFlags, ROUNDING_MODES } from './context.js';
import type { ArithmeticContext, ArithmeticHost, RoundingMode } from './context.js';
import { applyRounding } from './directed-rounding.js';
import { findEvaluable } from './functions.js';
import type { Evaluable } from './functions.js';
import { bitLength, TIMED_STEP_BITS } from './huge/pace.js';
import { hasHugePart, isHuge, requireBits } from './numbers.js';
import { limitedRatio } from './rationals.js';

const MAX_RECURSION = 16;

interface Clock {
  readonly timed: boolean;
  checkLimits(): void;
  readonly onSafepoint: (() => void) | undefined;
}

/** Checks in a row after which the host gets its turn, to notice Ctrl-C. */
const CHECKS_PER_POLL = 16;

export class Evaluator implements ArithmeticContext {
  readonly flags = new ArithmeticFlags();
  /** By functor, so it is cleared when symbols are collected. */
  readonly evaluables = new Map<Cell, Evaluable>();
  private applying: Cell = 0;
  /** Counted over all expressions, since a shared one is evaluated in many parts. */
  private steps = 0;
  private checks = 0;

  constructor(
    private readonly heap: Heap & ArithmeticHost & { readonly schedule: Clock; readonly writing: { catchUp(): void } },
  ) {}

  get iso(): boolean {
    return this.heap.iso;
  }

  get stepBits(): number {
    return this.heap.schedule.timed ? TIMED_STEP_BITS : Infinity;
  }

  requireBytes(bytes: number): void {
    this.heap.requireBytes(bytes);
  }

  random(): number {
    return this.heap.random();
  }

  cpuTime(): number {
    return this.heap.cpuTime();
  }

  inferences(): number {
    return this.heap.inferences();
  }

  checkLimits(): void {
    const { applying, heap } = this;
    // What a limit throws has no culprit, and must leave none for the next error.
    this.applying = 0;
    heap.writing.catchUp();
    if (heap.schedule.timed) heap.schedule.checkLimits();
    if (++this.checks % CHECKS_PER_POLL === 0) heap.schedule.onSafepoint?.();
    this.applying = applying;
  }

  /** `rounding` is the mode of the `roundtoward/2` that holds the expression. */
  evaluate(expression: Cell, rounding?: RoundingMode): NumberTerm {
    expression = this.heap.deref(expression);
    if (isNumber(expression)) return this.heap.numberOf(expression);
    return rounding === undefined ? this.recursively(expression, 0) : this.iteratively(expression, rounding);
  }

  /** For the top of an expression, while its functions are known and have one operand or two. */
  private recursively(cell: Cell, depth: number): NumberTerm {
    const { heap } = this;
    if (isNumber(cell)) return heap.numberOf(cell);
    const functor = isStructure(cell) ? heap.functorOf(cell) : 0;
    const arity = heap.arityOf(cell);
    if (depth === MAX_RECURSION || arity === 0 || arity > 2 || !this.evaluables.has(functor))
      return this.iteratively(cell);
    const a = this.recursively(heap.arg(cell, 0), depth + 1);
    return this.apply(functor, a, arity === 2 ? this.recursively(heap.arg(cell, 1), depth + 1) : 0, 0);
  }

  private iteratively(expression: Cell, rounding?: RoundingMode): NumberTerm {
    const { heap } = this;
    // An expression stands twice: to push its operands, and then, after a zero, to be applied to their values.
    const pending = [expression];
    const values: NumberTerm[] = [];
    for (let steps = 0; pending.length > 0; steps++) {
      if (steps === UNTRACKED_STEPS && isCyclic(heap, expression)) throw typeError('expression', held(expression));
      if (++this.steps === UNTRACKED_STEPS) {
        this.steps = 0;
        this.checkLimits();
      }
      const cell = pending.pop() as Cell;
      if (cell === 0) {
        const operation = pending.pop() as Cell;
        const operands = values.splice(values.length - heap.arityOf(operation));
        values.push(this.apply(heap.functorOf(operation), operands[0], operands[1], operands[2], rounding));
      } else if (isNumber(cell)) values.push(heap.numberOf(cell));
      else if (isVariable(cell)) throw instantiationError();
      else if (isString(cell) || (isListCell(cell) && !heap.iso)) values.push(this.characterCode(cell));
      else if (!this.evaluables.has(heap.functorOf(cell)) && heap.hasFunctor(cell, 'roundtoward', 2)) {
        values.push(this.evaluate(heap.arg(cell, 0), this.roundingMode(heap.arg(cell, 1))));
      } else {
        this.evaluable(heap.functorOf(cell));
        pending.push(cell, 0);
        for (let i = heap.arityOf(cell) - 1; i >= 0; i--) pending.push(heap.arg(cell, i));
      }
    }
    return values[0];
  }

  /** Operands beyond the functor's arity are ignored. */
  apply(
    functor: Cell,
    a: NumberTerm,
    b: NumberTerm,
    c: NumberTerm,
    rounding: RoundingMode = this.flags.rounding,
  ): NumberTerm {
    const evaluable = this.evaluable(functor);
    this.applying = functor;
    let value = rounding === 'to_nearest' ? evaluable(this, a, b, c) : this.applyRounding(functor, rounding, [a, b, c]);
    if (this.flags.maxIntegerSize !== Infinity && isHuge(value)) requireBits(this, bitLength(value));
    if (this.flags.maxRationalSize !== Infinity && value instanceof Rational) value = limitedRatio(this, value);
    this.applying = 0;
    // A whole slice of calls is too long to wait if each works on a huge integer.
    if (hasHugePart(value) || hasHugePart(a) || hasHugePart(b)) this.checkLimits();
    return value;
  }

  private applyRounding(functor: Cell, mode: RoundingMode, operands: readonly NumberTerm[]): NumberTerm {
    const [name, arity] = this.indicator(functor).args as [string, number];
    return applyRounding(this, mode, name, this.evaluable(functor), operands.slice(0, arity));
  }

  /** The function that has just raised an error, if one has. Catching the error to say so would double its cost. */
  takeCulprit(): Term | undefined {
    const { applying } = this;
    this.applying = 0;
    return applying === 0 ? undefined : this.indicator(applying);
  }

  get hasCulprit(): boolean {
    return this.applying !== 0;
  }

  /** False only if evaluating it could do nothing but complain that it is no function. */
  isEvaluable(functor: Cell): boolean {
    if (this.evaluables.has(functor)) return true;
    const { symbols } = this.heap;
    const name = symbols.text(symbols.functorName(functor));
    return name === 'roundtoward' || findEvaluable(name, symbols.functorArity(functor)) !== undefined;
  }

  evaluable(functor: Cell): Evaluable {
    let evaluable = this.evaluables.get(functor);
    if (evaluable === undefined) {
      const culprit = this.indicator(functor);
      evaluable = findEvaluable(culprit.args[0] as string, culprit.args[1] as number);
      if (evaluable === undefined) throw typeError('evaluable', culprit);
      this.evaluables.set(functor, evaluable);
    }
    return evaluable;
  }

  private roundingMode(name: Cell): RoundingMode {
    const mode = isAtom(name) ? ROUNDING_MODES.find((known) => known === this.heap.text(name)) : undefined;
    if (mode === undefined) throw isVariable(name) ? instantiationError() : domainError('round', held(name));
    return mode;
  }

  private indicator(functor: Cell): ReturnType<typeof indicator> {
    const { symbols } = this.heap;
    return indicator(symbols.text(symbols.functorName(functor)), symbols.functorArity(functor));
  }

  /** `"a"` and `[X]` evaluate to the one character that they hold. */
  private characterCode(cell: Cell): NumberTerm {
    const { heap } = this;
    const item = isString(cell) ? cell : heap.arg(cell, 0);
    if (item !== cell && heap.arg(cell, 1) !== Known.Nil) throw typeError('[]', held(cell));
    if (isVariable(item)) throw instantiationError();
    if (isNumber(item)) return heap.numberOf(item);
    const characters = isAtom(item) || isString(item) ? [...heap.text(item)] : [];
    if (characters.length !== 1) throw typeError(item === cell ? '[]' : 'character', held(item));
    return characters[0].codePointAt(0) as number;
  }
}
