// The text of goals that are well typed and well moded, so that most succeed.
import type { Random } from './random.js';
import { Values } from './values.js';
import type { Scope, Type } from './values.js';

export interface Signature {
  readonly name: string;
  readonly inputs: readonly Type[];
  readonly outputs: readonly Type[];
  /** Where the arguments go, if not inputs and then outputs. */
  readonly order?: readonly number[];
  /** The first input is counted down, so it must be small. */
  readonly counts?: boolean;
}

/** What changes an engine for good, so that most batches must do without. */
export interface Features {
  readonly attributes: boolean;
  readonly lastingChanges: boolean;
}

export function callOf({ name, order }: Signature, args: readonly string[]): string {
  return `${name}(${order?.map((at) => args[at]) ?? args})`;
}

export const COUNT_UP = (old: string, now: string): string =>
  `nb_getval(count,${old}), ${now} is ${old} + 1, nb_setval(count,${now})`;

export class Bodies extends Values {
  /** Those made so far. */
  readonly callable: Signature[] = [];
  /** How much this program likes side effects, exceptions and built-ins. Most have none of one kind or another. */
  private readonly effects: number;
  private readonly exceptions: number;
  private readonly builtins: number;

  constructor(
    random: Random,
    private readonly features: Features,
  ) {
    super(random);
    this.effects = random.pick([0, 0, 1, 3]);
    this.exceptions = random.pick([0, 0, 0.5, 2]);
    this.builtins = random.pick([0, 0.5, 1, 4]);
  }

  goals(scope: Scope, least: number, most: number, depth: number): string[] {
    return this.random.some(least, most, () => this.goal(scope, depth));
  }

  /** `target` is the output of the given type. Other outputs join the scope, or are sometimes given. */
  private call(callee: Signature, scope: Scope, target?: [string, Type]): string {
    const { random } = this;
    const inputs = callee.inputs.map((type, i) =>
      i === 0 && callee.counts && random.chance(0.7) ? `${random.below(5)}` : this.value(type, scope, 2),
    );
    const at = target ? callee.outputs.lastIndexOf(target[1]) : -1;
    const outputs = callee.outputs.map((type, i) =>
      i === at
        ? target![0]
        : random.chance(0.06)
          ? this.value(type, scope)
          : random.chance(0.08)
            ? '_'
            : scope.add(type),
    );
    return callOf(callee, [...inputs, ...outputs]);
  }

  private anyCall(scope: Scope): string {
    const { random, callable } = this;
    if (callable.length > 0 && random.chance(0.9)) return this.call(random.pick(callable), scope);
    const list = this.value('list', scope, 2);
    return random.chance(0.5) ? `member(${scope.add('number')},${list})` : `between(1,3,${scope.add('number')})`;
  }

  /** A closure that lacks arguments of these types. */
  closure(scope: Scope, inputs: readonly Type[], outputs: readonly Type[]): string | undefined {
    const fitting = this.callable.filter(
      (each) =>
        !each.order && `${each.outputs}` === `${outputs}` && `${each.inputs.slice(-inputs.length)}` === `${inputs}`,
    );
    if (fitting.length === 0) return undefined;
    const { name, inputs: all } = this.random.pick(fitting);
    const given = all.slice(0, -inputs.length).map((type) => this.value(type, scope));
    return given.length === 0 ? name : `${name}(${given})`;
  }

  condition(scope: Scope, depth: number): string {
    return this.random.weighted(
      [5, () => this.guard(scope)[0]],
      [3, () => this.anyCall(scope)],
      [2, () => `${this.anyCall(scope)}, ${this.guard(scope)[0]}`],
      [1, () => `${this.value('list', scope)} = [${scope.add('number')}|${scope.add('list')}]`],
      [1, () => `\\+ ${this.anyCall(scope.branch())}`],
      [0.5, () => `(${this.guard(scope)[0]} ; ${this.guard(scope)[0]})`],
      [depth > 0 ? 1.5 : 0, () => `${this.goal(scope, depth - 1)}, ${this.guard(scope)[0]}`],
    );
  }

