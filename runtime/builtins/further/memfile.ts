// The primitives of library(memfile).
import { isSmallInteger, smallValue } from '../../../vm/kernel/abi/cells.js';
import type { Cell } from '../../../vm/kernel/abi/cells.js';
import type { IoEngine } from '../../core/views.js';
import type { Encoding } from '../../streams/encoding.js';
import type { Mode } from '../../streams/stream.js';
import type { Builtins } from '../../terms/arguments.js';
import { asAtom, asNatural, asText, domainError, encodable, encode, encodingNamed, expected, held } from '../kit.js';
import { optionsIn, orThrow, permissionError, streamsOf, unifyStream } from '../kit.js';
import { MemoryFile, MemoryFileInput, MemoryFileOutput } from './memfile/file.js';

const HANDLE = '$memory_file';
const MODES = ['read', 'write', 'append', 'update', 'insert'];

class MemoryFiles {
  readonly byId = new Map<number, MemoryFile>();
  nextId = 0;
}

function idOf(engine: IoEngine, handle: Cell): number {
  if (!engine.hasFunctor(handle, HANDLE, 1) || !isSmallInteger(engine.arg(handle, 0)))
    throw expected('memory_file', handle);
  return smallValue(engine.arg(handle, 0));
}

/** If an action is named, the file must be closed. */
function fileOf(engine: IoEngine, handle: Cell, action?: string): MemoryFile {
  const file = engine.state(MemoryFiles).byId.get(idOf(engine, handle));
  if (file === undefined) throw permissionError('access', 'freed_memory_file', held(handle));
  if (action !== undefined && file.stream !== undefined) throw permissionError(action, 'memory_file', held(handle));
  return file;
}

function requireWritable(file: MemoryFile, handle: Cell): MemoryFile {
  if (file.isReadOnly) throw permissionError('modify', 'memory_file', held(handle));
  return file;
}

function create(engine: IoEngine, handle: Cell, file: MemoryFile): boolean {
  const files = engine.state(MemoryFiles);
  files.byId.set(files.nextId, file);
  return engine.unify(handle, engine.compound(HANDLE, [engine.integer(files.nextId++)]));
}

function free(engine: IoEngine, id: number): void {
  const { byId } = engine.state(MemoryFiles);
  byId.get(id)?.free();
  byId.delete(id);
}

/** `own(_)` stands for that of the file. */
const encodingIn = (engine: IoEngine, file: MemoryFile, cell: Cell): Encoding =>
  engine.hasFunctor(cell, 'own', 1) ? file.encoding : encodingNamed(orThrow(asAtom(engine, cell)));

function offsetIn(engine: IoEngine, file: MemoryFile, cell: Cell): number {
  const offset = orThrow(asNatural(engine, cell));
  if (offset > file.size) throw domainError('offset', held(cell));
  return offset;
}

export const BUILTINS: Builtins<IoEngine> = {
  '$new_memory_file/1': (engine, handle) => create(engine, handle, new MemoryFile(engine)),

  '$text_memory_file/2': (engine, cell, handle) => {
    const text = orThrow(asText(engine, cell));
    const file = Object.assign(new MemoryFile(engine), { isReadOnly: true });
    file.encoding = /[^\0-\xff]/.test(text) ? 'utf8' : 'iso_latin_1';
    file.replace(0, 0, encode(text, file.encoding));
    return create(engine, handle, file);
  },

  '$free_memory_file/1': (engine, handle) => {
    const { stream } = fileOf(engine, handle);
    if (stream !== undefined) streamsOf(engine).close(stream);
    free(engine, idOf(engine, handle));
    return true;
  },

  '$open_memory_file/4': (engine, handle, how, target, options) => {
    const [file, id, mode] = [fileOf(engine, handle, 'open'), idOf(engine, handle), orThrow(asAtom(engine, how))];
    if (!MODES.includes(mode)) return domainError('io_mode', mode);
    if (mode !== 'read') requireWritable(file, handle);
    let [encoding, frees] = [file.encoding, false];
    for (const option of optionsIn(engine, options, 'option')) {
      if (option.name === 'encoding') encoding = encodingNamed(option.atom());
      else if (option.name === 'free_on_close') frees = option.boolean();
    }
    const onClose = (): void => {
      file.stream = undefined;
      if (frees) free(engine, id);
    };
    file.encoding = encoding;
    const stream =
      mode === 'read'
        ? new MemoryFileInput(engine, file, onClose)
        : new MemoryFileOutput(file, mode === 'insert' ? 'update' : (mode as Mode), mode === 'insert', onClose);
    file.stream = Object.assign(stream, { encoding, isBinary: encoding === 'octet', canReposition: true });
    return unifyStream(engine, target, streamsOf(engine).add(stream));
  },

  '$memory_file_size/3': (engine, handle, name, size) => {
    const file = fileOf(engine, handle, 'size');
    const encoding = encodingIn(engine, file, name);
    return engine.unify(size, engine.integer(encoding === file.encoding ? file.size : file.count(encoding)));
  },

  '$memory_file_text/3': (engine, handle, name, text) => {
    const file = fileOf(engine, handle, 'to_atom');
    return engine.unify(text, engine.string(file.text(encodingIn(engine, file, name))));
  },

  '$memory_file_part/4': (engine, handle, before, length, text) => {
    const file = fileOf(engine, handle, 'substring');
    const start = offsetIn(engine, file, before);
    const end = file.offsetOf(start + orThrow(asNatural(engine, length)));
    return engine.unify(text, engine.string(file.text(file.encoding, file.offsetOf(start), end)));
  },

  '$splice_memory_file/5': (engine, action, handle, offset, length, cell) => {
    const file = requireWritable(fileOf(engine, handle, engine.text(action)), handle);
    const start = offsetIn(engine, file, offset);
    const end = file.offsetOf(start + orThrow(asNatural(engine, length)));
    const text = encodable(orThrow(asText(engine, cell)), file.encoding, 'error');
    file.replace(file.offsetOf(start), end, encode(text, file.encoding));
    return true;
  },

  '$memory_file_bytes/3': (engine, handle, here, size) => {
    const { encoding, stream, length } = fileOf(engine, handle);
    if (encoding !== 'utf8') return permissionError('utf8_position', 'memory_file', held(handle));
    return (
      engine.unify(here, engine.integer(stream?.position.bytes ?? 0)) &&
      engine.unify(size, engine.integer(stream?.size ?? length))
    );
  },
};
