// The Tree tab: the SLD tree of the query, or an exercise in finding one of its branches.
import type { SldTree } from 'wambat/tools';
import { ToolRunner } from '../../engine/tool-runner.js';
import { shortened } from '../../page/bounded.js';
import { button, download, fill, html } from '../../page/dom.js';
import type { Child } from '../../page/dom.js';
import { errorBox, hint, textOf } from '../../page/messages.js';
import { StatusLine } from '../../page/status-line.js';
import type { Lines, View, Workbench } from '../../page/view.js';
import { notesOf } from './details.js';
import { Exercise } from './exercise.js';
import { Explorer } from './explorer.js';
import type { Job } from './job.js';
import { Settings } from './settings.js';
import type { Mode } from './settings.js';

const MODES = {
  tree: {
    label: 'Explore',
    about: 'This draws the SLD tree of the query: every way in which Prolog tries to prove it.',
    start: 'Draw the tree',
  },
  exercise: {
    label: 'Exercise',
    about: 'Prove the query yourself. For each step, pick a goal and the clause to resolve it with.',
    start: 'Start the exercise',
  },
} as const;

const EXPORTS = [
  { label: 'SVG', format: 'svg', file: 'tree.svg', type: 'image/svg+xml' },
  { label: 'LaTeX', format: 'latex', file: 'tree.tex', type: 'application/x-tex' },
] as const;

/** A program may hold its own goal. */
const OWN_GOAL = /\?|[←⟵]|<-|\\(?:(?:long)?leftarrow|gets)/;

class TreeView implements View {
  private readonly tools = new ToolRunner();
  private readonly settings: Settings;
  private readonly modeButtons = new Map<Mode, HTMLElement>();
  private readonly exportButtons: HTMLElement[];
  private readonly optionsButton = button('Options', () => this.showOptions(Boolean(this.options.hidden)));
  private readonly options = html('div', { class: 'toolbar tree-options', id: 'tree-options' });
  private readonly status = new StatusLine(() => this.stop());
  private readonly notice = html('div', { class: 'tree-notice' });
  private readonly body = html('div', { class: 'tree-pane' });
  /** What is shown or being worked on. */
  private job: Job | undefined;
  private lit: Lines | undefined;
  private exported: SldTree | undefined;

  constructor(
    panel: HTMLElement,
    private readonly bench: Workbench,
  ) {
    this.settings = new Settings(bench);
    for (const mode of ['tree', 'exercise'] as const)
      this.modeButtons.set(
        mode,
        button(MODES[mode].label, () => this.switchTo(mode)),
      );
    this.exportButtons = EXPORTS.map((kind) =>
      button(kind.label, () => this.export(kind), { title: `Save the whole tree as ${kind.file}` }),
    );
    this.optionsButton.setAttribute('aria-controls', this.options.id);
    const modes = html('div', { class: 'tree-modes', role: 'group', 'aria-label': 'Mode' }, [
      ...this.modeButtons.values(),
    ]);
    const spacer = html('span', { class: 'spacer' });
    fill(
      panel,
      html('div', { class: 'toolbar tree-toolbar' }, modes, spacer, this.optionsButton, this.exportButtons),
      this.options,
      this.notice,
      html('div', { class: 'tree-stage' }, this.body, this.status.element),
    );
    this.showOptions(false);
    this.reset();
  }

  run(): void {
    const { bench, tools } = this;
    const [program, goal] = [bench.program(), bench.query() || undefined];
    if (goal === undefined && !OWN_GOAL.test(program)) return this.rest('Type a query first.');
    this.drop();
    const job: Job = {
      program,
      goal,
      options: this.settings.options,
      tools,
      bench,
      highlight: (lines) => this.light(lines),
      attempt: (work) => this.attempt(work),
    };
    this.job = job;
    this.replace(this.body);
    void this.attempt(() => (this.settings.mode === 'tree' ? this.drawTree(job) : this.startExercise(job)));
  }

  reset(): void {
    this.showSettings();
    this.rest();
  }

  edited(): void {
    if (this.job === undefined) return;
    const isStale = this.bench.program() !== this.job.program;
    const update = button('Update', () => this.run(), { class: 'link' });
    this.replace(
      this.notice,
      isStale && html('p', { class: 'tree-stale' }, 'Out of date: the program has changed. ', update),
    );
    if (isStale) this.bench.highlight();
  }

  reopened(): void {
    this.light(this.lit);
  }

  private light(lines: Lines | undefined): void {
    this.lit = lines;
    if (this.body.checkVisibility() && this.bench.program() === this.job?.program) this.bench.highlight(lines);
  }

  private async drawTree(job: Job): Promise<void> {
    const { program, goal, options } = job;
    const data = await this.tools.callOn([program, goal], 'sldTree', program, goal, options);
    const notes = notesOf(data, options);
    const explorer = new Explorer(job, data, notes);
    await explorer.start();
    this.replace(this.body, explorer.element);
    this.offerExport({ ...data, notes });
  }

  private async startExercise(job: Job): Promise<void> {
    const exercise = new Exercise(job);
    await exercise.start();
    this.replace(this.body, exercise.element);
  }

  private async attempt(work: () => Promise<void>): Promise<void> {
    this.notice.querySelector('.error')?.remove();
    this.status.say('Working…', true);
    try {
      await work();
    } catch (error) {
      this.notice.append(errorBox(shortened(textOf(error)), this.bench));
    }
    if (!this.tools.isBusy) this.status.say('');
  }

  private stop(): void {
    if (!this.body.hasChildNodes()) return this.rest('Stopped.');
    this.tools.cancel();
    this.status.say('');
  }

  /** Shows what the view does, and how to start it. */
  private rest(remark?: string): void {
    const { about, start } = MODES[this.settings.mode];
    this.drop();
    const starter = button(start, () => this.run(), { class: 'primary' });
    this.replace(this.body, hint(about, remark && html('strong', {}, remark), starter));
  }

  private drop(): void {
    this.tools.cancel();
    if (this.job !== undefined) this.bench.highlight();
    this.job = this.lit = undefined;
    this.offerExport(undefined);
    this.status.say('');
    this.replace(this.notice);
  }

  /** Hands the focus to the button of the mode, if it was in what goes. */
  private replace(part: HTMLElement, ...children: Child[]): void {
    if (part.contains(document.activeElement)) this.modeButtons.get(this.settings.mode)?.focus({ preventScroll: true });
    fill(part, children);
  }

  private switchTo(mode: Mode): void {
    if (mode === this.settings.mode && this.job !== undefined) return;
    this.settings.mode = mode;
    this.showSettings();
    this.run();
  }

  private showSettings(): void {
    const { mode } = this.settings;
    for (const [name, control] of this.modeButtons) control.ariaPressed = String(name === mode);
    for (const control of this.exportButtons) control.hidden = mode !== 'tree';
    this.replace(
      this.options,
      this.settings.controls(() => this.job && this.run()),
    );
  }

  private showOptions(isShown: boolean): void {
    this.options.hidden = !isShown;
    this.optionsButton.ariaExpanded = String(isShown);
  }

  private offerExport(data: SldTree | undefined): void {
    this.exported = data;
    for (const control of this.exportButtons) control.ariaDisabled = String(data === undefined);
  }

  private export({ format, file, type }: (typeof EXPORTS)[number]): void {
    const data = this.exported;
    if (data === undefined) return;
    void this.attempt(async () => download(file, `${await this.tools.call('drawSldTree', data, format)}\n`, type));
  }
}

export const createView = (panel: HTMLElement, bench: Workbench): View => new TreeView(panel, bench);
