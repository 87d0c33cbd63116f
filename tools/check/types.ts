import type { FileSystem } from '../../runtime/host.js';
import type { EngineSettings } from '../engine/fresh.js';

export interface CheckedFile {
  /** Findings name it so, and the other files may load it by this path. */
  readonly name: string;
  /** Bytes are decoded as the loader would. */
  readonly text: string | Uint8Array;
}

export interface CheckOptions extends EngineSettings {
  /** Where the files are that the program loads, and that were not given. It is only read. */
  readonly files?: FileSystem;
  /** Of bytes that do not say. */
  readonly encoding?: string;
}

/** Lines and columns count from 1, columns in characters. The end is just past the last character. */
export interface Finding {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly severity: 'error' | 'warning';
  /** `load` is whatever else loading the program would complain of. */
  readonly kind: 'syntax' | 'undefined' | 'singleton' | 'discontiguous' | 'unreachable' | 'load';
  /** One line. */
  readonly message: string;
}
