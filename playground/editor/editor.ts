// The editor of the program.
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, indentOnInput, indentUnit } from '@codemirror/language';
import { Compartment, EditorState, StateEffect, StateField } from '@codemirror/state';
import type { Extension, Line } from '@codemirror/state';
import { Decoration, EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import type { DecorationSet, ViewUpdate } from '@codemirror/view';
import type { Lines } from '../page/view.js';
import { prolog } from './language.js';

export interface EditorListener {
  edited(): void;
  cursorMoved(line: number): void;
  run(): void;
}

const LIT = Decoration.line({ class: 'lit-clause' });
const light = StateEffect.define<DecorationSet>();
const litLines = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (lit, { effects, docChanged }) =>
    effects.find((effect) => effect.is(light))?.value ?? (docChanged ? Decoration.none : lit),
  provide: (field) => EditorView.decorations.from(field),
});

export class Editor {
  private readonly view: EditorView;
  private readonly assistance = new Compartment();
  private assistants: Extension = [];
  private isAssisted = false;

  constructor(
    parent: HTMLElement,
    private readonly listener: EditorListener,
  ) {
    this.view = new EditorView({ parent });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Another text, with a history of its own: undoing never brings back the one before. */
  open(doc: string): void {
    const run = (): boolean => (this.listener.run(), true);
    const extensions = [
      this.assistance.of(this.assistants),
      lineNumbers(),
      EditorView.lineWrapping,
      history(),
      indentUnit.of('    '),
      indentOnInput(),
      bracketMatching(),
      prolog,
      litLines,
      placeholder('% Write your program here'),
      keymap.of([{ key: 'Mod-Enter', run }, ...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ 'aria-label': 'Program' }),
      EditorView.updateListener.of((update) => this.report(update)),
    ];
    this.view.setState(EditorState.create({ doc, extensions }));
  }

  /** Completion and checking need `wambat/tools`, which the first answer must not wait for. */
  async assist(): Promise<void> {
    if (this.isAssisted) return;
    this.isAssisted = true;
    const { doc } = this.view.state;
    try {
      this.assistants = (await import('./assistants.js')).assistants();
      this.view.dispatch({ effects: this.assistance.reconfigure(this.assistants) });
      // A name that was begun during the download is completed too.
      if (this.view.hasFocus && this.view.state.doc !== doc) this.view.dispatch({ userEvent: 'input.type' });
    } catch {
      this.isAssisted = false;
    }
  }

  highlight(lines?: Lines): void {
    if (lines === undefined) return this.view.dispatch({ effects: light.of(Decoration.none) });
    const [first, last] = [this.line(lines.line), this.line(lines.lastLine)];
    const marks = [];
    for (let number = first.number; number <= last.number; number++) marks.push(LIT.range(this.line(number).from));
    this.view.dispatch({ effects: light.of(Decoration.set(marks)) });
    // CodeMirror's own scrolling would move the page too, which on a phone takes the view out of sight.
    const { scrollDOM } = this.view;
    const [top, bottom] = [this.view.lineBlockAt(first.from).top, this.view.lineBlockAt(last.from).bottom];
    if (top < scrollDOM.scrollTop || bottom > scrollDOM.scrollTop + scrollDOM.clientHeight)
      scrollDOM.scrollTop = top - scrollDOM.clientHeight / 4;
  }

  goTo(number: number, column: number = 1): void {
    const { from, to } = this.line(number);
    const lit = light.of(Decoration.set(LIT.range(from)));
    this.view.dispatch({
      selection: { anchor: Math.min(from + Math.max(column, 1) - 1, to) },
      scrollIntoView: true,
      effects: lit,
    });
    this.view.focus();
  }

  private line(number: number): Line {
    const { doc } = this.view.state;
    return doc.line(Math.max(1, Math.min(number, doc.lines)));
  }

  private report({ docChanged, selectionSet, state }: ViewUpdate): void {
    // A listener may highlight, and no update may start within another.
    queueMicrotask(() => {
      if (docChanged) this.listener.edited();
      else if (selectionSet) this.listener.cursorMoved(state.doc.lineAt(state.selection.main.head).number);
    });
  }
}
