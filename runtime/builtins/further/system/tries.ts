// Tries, which map variants to values. The handle of each is an atom, and it goes when that is collected.
import { isAtom, Known } from '../../../../vm/kernel/abi/cells.js';
import type { Cell } from '../../../../vm/kernel/abi/cells.js';
import { ABSENT } from '../../../../vm/kernel/abi/variants.js';
import type { Engine } from '../../../core/engine.js';
import type { Builtins } from '../../../terms/arguments.js';
import { builtin, existenceError, expected, Fault, held, permissionError } from '../../kit.js';
import { Handles } from '../common/handles.js';
import { Trie } from './tries/trie.js';

const HANDLE = /^<trie>\(0x[\da-f]+\)$/;
const nameOf = (number: number): string => `<trie>(0x${number.toString(16)})`;
/** The handle of a node is the number of its trie times this, plus its entry. */
const NODES = 2 ** 31;

class Tries extends Handles<Trie> {
  constructor(engine: Engine) {
    super(engine, nameOf);
  }
}

function asTrie(view: unknown, handle: Cell): Trie | Fault {
  const engine = view as Engine;
  const trie = engine.state(Tries).all.get(handle);
  if (trie !== undefined) return trie;
  return isAtom(handle) && HANDLE.test(engine.text(handle))
    ? existenceError('trie', held(handle))
    : expected('trie', handle);
}

/** Returns the entry, or ABSENT if it has the key with that value. */
function insert(engine: Engine, handle: Cell, key: Cell, value: Cell | undefined, updates: boolean): number | Fault {
  const trie = asTrie(engine, handle);
  if (trie instanceof Fault) return trie;
  if ((trie.hasValues ??= value !== undefined) !== (value !== undefined))
    return permissionError('insert', 'trie', held(handle));
  const found = trie.find(key);
  if (updates || !trie.holds(found)) return trie.put(found, value ?? Known.True);
  const isSame = value === undefined || engine.kernel.areIdentical(value, engine.deref(trie.copyOfValue(found))) === 1;
  return isSame ? ABSENT : permissionError('modify', 'trie_key', held(key));
}

const isInserted = (entry: number | Fault): boolean | Fault => (entry instanceof Fault ? entry : entry !== ABSENT);

function generate(engine: Engine, trie: Trie, pattern: Cell): boolean {
  trie.searches++;
  const search = trie.search(pattern);
  const retry = (): boolean => {
    const entry = search.next();
    if (search.isDone) engine.popChoice();
    if (entry === ABSENT || !trie.unify(entry, engine.list([engine.argument(1)]))) return false;
    return engine.unify(engine.argument(2), trie.copyOfValue(entry));
  };
  engine.pushRedo({ retry });
  return retry();
}

export const BUILTINS: Builtins = {
  '$collect_tries/0': (engine) => (engine.state(Tries).collectIfDue(), true),
  '$trie_new/1': (engine, handle) =>
    engine.unify(
      handle,
      engine.state(Tries).add((number) => new Trie(engine, number)),
    ),
  '$tries/1': (engine, list) => engine.unify(list, engine.list([...engine.state(Tries).all.keys()])),
  '$is_trie/1': (engine, handle) => engine.state(Tries).all.has(handle),
  '$trie_destroy/1': (engine, handle) => {
    const trie = asTrie(engine, handle);
    if (trie instanceof Fault) return trie;
    engine.state(Tries).all.delete(handle);
    trie.destroy();
    engine.kernel.sweepSetsIfDue(0);
    return true;
  },
  '$trie_insert/2': (engine, handle, key) => isInserted(insert(engine, handle, key, undefined, false)),
  '$trie_insert/3': (engine, handle, key, value) => isInserted(insert(engine, handle, key, value, false)),
  '$trie_update/3': (engine, handle, key, value) => isInserted(insert(engine, handle, key, value, true)),
  '$trie_insert/4': (engine, handle, key, value, node) => {
    const entry = insert(engine, handle, key, value, false);
    if (entry instanceof Fault || entry === ABSENT) return isInserted(entry);
    const trie = asTrie(engine, handle) as Trie;
    trie.pin(entry);
    return engine.unify(node, engine.integer(BigInt(trie.number) * BigInt(NODES) + BigInt(entry)));
  },
  '$trie_term/2': (engine, node, key) => {
    if (!engine.isInteger(node)) return expected('address', node);
    const value = BigInt(engine.numberOf(node) as number | bigint);
    const entry = Number(value % BigInt(NODES));
    const trie = engine.state(Tries).all.get(engine.computedAtom(nameOf(Number(value / BigInt(NODES)))));
    if (trie?.isPinned(entry) !== true || !trie.holds(entry)) return existenceError('trie_node', held(node));
    return trie.unify(entry, engine.list([key]));
  },
  '$trie_lookup/3': builtin([asTrie], (engine: Engine, trie, key, value) => {
    trie.lookups++;
    const entry = trie.find(key);
    return trie.holds(entry) && engine.unify(value, trie.copyOfValue(entry));
  }),
  '$trie_delete/3': builtin([asTrie], (engine: Engine, trie, key, value) => {
    const entry = trie.find(key);
    if (!trie.holds(entry) || !engine.unify(value, trie.copyOfValue(entry))) return false;
    trie.delete(entry);
    return true;
  }),
  '$trie_gen/3': builtin([asTrie], generate),
  '$trie_properties/2': builtin([asTrie], (engine: Engine, trie, list) => {
    const properties = {
      node_count: trie.count + 1,
      value_count: trie.size,
      size: trie.bytes,
      hashed: trie.indexCount,
      lookup_count: trie.lookups,
      gen_call_count: trie.searches,
    };
    const terms = Object.entries(properties).map(([name, value]) => engine.compound(name, [engine.integer(value)]));
    return engine.unify(list, engine.list(terms));
  }),
};
