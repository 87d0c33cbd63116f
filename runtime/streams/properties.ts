// What stream_property/2 tells and set_stream/2 changes, and positions as terms.
import { compound } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { domainError, held, instantiationError, permissionError } from '../../vm/errors.js';
import { isVariable } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { IoEngine } from '../core/views.js';
import { warnUnsupported } from '../messages/warnings.js';
import { integerValue } from '../terms/arguments.js';
import { encodingNamed, REPRESENTATION_ERRORS } from './encoding.js';
import { defaultEncoding, localeIn, requireNewline } from './files.js';
import { END_OF_FILE, InputStream } from './input.js';
import type { Option } from './options.js';
import type { OutputStream } from './output.js';
import { Position } from './position.js';
import { BUFFERINGS, EOF_ACTIONS, NEWLINES, TYPES } from './stream.js';
import type { Stream } from './stream.js';
import { streamsOf } from './table.js';

const POSITION_NAME = '$stream_position';
const PROPERTY =
  /^((in|out)put\/0|(file_name|mode|alias|position|end_of_stream|eof_action|reposition|type|encoding|tty)\/1)$/;

export function positionTerm(stream: Stream, position: Position = stream.position): Term {
  return compound(POSITION_NAME, position.characters, position.line, position.column, position.bytes);
}

export function positionIn(engine: IoEngine, cell: Cell): Position {
  if (isVariable(cell)) throw instantiationError();
  const fields = engine.arityOf(cell) === 4 && engine.nameOf(cell) === POSITION_NAME ? engine.args(cell) : [];
  const counts = fields.map((field) => (engine.isInteger(field) ? integerValue(engine, field) : -1));
  if (counts.length === 0 || counts.some((count) => count < 0)) throw domainError('stream_position', held(cell));
  const [characters, line, column, bytes] = counts;
  return Object.assign(new Position(), { characters, line, column, bytes });
}

/** Takes `Name/Arity`. */
export const isProperty = (key: string): boolean => PROPERTY.test(key);

/** It never waits for input. */
function endOfStream(stream: InputStream): string {
  if (stream.isPastEnd) return 'past';
  return stream.mayWait || stream.peek() !== END_OF_FILE ? 'not' : 'at';
}

const STANDARD_STREAMS = 3;
const USUAL_BUFFER_SIZE = 4096;

function isOnTerminal(engine: IoEngine, stream: Stream): boolean {
  return stream.isTerminal ?? (stream === streamsOf(engine).standardOutput && engine.host.isTerminal?.() === true);
}

/** Undefined where a stream does not have the property. */
type Property = (stream: Stream, engine: IoEngine) => Term | undefined;

const ISO_PROPERTIES: Readonly<Record<string, Property>> = {
  position: (stream) => (stream.recordsPosition ? positionTerm(stream) : undefined),
  end_of_stream: (stream) => (stream instanceof InputStream ? endOfStream(stream) : undefined),
  eof_action: ({ eofAction }) => eofAction,
  reposition: ({ canReposition }) => String(canReposition),
  type: ({ isBinary }) => (isBinary ? 'binary' : 'text'),
};

const PROPERTIES: Readonly<Record<string, Property>> = {
  ...ISO_PROPERTIES,
  encoding: ({ encoding }) => encoding,
  bom: ({ hasBom }) => (hasBom ? 'true' : undefined),
  newline: ({ newline, hasMetReturn }) => (newline !== 'detect' ? newline : hasMetReturn ? 'dos' : 'posix'),
  representation_errors: ({ representationErrors }) => representationErrors,
  buffer: ({ buffering }) => buffering,
  buffer_size: ({ buffering, bufferSize = USUAL_BUFFER_SIZE }) => (buffering === 'false' ? undefined : bufferSize),
  close_on_abort: ({ closesOnAbort }) => String(closesOnAbort),
  close_on_exec: ({ id }) => String(id >= STANDARD_STREAMS),
  file_no: ({ id }) => (id < STANDARD_STREAMS ? id : undefined),
  tty: (stream, engine) => (isOnTerminal(engine, stream) ? 'true' : undefined),
  // An error is thrown when it happens and leaves no state behind; the others cannot be changed.
  error: () => 'false',
  write_errors: () => 'error',
  timeout: () => 'infinite',
  locale: ({ locale }) => locale,
};

