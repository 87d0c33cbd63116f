// The findings of `check`, as marks in the text and as a list under it.
import { linter } from '@codemirror/lint';
import type { Diagnostic } from '@codemirror/lint';
import type { Extension, Text } from '@codemirror/state';
import { ViewPlugin } from '@codemirror/view';
import type { EditorView } from '@codemirror/view';
import type { Finding } from 'wambat/tools';
import type { ToolRunner } from '../engine/tool-runner.js';
import { button, byId, fill, html } from '../page/dom.js';
import { PROGRAM, textOf } from '../page/messages.js';

const DELAY_MS = 500;
/** A hook or a condition of the program may loop. */
const TIMEOUT_MS = 5_000;
const MOST_LISTED = 50;

/** A finding counts characters, and the editor UTF-16 units. */
function offsetOf(doc: Text, line: number, column: number): number {
  if (line > doc.lines) return doc.length;
  const { from, text } = doc.line(Math.max(1, line));
  return (
    from +
    Array.from(text)
      .slice(0, column - 1)
      .join('').length
  );
}

function diagnosticOf(doc: Text, { line, column, endLine, endColumn, severity, message }: Finding): Diagnostic {
  const from = offsetOf(doc, line, column);
  return { from, to: Math.max(from, offsetOf(doc, endLine, endColumn)), severity, message };
}

function list(view: EditorView, diagnostics: readonly Diagnostic[]): void {
  const item = ({ from, severity, message }: Diagnostic): HTMLElement => {
    const go = (): void => {
      view.dispatch({ selection: { anchor: Math.min(from, view.state.doc.length) }, scrollIntoView: true });
      view.focus();
    };
    return button([html('b', {}, `Line ${view.state.doc.lineAt(from).number}`), ` ${message}`], go, {
      class: severity,
    });
  };
  fill(byId('findings'), diagnostics.slice(0, MOST_LISTED).map(item));
}

export function checking(tools: ToolRunner): Extension {
  const findIn = async (view: EditorView): Promise<Diagnostic[]> => {
    const { doc } = view.state;
    const text = doc.toString();
    const diagnostics = await tools
      .callOn([text], 'check', [{ name: PROGRAM, text }], { timeout: TIMEOUT_MS })
      .then((findings) => findings.filter(({ file }) => file === PROGRAM).map((each) => diagnosticOf(doc, each)))
      .catch((error): Diagnostic[] => [
        { from: 0, to: 0, severity: 'warning', message: `Not checked: ${textOf(error)}` },
      ]);
    if (view.state.doc === doc) list(view, diagnostics);
    return diagnostics;
  };
  // One at a time, so that typing in a large program queues no checks of texts that are gone.
  let previous: Promise<unknown> = Promise.resolve();
  const inTurn = (view: EditorView): Promise<Diagnostic[]> => {
    const { doc } = view.state;
    const found = previous.then(() => (view.state.doc === doc ? findIn(view) : []));
    return (previous = found);
  };
  return [linter(inTurn, { delay: DELAY_MS }), ViewPlugin.define(() => ({ destroy: () => fill(byId('findings')) }))];
}
