// The files as a checked program sees them: those that were given, in front of the caller's, and none to write.
import type { FileSystem } from '../../runtime/host.js';
import type { CheckedFile } from './types.js';

/** With it, an `encoding/1` directive leaves alone a text that has been decoded already. */
const BYTE_ORDER_MARK = '\ufeff';

function resolveAlone(path: string, from: string = ''): string {
  const steps: string[] = [];
  for (const step of (path.startsWith('/') ? path : from.replace(/[^/]*$/, '') + path).split('/')) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return `/${steps.join('/')}`;
}

export class CheckedFiles implements FileSystem {
  /** By path. */
  readonly given: ReadonlyMap<string, CheckedFile>;

  constructor(
    files: readonly CheckedFile[],
    private readonly others: FileSystem | undefined,
  ) {
    this.given = new Map(files.map((file) => [this.resolve(file.name), file]));
  }

  resolve(path: string, from?: string): string {
    return this.others?.resolve(path, from) ?? resolveAlone(path, from);
  }

  kind(path: string): 'file' | 'directory' | undefined {
    return this.given.has(path) ? 'file' : this.others?.kind(path);
  }

  read(path: string): Uint8Array {
    const text = this.given.get(path)?.text ?? this.others?.read(path);
    if (text === undefined) throw Object.assign(new Error('No such file'), { code: 'ENOENT' });
    if (typeof text !== 'string') return text;
    return new TextEncoder().encode(text.startsWith(BYTE_ORDER_MARK) ? text : BYTE_ORDER_MARK + text);
  }

  list(directory: string): string[] {
    return this.others?.list?.(directory) ?? [];
  }

  linkTarget(path: string): string | undefined {
    return this.others?.kind(path) === undefined ? undefined : this.others.linkTarget?.(path);
  }

  nameOf(path: string): string {
    return this.given.get(path)?.name ?? path;
  }
}
