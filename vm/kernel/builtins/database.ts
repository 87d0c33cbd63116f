// assert, retract, erase and clause.
import { isCallable, isStructure, isVariable, Known, Size } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer, Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { Name } from '../abi/names.js';
import { Head, Stub } from '../abi/opcodes.js';
import { Clause, Numbered, Table, Use, Watch } from '../abi/tables.js';
import { checkedBody } from '../control/bodies.js';
import { expected, noTerm, representationError, typeError, uninstantiationError } from '../control/errors.js';
import {
  contextModule,
  MAX_ARITY,
  procedureInline,
  procedureOf,
  strippedModule,
  stripModule,
} from '../control/procedures.js';
import { addClause, eraseClause } from '../database/clauses.js';
import { isConstant } from '../database/keys.js';
import { purgeIfDue } from '../database/purge.js';
import { findReferenced, referenceTo } from '../database/references.js';
import { eraseMatching, search } from '../database/search.js';
import { callBuiltin, extendTables, followReference, qualifyBody, tableToChange, tableToInspect } from '../host.js';
import { push, truncate } from '../memory/buffers.js';
import {
  arg,
  argument,
  argumentsOf,
  arityOf,
  derefInline,
  functorOf,
  hasFunctor,
  structureFunctor,
} from '../memory/heap.js';
import { field, get, setWord, word, X } from '../memory/words.js';
import { copyRoots } from '../terms/copy.js';
import { isCyclic } from '../terms/walk.js';
import { answer, runningArity } from './arguments.js';

// What `takeApart` found: the body and its module, and the predicate of the head.
let body: Cell = 0;
let bodyModule: Cell = 0;
let header: Ref = 0;

/** Whether it needs no check. @inline */
function isPlainHead(head: Cell): boolean {
  if (!isStructure(head)) return false;
  return (
    structureFunctor(head) !== Known.ColonFunctor && ((structureFunctor(head) >> 1) & Size.WideArity) < Size.WideArity
  );
}

/** Returns the head without its module, or 0 after an error. */
function findHead(head: Cell, module: Cell): Cell {
  if (isPlainHead(head)) {
    header = procedureInline(module, structureFunctor(head));
    return head;
  }
  if ((head = stripModule(head, module)) === 0) return 0;
  if (hasFunctor(head, Known.ColonFunctor)) return noTerm(expected(Name.Module, arg(head, 0)));
  if (!isCallable(head)) return noTerm(expected(Name.Callable, head));
  if (arityOf(head) > MAX_ARITY) return noTerm(representationError(Name.MaxProcedureArity));
  header = procedureOf(strippedModule, functorOf(head));
  return head;
}

function takeApart(clause: Cell): Cell {
  bodyModule = contextModule();
  if (hasFunctor(clause, Known.ColonFunctor)) {
    if ((clause = stripModule(clause, bodyModule)) === 0) return 0;
    bodyModule = strippedModule;
  }
  const isRule = hasFunctor(clause, Known.NeckFunctor);
  body = isRule ? arg(clause, 1) : Known.True;
  return findHead(isRule ? arg(clause, 0) : clause, bodyModule);
}

/** @inline */
function changedTable(makes: boolean): Ref {
  return field(header, Head.Table) === 0 ? tableToChange(header, makes) : field(header, Head.Table);
}

export function assertClause(clause: Cell, atFront: boolean): Ref {
  if (runningArity() === 2 && !isVariable(argument(1))) return uninstantiationError(argument(1));
  const head = takeApart(clause);
  if (head === 0) return Stub.Throw;
  let stored = body === Known.True ? body : checkedBody(body, Name.CyclicTerm);
  if (stored === 0) return Stub.Throw;
  if (stored !== Known.True && bodyModule !== field(header, Head.Module)) {
    if (isCyclic(stored)) return representationError(Name.CyclicTerm);
    stored = qualifyBody(stored, bodyModule);
  }
  const table = changedTable(true);
  if (table < 0) return Stub.Throw;
  truncate(Buffer.Image, 0);
  // Constants are their own image.
  let areConstants = isConstant(stored);
  for (let i = 0, arity = arityOf(head); i < arity; i++) {
    const root = derefInline(word(argumentsOf(head), i));
    push(Buffer.Image, root);
    if (!isConstant(root)) areConstants = false;
  }
  push(Buffer.Image, stored);
  if (!areConstants && copyRoots(Buffer.Image, 0, 0, 0) && (isCyclic(head) || isCyclic(stored)))
    return representationError(Name.CyclicTerm);
  const added = addClause(table, atFront, 0);
  const position = runningArity() === 2 ? answer(1, referenceTo(table, added)) : Stub.Proceed;
  if ((field(table, Table.Watch) & Watch.Searches) !== 0) extendTables();
  return position;
}

export function retract(clause: Cell): Ref {
  const head = takeApart(clause);
  const table = head === 0 ? -1 : changedTable(false);
  if (table <= 0) return table === 0 ? Stub.Fail : Stub.Throw;
  setWord(X, 0, head);
  setWord(X, 1, body);
  return search(table, Use.Retract);
}

export function retractAll(qualified: Cell): Ref {
  const head = findHead(qualified, contextModule());
  const table = head === 0 ? -1 : changedTable(true);
  if (table < 0) return Stub.Throw;
  eraseMatching(table, head);
  return Stub.Proceed;
}

/** Leaves to the host all but a live clause of a dynamic predicate. */
export function erase(reference: Cell): Ref {
  const entry = findReferenced(reference);
  const table = entry === 0 ? 0 : field(entry, Numbered.Table);
  if (table === 0 || field(field(table, Table.Owner), Head.Table) !== table)
    return callBuiltin(field(get(Reg.Running), Head.Id));
  if (field(field(entry, Numbered.Clause), Clause.Died) !== 0) return Stub.Fail;
  eraseClause(table, field(entry, Numbered.Clause));
  purgeIfDue();
  return Stub.Proceed;
}

export function inspect(qualified: Cell, wanted: Cell): Ref {
  const use = runningArity() === 3 ? Use.Refer : Use.Inspect;
  if (use === Use.Refer && !isVariable(argument(2))) return followReference();
  const head = findHead(qualified, contextModule());
  if (head === 0) return Stub.Throw;
  if (!isVariable(wanted) && !isCallable(wanted)) return typeError(Name.Callable, wanted);
  const table = field(header, Head.Table) === 0 ? tableToInspect(header) : field(header, Head.Table);
  if (table <= 0) return table === 0 ? Stub.Fail : Stub.Throw;
  setWord(X, 0, head);
  return search(table, use);
}
