// Reads the file of a source, and notes its version for make/0.
import { decodeSource } from '../../compiler/syntax/source-text.js';
import { compound } from '../../vm/code/term.js';
import type { Engine } from '../core/engine.js';
import { Settings } from '../core/settings.js';
import { offerMessage } from '../messages/hook.js';
import { filesFor } from './paths.js';
import type { Source } from './source.js';

export function noteVersion(engine: Engine, source: Source, path: string): void {
  const files = filesFor(engine, path);
  source.versions.set(path, { version: files.version?.(path), modified: files.modified?.(path) });
}

/** One of the files that it was read from is no longer as it was. */
export function hasChanged({ host: { files } }: Engine, { versions }: Source): boolean {
  return [...versions].some(([path, { version, modified }]) =>
    files?.version === undefined ? files?.modified?.(path) !== modified : files.version(path) !== version,
  );
}

export function readBytes(engine: Engine, source: Source, path: string): Uint8Array {
  noteVersion(engine, source, path);
  return filesFor(engine, path).read(path);
}

export function sourceText(engine: Engine, bytes: Uint8Array, name: string, encoding: string | undefined): string {
  const { text, warning } = decodeSource(bytes, encoding ?? engine.state(Settings).encoding ?? engine.options.encoding);
  const words = warning && offerMessage(engine, 'warning', compound('io_warning', name, warning), warning);
  if (words !== undefined) engine.report({ severity: 'warning', text: `${name}: ${words}` });
  return text;
}
