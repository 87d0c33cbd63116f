// What the calling side and the worker's thread tell each other.
import type { CompactLibraries } from '../library/compact-text.js';
import type { Packed } from './packing.js';

export interface PackedError {
  readonly name: string;
  readonly message: string;
  /** Only a `PrologError` has it. */
  readonly term?: Packed;
  readonly cause?: PackedError;
  /** The number under which the calling side keeps what one of its functions threw. */
  readonly original?: number;
}

export type Outcome = { readonly value: Packed } | { readonly error: PackedError };

export interface PackedLibrary {
  readonly name: string;
  readonly compact: CompactLibraries;
  /** The text of its part in JavaScript. */
  readonly native: string | undefined;
}

export type Channel = 'stdout' | 'stderr';

export type OutputPiece = [channel: Channel, data: string | Uint8Array];

/** The arguments of a query, which is of a prepared goal if there is the handle of one. */
export interface Question {
  readonly args: Packed;
  readonly prepared?: number;
  /** That of a tagged template. */
  readonly raw?: readonly string[];
}

export interface Definition {
  readonly op: 'define' | 'defineTest';
  readonly template: string;
  readonly isGenerator: boolean;
  /** Names the function on the calling side. */
  readonly key: string;
}

export interface Creation {
  readonly op: 'create';
  readonly options: Packed;
  readonly libraries: readonly PackedLibrary[];
  /** Whether the calling side has a function for these. */
  readonly hasStdin: boolean;
  readonly hasWriteBytes: boolean;
}

/** What a new thread must be told again. The thread does nothing else while it works on one. */
export type Change =
  | Creation
  | Definition
  | { readonly op: 'addFacts'; readonly args: Packed }
  | { readonly op: 'consult' | 'load'; readonly args: Packed; readonly libraries: readonly PackedLibrary[] }
  | { readonly op: 'prepare'; readonly args: Packed; readonly handle: number };

export type Request =
  | Change
  | { readonly op: 'once'; readonly question: Question }
  /** The first one has the question. */
  | { readonly op: 'next'; readonly handle: number; readonly question?: Question }
  /** Of a query or a prepared goal. */
  | { readonly op: 'close'; readonly handle: number }
  | { readonly op: 'statistics' };

/** What the thread asks of the calling side. A generator is named by the number of its `iteration`. */
export type Call =
  | { readonly op: 'stdin' }
  | { readonly op: 'apply'; readonly key: string; readonly inputs: Packed; readonly iteration?: number }
  | { readonly op: 'next' | 'return'; readonly iteration: number };

export type ToThread =
  /** `isQuiet` drops its output. */
  | { readonly kind: 'request'; readonly id: number; readonly request: Request; readonly isQuiet: boolean }
  | { readonly kind: 'cancel'; readonly id: number }
  | { readonly kind: 'reply'; readonly id: number; readonly outcome: Outcome }
  | { readonly kind: 'ping' };

export type FromThread =
  /** Comes before any work on the request, so one without it can be given to another thread. */
  | { readonly kind: 'begun'; readonly id: number }
  | { readonly kind: 'done'; readonly id: number; readonly outcome: Outcome }
  | { readonly kind: 'call'; readonly id: number; readonly call: Call }
  | { readonly kind: 'output'; readonly pieces: readonly OutputPiece[] }
  | { readonly kind: 'pong' };

/** The name of the error of a query whose thread was replaced. */
export const RESTARTED = 'WorkerRestartError';
