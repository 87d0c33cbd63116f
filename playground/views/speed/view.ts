// The Speed view: the query's time in this browser, with the hot tier off and on.
import { LONGEST_ERROR, shortened } from '../../page/bounded.js';
import { chooser, chosen } from '../../page/choice.js';
import type { Choice } from '../../page/choice.js';
import { button, fill, html } from '../../page/dom.js';
import type { Child } from '../../page/dom.js';
import { errorBox, hint, textOf } from '../../page/messages.js';
import { StatusLine } from '../../page/status-line.js';
import type { View, Workbench } from '../../page/view.js';
import { measure } from './measure.js';
import type { Measurement } from './measure.js';
import { report, TIERS } from './report.js';

const LIMIT: Choice = {
  setting: 'speed.seconds',
  label: 'Limit for a run',
  values: { 2: '2 s', 10: '10 s', 60: '60 s' },
  usual: '10',
};

class SpeedView implements View {
  private readonly starter = button('Time', () => this.run(), { class: 'primary' });
  private readonly limit = html('span');
  private readonly status = new StatusLine(() => this.show(undefined, 'Stopped.'));
  private readonly result = html('div', {
    class: 'scroller speed-result',
    role: 'group',
    'aria-label': 'Times',
    tabindex: 0,
  });
  private running: AbortController | undefined;
  /** The program of what is shown, or is being timed. */
  private program: string | undefined;

  constructor(
    panel: HTMLElement,
    private readonly bench: Workbench,
  ) {
    fill(panel, html('div', { class: 'toolbar' }, this.starter, this.limit, this.status.element), this.result);
    this.reset();
  }

  run(): void {
    const query = this.bench.query();
    this.program = undefined;
    if (query === '') return this.show(hint('Type a query to time, or pick one of the examples.'));
    this.show(hint('This takes a few seconds. Leave the computer idle meanwhile.'));
    this.program = this.bench.program();
    this.running = new AbortController();
    void this.compare(this.program, query, this.running.signal);
  }

  reset(): void {
    this.program = undefined;
    fill(this.limit, chooser(LIMIT, this.bench));
    this.show(
      hint(
        'Times the first answer of your query in this browser: by the interpreter alone, and with the hot tier, ',
        'which translates busy predicates to WebAssembly. Output is dropped. Press “Time”.',
      ),
    );
  }

  edited(): void {
    if (this.running === undefined) this.sayAtRest('');
  }

  private sayAtRest(usual: string): void {
    if (this.program === undefined || this.program === this.bench.program()) this.status.say(usual);
    else this.status.sayOutOfDate(() => this.run());
  }

  /** One after the other, so that they do not compete for the processor. */
  private async compare(program: string, query: string, signal: AbortSignal): Promise<void> {
    const trial = { program, query, signal, limitInSeconds: Number(chosen(LIMIT, this.bench)) };
    let tier: string = TIERS[0];
    const inTier = (jit: boolean): Promise<Measurement> => {
      tier = TIERS[Number(jit)];
      return measure(trial, jit, (phase) => signal.aborted || this.status.say(`${tier}: ${phase}…`, true));
    };
    try {
      const pair = [await inTier(false), await inTier(true)] as const;
      if (!signal.aborted) this.show(report(pair), 'Done.');
    } catch (error) {
      if (signal.aborted) return;
      this.show(errorBox(shortened(textOf(error), LONGEST_ERROR), this.bench), `${tier}: not timed.`);
    }
  }

  /** Ends whatever is running. */
  private show(result: Child, status: string = ''): void {
    this.running?.abort();
    this.running = undefined;
    this.sayAtRest(status);
    if (this.result.contains(document.activeElement)) this.result.focus();
    fill(this.result, result);
  }
}

export const createView = (panel: HTMLElement, bench: Workbench): View => new SpeedView(panel, bench);
