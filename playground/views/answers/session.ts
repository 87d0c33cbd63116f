// The engine behind the query box. It keeps what queries assert, until the program changes.
import type { PrologWorker } from 'wambat/worker';
import { importLibraries, librariesNeededBy } from '../../engine/libraries.js';
import { startEngine } from '../../engine/start.js';
import { PROGRAM } from '../../page/messages.js';
import TOPLEVEL from './toplevel.pl?raw';

export interface Listener {
  write(channel: 'stdout' | 'stderr', text: string): void;
  /** Undefined is the end of the input. */
  read(): Promise<string | undefined>;
  note(text: string): void;
  error(error: unknown): void;
}

/** `none` comes after the last answer, unless that was known to be the `last`. */
export interface Reply {
  readonly Kind: 'more' | 'last' | 'none';
  readonly Text: string;
}

interface Engine {
  readonly libraries: Set<string>;
  readonly worker: Promise<PrologWorker>;
  /** Undefined until one is given to it. */
  program?: string;
  hasAnswered?: true;
}

const MAY_BE_UNDEFINED = /\b(tnot|undefined|not_exists)\b/;

const librariesFor = (program: string, query: string): string[] => [
  ...librariesNeededBy(program, query),
  ...(MAY_BE_UNDEFINED.test(program + query) ? ['wfs'] : []),
];

async function addLibraries({ libraries, worker }: Engine, needed: readonly string[]): Promise<void> {
  const lacking = needed.filter((name) => !libraries.has(name));
  if (lacking.length === 0) return;
  const text = lacking.includes('wfs') ? ':- use_module(library(wfs), []).' : '';
  await (await worker).consult(text, { name: 'libraries', libraries: await importLibraries(lacking) });
  for (const name of lacking) libraries.add(name);
}

export class Session {
  private engine: Engine | undefined;

  constructor(private readonly listener: Listener) {}

  /** Starts an engine ahead of the first query. It runs nothing. */
  prepare(): void {
    this.engine ??= this.start();
  }

  /** Loads the program if need be. The replies end early if it halts. Without a query, it always loads. */
  async *ask(program: string, query: string, signal: AbortSignal): AsyncGenerator<Reply, void, undefined> {
    const isStale = this.engine?.program !== undefined && (this.engine.program !== program || query === '');
    if (isStale && this.engine?.hasAnswered && query !== '') this.listener.note('Loaded the changed program.');
    if (isStale) this.end();
    const engine = (this.engine ??= this.start());
    const worker = await engine.worker;
    await addLibraries(engine, librariesFor(program, query));
    signal.throwIfAborted();
    if (engine.program === undefined) await this.load(engine, worker, program, signal);
    // A restart loads the program again, and so its initialization goals are due again.
    await worker.once('playground:initialise', {}, { signal }).catch((error) => this.report(error, signal));
    if (query === '') return;
    // For its message: only this way of reading shows where a syntax error is.
    await worker.prepare(query);
    engine.hasAnswered = true;
    yield* worker.query<Reply>('playground:answer(_Query, Kind, Text)', { _Query: query }, { signal });
  }

  end(): void {
    this.engine?.worker.then((worker) => worker.dispose()).catch(() => {});
    this.engine = undefined;
  }

  private start(): Engine {
    const { listener } = this;
    const isCurrent = (): boolean => this.engine === engine;
    const worker = startEngine([], {
      stdout: (text) => isCurrent() && listener.write('stdout', text),
      stderr: (text) => isCurrent() && listener.write('stderr', text),
      stdin: () => listener.read(),
      onRestart: () => listener.note('The engine had to be restarted. What earlier queries asserted is gone.'),
    }).then(async (started) => {
      await started.consult(TOPLEVEL, { name: 'playground' });
      return started;
    });
    const engine: Engine = { libraries: new Set(), worker };
    // The next query tries again, as after a failed download.
    worker.catch(() => isCurrent() && this.end());
    return engine;
  }

  private async load(engine: Engine, worker: PrologWorker, program: string, signal: AbortSignal): Promise<void> {
    engine.program = program;
    // Nothing else stops a directive.
    const end = (): void => this.end();
    signal.addEventListener('abort', end);
    await worker
      .consult(program, { name: PROGRAM })
      .finally(() => signal.removeEventListener('abort', end))
      .catch((error) => this.report(error, signal));
  }

  /** The query is asked even after an error of the program, as at the toplevel. */
  private report(error: unknown, signal: AbortSignal): void {
    signal.throwIfAborted();
    this.listener.error(error);
  }
}
