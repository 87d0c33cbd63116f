// The checks that come before reading or writing: the direction, the type, and the end of the stream.
import { held, permissionError } from '../../vm/errors.js';
import type { Fault } from '../../vm/errors.js';
import type { Builtin, Outcome } from '../../vm/link/predicate.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Primitive } from '../../vm/kernel/abi/primitives.js';
import type { IoEngine } from '../core/views.js';
import type { Builtins } from '../terms/arguments.js';
import { afterPrimitive } from '../terms/primitive.js';
import type { InputStream } from './input.js';
import type { OutputStream } from './output.js';
import { STREAM_NAME } from './stream.js';
import type { Stream } from './stream.js';
import { streamsOf } from './table.js';

/** A stream argument. Undefined stands for the current stream. */
export type StreamArgument = Cell | undefined;
export type Unit = 'text' | 'byte';

function refusal(stream: Stream, cell: StreamArgument, reason: string): Fault {
  return permissionError(
    stream.mode === 'read' ? 'input' : 'output',
    reason,
    cell === undefined ? stream.term : held(cell),
  );
}

/** Outside ISO, a stream that has one byte for each character may be used either way. */
function checkUnit(engine: IoEngine, stream: Stream, cell: StreamArgument, unit: Unit): void {
  if (stream.isBinary === (unit === 'byte')) return;
  if (!engine.iso && (stream.encoding === 'octet' || stream.encoding === 'iso_latin_1')) return;
  throw refusal(stream, cell, stream.isBinary ? 'binary_stream' : 'text_stream');
}

export function writable(engine: IoEngine, cell: StreamArgument, unit: Unit = 'text'): OutputStream {
  const stream = streamsOf(engine).outputAt(cell);
  checkUnit(engine, stream, cell, unit);
  return stream;
}

export function readable(engine: IoEngine, cell: StreamArgument, unit: Unit = 'text'): InputStream {
  const stream = streamsOf(engine).inputAt(cell);
  checkUnit(engine, stream, cell, unit);
  if (stream.isPastEnd) {
    if (stream.eofAction === 'error') throw refusal(stream, cell, 'past_end_of_stream');
    if (stream.eofAction === 'reset') stream.isPastEnd = false;
  }
  stream.beginRead();
  return stream;
}

/** A predicate on the current stream, with up to two arguments, and the same with a stream before them. A primitive goes first. */
export function withStream(
  name: string,
  arity: number,
  run: (engine: IoEngine, stream: StreamArgument, first: Cell, second: Cell) => Outcome,
  primitive?: Primitive,
): Builtins<IoEngine> {
  const onCurrent: Builtin<IoEngine> = (engine, first, second) => run(engine, undefined, first, second);
  return {
    [`${name}/${arity}`]: primitive === undefined ? onCurrent : afterPrimitive(primitive, onCurrent),
    [`${name}/${arity + 1}`]: primitive === undefined ? run : afterPrimitive(primitive, run),
  };
}

export function unifyStream(engine: IoEngine, cell: Cell, stream: Pick<Stream, 'id'>): boolean {
  return engine.unify(cell, engine.compound(STREAM_NAME, [engine.integer(stream.id)]));
}
