// What Ctrl-C offers while a program runs.
import { definitionOf } from '../../runtime/messages/describe.js';
import { Abort, callersOf, PLAIN_HALT } from '../../vm/run/exceptions.js';
import type { Session } from '../session.js';
import { output } from '../stdio.js';

const PROMPT = 'Interrupted: (a)bort, (c)ontinue, (t)race, (e)xit or (h)elp? ';
const HELP = `    a  abort     end the query and keep the program (also Ctrl-C)
    c  continue  go on with the query
    t  trace     go on in the debugger, from the program's next call
    e  exit      leave wambat
`;
const CHOICES = new Map(Object.entries({ a: 'abort', '\x04': 'abort', c: 'continue', t: 'trace', e: 'exit' }));

export class InterruptMenu {
  private tracing: 'no' | 'wanted' | 'started' = 'no';
  private hasAborted = false;

  constructor(
    private readonly session: Session,
    private readonly readKey: () => string | undefined,
  ) {
    session.engine.schedule.interrupts.push(() => this.startTracing());
  }

  /** Returns if the program is to go on. That may be in the middle of a built-in, where no goal can run. */
  offer(): void {
    output.write('^C\n');
    const choice = this.choose();
    if (choice === 'exit') throw PLAIN_HALT;
    if (choice === 'abort') {
      this.hasAborted = true;
      throw new Abort('abort');
    }
    if (choice !== 'trace') return;
    output.write("% Tracing starts at the program's next call. At a port, h lists the commands.\n");
    this.tracing = 'wanted';
    this.session.engine.signal();
  }

  /** Tracing that was started from here lasts for one query. Returns whether that query was aborted from here. */
  endQuery(): boolean {
    const { tracing, hasAborted } = this;
    this.tracing = 'no';
    this.hasAborted = false;
    if (tracing === 'started') this.call('notrace');
    return hasAborted;
  }

  private choose(): string {
    for (;;) {
      output.write(PROMPT);
      const key = this.readKey();
      const choice = key === undefined ? 'abort' : CHOICES.get(key.toLowerCase());
      output.write(`${choice ?? 'help'}\n`);
      if (choice !== undefined) return choice;
      output.write(HELP);
    }
  }

  private startTracing(): void {
    const { engine } = this.session;
    // The debugger may need the very library that is half loaded.
    if (this.tracing !== 'wanted' || engine.loader.current?.module.isLibrary === true) return;
    this.showRunning();
    this.tracing = 'started';
    // Whoever has typed `trace.` keeps that mode.
    if (this.call('tracing')) this.tracing = 'no';
    this.call('trace');
  }

  /** These began without boxes, so they will show no ports. */
  private showRunning(): void {
    const { engine } = this.session;
    const own = [...callersOf(engine)]
      .flatMap((owner) => definitionOf(owner) ?? [])
      .filter(({ home }) => !home.isLibrary);
    const names = new Set(own.map(({ indicator }) => engine.show(indicator)));
    if (names.size > 0) this.session.writeLine(`% Already running, the innermost first: ${[...names].join(', ')}`);
  }

  /** In `system`, since the program may have a predicate of this name. */
  private call(goal: string): boolean {
    const { engine } = this.session;
    return engine.solve(goal, engine.system, () => {});
  }
}
