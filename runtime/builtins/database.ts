// Changing and inspecting clauses.
import { MAX_PREDICATE_ARITY } from '../../vm/code/instructions.js';
import { indicator } from '../../vm/code/term.js';
import type { Term, Variable } from '../../vm/code/term.js';
import { domainError, held, permissionError, representationError, typeError } from '../../vm/errors.js';
import type { Outcome } from '../../vm/link/predicate.js';
import { argumentsIndex, indexOf, isCallable, isCompound, isStructure, isVariable } from '../../vm/memory/cells.js';
import { Known } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import { fromHeap, toHeap } from '../../vm/terms/convert.js';
import { record } from '../../vm/terms/copy.js';
import type { TermRecord } from '../../vm/terms/copy.js';
import { isCyclic } from '../../vm/terms/traverse.js';
import type { Clause } from '../clauses/chain.js';
import type { ClauseTable } from '../clauses/clause-table.js';
import type { Engine } from '../core/engine.js';
import { isIsoBuiltin } from '../core/iso-builtins.js';
import type { Module, Procedure } from '../core/module.js';
import { searchClauses, unifyHead } from '../database/search.js';
import type { ClauseUse } from '../database/search.js';
import { eraseClause, forgetProcedure, hasClauses, makeDynamic, noteChange, tableOf } from '../database/store.js';
import { MetaCaller } from '../linking/meta-call.js';
import { eachItem, procedureNamed } from '../modules/indicators.js';
import { findDefinition, staticProcedureError, unsettle } from '../modules/resolve.js';
import { expected, integerValue, isQualified, isStrict, requireCallable, stripModule } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { checkedBody, qualifiedBody } from '../terms/clause-terms.js';

export interface PlacedClause {
  readonly procedure: Procedure;
  readonly clause: Clause;
}

interface HeapClause {
  /** Of the body, and of the head. */
  readonly context: Module;
  readonly module: Module;
  readonly head: Cell;
  readonly body: Cell;
}

/** It has been stripped of its modules, so one that is left is no atom. */
function requireHead(engine: Engine, head: Cell): Cell {
  if (isQualified(engine, head)) throw expected('module', engine.arg(head, 0));
  return requireCallable(head);
}

function clauseParts(engine: Engine, clause: Cell): HeapClause {
  const { module: context, term } = stripModule(engine, clause);
  if (!isStructure(term) || engine.functorOf(term) !== Known.NeckFunctor) {
    return { context, module: context, head: requireHead(engine, term), body: Known.True };
  }
  const { module, term: head } = stripModule(engine, engine.arg(term, 0), context);
  return { context, module, head: requireHead(engine, head), body: engine.arg(term, 1) };
}

/** The procedure that a change to the head goes to: the module's own, or a dynamic one that it imports. */
function procedureToChange(engine: Engine, module: Module, head: Cell): Procedure {
  const local = module.procedureOf(engine.functorOf(head));
  if (local.isDynamic) return local;
  let procedure = local;
  while (!procedure.isOwn && procedure.imported !== undefined) procedure = procedure.imported;
  if (procedure.isDynamic) return procedure;
  const isStatic = procedure.isOwn && (procedure === local || !procedure.home.isLibrary) && hasClauses(procedure);
  if (isStatic || isIsoBuiltin(local.name, local.arity)) throw staticProcedureError(local);
  return local;
}

/** A copy is made breadth first, so it has a cycle only if some word points back. A word of a number may seem to. */
function pointsBack(copy: TermRecord): boolean {
  for (let at = 0; at < copy.length; at++) if (isCompound(copy[at]) && indexOf(copy[at]) <= at) return true;
  return false;
}

/** Whether it is stored as it is: each of its goals is callable. */
function isPlainBody(engine: Engine, body: Cell): boolean {
  const pending = [body];
  for (let steps = 0; pending.length > 0; steps++) {
    const goal = pending.pop() as Cell;
    if (!isCallable(goal) || steps > engine.H) return false;
    if (engine.state(MetaCaller).isControl(engine.functorOf(goal)))
      pending.push(engine.arg(goal, 0), engine.arg(goal, 1));
  }
  return true;
}

function storedBody(engine: Engine, { context, module, body }: HeapClause): Cell {
  if (body === Known.True) return body;
  if (isCyclic(engine, body)) throw representationError('cyclic_term');
  if (context === module && isPlainBody(engine, body)) return body;
  const variables = new Map<Cell, Variable>();
  let term: Term = checkedBody(fromHeap(engine, body, variables));
  if (context !== module) term = qualifiedBody(term, context.name);
  return toHeap(engine, term, new Map([...variables].map(([cell, variable]) => [variable, cell])));
}

export function addClause(engine: Engine, clause: Cell, atFront: boolean): PlacedClause {
  const parts = clauseParts(engine, clause);
  const roots = engine.args(parts.head);
  roots.push(storedBody(engine, parts));
  const procedure = procedureToChange(engine, parts.module, parts.head);
  const copy = record(engine, roots);
  if (pointsBack(copy) && isCyclic(engine, parts.head)) throw representationError('cyclic_term');
  const table = procedure.isDynamic ? (procedure.table as ClauseTable) : makeDynamic(engine, procedure);
  const added = table.add(copy, atFront);
  noteChange(engine, procedure, added);
  return { procedure, clause: added };
}

export const INSPECT: ClauseUse = {
  locate: (engine) => argumentsIndex(stripModule(engine, engine.argument(0)).term),
  attempt(engine, { arity }, clause, first) {
    const body = unifyHead(engine, clause, arity, first);
    return body !== 0 && engine.unify(engine.argument(1), body);
  },
};

