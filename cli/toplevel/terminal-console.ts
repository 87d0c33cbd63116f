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
import { InterruptMenu } from './interrupt-menu.js';

const NEXT_KEYS = new Set('; nr\t');
const STOP_KEYS = new Set('\r\n.acq\x04');
const WHOLE_KEY = 'w';

export class TerminalConsole implements Console {
  readonly isInteractive = true;
  readonly session: Session;
  private readonly threads = builtinModule('worker_threads');
  private readonly channel: Channel = this.threads.workerData;
  private readonly history = new History();
  private readonly menu: InterruptMenu;
  /** What followed the last query on its line. */
  private rest = '';

  constructor(
    options: ProgramOptions,
    private readonly title: string,
  ) {
    const stdin = (prompt: string): string | undefined => {
      output.flush();
      // The editor redraws the whole line, so what the program has written on it serves as the prompt.
      return this.readLine({ kind: 'line', prompt: output.openLine || prompt }, true);
    };
    const readKey = (): string => this.ask({ kind: 'key' }, true) ?? '';
    this.session = new Session(options, { ...processHost(), stdin, readKey });
    this.menu = new InterruptMenu(this.session, () => this.ask({ kind: 'key' }));
    this.session.watchers.push(() => {
      const presses = Atomics.exchange(this.channel.signals, Signal.Interrupts, 0);
      // A second press would have been the reply to the menu.
      if (presses > 1) this.abort();
      else if (presses === 1) this.menu.offer();
    });
  }

  greet(): void {
    output.writeError(
      `${this.title}. End a query with a full stop. Ctrl-C interrupts it, Ctrl-D leaves. Try help.\n\n`,
    );
  }

  readQuery(): string | undefined {
    const { engine } = this.session;
    if (this.menu.endQuery()) this.rest = '';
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

  readReply(isAbbreviated: boolean): Reply {
    if (isAbbreviated) output.write(`[${WHOLE_KEY} shows all] `);
    for (;;) {
      const key = this.ask({ kind: 'key' });
      if (key === undefined || STOP_KEYS.has(key)) return 'stop';
      if (NEXT_KEYS.has(key)) return 'next';
      if (isAbbreviated && key === WHOLE_KEY) return 'whole';
      output.write('\nPress ; or Space for the next answer, or Enter to stop. ');
    }
  }

  wantsWhole(): boolean {
    output.showStatus(`[${WHOLE_KEY} shows all, Enter goes on] `);
    const { text, isInterrupted } = this.exchange({ kind: 'key', only: `${WHOLE_KEY}\r\n.; ` });
    output.showStatus('');
    return text === WHOLE_KEY && isInterrupted !== true;
  }

  private readLine(request: Request, isForProgram: boolean = false): string | undefined {
    const line = this.ask(request, isForProgram);
    output.openLine = '';
    if (line === undefined) output.write('\n');
    return line === undefined ? undefined : `${line}\n`;
  }

  /** Ctrl-C brings up the menu if it is the program that waits, and otherwise aborts. */
  private ask(request: Request, isForProgram: boolean = false): string | undefined {
    for (;;) {
      const { text, isInterrupted } = this.exchange(request);
      if (isInterrupted !== true) return text;
      if (!isForProgram) this.abort();
      this.menu.offer();
      if (request.kind === 'line') request = { ...request, draft: text };
    }
  }

  private exchange(request: Request): Response {
    const { port, signals } = this.channel;
    output.flush();
    Atomics.store(signals, Signal.Responded, 0);
    port.postMessage(request);
    Atomics.wait(signals, Signal.Responded, 0);
    return this.threads.receiveMessageOnPort(port)?.message ?? {};
  }

  private abort(): never {
    this.rest = '';
    output.write('^C\n');
    throw new Abort('abort');
  }
}
