// Looking into tables: their calls, their answers, the conditions of those, and what they depend on.
import { isCompound, isSmallInteger, Known, smallInteger, smallValue } from '../../../../vm/kernel/abi/cells.js';
import type { Cell } from '../../../../vm/kernel/abi/cells.js';
import { ABSENT, Answer, Subgoal, Unknown } from '../../../../vm/kernel/abi/variants.js';
import type { Engine } from '../../../core/engine.js';
import type { Derivation, NumberedLiteral, TableLiterals } from '../../../tabling/conditions.js';
import type { Table, TabledPredicate } from '../../../tabling/table.js';
import type { Builtins } from '../../../terms/arguments.js';
import { asInteger, builtin, Evaluation, existenceError, expected, Fault, findDefinition, held } from '../../kit.js';
import { instantiate, requireCallable, Searches, stripModule, tablesOf } from '../../kit.js';
import { callOf, qualifiedGoal } from './table_store/calls.js';

const HANDLE = '$table';
const UNKNOWN_NAMES = ['undefined', 'answer_count_restraint', 'radial_restraint'];
const BYTES_PER_HANDLE = 100;

/** No call can reach it. */
const isGone = (engine: Engine, table: Table): boolean =>
  table.isRemoved || engine.field(table.ref, Subgoal.Call) === ABSENT;

class Handles {
  private readonly tables = new Map<number, Table>();
  private readonly numbers = new WeakMap<Table, number>();
  private latest = 0;
  private pruneAt = 0;

  constructor(private readonly engine: Engine) {}

  of(table: Table): Cell {
    const { engine, tables, numbers } = this;
    if (!numbers.has(table)) {
      if (tables.size >= this.pruneAt) {
        for (const [number, { isRemoved }] of tables) if (isRemoved) tables.delete(number);
        this.pruneAt = 2 * tables.size + 64;
      }
      table.charge(BYTES_PER_HANDLE);
      numbers.set(table, ++this.latest);
      tables.set(this.latest, table);
    }
    return engine.compound(HANDLE, [engine.integer(numbers.get(table) as number)]);
  }

  /** Undefined if it has gone. */
  find(handle: Cell): Table | undefined | Fault {
    const { engine } = this;
    if (!isCompound(handle) || !engine.hasFunctor(handle, HANDLE, 1) || !isSmallInteger(engine.arg(handle, 0))) {
      return expected('trie', handle);
    }
    const table = this.tables.get(smallValue(engine.arg(handle, 0)));
    return table && !isGone(engine, table) ? table : undefined;
  }
}

const handleOf = (engine: Engine, table: Table): Cell => engine.state(Handles).of(table);
const asTable = (engine: unknown, handle: Cell): Table | Fault =>
  (engine as Engine).state(Handles).find(handle) ?? existenceError('trie', held(handle));
const variables = (engine: Engine, length: number): Cell[] => Array.from({ length }, () => engine.variable());
const handleList = (engine: Engine, tables: Iterable<Table>): Cell =>
  engine.list([...tables].filter((table) => !isGone(engine, table)).map((table) => handleOf(engine, table)));

/** The tabled predicate of a goal, and the list of the arguments by which its calls differ. */
function keyOfGoal(engine: Engine, goal: Cell): { predicate: TabledPredicate; key: Cell } | undefined {
  const { module, term } = stripModule(engine, goal);
  const definition = findDefinition(engine, module, engine.nameOf(requireCallable(term)), engine.arityOf(term));
  const predicate = typeof definition === 'object' ? tablesOf(definition) : undefined;
  return predicate && { predicate, key: engine.list(predicate.indexed.map((position) => engine.arg(term, position))) };
}

function answerAt(engine: Engine, table: Table, entry: number): Cell {
  const { template } = callOf(engine, table);
  table.unify(entry, template);
  return template;
}

function* entriesOf(engine: Engine, table: Table): Generator<number> {
  for (let entry = 0, { end } = table; entry < end && !isGone(engine, table); entry = table.after(entry)) {
    if (table.valueAt(entry) !== Answer.Replaced) yield entry;
  }
}

