// Random constraints over four variables. Each is its Prolog text with a JavaScript function that evaluates it, which
// gives undefined for an expression without a value.
import fc from 'fast-check';

export const NAMES = ['W', 'X', 'Y', 'Z'];

const floorDivide = (a, b) => (a - (((a % b) + b) % b)) / b;
const dividing = (operation) => (a, b) => (b === 0n ? undefined : operation(a, b));
const power = (a, b) => (b >= 0n ? a ** b : a * a === 1n ? a ** -b : undefined);
const bitsOf = (a) => a.toString(2);

const BINARY = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '//': dividing((a, b) => a / b),
  div: dividing(floorDivide),
  rem: dividing((a, b) => a % b),
  mod: dividing((a, b) => a - b * floorDivide(a, b)),
  min: (a, b) => (a < b ? a : b),
  max: (a, b) => (a > b ? a : b),
};
const BITWISE = { '/\\': (a, b) => a & b, '\\/': (a, b) => a | b, xor: (a, b) => a ^ b };
/** Their right operand is kept small. */
const GROWING = { '^': power, '<<': (a, b) => a << b, '>>': (a, b) => a >> b };
const UNARY = { '-': (a) => -a, abs: (a) => (a < 0n ? -a : a) };
const UNARY_BITWISE = {
  '\\': (a) => ~a,
  msb: (a) => (a > 0n ? BigInt(bitsOf(a).length - 1) : undefined),
  lsb: (a) => (a > 0n ? BigInt(bitsOf(a & -a).length - 1) : undefined),
  popcount: (a) => (a >= 0n ? BigInt(bitsOf(a).replaceAll('0', '').length) : undefined),
};
const COMPARISONS = {
  '#=': (a, b) => a === b,
  '#\\=': (a, b) => a !== b,
  '#<': (a, b) => a < b,
  '#>': (a, b) => a > b,
  '#=<': (a, b) => a <= b,
  '#>=': (a, b) => a >= b,
};
const CONNECTIVES = {
  '#/\\': (p, q) => p && q,
  '#\\/': (p, q) => p || q,
  '#\\': (p, q) => p !== q,
  '#==>': (p, q) => !p || q,
  '#<==': (p, q) => p || !q,
  '#<==>': (p, q) => p === q,
};

const constant = (value, text = `${value}`) => ({ text, evaluate: () => value });
const listOf = (parts) => ({
  text: `[${parts.map(({ text }) => text)}]`,
  evaluate: (values) => parts.map(({ evaluate }) => evaluate(values)),
});
const list = (item, minLength, maxLength = minLength) => fc.array(item, { minLength, maxLength }).map(listOf);

/** A compound term with the name and meaning of an entry of the table. */
const applied = (table, ...operands) =>
  fc.tuple(fc.constantFrom(...Object.keys(table)), ...operands).map(([name, ...parts]) => ({
    text: `${name}(${parts.map(({ text }) => text)})`,
    evaluate: (values) => {
      const results = parts.map(({ evaluate }) => evaluate(values));
      if (results.includes(undefined)) return name.startsWith('#') ? false : undefined;
      return table[name](...results);
    },
  }));

const integer = (min, max) => fc.integer({ min, max }).map((n) => constant(BigInt(n)));
const variable = fc.nat(NAMES.length - 1).map((i) => ({ text: NAMES[i], evaluate: (values) => values[i] }));
const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const leaf = weighted([3, variable], [1, integer(-3, 4)]);

export const domain = fc
  .array(fc.tuple(fc.integer({ min: -5, max: 3 }), fc.integer({ min: 0, max: 6 })), { minLength: 1, maxLength: 2 })
  .map((intervals) => {
    const values = intervals.flatMap(([low, width]) => Array.from({ length: width + 1 }, (_, i) => low + i));
    const text = intervals.map(([low, width]) => `(${low})..(${low + width})`).join(' \\/ ');
    return constant([...new Set(values)].sort((a, b) => a - b).map(BigInt), text);
  });

export function expression(depth) {
  if (depth === 0) return leaf;
  const operand = expression(depth - 1);
  return weighted(
    [6, leaf],
    [18, applied(BINARY, operand, operand)],
    [3, applied(UNARY, operand)],
    [3, applied({ '^': power }, operand, leaf)],
    [1, applied(GROWING, operand, leaf)],
    [1, applied(BITWISE, operand, operand)],
    [1, applied(UNARY_BITWISE, operand)],
    [1, fc.constantFrom(2n ** 30n, -(2n ** 70n), 12n).map((n) => constant(n))],
  );
}

const linear = fc
  .array(applied({ '*': BINARY['*'] }, integer(-3, 3), leaf), { minLength: 1, maxLength: 4 })
  .map((terms) => ({
    text: terms.map(({ text }) => text).join(' + '),
    evaluate: (values) => total(listOf(terms).evaluate(values)),
  }));
const distance = applied({ abs: UNARY.abs }, applied({ '-': BINARY['-'] }, variable, variable));

export const comparison = fc.oneof(
  applied(COMPARISONS, expression(2), expression(1)),
  applied({ '#=': COMPARISONS['#='] }, variable, expression(1)),
  applied(COMPARISONS, fc.oneof(linear, distance), leaf),
);

