// The worker's side of the channel.
import { findClauseEnd } from '../../compiler/syntax/clause-end.js';
import { visibleNames } from '../../runtime/messages/hints.js';
import { streamsOf } from '../../runtime/streams/index.js';
import { Abort } from '../../vm/run/exceptions.js';
import { builtinModule } from '../builtin-module.js';
import { processHost } from '../host.js';
import type { ProgramOptions } from '../options.js';
import { Session } from '../session.js';
import { output } from '../stdio.js';
import { Signal } from './channel.js';
import type { Channel, Request, Response } from './channel.js';
import { isBlank } from './console.js';
import type { Console, Reply } from './console.js';
import { History } from './history.js';

const NEXT_KEYS = new Set('; nr\t');
const STOP_KEYS = new Set('\r\n.acq\x04');

export class TerminalConsole implements Console {
  readonly isInteractive = true;
  readonly session: Session;
  private readonly threads = builtinModule('worker_threads');
  private readonly channel: Channel = this.threads.workerData;
  private readonly history = new History();
  /** What followed the last query on its line. */
  private rest = '';

  constructor(
    options: ProgramOptions,
    private readonly title: string,
  ) {
    const stdin = (prompt: string): string | undefined => {
      output.flush();
      // The editor redraws the whole line, so what the program has written on it serves as the prompt.
      return this.readLine({ kind: 'line', prompt: output.openLine || prompt });
    };
    this.session = new Session(options, { ...processHost(), stdin, readKey: () => this.ask({ kind: 'key' }) ?? '' });
    this.session.watchers.push(() => {
      if (Atomics.exchange(this.channel.signals, Signal.Interrupts, 0) > 0) this.abort();
    });
  }

  greet(): void {
    output.writeError(`${this.title}. End a query with a full stop. Ctrl-C stops it, and Ctrl-D leaves.\n\n`);
  }

  readQuery(): string | undefined {
    const { engine } = this.session;
    const completions = [...new Set(visibleNames(engine, engine.user).map(({ name }) => name))].sort();
    const endOfQuery = (text: string): number => findClauseEnd(text, 0, engine.iso, engine.readOptions().notation);
    // What the last query left of a line is not for the next.
    streamsOf(engine).standardInput.discardBuffered();
    let text = this.rest;
    while (endOfQuery(text) < 0) {
      if (isBlank(text)) text = '';
      try {
        const prompt = text === '' ? `${engine.tracer?.promptPrefix ?? ''}?- ` : '|    ';
        const line = this.readLine({ kind: 'line', prompt, history: this.history.entries, completions });
        if (line === undefined) return undefined;
        text += line;
      } catch (error) {
        if (!(error instanceof Abort && error.reason === 'abort')) throw error;
        text = '';
      }
    }
    const query = text.slice(0, endOfQuery(text));
    this.rest = text.slice(query.length);
    this.history.add(query);
    return query;
  }

  readReply(): Reply {
    for (;;) {
      const key = this.ask({ kind: 'key' });
      if (key === undefined || STOP_KEYS.has(key)) return 'stop';
      if (NEXT_KEYS.has(key)) return 'next';
      output.write('\nPress ; or Space for the next answer, or Enter to stop. ');
    }
  }

  private readLine(request: Request): string | undefined {
    const line = this.ask(request);
    output.openLine = '';
    if (line === undefined) output.write('\n');
    return line === undefined ? undefined : `${line}\n`;
  }

  private ask(request: Request): string | undefined {
    const { port, signals } = this.channel;
    output.flush();
    Atomics.store(signals, Signal.Responded, 0);
    port.postMessage(request);
    Atomics.wait(signals, Signal.Responded, 0);
    const { text, isInterrupted }: Response = this.threads.receiveMessageOnPort(port)?.message ?? {};
    return isInterrupted ? this.abort() : text;
  }

  private abort(): never {
    this.rest = '';
    output.write('^C\n');
    throw new Abort('abort');
  }
}
