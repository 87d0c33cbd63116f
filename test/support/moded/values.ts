// The text of data and of expressions, by type.
import type { Random } from './random.js';

/** A list holds numbers. A tree is `nil` or `t(Left, Number, Right)`. A term is anything. */
export type Type = 'number' | 'list' | 'tree' | 'key' | 'term';

export const KEYS = ['a', 'b', 'c', 'red', 'green'];
export const FLOATS = [
  '0.5',
  '1.5',
  '2.0',
  '-0.25',
  '0.0',
  '-0.0',
  '0.1',
  '3.0',
  '1.0e10',
  '1.0e300',
  '9007199254740992.0',
];
export const EDGES = [15n, 30n, 30n, 31n, 32n, 53n, 62n, 63n, 63n, 64n, 70n].flatMap((bits) =>
  [2n ** bits - 2n, 2n ** bits - 1n, 2n ** bits, 1n - 2n ** bits, -(2n ** bits), -1n - 2n ** bits].map(String),
);
const MULTIPLIERS = ['31', '1000', '65599', '1103515245', '4294967296', '6364136223846793005'];
const MASKS = ['255', '1073741823', '2147483647', '4294967295', '9223372036854775807', '18446744073709551615'];
const MODULI = ['2', '3', '7', '-3', '256', '1000000007', '2147483648', '4294967296', '18446744073709551616'];

/** The variables that have values at a place in a clause. */
export class Scope {
  constructor(
    private readonly known: [string, Type][] = [],
    private readonly counter: { next: number } = { next: 0 },
  ) {}

  fresh(): string {
    return `V${this.counter.next++}`;
  }

  add(type: Type, name: string = this.fresh()): string {
    this.known.push([name, type]);
    return name;
  }

  of(type: Type): string[] {
    return this.known.filter(([, its]) => its === type || type === 'term').map(([name]) => name);
  }

  branch(): Scope {
    return new Scope([...this.known], this.counter);
  }
}

export class Values {
  /** The shares of constants that are floats, and near the edge of a representation. */
  private readonly floats: number;
  private readonly edges: number;

  constructor(protected readonly random: Random) {
    this.floats = random.pick([0, 0, 0, 0.03, 0.4]);
    this.edges = random.pick([0, 0, 0.03, 0.2]);
  }

  type(): Type {
    return this.random.pick(['number', 'number', 'number', 'list', 'list', 'list', 'tree', 'key', 'term', 'term']);
  }

  number(): string {
    const { random } = this;
    if (random.chance(this.floats)) return random.pick(FLOATS);
    return random.chance(this.edges) ? random.pick(EDGES) : `${random.below(8) - Number(random.chance(0.2))}`;
  }

  /** Without a scope it is ground. */
  structure(type: Type, size: number, scope?: Scope): string {
    const { random } = this;
    const part = (its: Type): string =>
      scope && random.chance(0.8) ? this.value(its, scope, size - 1) : this.structure(its, size - 1, scope);
    if (type === 'number') return this.number();
    if (type === 'key') return random.pick(KEYS);
    if (type === 'tree')
      return size <= 0 || random.chance(0.15) ? 'nil' : `t(${part('tree')},${part('number')},${part('tree')})`;
    if (type === 'list') {
      if (scope && size > 0 && random.chance(0.7)) return `[${part('number')}|${part('list')}]`;
      return `[${random.some(Number(size > 2), 2 * Math.max(size, 0), () => part('number'))}]`;
    }
    if (size <= 0) return random.chance(0.5) ? random.pick(KEYS) : `n(${part('number')})`;
    return random.weighted(
      [2, () => `n(${part('number')})`],
      [3, () => `f(${part('term')},${part('term')})`],
      [2, () => `g(${part('term')})`],
      [1, () => `(${part('key')} - ${part('number')})`],
      [1, () => part(this.type())],
    );
  }

  /** Mostly a variable, and a recent one, so that results are used. */
  value(type: Type, scope: Scope, size: number = 1): string {
    const { random } = this;
    const known = scope.of(type);
    if (known.length === 0 || random.chance(type === 'number' || size <= 0 ? 0.1 : 0.3))
      return this.structure(type, size, scope);
    return random.pick(random.chance(0.5) ? known.slice(-2) : known);
  }

  expression(scope: Scope, depth: number = 1 + Number(this.random.chance(0.3))): string {
    const { random } = this;
    if (depth <= 0) return this.value('number', scope);
    const part = (): string => this.expression(scope, depth - 1);
    const integral = this.floats > 0.1 ? 0.1 : 1;
    const wide = integral * (this.edges > 0 ? 2 : 0.4);
    return random.weighted(
      [6, () => `(${part()} ${random.pick(['+', '+', '-', '*'])} ${part()})`],
      [3, () => `(${part()} ${random.pick(['+', '-', '*'])} ${this.number()})`],
      [1, () => `${random.pick(['min', 'max'])}(${part()},${part()})`],
      [1, () => `${random.pick(['abs', '-', 'sign', 'truncate'])}(${part()})`],
      [
        integral,
        () =>
          `(${part()} ${random.pick(['//', 'mod', 'rem', 'div'])} ${random.chance(0.3) ? part() : random.pick(MODULI)})`,
      ],
      [integral, () => `(${part()} ${random.pick(['/\\', '\\/', 'xor'])} ${part()})`],
      [
        wide,
        () =>
          `(${part()} ${random.pick(['<<', '>>'])} ${random.pick(['1', '3', '13', '29', '31', '32', '33', '62', '63', '64', part()])})`,
      ],
      [wide, () => `(${part()} * ${random.pick(MULTIPLIERS)} + ${part()})`],
      [
        wide,
        () =>
          `((${part()} * ${random.pick(MULTIPLIERS)} ${random.pick(['+', '-', 'xor'])} ${part()}) ${random.chance(0.5) ? `/\\ ${random.pick(MASKS)}` : `mod ${random.pick(MODULI)}`})`,
      ],
      [0.1 + 8 * this.floats, () => `(${part()} / ${random.chance(0.5) ? part() : random.pick(['2', '2.0', '0.3'])})`],
      [4 * this.floats, () => `${random.pick(['float', 'sqrt', 'floor', 'ceiling'])}(${part()})`],
    );
  }

  /** A test and its complement. */
  guard(scope: Scope): [string, string] {
    const { random } = this;
    const relate = (left: string, right: string, ...pairs: string[]): [string, string] => {
      const [yes, no] = random.shuffled(random.pick(pairs).split(' '));
      return [`${left} ${yes} ${right}`, `${left} ${no} ${right}`];
    };
    const type = this.type();
    const operand = (): string => this.expression(scope, Number(random.chance(0.2)));
    const numbers = scope.of('number').length > 0 ? 1 : 0.05;
    return random.weighted(
      [7 * numbers, () => relate(operand(), operand(), '< >=', '> =<', '< >=', '> =<', '=:= =\\=', '< >', '=< >=')],
      [numbers, () => relate(`${operand()} mod 2`, '0', '=:= =\\=')],
      [3, () => relate(this.value(type, scope), this.value(type, scope), '== \\==', '= \\=', '@< @>=', '@> @=<')],
      [
        2,
        () => {
          const tests = [
            'var',
            'nonvar',
            'atom',
            'atomic',
            'integer',
            'float',
            'number',
            'compound',
            'callable',
            'is_list',
            'ground',
          ];
          const test = `${random.pick(tests)}(${this.value('term', scope, 0)})`;
          return [test, `\\+ ${test}`];
        },
      ],
    );
  }
}
