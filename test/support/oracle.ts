// A small tree-walking Prolog that shares nothing with the compiler or the machine but the term classes.
import { compound, listTerm, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { BUILTINS } from './oracle-builtins.js';
import {
  Ball,
  build,
  GaveUp,
  giveUp,
  itemsOf,
  listOf,
  Ref,
  Slot,
  Store,
  struct,
  Struct,
  toPattern,
  UNKNOWN,
  walk,
} from './oracle-terms.js';
import type { Frame, Value } from './oracle-terms.js';

export { GaveUp, UNKNOWN };

export interface Clause {
  readonly head: Term;
  readonly body: Term;
}

interface Rule {
  readonly args: Value[];
  readonly body: Value;
}

/** What is left to do. A goal without a frame is a term, and `cut` is the number of choices that a cut keeps. */
interface Goals {
  readonly goal: Value | (() => boolean);
  readonly frame: Frame | undefined;
  readonly cut: number;
  readonly handler: Handler | undefined;
  readonly next: Goals | undefined;
}

interface Handler {
  readonly choices: number;
  readonly trail: number;
  readonly catcher: Value;
  readonly recovery: Goals;
}

const partsOf = (goal: Value): Struct =>
  goal instanceof Struct ? goal : typeof goal === 'string' ? struct(goal) : giveUp();
const isNamed = (term: Value, name: string): term is Struct => term instanceof Struct && term.name === name;
const orElse = (condition: Value, then: Value, otherwise: Value): Value =>
  struct(';', struct('->', condition, then), otherwise);
const then = (
  { frame, cut, handler }: Goals,
  goal: Goals['goal'],
  next: Goals | undefined,
  keeps: number = cut,
): Goals => ({ goal, frame, cut: keeps, handler, next });
const STEPS_A_GOAL = 4;

/** Predicates are told apart by name alone. The facts of `log/1` and the global variables start afresh for each goal. */
export class Oracle extends Store {
  /** Lists of rules are replaced, never changed, which gives the logical update view. */
  private rules = new Map<string, readonly Rule[]>();
  private choices: { readonly trail: number; readonly resume: () => Goals | undefined }[] = [];
  private log: Term[] = [];
  private globals: Record<string, Value> = {};

  constructor(
    clauses: readonly Clause[],
    private readonly library?: Oracle,
  ) {
    super();
    for (const clause of clauses) this.add(clause);
  }

  private add({ head, body }: Clause): void {
    const slots = new Map<Variable, Slot>();
    const { name, args } = partsOf(toPattern(head, slots));
    this.rules.set(name, [...(this.rules.get(name) ?? []), { args, body: toPattern(body, slots) }]);
  }

  /** A copy of the goal for each solution, and then the ball if one was thrown, or `error(Kind)` for an error. */
  answers(term: Term, limit: number = Infinity, budget: number = 50_000): Term[] {
    const answers: Term[] = [];
    const goal = build(toPattern(term, new Map()), []);
    const { rules } = this;
    [this.budget, this.choices, this.log, this.globals] = [budget, [], [], { count: 0n, held: '[]', armed: 'no' }];
    const keep = (): boolean => answers.push(this.toTerm(goal)) >= limit;
    const last: Goals = { goal: keep, frame: undefined, cut: 0, handler: undefined, next: undefined };
    try {
      const ball = this.run({ ...last, goal, next: last });
      if (ball === undefined) return answers;
      if (!isNamed(ball, 'error')) return [...answers, this.toTerm(ball)];
      return [...answers, compound('error', partsOf(walk(ball.args[0])).name)];
    } catch (thrown) {
      this.rules = rules;
      throw thrown instanceof RangeError ? new GaveUp() : thrown;
    } finally {
      this.undo(0);
    }
  }

  /** The log and the count that the latest goal left. */
  effects(): Term {
    return compound('effects', listTerm(this.log), this.toTerm(this.globals.count));
  }

  /** Returns a ball that nothing caught. */
  private run(first: Goals): Value | undefined {
    for (let goals: Goals | undefined = first; ;) {
      while (goals === undefined) {
        const choice = this.choices.pop();
        if (choice === undefined) return undefined;
        this.undo(choice.trail);
        goals = choice.resume();
      }
      const current: Goals = goals;
      if (this.woken !== undefined) {
        goals = {
          goal: this.woken,
          frame: undefined,
          cut: this.choices.length,
          handler: current.handler,
          next: current,
        };
        this.woken = undefined;
      } else if (typeof current.goal === 'function') {
        if (!current.goal()) goals = undefined;
        else if ((goals = current.next) === undefined) return undefined;
      } else {
        try {
          goals = this.step(current);
        } catch (thrown) {
          if (!(thrown instanceof Ball)) throw thrown;
          goals = this.recover(current.handler, thrown.term);
          if (goals === undefined) return thrown.term;
        }
      }
    }
  }

  private recover(handler: Handler | undefined, ball: Value): Goals | undefined {
    for (; handler !== undefined; handler = handler.recovery.handler) {
      this.choices.length = handler.choices;
      // Whether the catcher is tried before or after bindings are undone is left open.
      const hasBindings = this.trail.length > handler.trail;
      const before = hasBindings ? this.copy(handler.catcher, false) : undefined;
      this.undo(handler.trail);
      const caught = this.unify(handler.catcher, ball);
      if (this.woken !== undefined || (caught && before !== undefined && !this.unify(before, this.copy(ball))))
        giveUp();
      if (caught) return handler.recovery;
      this.undo(handler.trail);
    }
    return undefined;
  }

  private choose(resume: () => Goals | undefined, trail: number = this.trail.length): void {
    this.choices.push({ trail, resume });
  }

  /** Undefined is failure. */
  private step(goals: Goals): Goals | undefined {
    this.spend(STEPS_A_GOAL);
    const { frame, cut, next } = goals;
    const level = this.choices.length;
    const { name, args: parts } = partsOf(walk(goals.goal as Value));
    switch (name) {
      case ',':
        return then(goals, parts[0], then(goals, parts[1], next));
      case '!':
        this.choices.length = cut;
        return next;
      case ';': {
        const [left, right] = parts;
        let isOpen = true;
        this.choose(() => (isOpen ? then(goals, right, next) : undefined));
        if (!(left instanceof Struct) || (left.name !== '->' && left.name !== '*->')) return then(goals, left, next);
        const commit =
          left.name === '->'
            ? then(goals, '!', then(goals, left.args[1], next), level)
            : then(goals, () => !(isOpen = false), then(goals, left.args[1], next));
        return then(goals, left.args[0], commit, level + 1);
      }
      case '->':
        return then(goals, orElse(parts[0], parts[1], 'fail'), next);
      case 'once':
        return then(goals, orElse(parts[0], 'true', 'fail'), next);
      case '\\+':
        return then(goals, orElse(parts[0], 'fail', 'true'), next);
      case '\\=':
        return then(goals, orElse(new Struct('=', parts), 'fail', 'true'), next);
      case 'forall':
        return then(goals, struct('\\+', struct(',', struct('call', parts[0]), struct('\\+', parts[1]))), next);
    }
    const args = parts.map((part) => (frame === undefined ? walk(part) : build(part, frame)));
    const builtin = BUILTINS.get(name);
    if (builtin !== undefined) return builtin(this, args[0], args[1], args[2]) ? next : undefined;
    const rules = this.rules.get(name) ?? this.library?.rules.get(name);
    if (rules === undefined) return this.stepOnTerms(name, args, goals);
    return rules[0].args.length === args.length ? this.tryRules(rules, 0, args, goals) : giveUp();
  }

  private tryRules(rules: readonly Rule[], from: number, args: Value[], caller: Goals): Goals | undefined {
    const trail = this.trail.length;
    const cut = this.choices.length;
    for (let i = from; i < rules.length; i++) {
      const frame: Frame = [];
      this.spend(1);
      let at = 0;
      while (at < args.length && this.match(rules[i].args[at], frame, args[at])) at++;
      if (at === args.length) {
        if (i + 1 < rules.length) this.choose(() => this.tryRules(rules, i + 1, args, caller), trail);
        return { goal: rules[i].body, frame, cut, handler: caller.handler, next: caller.next };
      }
      this.undo(trail);
    }
    return undefined;
  }

  private call(handler: Handler | undefined, goal: Goals['goal'], next: Goals | undefined): Goals {
    return { goal, frame: undefined, cut: this.choices.length, handler, next };
  }

  /** Built-ins that call goals or keep state. */
  private stepOnTerms(name: string, args: Value[], { handler, next }: Goals): Goals | undefined {
    const [a, b, c] = args;
    const level = this.choices.length;
    switch (name) {
      case 'call': {
        const closure = partsOf(a);
        return this.call(handler, new Struct(closure.name, [...closure.args, ...args.slice(1)]), next);
      }
      case 'catch': {
        const inner = { choices: level, trail: this.trail.length, catcher: b, recovery: this.call(handler, c, next) };
        // What the last goal wakes runs before `true`, so within the catch.
        return this.call(inner, a, this.call(inner, 'true', next));
      }
      case 'findall': {
        const found: Value[] = [];
        const [, end] = itemsOf(c);
        if (end !== '[]' && !(end instanceof Ref)) giveUp();
        this.choose(() => this.call(handler, struct('=', c, listOf(found)), next));
        return this.call(
          handler,
          b,
          this.call(handler, () => found.push(this.copy(a)) < 0, next),
        );
      }
      case 'freeze':
        return this.call(handler, a instanceof Ref ? struct('$freeze', a, b) : b, next);
      case 'nb_getval':
      case 'b_getval':
        return this.unify(b, this.globals[a as string] ?? giveUp()) ? next : undefined;
      case 'b_setval':
        this.assign(this.globals, a === 'held' ? a : giveUp(), b);
        return next;
      case 'nb_setval':
        this.globals[a === 'count' || a === 'armed' ? a : giveUp()] = this.copy(b);
        return next;
      case 'assertz':
        if (isNamed(a, 'log')) this.log.push(this.toTerm(a.args[0]));
        else if (isNamed(a, ':-')) {
          const variables = new Map<Value, Variable>();
          this.rules = new Map(this.rules);
          this.add({ head: this.toTerm(a.args[0], variables), body: this.toTerm(a.args[1], variables) });
        } else giveUp();
        return next;
      case 'abolish':
        this.rules = new Map(this.rules);
        return this.rules.delete(partsOf(a).args[0] as string) ? next : giveUp();
    }
    return giveUp();
  }
}
