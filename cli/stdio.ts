// The standard streams, by file descriptor. A running program gives the event loop no turn, so all of this is
// synchronous; and Node's stream objects take longer to load than a short query takes to run.
import { fstatSync, readSync, writeSync } from 'node:fs';
import { Abort, PLAIN_HALT } from '../vm/run/exceptions.js';
import { builtinModule } from './builtin-module.js';

export const [STDIN, STDOUT, STDERR] = [0, 1, 2];

export const CONTROL_C = '\x03';
/** What a shell reports of a process that Ctrl-C has ended. */
const INTERRUPTED_STATUS = 130;

const BUFFER_CHARACTERS = 1 << 14;
const MAX_DELAY_MS = 25;
const CLEAR_LINE = '\r\x1b[K';

export function isTerminal(descriptor: number): boolean {
  try {
    return fstatSync(descriptor).isCharacterDevice() && builtinModule('tty').isatty(descriptor);
  } catch {
    return false;
  }
}

function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Whoever shares the descriptor may have made it non-blocking. */
function patiently(transfer: () => number): number {
  for (let pause = 0.1; ; pause = Math.min(2 * pause, 20)) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN' && errorCode(error) !== 'EINTR') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}

function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) done += patiently(() => writeSync(descriptor, bytes, done));
}

class Output {
  /** What has been flushed since the last newline, as far as that is short. */
  openLine = '';
  private pending = '';
  private pendingSince = 0;
  private endsLine = true;
  private byLine: boolean | undefined;
  private showsStatus = false;

  write(text: string): void {
    if (text === '') return;
    if (this.pending === '') this.pendingSince = Date.now();
    this.endsLine = text.endsWith('\n');
    this.pending += text;
    this.byLine ??= isTerminal(STDOUT);
    if (this.pending.length >= BUFFER_CHARACTERS || (this.byLine && text.includes('\n'))) this.flush();
  }

  /** Ends the run if stdout takes no more: quietly if its reader has gone, as `head` does. */
  flush(): void {
    const text = this.pending;
    if (text === '') return;
    this.pending = '';
    const lastLine = text.lastIndexOf('\n') + 1;
    this.openLine = ((lastLine === 0 ? this.openLine : '') + text.slice(lastLine)).slice(-BUFFER_CHARACTERS);
    this.showStatus('');
    try {
      writeAll(STDOUT, text);
    } catch (error) {
      if (errorCode(error) === 'EPIPE' || errorCode(error) === 'ECONNRESET') throw PLAIN_HALT;
      this.writeError(`Error: Cannot write the output: ${(error as Error).message}\n`);
      throw new Abort('halt', 2);
    }
  }

  flushIfStale(): void {
    if (this.pending !== '' && Date.now() - this.pendingSince >= MAX_DELAY_MS) this.flush();
  }

  /** Ends a line that the program has left open. */
  freshLine(): void {
    if (this.pending === '' ? this.openLine !== '' : !this.endsLine) this.write('\n');
  }

  writeError(text: string): void {
    this.flush();
    try {
      writeAll(STDERR, this.showsStatus ? CLEAR_LINE + text : text);
    } catch {
      // There is nowhere left to say so.
    }
    this.showsStatus = false;
  }

  /** A line on a terminal's stderr that the next output replaces. An empty one removes it. */
  showStatus(text: string): void {
    if (text !== '' || this.showsStatus) this.writeError(text);
    this.showsStatus = text !== '';
  }
}

export const output = new Output();

/** Waits for one key without showing it, if the input is a terminal. */
export function readKey(): string | undefined {
  if (!isTerminal(STDIN)) return undefined;
  process.stdin.setRawMode(true);
  try {
    let key: string | undefined = '';
    while (key === '') key = readInput(1);
    if (key === CONTROL_C) throw new Abort('halt', INTERRUPTED_STATUS);
    return key ?? '';
  } finally {
    process.stdin.setRawMode(false);
  }
}

let decoder: TextDecoder | undefined;

/** Waits for some input. Undefined at its end. */
export function readInput(mostBytes: number = 1 << 16): string | undefined {
  output.flush();
  const bytes = Buffer.allocUnsafe(mostBytes);
  let count = 0;
  try {
    count = patiently(() => readSync(STDIN, bytes));
  } catch (error) {
    if (errorCode(error) !== 'EOF' && errorCode(error) !== 'EBADF') throw error;
  }
  decoder ??= new TextDecoder();
  const text = decoder.decode(bytes.subarray(0, count), { stream: count > 0 });
  return count === 0 && text === '' ? undefined : text;
}
