// The text of whole predicates, in the shapes that people write.
import { Bodies, callOf } from './bodies.js';
import type { Signature } from './bodies.js';
import { Scope } from './values.js';
import type { Type } from './values.js';

/** One form of the first argument: what it binds, and the smaller parts to recur on. */
interface Case {
  readonly pattern: string;
  readonly test?: string;
  readonly step?: string;
  readonly parts: readonly string[];
}
type CaseMaker = (scope: Scope) => Case;

const constant =
  (pattern: string): CaseMaker =>
  () => ({ pattern, parts: [] });
const cons: CaseMaker = (scope) => ({ pattern: `[${scope.add('number')}|T]`, parts: ['T'] });
const countDown =
  (test: string, parts: string[] = ['M']): CaseMaker =>
  (scope) => ({
    pattern: scope.add('number', 'N'),
    test,
    step: parts.length === 1 ? 'M is N - 1' : 'M is N - 1, K is N - 2',
    parts,
  });
const atMost =
  (bound: number): CaseMaker =>
  (scope) => ({ pattern: scope.add('number', 'N'), test: `N =< ${bound}`, parts: [] });

const RECURSIONS: [Type, CaseMaker[]][] = [
  ['list', [constant('[]'), cons]],
  ['list', [constant('[]'), cons]],
  ['list', [constant('[]'), cons]],
  ['list', [(scope) => ({ pattern: `[${scope.add('number')}|${scope.add('list')}]`, parts: [] }), cons]],
  [
    'list',
    [
      constant('[]'),
      (scope) => ({ pattern: `[${scope.add('number')}]`, parts: [] }),
      (scope) => ({ pattern: `[${scope.add('number')},${scope.add('number', 'Y')}|T]`, parts: ['[Y|T]'] }),
    ],
  ],
  ['tree', [constant('nil'), (scope) => ({ pattern: `t(L,${scope.add('number')},R)`, parts: ['L', 'R'] })]],
  [
    'tree',
    [constant('nil'), (scope) => ({ pattern: `t(L,${scope.add('number')},${scope.add('tree')})`, parts: ['L'] })],
  ],
  ['number', [constant('0'), countDown('N > 0')]],
  ['number', [atMost(0), countDown('N > 0')]],
  ['number', [atMost(1), countDown('N > 1', ['M', 'K'])]],
  [
    'term',
    [
      (scope) => ({ pattern: `n(${scope.add('number')})`, parts: [] }),
      () => ({ pattern: 'f(L,R)', parts: ['L', 'R'] }),
      () => ({ pattern: 'g(T)', parts: ['T'] }),
      (scope) => ({ pattern: scope.add('term', 'T'), test: 'T \\= f(_,_), T \\= g(_)', parts: [] }),
    ],
  ],
];

const clause = (head: string, body: readonly (string | undefined)[]): string => {
  const goals = body.filter((goal) => goal);
  return goals.length === 0 ? head : `${head} :- ${goals.join(', ')}`;
};

export class Predicates extends Bodies {
  /** The clauses of one more predicate, or of two that call each other. The last mostly joins the others up. */
  define(name: string, isFirst: boolean, isLast: boolean): string[] {
    return this.random.weighted(
      [isFirst ? 2 : 5, () => this.recursive(name)],
      [isLast ? 0 : isFirst ? 3 : 1, () => this.table(name)],
      [isLast ? 0 : isFirst ? 5 : 1, () => this.selecting(this.small(name))],
      [isLast ? 1 : 2, () => this.selecting(this.signature(name, this.type()))],
      [isFirst ? 0 : isLast ? 5 : 0.5, () => this.pipeline(name)],
      [isFirst ? 0 : 1.5, () => this.userHigherOrder(name) ?? this.recursive(name)],
    );
  }

