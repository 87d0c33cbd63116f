// The oracle's built-ins that have at most one solution and need only terms.
import { evaluate, evaluateBoth } from './oracle-arithmetic.js';
import {
  Ball,
  error,
  giveUp,
  isNumber,
  itemsOf,
  listOf,
  Ref,
  struct,
  Struct,
  typeError,
  UNKNOWN,
  walk,
} from './oracle-terms.js';
import type { Store, Value } from './oracle-terms.js';

/** The arguments are dereferenced. */
type Builtin = (store: Store, a: Value, b: Value, c: Value) => boolean;

const type =
  (holds: (term: Value) => boolean): Builtin =>
  (_, a) =>
    a === UNKNOWN ? giveUp() : holds(a);
const comparison =
  (holds: (a: bigint | number, b: bigint | number) => boolean): Builtin =>
  (store, a, b) =>
    holds(...evaluateBoth(store, a, b));
const order =
  (holds: (sign: number) => boolean): Builtin =>
  (store, a, b) =>
    holds(store.compare(a, b));

function properList(list: Value): Value[] {
  const [items, end] = itemsOf(list);
  if (end !== '[]') throw end instanceof Ref ? error('instantiation_error') : typeError();
  return items;
}

/** Whether an output that can be no list is an error or a failure is undefined. */
function unifyList(store: Store, output: Value, items: Value[]): boolean {
  const [, end] = itemsOf(output);
  return end === '[]' || end instanceof Ref ? store.unify(output, listOf(items)) : giveUp();
}

function unifyCount(store: Store, output: Value, count: number): boolean {
  return output instanceof Ref || (typeof output === 'bigint' && output >= 0n)
    ? store.unify(output, BigInt(count))
    : giveUp();
}

function changeArgument(how: 'setarg' | 'nb_setarg'): Builtin {
  return (store, index, term, value) => {
    if (typeof index !== 'bigint' || index < 0n || !(term instanceof Struct)) return giveUp();
    if (index < 1n || index > term.args.length) return false;
    const at = Number(index) - 1;
    // A variable may live in the very cell that changes.
    if (
      term.args[at] instanceof Ref ||
      value instanceof Ref ||
      (term.history ?? how) !== how ||
      store.contains(value, term)
    )
      giveUp();
    term.history = how;
    if (how === 'setarg') store.assign(term.args, at, value);
    else term.args[at] = value instanceof Struct ? giveUp() : value;
    return true;
  };
}

export const BUILTINS = new Map<string, Builtin>(
  Object.entries<Builtin>({
    true: () => true,
    fail: () => false,
    '=': (store, a, b) => store.unify(a, b),
    is: (store, a, b) => store.unify(a, evaluate(store, b)),
    '<': comparison((a, b) => a < b),
    '>': comparison((a, b) => a > b),
    '=<': comparison((a, b) => a <= b),
    '>=': comparison((a, b) => a >= b),
    '=:=': comparison((a, b) => a == b),
    '=\\=': comparison((a, b) => a != b),
    '==': (store, a, b) => store.compare(a, b, false) === 0,
    '\\==': (store, a, b) => store.compare(a, b, false) !== 0,
    '@<': order((sign) => sign < 0),
    '@>': order((sign) => sign > 0),
    '@=<': order((sign) => sign <= 0),
    '@>=': order((sign) => sign >= 0),
    var: type((term) => term instanceof Ref),
    nonvar: type((term) => !(term instanceof Ref)),
    atom: type((term) => typeof term === 'string'),
    atomic: type((term) => typeof term !== 'object'),
    integer: type((term) => typeof term === 'bigint'),
    float: type((term) => typeof term === 'number'),
    number: type(isNumber),
    compound: type((term) => term instanceof Struct),
    callable: type((term) => term instanceof Struct || typeof term === 'string'),
    is_list: type((term) => itemsOf(term)[1] === '[]'),
    ground: (store, a) => !store.contains(a),
    throw: (store, a) => {
      throw a instanceof Ref ? error('instantiation_error') : new Ball(store.copy(a));
    },
    compare: (store, sign, a, b) => {
      if (!(sign instanceof Ref) && sign !== '<' && sign !== '=' && sign !== '>') giveUp();
      return store.unify(sign, '<=>'[Math.sign(store.compare(a, b)) + 1]);
    },
    arg: (store, index, term, value) => {
      if (typeof index !== 'bigint' || index < 0n) return giveUp();
      if (!(term instanceof Struct)) throw term instanceof Ref ? error('instantiation_error') : typeError();
      return index >= 1n && index <= term.args.length && store.unify(value, term.args[Number(index) - 1]);
    },
    functor: (store, term, name, arity) => {
      if (term instanceof Struct) return store.unify(name, term.name) && store.unify(arity, BigInt(term.args.length));
      if (!(term instanceof Ref)) return store.unify(name, term) && store.unify(arity, 0n);
      if (name instanceof Ref || arity instanceof Ref) throw error(UNKNOWN);
      if (typeof name !== 'string' || typeof arity !== 'bigint' || arity < 1n || arity > 8n || name === '.')
        return giveUp();
      return store.unify(
        term,
        new Struct(
          name,
          Array.from({ length: Number(arity) }, () => new Ref()),
        ),
      );
    },
    '=..': (store, term, list) => {
      if (!(term instanceof Ref))
        return unifyList(store, list, term instanceof Struct ? [term.name, ...term.args] : [term]);
      const [name, ...args] = properList(list).map(walk);
      return typeof name !== 'string' || name === '.'
        ? giveUp()
        : store.unify(term, args.length === 0 ? name : new Struct(name, args));
    },
    copy_term: (store, a, b) => store.unify(b, store.copy(a)),
    msort: (store, a, b) =>
      unifyList(
        store,
        b,
        properList(a)
          .map(walk)
          .sort((x, y) => store.compare(x, y)),
      ),
    length: (store, list, length) => {
      const [items, end] = itemsOf(list);
      if (end === '[]') return unifyCount(store, length, items.length);
      if (!(end instanceof Ref) || typeof length !== 'bigint' || length < items.length || length > 20n) return giveUp();
      return store.unify(end, listOf(Array.from({ length: Number(length) - items.length }, () => new Ref())));
    },
    atom_length: (store, text, length) => {
      if (text instanceof Ref) throw error('instantiation_error');
      const isPlain = typeof text === 'bigint' || (typeof text === 'string' && text !== '[]' && text !== UNKNOWN);
      return isPlain ? unifyCount(store, length, `${text}`.length) : giveUp();
    },
    setarg: changeArgument('setarg'),
    nb_setarg: changeArgument('nb_setarg'),
    $freeze: (store, variable, goal) => {
      const { frozen } = variable as Ref;
      store.assign(variable as Ref, 'frozen', frozen === undefined ? goal : struct(',', frozen, goal));
      return true;
    },
    put_attr: (store, variable, module, value) => {
      if (!(variable instanceof Ref) || module !== 'user') return giveUp();
      store.assign(variable, 'attribute', value);
      return true;
    },
    get_attr: (store, variable, module, value) => {
      if (module !== 'user') giveUp();
      return variable instanceof Ref && variable.attribute !== undefined && store.unify(value, variable.attribute);
    },
  }),
);
