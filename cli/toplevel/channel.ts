// On a terminal the engine runs in a worker thread, and the main thread minds the keyboard. Only so can Ctrl-C reach
// a program that gives the event loop no turn. The worker asks for input, and sleeps until the response is there.
import type { MessagePort } from 'node:worker_threads';

export type Request =
  | {
      readonly kind: 'key';
      /** Any other key, or a text that was typed ahead, is left for the next request, and the response is empty. */
      readonly only?: string;
    }
  | {
      readonly kind: 'line';
      readonly prompt: string;
      /** What had been typed of the line when it was interrupted. */
      readonly draft?: string;
      /** The latest first. */
      readonly history?: string[];
      readonly completions?: string[];
    };

export interface Response {
  /** Undefined at the end of input. After an interrupt, the line so far. */
  readonly text?: string;
  readonly isInterrupted?: boolean;
}

export const enum Signal {
  /** 1 when a response has been posted. */
  Responded,
  /** How often Ctrl-C has been pressed since the engine last looked. */
  Interrupts,
  Count,
}

export interface Channel {
  readonly port: MessagePort;
  /** Shared between the threads. */
  readonly signals: Int32Array;
}