  private signature(name: string, first: Type, counts: boolean = false): Signature {
    const { random } = this;
    const outputs = random.some(Number(random.chance(0.9)), 1 + Number(random.chance(0.6)), () => this.type());
    // An input of an output's type is its accumulator, or the end of a difference list.
    const inputs = [first, ...outputs.filter(() => random.chance(0.5)), ...random.some(0, 1, () => this.type())];
    const order = random.chance(0.25) ? random.shuffled([...inputs, ...outputs].map((_, i) => i)) : undefined;
    return { name, inputs, outputs, order, counts };
  }

  /** One that fits maplist/3, foldl/4 or a filter. */
  private small(name: string): Signature {
    const state = this.type();
    const [inputs, outputs] = this.random.pick<[Type[], Type[]]>([
      [['number'], ['number']],
      [['number', state], [state]],
      [['number'], []],
    ]);
    return { name, inputs: [...this.random.some(0, 1, () => this.type()), ...inputs], outputs };
  }

  private table(name: string): string[] {
    const { random } = this;
    const signature = this.signature(name, random.pick(['key', 'number', 'term']));
    const wrapper = random.pick(['n(#)', 'g(n(#))', 'f(a,n(#))', '(a - #)']);
    const column = (type: Type, isInput: boolean): string => {
      if (isInput && random.chance(signature.inputs.length > 1 ? 0.55 : 0.1)) return random.pick(['_', '_', '_', 'X']);
      if (isInput && type === 'term') return wrapper.replace('#', this.number());
      return this.structure(type, isInput ? 0 : random.pick([1, 1, 1, 4]));
    };
    const row = (input: (type: Type) => string): string =>
      callOf(signature, [...signature.inputs.map(input), ...signature.outputs.map((type) => column(type, false))]);
    const cuts = random.pick([0, 0, 0.3, 1]);
    const rows = random.some(2, random.pick([4, 4, 10]), () =>
      clause(
        row((type) => column(type, true)),
        [random.chance(cuts) ? '!' : ''],
      ),
    );
    if (random.chance(0.8)) rows.push(row(() => '_'));
    this.callable.push(signature);
    return rows;
  }

  private pattern(type: Type, scope: Scope): string {
    const { random } = this;
    if (random.chance(0.25) && scope.of(type).length > 0) return random.pick(scope.of(type));
    const part = (its: Type): string => (random.chance(0.25) ? this.pattern(its, scope) : scope.add(its));
    if (type === 'number' || type === 'key' || random.chance(0.25)) return this.structure(type, 0);
    if (type === 'list') return `[${part('number')}|${part('list')}]`;
    if (type === 'tree') return `t(${part('tree')},${part('number')},${part('tree')})`;
    return random.chance(0.5) ? `f(${part('term')},${part('term')})` : `n(${part('number')})`;
  }

  /** Gives an output its value in the head, or by a goal. */
  private output(type: Type, scope: Scope, goals: string[], inHead: boolean): string {
    if (inHead && this.random.chance(type === 'number' ? 0.4 : 0.7)) return this.value(type, scope, 2);
    const target = scope.fresh();
    goals.push(this.produce(target, type, scope, Number(this.random.chance(0.4))));
    return target;
  }

  /** Clauses told apart by patterns and guards. */
  private selecting(signature: Signature): string[] {
    const { random } = this;
    const base = new Scope();
    const inputs = signature.inputs.map((type) => base.add(type));
    const guards = this.guard(base);
    const style = random.pick(['cut', 'cut', 'complement', 'patterns', 'patterns', 'single']);
    const count = style === 'single' ? 1 : style === 'complement' ? 2 : 2 + random.below(2);
    const clauses = random.some(count, count, (i) => {
      const isLast = i === count - 1;
      const hasPatterns = style === 'patterns' && !isLast;
      const scope = hasPatterns ? new Scope() : base.branch();
      const args = hasPatterns
        ? signature.inputs.map((type) => (random.chance(0.6) ? this.pattern(type, scope) : scope.add(type)))
        : inputs;
      const test =
        style === 'complement'
          ? [guards[i]]
          : isLast
            ? []
            : hasPatterns
              ? [random.pick(['!', '!', ''])]
              : [this.condition(scope, 1), '!'];
      const goals = this.goals(scope, 0, Number(random.chance(0.5)), 1);
      const outputs = signature.outputs.map((type) => this.output(type, scope, goals, true));
      const isEarly = (hasPatterns || style === 'complement') && random.chance(0.2);
      return clause(callOf(signature, [...args, ...outputs]), isEarly ? [...goals, ...test] : [...test, ...goals]);
    });
    this.callable.push(signature);
    return clauses;
  }

