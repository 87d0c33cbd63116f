// Turns calls of the API into requests, and their outcomes into results.
import { check } from '../../api/inputs.js';
import type { AsyncQueryOptions, Value } from '../../api/types.js';
import { librariesIn } from '../../api/libraries.js';
import { packLibraries } from '../libraries.js';
import { pack, unpack } from '../packing.js';
import type { Packed } from '../packing.js';
import { threadStarter } from '../platform.js';
import type { Change, Creation, Question, Request } from '../protocol.js';
import { Callbacks } from './callbacks.js';
import { noteResiduals, OWN_CLASSES, resultClasses } from './classes.js';
import type { Entry } from './journal.js';
import { Supervisor } from './supervisor.js';
import type { Limits } from './supervisor.js';
import type { WorkerOptions } from './types.js';

/** A query as it was when it was asked. */
export interface Asked extends Limits {
  readonly question: Question;
  /** The prepared goal, which must not be collected before the query has begun. */
  readonly owner?: object;
}

type PackedAnswer = [answer: object, residualGoals: Value[]] | undefined;

export const packed = (...args: unknown[]): Packed => pack(args, OWN_CLASSES);

export function checkOptions(options: unknown): void {
  check(typeof options === 'object' && options !== null, 'The options', 'an object', options);
}

function creationOf(options: WorkerOptions): Creation {
  const { stdin, writeBytes } = options;
  if ('files' in options && options.files !== undefined) {
    throw new TypeError(
      'A worker takes no option files, since a file system cannot cross threads. Use consult or load.',
    );
  }
  const hasStdin = typeof stdin === 'function';
  // `process.env` is no plain object.
  const forEngine: Record<string, unknown> = { ...options, env: options.env && { ...options.env } };
  for (const name of ['libraries', 'grace', 'onRestart', 'url']) delete forEngine[name];
  return {
    op: 'create',
    options: pack(forEngine, OWN_CLASSES),
    libraries: packLibraries(librariesIn(options)),
    hasStdin,
    hasWriteBytes: writeBytes !== undefined,
  };
}

export class Client {
  private lastHandle = 0;
  /** Frees in the thread what the embedder has dropped. */
  private readonly dropped = new FinalizationRegistry<[handle: number, entry?: Entry]>(([handle, entry]) => {
    if (entry !== undefined) this.supervisor.journal.entries.delete(entry);
    this.abandon(handle);
  });

  private constructor(
    readonly supervisor: Supervisor,
    readonly callbacks: Callbacks,
    private readonly timeout: number | undefined,
  ) {}

  static async start(options: WorkerOptions): Promise<Client> {
    checkOptions(options);
    const { grace = 500, url, timeout } = options;
    check(typeof grace === 'number' && grace >= 0, 'grace', 'a number of milliseconds', grace);
    check(url === undefined || typeof url === 'string' || url instanceof URL, 'url', 'a URL or a string', url);
    const [callbacks, creation] = [new Callbacks({ ...options }), creationOf(options)];
    const client = new Client(new Supervisor(await threadStarter(url), creation, callbacks, grace), callbacks, timeout);
    // It is answered only once there is an engine.
    await client.ask({ op: 'statistics' });
    return client;
  }

  async ask<Result>(request: Request, limits?: Limits, entry?: Entry): Promise<Result> {
    const outcome = await this.supervisor.request(request, limits, entry);
    if ('error' in outcome) throw this.callbacks.errorOf(outcome.error);
    return unpack(outcome.value, resultClasses());
  }

  change(request: Change, details: Omit<Entry, 'request'> = {}): Promise<void> {
    const { timeout = this.timeout } = details;
    return this.ask(request, { timeout }, { ...details, request, timeout });
  }

  /** Gives the handle of the goal, which lasts as long as `owner`. */
  async prepare(goal: string, owner: object): Promise<number> {
    const handle = ++this.lastHandle;
    const request: Change = { op: 'prepare', args: packed(goal), handle };
    const entry = { request };
    await this.ask(request, {}, entry);
    this.dropped.register(owner, [handle, entry]);
    return handle;
  }

  asked(goal: unknown, bindings: unknown = {}, options: AsyncQueryOptions = {}, prepared?: number): Asked {
    checkOptions(options);
    const { signal, ...others } = options;
    check(signal === undefined || typeof signal?.aborted === 'boolean', 'signal', 'an AbortSignal', signal);
    // The bindings may be an instance of a class. What is no record at all is for the engine to refuse.
    const isRecord = typeof bindings === 'object' && bindings !== null && !(Symbol.iterator in bindings);
    const args = packed(goal, isRecord ? { ...bindings } : bindings, others);
    return { question: { args, prepared }, signal, timeout: options.timeout ?? this.timeout };
  }

  askedByTemplate({ raw }: TemplateStringsArray, values: unknown[]): Asked {
    return { question: { args: packed(...values), raw: [...raw] }, timeout: this.timeout };
  }

  async once<Shape>(asked: Asked): Promise<Shape | undefined> {
    return answerOf(await this.ask({ op: 'once', question: asked.question }, asked));
  }

  query<Shape>(asked: Asked): AsyncGenerator<Shape, void, undefined> {
    const handle = ++this.lastHandle;
    const token = {};
    const answers = this.answers<Shape>(asked, handle, token);
    this.dropped.register(answers, [handle], token);
    return answers;
  }

  private async *answers<Shape>(asked: Asked, handle: number, token: object): AsyncGenerator<Shape, void, undefined> {
    const { timeout, signal } = asked;
    let [spent, isOpen] = [0, false];
    const step = async (question?: Question): Promise<Shape | undefined> => {
      const start = performance.now();
      const answer = await this.ask<PackedAnswer>({ op: 'next', handle, question }, { timeout, spent, signal });
      spent += performance.now() - start;
      return answerOf(answer);
    };
    try {
      for (let answer = await step(asked.question); answer !== undefined; answer = await step()) {
        isOpen = true;
        yield answer;
        isOpen = false;
      }
    } catch (error) {
      isOpen = false;
      this.abandon(handle);
      throw error;
    } finally {
      this.dropped.unregister(token);
      if (isOpen && signal?.aborted === true) this.abandon(handle);
      else if (isOpen && this.supervisor.isRunning) await this.ask({ op: 'close', handle }, { timeout, spent, signal });
    }
  }

  /** Closes it without waiting. Its cleanup handlers are watched as those of a query whose time is up. */
  private abandon(handle: number): void {
    if (this.supervisor.isRunning) this.supervisor.request({ op: 'close', handle }, { timeout: 0 }).catch(() => {});
  }
}

function answerOf<Shape>(result: PackedAnswer): Shape | undefined {
  if (result !== undefined) noteResiduals(...result);
  return result?.[0] as Shape | undefined;
}
