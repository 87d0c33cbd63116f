// One query in the transcript, from its first output to its end.
import { button, byId, html } from '../../page/dom.js';
import type { Child } from '../../page/dom.js';
import { counted, errorBox, textOf, withLinks, withoutOwnFrames } from '../../page/messages.js';
import type { Workbench } from '../../page/view.js';
import { Controls } from './controls.js';
import { Log } from './log.js';
import type { Channel } from './log.js';
import type { Listener, Session } from './session.js';

const A_RULE = /^Unknown procedure: \((:-|-->|=>)\)/;
const RULE_HINT = 'That is a clause. Clauses go into the editor, and this box takes queries.';

/** Without the frames of toplevel.pl, or advice that is for an embedder. */
const forVisitor = (message: string): string =>
  withoutOwnFrames(message)
    .replace(/\n {2}in \(:\)\/2$/, '')
    .replace(/This bundle lacks (library\(.+?\))\..*/, 'Name $1 in the program, so that the page fetches it.')
    .replace(', or raise it with the option memoryLimit', '');

export class Entry implements Listener {
  readonly element: HTMLElement;
  readonly log: Log;
  private readonly controls = new Controls(() => this.stop());
  private readonly stopper = new AbortController();
  private readonly program: string;
  private readonly query: string;
  private answers = 0;

  constructor(
    private readonly bench: Workbench,
    private readonly changing: (change: () => void) => void,
  ) {
    this.program = bench.program();
    this.query = bench.query();
    this.log = new Log((channel, text) => (channel === 'stderr' ? withLinks(text, bench) : text), changing);
    const heading = this.query !== '' && html('pre', { class: 'query' }, this.query);
    this.element = html(
      'article',
      { class: 'entry', 'aria-busy': 'true' },
      heading,
      this.log.element,
      this.controls.element,
    );
  }

  private get isOpen(): boolean {
    return !this.stopper.signal.aborted;
  }

  async run(session: Session): Promise<void> {
    try {
      await this.showAnswers(session);
    } catch (error) {
      this.error(error);
      this.finish(error instanceof Error && A_RULE.test(error.message) && RULE_HINT);
    }
  }

  stop(): void {
    this.finish(this.answers === 0 ? 'Stopped.' : `Stopped after ${counted(this.answers, 'answer')}.`);
  }

  write(channel: Channel, text: string): void {
    if (this.isOpen) this.log.write(channel, text);
  }

  async read(): Promise<string | undefined> {
    if (!this.isOpen) return '';
    const asked = this.controls.askForLine();
    this.log.draw();
    const line = await asked;
    if (line !== undefined) this.write('typed', line);
    return line;
  }

  note(text: string): void {
    this.log.add(html('p', { class: 'note' }, text));
  }

  error(error: unknown): void {
    if (this.isOpen) this.log.add(errorBox(forVisitor(textOf(error)), this.bench));
  }

  private async showAnswers(session: Session): Promise<void> {
    let wantsAll = false;
    this.controls.showRunning('Running…');
    for await (const { Kind, Text } of session.ask(this.program, this.query, this.stopper.signal)) {
      if (Kind === 'none' && this.answers === 0) return this.showFailure();
      if (Kind === 'none') return this.finish(`No more answers. ${counted(this.answers, 'answer')} in all.`);
      this.write('answer', Text);
      this.answers++;
      if (Kind === 'last') return this.finish(this.answers > 1 && `${counted(this.answers, 'answer')} in all.`);
      if (!wantsAll) wantsAll = (await this.askForMore()) === 'all';
      if (!this.isOpen) return;
      this.controls.showRunning(wantsAll ? `Running… ${counted(this.answers, 'answer')} so far` : 'Running…');
    }
    this.finish(this.query === '' ? 'The program is loaded. Type a query to ask it something.' : 'The program halted.');
  }

  private askForMore(): Promise<string> {
    this.log.draw();
    this.element.ariaBusy = 'false';
    return this.controls.askForMore(byId('ask').contains(document.activeElement));
  }

  private showFailure(): void {
    const place = html('div', { tabindex: -1, class: 'explanation' });
    const explain = async (): Promise<void> => {
      place.focus({ preventScroll: true });
      why.remove();
      try {
        const { showWhyItFails } = await import('../failure/explain.js');
        await showWhyItFails(place, this.program, this.query, this.bench);
      } catch (error) {
        place.append(errorBox(error, this.bench));
      }
      place.scrollIntoView({ block: 'nearest' });
    };
    const why = button('Why does this fail?', explain);
    if (this.isOpen)
      this.log.add(
        html('div', {}, html('div', { class: 'verdict' }, html('pre', { class: 'false' }, 'false'), why), place),
      );
    this.finish(false);
  }

  private finish(summary: Child): void {
    if (!this.isOpen) return;
    this.stopper.abort();
    this.controls.release();
    // On a touch screen the focus would bring up the keyboard, over the answers.
    if (this.controls.hasFocus && !matchMedia('(pointer: coarse)').matches)
      byId('query').focus({ preventScroll: true });
    this.changing(() => this.controls.element.remove());
    this.element.ariaBusy = 'false';
    if (summary) this.log.add(html('p', { class: 'note' }, summary));
    else this.log.draw();
  }
}
