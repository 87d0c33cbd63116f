// One stage of the compilation, in which the code of a predicate or of a clause can be marked and picked.
import type { Disassembly } from 'wambat/tools';
import { CodePane } from '../../page/code-pane.js';
import { button, html } from '../../page/dom.js';
import { counted } from '../../page/messages.js';
import type { Lines } from '../../page/view.js';

export type Part = Disassembly['parts'][number];
/** A clause, or without one the code that the clauses of a predicate share. */
export type Owner = NonNullable<Part['inlined']>;

const isSame = (a: Owner | undefined, b: Owner | undefined): boolean =>
  a?.predicate === b?.predicate && a?.clause === b?.clause;

const ownerOf = (part: Part): Owner => (part.inlined?.clause === undefined ? part : part.inlined);

/** Inline code is both the caller's and the callee's. */
const belongsTo = (part: Part, owner: Owner): boolean => isSame(part, owner) || isSame(part.inlined, owner);

function joined(parts: readonly Part[]): Lines[] {
  const runs: Lines[] = [];
  for (const { line, lastLine } of parts) {
    const isNext = runs.at(-1)?.lastLine === line - 1;
    runs.push({ line: isNext ? (runs.pop() as Lines).line : line, lastLine });
  }
  return runs;
}

export class Column {
  readonly element: HTMLElement;
  parts: readonly Part[] = [];
  private readonly pane: CodePane;
  private readonly size = html('span', { class: 'faint' });
  private readonly onward: HTMLButtonElement;
  private byLine: (Part | undefined)[] = [];
  /** The places of the marked code, and the one that was last gone to. */
  private runs: Lines[] = [];
  private run = 0;

  constructor(
    readonly stage: 'wam' | 'ir' | 'wasm',
    readonly title: string,
    private readonly onPick: (owner: Owner, part: Part) => void,
  ) {
    this.pane = new CodePane(title, (line) => this.pick(this.byLine[line]));
    this.pane.element.setAttribute('aria-description', 'The up and down keys go from clause to clause.');
    this.pane.element.addEventListener('keydown', (event) => this.move(event));
    this.onward = button('', () => this.goTo((this.run + 1) % this.runs.length), {
      class: 'link',
      title: 'Go to the next piece of the marked code',
      hidden: true,
    });
    const heading = html(
      'div',
      { class: 'compiler-heading' },
      html('h2', { class: 'spacer' }, title),
      this.size,
      this.onward,
    );
    this.element = html('section', { class: 'compiler-column', 'data-stage': stage }, heading, this.pane.element);
  }

  show({ text, parts }: Pick<Disassembly, 'text' | 'parts'>): void {
    this.parts = parts;
    this.byLine = [];
    for (const part of parts) for (let line = part.line; line <= part.lastLine; line++) this.byLine[line] = part;
    this.pane.show(text);
    this.mark(undefined);
  }

  /** It stays at `picked` if that is one of its own parts, and otherwise scrolls to the owner's code. */
  mark(owner: Owner | undefined, picked?: Part): void {
    this.pane.mark((line) => {
      const part = this.byLine[line];
      if (part === undefined || owner === undefined) return undefined;
      if (belongsTo(part, owner)) return owner.clause === undefined ? 'shared' : 'marked';
      return part.predicate === owner.predicate ? 'related' : undefined;
    });
    const marked = owner === undefined ? [] : this.parts.filter((part) => belongsTo(part, owner));
    this.runs = joined(marked);
    const count = marked.reduce((sum, { line, lastLine }) => sum + lastLine - line + 1, 0);
    this.size.textContent =
      owner === undefined || this.parts.length === 0
        ? ''
        : `${count === 0 ? 'no lines' : counted(count, 'line')} marked`;
    const isHere = picked !== undefined && this.byLine[picked.line] === picked;
    const start = isHere ? picked : (marked.find(({ predicate }) => predicate === owner?.predicate) ?? marked[0]);
    const run = this.runs.findIndex(({ lastLine }) => lastLine >= start.line);
    this.goTo(run, !isHere);
    const related = this.parts.find(({ predicate }) => predicate === owner?.predicate);
    if (run < 0 && related !== undefined) this.pane.reveal(related);
  }

  private goTo(run: number, scrolls: boolean = true): void {
    this.run = run;
    this.onward.hidden = this.runs.length < 2;
    this.onward.textContent = `piece ${run + 1} of ${this.runs.length}`;
    if (scrolls && run >= 0) this.pane.reveal(this.runs[run]);
  }

  private pick(part: Part | undefined): void {
    if (part !== undefined) this.onPick(ownerOf(part), part);
  }

  private move(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
    event.preventDefault();
    const { line, lastLine } = this.runs[this.run] ?? { line: Infinity, lastLine: 0 };
    const part =
      event.key === 'ArrowDown'
        ? this.parts.find((each) => each.line > lastLine)
        : this.parts.findLast((each) => each.lastLine < line);
    this.pick(part);
    if (part !== undefined) this.pane.reveal(part);
  }
}
