// The embedder's functions, which stay on the calling side: predicates, input and output.
import type { Variable } from '../../../vm/code/term.js';
import { ConsoleOutput } from '../../api/console-output.js';
import { check } from '../../api/inputs.js';
import { packError, unpackError } from '../errors.js';
import { pack, unpack } from '../packing.js';
import type { Call, Channel, Outcome, PackedError } from '../protocol.js';
import { OWN_CLASSES, resultClasses } from './classes.js';
import type { WorkerOptions } from './types.js';

/** A program may catch any number of exceptions. Only so many are kept to be the `cause` of an error. */
const KEPT_EXCEPTIONS = 1000;

type Implementation = (...args: unknown[]) => unknown;

interface Iteration {
  readonly iterator: Iterator<unknown> | AsyncIterator<unknown>;
  readonly variables: readonly Variable[];
}

const valueOf = (value: unknown, variables: readonly Variable[] = []): Outcome => ({
  value: pack(value, OWN_CLASSES, [...variables]),
});

export class Callbacks {
  readonly predicates = new Map<string, Implementation>();
  private readonly iterations = new Map<number, Iteration>();
  private readonly exceptions = new Map<number, unknown>();
  private lastException = 0;
  private readonly consoles = { stdout: new ConsoleOutput('log'), stderr: new ConsoleOutput('error') };

  constructor(private readonly options: WorkerOptions) {
    for (const name of ['stdout', 'stderr', 'writeBytes', 'onRestart'] as const) {
      check(options[name] === undefined || typeof options[name] === 'function', name, 'a function', options[name]);
    }
  }

  write(channel: Channel, data: string | Uint8Array): void {
    if (typeof data === 'string') (this.options[channel] ?? this.consoles[channel].write)(data);
    else this.options.writeBytes?.(channel, data);
  }

  flushConsole(): void {
    this.consoles.stdout.flush();
    this.consoles.stderr.flush();
  }

  tellOfRestart(reason: Error): void {
    const { onRestart = () => this.write('stderr', `Warning: ${reason.message}\n`) } = this.options;
    // It may throw, or use the worker.
    queueMicrotask(() => onRestart(reason));
  }

  async answer(call: Call): Promise<Outcome> {
    try {
      return await this.perform(call);
    } catch (error) {
      const original = ++this.lastException;
      this.exceptions.set(original, error).delete(original - KEPT_EXCEPTIONS);
      return { error: { ...packError(error, OWN_CLASSES), original } };
    }
  }

  /** What a function of this side threw comes back as itself. */
  errorOf(packed: PackedError): unknown {
    const { original = 0, cause } = packed;
    if (this.exceptions.has(original)) return this.exceptions.get(original);
    return unpackError(packed, resultClasses(), cause && { cause: this.errorOf(cause) });
  }

  /** The thread is gone, and will not close them. Nobody is left to hear what they throw. */
  closeGenerators(): void {
    for (const iteration of this.iterations.keys()) this.perform({ op: 'return', iteration }).catch(() => {});
  }

  private async perform(call: Call): Promise<Outcome> {
    if (call.op === 'stdin') return valueOf(await (this.options.stdin as Implementation)());
    if (call.op !== 'apply') return this.step(call.iteration, call.op);
    const variables: Variable[] = [];
    const implementation = this.predicates.get(call.key) as Implementation;
    const result = implementation(...unpack<unknown[]>(call.inputs, resultClasses(), variables));
    const iterator = result as Iteration['iterator'];
    if (call.iteration !== undefined) {
      this.iterations.set(call.iteration, { iterator, variables });
      return this.step(call.iteration, 'next');
    }
    if (typeof iterator?.next !== 'function') return valueOf(await result, variables);
    throw new TypeError('In a worker, a predicate with several solutions must be a function* or an async function*.');
  }

  private async step(number: number, method: 'next' | 'return'): Promise<Outcome> {
    const iteration = this.iterations.get(number);
    let isOver = true;
    if (method === 'return') this.iterations.delete(number);
    try {
      const { done = false, value } = (await iteration?.iterator[method]?.()) ?? { done: true };
      isOver = done;
      return valueOf({ done, value: done ? undefined : value }, iteration?.variables);
    } finally {
      if (isOver) this.iterations.delete(number);
    }
  }
}
