// The thread that has the children: see protocol.ts. It is built on its own, and started with the first child.
import { spawn } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { constants, setPriority } from 'node:os';
import type { Readable, Writable } from 'node:stream';
import { workerData } from 'node:worker_threads';
import type { Ending } from '../../runtime/host.js';
import { withDescendants } from './descendants.js';
import type { BrokerData, Launch, Operations, Request, Response, Wiring } from './protocol.js';

const NO_BYTES = new Uint8Array(0);

const waiters = new Set<() => void>();
/** For every event that somebody may wait for. */
const notify = (): void => waiters.forEach((check) => check());

/** The first value of `probe` that is defined, unless the time is up before. */
function until<Value>(probe: () => Value | undefined, milliseconds: number): Promise<Value | undefined> {
  return new Promise((resolve) => {
    const timer = milliseconds === Infinity ? undefined : setTimeout(() => finish(undefined), milliseconds);
    function finish(value: Value | undefined): void {
      clearTimeout(timer);
      waiters.delete(check);
      resolve(value);
    }
    function check(): void {
      const value = probe();
      if (value !== undefined) finish(value);
    }
    waiters.add(check);
    check();
  });
}

const failure = (code: string, message: string): Error => Object.assign(new Error(message), { code });

/** The program and other children may share an end of a pipe, which closes when the last lets go. */
abstract class PipeEnd {
  private users = 1;

  protected abstract shut(): void;

  share(): this {
    this.users++;
    return this;
  }

  release(): void {
    if (--this.users === 0) this.shut();
  }
}

class Inlet extends PipeEnd {
  constructor(private readonly stream: Readable) {
    super();
    // Without a listener for `readable`, Node drops what is unread when the child ends.
    for (const event of ['readable', 'end', 'close', 'error']) stream.on(event, notify);
  }

  read(milliseconds: number): Promise<Uint8Array | undefined> {
    const { stream } = this;
    return until(() => {
      const piece: Buffer | null = stream.read();
      return piece !== null ? new Uint8Array(piece) : stream.readable ? undefined : NO_BYTES;
    }, milliseconds);
  }

  protected shut(): void {
    this.stream.destroy();
  }
}

class Outlet extends PipeEnd {
  private pending = 0;
  private isBroken = false;

  constructor(private readonly stream: Writable) {
    super();
    stream.on('error', notify);
  }

  async write(bytes: Uint8Array, milliseconds: number): Promise<true | undefined> {
    if (bytes.length > 0) {
      this.pending++;
      this.stream.write(bytes, (error) => {
        this.pending--;
        this.isBroken ||= Boolean(error);
        notify();
      });
    }
    const isDone = await until(() => this.pending === 0 || undefined, milliseconds);
    if (this.isBroken) throw failure('EPIPE', 'Broken pipe');
    return isDone;
  }

  protected shut(): void {
    this.stream.end();
  }
}

async function pump(from: Inlet, to: Outlet): Promise<void> {
  try {
    for (let piece; (piece = await from.read(Infinity))?.length;) await to.write(piece, Infinity);
  } catch {
    // The reader has gone, and the writer learns that when its end closes.
  }
  from.release();
  to.release();
}

const pipes = new Map<number, Inlet | Outlet>();
let nextPipe = 0;
/** Those that have not been waited for. */
const children = new Map<number, { isDetached: boolean; ending?: Ending }>();

/** Gives the id of the pipe, if it is for the program. */
function connect(child: ChildProcess, index: number, wiring: Wiring): number | undefined {
  if (typeof wiring === 'number' || wiring === 'null') return undefined;
  const stream = child.stdio[index];
  const end = index === 0 ? new Outlet(stream as Writable) : new Inlet(stream as Readable);
  if (wiring === 'pipe') {
    pipes.set(nextPipe, end);
    return nextPipe++;
  }
  const other =
    'pipe' in wiring
      ? pipes.get(wiring.pipe)?.share()
      : new Inlet(createReadStream(wiring.path, { start: wiring.offset }));
  void (end instanceof Outlet ? pump(other as Inlet, end) : pump(end, other as Outlet));
  return undefined;
}

async function start({ program, args, stdio, options, priority }: Launch): Promise<ReturnType<Operations['start']>> {
  const kinds = stdio.map((each) => (typeof each === 'number' ? each : each === 'null' ? 'ignore' : 'pipe'));
  const child = spawn(program, args, { ...options, stdio: kinds });
  await once(child, 'spawn');
  const id = child.pid as number;
  const record: { isDetached: boolean; ending?: Ending } = { isDetached: options.detached === true };
  children.set(id, record);
  child.on('exit', (code, signal) => {
    record.ending =
      signal === null ? { kind: 'exit', code: code as number } : { kind: 'killed', code: constants.signals[signal] };
    notify();
  });
  // It may have ended, and only the super-user may raise a priority.
  if (priority !== undefined) ignoringFailure(() => setPriority(id, priority));
  return { id, pipes: stdio.map((wiring, index) => connect(child, index, wiring)) };
}

function ignoringFailure(action: () => void): void {
  try {
    action();
  } catch {
    return;
  }
}

type Handlers = {
  [Name in keyof Operations]: (
    ...args: Parameters<Operations[Name]>
  ) => ReturnType<Operations[Name]> | Promise<ReturnType<Operations[Name]>>;
};

const HANDLERS: Handlers = {
  start,
  read: (pipe, milliseconds) => (pipes.get(pipe) as Inlet).read(milliseconds),
  write: (pipe, bytes, milliseconds) => (pipes.get(pipe) as Outlet).write(bytes, milliseconds),
  close(pipe) {
    pipes.get(pipe)?.release();
    pipes.delete(pipe);
  },
  async wait(id, milliseconds) {
    const child = children.get(id);
    if (child === undefined) throw failure('ECHILD', 'No child processes');
    const ending = await until(() => child.ending, milliseconds);
    if (ending !== undefined) children.delete(id);
    return ending;
  },
  signal(id, signal) {
    if (typeof signal === 'string' && !Object.hasOwn(constants.signals, signal)) return false;
    // Node has reaped a child that has ended, and its id may be another's by now.
    return children.get(id)?.ending !== undefined || process.kill(id, signal);
  },
  kill(only) {
    const running = [...children].filter(([, { ending }]) => ending === undefined);
    const chosen = running.filter(([id, { isDetached }]) => (only === undefined ? !isDetached : id === only));
    for (const id of withDescendants(chosen.map(([id]) => id))) ignoringFailure(() => process.kill(id, 'SIGKILL'));
  },
};

async function answer([name, ...args]: Request): Promise<Response> {
  try {
    return { value: await Reflect.apply(HANDLERS[name], undefined, args) };
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    return { error: { message, code } };
  }
}

const { port, responded } = workerData as BrokerData;
port.on('message', async (request: Request) => {
  port.postMessage(await answer(request));
  Atomics.store(responded, 0, 1);
  Atomics.notify(responded, 0);
});