  private pipeline(name: string): string[] {
    const signature = this.signature(name, this.random.pick(this.callable).inputs[0]);
    const scope = new Scope();
    const inputs = signature.inputs.map((type) => scope.add(type));
    const goals = this.goals(scope, 1, 3, 2);
    const outputs = signature.outputs.map((type) => this.output(type, scope, goals, true));
    this.callable.push(signature);
    return [clause(callOf(signature, [...inputs, ...outputs]), goals)];
  }

  private userHigherOrder(name: string): string[] | undefined {
    const scope = new Scope();
    const list = scope.add('list');
    scope.add('number', 'P');
    const loop = `${name}_each`;
    const shapes: [Type[], Type[], string[]][] = [
      [['number'], ['number'], [`${loop}([],_,[])`, `${loop}([X|Xs],G,[Y|Ys]) :- call(G,X,Y), ${loop}(Xs,G,Ys)`]],
      [
        ['number'],
        [],
        [`${loop}([],_,[])`, `${loop}([X|Xs],G,Ys) :- (call(G,X) -> Ys = [X|Zs] ; Ys = Zs), ${loop}(Xs,G,Zs)`],
      ],
      [['number'], [], [`${loop}([X|Xs],G,[X|Ys]) :- call(G,X), !, ${loop}(Xs,G,Ys)`, `${loop}(Xs,_,Xs)`]],
      [['number', 'list'], ['list'], [`${loop}([],_,[])`, `${loop}([X|Xs],G,Z) :- ${loop}(Xs,G,Y), call(G,X,Y,Z)`]],
      [
        ['number', 'number'],
        ['number'],
        [`${loop}([X,Y|Xs],G,[Z|Zs]) :- !, call(G,X,Y,Z), ${loop}([Z|Xs],G,Zs)`, `${loop}(_,_,[])`],
      ],
    ];
    for (const [inputs, outputs, clauses] of this.random.shuffled(shapes)) {
      const [first, second] = [0, 1].map(() => this.closure(scope, inputs, outputs));
      if (first === undefined) continue;
      this.callable.push({ name, inputs: ['list', 'number'], outputs: ['list'] });
      const body = this.random.chance(0.5)
        ? `${loop}(${list},${first},R)`
        : `${loop}(${list},${first},Q), ${loop}(Q,${second},R)`;
      return [...clauses, `${name}(${list},P,R) :- ${body}`];
    }
    return undefined;
  }

  private recursive(name: string): string[] {
    const { random } = this;
    const [type, cases] = random.pick(RECURSIONS);
    const signature = this.signature(name, type, type === 'number');
    const twin = random.chance(0.15) ? { ...signature, name: `${name}_twin` } : signature;
    const clausesOf = (own: Signature, callee: Signature): string[] =>
      (random.chance(0.25) ? [...cases].reverse() : cases).flatMap((makeCase) =>
        this.recursiveCase(own, callee, makeCase),
      );
    const clauses = [...clausesOf(signature, twin), ...(twin === signature ? [] : clausesOf(twin, signature))];
    this.callable.push(signature);
    return clauses;
  }

