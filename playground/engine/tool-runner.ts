// Calls `wambat/tools` in a worker, which is downloaded and started at the first call.
import { librariesNeededBy } from './libraries.js';
import type { ToolReply, ToolRequest, Tools } from './tools-protocol.js';

type Result<Name extends keyof Tools> = Promise<ReturnType<Tools[Name]>>;

/** Calls are done in their order. */
export class ToolRunner {
  private worker: Worker | undefined;
  private waiting: { request: ToolRequest; settle: (reply: ToolReply) => void }[] = [];

  get isBusy(): boolean {
    return this.waiting.length > 0;
  }

  call<Name extends keyof Tools>(name: Name, ...args: Parameters<Tools[Name]>): Result<Name> {
    return this.send({ name, args, libraries: [] });
  }

  /** Hands the tool the libraries that a program and its query need. Its options must be given, as the last argument. */
  callOn<Name extends keyof Tools>(
    [program, query]: readonly [program: string, query?: string],
    name: Name,
    ...args: Parameters<Tools[Name]>
  ): Result<Name> {
    return this.send({ name, args, libraries: librariesNeededBy(program, query) });
  }

  /** The calls that are under way never settle, so whatever waits for them shows nothing stale. */
  cancel(): void {
    if (this.isBusy) this.end();
  }

  private end(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.waiting = [];
  }

  private send<Value>(request: ToolRequest): Promise<Value> {
    return new Promise((resolve, reject) => {
      const settle = (reply: ToolReply): void =>
        'error' in reply ? reject(new Error(reply.error)) : resolve(reply.value as Value);
      if (this.waiting.push({ request, settle }) === 1) this.postNext();
    });
  }

  private postNext(): void {
    if (this.isBusy) (this.worker ??= this.start()).postMessage(this.waiting[0].request);
  }

  private start(): Worker {
    const worker = new Worker(new URL('tools-worker.js', import.meta.url), { type: 'module' });
    const fail = (error: string): void => {
      const { waiting } = this;
      this.end();
      for (const { settle } of waiting) settle({ error });
    };
    worker.onmessage = ({ data }: MessageEvent<ToolReply>) => {
      if (worker !== this.worker) return;
      this.waiting.shift()?.settle(data);
      this.postNext();
    };
    worker.onerror = ({ message }) => fail(message ?? 'The tools could not be downloaded. Try again.');
    worker.onmessageerror = () => fail('The result is too deep to show.');
    return worker;
  }
}
