// `table/1`. It gives a predicate a producer, which is this clause for `:- table p/2`:
//
//     p(A, B, Template) :- '$clauses'(A, B), '$add_answer'(Template).
//
// and this one for `:- table p(_, min)`:
//
//     p(A, B, [_|Rest]) :-
//         '$clauses'(A, B),
//         ( '$best'([Old|Rest]) -> ( B @< Old -> New = B ; New = Old ), New \== Old ; New = B ),
//         '$replace_best'([New|Rest]).
import { compileClause } from '../../compiler/compile-clause.js';
import { indexPredicate } from '../../compiler/passes/indexing.js';
import { compound, Compound, hasFunctor, listTerm, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { domainError, instantiationError, typeError } from '../../vm/errors.js';
import { Primitive } from '../../vm/kernel/abi/primitives.js';
import { Tabled } from '../../vm/kernel/abi/variants.js';
import { linkPredicate } from '../../vm/link/link-predicate.js';
import { VariantSet } from '../../vm/terms/variants.js';
import type { Engine } from '../core/engine.js';
import type { Module, Procedure, Tabled as Declaration } from '../core/module.js';
import { procedureNamed } from '../modules/indicators.js';
import { claim, unsettle } from '../modules/resolve.js';
import { primitive } from '../terms/primitive.js';
import { noteTrackedChange } from './dependencies.js';
import { Evaluation } from './evaluation.js';
import { declareTableOptions } from './options.js';
import { TabledPredicate, tablesOf } from './table.js';
import type { TablingParts } from './table.js';

/** The goal that makes `kept` from the value in the table and the one that was just found. */
type Update = (old: Term, found: Term, kept: Term) => Term;

const both = (first: Term, second: Term): Term => compound(',', first, second);
const ifThenElse = (condition: Term, then: Term, otherwise: Term): Term =>
  compound(';', compound('->', condition, then), otherwise);
const either = (condition: Term, kept: Term, then: Term, otherwise: Term): Term =>
  ifThenElse(condition, compound('=', kept, then), compound('=', kept, otherwise));

const keepOld: Update = (old, _found, kept) => compound('=', kept, old);
const UPDATES = new Map<Term, Update>([
  ['first', keepOld],
  ['-', keepOld],
  ['last', (_old, found, kept) => compound('=', kept, found)],
  ['min', (old, found, kept) => either(compound('@<', found, old), kept, found, old)],
  ['max', (old, found, kept) => either(compound('@>', found, old), kept, found, old)],
  ['sum', (old, found, kept) => compound('is', kept, compound('+', old, found))],
]);

/** Nothing for an argument that is part of the key. */
function updateFor(mode: Term): Update | undefined {
  if (mode instanceof Variable || mode === 'index' || mode === '+') return undefined;
  if (hasFunctor(mode, 'lattice', 1)) {
    const join = closureNamed(mode.args[0], 3, 'lattice_arity');
    return (old, found, kept) => compound('call', join, old, found, kept);
  }
  if (hasFunctor(mode, 'po', 1)) {
    const isBetter = closureNamed(mode.args[0], 2, 'po_arity');
    return (old, found, kept) => either(compound('call', isBetter, old, found), kept, old, found);
  }
  const update = UPDATES.get(mode);
  if (update === undefined) throw domainError('tabled_mode', mode);
  return update;
}

/** From `Name`, `Name/Arity` or a head, with or without a module. */
function closureNamed(spec: Term, arity: number, domain: string): Term {
  if (spec instanceof Variable) throw instantiationError();
  if (typeof spec === 'string') return spec;
  if (!(spec instanceof Compound)) throw typeError('predicate_indicator', spec);
  const [first, second] = spec.args;
  if (hasFunctor(spec, ':', 2)) return compound(':', first, closureNamed(second, arity, domain));
  const isIndicator = spec.name === '/' && spec.args.length === 2;
  const given = isIndicator ? second : spec.args.length;
  if (given !== arity) throw domainError(domain, given);
  return isIndicator ? closureNamed(first, arity, domain) : spec.name;
}

function producerClause(arity: number, moded: readonly number[], updates: readonly Update[]): [Term, Term] {
  const args = Array.from({ length: arity }, () => new Variable());
  const rest = new Variable();
  const fresh = (): Term[] => moded.map(() => new Variable());
  const head = new Compound<Term>('', [...args, listTerm(fresh(), rest)]);
  const solve = arity === 0 ? '$clauses' : new Compound<Term>('$clauses', args);
  if (moded.length === 0) return [head, both(solve, compound('$add_answer', rest))];
  const [old, kept] = [fresh(), fresh()];
  const combine = compound('once', updates.map((update, i) => update(old[i], args[moded[i]], kept[i])).reduce(both));
  // A closure may have bound variables of the old value.
  const keepsOld = moded.length === 1 && [...UPDATES.values()].includes(updates[0]);
  const aggregate = ifThenElse(
    compound('$best', listTerm(old, rest)),
    keepsOld ? both(combine, compound('\\==', kept[0], old[0])) : combine,
    moded.map((position, i): Term => compound('=', kept[i], args[position])).reduce(both),
  );
  return [head, both(solve, both(aggregate, compound('$replace_best', listTerm(kept, rest))))];
}

/** The built-ins of producers. They have no names in any module, since they make sense only under a generator. */
class Primitives {
  readonly byName = new Map<string, Procedure>();

  constructor(engine: Engine) {
    const ids = { $add_answer: Primitive.AddAnswer, $best: Primitive.UnifyBest, $replace_best: Primitive.ReplaceBest };
    for (const [name, id] of Object.entries(ids)) {
      const procedure = engine.newProcedure(engine.system, 'table', 1);
      procedure.volatile = false;
      engine.define(procedure, primitive(id));
      this.byName.set(name, procedure);
    }
  }
}

interface Producer extends TablingParts {
  /** Its present code is that for a table without modes. */
  isPlain: boolean;
}

/** Procedures are never reclaimed, so a predicate that is declared again keeps its two, and its block. */
class Producers {
  private readonly byProcedure = new Map<Procedure, Producer[]>();

  constructor(private readonly engine: Engine) {}

  define(procedure: Procedure, moded: readonly number[], updates: readonly Update[]): Producer {
    const { engine } = this;
    const { home, name, arity } = procedure;
    const all = this.byProcedure.get(procedure) ?? [];
    const known = all.find((parts) => parts === tablesOf(procedure)?.parts) ??
      all.find(({ isSetAside }) => !isSetAside) ?? {
        inner: engine.newProcedure(home, name, arity),
        producer: engine.newProcedure(home, name, arity + 1),
        calls: new VariantSet(engine, engine.kernel.newVariantSet(Tabled.Modes + arity)),
        noted: new Map(),
        isSetAside: false,
        isPlain: false,
      };
    if (!all.includes(known)) this.byProcedure.set(procedure, [...all, known]);
    if (known.isPlain && moded.length === 0) return known;
    const { producer, inner } = known;
    const code = indexPredicate(arity + 1, [undefined], [compileClause(...producerClause(arity, moded, updates))]);
    const { byName } = engine.state(Primitives);
    producer.volatile = false;
    engine.define(
      producer,
      linkPredicate(engine, producer, code, (called) =>
        called.name === '$clauses' ? inner : (byName.get(called.name) ?? home.resolve(called)),
      ),
    );
    known.isPlain = moded.length === 0;
    return known;
  }
}

const isHead = (spec: Term): spec is Compound =>
  spec instanceof Compound && !hasFunctor(spec, '/', 2) && !hasFunctor(spec, '//', 2);

/** `spec` is an indicator, a name, or a head whose arguments are modes. */
export function tabledNamed(engine: Engine, module: Module, spec: Term): Procedure {
  if (isHead(spec)) return module.procedure(spec.name, spec.args.length);
  return typeof spec === 'string' ? module.procedure(spec, 0) : procedureNamed(engine, module, spec);
}

export function declareTable(engine: Engine, module: Module, spec: Term, given: readonly Term[]): Procedure {
  engine.schedule.checkLimits();
  const modes = isHead(spec) ? spec.args.map(updateFor) : [];
  const procedure = tabledNamed(engine, module, spec);
  engine.loader.current?.adopt(procedure);
  claim(engine, procedure);

  const positions = Array.from({ length: procedure.arity }, (_, i) => i);
  const moded = positions.filter((i) => modes[i] !== undefined);
  const indexed = positions.filter((i) => modes[i] === undefined);
  const updates = modes.filter((update) => update !== undefined);
  const parts = engine.state(Producers).define(procedure, moded, updates);

  untable(engine, procedure);
  const options = declareTableOptions(engine, procedure, moded.length > 0, given);
  const tabled = new TabledPredicate(engine, procedure, moded, indexed, parts, options);
  procedure.tabled = tabled;
  engine.state(Evaluation).enlist(tabled);
  unsettle(engine, procedure);
  return procedure;
}

export function untable(engine: Engine, procedure: Procedure): void {
  noteTrackedChange(engine, procedure);
  const tabled = tablesOf(procedure);
  if (tabled === undefined) return;
  tabled.disownAll();
  engine.state(Evaluation).predicates.delete(tabled);
  procedure.tabled = undefined;
  unsettle(engine, procedure);
}

/** Puts another declaration in force, or none. Returns the one that was, which keeps its tables. */
export function swapTabled(
  engine: Engine,
  procedure: Procedure,
  other: Declaration | undefined,
): Declaration | undefined {
  const [old, next] = [tablesOf(procedure), other as TabledPredicate | undefined];
  if (old === next) return old;
  if (old !== undefined) {
    old.parts.isSetAside = true;
    engine.state(Evaluation).predicates.delete(old);
  }
  if (next !== undefined) {
    next.parts.isSetAside = false;
    engine.state(Evaluation).enlist(next);
  }
  procedure.tabled = next;
  unsettle(engine, procedure);
  return old;
}

/** One that was swapped out will not come back. */
export function releaseTabled(procedure: Procedure, declaration: Declaration): void {
  const tabled = declaration as TabledPredicate;
  if (tabled.parts === tablesOf(procedure)?.parts) return;
  tabled.abolish();
  tabled.parts.isSetAside = false;
}

/** Makes calls of `entry` go through the tables. The caller links the clauses to `tabled.inner`. */
export function defineTabled(engine: Engine, entry: Procedure, tabled: TabledPredicate, keepsTables: boolean): void {
  if (!keepsTables && !tabled.procedure.isDynamic) tabled.abolish();
  engine.kernel.attachTabled(entry.header, tabled.calls.ref);
  engine.define(entry, primitive(Primitive.CallTabled));
}
