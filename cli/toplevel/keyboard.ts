// The main thread's side of the channel. The terminal stays in raw mode, so keys typed ahead wait here unseen.
import { realpathSync } from 'node:fs';
import type { Interface, Key } from 'node:readline';
import { builtinModule } from '../builtin-module.js';
import { CONTROL_C, output } from '../stdio.js';
import { Signal } from './channel.js';
import type { Channel, Request, Response } from './channel.js';

const CONTROL_Z = '\x1a';
const PRESSES_TO_LEAVE = 3;

/** Runs this same command line in a worker, and exits when that does. */
export function serveTerminal(): void {
  const { MessageChannel, Worker } = builtinModule('worker_threads');
  const { port1, port2 } = new MessageChannel();
  const signals = new Int32Array(new SharedArrayBuffer(4 * Signal.Count));
  const workerData: Channel = { port: port2, signals };
  const [, script, ...argv] = process.argv;
  new Worker(realpathSync(script), { argv, workerData, transferList: [port2] }).on('exit', process.exit);
  new Keyboard({ port: port1, signals }).listen();
}

class Keyboard {
  private readonly typed: [text: string | undefined, key: Key][] = [];
  private request: Request | undefined;
  private editor: Interface | undefined;
  private previous: string | undefined;
  private hasEnded = false;

  constructor(private readonly channel: Channel) {}

  listen(): void {
    builtinModule('readline').emitKeypressEvents(process.stdin);
    process.stdin.setRawMode(true).on('keypress', (text: string | undefined, key: Key) => this.press(text, key));
    for (const event of ['end', 'error']) {
      process.stdin.on(event, () => {
        this.hasEnded = true;
        this.serve();
      });
    }
    process.on('SIGINT', () => this.interrupt());
    this.channel.port.on('message', (request: Request) => {
      this.request = request;
      if (Atomics.exchange(this.channel.signals, Signal.Interrupts, 0) > 0)
        return this.respond({ isInterrupted: true });
      if (request.kind === 'line') this.openEditor(request);
      this.serve();
    });
  }

  private press(text: string | undefined, key: Key): void {
    const isSecondOfNewline = this.previous === '\r' && text === '\n';
    this.previous = text;
    if (text === CONTROL_C) this.interrupt();
    else if (text === CONTROL_Z) this.suspend();
    else if (!isSecondOfNewline) this.typed.push([text, key]);
    this.serve();
  }

  private serve(): void {
    while (this.request !== undefined && this.typed.length > 0) {
      if (this.isForLater(this.request)) return this.respond({ text: '' });
      const [text, key] = this.typed.shift() as [string | undefined, Key];
      if (this.editor !== undefined) this.editor.write(text, key);
      else this.respond({ text: text ?? key.sequence });
    }
    if (this.hasEnded) this.respond({});
  }

  private isForLater(request: Request): boolean {
    if (request.kind !== 'key' || request.only === undefined) return false;
    const [[text]] = this.typed;
    return this.typed.length > 1 || text === undefined || !request.only.includes(text);
  }

  private openEditor({ prompt, draft = '', history = [], completions = [] }: Request & { kind: 'line' }): void {
    const completer = (line: string): [string[], string] => {
      const [word] = /[\p{L}\p{N}_]*$/u.exec(line) as RegExpExecArray;
      return [word === '' ? [] : completions.filter((name) => name.startsWith(word)), word];
    };
    // The editor gets its keys from `serve`, and must leave the terminal's mode alone.
    const input = new (builtinModule('stream').PassThrough)();
    const options = { input, output: process.stdout, terminal: true, prompt, history, completer };
    this.editor = builtinModule('readline').createInterface({ ...options, historySize: history.length + 1 });
    this.editor.on('line', (text) => this.respond({ text })).on('close', () => this.respond({}));
    this.editor.prompt();
    if (draft !== '') this.editor.write(draft);
  }

  private respond(response: Response): void {
    const { request, editor, channel } = this;
    if (request === undefined) return;
    this.request = this.editor = undefined;
    editor?.close();
    channel.port.postMessage(response);
    Atomics.store(channel.signals, Signal.Responded, 1);
    Atomics.notify(channel.signals, Signal.Responded);
  }

  private interrupt(): void {
    this.typed.length = 0;
    if (this.request !== undefined) return this.respond({ isInterrupted: true, text: this.editor?.line });
    const presses = Atomics.add(this.channel.signals, Signal.Interrupts, 1) + 1;
    Atomics.notify(this.channel.signals, Signal.Interrupts);
    if (presses === PRESSES_TO_LEAVE - 1) output.writeError('\nStill busy in a built-in. Ctrl-C again ends wambat.\n');
    if (presses < PRESSES_TO_LEAVE) return;
    // Exiting in good order would wait for the worker.
    process.stdin.setRawMode(false);
    process.removeAllListeners('SIGINT').kill(process.pid, 'SIGINT');
  }

  private suspend(): void {
    if (process.platform === 'win32') return;
    process.stdin.setRawMode(false);
    process.kill(process.pid, 'SIGTSTP');
    process.stdin.setRawMode(true);
    this.editor?.prompt(true);
  }
}
