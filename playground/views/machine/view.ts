// The query on the abstract machine, an instruction at a time.
import { ToolRunner } from '../../engine/tool-runner.js';
import { shortened } from '../../page/bounded.js';
import { CodePane } from '../../page/code-pane.js';
import { button, fill, html } from '../../page/dom.js';
import type { Child } from '../../page/dom.js';
import { errorBox, hint, textOf } from '../../page/messages.js';
import { StatusLine } from '../../page/status-line.js';
import { Stepper } from '../../page/stepper.js';
import type { View, Workbench } from '../../page/view.js';
import { Memory } from './memory.js';
import { MOST_STEPS, Run } from './run.js';
import { describeStep, transcript } from './words.js';

const INTRODUCTION =
  'Type a query and press Trace. Then go through it an instruction at a time, ' +
  'and watch the registers, the heap, the stack and the trail.';

const PARTS = { registers: 'Registers', heap: 'Heap', stack: 'Stack', trail: 'Trail' } as const;
type PartName = keyof typeof PARTS;

const section = (name: string, title: string, body: HTMLElement): HTMLElement =>
  html('section', { class: `machine-part machine-${name}` }, html('h2', {}, title), body);

const scroller = (label: string): HTMLElement =>
  html('div', { class: 'machine-scroller', role: 'group', 'aria-label': label, tabindex: 0 });

/** Scrolls the pane, and nothing around it, as little as brings the target in sight. */
function reveal(pane: HTMLElement, target: Element | null | undefined): void {
  if (!target) return;
  const [outer, inner] = [pane.getBoundingClientRect(), target.getBoundingClientRect()];
  const margin = 28;
  pane.scrollTop += Math.min(inner.top - outer.top - margin, Math.max(0, inner.bottom - outer.bottom + margin));
}

const lastIn = (pane: HTMLElement, selector: string): Element | undefined =>
  [...pane.querySelectorAll(selector)].at(-1);

class MachineView implements View {
  private readonly tools = new ToolRunner();
  private readonly stepper = new Stepper(() => this.draw());
  private readonly more = button('More steps', () => this.fetch(this.shown as Run));
  private readonly status = new StatusLine(() => this.stop());
  private readonly statusBar = html('div', { class: 'toolbar machine-status' }, this.status.element);
  private readonly notice = html('div', { class: 'machine-notice' });
  private readonly words = html('div', {
    class: 'machine-words',
    role: 'group',
    'aria-label': 'This step',
    'aria-live': 'polite',
  });
  private readonly code = new CodePane('Code');
  private readonly told = scroller('Output and answers');
  private readonly panes = Object.entries(PARTS).map(([name, title]) => ({
    name: name as PartName,
    pane: scroller(title),
  }));
  private readonly machine: HTMLElement;
  private shown: Run | undefined;
  /** That of the trace or the error that is shown. */
  private program: string | undefined;

  constructor(
    panel: HTMLElement,
    private readonly bench: Workbench,
  ) {
    const parts = [
      section('code', 'Code', this.code.element),
      this.panes.map(({ name, pane }) => section(name, PARTS[name], pane)),
      section('told', 'Output and answers', this.told),
    ];
    this.machine = html(
      'div',
      { class: 'machine', tabindex: -1 },
      html('div', { class: 'toolbar' }, this.stepper.element, this.more),
      this.words,
      html('div', { class: 'machine-parts' }, parts),
    );
    fill(panel, this.statusBar, this.notice, this.machine);
    this.stepper.takeKeysOf(panel);
    this.reset();
  }

  run(): void {
    const { bench } = this;
    this.reset();
    if (bench.query() === '') return;
    this.program = bench.program();
    fill(this.notice);
    this.fetch(new Run(bench.program(), bench.query()));
  }

  reset(): void {
    this.tools.cancel();
    this.shown = undefined;
    this.program = undefined;
    this.machine.hidden = true;
    fill(this.notice, hint(INTRODUCTION));
    this.describe();
  }

  edited(): void {
    this.describe();
  }

  reopened(): void {
    if (this.shown !== undefined) this.draw();
  }

  private get isStale(): boolean {
    return this.program !== undefined && this.program !== this.bench.program();
  }

  private fetch(run: Run): void {
    if (this.tools.isBusy) return;
    const { program, query, count } = run;
    const arrive = (): void => {
      this.shown = run;
      this.machine.hidden = false;
      this.stepper.set(
        { last: run.count, hasMore: run.hasMore },
        count > 0 && this.stepper.step === count ? count + 1 : Math.min(count, this.stepper.step),
      );
      const isOver = !run.hasMore || run.count >= MOST_STEPS;
      if (isOver && document.activeElement === this.more) this.stepper.element.querySelector('input')?.focus();
      this.more.hidden = isOver;
      this.draw();
    };
    this.tools
      .callOn([program, query], 'explainMachine', program, query, run.nextBatch)
      .then((trace) => (run.add(trace), arrive()))
      .catch((error: unknown) => fill(this.notice, errorBox(shortened(textOf(error)), this.bench)))
      .finally(() => this.describe());
    this.describe();
  }

  private draw(): void {
    const run = this.shown as Run;
    const moment = run.at(this.stepper.step);
    const { step, state } = moment;
    fill(this.words, describeStep(moment));
    const current = step?.meaning === undefined ? undefined : step.line;
    this.code.show(moment.code);
    this.code.mark((line) => (line === current ? 'marked' : undefined));
    if (current !== undefined) this.code.reveal({ line: current, lastLine: current });
    if (!this.isStale && this.machine.checkVisibility())
      this.bench.highlight(current === undefined ? undefined : step?.place);

    const memory = state && new Memory(state, moment);
    for (const { name, pane } of this.panes) {
      refill(pane, memory?.[name]());
      const changed = lastIn(pane, '.machine-changed:not(.machine-arrow)');
      reveal(
        pane,
        changed ?? (name === 'registers' ? undefined : lastIn(pane, '.machine-top, .machine-entry')?.closest('g, div')),
      );
    }
    refill(this.told, transcript(run, this.stepper.step, this.bench));
    this.told.scrollTop = this.told.scrollHeight;
  }

  private describe(isStopped: boolean = false): void {
    const { isBusy } = this.tools;
    const words = isBusy ? 'Tracing…' : isStopped ? 'Stopped.' : '';
    this.more.ariaDisabled = String(isBusy);
    this.statusBar.classList.toggle('machine-quiet', words === '' && !this.isStale);
    if (words === '' && this.isStale) this.status.sayOutOfDate(() => this.run());
    else this.status.say(words, isBusy);
  }

  private stop(): void {
    this.tools.cancel();
    this.describe(true);
  }
}

/** An error's link may have the focus, which the pane then takes. */
function refill(pane: HTMLElement, contents: Child): void {
  const { scrollTop } = pane;
  if (pane.contains(document.activeElement)) pane.focus({ preventScroll: true });
  fill(pane, contents);
  pane.scrollTop = scrollTop;
}

export const createView = (panel: HTMLElement, bench: Workbench): View => new MachineView(panel, bench);
