// The Logic view: a choice of tool, its text and options, and its result.
import { ToolRunner } from '../../engine/tool-runner.js';
import { LONGEST_ERROR, shortened } from '../../page/bounded.js';
import { chooser, chosen } from '../../page/choice.js';
import { button, fill, html } from '../../page/dom.js';
import type { Child } from '../../page/dom.js';
import { errorBox, hint, textOf } from '../../page/messages.js';
import { StatusLine } from '../../page/status-line.js';
import type { View, Workbench } from '../../page/view.js';
import { AS_TYPED, textField } from './field.js';
import { inPageWords } from './parts.js';
import { TOOL, TOOLS } from './tools.js';
import type { Tool } from './tools.js';

class LogicView implements View {
  private readonly runner = new ToolRunner();
  private readonly pickers = Object.entries(TOOLS).map(([name, { title }]) =>
    button(title, () => this.pick(name), { value: name }),
  );
  private readonly field = html('div', { class: 'logic-field' });
  private readonly options = html('span', { class: 'logic-options' });
  private readonly starter = button('Work out', () => this.run(), { class: 'primary', title: 'Ctrl+Enter or ⌘+Enter' });
  private readonly status = new StatusLine(() => this.stop());
  private readonly spoken = html('p', { class: 'logic-spoken', role: 'status' });
  private readonly result = html('div', { class: 'logic-result' });
  /** Since the last reset or change of text field. Then another option, or another tool for that text, is asked for too. */
  private wasAsked = false;
  private isWorking = false;

  constructor(
    panel: HTMLElement,
    private readonly bench: Workbench,
  ) {
    const onkeydown = (event: KeyboardEvent): void => {
      if (event.key !== 'Enter' || event.isComposing) return;
      if (!event.ctrlKey && !event.metaKey && !(event.target instanceof HTMLInputElement)) return;
      event.preventDefault();
      this.run();
    };
    const controls = html('div', { class: 'toolbar' }, this.options, this.starter);
    fill(
      panel,
      html('div', { class: 'toolbar logic-tools', role: 'group', 'aria-label': TOOL.label, onkeydown }, this.pickers),
      html(
        'div',
        { class: 'scroller logic-page', onkeydown },
        this.field,
        controls,
        this.status.element,
        this.spoken,
        this.result,
      ),
    );
    this.reset();
  }

  private get tool(): Tool {
    return TOOLS[chosen(TOOL, this.bench)];
  }

  run(): void {
    const { tool, bench, runner } = this;
    const text = tool.field === undefined ? bench.program() : (bench.setting(tool.field.setting) ?? '');
    runner.cancel();
    if (text.trim() === '') {
      const wanted = tool.field === undefined ? 'a program in the editor' : `${tool.field.label.toLowerCase()} above`;
      return this.show(hint(`Write ${wanted} first, or pick one of the examples.`));
    }
    this.wasAsked = true;
    this.setWorking(true, 'Working…');
    const vars = bench.setting(tool.vars)?.match(/[^\s,]+/g) ?? undefined;
    tool.workOut({ text, vars, bench, runner }).then(
      (result) => this.show(result),
      (error) => this.show(errorBox(shortened(inPageWords(textOf(error)), LONGEST_ERROR), bench)),
    );
  }

  reset(): void {
    const { tool, bench } = this;
    this.runner.cancel();
    this.wasAsked = false;
    for (const each of this.pickers) each.ariaPressed = String(TOOLS[each.value] === tool);
    fill(this.field, tool.field && textField(tool.field, bench, () => this.outdate()));
    const choosers = tool.choices.map((choice) => chooser(choice, bench, () => this.wasAsked && this.run()));
    fill(this.options, choosers, this.variablesField());
    this.show(hint(tool.purpose, ' Press “Work out”, or Ctrl+Enter.'));
  }

  edited(): void {
    if (this.tool.field === undefined) this.outdate();
  }

  private variablesField(): HTMLElement {
    const { tool, bench } = this;
    const title = 'The names that are variables, such as x, y';
    const input = html('input', { placeholder: 'as usual', size: 7, title, ...AS_TYPED });
    input.value = bench.setting(tool.vars) ?? '';
    input.addEventListener('input', () => {
      bench.setSetting(tool.vars, input.value);
      this.outdate();
    });
    return html('label', {}, 'Variables', input);
  }

  private pick(name: string): void {
    const goesOn = this.wasAsked && TOOLS[name].field === this.tool.field;
    this.bench.setSetting(TOOL.setting, name);
    this.reset();
    if (goesOn) this.run();
  }

  private stop(): void {
    this.runner.cancel();
    this.show(undefined, 'Stopped.');
  }

  private outdate(): void {
    if (!this.wasAsked) return;
    if (this.isWorking) return this.stop();
    this.status.say('Out of date. Press “Work out” again.');
  }

  private setWorking(isWorking: boolean, status: string): void {
    this.isWorking = isWorking;
    this.result.ariaBusy = String(isWorking);
    this.status.say(status, isWorking);
  }

  private show(result: Child, status: string = ''): void {
    const hadFocus = this.result.contains(document.activeElement);
    fill(this.result, result);
    this.setWorking(false, status);
    fill(this.spoken, this.result.querySelector('.logic-verdict')?.textContent);
    if (hadFocus) this.starter.focus();
  }
}

export const createView = (panel: HTMLElement, bench: Workbench): View => new LogicView(panel, bench);
