// Compiles one clause to WAM code, by way of the passes.
import type { ClauseCode } from '../vm/code/instructions.js';
import type { Term } from '../vm/code/term.js';
import { emitClause } from './passes/clause-code.js';
import type { Allocation } from './passes/clause-code.js';
import { parseClause } from './passes/control.js';
import { exposeGoals, startsDebugger } from './passes/expose.js';
import { placePermanents } from './passes/permanents.js';
import { assignRegisters } from './passes/registers.js';

/** Throws a CompileError if the head or a goal cannot be called. */
export function compileClause(head: Term, body: Term): ClauseCode {
  if (startsDebugger(body)) body = exposeGoals(body);
  // A clause that runs out of X registers needs an environment from its first instruction, to spill into.
  return (compileWith(head, body, 'late') ?? compileWith(head, body, 'at entry')) as ClauseCode;
}

function compileWith(head: Term, body: Term, allocation: Allocation): ClauseCode | undefined {
  const clause = parseClause(head, body);
  const { code, hasVirtualRegisters } = emitClause(clause, allocation);
  return hasVirtualRegisters ? assignRegisters(placePermanents(code)) : code;
}
