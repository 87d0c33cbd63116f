// Opens files. A stream for input holds the whole file from the start.
import { compound } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { held, permissionError } from '../../vm/errors.js';
import type { Cell } from '../../vm/memory/cells.js';
import { requireTextRoom } from '../builtins/text.js';
import type { Engine } from '../engine.js';
import { decode, encodingNamed } from './encoding.js';
import type { Encoding } from './encoding.js';
import { FileOutput } from './file-output.js';
import { onFiles, pathIn } from './file-system.js';
import type { Attempt } from './file-system.js';
import { InputStream } from './input.js';
import type { Option } from './options.js';
import { OutputStream } from './output.js';
import { EOF_ACTIONS, TYPES } from './stream.js';
import type { EofAction, Mode, Stream } from './stream.js';
import { streamsOf } from './table.js';

const BYTE_ORDER_MARK = '\ufeff';

interface Settings {
  isBinary: boolean;
  encoding?: Encoding;
  eofAction: EofAction;
  reposition?: boolean;
  bom?: boolean;
  aliases: string[];
}

function settingsOf(engine: Engine, options: readonly Option[]): Settings {
  const settings: Settings = { isBinary: false, eofAction: engine.iso ? 'error' : 'eof_code', aliases: [] };
  for (const option of options) {
    const { name } = option;
    if (name === 'type') settings.isBinary = option.oneOf(TYPES) === 'binary';
    else if (name === 'alias') settings.aliases.push(option.atom());
    else if (name === 'eof_action') settings.eofAction = option.oneOf(EOF_ACTIONS);
    else if (name === 'encoding') settings.encoding = encodingNamed(option.atom());
    else if (name === 'reposition' || name === 'bom') settings[name] = option.boolean();
    else option.unknown();
  }
  return settings;
}

function openInput(engine: Engine, attempt: Attempt, path: string, encoding: Encoding): Stream {
  if (engine.host.files?.size !== undefined) requireTextRoom(engine, onFiles(engine, attempt, 'size', path));
  return new InputStream(engine, decode(onFiles(engine, attempt, 'read', path), encoding));
}

export function openFile(engine: Engine, source: Cell, mode: Mode, options: readonly Option[] = []): Stream {
  const streams = streamsOf(engine);
  const path = pathIn(engine, source);
  const {
    isBinary,
    encoding = isBinary ? 'octet' : 'utf8',
    eofAction,
    reposition,
    bom,
    aliases,
  } = settingsOf(engine, options);
  const refuse = (option: string, value: Term): never => {
    throw permissionError('open', 'source_sink', compound(option, value));
  };
  for (const alias of aliases) if (streams.aliases.has(alias)) refuse('alias', alias);
  if (reposition === true && mode === 'append') refuse('reposition', 'true');
  const attempt = { action: 'open', kind: 'source_sink', culprit: held(source) };
  const resolved = onFiles(engine, attempt, 'resolve', path);
  const stream =
    mode === 'read'
      ? openInput(engine, attempt, resolved, encoding)
      : new FileOutput(onFiles(engine, attempt, 'open', resolved, mode), mode);
  Object.assign(stream, {
    isBinary,
    encoding,
    eofAction,
    fileName: path,
    canReposition: reposition ?? mode !== 'append',
  });
  streams.add(stream);
  for (const alias of aliases) streams.aliases.set(alias, stream);
  if (bom === true && stream instanceof OutputStream && encoding.startsWith('utf')) stream.write(BYTE_ORDER_MARK);
  return stream;
}