  /** A goal that gives `target` a value. */
  produce(target: string, type: Type, scope: Scope, depth: number): string {
    const { random } = this;
    const callees = this.callable.filter(({ outputs }) => outputs.includes(type));
    const nested = depth > 0 ? 1 : 0;
    const arm = (inner: Scope): string =>
      [
        ...this.goals(inner, 0, Number(random.chance(0.4)), depth - 1),
        this.produce(target, type, inner, depth - 1),
      ].join(', ');
    const plain = (): string =>
      type === 'number' && random.chance(0.85)
        ? `${target} is ${this.expression(scope)}`
        : `${target} = ${this.value(type, scope, 2)}`;
    const inner = scope.branch();
    return random.weighted(
      [5, plain],
      [callees.length > 0 ? 5 : 0, () => this.call(random.pick(callees), scope, [target, type])],
      [callees.length > 0 ? 1 : 0, () => `once(${this.call(random.pick(callees), scope, [target, type])})`],
      [
        3 * nested,
        () =>
          `(${this.condition(inner, depth - 1)} ${random.chance(0.15) ? '*->' : '->'} ${arm(inner)} ; ${arm(scope.branch())})`,
      ],
      [0.6 * nested, () => `(${arm(inner)} ; ${arm(scope.branch())})`],
      [
        0.3 * nested,
        () => `(${this.condition(inner, 0)} -> ${arm(inner)} ; true), (var(${target}) -> ${plain()} ; true)`,
      ],
      [
        type === 'list' ? nested : 0,
        () => {
          const goal = this.condition(inner, 0);
          return `findall(${this.value('number', inner)},(${goal}),${target})`;
        },
      ],
      [
        this.exceptions * nested,
        () => {
          const handling = scope.branch();
          const catcher = random.chance(0.6)
            ? `ball(${handling.add('term')})`
            : random.pick(['error(_,_)', 'error(type_error(_,_),_)', 'error(evaluation_error(_),_)', '_']);
          return `catch((${arm(inner)}),${catcher},(${arm(handling)}))`;
        },
      ],
      [2, () => this.higherOrder(target, type, scope) ?? plain()],
      [this.builtins, () => this.builtin(target, type, scope)],
    );
  }

  private higherOrder(target: string, type: Type, scope: Scope): string | undefined {
    const list = this.value('list', scope, 2);
    const mapper = type === 'list' && this.closure(scope, ['number'], ['number']);
    if (mapper) return `maplist(${mapper},${list},${target})`;
    const folder = this.closure(scope, ['number', type], [type]);
    if (folder) return `foldl(${folder},${list},${this.value(type, scope)},${target})`;
    const input = this.type();
    const closure = this.closure(scope, [input], [type]);
    const held = scope.fresh();
    return closure && `${held} = ${closure}, call(${held},${this.value(input, scope)},${target})`;
  }

  private builtin(target: string, type: Type, scope: Scope): string {
    const { random } = this;
    const value = (its: Type): string => this.value(its, scope);
    const box = scope.fresh();
    const index = (): number => 1 + random.below(2);
    const general = [
      () => `copy_term(${value(type)},${target})`,
      () => `${box} = f(${value(type)},${value(type)}), arg(${index()},${box},${target})`,
      () =>
        `${box} = f(${value(type)},${value(type)}), ${this.change(box, type, scope)}, ${random.chance(0.5) ? `arg(${index()},${box},${target})` : `${box} = f(${target},_)`}`,
      () => `functor(${box},f,2), arg(1,${box},${value(type)}), ${box} = f(${target},${scope.add('term')})`,
      () => `b_setval(held,${value(type)}), ${this.goal(scope, 0)}, b_getval(held,${target})`,
    ];
    const special: Record<Type, (() => string)[]> = {
      number: [
        () => `length(${value('list')},${target})`,
        () => `functor(${value('term')},_,${target})`,
        () => `atom_length(${value('key')},${target})`,
      ],
      list: [
        () => `msort(${value('list')},${target})`,
        () => `append(${value('list')},${value('list')},${target})`,
        () => `${box} =.. [f|${value('list')}], ${box} =.. [_|${target}]`,
      ],
      tree: general,
      key: [
        () => `compare(${target},${value('term')},${value('term')})`,
        () => `functor(${value('tree')},${target},_)`,
      ],
      term: [
        () => `${value('term')} =.. ${target}`,
        () => `${target} =.. [g,${value('term')}]`,
        () => `copy_term(f(${value('term')},${box},${box}),${target})`,
        () => `b_getval(held,${target})`,
      ],
    };
    return random.pick(random.chance(0.5) ? general : special[type])();
  }