  private recursiveCase(own: Signature, callee: Signature, makeCase: CaseMaker): string[] {
    const { random } = this;
    const scope = new Scope();
    const form = makeCase(scope);
    const others = own.inputs.slice(1).map((type) => scope.add(type));
    const whole = (inner: Scope, before: string[], isRecursive: boolean = true): string => {
      const [outputs, goals] = this.arm(callee, isRecursive ? form : { ...form, parts: [] }, others, inner);
      return clause(callOf(own, [form.pattern, ...others, ...outputs]), [form.test, ...before, ...goals]);
    };
    if (form.parts.length === 0) return [whole(scope, random.chance(0.25) ? ['!'] : [])];
    const [first, second] = [scope.branch(), scope.branch()];
    const [yes, no] = this.guard(scope);
    const goesOn = random.chance(0.8);
    return random.weighted(
      [4, () => [whole(scope, [])]],
      [2, () => [whole(first, [yes], goesOn), whole(second, [no])]],
      [2, () => [whole(first, [this.condition(first, 0), '!'], goesOn), whole(second, [])]],
      [0.7, () => [whole(first, [], goesOn), whole(second, [])]],
      [
        3,
        () => {
          const targets = own.outputs.map(() => scope.fresh());
          const branch = (inner: Scope, isRecursive: boolean): string => {
            const [outputs, goals] = this.arm(callee, isRecursive ? form : { ...form, parts: [] }, others, inner);
            return [...outputs.map((output, i) => `${targets[i]} = ${output}`), ...goals].join(', ') || 'true';
          };
          const choice = `(${this.condition(first, 0)} -> ${branch(first, goesOn)} ; ${branch(second, true)})`;
          return [clause(callOf(own, [form.pattern, ...others, ...targets]), [form.test, choice])];
        },
      ],
    );
  }

  /** The outputs and the goals of one way through a case. */
  private arm(callee: Signature, { parts, step }: Case, others: readonly string[], scope: Scope): [string[], string[]] {
    const { random } = this;
    const goals = this.goals(scope, 0, Number(random.chance(parts.length > 0 ? 0.7 : 0.2)), 1);
    const types = callee.inputs.slice(1);
    if (parts.length === 0) {
      const ending = (type: Type): string =>
        types.includes(type) && random.chance(0.8)
          ? others[types.indexOf(type)]
          : this.output(type, scope, goals, true);
      return [callee.outputs.map(ending), goals];
    }
    if (step) goals.push(step);
    const wrapped = (type: Type, inner: string): string =>
      type === 'list'
        ? `[${this.value('number', scope)}|${inner}]`
        : type === 'tree'
          ? `t(${random.shuffled([inner, this.value('tree', scope, 0)]).join(`,${this.value('number', scope)},`)})`
          : type === 'term'
            ? `f(${random.shuffled([inner, this.value('term', scope, 0)])})`
            : inner;
    const computed = (from: string): string => {
      const target = scope.fresh();
      goals.push(
        `${target} is ${from} ${random.pick(['+', '+', '-', '*'])} ${this.expression(scope, random.below(2))}`,
      );
      return target;
    };
    let results: string[] = [];
    const earlier = scope.branch();
    for (const part of parts) {
      const inputs = types.map((type, i) => {
        const threaded = results[callee.outputs.indexOf(type)];
        if (threaded !== undefined && random.chance(0.7)) return threaded;
        if (random.chance(0.4)) return others[i];
        if (random.chance(0.3)) return this.output(type, scope, goals, true);
        return type === 'number' ? computed(others[i]) : wrapped(type, others[i]);
      });
      results.forEach((result, i) => scope.add(callee.outputs[i], result));
      results = callee.outputs.map(() => earlier.fresh());
      goals.push(callOf(callee, [part, ...inputs, ...results]));
    }
    const isTail = random.chance(0.55);
    const outputs = callee.outputs.map((type, i) => {
      if (isTail) return random.chance(0.3) ? results[i] : wrapped(type, results[i]);
      scope.add(type, results[i]);
      return type === 'number' && random.chance(0.7) ? computed(results[i]) : this.output(type, scope, goals, true);
    });
    if (random.chance(0.08)) goals.push(random.pick(['!', this.guard(scope)[0], this.goal(scope, 1)]));
    return [outputs, goals];
  }
}