/** All of them, or those of one name. */
export function propertiesOf(engine: IoEngine, stream: Stream, name: string | undefined): Term[] {
  const properties: Term[] = [];
  const add = (key: string, value: () => Term | undefined): void => {
    const term = name === undefined || name === key ? value() : undefined;
    if (term !== undefined) properties.push(compound(key, term));
  };
  add('file_name', () => stream.fileName);
  add('mode', () => stream.mode);
  const direction = stream instanceof InputStream ? 'input' : 'output';
  if (name === undefined || name === direction) properties.push(direction);
  if (name === undefined || name === 'alias') {
    for (const alias of streamsOf(engine).aliasesOf(stream)) add('alias', () => alias);
  }
  const table = engine.iso && name === undefined ? ISO_PROPERTIES : PROPERTIES;
  for (const key of name === undefined ? Object.keys(table) : Object.hasOwn(table, name) ? [name] : []) {
    add(key, () => table[key](stream, engine));
  }
  if (stream.fileName !== undefined && (name === 'nlink' || name === 'file_no')) {
    warnUnsupported(engine, 'stream_property/2', `${name}(_) of a file`);
  }
  return properties;
}

function setAlias(engine: IoEngine, stream: Stream, alias: string): void {
  const streams = streamsOf(engine);
  const isInput = stream instanceof InputStream;
  if (isInput ? /^(user_output|user_error|current_output)$/.test(alias) : /^(user|current)_input$/.test(alias)) {
    throw permissionError(isInput ? 'output' : 'input', 'stream', stream.term);
  }
  if (alias === 'current_input') streams.input = stream as InputStream;
  else if (alias === 'current_output') streams.output = stream as OutputStream;
  else streams.aliases.set(alias, stream);
}

export function requirePosition(stream: Stream): Position {
  if (!stream.recordsPosition) throw permissionError('property', 'stream', stream.term);
  return stream.position;
}

/** False only for `encoding(bom)` where there is no mark. */
export function setProperty(engine: IoEngine, stream: Stream, option: Option): boolean {
  const { name } = option;
  if (name === 'alias') setAlias(engine, stream, option.atom());
  else if (name === 'eof_action') stream.eofAction = option.oneOf(EOF_ACTIONS);
  else if (name === 'encoding') {
    if (option.atom() === 'bom') return stream.takeMark();
    stream.recode(encodingNamed(option.atom()));
  } else if (name === 'file_name') stream.fileName = option.atom();
  else if (name === 'line_position') requirePosition(stream).column = Math.max(0, option.integer());
  else if (name === 'type') {
    const isBinary = option.oneOf(TYPES) === 'binary';
    if (isBinary && stream.newline !== 'posix') stream.setNewline('posix');
    stream.isBinary = isBinary;
    stream.recode(isBinary ? 'octet' : defaultEncoding(engine));
  } else if (name === 'newline') {
    requireNewline(stream.mode, option.oneOf(NEWLINES));
    stream.setNewline(option.oneOf(NEWLINES));
  } else if (name === 'record_position') {
    stream.recordsPosition = option.boolean();
    Object.assign(stream.position, { line: 1, column: 0 });
  } else if (name === 'representation_errors') stream.representationErrors = option.oneOf(REPRESENTATION_ERRORS);
  else if (name === 'buffer') stream.buffering = option.oneOf(BUFFERINGS);
  else if (name === 'buffer_size') stream.bufferSize = option.integer();
  else if (name === 'close_on_abort') stream.closesOnAbort = option.boolean();
  else if (name === 'tty') stream.isTerminal = option.boolean();
  else if (name === 'close_on_exec') option.supportedOnlyAs(String(stream.id >= STANDARD_STREAMS), 'set_stream/2');
  else if (name === 'locale') stream.locale = localeIn(engine, option, 'set_stream/2');
  else if (name === 'timeout') option.supportedOnlyAs('infinite', 'set_stream/2');
  else if (name === 'write_errors') option.supportedOnlyAs('error', 'set_stream/2');
  else throw option.invalid();
  return true;
}
