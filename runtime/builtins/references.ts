// References to clauses: `'$clause'(Number)` names one until it is erased.
import { compound, Compound, indicator } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { held, uninstantiationError } from '../../vm/errors.js';
import type { Builtin, Outcome } from '../../vm/link/predicate.js';
import { isCompound, isVariable, Known } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import { toHeap } from '../../vm/terms/convert.js';
import { loadImage } from '../../vm/terms/copy.js';
import type { TermRecord } from '../../vm/terms/copy.js';
import type { Engine } from '../core/engine.js';
import type { ClauseUse } from '../database/search.js';
import { eraseClause } from '../database/store.js';
import { staticProcedureError } from '../modules/resolve.js';
import { expected, integerValue, requireCallable, stripModule } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { addClause, INSPECT, inspectClauses } from './database.js';
import type { PlacedClause } from './database.js';

const REFERENCE = '$clause';
const LEAST_SWEPT_SIZE = 1024;

function alive({ procedure, clause }: PlacedClause): PlacedClause | undefined {
  const current = procedure.table?.current(clause) ?? clause;
  return current.isErased ? undefined : { procedure, clause: current };
}

class References {
  private readonly clauses = new Map<number, PlacedClause>();
  /** By record, which a clause keeps when it is moved. */
  private readonly numbers = new WeakMap<TermRecord, number>();
  private count = 0;
  private sweepAt = LEAST_SWEPT_SIZE;

  constructor(private readonly engine: Engine) {}

  to(placed: PlacedClause): Cell {
    let number = this.numbers.get(placed.clause.record);
    if (number === undefined) {
      if (this.clauses.size >= this.sweepAt) this.sweep();
      this.numbers.set(placed.clause.record, (number = ++this.count));
      this.clauses.set(number, placed);
    }
    return this.engine.compound(REFERENCE, [this.engine.integer(number)]);
  }

  /** Undefined if the clause has been erased. */
  follow(reference: Cell): PlacedClause | undefined {
    const { engine } = this;
    if (!isCompound(reference) || !engine.hasFunctor(reference, REFERENCE, 1))
      throw expected('db_reference', reference);
    const placed = this.clauses.get(integerValue(engine, engine.arg(reference, 0)));
    return placed && alive(placed);
  }

  private sweep(): void {
    for (const [number, placed] of this.clauses) if (alive(placed) === undefined) this.clauses.delete(number);
    this.sweepAt = LEAST_SWEPT_SIZE + 2 * this.clauses.size;
  }
}

const assertAt =
  (atFront: boolean): Builtin<Engine> =>
  (engine, clause, reference) => {
    if (!isVariable(reference)) throw uninstantiationError(held(reference));
    return engine.unify(reference, engine.state(References).to(addClause(engine, clause, atFront)));
  };

const INSPECT_WITH_REFERENCE: ClauseUse = {
  locate: (engine) => INSPECT.locate(engine),
  attempt: (engine, procedure, clause, first) =>
    INSPECT.attempt(engine, procedure, clause, first) &&
    engine.unify(engine.argument(2), engine.state(References).to({ procedure, clause })),
};

function clauseWithReference(engine: Engine, head: Cell, body: Cell, reference: Cell): Outcome {
  if (isVariable(reference)) return inspectClauses(engine, head, body, INSPECT_WITH_REFERENCE);
  const placed = engine.state(References).follow(reference);
  if (placed === undefined) return false;
  const { name, arity, home } = placed.procedure;
  const base = loadImage(engine, placed.clause.record);
  const storedBody = engine.mem[base + arity];
  const storedHead = engine.compound(name, [...engine.mem.subarray(base, base + arity)]);
  const { module, term } = stripModule(engine, head);
  const wanted = module === home ? storedHead : engine.compound(':', [engine.atom(home.name), storedHead]);
  return engine.unify(term, wanted) && engine.unify(body, storedBody);
}

function propertiesOf(placed: PlacedClause | undefined): Term[] {
  if (placed === undefined) return ['erased'];
  const { module, name, arity } = placed.procedure;
  const { file, record } = placed.clause;
  return [
    ...(file === undefined ? [] : [compound('file', file), compound('source', file)]),
    ...(record[arity] === Known.True ? ['fact'] : []),
    compound('predicate', compound(':', module, indicator(name, arity))),
    compound('module', module),
  ];
}

export const REFERENCES: Builtins = {
  //! assertz(+Clause, -Reference)
  //! clause(?Head, ?Body, ?Reference)
  //  As assertz/1 and clause/2, with a reference to the clause; asserta/2 and assert/2 give one too.
  //  ?- assertz(fact(1), _Reference), clause(Head, Body, _Reference).
  //  Head = fact(1), Body = true
  'assertz/2': assertAt(false),
  'assert/2': assertAt(false),
  'asserta/2': assertAt(true),
  'clause/3': clauseWithReference,

  //! clause_property(+Reference, ?Property)
  //  The clause is a `fact`, is `erased`, or has a `predicate(Indicator)`, a `module(M)`, and a `source(File)` that owns it.
  //  ?- assertz(fact(1), _Reference), clause_property(_Reference, predicate(P)).
  //  P = user:fact/1
  'clause_property/2': (engine, reference, wanted) => {
    const name = isVariable(wanted) ? undefined : engine.nameOf(requireCallable(wanted));
    return engine.choose(
      propertiesOf(engine.state(References).follow(reference)).filter(
        (property) => name === undefined || name === (property instanceof Compound ? property.name : property),
      ),
      (property, _reference, value) => engine.unify(value, toHeap(engine, property)),
    );
  },

  //! erase(+Reference)
  //  Removes a clause or a record, and fails if it is gone already.
  //  ?- assertz(fact(1), _Reference), erase(_Reference), fact(_).
  //  false
  'erase/1': (engine, reference) => {
    const placed = engine.state(References).follow(reference);
    if (placed === undefined) return false;
    if (!placed.procedure.isDynamic) throw staticProcedureError(placed.procedure);
    eraseClause(engine, placed.procedure, placed.clause);
    return true;
  },
};
