// A host for a program that is run many times: it reads the user's files, and what it writes stays in memory.
import type { FileSystem, Host } from '../../runtime/host.js';
import { nodeFiles } from '../../runtime/node-host.js';

const MAX_WRITTEN_BYTES = 2 ** 26;

function overlaidFiles(): FileSystem {
  const written = new Map<string, { bytes: Buffer; size: number }>();
  let total = 0;
  const kind: FileSystem['kind'] = (path) => (written.has(path) ? 'file' : nodeFiles.kind(path));
  const read = (path: string): Uint8Array => {
    const file = written.get(path);
    return file === undefined ? nodeFiles.read(path) : file.bytes.subarray(0, file.size);
  };
  const { resolve, list, modified, linkTarget } = nodeFiles;
  return {
    ...{ resolve, list, modified, linkTarget, kind, read },
    size: (path) => read(path).length,
    allows: (path, access) => written.has(path) || nodeFiles.allows?.(path, access) === true,
    open(path, mode) {
      const bytes = Buffer.from(mode !== 'write' && kind(path) === 'file' ? read(path) : []);
      const file = { bytes, size: bytes.length };
      let next = mode === 'append' ? file.size : 0;
      written.set(path, file);
      const write = (piece: Uint8Array, offset: number = next): void => {
        next = offset + piece.length;
        if ((total += Math.max(0, next - file.size)) > MAX_WRITTEN_BYTES) throw new Error('No space left in memory');
        if (next > file.bytes.length) file.bytes = Buffer.concat([file.bytes], 2 * next);
        file.bytes.set(piece, offset);
        file.size = Math.max(file.size, next);
      };
      return { write, close: () => {} };
    },
  };
}

export function harmlessHost(): Host {
  return {
    stdout: () => {},
    stderr: () => {},
    stdin: () => undefined,
    files: overlaidFiles(),
    getenv: (name) => process.env[name],
  };
}
