// Opening, closing, choosing and inspecting streams.
import { domainError, Fault, held, instantiationError, permissionError } from '../../vm/errors.js';
import { uninstantiationError } from '../../vm/errors.js';
import type { Builtin, Outcome } from '../../vm/link/predicate.js';
import { isCallable, isVariable, Known } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { toHeap } from '../core/term-access.js';
import type { IoEngine } from '../core/views.js';
import { unifyStream, withStream } from '../streams/access.js';
import { openFile } from '../streams/files.js';
import { END_OF_FILE, InputStream } from '../streams/input.js';
import { Option, optionsIn } from '../streams/options.js';
import { NullOutput } from '../streams/output.js';
import type { Position } from '../streams/position.js';
import { isProperty, positionIn, propertiesOf, requirePosition, setProperty } from '../streams/properties.js';
import { MODES } from '../streams/stream.js';
import type { Stream } from '../streams/stream.js';
import { streamsOf } from '../streams/table.js';
import { asAtom, asInteger } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { builtin } from '../terms/builtin.js';
import { asText } from '../terms/text.js';
import { STREAM_BLOCKS } from './stream-blocks.js';

function open(engine: IoEngine, source: Cell, modeCell: Cell, target: Cell, list: Cell): Outcome {
  if (isVariable(source)) return instantiationError();
  const name = asAtom(engine, modeCell);
  if (name instanceof Fault) return name;
  const options = optionsIn(engine, list, 'stream_option');
  if (!isVariable(target)) return uninstantiationError(held(target));
  const mode = MODES.find((each) => each === name);
  if (mode === undefined || (engine.iso && mode === 'update')) return domainError('io_mode', name);
  return unifyStream(engine, target, openFile(engine, source, mode, options));
}

function close(engine: IoEngine, cell: Cell, list: Cell): Outcome {
  if (isVariable(cell)) return instantiationError();
  let isForced = false;
  for (const option of optionsIn(engine, list, 'close_option')) {
    if (option.name === 'force') isForced = option.boolean();
    else option.unknown();
  }
  const streams = streamsOf(engine);
  const [first, second] = streams.halvesOf(cell);
  try {
    try {
      if (first !== undefined) streams.close(first);
    } finally {
      if (second !== undefined) streams.close(second);
    }
  } catch (error) {
    if (!isForced || !(error instanceof Fault)) throw error;
  }
  return true;
}

/** ISO takes no alias where a stream term is to be matched. */
function givenStream(engine: IoEngine, cell: Cell): Stream | Fault {
  const streams = streamsOf(engine);
  if (engine.isStrict && !(streams.isStreamTerm(cell) && streams.find(cell))) return domainError('stream', held(cell));
  return streams.get(cell);
}

const current =
  (direction: 'input' | 'output'): Builtin<IoEngine> =>
  (engine, cell) => {
    const stream = streamsOf(engine)[direction];
    if (isVariable(cell)) return unifyStream(engine, cell, stream);
    const given = givenStream(engine, cell);
    return given instanceof Fault ? given : given === stream;
  };

const counter =
  (count: (position: Position) => number): Builtin<IoEngine> =>
  (engine, cell, result) => {
    const stream = streamsOf(engine).get(cell);
    return engine.unify(result, engine.integer(count(requirePosition(stream))));
  };

