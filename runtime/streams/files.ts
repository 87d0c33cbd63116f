// Opens files.
import { compound, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Fault, held, permissionError } from '../../vm/errors.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Settings } from '../core/settings.js';
import { fromHeap } from '../core/term-access.js';
import type { IoEngine } from '../core/views.js';
import { atomText, listCells } from '../terms/arguments.js';
import { openPipe } from './children.js';
import { encodingNamed, isUnicode } from './encoding.js';
import type { Encoding } from './encoding.js';
import { FileInput } from './file-input.js';
import { FileOutput } from './file-output.js';
import { onFiles, pathIn } from './file-system.js';
import type { Attempt } from './file-system.js';
import type { Option } from './options.js';
import { originOf } from './paths.js';
import { BUFFERINGS, EOF_ACTIONS, NEWLINES, TYPES } from './stream.js';
import type { Mode, Stream } from './stream.js';
import { streamsOf } from './table.js';

const LOCKS = ['none', 'read', 'shared', 'write', 'exclusive'];
const PERMISSIONS: Readonly<Record<string, number>> = {
  read: 0o444,
  write: 0o222,
  execute: 0o111,
  default: 0o666,
  all: 0o777,
  private: 0o600,
};

/** The options of open/4, all checked before the file is touched. */
class OpenRequest {
  readonly fields: Partial<
    Pick<Stream, 'isBinary' | 'eofAction' | 'buffering' | 'closesOnAbort' | 'newline' | 'locale'>
  > = {};
  readonly aliases: string[] = [];
  encoding: Encoding | undefined;
  reposition: boolean | undefined;
  bom: boolean | undefined;
  permissions: number | undefined;

  constructor(
    private readonly engine: IoEngine,
    options: readonly Option[],
  ) {
    this.fields.eofAction = engine.iso ? 'error' : 'eof_code';
    for (const option of options) this.take(option);
    if (this.fields.isBinary === true) this.fields.newline = 'posix';
  }

  private take(option: Option): void {
    const { engine, fields } = this;
    const { name } = option;
    if (name === 'type') fields.isBinary = option.oneOf(TYPES) === 'binary';
    else if (name === 'alias') this.aliases.push(option.atom());
    else if (name === 'eof_action') fields.eofAction = option.oneOf(EOF_ACTIONS);
    else if (name === 'encoding') this.encoding = encodingNamed(option.atom());
    else if (name === 'reposition' || name === 'bom') this[name] = option.boolean();
    else if (name === 'newline') fields.newline = option.oneOf(NEWLINES);
    else if (name === 'buffer') fields.buffering = option.oneOf(BUFFERINGS);
    else if (name === 'close_on_abort') fields.closesOnAbort = option.boolean();
    else if (name === 'create') {
      const words = listCells(engine, option.value).map((word) => atomText(engine, word));
      this.permissions = words.reduce((bits, word) => bits | (PERMISSIONS[word] ?? 0), 0);
    } else if (name === 'lock') {
      if (option.oneOf(LOCKS) !== 'none') option.unsupported('open/4');
    } else if (name === 'locale') fields.locale = localeIn(engine, option, 'open/4');
    // Without a lock there is nothing to wait for.
    else if (name === 'wait') option.boolean();
    else option.unknown();
  }
}

/** Until a program has made a locale there is only the default. */
export function localeIn(engine: IoEngine, option: Option, predicate: string): Term {
  if (engine.modules.has('$formats')) return fromHeap(engine, option.value);
  option.supportedOnlyAs('default', predicate);
  return 'default';
}

export function defaultEncoding(engine: IoEngine): Encoding {
  return encodingNamed(engine.state(Settings).encoding ?? 'utf8');
}

export function requireNewline(mode: Mode, newline: string | undefined): void {
  if (mode === 'read' || newline !== 'detect') return;
  throw new Fault(compound('domain_error', 'newline', newline), compound('context', new Variable(), 'only for input'));
}

function openInput(engine: IoEngine, attempt: Attempt, path: string, request: OpenRequest, fields: object): Stream {
  const stream = Object.assign(new FileInput(engine, path, attempt), fields);
  stream.hasGivenEncoding = request.encoding !== undefined;
  stream.hasGivenNewline = request.fields.newline !== undefined;
  stream.canReposition &&= !stream.mayWait;
  stream.detects = request.bom === false ? 'nothing' : stream.hasGivenEncoding ? 'mark' : 'looks';
  try {
    stream.begin();
    // A mark outranks the flag `encoding`, and with `bom(true)` any encoding of text.
    if (!stream.isBinary && stream.encoding !== 'octet' && (request.bom ?? !stream.hasGivenEncoding)) {
      if (!isUnicode(stream.encoding)) stream.takeMark();
    }
  } catch (error) {
    stream.close();
    throw error;
  }
  return stream;
}

function openOutput(
  engine: IoEngine,
  attempt: Attempt,
  path: string,
  mode: Exclude<Mode, 'read'>,
  request: OpenRequest,
): FileOutput {
  if (mode === 'write') {
    for (const other of streamsOf(engine).open.values())
      if (other instanceof FileInput && other.path === path) other.keepContents();
  }
  const file = onFiles(engine, attempt, 'open', path, mode, request.permissions);
  return new FileOutput(engine, file, path, mode);
}

export function openFile(engine: IoEngine, source: Cell, mode: Mode, options: readonly Option[] = []): Stream {
  const streams = streamsOf(engine);
  const isPipe = !engine.iso && engine.hasFunctor(source, 'pipe', 1);
  const fileName = isPipe ? undefined : pathIn(engine, source);
  const request = new OpenRequest(engine, options);
  const { aliases, reposition } = request;
  const refuse = (option: string, value: Term): never => {
    throw permissionError('open', 'source_sink', compound(option, value));
  };
  for (const alias of aliases) if (streams.aliases.has(alias)) refuse('alias', alias);
  if (reposition === true && (mode === 'append' || isPipe)) refuse('reposition', 'true');
  requireNewline(mode, request.fields.newline);
  const encoding = request.encoding ?? (request.fields.isBinary === true ? 'octet' : defaultEncoding(engine));
  const fields = { ...request.fields, encoding, fileName, canReposition: reposition ?? (mode !== 'append' && !isPipe) };
  const attempt = { action: 'open', kind: 'source_sink', culprit: held(source) };
  const open = (path: string): Stream =>
    mode === 'read'
      ? openInput(engine, attempt, path, request, fields)
      : Object.assign(openOutput(engine, attempt, path, mode, request), fields);
  const stream = streams.add(
    fileName === undefined
      ? Object.assign(openPipe(engine, attempt, engine.arg(source, 0), mode), fields)
      : open(onFiles(engine, attempt, 'resolve', fileName, originOf(engine))),
  );
  for (const alias of aliases) streams.aliases.set(alias, stream);
  if (request.bom === true && stream instanceof FileOutput) stream.writeMark();
  return stream;
}
