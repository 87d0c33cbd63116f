// What Node can give an engine. Nothing else under runtime/ imports from Node.
import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { FileSystem } from './host.js';

export const nodeFiles: FileSystem = {
  resolve: (path, from) => (from === undefined ? resolve(path) : resolve(dirname(from), path)),
  kind(path) {
    const status = statSync(path, { throwIfNoEntry: false });
    return status === undefined ? undefined : status.isDirectory() ? 'directory' : 'file';
  },
  read: (path) => readFileSync(path),
};
