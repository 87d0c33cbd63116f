// What stream_property/2 tells and set_stream/2 changes, and positions as terms.
import { compound, Compound } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { domainError, held, instantiationError, permissionError } from '../../vm/errors.js';
import { isVariable } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import { integerValue } from '../builtins/arguments.js';
import type { Engine } from '../engine.js';
import { encodingNamed } from './encoding.js';
import { InputStream } from './input.js';
import type { Option } from './options.js';
import { Position } from './position.js';
import { EOF_ACTIONS, TYPES } from './stream.js';
import type { Stream } from './stream.js';
import { streamsOf } from './table.js';

const POSITION_NAME = '$stream_position';
const PROPERTY =
  /^((in|out)put\/0|(file_name|mode|alias|position|end_of_stream|eof_action|reposition|type|encoding|tty)\/1)$/;

export function positionTerm(stream: Stream, position: Position = stream.position): Term {
  return compound(POSITION_NAME, position.characters, position.line, position.column, stream.bytesAt(position));
}

export function positionIn(engine: Engine, cell: Cell): Position {
  if (isVariable(cell)) throw instantiationError();
  const fields = engine.arityOf(cell) === 4 && engine.nameOf(cell) === POSITION_NAME ? engine.args(cell) : [];
  const counts = fields.map((field) => (engine.isInteger(field) ? integerValue(engine, field) : -1));
  if (counts.length === 0 || counts.some((count) => count < 0)) throw domainError('stream_position', held(cell));
  const [characters, line, column, bytes] = counts;
  return Object.assign(new Position(), { characters, line, column, extraBytes: bytes - characters });
}

/** Takes `Name/Arity`. */
export const isProperty = (key: string): boolean => PROPERTY.test(key);

/** It never waits for input. */
function endOfStream(engine: Engine, stream: InputStream): string {
  if (stream.isPastEnd) return 'past';
  return stream.offset < stream.buffer.length || stream === streamsOf(engine).standardInput ? 'not' : 'at';
}

const isOnTerminal = (engine: Engine, stream: Stream): boolean =>
  stream === streamsOf(engine).standardOutput && engine.host.isTerminal?.() === true;

/** All of them, or those of one name. */
export function propertiesOf(engine: Engine, stream: Stream, name: string | undefined): Term[] {
  const isInput = stream instanceof InputStream;
  const properties = [
    ...(stream.fileName === undefined ? [] : [compound('file_name', stream.fileName)]),
    compound('mode', stream.mode),
    isInput ? 'input' : 'output',
    ...streamsOf(engine)
      .aliasesOf(stream)
      .map((alias) => compound('alias', alias)),
    compound('position', positionTerm(stream)),
    ...(isInput ? [compound('end_of_stream', endOfStream(engine, stream))] : []),
    compound('eof_action', stream.eofAction),
    compound('reposition', String(stream.canReposition)),
    compound('type', stream.isBinary ? 'binary' : 'text'),
    ...(engine.iso && name === undefined ? [] : [compound('encoding', stream.encoding)]),
    ...(name === 'tty' && isOnTerminal(engine, stream) ? [compound('tty', 'true')] : []),
  ];
  return properties.filter((each) => name === undefined || name === (each instanceof Compound ? each.name : each));
}

function setAlias(engine: Engine, stream: Stream, alias: string): void {
  const isInput = stream instanceof InputStream;
  if (isInput ? alias === 'user_output' || alias === 'user_error' : alias === 'user_input') {
    throw permissionError(isInput ? 'output' : 'input', 'stream', stream.term);
  }
  streamsOf(engine).aliases.set(alias, stream);
}

export function setProperty(engine: Engine, stream: Stream, option: Option): void {
  const { name } = option;
  if (name === 'alias') setAlias(engine, stream, option.atom());
  else if (name === 'eof_action') stream.eofAction = option.oneOf(EOF_ACTIONS);
  else if (name === 'encoding') stream.recode(encodingNamed(option.atom()));
  else if (name === 'file_name') stream.fileName = option.atom();
  else if (name === 'line_position') stream.position.column = Math.max(0, option.integer());
  else if (name === 'type') {
    stream.isBinary = option.oneOf(TYPES) === 'binary';
    stream.recode(stream.isBinary ? 'octet' : 'utf8');
  }
  // These tune what only the host controls, so there is nothing to change.
  else if (!/^(buffer|buffer_size|close_on_abort|close_on_exec|newline|record_position|tty)$/.test(name)) {
    throw option.invalid();
  }
}
