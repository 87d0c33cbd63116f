// The standard streams, by file descriptor. A running program gives the event loop no turn, so all of this is
// synchronous; and Node's stream objects take longer to load than a short query takes to run.
import { fstatSync, readSync, writeSync } from 'node:fs';
import { Abort, PLAIN_HALT } from '../vm/run/exceptions.js';
import { builtinModule } from './builtin-module.js';

export const [STDIN, STDOUT, STDERR] = [0, 1, 2];

export const CONTROL_C = '\x03';
/** What a shell reports of a process that Ctrl-C has ended. */
const INTERRUPTED_STATUS = 130;

const INPUT_BYTES = 1 << 16;
const ERROR_STATUS = 2;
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

function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += patiently(() => writeSync(descriptor, bytes, done));
}

class Output {
  /** What has been flushed since the last newline, as far as that is short. */
  openLine = '';
  private pending = '';
  /** With `latin1`, each character of what is pending stands for a byte. */
  private pendingEncoding: 'utf8' | 'latin1' = 'utf8';
  private pendingSince = 0;
  private endsLine = true;
  private byLine: boolean | undefined;
  private showsStatus = false;

  write(text: string, encoding: 'utf8' | 'latin1' = 'utf8'): void {
    if (text === '') return;
    if (encoding !== this.pendingEncoding) this.flush();
    this.pendingEncoding = encoding;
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
      writeAll(STDOUT, Buffer.from(text, this.pendingEncoding));
    } catch (error) {
      if (errorCode(error) === 'EPIPE' || errorCode(error) === 'ECONNRESET') throw PLAIN_HALT;
      this.writeError(`Error: Cannot write the output: ${(error as Error).message}\n`);
      throw new Abort('halt', ERROR_STATUS);
    }
  }

  flushIfStale(): void {
    if (this.pending !== '' && Date.now() - this.pendingSince >= MAX_DELAY_MS) this.flush();
  }

  /** Ends a line that the program has left open. */
  freshLine(): void {
    if (this.pending === '' ? this.openLine !== '' : !this.endsLine) this.write('\n');
  }

  /** False if stderr takes no more, of which there is nowhere left to say anything. */
  writeError(text: string | Uint8Array): boolean {
    this.flush();
    try {
      if (this.showsStatus) writeAll(STDERR, Buffer.from(CLEAR_LINE));
      writeAll(STDERR, typeof text === 'string' ? Buffer.from(text) : text);
      return true;
    } catch {
      return false;
    } finally {
      this.showsStatus = false;
    }
  }

  /** Ends the run if stderr takes no more, or a program that writes there in a loop would never end. */
  writeErrorOrHalt(text: string | Uint8Array): void {
    if (!this.writeError(text)) throw new Abort('halt', ERROR_STATUS);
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
    const decoder = new TextDecoder();
    let key = '';
    for (let byte; key === '' && (byte = readInput(1)) !== undefined;) key = decoder.decode(byte, { stream: true });
    if (key === CONTROL_C) throw new Abort('halt', INTERRUPTED_STATUS);
    return key;
  } finally {
    process.stdin.setRawMode(false);
  }
}

/** Waits for some input. Undefined at its end. */
export function readInput(mostBytes: number = INPUT_BYTES): Uint8Array | undefined {
  output.flush();
  const bytes = Buffer.allocUnsafe(mostBytes);
  let count = 0;
  try {
    count = patiently(() => readSync(STDIN, bytes));
  } catch (error) {
    if (errorCode(error) !== 'EOF' && errorCode(error) !== 'EBADF') throw error;
  }
  return count === 0 ? undefined : bytes.subarray(0, count);
}
