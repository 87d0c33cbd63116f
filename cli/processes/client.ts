// Child processes as the engine's thread sees them: see protocol.ts.
import type { Child, ChildRequest, Connection, Ending, InputFile, OutputFile, Processes } from '../../runtime/host.js';
import { builtinModule } from '../builtin-module.js';
import { output } from '../stdio.js';
import type { BrokerData, Launch, Operations, Response, Wiring } from './protocol.js';

/** launch.ts passes it to the bundle. */
declare const require: NodeJS.Require;

/** A wait is made of such slices, between which the program's limits are looked at. */
const SLICE_MS = 20;
/** The broker answers within a slice. After this long it must have died. */
const SILENCE_MS = 120_000;
const NO_BYTES = new Uint8Array(0);

interface Broker extends BrokerData {
  receive(): Response;
}

let broker: Broker | undefined;
/** How those children ended is no fault of theirs. */
let hasKilledAll = false;

function startBroker(): Broker {
  const { MessageChannel, receiveMessageOnPort, Worker } = builtinModule('worker_threads');
  const { port1, port2 } = new MessageChannel();
  const responded = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const workerData: BrokerData = { port: port2, responded };
  // With streams of its own, the thread leaves the descriptors of the process as they are.
  const options = { workerData, transferList: [port2], stdout: true, stderr: true };
  new Worker(require.resolve('./broker.cjs'), options).unref();
  return { port: port1, responded, receive: () => receiveMessageOnPort(port1)?.message };
}

function ask<Name extends keyof Operations>(
  name: Name,
  ...args: Parameters<Operations[Name]>
): ReturnType<Operations[Name]> {
  const { port, responded, receive } = (broker ??= startBroker());
  Atomics.store(responded, 0, 0);
  port.postMessage([name, ...args]);
  // The notice of the last response may come late, when that has been taken already.
  while (Atomics.load(responded, 0) === 0) {
    if (Atomics.wait(responded, 0, 0, SILENCE_MS) === 'timed-out') throw new Error('Child processes do not respond');
  }
  const { value, error } = receive();
  if (error !== undefined) throw Object.assign(new Error(error.message), error);
  return value as ReturnType<Operations[Name]>;
}

/** Asks until there is a value. A child may share the output, so what the program has written goes first. */
function awaited<Value>(attempt: () => Value | undefined, whileWaiting: () => void): Value {
  output.flush();
  for (;;) {
    const value = attempt();
    if (value !== undefined) return value;
    whileWaiting();
  }
}

/** The broker's ids of the pipes that the program has. */
const pipeIds = new WeakMap<object, number>();

class RunningChild implements Child {
  readonly id: number;
  readonly pipes: Child['pipes'];
  private openPipes: number;
  private wasKilled = false;

  constructor(private readonly request: ChildRequest) {
    const { id, pipes } = ask('start', launchOf(request));
    this.id = id;
    this.openPipes = pipes.filter((pipe) => pipe !== undefined).length;
    const ends = pipes.map((pipe, index) => {
      if (pipe === undefined) return undefined;
      const end = index === 0 ? this.outputTo(pipe) : this.inputFrom(pipe);
      pipeIds.set(end, pipe);
      return end;
    });
    this.pipes = ends as [OutputFile?, InputFile?, InputFile?];
    this.endIfUnused();
  }

  private readonly whileWaiting = (): void => {
    try {
      this.request.whileWaiting();
    } catch (error) {
      // The program does not know its id, so nobody else could end it.
      this.wasKilled = this.request.onEnd !== undefined;
      if (this.wasKilled) ask('kill', this.id);
      throw error;
    }
  };

  private inputFrom(pipe: number): InputFile {
    let unread: Uint8Array = NO_BYTES;
    return {
      read: (_, length) => {
        if (unread.length === 0) unread = awaited(() => ask('read', pipe, SLICE_MS), this.whileWaiting);
        const piece = unread.subarray(0, length);
        unread = unread.subarray(length);
        return piece;
      },
      close: () => this.close(pipe),
    };
  }

  private outputTo(pipe: number): OutputFile {
    return {
      write: (bytes) => {
        const unsent = [bytes];
        awaited(() => ask('write', pipe, unsent.pop() ?? NO_BYTES, SLICE_MS), this.whileWaiting);
      },
      close: () => this.close(pipe),
    };
  }

  private close(pipe: number): void {
    ask('close', pipe);
    this.openPipes--;
    this.endIfUnused();
  }

  private endIfUnused(): void {
    const { request, id } = this;
    if (this.openPipes > 0 || request.onEnd === undefined) return;
    const ending = awaited(() => ask('wait', id, SLICE_MS), this.whileWaiting);
    if (!this.wasKilled && !hasKilledAll) request.onEnd(ending);
  }
}

function wiringOf(connection: Connection): Wiring {
  if (typeof connection !== 'object') return connection === 'stdout' ? 'null' : connection;
  return 'path' in connection ? connection : { pipe: pipeIds.get(connection) as number };
}

function launchOf(request: ChildRequest): Launch {
  const { program, args, directory, variables, dropsEnvironment, isDetached, priority } = request;
  const env = { ...(dropsEnvironment === true ? {} : process.env), ...variables };
  const options = { cwd: directory, env, detached: isDetached, shell: args === undefined };
  const launch = { program, args: args ?? [], stdio: request.stdio.map(wiringOf), options, priority };
  if (request.stdio[2] !== 'stdout') return launch;
  // Node cannot give one pipe twice, and two would lose the order of what is written.
  return { ...launch, program: '/bin/sh', args: ['-c', 'exec "$0" "$@" 2>&1', program, ...launch.args] };
}

export const processes: Processes = {
  ownId: process.pid,
  start(request) {
    output.flush();
    hasKilledAll = false;
    return new RunningChild(request);
  },
  wait(id, milliseconds, whileWaiting) {
    const end = performance.now() + milliseconds;
    const attempt = (): Ending | null | undefined => {
      const left = Math.max(0, end - performance.now());
      return ask('wait', id, Math.min(left, SLICE_MS)) ?? (left === 0 ? null : undefined);
    };
    return awaited(attempt, whileWaiting) ?? undefined;
  },
  kill: (id, signal) => ask('signal', id, signal),
};

/** For the end of the time that the command was given. Detached children live on. */
export function killChildren(): void {
  hasKilledAll = true;
  if (broker !== undefined) ask('kill');
}
