// The oracle's own terms. An integer is a bigint, a float a number, and an atom a string.
import { Compound, Float, normalInteger, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';

export class Ref {
  value: Value | undefined = undefined;
  frozen: Value | undefined = undefined;
  /** That of the module `user`. */
  attribute: Value | undefined = undefined;

  get isAttributed(): boolean {
    return this.frozen !== undefined || this.attribute !== undefined;
  }
}

/** A variable of a clause. */
export class Slot {
  constructor(readonly index: number) {}
}

export class Struct {
  /** A copy may share its ground parts, so what changing one does is undefined, as is mixing the kinds of change. */
  history: 'copy' | 'setarg' | 'nb_setarg' | undefined = undefined;

  constructor(
    readonly name: string,
    readonly args: Value[],
  ) {}
}

export type Value = bigint | number | string | Ref | Slot | Struct;
export type Frame = (Value | undefined)[];

/** The program is too long, makes a cyclic term or a huge number, or does what is undefined, so it is no use as a test. */
export class GaveUp {}

export class Ball {
  constructor(readonly term: Value) {}
}

/** A part of an error that the oracle does not predict. It gives up on a program that looks at one. */
export const UNKNOWN = '$unknown';

export const struct = (name: string, ...args: Value[]): Struct => new Struct(name, args);
export const error = (formal: Value): Ball => new Ball(struct('error', formal, UNKNOWN));
export const typeError = (): Ball => error(struct('type_error', UNKNOWN, UNKNOWN));
export const isNumber = (term: Value): term is bigint | number => typeof term === 'bigint' || typeof term === 'number';
export const listOf = (items: Value[]): Value => items.reduceRight((tail, item) => struct('.', item, tail), '[]');

export function giveUp(): never {
  throw new GaveUp();
}

export function walk(term: Value): Value {
  while (term instanceof Ref && term.value !== undefined) term = term.value;
  return term;
}

/** The items of a list, and what ends it. */
export function itemsOf(list: Value): [Value[], Value] {
  const items: Value[] = [];
  for (list = walk(list); list instanceof Struct && list.name === '.'; list = walk(list.args[1]))
    items.push(list.args[0]);
  return [items, list];
}

export function toPattern(term: Term, slots: Map<Variable, Slot>): Value {
  if (term instanceof Compound)
    return new Struct(
      term.name,
      term.args.map((arg) => toPattern(arg, slots)),
    );
  if (term instanceof Variable) return slots.get(term) ?? slots.set(term, new Slot(slots.size)).get(term)!;
  if (term instanceof Float) return term.value;
  if (typeof term === 'number') return BigInt(term);
  return typeof term === 'object' ? giveUp() : term;
}

export function build(pattern: Value, frame: Frame): Value {
  if (typeof pattern !== 'object') return pattern;
  if (pattern instanceof Slot) return walk((frame[pattern.index] ??= new Ref()));
  const { name, args } = pattern as Struct;
  const built: Value[] = new Array(args.length);
  for (let i = 0; i < args.length; i++) built[i] = build(args[i], frame);
  return new Struct(name, built);
}

/** Bindings and their undoing, and the walks over terms, all of which spend from one budget. */
export class Store {
  budget = 0;
  /** The goal that the latest unification woke. */
  woken: Value | undefined = undefined;
  readonly trail: (Ref | (() => void))[] = [];

  spend(steps: number): void {
    if ((this.budget -= steps) < 0) giveUp();
  }

  undo(size: number): void {
    this.woken = undefined;
    while (this.trail.length > size) {
      const entry = this.trail.pop()!;
      if (entry instanceof Ref) entry.value = undefined;
      else entry();
    }
  }

  assign<Owner, Key extends keyof Owner>(owner: Owner, key: Key, value: Owner[Key]): void {
    const old = owner[key];
    owner[key] = value;
    this.trail.push(() => (owner[key] = old));
  }

  /** Whether `part` is in the term. Without one, whether any variable is. */
  contains(term: Value, part?: Value): boolean {
    for (;;) {
      term = walk(term);
      if (term === part) return true;
      if (!(term instanceof Struct)) return part === undefined && term instanceof Ref;
      this.spend(1);
      const last: number = term.args.length - 1;
      for (let i = 0; i < last; i++) if (this.contains(term.args[i], part)) return true;
      term = term.args[last];
    }
  }

  private bind(variable: Ref, value: Value): true {
    if (value instanceof Struct && this.contains(value, variable)) giveUp();
    if (variable.isAttributed) {
      if (value instanceof Ref) return value.isAttributed ? giveUp() : this.bind(value, variable);
      // The order in which several goals wake is undefined.
      if (this.woken !== undefined || (variable.frozen !== undefined && variable.attribute !== undefined)) giveUp();
      this.woken = variable.frozen ?? struct('attr_unify_hook', variable.attribute!, value);
    }
    variable.value = value;
    this.trail.push(variable);
    return true;
  }

  unify(a: Value, b: Value): boolean {
    a = walk(a);
    b = walk(b);
    if (a instanceof Ref) return a === b || this.bind(a, b);
    if (b instanceof Ref) return this.bind(b, a);
    if (a === UNKNOWN || b === UNKNOWN) giveUp();
    if (!(a instanceof Struct)) return Object.is(a, b);
    if (!(b instanceof Struct) || a.name !== b.name || a.args.length !== b.args.length) return false;
    this.spend(1);
    for (let i = 0; i < a.args.length; i++) if (!this.unify(a.args[i], b.args[i])) return false;
    return true;
  }

  /** Unifies a term with a part of a clause's head. */
  match(pattern: Value, frame: Frame, term: Value): boolean {
    if (pattern instanceof Slot && frame[pattern.index] === undefined) return ((frame[pattern.index] = term), true);
    term = walk(term);
    if (!(pattern instanceof Struct) || term instanceof Ref) return this.unify(build(pattern, frame), term);
    if (term === UNKNOWN) giveUp();
    if (!(term instanceof Struct) || term.name !== pattern.name || term.args.length !== pattern.args.length)
      return false;
    for (let i = 0; i < term.args.length; i++) if (!this.match(pattern.args[i], frame, term.args[i])) return false;
    return true;
  }

  /** The standard order, which for two variables is undefined: only that they differ may be asked. */
  compare(a: Value, b: Value, needsOrder: boolean = true): number {
    a = walk(a);
    b = walk(b);
    this.spend(1);
    if (a === UNKNOWN || b === UNKNOWN) giveUp();
    if (Object.is(a, b)) return 0;
    if (rank(a) !== rank(b)) return rank(a) - rank(b);
    if (a instanceof Struct && b instanceof Struct) {
      let order = a.args.length - b.args.length || this.compare(a.name, b.name);
      for (let i = 0; order === 0 && i < a.args.length; i++) order = this.compare(a.args[i], b.args[i], needsOrder);
      return order;
    }
    if (a instanceof Ref) return needsOrder ? giveUp() : 1;
    if (a != b) return a < b ? -1 : 1;
    return typeof b === 'bigint' || (typeof a === 'number' && Object.is(a, -0)) ? -1 : 1;
  }

  copy(term: Value, keepsAttributes: boolean = true, fresh: Map<Value, Ref> = new Map()): Value {
    term = walk(term);
    if (term instanceof Ref) {
      if (keepsAttributes && term.isAttributed) giveUp();
      return fresh.get(term) ?? fresh.set(term, new Ref()).get(term)!;
    }
    if (!(term instanceof Struct)) return term;
    this.spend(2);
    const copy = new Struct(
      term.name,
      term.args.map((arg) => this.copy(arg, keepsAttributes, fresh)),
    );
    copy.history = 'copy';
    return copy;
  }

  toTerm(term: Value, variables: Map<Value, Variable> = new Map()): Term {
    term = walk(term);
    if (term instanceof Struct) {
      this.spend(2);
      return new Compound(
        term.name,
        term.args.map((arg) => this.toTerm(arg, variables)),
      );
    }
    if (typeof term === 'object') return variables.get(term) ?? variables.set(term, new Variable()).get(term)!;
    if (typeof term === 'string') return term === UNKNOWN ? giveUp() : term;
    return typeof term === 'number' ? new Float(term) : normalInteger(term);
  }
}

const rank = (term: Value): number => (term instanceof Ref ? 0 : isNumber(term) ? 1 : typeof term === 'string' ? 2 : 3);
