// A listing of WAM code, IR or WebAssembly, lightly coloured. Only the lines near those in sight are in the page.
import { shortened } from './bounded.js';
import { fill, html } from './dom.js';
import type { Child } from './dom.js';
import type { Lines } from './view.js';

/** In pixels, as in code-pane.css. */
const LINE_HEIGHT = 20;
/** Lines are drawn in runs of this many, with one to spare on each side. */
const RUN = 150;
const LONGEST_LINE = 200;

const COLOURS = ['comment', 'label', 'operation', 'constant', 'register'];
const TOKEN = new RegExp(
  [
    /(?<=^|\s\s)(?:%|;;) .*/,
    /\b(?:[CIL]|b)\d+\b|\$"[^"]*"?/,
    /(?<=^\s+| = |^\()(?![vat]\d)[a-z][\w.]*(?![\w.]| =)|^(?:predicate|function) /,
    /'(?:\\.|[^'])*'|"(?:\\.|[^"])*"|<[^<>\s][^>]*>/,
    /\b(?:[XYvat]\d+|H|E|B|CP|HB|TR)\b/,
  ]
    .map(({ source }) => `(${source})`)
    .join('|'),
);

/** `split` gives the plain text before each token, and then a place for each colour. */
function coloured(line: string): Child[] {
  return line.split(TOKEN).map((text, i) => {
    const colour = COLOURS[(i % (COLOURS.length + 1)) - 1];
    return text && colour ? html('span', { class: `code-${colour}` }, text) : text;
  });
}

export class CodePane {
  readonly element: HTMLElement;
  private readonly sheet = html('div', { class: 'code-sheet' });
  private text = '';
  private lines: string[] = [];
  private classOf: (line: number) => string | undefined = () => undefined;
  private drawn: Lines | undefined;
  /** A hidden pane cannot scroll, so this waits until it is shown. */
  private wanted: Lines | undefined;

  /** Lines count from 1. */
  constructor(label: string, onPick?: (line: number) => void) {
    this.element = html('div', { class: 'code-pane', role: 'group', 'aria-label': label, tabindex: 0 }, this.sheet);
    this.element.addEventListener('scroll', () => this.draw());
    this.sheet.addEventListener('click', ({ target }) => {
      const line = (target as Element).closest<HTMLElement>('[data-line]')?.dataset.line;
      if (line !== undefined) onPick?.(Number(line));
    });
    new ResizeObserver(() => (this.wanted === undefined ? this.draw() : this.reveal(this.wanted))).observe(
      this.element,
    );
  }

  show(text: string): void {
    if (text === this.text) return;
    this.text = text;
    this.lines = text.split('\n').slice(0, -1);
    this.sheet.style.height = `${this.lines.length * LINE_HEIGHT}px`;
    this.drawn = this.wanted = undefined;
    this.element.scrollTo(0, 0);
    this.draw();
  }

  /** The classes `marked`, `shared` and `related` have a look. */
  mark(classOf: (line: number) => string | undefined): void {
    this.classOf = classOf;
    for (const row of this.sheet.querySelectorAll<HTMLElement>('[data-line]'))
      row.className = classOf(Number(row.dataset.line)) ?? '';
  }

  /** Scrolls this pane alone, and only if it must. */
  reveal(lines: Lines): void {
    const { scrollTop, clientHeight } = this.element;
    this.wanted = clientHeight === 0 ? lines : undefined;
    if (clientHeight === 0) return;
    const [top, bottom] = [(lines.line - 1) * LINE_HEIGHT, lines.lastLine * LINE_HEIGHT];
    const margin = Math.max(LINE_HEIGHT, Math.min(clientHeight - (bottom - top), clientHeight / 2) / 2);
    if (top < scrollTop || bottom > scrollTop + clientHeight) this.element.scrollTop = top - margin;
    this.draw();
  }

  private draw(): void {
    const { scrollTop, clientHeight } = this.element;
    const runAt = (y: number): number => Math.floor(y / LINE_HEIGHT / RUN);
    const line = Math.max(0, runAt(scrollTop) - 1) * RUN + 1;
    const lastLine = (runAt(scrollTop + clientHeight) + 2) * RUN;
    if (this.drawn?.line === line && this.drawn.lastLine === lastLine) return;
    this.drawn = { line, lastLine };
    this.sheet.style.paddingTop = `${(line - 1) * LINE_HEIGHT}px`;
    fill(
      this.sheet,
      this.lines.slice(line - 1, lastLine).map((text, i) => {
        const [indent] = /^ */.exec(text) as RegExpExecArray;
        const words = coloured(indent.slice(0, 1) + shortened(text.slice(indent.length), LONGEST_LINE));
        const row = html('div', { 'data-line': line + i, class: this.classOf(line + i) }, words);
        // WebAssembly nests deeply, and a column is narrow.
        row.style.setProperty('--indent', String(indent.length));
        return row;
      }),
    );
  }
}
