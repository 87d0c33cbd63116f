// Reads terms from streams and from text, onto the heap.
import { findClauseEnd } from '../../compiler/syntax/clause-end.js';
import { TermReader } from '../../compiler/syntax/reader.js';
import { compound, PrologString } from '../../vm/code/term.js';
import type { Outcome } from '../../vm/link/predicate.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { InputStream } from '../streams/input.js';
import { Position } from '../streams/position.js';
import { takeClauseText } from '../streams/take-clause.js';
import { ClauseText } from './clause-text.js';
import type { ReadRequest } from './read-request.js';

/** As `readFromText`, for an atom or a string. */
export function readFromSymbol(symbol: Cell, target: Cell, request: ReadRequest): Outcome {
  const { engine, syntax } = request;
  const term = request.isOrdinary ? engine.reader.readSymbol(symbol, syntax) : 0;
  return term === 0 ? readUnusualText(engine.text(symbol), target, request) : request.deliverOrdinary(term, target);
}

/** The final full stop is optional, and what follows it is ignored. */
export function readFromText(text: string, target: Cell, request: ReadRequest): Outcome {
  const term = request.isOrdinary ? request.engine.reader.read(text, 0, request.syntax, 'term') : 0;
  return term === 0 ? readUnusualText(text, target, request) : request.deliverOrdinary(term, target);
}

function readUnusualText(text: string, target: Cell, request: ReadRequest): Outcome {
  const { syntax } = request;
  const end = findClauseEnd(text, 0, syntax.iso, syntax.notation);
  const source = new ClauseText(end < 0 ? text : text.slice(0, end), syntax, new Position());
  try {
    const reader = new TermReader(source.text, 'text');
    const clause = source.isBlank ? undefined : reader.readOnly(syntax, request.positionsIn(source));
    return request.deliver(clause, target, source);
  } catch (error) {
    return request.reject(error, ({ column }) => compound('string', new PrologString(text), column - 1)) ?? false;
  }
}

export function readFromStream(stream: InputStream, target: Cell, request: ReadRequest): Outcome {
  const { reader } = request.engine;
  stream.expectLines();
  if (!request.isOrdinary) return readUnusualClause(stream, target, request);
  let term = reader.read(stream.buffer, stream.offset, request.syntax, 'buffer');
  if (term === 0 && reader.ranOut && !stream.mayWait && stream.fill()) {
    term = reader.read(stream.buffer, stream.offset, request.syntax, 'buffer');
  }
  if (term === 0) return readUnusualClause(stream, target, request);
  stream.offset = reader.end;
  stream.isPastEnd = false;
  return request.deliverOrdinary(term, target);
}

function readUnusualClause(stream: InputStream, target: Cell, request: ReadRequest): Outcome {
  for (;;) {
    const { syntax } = request;
    const start = stream.position.copy();
    const source = new ClauseText(takeClauseText(stream, syntax.iso, syntax.notation), syntax, start, stream);
    try {
      const reader = new TermReader(source.text, stream.fileName ?? 'input', start.line);
      const clause = reader.read(syntax, request.positionsIn(source));
      stream.isPastEnd = clause === undefined;
      return request.deliver(clause, target, source);
    } catch (error) {
      const fault = request.reject(error, ({ line, column }) =>
        compound('stream', stream.term, line, column - 1, stream.position.characters),
      );
      if (request.onError !== 'dec10') return fault ?? false;
    }
  }
}
