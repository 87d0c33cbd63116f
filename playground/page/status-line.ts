// A line that says what a view is doing, with a Stop button while a tool works.
import { button, html } from './dom.js';

export class StatusLine {
  readonly element: HTMLElement;
  private readonly words = html('span', { role: 'status', tabindex: -1 });
  private readonly stop: HTMLButtonElement;

  constructor(onStop: () => void) {
    this.stop = button('Stop', onStop, { hidden: true });
    this.element = html('div', { class: 'status-line' }, this.words, this.stop);
  }

  say(text: string, isWorking: boolean = false): void {
    if (this.words.textContent !== text) this.words.textContent = text;
    if (!isWorking && document.activeElement === this.stop) this.words.focus();
    this.stop.hidden = !isWorking;
  }
}
