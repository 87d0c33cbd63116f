// A small tree-walking Prolog that shares nothing with the compiler or the machine but the term classes.
import { Compound, Float, Variable } from '../../vm/code/term.js';

/** The program is too long, or makes a cyclic term or a huge number, so it is no use as a test. */
export class GaveUp extends Error {}
class Ball {
  constructor(readonly term) {}
}

const error = (formal) => new Ball(new Compound('error', [formal, 'context']));
const isNumber = (term) => typeof term === 'bigint' || term instanceof Float;
const double = (value) => (value instanceof Float ? value.value : Number(value));
const floorMod = (a, b) => ((a % b) + b) % b;
const nonZero = (b) => {
  if (b === 0n) throw error(new Compound('evaluation_error', ['zero_divisor']));
  return b;
};
const MIXED = { '+': (a, b) => a + b, '-': (a, b) => a - b, '*': (a, b) => a * b };
const INTEGRAL = {
  '//': (a, b) => a / nonZero(b),
  mod: (a, b) => floorMod(a, nonZero(b)),
  rem: (a, b) => a % nonZero(b),
  div: (a, b) => (a - floorMod(a, nonZero(b))) / b,
  '/\\': (a, b) => a & b,
  xor: (a, b) => a ^ b,
};
const COMPARISONS = { '<': (a, b) => a < b, '>=': (a, b) => a >= b, '=:=': (a, b) => a == b, '=\\=': (a, b) => a != b };
const TYPES = {
  var: (term) => term instanceof Variable,
  nonvar: (term) => !(term instanceof Variable),
  atom: (term) => typeof term === 'string',
  integer: (term) => typeof term === 'bigint',
  number: isNumber,
  compound: (term) => term instanceof Compound,
};

/** Integers are bigints. Clauses are `{ head, body }`. */
export class Oracle {
  bindings = new Map();
  steps = 0;

  constructor(readonly clauses) {}

  walk(term) {
    while (this.bindings.has(term)) term = this.bindings.get(term);
    return term;
  }

  copy(term, fresh = new Map()) {
    if (++this.steps > 20000) throw new GaveUp();
    term = this.walk(term);
    if (term instanceof Variable) return fresh.get(term) ?? fresh.set(term, new Variable()).get(term);
    return term instanceof Compound
      ? new Compound(
          term.name,
          term.args.map((arg) => this.copy(arg, fresh)),
        )
      : term;
  }

  undo(size) {
    for (const variable of [...this.bindings.keys()].slice(size)) this.bindings.delete(variable);
  }

  unify(a, b) {
    [a, b] = [this.walk(a), this.walk(b)];
    if (b instanceof Variable) [a, b] = [b, a];
    if (a === b) return true;
    if (a instanceof Variable) {
      const variables = new Map();
      this.copy(b, variables);
      if (variables.has(a)) throw new GaveUp();
      return this.bindings.set(a, b).has(a);
    }
    if (a instanceof Float) return b instanceof Float && Object.is(a.value, b.value);
    const isAlike = a instanceof Compound && b instanceof Compound && a.name === b.name;
    return isAlike && a.args.length === b.args.length && a.args.every((arg, i) => this.unify(arg, b.args[i]));
  }

  *unifying(a, b) {
    const { size } = this.bindings;
    if (this.unify(a, b)) yield;
    this.undo(size);
  }

  /** Errors in an expression are all alike, since the order in which they are found is not defined. */
  evaluate(term) {
    term = this.walk(term);
    if (isNumber(term)) return term;
    if (term.name === '.') throw new GaveUp();
    if (!(term instanceof Compound) || !(term.name in MIXED || term.name in INTEGRAL)) throw error('arithmetic');
    const [a, b] = term.args.map((arg) => this.evaluate(arg));
    if (Math.abs(double(a) * double(b)) > 1e100) throw new GaveUp();
    if (typeof a === 'bigint' && typeof b === 'bigint') return (MIXED[term.name] ?? INTEGRAL[term.name])(a, b);
    if (term.name in INTEGRAL) throw error('arithmetic');
    return new Float(MIXED[term.name](double(a), double(b)));
  }