function describe(engine: Engine, { table, entry, number, isNegation }: NumberedLiteral): Cell {
  if (table === undefined || isGone(engine, table)) {
    return engine.atom(UNKNOWN_NAMES[table === undefined ? number - Unknown.Undefined : 0]);
  }
  if (isNegation) return engine.compound('negation', [handleOf(engine, table)]);
  return engine.compound('answer', [handleOf(engine, table), answerAt(engine, table, entry)]);
}

/** As `Answer-Delays`. What it does not know of them is left unbound. */
function derivationTerm(engine: Engine, { instance, body }: Derivation): Cell {
  const kept = new Set(body.map(({ number }) => smallInteger(number)));
  if (instance === undefined) {
    const delays = body.map(({ number }) => engine.list([smallInteger(number)], engine.variable()));
    return engine.compound('-', [engine.variable(), engine.list(delays)]);
  }
  const [answer, all] = engine.args(instantiate(engine, instance));
  const delays: Cell[] = [];
  for (let rest = all; rest !== Known.Nil; rest = engine.arg(rest, 1)) {
    if (kept.has(engine.arg(engine.arg(rest, 0), 0))) delays.push(engine.arg(rest, 0));
  }
  return engine.compound('-', [answer, engine.list(delays)]);
}

/** The calls of tracked dynamic predicates, as `User-Goal`. Only the arguments that are constants are known. */
function searches(engine: Engine): Cell[] {
  const pairs: Cell[] = [];
  for (const [procedure, { tables, followers }] of engine.state(Searches).byProcedure) {
    if (procedure.tabled !== undefined) continue;
    for (const bucket of [...tables.allBuckets(), ...followers.allBuckets()]) {
      for (const item of bucket) {
        const user = 'target' in item ? item.target : item;
        if (isGone(engine, user)) continue;
        const isKnown = (i: number): boolean => i < bucket.argumentKeys.length && (bucket.constants & (1 << i)) !== 0;
        const args = variables(engine, procedure.arity).map((cell, i) => (isKnown(i) ? bucket.argumentKeys[i] : cell));
        pairs.push(engine.compound('-', [handleOf(engine, user), qualifiedGoal(engine, procedure, args)]));
      }
    }
  }
  return pairs;
}

function usersOf({ dependents, followers }: Table): Set<Table> {
  const users = [...(dependents ?? []), ...[...(followers ?? [])].map(({ target }) => target)];
  return new Set(users.filter(({ predicate }) => predicate.isTracked));
}

/** With those that lack what lazy propagation has still to give them. */
function staleTables(engine: Engine): Set<Table> {
  const { predicates, propagation } = engine.state(Evaluation);
  const waiting = propagation.lazy.all().filter(({ isReleased }) => !isReleased);
  const stale = new Set(waiting.map(({ target }) => target));
  for (const table of stale) for (const user of usersOf(table)) stale.add(user);
  for (const { noted } of predicates) for (const table of noted.values()) if (!table.isValid) stale.add(table);
  return stale;
}

function propertiesOf(engine: Engine, table: Table): Cell {
  const count = [...entriesOf(engine, table)].length;
  const properties: Record<string, number> = {
    node_count: count + 1,
    value_count: count,
    size: table.end + table.charged,
  };
  if (table.predicate.isTracked) {
    properties.invalidated = table.reevaluations + Number(!table.isValid);
    properties.reevaluated = table.reevaluations;
    properties.idg_affected_count = usersOf(table).size;
    properties.idg_dependent_count = (table.memberships?.length ?? 0) + (table.following?.length ?? 0);
    properties.idg_size = table.charged;
  }
  return engine.list(Object.entries(properties).map(([name, value]) => engine.compound(name, [engine.integer(value)])));
}

const literalNumbered = (engine: Engine, number: number): NumberedLiteral =>
  engine.state(Evaluation).conditions.literal(number);

