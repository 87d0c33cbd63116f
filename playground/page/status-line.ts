// A line that says what a view is doing, with a Stop button while a tool works.
import { button, html } from './dom.js';
import { stopOnEscape } from './escape.js';

export class StatusLine {
  readonly element: HTMLElement;
  private readonly words = html('span', { role: 'status', tabindex: -1 });
  private readonly stop: HTMLButtonElement;
  private readonly update = html('button', { type: 'button', class: 'link', hidden: true }, 'Update');

  constructor(onStop: () => void) {
    this.stop = button('Stop', onStop, { hidden: true, title: 'Stop (Esc)' });
    this.element = html('div', { class: 'status-line' }, this.words, this.stop, this.update);
    stopOnEscape(this.stop, onStop);
  }

  say(text: string, isWorking: boolean = false): void {
    this.show(text, isWorking ? this.stop : undefined);
  }

  sayOutOfDate(update: () => void): void {
    this.update.onclick = update;
    this.show('Out of date: the program has changed.', this.update);
  }

  private show(text: string, offered: HTMLButtonElement | undefined): void {
    if (this.words.textContent !== text) this.words.textContent = text;
    for (const control of [this.stop, this.update]) {
      if (control !== offered && document.activeElement === control) this.words.focus();
      control.hidden = control !== offered;
    }
  }
}