const RETRACT: ClauseUse = {
  locate: (engine) => argumentsIndex(clauseParts(engine, engine.argument(0)).head),
  attempt(engine, procedure, clause, first) {
    const wanted = clauseParts(engine, engine.argument(0)).body;
    const body = unifyHead(engine, clause, procedure.arity, first);
    if (body === 0 || (body !== wanted && !engine.unify(wanted, body))) return false;
    eraseClause(engine, procedure, clause);
    return true;
  },
};

export function inspectClauses(engine: Engine, qualified: Cell, body: Cell, use: ClauseUse): Outcome {
  const { module, term: head } = stripModule(engine, qualified);
  const local = module.procedures.get(engine.functorOf(requireHead(engine, head)));
  if (!isVariable(body) && !isCallable(body)) throw typeError('callable', held(body));
  if (local?.isDynamic === true) return searchClauses(engine, local, tableOf(engine, local), use);
  const [name, arity] = [engine.nameOf(head), engine.arityOf(head)];
  const procedure = local?.isOwn === true ? local : findDefinition(engine, module, name, arity);
  if (procedure === undefined) return false;
  const isPrivate = typeof procedure === 'function' || isIsoBuiltin(name, arity);
  if (isPrivate || (!procedure.isDynamic && engine.iso && !engine.context.isLibrary)) {
    throw permissionError('access', 'private_procedure', indicator(name, arity));
  }
  return searchClauses(engine, procedure, tableOf(engine, procedure), use);
}

function abolish(engine: Engine, spec: Cell): boolean {
  const { module, term } = stripModule(engine, spec);
  const isIndicator = isStructure(term) && engine.hasFunctor(term, '/', 2);
  if (!isIndicator && isStrict(engine)) throw expected('predicate_indicator', term);
  if (isIndicator && !isVariable(engine.arg(term, 0))) {
    const arity = integerValue(engine, engine.arg(term, 1));
    if (arity < 0) throw domainError('not_less_than_zero', held(engine.arg(term, 1)));
    if (arity > MAX_PREDICATE_ARITY) throw representationError(engine.iso ? 'max_arity' : 'max_procedure_arity');
  }
  const procedure = procedureNamed(engine, module, fromHeap(engine, term));
  const isProtected = engine.iso && procedure.isOwn && !procedure.isDynamic;
  if (isProtected || isIsoBuiltin(procedure.name, procedure.arity)) throw staticProcedureError(procedure);
  if (procedure.isOwn) forgetProcedure(engine, procedure);
  return true;
}

export const DATABASE: Builtins = {
  //! assertz(+Clause)
  //  Adds Clause after the others of its predicate, as does assert/1; asserta/1 adds it before them.
  //  ?- assertz(n(1)), asserta(n(0)), n(X).
  //  X = 0 ; X = 1
  'assertz/1': (engine, clause) => (addClause(engine, clause, false), true),
  'assert/1': (engine, clause) => (addClause(engine, clause, false), true),
  'asserta/1': (engine, clause) => (addClause(engine, clause, true), true),

  //! clause(+Head, ?Body)
  //  A clause has this head and this body, which is `true` for a fact.
  //  ?- assertz((p :- q)), clause(p, B).
  //  B = q
  'clause/2': (engine, head, body) => inspectClauses(engine, head, body, INSPECT),

  //! retract(+Clause)
  //  Removes a clause that unifies with Clause, and another on each backtrack.
  //  ?- assertz(r(1)), retract(r(X)).
  //  X = 1
  'retract/1': (engine, clause) => {
    const { module, head } = clauseParts(engine, clause);
    const procedure = procedureToChange(engine, module, head);
    return procedure.isDynamic && searchClauses(engine, procedure, procedure.table as ClauseTable, RETRACT);
  },

  //! retractall(+Head)
  //  Removes every clause whose head unifies with Head, and makes an unknown predicate dynamic.
  //  ?- retractall(s(_)), s(_).
  //  false
  'retractall/1': (engine, qualified) => {
    const { module, term } = stripModule(engine, qualified);
    const procedure = procedureToChange(engine, module, requireHead(engine, term));
    const first = argumentsIndex(term);
    const cursor = (procedure.isDynamic ? (procedure.table as ClauseTable) : makeDynamic(engine, procedure)).select(
      first,
    );
    const { H } = engine;
    for (let clause = cursor.next(engine, first); clause !== undefined; clause = cursor.next(engine, first)) {
      const candidate = clause;
      if (engine.tentatively(() => unifyHead(engine, candidate, procedure.arity, first)) !== 0)
        eraseClause(engine, procedure, clause);
      engine.H = H;
    }
    return true;
  },

  //! compile_predicates(+Indicators)
  //  Makes dynamic predicates static, with the clauses that they have.
  //  ?- assertz(t(1)), compile_predicates([t/1]), assertz(t(2)).
  //  throws permission_error(modify,static_procedure,t/1)
  'compile_predicates/1': (engine, specs) => {
    eachItem(engine, engine.context, fromHeap(engine, specs), (spec, module) => {
      const procedure = procedureNamed(engine, module, spec);
      procedure.isDynamic = false;
      unsettle(engine, procedure);
    });
    return true;
  },

  //! abolish(+Indicator)
  //  Removes a predicate with its clauses and declarations.
  //  ?- assertz(t(1)), abolish(t/1), catch(t(_), error(E, _), true).
  //  E = existence_error(procedure,t/1)
  'abolish/1': abolish,
  'abolish/2': (engine, name, arity) => abolish(engine, engine.compound('/', [name, arity])),
};
