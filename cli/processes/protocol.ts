// Node tells of a child only through the event loop, to which a running program gives no turn. So a thread of its own,
// the broker, has the children. The engine's thread asks it one thing at a time, and sleeps until the response is there.
import type { SpawnOptions } from 'node:child_process';
import type { MessagePort } from 'node:worker_threads';
import type { Ending } from '../../runtime/host.js';

/** A `Connection` that can be posted. */
export type Wiring = number | 'null' | 'pipe' | { path: string; offset: number } | { pipe: number };

export interface Launch {
  readonly program: string;
  readonly args: readonly string[];
  readonly stdio: readonly Wiring[];
  readonly options: SpawnOptions;
  readonly priority?: number;
}

/** What takes milliseconds gives undefined if it is not done by then, and may be asked again. */
export interface Operations {
  /** Gives the id of the child, and for each standard stream that of its pipe. */
  start(launch: Launch): { id: number; pipes: (number | undefined)[] };
  /** No bytes mean the end. */
  read(pipe: number, milliseconds: number): Uint8Array | undefined;
  /** Waits until these bytes, and all before them, have been taken. */
  write(pipe: number, bytes: Uint8Array, milliseconds: number): true | undefined;
  close(pipe: number): void;
  wait(id: number, milliseconds: number): Ending | undefined;
  signal(id: number, signal: number | string): boolean;
  /** Kills a child, or all that are not detached, with their descendants. */
  kill(id?: number): void;
}

export type Request = { [Name in keyof Operations]: [Name, ...Parameters<Operations[Name]>] }[keyof Operations];

export interface Response {
  readonly value?: unknown;
  readonly error?: { readonly message: string; readonly code?: string };
}

export interface BrokerData {
  readonly port: MessagePort;
  /** Shared. 1 when a response has been posted. */
  readonly responded: Int32Array;
}