  private change(box: string, type: Type, scope: Scope): string {
    const change = `setarg(1,${box},${this.value(type, scope)})`;
    const test = this.condition(scope.branch(), 0);
    scope.add('term', box);
    return this.random.pick([
      change,
      `(${change}, ${test} -> true ; true)`,
      `(${test} -> ${change} ; true)`,
      `(${change} ; true)`,
    ]);
  }

  effect(scope: Scope): string {
    return this.random.chance(0.7)
      ? `assertz(log(${this.value('term', scope)}))`
      : COUNT_UP(scope.fresh(), scope.add('number'));
  }

  /** A goal to be woken by the variable. */
  suspension(variable: string, scope: Scope): string {
    const woken = this.random.weighted(
      [4, () => `assertz(log(woken(${variable})))`],
      [1, () => 'fail'],
      [2, () => `${variable} \\== ${this.structure(this.type(), 0)}`],
      [
        2,
        () => `${this.value('term', scope)} = ${this.random.chance(0.5) ? variable : this.structure(this.type(), 0)}`,
      ],
      [1, () => `(${scope.fresh()} = ${variable} ; assertz(log(again)))`],
      [0.5, () => `throw(ball(${variable}))`],
    );
    return this.random.chance(0.2) ? `put_attr(${variable},user,${this.number()})` : `freeze(${variable},(${woken}))`;
  }

  goal(scope: Scope, depth: number): string {
    const { random } = this;
    const produced = (type: Type, before: (target: string) => string = () => ''): string => {
      const target = scope.fresh();
      const goal = before(target) + this.produce(target, type, scope, depth);
      scope.add(type, target);
      return goal;
    };
    const inner = scope.branch();
    return random.weighted(
      [8, () => produced(this.type())],
      [3, () => this.anyCall(scope)],
      [0.5, () => `${this.anyCall(scope)}, !`],
      [0.4, () => `\\+ \\+ ${this.anyCall(inner)}`],
      [0.3, () => `forall(${this.anyCall(inner)},(${this.effects > 0 ? this.effect(inner) : this.guard(inner)[0]}))`],
      [0.3, () => `(${this.guard(scope)[0]} -> ${random.pick(['!', 'fail'])} ; true)`],
      [2 * this.effects, () => this.effect(scope)],
      [this.exceptions, () => `(${this.guard(scope)[0]} -> throw(ball(${this.value('term', scope)})) ; true)`],
      [
        0.2 * this.builtins,
        () => {
          const tree = this.value('tree', scope, 0);
          return `(compound(${tree}) -> setarg(2,${tree},${this.value('number', scope)}) ; true)`;
        },
      ],
      [
        this.features.attributes ? 2 : 0,
        () => produced(this.type(), (target) => `${this.suspension(target, scope)}, `),
      ],
      [
        this.features.attributes ? 0.5 : 0,
        () =>
          produced('number', () => `(get_attr(${this.value('term', scope, 0)},user,V) -> assertz(log(V)) ; true), `),
      ],
      [
        this.features.lastingChanges ? 2 : 0,
        () => {
          const [box, old, now] = [scope.fresh(), inner.add('number'), scope.fresh()];
          const loop = `${this.anyCall(scope.branch())}, arg(1,${box},${old}), ${now} is ${old} + ${this.expression(inner)}, nb_setarg(1,${box},${now}), fail`;
          return `${box} = c(0), (${loop} ; ${box} = c(${scope.add('number')}))`;
        },
      ],
    );
  }
}
