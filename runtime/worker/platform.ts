// Threads, under Node and in browsers.
import type { FromThread, ToThread } from './protocol.js';

type NodeThreads = typeof import('node:worker_threads');

export const isNode = (): boolean => typeof globalThis.process?.versions?.node === 'string';

/** Bundlers leave this import alone. */
export const importAtRunTime = <Module>(specifier: string): Promise<Module> =>
  import(/* @vite-ignore */ /* webpackIgnore: true */ specifier);

const nodeThreads = (): Promise<NodeThreads> => importAtRunTime('node:worker_threads');

export interface Thread {
  post(message: ToThread): void;
  /** Whether it keeps a Node process alive. */
  hold(isHeld: boolean): void;
  end(): Promise<unknown>;
}

export interface ThreadListener {
  receive(message: FromThread): void;
  crash(cause: Error): void;
}

export type StartThread = (listener: ThreadListener) => Thread;

function startWebWorker(url: string | URL | undefined, { receive, crash }: ThreadListener): Thread {
  // Vite and the plug-in for esbuild look for this very expression.
  const worker =
    url === undefined
      ? new Worker(new URL('./wambat-worker.js', import.meta.url), { type: 'module' })
      : new Worker(url, { type: 'module' });
  worker.onmessage = ({ data }) => receive(data);
  worker.onmessageerror = () => crash(new Error('A message could not be read'));
  worker.onerror = (event) => {
    event.preventDefault();
    crash(new Error(event.message ?? 'Its script could not be loaded'));
  };
  return { post: (message) => worker.postMessage(message), hold() {}, end: async () => worker.terminate() };
}

function startNodeWorker(threads: NodeThreads, url: string | URL | undefined, listener: ThreadListener): Thread {
  const given = typeof url === 'string' && url.startsWith('file:') ? new URL(url) : url;
  // Some options of the process, such as --input-type, would keep the thread from starting.
  const worker = new threads.Worker(given ?? new URL('./wambat-worker.js', import.meta.url), { execArgv: [] });
  worker.on('message', listener.receive).on('error', listener.crash).on('messageerror', listener.crash);
  worker.on('exit', (status) => listener.crash(new Error(`Its thread ended with status ${status}`)));
  return {
    post: (message) => worker.postMessage(message),
    hold: (isHeld) => (isHeld ? worker.ref() : worker.unref()),
    end: () => worker.terminate(),
  };
}

export async function threadStarter(url: string | URL | undefined): Promise<StartThread> {
  if (!isNode()) return (listener) => startWebWorker(url, listener);
  const threads = await nodeThreads();
  return (listener) => startNodeWorker(threads, url, listener);
}

/** Within the thread. A browser drops the messages that come before there is a listener, so nothing is awaited there. */
export function connectToCaller(serve: (post: (message: FromThread) => void) => (message: ToThread) => void): void {
  if (isNode()) {
    void nodeThreads().then(({ parentPort }) =>
      parentPort?.on('message', serve(parentPort.postMessage.bind(parentPort))),
    );
  } else {
    const receive = serve((message) => postMessage(message));
    addEventListener('message', ({ data }) => receive(data));
  }
}
