// The field for the query, with its history.
import { keep, recallList } from '../work/storage.js';

const MOST_REMEMBERED = 100;

export class QueryBox {
  /** The oldest first. */
  private history = recallList('queries', (query) => typeof query === 'string');
  /** While Up and Down go through the history: the queries on offer, which end in what had been typed. */
  private browsing: { queries: string[]; at: number } | undefined;

  constructor(
    private readonly field: HTMLTextAreaElement,
    private readonly listener: { edited(): void; run(): void },
  ) {
    field.addEventListener('keydown', (event) => this.press(event));
    field.addEventListener('input', () => {
      this.browsing = undefined;
      listener.edited();
    });
  }

  get text(): string {
    return this.field.value;
  }

  /** Without the prompt, which comes along when a query is copied from a book. */
  get goal(): string {
    return this.text.replace(/^\s*(?:\|\s*)?\?-/, '').trim();
  }

  open(text: string): void {
    this.field.value = text;
    this.browsing = undefined;
  }

  remember(): void {
    const query = this.text.trim();
    this.browsing = undefined;
    if (query === '') return;
    this.history = [...this.history.filter((other) => other !== query), query].slice(-MOST_REMEMBERED);
    keep('queries', this.history);
  }

  private press(event: KeyboardEvent): void {
    const { value, selectionStart, selectionEnd } = this.field;
    if (event.shiftKey || event.isComposing) return;
    if (event.key === 'Enter') this.listener.run();
    else if (event.key === 'ArrowUp' && !value.slice(0, selectionStart).includes('\n')) this.browse(-1);
    else if (event.key === 'ArrowDown' && !value.slice(selectionEnd).includes('\n')) this.browse(1);
    else return;
    event.preventDefault();
  }

  private browse(step: number): void {
    const earlier = this.history.filter((query) => query !== this.text.trim());
    const browsing = (this.browsing ??= { queries: [...earlier, this.text], at: earlier.length });
    browsing.at = Math.max(0, Math.min(browsing.at + step, browsing.queries.length - 1));
    this.field.value = browsing.queries[browsing.at];
    this.listener.edited();
  }
}
