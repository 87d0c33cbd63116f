// The types that users of `wambat/worker` see.
import type { Answer, AsyncQueryOptions, Inputs, PrologOptions } from '../../api/types.js';

export interface WorkerOptions extends Omit<PrologOptions, 'files'> {
  /** How many milliseconds the thread has to answer after an abort or a timeout, before it is replaced. By default 500. */
  readonly grace?: number;
  /** Called when the thread was replaced, and what queries had changed is lost. By default, a warning goes to `stderr`. */
  readonly onRestart?: (reason: Error) => void;
  /** Where `wambat-worker.js` is. By default it is beside this module. */
  readonly url?: string | URL;
}

/** A goal that the worker has read and compiled once. */
export interface WorkerQuery<Shape = Answer> {
  once<Given extends Inputs<Given>>(bindings?: Given, options?: AsyncQueryOptions): Promise<Shape | undefined>;
  query<Given extends Inputs<Given>>(
    bindings?: Given,
    options?: AsyncQueryOptions,
  ): AsyncGenerator<Shape, void, undefined>;
}