function formula(depth) {
  if (depth === 0) return weighted([4, comparison], [1, applied({ in: (n, set) => set.includes(n) }, leaf, domain)]);
  const operand = fc.oneof(formula(0), formula(depth - 1));
  return weighted([5, applied(CONNECTIVES, operand, operand)], [1, applied({ '#\\': (p) => !p }, operand)]);
}

const truthIs = (p, b) => b === BigInt(p);
export const reified = fc.oneof(formula(2), applied({ truth_is: truthIs }, formula(1), variable));

const total = (numbers) => numbers.reduce((a, b) => a + b, 0n);
const distinct = (xs) => new Set(xs).size === xs.length;
const everyPair = (xs, holds) => xs.every((x, i) => xs.slice(i + 1).every((y) => holds(x, y)));
const lexical = (xs, ys) => xs.length === 0 || xs[0] < ys[0] || (xs[0] === ys[0] && lexical(xs.slice(1), ys.slice(1)));
const relation = (...names) => fc.constantFrom(...names).map((name) => constant(COMPARISONS[name], name));
const anyRelation = relation(...Object.keys(COMPARISONS));
const record = (name, ...fields) => applied({ [name]: (...values) => values }, ...fields);
const leaves = list(leaf, 0, 4);

function isCircuit(xs) {
  let at = 1n;
  const visited = xs.map(() => (at = xs[Number(at) - 1]));
  return at === 1n && distinct(visited);
}

function fitsLimit(tasks, [[limit]]) {
  const useAt = (time) => total(tasks.map(([start, , end, use]) => (start <= time && time < end ? use : 0n)));
  return tasks.every(
    ([start, span, end, use]) => span > 0n && use >= 0n && start + span === end && useAt(start) <= limit,
  );
}

const hasCounts = (xs, pairs) =>
  xs.every((x) => pairs.some(([key]) => key === x)) &&
  pairs.every(([key, count]) => BigInt(xs.filter((x) => x === key).length) === count);
const counts = fc.tuple(...[0, 1, 2].map((key) => record('-', integer(key, key), leaf))).map(listOf);

/** The end of the task is a variable of its own. */
const task = fc.tuple(leaf, fc.oneof(integer(1, 3), leaf), fc.oneof(integer(0, 2), leaf)).map((parts) => ({
  text: `task(${parts[0].text},${parts[1].text},_,${parts[2].text},_)`,
  evaluate: (values) => {
    const [start, span, use] = listOf(parts).evaluate(values);
    return [start, span, start + span, use];
  },
}));

const separate = (x, width, y, otherWidth) => x + width <= y || y + otherWidth <= x;
const isSerial = (starts, spans) =>
  everyPair([...starts.keys()], (i, j) => separate(starts[i], spans[i], starts[j], spans[j]));
const areDisjoint = (rectangles) =>
  everyPair(rectangles, ([x, w, y, h], [u, v, z, g]) => separate(x, w, u, v) || separate(y, h, z, g));
const order = fc.constantFrom('<', '=', '>').map((name) => constant(COMPARISONS[`#${name}`], name));

export const global = fc.oneof(
  applied({ all_different: distinct, all_distinct: distinct }, leaves),
  applied({ sum: (xs, holds, n) => holds(total(xs), n) }, leaves, anyRelation, expression(1)),
  applied(
    { scalar_product: (as, xs, holds, n) => holds(total(xs.map((x, i) => as[i] * x)), n) },
    ...[list(integer(-4, 4), 3), list(leaf, 3), anyRelation, leaf],
  ),
  applied({ element: (i, xs, x) => xs[Number(i) - 1] === x }, leaf, leaves, leaf),
  applied(
    { tuples_in: (tuples, rows) => tuples.every((tuple) => rows.some((row) => `${row}` === `${tuple}`)) },
    ...[list(list(leaf, 2), 1, 2), list(list(integer(-1, 2), 2), 0, 12)],
  ),
  applied({ global_cardinality: hasCounts }, leaves, counts),
  applied({ circuit: isCircuit }, fc.shuffledSubarray([0, 1, 2, 3], { minLength: 1 }).map(variablesAt)),
  applied({ lex_chain: (lists) => everyPair(lists, lexical) }, list(list(leaf, 2), 2, 3)),
  applied({ chain: everyPair }, leaves, relation('#=', '#<', '#>', '#=<', '#>=')),
  applied({ zcompare: (holds, x, y) => holds(x, y) }, order, leaf, leaf),
  applied({ serialized: isSerial }, list(leaf, 3), list(integer(0, 3), 3)),
  applied({ disjoint2: areDisjoint }, list(record('r', leaf, integer(1, 3), leaf, integer(1, 3)), 2, 3)),
  applied({ cumulative: fitsLimit }, list(task, 1, 3), list(record('limit', integer(1, 3)), 1)),
);

function variablesAt(indexes) {
  return listOf(indexes.map((i) => ({ text: NAMES[i], evaluate: (values) => values[i] })));
}

/** Binds two variables at once, so that one hook runs while the other is still due. */
export const unification = applied({ '=': (a, b) => `${a}` === `${b}` }, list(variable, 2), list(leaf, 2));