export const STREAMS: Builtins<IoEngine> = {
  ...STREAM_BLOCKS,

  //! open(+File, +Mode, -Stream)
  //! open(+File, +Mode, -Stream, +Options)
  //  Opens a file to `read`, `write`, `append` or `update`, with the options `type`, `alias`, `eof_action`,
  //  `reposition`, `encoding`, `bom`, `newline`, `buffer` and `create`. File may be `Alias(Name)`, or `pipe(Command)`.
  //  ?- open('no such file', read, _).
  //  throws existence_error(source_sink,'no such file')
  'open/3': (engine, source, mode, stream) => open(engine, source, mode, stream, Known.Nil),
  'open/4': open,

  //! open_string(+Text, -Stream)
  //! open_null_stream(-Stream)
  //  Opens a stream that reads Text, or one that drops what is written to it.
  //  ?- open_string("point(1, 2).", _S), read(_S, Term).
  //  Term = point(1,2)
  'open_string/2': builtin([asText], (engine, text, target) => {
    const stream = new InputStream(engine, text);
    stream.canReposition = true;
    return unifyStream(engine, target, streamsOf(engine).add(stream));
  }),
  'open_null_stream/1': (engine, target) => unifyStream(engine, target, streamsOf(engine).add(new NullOutput())),

  //! close(+Stream)
  //! close(+Stream, +Options)
  //  Closes a stream, and with `force(true)` ignores a failure to write; the three standard streams stay open.
  //  ?- open_string("", _S), close(_S), is_stream(_S).
  //  false
  'close/1': (engine, stream) => close(engine, stream, Known.Nil),
  'close/2': close,

  //! is_stream(@Term)
  //  Term is an open stream, or the alias of one.
  'is_stream/1': (engine, cell) => streamsOf(engine).find(cell) !== undefined,

  //! stream_pair(?Pair, ?In, ?Out)
  //  Pair reads from In and writes to Out, and closing it closes both. A single stream is a pair with one half.
  //  ?- open_string("a", _In), stream_pair(_Pair, _In, user_output), get_char(_Pair, C), put_char(_Pair, C).
  //  output "a"
  //  C = a
  'stream_pair/3': (engine, pair, input, output) => {
    const streams = streamsOf(engine);
    if (isVariable(pair))
      return unifyStream(engine, pair, { id: streams.addPair(streams.inputAt(input), streams.outputAt(output)) });
    return streams
      .halvesOf(pair)
      .every((half) => unifyStream(engine, half instanceof InputStream ? input : output, half));
  },

  //! current_input(?Stream)
  //! current_output(?Stream)
  //! set_input(+Stream)
  //! set_output(+Stream)
  //  Give or change the streams that predicates without a stream argument use.
  //  ?- open_string("a", _S), set_input(_S), get_char(C).
  //  C = a
  'current_input/1': current('input'),
  'current_output/1': current('output'),
  'set_input/1': (engine, cell) => {
    streamsOf(engine).input = streamsOf(engine).inputAt(cell);
    return true;
  },
  'set_output/1': (engine, cell) => {
    streamsOf(engine).output = streamsOf(engine).outputAt(cell);
    return true;
  },

  //! flush_output
  //! flush_output(+Stream)
  //  Sends on what is buffered; without Stream, for the current output.
  //  ?- write(ready), flush_output.
  //  output "ready"
  //  true
  ...withStream('flush_output', 0, (engine, stream) => {
    streamsOf(engine).outputAt(stream).flush();
    return true;
  }),

  //! at_end_of_stream
  //! at_end_of_stream(+Stream)
  //  Nothing is left to read; without Stream, on the current input.
  //  ?- open_string("", _S), at_end_of_stream(_S).
  //  true
  ...withStream('at_end_of_stream', 0, (engine, cell) => {
    const stream = streamsOf(engine).inputAt(cell);
    stream.beginRead();
    const mayHaveGrown = stream.eofAction === 'reset' && !stream.mayWait;
    return (stream.isPastEnd && !mayHaveGrown) || stream.peek() === END_OF_FILE;
  }),

  //! stream_property(?Stream, ?Property)
  //  An open stream has a property: `input`, `output`, or one of `file_name`, `mode`, `alias`, `position`,
  //  `end_of_stream`, `eof_action`, `reposition`, `type`, `encoding`, `bom`, `newline`, `buffer`,
  //  `representation_errors` and `tty` with its value.
  //  ?- stream_property(_S, alias(user_input)), stream_property(_S, mode(Mode)).
  //  Mode = read
  'stream_property/2': (engine, cell, property) => {
    const isOpen = isVariable(cell);
    const given = isOpen ? undefined : givenStream(engine, cell);
    if (given instanceof Fault) return given;
    const streams = given === undefined ? [...streamsOf(engine).open.values()] : [given];
    const name = isVariable(property) ? undefined : isCallable(property) ? engine.nameOf(property) : '';
    if (engine.isStrict && name !== undefined && !isProperty(`${name}/${engine.arityOf(property)}`)) {
      return domainError('stream_property', held(property));
    }
    const matches = streams
      .flatMap((stream) => propertiesOf(engine, stream, name).map((term) => ({ stream, term })))
      .filter(({ term }) => engine.tentatively(() => engine.unify(property, toHeap(engine, term))));
    return engine.choose(
      matches,
      ({ stream, term }, streamCell, propertyCell) =>
        (!isOpen || unifyStream(engine, streamCell, stream)) && engine.unify(propertyCell, toHeap(engine, term)),
    );
  },

  //! set_stream(+Stream, +Attribute)
  //  Changes the `alias`, `type`, `encoding`, `eof_action`, `file_name`, `line_position`, `newline`, `buffer`,
  //  `representation_errors`, `record_position` or `tty` of a stream.
  //  ?- open_string("a", _S), set_stream(_S, alias(data)), get_char(data, C).
  //  C = a
  'set_stream/2': (engine, cell, attribute) => {
    if (isVariable(attribute)) return instantiationError();
    return setProperty(engine, streamsOf(engine).get(cell), new Option(engine, attribute, 'stream_attribute'));
  },

  //! set_stream_position(+Stream, +Position)
  //  Goes to a position that stream_property/2 gave.
  //  ?- open_string("ab", _S), stream_property(_S, position(_P)), get_char(_S, A), set_stream_position(_S, _P),
  //     get_char(_S, B).
  //  A = a, B = a
  'set_stream_position/2': (engine, cell, term) => {
    if (isVariable(term)) return instantiationError();
    const stream = streamsOf(engine).get(cell);
    const position = positionIn(engine, term);
    if (!stream.canReposition) return permissionError('reposition', 'stream', held(cell));
    stream.moveTo(position);
    return true;
  },

  //! seek(+Stream, +Offset, +From, -Place)
  //  Moves to Offset bytes from `bof`, `current` or `eof`.
  //  ?- open_string("abc", _S), seek(_S, 1, bof, Place), get_char(_S, C).
  //  Place = 1, C = b
  'seek/4': (engine, cell, offsetCell, fromCell, place) => {
    const offset = asInteger(engine, offsetCell);
    if (offset instanceof Fault) return offset;
    const from = asAtom(engine, fromCell);
    if (from instanceof Fault) return from;
    if (!/^(bof|current|eof)$/.test(from)) return domainError('seek_method', from);
    const stream = streamsOf(engine).get(cell);
    const here = stream.position.bytes;
    const target = offset + (from === 'bof' ? 0 : from === 'current' ? here : stream.size);
    if (target < 0 || !Number.isSafeInteger(target)) return domainError('position', held(offsetCell));
    if (target !== here) {
      if (!stream.canReposition) return permissionError('reposition', 'stream', held(cell));
      stream.seek(target);
    } else if (stream instanceof InputStream && stream.canReposition) stream.isPastEnd = false;
    return engine.unify(place, engine.integer(target));
  },

  //! line_count(+Stream, -Line)
  //! line_position(+Stream, -Column)
  //! character_count(+Stream, -Count)
  //! byte_count(+Stream, -Count)
  //  How far a stream has come; lines count from 1 and the others from 0.
  //  ?- open_string("a\nbc", _S), read_string(_S, 3, _), line_count(_S, Line), line_position(_S, Column).
  //  Line = 2, Column = 1
  'line_count/2': counter(({ line }) => line),
  'line_position/2': counter(({ column }) => column),
  'character_count/2': counter(({ characters }) => characters),
  'byte_count/2': counter(({ bytes }) => bytes),

  //! prompt(-Old, +New)
  //! prompt1(+Prompt)
  //  Changes what a terminal shows when a program reads a line from it; prompt1/1 does so for one line.
  //  ?- prompt(_, '> '), prompt(Prompt, Prompt).
  //  Prompt = '> '
  'prompt/2': (engine, old, next) => {
    const { standardInput } = streamsOf(engine);
    if (!engine.unify(old, engine.atom(standardInput.prompt))) return false;
    const prompt = asText(engine, engine.deref(next));
    if (prompt instanceof Fault) return prompt;
    standardInput.prompt = prompt;
    return true;
  },
  'prompt1/1': builtin([asText], (engine, text) => {
    streamsOf(engine).standardInput.nextPrompt = text;
    return true;
  }),
};
