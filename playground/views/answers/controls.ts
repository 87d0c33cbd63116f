// What stands under the query that is open: Next, All and Stop, or a field for the input that it waits for.
import { button, html } from '../../page/dom.js';

export type Choice = 'next' | 'all';

const KEYS: Readonly<Record<string, Choice | 'stop'>> = { ';': 'next', n: 'next', a: 'all', '.': 'stop' };

export class Controls {
  private choose: ((choice: Choice) => void) | undefined;
  private give: ((line: string | undefined) => void) | undefined;
  private readonly next = button('Next', () => this.choose?.('next'), {
    class: 'primary',
    title: 'The next answer (;)',
  });
  private readonly all = button('All', () => this.choose?.('all'), { title: 'All the other answers (a)' });
  private readonly status = html('span', { class: 'faint' });
  private readonly field = html('input', {
    class: 'code',
    'aria-label': 'Input',
    placeholder: 'A term ends in .',
    autocapitalize: 'off',
    autocomplete: 'off',
    spellcheck: 'false',
  });
  private readonly input = html(
    'div',
    { class: 'input-row', hidden: true },
    this.field,
    button('Send', () => this.send()),
    button('End of input', () => this.give?.(undefined)),
  );
  readonly element: HTMLElement;

  constructor(private readonly stop: () => void) {
    const stopper = button('Stop', stop, { title: 'Stop this query (Esc)' });
    const buttons = html('div', { onkeydown: (event) => this.press(event) }, this.next, this.all, stopper, this.status);
    this.field.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' || event.isComposing) return;
      event.preventDefault();
      this.send();
    });
    this.element = html('div', { class: 'controls' }, this.input, buttons);
  }

  get hasFocus(): boolean {
    return this.element.contains(document.activeElement);
  }

  /** The buttons are only marked as disabled, since a disabled one would lose the focus. */
  showRunning(status: string): void {
    this.choose = undefined;
    this.next.ariaDisabled = this.all.ariaDisabled = 'true';
    if (this.status.textContent !== status) this.status.textContent = status;
  }

  askForMore(takesFocus: boolean): Promise<Choice> {
    this.next.ariaDisabled = this.all.ariaDisabled = 'false';
    this.status.textContent = '';
    if (takesFocus) this.next.focus({ preventScroll: true });
    return new Promise((resolve) => (this.choose = resolve));
  }

  /** Undefined is the end of the input. */
  async askForLine(): Promise<string | undefined> {
    const before = this.status.textContent ?? '';
    this.status.textContent = 'Waiting for input';
    this.input.hidden = false;
    this.field.focus();
    const line = await new Promise<string | undefined>((resolve) => (this.give = resolve));
    if (this.hasFocus) this.next.focus({ preventScroll: true });
    this.input.hidden = true;
    this.status.textContent = before;
    return line;
  }

  /** Lets go of whatever waits for the visitor. */
  release(): void {
    this.choose?.('next');
    this.give?.('');
  }

  private send(): void {
    this.give?.(`${this.field.value}\n`);
    this.field.value = '';
  }

  private press(event: KeyboardEvent): void {
    const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : KEYS[event.key];
    if (action === undefined) return;
    event.preventDefault();
    if (action === 'stop') this.stop();
    else this.choose?.(action);
  }
}
