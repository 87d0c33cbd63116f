// Input and output by file name, as in Edinburgh Prolog.
import { Known } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { IoEngine } from '../core/views.js';
import { unifyStream } from '../streams/access.js';
import { openFile } from '../streams/files.js';
import { pathIn } from '../streams/file-system.js';
import type { InputStream } from '../streams/input.js';
import type { OutputStream } from '../streams/output.js';
import type { Mode, Stream } from '../streams/stream.js';
import { streamsOf } from '../streams/table.js';
import type { Builtins } from '../terms/arguments.js';

type Direction = 'input' | 'output';

const userStream = (engine: IoEngine, direction: Direction): Stream =>
  streamsOf(engine).aliases.get(`user_${direction}`) as Stream;

function makeCurrent(engine: IoEngine, stream: Stream): boolean {
  if (stream.mode === 'read') streamsOf(engine).input = stream as InputStream;
  else streamsOf(engine).output = stream as OutputStream;
  return true;
}

/** A file that is open already by this name goes on where it was. */
function switchTo(engine: IoEngine, cell: Cell, mode: Mode): boolean {
  const streams = streamsOf(engine);
  const direction = mode === 'read' ? 'input' : 'output';
  if (cell === Known.User) return makeCurrent(engine, userStream(engine, direction));
  if (streams.isStreamTerm(cell) || streams.find(cell) !== undefined) {
    return makeCurrent(engine, streams[`${direction}At`](cell));
  }
  const name = engine.hasFunctor(cell, 'pipe', 1) ? null : pathIn(engine, cell);
  const isResumed = (each: Stream): boolean =>
    each.displaced !== undefined && each.fileName === name && (each.mode === 'read') === (mode === 'read');
  const stream = [...streams.open.values()].find(isResumed) ?? openFile(engine, cell, mode);
  stream.displaced ??= streams[direction];
  return makeCurrent(engine, stream);
}

function finish(engine: IoEngine, direction: Direction): boolean {
  const streams = streamsOf(engine);
  const { displaced } = streams[direction];
  streams.close(streams[direction]);
  return makeCurrent(engine, displaced && streams.open.has(displaced.id) ? displaced : userStream(engine, direction));
}

function unifyCurrent(engine: IoEngine, cell: Cell, direction: Direction): boolean {
  const stream = streamsOf(engine)[direction];
  return stream === userStream(engine, direction) ? engine.unify(cell, Known.User) : unifyStream(engine, cell, stream);
}

export const EDINBURGH_IO: Builtins<IoEngine> = {
  //! see(+File)
  //! seeing(-Stream)
  //! seen
  //  Make a file, a stream or `user` the current input; give that input; close it and go back to the one before.
  //  ?- open_string("a.", _S), see(_S), read(Term), seen, seeing(Now).
  //  Term = a, Now = user
  'see/1': (engine, file) => switchTo(engine, file, 'read'),
  'seeing/1': (engine, stream) => unifyCurrent(engine, stream, 'input'),
  'seen/0': (engine) => finish(engine, 'input'),

  //! tell(+File)
  //! append(+File)
  //! telling(-Stream)
  //! told
  //  Do for the current output what see/1, seeing/1 and seen/0 do for the input; append/1 keeps what the file has.
  //  ?- tmp_file(notes, _F), tell(_F), write(hello), told, size_file(_F, Size), delete_file(_F).
  //  Size = 5
  'tell/1': (engine, file) => switchTo(engine, file, 'write'),
  'append/1': (engine, file) => switchTo(engine, file, 'append'),
  'telling/1': (engine, stream) => unifyCurrent(engine, stream, 'output'),
  'told/0': (engine) => finish(engine, 'output'),
};