  /** Yields once for each solution. A cut sets `scope.cut` when backtracking reaches it. */
  *solve(goal, scope) {
    if (++this.steps > 20000) throw new GaveUp();
    const { name, args = [] } = typeof goal === 'string' ? { name: goal } : goal;
    const [a, b, c] = args;
    const { size } = this.bindings;
    const holds = (condition) => !this.solve(condition, {}).next().done;
    if (name === 'true') yield;
    else if (name === '!') {
      yield;
      scope.cut = true;
    } else if (name === ',') {
      for (const _ of this.solve(a, scope)) {
        yield* this.solve(b, scope);
        if (scope.cut) break;
      }
    } else if (name === ';' && a.name === '->') yield* this.solve(holds(a.args[0]) ? a.args[1] : b, scope);
    else if (name === ';' && a.name === '*->') {
      let any = false;
      for (const _ of this.solve(a.args[0], {})) {
        any = true;
        yield* this.solve(a.args[1], scope);
        if (scope.cut) break;
      }
      if (!any) yield* this.solve(b, scope);
    } else if (name === ';') {
      yield* this.solve(a, scope);
      if (!scope.cut) yield* this.solve(b, scope);
    } else if (name === '\\+') {
      if (!holds(a)) yield;
    } else if (name === 'call') yield* this.solve(a, {});
    else if (name === 'catch') yield* this.catching(a, b, c);
    else if (name === 'throw') throw new Ball(this.copy(a));
    else if (name === '=') yield* this.unifying(a, b);
    else if (name === 'is') yield* this.unifying(a, this.evaluate(b));
    else if (name === 'arg' || name === 'functor')
      yield* this.inspect(
        name,
        args.map((arg) => this.walk(arg)),
      );
    else if (name === '\\=' || name === '==' || name === '\\==') {
      const unifies = this.unify(a, b);
      const isSame = unifies && this.bindings.size === size;
      this.undo(size);
      if (name === '\\=' ? !unifies : isSame === (name === '==')) yield;
    } else if (name in TYPES) {
      if (TYPES[name](this.walk(a))) yield;
    } else if (name in COMPARISONS) {
      const [x, y] = args.map((arg) => this.evaluate(arg)).map((value) => value.value ?? value);
      if (COMPARISONS[name](x, y)) yield;
    } else {
      const own = {};
      for (const clause of this.clauses.filter(({ head }) => head.name === name)) {
        const [head, body] = this.copy(new Compound('', [clause.head, clause.body])).args;
        for (const _ of this.unifying(head, goal)) yield* this.solve(body, own);
        if (own.cut) break;
      }
    }
    this.undo(size);
  }

  *inspect(name, [a, b, c]) {
    if (name === 'arg') {
      if (!(b instanceof Compound)) throw error('type');
      if (a <= b.args.length) yield* this.unifying(c, b.args[Number(a) - 1]);
    } else if (!(a instanceof Variable)) {
      const found = a instanceof Compound ? [a.name, BigInt(a.args.length)] : [a, 0n];
      yield* this.unifying(new Compound('', [b, c]), new Compound('', found));
    } else if (b === 'f' && c === 2n) yield* this.unifying(a, new Compound('f', [new Variable(), new Variable()]));
    else throw b instanceof Variable || c instanceof Variable ? error('instantiation') : new GaveUp();
  }

  *catching(goal, catcher, recovery) {
    const { size } = this.bindings;
    try {
      yield* this.solve(goal, {});
    } catch (thrown) {
      if (!(thrown instanceof Ball)) throw thrown;
      this.undo(size);
      if (!this.unify(catcher, thrown.term)) throw thrown;
      yield* this.solve(recovery, {});
    }
  }

  /** A copy of the goal for each solution, and then `ball(B)` or `error` if one was thrown. */
  answers(goal) {
    goal = this.copy(goal);
    const answers = [];
    try {
      for (const _ of this.solve(goal, {})) answers.push(this.copy(goal));
    } catch (thrown) {
      if (!(thrown instanceof Ball)) throw thrown;
      answers.push(thrown.term.name === 'error' ? 'error' : thrown.term);
    }
    this.undo(0);
    return answers;
  }
}