export const BUILTINS: Builtins = {
  '$tabled_goals/1': (engine, goals) => {
    const all = [...engine.state(Evaluation).predicates].map(({ procedure }) =>
      qualifiedGoal(engine, procedure, variables(engine, procedure.arity)),
    );
    return engine.unify(goals, engine.list(all));
  },
  '$variant_table/2': (engine, goal, handle) => {
    const found = keyOfGoal(engine, goal);
    if (found === undefined) return false;
    const { calls } = found.predicate;
    engine.kernel.takeVariant(found.key, 0, false);
    const entry = engine.kernel.findVariant(calls.ref);
    const ref = entry === ABSENT ? ABSENT : calls.valueAt(entry);
    return ref !== ABSENT && engine.unify(handle, handleOf(engine, found.predicate.tableAt(ref)));
  },
  // It fails if the predicate is not tabled.
  '$unifying_tables/2': (engine, goal, handles) => {
    const found = keyOfGoal(engine, goal);
    if (found === undefined) return false;
    const { predicate, key } = found;
    const refs = predicate.tablesOfCalls((entry) => engine.tentatively(() => predicate.calls.unify(entry, key)));
    return engine.unify(
      handles,
      handleList(
        engine,
        refs.map((ref) => predicate.tableAt(ref)),
      ),
    );
  },
  '$is_table/1': (engine, handle) => !(asTable(engine, handle) instanceof Fault),
  '$is_complete/1': builtin([asTable], (_engine, table) => table.isComplete),
  '$abolish_table/1': builtin([asTable], (engine: Engine, { ref }) => (engine.state(Evaluation).discard(ref), true)),
  '$table_call/3': builtin([asTable], (engine: Engine, table, goal, values) => {
    const { args, template } = callOf(engine, table);
    return engine.unify(goal, qualifiedGoal(engine, table.predicate.procedure, args)) && engine.unify(values, template);
  }),
  // The literal of an answer that is true is 0.
  '$table_answer/4': builtin([asTable], (engine: Engine, table) =>
    engine.choose(entriesOf(engine, table), (entry, _handle, values, literal, place) => {
      if (isGone(engine, table) || table.valueAt(entry) === Answer.Replaced) return false;
      const isFound =
        engine.unify(literal, smallInteger(table.valueAt(entry))) && engine.unify(place, engine.integer(entry));
      return isFound && engine.unify(values, answerAt(engine, table, entry));
    }),
  ),
  '$conditional_answers/2': builtin([asTable], (engine: Engine, table, numbers) => {
    const answers = (table.literals as TableLiterals | undefined)?.answers ?? [];
    const current = answers.filter(({ entry, number }) => table.valueAt(entry) === number);
    return engine.unify(numbers, engine.list(current.map(({ number }) => smallInteger(number))));
  }),
  '$table_properties/2': builtin([asTable], (engine: Engine, table, list) =>
    engine.unify(list, propertiesOf(engine, table)),
  ),

  '$swap_delays/2': (engine, old, delays) => {
    const before = engine.kernel.currentDelays();
    if (!engine.unify(old, before)) return false;
    engine.kernel.setDelays(engine.deref(delays));
    return true;
  },
  '$literal/2': builtin([asInteger], (engine: Engine, number, term) =>
    engine.unify(term, describe(engine, literalNumbered(engine, number))),
  ),
  '$derivations/2': builtin([asInteger], (engine: Engine, number, list) => {
    const rules = literalNumbered(engine, number).rules as Derivation[];
    return engine.unify(list, engine.list(rules.map((rule) => derivationTerm(engine, rule)).reverse()));
  }),

  '$table_users/2': builtin([asTable], (engine: Engine, table, users) =>
    engine.unify(users, handleList(engine, usersOf(table))),
  ),
  '$tracked_searches/1': (engine, pairs) => engine.unify(pairs, engine.list(searches(engine))),
  '$stale_tables/1': (engine, tables) => engine.unify(tables, handleList(engine, staleTables(engine))),
  '$is_tracked/1': builtin([asTable], (_engine, { predicate }) => predicate.isTracked),
};
